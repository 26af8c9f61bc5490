// The real StandardFirmata and our own image, in avr8js, in lockstep with the app.

import assert from 'node:assert/strict';

import { virtualArduino } from './arduino/index.js';
import { eventually, openApp, test } from './support/index.js';

async function openWithArduino(t, version, addresses, options) {
  const arduino = virtualArduino(t, version, addresses, options);
  const app = await openApp(t, { path: '?device=ht16k33', units: [arduino] });
  const until = (check) => eventually(async () => check(await arduino.control('state')));
  return {
    app,
    arduino,
    until,
    /** Waits until a module is lit, with these bytes at the start of its RAM and zeros after them. */
    holds: (address, bytes) =>
      until(({ modules: { [address]: { ram, setup, display } } }) => {
        assert.deepEqual([ram, setup, display], [bytes.replaceAll(' ', '').padEnd(32, '0'), 0x21, 0x81]);
      }),
  };
}

const NAMES = { 2.4: 'StandardFirmata 2.4', 2.5: 'StandardFirmata 2.5', ours: 'Glowline' };

for (const [version, name] of Object.entries(NAMES)) {
  test(`${name}: text, inputs, a power loss and a reset`, async ({ t }) => {
    const { app, arduino, until, holds } = await openWithArduino(t, version, ['70']);
    await app.type('R/-1');
    await app.press('Connect');
    await app.reports(new RegExp(`^Connected: HT16K33 at hex 70, through ${name}`));
    // The EF4058's words are 08F3 for R and 2400 for the slash, and its right half comes first.
    await holds(70, 'c000 0600 f308 0024');

    await arduino.control('plug 70');
    await holds(70, 'c000 0600 f308 0024');

    await arduino.control('inputs A5C3');
    await arduino.control('volts 0 0.25');
    await app.openTab('Inputs');
    await app.says('fight the 74HC157s');
    await app.field('Sample the 16 inputs').check();
    await app.press('Add an LM35');
    await eventually(async () => assert.equal(await app.field('Signals').innerText(), 'A5C3'));
    await app.says('Reads 24.9 °C');
    await app.press('Show them on the display');
    await arduino.control('inputs 1CC1');
    await holds(70, '3900 0600 0600 3900');

    await arduino.control('reset');
    await arduino.control('inputs C11C');
    await holds(70, '0600 3900 3900 0600');
    await until(({ fightingPins }) => assert.deepEqual(fightingPins, []));
  });
}

for (const version of ['2.5', 'ours']) {
  test(`${NAMES[version]}: an empty bus is explained, and modules that turn up are chained in any order`, async ({ t }) => {
    const { app, arduino, until, holds } = await openWithArduino(t, version, []);
    await app.type('RRRR////');
    await app.press('Connect');
    await app.reports(/no module does at hex 70 to 77.*SDA and SCL on A4 and A5/);
    await arduino.control('plug 72');
    await arduino.control('plug 75');
    await app.reports(/No module answers at hex 70, but something does at 72, 75/);

    await app.openTab('Modules');
    await app.field('Board').selectOption('Adafruit 14-segment');
    await app.press('Make one zone of these');
    await app.press('Move module 75 left');
    await holds(75, 'f320'.repeat(4));
    await holds(72, '000c'.repeat(4));

    await app.openTab('Chip');
    await app.enter('Hex words', '8000400020001000');
    await app.press('Write');
    await holds(75, '00 80 00 40 00 20 00 10');
    await app.press('Back to the message');
    await holds(75, 'f320'.repeat(4));

    await app.field('Blink').selectOption('1 Hz');
    await app.field('Pin ROW15/INT').selectOption('INT, active high');
    await app.field('Pulse width').fill('1');
    await until(({ modules: { 72: { display, rowInt, dimming } } }) => {
      assert.deepEqual([display, rowInt, dimming], [0x85, 0xa3, 0xe0]);
    });
  });

  test(`${NAMES[version]}: Firmata is found at 115200 baud, and an Uno refuses a pin that it lacks`, async ({ t }) => {
    const { app, holds } = await openWithArduino(t, version, ['70'], { baud: 115200 });
    await app.type('R/-1');
    await app.openTab('Inputs');
    await app.press('Add an LM35');
    await app.field('Pin').selectOption('A9');
    await app.press('Connect');
    await app.reports(/^Connected/);
    await holds(70, 'c000 0600 f308 0024');
    await app.says('This Arduino has no analog pin A9');
    // Our firmware cannot tell an Uno from a Nano, which has two more.
    const pins = ['A0', 'A1', 'A2', 'A3', ...(version === 'ours' ? ['A6', 'A7'] : []), 'A9'];
    assert.deepEqual(await app.field('Pin').locator('option').allInnerTexts(), pins);
  });

  test(`${NAMES[version]}: 21.5 keeps its point on boards that lack some`, async ({ t }) => {
    const { app, holds } = await openWithArduino(t, version, ['70']);
    await app.type('21.5');
    await app.press('Connect');
    await app.openTab('Modules');
    await app.field('Board').selectOption('Adafruit 7-segment');
    await holds(70, '5b00 8600 0000 6d00');
    // The same shape, but the point now needs the third digit.
    await app.field('Board').selectOption('Adafruit 1.2-inch 7-segment');
    await holds(70, '5b00 0600 0000 0800 6d00');
    await app.says('This board has no point there');

    // B and C of the second and third digits, with the one point at 03; then A to D and G of the fourth.
    await app.field('Board').selectOption('SparkFun Qwiic Alphanumeric');
    await app.type('11.3');
    await holds(70, '8800 0e01 0e00 0800 0000 0000 0800');
  });
}

test('a board is learned by saying what lit, and is kept with the project', async ({ t }) => {
  const app = await openApp(t, { path: '?device=ht16k33' });
  await app.openTab('Modules');
  await app.field('It has').selectOption('Single lamps');
  await app.enter('LEDs', '2');
  await app.press('Start learning');
  const answer = async (lamp) => {
    await app.field('LED').selectOption(lamp);
    await app.press('This one');
  };
  await answer('lamp 2');
  await app.press('Nothing lit');
  await answer('lamp 2');
  await app.says('You already chose lamp 2 in step 1');
  assert.deepEqual(await app.accessibilityFaults(), []);
  await answer('lamp 1');
  await app.press('Use this board');
  await app.says('Zone 1: 2 lamps');

  await app.type('on off');
  await app.openTab('Chip');
  const firstWord = app.page.getByRole('list', { name: 'RAM' }).locator('b').first();
  await eventually(async () => assert.equal(await firstWord.innerText(), '0004'));
  await app.visit();
  await app.openTab('Modules');
  await app.says('Zone 1: 2 lamps');

  const board = app.field('Board');
  const learned = await board.locator(':checked').innerText();
  await board.selectOption({ index: 0 });
  await eventually(async () => assert.doesNotMatch(await app.page.locator('body').innerText(), /Zone 1: 2 lamps/));
  await app.visit();
  await board.selectOption(learned);
  await app.says('Zone 1: 2 lamps');
});
