//! Between an integer and its residues modulo many primes, in nearly linear time.

use super::{limbs, product_work};
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::modular::{Field, Reducer};
use rug::Integer;

/// The primes in a leaf of the tree, where they are taken one by one.
const LEAF: usize = 32;

/// A product tree. The methods recurse to its height, the logarithm of the number of primes.
pub struct Moduli<'a> {
    fields: &'a [Field],
    pub product: Integer,
    halves: Option<Box<[Moduli<'a>; 2]>>,
    /// In a leaf, for each prime: its reducer, and the product of the others.
    leaves: Vec<(Reducer, Integer)>,
}

impl<'a> Moduli<'a> {
    pub fn new(fields: &'a [Field], meter: &Meter) -> Result<Self> {
        let (product, halves, leaves);
        meter.reserve(512 * fields.len())?;
        meter.tick(product_work(fields.len() / 4, fields.len() / 4))?;
        if fields.len() <= LEAF {
            product = fields.iter().map(|f| f.prime()).product::<Integer>();
            let leaf = |&f: &Field| (Reducer::new(f), Integer::from(&product / f.prime()));
            (halves, leaves) = (None, fields.iter().map(leaf).collect());
        } else {
            let (left, right) = fields.split_at(fields.len() / 2);
            let pair = [Moduli::new(left, meter)?, Moduli::new(right, meter)?];
            product = Integer::from(&pair[0].product * &pair[1].product);
            (halves, leaves) = (Some(Box::new(pair)), Vec::new());
        }
        Ok(Moduli {
            fields,
            product,
            halves,
            leaves,
        })
    }

    /// Appends x modulo each prime.
    pub fn reduce(&self, x: &Integer, out: &mut Vec<u64>, meter: &Meter) -> Result<()> {
        for half in self.halves.iter().flat_map(|pair| &**pair) {
            if limbs(x) <= limbs(&half.product).max(LEAF) {
                half.reduce(x, out, meter)?;
            } else {
                meter.tick(product_work(limbs(x), limbs(&half.product)))?;
                half.reduce(&Integer::from(x % &half.product), out, meter)?;
            }
        }
        out.extend(self.leaves.iter().map(|(reducer, _)| reducer.residue(x)));
        meter.tick(self.leaves.len() * (limbs(x) + 8))
    }

    /// For each prime, the inverse modulo it of the product of the others, as a multiplier.
    pub fn weights(&self, meter: &Meter) -> Result<Vec<u64>> {
        // Modulo one prime, all terms of this sum but one vanish.
        let sum = self.combine(&vec![1; self.fields.len()], meter)?;
        let mut weights = Vec::with_capacity(self.fields.len());
        self.reduce(&sum, &mut weights, meter)?;
        for (weight, field) in weights.iter_mut().zip(self.fields) {
            meter.tick(256)?;
            *weight = field.divider(*weight);
        }
        Ok(weights)
    }

    /// The integer of least size with these residues.
    pub fn lift(
        &self,
        residues: impl Iterator<Item = u64>,
        weights: &[u64],
        meter: &Meter,
    ) -> Result<Integer> {
        let terms = residues.zip(weights).zip(self.fields);
        let terms: Vec<_> = terms.map(|((r, &w), field)| field.mul(r, w)).collect();
        let mut x = self.combine(&terms, meter)? % &self.product;
        if Integer::from(&x << 1u32) > self.product {
            x -= &self.product;
        }
        Ok(x)
    }

    /// Σ terms[i]·product/prime[i].
    fn combine(&self, terms: &[u64], meter: &Meter) -> Result<Integer> {
        let mut sum = Integer::new();
        if let Some([left, right]) = self.halves.as_deref() {
            let (low, high) = terms.split_at(left.fields.len());
            for (half, terms, other) in [(left, low, right), (right, high, left)] {
                sum += &half.combine(terms, meter)? * &other.product;
                meter.tick(product_work(limbs(&half.product), limbs(&other.product)))?;
            }
        }
        for ((_, cofactor), &term) in self.leaves.iter().zip(terms) {
            sum += cofactor * term;
        }
        meter.tick(16 * self.leaves.len())?;
        Ok(sum)
    }
}
