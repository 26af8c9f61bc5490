// A sign that is run from elsewhere, and the phones that do it.

import assert from 'node:assert/strict';

import jsQR from 'jsqr';

import { openApp } from './app.js';
import { projectJson, scratchFile, startCommand } from './command.js';
import { eventually } from './wait.js';

export const [TOKEN, PASSWORD] = ['t0k3n+/=', 'open sesame'];

export const VALUES = {
  home: { counter: { lowest: 0, highest: 9999 } },
  game: { timer: { 'length-ms': 600_000 } },
  team: { typed: 'Owls' },
};
const HORN = { buttons: [{ label: 'Goal', actions: ['/add home 10', '/notify GOAL'] }] };

export const gameJson = ({ device = 'max7219', message = '{team} {home} {game}', values = VALUES, ...more } = {}) =>
  projectJson([['Hall', device, message]], values, { controls: [HORN], ...more });

/** Runs a project with `--serve`, and adds its `url`, `page`, `request`, `act` and `state` to the command. */
export async function serve(t, { file = scratchFile(t, gameJson()), port = 0, args = [], env = {}, from } = {}) {
  const command = startCommand(t, ['run', file, '--serve', String(port), ...args], { from, env: { GLOWLINE_TOKEN: TOKEN, ...env } });
  await command.says(/Serving the remote at/);
  const [url] = command.log.match(/http:\S+/);
  const request = (path, options) => fetch(url + path, { headers: { authorization: `Bearer ${TOKEN}` }, ...options });
  return Object.assign(command, {
    url,
    page: `${url}#token=${encodeURIComponent(TOKEN)}`,
    request,
    act: (body) => request('actions', { method: 'POST', body }),
    state: async () => (await request('state')).json(),
  });
}

/** A browser of its own, with a small touch screen. */
export async function openPhone(t, url) {
  const phone = await openApp(t, { path: null, viewport: { width: 360, height: 740 }, hasTouch: true });
  await phone.page.goto(url);
  phone.reads = (label, text) => phone.page.getByRole('button', { name: new RegExp(`^Set ${label}, now ${text}$`) }).waitFor();
  phone.box = (name) => phone.page.getByRole('textbox', { name, exact: true });
  phone.signIn = async (password = PASSWORD) => {
    await phone.field('Password').fill(password);
    await phone.press('Connect');
  };
  return phone;
}

/** Enters the broker on the Remote tab, for the sign `hall`. */
export async function addBroker(app, url) {
  await app.openTab('Remote');
  await app.press('Add a broker');
  for (const [label, text] of [['Address', url], ['User name', 'sign'], ['Password', PASSWORD], ['Sign’s ID', 'hall']]) await app.enter(label, text);
  await app.press('Save');
}

export const brokerReports = (app, pattern) => eventually(async () => assert.match(await app.page.getByRole('status', { name: 'Broker' }).innerText(), pattern));

/** Reads a QR code with a scanner that is not ours. `isDark` is asked for each module. */
export function scan(modules, isDark) {
  const [zoom, margin] = [4, 4];
  const side = (modules + 2 * margin) * zoom;
  const module = (pixel) => Math.floor(pixel / zoom) - margin;
  const pixels = Uint8ClampedArray.from({ length: 4 * side * side }, (_, at) => (isDark(module((at >> 2) % side), module((at >> 2) / side)) ? 0 : 255));
  return jsQR(pixels, side, side, { inversionAttempts: 'dontInvert' })?.data;
}
