//! One Web Serial port, from opening to closing.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use futures_channel::mpsc::{UnboundedSender, unbounded};
use futures_util::StreamExt;
use gloo_timers::future::TimeoutFuture;
use js_sys::{Promise, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, future_to_promise, spawn_local};
use web_sys::{
    ParityType, ReadableStreamDefaultReader, ReadableStreamReadResult, SerialOptions,
    SerialOutputSignals, SerialPort, WritableStreamDefaultWriter,
};

use crate::browser::error_name;
use crate::link::{Framing, PortEvent, PortRequest};

/// The default of 255 bytes overruns during a 1 KB download.
const BUFFER_SIZE: u32 = 8192;
const RESET_PULSE_MS: u32 = 250;
const LONGEST_BACK_OFF_MS: u32 = 250;

/// What a [`Port`] reports. After either of the last two it is closing, and says no more.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Report {
    Event(PortEvent),
    OpenFailed,
    Lost,
}

struct Reporter {
    on_report: Box<dyn Fn(Report)>,
    requests: UnboundedSender<PortRequest>,
}

impl Reporter {
    fn report(&self, report: Report) {
        if !self.requests.is_closed() {
            if !matches!(report, Report::Event(_)) {
                self.requests.close_channel();
            }
            (self.on_report)(report);
        }
    }
}

/// Carries out requests one after another, so that opening and closing never overlap.
/// Dropping it closes the port.
pub struct Port {
    reporter: Rc<Reporter>,
    state: Rc<State>,
    closed: Promise,
}

#[derive(Default)]
struct State {
    open: RefCell<Option<OpenPort>>,
    /// How many requests wait for the port's task, or are being carried out by it.
    pending: Cell<usize>,
}

impl State {
    fn write(&self, bytes: &[u8]) {
        if let Some(open) = &*self.open.borrow() {
            open.write(bytes);
        }
    }
}

impl Port {
    /// Starts work once `free` has settled, which is when the port's last user has closed it.
    pub fn new(port: SerialPort, free: Promise, on_report: impl Fn(Report) + 'static) -> Self {
        let (sender, mut requests) = unbounded();
        let reporter = Rc::new(Reporter { on_report: Box::new(on_report), requests: sender });
        let state = Rc::new(State::default());
        let closed = future_to_promise({
            let (reporter, state) = (reporter.clone(), state.clone());
            async move {
                JsFuture::from(free).await.ok();
                let mut parting_bytes = Vec::new();
                while let Some(request) = requests.next().await {
                    match request {
                        PortRequest::Write(bytes) => state.write(&bytes),
                        PortRequest::WriteAtClose(bytes) => parting_bytes = bytes,
                        _ if reporter.requests.is_closed() => {}
                        PortRequest::Open(baud, _) | PortRequest::Reset(baud) => {
                            parting_bytes.clear();
                            OpenPort::close(state.open.take()).await;
                            let open = OpenPort::open(&port, baud, &request, &reporter).await;
                            state.open.replace(open);
                        }
                    }
                    state.pending.set(state.pending.get() - 1);
                }
                if !parting_bytes.is_empty() {
                    state.write(&parting_bytes);
                }
                OpenPort::close(state.open.take()).await;
                Ok(JsValue::UNDEFINED)
            }
        });
        Self { reporter, state, closed }
    }

    pub fn request(&self, request: PortRequest) {
        let Self { reporter, state, .. } = self;
        match request {
            // A port that is closing has already said why.
            _ if reporter.requests.is_closed() => {}
            // The task would run only once the caller has finished all its other work.
            PortRequest::Write(bytes) if state.pending.get() == 0 => state.write(&bytes),
            request => {
                state.pending.set(state.pending.get() + 1);
                reporter.requests.unbounded_send(request).ok();
            }
        }
    }

    /// Settles when the port has been closed for good.
    pub fn closed(&self) -> Promise {
        self.closed.clone()
    }
}

impl Drop for Port {
    fn drop(&mut self) {
        self.reporter.requests.close_channel();
    }
}

struct OpenPort {
    port: SerialPort,
    writer: WritableStreamDefaultWriter,
    reading: Rc<Reading>,
    reading_ended: Promise,
}

struct Reading {
    reporter: Rc<Reporter>,
    reader: RefCell<Option<ReadableStreamDefaultReader>>,
    stopped: Cell<bool>,
}

