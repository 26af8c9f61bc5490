// The real Home Assistant finds the sign and works every entity. `scripts/test home-assistant` runs this.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';

import { scratchFile, startCommand } from '../e2e/support/command.js';
import { startBroker } from '../e2e/support/feeds.js';
import { eventually, openApp, startEmulator, test } from '../e2e/support/index.js';
import { addBroker, gameJson, PASSWORD, VALUES } from '../e2e/support/remote.js';
import { ROOT } from '../e2e/support/site.js';

/** The manual's, as it stands there. */
const [, AUTOMATION] = readFileSync(join(ROOT, 'docs/remote.md'), 'utf8').match(/```yaml\n([^]*?)```/);

function startHomeAssistant(t, broker) {
  const folder = dirname(scratchFile(t, ''));
  writeFileSync(join(folder, 'configuration.yaml'), `automation:\n- ${AUTOMATION.replaceAll('\n', '\n  ')}`);
  const peer = spawn(process.env.GLOWLINE_PYTHON, [join(ROOT, 'tests/home_assistant/peer.py'), folder, new URL(broker.plainUrl).port, PASSWORD]);
  t.after(() => peer.kill('SIGKILL'));
  const answers = createInterface(peer.stdout)[Symbol.asyncIterator]();
  const home = {
    log: '',
    async ask(...call) {
      peer.stdin.write(`${JSON.stringify(call)}\n`);
      return JSON.parse((await answers.next()).value ?? assert.fail(home.log));
    },
    call: (entity_id, service, data) => home.ask(entity_id.split('.')[0], service, { entity_id, ...data }),
    has: (entity, expected, key = 'state') => eventually(async () => assert.match(String((await home.ask())[entity]?.[key]), expected, home.log || undefined)),
  };
  peer.stderr.on('data', (text) => (home.log += text));
  return home;
}

const shopJson = (options) => gameJson({ name: 'Shop', message: '{team} {home}', ...options });

test('it works every entity of a sign that the command drives', async ({ t }) => {
  const [broker, unit] = [await startBroker(t, PASSWORD), await startEmulator(t, 'dca2x16', ['--area', '0102'])];
  const values = { ...VALUES, 'süd.wind': { mqtt: { url: broker.plainUrl, topic: 'wind', username: 'sign' } } };
  const file = scratchFile(t, shopJson({ device: 'dca2x16', values }));
  const args = ['run', file, '--port', unit.path, '--allow-network', '--broker', broker.plainUrl.replace('//', '//sign@')];
  const run = () => startCommand(t, args, { env: { GLOWLINE_BROKER_PASSWORD: PASSWORD } });
  const [command, home] = [run(), startHomeAssistant(t, broker)];
  const shows = (pattern) => eventually(async () => assert.match((await unit.control('state')).text, pattern));

  const buttons = ['dismiss_the_notification', 'goal', 'reset_game', 'start_game', 'stop_game', 'usual_brightness'].map((name) => `button.shop_${name}`);
  const others = ['light.shop_display', 'notify.shop_notification', 'number.shop_home', 'sensor.shop_light', 'sensor.shop_sud_wind', 'sensor.shop_vcc', 'sensor.shop_vin', 'text.shop_game', 'text.shop_team'];
  await eventually(async () => assert.deepEqual(Object.keys(await home.ask()).sort(), ['binary_sensor.shop_hall', ...buttons, ...others], home.log || undefined));
  assert.deepEqual(new Set(Object.values(await home.ask()).map(({ device }) => device)), new Set(['Shop']));
  await home.has('binary_sensor.shop_hall', /^on$/);
  for (const sensor of ['light', 'vcc', 'vin']) await home.has(`sensor.shop_${sensor}`, /^[\d.]+$/);
  await home.has('sensor.shop_vin', /^V$/, 'unit_of_measurement');
  await home.has('sensor.shop_sud_wind', /^unknown$/);
  await broker.publish('wind', 'calm');
  await home.has('sensor.shop_sud_wind', /^calm$/);

  await home.call('number.shop_home', 'set_value', { value: 120 });
  await home.call('text.shop_team', 'set_value', { value: 'BATS' });
  await home.call('text.shop_game', 'set_value', { value: '9:43' });
  await shows(/BATS 120/);
  await home.has('text.shop_team', /^BATS$/);
  await home.call('button.shop_start_game', 'press');
  await home.has('text.shop_game', /^9:4[0-2]|^9:[0-3]/);
  await home.call('button.shop_stop_game', 'press');
  const script = await broker.client('glowline/shop/state');
  await eventually(() => assert.match(script.heard['glowline/shop/state'], /"runs":false/));
  await home.call('button.shop_reset_game', 'press');
  await home.has('text.shop_game', /^10:00$/);
  await home.call('button.shop_goal', 'press');
  await shows(/GOAL/);
  await home.has('number.shop_home', /^130$/);

  await home.call('notify.shop_notification', 'send_message', { message: '{"text": "HELD", "hold": true}' });
  await shows(/HELD/);
  await home.call('button.shop_dismiss_the_notification', 'press');
  await shows(/BATS/);
  await home.call('automation.doorbell_on_the_sign', 'trigger');
  await shows(/SOMEONE|DOOR/i);

  await home.call('light.shop_display', 'turn_off');
  await home.has('light.shop_display', /^off$/);
  await home.call('light.shop_display', 'turn_on', { brightness_pct: 20 });
  await home.has('light.shop_display', /^51$/, 'brightness');
  await home.call('button.shop_usual_brightness', 'press');
  await home.has('light.shop_display', /^204$/, 'brightness');

  await unit.unplug();
  await home.has('binary_sensor.shop_hall', /^off$/);
  writeFileSync(file, shopJson({ device: 'dca2x16' }));
  await home.has('sensor.shop_sud_wind', /^undefined$/);
  await command.stop();
  await home.has('light.shop_display', /^unavailable$/);
  writeFileSync(file, shopJson({ device: 'dca2x16', values: { home: VALUES.home } }));
  run();
  await home.has('text.shop_team', /^undefined$/);
  await home.has('number.shop_home', /^130$/);
  assert.doesNotMatch(home.log, /homeassistant\.(components|helpers\.template)/);
});

test('it finds a sign that a tab drives, and loses it with its broker', async ({ t }) => {
  const broker = await startBroker(t, PASSWORD);
  const [home, app] = [startHomeAssistant(t, broker), await openApp(t, { path: '?device=max7219' })];
  await app.drop('shop.json', shopJson());
  await app.shows(/Owls/);
  await addBroker(app, broker.url);
  await home.has('number.shop_home', /^0$/);
  await home.call('notify.shop_notification', 'send_message', { message: 'Tea {time}' });
  await app.shows(/Tea \{time\}/);

  await broker.stop();
  await home.has('number.shop_home', /^unavailable$/);
  await broker.start();
  await home.has('number.shop_home', /^0$/);
  await app.press('Remove the broker', 'Remove it');
  await eventually(async () => assert.deepEqual(await home.ask(), {}));
});
