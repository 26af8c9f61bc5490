// The command's web server: its interface, its guards, the phone's page and the picture alone.

import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, constants, openSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { dirname, join } from 'node:path';

import { plugCable } from './support/cable.js';
import { commandPath, scratchFile, startCommand } from './support/command.js';
import { eventually, openApp, startEmulator, test } from './support/index.js';
import { gameJson, openPhone, scan, serve, TOKEN, VALUES } from './support/remote.js';

const AUTHORIZED = `authorization: Bearer ${TOKEN}`;

/** Sends these bytes on a connection of their own, which keeps what it is answered. */
async function raw(t, sign, text = '') {
  const socket = connect(new URL(sign.url).port, '127.0.0.1').on('error', () => {});
  t.after(() => socket.destroy());
  socket.answer = '';
  socket.setEncoding('utf8').on('data', (chunk) => (socket.answer += chunk));
  socket.gets = (pattern) => eventually(() => assert.match(socket.answer, pattern));
  await once(socket, 'connect');
  socket.write(text);
  return socket;
}

test('a script acts and reads the state, and a wrong request changes nothing', async ({ t }) => {
  const unit = await startEmulator(t, 'dca2x16', ['--area', '0102']);
  const sign = await serve(t, { file: scratchFile(t, gameJson({ device: 'dca2x16', message: '{team} {home}' })), args: ['--port', unit.path] });
  assert.equal(await (await sign.act('/add home 2\r\n\r\ngame=9:43\r\n/brightness 40')).text(), 'ok\n');
  await sign.act(Buffer.from('\ufeffteam={time}', 'utf16le'));
  await eventually(async () => assert.match((await unit.control('state')).text, /\{time\} 2/));
  await sign.act(Buffer.from('team=Café', 'latin1'));

  for (const [body, status, cause] of [
    ['/add home 1\n/fly', 400, /no action “\/fly”/],
    ['/add home 1\nhome=-1', 400, /goes from 0 to 9999/],
    ['', 400, /1 to 64 actions/],
    ['/add home 1\n'.repeat(65), 400, /1 to 64 actions/],
    [' '.repeat(16_385), 413, /16 KB/],
  ]) {
    const response = await sign.act(body);
    assert.deepEqual([response.status, cause.test(await response.text())], [status, true], body.slice(0, 30));
  }
  assert.equal((await sign.request('actions')).status, 404);

  await eventually(async () => assert.equal(typeof (await sign.state()).sensors.vin, 'number'));
  const { values, brightness, displays, clocks } = await sign.state();
  assert.deepEqual([values, brightness, clocks.game.runs], [{ home: 2, game: '9:43', team: 'Café' }, 40, false]);
  assert.deepEqual([displays[0].name, displays[0].connected], ['Hall', true]);
  assert.match(displays[0].showing, /^Café 2$/);
});

test('without the token nothing is read or changed, also by another site or under another name', async ({ t }) => {
  const sign = await serve(t);
  assert.match(sign.url, /^http:\/\/127\.0\.0\.1:/);
  for (const authorization of [undefined, 'Bearer', 'Bearer wrong', `Bearer ${TOKEN}x`, `Bearer ${TOKEN.slice(0, -1)}`, `Basic ${TOKEN}`]) {
    for (const [method, path] of [['POST', 'actions'], ['GET', 'state'], ['GET', 'events'], ['GET', `state?token=${TOKEN}`], ['OPTIONS', 'actions']]) {
      const response = await sign.request(path, { method, headers: authorization ? { authorization } : {}, body: method === 'POST' ? '/add home 1' : undefined });
      assert.deepEqual([response.status, response.headers.get('access-control-allow-origin')], [401, null]);
    }
  }
  const rebound = await raw(t, sign, 'GET /state HTTP/1.1\r\nhost: rebound.example\r\n\r\nGET / HTTP/1.1\r\nhost: rebound.example\r\n\r\n');
  await rebound.gets(/^HTTP\/1.1 401[^]*<\/html>/);
  assert.doesNotMatch(rebound.answer, /Owls|t0k3n/);

  const other = await openApp(t);
  const outcomes = await other.page.evaluate(
    ([url, token]) => {
      const post = (options) => fetch(`${url}actions`, { method: 'POST', body: '/add home 1', ...options }).then(({ type }) => type, () => 'blocked');
      return Promise.all([post({ mode: 'no-cors' }), post({ headers: { authorization: `Bearer ${token}` } })]);
    },
    [sign.url, TOKEN],
  );
  assert.deepEqual(outcomes, ['opaque', 'blocked']);
  assert.equal((await sign.state()).values.home, 0);
  assert.doesNotMatch(sign.log + sign.out, /t0k3n|token=/);

  const phone = await openPhone(t, `${sign.url}#token=old`);
  await phone.reports(/does not take this token/);
  await phone.enter('Token', TOKEN);
  await phone.press('Connect');
  await phone.reads('Home', 0);
});

