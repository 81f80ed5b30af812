//! Greatest common divisors and squarefree parts over the Gaussian integers.
//!
//! Modulo a prime that is 1 modulo 4, i has two values. The images under both give the two parts.

use super::Gaussian;
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::Isa;
use crate::kernel::modular::{Field, PRIME_BITS};
use crate::poly::{self, Moduli, bits};
use rug::Integer;

/// `None` if p has no repeated root. Otherwise coprime squarefree factors, with their multiplicities.
pub fn squarefree(p: &Gaussian, meter: &Meter) -> Result<Option<Vec<(Gaussian<'static>, usize)>>> {
    if let Some(p) = p.real() {
        let real = |(f, multiplicity)| (Gaussian::owning(f, Vec::new()), multiplicity);
        let factors = poly::squarefree(p, meter)?;
        return Ok(factors.map(|factors| factors.into_iter().map(real).collect()));
    } else if p.degree() < 2 {
        return Ok(None);
    }
    let Some([mut repeated, mut rest, _]) = split(p, &p.derivative(meter)?, meter)? else {
        return Ok(None);
    };
    // `rest` has each root of this multiplicity or more once, and `repeated` what is left of them.
    let mut factors = Vec::new();
    for multiplicity in 1.. {
        let Some([more, factor, left]) = split(&rest, &repeated, meter)? else {
            factors.push((rest, multiplicity));
            break;
        };
        if factor.degree() > 0 {
            factors.push((factor, multiplicity));
        }
        (rest, repeated) = (more, left);
    }
    Ok(Some(factors))
}

/// The greatest common divisor, and a and b over it, each up to a constant; `None` if it is 1.
pub fn split(a: &Gaussian, b: &Gaussian, meter: &Meter) -> Result<Option<[Gaussian<'static>; 3]>> {
    if a.degree() == 0 || b.degree() == 0 {
        return Ok(None);
    } else if let (Some(a), Some(b)) = (a.real(), b.real()) {
        let poly::Split { common, cofactors } = poly::gcd(a, b, meter)?;
        let [a, b] = cofactors;
        let real = |p| Gaussian::owning(p, Vec::new());
        return Ok((common.len() > 1).then(|| [common, a, b].map(real)));
    }
    let (a, b) = (a.normal(meter)?, b.normal(meter)?);
    let leads = [&a, &b].map(|p| p.coefficient(p.degree())[0]);
    let lead = poly::integer_gcd(leads[0], leads[1], meter)?;
    let input_bits = bits(&lead) + a.max_bits().max(b.max_bits());
    let mut primes = Field::all().filter(|field| field.prime() % 4 == 1);
    let mut images = Images::default();
    // One prime shows most coprime pairs to be so.
    let mut count = 1;
    loop {
        let fields = primes.by_ref().take(count);
        let fields = fields.map(|field| meter.tick(4096).map(|()| field));
        images.add(&fields.collect::<Result<Vec<_>>>()?, [&a, &b], &lead, meter)?;
        if images.common_len() == 1 {
            return Ok(None);
        } else if let Some([common, a, b]) = images.lift(input_bits, meter)? {
            return Ok(Some([
                common.normal(meter)?,
                a.normal(meter)?,
                b.normal(meter)?,
            ]));
        }
        let held = images.fields.len();
        count = (input_bits / (PRIME_BITS - 1) + 2)
            .saturating_sub(held)
            .max(held / 2 + 1);
    }
}

/// Modulo each prime of the least degree so far: `lead` times the monic divisor, then each input
/// over the monic divisor. A coefficient is its real and imaginary part.
#[derive(Default)]
struct Images {
    fields: Vec<Field>,
    polys: Vec<[Vec<[u64; 2]>; 3]>,
}

impl Images {
    fn common_len(&self) -> usize {
        self.polys.first().map_or(usize::MAX, |[h, ..]| h.len())
    }

