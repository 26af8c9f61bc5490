// What Chromium's own Web Serial does with a port.

import assert from 'node:assert/strict';

import { eventually, needRealWebSerial, openApp, startEmulator, test } from '../support/index.js';

needRealWebSerial();

const WITH_AREA = ['--area', '0102'];
const state = (unit) => unit.control('state');
const displays = (unit, text) => eventually(async () => assert.equal((await state(unit)).text, text));

async function connected(t, args, options) {
  const unit = await startEmulator(t, 'dca2x16', args, options);
  const app = await openApp(t, { path: '?device=dca2x16', units: [unit] });
  await app.connect();
  return { app, unit };
}

test('connect, type, power-cycle, unplug and replug', async ({ t }) => {
  const { app, unit } = await connected(t, [...WITH_AREA, '--wiring', '7']);
  await app.message.clear();
  await app.message.pressSequentially('Hi 19.5');
  await displays(unit, 'Hi 19.5');
  await app.shows(/Hi 19\.5/);
  const { pwm } = await state(unit);

  await unit.control('power-cycle');
  await displays(unit, 'Hi 19.5');
  await eventually(async () => assert.equal((await state(unit)).pwm, pwm));

  await unit.unplug();
  await app.reports(/^Unplugged/);
  await app.type('BACK');
  await unit.control('power-cycle');
  await unit.plug();
  await app.reports(/^Connected/);
  await displays(unit, 'BACK');
  assert.equal((await state(unit)).nonVolatileWrites, 0);

  await app.button('Disconnect').click();
  await app.reports(/^Simulated unit/);
  await app.connect();
});

test('an adapter that the browser forgets with the unplug can be chosen again', async ({ t }) => {
  const { app, unit } = await connected(t, WITH_AREA);
  // As for an adapter without a serial number: only the picker has it from now on.
  await app.page.evaluate(async () => {
    const [port] = await navigator.serial.getPorts();
    Object.assign(navigator.serial, { getPorts: async () => [], requestPort: async () => port });
  });
  await unit.unplug();
  await app.reports(/^Unplugged.*choose the port again/);
  await app.type('BACK');
  await unit.plug();
  await app.button('Choose port…').click();
  await app.reports(/^Connected/);
  await displays(unit, 'BACK');
});

test('closing the tab asks first, but only while it drives a sign', async ({ t }) => {
  const { app, unit } = await connected(t, WITH_AREA);
  const dialogs = app.declineDialogs();
  await app.page.close({ runBeforeUnload: true });
  await eventually(() => assert.deepEqual(dialogs, ['beforeunload']));
  await app.type('STAYED');
  await displays(unit, 'STAYED');

  await app.button('Disconnect').click();
  await app.visit();
  assert.deepEqual(dialogs, ['beforeunload']);
});

test('a unit at 9600 baud with worded replies and no area gets eight digits', async ({ t }) => {
  const { app, unit } = await connected(t, ['--baud', '9600', '--replies', 'literal'], { baud: 9600 });
  await app.reports(/9600/);
  await app.type('1234.5678');
  await displays(unit, '1234.5678');
  await app.type('12W4');
  await app.says(/“W”/);
  assert.equal((await state(unit)).nonVolatileWrites, 0);
});

test('two displays run on two ports, a fault on one leaves the other, and both resume', async ({ t }) => {
  const units = [await startEmulator(t, 'dca2x16', WITH_AREA), await startEmulator(t, 'dca2x16', WITH_AREA)];
  const app = await openApp(t, { units });
  // The picker is the browser's own window, which a test cannot press.
  await app.page.evaluate(() => {
    navigator.serial.requestPort = async () => (await navigator.serial.getPorts())[0];
  });
  const texts = () => Promise.all(units.map(async (unit) => (await state(unit)).text));
  await app.type('ONE');
  await app.connect();
  await app.field('Add a display').selectOption('dca2x16');
  await app.type('TWO');
  await app.connect();
  await eventually(async () => assert.deepEqual((await texts()).sort(), ['ONE', 'TWO']));
  const [first, second] = (await texts())[0] === 'ONE' ? units : [units[1], units[0]];

  await first.unplug();
  await app.type('STILL TWO');
  await displays(second, 'STILL TWO');
  await first.plug();

  await app.openTab('Project');
  await app.page.getByLabel('Reconnect and resume').check();
  await app.page.goto('about:blank');
  await Promise.all(units.map((unit) => unit.control('power-cycle')));
  await app.visit();
  await displays(first, 'ONE');
  await displays(second, 'STILL TWO');
});
