// Our firmware's image, in avr8js, in lockstep with the app.

import assert from 'node:assert/strict';

import { virtualArduino } from './arduino/index.js';
import { eventually, openApp, test, type } from './support/index.js';

async function openWithChain(t, length, options) {
  const arduino = virtualArduino(t, 'ours', [], options);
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

test('two lines show on a grid that is chained as a snake, live and saved', async ({ t }) => {
  const { app, arduino, until } = await openWithChain(t, 8, { bootloader: 'optiboot' });
  // The chain as one row has its first module at the right. On the wall, its left half hangs under
  // its right half, upside down.
  const wall = ({ picture }) => [...picture.map((row) => row.slice(32)), ...picture.map((row) => [...row.slice(0, 32)].reverse().join('')).reverse()];
  await app.connect();
  await app.openTab('Modules');
  await app.enter('Modules down', '2');
  await app.press('Find my type', 'Upright');
  await until((state) => assert.equal(wall(state)[0], '.######.'.padStart(32, '.')));
  await app.press('Top right');
  await until((state) => assert.equal(wall(state)[15], '.######.'.padEnd(32, '.')));
  await app.press('As a snake, every other row upside down');

  await app.type('L{new line}{scroll bounce}{pause 0}T');
  const showsBothLines = async () => {
    const places = new Set();
    await until((state) => {
      const rows = wall(state);
      assert.equal(rows[6], '#####'.padEnd(32, '.'));
      assert.match(rows[8], /^\.*#####\.*$/);
      assert.equal(rows[14].indexOf('#'), rows[8].indexOf('#') + 2);
      assert.ok(places.add(rows[8]).size >= 3);
    });
  };
  await showsBothLines();
  await app.press('Save to the sign');
  await app.says('Saved on the sign');
  await app.page.close();
  await arduino.control('chain 8');
  await arduino.control('power-up');
  await showsBothLines();
});

test('sixteen chips in two zones follow a light sensor, with a warning about USB', async ({ t }) => {
  const { app, arduino, until } = await openWithChain(t, 16);
  await app.type('{align right}|');
  await app.openTab('Modules');
  await type(app.field('Modules across').last(), '15');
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
