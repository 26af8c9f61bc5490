// The Alpha and the AM03127, on strict models.

import assert from 'node:assert/strict';

import { Alpha } from './support/alpha.js';
import { Am03127 } from './support/am03127.js';
import { eventually, openApp, pass, test } from './support/index.js';
import { virtualModel } from './support/model.js';

async function openWith(t, device, model) {
  const sign = virtualModel(t, model);
  const app = await openApp(t, { path: `?device=${device}`, units: [sign] });
  const reads = (pattern) => eventually(async () => assert.match((await sign.control()).text, pattern));
  return { app, state: () => sign.control(), reads };
}

test('an Alpha shows what is typed, and gets its old message back', async ({ t }) => {
  const { app, state, reads } = await openWith(t, 'alpha', new Alpha());
  await app.says('font and effects will look a little different');
  await app.connect();
  await app.type('{colour green}Café {colour red}Щи');
  await reads(/^Café Shchi$/);
  await app.says('plain spelling until they are saved');
  await app.shows(/showing: Café Shchi$/);
  await app.press('Save to the sign');
  await app.says('erases all the old messages');
  await app.press('Cancel', 'Disconnect');
  await reads(/^OLD$/);
  const { erased, lost } = await state();
  assert.deepEqual([erased, lost], [0, 0]);
});

test('a saved Alpha has pictures and its own clock, follows values without a restart, and is known after a reload', async ({ t }) => {
  const { app, state, reads } = await openWith(t, 'alpha', new Alpha());
  await app.openTab('Examples');
  await app.press('Open Takeaway counter');
  await app.type('Щи {icon heart}, {order}');
  await app.connect();
  await app.press('Save to the sign', 'Erase and save');
  await app.says('The sign is restarting');
  await app.says('Saved on the sign');
  await reads(/^\[6\], 42 \| \d\d:\d\d \| Welcome! Fresh from the grill until ten$/);
  const saved = await state();
  assert.deepEqual([saved.modes, saved.hasPriority, saved.lost], ['bla', false, 0]);
  assert.match(saved.pictures[6].join(''), /^[03]+$/);

  await app.press('Run');
  await app.page.keyboard.press('n');
  await reads(/^\[6\], 43 /);
  assert.equal((await state()).restarts, saved.restarts);

  await app.press('Edit', 'Disconnect');
  await app.storedProject();
  await app.visit();
  await app.connect();
  await app.says('Saved on the sign');
  await pass(5000);
  const { erased, hasPriority } = await state();
  assert.deepEqual([erased, hasPriority], [saved.erased, false]);
});

test('an Alpha on a cable with no way back still works', async ({ t }) => {
  const { app, state, reads } = await openWith(t, 'alpha', new Alpha({ answers: false }));
  await app.type('Open');
  await app.press('Connect');
  await app.reports(/^Sending/);
  await reads(/^Open$/);
  await app.press('Save to the sign', 'Erase and save');
  await app.says('Saved on the sign');
  await app.says('cannot confirm what it holds');
  const { text, hasPriority, lost } = await state();
  assert.deepEqual([text, hasPriority, lost], ['Open', false, 0]);
});

test('the Effects tab and the Insert menu offer only what the sign has', async ({ t }) => {
  const app = await openApp(t, { path: '?device=alpha' });
  const effects = () => app.page.getByRole('radio').count();
  await app.openTab('Effects');
  assert.deepEqual([await effects(), await app.button('Exit').count(), await app.field('Alignment').count()], [18, 0, 0]);
  await app.press('Insert…', 'Colour');
  const colours = await app.page.getByRole('combobox', { name: 'Colour', exact: true }).getByRole('option').allTextContents();
  assert.deepEqual(colours, ['red', 'green', 'amber', 'orange', 'yellow', 'rainbow', 'default']);

  await app.visit('?device=am03127');
  await app.openTab('Effects');
  await app.press('Exit');
  await eventually(async () => assert.equal(await effects(), 10));
  await app.press('Insert…', 'The sign’s clock');
  assert.deepEqual(await app.field('Field').getByRole('option').allTextContents(), ['time', 'date dd/mm/yy']);
});

test('an AM03127 is written only at a press, and a refused frame is sent again', async ({ t }) => {
  const { app, state, reads } = await openWith(t, 'am03127', new Am03127({ refuses: 2 }));
  await app.connect();
  await app.type('Open {time}{page}{colour green}<E>');
  await app.says('shows only what is saved');
  await pass(5000);
  assert.deepEqual([(await state()).text, (await state()).writes], ['OLD', 0]);

  await app.button('Save to the sign').dblclick();
  await app.says('Saved on the sign');
  await reads(/^Open <KT> \| \[A1\]$/);
  const { writes, blocks, clock } = await state();
  assert.match(blocks.A1.join(''), /^[.G]*G[.G]*$/);
  assert.deepEqual([writes, clock.length], [11, 14]);

  await app.press('Disconnect');
  await app.storedProject();
  await app.visit();
  await app.connect();
  await app.says('Saved on the sign');
  await app.type('Closed');
  await app.says('holds something other');
  assert.equal((await state()).writes, writes);
});

test('a silent port leads to the other hardware, and to a report', async ({ t }) => {
  const { app } = await openWith(t, 'am03127', new Am03127({ id: 2 }));
  await app.openTab('Playlist');
  await app.press('Connect');
  await app.reports(/another ID.*another make of sign/);
  await app.press('I have something else…', 'Mine is not here');
  await app.says('HUB75');
  assert.deepEqual(await app.accessibilityFaults(), []);
  await app.page.getByRole('dialog', { name: 'Mine is not here' }).getByRole('button', { name: 'Save a report…' }).click();
  assert.match((await app.download('Save the report')).bytes.toString(), /Look for the sign/);
  await app.press('Close');

  await app.openTab('Sign');
  await app.enter('ID', '2');
  await app.reports(/^Connected/);
});
