// Typing as a person does. Filling a box at once would hide what its first keys do.

import assert from 'node:assert/strict';

import { runningClock } from '../virtual/clock.js';
import { appears, eventually } from './wait.js';

/** On virtual time, so that a device is sent the texts on the way too. */
const KEY_MS = 20;

/** The keys for a date or a time in ISO form, in a browser that is set to American English. */
function keysForParts(text) {
  const [, year, month, day] = text.match(/^(\d{4})-(\d\d)-(\d\d)/) ?? [];
  const [, hour, minute] = text.match(/(\d\d):(\d\d)$/) ?? [];
  const time = hour && `${String(hour % 12 || 12).padStart(2, '0')}${minute}${hour < 12 ? 'A' : 'P'}`;
  return [year && month + day + year, time].filter(Boolean).join('');
}

/** Replaces what a box holds, key by key, and stays in it. `afterKey` runs after each. */
export async function press(box, text, afterKey) {
  const { keyboard } = box.page();
  const hasParts = await box.evaluate((it) => {
    const hasParts = /date|time/.test(it.type);
    // A date starts at its first part only when the focus comes anew.
    if (hasParts) it.blur();
    it.focus();
    if (!hasParts) it.select();
    return hasParts;
  });
  if (text === '') await keyboard.press('Backspace');
  for (const key of (hasParts && keysForParts(text)) || text) {
    await keyboard.type(key);
    await runningClock()?.pass(KEY_MS);
    await afterKey?.();
  }
}

/** The same, and then leaves the box, unless it is a message's. */
export async function type(box, text) {
  await appears(box);
  await press(box, String(text));
  await box.evaluate((it) => it.matches('input') && it.blur());
}

/** Waits until a box has this text. */
export const holds = (box, text) => eventually(async () => assert.equal(await box.inputValue(), text));
