import assert from 'node:assert/strict';

import { appears, eventually, openApp, test, type as typeInto, virtualEmulator } from './support/index.js';

const path = '?device=led-label';

const CLOCK = [
  '........###..#####......#..#####........',
  '.......#...#.....#.#...##..#............',
  '.......#..##....#.....#.#..####.........',
  '.......#.#.#...#.....#..#......#........',
  '.......##..#..#......#####.....#........',
  '.......#...#..#....#....#..#...#........',
  '........###...#.........#...###.........',
];

const GREETING = [
  '#####...................................',
  '#...#...................................',
  '#...#.####..#...#.####...###..#####.....',
  '#...#.#...#.#..##.#...#.#...#...#.......',
  '#...#.####..#.#.#.####..#####...#.......',
  '#...#.#.....##..#.#...#.#.......#.......',
  '#...#.#.....#...#.####...###....#.......',
];

/** The first 40 bytes of LINE1, which the emulator's matrix takes as columns with bit 0 on top. */
async function pictureIn(unit) {
  const columns = (await unit.control('state')).lines[0].memory.slice(0, 40);
  return [0, 1, 2, 3, 4, 5, 6].map((row) => columns.map((bits) => ((bits >> row) & 1 ? '#' : '.')).join(''));
}

async function type(app, ...keys) {
  for (const key of keys) await app.page.keyboard.press(key);
}

const draftOf = (app) => app.page.getByRole('textbox', { name: 'Draft', exact: true });

test('the clock, a Cyrillic message and the brightness arrive in a DCA2X16', async ({ t }) => {
  const unit = await virtualEmulator(t, 'dca2x16');
  const app = await openApp(t, { path, units: [unit] });
  const holds = (art) => eventually(async () => assert.deepEqual(await pictureIn(unit), art));
  const dimsTo = (pwm) => eventually(async () => assert.equal((await unit.control('state')).pwm, pwm));
  await app.press('Add a DCA2X16', 'Connect');
  await app.says(/^Connected: DCA2X16/);

  await type(app, 'm', 'm', '+', 'm', ...'0745140628', 'm', 'm');
  await holds(CLOCK);
  await app.type('Привет');
  await holds(GREETING);

  await app.field('Level').selectOption('1, the least');
  await dimsTo(0x01);
  await unit.control('light 0');
  await app.field('Level').selectOption('Automatic');
  await dimsTo(0x62);
  await unit.control('light 1023');
  await eventually(async () => assert.ok((await unit.control('state')).pwm < 0x31));
  assert.equal((await unit.control('state')).nonVolatileWrites, 0);
});

test('it opens on its clock, with one Message box, and says that no original is driven', async ({ t }) => {
  const app = await openApp(t, { path });
  await app.shows(/showing: \d\d:\d\d$/);
  await app.says('Nothing is sent to an original Led Label');
  for (const tab of ['Unit settings', 'Message Editor']) {
    await app.openTab(tab);
    assert.equal(await app.page.getByRole('textbox', { name: 'Message' }).count(), 1);
    assert.deepEqual(await app.accessibilityFaults(), []);
  }
});

test('an HT16K33 chain shows the picture too, and one undo takes it away', async ({ t }) => {
  const app = await openApp(t, { path });
  await app.type('Здравей');
  await app.press('Add an HT16K33 chain', 'HT16K33');
  await app.shows(/^HT16K33, showing: Здравей$/);
  await app.page.keyboard.press('Control+z');
  await app.shows(/^Led Label, showing: Здравей$/);
});

test('a display that is already there can be laid out for the picture, and let go of it', async ({ t }) => {
  const app = await openApp(t, { path: '?device=dca2x16' });
  await app.field('Add a display').selectOption('led-label');
  await app.shows(/^Led Label/);
  await app.type('Mine');
  await app.press('Lay it out as a matrix', 'DCA2X16');
  await app.shows(/^DCA2X16, showing: Mine$/);
  await app.press('Led Label');
  await app.field('Show on Sign').uncheck();
  await app.press('DCA2X16');
  await app.shows(/^DCA2X16, showing: Hello/);
});

test('the Insert menu has the effects and the fields of the unit', async ({ t }) => {
  const app = await openApp(t, { path });
  await app.press('Insert…', 'Entry effect', 'Insert', 'Insert…', 'Outside temperature with °C');
  assert.match(await app.message.inputValue(), /^\{in [^}]+\}\{outside-c\}$/);
  await app.says('2 of 250');
  await app.says('The outside sensor is faulty');
});

test('the keys work on screen and on the keyboard, but not from a text box', async ({ t }) => {
  const app = await openApp(t, { path, virtualTime: true });
  await type(app, 'Enter', 's', 'ArrowDown');
  await app.shows(/: back$/);
  await app.press('UP', 'PROG+', 'SET', '0');
  await app.shows(/: Bright A$/);
  await app.press('MUTE', 'MENU', 'MENU', 'POWER');
  await app.shows(/: Service$/);
  await type(app, 's', '2');
  await app.shows(/: \d\d\.\d\d\.\d\d$/);

  await app.page.keyboard.down('ArrowUp');
  await app.page.keyboard.down('s');
  await app.shows(/: Service$/);
  await app.page.keyboard.up('s');
  await app.page.keyboard.up('ArrowUp');

  await app.message.pressSequentially('sm5');
  await app.shows(/: sm5$/);
  await app.says('This is slot 2.');
});

