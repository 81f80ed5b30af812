//! The floating-point stage: one pass along the positive axis, in doubles with proved errors.
//!
//! At any x only a window of terms matters. The axis is cut into pieces on which that window is a
//! polynomial of degree 15 to within a known error, so a pass costs little more than reading the
//! coefficients, however high the degree. What cancellation hides from doubles is handed on.

mod chunks;
mod mirror;
pub mod patch;
mod runs;

pub use mirror::Mirror;
pub use runs::{Limit, Run};

use crate::approx::{Mark, Terms};
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::Isa;
use crate::kernel::bernstein::{Cell, DEPTH, ORDER, Pending, Subdivide, trend};
use mirror::Look;
use patch::{Patch, Piece, WIDEST, Window};
use runs::Runs;

/// How far below the largest term a window reaches, before an allowance for the degree: enough
/// where little cancels, and all that a double has.
const ROUGH_BITS: i64 = 17;
const FINE_BITS: i64 = 52;
/// With a window's terms times a piece's relative radius below this, 16 Taylor terms lose little.
const NARROW: f64 = 8.0;
/// A piece's mantissa has at most this many bits and one, so that a cell's fits a word.
const PIECE_BITS: u32 = 28;
/// Where the values are this many times smaller than the terms, the next piece is not tried roughly.
const FAINT: f64 = 1024.0;

/// The runs between the limits that hold, or may hold, a root, in order. Roots are `guessed` at
/// on request. The `mirror` is new, or was recorded on the reflected terms.
pub fn sweep(
    terms: &Terms,
    limits: [Limit; 2],
    guessed: bool,
    mirror: &mut Mirror,
    isa: Isa,
    meter: &Meter,
) -> Result<Vec<Run>> {
    let mut runs = Runs::new(limits);
    if terms.radii().is_empty() && terms.variations(2) < 2 {
        // By Descartes' rule there is at most one root, as on a monotone cell.
        let (lo, hi) = (terms.sign(0), terms.sign(terms.degree));
        runs.cell([Mark::ZERO, Mark::INFINITY], [lo, hi], trend::RISING, None);
        return Ok(runs.finish());
    }
    let (stack, cells) = (Vec::new(), Vec::with_capacity(16));
    let mut sweep = Sweep {
        terms,
        isa,
        guessed,
        mirror,
        runs,
        effort: Effort::Rough,
        stack,
        cells,
    };
    let from = sweep.end(false);
    sweep.pass_on(0, from, false);
    let to = sweep.end(true);
    if from < -to {
        let last = std::mem::take(&mut sweep.cells);
        sweep.octaves(from, -to, meter)?;
        sweep.cells = last;
    }
    sweep.pass_on(0, to, true);
    Ok(sweep.runs.finish())
}

/// How hard to look at the next piece. It follows what the last one was like.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Effort {
    /// Little cancellation: wide pieces and short windows.
    Rough,
    /// All the accuracy that doubles have.
    Fine,
    /// Only rounding noise: wide pieces, to find where that ends.
    Blind,
}

struct Sweep<'a> {
    terms: &'a Terms,
    isa: Isa,
    guessed: bool,
    mirror: &'a mut Mirror,
    runs: Runs,
    effort: Effort,
    stack: Vec<Pending>,
    cells: Vec<Cell>,
}

