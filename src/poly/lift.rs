//! The squarefree decomposition over the integers, from its images modulo primes
//! (proofs: "Repeated factors").
//!
//! Only as many primes are taken as the factors need. Where all but the longest are short, they
//! alone are lifted, and the longest is what they leave.

use super::basic::{at_ones, make_primitive};
use super::crt::Moduli;
use super::power::{exact_root, power};
use super::quotient::short_quotient;
use super::yun::{Image, decompose, repeated_part};
use super::{bits, integer_gcd, limbs, multiply};
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::modular::Field;
use rug::Integer;

/// A polynomial and its multiplicity.
pub type Factor = (Vec<Integer>, usize);

/// Lifted coefficients are tried once they are this much shorter than the primes' product.
const SLACK_BITS: usize = 6;
/// The most residues that are held at once before their images are made.
const TABLE: usize = 1 << 20;

/// The factors of a primitive p with a positive leading coefficient. `first` is its image modulo
/// [`Field::FIRST`], if that keeps its degree.
pub(super) fn factors(p: &[Integer], first: Option<Image>, meter: &Meter) -> Result<Vec<Factor>> {
    let n = p.len() - 1;
    // A repeated factor's leading coefficient divides both.
    let leads = [p[n].clone(), integer_gcd(&p[n], &p[n - 1], meter)?];
    let mut images = Images::default();
    images.offer(Field::FIRST, first);
    let mut primes = Field::all().skip(1);
    loop {
        if let Some(factors) = images.lift(p, &leads, meter)? {
            return Ok(factors);
        }
        let mut wanted = images.fields.len() / 4 + 1;
        while wanted > 0 {
            let fields = primes.by_ref().take(wanted.min(TABLE / n + 1));
            let fields = fields.map(|field| meter.tick(4096).map(|()| field));
            let fields = fields.collect::<Result<Vec<_>>>()?;
            images.add(p, &fields, meter)?;
            wanted -= fields.len();
        }
    }
}

/// Those with the most distinct roots so far. Modulo a prime, roots can only merge.
#[derive(Default)]
struct Images {
    fields: Vec<Field>,
    images: Vec<Image>,
}

impl Images {
    fn add(&mut self, p: &[Integer], fields: &[Field], meter: &Meter) -> Result<()> {
        let moduli = Moduli::new(fields, meter)?;
        meter.reserve(8 * p.len() * (fields.len() + 2))?;
        let mut table = Vec::with_capacity(p.len() * fields.len());
        for c in p {
            moduli.reduce(c, &mut table, meter)?;
        }
        for (k, &field) in fields.iter().enumerate() {
            meter.tick(4 * p.len())?;
            let residues: Vec<_> = table[k..].iter().step_by(fields.len()).copied().collect();
            if residues.last() != Some(&0) {
                let repeated = repeated_part(&residues, field, meter)?;
                self.offer(field, Some(decompose(&residues, &repeated, field, meter)?));
            }
        }
        Ok(())
    }

    fn offer(&mut self, field: Field, image: Option<Image>) {
        let Some(image) = image else { return };
        let roots = |image: &Image| image.iter().map(|(f, _)| f.len() - 1).sum::<usize>();
        let shape = |image: &Image| image.iter().map(|(f, m)| (f.len(), *m)).collect::<Vec<_>>();
        match self.images.first() {
            Some(held) if roots(&image) > roots(held) => *self = Images::default(),
            Some(held) if shape(&image) != shape(held) => return,
            _ => {}
        }
        self.fields.push(field);
        self.images.push(image);
    }

    /// The factors, if these primes suffice to guess them. Their product is checked to be p.
    fn lift(
        &self,
        p: &[Integer],
        leads: &[Integer; 2],
        meter: &Meter,
    ) -> Result<Option<Vec<Factor>>> {
        let Some(shape) = self.images.first() else {
            return Ok(None);
        };
        let moduli = Moduli::new(&self.fields, meter)?;
        let weights = moduli.weights(meter)?;
        meter.tick(p.iter().map(limbs).sum())?;
        let values = at_ones(p);
        let lifted = |which: usize| {
            let m = shape[which].1;
            let f = self.lift_one(
                which,
                &leads[usize::from(m > 1)],
                (&moduli, &weights),
                meter,
            )?;
            // A wrong guess is mostly refuted by its values, before its power is expanded.
            let divides = |f: &Vec<Integer>| {
                let mut pairs = at_ones(f).into_iter().zip(&values);
                pairs.all(|(ours, all)| {
                    all.is_zero() || m * bits(&ours).saturating_sub(1) < bits(all)
                })
            };
            Ok(f.filter(divides))
        };
        let longest = (0..shape.len())
            .max_by_key(|&i| shape[i].0.len())
            .unwrap_or(0);
        let (mut factors, mut others) = (Vec::new(), vec![Integer::from(1)]);
        for which in (0..shape.len()).filter(|&which| which != longest) {
            let Some(f) = lifted(which)? else {
                return Ok(None);
            };
            factors.push((f, shape[which].1));
        }
        for (f, m) in &factors {
            others = multiply(&others, &power(f, *m, meter)?, meter)?;
        }

        let m = shape[longest].1;
        let mut last = match short_quotient(p, &others, meter)? {
            Some(rest) if m > 1 => exact_root(&rest, m, meter)?,
            rest => rest,
        };
        if last.is_none()
            && let Some(f) = lifted(longest)?
            && multiply(&power(&f, m, meter)?, &others, meter)? == p
        {
            last = Some(f);
        }
        Ok(last.map(|f| {
            factors.insert(longest, (f, m));
            factors
        }))
    }

    /// The primitive part of `lead` times one monic factor, if that looks complete.
    fn lift_one(
        &self,
        which: usize,
        lead: &Integer,
        (moduli, weights): (&Moduli, &[u64]),
        meter: &Meter,
    ) -> Result<Option<Vec<Integer>>> {
        let mut scaled = Vec::with_capacity(weights.len());
        moduli.reduce(lead, &mut scaled, meter)?;
        for ((scale, &weight), field) in scaled.iter_mut().zip(weights).zip(&self.fields) {
            *scale = field.multiplier(field.mul(*scale, weight));
        }
        let len = self.images[0][which].0.len();
        meter.reserve(len * (4 * self.fields.len() + 56))?;
        let mut f = Vec::with_capacity(len);
        for i in 0..len {
            let residues = self.images.iter().map(|image| image[which].0[i]);
            f.push(moduli.lift(residues, &scaled, meter)?);
            if bits(&f[i]) + SLACK_BITS > bits(&moduli.product) {
                return Ok(None);
            }
        }
        make_primitive(&mut f, meter)?;
        Ok(Some(f))
    }
}