test('what the keys and the form set survives a reload', async ({ t }) => {
  const app = await openApp(t, { path, timezoneId: 'Europe/Sofia', virtualTime: true });
  await type(app, '3', 's', 's', 'ArrowUp', 'ArrowUp', 's', '2', 's');
  await app.type('{date ddd dd.mm.yyyy} {time hh} {outside-c}');
  await app.enter('Time zone', 'Asia/Tok');
  await app.says('Not a zone yet');
  await app.enter('Time zone', 'Asia/Tokyo');
  await app.press('Set the clock');
  await app.says('Give a date from 2000 to 2099');
  await app.enter('Date and time', '2032-02-29T07:05');
  await app.press('Set the clock');
  await app.enter('Daily correction', '-7');
  await app.field('Automatic daylight saving').uncheck();
  await app.field('Reset the lowest and highest at midnight').check();
  await app.enter('Outside, °C', '-3,5');

  await app.visit(path);
  await app.shows(/: Sun 29\.02\.2032 07 F -\.--$/);
  await app.shows(/: Sun 29\.02\.2032 07 -3\.5°C$/);
  const values = ['Level', 'Time zone', 'Daily correction'].map((label) => app.field(label).inputValue());
  assert.deepEqual(await Promise.all(values), ['2', 'Asia/Tokyo', '-7']);
  assert.equal(await app.field('Automatic daylight saving').isChecked(), false);
  await app.press('SET', 'SET', 'UP', 'UP', 'UP');
  await app.shows(/: °Reset A$/);

  await app.field('Use my ten slots (extEEP)').uncheck();
  await app.visit(path);
  await app.shows(/: Sunday, 29 February 2032$/);
});

test('the editor writes, deletes, reads and reactivates a slot', async ({ t }) => {
  const app = await openApp(t, { path, virtualTime: true });
  await app.openTab('Message Editor');
  await app.field('Slot').selectOption({ index: 2 });
  await typeInto(draftOf(app), '{in drop}Добре дошли');
  await appears(app.page.getByRole('img', { name: 'Preview of the draft: Добре дошли' }));
  await app.shows(/: \d\d:\d\d$/);
  await app.press('Write', 'Show on the unit');
  await app.shows(/: Добре дошли$/);

  await app.press('Delete');
  await app.shows(/: \d\d\.\d\d\.\d\d$/);
  await typeInto(draftOf(app), '');
  await app.press('Read');
  assert.equal(await draftOf(app).inputValue(), '{in drop}Добре дошли');
  await app.press('Reactivate');
  await app.shows(/: Добре дошли$/);

  await app.press('SET', 'SET', 'DOWN', 'DOWN', 'SET', 'UP', 'SET');
  await app.shows(/: PC mode$/);
  await app.press('End PC mode');
  await app.shows(/: Добре дошли$/);
});

test('a message past 250 characters stays in its box and out of the slot', async ({ t }) => {
  const app = await openApp(t, { path });
  const full = `{blink}${'Ж'.repeat(249)}`;
  await app.message.fill(full);
  await app.says('250 of 250');
  await app.message.fill(`${full}!`);
  await app.says('251 of 250');
  assert.equal(await app.message.inputValue(), `${full}!`);
  await app.shows(/Ж$/);

  await app.openTab('Message Editor');
  await draftOf(app).fill(`${full}!`);
  assert.equal(await app.button('Write').isDisabled(), true);
});

test('.msg files open with their doubts listed, and save in three encodings', async ({ t }) => {
  const app = await openApp(t, { path });
  const open = (bytes) => app.upload('Open a .msg file…', 'shop.msg', bytes);
  const holds = (text) => eventually(async () => assert.equal(await draftOf(app).inputValue(), text));
  await app.openTab('Message Editor');

  await open(Buffer.from('\xCF\xF0\xE8\xE2\xE5\xF2 <TIME>\r\n', 'latin1'));
  await holds('Привет <TIME>');
  await app.says('read as Windows-1251');
  await app.says('“<TIME>” may be a command');

  await open(Buffer.from('\uFEFFЯ°\r\n', 'utf16le'));
  await holds('Я°');
  await open(Buffer.alloc(70_000, 'a'));
  await app.says('has 70000 bytes');
  await holds('Я°');

  for (const [encoding, hex] of [['UTF-8', 'd0afc2b0'], ['UTF-16', 'fffe2f04b000'], ['Windows-1251', 'dfb0']]) {
    await app.field('Save in').selectOption(encoding);
    const { name, bytes } = await app.download('Save as a .msg file');
    assert.deepEqual([name, bytes.toString('hex')], ['slot-0.msg', hex]);
  }
});
