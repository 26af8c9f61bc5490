// Shortens the names by which a WebAssembly module and its glue call each other. wasm-bindgen puts
// hashes in them, which gzip cannot shrink, and which stand in both files.

import { readFileSync, writeFileSync } from 'node:fs';

import { renamed } from './wasm_module.js';

const [modulePath, gluePath] = process.argv.slice(2);

/** @type {Map<string, string>} */
const names = new Map();
const shorten = (/** @type {string} */ name) => {
  if (/_[0-9a-f]{15}/.test(name) && !names.has(name)) names.set(name, `$${names.size}`);
  return names.get(name) ?? name;
};
writeFileSync(modulePath, renamed(readFileSync(modulePath), shorten));
writeFileSync(gluePath, readFileSync(gluePath, 'utf8').replace(/\w+/g, (name) => names.get(name) ?? name));
