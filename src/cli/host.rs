//! The one loop around the studio. It never blocks on anything outside: threads wait for ports,
//! pipes, files, the network and signals, and send it events.

use std::io::stderr;
use std::net::SocketAddr;
use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::mpsc::Receiver;
use std::time::Duration;

use jiff::Timestamp;

use super::arguments::RunOptions;
use super::event::{self, Event, Events};
use super::feeds::Feeds;
use super::locale::SystemLocale;
use super::log::Log;
use super::output::{self, LAST_WAIT};
use super::ports::Ports;
use super::project_file::ProjectFile;
use super::secrets::Secrets;
use super::serve::{Invitation, Server, TOKEN_VARIABLE, Token};
use super::state_file::StateFile;
use super::terminal::Terminal;
use super::{Failure, check, input, saving};
use crate::link::{Instant, earliest};
use crate::project::{Project, Store};
use crate::studio::{FeedEvent, Launch, Moment, Studio, actions, projects};

/// How often absent ports, the log and the state file are looked after.
const ROUND: Duration = Duration::from_millis(500);
/// So that a flood of events cannot hold the picture up.
const MOST_EVENTS_AT_ONCE: usize = 64;

/// How the loop ends.
type End = Result<(), Failure>;

pub struct Host {
    /// Until the saving begins.
    pub wants_to_save: bool,
    studio: Studio,
    started: std::time::Instant,
    queue: Receiver<Event>,
    events: Events,
    options: RunOptions,
    secrets: Secrets,
    ports: Ports,
    feeds: Feeds,
    log: Log,
    terminal: Option<Terminal>,
    state_file: Option<StateFile>,
    server: Option<Server>,
}

/// A studio that stores nothing, on the computer's time zones and languages.
pub fn new_studio(locale: SystemLocale) -> Studio {
    let moment = Moment { now: Instant::ZERO, time: Timestamp::now() };
    Studio::new(moment, Box::new(locale), Store::nowhere(), &Launch::default())
}

impl Host {
    /// `file` is what the project was read from, and is watched.
    pub fn new(
        project: Project,
        file: Option<ProjectFile>,
        options: RunOptions,
    ) -> Result<Self, Failure> {
        let ((events, queue), locale) = (event::queue(), SystemLocale::default());
        let beside = || Some(StateFile::beside(file.as_ref()?.path()?));
        let state_path = options.state.clone().or_else(beside);
        let mut host = Self {
            wants_to_save: false,
            log: Log::new(stderr(), locale.remarks()),
            studio: new_studio(locale),
            started: std::time::Instant::now(),
            secrets: Secrets::read(options.secrets.as_deref())?,
            terminal: options.ports.is_empty().then(Terminal::new),
            ports: Ports::new(options.ports.clone(), events.clone()),
            feeds: Feeds::new(events.clone()),
            state_file: None,
            server: None,
            options,
            queue,
            events,
        };
        host.play(project).map_err(Failure::Usage)?;
        if let Some(path) = state_path {
            host.state_file = Some(StateFile::open(path, &mut host.studio, &mut host.log)?);
        }
        if let Some(address) = host.options.serve {
            host.serve(address)?;
        }
        if let Some(file) = file {
            file.watch(host.events.clone());
        }
        Ok(host)
    }

    pub fn shows_only_saved(&self) -> bool {
        self.studio.selected().shows_only_saved()
    }

    pub fn run(self, seconds: Option<u32>) -> End {
        let stop = self.events.clone();
        // Without the handler, a signal still ends the command.
        ctrlc::set_handler(move || _ = stop.send(Event::Stop)).ok();
        input::listen(self.events.clone());
        self.run_loop(seconds)
    }

    pub fn run_loop(mut self, seconds: Option<u32>) -> End {
        let last = seconds.map(|seconds| Instant::ZERO + Duration::from_secs(seconds.into()));
        let mut next_round = Instant::ZERO;
        let end = loop {
            let now = self.set_clock();
            if next_round <= now {
                next_round = now + ROUND;
                self.go_round();
            }
            self.settle();
            if let failure @ Err(_) = self.begin_saving() {
                break failure;
            }
            let drawn =
                self.terminal.as_mut().and_then(|it| it.draw(&self.studio, self.log.recent()));
            let served = self.server.as_mut().and_then(|server| server.follow(&self.studio));
            let last = last.map(|it| if self.ports.are_tried() { it } else { it + LAST_WAIT });
            // A sign that is left half written would show nothing.
            let is_saving = || self.wants_to_save || saving::is_running(&self.studio);
            let last = last.filter(|&last| now < last || !is_saving());
            if last.is_some_and(|last| last <= now) {
                break self.ports.check_all_answer(&self.studio).and(saving::end(&mut self.studio));
            }
            if let Break(end) = self.wait(earliest([drawn, served, last, Some(next_round)])) {
                break end;
            }
        };
        self.log.follow(&self.studio);
        self.finish();
        end
    }

    fn begin_saving(&mut self) -> End {
        if self.wants_to_save && saving::begin(&mut self.studio)? {
            self.wants_to_save = false;
            self.settle();
        }
        Ok(())
    }

