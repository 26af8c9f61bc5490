// Keeps one version of the site for offline use. A new one waits until a page asks for it.

/** @type {{ version: string, files: string[] }} The build fills this in. */
const build = { version: '', files: [] };

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
// Another copy of the app may live under another path of the same host.
const prefix = `glowline ${scope} `;
const cacheName = prefix + build.version;
const PAGE = 'index.html';

async function olderCaches() {
  return (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheName);
}

async function download() {
  const cache = await caches.open(cacheName);
  await cache.addAll(build.files.map((file) => new Request(file, { cache: 'no-cache' })));
  // Some hosts redirect a page to a shorter address, and a browser refuses to open a redirected response.
  for (const file of build.files) {
    const page = await cache.match(file);
    if (page?.redirected) await cache.put(file, new Response(page.body, page));
  }
}

async function install() {
  await download();
  // A version that kept such a response has no page left that could ask for this one.
  const pages = await Promise.all((await olderCaches()).map((name) => caches.match(PAGE, { cacheName: name })));
  if (pages.some((page) => page?.redirected)) await worker.skipWaiting();
}

async function takeOver() {
  await Promise.all((await olderCaches()).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

worker.addEventListener('install', (event) => event.waitUntil(install()));
worker.addEventListener('activate', (event) => event.waitUntil(takeOver()));
worker.addEventListener('message', ({ data }) => data === 'take over' && worker.skipWaiting());

worker.addEventListener('fetch', (event) => {
  const { request } = event;
  const [address] = request.url.split(/[?#]/);
  if (!address.startsWith(scope)) return;
  // As on a host, a folder stands for its page.
  const file = address.slice(scope.length) + (address.endsWith('/') ? PAGE : '');
  if (build.files.includes(file)) {
    event.respondWith(caches.match(file, { cacheName }).then((kept) => kept ?? fetch(request)));
  } else if (build.files.includes(`${file}/${PAGE}`)) {
    event.respondWith(Response.redirect(`${address}/`));
  }
});
