//! A polynomial that its host knows exactly, and what the host has said of it.

use super::enclosures::Enclosures;
use crate::algebraic::{Cache, FIRST_BITS, HOST_BITS, precisions, sign_at};
use crate::approx::bits;
use crate::control::Meter;
use crate::error::{Error, Result, decided};
use rug::{Integer, Rational};
use std::cmp::Ordering;
use std::sync::Arc;

/// Gives the least and greatest value of each coefficient, to about so many bits.
pub type Oracle = Box<dyn Fn(u64, &Meter) -> Result<Vec<[Rational; 2]>> + Send + Sync>;

/// Tells polynomials apart: equal names are the same polynomial.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Name {
    pub host: usize,
    pub data: usize,
}

/// What a host answers with polynomials.
#[derive(Clone, Copy)]
pub enum Question<'a> {
    /// Squarefree factors, which need not be coprime, with their multiplicities.
    Factors,
    /// A multiple with rational coefficients.
    Norm,
    Gcd(&'a [Integer]),
    /// The gcd with another polynomial of the same host.
    GcdWith(Name),
}

/// What only the host knows of one polynomial. It may decline all but `enclose`.
pub trait Host: Send + Sync {
    /// As an [`Oracle`].
    fn enclose(&self, bits: u64, meter: &Meter) -> Result<Vec<[Rational; 2]>>;

    /// Whether it proves this coefficient to be 0.
    fn is_zero(&self, _index: usize, _meter: &Meter) -> Result<bool> {
        Ok(false)
    }

    fn answer(&self, _: Question, _: &Meter) -> Result<Vec<(Box<dyn Host>, usize)>> {
        Ok(Vec::new())
    }

    fn name(&self) -> Option<Name> {
        None
    }
}

impl Host for Oracle {
    fn enclose(&self, bits: u64, meter: &Meter) -> Result<Vec<[Rational; 2]>> {
        self(bits, meter)
    }
}

/// Polynomials, each with a multiplicity.
type Factors = Vec<(Arc<Hosted>, usize)>;

pub struct Hosted {
    host: Box<dyn Host>,
    /// The most bits to ask for, beyond those of an answer.
    pub(crate) limit: u64,
    /// The host gave it as an answer, so it is not split further.
    is_answer: bool,
    first: Cache<Arc<Enclosures>>,
    /// The coefficients that the host has proved to be 0.
    zeros: Cache<Vec<usize>>,
    factors: Cache<Factors>,
    norm: Cache<Factors>,
}

impl Hosted {
    pub fn new(host: Box<dyn Host>, limit: u64) -> Hosted {
        Hosted {
            host,
            limit,
            is_answer: false,
            first: Cache::new(),
            zeros: Cache::new(),
            factors: Cache::new(),
            norm: Cache::new(),
        }
    }

    pub fn name(&self) -> Option<Name> {
        self.host.name()
    }

    /// The bits from which the host's exact arithmetic is worth its cost.
    pub(crate) fn host_bits(&self) -> u64 {
        self.limit.min(HOST_BITS)
    }

    /// A box of about `bits` bits, within `earlier`.
    pub(crate) fn enclose(
        &self,
        bits: u64,
        earlier: Option<&Enclosures>,
        meter: &Meter,
    ) -> Result<Arc<Enclosures>> {
        let is_first = bits == self.limit.min(FIRST_BITS) && earlier.is_none();
        if let Some(first) = self.first.get().filter(|_| is_first) {
            return Ok(Arc::clone(&first));
        }
        let mut ends = self.host.enclose(bits, meter)?;
        if bits >= self.host_bits() {
            for &i in self.proved_zeros(&ends, meter)?.iter() {
                ends[i] = Default::default();
            }
        }
        let coeffs = Arc::new(Enclosures::tightened(ends, earlier, meter)?);
        if is_first {
            self.first.put(Arc::clone(&coeffs));
        }
        Ok(coeffs)
    }

    pub(crate) fn coarse(&self, meter: &Meter) -> Result<Arc<Enclosures>> {
        self.enclose(self.limit.min(FIRST_BITS), None, meter)
    }

    fn proved_zeros(&self, ends: &[[Rational; 2]], meter: &Meter) -> Result<Arc<Vec<usize>>> {
        if let Some(zeros) = self.zeros.get() {
            return Ok(zeros);
        }
        meter.reserve(2 * ends.len() * size_of::<usize>())?;
        let mut zeros = Vec::new();
        for (i, [lo, hi]) in ends.iter().enumerate() {
            if lo.cmp0() < hi.cmp0() && self.host.is_zero(i, meter)? {
                zeros.push(i);
            }
        }
        Ok(self.zeros.put(zeros))
    }

