//! The one view of a polynomial that every method works on: signs and log-magnitudes.

use super::log::{Log, log2};
use super::scratch::Scratch;
use crate::control::Meter;
use crate::error::{Error, Result};
use rug::Integer;
use std::cmp::Ordering;

/// Keeps the cross products of [`Radical`]s within 127 bits.
const MAX_LEN: usize = 1 << 24;

/// What the meter is told for handling one term.
pub const TERM_WORK: usize = 32;

/// A nonzero term, packed into 16 bytes: its logarithm, then 31 bits of depth, then its sign.
#[derive(Clone, Copy, Default)]
pub struct Term(i128);

impl Term {
    #[inline]
    pub fn new(log: Log, depth: u32, negative: bool) -> Term {
        Term(log << 32 | i128::from(depth << 1 | u32::from(negative)))
    }

    #[inline]
    pub fn log(self) -> Log {
        self.0 >> 32
    }

    /// The polynomial's degree minus the term's.
    #[inline]
    pub fn depth(self) -> u32 {
        self.0 as u32 >> 1
    }

    /// Whether its sign is opposite to the leading term's.
    #[inline]
    pub fn is_negative(self) -> bool {
        self.0 & 1 == 1
    }

    /// This term times 2^`log`.
    #[inline]
    pub fn scaled(self, log: Log) -> Term {
        Term(self.0 + (log << 32))
    }

    /// The x at which the term `above` is as large as this one.
    #[inline]
    pub fn radical(&self, above: &Term) -> Radical {
        Radical {
            rise: self.log() - above.log(),
            run: u64::from(self.depth() - above.depth()),
        }
    }
}

/// Which polynomial to read from the coefficients of p.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum View {
    Plain,
    /// x^n p(1/x)
    Reversed,
    /// p(−x)
    Mirrored,
}

/// The terms from the leading one down to the last negative one: none if no sign varies.
pub fn read<'a>(
    p: &[Integer],
    view: View,
    scratch: &'a mut Scratch<Term>,
    meter: &Meter,
) -> Result<&'a mut [Term]> {
    if p.len() > MAX_LEN {
        return Err(Error::DegreeLimit);
    }
    let terms = scratch.take(p.iter().filter(|a| !a.is_zero()).count(), meter)?;
    let (mut len, mut end, mut leading) = (0, 0, None);
    for k in 0..p.len() {
        let a = match view {
            View::Reversed => &p[k],
            View::Plain | View::Mirrored => &p[p.len() - 1 - k],
        };
        if a.is_zero() {
            continue;
        }
        meter.tick(TERM_WORK)?;
        let sign = a.is_negative() ^ (view == View::Mirrored && k % 2 == 1);
        let (leading_k, leading_sign) = *leading.get_or_insert((k, sign));
        let negative = sign != leading_sign;
        terms[len] = Term::new(log2(a), (k - leading_k) as u32, negative);
        len += 1;
        end = if negative { len } else { end };
    }
    Ok(&mut terms[..end])
}

/// The number whose logarithm is `rise / run`, with `run > 0`. Comparisons are exact.
#[derive(Clone, Copy)]
pub struct Radical {
    pub rise: Log,
    pub run: u64,
}

impl Radical {
    /// Below every radical of two terms.
    pub const LEAST: Radical = Radical {
        rise: -1 << 78,
        run: 1,
    };

    /// Within one unit of `rise / run`.
    #[inline]
    pub fn log(self) -> Log {
        match i64::try_from(self.rise) {
            Ok(short) => Log::from(short / self.run as i64),
            Err(_) => self.rise / Log::from(self.run),
        }
    }
}

impl Ord for Radical {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        (self.rise * Log::from(other.run)).cmp(&(other.rise * Log::from(self.run)))
    }
}

impl PartialOrd for Radical {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Radical {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Radical {}
