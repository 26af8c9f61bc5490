use serde::{Deserialize, Serialize};

use super::Model;
use crate::device::ZoneId;
use crate::device::ht16k33::{Address, Colour};
use crate::frame::{MissingPoints, Shape};

/// Modules that stand side by side and make one zone.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Chain {
    pub id: ZoneId,
    /// From the left.
    pub modules: Vec<Module>,
    /// The most columns and rows of a matrix to use: the middle columns and the top rows.
    #[serde(default)]
    pub window: Option<[usize; 2]>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Module {
    pub address: Address,
    pub model: Model,
    /// How it is mounted, in quarter turns clockwise.
    #[serde(default)]
    pub turns: u8,
    #[serde(default)]
    pub colour: Colour,
}

impl Module {
    pub fn new(address: Address, model: Model) -> Self {
        Self { address, model, turns: 0, colour: Colour::default() }
    }

    pub fn possible_turns(&self) -> &'static [u8] {
        match self.model.shape() {
            Shape::Cells { .. } => &[0],
            Shape::Matrix { columns, rows } if columns == rows => &[0, 1, 2, 3],
            _ => &[0, 2],
        }
    }
}

impl Chain {
    pub fn name(&self) -> String {
        let plural = if self.modules.len() == 1 { "" } else { "s" };
        format!("Module{plural} {}", Address::list(self.modules.iter().map(|m| m.address)))
    }

    /// The zone's shape.
    pub fn shape(&self) -> Shape {
        match (self.whole_shape(), self.window) {
            (Shape::Matrix { columns, rows }, Some([most_columns, most_rows])) => {
                Shape::Matrix { columns: columns.min(most_columns), rows: rows.min(most_rows) }
            }
            (whole, _) => whole,
        }
    }

    /// The shape of all its LEDs, also of those outside the window.
    pub fn whole_shape(&self) -> Shape {
        self.joined_shape().unwrap_or(Shape::Lamps { count: 0 })
    }

    pub fn missing_points(&self) -> MissingPoints {
        let cells = self.modules.iter().flat_map(|module| module.model.lacks_points());
        cells.enumerate().filter_map(|(cell, lacks_point)| lacks_point.then_some(cell)).collect()
    }

    pub(super) fn check(&self) -> Result<(), String> {
        for module in &self.modules {
            module.model.check()?;
            if !module.possible_turns().contains(&module.turns) {
                return Err(format!("Module {} cannot be turned that way.", module.address));
            }
        }
        if self.joined_shape().is_none() {
            return Err("A zone has one module or more, all with the same kind of LEDs.".into());
        }
        if self.window.is_some_and(|window| window.contains(&0)) {
            return Err("A matrix zone has at least one column and one row.".into());
        }
        Ok(())
    }

    fn joined_shape(&self) -> Option<Shape> {
        let mut shapes = self.modules.iter().map(|module| module.model.shape());
        let first = shapes.next()?;
        shapes.try_fold(first, joined)
    }

    /// Adds a module like the last one.
    pub fn extend(&mut self, address: Address) {
        let last = self.modules.last().cloned();
        self.modules.extend(last.map(|last| Module { address, ..last }));
    }

    /// Swaps the module at this place with the one to its right.
    pub fn swap_with_next(&mut self, place: usize) {
        if let Some(neighbours) = self.modules.get_mut(place..place + 2) {
            neighbours.reverse();
        }
    }

    /// Changes a module's board, and those of any neighbours that would no longer fit beside it.
    pub(super) fn set_model(&mut self, address: Address, model: &Model) {
        if self.modules.iter().all(|module| module.address != address) {
            return;
        }
        for module in &mut self.modules {
            if module.address == address || joined(module.model.shape(), model.shape()).is_none() {
                *module = Module::new(module.address, model.clone());
            }
        }
    }
}

/// The one shape that two make side by side, if they are of a kind.
fn joined(left: Shape, right: Shape) -> Option<Shape> {
    let total = left.length() + right.length();
    match (left, right) {
        (Shape::Cells { kind, count, colons }, Shape::Cells { kind: other, colons: more, .. }) => {
            let colons = colons | more.unbounded_shl(count as u32);
            (kind == other).then_some(Shape::Cells { kind, count: total, colons })
        }
        (Shape::Matrix { rows, .. }, Shape::Matrix { rows: other, .. }) => {
            (rows == other).then_some(Shape::Matrix { columns: total, rows })
        }
        (Shape::Bar { .. }, Shape::Bar { .. }) => Some(Shape::Bar { count: total }),
        (Shape::Lamps { .. }, Shape::Lamps { .. }) => Some(Shape::Lamps { count: total }),
        _ => None,
    }
}
