use super::sketch::Sketch;
use super::*;
use crate::link::Instant;

/// WLED on a board with faults.
struct Board {
    wled: Wled,
    restarts_on_opening: bool,
    /// Above this rate, one byte in 500 has a wrong bit.
    clean_up_to: u32,
    heard: usize,
}

impl Board {
    fn new() -> Self {
        Self {
            wled: Wled::new(256, 115_200),
            restarts_on_opening: false,
            clean_up_to: u32::MAX,
            heard: 0,
        }
    }
}

impl Emulator for Board {
    fn baud(&self) -> u32 {
        self.wled.baud()
    }

    fn handle_open(&mut self, now: Instant) {
        if self.restarts_on_opening {
            self.wled.power_cycle(now);
        }
    }

    fn handle_byte(&mut self, now: Instant, byte: u8) {
        self.heard += 1;
        let is_hit = self.baud() > self.clean_up_to && self.heard.is_multiple_of(500);
        self.wled.handle_byte(now, byte ^ u8::from(is_hit) << 5);
    }

    fn handle_timeout(&mut self, now: Instant) {
        self.wled.handle_timeout(now);
    }

    fn poll_transmit(&mut self) -> Option<Vec<u8>> {
        self.wled.poll_transmit()
    }

    fn poll_timeout(&self) -> Option<Instant> {
        self.wled.poll_timeout()
    }

    fn power_cycle(&mut self, now: Instant) {
        self.wled.power_cycle(now);
    }
}

fn assert_settles_at(pair: &mut Pair<AdalightDriver, Board>, seconds: u64, baud: u32) {
    pair.run_for(ms(1000 * seconds));
    let wled = &pair.wire.emulator.wled;
    assert_eq!((pair.driver.baud(), wled.baud()), (baud, baud));
    assert!(is_connected(pair) && wled.is_live() && wled.shown == ramp(256, 0).as_flattened());
}

#[test]
fn wled_tells_its_size_is_sped_up_and_keeps_a_still_picture() {
    let mut board = Board::new();
    board.wled.matrix = Some([16, 16]);
    let mut pair = rig(board, &ramp(256, 0));
    assert_settles_at(&mut pair, 2, 921_600);
    assert_eq!(pair.driver.size.known, Some(Some([16, 16])));
    assert!(
        !pair.run_until(ms(60_000), |pair| !pair.wire.emulator.wled.is_live()
            || !is_connected(pair))
    );
}

#[test]
fn the_rate_stays_below_one_that_garbles_and_comes_down_when_the_wire_gets_worse() {
    let mut pair = rig(Board { clean_up_to: 460_800, ..Board::new() }, &ramp(256, 0));
    assert_settles_at(&mut pair, 3, 460_800);
    pair.wire.emulator.clean_up_to = 115_200;
    assert_settles_at(&mut pair, 15, 115_200);
}

#[test]
fn a_board_that_restarts_when_its_port_is_opened_stays_at_its_first_rate() {
    let mut pair = rig(Board { restarts_on_opening: true, ..Board::new() }, &ramp(256, 0));
    assert_settles_at(&mut pair, 4, 115_200);
    assert!(!pair.run_until(ms(30_000), |pair| pair.driver.baud() != 115_200));
}

#[test]
fn wled_is_found_again_after_a_power_cut_and_at_a_rate_where_it_was_left() {
    let mut pair = rig(Board::new(), &ramp(256, 0));
    assert_settles_at(&mut pair, 2, 921_600);
    pair.power_cycle();
    assert_settles_at(&mut pair, 15, 921_600);
    pair.driver.was_wled = true;
    pair.replug();
    assert_settles_at(&mut pair, 15, 921_600);
    // An answer that has waited in the adapter does not show that WLED is at the first rate.
    pair.replug();
    pair.driver.handle_bytes(pair.now(), b"WLED 2508020\r\n");
    pair.run_for(ms(10_000));
    assert_settles_at(&mut pair, 15, 921_600);
}

#[test]
fn a_panel_too_large_for_the_first_rate_is_sped_up_before_it_is_read_back() {
    let leds = ramp(256 * 48, 0);
    let mut pair = rig(Wled::new(leds.len(), 115_200), &leds);
    pair.run_for(ms(25_000));
    assert_eq!(pair.driver.baud(), 921_600);
    assert!(pair.wire.emulator.shown == leds.as_flattened());
}

#[test]
fn the_parting_bytes_hand_back_the_leds_and_the_rate() {
    let mut pair = rig(Board::new(), &ramp(256, 0));
    assert!(pair.driver.parting_bytes().is_empty());
    assert_settles_at(&mut pair, 2, 921_600);
    let (now, bytes) = (pair.now(), pair.driver.parting_bytes());
    assert_eq!(bytes, b"{\"live\":false}\n\xB0");
    pair.wire.write(now, &bytes);
    pair.wire.poll_received(now + ms(50));
    assert_eq!((pair.wire.emulator.wled.is_live(), pair.wire.emulator.baud()), (false, 115_200));
}

#[test]
fn a_sketch_misses_no_frame_and_is_never_waited_for() {
    let mut pair = rig(Sketch::new(256), &ramp(256, 0));
    assert!(pair.run_until(ms(400), |pair| !pair.driver.can_answer()));
    pair.run_for(ms(2000));
    let (frames, recorded) = (pair.wire.emulator.frames, pair.driver.log().recorded());
    for step in 0..1000 {
        show(&mut pair, &ramp(256, step));
        pair.run_for(ms(10));
    }
    pair.run_for(ms(200));
    let sketch = &pair.wire.emulator;
    assert_eq!(sketch.shown, ramp(256, 999).as_flattened());
    assert_eq!((sketch.frames - frames) as u64, pair.driver.log().recorded() - recorded);
    assert!(sketch.frames - frames >= 128 && pair.driver.parting_bytes().is_empty());
}

#[test]
fn a_sketch_in_the_place_of_wled_is_told_by_its_greeting() {
    let mut pair = rig(Sketch::new(256), &ramp(256, 0));
    pair.driver.was_wled = true;
    pair.run_for(ms(3000));
    assert_eq!(pair.driver.is_wled, Some(false));
    assert_eq!(pair.wire.emulator.shown, ramp(256, 0).as_flattened());
}
