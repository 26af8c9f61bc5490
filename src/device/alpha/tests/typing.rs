use proptest::prelude::*;

use super::*;
use crate::frame::{Brightness, Frame};
use crate::link::{Framing, LinkState};
use crate::playback::Notification;
use crate::show::Message;
use crate::testing::seeded;

#[test]
fn connecting_asks_twice_and_then_writes_the_priority_file_once() {
    let mut rig = rig(&["{colour red}HI"]);
    rig.run(60_000);
    let red_and_held = b"\0\0\0\0\0\0\x01\x5A\x30\x30\x02\x41\x30\x1B\x20\x62\x1C\x31\x48\x49\x04";
    assert_eq!(rig.writes.pop().unwrap(), red_and_held);
    assert_eq!(payloads(&mut rig), ["F\"", "Hz"]);
    assert!(matches!(rig.link().state(), LinkState::Connected(_)));

    let output = rig.output();
    let Frame::Matrix(pixels) = output.frame else { unreachable!() };
    let [left, top] = pixels.lit().next().unwrap();
    assert_eq!((output.text.as_deref(), pixels.colour(left, top)), (Some("HI"), Some([255, 0, 0])));
    assert!((30..40).contains(&left), "the sign centres it, but it starts at {left}");
}

#[test]
fn effects_colours_blinking_and_accents_are_the_signs_own() {
    let rig = rig(&["{in wipe-right}{colour green}Café {blink}20°"]);
    assert_eq!(priority(&rig).unwrap(), "\x1B l\x1C2Caf\u{82} \x07120\u{A9}");
    assert_eq!((rig.device.notices(), rig.output().text.unwrap()), (vec![], "Café 20°".into()));
}

#[test]
fn text_that_does_not_fit_scrolls_and_two_lines_fill_a_tall_sign() {
    assert_eq!(
        priority(&rig(&["Thirteen fits{page}{speed fast}Fourteen moves"])).unwrap(),
        "\x1B b\x1C3Thirteen fits\x1B a\x19\x1C3Fourteen moves"
    );
    let setup = Setup { rows: 16, ..Setup::default() };
    let mut tall = Rig::new(setup, AlphaEmulator::new(9600), &["Up{new line}Down"]);
    tall.run(2000);
    assert_eq!(priority(&tall).unwrap(), "\x1B0b\x1C3Up\rDown");
}

#[test]
fn the_preview_follows_a_write_though_nothing_answers_it() {
    let mut rig = rig(&["One"]);
    rig.play(&["Two"]);
    rig.run(0);
    assert_eq!(rig.device.poll_timeout(), Some(rig.now));
    rig.run(0);
    assert_eq!((rig.output().text.unwrap(), rig.device.poll_timeout()), ("Two".into(), None));
}

#[test]
fn with_seven_bits_no_byte_needs_the_eighth() {
    let setup = Setup { baud: 4800, framing: Framing::SevenBitsEvenParity, ..Setup::default() };
    let mut rig = Rig::new(setup, AlphaEmulator::new(4800), &["é°"]);
    rig.run(3000);
    assert_eq!(rig.openings, [(4800, Framing::SevenBitsEvenParity)]);
    assert_eq!(priority(&rig).unwrap(), "\x1B b\x1C3\x08\x22\x08\x49");

    rig.device.configure(&Setup { baud: 4800, ..Setup::default() }.into());
    rig.run(3000);
    assert_eq!(rig.openings[1..], [(4800, Framing::EightBits)]);
}

#[test]
fn whatever_is_lost_is_named() {
    for (message, loss) in [
        ("Щи", "plain spelling until they are saved"),
        ("a~b", "plain spelling"),
        ("{icon heart}", "Pictures show only once"),
        ("{font bold}A", "Other fonts show only once"),
        ("{colour blue}A", "shows blue as red"),
        ("{in zoom}A", "no entry effect “zoom”"),
        ("{out wipe-up}A", "no exit effect “wipe-up”"),
        ("{in wipe-up 3}A", "effects at its own pace"),
        ("{in wipe-up}This is too long to stand", "scrolls has no effects"),
        ("{scroll bounce}A", "to and fro"),
        ("{direction right}A", "only to the left"),
        ("{speed 33}A", "its own speeds"),
        ("{pause 9}A", "how long a page stands"),
        ("{align right}A", "in the centre"),
        ("{blink fast}A", "blinks at its own pace"),
        (&"é".repeat(121), "first 120 letters"),
    ] {
        let rig = rig(&[message]);
        let notices = rig.device.notices();
        assert!(matches!(&notices[..], [only] if only.contains(loss)), "{message}: {notices:?}");
        assert!(priority(&rig).is_some(), "{message}");
    }
}

#[test]
fn fast_typing_loses_no_packet_and_endless_change_is_rationed() {
    let mut rig = rig(&["{count}"]);
    for count in 0..6000 {
        rig.set("count", &count.to_string());
        rig.run(100);
    }
    // Ten minutes allow the burst of 120, and one more in every five seconds.
    assert!((230..=244).contains(&rig.writes.len()), "{}", rig.writes.len());
    assert!(rig.device.notices()[0].contains("every 5 seconds"));
    rig.run(5500);
    assert_eq!((priority(&rig).unwrap(), rig.wire.emulator.lost), ("\x1B b\x1C35999".into(), 0));
}

#[test]
fn a_sign_that_cannot_answer_shows_the_text_and_is_not_asked_for_ever() {
    let mut rig = Rig::new(Setup::default(), AlphaEmulator::new(9600), &["HI"]);
    rig.wire.emulator.answers = false;
    rig.run(1500);
    assert!(priority(&rig).is_some() && rig.link().is_ready() && !rig.link().can_answer());
    rig.run(600_000);
    assert_eq!(payloads(&mut rig), ["F\"", "A0\x1B b\x1C3HI", "F\""]);
    assert!(rig.device.notices()[0].contains("try 7E1"));
}

#[test]
fn playlists_notifications_and_darkness_go_through_the_priority_file() {
    let mut rig = rig(&["One", "Two"]);
    rig.run(1500);
    rig.playback.notify(Notification::new("Door"));
    rig.run(1000);
    rig.brightness = Brightness::OFF;
    rig.run(1000);
    let texts = ["\x1C3One", "\x1C3Two", "\x1C3Door", ""].map(|text| format!("A0\x1B b{text}"));
    assert_eq!(payloads(&mut rig)[2..], texts);
}

#[test]
fn letting_go_of_the_port_releases_the_sign_even_straight_after_a_write() {
    let mut rig = rig(&["One"]);
    rig.play(&["Two"]);
    rig.run(0);
    rig.reload();
    assert_eq!((priority(&rig), rig.wire.emulator.lost), (None, 0));
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_users_text_never_becomes_a_code(text in "[\\x00-\\xFF\u{2028}\u{FFFC}Щ{}]{1,12}") {
        let mut rig = rig(&[&format!("A{}{{text}}", Message::escape(&text))]);
        rig.set("text", &text);
        rig.run(1000);
        let written = priority(&rig).unwrap();
        let letters = &written[written.find('A').unwrap()..];
        prop_assert!(letters.chars().all(|it| matches!(it, ' '..='}' | '\u{80}'..='\u{AA}')), "{letters:?}");
    }
}
