//! The powers of an argument in one unit and in digits, so that a block of short coefficients is
//! multiplied by them in vectors, and exactly.

use super::fixed::Fixed;
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::Isa;
use crate::kernel::digits::{DIGIT_BITS, GROUP, MOST_TERMS, Products, write_digits};
use crate::kernel::lanes::MAX_WIDTH;
use crate::poly::bits;
use rug::Integer;

pub struct Table {
    unit: i64,
    rows: usize,
    /// The columns of the digits of t^d start at `starts[d]`, and end at the next.
    starts: Vec<usize>,
    strips: Vec<[f64; MAX_WIDTH]>,
    /// The digits in a coefficient of the input.
    digits: usize,
}

impl Table {
    /// Each coefficient of a power moves by less than one unit. They are to be multiplied by numbers
    /// of at most `weight_bits`.
    pub fn new(powers: &[Fixed], unit: i64, weight_bits: usize, meter: &Meter) -> Result<Table> {
        assert!(powers.len() <= MOST_TERMS);
        let mut starts = vec![0];
        for d in 0..powers
            .iter()
            .map(|power| power.coeffs.len())
            .max()
            .unwrap_or(0)
        {
            let length =
                |power: &Fixed| Some(bits(power.coeffs.get(d)?) as i64 + power.unit - unit);
            // A floor can lengthen a negative number by a bit.
            let longest = powers.iter().filter_map(length).fold(0, i64::max) + 1;
            starts.push(starts[d] + (longest as usize).div_ceil(DIGIT_BITS));
        }
        let (rows, columns) = (
            powers.len(),
            starts[starts.len() - 1].next_multiple_of(MAX_WIDTH),
        );
        let digits = weight_bits.div_ceil(DIGIT_BITS).next_multiple_of(GROUP);
        meter.reserve(8 * (rows + digits) * (columns + digits))?;
        let mut strips = vec![[0.0; MAX_WIDTH]; rows * columns / MAX_WIDTH];
        for (j, power) in powers.iter().enumerate() {
            meter.tick(8 * columns)?;
            let mut row = vec![0.0; columns];
            for (c, ends) in power.coeffs.iter().zip(starts.windows(2)) {
                let cut = Integer::from(c >> (unit - power.unit) as isize);
                write_digits(&cut, &mut row[ends[0]..ends[1]]);
            }
            for (to, from) in strips[j..].iter_mut().step_by(rows).zip(row.as_chunks().0) {
                *to = *from;
            }
        }
        Ok(Table {
            unit,
            rows,
            starts,
            strips,
            digits,
        })
    }

    /// Adds each coefficient times the power of its index, with one floor for each term of `sum`.
    pub fn add<'a>(
        &self,
        terms: impl Iterator<Item = (usize, &'a Integer)>,
        sum: &mut Fixed,
        meter: &Meter,
    ) -> Result<()> {
        let (digits, columns) = (self.digits, self.strips.len() / self.rows * MAX_WIDTH);
        meter.tick(digits * (self.strips.len() + 4 * self.rows))?;
        let (mut weights, mut sums) = (vec![0.0; self.rows * digits], vec![0.0; digits * columns]);
        for (j, a) in terms {
            write_digits(a, &mut weights[j * digits..][..digits]);
        }
        Isa::current().run(Products {
            weights: &weights,
            digits,
            table: &self.strips,
            rows: self.rows,
            sums: &mut sums,
        });
        for (total, ends) in sum.coeffs.iter_mut().zip(self.starts.windows(2)) {
            let mut places = vec![0; digits + ends[1] - ends[0]];
            for (i, row) in sums.chunks_exact(columns).enumerate() {
                for (place, &part) in places[i..].iter_mut().zip(&row[ends[0]..ends[1]]) {
                    *place += part as i64;
                }
            }
            let from_the_top = |sum: Integer, place: i64| (sum << DIGIT_BITS) + place;
            let room = Integer::with_capacity(DIGIT_BITS * places.len() + 128);
            *total += places.into_iter().rev().fold(room, from_the_top)
                >> (sum.unit - self.unit) as isize;
        }
        Ok(())
    }
}
