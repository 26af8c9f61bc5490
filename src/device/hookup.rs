//! What to get for a device, and which wire goes where.

/// The parts around one board or adapter.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Hookup {
    /// What is plugged into the computer.
    pub board: &'static str,
    pub parts: Vec<Part>,
    /// What else can take the board's place.
    pub other_boards: &'static [OtherBoard],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OtherBoard {
    pub name: &'static str,
    /// Where it differs: its own pin for a part's, written as wires are.
    pub wires: &'static str,
    /// What it prints beside the pins that are otherwise the same, written as `5V:VBUS`. `D:GP`
    /// stands for all digital pins.
    pub labels: &'static str,
    /// The pins that it has, but that must stay free.
    pub reserved: &'static [&'static str],
    pub needs: &'static str,
}

impl OtherBoard {
    fn label_of(&self, pin: &str) -> String {
        let label = pairs(self.labels).find_map(|(usual, own)| match usual {
            "D" => Some(format!("{own}{}", pin.strip_prefix(usual)?)),
            _ => (usual == pin).then(|| own.into()),
        });
        label.unwrap_or_else(|| pin.into())
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part {
    pub name: String,
    /// Each with the board's pin, and then the part's.
    pub wires: Vec<[String; 2]>,
    /// What else it takes.
    pub note: &'static str,
}

impl Hookup {
    pub fn boards(&self) -> impl Iterator<Item = &'static str> {
        [self.board].into_iter().chain(self.other_boards.iter().map(|board| board.name))
    }

    /// The same parts on the one at this place among the [`boards`](Self::boards).
    pub fn on_board(mut self, place: usize) -> Self {
        let Some(board) = place.checked_sub(1).and_then(|at| self.other_boards.get(at)) else {
            return self;
        };
        let mut takes_reserved_pin = false;
        for [pin, end] in self.parts.iter_mut().flat_map(|part| &mut part.wires) {
            *pin = match pairs(board.wires).find(|(_, to)| to == end) {
                Some((own, _)) => own.into(),
                None if board.reserved.contains(&pin.as_str()) => {
                    takes_reserved_pin = true;
                    format!("not {pin}")
                }
                None => board.label_of(pin),
            };
        }
        if takes_reserved_pin {
            let advice = "This board keeps a pin that is marked “not” for itself. Set another for \
                CS under Modules, such as 5. A part whose pins are fixed cannot be used.";
            self.parts.push(Part::new("Another pin", "", advice));
        }
        self.parts.push(Part::new("What this board needs", "", board.needs));
        Self { board: board.name, ..self }
    }

    /// Takes the parts of a device that has no board of its own, unless they need a pin that is taken.
    pub fn add(&mut self, other: Self) {
        let pins = |it: &Self| {
            Vec::from_iter(it.parts.iter().flat_map(|part| &part.wires).map(|[pin, _]| pin.clone()))
        };
        let is_free = |pin: &String| !pin.starts_with('D') || !pins(self).contains(pin);
        if other.board.is_empty() && pins(&other).iter().all(is_free) {
            self.parts.extend(other.parts);
        }
    }
}

impl Part {
    /// The wires are written as `5V:VCC, D11:DIN`.
    pub fn new(name: impl Into<String>, wires: &str, note: &'static str) -> Self {
        let wires = pairs(wires).map(|(from, to)| [from.into(), to.into()]).collect();
        Self { name: name.into(), wires, note }
    }
}

fn pairs(list: &str) -> impl Iterator<Item = (&str, &str)> {
    list.split(", ").filter_map(|pair| pair.split_once(':'))
}
