import assert from 'node:assert/strict';

import { CPU, avrInstruction } from 'avr8js';

import { makeInterpreter } from './arduino/interpreter.js';
import { test } from './support/index.js';

test('the quick loop does what avr8js does, for every opcode', () => {
  const interpret = makeInterpreter(() => false);
  const [quick, plain] = [0, 1].map(() => new CPU(new Uint16Array(0x4000), 2048));
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) >> 8;
  let invalid = 0;

  for (let opcode = 0; opcode < 0x10000; opcode++) {
    // The registers and the ports, with X, Y, Z and the stack pointer within the RAM.
    const state = new Uint8Array(0x60).map(random);
    for (const high of [27, 29, 31, 0x5e]) state[high] = 1 + (state[high] % 7);
    const words = [opcode, random()];
    for (const cpu of [quick, plain]) {
      cpu.data.set(state);
      cpu.progMem.set(words, (cpu.pc = 0x1000));
    }
    if (!interpret(quick, 0)) {
      invalid++;
      avrInstruction(quick);
    }
    avrInstruction(plain);
    const isAlike = quick.pc === plain.pc && quick.cycles === plain.cycles && Buffer.compare(quick.data, plain.data) === 0;
    if (!isAlike) assert.fail(`opcode ${opcode.toString(16)}`);
  }
  assert.ok(invalid < 2000, `${invalid} opcodes were left to avr8js`);
});