    /// What `answer` first says of ever narrower boxes, which have `wanted` bits and more.
    pub fn narrowing<T>(
        &self,
        wanted: u64,
        meter: &Meter,
        answer: impl Fn(&Enclosures) -> Result<T>,
    ) -> Result<T> {
        for bits in precisions(self.limit) {
            match answer(&*self.enclose(wanted + bits, None, meter)?) {
                Err(Error::Undecided) => {}
                result => return result,
            }
        }
        Err(Error::Undecided)
    }

    /// The host's arithmetic may divide by a coefficient, so it is first asked which are 0.
    fn ask(&self, question: Question, meter: &Meter) -> Result<Factors> {
        if self.zeros.get().is_none() {
            self.enclose(self.host_bits(), None, meter)?;
        }
        let answers = self.host.answer(question, meter)?;
        meter.reserve(2 * answers.len() * size_of::<Hosted>())?;
        let own = |(host, multiplicity)| {
            let answer = Hosted {
                is_answer: true,
                ..Hosted::new(host, self.limit)
            };
            (Arc::new(answer), multiplicity)
        };
        Ok(answers.into_iter().map(own).collect())
    }

    fn ask_once(
        &self,
        question: Question,
        cache: &Cache<Factors>,
        meter: &Meter,
    ) -> Result<Arc<Factors>> {
        match cache.get() {
            Some(answer) => Ok(answer),
            None => Ok(cache.put(self.ask(question, meter)?)),
        }
    }

    /// The host's factors; or, for want of those, the polynomial itself.
    pub(crate) fn factors(self: &Arc<Self>, meter: &Meter) -> Result<Arc<Factors>> {
        if !self.is_answer {
            let factors = self.ask_once(Question::Factors, &self.factors, meter)?;
            if !factors.is_empty() {
                return Ok(factors);
            }
        }
        Ok(Arc::new(vec![(Arc::clone(self), 1)]))
    }

    /// An integer polynomial that this one divides, if that is known.
    pub(super) fn norm(&self, meter: &Meter) -> Result<Option<Vec<Integer>>> {
        if let Some(p) = self.coarse(meter)?.integers(meter)? {
            return Ok(Some(p));
        }
        let answer = self.ask_once(Question::Norm, &self.norm, meter)?;
        let integers = |norm: &Hosted| {
            norm.coarse(meter)?
                .integers(meter)?
                .ok_or(Error::BadEnclosure)
        };
        answer.first().map(|(norm, _)| integers(norm)).transpose()
    }

    /// Whether it has a root in common with q between the ends, if its host gives their gcd. One of
    /// the two has at most one root there, a simple one, and at each end one of them has none.
    pub(super) fn shares_root(
        &self,
        q: &[Integer],
        ends: [&Rational; 2],
        meter: &Meter,
    ) -> Result<Option<bool>> {
        self.gcd_has_root(Question::Gcd(q), ends, meter)
    }

    /// The same for two hosted polynomials, of which either may give the gcd.
    pub(super) fn shares_root_with(
        &self,
        other: &Hosted,
        ends: [&Rational; 2],
        meter: &Meter,
    ) -> Result<Option<bool>> {
        let names = self.name().zip(other.name());
        let Some((ours, theirs)) = names.filter(|(a, b)| a.host == b.host) else {
            return Ok(None);
        };
        if ours == theirs {
            return self.changes_sign(ends, meter);
        } else if other.zeros.get().is_none() {
            other.enclose(other.host_bits(), None, meter)?;
        }
        match self.gcd_has_root(Question::GcdWith(theirs), ends, meter)? {
            None => other.gcd_has_root(Question::GcdWith(ours), ends, meter),
            answer => Ok(answer),
        }
    }

    fn gcd_has_root(
        &self,
        gcd: Question,
        ends: [&Rational; 2],
        meter: &Meter,
    ) -> Result<Option<bool>> {
        match self.ask(gcd, meter)?.first() {
            Some((divisor, _)) => divisor.changes_sign(ends, meter),
            None => Ok(None),
        }
    }

    /// Whether its signs differ at two rationals that are not roots, if enclosures show them.
    pub(super) fn changes_sign(&self, ends: [&Rational; 2], meter: &Meter) -> Result<Option<bool>> {
        let signs = |coeffs: &Enclosures| {
            let sign = |x: &Rational| -> Result<Ordering> {
                let at = |upper| match &coeffs.envelope(upper, x.is_negative(), 0, meter)?[..] {
                    [] => Ok(Ordering::Equal),
                    p => sign_at(p, x, meter),
                };
                let (least, greatest) = (at(false)?, at(true)?);
                (least == greatest && least.is_ne())
                    .then_some(least)
                    .ok_or(Error::Undecided)
            };
            Ok(sign(ends[0])? != sign(ends[1])?)
        };
        // The ends may lie as near a root as their length allows.
        let length = bits(ends[0].denom()).max(bits(ends[1].denom()));
        decided(self.narrowing(length as u64, meter, signs))
    }
}
