//! What a reply, a fault or a restart means for what the driver believes.

use std::mem::discriminant;

use super::super::protocol::{
    Command, ESC, Line, Lines, MOST_PWM, Reply, ReplyMode, Status, ends_with_banner,
};
use super::channel::Event;
use super::requests::is_irrevocable;
use super::survey::{Survey, Trust};
use super::{Contact, Dca2x16Driver, Failure, Purpose, Sample};

impl Dca2x16Driver {
    pub(super) fn handle_event(&mut self, event: Event) {
        // Whatever was in flight is over, and is not to be blamed for stray bytes.
        let purpose = std::mem::replace(&mut self.purpose, Purpose::Setting);
        match event {
            Event::Answered(command, reply) => self.handle_reply(purpose, command, reply),
            Event::Failed { cause, .. } if purpose == Purpose::Probe => self.fail_probe(&cause),
            Event::Failed { command, cause } => self.fail(&purpose, command, cause),
        }
    }

    fn handle_reply(&mut self, purpose: Purpose, command: Command, reply: Reply) {
        self.answered_at = self.now;
        let is_refused = reply.refusal().is_some();
        if self.now - self.failed_at > super::FAILURES_LAPSE {
            self.failing = None;
        } else if !is_refused {
            self.failing.take_if(|(failing, _)| discriminant(failing) == discriminant(&command));
        }
        self.shadow.apply(&command);
        let line = self.shadow.selected().map_or(Line::One, Lines::first);
        let damaged = self.observe(&command, reply.data());
        match purpose {
            Purpose::Probe => self.gain_contact(),
            Purpose::Setting => self.take_setting(command, reply.data()),
            Purpose::Survey(line) => self.take_survey(line, &command, &reply),
            Purpose::Draw(_) if is_refused => {
                self.surveys[line.index()].doubt();
                self.count_failure(command);
                self.lose_step();
            }
            Purpose::Draw(effect) => {
                if effect.is_some_and(|effect| self.shadow.apply_string(&effect)) {
                    self.picture.text_changed_at[line.index()] = self.now;
                }
                self.audit.suspect();
                if self.agenda.is_empty() {
                    let picture = &mut self.picture;
                    picture.shown = picture.being_drawn.take().unwrap_or_default();
                    (picture.just_drawn, picture.drawn_on) = (true, self.shadow.selected());
                }
            }
            Purpose::Check if matches!(command, Command::ReadBlock { .. }) => {
                self.audit.handle_read(self.now, reply.data().len(), damaged);
                if damaged {
                    // Whatever did that may have changed the settings too.
                    (self.shadow.status, self.shadow.pwm) = (None, None);
                }
            }
            Purpose::Recovery if matches!(command, Command::ReadBlock { .. }) => {
                self.audit.handle_recovery_read(self.now, line, reply.data());
            }
            Purpose::Recovery | Purpose::Check | Purpose::Measure => {}
            Purpose::Request(ticket) => {
                self.take_side_effects(line, &command, &reply);
                if self.requests.current_ticket() != Some(ticket) {
                    // It has been cancelled.
                } else if let Some(refusal) = reply.refusal() {
                    self.requests.retry(Failure::Refused(refusal));
                } else if let Some(dwell) = self.requests.handle_reply(reply) {
                    self.dwell_until = self.now + dwell;
                }
            }
        }
    }

    /// Takes in data, whoever asked for it. Says whether it shows damage to the picture.
    fn observe(&mut self, command: &Command, data: &[u8]) -> bool {
        match (command, data) {
            (&Command::Measure(sensor), &[high, low]) => {
                self.sensors.record(Sample { at: self.now, sensor, raw: [high, low] });
                false
            }
            (&(Command::ReadByte(start) | Command::ReadBlock { start, .. }), _) => {
                let damaged = self.shadow.observe(start, data);
                self.picture.is_due |= damaged;
                self.picture.avoids_spellings |= damaged;
                damaged
            }
            _ => false,
        }
    }

    fn gain_contact(&mut self) {
        if !self.search.succeed() {
            // Another rate means another unit.
            (self.own_status, self.found_pwm) = (None, None);
        }
        if self.contact == Contact::Lost {
            self.start_afresh();
        }
        self.contact = Contact::InStep;
    }

    fn take_setting(&mut self, command: Command, data: &[u8]) {
        match (&command, data) {
            (Command::QueryStatus, &[bits]) => {
                let mut status = Status::from_bits_truncate(bits);
                status.set(Status::LITERAL, self.channel.mode == ReplyMode::Literal);
                self.own_status = Some(status);
            }
            (Command::QueryPwm, &[level]) if level <= MOST_PWM => {
                (self.found_pwm, self.shadow.pwm) = (Some(level), Some(level));
            }
            (Command::QueryPwm, _) => self.count_failure(command),
            _ => {}
        }
    }

