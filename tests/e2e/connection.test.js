import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';

import { appears, eventually, openApp, pass, test, virtualEmulator } from './support/index.js';

const WITH_AREA = ['--area', '0102'];
const state = (unit) => unit.control('state');
const displays = (unit, text) => eventually(async () => assert.equal((await state(unit)).text, text));

async function connected(t, args) {
  const unit = await virtualEmulator(t, 'dca2x16', args);
  const app = await openApp(t, { path: '?device=dca2x16', units: [unit] });
  await app.connect();
  return { app, unit };
}

test('the slider sets the brightness, from off to the most', async ({ t }) => {
  const { app, unit } = await connected(t, WITH_AREA);
  for (const [percent, pwm] of [['0', 0x00], ['1', 0x01], ['100', 0x62]]) {
    await app.page.getByRole('slider', { name: 'Brightness' }).fill(percent);
    await eventually(async () => assert.equal((await state(unit)).pwm, pwm));
  }
});

test('automatic brightness follows the sensor along its curve, down to the floor', async ({ t }) => {
  const { app, unit } = await connected(t, WITH_AREA);
  const dimsTo = (percent, pwm) =>
    eventually(async () => {
      assert.equal((await state(unit)).pwm, pwm);
      const slider = app.page.getByRole('slider', { name: 'Brightness' });
      assert.equal(await slider.getAttribute('aria-valuetext'), `${percent}%, set by the light sensor`);
    });
  await app.type('STILL');
  await unit.control('light 20');
  await app.openTab('Display');
  await app.field('Follow the light sensor').check();
  await app.enter('Smoothing', '0');
  await dimsTo(100, 0x62);

  await app.enter('Percent 3', '0');
  await app.enter('Floor', '1');
  await unit.control('light 1023');
  await dimsTo(1, 0x01);
});

test('the console shows both directions, filters and exports', async ({ t }) => {
  const { app, unit } = await connected(t, WITH_AREA);
  await app.type('ABC');
  await displays(unit, 'ABC');
  await app.openTab('Console');
  const rows = app.page.getByRole('group', { name: 'Log' }).locator('tbody tr');
  await appears(rows.filter({ hasText: 'received' }).first());

  await app.enter('Filter', '41 42 43');
  await app.field('Direction').selectOption('Sent');
  await eventually(async () => assert.equal(await rows.count(), 1));
  assert.match((await app.download('Export')).bytes.toString(), /^\d\d:\d\d:\d\d\.\d{3}\tsent\t41 42 43.*\t.*ABC.*\n$/);
  assert.equal(unit.bytes().toString('latin1').match(/ABC/g).length, 1);

  await app.enter('Hex bytes', '1B 3G');
  await app.press('Send bytes');
  await app.says(/“3G”/);
});

test("someone else's link does not drive a display that resumes", async ({ t }) => {
  const { app, unit } = await connected(t, WITH_AREA);
  await app.openTab('Project');
  await app.page.getByLabel('Reconnect and resume').check();
  await app.type('MINE');
  await displays(unit, 'MINE');

  const link = readFileSync(new URL('../samples/link-v1.txt', import.meta.url), 'utf8').trim();
  await app.page.evaluate((fragment) => (location.hash = fragment), link);
  await app.says('is ready on the Project tab');
  await pass(1000);
  await app.reports(/^Connected/);

  await app.page.goto('about:blank');
  await app.visit(link);
  await app.says('Opened “Every part”');
  await pass(1000);
  await app.reports(/^Simulated unit/);
  assert.equal(await app.page.evaluate(async () => (await navigator.serial.getPorts())[0].writable), null);
  await displays(unit, 'MINE');
});
