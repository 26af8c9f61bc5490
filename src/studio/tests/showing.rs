//! What displays show as time passes.

use super::*;

#[test]
fn a_date_follows_at_once_when_the_time_of_day_jumps() {
    let mut rig = Rig::new(Kind::Max7219);
    rig.type_message("{date yyyy}");
    rig.run(1.0);
    let now = rig.studio.moment.now + Duration::from_millis(10);
    rig.studio.set_clock(Moment { now, time: "2031-05-05T10:00:00Z".parse().unwrap() });
    rig.studio.settle();
    assert_eq!(rig.studio.selected().text(), "2031");
}

#[test]
fn a_paused_scroll_stands_still_and_steps_one_frame() {
    let mut rig = Rig::new(Kind::Ht16k33);
    rig.type_message("ABCDEFGHIJKLMNOP");
    rig.run(6.0);
    let moment = rig.studio.moment;
    rig.studio.selected_mut().play_or_pause(moment);
    rig.run(0.5);
    let Frame::Cells(paused) = rig.frame() else { panic!("the zone has no cells") };
    rig.run(3.0);
    assert_eq!(rig.frame(), Frame::Cells(paused.clone()));

    let moment = rig.studio.moment;
    rig.studio.selected_mut().step(moment);
    rig.run(3.0);
    let Frame::Cells(stepped) = rig.frame() else { panic!("the zone has no cells") };
    assert_eq!(stepped[..3], paused[1..]);
}

#[test]
fn a_matrix_shows_the_picture_of_a_leddisp() {
    let mut rig = Rig::new(Kind::LedDisp);
    rig.type_message("Hello, world");
    rig.studio.add_display(Kind::Ht16k33);
    rig.studio.edit_setup("choosing boards", |setup| *setup = ht16k33::Setup::sign(50, 7));
    rig.studio.edit_display("mirroring", |d| _ = d.mirrors.insert(ZoneId(0), DisplayId(1)));
    rig.run(6.0);

    let mut seen = [Vec::new(), Vec::new()];
    for _ in 0..200 {
        rig.run(0.005);
        for (display, pictures) in (1..).zip(&mut seen) {
            rig.studio.select(DisplayId(display));
            pictures.push(rig.frame());
        }
    }
    let [mut of_sign, of_matrix] = seen;
    of_sign.dedup();
    assert!(of_sign.len() > 10);
    // The last is still on its way.
    of_sign.pop();
    assert!(of_sign[1..].iter().all(|picture| of_matrix.contains(picture)));
}

#[test]
fn a_led_label_reads_the_lm35_of_the_chain_that_shows_it() {
    let mut rig = Rig::new(Kind::LedLabel);
    mirroring::add_mirror(&mut rig.studio, Kind::Ht16k33);
    rig.studio.edit("adding a sensor", |project| {
        let chain = ht16k33::Setup::of_mut(&mut project.displays[1].device).unwrap();
        let mut analog = chain.analog();
        analog.add_sensor(crate::device::arduino::Conversion::Lm35, &[0]);
        chain.set_analog(analog);
    });
    rig.studio.edit_setup("choosing it", |label: &mut led_label::Setup| {
        (label.inside_sensor, label.selected, label.brightness) = ("temperature".into(), 4, 1);
    });
    rig.run(20.0);
    assert_eq!(rig.studio.selected().text(), "In 21.5°C");
    let chain = rig.studio.displays.all()[1].view();
    assert_eq!((&chain.zones[0].frame, chain.brightness), (&rig.frame(), Brightness::LEAST));
}

#[test]
fn a_write_only_matrix_mirrors_and_dims_with_no_code_of_its_own() {
    let mut rig = Rig::new(Kind::LedLabel);
    rig.studio.edit_setup("typing", |label: &mut led_label::Setup| {
        label.slots[0] = led_label::Slot::new("Hi");
    });
    mirroring::add_mirror(&mut rig.studio, Kind::ToyMatrix);
    rig.run(2.0);
    let mirrored = rig.studio.displays.all()[1].view().zones.remove(0);
    assert_eq!(mirrored.frame, rig.frame());
    assert_ne!(mirrored.frame, Frame::blank(mirrored.shape));

    let mut rig = Rig::new(Kind::ToyMatrix);
    rig.studio.edit("dimming", |project| {
        project.source_mut("light", crate::project::Source::Typed("700".into()));
        project.displays[0].auto_brightness.enabled = true;
    });
    rig.run(1.0);
    let log = rig.studio.selected().device().connection().unwrap().log();
    assert_eq!(log.entries().last().unwrap().bytes[..2], [0x80, 45]);
}

#[test]
fn the_schedule_outranks_the_sensor_and_wakes_the_studio_by_itself() {
    let mut rig = Rig::new(Kind::Dca2x16);
    projects::open_file(&mut rig.studio, "a.json", EVERY_PART, false);
    rig.studio.edit_display("unmirroring", |display| display.mirrors.clear());
    rig.studio.edit("keeping one display", |project| project.displays.truncate(1));
    rig.run(59.0);
    assert_eq!(rig.studio.selected().brightness().1, Some("the light sensor"));
    rig.run(2.0);
    assert_eq!(rig.studio.selected().brightness(), (Brightness::OFF, Some("the schedule")));
    assert_eq!(rig.studio.feeds.poll_request(), None);
}

#[test]
fn pause_holds_the_picture_of_every_device() {
    for &kind in Kind::ALL {
        let mut rig = Rig::new(kind);
        rig.type_message("A TEXT THAT IS LONG ENOUGH TO SCROLL ON ANY DISPLAY");
        let mut after = |seconds, toggles: bool| {
            let moment = rig.studio.moment();
            if toggles {
                rig.studio.selected_mut().play_or_pause(moment);
            }
            rig.run(seconds);
            rig.frame()
        };
        after(4.0, false);
        let paused = after(0.5, true);
        assert_eq!(after(1.3, false), paused, "{kind:?}");
        assert_ne!(after(2.7, true), paused, "{kind:?}");
    }
}
