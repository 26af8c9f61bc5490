// Gives a built site its Content-Security-Policy and its service worker.

import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';

import { transformSync } from 'esbuild';

const dist = process.argv[2];

/** @param {string} html */
function policyFor(html) {
  const scripts = [...html.matchAll(/<script[^>]*>(.*?)<\/script>/gs)];
  const hashes = scripts.map(([, code]) => `'sha256-${createHash('sha256').update(code).digest('base64')}'`);
  return [
    "default-src 'self'",
    `script-src 'self' 'wasm-unsafe-eval' ${hashes.join(' ')}`,
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' blob: data:",
    "worker-src 'self' blob:",
    // Live data comes from wherever the user allows.
    "connect-src 'self' http: https: ws: wss:",
    "base-uri 'none'",
    "form-action 'none'",
    "object-src 'none'",
  ].join('; ');
}

/** @param {string} css */
const minifyStyle = (css) => transformSync(css, { loader: 'css', minify: true }).code;
/** @param {string} script */
const minifyScript = (script) => transformSync(script, { minify: true }).code;

function finishPage() {
  const page = join(dist, 'index.html');
  const html = readFileSync(page, 'utf8').replace(/(?<=<style[^>]*>).*?(?=<\/style>)/gs, minifyStyle).replace(/(?<=<script[^>]*>).*?(?=<\/script>)/gs, minifyScript);
  const tags =
    `<meta http-equiv="Content-Security-Policy" content="${policyFor(html)}">` +
    '<meta name="service-worker" content="service_worker.js">';
  const charset = /<meta charset[^>]*>/;
  if (!charset.test(html)) throw new Error(`${page} has no charset tag to put the policy after`);
  writeFileSync(page, html.replace(charset, (tag) => tag + tags));
}

function writeServiceWorker() {
  const entries = readdirSync(dist, { recursive: true, encoding: 'utf8' }).sort();
  const files = entries.filter((entry) => statSync(join(dist, entry)).isFile());
  const digest = createHash('sha256');
  for (const file of files) digest.update(readFileSync(join(dist, file)));
  const build = { version: digest.digest('hex').slice(0, 16), files: files.map((file) => file.replaceAll(sep, '/')) };
  const worker = readFileSync(new URL('../../src/browser/service_worker.js', import.meta.url), 'utf8');
  writeFileSync(join(dist, 'service_worker.js'), worker.replace("{ version: '', files: [] }", JSON.stringify(build)));
}

finishPage();
writeServiceWorker();
