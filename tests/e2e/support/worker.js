// Runs each end-to-end test that no other worker has claimed. run.js starts several.

import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { collectTests } from './test.js';

/** They go first, so that no worker is left alone with one at the end. */
const SLOWEST = ['bootloader.test.js', 'sign.test.js', 'builds.test.js', 'screens.test.js'];

const folder = new URL('..', import.meta.url);
const files = new Set([...SLOWEST, ...readdirSync(folder).filter((file) => file.endsWith('.test.js')).sort()]);
const tests = await collectTests([...files].map((file) => new URL(file, folder)));

function claim(index) {
  try {
    writeFileSync(join(process.env.GLOWLINE_CLAIMS, String(index)), '', { flag: 'wx' });
    return true;
  } catch (error) {
    if (error.code !== 'EEXIST') throw error;
    return false;
  }
}

test('a worker', async (t) => {
  for (const [index, { name, options, body }] of tests.entries()) {
    if (claim(index)) await t.test(name, options, body);
  }
});
