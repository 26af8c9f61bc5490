// A strict model of an Alpha sign, after what PyPI's readerboard measured on a BetaBrite Classic.

const [POOL, FILE_COST, LAYOUT_COST, SHORT_FILE] = [5482, 13, 6, 125];
const [TIME_OUT, GAP, BEFORE_LAYOUT, AFTER_LAYOUT] = [1000, 250, 2000, 10_000];
const [NUL, SOH, STX, ETX, EOT, ESC] = '\x00\x01\x02\x03\x04\x1b';
/** From 7E, which is half a space and no tilde. */
const GLYPHS = ' █ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿°¡ θΘćĆcCdDszZßSβÁÀÃãÊÍÕõ';
/* eslint-disable no-control-regex -- the protocol is made of them */
const CODE = /[ -\xc1\r\x13\x15-\x19]|\x07[01]|\x08[ -a]|[\x10\x14][ -~]|\x1c[1-9A-C]|\x1b[ "&0](?:[a-mo-t]|n[0-9ABSU-Z])/gy;
const NOT_IN_A_STRING = /[\x10\x14\x1b]/;
/* eslint-enable no-control-regex */
const ENTRY = /^[ -/1-~](A[UL][0-9A-F]{4}FFFF|(?<!\?)BL[0-9A-F]{4}0000|D[UL][01][0-9A-F]{3}[124]000)$/;

const hex = (number) => number.toString(16).toUpperCase().padStart(4, '0');

function refuse(why, bytes) {
  throw new Error(`The Alpha sign was sent ${why}: ${JSON.stringify(bytes)}`);
}

function codesOf(text) {
  const codes = text.match(CODE) ?? [];
  const rest = text.slice(codes.join('').length);
  return rest ? refuse('an unknown code', rest) : codes;
}

function fileOf(entry) {
  if (!ENTRY.test(entry)) refuse('a wrong entry of a layout', entry);
  const [type, size] = [entry[1], parseInt(entry.slice(3, 7), 16)];
  const [height, width] = [size >> 8, size & 255];
  const bytes = type === 'D' ? Math.ceil((height * width) / 2) : size;
  if (bytes === 0 || (type === 'B' && bytes > SHORT_FILE)) refuse('a wrong size', entry);
  return { type, bytes, height, width, text: '' };
}

/** What it has while there is no layout. */
const onlyA = (text) => new Map([['A', { type: 'A', bytes: POOL - FILE_COST - LAYOUT_COST, text }]]);

export class Alpha {
  said = [];
  #answers;
  #isTimed;
  #files = onlyA(`${ESC} bOLD`);
  #sequence = 'A';
  #priority = '';
  #clock = null;
  #format = 'S';
  #counts = { restarts: 0, erased: 0, lost: 0, packets: 0 };
  #isCleared = false;
  #isBlank = false;
  #zeros = 0;
  #packet;
  #hasTimedOut = false;
  #heardAt = -Infinity;
  #readyAt = { packet: -Infinity, layout: -Infinity, others: -Infinity };

  /**
   * Without `answers`, its cable has no way back. Only on virtual time can it be `isTimed`, and so lose an early packet:
   * on real time, one may be heard late and the next on time.
   */
  constructor({ answers = true, baud = 9600, isTimed = true } = {}) {
    [this.#answers, this.baud, this.#isTimed] = [answers, baud, isTimed];
  }

  hear(byte, at) {
    const [char, isLate] = [String.fromCharCode(byte), at - this.#heardAt > TIME_OUT];
    if (this.#packet && (isLate || char === NUL)) {
      [this.#packet, this.#hasTimedOut] = [undefined, isLate];
      this.#counts.lost++;
    }
    if (isLate) this.#zeros = 0;
    if (char === SOH && !this.#packet) [this.#packet, this.#hasTimedOut] = [{ text: '', at, isAwake: this.#zeros >= 5 }, false];
    else if (char === EOT && this.#packet) this.#finish(at);
    else if (this.#packet) this.#packet.text += char;
    else if (char !== NUL && !this.#hasTimedOut) refuse('a byte outside a packet', char);
    [this.#zeros, this.#heardAt] = [char === NUL ? this.#zeros + 1 : 0, at];
  }

  state() {
    const texts = this.#priority ? [this.#priority] : [...(this.#isBlank ? '' : this.#sequence)].map((label) => this.#file(label, 'A')?.text);
    const fill = (code) => (code[0] === '\x10' ? codesOf(this.#file(code[1], 'B')?.text ?? '') : code);
    const playing = texts.filter(Boolean).map((text) => codesOf(text).flatMap(fill));
    const used = (first) => playing.flat().filter((code) => code[0] === first);
    return {
      text: playing.map((codes) => codes.slice(1).map((code) => this.#plain(code)).join('')).join(' | '),
      modes: used(ESC).map((code) => code.slice(2)).join(''),
      colours: [...new Set(used('\x1c').map((code) => code[1]))].sort().join(''),
      hasPriority: Boolean(this.#priority),
      pictures: Object.fromEntries([...this.#files].filter(([, { rows }]) => rows).map(([label, { rows }]) => [label, rows])),
      clock: this.#clock,
      is24Hour: this.#format === 'M',
      ...this.#counts,
    };
  }

  #plain(code) {
    if (code[0] === ESC) return ' / ';
    if (code[0] === '\x08') return GLYPHS[code.charCodeAt(1) + 0x60 - 0x7e];
    if (code[0] === '\x14') return this.#file(code[1], 'D')?.rows ? `[${code[1]}]` : '';
    if (code === '\x13') return (this.#clock ?? '----').replace(/../, '$&:');
    if (code === '\r') return '\n';
    return code < ' ' ? '' : (GLYPHS[code.charCodeAt(0) - 0x7e] ?? code);
  }

  #file(label, type) {
    const file = this.#files.get(label);
    return file?.type === type ? file : undefined;
  }

  #finish(end) {
    const { text, at, isAwake } = this.#packet;
    const [head, payload] = [text.slice(0, 4), text.slice(4)];
    const readyAt = Math.max(this.#readyAt.packet, /^E\$./.test(payload) ? this.#readyAt.layout : this.#readyAt.others);
    [this.#packet, this.#readyAt.packet] = [undefined, end + GAP];
    this.#counts.packets++;
    if (![`Z00${STX}`, `^00${STX}`].includes(head)) refuse('a wrong header', head);
    if (isAwake && (at >= readyAt || !this.#isTimed)) this.#obey(payload, end);
    else this.#counts.lost++;
  }

  #obey(payload, at) {
    const [label, data] = [payload[1], payload.slice(2)];
    const allocated = (type) => this.#file(label, type) ?? refuse('a write to a file that it does not have', payload);
    if (payload[0] === 'A') this.#writeText(label === '0' ? undefined : allocated('A'), data);
    else if (payload[0] === 'G') this.#writeString(allocated('B'), data);
    else if (payload[0] === 'I') this.#writePicture(allocated('D'), data);
    else if (payload === 'E$') this.#clear(at);
    else if (payload.startsWith('E$')) this.#layOut(data, at);
    else if (/^E ([01]\d|2[0-3])[0-5]\d$/.test(payload)) this.#clock = data;
    else if (/^E'[SM]$/.test(payload)) this.#format = data;
    else if (/^E\.[ST][UL][ -~]*$/.test(payload)) this.#sequence = data.slice(2);
    else if (payload === 'F"') this.#reply(`E"10000000A0100${this.#clock ?? '0000'}${this.#format}00${hex(POOL)},${hex(this.#free())}`);
    else if (/^H(?![0?])[ -~]$/.test(payload)) this.#reply(`G${label}${this.#file(label, 'B')?.text ?? ''}`);
    else refuse('an unknown command', payload);
  }

  /** Nobody has measured whether the first mode field counts towards the size, so it does. */
  #writeText(file, text) {
    if (text && codesOf(text)[0][0] !== ESC) refuse('a text without a mode', text);
    if (text.length > (file?.bytes ?? SHORT_FILE)) refuse('a text that is too long for its file', text);
    if (file) file.text = text;
    else this.#priority = text;
    this.#counts.restarts++;
  }

  #writeString(file, text) {
    if (codesOf(text).some((code) => NOT_IN_A_STRING.test(code))) refuse('a call or a mode within a string', text);
    file.text = text.length > file.bytes ? '' : text;
  }

  #writePicture(file, data) {
    const [height, width] = [0, 2].map((at) => parseInt(data.slice(at, at + 2), 16));
    const rows = data.slice(4).replace(/\r$/, '').split('\r');
    if (!/^[0-9A-F]{4}[0-8\r]+$/.test(data) || rows.length !== height || rows.some((row) => row.length !== width)) refuse('a wrong picture', data);
    if (height > file.height || width > file.width) refuse('a picture that is too large for its file', data);
    if (this.#priority) return void this.#counts.lost++;
    file.rows = rows;
    this.#counts.restarts++;
  }

  #clear(at) {
    this.#erase(onlyA(''), 'A', at + BEFORE_LAYOUT, at + BEFORE_LAYOUT + AFTER_LAYOUT);
    [this.#isCleared, this.#isBlank] = [true, false];
  }

  #layOut(data, at) {
    const entries = data.match(/.{1,11}/gs);
    // Nobody has measured what plays before a run sequence is given, so nothing does.
    this.#erase(new Map(entries.map((entry) => [entry[0], fileOf(entry)])), '', at + AFTER_LAYOUT, at + AFTER_LAYOUT);
    if (this.#files.size < entries.length) refuse('a layout with a label twice', data);
    if (this.#free() < 0) refuse('a layout that is too large', data);
    // The real sign stored a layout that no clear came before, and then played none of its files.
    [this.#isCleared, this.#isBlank] = [false, !this.#isCleared];
  }

  #erase(files, sequence, layout, others) {
    [this.#files, this.#sequence, this.#priority] = [files, sequence, ''];
    Object.assign(this.#readyAt, { layout, others });
    this.#counts.erased++;
  }

  #free() {
    return [...this.#files.values()].reduce((free, { bytes }) => free - bytes - FILE_COST, POOL - LAYOUT_COST);
  }

  #reply(payload) {
    const summed = STX + payload + ETX;
    const sum = Buffer.from(summed, 'latin1').reduce((all, byte) => all + byte);
    if (this.#answers) this.said.push(...Buffer.from(`${NUL.repeat(20)}${SOH}000${summed}${hex(sum)}${EOT}`, 'latin1'));
  }
}
