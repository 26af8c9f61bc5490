// Web Serial on real Web Streams, for the faults that a pseudo-terminal cannot raise.
// It is as strict about locks and states as the specification.

export class FakePort {
  /** What was done to the port, in order. */
  log = '';
  #open = false;
  #lost = false;
  #failures = 0;
  /** @type {ReadableStream | null} */
  #readable = null;
  /** @type {ReadableStreamDefaultController | undefined} */
  #source;
  /** @type {WritableStream | null} */
  #writable = null;

  /** @param {number} product */
  constructor(product) {
    this.getInfo = () => ({ usbVendorId: 0x1209, usbProductId: product });
  }

  /** @param {{ baudRate: number, bufferSize: number }} options */
  async open({ baudRate, bufferSize }) {
    if (this.#open) throw new DOMException('', 'InvalidStateError');
    if (this.#lost || this.#failures-- > 0) throw new DOMException('', 'NetworkError');
    this.#open = true;
    this.log += `open ${baudRate} ${bufferSize}; `;
  }

  async close() {
    await new Promise((resolve) => setTimeout(resolve));
    if (this.#readable?.locked || this.#writable?.locked) throw new TypeError('a stream is locked');
    this.#open = false;
    this.#readable = this.#writable = null;
    this.log += 'close; ';
  }

  get readable() {
    if (!this.#open || this.#lost) return null;
    return (this.#readable ??= new ReadableStream({
      start: (source) => void (this.#source = source),
      cancel: () => void (this.#readable = null),
    }));
  }

  get writable() {
    return (this.#writable ??= new WritableStream({
      write: (bytes) => void (this.log += `write ${bytes}; `),
    }));
  }

  failNextOpen() {
    this.#failures = 1;
  }

  /** @param {Uint8Array} bytes */
  receive(bytes) {
    this.#source?.enqueue(bytes.slice());
  }

  /** @param {string} name */
  failRead(name) {
    this.#lost ||= name === 'NetworkError';
    this.#readable = null;
    this.#source?.error(new DOMException('', name));
  }
}

export class FakeSerial extends EventTarget {
  pickerOpened = 0;
  /** @type {FakePort | string} What the picker gives: a port, or the name of an error. */
  choice = 'NotFoundError';
  /** @type {FakePort[]} */
  #ports = [];

  /** Takes the place of the browser's own. */
  install() {
    Object.defineProperty(navigator, 'serial', { value: this, configurable: true });
  }

  async getPorts() {
    return [...this.#ports];
  }

  async requestPort() {
    this.pickerOpened += 1;
    if (typeof this.choice === 'string') throw new DOMException('', this.choice);
    return this.choice;
  }

  /** @param {number} product */
  plug(product) {
    const port = new FakePort(product);
    this.#ports.push(port);
    this.#announce('connect', port);
    return port;
  }

  /** @param {FakePort} port */
  unplug(port) {
    this.#ports = this.#ports.filter((other) => other !== port);
    this.#announce('disconnect', port);
  }

  /**
   * @param {string} name
   * @param {FakePort} port
   */
  #announce(name, port) {
    this.dispatchEvent(Object.defineProperty(new Event(name), 'target', { value: port }));
  }
}
