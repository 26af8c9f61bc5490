import { openApp } from '../../../tests/e2e/support/index.js';

/** Opens the app so that the board learns of the port's rate and of DTR, which a pseudo-terminal lacks. */
export async function openAppWithDtr(t, arduino, path) {
  const app = await openApp(t, { path: null, units: [arduino] });
  await app.page.exposeFunction('tellBoard', arduino.control);
  await app.page.addInitScript(() => {
    const { open } = SerialPort.prototype;
    SerialPort.prototype.open = async function (options) {
      await open.call(this, options);
      await window.tellBoard(`open ${options.baudRate}`);
    };
    SerialPort.prototype.setSignals = async ({ dataTerminalReady }) => {
      if (dataTerminalReady) await window.tellBoard('dtr');
    };
  });
  await app.visit(path);
  return app;
}
