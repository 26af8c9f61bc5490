import assert from 'node:assert/strict';

import { eventually, holds, openApp, pass, test, type } from './support/index.js';

const path = '?device=ht16k33';
/** A Monday. */
const NOON = new Date('2030-01-07T12:00:00Z');

const endsWith = (text) => new RegExp(`: ${text.replaceAll('.', '\\.')}$`);
const picture = (canvas) => canvas.evaluate((element) => element.toDataURL());

async function insert(app, name, answers = {}) {
  await app.button('Insert…').first().click();
  await app.button(name).click();
  const form = app.page.getByRole('form', { name });
  for (const [label, answer] of Object.entries(answers)) {
    const field = form.getByLabel(label, { exact: true });
    const isChoice = await field.evaluate((element) => element.matches('select'));
    await (isChoice ? field.selectOption({ label: answer }) : type(field, answer));
  }
  await app.button('Insert').click();
}

async function typeValue(app, name, text) {
  await insert(app, 'Typed value', { Name: name });
  await type(app.page.getByRole('group', { name: 'Values in use' }).getByRole('textbox'), text);
}

async function isStill(canvas) {
  const before = await picture(canvas);
  await pass(700);
  assert.equal(await picture(canvas), before);
  return before;
}

/** The app with a time of day that stands still until the test sets it again. */
async function openAtNoon(t) {
  const app = await openApp(t, { path: null, timezoneId: 'UTC' });
  await app.page.addInitScript((time) => (Date.now = () => window.timeOfDay ?? time), NOON.getTime());
  await app.visit(path);
  return app;
}

test('a mistake is marked where it stands, and the last good message keeps showing', async ({ t }) => {
  const app = await openApp(t, { path });
  await app.type('GOOD{speed warp} {page}BAD');
  await app.says('“{speed warp}”: The speed is slow, normal, fast');
  assert.deepEqual(await app.page.locator('.mistake').allTextContents(), ['{speed warp}']);
  assert.equal(await app.message.getAttribute('aria-invalid'), 'true');
  assert.deepEqual(await app.accessibilityFaults(), []);
  await app.shows(/: GOOD$/);

  await app.message.fill('A'.repeat(10_001));
  await app.says('A message holds at most 10000 characters.');
  await app.shows(/: GOOD$/);
  await app.type('FINE{speed 3}');
  await app.shows(/: FINE$/);
  assert.equal(await app.message.getAttribute('aria-invalid'), null);
});

test('the menu writes fields and commands at the caret', async ({ t }) => {
  const app = await openAtNoon(t);
  await app.type('😀 AB');
  await app.message.press('ArrowLeft');
  await insert(app, 'Time', { Format: '2:05 PM', 'Time zone': 'Asia/Tokyo' });
  await app.page.keyboard.type('!');
  await holds(app.message, '😀 A{time h:mm AM/PM zone=Asia/Tokyo}!B');
  await app.shows(/A9:00 PM!B$/);

  await app.type('{date}');
  await app.message.press('ArrowLeft');
  await insert(app, 'Countdown', { Day: '2030-01-10', Format: 'Days' });
  await app.shows(/: 2030-01-073$/);

  await app.message.selectText();
  await insert(app, 'Speed', { 'Cells a second': '500' });
  await app.says('from 0.1 to 100');
  assert.deepEqual(await app.accessibilityFaults(), []);
  await app.page.keyboard.press('Escape');
  await insert(app, 'Counter', { Name: 'Goals', Digits: '3', Padding: 'Zeros' });
  await holds(app.message, '{Goals width=3 pad=zeros}');
  await app.button('Increase goals').click();
  await app.shows(/: 001$/);
});

test('the gallery plays effects, and writes the chosen ones into the message', async ({ t }) => {
  const app = await openApp(t, { path, virtualTime: true });
  const effect = (name) => app.page.getByRole('radio', { name, exact: true });
  await app.type('HI');
  await app.openTab('Effects');
  const sample = effect('wipe-left').locator('canvas');
  const seen = new Set();
  await eventually(async () => assert.ok(seen.add(await picture(sample)).size > 3));

  await effect('wipe-left').click();
  await holds(app.message, '{in wipe-left}HI');
  await app.page.keyboard.press('ArrowRight');
  await holds(app.message, '{in wipe-right}HI');
  await app.button('Exit').click();
  await effect('drop').click();
  await holds(app.message, '{out drop}{in wipe-right}HI');
  await effect('none').click();
  await holds(app.message, '{in wipe-right}HI');

  await app.page.emulateMedia({ reducedMotion: 'reduce' });
  await app.openTab('Playlist');
  await app.openTab('Effects');
  assert.ok(await effect('wipe-right').isChecked());
  await eventually(() => isStill(sample));
});

