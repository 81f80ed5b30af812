//! The roots of many polynomials of one length: a row in each vector lane, a second try at those
//! that are left, and then singly.

use super::doubles::{Window, of_longer, with_zeros};
use crate::control::{Meter, drain};
use crate::error::Result;
use crate::isolate::{Algorithm, Query};
use crate::kernel::Isa;
use crate::poly;
use crate::small::chain::LONGEST;
use crate::small::solve::{BLOCK, Column, block};
use crate::small::{Coefficient, Counts, MAX_LEN, Rows, Solution, trim};
use rug::Integer;

/// The coefficients in one task: some hundreds of microseconds of work.
const TASK: usize = 1 << 13;
/// Fewer rows than this are quicker one by one.
const FEW: usize = 8;
/// The rows whose failures are gathered for a second try.
const GATHERED: usize = 16 * BLOCK;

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
    let solve = |rows: &[C], out: &mut [f64], meter: &Meter| batch.run(rows, out, meter);
    in_tasks(rows, len, out, query.threads, meter, solve)
}

/// Shares rows of `len` coefficients, and their `len − 1` places each, among threads.
pub fn in_tasks<C: Sync, T: Send>(
    rows: &[C],
    len: usize,
    out: &mut [T],
    threads: usize,
    meter: &Meter,
    solve: impl Fn(&[C], &mut [T], &Meter) -> Result<()> + Sync,
) -> Result<()> {
    let (total, tasks) = (rows.len() as f64, vec![(rows, out)]);
    // Halving keeps the list of tasks short, however many rows there are.
    drain::<_, ()>(tasks, threads, meter, |(rows, out), tasks, _, meter| {
        let count = rows.len() / len;
        if rows.len() > TASK && count > 1 {
            let half = (count / 2).next_multiple_of(if count > 2 * BLOCK { BLOCK } else { 1 });
            let (rows, out) = (
                rows.split_at(half * len),
                out.split_at_mut(half * (len - 1)),
            );
            tasks.extend([(rows.1, out.1), (rows.0, out.0)]);
            return Ok(());
        }
        meter.stage(0.0, || solve(rows, out, meter))?;
        meter.advance(rows.len() as f64 / total);
        Ok(())
    })?;
    Ok(())
}

struct Batch<'a> {
    len: usize,
    query: &'a Query,
    window: Window,
    isa: Isa,
}

/// A row that is yet to be solved, and its place in the output.
type Open<'a, C> = (&'a [C], &'a mut [f64]);

impl Batch<'_> {
    fn run<C: Machine>(&self, rows: &[C], out: &mut [f64], meter: &Meter) -> Result<()> {
        let len = self.len;
        if len > LONGEST || rows.len() < FEW * len || self.query.algorithm != Algorithm::Auto {
            let mut pairs = rows.chunks(len).zip(out.chunks_mut(len - 1));
            return pairs.try_for_each(|(row, out)| self.one(row, out, meter));
        }
        let mut parts = (rows.chunks(GATHERED * len)).zip(out.chunks_mut(GATHERED * (len - 1)));
        parts.try_for_each(|(rows, out)| self.in_lanes(rows, out, meter))
    }

    fn in_lanes<C: Machine>(&self, rows: &[C], out: &mut [f64], meter: &Meter) -> Result<()> {
        let len = self.len;
        let open = match len {
            ..=MAX_LEN => self.first_try(rows, out, meter)?,
            _ => rows.chunks(len).zip(out.chunks_mut(len - 1)).collect(),
        };
        if open.is_empty() {
            return Ok(());
        }
        let is_shorter =
            |(row, _): &Open<C>| (2..len.min(MAX_LEN + 1)).contains(&trim(row).1.len());
        let (shorter, mut open): (_, Vec<_>) = open.into_iter().partition(is_shorter);
        open.extend(self.try_by_length(shorter, Rows::first_try, meter)?);
        let mut rest = self
            .try_by_length(open, Rows::second_try, meter)?
            .into_iter();
        rest.try_for_each(|(row, out)| self.one(row, out, meter))
    }

    /// Solves what plain doubles can prove, and returns the other rows.
    fn first_try<'a, C: Machine>(
        &self,
        rows: &'a [C],
        out: &'a mut [f64],
        meter: &Meter,
    ) -> Result<Vec<Open<'a, C>>> {
        let (len, degree) = (self.len, self.len - 1);
        // On the heap, since a caller's stack may be small.
        let mut columns: Vec<Column> = vec![[0.0; BLOCK]; 3 * len];
        let (high, rest) = columns.split_at_mut(len);
        let (low, roots) = rest.split_at_mut(len);
        let (mut open, mut given_up) = (Vec::new(), false);
        for (rows, out) in rows.chunks(BLOCK * len).zip(out.chunks_mut(BLOCK * degree)) {
            if given_up {
                open.extend(rows.chunks(len).zip(out.chunks_mut(degree)));
                continue;
            }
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
            // The next rows are likely to fare as these did.
            given_up = proved.count_ones() < BLOCK as u32 / 2;
            for (lane, (row, out)) in rows.chunks(len).zip(out.chunks_mut(degree)).enumerate() {
                if proved >> lane & 1 == 0 {
                    open.push((row, out));
                } else if self.window != Window::ALL {
                    self.keep_to_range(row, out, meter)?;
                }
            }
        }
        Ok(open)
    }

    /// Groups rows by their length without the zeros at either end. Returns those left unsolved.
    fn try_by_length<'a, C: Machine>(
        &self,
        mut open: Vec<Open<'a, C>>,
        solve: fn(&Rows, &mut [f64], Isa) -> Counts,
        meter: &Meter,
    ) -> Result<Vec<Open<'a, C>>> {
        let trimmed_len = |(row, _): &Open<C>| trim(row).1.len();
        open.sort_unstable_by_key(trimmed_len);
        let (mut roots, mut unsolved) = (vec![0.0; BLOCK * self.len], Vec::new());
        let alike = open.chunk_by_mut(|a, b| trimmed_len(a) == trimmed_len(b));
        for group in alike.flat_map(|alike| alike.chunks_mut(BLOCK)) {
            let len = trimmed_len(&group[0]);
            meter.tick(group.len() * len * len * 16)?;
            let rows = Rows::new(len, group.iter().map(|(row, _)| trim(row).1));
            let counts = solve(&rows, &mut roots, self.isa);
            for (at, ((row, out), count)) in group.iter_mut().zip(counts).enumerate() {
                let Some(count) = count else {
                    unsolved.push((*row, std::mem::take(out)));
                    continue;
                };
                let roots = &roots[at * (len - 1)..][..count.into()];
                write(with_zeros(roots, trim(row).0), out);
                if self.window != Window::ALL {
                    self.keep_to_range(row, out, meter)?;
                }
            }
        }
        Ok(unsolved)
    }

    /// `out` holds all the row's real roots.
    fn keep_to_range<C: Machine>(&self, row: &[C], out: &mut [f64], meter: &Meter) -> Result<()> {
        let count = out.iter().take_while(|x| !x.is_nan()).count();
        let Some(kept) = self.window.places(&out[..count]) else {
            return self.one(row, out, meter);
        };
        let count = kept.len();
        out.copy_within(kept, 0);
        out[count..].fill(f64::NAN);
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
            write(roots.iter().copied(), out);
        } else {
            let roots = of_longer(&C::integers(row, meter)?, self.query, meter)?;
            write(roots.into_iter(), out);
        }
        Ok(())
    }
}

fn write(mut roots: impl Iterator<Item = f64>, out: &mut [f64]) {
    out.fill_with(|| roots.next().unwrap_or(f64::NAN));
}