test('a random token goes to a terminal as a QR code, and to no log', async ({ t }) => {
  const file = scratchFile(t, gameJson());
  const logged = startCommand(t, ['run', file, '--serve', '0']);
  await logged.says(/shown only on a terminal/);
  await logged.draws(/showing/);
  assert.doesNotMatch(logged.log + logged.out, /token=/);
  assert.equal(await startCommand(t, ['run', file, '--serve', new URL(logged.log.match(/http:\S+/)[0]).port]).exit, 4);

  for (const stdio of [(terminal) => ['ignore', terminal, 'ignore'], (terminal) => ['ignore', 'ignore', terminal]]) {
    const screen = [];
    const terminal = openSync((await plugCable(t, (bytes) => screen.push(bytes))).path, constants.O_RDWR | constants.O_NOCTTY);
    const child = spawn(commandPath(), ['run', file, '--serve', '0'], { stdio: stdio(terminal), env: {} });
    t.after(() => child.kill('SIGKILL'));
    closeSync(terminal);
    const [shown, address, url, token] = await eventually(() => [...Buffer.concat(screen).toString().match(/^[^]*?((http:\S+)#token=([\w-]{22}))/)]);
    const rows = shown.split('[30;107m').slice(1).map((row) => row.match(/^[ ▀▄█]+/)[0]);
    assert.equal(scan(rows[0].length, (x, y) => ['▀█', '▄█'][y & 1].includes(rows[y >> 1]?.[x] ?? ' ')), address);
    assert.equal((await fetch(`${url}state`, { headers: { authorization: `Bearer ${token}` } })).status, 200);
  }
});

test('floods of requests, bytes and connections are refused, and the owner still gets through', async ({ t }) => {
  const sign = await serve(t);
  const press = `POST /actions HTTP/1.1\r\n${AUTHORIZED}\r\ncontent-length: 11\r\n\r\n/add home 1`;
  const count = (socket, status) => socket.answer.split(`HTTP/1.1 ${status}`).length - 1;
  const floods = await Promise.all(Array.from({ length: 20 }, () => raw(t, sign, press.repeat(200))));
  await eventually(() => floods.forEach((socket) => assert.equal(count(socket, ''), 200)));
  const [taken, refused] = [200, 429].map((status) => floods.reduce((sum, socket) => sum + count(socket, status), 0));
  assert.ok(refused > 0 && taken + refused === 4000);
  assert.equal((await sign.state()).values.home, taken);
  floods.forEach((socket) => socket.destroy());

  await (await raw(t, sign, `POST /actions HTTP/1.1\r\n${AUTHORIZED}\r\ncontent-length: 9000000000\r\n\r\n`)).gets(/^HTTP\/1.1 413/);
  await (await raw(t, sign, `POST /actions HTTP/1.1\r\n${AUTHORIZED}\r\ntransfer-encoding: chunked\r\n\r\n5000\r\n${'a'.repeat(0x5000)}`)).gets(/^HTTP\/1.1 413/);
  await (await raw(t, sign, `GET / HTTP/1.1\r\nx: ${'a'.repeat(17_000)}`)).gets(/^HTTP\/1.1 431/);

  const strangers = [];
  for (let count = 0; count < 200; count++) strangers.push(await raw(t, sign, 'GET / HT'));
  const watch = () => raw(t, sign, `GET /events HTTP/1.1\r\n${AUTHORIZED}\r\n\r\n`);
  for (let count = 0; count < 32; count++) await (await watch()).gets(/event: state/);
  await (await watch()).gets(/^HTTP\/1.1 503[^]*32 pages/);
  await eventually(() => assert.ok(strangers.filter((socket) => !socket.destroyed).length <= 32));
  await (await raw(t, sign, press)).gets(/^HTTP\/1.1 200/);
  assert.equal(await sign.stop(), 0);
});

test('two phones work the sign, see each other, and carry on after it has started again', async ({ t }) => {
  const file = scratchFile(t, gameJson());
  let sign = await serve(t, { file });
  const phones = [await openPhone(t, sign.page), await openPhone(t, sign.page)];
  const [first, second] = phones;
  const picture = (phone, pattern) => phone.page.getByRole('img', { name: pattern }).waitFor();
  await Promise.all(phones.map((phone) => phone.reads('Home', 0)));
  await Promise.all(phones.map((phone) => phone.button('Home +1').tap()));
  await Promise.all(phones.map((phone) => phone.reads('Home', 2)));
  await first.button('Home +1').dblclick();
  await first.button('Start Game').dblclick();
  await second.reads('Game', '9:5\\d');
  await second.press('Stop Game');
  await first.button('Start Game').waitFor();

  await second.page.getByRole('button', { name: /^Set Game/ }).click();
  await second.page.keyboard.type('soon\n');
  await second.says(/“game” cannot take “soon”/);
  await second.box('Game').fill('1:30');
  await second.press('Set');
  await second.box('Team').fill('Half typ');
  await first.box('Team').fill('<b>{time}');
  await first.press('Send Team');
  await picture(second, 'Hall, showing: <b>{time} 4 1:30');
  assert.equal(await second.box('Team').inputValue(), 'Half typ');

  await first.field('Notification').fill('Fire drill');
  await first.field('Keep it up until it is dismissed').check();
  await first.button('Send the notification').dblclick();
  await second.says(/^Showing “Fire drill”$/);
  await second.press('Dismiss the notification', 'Switch off');
  await first.press('Switch on');
  await first.field('Brightness').fill('25');
  await second.says('25%');
  await second.press('Usual brightness');
  await first.says('80%');
  assert.deepEqual(await first.accessibilityFaults(), []);

  await sign.stop();
  await first.reports(/cannot be reached/);
  await first.press('Home +1');
  await first.says(/That was not sent/);
  sign = await serve(t, { file, port: new URL(sign.url).port });
  await first.reports(/Simulated unit/);
  await first.button('Goal').dblclick();
  await second.reads('Home', 14);
  first.page.once('dialog', (dialog) => dialog.accept());
  await first.press('Reset Home');
  await second.reads('Home', 0);

  writeFileSync(file, gameJson({ values: { ...VALUES, away: { counter: {} } } }));
  await second.reads('Away', 0);
});

test('the picture alone is lit on a transparent page, and follows the sign', async ({ t }) => {
  const sign = await serve(t);
  const { page } = await openPhone(t, sign.page.replace('#', '?view=display&display=hall#'));
  await sign.act('/notify(hold) Live');
  await page.getByRole('img', { name: 'Hall, showing: Live' }).waitFor();
  const opacities = async () => {
    const png = [...(await page.screenshot({ omitBackground: true }))];
    return page.evaluate(async (png) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(png)]));
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context.drawImage(image, 0, 0);
      const all = context.getImageData(0, 0, image.width, image.height).data.filter((_, at) => at % 4 === 3);
      return [all[0], all.at(-1), all.some((opacity) => opacity > 200)];
    }, png);
  };
  await eventually(async () => assert.deepEqual(await opacities(), [0, 0, true]));
  await sign.act('/off');
  await eventually(async () => assert.deepEqual(await opacities(), [0, 0, false]));
});

