// The way to a sign that the command serves.

/** The command sends something every 3 s. */
const SILENCE_MS = 8000;
const RETRY_MS = 1000;
const ANSWER_MS = 5000;

/**
 * @param {string} token
 * @param {boolean} isPicture
 * @param {import('./main.js').Listener} listener
 * @returns {import('./main.js').Link}
 */
export function openHttpLink(token, isPicture, listener) {
  // A header can hold nothing else, and neither can a token.
  const headers = { authorization: `Bearer ${token.replace(/[^!-~]/g, '?')}` };
  void keepWatching(isPicture ? 'events?view=display' : 'events', headers, listener);

  /** @param {string} body */
  const post = async (body) => {
    const response = await fetch('actions', { method: 'POST', headers, body, signal: AbortSignal.timeout(ANSWER_MS) }).catch(() => {
      throw new Error('The sign did not answer. Look at it before you press again.');
    });
    const text = await response.text();
    if (!response.ok) throw new Error(text);
  };
  return { send: post };
}

/**
 * @param {string} path
 * @param {Record<string, string>} headers
 * @param {import('./main.js').Listener} listener
 */
async function keepWatching(path, headers, listener) {
  for (;;) {
    const silence = new AbortController();
    let timer = 0;
    const expectMore = () => {
      window.clearTimeout(timer);
      timer = window.setTimeout(() => silence.abort(), SILENCE_MS);
    };
    let why = 'The sign cannot be reached. Trying again…';
    try {
      expectMore();
      // EventSource cannot send the token as a header.
      const response = await fetch(path, { headers, signal: silence.signal });
      if (response.status === 401) return listener.refused();
      if (response.ok && response.body) await readEvents(response.body, listener, expectMore);
      else why = await response.text();
    } catch {
      // A page is not told more than that it failed.
    }
    listener.cutOff(why);
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
}

/**
 * @param {ReadableStream<Uint8Array>} body
 * @param {import('./main.js').Listener} listener
 * @param {() => void} onBytes
 */
async function readEvents(body, listener, onBytes) {
  const [reader, decoder] = [body.getReader(), new TextDecoder()];
  for (let unread = '', chunk; !(chunk = await reader.read()).done; ) {
    onBytes();
    const events = (unread + decoder.decode(chunk.value, { stream: true })).split('\n\n');
    unread = events.pop() ?? '';
    // Of each kind only the newest counts, so a slow phone does not fall behind.
    const newest = new Map(events.map((event) => /** @type {[string, string]} */ (event.split('\ndata: '))));
    for (const [name, data] of newest) if (data) listener.report(name.replace('event: ', ''), JSON.parse(data));
    listener.cutOff();
  }
}
