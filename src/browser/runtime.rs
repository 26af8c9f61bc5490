//! Runs the studio in the page.

use std::cell::{Ref, RefCell, RefMut};
use std::collections::BTreeMap;
use std::rc::{Rc, Weak};

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen_futures::spawn_local;
use web_sys::Window;

use super::address;
use super::clock::{self, Alarm, BrowserZones};
use super::feeds::Feeds;
use super::firmware::fetch_images;
use super::horn::Horn;
use super::serial::{self, Ports};
use super::storage::WebStorage;
use super::tab::{self, Tab};
use super::windows::{Channel, Leader};
use crate::link::PortEvent;
use crate::project::{Adapter, DisplayId, Store};
use crate::studio::report::report;
use crate::studio::{
    FeedEvent, FeedId, Launch, Moment, NoPort, PortUpdate, Studio, hardware, projects, sign,
};

pub struct Runtime {
    this: Weak<Self>,
    studio: RefCell<Studio>,
    alarm: Alarm,
    ports: Rc<Ports>,
    feeds: Feeds,
    tab: RefCell<Tab>,
    /// A display window has neither, as it only follows.
    horn: Option<RefCell<Horn>>,
    leader: Option<RefCell<Leader>>,
    /// As the studio was last told.
    adapters: RefCell<BTreeMap<DisplayId, Adapter>>,
    on_change: Box<dyn Fn()>,
    _listeners: [EventListener; 8],
}

impl Runtime {
    /// `on_change` is called whenever the studio may have changed.
    pub fn start(window: &Window, on_change: impl Fn() + 'static) -> Rc<Self> {
        let device = address::take_parameter(window, "device");
        let leads = !address::is_display_window(window);
        let launch =
            Launch { device, fragment: address::take_fragment(window), is_display_window: !leads };
        let (shared, own) = (WebStorage::of_all_tabs(window), WebStorage::of_this_tab(window));
        // A display window changes nothing, and has no project of its own.
        let (shared, own) =
            if leads { (shared, own) } else { (shared.read_only(), WebStorage::none()) };
        let store = Store::new(Box::new(shared), Box::new(own), js_sys::Math::random().to_bits());
        let studio = Studio::new(moment(), Box::new(BrowserZones::default()), store, &launch);
        let serial = if leads { serial::detect() } else { Err(NoPort::NoneChosen) };

        let runtime = Rc::new_cyclic(|this: &Weak<Self>| {
            let (on_post, on_focus, on_feed) = (this.clone(), this.clone(), this.clone());
            let (on_act, on_port, on_closing) = (this.clone(), this.clone(), this.clone());
            let act = move |action: &mut dyn FnMut(&mut Studio)| {
                on_act.upgrade().inspect(|runtime| runtime.act(action));
            };
            let listen = |name, action: fn(&mut Studio, &Window)| {
                let (act, target) = (act.clone(), window.clone());
                EventListener::new(window, name, move |_| {
                    act(&mut |studio| action(studio, &target))
                })
            };
            let may_cancel = EventListenerOptions::enable_prevent_default();
            let on_alarm = act.clone();
            Self {
                this: this.clone(),
                studio: RefCell::new(studio),
                alarm: Alarm::new(move || on_alarm(&mut |_| {})),
                ports: Ports::new(serial, move |display, update| {
                    if let Some(runtime) = on_port.upgrade() {
                        runtime.handle_port_update(display, update);
                    }
                }),
                feeds: Feeds::new(move |feed, event| {
                    if let Some(runtime) = on_feed.upgrade() {
                        runtime.handle_feed_event(feed, event);
                    }
                }),
                tab: RefCell::new(Tab::new(window)),
                horn: leads.then(RefCell::default),
                leader: leads.then(|| {
                    let channel = Channel::new(move |post| {
                        if let Some(runtime) = on_post.upgrade() {
                            runtime.lead(|leader, studio| leader.handle_post(studio, post));
                        }
                    });
                    RefCell::new(Leader::new(channel))
                }),
                adapters: RefCell::default(),
                on_change: Box::new(on_change),
                _listeners: [
                    listen("pagehide", |studio, _| studio.save_now()),
                    listen("blur", |studio, _| studio.save_now()),
                    listen("focus", |studio, _| studio.handle_return()),
                    EventListener::new(window, "focus", move |_| {
                        on_focus
                            .upgrade()
                            .inspect(|it| it.lead(|leader, studio| leader.note_use(studio)));
                    }),
                    listen("visibilitychange", |studio, window| {
                        match window.document().is_some_and(|document| document.hidden()) {
                            true => studio.save_now(),
                            false => studio.handle_return(),
                        }
                    }),
                    EventListener::new_with_options(
                        window,
                        "beforeunload",
                        may_cancel,
                        move |event| {
                            if on_closing.upgrade().is_some_and(|it| it.should_ask_before_closing())
                            {
                                event.prevent_default();
                            }
                        },
                    ),
                    listen("storage", |studio, _| studio.handle_storage_change()),
                    listen("hashchange", |studio, window| {
                        projects::open_share_url(studio, &address::take_fragment(window))
                    }),
                ],
            }
        });
        if leads {
            let adapters = runtime.studio().persistence.adapters_to_resume();
            runtime.ports.resume(&adapters);
        }
        runtime.lead(|leader, studio| leader.greet(studio));
        runtime
    }

