//! Splits a short polynomial with repeated factors, in machine words.

use super::MAX_LEN;

/// A Mersenne prime, so that reducing is a shift and an addition.
const PRIME: u64 = (1 << 61) - 1;

/// A polynomial whose coefficients fit a word, with a leading one that is not zero.
#[derive(Clone, Copy)]
pub struct Words {
    pub coeffs: [i64; MAX_LEN],
    pub len: usize,
}

impl std::ops::Deref for Words {
    type Target = [i64];

    fn deref(&self) -> &[i64] {
        &self.coeffs[..self.len]
    }
}

impl Words {
    fn from_fn(len: usize, mut coefficient: impl FnMut(usize) -> Option<i64>) -> Option<Words> {
        let mut coeffs = [0; MAX_LEN];
        for (i, c) in coeffs[..len].iter_mut().enumerate() {
            *c = coefficient(i)?;
        }
        Some(Words { coeffs, len })
    }

    /// (p / g, g), for a g of positive degree that divides p and p′. So p / g has every root of p.
    /// One prime guesses g, and exact division proves it.
    pub fn split(&self) -> Option<(Words, Words)> {
        let slope = Words::from_fn(self.len - 1, |i| self[i + 1].checked_mul(i as i64 + 1))?;
        let common = self.guess_gcd(&slope)?.primitive()?;
        slope.divided_by(&common)?;
        Some((self.divided_by(&common)?, common))
    }

    /// A multiple of the gcd with `other`, if that is not constant and the prime is large enough.
    fn guess_gcd(&self, other: &Words) -> Option<Words> {
        let residues = |p: &Words| {
            let mut residues = [0; MAX_LEN];
            for (residue, c) in residues.iter_mut().zip(&**p) {
                *residue = c.rem_euclid(PRIME as i64) as u64;
            }
            residues
        };
        let (mut a, mut b) = (residues(self), residues(other));
        let (mut a, mut b) = (&mut a[..self.len], &mut b[..other.len]);
        while b.len() > 1 {
            let lead = b[b.len() - 1];
            while let Some(shift) = a.len().checked_sub(b.len()) {
                let top = PRIME - a[a.len() - 1];
                for (i, c) in a.iter_mut().enumerate() {
                    let under = i.checked_sub(shift).map_or(0, |j| b[j]);
                    *c = reduce(wide(*c, lead) + wide(under, top));
                }
                let len = a.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1);
                a = &mut a[..len];
            }
            if a.is_empty() && b.len() == other.len {
                return Some(*other);
            } else if a.is_empty() {
                let own = self[self.len - 1].rem_euclid(PRIME as i64) as u64;
                let scale = reduce(wide(own, inverse(lead)));
                return Words::from_fn(b.len(), |i| {
                    let c = reduce(wide(b[i], scale));
                    Some(c as i64 - if c > PRIME / 2 { PRIME as i64 } else { 0 })
                });
            }
            (a, b) = (b, a);
        }
        None
    }

    fn primitive(self) -> Option<Words> {
        let lead = Some(self[self.len - 1].unsigned_abs()).filter(|&lead| lead != 0)?;
        let content = self.iter().fold(lead, |g, c| gcd(c.unsigned_abs(), g));
        Words::from_fn(self.len, |i| {
            self[i].checked_div(i64::try_from(content).ok()?)
        })
    }

    /// `None` if there is a remainder, or a word overflows.
    fn divided_by(&self, divisor: &Words) -> Option<Words> {
        let (mut rest, degree) = (self.coeffs, divisor.len - 1);
        let mut quotient = Words {
            coeffs: [0; MAX_LEN],
            len: self.len - degree,
        };
        for shift in (0..quotient.len).rev() {
            let digit = rest[shift + degree].checked_div(divisor[degree])?;
            for (c, d) in rest[shift..].iter_mut().zip(&**divisor) {
                *c = c.checked_sub(digit.checked_mul(*d)?)?;
            }
            quotient.coeffs[shift] = digit;
        }
        rest[..self.len].iter().all(|&c| c == 0).then_some(quotient)
    }
}

fn wide(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

/// Of a number below 2^124.
fn reduce(x: u128) -> u64 {
    let folded = (x as u64 & PRIME) + (x >> 61) as u64;
    let folded = (folded & PRIME) + (folded >> 61);
    folded.min(folded.wrapping_sub(PRIME))
}

fn inverse(x: u64) -> u64 {
    let ([mut a, mut b], [mut s, mut t]) = ([PRIME, x], [0i64, 1]);
    while b > 1 {
        (a, b, s, t) = (b, a % b, t, s - (a / b) as i64 * t);
    }
    t.rem_euclid(PRIME as i64) as u64
}

fn gcd(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}
