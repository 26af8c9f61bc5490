// Sources of live data, on loopback.

import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';

import mqtt from 'mqtt';

import { eventually } from './wait.js';

export const READABLE = { 'access-control-allow-origin': '*' };

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

/** Serves `body` as JSON that any page may read. A test may replace `answer`. */
export async function serveJson(t, body) {
  const feed = {
    body,
    requests: [],
    answer: (response) => response.writeHead(200, READABLE).end(JSON.stringify(feed.body)),
    stop: () => server.close().closeAllConnections(),
  };
  const server = createServer((request, response) => {
    feed.requests.push(request);
    feed.answer(response);
  });
  feed.port = await listen(server);
  feed.url = `http://127.0.0.1:${feed.port}/data.json`;
  t.after(feed.stop);
  return feed;
}

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer());
  const ports = await Promise.all(servers.map(listen));
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

/** Starts Mosquitto, which lets in only the user `sign` with this password. */
export async function startBroker(t, password) {
  const folder = mkdtempSync(join(tmpdir(), 'glowline-'));
  const [settings, passwords] = [join(folder, 'mosquitto.conf'), join(folder, 'passwords')];
  const [plainPort, port] = await freePorts(2);
  execFileSync('mosquitto_passwd', ['-c', '-b', passwords, 'sign', password]);
  writeFileSync(
    settings,
    `user ${userInfo().username}
password_file ${passwords}
listener ${plainPort} 127.0.0.1
listener ${port} 127.0.0.1
protocol websockets
socket_domain ipv4
`,
  );

  let daemon;
  let log = '';
  const broker = {
    port,
    url: `ws://127.0.0.1:${port}`,
    /** How often a browser has been let in, and how often one has left. */
    visits: () => log.match(/ connected from .* as mqttjs_/g)?.length ?? 0,
    departures: () => log.match(/mqttjs_\w+ (closed|disconnected)|error on client mqttjs_/g)?.length ?? 0,

    async start() {
      const before = log.length;
      // Debian installs it in a folder that is not on a user's PATH.
      daemon = spawn('mosquitto', ['-c', settings], { env: { PATH: `${process.env.PATH}:/usr/sbin` } });
      daemon.stderr.on('data', (text) => (log += text));
      await eventually(() => {
        if (!log.includes(' running', before)) throw new Error(`Mosquitto said: ${log}`);
      });
    },

    async stop() {
      if (daemon.kill()) await once(daemon, 'exit');
    },

    async publish(topic, payload, retain = false) {
      const login = { clientId: 'publisher', username: 'sign', password };
      const client = await mqtt.connectAsync(`mqtt://127.0.0.1:${plainPort}`, login);
      await client.publishAsync(topic, payload, { qos: 1, retain });
      await client.endAsync();
    },
  };
  t.after(async () => {
    await broker.stop();
    rmSync(folder, { recursive: true, force: true });
  });
  await broker.start();
  return broker;
}
