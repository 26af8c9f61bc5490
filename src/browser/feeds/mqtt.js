/**
 * The open connections, by the signal that ends each.
 *
 * @type {WeakMap<AbortSignal, { client: import('mqtt').MqttClient, subscribe(filter: string): void }>}
 */
const connections = new WeakMap();

/**
 * Connects through MQTT.js, which is loaded only now: it is a fifth of the app's size.
 * Settles when the connection is over, with the broker's reason if it refused.
 *
 * @param {string} url
 * @param {string} options MQTT.js's, as JSON.
 * @param {number} mostBytes A payload is cut off there, since the app's memory never shrinks.
 * @param {AbortSignal} ended
 * @param {() => void} onConnected
 * @param {(filter: string, granted: boolean) => void} onSubscribed
 * @param {(topic: string, payload: Uint8Array, retained: boolean) => void} onMessage
 * @returns {Promise<string | undefined>}
 */
export async function connect(url, options, mostBytes, ended, onConnected, onSubscribed, onMessage) {
  /** @type {{ default: typeof import('mqtt') }} */
  const { default: mqtt } = await import(new URL('vendor/mqtt.esm.js', document.baseURI).href);
  if (ended.aborted) return undefined;

  return new Promise((resolve) => {
    let over = false;
    /** @type {import('mqtt').MqttClient} */
    let client;
    try {
      // The studio decides when to try again, and when to subscribe again.
      client = mqtt.connect(url, { reconnectPeriod: 0, resubscribe: false, ...JSON.parse(options) });
    } catch {
      return resolve(undefined);
    }
    /** @param {string} [refusal] */
    const end = (refusal, isOrderly = false) => {
      over = true;
      connections.delete(ended);
      resolve(refusal);
      client.end(!isOrderly);
    };
    connections.set(ended, {
      client,
      subscribe(filter) {
        client.subscribe(filter, (error) => {
          // The client may answer at once, while the studio is still busy asking.
          queueMicrotask(() => over || !client.connected || onSubscribed(filter, !error));
        });
      },
    });
    ended.addEventListener('abort', () => over || end(undefined, client.connected));
    client.on('close', () => over || end());
    client.on('error', (error) => {
      const refused = 'code' in error && typeof error.code === 'number';
      end(refused ? error.message.replace('Connection refused: ', '') : undefined);
    });
    client.on('connect', () => over || onConnected());
    client.on('message', (topic, payload, { retain }) => over || onMessage(topic, payload.subarray(0, mostBytes), retain));
  });
}

/**
 * @param {AbortSignal} connection
 * @param {string} filter
 */
export function subscribe(connection, filter) {
  connections.get(connection)?.subscribe(filter);
}

/**
 * @param {AbortSignal} connection
 * @param {string} filter
 */
export function unsubscribe(connection, filter) {
  connections.get(connection)?.client.unsubscribe(filter);
}

/**
 * @param {AbortSignal} connection
 * @param {string} topic
 * @param {string} payload
 * @param {boolean} retain
 */
export function publish(connection, topic, payload, retain) {
  connections.get(connection)?.client.publish(topic, payload, { retain });
}
