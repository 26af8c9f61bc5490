import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { after } from 'node:test';
import { fileURLToPath } from 'node:url';

import { chromium } from 'playwright-core';

import { drawSeldom } from './frames.js';
import { canFakePorts, writeGrants, writePortTree } from './ports.js';
import { serveSite } from './site.js';

const WRAPPER = fileURLToPath(new URL('chromium_with_ports.sh', import.meta.url));
const PAGE_OPTIONS = { viewport: { width: 1100, height: 800 }, serviceWorkers: 'block' };

/** A benchmark gets the browser as it comes, and never a used one. */
const IS_TEST = 'NODE_TEST_CONTEXT' in process.env;
const FEATURES = {
  /** Each window would load the address bar's pop-ups, and start a renderer in reserve. */
  FEATURES_OFF: 'WebUIOmniboxPopup,WebUIOmniboxAimPopup,PreloadTopChromeWebUI,SpareRendererForSitePerProcess',
  FEATURES_ON: 'NetworkServiceInProcess2',
};
/** Chromium would emulate a graphics card, and animate its own tabs and toolbar. */
const LEAN = ['--disable-gpu', '--disable-software-rasterizer', '--in-process-gpu', '--animation-duration-scale=0'];

/** The browser that the tests of one process share, once one of them has asked for it. */
let shared;
const cleanUps = [];
if (IS_TEST) {
  after(async () => {
    for (const cleanUp of cleanUps) await cleanUp();
  });
}

/**
 * Gives a blank page and a site that has nothing stored, and has been granted the ports of `units`.
 * The browser is the shared one if that will do, unless `ownProfile` is set. Other options are
 * Playwright's, for a context.
 */
export async function openPage(t, { site, units = [], args = [], ownProfile = !IS_TEST, ...options } = {}) {
  const isUsual = units.length === 1 && !site && Object.keys(options).length === 0;
  const canShare = !ownProfile && args.length === 0 && (units.length === 0 || isUsual);
  if (canShare) shared ??= launchShared({ after: (cleanUp) => cleanUps.push(cleanUp) });
  if (canShare && isUsual) return (await shared).openWithPort(t, units[0]);

  site ??= await serveSite(t);
  if (canShare) return { site, page: await (await shared).openIncognito(t, options) };
  return { site, page: (await launch(t, [site.url], units, args, options)).pages()[0] };
}

/**
 * Chromium reads its ports and their grants as it starts. So the shared browser has one port, which is
 * a link to the present test's, and that is granted to many origins, of which each test takes a new one.
 */
async function launchShared(owner) {
  // While this holds the number, no other process is given it, and it stays free at the other addresses.
  const reservation = createServer().listen(0, '127.0.0.1').unref();
  await once(reservation, 'listening');
  const { port } = reservation.address();
  const hosts = Array.from({ length: 250 }, (_, index) => `127.0.0.${index + 2}`);

  const folder = mkdtempSync(canFakePorts ? '/dev/shm/glowline-' : join(tmpdir(), 'glowline-'));
  const link = { path: join(folder, 'tty'), product: 1 };
  owner.after(() => rmSync(folder, { recursive: true }));
  const profile = await launch(owner, hosts.map((host) => `http://${host}:${port}`), canFakePorts ? [link] : []);

  return {
    async openWithPort(t, unit) {
      rmSync(link.path, { force: true });
      symlinkSync(unit.path, link.path);
      // The first tab stays, because the browser would end with it.
      t.after(() => Promise.all(profile.pages().slice(1).map((page) => page.close())));
      return { site: await serveSite(t, { host: hosts.shift(), port }), page: await profile.newPage() };
    },

    async openIncognito(t, options) {
      const context = await profile.browser().newContext({ ...PAGE_OPTIONS, ...options });
      t.after(() => context.close());
      await context.addInitScript(drawSeldom);
      return context.newPage();
    },
  };
}

/** Starts a browser that lists the ports of `units` and no others, and has granted them to `urls`. */
async function launch(t, urls, units, args = [], options = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'glowline-'));
  const [profile, tree] = [join(folder, 'profile'), join(folder, 'sys')];
  writeGrants(profile, urls, units);
  writePortTree(tree, units);
  const context = await chromium.launchPersistentContext(profile, {
    executablePath: canFakePorts || units.length > 0 ? WRAPPER : findChromium(),
    env: { ...process.env, CHROMIUM: findChromium(), PORT_TREE: tree, ...(IS_TEST && FEATURES) },
    args: IS_TEST ? [...LEAN, ...args] : args,
    ...PAGE_OPTIONS,
    ...options,
  });
  t.after(async () => {
    await context.close();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  });
  if (IS_TEST) await context.addInitScript(drawSeldom);
  return context;
}

function findChromium() {
  const places = ['google-chrome', 'chromium'].flatMap((name) =>
    process.env.PATH.split(delimiter).map((folder) => join(folder, name)),
  );
  const found = process.env.CHROMIUM || places.find(existsSync);
  if (!found) throw new Error('Chromium is not on PATH. Set CHROMIUM to where it is.');
  return found;
}
