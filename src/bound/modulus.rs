//! Davenport and Mignotte's bound on the modulus of all complex roots.
//!
//! A Graeffe step squares the roots. Cauchy's and Knuth's bounds are at most 2n times too large, so
//! after k steps the 2^k-th root of either is at most (2n)^(1/2^k) times too large. The steps run on
//! enclosures, scaled so that a proved lower bound on the radius is 1; if they grow too wide, the
//! work restarts at twice the precision (docs/proofs.md, "The modulus bound").

use super::Value;
use super::graeffe::{Enclosure, magnitudes};
use super::log::{Log, ONE, log2_word};
use super::{radius, witness};
use crate::control::Meter;
use crate::error::{Error, Result};
use rug::Integer;

/// The most Graeffe steps in one call.
pub const MAX_GRAEFFE_STEPS: u32 = 30;

/// What a tolerance must leave for rounding, in units of a [`Log`].
const ROUNDING: Log = 96;

/// The most top coefficients that are used to find a lower bound before the real steps.
const PROBE_LEN: usize = 1024;
/// Fewer allow too few steps to be of use.
const LEAST_PROBE_LEN: usize = 16;

/// The first precision of the real steps, which is enough where one root leads. The probe is short
/// and has no second try, so it gets more.
const FIRST_BITS: i64 = 128;
const PROBE_BITS: i64 = 256;

/// Below this degree, a restart costs less than looking for a root to scale by.
const CROWD: usize = 200;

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
    let degree = re.len() - 1 - zeros;
    let parts = [Some(re), im].into_iter().flatten();
    let descending = parts.map(|part| part[zeros..].iter().rev());
    let logs = magnitudes(descending.clone(), meter)?;
    let floor = radius::floor(&logs, degree, meter)?;
    let mut search = Search {
        degree,
        method,
        steps,
        gap,
        lower: floor,
        upper: Log::MAX,
        next_step: 0,
        meter,
    };
    if search.record(radius::bound(method, &logs, meter)?)? {
        return Ok(Value::above(search.upper));
    }
    let enclose = |len, scale, precision| {
        Enclosure::new(descending.clone(), &logs[..len], scale, precision, meter)
    };
    let head = (degree / 4).min(PROBE_LEN);
    if head >= LEAST_PROBE_LEN {
        search.probe(enclose(head + 1, floor, PROBE_BITS)?, head, floor)?;
    }
    for precision in (0..).map(|k| FIRST_BITS << k) {
        // The closer the scale is to the radius, the sooner the coefficients die away.
        let scale = match search.needs_small_terms() {
            true => floor,
            false => search.lower - 1,
        };
        if search.iterate(enclose(degree + 1, scale, precision)?, scale)? {
            break;
        }
        let top = (degree, logs[0].unwrap_or(0));
        if degree >= CROWD
            && let Some(lower) = witness::lower_bound(descending.clone(), top, search.upper, meter)?
        {
            search.lower = search.lower.max(lower);
            if search.is_close() {
                break;
            }
        }
    }
    Ok(Value::above(search.upper))
}

struct Search<'a> {
    degree: usize,
    method: Modulus,
    steps: u32,
    /// The search may stop when the upper and lower bounds' logarithms are this close.
    gap: Option<Log>,
    /// The best bounds on the radius after fewer than `next_step` steps. They outlast a restart.
    lower: Log,
    upper: Log,
    next_step: u32,
    meter: &'a Meter,
}

impl Search<'_> {
    /// Whether the result is Knuth's bound to full accuracy. Half of it can lie below the radius,
    /// and then it depends on very small coefficients.
    fn needs_small_terms(&self) -> bool {
        self.method == Modulus::Knuth && self.gap.is_none()
    }

    /// Raises the lower bound from the `head` coefficients after the leading one. A step gets the
    /// top half of them right, whatever comes after. The roots are the input's over 2^`scale`.
    fn probe(&mut self, mut iterate: Enclosure, head: usize, mut scale: Log) -> Result<()> {
        for step in 1..=head.ilog2() {
            iterate = iterate.graeffe(self.meter)?;
            let mut logs = iterate.magnitudes(self.meter)?;
            logs.truncate((head >> step) + 1);
            if !radius::is_determined(&logs, iterate.error()) {
                break;
            }
            let floor = radius::floor(&logs, self.degree, self.meter)?.max(0);
            iterate = iterate.rescale(&logs, floor, self.meter)?;
            scale = 2 * scale + floor;
            self.lower = self.lower.max(scale >> step);
        }
        Ok(())
    }

    /// Takes steps from the polynomial whose roots are the input's over 2^`scale`, until the search
    /// ends (true) or the precision runs out (false).
    fn iterate(&mut self, mut iterate: Enclosure, mut scale: Log) -> Result<bool> {
        for step in 1..=self.steps {
            iterate = iterate.graeffe(self.meter)?;
            let logs = iterate.magnitudes(self.meter)?;
            if !radius::is_determined(&logs, iterate.error()) {
                return Ok(false);
            }
            let floor = radius::floor(&logs, self.degree, self.meter)?.max(0);
            self.lower = self.lower.max((2 * scale + floor) >> step);
            if step == self.next_step {
                let mut bound = radius::bound(self.method, &logs, self.meter)?;
                if self.needs_small_terms() {
                    let decay = (ONE + 8 - bound.min(ONE)) * self.degree as Log;
                    if !radius::is_determined(&logs, iterate.error() + decay) {
                        return Ok(false);
                    }
                } else if self.method == Modulus::Knuth {
                    bound = bound.max(ONE);
                }
                if self.record(2 * scale + bound)? {
                    break;
                }
            }
            iterate = iterate.rescale(&logs, floor, self.meter)?;
            scale = 2 * scale + floor;
        }
        Ok(true)
    }

    /// Takes in a bound on the roots of the next iterate. Returns whether the search has ended.
    fn record(&mut self, bound: Log) -> Result<bool> {
        let step = self.next_step;
        self.next_step += 1;
        self.upper = self.upper.min(bound >> step);
        let Some(gap) = self.gap else {
            self.meter.advance(1.0 / f64::from(self.steps + 1));
            return Ok(step == self.steps);
        };
        let most_steps = (log2_word(2 * self.degree as u64) / gap.max(1) + 1).ilog2() + 1;
        self.meter.advance(1.0 / f64::from(most_steps + 1));
        if !self.is_close() && step == self.steps {
            return Err(Error::StepsLimit);
        }
        Ok(self.is_close())
    }

    fn is_close(&self) -> bool {
        self.gap.is_some_and(|gap| self.upper - self.lower <= gap)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The constant gives Knuth's bound, but at this scale it is left out of the enclosure.
    #[test]
    fn knuths_bound_is_not_read_while_a_term_that_was_left_out_could_give_it() {
        let (meter, mut p) = (&Meter::unlimited(), vec![Integer::new(); 401]);
        (p[0], p[1], p[400]) = (16.into(), (-1).into(), (-48).into());
        let logs = magnitudes([p.iter()].into_iter(), meter).unwrap();
        let mut search = Search {
            degree: 400,
            method: Modulus::Knuth,
            steps: 1,
            gap: None,
            lower: 0,
            upper: Log::MAX,
            next_step: 1,
            meter,
        };
        let enclosure = Enclosure::new([p.iter()].into_iter(), &logs, ONE / 2, 128, meter);
        assert_eq!(search.iterate(enclosure.unwrap(), ONE / 2), Ok(false));
    }
}
