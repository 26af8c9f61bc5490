// The installed `glowline` command, and projects for it.

import { spawn } from 'node:child_process';
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { ROOT } from './site.js';
import { eventually } from './wait.js';

/** `from` names a folder that scripts/lib/install_command.sh has installed to. */
export const commandPath = (from = 'package') => join(ROOT, 'target/installed', from, 'bin/glowline');

/** With `unread`, its pipes fill up. */
export function startCommand(t, args, { from, env = {}, unread = false } = {}) {
  const child = spawn(commandPath(from), args, { env: { TZ: 'UTC', ...env } });
  t.after(() => child.kill('SIGKILL'));
  const command = {
    child,
    out: '',
    log: '',
    exit: once(child, unread ? 'exit' : 'close').then(([code]) => code),
    send: (lines) => child.stdin.write(lines),
    /** Gives its exit code. */
    stop: () => child.kill('SIGTERM') && command.exit,
    says: (pattern) => eventually(() => assert.match(command.log, pattern)),
    /** Waits for a picture that is drawn from now on, or was the last. */
    draws(pattern) {
      const from = Math.max(0, command.out.lastIndexOf(', showing: '));
      return eventually(() => assert.match(command.out.slice(from), pattern));
    },
  };
  if (unread) return command;
  child.stdout.setEncoding('utf8').on('data', (text) => (command.out += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (command.log += text));
  return command;
}

/** A project's JSON, from displays given as `[name, device, message]`. */
export function projectJson(displays, values = {}, more = {}) {
  const display = ([name, device, message], index) => {
    const setup = typeof device === 'string' ? { [device]: {} } : device;
    return { id: index + 1, name, device: setup, brightness: 80, contents: { 0: { entries: [{ message }] } } };
  };
  const named = Object.entries(values).map(([name, source]) => ({ name, source }));
  return JSON.stringify({ format: 'glowline-project', version: more.broker ? 3 : more.controls ? 2 : 1, project: { name: 'Test', displays: displays.map(display), values: named, ...more } });
}

/** Displays of 30 zones, each of which shows 64 values of 500 letters that are 32 columns wide. */
export function wideProjectJson(displays) {
  const names = Array.from({ length: 64 }, (_, index) => `v${index}`);
  const file = JSON.parse(projectJson([], Object.fromEntries(names.map((name) => [name, { typed: 'W'.repeat(500) }]))));
  const zones = Array.from({ length: 30 }, (_, id) => ({ id, name: `Z${id}`, line: 1, start: 5 * id, part: { matrix: { columns: 5, rows: 7 } } }));
  const content = { entries: [{ message: `{font wide}${names.map((name) => `{${name}}`).join('')}` }] };
  const contents = Object.fromEntries(zones.map(({ id }) => [id, content]));
  file.project.displays = Array.from({ length: displays }, (_, index) => ({ id: index + 1, name: `D${index}`, device: { dca2x16: { zones } }, brightness: 80, contents }));
  file.project.fonts = { fonts: [{ name: 'wide', rows: 7, spacing: 1, glyphs: [`W ${'55'.repeat(32)}`] }] };
  return JSON.stringify(file);
}

export function scratchFile(t, contents) {
  const folder = mkdtempSync(join(tmpdir(), 'glowline-'));
  t.after(() => rmSync(folder, { recursive: true, force: true }));
  writeFileSync(join(folder, 'file'), contents);
  return join(folder, 'file');
}
