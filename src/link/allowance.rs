//! A limit on how often something happens.

use std::time::Duration;

use super::Instant;

/// A token bucket: so many at once, and then one in each interval.
#[derive(Clone, Copy, Debug)]
pub struct Allowance {
    burst: u32,
    interval: Duration,
    is_full_at: Instant,
}

impl Allowance {
    pub const fn new(burst: u32, interval: Duration) -> Self {
        Self { burst, interval, is_full_at: Instant::ZERO }
    }

    /// From when one is left.
    pub fn left_at(&self) -> Instant {
        Instant::ZERO
            + (self.is_full_at + self.interval - (Instant::ZERO + self.interval * self.burst))
    }

    /// Takes one, if one is left.
    pub fn take(&mut self, now: Instant) -> bool {
        let is_left = self.left_at() <= now;
        if is_left {
            self.is_full_at = self.is_full_at.max(now) + self.interval;
        }
        is_left
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn after_a_burst_it_gives_one_in_each_interval_and_saves_up_no_more_than_a_burst() {
        let mut allowance = Allowance::new(3, Duration::from_secs(10));
        let mut taken_at = |second| {
            let now = Instant::ZERO + Duration::from_secs(second);
            (0..9).filter(|_| allowance.take(now)).count()
        };
        assert_eq!([0, 9, 10, 35, 1000].map(&mut taken_at), [3, 0, 1, 2, 3]);
    }
}
