/**
 * Runs in the page, and stands in for `navigator.serial`, with a granted port for each adapter.
 * `window.virtualSerial` is the far end of them all.
 */
export function useVirtualSerial(adapters) {
  const requests = [];
  const lost = () => new DOMException('The device has been lost.', 'NetworkError');

  class Port {
    readable = null;
    writable = null;
    #index;
    #source;
    #isOpen = false;
    #isLost = false;

    constructor(index) {
      this.#index = index;
    }

    getInfo() {
      return { usbVendorId: 0x1209, usbProductId: this.#index + 1 };
    }

    async open({ baudRate }) {
      if (this.#isOpen) throw new DOMException('The port is already open.', 'InvalidStateError');
      this.#request('open', baudRate);
      this.#isOpen = true;
      this.#startReading();
      this.writable = new WritableStream({ write: (bytes) => this.#request('write', [...bytes]) });
    }

    async setSignals({ dataTerminalReady }) {
      if (!adapters[this.#index].hasSignals) throw new DOMException('Failed to set control signals.', 'NetworkError');
      this.#request('dtr', dataTerminalReady);
    }

    async close() {
      if (this.readable?.locked || this.writable?.locked) throw new TypeError('A stream is locked.');
      this.#isOpen = false;
      this.readable = this.writable = this.#source = null;
    }

    receive(bytes) {
      this.#source?.enqueue(Uint8Array.from(bytes));
    }

    /** A line error ends the stream, and the port makes a new one. */
    garble() {
      if (!this.#source) return;
      this.#source.error(new DOMException('A framing error has been detected.', 'FramingError'));
      this.#startReading();
    }

    lose() {
      this.#isLost = true;
      this.#source?.error(lost());
      this.readable = this.#source = null;
    }

    #startReading() {
      this.readable = new ReadableStream({ start: (source) => void (this.#source = source), cancel: () => void (this.#source = null) });
    }

    #request(name, value) {
      if (this.#isLost) throw lost();
      requests.push([this.#index, name, value]);
    }
  }

  /** An adapter that is plugged in again is a new port. */
  const ports = adapters.map((_, index) => new Port(index));
  const serial = Object.assign(new EventTarget(), {
    getPorts: async () => ports.filter(Boolean),
    requestPort: () => Promise.reject(new DOMException('No port selected by the user.', 'NotFoundError')),
  });
  const announce = (name, port) => serial.dispatchEvent(Object.defineProperty(new Event(name), 'target', { value: port }));
  Object.defineProperty(navigator, 'serial', { value: serial });

  function take({ isPlugged, bytes, hasLineError }, index) {
    const port = ports[index];
    if (hasLineError) port?.garble();
    if (bytes.length > 0) port?.receive(bytes);
    if (isPlugged === Boolean(port)) return hasLineError || bytes.length > 0;
    port?.lose();
    ports[index] = isPlugged ? new Port(index) : null;
    announce(isPlugged ? 'connect' : 'disconnect', port ?? ports[index]);
    return true;
  }

  window.virtualSerial = {
    requests,
    /** Takes each port's news, and says whether there were any. */
    take: (news) => news.map(take).includes(true),
  };
}
