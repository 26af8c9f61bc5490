// avr8js finds each instruction by a chain of a hundred tests, and attends to the peripherals after
// each. This rearranges its own text for the instructions into a loop that is over twice as quick.

import { avrInstruction } from 'avr8js';

const BRANCH = /^ {4}(?:else )?if \(([^{]*)\) \{$([^]*?)^ {4}\}$/gm;

/** A peripheral that is read or written may schedule an event or an interrupt, which ends the loop. */
const HELPERS = `
  const isTwoWordInstruction = (opcode) => (opcode & 0xfc0f) === 0x9000 || (opcode & 0xfe0c) === 0x940c;
  const readData = (cpu, at) => (at > 0xff || !cpu.readHooks[at] ? cpu.data[at] : ((cpu.stopAt = 0), cpu.readData(at)));
  const writeData = (cpu, at, value, mask) =>
    at > 0xff || !cpu.writeHooks[at] ? (cpu.data[at] = value) : ((cpu.stopAt = 0), cpu.writeData(at, value, mask));`;

/**
 * Gives a function that runs a CPU until it is time for its `tick`, or to the cycle `end`.
 * That gives false if it has instead stopped short of an opcode that `isLeftOut`, or is invalid.
 */
export function makeInterpreter(isLeftOut) {
  const branches = [...String(avrInstruction).matchAll(BRANCH)].map(([, test, body], index) => ({ test, body, number: index + 1 }));
  const branchOf = new Function('opcode', branches.map(({ test, number }) => `if (${test}) return ${number};`).join('\n'));
  const table = new Uint8Array(0x10000).map((_, opcode) => (isLeftOut(opcode) ? 0 : branchOf(opcode)));
  const cases = branches
    .map(({ body, number }) => `case ${number}: {${body}} break;`)
    .join('\n')
    .replace(/cpu\.(readData|writeData)\(/g, '$1(cpu, ')
    .replace(/cpu\.(pc|data|dataView|progMem|progBytes)\b/g, '$1');

  const source = `${HELPERS}
    return (cpu, end) => {
      const { data, dataView, progMem, progBytes } = cpu;
      let { pc } = cpu;
      cpu.stopAt = cpu.nextInterrupt < 0 ? Math.min(cpu.nextClockEvent?.cycles ?? end, end) : 0;
      do {
        const opcode = progMem[pc];
        switch (table[opcode]) {
          ${cases}
          default:
            cpu.pc = pc;
            return false;
        }
        pc = (pc + 1) & (progMem.length - 1);
      } while (++cpu.cycles < cpu.stopAt);
      cpu.pc = pc;
      return true;
    };`;
  return new Function('table', source)(table);
}
