//! Greatest common divisors and quotients over a prime field, in nearly linear time.
//!
//! The quotients of Euclid's algorithm whose degrees add up to k depend only on the top 2k + 1
//! terms, so half of them can be found from half of those (Knuth and Schönhage's half-gcd).

use super::Field;
use super::transform::{Spectrum, Transform};
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::Isa;

/// Below this length, the vector loop of Euclid's algorithm is quicker than transforms.
const LONG: usize = 1500;
/// The most degrees that are taken off by that loop within the recursion.
const LEAF: usize = 127;
/// With no more terms than this in a factor, a product is taken term by term.
const FEW_TERMS: usize = 8;
/// The most bytes that the transforms of a step hold, for each term.
const BYTES_A_TERM: usize = 192;

type Poly = Vec<u64>;
/// Each row (u, v) stands for the remainder u·a + v·b, up to a constant.
type Matrix = [[Poly; 2]; 2];

impl Field {
    /// A greatest common divisor, not monic.
    pub fn gcd(self, isa: Isa, a: &[u64], b: &[u64], meter: &Meter) -> Result<Poly> {
        let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
        let [a, b] = match self.transform(isa, a.len(), b.len(), meter)? {
            Some(transform) => {
                let [a, b] = transform.shorten(a.into(), b.into())?;
                self.remainders(isa, &a, &b, 1, meter)?
            }
            None => self.remainders(isa, a, b, 1, meter)?,
        };
        Ok(if b.is_empty() { a } else { b })
    }

    /// The quotient of a by b, whose degree is no greater.
    pub fn quotient(self, isa: Isa, a: &[u64], b: &[u64], meter: &Meter) -> Result<Poly> {
        match self.transform(isa, a.len(), b.len().min(a.len() - b.len()), meter)? {
            Some(transform) => transform.quotient(a, b),
            None => Ok(self.long_division(isa, a, b, meter)?.0),
        }
    }

    /// About as many limb operations as take the time of [`Field::gcd`] on dense input.
    pub fn gcd_work(len: usize) -> usize {
        (len * len / 4).min(8 * len * (len.ilog2() as usize).pow(2))
    }

    fn transform(
        self,
        isa: Isa,
        len: usize,
        shorter: usize,
        meter: &Meter,
    ) -> Result<Option<Transform<'_>>> {
        if shorter < LONG {
            meter.reserve(32 * len)?;
            return Ok(None);
        }
        meter.reserve(BYTES_A_TERM * len)?;
        Ok(Transform::new(self, isa, 2 * len, meter))
    }
}

