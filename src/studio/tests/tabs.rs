//! Several tabs on one storage, and the list of projects.

use std::collections::BTreeMap;

use super::*;
use crate::project::{Adapter, Summary};

fn saved(message: &str) -> Rig {
    let mut rig = Rig::new(Kind::Max7219);
    rig.type_message(message);
    rig.run(1.0);
    rig
}

fn friends_link() -> Launch {
    let project = Project { name: "Friend".into(), ..Project::new(Kind::LedDisp) };
    Launch { fragment: project.to_fragment().unwrap(), ..Launch::default() }
}

impl Rig {
    fn other_tab(&self) -> Self {
        Self::on(self.storage.clone(), None)
    }

    fn follow(&mut self) {
        self.studio.handle_storage_change();
        self.run(1.0);
    }

    fn stored(&self) -> Vec<Summary> {
        let store =
            Store::new(Box::new(self.storage.clone()), Box::new(Rc::<Memory>::default()), 99);
        store.others().into_iter().map(|listing| listing.summary.unwrap()).collect()
    }
}

#[test]
fn a_reload_keeps_the_tabs_project_and_its_adapters() {
    let mut first = saved("MINE");
    let adapters = BTreeMap::from([(DisplayId(1), Adapter::default())]);
    first.studio.change_settings(&|settings| settings.resume = true);
    first.studio.persistence.remember_adapters(Instant::ZERO, &adapters);
    // A second tab finds the port taken, and then opens a link.
    first.other_tab().studio.persistence.remember_adapters(Instant::ZERO, &BTreeMap::new());
    let friend = Rig::start(first.storage.clone(), Rc::default(), &friends_link());
    assert_eq!(first.other_tab().studio.project().name, "Friend");

    let first = first.reloaded();
    assert_eq!(first.messages(), ["MINE"]);
    assert_eq!(first.studio.persistence.adapters_to_resume(), adapters);
    assert_eq!(first.other_tab().studio.persistence.adapters_to_resume(), adapters);
    assert_eq!(friend.reloaded().studio.project().name, "Friend");
}

#[test]
fn tabs_on_one_project_follow_each_other() {
    let mut first = saved("ONE");
    let mut second = first.other_tab();
    first.type_message("TWO");
    first.run(1.0);
    second.follow();
    assert_eq!(second.studio.selected().text(), "TWO");

    second.type_message("THREE");
    second.run(1.0);
    first.follow();
    assert_eq!((first.messages(), first.stored().len()), (vec!["THREE".into()], 1));
    first.studio.undo();
    first.run(1.0);
    assert_eq!(first.messages(), ["TWO"]);
}

#[test]
fn edits_at_the_same_moment_are_joined_and_only_a_clash_makes_a_copy() {
    let mut first = saved("ONE");
    let mut second = first.other_tab();
    first.type_message("TWO");
    second.studio.edit_display("renaming", |display| display.name = "Door".into());
    first.run(1.0);
    second.run(1.0);
    first.follow();
    assert_eq!(first.studio.project(), second.studio.project());
    assert_eq!((first.messages(), &*first.studio.display().name), (vec!["TWO".into()], "Door"));

    first.type_message("LEFT");
    second.type_message("RIGHT");
    first.run(1.0);
    second.run(1.0);
    first.follow();
    assert!(second.toast().contains("goes on as “My project (copy)”"));
    assert_eq!([first, second].map(|tab| tab.reloaded().messages()), [["LEFT"], ["RIGHT"]]);
}

#[test]
fn what_a_newer_version_has_written_is_not_overwritten() {
    let mut tab = saved("ONE");
    let (key, newer) = (
        tab.studio.persistence.store().key().to_owned(),
        r#"{"format":"glowline-project","version":4}"#,
    );
    tab.storage.set(&key, newer).unwrap();
    tab.type_message("TWO");
    tab.run(1.0);
    assert_eq!(tab.storage.get(&key).as_deref(), Some(newer));
    assert_eq!(tab.reloaded().messages(), ["TWO"]);
}

#[test]
fn a_deletion_in_another_tab_is_noticed_and_an_edit_keeps_the_project() {
    let mut first = saved("MINE");
    let mut friend = Rig::start(first.storage.clone(), Rc::default(), &friends_link());
    projects::delete_stored(&mut friend.studio, first.studio.persistence.store().key());
    first.follow();
    assert_eq!((first.studio.persistence.is_deleted(), first.stored().len()), (true, 1));
    first.type_message("KEPT");
    first.run(1.0);
    assert_eq!((first.studio.persistence.is_deleted(), first.stored().len()), (false, 2));
}

#[test]
fn a_link_is_added_again_only_once_its_project_has_been_changed() {
    let mut rig = saved("MINE");
    let origins =
        |rig: &Rig| Vec::from_iter(rig.stored().iter().map(|it| it.stamp.unwrap().origin));
    for _ in 0..2 {
        projects::open_share_url(&mut rig.studio, &friends_link().fragment);
        rig.run(1.0);
        Rig::start(rig.storage.clone(), Rc::default(), &friends_link()).run(1.0);
        assert_eq!(origins(&rig), [Origin::ShareUrl, Origin::MadeHere]);
    }
    rig.type_message("CHANGED");
    rig.run(1.0);
    projects::open_share_url(&mut rig.studio, &friends_link().fragment);
    assert_eq!(origins(&rig), [Origin::ShareUrl, Origin::ShareUrl, Origin::MadeHere]);
    assert_eq!(rig.stored()[0].displays, ["LedDisp"]);
}

#[test]
fn closing_would_lose_work_only_while_an_edit_cannot_be_saved() {
    let mut rig = saved("OLD");
    rig.type_message("NEW");
    assert!(!rig.studio.save_before_closing());
    rig.storage.full.set(true);
    rig.type_message("NEWER");
    assert!(rig.studio.save_before_closing());
    rig.studio.persistence.mark_exported();
    assert!(!rig.studio.save_before_closing());
}

#[test]
fn a_port_never_closes_without_a_word() {
    let leave: [fn(&mut Studio); 2] = [
        |studio| projects::open_file(studio, "a.json", EVERY_PART, false),
        |studio| studio.edit("removing", |project| project.remove_display(DisplayId(1))),
    ];
    for leave in leave {
        let mut rig = Rig::new(Kind::Dca2x16);
        rig.connect(Dca2x16Emulator::new(Wiring::default()));
        rig.studio.add_display(Kind::Max7219);
        rig.run(1.0);
        leave(&mut rig.studio);
        rig.run(60.0);
        assert!(rig.toast().contains("The port of “DCA2X16” is closed"), "{}", rig.toast());
    }
}
