//! The messages that stand in for empty slots. The original's are not published; these are ours.

use crate::firmware::label::Settings;

pub struct BuiltIn {
    pub name: &'static str,
    pub message: &'static str,
}

pub static BUILT_IN: [BuiltIn; Settings::SLOTS as usize] = [
    BuiltIn { name: "clock", message: "{align center}{time blink}" },
    BuiltIn { name: "clock with seconds", message: "{align center}{time hh:mm:ss}" },
    BuiltIn { name: "date", message: "{align center}{date dd.mm.yy}" },
    BuiltIn { name: "calendar", message: "{weekday}, {date d mmmm yyyy}" },
    BuiltIn { name: "inside temperature", message: "{align center}{font narrow}In {inside-c}" },
    BuiltIn { name: "outside temperature", message: "{align center}{font narrow}Out {outside-c}" },
    BuiltIn {
        name: "clock and outside temperature",
        message: "{align center}{pause 5}{time blink}{page}{outside-c}",
    },
    BuiltIn {
        name: "round of all readings",
        message: "{align center}{pause 3}{time}{page}\
                  {weekday short} {date d}{page}{date dd.mm.yy}{page}\
                  {font narrow}In {inside-c}{page}Out {outside-c}",
    },
    BuiltIn {
        name: "line of all readings",
        message: "{time}  {weekday} {date dd.mm.yyyy}  In {inside-c}  Out {outside-c}",
    },
    BuiltIn { name: "greeting", message: "{align center}{in drop}{out dissolve}Led{page}Label" },
];
