// Each device that shows what is typed through a port of its own, on real time.

import { startArduino } from '../arduino/index.js';
import { Alpha } from '../support/alpha.js';
import { startEmulator } from '../support/index.js';
import { startModel } from '../support/model.js';
import { Wled } from '../support/receivers.js';

const SEVEN = /#####.*\n.*\.\.\.\.#.*\n.*\.\.\.#\./;
const ONE = /\.#\..*\n.*##\..*\n.*\.#\./;

/** For each: how to start it, and whether it shows a 7 or a 1. */
export const UNITS = {
  dca2x16: [(t) => startEmulator(t, 'dca2x16'), ({ text }, digit) => text === digit],
  leddisp: [(t) => startEmulator(t, 'leddisp', ['--speed', '60']), ({ text }, digit) => text.trim().endsWith(digit)],
  ht16k33: [(t) => startWith(t, '2.5', 'plug 70'), ({ modules }, digit) => modules[70].ram.includes(digit === '7' ? '07' : '06')],
  max7219: [(t) => startWith(t, 'ours', 'chain 4'), ({ picture }, digit) => (digit === '7' ? SEVEN : ONE).test(picture.join('\n'))],
  'row-scan': [(t) => startWith(t, 'ours', 'scanned'), ({ scanned }, digit) => (digit === '7' ? SEVEN : ONE).test(scanned.picture.join('\n'))],
  adalight: [(t) => startModel(t, new Wled()), ({ picture }, digit) => (digit === '7' ? SEVEN : ONE).test(picture.join('\n').replace(/[A-Z]/g, '#'))],
  alpha: [(t) => startModel(t, new Alpha({ isTimed: false })), ({ text }, digit) => text === digit],
  tm1637: [(t) => startWith(t, 'ours', 'digits 2 3'), ({ digits }, digit) => digits[0].registers.startsWith(digit === '7' ? '07' : '06')],
};

async function startWith(t, sketch, control) {
  const arduino = await startArduino(t, sketch, []);
  await arduino.control(control);
  // Past StandardFirmata's start, which a busy computer would stretch beyond any host's patience.
  await arduino.control('skip 4000');
  return arduino;
}
