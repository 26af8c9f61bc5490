//! The generators that are kept for one unit.

use serde::{Deserialize, Serialize};

use super::Generator;

const MOST_BACKUPS: usize = 5;
/// Room for the backups of a project that has changed hands several times.
const MOST_RECEIVED: usize = 20;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub(crate) struct Copies {
    /// What it held when last read. `None` after an upload that was not verified.
    pub held: Option<Generator>,
    /// What it held before each upload, oldest first.
    pub backups: Vec<Generator>,
    /// The backups that came with the project, which may be of any controller.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub received: Vec<Generator>,
    /// Whether an upload has shown that the spare bytes of its downloads come first.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub spare_first: bool,
}

/// A backup as the user sees it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Backup {
    pub name: String,
    pub file_name: String,
    pub generator: Generator,
}

impl Copies {
    pub fn check(&self) -> Result<(), String> {
        match self.backups.len() <= MOST_BACKUPS && self.received.len() <= MOST_RECEIVED {
            true => Ok(()),
            false => Err(format!(
                "At most {MOST_BACKUPS} backups of a generator are kept, and {MOST_RECEIVED} \
                 received ones."
            )),
        }
    }

    /// The first backup is the unit's original, and is never dropped.
    pub fn back_up(&mut self, generator: Generator) {
        keep(&mut self.backups, generator, MOST_BACKUPS);
    }

    pub fn mark_received(&mut self) {
        for backup in std::mem::take(&mut self.backups) {
            keep(&mut self.received, backup, MOST_RECEIVED);
        }
    }

    pub fn named_backups(&self, simulated: bool) -> Vec<Backup> {
        let backup = |owner: &str, which: String, generator: &Generator| Backup {
            name: format!("{owner} {which}"),
            file_name: format!("character16-{}.bin", which.replace(' ', "-")),
            generator: generator.clone(),
        };
        let owner = if simulated { "The simulated unit's" } else { "Your controller's" };
        let own = (1..).zip(&self.backups).map(|(number, generator)| match number {
            1 => backup(owner, "original".into(), generator),
            _ => backup(owner, format!("backup {number}"), generator),
        });
        let received = (1..).zip(&self.received).map(|(number, generator)| {
            backup("This project's", format!("received backup {number}"), generator)
        });
        own.chain(received).collect()
    }

    /// Reads a file. One with spare bytes is a generator only for a unit that downloads such.
    pub fn open(&self, file: &[u8]) -> Result<Generator, String> {
        let is_padded = self.held.iter().chain(&self.backups).any(Generator::has_spare_bytes);
        let download = Generator::from_download(file).filter(|_| is_padded);
        download.map_or_else(|| Generator::from_file(file), Ok)
    }

    /// A backup of 1022 bytes from a unit that downloads 1024 has lost the last two. They are
    /// taken from what the unit holds `now`.
    pub(super) fn completed(&self, generator: &Generator, now: &Generator) -> Generator {
        let is_backup = self.backups.contains(generator) || self.received.contains(generator);
        let missing = now.0.get(generator.0.len()..).filter(|_| is_backup).unwrap_or_default();
        Generator([&generator.0, missing].concat())
    }
}

/// Adds a generator that is new to the list, and makes room after the first.
fn keep(list: &mut Vec<Generator>, generator: Generator, most: usize) {
    if !list.contains(&generator) {
        if list.len() >= most {
            list.remove(1);
        }
        list.push(generator);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn backed_up(fills: &[u8]) -> Copies {
        let mut copies = Copies::default();
        fills.iter().for_each(|&fill| copies.back_up(Generator(vec![fill; 1022])));
        copies
    }

    #[test]
    fn the_original_outlasts_any_number_of_backups() {
        let copies = backed_up(&[0, 1, 2, 3, 4, 5, 6, 6, 0]);
        assert!(copies.backups.iter().map(|backup| backup.0[0]).eq([0, 3, 4, 5, 6]));
    }

    #[test]
    fn a_received_backup_is_kept_and_is_not_the_users_original() {
        let mut copies = backed_up(&[1]);
        copies.mark_received();
        copies.back_up(Generator(vec![2; 1022]));
        let listed = copies.named_backups(false).into_iter().map(|b| (b.name, b.generator.0[0]));
        assert!(listed.eq([
            ("Your controller's original".into(), 2),
            ("This project's received backup 1".into(), 1),
        ]));
    }

    #[test]
    fn a_file_with_spare_bytes_opens_only_for_a_unit_that_has_them() {
        let file: Vec<u8> = (0..1024).map(|at| (at / 5) as u8).collect();
        let mut copies = Copies::default();
        assert!(copies.open(&file).unwrap_err().contains("does not begin with"));
        copies.held = Generator::from_download(&[0; 1024]);
        assert_eq!(copies.open(&file).unwrap().to_file(), file);
    }
}
