use std::cell::OnceCell;

use gloo_timers::future::TimeoutFuture;
use wasm_bindgen_test::wasm_bindgen_test;

use super::*;
use crate::browser::Runtime;
use crate::device::Kind;
use crate::device::toy_matrix::picture_bytes;
use crate::studio::{Tone, hardware, playlist};

#[wasm_bindgen(module = "/src/browser/serial/fake_serial.js")]
extern "C" {
    type FakeSerial;
    #[wasm_bindgen(constructor)]
    fn new() -> FakeSerial;
    #[wasm_bindgen(method)]
    fn install(this: &FakeSerial);
    #[wasm_bindgen(method)]
    fn plug(this: &FakeSerial, product: u16) -> FakePort;
    #[wasm_bindgen(method)]
    fn unplug(this: &FakeSerial, port: &FakePort);
    #[wasm_bindgen(method, setter)]
    fn set_choice(this: &FakeSerial, choice: &JsValue);
    #[wasm_bindgen(method, getter = pickerOpened)]
    fn picker_opened(this: &FakeSerial) -> u32;

    type FakePort;
    #[wasm_bindgen(constructor)]
    fn new(product: u16) -> FakePort;
    #[wasm_bindgen(method, getter)]
    fn log(this: &FakePort) -> String;
    #[wasm_bindgen(method)]
    fn receive(this: &FakePort, bytes: &[u8]);
    #[wasm_bindgen(method, js_name = failRead)]
    fn fail_read(this: &FakePort, name: &str);
    #[wasm_bindgen(method, js_name = failNextOpen)]
    fn fail_next_open(this: &FakePort);
}

const DISPLAY: DisplayId = DisplayId(1);
const OPENED: PortUpdate = PortUpdate::Event(PortEvent::Opened);
const OPEN: &str = "open 9600 8192; ";

/// Stands in for the studio: it opens each port that it is given, and keeps the updates.
struct Bench {
    serial: FakeSerial,
    ports: Rc<Ports>,
    updates: Rc<RefCell<Vec<PortUpdate>>>,
}

impl Bench {
    fn new() -> Self {
        let serial = FakeSerial::new();
        let updates = Rc::<RefCell<Vec<PortUpdate>>>::default();
        let own_ports = Rc::new(OnceCell::<Weak<Ports>>::new());
        let ports = Ports::new(Ok(JsValue::clone(&serial).unchecked_into()), {
            let (updates, own_ports) = (updates.clone(), own_ports.clone());
            move |display, item| {
                if matches!(item, PortUpdate::Chosen | PortUpdate::Found) {
                    let ports = own_ports.get().unwrap().upgrade().unwrap();
                    ports.request(display, PortRequest::Open(9600, Default::default()));
                }
                updates.borrow_mut().push(item);
            }
        });
        own_ports.set(Rc::downgrade(&ports)).unwrap();
        Self { serial, ports, updates }
    }

    async fn connected() -> (Self, FakePort) {
        let bench = Self::new();
        let port = bench.serial.plug(1);
        bench.connect().await;
        assert_eq!(bench.updates().await, [PortUpdate::Chosen, OPENED]);
        (bench, port)
    }

    async fn connect(&self) {
        self.updates().await;
        self.ports.connect(DISPLAY).await;
    }

    /// The updates since the last call, once everything that is under way has happened.
    async fn updates(&self) -> Vec<PortUpdate> {
        for _ in 0..5 {
            TimeoutFuture::new(2).await;
        }
        self.updates.take()
    }
}

#[wasm_bindgen_test]
async fn the_picker_opens_unless_exactly_one_port_is_granted() {
    let (bench, _) = Bench::connected().await;
    assert_eq!(bench.serial.picker_opened(), 0);
    bench.ports.choose(DISPLAY).await;
    assert_eq!(bench.serial.picker_opened(), 1);

    bench.ports.retain(|_| false);
    let second = bench.serial.plug(2);
    bench.serial.set_choice(&second);
    bench.connect().await;
    assert_eq!(bench.updates().await, [PortUpdate::Chosen, OPENED]);
    assert_eq!((bench.serial.picker_opened(), second.log()), (2, OPEN.into()));
}

#[wasm_bindgen_test]
async fn twenty_disconnects_with_a_read_pending_all_close() {
    let (bench, port) = Bench::connected().await;
    for _ in 0..20 {
        bench.ports.retain(|_| false);
        // At once, while the port is still closing.
        bench.ports.connect(DISPLAY).await;
        assert_eq!(bench.updates().await, [PortUpdate::Chosen, OPENED]);
    }
    assert_eq!(port.log(), [OPEN; 21].join("close; "));
}

#[wasm_bindgen_test]
async fn a_new_baud_rate_reopens_after_the_queued_bytes() {
    let (bench, port) = Bench::connected().await;
    bench.ports.request(DISPLAY, PortRequest::Write(vec![27, 48]));
    bench.ports.request(DISPLAY, PortRequest::Open(57600, Default::default()));
    assert_eq!(bench.updates().await, [OPENED]);
    assert_eq!(port.log(), format!("{OPEN}write 27,48; close; open 57600 8192; "));
}

