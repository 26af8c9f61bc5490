import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

import { chromium } from '@playwright/test';

import { drawSeldom } from './frames.js';
import { canFakePorts, writeGrants, writePortTree } from './ports.js';
import { serveSite } from './site.js';

const WRAPPER = fileURLToPath(new URL('chromium_with_ports.sh', import.meta.url));
const PAGE_OPTIONS = { viewport: { width: 1100, height: 800 }, serviceWorkers: 'block' };

const FEATURES = {
  /** Each window would load the address bar's pop-ups, and start a renderer in reserve. */
  FEATURES_OFF: 'WebUIOmniboxPopup,WebUIOmniboxAimPopup,PreloadTopChromeWebUI,SpareRendererForSitePerProcess',
  FEATURES_ON: 'NetworkServiceInProcess2',
};
/** Chromium would emulate a graphics card, and animate its own tabs and toolbar. */
const LEAN = ['--disable-gpu', '--disable-software-rasterizer', '--in-process-gpu', '--animation-duration-scale=0'];

/**
 * Gives a blank page and a site that has nothing stored, and has been granted the ports of `units`.
 * The browser is the worker's if that will do, unless `ownProfile` is set. A benchmark gets a new
 * browser, as it comes. Other options are Playwright's, for a context.
 */
export async function openPage(t, { site, units = [], args = [], ownProfile = false, ...options } = {}) {
  site ??= await serveSite(t);
  const isTest = Boolean(t.sharedBrowser);
  // Chromium reads its ports and their grants as it starts.
  const canShare = isTest && !ownProfile && args.length === 0 && units.length === 0;
  const context = await (canShare ? openIncognito(t, options) : launch(t, { urls: [site.url], units, args, isLean: isTest, options }));
  if (isTest) await context.addInitScript(drawSeldom);
  return { site, page: context.pages()[0] ?? (await context.newPage()) };
}

/** Starts the browser that the tests of one worker share. */
export async function launchShared(worker) {
  return (await launch(worker, { isLean: true })).browser();
}

async function openIncognito(t, options) {
  const context = await (await t.sharedBrowser()).newContext({ ...PAGE_OPTIONS, ...options });
  t.after(() => context.close());
  return context;
}

/** Starts a browser that lists the ports of `units` and no others, and has granted them to `urls`. */
async function launch(t, { urls = [], units = [], args = [], isLean, options }) {
  const folder = mkdtempSync(join(tmpdir(), 'glowline-'));
  const [profile, tree] = [join(folder, 'profile'), join(folder, 'sys')];
  writeGrants(profile, urls, units);
  writePortTree(tree, units);
  const context = await chromium.launchPersistentContext(profile, {
    executablePath: canFakePorts || units.length > 0 ? WRAPPER : findChromium(),
    env: { ...process.env, CHROMIUM: findChromium(), PORT_TREE: tree, ...(isLean && FEATURES) },
    args: isLean ? [...LEAN, ...args] : args,
    ...PAGE_OPTIONS,
    ...options,
  });
  t.after(async () => {
    await context.close();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  });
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
