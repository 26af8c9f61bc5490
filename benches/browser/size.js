// The gzipped size of the WebAssembly module, by part.
//
// Functions are grouped by their names, and each group is compressed by itself. So the parts add up to
// more than the whole, and code that was inlined counts towards its caller.

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';

import { DATA, FUNCTION_NAMES, readModule, reader } from '../../scripts/lib/wasm_module.js';

/** The first that matches a function's name takes it. */
const PARTS = [
  ['Dropping values', /drop_in_place/],
  ["serde's readers", /serde.*(de::|Deserialize)/],
  ['Other serde', /serde/],
  ['B-trees', /collections::btree/],
  ['Sorts', /slice::sort/],
  ['Props, handlers and their closures', /ui::reactive/],
  ['reactive_graph', /^<?reactive_graph/],
  ['tachys and Leptos', /^<?(tachys|leptos)|as tachys/],
  ['Screens', /glowline::ui/],
  ['Devices and the link', /glowline::(device|link)/],
  ['Fonts and text', /glowline::(font|text)/],
  ['Messages and frames', /glowline::(show|frame)/],
  ['Studio, project, preview and browser', /glowline::/],
  ['Other crates', /^<?(?!core|alloc|std)\w+::/],
  ['The standard library', /./],
];

const NAMED = 'target/optimised/named.wasm';
const source = 'target/wasm-bindgen/release/glowline-app_bg.wasm';
execFileSync('wasm-opt', ['-Oz', '--reorder-functions-by-name', '--debuginfo', source, '-o', NAMED]);
const { module, sections, imported, bodies } = readModule(readFileSync(NAMED));
const [nameSection] = WebAssembly.Module.customSections(module, 'name');
const nameList = reader(reader(Buffer.from(nameSection)).numberedBlocks().get(FUNCTION_NAMES));
nameList.number();
const nameByIndex = nameList.numberedBlocks();
const rawNames = bodies.map((_, index) => `${nameByIndex.get(imported + index)}`);
// wasm-opt writes a space, a comma or a bracket as a backslash and two hex digits.
const unescape = (name) => name.replace(/\\(..)/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
// A crate's name may be followed by its hash.
const names = rawNames.map((name) => unescape(name).replace(/\[[0-9a-f]{8,}\]/g, ''));

const groups = new Map(PARTS.map(([part]) => [part, []]));
names.forEach((name, index) => groups.get(PARTS.find(([, pattern]) => pattern.test(name))[0]).push(bodies[index]));
groups.set('Texts and tables', [sections.get(DATA)]);
const sizes = [...groups].map(([part, bodies]) => [part, gzipSync(Buffer.concat(bodies), { level: 9 }).length / 1024]);
console.log('| Part | KB gzipped |\n| --- | ---: |');
for (const [part, size] of sizes.sort(([, a], [, b]) => b - a)) console.log(`| ${part} | ${size.toFixed(0)} |`);
