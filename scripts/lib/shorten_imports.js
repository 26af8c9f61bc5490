// Gives short names to what a WebAssembly module imports from its glue. wasm-bindgen ends each name
// in a hash, which gzip cannot shrink, and which stands in both files.

import { readFileSync, writeFileSync } from 'node:fs';

import { withImportsRenamed } from './wasm_module.js';

const [modulePath, gluePath] = process.argv.slice(2);

/** @type {Map<string, string>} */
const names = new Map();
const shorten = (/** @type {string} */ name) => {
  if (/^__wb.*_[0-9a-f]{16}$/.test(name) && !names.has(name)) names.set(name, `$${names.size}`);
  return names.get(name) ?? name;
};
writeFileSync(modulePath, withImportsRenamed(readFileSync(modulePath), shorten));
writeFileSync(gluePath, readFileSync(gluePath, 'utf8').replace(/\b__wb\w+/g, (name) => names.get(name) ?? name));
