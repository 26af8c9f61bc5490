// Ordinary actions that must lose nothing: a reload, a second tab, a second click, a stepper.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';

import { projectJson } from './support/command.js';
import { eventually, holds, openApp, test } from './support/index.js';
import { addValue, editValue } from './support/values.js';

const LINK = readFileSync(new URL('../samples/link-v1.txt', import.meta.url), 'utf8').trim();
const rows = (app) => app.page.getByRole('region', { name: 'Other projects' }).getByRole('listitem');

async function reload(app) {
  await app.page.reload();
  await app.preview.waitFor();
}

test("a reload keeps the tab's project, and adds the address's device only once", async ({ t }) => {
  const app = await openApp(t, { path: '?device=row-scan' });
  await app.type('MINE');
  const friend = await app.newTab(LINK);
  await friend.says('Opened “Every part”');
  await friend.page.close();
  await reload(app);
  await app.shows(/^Scanned matrix, showing: MINE/);

  await app.openTab('Project');
  await app.button('Open Every part').click();
  const project = await app.storedProject();
  await reload(app);
  assert.deepEqual((await app.storedProject()).displays.map(({ name }) => name), project.displays.map(({ name }) => name));
});

test('a second tab follows the first, and hears when its project is deleted', async ({ t }) => {
  const first = await openApp(t, { path: '?device=max7219' });
  const second = await first.newTab();
  await first.type('LEFT');
  await holds(second.message, 'LEFT');
  await second.openTab('Project');
  assert.match((await second.download('Export')).bytes.toString(), /LEFT/);
  await second.type('RIGHT');
  await first.shows(/RIGHT/);
  assert.equal(await rows(second).count(), 0);

  await second.button('New project').click();
  await second.button('Delete My project').click();
  await second.button('Delete for good').click();
  await first.says('deleted in another tab');
  await first.button('Keep it').click();
  await second.button('Open My project').click();
  await second.shows(/RIGHT/);
});

test('the list tells projects apart, and has a link that was opened twice only once', async ({ t }) => {
  const app = await openApp(t, { path: LINK });
  await app.visit(`?again${LINK}`);
  await app.drop('mine.json', projectJson([['Door', 'max7219', 'DROPPED']]));
  await app.shows(/DROPPED/);
  await app.openTab('Project');
  await app.button('New project').click();
  await eventually(async () => assert.equal(await rows(app).count(), 2));
  const [file, link] = await rows(app).allInnerTexts();
  assert.match(file, /^Test\s+Door · changed .*20\d\d.* · received as a file/);
  assert.match(link, /^Every part\s+Hall, .* · received as a link/);
});

test('a double click removes or opens one thing, and counts twice on a counter', async ({ t }) => {
  const app = await openApp(t);
  const displays = ['A', 'B', 'C'].map((name) => [name, 'max7219', '{n}']);
  await app.drop('three.json', projectJson(displays, { n: { counter: {} } }));
  await app.button('Increase n').dblclick();
  await app.shows(/: 2$/);

  await app.openTab('Display');
  await app.button('Remove this display').dblclick();
  await app.openTab('Fonts');
  for (const name of ['Pictures', 'New picture', 'New picture']) await app.button(name).click();
  await app.button('Remove picture').dblclick();
  for (const name of ['Matrix fonts', 'New font', 'Copy over the standard font', 'New font']) await app.button(name).click();
  await app.button('Remove font').dblclick();
  const { displays: left, fonts } = await app.storedProject();
  assert.deepEqual([left.length, fonts.pictures.length, fonts.fonts.length], [2, 1, 2]);

  await app.openTab('Project');
  await app.button('New project').dblclick();
  await app.openTab('Examples');
  await app.page.getByRole('button', { name: /^Open ./ }).first().dblclick();
  await app.openTab('Project');
  await eventually(async () => assert.equal(await rows(app).count(), 2));
});

test('stepping a font, a glyph or a picture down and up again keeps its pixels', async ({ t }) => {
  const app = await openApp(t, { path: '?device=max7219' });
  await app.openTab('Fonts');
  for (const [page, labels] of [['Matrix fonts', ['Rows', 'Width']], ['Pictures', ['Width', 'Rows']]]) {
    await app.button(page).click();
    await app.button('Duplicate').click();
    const before = await app.storedProject();
    for (const label of labels) {
      for (const key of ['ArrowDown', 'ArrowDown', 'ArrowDown']) await app.field(label).press(key);
      assert.notDeepEqual(await app.storedProject(), before);
      await app.openTab('Values');
      await app.openTab('Fonts');
      for (const key of ['ArrowUp', 'ArrowUp', 'ArrowUp']) await app.field(label).press(key);
      assert.deepEqual(await app.storedProject(), before);
    }
  }
});