test('a playlist takes turns, and is reordered, undone and saved', async ({ t }) => {
  const app = await openApp(t, { path, virtualTime: true });
  const entry = (number) => app.page.getByRole('listitem', { name: `Entry ${number}` });
  const lists = (texts) =>
    eventually(async () => {
      const boxes = await app.page.getByLabel('Text of entry').all();
      assert.deepEqual(await Promise.all(boxes.map((box) => box.inputValue())), texts);
    });
  await app.type('ONE');
  await app.openTab('Playlist');
  await entry(1).getByLabel('For a set time').check();
  await type(entry(1).getByLabel('Seconds'), '3600');
  for (const text of ['TWO', 'SIX']) {
    await app.button('Add a message').click();
    await type(app.page.locator('textarea:focus'), text);
    await app.shows(new RegExp(`: ${text}$`));
  }
  await holds(app.message, 'SIX');
  await app.shows(/: ONE$/);
  assert.equal(await entry(1).getAttribute('aria-current'), 'true');

  await app.button('Move entry 3 up').click();
  await app.button('Move entry 2 up').and(app.page.locator(':focus')).press('Enter');
  await lists(['SIX', 'ONE', 'TWO']);
  assert.equal(await entry(2).getByLabel('Seconds').inputValue(), '3600');
  await app.button('Edit entry 3').click();
  await app.type('TEN');
  await app.button('Remove entry 1').click();
  await lists(['ONE', 'TEN']);
  await app.page.getByRole('button', { name: /^Undo/ }).click();
  await app.visit();
  await app.openTab('Playlist');
  await lists(['SIX', 'ONE', 'TEN']);
});

test('messages and brightness keep to their hours and days', async ({ t }) => {
  const app = await openAtNoon(t);
  const setClock = (time) => app.page.evaluate((ms) => (window.timeOfDay = ms), Date.parse(time));
  const entry = app.page.getByRole('listitem', { name: 'Entry 1' });
  await app.type('OPEN');
  await app.openTab('Playlist');
  await entry.getByLabel('Only at certain hours').check();
  await type(entry.getByLabel('From'), '12:30');
  await app.says('No message is scheduled at this time.');
  await app.says('This message is outside its hours just now.');
  await type(entry.getByLabel('From'), '08:00');
  await app.shows(/: OPEN$/);
  await entry.getByRole('button', { name: 'Mon' }).click();
  await app.shows(/showing no text$/);

  await app.button('Dim at night').click();
  await app.button('Switch off at night').click();
  assert.deepEqual(await app.accessibilityFaults(), []);
  await setClock('2030-01-07T23:00:00Z');
  await app.says('10%, set by the schedule');
  await setClock('2030-01-08T03:00:00Z');
  await app.says(/^(Off|0%), set by the schedule/);
  await setClock('2030-01-08T09:00:00Z');
  await app.shows(/: OPEN$/);
  assert.ok(await app.page.getByRole('slider', { name: 'Brightness' }).isEnabled());
});

test('names and separators come from the browser, in the language of the field or the project', async ({ t }) => {
  const app = await openAtNoon(t);
  await typeValue(app, 'n', '1234567.5');
  for (const [message, text] of [
    ['{weekday lang=de} {n thousands lang=de}', 'Montag 1.234.567,5'],
    ['{date mmmm lang=ru} {date d mmmm lang=ru}', 'январь 7 января'],
    ['{date ddd d mmm lang=fr} {n thousands lang=fr}', 'lun. 7 janv. 1 234 567,5'],
    ['{n thousands lang=en_IN} {n thousands lang=de-CH}', "12,34,567.5 1'234'567.5"],
    ['{date d mmmm lang=ja} {date d mmmm lang=fa} {n lang=ar-EG}', '7 1月 7 ژانویه 1234567.5'],
    ['{weekday lang=xx} {weekday lang=1-}', 'Monday Monday'],
  ]) {
    await app.type(message);
    await app.shows(endsWith(text));
  }
  await app.says('The language “xx” is unknown');

  await app.type('{weekday} {n .1} {weekday lang=en}');
  await app.openTab('Project');
  const language = app.field('Language of dates and numbers');
  await type(language, 'zz');
  await app.says('This browser knows no such language.');
  await type(language, '');
  await language.pressSequentially('pt-BR');
  await app.says('12.345,6 · segunda-feira · janeiro');
  await app.shows(/: segunda-feira 1234567,5 Monday$/);
  assert.deepEqual(await app.accessibilityFaults(), []);
  await app.page.reload();
  await app.shows(/: segunda-feira 1234567,5 Monday$/);
});

test('the menu writes timestamps, scaled readings and the days since a date', async ({ t }) => {
  const app = await openAtNoon(t);
  await typeValue(app, 'n', '1661834187');
  for (const [name, answers, text] of [
    ['Timestamp', { Value: 'n', 'Time zone': 'Europe/Berlin' }, '06:36'],
    ['Reading or value', { Value: 'n', 'Multiply by': '0.001', Decimals: '1', Thousands: 'Separated' }, '1,661,834.2'],
    ['Time since', { Day: '2029-12-25' }, '13'],
  ]) {
    await app.type('');
    await insert(app, name, answers);
    await app.shows(endsWith(text));
  }
});

test('the preview pauses, steps a frame at a time, and plays on', async ({ t }) => {
  const app = await openApp(t, { path, virtualTime: true });
  await app.button('Pause').click();
  await app.type('{stopwatch s}');
  await app.shows(/: 0$/);
  let last = await eventually(() => isStill(app.preview));
  for (const second of [1, 2]) {
    await app.button('Step').click();
    await app.shows(new RegExp(`: ${second}$`));
    await eventually(async () => assert.notEqual(await picture(app.preview), last));
    last = await eventually(() => isStill(app.preview));
  }
  await pass(1200);
  await app.shows(/: 2$/);
  await app.button('Play').click();
  await app.shows(/: [3-9]$/);
});
