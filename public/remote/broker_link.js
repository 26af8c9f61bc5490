// The way to a sign through its broker.

const ANSWER_MS = 5000;
/** MQTT's return codes for a wrong password, and for a user who is not let in. */
const REFUSALS = [4, 5];
const NOT_RUNNING = 'The sign is not running. Open its project, or start the command.';

/** The password that the user has entered for one broker and user name. */
export class Logins {
  #key;

  /**
   * @param {string} url
   * @param {string} username
   */
  constructor(url, username) {
    this.#key = `glowline-remote/1 ${url} ${username}`;
  }

  /** Inside another site's page, a hidden button could be made to take the user's tap. */
  known() {
    return window.top === window ? (withStorage((storage) => storage.getItem(this.#key)) ?? null) : null;
  }

  /** @param {string} password */
  keep(password) {
    withStorage((storage) => storage.setItem(this.#key, password));
  }

  forget() {
    withStorage((storage) => storage.removeItem(this.#key));
  }
}

/**
 * A browser may block its storage. The password is then asked for at each visit.
 *
 * @template T
 * @param {(storage: Storage) => T} use
 */
function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

/** @type {{ default: typeof import('mqtt') }} */
const { default: mqtt } = await import(new URL('../vendor/mqtt.esm.js', import.meta.url).href);

/**
 * @param {{ url: string, username: string, password: string, sign: string }} login
 * @param {import('./main.js').Listener} listener
 * @returns {import('./main.js').Link | undefined}
 */
export function openBrokerLink({ url, username, password, sign }, listener) {
  const [topics, phone] = [`glowline/${sign}/`, Math.random().toString(36).slice(2)];
  const unreachable = `The broker at ${url} cannot be reached. Trying again…`;
  /** @type {Map<string, (answer: string) => void>} */
  const unanswered = new Map();
  let sent = 0;

  /** @type {import('mqtt').MqttClient} */
  let client;
  try {
    const login = username && { username, password };
    client = mqtt.connect(url, { keepalive: 10, connectTimeout: 10_000, queueQoSZero: false, resubscribe: false, timerVariant: 'native', ...login });
  } catch {
    return void listener.cutOff(`This browser does not let the page reach ${url}. On an https:// page it needs a wss:// address.`);
  }
  listener.cutOff('Connecting…');
  client.on('connect', () => {
    listener.cutOff(NOT_RUNNING);
    client.subscribe(['controls', 'state', 'availability', `answers/${phone}/+`].map((leaf) => topics + leaf));
  });
  client.on('close', () => client.disconnecting || listener.cutOff(unreachable));
  client.on('error', (error) => {
    if ('code' in error && REFUSALS.includes(Number(error.code))) {
      client.removeAllListeners('close').end(true);
      listener.refused();
    }
  });
  client.on('message', (topic, payload) => {
    const [leaf, text] = [topic.slice(topics.length), payload.toString()];
    if (leaf === 'availability') listener.cutOff(text === 'online' ? undefined : NOT_RUNNING);
    else if (leaf.startsWith('answers/')) unanswered.get(leaf.slice('answers/'.length))?.(text);
    else if (text) report(listener, leaf, text);
  });

  return {
    async send(lines) {
      const tag = `${phone}/${++sent}`;
      const answer = await new Promise((resolve) => {
        unanswered.set(tag, resolve);
        setTimeout(resolve, ANSWER_MS);
        client.publish(`${topics}actions/${tag}`, lines);
      });
      unanswered.delete(tag);
      if (answer === undefined && client.connected) {
        // The press may be stuck on its way. Until the broker repeats this topic, no other may follow it.
        listener.cutOff('The connection is stuck. Waiting for it…');
        client.subscribe(`${topics}availability`);
      }
      if (answer !== 'ok') throw new Error(answer ?? 'The sign has not answered, but the press may still arrive. Look before you press again.');
    },
  };
}

/**
 * Anyone on the broker may have published it.
 *
 * @param {import('./main.js').Listener} listener
 * @param {string} kind
 * @param {string} json
 */
function report(listener, kind, json) {
  try {
    listener.report(kind, JSON.parse(json));
  } catch (error) {
    console.warn(`The sign's ${kind} could not be read.`, error);
  }
}