    pub fn studio(&self) -> Ref<'_, Studio> {
        self.studio.borrow()
    }

    /// Lets `action` change the studio, and carries out all that follows from it.
    pub fn act(&self, action: impl FnOnce(&mut Studio)) {
        let mut studio = self.begin_action();
        action(&mut studio);
        self.finish_action(studio);
    }

    fn lead(&self, action: impl FnOnce(&mut Leader, &mut Studio)) {
        self.act(|studio| {
            self.leader.as_ref().map_or((), |it| action(&mut it.borrow_mut(), studio))
        });
    }

    #[inline(never)]
    fn begin_action(&self) -> RefMut<'_, Studio> {
        let mut studio = self.studio.borrow_mut();
        studio.set_clock(moment());
        studio
    }

    #[inline(never)]
    fn finish_action(&self, mut guard: RefMut<'_, Studio>) {
        let studio = &mut *guard;
        self.ports.retain(|display| {
            studio.displays.get(display).is_some_and(|runner| runner.wants_port())
        });
        let adapters = self.ports.adapters();
        if self.adapters.replace(adapters.clone()) != adapters {
            studio.persistence.remember_adapters(studio.moment().now, &adapters);
        }

        studio.settle();
        self.send(studio);
        while let Some(request) = studio.feeds.poll_request() {
            self.feeds.request(request);
        }
        while let Some(display) = studio.displays.poll_wish_for_firmware() {
            self.fetch_firmware(display);
        }
        self.set_alarm(studio);
        if let Some(horn) = &self.horn {
            horn.borrow_mut().follow(studio.moment().now, studio.running.horn.poll_timeout());
        }
        self.leader.iter().for_each(|leader| leader.borrow_mut().follow(studio));
        self.tab.borrow_mut().prevent_discarding(studio.displays.any_wants_port());
        drop(guard);
        (self.on_change)();
    }

    /// For a change from which nothing follows for the displays, so that it need not settle.
    pub fn adjust<T>(&self, change: impl FnOnce(&mut Studio) -> T) -> T {
        change(&mut self.begin_action())
    }

    fn should_ask_before_closing(&self) -> bool {
        let mut loses_work = false;
        self.act(|studio| loses_work = studio.save_before_closing());
        // Closing interrupts nothing for a sign that only waits for its adapter.
        loses_work || self.ports.holds_any() && !tab::may_interrupt_signs()
    }

    /// Connects the selected display: to the one port already granted, or else by the picker.
    pub fn connect(&self) {
        let display = self.studio().selected().id();
        self.connect_display(display);
    }

    pub fn connect_display(&self, display: DisplayId) {
        let ports = self.ports.clone();
        if self.may_connect(display) {
            spawn_local(async move { ports.connect(display).await });
        }
    }

    /// Connects the selected display by the picker.
    pub fn choose_port(&self) {
        let (ports, display) = (self.ports.clone(), self.studio().selected().id());
        if self.may_connect(display) {
            spawn_local(async move { ports.choose(display).await });
        }
    }

    /// On the selected display.
    pub fn report(&self) -> String {
        let studio = self.studio();
        report(&studio, &super::computer::describe(self.ports.last_adapter(studio.selected().id())))
    }

    /// If not, the user is told why.
    pub fn may_connect(&self, display: DisplayId) -> bool {
        let mut may = false;
        self.act(|studio| may = hardware::may_connect(studio, display));
        may
    }

    fn fetch_firmware(&self, display: DisplayId) {
        let this = self.this.clone();
        spawn_local(async move {
            let (images, Some(this)) = (fetch_images().await, this.upgrade()) else { return };
            this.act(|studio| {
                sign::arduino_mut(studio, display)
                    .map_or((), |it| it.installer_mut().handle_images(images))
            });
        });
    }

    fn handle_feed_event(&self, feed: FeedId, event: FeedEvent) {
        let mut studio = self.begin_action();
        match studio.handle_feed_event(feed, event) {
            true => self.finish_action(studio),
            false => self.set_alarm(&studio),
        }
    }

    /// The time from a reply to the next write is lost to the wire, so after bytes the write comes
    /// before all else.
    fn handle_port_update(&self, display: DisplayId, update: PortUpdate) {
        if !matches!(update, PortUpdate::Event(PortEvent::Bytes(_))) {
            return self.act(|studio| studio.handle_port_update(display, update));
        }
        let mut studio = self.studio.borrow_mut();
        studio.set_clock(moment());
        studio.handle_port_update(display, update);
        studio.settle_display(display);
        self.send(&mut studio);

        studio.settle_dependents(display);
        self.send(&mut studio);
        self.set_alarm(&studio);
        self.leader.iter().for_each(|leader| leader.borrow_mut().follow(&mut studio));
        drop(studio);
        (self.on_change)();
    }

    fn send(&self, studio: &mut Studio) {
        // A driver times its silences from when it sends, and settling may have taken a while.
        let now = clock::now();
        studio.set_clock(Moment { now, ..studio.moment() });
        while let Some((display, request)) = studio.displays.poll_port_request(now) {
            self.ports.request(display, request);
        }
    }

    fn set_alarm(&self, studio: &Studio) {
        if let Some(due) = studio.poll_timeout() {
            self.alarm.ring_by(due);
        }
    }
}

fn moment() -> Moment {
    Moment { now: clock::now(), time: clock::time_of_day() }
}