impl Transform<'_> {
    /// Two remainders in a row, the second short.
    fn shorten(&self, mut a: Poly, mut b: Poly) -> Result<[Poly; 2]> {
        while b.len() >= LONG {
            let rest = self.divide(&a, &b)?.1;
            (a, b) = (b, rest);
            // One less than a power of two, so that no transform is half empty.
            let reach = (1 << (a.len().ilog2() - 1)) - 1;
            if b.len() >= LONG && b.len() + reach >= a.len() {
                [a, b] = self.apply(&self.steps(&a, &b, reach)?, &a, &b)?;
            }
        }
        Ok([a, b])
    }

    /// The steps from a and a shorter b whose quotients' degrees add up to at most `reach`. Each
    /// call halves that.
    fn steps(&self, a: &[u64], b: &[u64], reach: usize) -> Result<Matrix> {
        if b.is_empty() || b.len() + reach < a.len() {
            return Ok([[vec![1], vec![]], [vec![], vec![1]]]);
        }
        let len = 2 * reach + 1;
        let top = |p: &[u64]| {
            let padding = vec![0; len.saturating_sub(a.len())];
            [&padding, &p[a.len().saturating_sub(len)..]].concat()
        };
        let (a, b) = (top(a), top(b));
        if reach <= LEAF {
            return self.leaf(&a, &b, reach);
        }
        let first = self.steps(&a, &b, reach / 2)?;
        let [c, d] = self.apply(&first, &a, &b)?;
        if d.len() <= reach {
            return Ok(first);
        }
        let (quotient, rest) = self.divide(&c, &d)?;
        let second = self.steps(&d, &rest, d.len() - 1 - reach)?;

        let size = Transform::size(reach + 1);
        let rows = self.spectra(&second, size)?;
        let mut product = Matrix::default();
        for j in 0..2 {
            let next = self.less_product(&first[0][j], &quotient, &first[1][j])?;
            let column = [
                self.rotations(&first[1][j], size)?,
                self.rotations(&next, size)?,
            ];
            for (to, row) in product.iter_mut().zip(rows.chunks(2)) {
                to[j] = self.dot(&[(&row[0], &column[0]), (&row[1], &column[1])])?;
            }
        }
        Ok(product)
    }

    /// The rows ride below a and b as low terms, which no quotient reads.
    fn leaf(&self, a: &[u64], b: &[u64], reach: usize) -> Result<Matrix> {
        let room = reach + 1;
        let [a, b] = [(a, 0), (b, room)].map(|(p, one)| {
            let mut packed = vec![0; 2 * room];
            packed[one] = 1;
            packed.extend_from_slice(p);
            packed
        });
        let stop = 2 * room + reach;
        let rows = self.field.remainders(self.isa, &a, &b, stop, self.meter)?;
        Ok(rows.map(|mut row| {
            row.resize(2 * room, 0);
            [0, room].map(|from| trimmed(row[from..from + room].into()))
        }))
    }

    /// The two remainders, which are no longer than a.
    fn apply(&self, matrix: &Matrix, a: &[u64], b: &[u64]) -> Result<[Poly; 2]> {
        let size = Transform::size(a.len());
        self.meter.reserve(BYTES_A_TERM * a.len())?;
        let (a, b) = (self.rotations(a, size)?, self.rotations(b, size)?);
        let row = |[u, v]: &[Poly; 2]| {
            self.dot(&[
                (&self.spectrum(u, size)?, &a),
                (&self.spectrum(v, size)?, &b),
            ])
        };
        Ok([row(&matrix[0])?, row(&matrix[1])?])
    }

    fn spectra(&self, matrix: &Matrix, size: usize) -> Result<Vec<Spectrum>> {
        let entries = matrix.iter().flatten();
        entries.map(|p| self.spectrum(p, size)).collect()
    }

    /// The quotient and the remainder.
    fn divide(&self, a: &[u64], b: &[u64]) -> Result<(Poly, Poly)> {
        if b.len().min(a.len() - b.len()) < LONG {
            return self.field.long_division(self.isa, a, b, self.meter);
        }
        let quotient = self.quotient(a, b)?;
        let rest = self.less_product(a, &quotient, b)?;
        Ok((quotient, rest))
    }

    /// From the top, as a power series: Newton's steps invert b.
    fn quotient(&self, a: &[u64], b: &[u64]) -> Result<Poly> {
        let len = a.len() - b.len() + 1;
        let [a, b] = [a, b].map(|p| p.iter().rev().take(len).copied().collect::<Poly>());
        let mut inverse = vec![self.field.mul(1, self.field.divider(b[0]))];
        for halvings in (0..len.next_power_of_two().ilog2()).rev() {
            let (known, next) = (inverse.len(), len.div_ceil(1 << halvings));
            let mut excess = self.product(&b[..next.min(b.len())], &inverse)?;
            excess.resize(next, 0);
            inverse.extend(self.less_product(&[], &excess[known..], &inverse)?);
            inverse.resize(next, 0);
        }
        let mut quotient = self.product(&a, &inverse)?;
        quotient.resize(len, 0);
        quotient.reverse();
        Ok(quotient)
    }

    /// c − a·b.
    fn less_product(&self, c: &[u64], a: &[u64], b: &[u64]) -> Result<Poly> {
        let mut out = self.product(a, b)?;
        out.resize(out.len().max(c.len()), 0);
        for (x, c) in out.iter_mut().zip(c.iter().chain(std::iter::repeat(&0))) {
            *x = self.field.subtract(*c, *x);
        }
        Ok(trimmed(out))
    }

    fn product(&self, a: &[u64], b: &[u64]) -> Result<Poly> {
        let (field, len) = (self.field, (a.len() + b.len()).saturating_sub(1));
        self.meter.reserve(BYTES_A_TERM / 2 * len)?;
        if a.len() > FEW_TERMS {
            let size = Transform::size(len);
            return self.dot(&[(&self.spectrum(a, size)?, &self.rotations(b, size)?)]);
        }
        self.meter.tick(a.len() * b.len())?;
        let mut out = vec![0; len];
        for (i, &a) in a.iter().enumerate() {
            let factor = field.multiplier(a);
            for (x, &b) in out[i..].iter_mut().zip(b) {
                *x = field.normal(*x + field.mul(b, factor));
            }
        }
        Ok(out)
    }
}

fn trimmed(mut p: Poly) -> Poly {
    while p.pop_if(|c| *c == 0).is_some() {}
    p
}
