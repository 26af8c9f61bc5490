// Enough of WebAssembly's binary format to take a module's functions apart and to name them.

export const [CODE, DATA] = [10, 11];
export const FUNCTION_NAMES = 1;
const CUSTOM = 0;
const HEADER_BYTES = 8;

/** @param {Buffer} bytes */
export function reader(bytes) {
  let at = 0;
  function number() {
    for (let value = 0, shift = 0; ; shift += 7) {
      const byte = bytes[at++];
      value += (byte & 0x7f) * 2 ** shift;
      if (byte < 0x80) return value;
    }
  }
  function block() {
    const length = number();
    return bytes.subarray(at, (at += length));
  }
  function numberedBlocks() {
    const blocks = new Map();
    while (at < bytes.length) blocks.set(number(), block());
    return blocks;
  }
  return { number, block, numberedBlocks };
}

/** The imported functions are numbered first, and have no body. @param {Buffer<ArrayBuffer>} bytes */
export function readModule(bytes) {
  const module = new WebAssembly.Module(bytes);
  const sections = reader(bytes.subarray(HEADER_BYTES)).numberedBlocks();
  const code = reader(sections.get(CODE));
  const imported = WebAssembly.Module.imports(module).filter(({ kind }) => kind === 'function').length;
  return { module, sections, imported, bodies: Array.from({ length: code.number() }, code.block) };
}

/** @param {number} value @returns {Buffer} */
const number = (value) => Buffer.from(value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...number(value >>> 7)]);
/** @param {Buffer[]} parts */
const block = (parts) => Buffer.concat([number(parts.reduce((sum, part) => sum + part.length, 0)), ...parts]);
/** @param {string} name */
const text = (name) => block([Buffer.from(name)]);

/** A section to append to a module that has no names. @param {string[]} names @param {number} first */
export function nameSection(names, first) {
  const entries = names.flatMap((name, index) => [number(first + index), text(name)]);
  return Buffer.concat([number(CUSTOM), block([text('name'), number(FUNCTION_NAMES), block([number(names.length), ...entries])])]);
}
