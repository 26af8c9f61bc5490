// Types into every box of the app. The project must then hold what was typed, or what it held before.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';

import { projectJson } from './support/command.js';
import { serveJson } from './support/feeds.js';
import { openApp, press, test } from './support/index.js';

const BOXES = 'textarea:visible, input:visible:not([type=checkbox], [type=range], [type=file], [type=color], [readonly])';
/** These say what to look at or to send, or are secrets, and so are no part of a project. */
const NOT_STORED = /^(Filter|Hex |Sample line|Character|Simulated inputs|Paste a font|Password|Value of header)/;
/** The project holds these as something else, such as so many columns of pixels. */
const STORED_OTHERWISE = /^(Preview row|Width|Length|Presets|Date and time|Columns used|Rows used|Rows to skip above)$/;

const SAMPLES = {
  number: ['7.5', '0,5', '-2', '200', '90000', '1,000', '4x', '12', ''],
  text: ['My font', 'german', 'de', '9 lives', '{countdown 24.12.2030}', 'Ж_1', ''],
  date: ['2031-12-05', '120520', ''],
  time: ['21:45', ''],
  'datetime-local': ['2031-12-05T07:05', '1205', ''],
};
const VALID = { 'Language of dates and numbers': 'pt-BR', 'Time zone': 'Asia/Tokyo', 'Key for plus': 'q', 'Key for minus': 'w' };

/** Gives numbers from 0 to 1, the same in every run. */
function seeded(seed) {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}

/** The leaves of `after` that `before` does not have in the same place. */
function newLeaves(before, after) {
  if (after === null || typeof after !== 'object') return before === after ? [] : [after];
  return Object.entries(after).flatMap(([key, value]) => newLeaves(before?.[key], value));
}

