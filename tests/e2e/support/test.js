import { test as nodeTest } from 'node:test';

let declare = ({ name, options, body }) => nodeTest(name, options, body);

/** Node's `test`, unless a worker is collecting the tests. */
export function test(name, body, options = {}) {
  declare({ name, options, body });
}

/** Gives the tests of these files, and runs none of them. */
export async function collectTests(files) {
  const tests = [];
  declare = (test) => tests.push(test);
  for (const file of files) await import(file);
  return tests;
}
