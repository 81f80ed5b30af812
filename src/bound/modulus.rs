//! Davenport and Mignotte's bound on the modulus of all complex roots.
//!
//! A Graeffe step squares the roots. Cauchy's and Knuth's bounds are at most 2n times too large, so
//! after k steps the 2^k-th root of either is at most (2n)^(1/2^k) times too large. The steps run on
//! enclosures, scaled so that a proved lower bound on the radius is 1; if they grow too wide, the
//! work restarts at twice the precision (docs/proofs.md, "The modulus bound").

use super::Value;
use super::graeffe::{Enclosure, magnitudes};
use super::log::{Log, ONE, log2_word};
use super::radius;
use crate::control::Meter;
use crate::error::{Error, Result};
use rug::Integer;

/// The most Graeffe steps in one call.
pub const MAX_GRAEFFE_STEPS: u32 = 30;

/// What a tolerance must leave for rounding, in units of a [`Log`].
const ROUNDING: Log = 96;

/// The bound to apply after the Graeffe steps. The discriminants are the C constants.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Modulus {
    /// The positive root of |a_n| x^n − |a_(n−1)| x^(n−1) − … − |a_0|.
    #[default]
    Cauchy = 0,
    /// 2 max |a_(n−j)/a_n|^(1/j)
    Knuth,
}

/// How many Graeffe steps to take.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Effort {
    /// The least of the bounds after 0, 1, … up to this many.
    Steps(u32),
    /// Until the bound is proved to be at most 1 + this times the radius. Any tolerance of 2^-26 or
    /// more is reached within [`MAX_GRAEFFE_STEPS`].
    Tolerance(f64),
}

impl Default for Effort {
    fn default() -> Self {
        Effort::Tolerance(0.01)
    }
}

/// A number strictly above the modulus of every root of `re` + i·`im`; but 0 if there is no root
/// other than 0. The parts have one length, and are not both zero at the top.
///
/// A step costs two products of polynomials (six with `im`), whose coefficients have from a few
/// words to O(n) bits for each step still to come.
pub fn modulus(
    re: &[Integer],
    im: Option<&[Integer]>,
    method: Modulus,
    effort: Effort,
    meter: &Meter,
) -> Result<Value> {
    let (steps, gap) = match effort {
        Effort::Steps(steps) if steps > MAX_GRAEFFE_STEPS => return Err(Error::StepsLimit),
        Effort::Steps(steps) => (steps, None),
        Effort::Tolerance(tolerance) if tolerance > 0.0 => {
            let ratio = ONE as u64 + (tolerance.min(1e6) * ONE as f64) as u64;
            let gap = log2_word(ratio) - log2_word(ONE as u64) - ROUNDING;
            (MAX_GRAEFFE_STEPS, Some(gap))
        }
        Effort::Tolerance(_) => return Err(Error::InvalidArgument),
    };
    let is_zero = |&k: &usize| re[k].is_zero() && im.is_none_or(|im| im[k].is_zero());
    let zeros = (0..re.len()).take_while(is_zero).count();
    if zeros + 1 >= re.len() {
        return Ok(Value::ZERO);
    }
    let mut search = Search {
        degree: re.len() - 1 - zeros,
        method,
        steps,
        gap,
        best: Log::MAX,
        next_step: 0,
        meter,
    };
    let parts = [Some(re), im].into_iter().flatten();
    let descending = parts.map(|part| part[zeros..].iter().rev());
    let logs = magnitudes(descending.clone(), meter)?;
    let floor = radius::floor(&logs, search.degree, meter)?;
    if !search.record(&logs, 0, floor)? {
        let mut precision = 128;
        while !search.iterate(
            Enclosure::new(descending.clone(), &logs, floor, precision, meter)?,
            floor,
        )? {
            precision *= 2;
        }
    }
    Ok(Value::above(search.best))
}

struct Search<'a> {
    degree: usize,
    method: Modulus,
    steps: u32,
    /// The search may stop when the upper and lower bounds' logarithms are this close.
    gap: Option<Log>,
    /// The least bound after fewer than `next_step` steps. Both outlast a restart.
    best: Log,
    next_step: u32,
    meter: &'a Meter,
}

impl Search<'_> {
    /// Takes steps from the polynomial whose roots are the input's over 2^`scale`, until the search
    /// ends (true) or the precision runs out (false).
    fn iterate(&mut self, mut iterate: Enclosure, mut scale: Log) -> Result<bool> {
        for step in 1..=self.steps {
            iterate = iterate.graeffe(self.meter)?;
            scale *= 2;
            let logs = iterate.magnitudes(self.meter)?;
            if !radius::is_determined(self.method, &logs, iterate.error(), self.degree) {
                return Ok(false);
            }
            let floor = radius::floor(&logs, self.degree, self.meter)?.max(0);
            if step == self.next_step && self.record(&logs, scale, floor)? {
                break;
            }
            iterate = iterate.rescale(&logs, floor, self.meter)?;
            scale += floor;
        }
        Ok(true)
    }

    /// Takes in the next iterate, whose roots are scaled down by 2^`scale` and have a radius of at
    /// least 2^`floor`. Returns whether the search has ended.
    fn record(&mut self, logs: &[Option<Log>], scale: Log, floor: Log) -> Result<bool> {
        let step = self.next_step;
        self.next_step += 1;
        let bound = radius::bound(self.method, logs, self.meter)?;
        self.best = self.best.min((scale + bound) >> step);
        let Some(gap) = self.gap else {
            self.meter.advance(1.0 / f64::from(self.steps + 1));
            return Ok(step == self.steps);
        };
        let most_steps = (log2_word(2 * self.degree as u64) / gap.max(1) + 1).ilog2() + 1;
        self.meter.advance(1.0 / f64::from(most_steps + 1));
        let is_close = self.best - ((scale + floor) >> step) <= gap;
        if !is_close && step == self.steps {
            return Err(Error::StepsLimit);
        }
        Ok(is_close)
    }
}
