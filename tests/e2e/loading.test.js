// The page before the app has loaded, and when it cannot.

import assert from 'node:assert/strict';

import { openPage } from './support/browser.js';
import { openApp, test } from './support/index.js';

for (const width of [360, 1280]) {
  test(`at ${width} px the frame and a lit picture show first, and the app takes their places`, async ({ t }) => {
    const app = await openApp(t, { path: null, viewport: { width, height: 800 } });
    let release;
    const released = new Promise((resolve) => (release = resolve));
    await app.page.route('**/*.wasm', (route) => released.then(() => route.continue()));
    await app.page.goto(app.site.url, { waitUntil: 'commit' });
    await app.page.getByRole('progressbar', { name: 'Loading' }).waitFor();
    assert.ok(await app.page.locator('.hero svg path').isVisible());
    const places = () => Promise.all(['h1', '.hero .preview'].map((part) => app.page.locator(part).boundingBox()));
    const before = await places();

    release();
    await app.preview.waitFor();
    assert.deepEqual(await places(), before);
    assert.equal(await app.page.getByText('Loading…').count(), 0);
  });
}

test('a module or a script that does not load is reported', async ({ t }) => {
  const { page, site } = await openPage(t);
  site.rewrite = (file, body) => (file.endsWith('.wasm') ? body.subarray(0, 5000) : body);
  await page.goto(site.url);
  await page.getByText(/^Glowline could not load: WebAssembly.*reload the page/).waitFor();

  await page.route('**/glowline-app*.js', (route) => route.abort());
  await page.goto(site.url);
  await page.getByText('Glowline could not load: its script did not arrive.').waitFor();
});
