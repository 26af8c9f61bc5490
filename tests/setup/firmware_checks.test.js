import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';

import { readProjectFile } from './computer.js';

const LIB = fileURLToPath(new URL('../../scripts/lib', import.meta.url));
const COMMIT = 'git add --all; git -c user.name=test -c user.email= -c commit.gpgsign=false commit --quiet -m Change';
const RECORD = 'checksums >firmware/images.cksum';

/** A repository whose released firmware is 1.9. @param {import('node:test').TestContext} t */
function released(t) {
  const cwd = mkdtempSync(join(tmpdir(), 'glowline-'));
  t.after(() => rmSync(cwd, { recursive: true }));

  /** @param {string} path @param {string} text */
  function write(path, text) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  /** @param {string} version */
  const setVersion = (version) =>
    write('firmware/logic/mod.rs', readProjectFile('firmware/logic/mod.rs').replace(/(?<=const VERSION: .* = ).*;/, `${version};`));
  /** @param {string} code */
  function run(code) {
    const script = `set -euo pipefail; . "$LIB/tools.sh"; . "$LIB/firmware_checks.sh"; RELEASED_COMMIT=release; ${code}`;
    return spawnSync('bash', ['-c', script], { cwd, env: { PATH: process.env.PATH, HOME: cwd, LIB }, encoding: 'utf8' });
  }

  setVersion('[1, 9]');
  for (const path of ['firmware/label.hex', 'firmware/avr/src/lib.rs', 'scripts/lib/outline.js']) write(path, 'old');
  assert.equal(run(`git init --quiet; ${RECORD}; ${COMMIT}; git tag release`).stderr, '');
  return { write, setVersion, run };
}

/** @param {{ status: number | null, stderr: string }} result @param {RegExp} reason */
function fails({ status, stderr }, reason) {
  assert.equal(status, 1, stderr);
  assert.match(stderr, reason);
}

test('any new, changed or deleted file of the firmware needs new images and a new VERSION', (t) => {
  for (const change of [
    'echo new >firmware/avr/src/lib.rs',
    'echo new >firmware/label.hex',
    'echo new >firmware/avr/build.rs',
    'mkdir -p firmware/logic/a/b; echo new >firmware/logic/a/b/table.bin',
    'rm firmware/avr/src/lib.rs',
  ]) {
    const { run } = released(t);
    fails(run(`${change}; refuse_old_images`), /older than their source/);
    assert.equal(run(`${RECORD}; refuse_old_images`).status, 0);
    fails(run('refuse_old_version'), /^firmware\/.*since firmware 1\.9 was released\. Raise VERSION/s);
    fails(run(`${COMMIT}; refuse_old_version`), /Raise VERSION/);
  }
});

test('only a higher VERSION will do', (t) => {
  const { setVersion, run } = released(t);
  const statuses = ['[1, 8]', '[0, 10]', 'NEXT', '[1, 10]', '[2, 0]'].map((version) => {
    setVersion(version);
    return run('refuse_old_version').status;
  });
  assert.deepEqual(statuses, [1, 1, 1, 0, 0]);
});

test('a change to the outliner needs a new build, but no new VERSION if the images stay the same', (t) => {
  const { write, run } = released(t);
  write('src/lib.rs', 'new');
  write('firmware/avr/target/leftover', 'new');
  assert.equal(run('refuse_old_images; refuse_old_version').status, 0);
  write('scripts/lib/outline.js', 'new');
  fails(run('refuse_old_images'), /older than their source/);
  assert.equal(run(`${RECORD}; refuse_old_images; refuse_old_version`).status, 0);
});
