// The installed command, on pseudo-terminals and loopback servers.

import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';

import { projectJson, scratchFile, startCommand } from '../support/command.js';
import { makeCertificate, serveJson, startBroker } from '../support/feeds.js';
import { eventually, openApp, startEmulator, test } from '../support/index.js';
import { startModel } from '../support/model.js';
import { Wled } from '../support/receivers.js';
import { UNITS } from './devices.js';

const PASSWORD = 'sesame 42';

const mqttValue = (url, topic = 'shop/price') => ({ mqtt: { url, topic, username: 'sign' } });

for (const [device, [start, has]] of Object.entries(UNITS)) {
  test(`${device}: both installations follow a broker, through an unplug, and stop on SIGTERM`, async ({ t }) => {
    const [broker, unit] = [await startBroker(t, PASSWORD), await start(t)];
    const file = scratchFile(t, projectJson([['Sign', device, '{price}']], { price: mqttValue(broker.plainUrl) }));
    const shows = async (digit) => {
      await broker.publish('shop/price', digit, true);
      await eventually(async () => assert.ok(has(await unit.control('state'), digit), digit));
    };
    for (const from of ['package', 'git']) {
      const env = { GLOWLINE_PRICE_PASSWORD: PASSWORD };
      const command = startCommand(t, ['run', file, '--port', unit.path, '--allow-network'], { from, env });
      await shows('7');
      await unit.unplug();
      await command.says(/Waiting for it/);
      await unit.plug();
      await shows('1');
      command.child.kill('SIGTERM');
      assert.equal(await command.exit, 0);
      assert.doesNotMatch(command.log, /sesame|panicked/);
    }
    const { nonVolatileWrites = 0, written = [] } = await unit.control('state');
    assert.deepEqual([nonVolatileWrites, written], [0, []]);
  });
}

test('it waits for a port, takes values from its input, and reloads all but a damaged file', async ({ t }) => {
  const [first, second] = [await startEmulator(t, 'dca2x16'), await startEmulator(t, 'dca2x16', ['--baud', '9600'])];
  const json = (message) => projectJson([['Hall', 'dca2x16', message], ['Yard', 'dca2x16', '88']]);
  const file = scratchFile(t, Buffer.from(`\ufeff${json('{price .2}')}\r\n`, 'utf16le'));
  const reads = (unit, text) => eventually(async () => assert.equal((await unit.control('state')).text.trim(), text));
  await first.unplug();
  const command = startCommand(t, ['run', file, '--port', `hall=${first.path}`, '--port', `Yard=${second.path}`]);
  await command.says(/Cannot open .* Waiting for it/);
  await reads(second, '88');
  await first.plug();
  command.child.stdin.end(`\ufeffPrice=1\r\n\nnonsense\n${'x'.repeat(9000)}=1\nprice=2.5\r\n`);
  await reads(first, '2.50');
  await command.says(/Write it as name=value[^]*at most 4096 bytes/);

  writeFileSync(file, json('{price}').slice(0, -9));
  await command.says(/It is damaged.*plays on as it was/);
  await reads(first, '2.50');
  writeFileSync(file, json('{price .1}'));
  await reads(first, '2.5');
  assert.equal(command.log.match(/Hall: Connected/g).length, 1);
});

test('its input works counters, timers and notifications, and a wrong action changes nothing', async ({ t }) => {
  const values = { home: { counter: { highest: 99 } }, game: { timer: { 'length-ms': 600_000 } } };
  const command = startCommand(t, ['run', scratchFile(t, projectJson([['Hall', 'max7219', '{home} {game}']], values))]);
  const { send } = command;
  send('/add home 3\r\ngame=9:43\nhome=100\n/add game -3\n');
  await command.says(/“home” goes from .* to 99/);
  await command.draws(/showing: 3 9:40/);
  send('/notify(hold) {time}\n');
  await command.draws(/showing: \{time\}/);
  send('/dismiss\n/start game\n');
  await command.draws(/showing: 3 9:3\d/);
});

test('show plays one message for a time, and leaves it standing', async ({ t }) => {
  const unit = await startEmulator(t, 'dca2x16');
  assert.equal(await startCommand(t, ['show', '--device', 'dca2x16', '--port', unit.path, '--for', '8', '12.5']).exit, 0);
  assert.equal((await unit.control('state')).text, '12.5');
});

