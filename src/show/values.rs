use std::collections::BTreeMap;

/// What a name in a message stands for just now.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// A number.
    Number(f64),
    /// Text, shown as it is.
    Text(String),
    /// A stopwatch: the time counted before its last start and, while it runs, that start.
    Stopwatch {
        /// The time counted before the last start.
        counted: std::time::Duration,
        /// When it was started, if it is running.
        running_since: Option<jiff::Timestamp>,
    },
    /// Too old to trust, or not yet received.
    Stale,
}

/// Values by their lower-case names.
pub type Values = BTreeMap<String, Value>;
