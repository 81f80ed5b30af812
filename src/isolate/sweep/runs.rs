//! Joins cells into runs between points of known sign, and says which runs hold a root
//! (proofs: "Runs").

use crate::approx::{Mark, log2_rational};
use crate::kernel::bernstein::trend;
use rug::Rational;

/// Two unsettled runs are joined across at most this multiple of the shorter, or of the longer, and
/// this many octaves: one model of both then costs little more than that of one.
const JOIN_SHORTER: f64 = 16.0;
const JOIN_LONGER: f64 = 0.125;
const JOIN_OCTAVES: f64 = 0.25;

/// One end of the interval that is swept.
#[derive(Clone, Copy, Debug)]
pub struct Limit {
    /// Bounds on its logarithm, wide enough to cover the error in a mark's too.
    pub below: f64,
    pub above: f64,
    /// The true sign there, which may be 0.
    pub sign: i8,
}

impl Limit {
    pub fn zero(sign: i8) -> Limit {
        Limit {
            below: f64::NEG_INFINITY,
            above: f64::NEG_INFINITY,
            sign,
        }
    }

    pub fn infinity(sign: i8) -> Limit {
        Limit {
            below: f64::INFINITY,
            above: f64::INFINITY,
            sign,
        }
    }

    /// The point top / bottom. Neither is negative, and at most one is 0.
    pub fn ratio(top: &Rational, bottom: &Rational, sign: i8) -> Limit {
        if top.is_zero() {
            return Limit::zero(sign);
        } else if bottom.is_zero() {
            return Limit::infinity(sign);
        }
        let (top, bottom) = (log2_rational(top), log2_rational(bottom));
        let (log, slack) = (top - bottom, 1e-9 + 1e-15 * (top.abs() + bottom.abs()));
        Limit {
            below: log - slack,
            above: log + slack,
            sign,
        }
    }
}

/// An open interval with exactly one root, a simple one, or one that doubles cannot settle.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    /// `None` is the limit of the sweep on that side.
    pub ends: [Option<Mark>; 2],
    pub signs: [i8; 2],
    pub settled: bool,
    /// Near its root.
    pub guess: Option<Mark>,
}

impl Run {
    /// The logarithms of its ends, to within a mark's error, or of points just inside.
    pub fn logs(&self, [lo, hi]: [Limit; 2]) -> [f64; 2] {
        let [first, last] = self.ends;
        [
            first.map_or(lo.above, Mark::log2),
            last.map_or(hi.below, Mark::log2),
        ]
    }
}

pub struct Runs {
    pub limits: [Limit; 2],
    bounded: bool,
    start: (Option<Mark>, i8),
    trend: u8,
    guess: Option<Mark>,
    past_limit: bool,
    runs: Vec<Run>,
    /// The place in `runs` of the last unsettled one.
    last_open: Option<usize>,
}

impl Runs {
    pub fn new(limits: [Limit; 2]) -> Runs {
        Runs {
            limits,
            bounded: limits[0].above.is_finite() || limits[1].below.is_finite(),
            start: (None, limits[0].sign),
            trend: trend::NO_ROOT,
            guess: None,
            past_limit: false,
            runs: Vec::new(),
            last_open: None,
        }
    }

    /// Adds the next cell. There is no root between it and the one before.
    pub fn cell(&mut self, ends: [Mark; 2], signs: [i8; 2], trend: u8, guess: Option<Mark>) {
        self.point(ends[0], signs[0]);
        if !self.past_limit {
            self.trend |= trend;
            self.guess = guess.or(self.guess);
        }
        self.point(ends[1], signs[1]);
    }

    pub fn finish(mut self) -> Vec<Run> {
        self.close(None, self.limits[1].sign);
        self.runs
    }

    fn point(&mut self, mark: Mark, sign: i8) {
        if mark.is_extreme() || self.past_limit {
            return;
        }
        let [lo, hi] = self.limits;
        // The octave alone usually shows that the mark is far from both limits.
        let is_clear = |octave: f64| lo.above + 2.0 < octave && octave + 2.0 < hi.below;
        if self.bounded && !is_clear(mark.split().1 as f64) {
            let log = mark.log2();
            if log < lo.below {
                self.trend = trend::NO_ROOT;
            }
            self.past_limit = log > hi.above;
            if log <= lo.above || log >= hi.below {
                return;
            }
        }
        if sign != 0 {
            self.close(Some(mark), sign);
        }
    }

    fn close(&mut self, end: Option<Mark>, sign: i8) {
        let (start, start_sign) = std::mem::replace(&mut self.start, (end, sign));
        let settled = std::mem::take(&mut self.trend) != trend::UNKNOWN;
        let run = Run {
            ends: [start, end],
            signs: [start_sign, sign],
            settled,
            guess: self.guess.take(),
        };
        if !settled {
            self.push_open(run);
        } else if start_sign * sign < 0 {
            self.runs.push(run);
        }
    }

    /// Where doubles only just fail, they fail at many roots in a row. Those are cheaper as one run.
    fn push_open(&mut self, mut run: Run) {
        let logs = |run: &Run| {
            let limits = [self.limits[0].below, self.limits[1].above];
            [0, 1].map(|side| run.ends[side].map_or(limits[side], Mark::log2))
        };
        if let Some(at) = self.last_open {
            let last = self.runs[at];
            let ([a, b], [c, d]) = (logs(&last), logs(&run));
            let near = (JOIN_SHORTER * (b - a).min(d - c)).max(JOIN_LONGER * (b - a).max(d - c));
            if c - b <= near.min(JOIN_OCTAVES) {
                (run.ends[0], run.signs[0]) = (last.ends[0], last.signs[0]);
                self.runs.truncate(at);
            }
        }
        self.last_open = Some(self.runs.len());
        self.runs.push(run);
    }
}
