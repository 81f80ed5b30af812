//! What is asked of an isolator, and what it answers.

use crate::bound::Method;
use crate::control::Meter;
use crate::error::Result;
use crate::poly::limbs;
use rug::Rational;

/// The discriminants are the C constants.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Algorithm {
    /// The fastest certified route.
    #[default]
    Auto = 0,
    /// Plain exact continued fractions.
    VasCf,
}

/// Which of the roots in the range are wanted. All but `All` give at most one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Pick {
    #[default]
    All,
    Smallest,
    Largest,
    Any,
}

impl Pick {
    /// Leaves what is wanted of sorted roots.
    pub(super) fn keep<T>(self, roots: &mut Vec<T>) {
        match self {
            Pick::All => {}
            Pick::Smallest | Pick::Any => roots.truncate(1),
            Pick::Largest => drop(roots.drain(..roots.len().saturating_sub(1))),
        }
    }
}

/// A closed interval with `lo <= hi`; `None` is an infinite end.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Range {
    pub lo: Option<Rational>,
    pub hi: Option<Rational>,
    /// Also leave out 0 and everything below it.
    pub positive: bool,
}

impl Range {
    /// Reserves room for a copy.
    #[inline]
    pub fn reserve(&self, meter: &Meter) -> Result<()> {
        let ends = self.lo.iter().chain(&self.hi);
        meter.reserve(
            ends.map(|x| 8 * (limbs(x.numer()) + limbs(x.denom())))
                .sum(),
        )
    }
}

#[derive(Clone, Debug, Default)]
pub struct Query {
    pub algorithm: Algorithm,
    /// The bound that VAS-CF uses.
    pub bound: Method,
    pub range: Range,
    pub pick: Pick,
    /// 0 and 1 both mean the caller's thread alone.
    pub threads: usize,
    /// Narrow each entry to about 64 bits, where what found it can do so cheaply. It promises nothing.
    pub tight: bool,
}

impl Query {
    /// Whether every root is wanted, or every positive one.
    pub(super) fn asks_for_all(&self) -> bool {
        self.pick == Pick::All && self.range.lo.is_none() && self.range.hi.is_none()
    }
}

/// What an isolation cost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Work {
    pub nodes: u64,
    pub taylor_shifts: u64,
    pub bound_calls: u64,
}

impl std::ops::AddAssign for Work {
    fn add_assign(&mut self, other: Self) {
        self.nodes += other.nodes;
        self.taylor_shifts += other.taylor_shifts;
        self.bound_calls += other.bound_calls;
    }
}
