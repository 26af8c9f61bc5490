//! RSS 0.9 to 2.0, and Atom.
//!
//! A document type is skipped, and no entity that it defines is known. So nothing outside is ever
//! loaded, and nothing grows as it is read.

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::markup::{is_inline, without_entities, without_tags};
use super::table::Table;
use super::{Document, MAX_DEPTH, Pace, cut};
use crate::show::MAX_VALUE_CHARACTERS;

/// Each column, with the elements that may fill it, the best first.
const COLUMNS: [(&str, &[&str]); 4] = [
    ("title", &["title"]),
    ("date", &["pubDate", "published", "dc:date", "updated", "issued"]),
    ("summary", &["description", "summary", "content", "content:encoded", "media:description"]),
    ("category", &["category", "dc:subject"]),
];

/// An element whose text is being collected.
struct Field {
    column: usize,
    /// Its place among the column's elements.
    rank: usize,
    depth: usize,
    /// Atom says so of a text. In RSS any may be HTML.
    is_plain: bool,
    text: String,
}

#[derive(Default)]
struct Feed {
    is_atom: bool,
    /// As in `atom:`, if the root has one.
    prefix: String,
    depth: usize,
    title: Option<String>,
    items: Table,
    /// The depth of the open item, and the best that each column has had in it.
    item: Option<(usize, [Option<Field>; 4])>,
    field: Option<Field>,
}

pub(super) async fn read(xml: &str) -> Result<Document, String> {
    let (mut reader, mut feed, mut pace) =
        (Reader::from_str(xml), Feed::default(), Pace::default());
    // Feeds are often put together by hand, and `Q&A` is the commonest slip.
    reader.config_mut().allow_dangling_amp = true;
    reader.config_mut().expand_empty_elements = true;
    loop {
        let start = reader.buffer_position() as usize;
        let event = reader.read_event();
        let end = reader.buffer_position() as usize;
        let source = xml.get(start..end).unwrap_or_default();
        match event {
            Ok(Event::Start(element)) => feed.open(&element)?,
            Ok(Event::End(_)) if feed.depth == 1 => return Ok(feed.finish()),
            Ok(Event::End(_)) => feed.close(),
            Ok(Event::Text(_) | Event::GeneralRef(_)) => feed.add_text(&without_entities(source)),
            Ok(Event::CData(_)) => {
                feed.add_text(source.trim_start_matches("<![CDATA[").trim_end_matches("]]>"))
            }
            Ok(Event::Eof) => return Err("The feed ends too early.".into()),
            Ok(_) => {}
            Err(_) => {
                let line = xml.bytes().take(start).filter(|&byte| byte == b'\n').count() + 1;
                return Err(format!("The feed's XML is damaged at line {line}."));
            }
        }
        pace.reach(end).await;
    }
}

impl Feed {
    fn open(&mut self, element: &BytesStart<'_>) -> Result<(), String> {
        let whole_name = element.name();
        let name: &str = whole_name.as_ref();
        self.depth += 1;
        if self.depth == 1 {
            return self.open_root(name);
        } else if self.depth > MAX_DEPTH {
            return Err("The feed is nested too deeply.".into());
        }
        let name = name.strip_prefix(&self.prefix).unwrap_or(name);
        if let Some(field) = &mut self.field {
            // XHTML, or HTML that was not escaped. Its text is no longer markup.
            field.is_plain = true;
            field.text.extend((!is_inline(name)).then_some(' '));
            return Ok(());
        }
        let field = COLUMNS.iter().enumerate().find_map(|(column, (_, elements))| {
            let rank = elements.iter().position(|it| it.eq_ignore_ascii_case(name))?;
            let says_html = element.contains("html");
            Some(Field {
                column,
                rank,
                depth: self.depth,
                is_plain: self.is_atom && !says_html,
                text: String::new(),
            })
        });
        match &self.item {
            None if ["item", "entry"].contains(&name) => {
                self.item = Some((self.depth, Default::default()))
            }
            None => self.field = field.filter(|it| it.column == 0 && self.title.is_none()),
            // Deeper down stand the title of an item's source and the like, but also YouTube's text.
            Some((depth, _)) => {
                self.field = field.filter(|_| self.depth == depth + 1 || name.contains(':'))
            }
        }
        Ok(())
    }

    fn open_root(&mut self, name: &str) -> Result<(), String> {
        let (prefix, bare) = name.split_at(name.find(':').map_or(0, |colon| colon + 1));
        (self.is_atom, self.prefix) =
            (bare == "feed", if bare == "feed" { prefix.into() } else { String::new() });
        match &*bare.to_ascii_lowercase() {
            "rss" | "rdf" | "feed" => Ok(()),
            "html" => {
                Err("The answer is a web page. Use the address of its feed or of its data.".into())
            }
            _ => Err("The answer is XML or HTML, but neither RSS nor Atom.".into()),
        }
    }

    fn add_text(&mut self, text: &str) {
        self.field.iter_mut().for_each(|field| field.text += text);
    }

    fn close(&mut self) {
        if let Some(field) = self.field.take_if(|field| field.depth == self.depth) {
            match &mut self.item {
                Some((_, columns)) if !field.text.trim().is_empty() => {
                    let best = &mut columns[field.column];
                    *best = best.take().filter(|best| best.rank <= field.rank).or(Some(field));
                }
                Some(_) => {}
                None => self.title = Some(field.finish()),
            }
        } else if let Some((_, columns)) = self.item.take_if(|(depth, _)| *depth == self.depth) {
            for field in columns {
                self.items.add_cell(&field.map(Field::finish).unwrap_or_default());
            }
            self.items.end_row();
        }
        self.depth -= 1;
    }

    fn finish(mut self) -> Document {
        self.items.names = COLUMNS.map(|(name, _)| name.into()).into();
        Document::News { title: self.title.unwrap_or_default(), items: self.items }
    }
}

impl Field {
    /// A whole article is no mistake here, and so is cut to what a value can hold.
    fn finish(self) -> String {
        let text =
            if self.is_plain { self.text } else { without_tags(&self.text, self.column == 0) };
        cut(
            &Vec::from_iter(text.split_whitespace().take(MAX_VALUE_CHARACTERS)).join(" "),
            MAX_VALUE_CHARACTERS,
        )
    }
}
