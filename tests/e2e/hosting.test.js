import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';

import { openApp, serveSite, test, virtualEmulator } from './support/index.js';

const RELEASED_WORKER = readFileSync(new URL('../samples/service-worker-v1.js', import.meta.url), 'utf8');

/** Makes a site serve a version with this title. It is given the released worker, or today's. */
function publish(site, title, { released = false } = {}) {
  site.rewrite = (file, body) => {
    if (file === 'index.html') return body.toString().replace('<title>Glowline', `<title>${title}`);
    if (file !== 'service_worker.js') return body;
    const worker = body.toString().replace('"version":"', `"version":"${title}`);
    return released ? RELEASED_WORKER.replace("{ version: '', files: [] }", worker.match(/\{"version".*\}/)[0]) : worker;
  };
}

async function awaitOffer(app) {
  await app.page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await app.says('A new version is ready');
}

const takeUpdate = (app) => Promise.all([app.page.waitForEvent('load'), app.button('Update').click()]);

async function openInstalled(t, options) {
  // An incognito context installs nothing, and keeps its caches in memory.
  const app = await openApp(t, { ownProfile: true, serviceWorkers: 'allow', ...options });
  await app.page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
  return app;
}

test('it can be installed, and works offline after one visit', async ({ t }) => {
  const app = await openInstalled(t);
  const devTools = await app.page.context().newCDPSession(app.page);
  assert.deepEqual((await devTools.send('Page.getInstallabilityErrors')).installabilityErrors, []);

  app.site.stop();
  await app.visit('?device=ht16k33');
  await app.type('OFF');
  await app.shows(/^HT16K33.*OFF/);
  const [manual] = await Promise.all([app.page.waitForEvent('popup'), app.page.getByRole('link', { name: 'Manual' }).click()]);
  await manual.getByRole('link', { name: 'Messages' }).click();
  await manual.getByRole('heading', { name: 'Fields' }).waitFor();
  for (const folder of ['manual/', 'manual']) {
    await manual.goto(app.site.url + folder);
    await manual.getByRole('link', { name: 'Messages' }).click();
    await manual.getByRole('heading', { name: 'Fields' }).waitFor();
  }
});

test('on a host that redirects index.html, later visits work, also offline', async ({ t }) => {
  const app = await openInstalled(t, { site: await serveSite(t, { redirectsIndex: true }) });
  await app.type('AGAIN');
  await app.visit();
  app.site.stop();
  await app.visit('index.html');
  await app.shows(/AGAIN/);
});

test('a visitor whom the released worker locks out gets back in, while their first tab runs on', async ({ t }) => {
  const site = await serveSite(t, { redirectsIndex: true });
  publish(site, 'Old', { released: true });
  const first = await openInstalled(t, { site });
  await first.type('MINE');
  await first.page.evaluate(() => void (window.released = navigator.serviceWorker.controller));
  publish(site, 'Mended');
  const page = await first.page.context().newPage();
  await assert.rejects(page.goto(site.url), /ERR_FAILED/);

  // Nothing asks for the update but the failed visit itself.
  await first.page.waitForFunction(() => window.released.state === 'redundant');
  await page.goto(site.url);
  assert.equal(await page.title(), 'Mended');
  await page.getByRole('img', { name: /showing: MINE/ }).waitFor();
  assert.equal(await first.page.title(), 'Old');
  await first.type('STILL');
  await first.shows(/STILL/);
});

for (const [circumstance, redirectsIndex, released] of [
  ['from the released worker', false, true],
  ['on a host that redirects', true, false],
]) {
  test(`an update ${circumstance} waits until the user takes it`, async ({ t }) => {
    const site = await serveSite(t, { redirectsIndex });
    publish(site, 'Old', { released });
    const app = await openInstalled(t, { site });
    await app.type('RUNNING');
    publish(site, 'Next');
    await awaitOffer(app);
    await app.visit();
    assert.equal(await app.page.title(), 'Old');

    await takeUpdate(app);
    assert.equal(await app.page.title(), 'Next');
    await app.shows(/RUNNING/);
  });
}

test('Update, which warns of running signs itself, does not ask a second time', async ({ t }) => {
  const app = await openInstalled(t, { units: [await virtualEmulator(t, 'dca2x16')] });
  await app.connect();
  const dialogs = app.declineDialogs();
  publish(app.site, 'Next');
  await awaitOffer(app);
  await takeUpdate(app);
  assert.deepEqual([await app.page.title(), dialogs], ['Next', []]);
});

test('it has a policy against foreign scripts, and loads only its own files', async ({ t }) => {
  const app = await openApp(t);
  const requested = [];
  app.page.on('request', (request) => requested.push(request.url().replace(/^blob:/, '')));
  await app.visit();
  for (const tab of await app.tabs()) await tab.click();
  assert.deepEqual([...new Set(requested.map((url) => new URL(url).origin))], [new URL(app.site.url).origin]);

  const policy = await app.page.locator('meta[http-equiv=Content-Security-Policy]').getAttribute('content');
  assert.match(policy, /^default-src 'self'; script-src 'self' 'wasm-unsafe-eval'( 'sha256-[\w+/=]+'){2};/);
});
