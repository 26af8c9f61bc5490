// The signs that store pages, through Chromium's own Web Serial and from the command.

import assert from 'node:assert/strict';

import { Alpha } from '../support/alpha.js';
import { Am03127 } from '../support/am03127.js';
import { projectJson, scratchFile, startCommand } from '../support/command.js';
import { serveJson } from '../support/feeds.js';
import { eventually, needRealWebSerial, openApp, test } from '../support/index.js';
import { startModel } from '../support/model.js';

needRealWebSerial();

const reads = (sign, text) => eventually(async () => assert.equal((await sign.control()).text, text));

test('an Alpha takes 4800 baud and 7E1, and then a playlist', async ({ t }) => {
  const sign = await startModel(t, new Alpha({ baud: 4800, isTimed: false }));
  // A pseudo-terminal keeps the rate, but not the bits or the parity.
  const before = () => {
    const { open } = window.SerialPort.prototype;
    window.SerialPort.prototype.open = function (options) {
      return open.call(this, (window.opened = options));
    };
  };
  const app = await openApp(t, { path: '?device=alpha', units: [sign], before });
  await app.type('Café');
  await app.press('Connect');
  await app.says('try 7E1 or another rate');
  await app.openTab('Sign');
  await app.field('Bits and parity').selectOption('7E1');
  await app.field('Baud rate').selectOption('4800');
  await app.reports(/^Connected/);
  const { baudRate, dataBits, parity } = await app.page.evaluate(() => window.opened);
  assert.deepEqual([baudRate, dataBits, parity], [4800, 7, 'even']);
  await reads(sign, 'Café');
  await app.press('Save to the sign', 'Erase and save');
  await app.says('Saved on the sign');
  await app.press('Disconnect');
  const { text, hasPriority } = await sign.control();
  assert.deepEqual([text, hasPriority], ['Café', false]);
});

test('an AM03127 is saved to, also after an unplug', async ({ t }) => {
  const sign = await startModel(t, new Am03127());
  const app = await openApp(t, { path: '?device=am03127', units: [sign] });
  await app.connect();
  for (const text of ['One', 'Two']) {
    await app.type(text);
    await app.press('Save to the sign');
    await app.says('Saved on the sign');
    await reads(sign, text);
    await sign.unplug();
    await app.reports(/^Unplugged/);
    await sign.plug();
    await app.reports(/^Connected/);
  }
});

test('`show` writes an AM03127 once, and `run` only with --save', async ({ t }) => {
  const sign = await startModel(t, new Am03127());
  const file = scratchFile(t, projectJson([['Door', 'am03127', 'Closed']]));
  const run = (...more) => startCommand(t, ['run', file, '--port', sign.path, '--for', '3', ...more]);
  const unasked = run();
  assert.deepEqual([await unasked.exit, (await sign.control()).writes], [0, 0]);
  assert.match(unasked.log, /shows only what is saved/);

  const show = startCommand(t, ['show', '--device', 'am03127', '--port', sign.path, 'At {time hh:mm:ss} {price}']);
  await show.says(/Saved on the sign/);
  await show.says(/stands still from the moment/);
  const { writes, text } = await sign.control();
  assert.match(text, /^At \d\d:\d\d:\d\d \?$/);
  show.send('price=5\n');
  await show.says(/shows only what is saved/);
  assert.deepEqual([await show.stop(), (await sign.control()).writes], [0, writes]);

  assert.equal(await run('--save').exit, 0);
  await reads(sign, 'Closed');
});

test('the command fails if a sign refuses its page, or none can be saved to', async ({ t }) => {
  const sign = await startModel(t, new Am03127({ refuses: 3 }));
  const show = (device, ...more) => startCommand(t, ['show', '--device', device, '--port', sign.path, '--for', '3', ...more]);
  for (const [start, code, cause] of [
    [() => show('am03127', 'Hi'), 4, /refuses “Write page A”/],
    [() => show('am03127', 'x'.repeat(500)), 2, /too long for the sign/],
    [() => show('max7219', '--save', 'Hi'), 2, /--save needs/],
  ]) {
    const command = start();
    assert.equal(await command.exit, code);
    assert.match(command.log, cause);
  }
  await reads(sign, 'OLD');
});

test('with --save, the command sees an Alpha through its restart, however short --for is', async ({ t }) => {
  const sign = await startModel(t, new Alpha({ isTimed: false }));
  const command = startCommand(t, ['show', '--device', 'alpha', '--port', sign.path, '--save', '--for', '3', 'Hi {icon heart}']);
  assert.equal(await command.exit, 0, command.log);
  assert.match(command.log, /Saved on the sign/);
  await reads(sign, 'Hi [6]');
});

test('a signal that cuts a saving short makes the command fail', async ({ t }) => {
  const sign = await startModel(t, new Alpha({ isTimed: false }));
  const command = startCommand(t, ['show', '--device', 'alpha', '--port', sign.path, '--save', 'Hi']);
  await eventually(async () => assert.notEqual((await sign.control()).erased, 0));
  assert.equal(await command.stop(), 4);
  assert.match(command.log, /may hold nothing/);
});

test('--save waits for the values of feeds, and stores no dashes for them', async ({ t }) => {
  const [sign, feed] = [await startModel(t, new Am03127()), await serveJson(t, { level: 'High' })];
  const file = scratchFile(t, projectJson([['Door', 'am03127', '{tide}']], { tide: { json: { url: feed.url, pointer: '/level' } } }));
  const run = (...more) => startCommand(t, ['run', file, '--port', sign.path, '--save', '--for', '3', ...more]);
  const refused = run();
  assert.deepEqual([await refused.exit, (await sign.control()).writes], [2, 0]);
  assert.match(refused.log, /\{tide\} needs --allow-network/);
  assert.equal(await run('--allow-network').exit, 0);
  await reads(sign, 'High');
});
