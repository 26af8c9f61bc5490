// What is typed, key by key, is what the project gets.

import assert from 'node:assert/strict';

import { serveJson } from './support/feeds.js';
import { eventually, holds, openApp, press, test } from './support/index.js';
import { addValue } from './support/values.js';

const isRefused = (box) => eventually(async () => assert.equal(await box.getAttribute('aria-invalid'), 'true'));

async function openInsert(app, name) {
  await app.button('Insert…').click();
  await app.button(name).click();
}

test('the Insert menu takes decimals, signs and dates as they are typed', async ({ t }) => {
  const app = await openApp(t, { path: '?device=max7219' });
  await addValue(app, 'n', 'Counter');
  for (const [name, answers, written] of [
    ['Speed', { 'Columns a second': '7.5' }, '{speed 7.5}'],
    ['Entry effect', { Seconds: '0,5' }, '{in scroll-left 0.5}'],
    ['Reading or value', { 'Multiply by': '1.8', 'Then add': '-273.15' }, '{n scale=1.8 offset=-273.15}'],
    ['Countdown', { Day: '12052031' }, '{countdown 2031-12-05 00:00}'],
  ]) {
    await app.type('');
    await openInsert(app, name);
    for (const [label, text] of Object.entries(answers)) await app.enter(label, text);
    await app.button('Insert').click();
    await holds(app.message, written);
  }
});

test('an unfinished date or time blocks Insert, also where it may be left empty', async ({ t }) => {
  const app = await openApp(t, { path: '?device=max7219' });
  await app.type('A');
  for (const [name, label, keys] of [['Countdown', 'Day', '120520'], ['Countdown', 'Day', ''], ['Time since', 'Hour', '11']]) {
    await openInsert(app, name);
    await app.enter(label, keys);
    await app.button('Insert').click();
    await isRefused(app.field(label));
    assert.equal(await app.message.inputValue(), 'A');
    await app.page.keyboard.press('Escape');
  }
});

test('an insertion replaces a speed that is there, and Ctrl+Z in the box undoes it', async ({ t }) => {
  const app = await openApp(t, { path: '?device=max7219' });
  await app.type('{speed 5}Hi');
  await openInsert(app, 'Speed');
  await app.button('Insert').click();
  await holds(app.message, '{speed 20}Hi');
  await app.page.keyboard.press('Control+Z');
  await holds(app.message, '{speed 5}Hi');
});

test('a number that is refused blocks Save, and no part of it is kept', async ({ t }) => {
  const [app, feed] = [await openApp(t), await serveJson(t, 1)];
  await addValue(app, 'a', 'A web address', { URL: feed.url });
  await app.button('Edit a').click();
  await app.enter('Interval', '90000');
  await app.button('Save').click();
  await isRefused(app.field('Interval'));
  assert.equal((await app.storedProject()).values[0].source.json['interval-seconds'], 60);
});

test('a number that was taken during a pause is taken back when the next key spoils it', async ({ t }) => {
  const app = await openApp(t, { path: '?device=dca2x16' });
  await app.openTab('Zones');
  const box = app.field('First byte');
  await press(box, '20');
  await app.says('Takes bytes 20–39');
  await app.page.keyboard.type('0');
  await app.says('A whole number from 0 to 159. Nothing has changed.');
  assert.equal((await app.storedProject()).displays[0].device.dca2x16.zones[0]?.start ?? 0, 0);
  assert.equal(await box.inputValue(), '200');
  await app.page.keyboard.press('Escape');
  await holds(box, '0');
});

test('a misspelt keyword is offered in place of a new value', async ({ t }) => {
  const app = await openApp(t);
  await app.type('{aling center}');
  await app.says('Did you mean “align”?');
  await app.type('{tiem}');
  await app.button('Change to “time”').click();
  await holds(app.message, '{time}');
});

test('keys on the closed list of displays open it, and only a choice adds one', async ({ t }) => {
  const app = await openApp(t, { path: '?device=dca2x16' });
  const count = async () => (await app.storedProject()).displays.length;
  for (const [last, displays] of [['Escape', 1], ['Enter', 2]]) {
    await app.field('Add a display').focus();
    for (const key of ['ArrowDown', 'ArrowDown', 'ArrowDown', last]) await app.page.keyboard.press(key);
    await eventually(async () => assert.equal(await count(), displays));
  }
});

test('hours and seconds come back when they are ticked again, and half a time is refused', async ({ t }) => {
  const app = await openApp(t, { path: '?device=max7219' });
  await app.openTab('Playlist');
  const boxes = ['Only at certain hours', 'For a set time'].map((label) => app.field(label));
  for (const box of boxes) await box.check();
  await app.enter('From', '06:30');
  await app.enter('Seconds', '2,5');
  for (const box of boxes) await box.uncheck();
  await app.openTab('Values');
  await app.openTab('Playlist');
  for (const box of boxes) await box.check();
  await holds(app.field('From'), '06:30');
  await holds(app.field('Seconds'), '2.5');

  await app.enter('From', '');
  await isRefused(app.field('From'));
  assert.equal((await app.storedProject()).displays[0].contents[0].entries[0].when.from, '06:30');
});
