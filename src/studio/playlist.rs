//! The selected zone's playlist, and which of its entries the message box holds.

use super::Studio;
use crate::device::ZoneId;
use crate::project::DisplayId;
use crate::show::Entry;

/// An entry of one zone. In any other zone, the first stands in for it.
pub(super) type ChosenEntry = Option<(DisplayId, ZoneId, usize)>;

impl Studio {
    /// None at all while the display has no zone.
    pub fn entries(&self) -> &[Entry] {
        self.selected().content().map_or(&[], |content| &content.entries)
    }

    /// An empty one stands in for an entry that has just been removed.
    pub fn entry(&self, index: usize) -> Entry {
        self.entries().get(index).cloned().unwrap_or_default()
    }

    /// Says why an entry does not show, if its schedule is the reason.
    pub fn entry_remark(&self, index: usize) -> Option<&'static str> {
        let period = self.entries().get(index)?.when.as_ref()?;
        let is_off = !period.holds_at(self.moment.time, self.time_zones());
        is_off.then_some("This message is outside its hours just now.")
    }

    /// The entry that the message box and the effect gallery work on.
    pub fn chosen_entry(&self) -> usize {
        let index = self.chosen_entry.map_or(0, |(.., index)| index);
        let holds = self.chosen_entry == self.locate_entry(index);
        if holds { index.min(self.entries().len().saturating_sub(1)) } else { 0 }
    }

    pub fn choose_entry(&mut self, index: usize) {
        self.chosen_entry = self.locate_entry(index);
    }

    pub fn edit_entry(&mut self, index: usize, label: &str, change: &dyn Fn(&mut Entry)) {
        self.choose_entry(index);
        self.edit_content(label, |content| content.entries.get_mut(index).map_or((), change));
    }

    pub fn add_entry(&mut self) {
        self.choose_entry(self.entries().len());
        self.rearrange("adding a message", &|entries| entries.push(Entry::default()));
    }

    pub fn move_entry(&mut self, from: usize, to: usize) {
        if from.max(to) < self.entries().len() {
            self.choose_entry(to);
            self.rearrange("moving a message", &|entries| {
                let entry = entries.remove(from);
                entries.insert(to, entry);
            });
        }
    }

    pub fn remove_entry(&mut self, index: usize) {
        if index < self.entries().len() {
            self.choose_entry(index.saturating_sub(1));
            self.rearrange("removing a message", &|entries| drop(entries.remove(index)));
        }
    }

    fn rearrange(&mut self, label: &str, change: &dyn Fn(&mut Vec<Entry>)) {
        self.end_gesture();
        self.edit_content(label, |content| change(&mut content.entries));
    }

    fn locate_entry(&self, index: usize) -> ChosenEntry {
        Some((self.selected().id(), self.selected().selected_zone()?.id, index))
    }
}
