// scripts/lib/outline.js. The `firmware` check runs this file, since it needs avr-gcc.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';

import { avrInstruction, CPU } from 'avr8js';

const OUTLINE = fileURLToPath(new URL('../../../scripts/lib/outline.js', import.meta.url));
const SECTION = '.section .text.shared,"ax",@progbits';

/** @param {string} input */
const outline = (input) => execFileSync(process.execPath, [OUTLINE], { input, encoding: 'utf8' });

/** Lays out as the compiler does. @param {string} code Lines with ` | ` between them. */
const assembly = (code) => code.split(' | ').map((line) => (line.endsWith(':') ? line : `\t${line.replace(' ', '\t')}`)).join('\n') + '\n';

/** @param {string} code @returns {string} In the same form. */
const outlined = (code) => outline(assembly(code)).trim().split(/\s*\n\s*/).join(' | ').replaceAll('\t', ' ');

/** Three functions with one body. @param {string} body `#` stands for the function's number. */
const thrice = (body) => [1, 2, 3].map((number) => `f#: | ${body}`.replaceAll('#', `${number}`)).join(' | ');

/** @param {string} instruction @param {number[]} registers */
const each = (instruction, registers) => registers.map((register) => `${instruction} r${register}`).join(' | ');

/** Too short to be worth sharing, unless it is joined to what stands beside it. */
const SHORT = 'inc r24 | dec r25';
const LONG = 'lds r24, 256 | inc r24 | sts 256, r24';
const SET_STACK = 'in r0, 63 | cli | out 62, r29 | out 63, r0 | out 61, r28';

test('a repeated run becomes a subroutine', () => {
  assert.equal(
    outlined(thrice(`${LONG} | ldi r24, #`)),
    `${thrice('call .Lshared0 | ldi r24, #')} | ${SECTION} | .Lshared0: | ${LONG} | ret`,
  );
});

test('a run that ends in a call jumps on, so that arguments on the stack stay in place', () => {
  assert.equal(
    outlined(thrice(`${LONG} | call g | ldi r24, #`)),
    `${thrice('call .Lshared0 | ldi r24, #')} | ${SECTION} | .Lshared0: | ${LONG} | jmp g`,
  );
});

test("a function's end is reached by a jump", () => {
  const end = 'pop r29 | pop r28 | pop r17 | pop r16 | ret';
  assert.equal(outlined(thrice(`ldi r24, # | ${end}`)), `${thrice('ldi r24, # | jmp .Lshared0')} | ${SECTION} | .Lshared0: | ${end}`);
});

const SAVE = each('push', [12, 13, 14, 15, 16, 17]);

test("a function's start keeps the way back in Z while it saves registers", () => {
  assert.equal(
    outlined(thrice(`${SAVE} | ldi r24, #`)),
    `${thrice('call .Lshared0 | ldi r24, #')} | ${SECTION} | .Lshared0: | pop r31 | pop r30 | ${SAVE} | ijmp`,
  );
});

const between = (/** @type {string} */ line) => thrice(`${SHORT} | ${line} | com r24 | neg r25 | ldi r24, #`);
const MUST_STAY = {
  'a run that saves nothing': thrice(`${SHORT} | ldi r24, #`),
  'hand-written assembly': thrice(`;APP | ${LONG} | ;NO_APP`),
  "an interrupt's start, where Z is in use": thrice(`${SAVE} | ldi r24, #`).replaceAll(/f(\d):/g, '__vector_$1:'),
  "a function's start that sets Z": thrice('push r16 | push r17 | ldi r30, 1 | push r14 | ldi r31, 2 | push r15 | ldi r24, #'),
  'pushes within a function': thrice(`ldi r24, # | ${SAVE}`),
  'a run with a label in it': between('.LBB#:'),
  ...Object.fromEntries(
    ['breq .L0', 'rjmp .L0', 'jmp g', 'ijmp', 'icall', 'rcall g', 'reti'].map((line) => [`a run with ${line}`, between(line)]),
  ),
  ...Object.fromEntries(
    ['pop r0', 'in r28, 61', 'in r29, 62', 'out 61, r28', 'out 62, r29'].map((line) => [
      `a run with ${line}`,
      thrice(`ldi r24, # | ${SHORT} | ${line} | com r24 | neg r25`),
    ]),
  ),
};
for (const [name, code] of Object.entries(MUST_STAY)) {
  test(`never shared: ${name}`, () => assert.equal(outlined(code), `${code} | ${SECTION}`));
}

test('a skip keeps the instruction that it skips', () => {
  for (const skip of ['cpse r1, r2', 'sbrc r1, 0', 'sbrs r1, 0', 'sbic 3, 0', 'sbis 3, 0']) {
    assert.equal(
      outlined(thrice(`${skip} | clr r2 | ${LONG} | ldi r24, #`)),
      `${thrice(`${skip} | clr r2 | call .Lshared0 | ldi r24, #`)} | ${SECTION} | .Lshared0: | ${LONG} | ret`,
    );
  }
});