    fn take_survey(&mut self, line: Line, command: &Command, reply: &Reply) {
        let survey = &mut self.surveys[line.index()];
        survey.handle_reply(command, reply);
        if survey.is_known() {
            self.shadow.lines[line.index()].set_area(survey.text_area());
            self.picture.is_due = true;
        }
    }

    /// Keeps up with what the user's own command has done.
    fn take_side_effects(&mut self, line: Line, command: &Command, reply: &Reply) {
        match command {
            Command::SetStatus(status) => self.own_status = Some(*status),
            Command::SetPwm(level) => self.found_pwm = Some(*level),
            Command::Fill(_) | Command::WriteByte { .. } | Command::WriteBlock { .. } => {
                self.picture.is_due = true;
            }
            Command::Digits(_) | Command::Text(_) | Command::UploadGenerator(_) => {
                self.shadow.forget_memory();
                self.picture.is_due = true;
                self.audit.demand();
            }
            Command::Restart | Command::DefineArea(_) => {
                self.lose_step();
                self.start_afresh();
                if *command != Command::Restart {
                    self.surveys[line.index()].redefine();
                    self.take_survey(line, command, reply);
                }
            }
            Command::Raw(bytes) => {
                self.lose_step();
                if ends_with_banner(reply.data()) {
                    self.start_afresh();
                }
                if bytes.windows(3).any(|bytes| bytes.starts_with(&[ESC, b'A'])) {
                    self.surveys.iter_mut().for_each(|survey| survey.trust = Trust::Missing);
                }
            }
            _ => {}
        }
    }

    fn fail_probe(&mut self, cause: &Failure) {
        let heard = !matches!(cause, Failure::NoAnswer | Failure::LineError);
        if *cause == Failure::Restarted {
            self.start_afresh();
        }
        if self.search.fail(self.now, heard) {
            self.contact = Contact::Lost;
            self.sensors.forget_latest();
        }
        if self.search.is_exhausted() {
            self.requests.fail_all();
        }
    }

    fn fail(&mut self, purpose: &Purpose, command: Option<Command>, cause: Failure) {
        let restarted = cause == Failure::Restarted;
        let is_current =
            self.requests.current_ticket().map(Purpose::Request).as_ref() == Some(purpose);
        if is_current && command.as_ref().is_some_and(is_irrevocable) {
            // It may have worked all the same.
            self.surveys.iter_mut().for_each(Survey::presume);
            self.requests.fail(cause);
        } else if self.requests.current().is_some_and(|job| job.has_begun()) {
            self.requests.retry(cause);
        }
        if let Some(command) = command.filter(|_| !matches!(purpose, Purpose::Request(_))) {
            self.count_failure(command);
        }
        self.lose_step();
        if restarted {
            self.start_afresh();
        }
    }

    fn count_failure(&mut self, command: Command) {
        let count = match &self.failing {
            Some((failing, count)) if discriminant(failing) == discriminant(&command) => *count,
            _ => 0,
        };
        (self.failing, self.failed_at) = (Some((command, count.saturating_add(1))), self.now);
        if count >= super::FAILURES_TO_TELL {
            self.requests.fail_all();
        }
    }

    /// The controller may have run any command, and may be in the middle of another.
    fn lose_step(&mut self) {
        if self.contact == Contact::InStep {
            self.contact = Contact::OutOfStep;
        }
        self.disturbances += 1;
        self.agenda.clear();
        self.shadow.doubt();
        self.audit.demand();
        let picture = &mut self.picture;
        (picture.is_due, picture.just_drawn, picture.being_drawn) = (true, false, None);
    }

    /// Nothing of ours is on the controller any more, and it may even be another one.
    fn start_afresh(&mut self) {
        self.shadow.doubt();
        self.shadow.forget_memory();
        self.audit.reset(self.now);
        self.surveys.iter_mut().for_each(Survey::presume);
        (self.restarted_at, self.search.not_before) = (self.now, self.now);
        self.picture.is_due = true;
    }

    pub(super) fn lose_unit(&mut self) {
        self.lose_step();
        self.start_afresh();
        self.requests.fail_all();
        self.sensors.forget_latest();
        self.channel.abandon();
        self.purpose = Purpose::Setting;
        (self.contact, self.failing, self.dwell_until) = (Contact::Lost, None, self.now);
        (self.own_status, self.found_pwm) = (None, None);
    }
}
