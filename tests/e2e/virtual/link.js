// The clock's way into a page. An installation takes thousands of calls, and one through Playwright
// costs several milliseconds.

import { once } from 'node:events';

import { WebSocketServer } from 'ws';

/** Runs in the page. */
function answerCalls(url, answer) {
  if (location.href === 'about:blank') return;
  const socket = new WebSocket(url);
  socket.onmessage = async ({ data }) => socket.send(JSON.stringify(await answer(JSON.parse(data))));
}

/**
 * Gives a function that calls `answer` in whichever document a blank page comes to have, one call
 * at a time. That gives nothing once the page is closed.
 */
export async function linkTo(t, page, answer) {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  t.after(() => (server.clients.forEach((client) => client.terminate()), server.close()));
  await once(server, 'listening');
  await page.addInitScript(`(${answerCalls})('ws://127.0.0.1:${server.address().port}', ${answer})`);

  let socket, call;
  server.on('connection', (newest) => {
    socket = newest.on('error', () => {});
    socket.on('message', (data) => newest === socket && call.resolve(JSON.parse(data)));
    // The document before it has gone without an answer.
    if (call) socket.send(call.json);
  });
  page.on('close', () => call?.resolve());

  return async (argument) => {
    if (page.isClosed()) return undefined;
    const result = await new Promise((resolve) => {
      call = { json: JSON.stringify(argument), resolve };
      socket?.send(call.json);
    });
    call = undefined;
    return result;
  };
}
