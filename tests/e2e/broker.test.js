// A sign that is run through the project's broker, whether a tab drives it or the command.

import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';

import { scratchFile, startCommand } from './support/command.js';
import { startBroker } from './support/feeds.js';
import { eventually, openApp, startEmulator, test } from './support/index.js';
import { addBroker, brokerReports, gameJson, openPhone, PASSWORD, scan, VALUES } from './support/remote.js';

const ENV = { GLOWLINE_BROKER_PASSWORD: PASSWORD };
const CONFIG = 'homeassistant/device/hall/config';

const brokerOf = ({ url }) => ({ url, username: 'sign', 'sign-id': 'hall' });
const hears = (client, leaf, pattern) => eventually(() => assert.match(client.heard[`glowline/hall/${leaf}`] ?? '', pattern));

async function openGame(t, options) {
  const app = await openApp(t, { path: '?device=max7219' });
  await app.drop('game.json', gameJson(options));
  await app.shows(/Owls 0 10:00/);
  return app;
}

test('phones work a sign that a tab drives, from the code on its screen, through a restart of the broker', async ({ t }) => {
  const [broker, app] = [await startBroker(t, PASSWORD), await openGame(t)];
  await addBroker(app, broker.url);
  await brokerReports(app, /Taking actions as “hall”/);
  await app.press('Run');
  await app.page.getByText('Show the QR code').click();
  const code = app.page.getByRole('img', { name: 'QR code for a phone' });
  const dark = await code.locator('path').getAttribute('d');
  const address = scan(Number((await code.getAttribute('viewBox')).split(' ')[2]), (x, y) => dark.includes(`M${x} ${y}h`));
  assert.equal(address, `${app.site.url}remote.html#broker=${broker.url}&sign=hall&user=sign`);

  const visits = broker.visits();
  const phones = [await openPhone(t, address), await openPhone(t, address)];
  const [first, second] = phones;
  await first.signIn('wrong');
  await first.reports(/Check the password/);
  assert.equal(broker.visits(), visits);
  for (const phone of phones) await phone.signIn();
  await Promise.all(phones.map((phone) => phone.reports(/Simulated unit/)));
  await Promise.all(phones.map((phone) => phone.button('Home +1').tap()));
  await app.shows(/Owls 2 10:00/);
  await app.press('Home +1');
  await second.says('Owls 3 10:00');
  await first.page.getByRole('button', { name: /^Set Home/ }).click();
  await first.page.keyboard.type('-4\n');
  await first.says(/“home” goes from 0 to 9999/);

  await broker.stop();
  await brokerReports(app, /has ended|could not be reached/);
  await first.reports(/cannot be reached/);
  await first.press('Home +1');
  await first.says(/That was not sent/);
  await broker.start();
  await second.page.reload();
  await second.reports(/Simulated unit/);
  await second.press('Goal');
  await app.shows(/GOAL/);
  await first.reads('Game', '10:00');
  await second.reads('Home', 13);

  broker.freeze();
  await second.press('Home +1');
  await second.reports(/stuck/);
  await second.press('Home +1');
  await second.says(/That was not sent/);
  broker.thaw();
  await second.reports(/Simulated unit/);
  await second.reads('Home', 14);

  await app.page.close();
  await second.reports(/not running/);
  await second.press('Sign out');
  await second.field('Password').waitFor();
});

test('an action counts once with two tabs and a display window, and the second takes over', async ({ t }) => {
  const [broker, app] = [await startBroker(t, PASSWORD), await openGame(t)];
  const script = await broker.client('glowline/hall/#');
  await addBroker(app, broker.url);
  await brokerReports(app, /Taking actions/);
  await app.storedProject();
  const other = await app.newTab('?view=run');
  await (await app.page.context().newPage()).goto(`${app.site.url}?view=display`);
  await brokerReports(other, /Standing by/);
  script.publish('glowline/hall/actions', '/add home 1');
  script.publish('glowline/hall/notify', '{"text": "Hello", "duration": 2}');
  await other.shows(/Hello/);
  await other.shows(/Owls 1 10:00/);
  script.publish('glowline/hall/actions', '/fly');
  await app.says(/last action that was refused.*fly/);

  await app.page.close();
  await brokerReports(other, /Taking actions/);
  await hears(script, 'availability', /online/);
  script.publish('glowline/hall/actions', '/add home 1');
  await hears(script, 'state', /"home":2\b/);
});

