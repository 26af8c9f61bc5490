// How long the page takes over a large answer of each kind, and for how long it is held up at a time.
// The pointer names the last item, which takes the longest to find.

import { projectJson } from '../../tests/e2e/support/command.js';
import { READABLE, serveJson } from '../../tests/e2e/support/feeds.js';
import { openApp, withCleanUp } from '../../tests/e2e/support/index.js';
import { quantile } from './support/figures.js';
import { watchPauses } from './support/page.js';

const ROUNDS = 5;
const TEXT = 'The bridge is closed, and buses take the river road until further notice';

/** Each has its pointer, and what stands before the items, makes one, and stands after them. */
const KINDS = {
  JSON: ['/items/-1/title', '{"items": [{}', (title) => `,{"title": "${title}", "text": "${TEXT}"}`, ']}'],
  RSS: ['/items/-1/title', '<rss><channel>', (title) => `<item><title>${title}</title><description>&lt;p&gt;${TEXT}</description></item>`, '</channel></rss>'],
  CSV: ['/rows/-1/title', 'title,text\n', (title) => `${title},"${TEXT}"\n`, ''],
};

async function measure(t, [pointer, start, item, end], megabytes) {
  const feed = await serveJson(t);
  const filler = start + item('Old').repeat((megabytes * 1e6) / item('Old').length);
  const sent = [];
  feed.answer = (response) => {
    sent.push(performance.now());
    response.writeHead(200, READABLE).end(filler + item(`N${sent.length}`) + end);
  };
  const values = { news: { json: { url: feed.url, pointer, 'interval-seconds': 2, 'limit-kb': 4096 } } };
  const app = await openApp(t, { path: '?device=max7219', before: watchPauses });
  await app.drop('sign.json', projectJson([['Sign', 'max7219', '{news}']], values));
  await app.press('Allow news');
  await app.shows(/N1/);
  const [times, pauses] = [[], []];
  for (let round = 2; round < 2 + ROUNDS; round++) {
    await app.page.evaluate(() => (window.longest = 0));
    await app.page.waitForFunction((text) => document.querySelector(`[aria-label*="showing: ${text}"]`), `N${round}`);
    times.push(performance.now() - sent[round - 1]);
    pauses.push(await app.page.evaluate(() => window.longest));
  }
  return `shown after ${quantile(times, 0.5).toFixed(0)} ms, longest pause ${quantile(pauses, 0.5).toFixed(0)} ms`;
}

for (const [name, kind] of Object.entries(KINDS)) {
  for (const megabytes of [1, 4]) {
    await withCleanUp(async (t) => console.log(`${name}, ${megabytes} MB, medians of ${ROUNDS}: ${await measure(t, kind, megabytes)}`));
  }
}
