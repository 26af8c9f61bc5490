use std::time::Duration;

/// Seeded damage for a [`Wire`](super::Wire): lost, corrupted, delayed and extra bytes.
#[derive(Clone, Debug)]
pub struct Noise {
    random: fastrand::Rng,
    one_in: u32,
    /// Of the four sorts of damage, of which the first is a loss.
    sorts: u8,
}

/// What becomes of one byte.
pub(super) enum Fate {
    Intact,
    Lost,
    Corrupted(u8),
    Delayed(Duration),
    FollowedBy(u8),
}

impl Noise {
    /// Long enough to cross the shorter time-outs of every device.
    const LONGEST_DELAY_MS: u64 = 120;

    /// Damages about one byte in `one_in`, in both directions.
    pub fn new(seed: u64, one_in: u32) -> Self {
        Self { random: fastrand::Rng::with_seed(seed), one_in: one_in.max(1), sorts: 4 }
    }

    /// It loses bytes, and does nothing else.
    #[cfg(all(test, not(target_arch = "wasm32")))]
    pub(crate) fn only_losing(self) -> Self {
        Self { sorts: 1, ..self }
    }

    pub(super) fn fate(&mut self, byte: u8) -> Fate {
        if self.random.u32(..self.one_in) != 0 {
            return Fate::Intact;
        }
        match self.random.u8(..self.sorts) {
            0 => Fate::Lost,
            1 => Fate::Corrupted(byte ^ self.random.u8(1..)),
            2 => Fate::Delayed(Duration::from_millis(self.random.u64(1..=Self::LONGEST_DELAY_MS))),
            _ => Fate::FollowedBy(self.random.u8(..)),
        }
    }
}