test('a received project asks first, and leaves the sign to a command that has the port', async ({ t }) => {
  const [broker, unit] = [await startBroker(t, PASSWORD), await startEmulator(t, 'dca2x16')];
  const script = await broker.client('glowline/hall/#');
  const visits = broker.visits();
  const app = await openGame(t, { broker: brokerOf(broker) });
  await app.says(/wants to contact/);
  assert.equal(broker.visits(), visits);
  await app.press('Allow the broker');
  await app.openTab('Remote');
  await brokerReports(app, /The broker refused/);
  await app.press('Edit the broker');
  await app.enter('Password', PASSWORD);
  await app.press('Save');
  await brokerReports(app, /Taking actions/);

  const file = scratchFile(t, gameJson({ device: 'dca2x16', broker: brokerOf(broker) }));
  await startCommand(t, ['run', file], { env: ENV }).says(/The broker is left alone, until it has --allow-network/);
  const checked = startCommand(t, ['check', file]);
  await checked.exit;
  assert.match(checked.out, /The broker is ws:.*\n {2}needs GLOWLINE_BROKER_PASSWORD/);
  const command = startCommand(t, ['run', file, '--allow-network', '--port', unit.path], { env: ENV });
  await command.says(/Broker: Taking actions/);
  await brokerReports(app, /Standing by/);
  script.publish('glowline/hall/set/team', '77');
  await eventually(async () => assert.match((await unit.control('state')).text, /77/));
  await app.shows(/Owls 0/);

  // A new feed starts from the project's broker and its password.
  await app.openTab('Values');
  await app.press('Add a value');
  await app.field('Comes from').selectOption('MQTT');
  assert.deepEqual([await app.page.getByRole('textbox', { name: 'Broker' }).inputValue(), await app.field('Password').inputValue()], [broker.url, PASSWORD]);
});

test('the command announces itself, counts a flood, ignores what is retained, and outlasts its broker', async ({ t }) => {
  const broker = await startBroker(t, PASSWORD);
  const script = await broker.client('glowline/hall/#', CONFIG);
  const entities = () => JSON.parse(script.heard[CONFIG]).cmps;
  await broker.publish('glowline/hall/actions', '/add home 5000', true);
  await broker.publish('price', '2.50', true);
  const price = { mqtt: { url: broker.plainUrl, topic: 'price', username: 'sign' } };
  const file = scratchFile(t, gameJson({ values: { ...VALUES, price } }));
  const run = () => startCommand(t, ['run', file, '--allow-network', '--broker', broker.plainUrl.replace('//', '//sign@'), '--sign-id', 'hall'], { env: ENV });
  const command = run();
  await hears(script, 'availability', /online/);
  await hears(script, 'state', /"home":0,"price":"2.50"/);
  assert.equal(entities().number_value_home.cmd_t, 'glowline/hall/set/home');

  for (let count = 1; count <= 2400; count++) {
    script.publish('glowline/hall/actions', '/add home 1');
    if (count % 800 === 0) await hears(script, 'state', new RegExp(`"home":${count},`));
  }
  script.publish('glowline/hall/actions', Buffer.alloc(2_000_000, '/add home 1\n'));
  await hears(script, 'errors', /at most 16 KB/);
  await command.says(/An action from the broker is ignored/);

  await broker.stop();
  script.heard = {};
  await broker.start();
  await hears(script, 'availability', /online/);
  await eventually(() => assert.ok(entities().text_value_team.uniq_id));
  await command.stop();
  await hears(script, 'availability', /offline/);

  writeFileSync(file, gameJson({ values: { home: VALUES.home } }));
  run();
  await eventually(() => assert.deepEqual(entities().text_value_team, { p: 'text' }));
  await hears(script, 'state', /"values":\{"home":2400\}/);
  assert.doesNotMatch(command.log, /sesame/);
});