    fn add(
        &mut self,
        fields: &[Field],
        inputs: [&Gaussian; 2],
        lead: &Integer,
        meter: &Meter,
    ) -> Result<()> {
        let moduli = Moduli::new(fields, meter)?;
        let rows = 2 * (inputs[0].terms() + inputs[1].terms());
        meter.reserve(16 * (rows + 16) * (fields.len() + 4))?;
        let mut table = Vec::with_capacity((rows + 1) * fields.len());
        for p in inputs {
            p.charge(meter)?;
            for part in (0..p.terms()).flat_map(|k| p.coefficient(k)) {
                moduli.reduce(part, &mut table, meter)?;
            }
        }
        moduli.reduce(lead, &mut table, meter)?;
        for (k, &field) in fields.iter().enumerate() {
            meter.tick(32 * rows + 1024)?;
            let column: Vec<_> = table[k..].iter().step_by(fields.len()).copied().collect();
            let Some(image) = image(field, &column, inputs[0].terms(), meter)? else {
                continue;
            };
            if image[0].len() < self.common_len() {
                *self = Images::default();
            }
            if image[0].len() <= self.common_len() {
                self.fields.push(field);
                self.polys.push(image);
            }
        }
        Ok(())
    }

    /// The answer, if the primes so far prove it. With h and c lifted, h·c ≡ lead·input modulo
    /// their product, and the two are equal if every part of both is less than half of it in size.
    fn lift(&self, input_bits: usize, meter: &Meter) -> Result<Option<[Gaussian<'static>; 3]>> {
        if self.fields.len() * PRIME_BITS < input_bits + 2 {
            return Ok(None);
        }
        let moduli = Moduli::new(&self.fields, meter)?;
        let weights = moduli.weights(meter)?;
        let lifted = |which: usize| -> Result<Gaussian<'static>> {
            let len = self.polys[0][which].len();
            meter.reserve(len * (8 * self.fields.len() + 80))?;
            let part = |part: usize| -> Result<Vec<Integer>> {
                let residues = |k: usize| self.polys.iter().map(move |p| p[which][k][part]);
                (0..len)
                    .map(|k| moduli.lift(residues(k), &weights, meter))
                    .collect()
            };
            Ok(Gaussian::owning(part(0)?, part(1)?))
        };
        let [common, a, b] = [lifted(0)?, lifted(1)?, lifted(2)?];
        let sum_bits = common.terms().ilog2() as usize + 2;
        let product_bits = common.max_bits() + a.max_bits().max(b.max_bits()) + sum_bits;
        let is_proved = product_bits.max(input_bits) + 2 <= bits(&moduli.product);
        Ok(is_proved.then_some([common, a, b]))
    }
}

/// `residues` has both parts of each coefficient of a, of `len` terms, then of b, and then the lead.
/// `None` if the prime is plainly unlucky.
fn image(
    field: Field,
    residues: &[u64],
    len: usize,
    meter: &Meter,
) -> Result<Option<[Vec<[u64; 2]>; 3]>> {
    let (isa, unit) = (Isa::current(), imaginary_unit(field));
    let (pairs, lead) = (residues.as_chunks::<2>().0, residues[residues.len() - 1]);
    let add = |x, y| field.subtract(x, field.negate(y));
    let mut sides = Vec::with_capacity(2);
    for i in [unit, field.negate(unit)].map(|i| field.multiplier(i)) {
        let joined: Vec<_> = (pairs.iter().map(|&[re, im]| add(re, field.mul(im, i)))).collect();
        let (a, b) = joined.split_at(len);
        if a.last() == Some(&0) || b.last() == Some(&0) {
            return Ok(None);
        }
        let mut common = field.gcd(isa, a, b, meter)?;
        let monic = field.divider(common[common.len() - 1]);
        field.scale(&mut common, monic);
        let a = field.quotient(isa, a, &common, meter)?;
        let b = field.quotient(isa, b, &common, meter)?;
        field.scale(&mut common, field.multiplier(lead));
        sides.push([common, a, b]);
    }
    let (half, half_over_i) = (field.divider(2), field.divider(add(unit, unit)));
    let parts = |(&x, &y)| {
        [
            field.mul(add(x, y), half),
            field.mul(field.subtract(x, y), half_over_i),
        ]
    };
    let joined = |which: usize| sides[0][which].iter().zip(&sides[1][which]).map(parts);
    Ok((sides[0][0].len() == sides[1][0].len()).then(|| [0, 1, 2].map(|k| joined(k).collect())))
}

/// A square root of −1, modulo a prime that is 1 modulo 4.
fn imaginary_unit(field: Field) -> u64 {
    let prime = u64::from(field.prime());
    let quarter = prime / 4;
    let power = |base: u64| {
        let step = |x: u64, bit| x * x % prime * base.pow((quarter >> bit & 1) as u32) % prime;
        (0..=quarter.ilog2()).rev().fold(1, step)
    };
    let mut candidates = (2..prime).map(power);
    candidates.find(|x| x * x % prime == prime - 1).unwrap_or(0)
}
