import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, constants, mkdtempSync, openSync, rmSync } from 'node:fs';
import { join } from 'node:path';

import { eventually } from './wait.js';

// Chromium claims a port with TIOCEXCL. A real port forgets that when it is closed, but a
// pseudo-terminal would refuse to open again, so this keeps sending TIOCNXCL.
const RELEASE_CLAIMS = 'select undef, undef, undef, 0.02 while ioctl STDIN, 0x540D, 0';
// By TCGETS2, since stty does not know a rate that has been set as a number, as the command does.
const PRINT_BAUD = 'ioctl STDIN, 0x802C542A, $settings = ""; print unpack "x40 L", $settings';

/**
 * A pseudo-terminal at `path`, which gives `onBytes` what the host writes.
 * Without `releasesClaims`, Chromium can open it only once.
 */
export async function plugCable(t, onBytes, { releasesClaims = true } = {}) {
  // udev insists on a path in /dev, and a link there can outlive one pseudo-terminal.
  const folder = mkdtempSync('/dev/shm/glowline-');
  let relay, terminal;
  const cable = {
    path: join(folder, 'tty'),
    baud: () => Number(execFileSync('perl', ['-e', PRINT_BAUD], { stdio: [terminal] })),
    /** Makes the host's writes wait, as a stuck adapter does, or lets them go on. */
    stall: (isStalled) => execFileSync('perl', ['-MPOSIX', '-e', `tcflow 0, ${isStalled ? 'TCOOFF' : 'TCOON'}`], { stdio: [terminal] }),
    send: (bytes) => relay?.stdin.write(bytes),

    async plug() {
      relay = spawn('socat', [`PTY,rawer,link=${cable.path}`, 'STDIO'], { stdio: ['pipe', 'pipe', 'ignore'] });
      relay.stdin.on('error', () => {});
      relay.stdout.on('data', (bytes) => relay && onBytes(bytes));
      terminal = await eventually(() => openSync(cable.path, constants.O_RDWR | constants.O_NOCTTY));
      if (releasesClaims) spawn('perl', ['-e', RELEASE_CLAIMS], { stdio: [terminal, 'ignore', 'inherit'] });
    },

    async unplug() {
      const pulled = relay;
      relay = undefined;
      if (!pulled?.kill()) return;
      await once(pulled, 'close');
      closeSync(terminal);
    },
  };
  t.after(async () => {
    await cable.unplug();
    rmSync(folder, { recursive: true, force: true });
  });
  await cable.plug();
  return cable;
}
