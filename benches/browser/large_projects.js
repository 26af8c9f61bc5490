// What large projects cost: the command's memory, the page's memory over 200 edits, and the longest
// pause of the page while a long playlist is typed into.

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

import { projectJson, scratchFile, startCommand, wideProjectJson } from '../../tests/e2e/support/command.js';
import { openApp, withCleanUp } from '../../tests/e2e/support/index.js';
import { spread } from './support/figures.js';
import { watchPauses } from './support/page.js';

const EFFECTS = ['wipe-left', 'dissolve', 'drop', 'rain', 'iris-open', 'scroll-up', 'sparkle'];
const TICKS_IN_A_SECOND = Number(execFileSync('getconf', ['CLK_TCK']));

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const words = (seed, length) => times(length / 5, (index) => `Word${seed}x${index} `).join('').slice(0, length);
const pages = (count, text) => times(count, (page) => `{in ${EFFECTS[page % 7]}}{out ${EFFECTS[(page + 3) % 7]}}${text(page)}`).join('{page}');

/** MAX7219 displays with the same number of entries each. */
function playlists(displays, entries, entry, values) {
  const file = JSON.parse(projectJson(times(displays, (index) => [`Sign ${index}`, 'max7219', '']), values));
  file.project.displays.forEach((display, at) => (display.contents[0].entries = times(entries, (index) => entry(at * entries + index))));
  return JSON.stringify(file);
}

/** The most memory that the command has had, and its share of a core once it has started. */
async function runCommand(t, json) {
  const { child } = startCommand(t, ['run', scratchFile(t, json)], { from: 'release' });
  child.stdout.removeAllListeners('data').resume();
  const seconds = () => readFileSync(`/proc/${child.pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11, 13).reduce((sum, ticks) => sum + ticks / TICKS_IN_A_SECOND, 0);
  await sleep(5000);
  const before = seconds();
  await sleep(20_000);
  const megabytes = readFileSync(`/proc/${child.pid}/status`, 'utf8').match(/VmHWM:\s*(\d+)/)[1] / 1000;
  return `${megabytes.toFixed(1)} MB at most, ${((seconds() - before) * 5).toFixed(1)}% of a core`;
}

/** Runs in the page. */
function watchMemory() {
  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = async (...parts) => {
    const made = await instantiate(...parts);
    window.megabytes = () => (made.instance.exports.memory.buffer.byteLength / 1e6).toFixed(0);
    return made;
  };
}

async function openProject(t, json) {
  const app = await openApp(t, { before: watchMemory });
  await app.openTab('Project');
  await app.upload('Import…', 'large.json', json);
  await app.says(/^Opened/);
  return app;
}

async function counterPresses(t) {
  const app = await openProject(t, playlists(16, 32, (seed) => ({ message: `{score}${words(seed, 9000)}` }), { score: { counter: {} } }));
  const before = await app.page.evaluate('megabytes()');
  for (let press = 0; press < 200; press++) await app.button('Increase score').first().click();
  console.log(`page, 4.6 MB project: ${before} MB of wasm memory, and ${await app.page.evaluate('megabytes()')} MB after 200 counter presses`);
}

async function wideValues(t) {
  const app = await openProject(t, wideProjectJson(4));
  await app.shows(/WWW/);
  console.log(`page, 120 zones of long values in the widest font: ${await app.page.evaluate('megabytes()')} MB of wasm memory`);
}

async function pauses(t, name, text) {
  const app = await openProject(t, playlists(1, 16, (entry) => ({ message: pages(20, (page) => text(entry, page)) })));
  await app.openTab('Playlist');
  await app.message.press('Control+End');
  await sleep(3000);
  await app.page.evaluate(watchPauses);
  const longest = [];
  for (const key of 'abcdefghij') {
    await app.page.evaluate(() => (window.longest = 0));
    await app.page.keyboard.press(key);
    // Long enough for the gauge to be measured anew.
    await sleep(4000);
    longest.push(await app.page.evaluate(() => window.longest));
  }
  console.log(`page, longest pause after a key in 16 entries of 20 ${name} pages: ${spread(longest)}`);
}

execFileSync('scripts/lib/install_command.sh', ['release'], { stdio: 'inherit' });
for (const [name, json] of [
  ['16 displays of 32 entries of 10,000 characters', playlists(16, 32, (seed) => ({ message: words(seed, 10_000) }))],
  ['the same with turns of 0.5 s, so that each has played', playlists(16, 32, (seed) => ({ message: words(seed, 10_000), seconds: 0.5 }))],
  ['a simulated LedDisp that shows 12', projectJson([['Sign', 'leddisp', '12']])],
  ['a simulated MAX7219 that scrolls 12', projectJson([['Sign', 'max7219', '{scroll loop}{speed 25}12']])],
]) {
  await withCleanUp(async (t) => console.log(`command, ${name}: ${await runCommand(t, json)}`));
}
await withCleanUp(counterPresses);
await withCleanUp(wideValues);
await withCleanUp((t) => pauses(t, 'different', (entry, page) => `No ${entry}.${page}`));
await withCleanUp((t) => pauses(t, 'recurring', () => 'Sale'));
