// The command when it is left alone: one fault stops nothing else, and a restart loses nothing.

import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

import { projectJson, scratchFile, startCommand } from './support/command.js';
import { floodedValues, floodMessage, serveJson, startBroker } from './support/feeds.js';
import { eventually, openApp, startEmulator, test } from './support/index.js';

const PASSWORD = 'sesame';

const sign = (message, values) => projectJson([['Sign', 'max7219', message]], values);
const pushed = (url, topic) => ({ mqtt: { url, topic, username: 'sign' } });
const passwords = (values) => Object.fromEntries(Object.keys(values).map((name) => [`GLOWLINE_${name.toUpperCase()}_PASSWORD`, PASSWORD]));
const follow = (t, message, values) => startCommand(t, ['run', scratchFile(t, sign(message, values)), '--allow-network'], { env: passwords(values) });

test('a port that takes no bytes holds up no other display, and comes back', async ({ t }) => {
  const [stuck, healthy] = [await startEmulator(t, 'dca2x16'), await startEmulator(t, 'dca2x16')];
  const file = scratchFile(t, projectJson([['A', 'dca2x16', '{n}'], ['B', 'dca2x16', '{n}']]));
  const command = startCommand(t, ['run', file, '--port', `A=${stuck.path}`, '--port', `B=${healthy.path}`]);
  const reads = (unit, text) => eventually(async () => assert.equal((await unit.control('state')).text.trim(), text));
  command.send('n=0\n');
  await reads(stuck, '0');
  stuck.stall(true);
  for (let count = 1; count <= 30; count++) {
    command.send(`n=${count}\n`);
    await reads(healthy, String(count));
  }
  // A loop that waited for the port would get one change out for each of its time-outs.
  assert.ok((command.log.match(/Waiting for it/g) ?? []).length < 5, command.log);
  await command.says(/Waiting for it/);
  stuck.stall(false);
  await reads(stuck, '30');
  stuck.stall(true);
  command.send('n=31\n');
  assert.equal(await command.stop(), 0);
});

test('while nobody reads its output or its log, it plays on and stops when it is told', async ({ t }) => {
  const mistakes = Array.from({ length: 32 }, () => ({ message: `{speed ${'w'.repeat(30)}}`.repeat(50) }));
  const project = JSON.parse(projectJson([['A', { max7219: { modules: 32 } }, '{stopwatch s.fff}'], ['B', 'max7219', '']], { n: { counter: {} } }));
  project.project.displays[1].contents[0].entries = mistakes;
  for (const [options, stop] of [[[], (command) => command.child.kill('SIGTERM')], [['--for', '5'], () => {}]]) {
    const file = scratchFile(t, JSON.stringify(project));
    const command = startCommand(t, ['run', file, ...options], { unread: true });
    command.send('/add n 7\n');
    await eventually(() => assert.match(readFileSync(`${file}.state.json`, 'utf8'), /"count": 7/));
    stop(command);
    assert.equal(await command.exit, 0);
  }
});

test('a huge message costs one value, and in a flood the newest wins', async ({ t }) => {
  const broker = await startBroker(t, PASSWORD);
  await broker.publish('camera/door', Buffer.alloc(3_000_000, 'x'), true);
  await broker.publish('price', '2.50', true);
  const shop = follow(t, '{price}', { any: pushed(broker.plainUrl, 'camera/#'), price: pushed(broker.plainUrl, 'price') });
  await shop.says(/\{any\} has no value. A message was larger than 64 KB/);
  await shop.draws(/showing: 2.50/);

  const [command, publisher] = [follow(t, '{v0} {v63}', floodedValues(broker.plainUrl)), await broker.client()];
  await broker.publish('flood', floodMessage(0), true);
  await command.draws(/showing: 0 0/);
  // Mosquitto drops what is more than 1,000 messages ahead of a client.
  for (let count = 1; count <= 4000; count++) {
    publisher.publish('flood', floodMessage(count));
    if (count % 800 === 0) await command.draws(new RegExp(`showing: ${count} ${count}`));
  }
  assert.equal(await command.stop(), 0);
});

