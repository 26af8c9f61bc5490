import assert from 'node:assert/strict';
import { inflateSync } from 'node:zlib';

import { READABLE, serveJson, startBroker } from './support/feeds.js';
import { eventually, openApp, pass, test, type } from './support/index.js';
import { addValue, editValue, fillIn } from './support/values.js';

const PASSWORD = 'correct-horse';
const path = '?device=ht16k33';

const login = (broker, topic) => ({ Broker: broker.url, Topic: topic, 'User name': 'sign', Password: PASSWORD });
const inUse = (app) => app.page.getByRole('group', { name: 'Values in use' });
const press = (app, name) => inUse(app).getByRole('button', { name, exact: true }).click();

/** Runs in the page. A server would hear of a contact only some time after it was begun. */
function noteContacts() {
  window.contacts = [];
  const note = (target) => {
    const url = new URL(target.url ?? target, location);
    if (url.origin !== location.origin) window.contacts.push(url.href);
  };
  window.fetch = new Proxy(fetch, { apply: (real, _, values) => (note(values[0]), real(...values)) });
  window.WebSocket = new Proxy(WebSocket, { construct: (Real, values) => (note(values[0]), new Real(...values)) });
}

/** The addresses that the page has tried, once anything that waits for MQTT.js has had it. */
async function contacts(app) {
  await app.page.evaluate(async () => void (await import(new URL('vendor/mqtt.esm.js', document.baseURI))));
  await pass(0);
  return app.page.evaluate(() => window.contacts);
}

test('a typed value gets its own box, and stays text', async ({ t }) => {
  const app = await openApp(t, { path });
  await app.type('TEA {price}');
  await app.says('There is no value named “price”.');
  await press(app, 'Text for price');
  await type(inUse(app).getByRole('textbox'), '<b>{time}');
  await app.shows(/TEA <b>\{time\}$/);
  await type(inUse(app).getByRole('textbox'), '2.5');
  await app.type('{price .2}');
  await app.shows(/: 2\.50$/);
});

test('counters follow buttons and keys, can be taken back, and outlast a reload', async ({ t }) => {
  const app = await openApp(t, { path });
  await app.type('{home 02}-{away}');
  await press(app, 'Counter for away');
  await addValue(app, 'Home', 'Counter', { Step: 3, 'Key for plus': 'q', 'Key for minus': 'Q' });
  await app.says('Plus and minus need different keys.');
  await fillIn(app, { 'Key for minus': 'a' });
  await press(app, 'Increase away');
  await app.page.keyboard.type('qQqa');
  await app.shows(/: 06-1$/);
  await app.press('Take back: Home −3');
  await app.shows(/: 09-1$/);

  // A point that is scored while the form is open still counts.
  await app.button('Edit home').click();
  await press(app, 'Increase home');
  await fillIn(app, { Step: 1 });
  await app.message.press('End');
  await app.page.keyboard.type('q');
  await app.shows(/: 12-1q$/);

  await app.visit();
  await app.shows(/: 12-1q$/);
  await press(app, 'Reset home');
  await app.shows(/: 00-1q$/);
});

test('a stopwatch starts, runs on through a reload, stops and resets', async ({ t }) => {
  const app = await openApp(t, { path, virtualTime: true });
  await app.type('{race s.f}');
  await press(app, 'Stopwatch for race');
  await app.shows(/: 0\.0$/);
  await press(app, 'Start race');
  await app.visit();
  await app.shows(/: [1-9]\d*\.\d$/);
  await press(app, 'Stop race');
  await inUse(app).getByRole('button', { name: 'Start race' }).waitFor();
  await pass(0);
  const stopped = await app.preview.getAttribute('aria-label');
  await pass(500);
  assert.equal(await app.preview.getAttribute('aria-label'), stopped);
  await press(app, 'Reset race');
  await app.shows(/: 0\.0$/);
});

