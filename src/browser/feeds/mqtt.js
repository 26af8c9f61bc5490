/**
 * Subscribes through MQTT.js, which is loaded only now: it is a fifth of the app's size.
 * Settles when the connection is over, with the broker's reason if it refused.
 *
 * @param {string} url
 * @param {string} topic
 * @param {string} username
 * @param {string} password
 * @param {AbortSignal} ended
 * @param {() => void} onSubscribed
 * @param {(payload: Uint8Array) => void} onPayload
 * @returns {Promise<string | undefined>}
 */
export async function subscribe(url, topic, username, password, ended, onSubscribed, onPayload) {
  /** @type {{ default: typeof import('mqtt') }} */
  const { default: mqtt } = await import(new URL('vendor/mqtt.esm.js', document.baseURI).href);
  if (ended.aborted) return undefined;

  return new Promise((resolve) => {
    let over = false;
    /** @type {import('mqtt').MqttClient | undefined} */
    let client;
    /** @param {string} [refusal] */
    const end = (refusal) => {
      over = true;
      resolve(refusal);
      client?.end(true);
    };
    try {
      // The studio decides when to try again.
      client = mqtt.connect(url, { reconnectPeriod: 0, ...(username && { username, password }) });
    } catch {
      return end();
    }
    ended.addEventListener('abort', () => end());
    client.on('close', () => over || end());
    client.on('error', (error) => {
      const refused = 'code' in error && typeof error.code === 'number';
      end(refused ? error.message.replace('Connection refused: ', '') : undefined);
    });
    client.on('message', (_topic, payload) => over || onPayload(payload));
    client.subscribe(topic, (error) => {
      if (over) return;
      if (error) end(client?.connected ? `the topic “${topic}” is not allowed` : undefined);
      else onSubscribed();
    });
  });
}
