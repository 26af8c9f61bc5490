import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

/** Not the root, to show that the app works from any path. */
const BASE = '/signs/glowline/';
const TYPES = {
  '.css': 'text/css',
  '.gif': 'image/gif',
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
  '.webmanifest': 'application/manifest+json',
};

/**
 * Serves dist/ on loopback. A test may set `rewrite` to change a file on its way.
 * With `redirectsIndex`, index.html is redirected to its folder, as some hosts do.
 */
export async function serveSite(t, { redirectsIndex = false, host = '127.0.0.1', port = 0 } = {}) {
  const site = { requested: [], rewrite: (_file, body) => body };
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://site');
    if (redirectsIndex && pathname === `${BASE}index.html`) return response.writeHead(308, { location: BASE }).end();
    const file = pathname.startsWith(BASE) && (pathname.slice(BASE.length) || 'index.html');
    const body = file && (await readFile(join(ROOT, 'dist', file)).catch(() => null));
    if (!body) return response.writeHead(404).end();
    site.requested.push(file);
    response.writeHead(200, { 'content-type': TYPES[extname(file)] ?? 'text/plain' });
    response.end(site.rewrite(file, body));
  });
  await once(server.listen(port, host), 'listening');
  site.url = `http://${host}:${server.address().port}${BASE}`;
  site.stop = () => server.close().closeAllConnections();
  t.after(site.stop);
  return site;
}
