import assert from 'node:assert/strict';
import { test } from 'node:test';

import { openApp } from './support/index.js';

async function openInstalled(t) {
  const app = await openApp(t, { serviceWorkers: 'allow' });
  await app.page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
  return app;
}

test('it can be installed, and works offline after one visit', async (t) => {
  const app = await openInstalled(t);
  const devTools = await app.page.context().newCDPSession(app.page);
  assert.deepEqual((await devTools.send('Page.getInstallabilityErrors')).installabilityErrors, []);

  app.site.stop();
  await app.visit('?device=ht16k33');
  await app.message.fill('OFF');
  await app.shows(/^HT16K33.*OFF/);
});

test('an update waits until the user takes it', async (t) => {
  const app = await openInstalled(t);
  await app.message.fill('RUNNING');
  app.site.rewrite = (file, body) => {
    if (file === 'service_worker.js') return body.toString().replace('"version":"', '"version":"next');
    return file === 'index.html' ? body.toString().replace('<title>', '<title>Next ') : body;
  };
  await app.page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await app.says('A new version is ready');
  assert.equal(await app.page.title(), 'Glowline');

  await Promise.all([app.page.waitForEvent('load'), app.button('Update').click()]);
  assert.equal(await app.page.title(), 'Next Glowline');
  await app.shows(/RUNNING/);
});

test('it has a policy against foreign scripts, and loads only its own files', async (t) => {
  const app = await openApp(t);
  const requested = [];
  app.page.on('request', (request) => requested.push(request.url().replace(/^blob:/, '')));
  await app.visit();
  for (const tab of await app.page.getByRole('tab').all()) await tab.click();
  assert.deepEqual([...new Set(requested.map((url) => new URL(url).origin))], [new URL(app.site.url).origin]);

  const policy = await app.page.locator('meta[http-equiv=Content-Security-Policy]').getAttribute('content');
  assert.match(policy, /^default-src 'self'; script-src 'self' 'wasm-unsafe-eval' 'sha256-[\w+/=]+';/);
});
