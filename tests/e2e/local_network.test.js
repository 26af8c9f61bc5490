import assert from 'node:assert/strict';
import { join } from 'node:path';

import { serveJson, startBroker } from './support/feeds.js';
import { eventually, openApp, test } from './support/index.js';
import { ROOT } from './support/site.js';
import { addValue } from './support/values.js';

const ORIGIN = 'https://glowline.test';
const PASSWORD = 'secret';

/**
 * Opens the app as a public site on HTTPS, with one polled and one pushed value from `host`.
 * Every name leads to loopback, where the browser is told to take the two servers for `space`.
 */
async function openWithFeeds(t, host, space, permissions = {}) {
  const [feed, broker] = [await serveJson(t, 7), await startBroker(t, PASSWORD)];
  await broker.publish('t', '8', true);
  const args = [
    '--host-resolver-rules=MAP * 127.0.0.1',
    '--no-proxy-server',
    `--ip-address-space-overrides=${[feed, broker].map(({ port }) => `127.0.0.1:${port}=${space}`)}`,
  ];
  const app = await openApp(t, { path: null, site: { url: `${ORIGIN}/` }, args });
  await app.page.route(`${ORIGIN}/**`, (route) => {
    const file = new URL(route.request().url()).pathname.slice(1) || 'index.html';
    return route.fulfill({ path: join(ROOT, 'dist', file) });
  });
  const devTools = await app.page.context().newCDPSession(app.page);
  const permit = (name, setting) => devTools.send('Browser.setPermission', { origin: ORIGIN, permission: { name }, setting });
  for (const [name, setting] of Object.entries(permissions)) await permit(name, setting);

  await app.visit('?device=ht16k33');
  await app.type('{a} {b}');
  await addValue(app, 'a', 'A web address', { URL: `http://${host}:${feed.port}/`, Interval: 1, 'Time-out': 2 });
  await addValue(app, 'b', 'MQTT', { Broker: `ws://${host}:${broker.port}`, Topic: 't', 'User name': 'sign', Password: PASSWORD });
  const causes = (text) => app.page.getByRole('tabpanel').getByText(text);
  const bothSay = (text) => eventually(async () => assert.equal(await causes(text).count(), 2));
  return { app, feed, broker, permit, bothSay };
}

test('a plain address with an ordinary name is mixed content, whatever the permission', async ({ t }) => {
  const { feed, bothSay } = await openWithFeeds(t, 'sensor.test', 'local', { 'local-network': 'granted' });
  await bothSay('(mixed content)');
  assert.equal(feed.requests.length, 0);
});

for (const [host, space] of [['sensor.local', 'local'], ['localhost', 'loopback']]) {
  test(`a refused permission for ${host} is told from a device that is off`, async ({ t }) => {
    const name = `${space}-network`;
    const { app, feed, broker, permit, bothSay } = await openWithFeeds(t, host, space, { [name]: 'denied' });
    await bothSay('does not let this page reach your local network');
    assert.deepEqual([feed.requests.length, broker.visits()], [0, 0]);

    await permit(name, 'granted');
    await app.shows(/: 7 8$/);

    feed.stop();
    await broker.stop();
    await bothSay('could not be reached');
  });
}

// Unless it is told otherwise, a headless browser does not leave the question open.
test('a permission that has not been answered is named', async ({ t }) => {
  const { feed, bothSay } = await openWithFeeds(t, 'sensor.local', 'local', { 'local-network': 'prompt' });
  await bothSay('needs your permission');
  assert.equal(feed.requests.length, 0);
});
