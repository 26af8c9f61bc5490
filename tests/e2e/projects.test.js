import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';

import { eventually, openApp, test } from './support/index.js';

const sample = (name) => readFileSync(new URL(`../samples/${name}`, import.meta.url), 'utf8');
const stored = (app) => app.page.evaluate(() => Object.values(localStorage).join('\n'));
const saved = (app, text) => eventually(async () => assert.ok((await stored(app)).includes(text)));

test('a project survives a reload, and edits can be undone and redone', async ({ t }) => {
  const app = await openApp(t);
  const greeting = await app.message.inputValue();
  await app.type('KEEP ME');
  await app.button('Undo typing').click();
  assert.equal(await app.message.inputValue(), greeting);
  await app.page.keyboard.press('Control+Shift+Z');
  await app.shows(/KEEP ME/);
  await app.page.reload();
  await app.shows(/KEEP ME/);
});

test('an export opens again, also as Windows saves it; a bad file leaves the project', async ({ t }) => {
  const app = await openApp(t);
  await app.type('FIRST');
  await app.openTab('Project');
  const file = await app.download('Export');
  assert.equal(file.name, 'My-project.glowline.json');
  const json = file.bytes.toString();

  await app.type('SECOND');
  const refusals = [
    [json.slice(0, -20), /It is damaged: EOF/],
    [json.replace('"version":1', '"version":99'), /newer Glowline, in format 99/],
    ['<html>', /not a Glowline project/],
  ];
  for (const [contents, cause] of refusals) {
    await app.upload('Import…', 'bad.json', contents);
    await app.says(cause);
    assert.equal(await app.message.inputValue(), 'SECOND');
  }

  await app.upload('Import…', 'notepad.json', Buffer.from(`\ufeff\r\n${json}\r\n`, 'utf16le'));
  await app.shows(/FIRST/);
  await app.button('Open My project').click();
  await app.shows(/SECOND/);

  await app.upload('Import…', 'legacy.json', Buffer.from(json.replace('FIRST', '5°C'), 'latin1'));
  await app.says('read as Windows-1252');
  assert.equal(await app.message.inputValue(), '5°C');
});

test('damaged storage is set aside for download', async ({ t }) => {
  const app = await openApp(t);
  await app.type('PRECIOUS');
  await saved(app, 'PRECIOUS');
  const damaged = await app.page.evaluate(() => {
    const key = Object.keys(localStorage).find((name) => name.startsWith('glowline/project/'));
    return (localStorage[key] = localStorage[key].slice(0, -5));
  });
  await app.page.reload();
  await app.says('Your last project did not open');
  await app.type('FRESH');
  await saved(app, 'FRESH');
  await app.openTab('Project');
  assert.equal((await app.download('Download')).bytes.toString(), damaged);
});

test('full storage is reported, and saving resumes once there is room', async ({ t }) => {
  const app = await openApp(t);
  await app.page.evaluate(() => {
    for (let size = 1 << 22; size > 0; size >>= 1) {
      try {
        localStorage.ballast = (localStorage.ballast ?? '') + 'x'.repeat(size);
      } catch {
        // Half as much may still fit.
      }
    }
  });
  await app.type('NO ROOM');
  const dialogs = app.declineDialogs();
  await app.page.evaluate(() => location.reload());
  await eventually(() => assert.deepEqual(dialogs, ['beforeunload']));
  await app.says('storage is full');
  assert.match((await app.download('Export now')).bytes.toString(), /NO ROOM/);
  await app.page.evaluate(() => localStorage.removeItem('ballast'));
  await app.type('ROOM AGAIN');
  await saved(app, 'ROOM AGAIN');
});

test('blocked storage is reported, and the app still works', async ({ t }) => {
  const before = () =>
    Object.defineProperty(window, 'localStorage', {
      get() {
        throw new DOMException('', 'SecurityError');
      },
    });
  const app = await openApp(t, { before });
  await app.type('STILL HERE');
  await app.says("blocks this page's storage");
  await app.shows(/STILL HERE/);
});

test("a link opens beside the user's own project", async ({ t }) => {
  const sender = await openApp(t);
  await sender.type('FROM A FRIEND');
  await sender.openTab('Project');
  await sender.enter('Project name', 'Gift');
  await sender.button('Copy a link').click();
  const { hash } = new URL(await sender.field('Link').inputValue());
  await sender.type('LATER');
  await sender.field('Link').waitFor({ state: 'detached' });

  const receiver = await openApp(t);
  await receiver.type('MY OWN');
  await saved(receiver, 'MY OWN');
  const tab = await receiver.newTab(hash.replace('=', '%3D'));
  await tab.shows(/FROM A FRIEND/);
  assert.equal(new URL(tab.page.url()).hash, '');
  await tab.openTab('Project');
  await tab.button('Open My project').click();
  await tab.shows(/MY OWN/);

  await tab.visit(hash.slice(0, -9));
  await tab.says('the link was cut short');
  await tab.shows(/MY OWN/);
});

test('the frozen project and link of version 1 open', async ({ t }) => {
  const app = await openApp(t, { path: sample('link-v1.txt').trim() });
  await app.says('Opened “Every part”');
  await app.button('Dismiss').click();
  await app.openTab('Project');
  await app.upload('Import…', 'project.json', sample('project-v1.json'));
  await app.says('Opened “Every part”');
});