test('feeds come over TLS and WebSocket, with secrets from a file, and only when they are allowed', async ({ t }) => {
  const certificate = makeCertificate(t);
  const [secure, plain] = [await startBroker(t, PASSWORD, certificate), await startBroker(t, PASSWORD)];
  const feed = await serveJson(t, { level: 'four' }, certificate);
  await secure.publish('shop/price', 'one', true);
  await plain.publish('shop/price', 'two\x1b[2J', true);
  const json = { url: feed.url, pointer: '/level', headers: ['X-Key'] };
  const values = { a: mqttValue(secure.tlsUrl), b: mqttValue(secure.url), c: mqttValue(plain.url), d: { json } };
  const file = scratchFile(t, projectJson([['Sign', 'max7219', '{a} {b} {d} {c}']], values));
  const secrets = scratchFile(t, `# Signs\r\n${[...'ABC'].map((name) => `GLOWLINE_${name}_PASSWORD="${PASSWORD}"\r\n`).join('')}`);

  // It lacks nothing but the permission, and runs on while the others do all that it might have done.
  const refused = startCommand(t, ['run', file], { env: { GLOWLINE_D_X_KEY: 'refused', SSL_CERT_FILE: certificate.cert } });
  await refused.says(/\{d\} shows as dashes, until it has --allow-network/);

  const args = ['run', file, '--allow-network', '--secrets', secrets];
  const untrusting = startCommand(t, args, { env: { GLOWLINE_D_X_KEY: 'k3y' } });
  for (const name of 'abd') await untrusting.says(new RegExp(`\\{${name}\\} has no value.*certificate`));
  const command = startCommand(t, args, { env: { GLOWLINE_D_X_KEY: 'k3y', SSL_CERT_FILE: certificate.cert } });
  await command.draws(/one one four two.*\n.*[█▀▄]/);
  await plain.stop();
  await command.says(/\{c\} has no value/);
  await plain.start();
  await plain.publish('shop/price', 'back', true);
  await command.draws(/four back/);
  assert.deepEqual([...new Set(feed.requests.map(({ headers }) => headers['x-key']))], ['k3y']);
  assert.equal(refused.child.exitCode, null);
  assert.ok(![command, untrusting].some(({ out, log }) => /sesame|k3y/.test(out + log) || out.includes('\x1b')));

  await startCommand(t, ['run', file, '--allow-network'], { env: { GLOWLINE_C_PASSWORD: 'wrong' } }).says(
    /Set GLOWLINE_A_PASSWORD[^]*\{c\} has no value. The broker refused/,
  );
});

test('the command on the Project tab and its link play as the browser does, in many languages', async ({ t }) => {
  const tags = ['de', 'fr', 'es', 'it', 'pl', 'ru', 'pt-BR', 'nl', 'sv', 'tr', 'cs', 'el'];
  const app = await openApp(t, { path: '?device=max7219', timezoneId: 'UTC' });
  await app.message.fill(tags.map((tag) => `{date dddd d mmmm lang=${tag}} {date mmmm lang=${tag}}`).join(' '));
  await app.openTab('Project');
  assert.equal(await app.field('Command').inputValue(), 'glowline run My-project.glowline.json --port /dev/ttyUSB0');
  await app.button('Copy a link').click();
  const command = startCommand(t, ['run', await app.field('Link').inputValue()]);
  await eventually(async () => assert.ok(command.out.includes(`${await app.preview.getAttribute('aria-label')}\n`), command.out.slice(0, 600)));

  const other = startCommand(t, ['run', scratchFile(t, projectJson([['Sign', 'max7219', '{weekday lang=yo} {weekday lang=es-CL}']]))]);
  await other.says(/“es-CL” is written as “es”[^]*“yo” is unknown, so English stands in/);
});

test('check names mistakes and addresses, and each kind of failure has its exit code', async ({ t }) => {
  const run = async (...args) => {
    const command = startCommand(t, args);
    return [await command.exit, command.out + command.log];
  };
  const fails = async (code, pattern, ...args) => {
    const [exit, said] = await run(...args);
    assert.match(said, pattern);
    assert.equal(exit, code, said);
  };
  const displays = [['A', 'max7219', '{price} {nobody}'], ['B', 'leddisp', 'Hi']];
  const good = scratchFile(t, projectJson(displays, { price: mqttValue('mqtt://127.0.0.1:1') }));
  await fails(0, /note: .*nobody[^]*\{price\} contacts mqtt:\/\/127.0.0.1:1 \(topic shop\/price\)\n {2}needs GLOWLINE_PRICE_PASSWORD/, 'check', good);
  await fails(0, /^Hall: a DCA2X16/, 'check', scratchFile(t, readFileSync(new URL('../../samples/link-v1.txt', import.meta.url))));
  await fails(3, /mistake in Zone 1, message 1: /, 'check', scratchFile(t, projectJson([['A', 'max7219', '{speed warp}']])));
  await fails(3, /not a Glowline project/, 'run', scratchFile(t, 'hello'));
  await fails(3, /Cannot read/, 'run', `${good}.absent`);
  await fails(2, /Say which display.*“A”, “B”/, 'run', good, '--port', good);
  await fails(2, /possible values: dca2x16/, 'show', '--device', 'led-label', '--port', good, 'Hi');
  await fails(2, /The message has a mistake/, 'show', '--device', 'max7219', '--port', good, '{speed warp}');
  await fails(4, /Cannot open/, 'show', '--device', 'max7219', '--port', good, 'Hi');
  await fails(4, /is not open/, 'show', '--device', 'max7219', '--port', `${good}.absent`, '--for', '1', 'Hi');
  await fails(0, /tty|COM|no serial ports/, 'ports');
});

test('WLED gets its LEDs and its rate back when the command ends', async ({ t }) => {
  const unit = await startModel(t, new Wled());
  const command = startCommand(t, ['show', '{colour blue}7', '--device', 'adalight', '--port', unit.path]);
  const until = (check) => eventually(async () => assert.ok(check(await unit.control('state'))));
  await until(({ baud, picture }) => baud === 921600 && picture[0].startsWith('BBBBB'));
  assert.equal(await command.stop(), 0);
  await until(({ baud, isLive }) => baud === 115200 && !isLive);
});
