// Speaks up when the app does not start or has stopped, and hands out the stored projects.
// It stands in the page itself and needs no WebAssembly, since nothing else may be working.

// As in project/store.rs.
const PROJECT_PREFIX = 'glowline/project/';
const SETTINGS_KEY = 'glowline/settings';

/**
 * @param {string} tag
 * @param {object} properties
 * @param {(Node | string)[]} children
 */
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * Storage may be blocked, and what it holds may be damaged.
 * @template T
 * @param {() => T} look
 */
function orNothing(look) {
  try {
    return look();
  } catch {
    return undefined;
  }
}

function projectRows() {
  const openKey = orNothing(() => JSON.parse(sessionStorage[SETTINGS_KEY] ?? localStorage[SETTINGS_KEY])['last-project']);
  const keys = orNothing(() => Object.keys(localStorage)) ?? [];
  return keys.filter((key) => key.startsWith(PROJECT_PREFIX)).map((key) => {
    const text = localStorage[key];
    const name = String(orNothing(() => JSON.parse(text).project.name) || 'Unnamed');
    const download = () => {
      const href = URL.createObjectURL(new Blob([text], { type: 'application/json' }));
      element('a', { href, download: `${name.match(/[\p{L}\p{N}]+/gu)?.join('-') ?? 'project'}.glowline.json` }).click();
    };
    const title = element('span', { className: 'spacer' }, key === openKey ? `${name} (the open project)` : name);
    return element('li', { className: 'row' }, title, element('button', { ariaLabel: `Download ${name}`, onclick: download }, 'Download'));
  });
}

/** @param {string} title @param {...(string | HTMLElement)} paragraphs */
function offerRescue(title, ...paragraphs) {
  if (document.querySelector('.rescue')) return;
  const start = () => location.replace(location.pathname);
  const startWithout = () => {
    // A tab whose own settings name no project starts a new one.
    orNothing(() => sessionStorage.setItem(SETTINGS_KEY, JSON.stringify({ version: 1 })));
    start();
  };
  const rows = projectRows();
  const dialog = /** @type {HTMLDialogElement} */ (element(
    'dialog',
    { className: 'rescue', role: 'alertdialog', ariaLabel: title, onclose: () => dialog.showModal() },
    element('h2', {}, title),
    ...paragraphs.map((paragraph) => element('p', {}, paragraph)),
    element('p', {}, rows.length > 0 ? 'Your projects are still stored in this browser:' : 'This browser has no stored projects.'),
    element('ul', { className: 'list' }, ...rows),
    element(
      'div',
      { className: 'row end' },
      element('button', { onclick: startWithout }, 'Start without the open project'),
      element('button', { className: 'primary', onclick: start }, 'Reload'),
    ),
  ));
  document.querySelector('.loading [role="status"]')?.remove();
  document.title = title;
  document.body.append(dialog);
  dialog.showModal();
}

/** @param {unknown} cause */
function reportLoadFailure(cause) {
  const note = document.querySelector('.loading [role="status"]');
  if (!note) return;
  const remedy =
    typeof WebAssembly === 'object'
      ? 'Check the connection and reload the page.'
      : 'This browser has WebAssembly turned off or lacks it. Try Chrome or Edge.';
  const link = element('a', { href: '?rescue' }, 'Download them');
  note.replaceChildren(element('span', {}, `Glowline could not load: ${cause}. ${remedy} Your projects are kept. `, link));
  note.classList.add('failed');
}

/**
 * Any error that has passed through the module has cut its work short, and it cannot go on.
 * @param {unknown} error
 * @returns {error is Error}
 */
function isCrash(error) {
  const isTrap = typeof WebAssembly === 'object' && error instanceof WebAssembly.RuntimeError;
  return isTrap || (error instanceof Error && /wasm-function/.test(error.stack ?? ''));
}

/** @param {Error} error */
function reportCrash(error) {
  offerRescue(
    'Glowline has stopped',
    'The app has crashed, and a connected display may have stopped with it. ' +
      'If it crashes again after a reload, start without the open project.',
    element('code', { className: 'muted' }, `${error.name}: ${error.message}`),
  );
}

addEventListener(
  'error',
  (event) => {
    if (isCrash(event.error)) reportCrash(event.error);
    else if (event.target === window) reportLoadFailure(event.error?.message?.replace(/\.$/, '') ?? event.message);
    else if (event.target instanceof HTMLScriptElement) reportLoadFailure('its script did not arrive');
  },
  // A script's failure to load does not bubble.
  { capture: true },
);
addEventListener('unhandledrejection', ({ reason }) => isCrash(reason) && reportCrash(reason));
addEventListener('DOMContentLoaded', () => {
  if (new URLSearchParams(location.search).has('rescue')) offerRescue('Rescue your projects', 'The app has not been started.');
});
