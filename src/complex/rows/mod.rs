//! Short polynomials straight to doubles, one in each lane. It hands back what it cannot prove.
//!
//! A row whose roots are not all proved is tried again about one of those that were not. There
//! little cancels, however close that root's neighbours are.

mod block;
mod guess;
mod shift;

use super::number::Complex;
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::Isa;
use block::Blocks;

/// The most coefficients in a row.
pub const MAX_LEN: usize = 33;
/// A row is handed back after more tries than this in a row have proved no new root.
const BARREN: u8 = 1;

/// Fills a slice with a row's coefficients, each exactly the sum of a number and a rest of at most
/// 2^-52 of it, part by part.
pub type Source<'a> = &'a (dyn Fn(usize, &mut [[Complex; 2]]) + Sync);

/// A try at a row.
#[derive(Clone, Copy)]
struct Job {
    row: usize,
    /// The multiplicity of the root 0, and the degree without it.
    zeros: u8,
    degree: u8,
    /// The number of roots that are proved. They begin the row's output.
    found: u8,
    barren: u8,
    /// NaN on the first try.
    origin: Complex,
}

/// Gives each row of `len` coefficients, which are finite and not all 0, its `len − 1` places of
/// `out`: the roots in order, and then NaN. Returns the rows for which it could not.
pub fn solve(source: Source, len: usize, out: &mut [Complex], meter: &Meter) -> Result<Vec<usize>> {
    let rows = out.len() / (len - 1);
    meter.reserve(3 * rows * size_of::<Job>() + 1024 * len)?;
    let mut coeffs = [[Complex::ZERO; 2]; MAX_LEN];
    let mut jobs = Vec::with_capacity(rows);
    for (row, out) in out.chunks_exact_mut(len - 1).enumerate() {
        source(row, &mut coeffs[..len]);
        let is_present = |c: &[Complex; 2]| c[0] != Complex::ZERO;
        let zeros = coeffs[..len].iter().position(is_present).unwrap_or(0);
        let degree = coeffs[zeros..len].iter().rposition(is_present).unwrap_or(0);
        let job = Job {
            row,
            zeros: zeros as u8,
            degree: degree as u8,
            found: 0,
            barren: 0,
            origin: Complex::NAN,
        };
        match degree {
            0 => job.finish(out),
            _ => jobs.push(job),
        }
    }
    let mut failed = Vec::new();
    while !jobs.is_empty() {
        meter.tick(32 * jobs.len() * len * len)?;
        jobs.sort_unstable_by_key(|job| job.degree);
        let mut again = Vec::new();
        for jobs in jobs.chunk_by(|a, b| a.degree == b.degree) {
            Isa::current().run(Blocks {
                jobs,
                source,
                coeffs: &mut coeffs[..len],
                out,
                again: &mut again,
            });
        }
        failed.extend((again.extract_if(.., |job| job.barren > BARREN)).map(|job| job.row));
        jobs = again;
    }
    Ok(failed)
}

impl Job {
    /// Puts the root 0 among the others, which are in order, and pads them.
    #[inline]
    fn finish(&self, out: &mut [Complex]) {
        let (zeros, degree) = (usize::from(self.zeros), usize::from(self.degree));
        if zeros > 0 {
            let before = out[..degree].partition_point(|z| z.order(&Complex::ZERO).is_lt());
            out.copy_within(before..degree, before + zeros);
            out[before..before + zeros].fill(Complex::ZERO);
        }
        out[zeros + degree..].fill(Complex::NAN);
    }

    /// Adds the roots of a try that did not prove them all, and returns the next try if one is needed.
    #[inline(never)]
    fn merge(mut self, roots: &[(Complex, bool)], out: &mut [Complex]) -> Option<Job> {
        let mut found = usize::from(self.found);
        // Rounding is a function of the root, so those that differ here are distinct.
        for &(z, is_proved) in roots {
            if is_proved && !out[..found].contains(&z) {
                out[found] = z;
                found += 1;
            }
        }
        if found == roots.len() {
            out[..found].sort_unstable_by(Complex::order);
            self.finish(out);
            return None;
        }
        self.barren = if found > usize::from(self.found) {
            0
        } else {
            self.barren + 1
        };
        self.found = found as u8;
        let strangeness = |z: &Complex| {
            let distances = out[..found].iter().map(|&known| (*z - known).norm());
            distances.fold(z.norm(), f64::min) / z.norm()
        };
        let open = roots.iter().filter(|root| !root.1).map(|root| root.0);
        let open = open.filter(|z| z.norm().is_normal());
        match open.max_by(|a, b| strangeness(a).total_cmp(&strangeness(b))) {
            // Not the root itself, for a proof is relative to its distance from the origin.
            Some(z) => self.origin = z * Complex::new(1.0 + 6e-10, 8e-10),
            None => self.barren = u8::MAX,
        }
        Some(self)
    }
}
