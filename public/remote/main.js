// The phone's page. The command serves it, and so does the app's site, for a sign behind a broker.

import { Controls } from './controls.js';
import { byId, inputById, make, onSubmit, setText } from './dom.js';
import { openHttpLink } from './http_link.js';
import { draw } from './picture.js';

/**
 * The way to the sign. `send` rejects with what the user is to be told. Nothing is sent while
 * the link is cut off, or kept for later, since a late goal is a wrong one.
 *
 * @typedef {{ send(lines: string): Promise<void> }} Link
 *
 * @typedef {object} Listener
 * @property {(kind: string, data: any) => void} report The controls, the state or the pictures.
 * @property {(why?: string) => void} cutOff Without a cause, the link is whole again.
 * @property {() => void} refused The token or the password is wrong, and the link has ended.
 */

const PROBLEM_MS = 6000;

const query = new URLSearchParams(location.search);
// A token may have a plus sign, which is no space.
const fragment = new URLSearchParams(location.hash.slice(1).replaceAll('+', '%2B'));
const isPicture = query.get('view') === 'display';

/** @type {Link | undefined} */
let link;
/** @type {import('./controls.js').State | undefined} */
let state;
/** @type {string | undefined} */
let cutOffBy = 'Connecting…';
let problemTimer = 0;

const controls = new Controls(async (lines) => {
  window.clearTimeout(problemTimer);
  byId('problem').hidden = true;
  try {
    if (!link || cutOffBy) throw new Error(`That was not sent. ${cutOffBy}`);
    await link.send(lines);
    return true;
  } catch (error) {
    Object.assign(byId('problem'), { textContent: /** @type {Error} */ (error).message, hidden: false });
    problemTimer = window.setTimeout(() => (byId('problem').hidden = true), PROBLEM_MS);
    return false;
  }
});

function showStatus() {
  const displays = state?.displays ?? [];
  const display = displays.find(({ tone }) => tone === 'bad') ?? displays.find(({ connected }) => connected) ?? displays[0];
  setText(byId('status'), cutOffBy ?? (displays.length > 1 ? `${display.name}: ${display.status}` : (display?.status ?? '')));
  byId('lamp').className = `light ${cutOffBy ? (state ? 'bad' : 'plain') : display?.tone}`;
  document.documentElement.classList.toggle('is-cut-off', Boolean(cutOffBy));
}

/**
 * Keeps one element of this kind at the top for each item.
 *
 * @template {'canvas' | 'p'} Tag
 * @param {Tag} tag
 * @param {number} count
 */
function slots(tag, count) {
  const top = byId('pictures');
  if (top.children.length !== count) top.replaceChildren(...Array.from({ length: count }, () => make(tag, {})));
  return /** @type {HTMLElementTagNameMap[Tag][]} */ (Array.from(top.children));
}

/** @param {import('./picture.js').Picture[]} pictures */
function showPictures(pictures) {
  const name = query.get('display')?.toLowerCase();
  const shown = isPicture ? pictures.filter((it) => !name || it.name.toLowerCase() === name).slice(0, 1) : pictures;
  slots('canvas', shown.length).forEach((canvas, at) => draw(canvas, shown[at]));
  if (isPicture) Object.assign(byId('problem'), { textContent: `There is no display named “${name}”.`, hidden: shown.length > 0 });
}

/** @param {import('./controls.js').State} newest */
function showState(newest) {
  state = newest;
  document.title = state.name;
  setText(/** @type {HTMLElement} */ (document.querySelector('h1')), state.name);
  controls.follow(state);
  showStatus();
  // A broker carries no pictures.
  if (fragment.has('broker')) slots('p', state.displays.length).forEach((line, at) => setText(line, newest.displays[at].showing || '\u00a0'));
}

/**
 * @param {() => void} refused
 * @returns {Listener}
 */
const listener = (refused) => ({
  report(kind, data) {
    if (kind === 'controls') controls.build(data);
    if (kind === 'state') showState(data);
    if (kind === 'pictures') showPictures(data);
  },
  cutOff(why) {
    cutOffBy = why;
    showStatus();
  },
  refused,
});

/**
 * @param {string} status
 * @param {string} question
 * @param {string | null} label Of the secret, if one is needed.
 * @param {(secret: string) => void} connect
 */
function ask(status, question, label, connect) {
  const [form, secret] = [byId('sign-in'), inputById('secret')];
  [link, cutOffBy] = [undefined, status];
  showStatus();
  setText(byId('question'), question);
  setText(/** @type {HTMLElement} */ (form.querySelector('label')), label ?? '');
  secret.hidden = !label;
  form.hidden = false;
  secret.select();
  onSubmit(form, () => {
    form.hidden = true;
    connect(secret.value);
  });
}

function startOnCommand() {
  // Kept in the address, where a bookmark holds it and no other page can use it.
  const askToken = (/** @type {string} */ status) =>
    ask(status, 'Scan the code that the command shows, or enter its token.', 'Token', (token) => {
      history.replaceState(null, '', `#token=${encodeURIComponent(token.trim())}`);
      location.reload();
    });
  const token = fragment.get('token');
  if (!token) return askToken('Not connected');
  link = openHttpLink(token, isPicture, listener(() => askToken('The sign does not take this token. It may have a new one since it started again.')));
}

/**
 * An address may come from anyone, so its broker is contacted only once the user has agreed.
 *
 * @param {string} url
 */
async function startOnBroker(url) {
  const { openBrokerLink, Logins } = await import('./broker_link.js');
  const [sign, username] = [fragment.get('sign') ?? '', fragment.get('user') ?? ''];
  const logins = new Logins(url, username);
  const connect = (/** @type {string} */ password) => {
    logins.keep(password);
    byId('forget').hidden = false;
    link = openBrokerLink({ url, username, password, sign }, listener(() => askPassword('The broker refused. Check the password.')));
  };
  const askPassword = (/** @type {string} */ status) => {
    logins.forget();
    byId('forget').hidden = true;
    ask(status, `This page runs the sign “${sign}” through the broker ${url}${username && `, as the user “${username}”`}.`, username && 'Password', connect);
  };
  byId('forget').onclick = () => {
    logins.forget();
    location.reload();
  };
  const known = logins.known();
  if (known === null) askPassword('Not connected');
  else connect(known);
}

document.documentElement.classList.toggle('is-picture', isPicture);
addEventListener('hashchange', () => location.reload());
showStatus();
const broker = fragment.get('broker');
if (!location.pathname.match(/remote(\.html)?$/)) startOnCommand();
else if (broker && /^[\w-]+$/.test(fragment.get('sign') ?? '')) await startOnBroker(broker);
else listener(() => {}).cutOff('This address names no sign. Scan the code on the operator’s screen.');
