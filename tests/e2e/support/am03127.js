// A strict model of an AM03127 sign of one line, after version 2.2 of its maker's manual.

const FRAME = /<ID([0-9A-F]{2})>(.*)(..)<E>$/s;
/** A block's 64 bytes can spell the end of a frame. */
const UNFINISHED_BLOCK = /^<ID..><G[A-P][1-8]>.{0,68}$/s;
const PAGE = /^<L1><P([A-Z])><F[A-NP-Sa-np-s]><M[A-EQ-Ua-eq-u]><W[A-Z]><F[A-Ka-k]>(.*)$/s;
const TAG = /<(?:A[A-E]|B[A-Z]|C[A-NP-S]|G[A-P][1-8]|K[DT]|U[0-7][0-9A-F]|N[0-9A-F]{2})>/g;
const [MONTH, DAY, TIME] = ['(?:0[1-9]|1[0-2])', '(?:[0-2]\\d|3[01])', '(?:[01]\\d|2[0-3])[0-5]\\d'];
const MOMENT = `((?:\\d\\d${MONTH}${DAY}|000000)${TIME})`;
const SCHEDULE = new RegExp(`^<T([A-E])>${MOMENT}${MOMENT}([A-Z]{1,31})$`);
const CLOCK = new RegExp(`^<SC>(\\d\\d0[1-7]${MONTH}${DAY}${TIME}[0-5]\\d)$`);

const hex = (byte) => byte.toString(16).toUpperCase().padStart(2, '0');

function plain(page) {
  return page.match(PAGE)[2].replace(TAG, (tag) => ({ G: `[${tag.slice(2, 4)}]`, K: tag })[tag[1]] ?? '');
}

/** Four squares of 8 × 8, from the left, with two bytes to a row. */
function rowsOf(data) {
  const dot = (row, column) => data.charCodeAt(16 * (column >> 3) + 2 * row + ((column >> 2) & 1)) >> (6 - 2 * (column & 3));
  return Array.from({ length: 8 }, (_, row) => Array.from({ length: 32 }, (_, column) => '.GRY'[dot(row, column) & 3]).join(''));
}

export class Am03127 {
  baud = 9600;
  said = [];
  #id;
  #refuses;
  #heard = '';
  #pages = { A: '<L1><PA><FE><MA><WC><FE>OLD' };
  #defaultPage = 'A';
  #schedules = {};
  #blocks = {};
  #clock = null;
  #brightness = 'A';
  #writes = 0;

  /** It answers NACK to the first `refuses` good frames, as if the line had garbled them. */
  constructor({ id = 1, refuses = 0 } = {}) {
    [this.#id, this.#refuses] = [hex(id), refuses];
  }

  hear(byte) {
    this.#heard += String.fromCharCode(byte);
    if (!this.#heard.endsWith('<E>')) return;
    const [frame = '', id, payload, sum] = this.#heard.match(FRAME) ?? [];
    if (UNFINISHED_BLOCK.test(frame)) return;
    this.#heard = '';
    if (id === this.#id) this.said.push(...Buffer.from(this.#take(payload, sum)));
    else if (id === '00') this.#take(payload, sum);
  }

  state() {
    const scheduled = Object.keys(this.#schedules).sort().flatMap((name) => this.#due(this.#schedules[name]));
    const playing = (scheduled.length > 0 ? scheduled : [this.#defaultPage]).map((letter) => this.#pages[letter]);
    return {
      text: playing.filter(Boolean).map(plain).join(' | '),
      pages: { ...this.#pages },
      blocks: { ...this.#blocks },
      clock: this.#clock,
      brightness: this.#brightness,
      writes: this.#writes,
    };
  }

  /** A schedule without a date comes back every day. */
  #due({ start, end, pages }) {
    const clock = this.#clock ?? '00060101000000';
    const now = (start.startsWith('000000') && end.startsWith('000000') ? '000000' : clock.slice(0, 2) + clock.slice(4, 8)) + clock.slice(8, 12);
    return start <= now && now <= end ? [...pages] : [];
  }

  /** Gives the answer. */
  #take(payload, sum) {
    if (sum !== hex(Buffer.from(payload, 'latin1').reduce((all, byte) => all ^ byte, 0))) return 'NACK';
    const [pattern, store] = this.#commands.find(([it]) => it.test(payload)) ?? [];
    if (!store) return '';
    if (this.#refuses-- > 0) return 'NACK';
    store(...payload.match(pattern));
    this.#writes++;
    return 'ACK';
  }

  #storePage(payload, letter, text) {
    if (/[^ -;=-\x7f]/.test(text.replace(TAG, ''))) throw new Error(`The AM03127 was sent an unknown tag or byte: ${JSON.stringify(text)}`);
    this.#pages[letter] = payload;
  }

  #commands = [
    [PAGE, (...parts) => this.#storePage(...parts)],
    [SCHEDULE, (_, name, start, end, pages) => (this.#schedules[name] = { start, end, pages })],
    [CLOCK, (_, digits) => (this.#clock = digits)],
    [/^<G([A-P][1-8])>(.{64})$/s, (_, name, data) => (this.#blocks[name] = rowsOf(data))],
    [/^<DT([A-E])>$/, (_, name) => delete this.#schedules[name]],
    [/^<DL1P([A-Z])>$/, (_, letter) => delete this.#pages[letter]],
    [/^<D\*>$/, () => ([this.#pages, this.#schedules, this.#blocks, this.#defaultPage] = [{}, {}, {}, undefined])],
    [/^<RP([A-Z])>$/, (_, letter) => (this.#defaultPage = letter)],
    [/^<B([A-D])>$/, (_, level) => (this.#brightness = level)],
  ];
}
