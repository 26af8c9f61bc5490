// Enough of WebAssembly's binary format to take a module's functions apart and to name them.

export const [CODE, DATA] = [10, 11];
export const FUNCTION_NAMES = 1;
const [CUSTOM, IMPORT, EXPORT] = [0, 2, 7];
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
  return { number, block, numberedBlocks, isAtEnd: () => at >= bytes.length };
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

/**
 * With other names for its imports, which must all be functions, and for its exports.
 * @param {Buffer} bytes
 * @param {(name: string) => string} rename
 */
export function renamed(bytes, rename) {
  const [sections, parts] = [reader(bytes.subarray(HEADER_BYTES)), [bytes.subarray(0, HEADER_BYTES)]];
  while (!sections.isAtEnd()) {
    const [id, contents] = [sections.number(), sections.block()];
    const list = reader(contents);
    // An import's module, and then the name, the kind and a number.
    const entry = () => [...(id === IMPORT ? [block([list.block()])] : []), text(rename(`${list.block()}`)), number(list.number()), number(list.number())];
    const entries = [IMPORT, EXPORT].includes(id) ? Array.from({ length: list.number() }, entry) : undefined;
    parts.push(number(id), block(entries ? [number(entries.length), ...entries.flat()] : [contents]));
  }
  return Buffer.concat(parts);
}