impl Sweep<'_> {
    /// Finds cells for x, or with `high` for 1/x, from 0 to a power of two, at most 1, and returns
    /// its exponent.
    fn end(&mut self, high: bool) -> i64 {
        let (hull, [lo, hi]) = (&self.terms.hull, self.runs.limits);
        let (last_vertex, limit) = match high {
            true => (hull.vertices.len() - 1, -hi.above),
            false => (0, lo.below),
        };
        let mut octave = 0;
        loop {
            let vertex = hull.peak(if high {
                0.5 - octave as f64
            } else {
                octave as f64 - 0.5
            });
            let (from, to) = match hull.rule(vertex) {
                (from, to) if high => (-to, from.saturating_neg()),
                rule => rule,
            };
            let leads = from < octave && octave <= to;
            if (octave as f64) < limit {
                self.cells.clear();
                return octave;
            } else if leads && vertex == last_vertex {
                self.one_cell(self.terms.sign(hull.vertices[vertex].index));
                return octave;
            }
            if let Some(patch) = Patch::at_end(self.terms, high, octave) {
                self.subdivide(&patch);
                if self.is_settled() {
                    self.guess(&patch);
                    return octave;
                }
            }
            octave = if leads { from } else { octave - 1 };
        }
    }

    /// Sweeps 2^from..2^to.
    fn octaves(&mut self, from: i64, to: i64, meter: &Meter) -> Result<()> {
        let (hull, [lo, hi]) = (&self.terms.hull, self.runs.limits);
        let mut octave = from;
        let mut pieces = Vec::with_capacity(32);
        while octave < to {
            let vertex = hull.peak(octave as f64 + 0.5);
            let (start, end) = hull.rule(vertex);
            if start <= octave && octave < end {
                let sign = self.terms.sign(hull.vertices[vertex].index);
                let ends = [octave, end.min(to)].map(Mark::power_of_two);
                self.runs.cell(ends, [sign; 2], trend_of(sign), None);
                octave = end;
                continue;
            }
            pieces.push(Piece {
                mantissa: 1,
                exponent: octave,
            });
            let is_inside =
                lo.above + 1e-6 < octave as f64 && (octave + 1) as f64 + 1e-6 < hi.below;
            while let Some(piece) = pieces.pop() {
                let outside = !is_inside && (piece.log2(2) < lo.below || piece.log2(0) > hi.above);
                if outside {
                    continue;
                } else if self.piece(piece, meter)? {
                    self.pass_on(piece.mantissa, piece.exponent, false);
                } else {
                    let (twice, exponent) = (2 * piece.mantissa, piece.exponent - 1);
                    pieces.extend([twice + 1, twice].map(|mantissa| Piece { mantissa, exponent }));
                }
            }
            octave += 1;
        }
        Ok(())
    }

    /// Finds the cells of a piece, or returns false if its halves would do better.
    fn piece(&mut self, piece: Piece, meter: &Meter) -> Result<bool> {
        let narrowest = piece.mantissa >> PIECE_BITS > 0;
        loop {
            let patch = match self.look(piece, meter)? {
                Look::TooWide => return Ok(false),
                Look::Term(index) => {
                    self.one_cell(self.terms.sign(index));
                    return Ok(true);
                }
                Look::Patch(patch) => patch,
            };
            let rough = self.effort == Effort::Rough;
            if !rough && patch.coeffs[..3].iter().all(|c| c.abs() < patch.floor) {
                self.effort = Effort::Blind;
                self.one_cell(0);
                return Ok(true);
            } else if self.effort == Effort::Blind {
                self.effort = Effort::Fine;
                continue;
            }
            let signal = self.subdivide(&patch) / ORDER as f64;
            if self.is_settled() {
                let faint = FAINT * signal < patch.size && !rough;
                self.effort = if faint { Effort::Fine } else { Effort::Rough };
                self.guess(&patch);
                return Ok(true);
            } else if !rough {
                let is_final = narrowest || patch.value_error < 3.0 * patch.floor;
                if is_final {
                    self.guess(&patch);
                }
                return Ok(is_final);
            }
            self.effort = Effort::Fine;
        }
    }

    #[inline]
    fn look(&mut self, piece: Piece, meter: &Meter) -> Result<Look> {
        if let Some(look) = self.mirror.recall(piece, self.effort) {
            return Ok(look);
        }
        let degree_bits = i64::from(self.terms.degree.ilog2());
        let (bits, widest) = match self.effort {
            Effort::Rough => (
                ROUGH_BITS + 3 * degree_bits / 2,
                NARROW + degree_bits as f64,
            ),
            Effort::Fine => (FINE_BITS + degree_bits / 2, NARROW),
            Effort::Blind => (FINE_BITS + degree_bits / 2, WIDEST),
        };
        let window = Window::new(self.terms, piece, bits);
        meter.tick(256 + 4 * window.terms())?;
        let look = if window.terms() as f64 * piece.rho() > widest {
            Look::TooWide
        } else if window.terms() == 1 {
            Look::Term(window.first)
        } else {
            let rough = self.effort == Effort::Rough;
            Look::Patch(Patch::on(self.terms, piece, window, rough, self.isa))
        };
        self.mirror.record(piece, self.effort, &look);
        Ok(look)
    }

    fn guess(&mut self, patch: &Patch) {
        for cell in self.cells.iter_mut().filter(|_| self.guessed) {
            // Where an end has no sign, the root may be there.
            if matches!(cell.trend, trend::RISING | trend::FALLING) {
                cell.guess = patch.root_between(cell.ends);
            }
        }
    }

    fn subdivide(&mut self, patch: &Patch) -> f64 {
        self.isa.run(Subdivide {
            basis: patch.basis,
            coeffs: &patch.coeffs,
            value_error: patch.value_error,
            slope_error: patch.slope_error,
            stack: &mut self.stack,
            cells: &mut self.cells,
        })
    }

    fn is_settled(&self) -> bool {
        self.cells.iter().all(|cell| cell.trend != trend::UNKNOWN)
    }

    /// The whole patch has this sign, or with 0 nothing is known.
    fn one_cell(&mut self, sign: i8) {
        self.cells.clear();
        self.cells.push(Cell {
            ends: [0, 1 << DEPTH],
            signs: [sign; 2],
            trend: trend_of(sign),
            guess: None,
        });
    }

    /// Hands on the cells, whose t stands for (start + t) × 2^exponent, or for its reciprocal.
    fn pass_on(&mut self, start: u64, exponent: i64, reciprocal: bool) {
        let exponent = exponent - i64::from(DEPTH);
        let mark = |t: u64| Mark::new((start << DEPTH) + t, exponent, reciprocal);
        if !reciprocal {
            for cell in &self.cells {
                self.runs.cell(
                    cell.ends.map(mark),
                    cell.signs,
                    cell.trend,
                    cell.guess.map(mark),
                );
            }
            return;
        }
        for &Cell {
            ends: [a, b],
            signs: [left, right],
            trend,
            guess,
        } in self.cells.iter().rev()
        {
            let mirrored = [
                trend::NO_ROOT,
                trend::FALLING,
                trend::RISING,
                trend::UNKNOWN,
            ];
            self.runs.cell(
                [b, a].map(mark),
                [right, left],
                mirrored[usize::from(trend)],
                guess.map(mark),
            );
        }
    }
}

fn trend_of(sign: i8) -> u8 {
    if sign == 0 {
        trend::UNKNOWN
    } else {
        trend::NO_ROOT
    }
}