test('renaming rewrites the messages, and deleting names them first', async ({ t }) => {
  const app = await openApp(t, { path: '?device=max7219' });
  await addValue(app, 'price', 'Counter');
  await app.openTab('Inputs');
  await app.button('Add an LM35').click();
  await app.enter('Value name', 't');
  await app.openTab('Fonts');
  await app.button('Duplicate').click();
  await app.enter('Name', 'big');
  await app.type('{font big}{price} {t .0}');

  const asks = async (button, thing) => {
    await app.button(button).click();
    await app.page.getByRole('dialog').getByText(`“${thing}” is used by “{font tall}`).waitFor();
    await app.page.keyboard.press('Escape');
  };
  await app.enter('Name', 'tall');
  await asks('Remove font', 'tall');
  await app.openTab('Values');
  await editValue(app, 'price', { 'Value name': 'cost' });
  await asks('Delete cost', 'cost');
  await app.openTab('Inputs');
  await app.enter('Value name', 'oven');
  await asks('Remove pin A0', 'oven');
  await holds(app.message, '{font tall}{cost} {oven .0}');

  await app.button('Show oven on the display').click();
  const { entries } = (await app.storedProject()).displays[0].contents[0];
  assert.deepEqual(entries.map(({ message }) => message), ['{font tall}{cost} {oven .0}', '{oven}']);
});

test("the Led Label's editor keeps its slot and refuses a mistake, and Undo empties one slot", async ({ t }) => {
  const app = await openApp(t, { path: '?device=led-label' });
  const slots = async () => (await app.storedProject()).displays[0].device['led-label'].slots.map(({ text }) => text).join();
  await app.openTab('Message Editor');
  await app.field('Slot').selectOption({ index: 3 });
  await app.enter('Draft', '{in foo}Sale');
  await app.button('Write').click();
  await app.says('Slot 3 stays as it is, because of a mistake');
  await app.enter('Draft', 'C');
  await app.openTab('Values');
  await app.openTab('Message Editor');
  await app.button('Write').click();
  assert.equal(await slots(), ',,,C,,,,,,');

  for (const [key, text] of [['4', 'D'], ['5', 'E']]) {
    await app.button(key).click();
    await app.type(text);
  }
  await app.button('Undo typing').click();
  assert.equal(await slots(), ',,,C,D,,,,,');
});

test('a click on the preview flips an LED only with the tool', async ({ t }) => {
  const app = await openApp(t, { path: '?device=max7219' });
  const flipped = async () => (await app.storedProject()).displays[0].contents[0]?.toggled?.length ?? 0;
  // The first of 32 columns, inside a margin of one.
  const middle = (1.5 * (await app.preview.boundingBox()).width) / 34;
  const click = () => app.preview.click({ position: { x: middle, y: middle } });
  await click();
  assert.equal(await flipped(), 0);
  await app.button('Flip LEDs').click();
  await click();
  assert.equal(await flipped(), 1);
});

test("the chosen board outlasts a reload, and the console's Clear another tab", async ({ t }) => {
  const app = await openApp(t, { path: '?device=max7219' });
  await app.openTab('Hook-up');
  const [board] = await app.field('Your board').selectOption({ index: 2 });
  await reload(app);
  await holds(app.field('Your board'), board);

  await app.openTab('Console');
  const firstGreeting = app.page.getByRole('row').filter({ hasText: /Glowline/ });
  await firstGreeting.first().waitFor();
  await app.button('Clear').click();
  await app.openTab('Values');
  await app.openTab('Console');
  await app.page.getByRole('group', { name: 'Log' }).waitFor();
  assert.equal(await firstGreeting.count(), 0);
});

test('a GIF that is opened as a font, or dropped on another tab, comes in as a picture', async ({ t }) => {
  const app = await openApp(t, { path: '?device=max7219' });
  const gif = Buffer.from('R0lGODlhAQABAIAAAP///wAAACwAAAAAAQABAAACAkQBADs=', 'base64');
  for (const hand of [() => app.drop('dot.gif', gif), () => app.upload('Open a font file', 'dot', gif)]) {
    await hand();
    await app.button('Add the picture').waitFor();
    await app.button('Cancel').click();
  }
});
