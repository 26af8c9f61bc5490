// The optimised command while it serves: from a press on a phone to the wire, its memory, and how far
// it falls behind a flood.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

import { projectJson, scratchFile, startCommand } from '../../tests/e2e/support/command.js';
import { floodedValues, floodMessage, startBroker } from '../../tests/e2e/support/feeds.js';
import { eventually, openApp, startEmulator, withCleanUp } from '../../tests/e2e/support/index.js';
import { addBroker, brokerReports, gameJson, openPhone, PASSWORD, serve } from '../../tests/e2e/support/remote.js';
import { isRoutine } from './support/dca2x16.js';
import { spread } from './support/figures.js';

const PRESSES = 60;
const [FLOOD_SECONDS, MESSAGES_A_SECOND] = [20, 2000];
const ENV = { GLOWLINE_BROKER_PASSWORD: PASSWORD };
const GAME = { device: 'dca2x16', message: '{home}' };

const now = () => performance.timeOrigin + performance.now();
const peak = ({ child }) => `${(readFileSync(`/proc/${child.pid}/status`, 'utf8').match(/VmHWM:\s*(\d+)/)[1] / 1024).toFixed(1)} MB at the peak`;

async function timePresses(name, phone, unit) {
  await phone.reports(/^Connected/);
  await phone.page.evaluate(() => addEventListener('click', ({ timeStamp }) => (window.pressedAt = performance.timeOrigin + timeStamp), true));
  const delays = [];
  for (let press = 0; press < PRESSES; press++) {
    await sleep(500 + ((press * 37) % 100));
    await phone.press('Home +1');
    const pressedAt = await phone.page.evaluate(() => window.pressedAt);
    delays.push((await eventually(() => unit.writes.find(({ at, bytes }) => at > pressedAt && !isRoutine(bytes)).at)) - pressedAt);
  }
  console.log(`From a press to the wire, ${name}: ${spread(delays)}`);
}

async function openBrokerPhone(t, site, broker) {
  const phone = await openPhone(t, `${site.url}remote.html#broker=${broker.url}&sign=hall&user=sign`);
  await phone.signIn();
  return phone;
}

async function pressesOnCommand(t) {
  const [broker, unit] = [await startBroker(t, PASSWORD), await startEmulator(t, 'dca2x16', ['--area', '0101'])];
  const file = scratchFile(t, gameJson({ ...GAME, broker: { url: broker.plainUrl, username: 'sign', 'sign-id': 'hall' } }));
  const sign = await serve(t, { file, from: 'release', args: ['--port', unit.path, '--allow-network'], env: ENV });
  const phone = await openPhone(t, sign.page);
  await timePresses('over HTTP', phone, unit);
  await timePresses('through a broker to the command', await openBrokerPhone(t, phone.site, broker), unit);
}

async function pressesOnTab(t) {
  const [broker, unit] = [await startBroker(t, PASSWORD), await startEmulator(t, 'dca2x16', ['--area', '0101'])];
  const app = await openApp(t, { units: [unit] });
  await app.drop('game.json', gameJson(GAME));
  await app.says(/^Opened/);
  await addBroker(app, broker.url);
  await app.press('Run');
  await app.connect();
  await brokerReports(app, /Taking actions/);
  await timePresses('through a broker to a tab', await openBrokerPhone(t, app.site, broker), unit);
}

async function memoryWhileServing(t) {
  const broker = await startBroker(t, PASSWORD);
  const message = 'This text keeps scrolling, with {home} and {time hh:mm:ss} in it';
  const sign = await serve(t, { file: scratchFile(t, gameJson({ message })), from: 'release', args: ['--allow-network', '--broker', broker.plainUrl.replace('//', '//sign@')], env: ENV });
  const streams = await Promise.all(Array.from({ length: 32 }, () => sign.request('events')));
  // Half of them never read.
  for (const { body } of streams.slice(16)) body.pipeTo(new WritableStream()).catch(() => {});
  const end = Date.now() + 60_000;
  const hammer = async () => {
    while (Date.now() < end) await Promise.all([sign.act('/add home 1'), sign.request('state')].map(async (it) => (await it).text()));
  };
  await Promise.all(Array.from({ length: 8 }, hammer));
  console.log(`Serving ${streams.length} streams and a minute's flood of requests: ${peak(sign)}`);
}

async function flood(t) {
  const [broker, unit] = [await startBroker(t, PASSWORD), await startEmulator(t, 'dca2x16', ['--area', '0101'])];
  const project = projectJson([['Sign', 'dca2x16', '{v63}']], floodedValues(broker.plainUrl), { broker: { url: broker.plainUrl, username: 'sign', 'sign-id': 'hall' } });
  const command = startCommand(t, ['run', scratchFile(t, project), '--port', unit.path, '--allow-network'], { from: 'release', env: ENV });
  const publisher = await broker.client();
  await command.says(/Connected/);
  // Each second has a word of its own, from the first of its messages on.
  const [start, words] = [now(), []];
  for (let sent = 0; sent < FLOOD_SECONDS * MESSAGES_A_SECOND; await sleep(5)) {
    const second = Math.floor(sent / MESSAGES_A_SECOND);
    words[second] ??= { text: String.fromCharCode(70 + second).repeat(5), at: now() };
    const message = floodMessage(words[second].text);
    for (; sent < ((now() - start) / 1000) * MESSAGES_A_SECOND; sent++) publisher.publish('flood', message);
  }
  assert.ok(now() - start < (FLOOD_SECONDS + 1) * 1000, 'the publisher fell behind');
  const delays = await eventually(() => words.map(({ text, at }) => unit.writes.find(({ bytes }) => bytes.includes(text.slice(2))).at - at));
  console.log(`From publishing to the wire, in a flood: ${spread(delays)}; ${peak(command)}`);
}

execFileSync('scripts/lib/install_command.sh', ['release'], { stdio: 'inherit' });
for (const measure of [pressesOnCommand, pressesOnTab, memoryWhileServing, flood]) await withCleanUp(measure);
