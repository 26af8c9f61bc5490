// The wire to a model of a device. A model has `baud`, `hear(byte, at)`, `said`, `state(at)`, and perhaps
// `open(at)` and `wait(at)`, which only virtual time calls. Times are in milliseconds.

import { VirtualUnit } from '../virtual/unit.js';
import { plugCable } from './cable.js';
import { newProduct } from './unit.js';

/** On virtual time, behind a wire on which each byte takes its time. */
export function virtualModel(t, model) {
  let [now, freeAt, baud, underway] = [0, 0, 0, []];
  return new VirtualUnit(t, {
    control: () => model.state(now),
    open: (rate) => ((baud = rate), model.open?.(now)),
    write(bytes) {
      for (const byte of bytes) underway.push({ byte, baud, at: (freeAt = Math.max(freeAt, now) + 10_000 / baud) });
    },
    run(ms) {
      now += ms;
      for (const it of underway) if (it.at <= now && it.baud === model.baud) model.hear(it.byte, it.at);
      underway = underway.filter(({ at }) => at > now);
      model.wait?.(now);
      return model.said.splice(0);
    },
  });
}

/** On real time, behind a pseudo-terminal. */
export async function startModel(t, model) {
  let [freeAt, baud, count] = [0, 0, 0];
  const cable = await plugCable(t, (bytes) => {
    freeAt = Math.max(freeAt, performance.now());
    // Asking takes a process. A host that tries several rates begins with zeros at each.
    if (bytes[0] === 0 || baud !== model.baud) baud = cable.baud();
    for (const byte of bytes) {
      freeAt += 10_000 / (baud || model.baud);
      if (baud === model.baud) model.hear(byte, freeAt);
    }
    count += bytes.length;
    cable.send(Buffer.from(model.said.splice(0)));
  });
  return { ...cable, product: newProduct(), control: async () => ({ ...model.state(performance.now()), bytes: count }) };
}
