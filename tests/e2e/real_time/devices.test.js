// Each device, through Chromium's own Web Serial.

import assert from 'node:assert/strict';

import { eventually, needRealWebSerial, openApp, test } from '../support/index.js';
import { UNITS } from './devices.js';

needRealWebSerial();

async function showsThroughUnplug(app, unit, has) {
  const shows = (digit) => eventually(async () => assert.ok(has(await unit.control('state'), digit), digit));
  await app.type('7');
  await shows('7');
  await unit.unplug();
  await app.says(/^Unplugged/);
  await app.type('1');
  await unit.plug();
  await shows('1');
}

for (const [device, [start, has]] of Object.entries(UNITS)) {
  test(`${device}: what is typed shows through real Web Serial, also after an unplug`, async ({ t }) => {
    const unit = await start(t);
    const app = await openApp(t, { path: `?device=${device}`, units: [unit] });
    await app.connect();
    await showsThroughUnplug(app, unit, has);
  });
}

test('led-label: what is typed shows through real Web Serial, also after an unplug', async ({ t }) => {
  const [start, has] = UNITS.max7219;
  const unit = await start(t);
  await unit.control('chain 5');
  const app = await openApp(t, { path: '?device=led-label', units: [unit] });
  await app.press('Add a MAX7219 chain', 'Connect');
  await app.says(/^Connected/);
  await showsThroughUnplug(app, unit, has);
});
