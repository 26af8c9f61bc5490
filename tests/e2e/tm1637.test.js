// TM1637 modules, on real firmware in avr8js.

import assert from 'node:assert/strict';

import { virtualArduino } from './arduino/index.js';
import { eventually, openApp, test } from './support/index.js';

async function openWith(t, sketch) {
  const arduino = virtualArduino(t, sketch, []);
  const app = await openApp(t, { path: '?device=tm1637', units: [arduino] });
  const modules = async () => (await arduino.control('state')).digits;
  const hold = (...starts) => eventually(async () => assert.deepEqual((await modules()).map((it, at) => it.registers.slice(0, starts[at].length)), starts));
  return { app, arduino, modules, hold };
}

for (const sketch of ['ours', 'general-1.0', '2.4', '2.5']) {
  test(`with the firmware ${sketch}, a clock module is found, lit, and restored after a loss of power`, async ({ t }) => {
    const { app, arduino, modules, hold } = await openWith(t, sketch);
    await app.says('does not run alone');
    await app.type('12:34');
    await app.press('Connect');
    await app.reports(/^No TM1637 answers with CLK on pin 2 and DIO on pin 3/);
    await arduino.control('digits 2 3');
    await app.reports(/^Connected: 1 × TM1637/);
    await hold('06db4f66');
    await arduino.control('digits 2 3');
    await hold('06db4f66');
    await eventually(async () => assert.equal((await modules())[0].brightness, 6));
    assert.equal((await modules())[0].shortPulses, 0);
  });
}

test('a second module has six digits, and its swapped wires are put right with a press', async ({ t }) => {
  const { app, arduino, hold } = await openWith(t, 'ours');
  for (const pins of ['2 3', '5 4']) await arduino.control(`digits ${pins}`);
  await app.type('1');
  await app.connect();
  await app.openTab('Modules');
  await app.press('Add a module');
  const second = app.page.getByRole('group', { name: 'Module 2' });
  await second.getByLabel('Kind').selectOption('6 digits, the usual order');
  await app.says('No TM1637 answers with CLK on pin 4 and DIO on pin 5');
  await second.getByLabel('CLK pin').fill('2');
  await second.getByLabel('CLK pin').press('Tab');
  await app.says('cannot have pin D2');
  await second.getByRole('button', { name: 'Swap CLK and DIO' }).click();
  await app.reports(/^Connected: 2 × TM1637/);
  await app.press('Module 2');
  await app.type('1.23456');
  await hold('06000000', '4f5b867d6d66');
});
