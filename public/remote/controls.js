// The operator's controls, from what the sign reports. docs/remote.md describes its state.

import { byId, inputById, make, onSubmit, setText } from './dom.js';

/**
 * @typedef {{ label: string | null, name: string | null, look: string, actions: string }} Button
 *   One without a label starts and stops a clock.
 * @typedef {{ label: string, value: string | null, kind: 'text' | 'figure' | 'feed' | null, buttons: Button[] }} Control
 * @typedef {{ title: string, half: boolean, controls: Control[] }} Group
 *
 * @typedef {object} State
 * @property {string} name
 * @property {Record<string, string | number | null>} values
 * @property {Record<string, { runs: boolean, switch: string } | undefined>} clocks
 * @property {{ name: string, showing: string, status: string, tone: string, connected: boolean }[]} displays
 * @property {number} brightness
 * @property {boolean} overruled
 * @property {string[]} notifications
 */

/** For so long after it was moved, the slider ignores the sign, which is still behind. */
const SLIDING_MS = 700;

export class Controls {
  #send;
  #built = '';
  /** @type {State | undefined} */
  #state;
  /** @type {((state: State) => void)[]} */
  #followers = [];
  #slidingTimer = 0;

  /** @param {(lines: string) => Promise<boolean>} send Says whether the sign has taken them. */
  constructor(send) {
    this.#send = send;
    const [text, slider] = [inputById('notification'), inputById('brightness')];
    onSubmit(byId('announce'), once(async () => {
      if (text.value.trim() === '') return;
      if (await send(`/notify ${JSON.stringify({ text: text.value, hold: inputById('hold').checked })}`)) text.value = '';
    }));
    onPress(byId('dismiss'), () => send('/dismiss'));
    onPress(byId('usual'), () => send('/brightness auto'));
    onPress(byId('switch'), () => send(this.#state?.brightness ? '/off' : '/on'));
    slider.oninput = () => {
      setText(byId('percent'), `${slider.value}%`);
      window.clearTimeout(this.#slidingTimer);
      this.#slidingTimer = window.setTimeout(() => {
        this.#slidingTimer = 0;
        if (this.#state) this.follow(this.#state);
      }, SLIDING_MS);
    };
    slider.onchange = () => send(`/brightness ${slider.value}`);
  }

  /** @param {{ groups: Group[], resets: Button[] }} controls */
  build(controls) {
    // They come again with each new connection, which must not take away what is being typed.
    if (this.#built === JSON.stringify(controls)) return;
    [this.#built, this.#followers] = [JSON.stringify(controls), []];
    byId('groups').replaceChildren(...controls.groups.map((group) => this.#card(group)));
    byId('resets').replaceChildren(...controls.resets.map((button) => this.#reset(button)));
    byId('start-over').hidden = controls.resets.length === 0;
    byId('extras').hidden = false;
    if (this.#state) this.follow(this.#state);
  }

  /** @param {State} state */
  follow(state) {
    this.#state = state;
    for (const follow of this.#followers) follow(state);
    const [showing, ...waiting] = state.notifications;
    byId('notifying').hidden = showing === undefined;
    setText(byId('notified'), `Showing “${showing}”${waiting.length > 0 ? `, with ${waiting.length} more to come` : ''}`);
    byId('usual').hidden = !state.overruled;
    setText(byId('switch'), state.brightness ? 'Switch off' : 'Switch on');
    if (this.#slidingTimer || inputById('brightness').matches(':active')) return;
    inputById('brightness').value = String(state.brightness);
    setText(byId('percent'), `${state.brightness}%`);
  }

  /** @param {Group} group */
  #card({ title, half, controls }) {
    const main = controls.find(({ value, buttons }) => value && buttons.length > 0);
    const rows = controls.map((control) => {
      const { label, value, buttons } = control;
      const caption = value && label !== title ? [make('h3', {}, label.startsWith(`${title} `) ? label.slice(title.length + 1) : label)] : [];
      return make(
        'div',
        { className: control === main ? 'control main' : 'control' },
        make('div', { className: 'value' }, ...caption, ...(value ? [this.#value(value, control)] : [])),
        make('div', { className: 'pads' }, ...buttons.map((button) => this.#pad(control, button))),
      );
    });
    return named(title, make('section', { className: half ? 'card half' : 'card' }, make('h2', {}, title), ...rows));
  }

  /**
   * @param {Control} control
   * @param {Button} button
   */
  #pad({ value, label: title }, { label, name, look, actions }) {
    const pad = named(name ?? '', make('button', { type: 'button', className: look }, label ?? ''));
    if (label === null) {
      this.#followers.push(({ clocks }) => {
        const verb = clocks[value ?? '']?.switch ?? 'Start';
        // Not /toggle: when two people stop a clock at once, it must stay stopped.
        actions = `/${['Stop', 'Hold'].includes(verb) ? 'stop' : 'start'} ${value}`;
        setText(named(`${verb} ${title}`, pad), verb);
      });
    }
    onPress(pad, () => this.#send(actions), /^\/add [^\n]*$/.test(actions));
    return pad;
  }

  /** @param {Button} button */
  #reset({ name, actions }) {
    const button = make('button', { type: 'button', className: 'danger' }, name ?? '');
    onPress(button, () => confirm(`${name}?`) && this.#send(actions));
    return button;
  }

  /**
   * @param {string} name
   * @param {Control} control
   */
  #value(name, { kind, label }) {
    /** @param {(text: string, state: State) => void} show */
    const follow = (show) => this.#followers.push((state) => show(String(state.values[name] ?? '--'), state));
    if (kind === 'feed') {
      const readout = make('p', { className: 'readout live' });
      follow((text) => setText(readout, text));
      return readout;
    }
    const box = named(label, make('input', { autocomplete: 'off' }));
    const submit = make('button', {}, kind === 'text' ? 'Send' : 'Set');
    const form = make('form', { className: 'send' }, make('div', { className: 'field' }, box), submit);
    const set = () => this.#send(`${name}=${box.value}`);
    if (kind === 'text') {
      // What is being typed stays, whatever others send meanwhile.
      let sent = '';
      const markDraft = () => submit.classList.toggle('primary', box.value !== sent);
      follow((text) => {
        if (box.value === sent && text !== sent) box.value = text;
        sent = text;
        markDraft();
      });
      box.oninput = markDraft;
      named(`Send ${label}`, submit);
      onSubmit(form, async () => (await set()) && box.blur());
      return make('div', { className: 'text' }, form);
    }

    const readout = make('button', { type: 'button', className: 'readout' });
    const place = make('div', {}, readout);
    const close = () => {
      place.replaceChildren(readout);
      readout.focus();
    };
    follow((text, { clocks }) => {
      setText(named(`Set ${label}, now ${text}`, readout), text);
      readout.classList.toggle('runs', Boolean(clocks[name]?.runs));
      readout.classList.toggle('over', text.startsWith('-'));
    });
    readout.onclick = () => {
      place.replaceChildren(form);
      box.value = readout.textContent ?? '';
      box.focus();
      box.select();
    };
    submit.className = 'primary';
    onPress(form.appendChild(make('button', { type: 'button', className: 'quiet' }, 'Cancel')), close);
    // The second half of a double tap on the figure lands here.
    submit.onclick = (event) => void (event.detail > 1 && event.preventDefault());
    form.onkeydown = ({ key }) => void (key === 'Escape' && close());
    onSubmit(form, async () => (await set()) && close());
    return place;
  }
}

/**
 * @template {HTMLElement} T
 * @param {string} name
 * @param {T} element
 */
function named(name, element) {
  element.setAttribute('aria-label', name);
  return element;
}

/**
 * A double tap counts as one press, unless the button `repeats`.
 *
 * @param {HTMLElement} button
 * @param {() => unknown} press
 */
function onPress(button, press, repeats = false) {
  button.onclick = ({ detail }) => void ((repeats || detail < 2) && press());
}

/**
 * Ignores calls while one is under way.
 *
 * @param {() => Promise<void>} work
 */
function once(work) {
  let isBusy = false;
  return async () => {
    if (isBusy) return;
    isBusy = true;
    await work();
    isBusy = false;
  };
}