test('a JSON value is polled, goes stale with its server, and recovers', async ({ t }) => {
  const feed = await serveJson(t, { now: [{ 't/c': 19.46 }] });
  const app = await openApp(t, { path });
  await app.type('{outside .1}');
  await addValue(app, 'outside', 'A web address', {
    URL: feed.url,
    'JSON Pointer': '/now/0/t~1c',
    Interval: 1,
    'Time-out': 2,
  });
  await app.shows(/: 19\.5$/);
  feed.body.now[0]['t/c'] = '-0.3';
  await app.shows(/: -0\.3$/);
  assert.equal(feed.requests[0].headers.referer, undefined);

  const { answer } = feed;
  feed.answer = (response) => response.writeHead(503, READABLE).end();
  await app.says('The server answered with status 503.');
  await app.shows(/: --$/);
  await app.says('The value “outside” is stale');
  feed.answer = answer;
  await app.shows(/: -0\.3$/);
});

test('a JSON value that is deleted is polled no more', async ({ t }) => {
  const feed = await serveJson(t, 7);
  const app = await openApp(t, { path, virtualTime: true, before: noteContacts });
  await app.type('{outside}');
  await addValue(app, 'outside', 'A web address', { URL: feed.url, Interval: 1 });
  await app.shows(/: 7$/);
  await eventually(async () => assert.ok((await contacts(app)).length > 2));

  await app.press('Delete outside', 'Delete it');
  const asked = await contacts(app);
  await pass(60_000);
  assert.deepEqual(await contacts(app), asked);
});

test('a feed whose server is back shows at once after Retry, or after Save', async ({ t }) => {
  const feed = await serveJson(t, 7);
  const app = await openApp(t, { path });
  await app.type('{a} {b}');
  const { answer } = feed;
  feed.answer = (response) => response.writeHead(502).end();
  for (const name of ['a', 'b']) await addValue(app, name, 'A web address', { URL: feed.url, Interval: 3600 });
  await app.says(/an error, such as 502.*CORS/);
  await app.button('Retry b').first().waitFor();

  feed.answer = answer;
  await app.button('Retry a').first().click();
  await app.shows(/: 7 --$/);
  await editValue(app, 'b', {});
  await app.shows(/: 7 7$/);
});

test('each way in which a URL can fail is explained', async ({ t }) => {
  const feed = await serveJson(t, { a: { b: 1 } });
  const app = await openApp(t, { path });
  await addValue(app, 'x', 'A web address', { URL: feed.url.replace('//', '//me:secret@') });
  await app.says('Take the user name and password out of the address');
  assert.equal(feed.requests.length, 0);
  await fillIn(app, { URL: feed.url, 'JSON Pointer': '/a', 'Time-out': 2, 'Size limit': 1 });
  await app.says('Try a pointer such as “/a/b”.');

  const readable = (response) => response.writeHead(200, READABLE);
  const cases = [
    [(response) => response.end('{}'), 'does not let web pages read it (CORS)'],
    [(response) => readable(response).end('<html>'), 'The answer is a web page'],
    [(response) => readable(response).end('{"a":'), 'The answer is not JSON'],
    [(response) => readable(response).write(' '.repeat(5000)), 'larger than the limit of 1 KB'],
    [(response) => readable(response).write('{'), 'There was no answer in time.'],
    [feed.stop, 'The server could not be reached.'],
  ];
  for (const [index, [answer, explanation]] of cases.entries()) {
    feed.answer = answer;
    await editValue(app, 'x', { URL: `${feed.url}?${index}` });
    await app.says(explanation);
  }
  assert.deepEqual(await app.accessibilityFaults(), []);
});

