// Setting up timers, controls and messages that react, without typing a brace.

import assert from 'node:assert/strict';

import { eventually, openApp, pass, test } from './support/index.js';
import { holds } from './support/keys.js';
import { addValue, draftValue } from './support/values.js';

const open = (t) => openApp(t, { path: '?device=max7219', virtualTime: true });

/** Clicks into the message, between two of its characters. */
async function clickAt(app, caret) {
  await app.message.evaluate((box, caret) => (box.focus(), box.setSelectionRange(caret, caret), box.click()), caret);
}

test('the Playlist tab limits an entry to a condition or to dates, lets it interrupt and switches it off', async ({ t }) => {
  const app = await open(t);
  await app.type('OK');
  await addValue(app, 'temp', 'Counter', { Step: 30 });
  await app.openTab('Playlist');
  await app.press('Add a message');
  await app.enter('Text of entry 2', 'HOT');
  const entry = app.page.getByRole('listitem', { name: 'Entry 2' });
  const text = app.field('Text of entry 2');
  await entry.getByLabel('Only on a condition').check();
  await entry.getByLabel('Test').selectOption('is above');
  await app.enter('Compared with', '25');
  await entry.getByLabel('Interrupts on a change').check();
  await holds(text, '{play if temp > 25}{play when temp changes}HOT');
  await app.shows(/: OK$/);
  await app.press('Increase temp');
  await pass(100);
  assert.match(await app.preview.getAttribute('aria-label'), /: HOT$/);

  await entry.getByLabel('Only between dates').check();
  await app.enter('First day', '2091-12-24');
  await app.enter('Last day', '2092-01-06');
  await app.enter('First day', '2093-12-24');
  await holds(app.field('Last day'), '2093-12-24');
  await app.enter('First day', '2091-12-24');
  await holds(text, '{play if temp > 25}{play when temp changes}{play if date 2091-12-24..2092-01-06}HOT');
  await app.shows(/: OK$/);
  await app.field('Every year').check();
  for (const rule of ['Only on a condition', 'Interrupts on a change']) await entry.getByLabel(rule).uncheck();
  await entry.getByLabel('Switched off').check();
  await holds(text, '{play if date 12-24..01-06}{play never}HOT');
  await app.says('This message is switched off.');
  assert.deepEqual(await app.accessibilityFaults(), []);
});

test('a condition goes round the selected text, and a click on a field reopens its form', async ({ t }) => {
  const app = await open(t);
  await addValue(app, 'temp', 'Counter', {});
  await app.type('{temp .1} hot');
  await app.message.evaluate((box) => box.setSelectionRange(9, 13));
  await app.press('Insert…', 'Condition', 'Insert');
  await holds(app.message, '{temp .1}{if temp} hot{end}');
  await app.shows(/: 0\.0$/);

  await clickAt(app, 12);
  await app.field('Test').selectOption('is below');
  await app.enter('Compared with', '5');
  await app.press('Change');
  await clickAt(app, 2);
  assert.equal(await app.field('Decimals').inputValue(), '1');
  await app.field('Decimals').selectOption('2');
  await app.press('Change');
  await holds(app.message, '{temp decimals=2}{if temp < 5} hot{end}');
  await app.shows(/: 0\.00 hot$/);

  await clickAt(app, 2);
  await app.page.keyboard.type('e');
  await eventually(async () => assert.equal(await app.button('Change').count(), 0));
});

test('a timer is set up with presets and a key, and its controls are arranged', async ({ t }) => {
  const app = await open(t);
  await app.type('{round}');
  await addValue(app, 'score', 'Counter', { 'More steps': '5, 10', Lowest: 0, 'Key for plus': 'n' });
  await draftValue(app, 'round', 'Timer', { Length: '3:00', Presets: '90 2m' });
  await app.field('Tenths in the last minute').check();
  await app.press('Save');
  await app.shows(/: 3:00$/);

  await app.openTab('Controls');
  await app.press('Move control 2 up');
  const first = app.page.getByRole('listitem', { name: 'Control 1' });
  await first.getByLabel('Label', { exact: true }).fill('Bout');
  await first.getByText('Buttons and keys').click();
  await first.getByLabel('Key').first().press('n');
  await app.says('The key N presses “Start Bout” and “Score +1” at once.');
  await first.getByLabel('Key').first().press('Control+z');
  await holds(first.getByLabel('Key').first(), '');
  await first.getByLabel('Key').first().press('Space');
  await app.press('Add a button');
  await app.enter('Button label', 'Sudden death');
  await app.field('Actions, one to a line').fill('round=30 s');
  await app.press('Save');
  await app.says('“round” cannot take “30 s”');
  await app.field('Actions, one to a line').fill('round=30');
  await app.field('Add an action').selectOption('Score +10');
  await app.press('Save');
  assert.deepEqual(await app.accessibilityFaults(), []);

  await app.press('Run');
  assert.deepEqual((await app.page.locator('.groups h2').allTextContents()).filter(Boolean), ['Bout', 'Score']);
  await app.press('Bout 1:30');
  await app.shows(/: 1:30$/);
  await app.press('Sudden death');
  await app.page.keyboard.press('Space');
  await app.shows(/: 2\d\.\d$/);
  await app.button('Set Score, now 10').waitFor();
});

test('an example goes onto the display that is set up, and says what did not fit', async ({ t }) => {
  const app = await open(t);
  await app.type('MINE');
  await app.openTab('Examples');
  await app.press('Put on my display: Basketball');
  await app.says('One zone has room only for the score and the game clock');
  await app.page.keyboard.press('w');
  await app.shows(/^MAX7219, showing: 2-0$/);
  await app.openTab('Project');
  await app.press('New project');
  await app.press('Open Speaker timer');
  await app.shows(/: 20:00$/);
  await app.press('Open My project');
  await app.shows(/: MINE$/);
});