    /// Takes events until the studio is to be settled, or else until then.
    fn wait(&mut self, until: Option<Instant>) -> ControlFlow<End> {
        loop {
            let due = earliest([self.studio.poll_timeout(), until]).unwrap_or_default();
            let mut next = self.queue.recv_timeout(due - self.now()).ok();
            let mut must_settle = self.set_clock() >= due;
            for count in 1.. {
                let Some(event) = next else { break };
                must_settle |= self.handle(event)?;
                next = (count < MOST_EVENTS_AT_ONCE).then(|| self.queue.try_recv().ok()).flatten();
            }
            if must_settle {
                return Continue(());
            }
        }
    }

    /// Says whether to settle now.
    fn handle(&mut self, event: Event) -> ControlFlow<End, bool> {
        let Self { studio, log, .. } = self;
        match event {
            Event::Feed(id, event) => return Continue(studio.handle_feed_event(id, event)),
            Event::Port(opening, news) => {
                if let failure @ Err(_) = self.ports.handle(opening, news, studio, log) {
                    return Break(failure);
                }
            }
            Event::Served(request) => {
                if let Some(server) = &mut self.server {
                    server.handle(request, studio);
                }
            }
            Event::Line(line) => {
                if let Err(why) = line.and_then(|action| actions::perform(studio, &[action])) {
                    log.say_once("input", &format!("A line of the input is ignored. {why}"));
                }
            }
            Event::Project(read) => match read.and_then(|project| self.play(*project)) {
                Ok(()) => self.log.say("The project has changed, and is reloaded."),
                Err(why) => self.log.say(&format!("{why} The project plays on as it was.")),
            },
            Event::Stop => {
                log.say("Stopped.");
                return Break(saving::end(studio));
            }
        }
        Continue(true)
    }

    fn serve(&mut self, address: SocketAddr) -> End {
        let given = self.secrets.find(TOKEN_VARIABLE);
        let (is_given, token) = (given.is_some(), Token::new(given)?);
        let (server, bound) = Server::start(address, token.clone(), self.events.clone())?;
        (self.server, self.studio.remote.is_served) = (Some(server), true);
        let Invitation { line, with_token } = Invitation::new(bound, &token, is_given);
        self.log.say(&line);
        if !self.terminal.as_mut().is_some_and(|terminal| terminal.keep_showing(&with_token)) {
            output::confide(&with_token);
        }
        Ok(())
    }

    fn go_round(&mut self) {
        self.ports.claim(&mut self.studio);
        self.log.follow(&self.studio);
        if let Some(why) = self.studio.remote.refusal.take() {
            self.log.say_once("refusal", &format!("An action from the broker is ignored. {why}"));
        }
        if let Some(file) = &mut self.state_file {
            file.follow(&self.studio, &mut self.log);
        }
    }

    fn settle(&mut self) {
        self.studio.settle();
        // A driver times its silences from when it sends, and settling may have taken a while.
        while let Some((display, request)) = {
            let now = self.set_clock();
            self.studio.displays.poll_port_request(now)
        } {
            self.ports.carry_out(display, request, &mut self.studio, &mut self.log);
        }
        while let Some(request) = self.studio.feeds.poll_request() {
            if let Err((id, why)) = self.feeds.request(request) {
                self.studio.handle_feed_event(id, FeedEvent::Failed(why));
            }
        }
    }

    /// The project that was playing stays if this one does not suit the ports.
    fn play(&mut self, mut project: Project) -> Result<(), String> {
        self.options.apply_to(&mut project)?;
        let Self { studio, log, .. } = self;
        self.ports.assign(&project, studio)?;
        let allowed = self.options.allow_network.then(|| self.secrets.settings_for(&project));
        let (settings, complaints) = allowed.unwrap_or_default();
        complaints.iter().for_each(|complaint| log.say(complaint));
        projects::replace(studio, project);
        studio.change_settings(&|old| old.clone_from(&settings));
        self.ports.claim(studio);
        studio.settle();
        for (display, runner) in studio.project().displays.iter().zip(studio.displays.all()) {
            let mistakes = check::mistakes_of(display, runner);
            mistakes.iter().for_each(|mistake| log.say(&format!("{}: {mistake}", display.name)));
        }
        Ok(())
    }

    fn finish(self) {
        let Self { studio, queue, ports, feeds, mut log, terminal, state_file, .. } = self;
        // A broker publishes a will only for a client that goes without saying goodbye.
        std::mem::forget(feeds);
        // No thread may be left waiting for room in it.
        drop(queue);
        state_file.into_iter().for_each(|file| file.finish(&studio, &mut log));
        let deadline = std::time::Instant::now() + LAST_WAIT;
        log.finish(deadline);
        terminal.into_iter().for_each(|terminal| terminal.finish(deadline));
        ports.finish(deadline);
    }

    fn now(&self) -> Instant {
        Instant::ZERO + self.started.elapsed()
    }

    fn set_clock(&mut self) -> Instant {
        let now = self.now();
        self.studio.set_clock(Moment { now, time: Timestamp::now() });
        now
    }
}