test('one broker feeds two signs, which go stale without it and come back with it', async ({ t }) => {
  const broker = await startBroker(t, PASSWORD);
  await broker.publish('shop/tea', '{"price": 2.5}', true);
  const [first, second] = [await openApp(t, { path }), await openApp(t, { path })];
  for (const app of [first, second]) await app.type('{tea .2}');
  assert.ok(!first.site.requested.includes('vendor/mqtt.esm.js'));

  const fields = { ...login(broker, 'shop/+'), 'JSON Pointer': '/price' };
  await addValue(first, 'tea', 'MQTT', fields);
  await addValue(second, 'tea', 'MQTT', { ...fields, Password: 'wrong' });
  await second.says(/The broker refused: (Not authorized|Bad username or password)/);
  await editValue(second, 'tea', { Password: PASSWORD });
  const bothShow = (pattern) => Promise.all([first.shows(pattern), second.shows(pattern)]);
  await bothShow(/: 2\.50$/);
  await broker.publish('shop/tea', '{"price": 3}');
  await bothShow(/: 3\.00$/);

  await broker.stop();
  await bothShow(/: --$/);
  await first.says('The broker could not be reached.');
  await broker.start();
  await broker.publish('shop/tea', '{"price": 4}', true);
  await bothShow(/: 4\.00$/);
});

test('a pushed value has a size limit and an age limit, and its deletion hangs up', async ({ t }) => {
  const broker = await startBroker(t, PASSWORD);
  await broker.publish('news', 'Отворено\u001b {time}', true);
  const app = await openApp(t, { path, virtualTime: true });
  await app.type('{news}');
  await addValue(app, 'news', 'MQTT', { ...login(broker, 'news'), 'Stale after': 3 });
  await app.shows(/: Отворено \{time\}$/);
  await app.shows(/: --$/);
  await broker.publish('news', 'x'.repeat(65 * 1024));
  await app.says('A message was larger than 64 KB.');
  await broker.publish('news', 'OPEN');
  await app.shows(/: OPEN$/);
  await app.button('Delete news').click();
  await app.button('Delete it').click();
  await eventually(() => assert.deepEqual([broker.visits(), broker.departures()], [1, 1]));
});

test("someone else's file or link has no password, and contacts nothing until it is allowed", async ({ t }) => {
  const [feed, broker] = [await serveJson(t, 7), await startBroker(t, PASSWORD)];
  await broker.publish('b', '8', true);
  const author = await openApp(t, { path });
  await author.type('{a} {b}');
  await addValue(author, 'a', 'A web address', { URL: feed.url, Interval: 3600 });
  await addValue(author, 'b', 'MQTT', login(broker, 'b'));
  await author.shows(/: 7 8$/);
  await author.visit();
  await author.shows(/: 7 8$/);
  await author.openTab('Project');
  const file = await author.download('Export');
  await author.button('Copy a link').click();
  const { hash } = new URL(await author.field('Link').inputValue());
  await author.page.close();
  for (const json of [file.bytes, inflateSync(Buffer.from(hash.split('=')[1], 'base64url'))]) {
    assert.ok(json.includes(broker.url) && !json.includes(PASSWORD));
  }

  const app = await openApp(t, { path: null, virtualTime: true, before: noteContacts });
  const asksFirst = async () => {
    await app.says(`Wants to contact ${feed.url}`);
    await app.says(`Wants to contact ${broker.url} (topic b)`);
    await app.shows(/: -- --$/);
    await pass(10_000);
    assert.deepEqual(await contacts(app), []);
  };
  await app.visit(hash);
  await asksFirst();
  await app.openTab('Project');
  await app.upload('Import…', file.name, file.bytes);
  await asksFirst();
  await app.visit();
  await asksFirst();

  await press(app, 'Allow a');
  await app.shows(/: 7 --$/);
  assert.deepEqual([...new Set(await contacts(app))], [feed.url]);
  await press(app, 'Allow b');
  await app.says('The broker refused');
  assert.ok((await contacts(app)).includes(`${broker.url}/`));
  await app.openTab('Values');
  await editValue(app, 'b', { Password: PASSWORD });
  await app.shows(/: 7 8$/);

  await app.openTab('Project');
  await app.button('Forget passwords and allowed addresses').click();
  await app.shows(/: -- --$/);
  assert.ok(!(await app.page.evaluate(() => JSON.stringify({ ...localStorage }))).includes(PASSWORD));
});
