import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';

import { clockOf, runningClock } from '../virtual/clock.js';
import { openPage } from './browser.js';
import { type } from './keys.js';
import { appears, eventually, PATIENCE_MS } from './wait.js';

const AXE = createRequire(import.meta.url).resolve('axe-core/axe.min.js');

/** By their names in `?device=` links. */
export const DEVICES = { dca2x16: 'DCA2X16', ht16k33: 'HT16K33', leddisp: 'LedDisp', 'led-label': 'Led Label', max7219: 'MAX7219', 'row-scan': 'Scanned matrix', adalight: 'Adalight', alpha: 'Alpha', am03127: 'AM03127', tm1637: 'TM1637' };

/**
 * Opens the built app at `path`, unless that is null. A panic, an uncaught error or a breach of the
 * page's policy fails the test. `before` runs in each page ahead of the app.
 * It is on virtual time if its `units` are, or if `virtualTime` is set. Other options go to `openPage`.
 */
export async function openApp(t, { path = '', before, units = [], virtualTime = units.some((unit) => unit.clock), ...options } = {}) {
  const { page, site } = await openPage(t, { units: virtualTime ? [] : units, ...options });
  if (virtualTime) await clockOf(t).addPage(t, page, units);
  const context = page.context();
  context.setDefaultTimeout(PATIENCE_MS);
  const faults = [];
  const onError = (event) => faults.push(event.error().stack);
  const onConsole = (message) => /panicked|Content.Security.Policy/.test(message.text()) && faults.push(message.text());
  context.on('weberror', onError).on('console', onConsole);
  // Only among a page's own scripts is the order certain, and this must follow the clock's.
  if (before) await (virtualTime ? page : context).addInitScript(before);
  t.after(() => assert.deepEqual(faults, []));

  const app = new App(page, site);
  if (path !== null) await app.visit(path);
  return app;
}

/** One tab, by the accessible names that a user or a script would go by. */
class App {
  constructor(page, site) {
    this.page = page;
    this.site = site;
    this.message = page.getByRole('textbox', { name: 'Message', exact: true });
    this.status = page.getByRole('status', { name: 'Connection' });
    this.preview = page.locator('.hero').getByRole('img');
  }

  async visit(path = '') {
    await this.page.goto(this.site.url + path);
    await this.preview.waitFor();
    await runningClock()?.pass(0);
  }

  async newTab(path = '') {
    const other = new App(await this.page.context().newPage(), this.site);
    await other.visit(path);
    return other;
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  /** Clicks these buttons in turn. Unlike Playwright's wait for a button, this lets virtual time pass. */
  async press(...names) {
    for (const name of names) await (await this.#ready(name)).click();
  }

  async #ready(name) {
    const button = this.button(name);
    if (runningClock()) await appears(this.page.getByRole('button', { name, exact: true, disabled: false }));
    return button;
  }

  field(label) {
    return this.page.getByLabel(label, { exact: true });
  }

  /** Replaces the message, key by key. */
  type(message) {
    return type(this.message, message);
  }

  /** Replaces what the field with this label holds, key by key, and leaves it. */
  enter(label, text) {
    return type(this.field(label), text);
  }

  /** The open project as the browser has stored it, once all is saved. */
  storedProject() {
    return this.page.evaluate(() => {
      dispatchEvent(new Event('blur'));
      return JSON.parse(localStorage[JSON.parse(sessionStorage['glowline/settings'])['last-project']]).project;
    });
  }

  /** Drops a file with these bytes or this text on the page. */
  drop(name, contents) {
    return this.page.evaluate(
      ([name, bytes]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
        document.body.dispatchEvent(new DragEvent('drop', { bubbles: true, cancelable: true, dataTransfer }));
      },
      [name, [...Buffer.from(contents)]],
    );
  }

  async openTab(name) {
    const tab = this.page.getByRole('tab', { name, exact: true, includeHidden: true });
    await tab.waitFor({ state: 'attached' });
    if (await tab.isHidden()) await this.button('Expert').click();
    await tab.click();
  }

  /** All of them, the experts' too. */
  async tabs() {
    for (const closed of await this.page.getByRole('button', { name: 'Expert', expanded: false }).all()) await closed.click();
    return this.page.getByRole('tab').all();
  }

  /** Waits until the page has this text. A failure tells what its statuses say instead. */
  async says(text) {
    try {
      await appears(this.page.getByText(text).first());
    } catch (cause) {
      const statuses = await this.page.locator('[role=status], [role=alert], [aria-live]').allInnerTexts();
      throw new Error(`The page does not say ${text}, but: ${statuses.filter(Boolean).join(' | ')}`, { cause });
    }
  }

  /** Waits until the Connection status matches. */
  reports(pattern) {
    return eventually(async () => assert.match(await this.status.innerText(), pattern));
  }

  /** Waits until the preview's accessible name matches. */
  shows(pattern) {
    return eventually(async () => assert.match(await this.preview.getAttribute('aria-label'), pattern));
  }

  async connect() {
    await this.press('Connect');
    await this.reports(/^Connected/);
  }

  /** Collects the kinds of the browser's own dialogs from now on, and declines each. */
  declineDialogs() {
    const kinds = [];
    this.page.on('dialog', (dialog) => dialog.dismiss().then(() => kinds.push(dialog.type())));
    return kinds;
  }

  /** Presses a button that saves a file, and gives the file's name and bytes. */
  async download(name) {
    const button = await this.#ready(name);
    const [file] = await Promise.all([this.page.waitForEvent('download'), button.click()]);
    return { name: file.suggestedFilename(), bytes: await readFile(await file.path()) };
  }

  /** Presses a button that opens a file, and chooses one with these contents. */
  async upload(name, fileName, contents) {
    const button = await this.#ready(name);
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), button.click()]);
    await chooser.setFiles({ name: fileName, mimeType: 'application/octet-stream', buffer: Buffer.from(contents) });
  }

  /** What axe-core finds serious or critical on the screen as it is. */
  async accessibilityFaults() {
    if (!(await this.page.evaluate(() => 'axe' in window))) await this.page.evaluate(await readFile(AXE, 'utf8'));
    const violations = await this.page.evaluate(async () => (await window.axe.run({ resultTypes: ['violations'] })).violations);
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  }
}
