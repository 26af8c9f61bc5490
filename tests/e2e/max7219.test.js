// Our firmware's image, in avr8js, in lockstep with the app.

import assert from 'node:assert/strict';

import { virtualArduino } from './arduino/index.js';
import { eventually, openApp, test, type } from './support/index.js';

async function openWithChain(t, length) {
  const arduino = virtualArduino(t, 'ours', []);
  await arduino.control(`chain ${length}`);
  const app = await openApp(t, { path: '?device=max7219', units: [arduino] });
  const until = (check) => eventually(async () => check(await arduino.control('state')));
  return { app, arduino, until };
}

test('three clicks find the type and the direction, and the picture outlasts a power loss', async ({ t }) => {
  const { app, arduino, until } = await openWithChain(t, 4);
  await app.type('{align left}L');
  await app.connect();
  await app.openTab('Modules');
  await app.press('Find my type');
  await until(({ picture }) => assert.equal(picture[0], '.######.'.repeat(4)));
  assert.deepEqual(await app.accessibilityFaults(), []);
  // As the owner would answer whose modules hang upside down.
  await app.press('Upside down');
  await until(({ picture }) => assert.equal(picture[7], '.######.'.padStart(32, '.')));
  await app.press('At the left end');
  const showsTheL = ({ picture }) => assert.deepEqual([picture[1], picture[7]], ['#####', '#'].map((it) => it.padStart(32, '.')));
  await until(showsTheL);

  await arduino.control('chain 4');
  await until(showsTheL);
  await arduino.control('reset');
  await arduino.control('chain 4');
  await until(showsTheL);
});

test('sixteen chips in two zones follow a light sensor, with a warning about USB', async ({ t }) => {
  const { app, arduino, until } = await openWithChain(t, 16);
  await app.type('{align right}|');
  await app.openTab('Modules');
  await type(app.field('Modules').last(), '15');
  await app.press('Add a zone');
  await app.field('Kind').last().selectOption('8-digit boards');
  await app.says(/All lit, these modules draw about 4130 mA/);
  await app.press('Zone 2');
  await app.type('{align right}1.2');
  await app.connect();
  // B and C with the point, and A, B, D, E and G.
  await until(({ chips }) => assert.deepEqual([...chips[15].slice(1, 4), chips[15][0xa]], [0x6d, 0xb0, 0x00, 12]));
  await until(({ picture }) => assert.match(picture[3], /^.{8}\.{115}[.#]*#/));

  await arduino.control('volts 0 0');
  await app.openTab('Inputs');
  await app.press('Add a light sensor');
  await app.says('Reads 1023');
  await app.openTab('Display');
  await app.page.getByRole('checkbox', { name: /light sensor/ }).check();
  await until(({ chips }) => assert.ok(chips.every((registers) => registers[0xa] < 4)));
});