test('systemd accepts the unit that `service` prints, with whole paths and no secret', async ({ t }) => {
  const folder = dirname(scratchFile(t, ''));
  writeFileSync(join(folder, '50% "off" $1.json'), gameJson());
  const args = ['service', '50% "off" $1.json', '--port', 'Hall=tty', '--serve', '0.0.0.0:8080', '--allow-network', '--broker', 'mqtt://sign@localhost'];
  const print = (args) => spawnSync(commandPath(), args, { cwd: folder, encoding: 'utf8', env: { USER: 'root', GLOWLINE_TOKEN: TOKEN } });
  const { stdout: unit, stderr: advice } = print(args);
  assert.match(advice, /GLOWLINE_BROKER_PASSWORD in \/etc[^]*GLOWLINE_TOKEN/);
  assert.equal(print([...args, '--secrets', 'absent']).status, 3);
  assert.ok(unit.includes(` run "${folder}/50%% \\"off\\" $$1.json" --port=Hall=${folder}/tty --state=/var/lib/glowline/test.state.json --serve=0.0.0.0:8080`), unit);
  assert.ok(!unit.includes(TOKEN));
  writeFileSync(join(folder, 'glowline.service'), unit);
  const { status, stderr } = spawnSync('systemd-analyze', ['verify', '--man=no', join(folder, 'glowline.service')], { encoding: 'utf8' });
  assert.deepEqual([status, stderr.includes('glowline')], [0, false], stderr);

  assert.match(print([...args, '--port', 'Yard=tty2']).stderr, /No display with a port is named “Yard”/);
  assert.match(print([...args.slice(0, -1), 'mqtt://sign:sesame@localhost']).stderr, /^error: Take the password out(?!.*sesame)/);
});