test('the page also takes a huge message and a flood, and both give up a silent broker', async ({ t }) => {
  const broker = await startBroker(t, PASSWORD);
  // Mosquitto 2.0 sends 40 KB a second over WebSocket.
  await broker.publish('camera/door', Buffer.alloc(100_000, 'x'), true);
  const command = follow(t, '{price}', { price: pushed(broker.plainUrl, 'price') });
  const before = `localStorage['glowline/settings'] ??= '${JSON.stringify({ passwords: { [`${broker.url} sign`]: PASSWORD } })}'`;
  const app = await openApp(t, { path: '?device=max7219', before });
  await app.drop('sign.json', sign('{price} {any}', { any: pushed(broker.url, 'camera/#'), price: pushed(broker.url, 'price') }));
  await app.press('Allow price', 'Allow any');
  await app.says(/larger than 64 KB/);
  const publisher = await broker.client();
  for (let count = 1; count <= 200; count++) publisher.publish('price', String(count), { retain: true });
  await app.shows(/showing: 200/);
  await command.draws(/showing: 200/);

  broker.freeze();
  await app.shows(/showing: -/);
  await command.says(/\{price\} has no value. There was no answer in time/);
});

test('a request to a server that hangs ends at its time-out', async ({ t }) => {
  const feed = await serveJson(t, 1);
  feed.answer = () => {};
  follow(t, '{v}', { v: { json: { url: feed.url, 'timeout-seconds': 1, 'interval-seconds': 1 } } });
  await eventually(() => assert.ok(feed.requests[1] && feed.requests[0].socket.destroyed));
});

test('it logs mistakes, knows old names of time zones, and reloads a file that looks the same', async ({ t }) => {
  const json = (letter) => projectJson([['A', 'max7219', `${letter} {time zone=Asia/Calcutta} {time}`], ['B', 'max7219', '{countdown 13-45}']]);
  const [file, other] = [scratchFile(t, json('X')), scratchFile(t, json('Y'))];
  for (const path of [file, other]) utimesSync(path, 1e9, 1e9);
  const zones = join(dirname(file), 'zones');
  mkdirSync(zones);
  // The least that a zone's file can be: UTC, in version 1 of the format.
  writeFileSync(join(zones, 'UTC'), Buffer.concat([Buffer.from('TZif'), Buffer.alloc(35), Buffer.from([1, 0, 0, 0, 4]), Buffer.alloc(6), Buffer.from('UTC\0')]));
  const command = startCommand(t, ['run', file], { env: { TZDIR: zones, TZ: 'Asia/Calcutta' } });
  await command.says(/B: mistake in Zone 1, message 1: /);
  await eventually(() => assert.match(command.out, /showing: X (\d+:\d+) \1/));
  renameSync(other, file);
  await eventually(() => assert.match(command.out, /showing: Y/));
});

test('counts, times, texts and the light survive a restart, a kill and a reload', async ({ t }) => {
  const values = { home: { counter: {} }, game: { timer: { 'length-ms': 600_000 } }, team: { typed: 'A' }, rest: { typed: 'B' } };
  const file = scratchFile(t, sign('{home} {game} {team} {rest}', values));
  const state = `${file}.state.json`;
  let command = startCommand(t, ['run', file]);
  await command.draws(/showing: 0 10:00 A B/);
  await command.stop();
  assert.ok(!existsSync(state));

  command = startCommand(t, ['run', file]);
  await command.draws(/showing/);
  // As a logout does to a command under nohup.
  command.child.kill('SIGHUP');
  command.send('game=9:43\nteam=Zoë\n/brightness 40\n');
  for (let count = 1; count <= 30; count++) {
    command.send('/add home 1\n');
    await command.draws(new RegExp(`showing: ${count} `));
  }
  await command.stop();

  writeFileSync(file, sign('{home} {game} {team} {rest}', { ...values, rest: { typed: 'C' } }));
  command = startCommand(t, ['run', file]);
  await command.draws(/showing: 30 9:43 Zoë C/);
  command.send('/start game\n');
  await eventually(() => assert.match(readFileSync(state, 'utf8'), /"running-since-ms": \d[^]*brightness 40/));
  command.child.kill('SIGKILL');
  await startCommand(t, ['run', file]).draws(/showing: 30 9:[0-3]\d Zoë C/);
});

test('a state file that is damaged is kept, and one that cannot be written stops nothing', async ({ t }) => {
  const file = scratchFile(t, sign('{n}', { n: { counter: {} } }));
  writeFileSync(`${file}.state.json`, '{"format": "glowline-st');
  await startCommand(t, ['run', file]).says(/The state file did not open.*damaged.*It is kept as/);
  assert.ok(readdirSync(dirname(file)).some((name) => name.includes('.unread-')));

  const command = startCommand(t, ['run', file, '--state', join(dirname(file), 'absent', 'state.json')]);
  command.send('/add n 1\n');
  await command.says(/Cannot write .*Choose a file with --state/);
  await command.draws(/showing: 1/);
  for (const wrong of [file, scratchFile(t, 'KEY=1')]) assert.equal(await startCommand(t, ['run', file, '--state', wrong]).exit, 2);
});
