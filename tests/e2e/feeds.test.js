import assert from 'node:assert/strict';
import { inflateSync } from 'node:zlib';

import { makeCertificate, READABLE, serveJson, startBroker } from './support/feeds.js';
import { eventually, openApp, test } from './support/index.js';
import { addValue, draftValue, editValue, fill } from './support/values.js';

const [PASSWORD, KEY] = ['correct-horse', 'Bearer battery-staple'];
const JSON_URL = 'A web address';
const path = '?device=ht16k33';

const login = (broker, topic) => ({ Broker: broker.url, Topic: topic, 'User name': 'sign', Password: PASSWORD });
const keyed = (feed) => ({ URL: feed.url, 'Header 1': 'X-API-Key', 'Value of header 1': KEY });
const item = (app, name) => app.page.getByRole('treeitem', { name, exact: true });

/** Passes any preflight, and gives `body` for the right key. */
async function serveForKey(t, body, certificate) {
  const feed = await serveJson(t, body, certificate);
  feed.answer = (response, { method, headers }) => {
    if (method === 'OPTIONS') response.writeHead(204, { ...READABLE, 'access-control-allow-headers': 'x-api-key' }).end();
    else if (feed.movedTo) response.writeHead(302, { ...READABLE, location: feed.movedTo }).end();
    else response.writeHead(headers['x-api-key'] === KEY ? 200 : 401, READABLE).end(JSON.stringify(body));
  };
  return feed;
}

test('https:// and wss:// work with a trusted certificate, and name an untrusted one', async ({ t }) => {
  const certificate = makeCertificate(t);
  const [feed, broker] = [await serveForKey(t, 7, certificate), await startBroker(t, PASSWORD, certificate)];
  await broker.publish('b', '8', true);
  for (const args of [[certificate.trust], []]) {
    const app = await openApp(t, { path, args });
    await app.type('{a} {b}');
    await addValue(app, 'a', JSON_URL, keyed(feed));
    await addValue(app, 'b', 'MQTT', login(broker, 'b'));
    if (args.length > 0) await app.shows(/: 7 8$/);
    else for (const scheme of ['https', 'wss']) await app.says(`for ${scheme}://, that its certificate is trusted`);
  }
});

test('a key is in no export or link, and follows no redirect, edit or received project', async ({ t }) => {
  const [feed, other] = [await serveForKey(t, 7), await serveForKey(t, 9)];
  const app = await openApp(t, { path });
  await app.type('{a}');
  await addValue(app, 'a', JSON_URL, { ...keyed(feed), Interval: 1 });
  await app.shows(/: 7$/);
  await app.visit();
  await app.shows(/: 7$/);
  await app.openTab('Project');
  const file = await app.download('Export');
  await app.button('Copy a link').click();
  const { hash } = new URL(await app.field('Link').inputValue());
  for (const json of [file.bytes, inflateSync(Buffer.from(hash.split('=')[1], 'base64url'))]) {
    assert.ok(json.includes('X-API-Key') && !json.includes(KEY));
  }

  feed.movedTo = other.url;
  await app.says('The server redirects.');
  feed.movedTo = undefined;

  await app.openTab('Values');
  await editValue(app, 'a', { URL: `${feed.url}?same-origin` });
  await eventually(() => assert.ok(feed.requests.some((it) => it.url.endsWith('origin') && it.headers['x-api-key'] === KEY)));
  await editValue(app, 'a', { URL: other.url });
  await app.says('The header X-API-Key has no value for this address');

  await app.openTab('Project');
  await app.upload('Import…', file.name, String(file.bytes).replace(feed.url, `${other.url}?received`));
  await app.button('Allow a').click();
  await app.says('The header X-API-Key has no value for this address');
  assert.equal(other.requests.length, 0);

  await app.button('Forget passwords and allowed addresses').click();
  assert.ok(!(await app.page.evaluate(() => JSON.stringify({ ...localStorage }))).includes(KEY));
});

