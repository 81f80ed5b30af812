//! The roots of many polynomials of one length: a row in each vector lane, then singly those that
//! the lanes did not prove.

use super::doubles::{Window, by_isolation};
use crate::control::{Meter, drain};
use crate::error::Result;
use crate::isolate::{Algorithm, Query};
use crate::kernel::Isa;
use crate::poly;
use crate::small::solve::{BLOCK, Column, block};
use crate::small::{Coefficient, MAX_LEN, Solution};
use rug::Integer;

/// The coefficients in one task: some hundreds of microseconds of work.
const TASK: usize = 1 << 13;
/// Fewer rows than this are quicker one by one.
const FEW: usize = 8;

/// A machine number that a row may hold.
pub trait Machine: Coefficient + Copy + Sync {
    /// Integers with the same roots.
    fn integers(row: &[Self], meter: &Meter) -> Result<Vec<Integer>>;
}

impl Machine for f64 {
    fn integers(row: &[f64], meter: &Meter) -> Result<Vec<Integer>> {
        poly::from_doubles(row, meter)
    }
}

impl Machine for i64 {
    fn integers(row: &[i64], meter: &Meter) -> Result<Vec<Integer>> {
        meter.reserve(48 * row.len())?;
        Ok(row.iter().map(|&c| c.into()).collect())
    }
}

/// Fills `len − 1` places of `out` for each row of `len` finite coefficients, not all zero, with
/// its roots and then NaN. `len` is at least 2.
pub fn many<C: Machine>(
    rows: &[C],
    len: usize,
    query: &Query,
    out: &mut [f64],
    meter: &Meter,
) -> Result<()> {
    let batch = Batch {
        len,
        query,
        window: Window::new(&query.range, meter)?,
        isa: Isa::current(),
    };
    if rows.len() == len {
        return batch.one(rows, out, meter);
    }
    let total = rows.len() as f64;
    // Halving keeps the list of tasks short, however many rows there are.
    drain::<_, ()>(
        vec![(rows, out)],
        query.threads,
        meter,
        |(rows, out), tasks, _, meter| {
            let count = rows.len() / len;
            if rows.len() > TASK && count > 1 {
                let half = if count > 2 * BLOCK {
                    (count / 2).next_multiple_of(BLOCK)
                } else {
                    count / 2
                };
                let (rows, out) = (
                    rows.split_at(half * len),
                    out.split_at_mut(half * (len - 1)),
                );
                tasks.extend([(rows.1, out.1), (rows.0, out.0)]);
                return Ok(());
            }
            meter.stage(0.0, || batch.run(rows, out, meter))?;
            meter.advance(rows.len() as f64 / total);
            Ok(())
        },
    )?;
    Ok(())
}

struct Batch<'a> {
    len: usize,
    query: &'a Query,
    window: Window,
    isa: Isa,
}

impl Batch<'_> {
    fn run<C: Machine>(&self, rows: &[C], out: &mut [f64], meter: &Meter) -> Result<()> {
        let (len, degree) = (self.len, self.len - 1);
        if len > MAX_LEN || rows.len() < FEW * len || self.query.algorithm != Algorithm::Auto {
            let mut pairs = rows.chunks(len).zip(out.chunks_mut(degree));
            return pairs.try_for_each(|(row, out)| self.one(row, out, meter));
        }
        // On the heap, since a caller's stack may be small.
        let mut columns: Vec<Column> = vec![[0.0; BLOCK]; 3 * len];
        let (high, rest) = columns.split_at_mut(len);
        let (low, roots) = rest.split_at_mut(len);
        for (rows, out) in rows.chunks(BLOCK * len).zip(out.chunks_mut(BLOCK * degree)) {
            meter.tick(BLOCK * len * len * 4)?;
            for (i, (high, low)) in high.iter_mut().zip(&mut *low).enumerate() {
                for ((row, high), low) in rows.chunks_exact(len).zip(high).zip(low) {
                    (*high, *low) = row[i].parts(0);
                }
            }
            let proved = block(high, low, &mut roots[..degree], self.isa);
            for (i, column) in roots[..degree].iter().enumerate() {
                for (out, &x) in out.chunks_exact_mut(degree).zip(column) {
                    out[i] = x;
                }
            }
            if proved == u32::MAX && self.window == Window::ALL {
                continue;
            }
            for (lane, (row, out)) in rows.chunks(len).zip(out.chunks_mut(degree)).enumerate() {
                let mut found = [0.0; MAX_LEN];
                let count = out.iter().take_while(|x| !x.is_nan()).count();
                found[..count].copy_from_slice(&out[..count]);
                match (proved >> lane & 1 == 1).then(|| self.window.select(&found[..count])) {
                    Some(Some(roots)) => write(roots, out),
                    _ => self.one(row, out, meter)?,
                }
            }
        }
        Ok(())
    }

    #[inline]
    fn one<C: Machine>(&self, row: &[C], out: &mut [f64], meter: &Meter) -> Result<()> {
        meter.tick(64 * self.len)?;
        let row = &row[..=row.iter().rposition(|c| c.word() != Some(0)).unwrap_or(0)];
        let mut solution = Solution::default();
        if self.query.algorithm == Algorithm::Auto
            && let Some(roots) = solution.find(row, self.isa)
            && let Some(roots) = self.window.select(roots)
        {
            write(roots, out);
        } else {
            write(
                &by_isolation(&C::integers(row, meter)?, self.query, meter)?,
                out,
            );
        }
        Ok(())
    }
}

fn write(roots: &[f64], out: &mut [f64]) {
    for (i, place) in out.iter_mut().enumerate() {
        *place = roots.get(i).copied().unwrap_or(f64::NAN);
    }
}
