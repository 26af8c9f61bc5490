// The real bootloaders, in avr8js, in lockstep with the app.

import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { avrdude, serveBootloader } from './arduino/avrdude.js';
import { loadHex } from './arduino/flash.js';
import { flashWith, hexPath, virtualArduino } from './arduino/index.js';
import { eventually, openApp, test } from './support/index.js';

const INSTALLED = /^Glowline's firmware [\d.]+ is installed and verified/;
const PAGES = Math.ceil((flashWith('ours').findLastIndex((byte) => byte !== 0xff) + 1) / 128);
const LF = [
  '#.....#####',
  '#.....#....',
  '#.....#....',
  '#.....####.',
  '#.....#....',
  '#.....#....',
  '#####.#....',
  '...........',
].map((line) => line.padEnd(32, '.'));

async function openWithBoard(t, sketch, bootloader, options) {
  const arduino = virtualArduino(t, sketch, [], { bootloader, ...options });
  await arduino.control('chain 4');
  const app = await openApp(t, { path: '?device=max7219', units: [arduino] });
  await app.type('{align left}LF');
  return {
    app,
    arduino,
    until: (check) => eventually(async () => check(await arduino.control('state'))),
    flash: async () => Buffer.from(await arduino.control('flash'), 'hex'),
  };
}

async function readWithAvrdude(t, arduino, baud) {
  const folder = mkdtempSync(join(tmpdir(), 'glowline-'));
  t.after(() => rmSync(folder, { recursive: true }));
  await avrdude(await serveBootloader(t, arduino.board, baud), baud, `flash:r:${folder}/read.hex:i`);
  const flash = Buffer.alloc(32 * 1024, 0xff);
  loadHex(flash, readFileSync(`${folder}/read.hex`, 'ascii'));
  return flash;
}

for (const [bootloader, baud, stride] of [['optiboot', 115200, 10], ['atmegaboot', 57600, 90]]) {
  test(`${bootloader}: an erased chip comes to show text, though unplugged every ${stride} pages`, async ({ t }) => {
    // One of the two has to do without setSignals.
    const { app, arduino, until } = await openWithBoard(t, '', bootloader, { hasSignals: baud === 115200 });
    for (let page = 0; page < PAGES; page += stride) {
      await arduino.control(`fail-after ${page}`);
      await app.press('Install firmware', 'Install');
      await until(({ isPowered }) => assert.ok(!isPowered));
      await arduino.unplug();
      await app.says('the bootloader is unharmed: install again');
      await app.reports(/^Unplugged/);
      await arduino.control('power-up');
      await arduino.plug();
      await app.reports(/^Waiting for the Arduino/);
    }
    await app.press('Install firmware', 'Install');
    await app.says(INSTALLED);
    await app.reports(/^Connected: 4 × MAX7219, through Glowline/);
    await until(({ picture }) => assert.deepEqual(picture, LF));
    await app.openTab('Firmware');
    await app.says('There are none yet');

    await app.press('Disconnect');
    assert.ok((await readWithAvrdude(t, arduino, baud)).equals(flashWith('ours', bootloader)));
  });
}

test('StandardFirmata lacks SPI, is backed up once, and is put back after a reload', async ({ t }) => {
  const { app, arduino, until, flash } = await openWithBoard(t, '2.5', 'optiboot');
  await app.press('Connect');
  await app.reports(/^StandardFirmata 2.5 has no SPI/);
  assert.equal(await app.page.locator('.offered').getByRole('button').innerText(), 'Install firmware');
  assert.deepEqual(await app.accessibilityFaults(), []);
  await until(({ written }) => assert.deepEqual(written, []));

  await arduino.control('fail-after 20');
  await app.press('Install firmware', 'Install');
  await app.says('The bootloader stopped answering');
  await arduino.control('power-up');
  await app.press('Install firmware', 'Install');
  await until(({ picture }) => assert.deepEqual(picture, LF));

  await app.press('Disconnect');
  await app.visit();
  await app.openTab('Firmware');
  const named = (start) => app.page.getByRole('button', { name: start });
  const backup = await app.download(await named('Download the sketch').getAttribute('aria-label'));
  const saved = Buffer.alloc(32 * 1024, 0xff);
  loadHex(saved, String(backup.bytes));
  assert.ok(saved.equals(flashWith('2.5')));

  await named('Put back the sketch').click();
  await app.press('Put it back');
  await app.says('The backup is installed and verified');
  assert.ok((await flash()).equals(flashWith('2.5', 'optiboot')));
  assert.equal(await named('Download the sketch').count(), 1);
});

test("the user's own file is installed, unless it is damaged or too large", async ({ t }) => {
  const { app, flash } = await openWithBoard(t, '', 'atmegaboot');
  const file = readFileSync(hexPath('2.4'), 'ascii');
  await app.openTab('Firmware');
  await app.upload('Open a HEX file', 'cut.hex', file.slice(0, 1000));
  await app.says(/“cut.hex” cannot be installed: line \d+ is damaged/);
  // One byte at 7800h, where this bootloader starts.
  await app.upload('Open a HEX file', 'large.hex', `:017800000087\n${file}`);
  await app.press('Install this file', 'Install');
  await app.says('The program has 30721 bytes, and Glowline writes at most 30720');
  await app.upload('Open a HEX file', 'own.hex', Buffer.from(`\uFEFF${file}`, 'utf16le'));
  await app.press('Install this file', 'Install');
  await app.says('“own.hex” is installed and verified');
  assert.ok((await flash()).equals(flashWith('2.4', 'atmegaboot')));
});

test('the firmware is fetched only to be installed, and a board is not touched if that fails', async ({ t }) => {
  const { app, arduino, until } = await openWithBoard(t, '2.5', 'optiboot');
  assert.ok(!app.site.requested.some((file) => file.endsWith('.hex')));
  await app.page.route('**/label.hex', (route) => route.fulfill({ status: 404, body: 'Not found' }), { times: 1 });
  await app.press('Install firmware', 'Install');
  await app.says(/could not be fetched.*Nothing was written/);
  assert.deepEqual((await arduino.control('state')).written, []);
  await app.press('Install firmware', 'Install');
  await until(({ picture }) => assert.deepEqual(picture, LF));
});
