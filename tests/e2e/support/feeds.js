// Sources of live data, on loopback.

import { execFileSync, spawn } from 'node:child_process';
import { createHash, X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';

import mqtt from 'mqtt';

import { eventually } from './wait.js';

export const READABLE = { 'access-control-allow-origin': '*' };

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

/** Makes a certificate for 127.0.0.1. With the argument `trust`, Chromium accepts it and no other. */
export function makeCertificate(t) {
  const folder = mkdtempSync(join(tmpdir(), 'glowline-'));
  t.after(() => rmSync(folder, { recursive: true, force: true }));
  const [key, cert] = [join(folder, 'key.pem'), join(folder, 'cert.pem')];
  const request = 'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=127.0.0.1 -addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:FALSE';
  execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'pipe' });
  const publicKey = new X509Certificate(readFileSync(cert)).publicKey.export({ type: 'spki', format: 'der' });
  const hash = createHash('sha256').update(publicKey).digest('base64');
  return { key, cert, trust: `--ignore-certificate-errors-spki-list=${hash}` };
}

/** Serves `body` as JSON that any page may read. A test may replace `answer`. */
export async function serveJson(t, body, certificate) {
  const feed = {
    body,
    requests: [],
    answer: (response) => response.writeHead(200, READABLE).end(JSON.stringify(feed.body)),
    stop: () => server.close().closeAllConnections(),
  };
  const server = certificate
    ? createTlsServer({ key: readFileSync(certificate.key), cert: readFileSync(certificate.cert) })
    : createServer();
  server.on('request', (request, response) => {
    feed.requests.push(request);
    feed.answer(response, request);
  });
  feed.port = await listen(server);
  feed.url = `${certificate ? 'https' : 'http'}://127.0.0.1:${feed.port}/data.json`;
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
export async function startBroker(t, password, certificate) {
  const folder = mkdtempSync(join(tmpdir(), 'glowline-'));
  const [settings, passwords] = [join(folder, 'mosquitto.conf'), join(folder, 'passwords')];
  const [plainPort, port, tlsPort] = await freePorts(3);
  execFileSync('mosquitto_passwd', ['-c', '-b', passwords, 'sign', password]);
  const keys = `certfile ${certificate?.cert}\nkeyfile ${certificate?.key}`;
  writeFileSync(
    settings,
    `user ${userInfo().username}
password_file ${passwords}
log_type all
set_tcp_nodelay true
listener ${plainPort} 127.0.0.1
listener ${port} 127.0.0.1
protocol websockets
socket_domain ipv4
${certificate ? `${keys}\nlistener ${tlsPort} 127.0.0.1\n${keys}` : ''}
`,
  );

  let daemon;
  let log = '';
  const broker = {
    port,
    url: `${certificate ? 'wss' : 'ws'}://127.0.0.1:${port}`,
    plainUrl: `mqtt://127.0.0.1:${plainPort}`,
    tlsUrl: `mqtts://127.0.0.1:${tlsPort}`,
    /** How often a browser has been let in, and how often one has left. */
    visits: () => log.match(/ connected from .* as mqttjs_/g)?.length ?? 0,
    departures: () => log.match(/mqttjs_\w+ (closed|disconnected)|error on client mqttjs_/g)?.length ?? 0,
    unsubscriptions: () => log.match(/Received UNSUBSCRIBE/g)?.length ?? 0,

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
      if (daemon.kill('SIGKILL')) await once(daemon, 'exit');
    },

    /** Its connections stay open, but it answers nothing. */
    freeze: () => daemon.kill('SIGSTOP'),
    thaw: () => daemon.kill('SIGCONT'),

    /** A client whose `heard` has the latest payload of each topic that these filters cover. */
    async client(...filters) {
      const client = await mqtt.connectAsync(broker.plainUrl, { username: 'sign', password, reconnectPeriod: 100 });
      t.after(() => client.end(true));
      client.heard = {};
      client.on('error', () => {}).on('message', (topic, payload) => (client.heard[topic] = String(payload)));
      if (filters.length > 0) await client.subscribeAsync(filters);
      return client;
    },

    async publish(topic, payload, retain = false) {
      const login = { clientId: 'publisher', username: 'sign', password };
      const client = await mqtt.connectAsync(broker.plainUrl, login);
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

/** 64 values, which each pick their member from the messages of `floodMessage` on the topic `flood`. */
export const floodedValues = (url) =>
  Object.fromEntries(Array.from({ length: 64 }, (_, at) => [`v${at}`, { mqtt: { url, topic: 'flood', pointer: `/v${at}`, username: 'sign' } }]));

/** 1 KB, with this for each value. */
export const floodMessage = (value) => JSON.stringify(Object.fromEntries(Array.from({ length: 64 }, (_, at) => [`v${at}`, value]))).padEnd(1024);