/** Whether a leaf is the text, or is a message that has it as a word. */
function isTyped(leaf, typed) {
  const asNumber = Number(typed.replace(',', '.'));
  if (typeof leaf === 'number') return leaf === asNumber;
  const spellings = [typed, typed.toLowerCase(), String(asNumber), `${asNumber}m`];
  return spellings.some((it) => leaf === it || String(leaf).split(/[{}=" ]|\.\./).includes(it) || String(leaf).includes(`"${it}"`));
}

class Walk {
  counts = { accepted: 0, refused: 0 };

  constructor(app, seed) {
    this.app = app;
    this.random = seeded(seed);
  }

  /** `open` shows the boxes in `scope`. If they are a form, `submit` names its button and `close` leaves it. */
  async screen({ scope = this.app.page.getByRole('tabpanel'), open, submit, close, only = /./ }) {
    await open?.();
    const count = await scope.locator(BOXES).count();
    await close?.();
    for (let index = 0; index < count; index++) {
      for (let round = 0; round < 3; round++) {
        if (close) await open();
        await this.tryBox(scope.locator(BOXES).nth(index), round === 0, submit, only);
        await close?.();
      }
    }
  }

  async tryBox(box, isMeantWell, submit, only) {
    const { app, random } = this;
    const { label, kind, old, isUnsent } = await box.evaluate((it) => ({
      label: it.ariaLabel ?? it.labels[0].textContent,
      kind: it.role === 'spinbutton' || it.closest('.insert-menu .short') ? 'number' : it.type,
      old: it.value,
      isUnsent: Boolean(it.form),
    }));
    if (!only.test(label)) return;
    const samples = SAMPLES[kind] ?? SAMPLES.text;
    const likely = { number: String(Number(old) > 2 ? Number(old) - 1 : Number(old) + 1), text: `${old}x`, textarea: `${old}x` };
    const typed = isMeantWell ? (VALID[label] ?? likely[kind] ?? samples[0]) : samples[Math.floor(random() * samples.length)];
    const [what, before] = [`“${typed}” in ${label}`, await app.storedProject()];

    // A press elsewhere ends the wait for more keys, as a slow typist's pause does.
    await press(box, typed, () => random() < 0.3 && kind !== 'text' && app.page.evaluate(() => dispatchEvent(new Event('pointerdown'))));
    if (!/date|time/.test(kind)) assert.equal(await box.inputValue(), typed, what);
    await box.blur();
    const isMarked = (await box.getAttribute('aria-invalid')) !== null;
    if (submit) await app.button(submit).click();
    const isExplained = isMarked || (await app.page.locator('form .note.bad, form [aria-invalid]').count()) > 0;

    const after = await app.storedProject();
    if (JSON.stringify(after) === JSON.stringify(before)) {
      const isNoChange = typed === old || NOT_STORED.test(label) || (isUnsent && !submit);
      assert.ok(isExplained || isNoChange, `${what} is neither taken nor refused`);
      this.counts.refused += isExplained;
      if (!isUnsent && isMarked) await press(box, old).then(() => box.blur());
      return;
    }
    // A message is saved with its mistakes, so that they can be mended.
    assert.ok(!isMarked || kind === 'textarea', `${what} is refused, and yet has changed the project`);
    const leaves = newLeaves(before, after);
    const isHeld = typed === '' || STORED_OTHERWISE.test(label) || NOT_STORED.test(label) || leaves.some((leaf) => isTyped(leaf, typed));
    assert.ok(isHeld, `${what} became ${JSON.stringify(leaves)}`);
    if (!submit) await box.press('Escape').then(async () => kind === 'number' && assert.ok(isTyped(Number(await box.inputValue()), typed), what));
    this.counts.accepted++;
    // A count is no edit, so Undo would leave it.
    if (label === 'score') await press(box, old).then(() => box.blur());
    while (JSON.stringify(await app.storedProject()) !== JSON.stringify(before)) await app.page.locator('header').getByRole('button', { name: /^Undo ./ }).click();
  }

  tabs(...names) {
    return names.reduce((done, name) => done.then(() => this.screen({ open: () => this.app.openTab(name) })), Promise.resolve());
  }
}

/** Runs `visit` on a project with one display, and checks that it met both outcomes. */
function walk(name, device, message, visit, values = () => ({})) {
  test(`every box of ${name} holds what was typed or what it held before`, async ({ t }) => {
    const [app, server] = [await openApp(t), await serveJson(t, 1)];
    await app.drop('walk.json', projectJson([['Sign', device, message]], values(server)));
    await app.button('Dismiss').click();
    const walk = new Walk(app, name.length * 7919);
    await visit(walk, app);
    assert.ok(walk.counts.accepted > 0 && walk.counts.refused > 0, JSON.stringify(walk.counts));
  });
}

const SENSORS = [{ pin: 0, name: 't', conversion: 'lm35' }];
const controls = (app) => ({ scope: app.page.locator('.controls') });

walk('the tabs that all displays have', 'max7219', '{price}{score}', async (walk, app) => {
  await walk.screen(controls(app));
  await app.openTab('Playlist');
  for (const label of ['For a set time', 'Only at certain hours', 'Only between dates', 'Only on a condition']) await app.field(label).check();
  await app.field('Test').selectOption('is not');
  await app.button('Dim at night').click();
  await app.openTab('Display');
  await app.field('Follow the light sensor').check();
  await walk.tabs('Playlist', 'Values', 'Controls', 'Display', 'Project', 'Console');
}, () => ({ price: { typed: '2' }, score: { counter: {} } }));

walk('the forms of values', 'max7219', 'A', async (walk, app) => {
  await app.openTab('Values');
  const scope = app.page.getByRole('form', { name: 'Value' });
  const close = async () => (await scope.count()) > 0 && app.button('Cancel').click();
  for (const name of ['score', 'game', 'polled', 'pushed']) {
    await walk.screen({ scope, open: () => app.button(`Edit ${name}`).click(), submit: 'Save', close });
  }
}, ({ url, port }) => ({
  game: { timer: {} },
  score: { counter: {} },
  polled: { json: { url, pointer: '/a', headers: ['X-Key'] } },
  pushed: { mqtt: { url: `ws://127.0.0.1:${port}/mqtt`, topic: 'a', pointer: '/a', username: 'b' } },
}));

walk('the Insert menu', 'max7219', 'A', async (walk, app) => {
  const [toggle, scope] = [app.button('Insert…'), app.page.locator('.insert-menu')];
  const close = async () => (await scope.count()) > 0 && toggle.click();
  await toggle.click();
  const names = await scope.getByRole('button').allInnerTexts();
  await close();
  // These insert at once.
  for (const name of names.filter((name) => !/New page|Otherwise|sign$/.test(name))) {
    const open = () => toggle.click().then(() => scope.getByRole('button', { name, exact: true }).click());
    await walk.screen({ scope, open, submit: 'Insert', close });
  }
}, () => ({ n: { counter: {} } }));

walk('the Fonts tab', 'max7219', 'A', async (walk, app) => {
  await app.openTab('Fonts');
  await app.button('Duplicate').click();
  // The editor falls back to a built-in when a new name is undone.
  const stay = () => {};
  await walk.screen({ open: () => app.field('Font to edit').selectOption('standard-2'), close: stay });
  const scope = app.page.getByRole('dialog');
  const close = async () => (await scope.count()) > 0 && app.button('Cancel').click();
  for (const [file, submit] of [['../samples/fonts/letters.bdf', 'Add the font'], ['../../public/icon-512.png', 'Add the picture']]) {
    const open = () => app.drop(file.split('/').pop(), readFileSync(new URL(file, import.meta.url))).then(() => scope.getByRole('spinbutton').first().waitFor());
    await walk.screen({ scope, open, submit, close, only: /Name|Rows to keep|Most rows/ });
  }
  for (const name of ['Pictures', 'New picture', 'Add a frame']) await app.button(name).click();
  await walk.screen({ open: () => app.page.getByRole('option', { name: 'my-picture' }).click(), close: stay });
  await walk.screen({ open: () => app.button('Segment glyphs').click() });
});

walk('the DCA2X16', 'dca2x16', '50', async (walk, app) => {
  await app.openTab('Zones');
  for (const label of [/matrix/i, /bar/i]) {
    await app.field('Made of').selectOption(await app.field('Made of').getByRole('option', { name: label }).first().innerText());
    await walk.screen({});
  }
  await walk.screen(controls(app));
  await walk.tabs('Wiring', 'Generator', 'Controller');
});

walk('the HT16K33', { ht16k33: { sensors: SENSORS, monitor: true } }, '{t}', async (walk, app) => {
  await app.openTab('Modules');
  await app.button('40 × 7 sign').click();
  await walk.tabs('Modules', 'Chip', 'Inputs', 'Firmware');
});

walk('the MAX7219', { max7219: { analog: { sensors: SENSORS } } }, '{t}', (walk) => walk.tabs('Hook-up', 'Effects', 'Modules', 'Inputs'));

walk('the scanned matrix', 'row-scan', 'A', (walk) => walk.tabs('Circuit', 'Inputs'));

walk('the Alpha', 'alpha', 'A', (walk) => walk.tabs('Sign'));

walk('the AM03127', 'am03127', 'A', (walk) => walk.tabs('Sign'));

walk('the TM1637', { tm1637: { modules: [{ id: 0, 'clk-pin': 5, 'dio-pin': 9 }] } }, '1', (walk) => walk.tabs('Modules'));

walk('the LedDisp', 'leddisp', 'A', (walk) => walk.tabs('Sign', 'Build one'));

walk('the Led Label', 'led-label', 'A', async (walk, app) => {
  await walk.screen(controls(app));
  await walk.tabs('Message Editor', 'Unit settings');
  await walk.screen({ submit: 'Set the clock', only: /^Date and time$/ });
});