impl OpenPort {
    async fn open(
        port: &SerialPort,
        baud: u32,
        request: &PortRequest,
        reporter: &Rc<Reporter>,
    ) -> Option<Self> {
        let options = SerialOptions::new(baud);
        options.set_buffer_size(BUFFER_SIZE);
        if request.framing() == Framing::SevenBitsEvenParity {
            options.set_data_bits(7);
            options.set_parity(ParityType::Even);
        }
        if JsFuture::from(port.open(&options)).await.is_err() {
            reporter.report(Report::OpenFailed);
            return None;
        }
        if matches!(request, PortRequest::Reset(_)) {
            pulse_dtr(port).await.ok();
        }
        let Ok(writer) = WritableStreamDefaultWriter::new(&port.writable()) else {
            JsFuture::from(port.close()).await.ok();
            reporter.report(Report::Lost);
            return None;
        };
        let (reader, stopped) = Default::default();
        let reading = Rc::new(Reading { reporter: reporter.clone(), reader, stopped });
        reporter.report(Report::Event(PortEvent::Opened));
        let reading_ended = future_to_promise(reading.clone().run(port.clone()));
        Some(Self { port: port.clone(), writer, reading, reading_ended })
    }

    fn write(&self, bytes: &[u8]) {
        let queued = JsFuture::from(self.writer.write_with_chunk(&Uint8Array::from(bytes)));
        let reading = self.reading.clone();
        spawn_local(async move {
            if queued.await.is_err() {
                reading.report(Report::Lost);
            }
        });
    }

    /// Any step fails on a port that has been unplugged. The later ones are needed all the same.
    async fn close(open: Option<Self>) {
        let Some(Self { port, writer, reading, reading_ended }) = open else { return };
        reading.stopped.set(true);
        if let Some(reader) = reading.reader.take() {
            JsFuture::from(reader.cancel()).await.ok();
        }
        JsFuture::from(reading_ended).await.ok();
        JsFuture::from(writer.close()).await.ok();
        writer.release_lock();
        JsFuture::from(port.close()).await.ok();
    }
}

/// Some adapters have RTS in place of DTR. Where this fails, the opening alone has to serve.
async fn pulse_dtr(port: &SerialPort) -> Result<(), JsValue> {
    let set = |on| {
        let signals = SerialOutputSignals::new();
        signals.set_data_terminal_ready(on);
        signals.set_request_to_send(on);
        JsFuture::from(port.set_signals_with_signals(&signals))
    };
    set(false).await?;
    TimeoutFuture::new(RESET_PULSE_MS).await;
    set(true).await.map(drop)
}

impl Reading {
    fn report(&self, report: Report) {
        if !self.stopped.get() {
            self.reporter.report(report);
        }
    }

    /// A line error ends the stream, and the port makes a new one. A fatal error leaves it none.
    async fn run(self: Rc<Self>, port: SerialPort) -> Result<JsValue, JsValue> {
        let mut back_off_ms = 0;
        while !self.stopped.get() {
            let Ok(reader) = ReadableStreamDefaultReader::new(&port.readable()) else { break };
            self.reader.replace(Some(reader.clone()));
            let error = loop {
                match JsFuture::from(reader.read()).await {
                    Ok(result) => {
                        let result: ReadableStreamReadResult = result.unchecked_into();
                        if result.get_done() == Some(true) {
                            break None;
                        }
                        back_off_ms = 0;
                        let bytes = result.get_value().unchecked_into::<Uint8Array>().to_vec();
                        self.report(Report::Event(PortEvent::Bytes(bytes)));
                    }
                    Err(error) => break Some(error),
                }
            };
            self.reader.take();
            reader.release_lock();
            if error.is_none_or(|error| error_name(&error) == "NetworkError") {
                break;
            }
            self.report(Report::Event(PortEvent::LineError));
            // The first retry is at once, because a boot banner follows its break closely.
            if back_off_ms > 0 {
                TimeoutFuture::new(back_off_ms).await;
            }
            back_off_ms = (back_off_ms * 2).clamp(2, LONGEST_BACK_OFF_MS);
        }
        self.report(Report::Lost);
        Ok(JsValue::UNDEFINED)
    }
}