test('a header that a browser or a server does not take is explained', async ({ t }) => {
  const feed = await serveJson(t, 7);
  const app = await openApp(t, { path });
  await app.type('{a}');
  await addValue(app, 'a', JSON_URL, { ...keyed(feed), 'Header 1': 'Cookie' });
  await app.says('A browser does not let a page set the header Cookie.');
  await fill(app, { 'Header 1': 'X-API-Key' });
  await app.button('Try it').click();
  await app.says(/the CORS preflight failed.*Access-Control-Allow-Headers: X-API-Key/);
  assert.ok(feed.requests.every(({ headers }) => !headers['x-api-key']));
  await app.button('Remove header 1').click();
  await app.button('Save').click();
  await app.shows(/: 7$/);
});

test('the pointer is chosen in a tree, by mouse or keyboard, also in a large answer', async ({ t }) => {
  const feed = await serveJson(t);
  const hours = JSON.stringify(Array.from({ length: 50_000 }, (_, hour) => ({ hour })));
  feed.answer = (response) => response.writeHead(200, READABLE).end(`{"now":{"t/c":17.1,"<b>":nan},"hours":${hours}}`);
  const app = await openApp(t, { path });
  await app.type('{a}');
  await draftValue(app, 'a', JSON_URL, { URL: feed.url, 'Size limit': 1024 });
  await app.button('Try it').click();
  await item(app, 'now {…}').click();
  await item(app, '<b> nan').waitFor();
  await item(app, 't/c 17.1').click();
  assert.equal(await app.field('JSON Pointer').inputValue(), '/now/t~1c');
  assert.deepEqual(await app.accessibilityFaults(), []);
  await app.button('Save').click();
  await app.shows(/: 17\.1$/);

  await app.button('Edit a').click();
  await app.page.getByRole('treeitem', { selected: true }).waitFor();
  await app.button('Try it').focus();
  for (const key of ['Tab', 'End', 'ArrowRight', 'ArrowDown', 'ArrowDown', 'ArrowRight', 'ArrowRight', 'Enter']) {
    await app.page.keyboard.press(key);
  }
  await item(app, 'Show more 49900 left').click();
  await item(app, '199 {…}').waitFor();
  await app.button('Save').click();
  await app.shows(/: 1$/);
});

test('values on one broker share a connection, and each takes only what is meant for it', async ({ t }) => {
  const broker = await startBroker(t, PASSWORD);
  await broker.publish('tank/state', '{"level":50,"temp":17.1,"ph":nan}', true);
  const app = await openApp(t, { path });
  await app.type('{level}');
  await addValue(app, 'level', 'MQTT', { ...login(broker, 'tank/state'), 'JSON Pointer': '/level' });
  await app.shows(/: 50$/);
  await broker.publish('tank/state', '{"level":54}');
  await app.shows(/: 54$/);

  // The form knows the password, and the retained 50 comes again.
  await draftValue(app, 'temp', 'MQTT', { Broker: broker.url, Topic: 'tank/+', 'User name': 'sign' });
  await app.button('Try it').click();
  await item(app, 'temp 17.1').click();
  await app.button('Save').click();
  await app.type('{level} {temp}');
  await app.shows(/: 54 17\.1$/);
  await broker.publish('tank/state', '{"relay":"ON"}');
  await broker.publish('tank/state', '{"temp":null}');
  await app.shows(/: 54 --$/);
  await app.says('No reading. “/temp” is null.');

  await app.type('{level}');
  await app.button('Delete temp').click();
  await eventually(() => assert.equal(broker.unsubscriptions(), 1));
  await broker.publish('tank/state', '');
  await app.shows(/: --$/);
  assert.deepEqual([broker.visits(), broker.departures()], [1, 0]);

  await app.button('Edit level').click();
  await fill(app, { Broker: 'ws://127.0.0.1:1' });
  await eventually(async () => assert.equal(await app.field('Password').inputValue(), ''));
});
