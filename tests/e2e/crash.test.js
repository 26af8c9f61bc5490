// A trap in the module, while the app runs and while it starts.

import assert from 'node:assert/strict';

import { projectJson, wideProjectJson } from './support/command.js';
import { openPage } from './support/browser.js';
import { openApp, test } from './support/index.js';

/** Runs in the page. While the tab's project has the word BOOM, the app traps as it reads the clock. */
function trapOnBoom() {
  // A module whose one function is `unreachable`.
  const bytes = Uint8Array.from(atob('AGFzbQEAAAABBAFgAAADAgEABwUBAWYAAAoFAQMAAAs='), (it) => it.charCodeAt(0));
  const { f: trap } = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;
  const now = performance.now.bind(performance);
  performance.now = () => {
    const project = localStorage[JSON.parse(sessionStorage['glowline/settings'] ?? '{}')['last-project']];
    return project?.includes('BOOM') && new Error().stack.includes('wasm-function') ? trap() : now();
  };
}

test('a crash is told of, hands out the projects, and does not lock the user out', async ({ t }) => {
  const { page, site } = await openPage(t);
  await page.addInitScript(trapOnBoom);
  const button = (name) => page.getByRole('button', { name, exact: true });
  const stopped = page.getByRole('alertdialog', { name: 'Glowline has stopped' });
  await page.goto(site.url);
  await page.getByRole('tab', { name: 'Project' }).click();
  const fatal = projectJson([['Sign', 'max7219', 'BOOM']]);
  await page.locator('input[type=file]').setInputFiles({ name: 'a.json', mimeType: 'application/json', buffer: Buffer.from(fatal) });
  await stopped.getByText('RuntimeError: unreachable').waitFor();

  await Promise.all([page.waitForEvent('load'), button('Reload').click()]);
  await stopped.getByText('Test (the open project)').waitFor();
  assert.equal(await page.getByText('Check the connection').count(), 0);
  const [download] = await Promise.all([page.waitForEvent('download'), button('Download Test').click()]);
  assert.equal(download.suggestedFilename(), 'Test.glowline.json');
  const file = await download.path();

  await Promise.all([page.waitForEvent('load'), button('Start without the open project').click()]);
  await page.getByRole('tab', { name: 'Project' }).click();
  await button('Open Test').waitFor();
  await page.reload();
  await button('Open Test').waitFor();

  const app = await openApp(t);
  await app.openTab('Project');
  await app.page.locator('input[type=file]').setInputFiles(file);
  await app.shows(/BOOM/);
});

test('the projects can be downloaded when the module does not load', async ({ t }) => {
  const { page, site } = await openPage(t);
  await page.goto(`${site.url}?device=max7219`);
  await page.getByRole('textbox', { name: 'Message' }).waitFor();
  await page.route('**/*.wasm', (route) => route.abort());
  await page.reload();
  await page.getByRole('link', { name: 'Download them' }).click();
  await Promise.all([page.waitForEvent('download'), page.getByRole('button', { name: 'Download My project' }).click()]);
});

// Laid out in full, they would take more than the 4 GB that WebAssembly can address.
test('270 zones of long values in the widest font play, also after a reload', async ({ t }) => {
  const app = await openApp(t);
  await app.openTab('Project');
  await app.upload('Import…', 'wide.json', wideProjectJson(9));
  await app.shows(/showing: WWW/);
  await app.page.reload();
  await app.shows(/showing: WWW/);
});

test('a panic names its place in the dialog and the console, and no folder of the computer that built it', async ({ t }) => {
  const { page, site } = await openPage(t);
  await page.goto(site.url);
  await page.getByRole('tab', { name: 'Project' }).waitFor();
  // Leptos unwraps each element that it makes, whereas the preview does without a canvas that fails.
  // The dialog needs the real function again.
  await page.evaluate(() => {
    const create = document.createElement.bind(document);
    document.createElement = (tag) => {
      if (tag === 'canvas') return create(tag);
      delete document.createElement;
      throw new Error('no element');
    };
  });
  const [uncaught] = await Promise.all([page.waitForEvent('pageerror'), page.getByRole('tab', { name: 'Project' }).click()]);
  assert.match(uncaught.message, /tachys-[\d.]+\/src\/[\w/]+\.rs:[1-9]\d*: called `Result::unwrap\(\)`/);
  await page.getByRole('alertdialog', { name: 'Glowline has stopped' }).getByText(`Panic: ${uncaught.message}`).waitFor();

  const module = await page.evaluate(async () => (await fetch(document.querySelector('link[href$=".wasm"]').href)).text());
  assert.ok(module.includes('src/ui/app.rs'), "the app's own files are named");
  assert.deepEqual(module.match(/[\w/.-]*\/(\.cargo|\.rustup|rustlib|registry\/src|target\/wasm32)[\w/.-]*/g), null);
});
