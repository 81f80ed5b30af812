//! Brown's modular greatest common divisor, with its cofactors.

use super::basic::{divide_exactly, make_primitive};
use super::crt::Moduli;
use super::short_gcd::{Split, short_gcd};
use super::{bits, copy, integer_gcd, max_bits};
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::Isa;
use crate::kernel::modular::{Field, PRIME_BITS};
use rug::Integer;

/// The greatest common divisor of two nonzero polynomials.
///
/// Modulo a prime that divides neither leading coefficient the divisor's degree can only rise, so
/// the primes of least degree are kept. Even those may all be unlucky: the answer stands only once
/// it is proved to divide both inputs, and a common divisor of that degree is the greatest.
pub fn gcd(a: &[Integer], b: &[Integer], meter: &Meter) -> Result<Split> {
    if let Some(split) = short_gcd(a, b, meter)? {
        return Ok(split);
    }
    let lead = integer_gcd(&a[a.len() - 1], &b[b.len() - 1], meter)?;
    let input_bits = bits(&lead) + max_bits(a).max(max_bits(b));
    let mut primes = Field::all();
    let mut images = Images::default();
    // One prime shows most coprime pairs to be so.
    let mut count = 1;
    loop {
        let fields = primes.by_ref().take(count);
        let fields = fields.map(|field| meter.tick(4096).map(|()| field));
        images.add(&fields.collect::<Result<Vec<_>>>()?, [a, b], &lead, meter)?;
        if images.common_len() == 1 {
            return Ok(Split {
                common: vec![Integer::from(1)],
                cofactors: [copy(a, meter)?, copy(b, meter)?],
            });
        }
        if let Some(split) = images.lift(input_bits, meter)? {
            return Ok(split);
        }
        let wanted = (input_bits + input_bits / 16 + 32) / (PRIME_BITS - 1);
        let held = images.fields.len();
        count = wanted.saturating_sub(held).max(held / 2 + 1);
    }
}

/// Modulo each prime: `lead` times the monic divisor, then each input over the monic divisor.
#[derive(Default)]
struct Images {
    fields: Vec<Field>,
    polys: Vec<[Vec<u64>; 3]>,
}

impl Images {
    fn common_len(&self) -> usize {
        self.polys.first().map_or(usize::MAX, |[h, ..]| h.len())
    }

    fn add(
        &mut self,
        fields: &[Field],
        [a, b]: [&[Integer]; 2],
        lead: &Integer,
        meter: &Meter,
    ) -> Result<()> {
        let moduli = Moduli::new(fields, meter)?;
        let rows = a.len() + b.len() + 1;
        meter.reserve(16 * (rows + 16) * fields.len())?;
        let mut table = Vec::with_capacity(rows * fields.len());
        for c in a.iter().chain(b).chain([lead]) {
            moduli.reduce(c, &mut table, meter)?;
        }
        let isa = Isa::current();
        for (k, &field) in fields.iter().enumerate() {
            meter.tick(8 * rows + 1024)?;
            let column: Vec<_> = table[k..].iter().step_by(fields.len()).copied().collect();
            let (a, b) = column[..rows - 1].split_at(a.len());
            if a.last() == Some(&0) || b.last() == Some(&0) {
                continue;
            }
            let mut common = field.gcd(isa, a, b, meter)?;
            if common.len() > self.common_len() {
                continue;
            }
            if common.len() < self.common_len() {
                *self = Images::default();
            }
            let monic = field.divider(common[common.len() - 1]);
            field.scale(&mut common, monic);
            let a = field.quotient(isa, a, &common, meter)?;
            let b = field.quotient(isa, b, &common, meter)?;
            field.scale(&mut common, field.multiplier(column[rows - 1]));
            self.fields.push(field);
            self.polys.push([common, a, b]);
            if self.common_len() == 1 {
                break;
            }
        }
        Ok(())
    }

    /// The answer, if the primes so far prove it. With h and c lifted, h·c ≡ lead·input modulo
    /// their product, and the two are equal if both are less than half of it in size.
    fn lift(&self, input_bits: usize, meter: &Meter) -> Result<Option<Split>> {
        if self.fields.len() * PRIME_BITS < input_bits + 2 {
            return Ok(None);
        }
        let moduli = Moduli::new(&self.fields, meter)?;
        let weights = moduli.weights(meter)?;
        let lifted = |which: usize| -> Result<Vec<Integer>> {
            let len = self.polys[0][which].len();
            meter.reserve(len * (4 * self.fields.len() + 40))?;
            let residues = |i| self.polys.iter().map(move |polys| polys[which][i]);
            (0..len)
                .map(|i| moduli.lift(residues(i), &weights, meter))
                .collect()
        };
        let (mut common, mut cofactors) = (lifted(0)?, [lifted(1)?, lifted(2)?]);
        let cofactor_bits = max_bits(&cofactors[0]).max(max_bits(&cofactors[1]));
        let product_bits = max_bits(&common) + cofactor_bits + common.len().ilog2() as usize + 1;
        if product_bits.max(input_bits) + 2 > bits(&moduli.product) {
            return Ok(None);
        }
        make_primitive(&mut common, meter)?;
        for cofactor in &mut cofactors {
            divide_exactly(cofactor, &common[common.len() - 1], meter)?;
        }
        Ok(Some(Split { common, cofactors }))
    }
}