#[wasm_bindgen_test]
async fn reading_resumes_after_each_kind_of_line_error() {
    let (bench, port) = Bench::connected().await;
    for error in ["BreakError", "FramingError", "ParityError", "BufferOverrunError", "UnknownError"]
    {
        port.fail_read(error);
        assert_eq!(bench.updates().await, [PortUpdate::Event(PortEvent::LineError)]);
        port.receive(b"DCA");
        assert_eq!(bench.updates().await, [PortUpdate::Event(PortEvent::Bytes(b"DCA".into()))]);
    }
    assert_eq!(port.log(), OPEN);
}

#[wasm_bindgen_test]
async fn an_unplug_is_one_teardown_in_either_order_and_a_replug_reconnects() {
    for read_fails_first in [true, false] {
        let (bench, port) = Bench::connected().await;
        if read_fails_first {
            port.fail_read("NetworkError");
            TimeoutFuture::new(0).await;
            bench.serial.unplug(&port);
        } else {
            bench.serial.unplug(&port);
            port.fail_read("NetworkError");
        }
        assert_eq!(bench.updates().await, [PortUpdate::Lost, PortUpdate::Unlisted]);
        assert_eq!(port.log(), format!("{OPEN}close; "));

        let (stranger, successor) = (bench.serial.plug(2), bench.serial.plug(1));
        assert_eq!(bench.updates().await, [PortUpdate::Found, OPENED]);
        assert_eq!([stranger.log(), successor.log()], ["", OPEN]);
    }
}

#[wasm_bindgen_test]
async fn an_adapter_that_is_never_listed_again_is_reported_once_and_can_be_chosen() {
    let (bench, port) = Bench::connected().await;
    bench.serial.unplug(&port);
    assert_eq!(bench.updates().await, [PortUpdate::Lost, PortUpdate::Unlisted]);
    bench.ports.rescan();
    assert_eq!(bench.updates().await, []);

    let ungranted = FakePort::new(1);
    bench.serial.set_choice(&ungranted);
    bench.ports.choose(DISPLAY).await;
    assert_eq!(bench.updates().await, [PortUpdate::Chosen, OPENED]);
    assert_eq!(ungranted.log(), OPEN);
}

#[wasm_bindgen_test]
async fn with_two_identical_adapters_neither_is_opened() {
    let (bench, port) = Bench::connected().await;
    let identical = bench.serial.plug(1);
    bench.updates().await;
    bench.serial.unplug(&port);
    assert_eq!(bench.updates().await, [PortUpdate::Lost, PortUpdate::Ambiguous]);
    let successor = bench.serial.plug(1);
    assert_eq!(bench.updates().await.last(), Some(&PortUpdate::Ambiguous));
    assert_eq!([identical.log(), successor.log()], ["", ""]);
}

#[wasm_bindgen_test]
async fn a_failed_open_names_both_causes_and_a_retry_works() {
    let bench = Bench::new();
    bench.serial.plug(1).fail_next_open();
    bench.connect().await;
    assert_eq!(bench.updates().await, [PortUpdate::Chosen, PortUpdate::NoPort(NoPort::OpenFailed)]);
    let advice = NoPort::OpenFailed.to_string();
    assert!(advice.contains("Another program or tab") && advice.contains("dialout"));
    bench.connect().await;
    assert_eq!(bench.updates().await, [PortUpdate::Chosen, OPENED]);
}

#[wasm_bindgen_test]
async fn a_cancelled_picker_is_told_from_a_blocked_one() {
    let bench = Bench::new();
    for (error, why) in
        [("NotFoundError", NoPort::NoneChosen), ("SecurityError", NoPort::BlockedByPolicy)]
    {
        bench.serial.set_choice(&error.into());
        bench.connect().await;
        assert_eq!(bench.updates().await, [PortUpdate::NoPort(why)]);
    }
}

#[wasm_bindgen_test]
async fn one_port_serves_one_display() {
    let (bench, port) = Bench::connected().await;
    bench.serial.set_choice(&port);
    bench.ports.connect(DisplayId(2)).await;
    assert_eq!(bench.updates().await, [PortUpdate::NoPort(NoPort::InUse)]);
    assert_eq!(port.log(), OPEN);
}

#[wasm_bindgen_test]
async fn the_page_shows_a_write_only_device_a_message_and_says_sending() {
    let serial = FakeSerial::new();
    serial.install();
    let (port, runtime) = (serial.plug(1), Runtime::start(&web_sys::window().unwrap(), || {}));
    runtime.act(|studio| hardware::choose(studio, Kind::ToyMatrix));
    runtime.act(|studio| playlist::type_message(studio, 0, "{align left}I"));
    runtime.connect();

    let picture = Vec::from_iter(picture_bytes(&[0x41, 0x7F, 0x41]).iter().map(u8::to_string));
    while !port.log().contains("write") {
        TimeoutFuture::new(2).await;
    }
    assert!(port.log().starts_with(&format!("{OPEN}write {}; ", picture.join(","))));
    let studio = runtime.studio();
    let status = studio.selected().status();
    assert!(status.text.starts_with("Sending") && status.tone == Tone::Good, "{status:?}");
    let steps = hardware::checklist(studio.selected());
    assert_eq!(Vec::from_iter(steps.iter().map(|it| (it.name, it.is_done))), [("Port", true)]);
}
