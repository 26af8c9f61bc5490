//! The computer's time zones, the languages in `languages.tsv`, and the web's encodings.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use jiff::Timestamp;
use jiff::tz::Offset;

use crate::serial::SystemTimeZones;
use crate::show::{Language, Names, TimeZones};

const LANGUAGES: &str = include_str!("languages.tsv");

/// What the user is yet to be told of the languages that were asked for.
pub type Remarks = Rc<RefCell<Vec<String>>>;

#[derive(Default)]
pub struct SystemLocale {
    languages: RefCell<BTreeMap<String, Option<Arc<Language>>>>,
    remarks: Remarks,
}

impl SystemLocale {
    pub fn remarks(&self) -> Remarks {
        self.remarks.clone()
    }

    fn look_up(&self, tag: &str) -> Option<Language> {
        let tag = tag.replace('_', "-");
        read(&tag).or_else(|| {
            let (base, _) = tag.split_once('-')?;
            let language = read(base)?;
            let remark = format!("“{tag}” is written as “{base}” here. A browser may have other names and separators for it.");
            self.remarks.borrow_mut().push(remark);
            Some(language)
        })
    }
}

impl TimeZones for SystemLocale {
    fn offset(&self, zone: Option<&str>, at: Timestamp) -> Option<Offset> {
        SystemTimeZones.offset(zone, at)
    }

    fn language(&self, tag: Option<&str>) -> Option<Arc<Language>> {
        let Some(tag) = tag else { return Some(Language::english()) };
        self.languages
            .borrow_mut()
            .entry(tag.into())
            .or_insert_with(|| self.look_up(tag).map(Arc::new))
            .clone()
    }
}

/// As a browser's `TextDecoder` does.
pub fn decode_as(label: &str, bytes: &[u8]) -> Option<String> {
    let encoding = encoding_rs::Encoding::for_label_no_replacement(label.as_bytes())?;
    Some(encoding.decode_without_bom_handling(bytes).0.into())
}

fn read(tag: &str) -> Option<Language> {
    let mut rows = LANGUAGES.lines().map(|line| line.split('\t'));
    let mut fields = rows.find_map(|mut row| {
        row.next()?.split(' ').any(|it| it.eq_ignore_ascii_case(tag)).then_some(row)
    })?;
    let mut list = || Some(fields.next()?.split('|').map(String::from).collect());
    let mut names = || Some(Names { long: list()?, short: list()? });
    let (days, months, months_in_dates) = (names()?, names()?, names()?);
    let mut separator = || crate::text::clean(fields.next()?).chars().next();
    let (decimal_separator, group_separator) = (separator()?, separator().unwrap_or(' '));
    let group_size = fields.next()?.parse().ok()?;
    Some(Language { days, months, months_in_dates, decimal_separator, group_separator, group_size })
}
