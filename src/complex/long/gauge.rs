//! Products and sums over the distances from a view's rows to its columns.

use super::view::{Column, Row};
use crate::complex::lanes::{Lanes, gather, round, spill};
use crate::complex::number::{Complex, Wide};
use crate::kernel::Kernel;
use crate::kernel::lanes::{Floats, Words};

/// Sets each row's `product`, times 2^exponent, and its `nearest`.
pub struct Products<'a>(pub &'a [Column], pub i64, pub &'a mut [Row]);

impl Kernel for Products<'_> {
    type Output = ();

    #[inline(always)]
    fn run<F: Floats, W: Words>(self) {
        let Products(columns, exponent, rows) = self;
        let (one, far) = (Lanes::splat(Complex::new(1.0, 0.0)), F::splat(f64::MAX));
        for rows in rows.chunks_mut(F::WIDTH) {
            let z = Lanes::<F>::gather(rows, |row| row.z);
            let own: F = gather(rows, |row| row.index as f64);
            let (mut product, mut octaves) = (one, F::splat(0.0));
            let (mut nearest, mut index) = (far, F::splat(0.0));
            // Four differences stay in range, unless the row is crowded.
            for columns in columns.chunks(4) {
                let mut part = one;
                for column in columns {
                    let (is_own, difference) = (index.equal(own), z.sub(Lanes::splat(column.z)));
                    nearest = nearest.min(F::select(is_own, far, difference.larger()));
                    part = part.mul(Lanes::select(is_own, one, difference));
                    index = index.add(one.re);
                }
                product = product.mul(part);
                let octave = round(product.larger().rough_log2());
                (product, octaves) = (product.scale(octave.neg().exp2()), octaves.add(octave));
            }
            let (products, octaves, nearest) = (product.spill(), spill(octaves), spill(nearest));
            for (i, row) in rows.iter_mut().enumerate() {
                row.nearest = nearest[i];
                if products[i].norm().is_finite() {
                    row.product = Wide::new(products[i], exponent + octaves[i] as i64);
                }
            }
        }
    }
}

/// For each row, Σ (load + share·|row|) / distance over the other columns, with each distance
/// taken as its larger part.
pub struct Loads<'a> {
    /// A position and a load.
    pub columns: &'a [(Complex, f64)],
    pub share: f64,
    pub rows: &'a [Row],
    pub sums: &'a mut [f64],
}

impl Kernel for Loads<'_> {
    type Output = ();

    #[inline(always)]
    fn run<F: Floats, W: Words>(self) {
        for (rows, sums) in self
            .rows
            .chunks(F::WIDTH)
            .zip(self.sums.chunks_mut(F::WIDTH))
        {
            let z = Lanes::<F>::gather(rows, |row| row.z);
            let own: F = gather(rows, |row| row.index as f64);
            let (extra, zero) = (z.span().times(self.share), F::splat(0.0));
            let (mut sum, mut index) = (zero, zero);
            for &(column, load) in self.columns {
                let term = (extra.add(F::splat(load))).div(z.sub(Lanes::splat(column)).larger());
                sum = sum.add(F::select(index.equal(own), zero, term));
                index = index.add(F::splat(1.0));
            }
            sums.copy_from_slice(&spill(sum)[..sums.len()]);
        }
    }
}
