// Makes AVR assembly smaller, by sharing the runs of instructions that it repeats. LLVM has such a
// pass, but not for this chip. It reads standard input, and writes standard output.

import { readFileSync } from 'node:fs';

const LONGEST_RUN = 24;
/** In words. The linker shortens some of the calls and jumps to one. */
const CALL_SIZE = 2;
const TWO_WORDS = /^(call|jmp|lds|sts)\b/;
const SKIPS = /^(cpse|sb[ri][cs])\b/;
const LEAVES = /^(br..|r?jmp|ijmp|icall|rcall|reti)\b/;
const USES_THE_STACK = /^(push|pop)\b|^in r\d+, 6[12]$|^out 6[12],/;

/** @typedef {{ text: string, code?: string, isEntry?: boolean }} Line `code` is an instruction that may move. */
/** @typedef {{ kind: keyof typeof KINDS, codes: string[], starts: number[] }} Run */

/**
 * How a run is reached, and what its one copy has. In each, the stack is as it was wherever that matters.
 * @type {Record<'middle' | 'call' | 'end' | 'entry', { by: string, body: (codes: string[]) => string[] }>}
 */
const KINDS = {
  middle: { by: 'call', body: (codes) => [...codes, 'ret'] },
  call: { by: 'call', body: (codes) => codes.map((code) => code.replace(/^call/, 'jmp')) },
  end: { by: 'jmp', body: (codes) => codes },
  // Z holds no argument, so it can hold the way back while registers are saved.
  entry: { by: 'call', body: (codes) => ['pop r31', 'pop r30', ...codes, 'ijmp'] },
};

/** @param {string} source */
function parse(source) {
  let [isHandWritten, isSkipped, isEntry] = [false, false, false];
  return source.split('\n').flatMap((text) => {
    /** @type {Line} */
    const line = { text };
    const code = text.trim().replace(/\s+/g, ' ');
    if (/^;(NO_)?APP/.test(code)) isHandWritten = code === ';APP';
    else if (/^\w+:/.test(text)) isEntry = !text.startsWith('__vector');
    else if (/^\t[a-z]/.test(text)) {
      if (!isHandWritten && !isSkipped && !SKIPS.test(code) && !LEAVES.test(code)) {
        Object.assign(line, { code, isEntry });
      }
      [isSkipped, isEntry] = [SKIPS.test(code), false];
    }
    return [line];
  });
}

/**
 * The compiler allows interrupts again just before it writes the stack pointer's low half, since the
 * chip runs one more instruction first. A jump must not take that instruction's place.
 * @param {string[]} codes
 */
const splitsStackPointer = (codes) => /^out 61,|out 62,[^;]*;out 63,[^;]*$/.test(codes.join(';'));

/**
 * @param {string[]} codes
 * @param {boolean | undefined} isEntry
 * @returns {Run['kind'] | undefined}
 */
function kindOf(codes, isEntry) {
  const last = codes[codes.length - 1];
  if (splitsStackPointer(codes)) return undefined;
  if (last === 'ret') return 'end';
  if (!codes.some((code) => USES_THE_STACK.test(code))) return last.startsWith('call') ? 'call' : 'middle';
  if (isEntry && !codes.some((code) => /r3[01]|Z|^call|^lpm/.test(code))) return 'entry';
  return undefined;
}

/** @param {string[]} codes */
const size = (codes) => codes.reduce((words, code) => words + (TWO_WORDS.test(code) ? 2 : 1), 0);

/** @param {Run} run */
const saving = ({ kind, codes, starts }) => starts.length * (size(codes) - CALL_SIZE) - size(KINDS[kind].body(codes));

/** @param {Line[]} lines */
function findRuns(lines) {
  /** @type {Map<string, Run>} */
  const runs = new Map();
  lines.forEach(({ isEntry }, start) => {
    /** @type {string[]} */
    let codes = [];
    for (const { code } of lines.slice(start, start + LONGEST_RUN)) {
      if (!code) break;
      codes = [...codes, code];
      const kind = kindOf(codes, isEntry);
      if (kind) {
        const key = `${kind} ${codes.join(';')}`;
        const run = runs.get(key) ?? { kind, codes, starts: [] };
        if (start >= (run.starts.at(-1) ?? -Infinity) + codes.length) run.starts.push(start);
        runs.set(key, run);
      }
      if (/^(call|ret)\b/.test(code)) break;
    }
  });
  return [...runs.values()].filter((run) => saving(run) > 0);
}

const lines = parse(readFileSync(0, 'utf8'));
let runs = findRuns(lines);
const shared = [];
while (runs.length > 0) {
  const { kind, codes, starts } = runs.reduce((best, run) => (saving(run) > saving(best) ? run : best));
  /** @type {string} */
  const name = `.Lshared${shared.length}`;
  shared.push(`${name}:\n\t${KINDS[kind].body(codes).join('\n\t')}`);
  for (const start of starts) {
    lines.fill({ text: '' }, start, start + codes.length);
    lines[start] = { text: `\t${KINDS[kind].by} ${name}` };
  }
  for (const run of runs) run.starts = run.starts.filter((start) => run.codes.every((_, at) => lines[start + at].code));
  runs = runs.filter((run) => saving(run) > 0);
}
console.log([...lines.map(({ text }) => text), '\t.section .text.shared,"ax",@progbits', ...shared].join('\n'));
