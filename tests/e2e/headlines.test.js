// News feeds, sheets and plain text, alike in the page and in the command.

import assert from 'node:assert/strict';

import { projectJson, scratchFile, startCommand } from './support/command.js';
import { READABLE, serveJson, startBroker } from './support/feeds.js';
import { openApp, test } from './support/index.js';

const NEWS = `<?xml version="1.0" encoding="windows-1251"?><rss><channel><title>News</title>
<item><title>\xcf\xf0\xe8\xe2\xe5\xf2</title><pubDate>Tue, 24 Dec 2030 17:05:00 GMT</pubDate></item>
<item><title>Q&amp;amp;A: it&#8217;s &lt;b&gt;on&lt;/b&gt;</title></item></channel></rss>`;

/** `body` has a byte in each character. */
async function serve(t, type, body, headers = READABLE) {
  const feed = await serveJson(t);
  feed.answer = (response) => response.writeHead(200, { ...headers, 'content-type': type }).end(Buffer.from(body, 'latin1'));
  return feed.url;
}

test('the page and the command read the same from each kind of answer', async ({ t }) => {
  const broker = await startBroker(t, 'sesame');
  await broker.publish('news', Buffer.from(NEWS, 'latin1'), true);
  const news = await serve(t, 'application/rss+xml', NEWS);
  const values = {
    hours: { json: { url: await serve(t, 'text/plain; charset=windows-1252', 'Open 9\x965\r\n') } },
    city: { json: { url: await serve(t, 'application/json; charset=iso-8859-2', '{"in": "{\\"city\\": \\"\xa3\xf3d\xbc\\"}"}'), pointer: '/in/city' } },
    price: { json: { url: await serve(t, 'text/csv', 'Menu;\r\nItem;Price\r\nTea;2,5 \x80\r\n'), pointer: '/rows/Item=Tea/Price' } },
    all: { json: { url: news, pointer: '/items/*/title' } },
    when: { mqtt: { url: broker.url, topic: 'news', username: 'sign', pointer: '/items/title=Привет/date' } },
  };
  const project = projectJson([['Sign', 'max7219', '{hours}|{city}|{price .2}|{all}|{when d mmm hh:mm zone=UTC}']], values);
  const expected = /showing: Open 9-5\|Łódź\|2\.50\|Привет \+\+\+ Q&A: it's on\|24 Dec 17:05/;

  await startCommand(t, ['run', scratchFile(t, project), '--allow-network'], { env: { GLOWLINE_WHEN_PASSWORD: 'sesame' } }).draws(expected);
  const before = `localStorage['glowline/settings'] ??= '${JSON.stringify({ passwords: { [`${broker.url} sign`]: 'sesame' } })}'`;
  const app = await openApp(t, { path: '?device=max7219', before });
  await app.drop('sign.json', project);
  await app.press(...Object.keys(values).map((name) => `Allow ${name}`));
  await app.shows(expected);
});

test('a ticker of headlines takes two clicks in the form, which says when only the command may read', async ({ t }) => {
  const app = await openApp(t, { path: '?device=max7219' });
  await app.type('{news}');
  await app.openTab('Values');
  await app.press('Add a value');
  await app.enter('Value name', 'news');
  await app.field('Comes from').selectOption('A web address');
  await app.enter('URL', await serve(t, 'text/xml', NEWS, {}));
  await app.press('Try it');
  await app.says(/many news sites do not.*The glowline command can read it/);

  await app.enter('URL', await serve(t, 'text/xml', NEWS));
  await app.press('Try it');
  await app.page.getByRole('treeitem', { name: 'title Привет' }).click();
  await app.says('The value is now “Привет”.');
  assert.deepEqual(await app.accessibilityFaults(), []);
  await app.press('All items, as a ticker');
  assert.equal(await app.field('JSON Pointer').inputValue(), '/items/*/title');
  await app.press('Save');
  await app.shows(/Привет \+\+\+ Q&A: it's on$/);
});
