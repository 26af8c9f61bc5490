// A computer for the scripts to set up. Its PATH has only stubs and a few harmless tools, so
// nothing real is installed or fetched.

import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const TOOLS = 'bash cat chmod cp dirname env find gzip id ln mkdir mktemp mv rm sed sort tar'.split(' ');
const toolPaths = execFileSync('bash', ['-c', 'type -P "$@"', '-', ...TOOLS], { encoding: 'utf8' }).split('\n');

export const readProjectFile = (path) => readFileSync(join(ROOT, path), 'utf8');

/** `offers` holds apt's packages with their versions, and `commands` the stubs' shell code. */
export function computer(t, { offers = {}, commands = {} } = {}) {
  const home = mkdtempSync(join(tmpdir(), 'glowline-'));
  t.after(() => rmSync(home, { recursive: true }));
  const [bin, log] = [join(home, 'bin'), join(home, 'calls')];
  mkdirSync(bin);
  TOOLS.forEach((name, index) => symlinkSync(toolPaths[index], join(bin, name)));

  function stub(path, code) {
    const file = join(home, path);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, `#!/bin/sh\necho "\${0##*/} $*" >>"$HOME/calls"\n${code}\n`, { mode: 0o755 });
    return file;
  }

  const candidates = Object.entries(offers).map(([name, version]) => `${name}) echo "  Candidate: ${version}";;`);
  const usual = {
    sudo: 'exec "$@"',
    'apt-get': '',
    'apt-cache': `case $2 in ${candidates.join(' ')} *) echo "  Candidate: (none)";; esac`,
    cc: '',
    socat: '',
  };
  for (const [name, code] of Object.entries({ ...usual, ...commands })) stub(`bin/${name}`, code);

  /** Runs shell code after tools.sh, and tells which stubs it called and what apt was to install. */
  function run(code, variables = {}) {
    writeFileSync(log, '');
    const env = { HOME: home, PATH: bin, ...variables };
    const script = `set -euo pipefail; . scripts/lib/tools.sh; ${code}`;
    const result = spawnSync(join(bin, 'bash'), ['-c', script], { cwd: ROOT, env, encoding: 'utf8' });
    const calls = readFileSync(log, 'utf8');
    const installed = [...calls.matchAll(/^apt-get install.*recommends (.*)/gm)].flatMap(([, all]) => all.split(' '));
    return { ...result, calls, installed };
  }
  return { home, stub, run };
}
