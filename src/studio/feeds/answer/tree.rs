//! An answer as the rows of a tree, from which the user chooses a pointer.

use super::json::{Json, Kind};
use super::node::Node;
use super::pointer::escape;
use super::{Answer, Document, shortened};
use crate::project::JsonFeed;

/// How many children a branch shows at first, and how many more each time it is asked.
const PAGE: usize = 100;
/// Up to this size, every branch starts open.
const SMALL_BYTES: usize = 1500;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Row {
    pub pointer: String,
    pub depth: usize,
    pub name: String,
    pub summary: String,
    pub kind: RowKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RowKind {
    Leaf,
    Closed,
    Open,
    /// Stands for the rest of the branch at its pointer, of which so many children show.
    More(usize),
}

/// Which branches are open. It outlasts an answer, so that the next one does not fold them.
#[derive(Clone)]
pub(crate) struct Tree {
    /// The way to this pointer starts open.
    first_pointer: String,
    /// How many children the user has asked to see, by the branch's pointer.
    shown: Vec<(String, usize)>,
}

impl Tree {
    pub fn new(first_pointer: String) -> Self {
        Self { first_pointer, shown: Vec::new() }
    }

    /// Opens or closes a branch, or shows more of one.
    pub fn toggle(&mut self, row: &Row) {
        let count = match row.kind {
            RowKind::Leaf => return,
            RowKind::Closed => PAGE,
            RowKind::Open => 0,
            RowKind::More(shown) => shown + PAGE,
        };
        self.shown.retain(|(pointer, _)| *pointer != row.pointer);
        self.shown.push((row.pointer.clone(), count));
    }

    /// Only the rows that show. A text, or an answer with no parts, has one row for all of it.
    pub fn rows(&self, answer: &Answer) -> Vec<Row> {
        let mut rows = Vec::new();
        let root = answer.root().unwrap_or(Node::Text(""));
        let is_text = matches!(root, Node::Root(Document::Text { .. }, _));
        if !is_text || answer.text().contains(['\n', '\t', ';', ',', '|']) {
            self.add_children(root, "", 0, answer.text().len() <= SMALL_BYTES, &mut rows);
        }
        if is_text || rows.is_empty() {
            let name = if answer.text().is_empty() { "Empty" } else { "All of it" }.into();
            let summary = shortened(answer.text());
            rows.insert(
                0,
                Row { pointer: String::new(), depth: 0, name, summary, kind: RowKind::Leaf },
            );
        }
        rows
    }

    fn children_shown(&self, pointer: &str, is_small: bool) -> usize {
        let below = self.first_pointer.strip_prefix(pointer);
        // The first of a feed's or a sheet's many is what most people want.
        let starts_open = ["/items", "/items/0", "/rows", "/rows/0"].contains(&pointer)
            || is_small
            || pointer.is_empty()
            || below.is_some_and(|it| it.starts_with('/'));
        let asked = self.shown.iter().find(|(branch, _)| branch == pointer);
        asked.map_or(if starts_open { PAGE } else { 0 }, |&(_, count)| count)
    }

    fn add_children(
        &self,
        parent: Node<'_>,
        path: &str,
        depth: usize,
        is_small: bool,
        rows: &mut Vec<Row>,
    ) {
        let shown = self.children_shown(path, is_small);
        let mut children = parent.children();
        for (index, (name, child)) in children.by_ref().take(shown).enumerate() {
            let name = name.unwrap_or_else(|| index.to_string().into());
            let pointer = format!("{path}/{}", escape(&name));
            let inner = child.inner_json();
            let child = inner.as_ref().map_or(child, |json| Node::Json(Json(json.trim())));
            let (summary, is_branch) = match child.kind() {
                Kind::Object => ("{…}".into(), true),
                Kind::List => ("[…]".into(), true),
                _ => (shortened(child.source()), false),
            };
            // Nothing below a pointer that is too long could be chosen.
            let can_open = pointer.len() < JsonFeed::MAX_POINTER_BYTES;
            let kind = match is_branch {
                true if can_open && self.children_shown(&pointer, is_small) > 0 => RowKind::Open,
                true => RowKind::Closed,
                false => RowKind::Leaf,
            };
            rows.push(Row {
                pointer: pointer.clone(),
                depth,
                name: shortened(&name),
                summary,
                kind,
            });
            if kind == RowKind::Open {
                self.add_children(child, &pointer, depth + 1, is_small, rows);
            }
        }
        if let left @ 1.. = children.count() {
            let (name, summary) = ("Show more".into(), format!("{left} left"));
            rows.push(Row {
                pointer: path.into(),
                depth,
                name,
                summary,
                kind: RowKind::More(shown),
            });
        }
    }
}