// `out 63` allows interrupts again after one more instruction, which must finish the stack pointer.
test('no jump comes between the halves of the stack pointer, however many registers are saved', () => {
  for (let count = 14; count <= 24; count++) {
    const registers = Array.from({ length: count }, (_, index) => index + 2);
    const start = `${each('push', registers)} | in r28, 61 | in r29, 62 | sbiw r28, 5 | ${SET_STACK}`;
    const code = outlined(thrice(`${start} | ldi r24, # | ${SET_STACK} | ${each('pop', registers.reverse())} | ret`));
    assert.deepEqual([...new Set(code.match(/(?<=out 63, r0 \| )[^|]*\w/g))], ['out 61, r28'], `${count} registers`);
  }
});

/**
 * Functions in the compiler's manner, made of a few pieces so that much repeats. Each calls the next.
 * @param {number} seed
 */
function randomProgram(seed) {
  const below = (/** @type {number} */ limit) => (seed = (seed * 48271) % 0x7fffffff) % limit;
  const FUNCTIONS = 8;
  const functions = Array.from({ length: FUNCTIONS }, (_, number) => {
    const saved = [10, 11, 12, 13, 14, 15, 16, 17, 28, 29].slice(below(3) * 2);
    const frame = 2 + below(2);
    /** @type {((label: string) => string)[]} */
    const pieces = [
      () => 'add r24, r16 | adc r25, r17 | swap r24 | eor r16, r25 | subi r17, 77',
      () => 'ldd r18, Y+1 | add r24, r18 | ror r25 | std Y+1, r25 | std Y+2, r24',
      () => 'st X+, r24 | st X+, r25 | in r18, 63 | st X+, r18 | andi r27, 1 | ori r27, 1',
      () => `sbr${'cs'[below(2)]} r24, ${below(8)} | subi r25, 3 | eor r24, r25 | ror r24 | inc r16 | dec r17`,
      (label) => `mov r18, r24 | swap r18 | add r18, r16 | cp r18, r25 | brlo ${label} | com r24 | inc r25 | ${label}:`,
      () => `movw r30, r24 | ldi r18, ${below(256)} | add r30, r18 | eor r31, r30 | swap r31 | movw r24, r30`,
      () => 'push r24 | push r17 | inc r24 | add r25, r24 | call add_arguments | pop r0 | pop r0',
    ];
    const body = Array.from({ length: 12 }, (_, place) => pieces[below(pieces.length)](`.LBB${number}_${place}`));
    if (number + 1 < FUNCTIONS) body.splice(below(body.length), 0, `call f${number + 1}`);
    return [
      `f${number}: | ${each('push', saved)} | in r28, 61 | in r29, 62 | sbiw r28, ${frame} | ${SET_STACK}`,
      'std Y+1, r24',
      ...body,
      `adiw r28, ${frame} | ${SET_STACK} | ${each('pop', saved.reverse())} | ret`,
    ].join(' | ');
  });
  const start = `ldi r24, ${below(256)} | ldi r27, 1 | call f0 | call f0 | clr r30 | clr r31 | break`;
  const addArguments = 'add_arguments: | in r30, 61 | in r31, 62 | ldd r18, Z+3 | add r24, r18 | ldd r18, Z+4 | add r25, r18 | ret';
  return assembly([start, addArguments, ...functions].join(' | '));
}

/** Runs a program up to its `break`. @param {string} input @param {string} folder */
function run(input, folder) {
  const [elf, binary] = [join(folder, 'program.elf'), join(folder, 'program.bin')];
  execFileSync('avr-gcc', ['-mmcu=atmega328p', '-mrelax', '-nostdlib', '-x', 'assembler', '-', '-o', elf], { input });
  execFileSync('avr-objcopy', ['-O', 'binary', elf, binary]);
  const bytes = readFileSync(binary);
  const flash = new Uint16Array(0x4000);
  new Uint8Array(flash.buffer).set(bytes);
  const cpu = new CPU(flash, 2048);
  const BREAK = 0x9598;
  while (flash[cpu.pc] !== BREAK) {
    assert.ok(cpu.cycles < 1e6, 'the program does not end');
    avrInstruction(cpu);
  }
  // The registers, with the flags and the stack pointer, and the RAM that X writes to.
  return { size: bytes.length, state: [...cpu.data.subarray(0, 0x210)] };
}

test('outlined programs are smaller, and leave the chip as the originals do', (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'glowline-'));
  t.after(() => rmSync(folder, { recursive: true }));
  for (let seed = 1; seed <= 20; seed++) {
    const source = randomProgram(seed);
    const [before, after] = [run(source, folder), run(outline(source), folder)];
    assert.ok(before.state.slice(0x100).some(Boolean), `seed ${seed} stores nothing`);
    assert.deepEqual(after.state, before.state, `seed ${seed}`);
    assert.ok(after.size < before.size * 0.8, `seed ${seed}: ${after.size} of ${before.size} bytes`);
  }
});
