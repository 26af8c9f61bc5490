// Shows pseudo-terminals to an unmodified Chromium as USB serial ports that are already granted.

import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const VENDOR = 0x1209;

export const canFakePorts = spawnSync('unshare', ['--map-root-user', '--mount', 'true']).status === 0;

/** Writes the part of sysfs in which Chromium looks for ports. */
export function writePortTree(tree, units) {
  mkdirSync(join(tree, 'class/tty'), { recursive: true });
  mkdirSync(join(tree, 'devices/virtual/tty'), { recursive: true });
  for (const [index, { path, product }] of units.entries()) {
    const device = `devices/virtual/tty/ttyLED${index}`;
    const properties = {
      SUBSYSTEM: 'tty',
      MAJOR: 4,
      // The one number that every kernel gives to a serial driver, which is what Chromium asks.
      MINOR: 64,
      DEVNAME: path,
      ID_VENDOR_ID: VENDOR.toString(16),
      ID_MODEL_ID: product.toString(16).padStart(4, '0'),
      ID_MODEL_ENC: 'Bench',
      ID_SERIAL_SHORT: `B${index}`,
    };
    mkdirSync(join(tree, device));
    writeFileSync(join(tree, device, 'uevent'), Object.entries(properties).map((pair) => `${pair.join('=')}\n`).join(''));
    symlinkSync('../../../../class/tty', join(tree, device, 'subsystem'));
    symlinkSync(`../../${device}`, join(tree, `class/tty/ttyLED${index}`));
  }
}

/** Grants the ports to these sites, in a new profile. */
export function writeGrants(profile, urls, units) {
  const chosen = units.map(({ product }, index) => ({
    name: 'Bench',
    vendor_id: VENDOR,
    product_id: product,
    serial_number: `B${index}`,
  }));
  const serial_chooser_data = Object.fromEntries(urls.map((url) => [`${new URL(url).origin},*`, { setting: { 'chosen-objects': chosen } }]));
  mkdirSync(join(profile, 'Default'), { recursive: true });
  writeFileSync(
    join(profile, 'Default/Preferences'),
    JSON.stringify({ profile: { content_settings: { exceptions: { serial_chooser_data } } } }),
  );
}
