//! Splits a short polynomial with repeated factors, in machine words. Floats or one prime guess the
//! common factor, and exact division proves it.

use super::MAX_LEN;

/// A Mersenne prime, so that reducing is a shift and an addition.
const PRIME: u64 = (1 << 61) - 1;
/// A difference this much smaller than its operands is taken for 0. Euclid's steps lose some bits each.
const CANCELLED: f64 = 1.0 / (1 << 22) as f64;

pub type Words = [i64; MAX_LEN];

/// Writes a multiple of what is likely gcd(p, p′), and returns its length, unless it is constant.
pub type Guess = fn(p: &[i64], slope: &[i64], gcd: &mut Words) -> Option<usize>;

/// Writes p / g to `distinct` and g to `common`, for a g that divides p and p′, and returns the
/// length of g, which is at least 2. So p / g has every root of p.
#[inline(always)]
pub fn split(p: &[i64], guess: Guess, distinct: &mut Words, common: &mut Words) -> Option<usize> {
    let slope = &mut [0; MAX_LEN][..p.len() - 1];
    for (i, c) in slope.iter_mut().enumerate() {
        *c = p[i + 1].checked_mul(i as i64 + 1)?;
    }
    let len = guess(p, slope, common)?;
    let common = &mut common[..len];
    let lead = Some(common[len - 1].unsigned_abs()).filter(|&lead| lead != 0)?;
    let content = common.iter().fold(lead, |g, c| gcd(c.unsigned_abs(), g));
    for c in &mut *common {
        *c /= i64::try_from(content).ok()?;
    }
    divide(slope, common, distinct)?;
    divide(p, common, distinct).map(|()| len)
}

/// Cheap enough to try on every polynomial, but it needs bits to spare.
#[inline(always)]
pub fn by_floats(p: &[i64], slope: &[i64], gcd: &mut Words) -> Option<usize> {
    let eliminate = |a: &mut [f64], b: &[f64]| {
        let (shift, top) = (a.len() - b.len(), a.len() - 1);
        let quotient = a[top] / b[b.len() - 1];
        for (c, d) in a[shift..top].iter_mut().zip(b) {
            let rest = *c - quotient * d;
            *c = if rest.abs() < CANCELLED * c.abs() {
                0.0
            } else {
                rest
            };
        }
    };
    euclid(
        p,
        slope,
        gcd,
        |c| c as f64,
        eliminate,
        |last, gcd| {
            let scale = p[p.len() - 1] as f64 / last[last.len() - 1];
            for (word, c) in gcd.iter_mut().zip(last) {
                *word = (c * scale + 0.5f64.copysign(c * scale)) as i64;
            }
        },
    )
}

#[inline(always)]
pub fn by_residues(p: &[i64], slope: &[i64], gcd: &mut Words) -> Option<usize> {
    let residue = |c: i64| c.rem_euclid(PRIME as i64) as u64;
    let eliminate = |a: &mut [u64], b: &[u64]| {
        let (shift, top) = (a.len() - b.len(), PRIME - a[a.len() - 1]);
        for (i, c) in a.iter_mut().enumerate() {
            let under = i.checked_sub(shift).map_or(0, |j| b[j]);
            *c = reduce(wide(*c, b[b.len() - 1]) + wide(under, top));
        }
    };
    euclid(p, slope, gcd, residue, eliminate, |last, gcd| {
        let scale = reduce(wide(residue(p[p.len() - 1]), inverse(last[last.len() - 1])));
        for (word, &c) in gcd.iter_mut().zip(last) {
            let c = reduce(wide(c, scale));
            *word = c as i64 - if c > PRIME / 2 { PRIME as i64 } else { 0 };
        }
    })
}

/// `eliminate` cancels the top of its first argument, and `lift` makes integers of the last remainder.
#[inline(always)]
fn euclid<T: Copy + Default + PartialEq>(
    p: &[i64],
    slope: &[i64],
    gcd: &mut Words,
    convert: impl Fn(i64) -> T,
    eliminate: impl Fn(&mut [T], &[T]),
    lift: impl Fn(&[T], &mut Words),
) -> Option<usize> {
    let [a, b] = &mut [[T::default(); MAX_LEN]; 2];
    let (mut a, mut b) = (&mut a[..p.len()], &mut b[..slope.len()]);
    a.iter_mut().zip(p).for_each(|(to, &c)| *to = convert(c));
    b.iter_mut()
        .zip(slope)
        .for_each(|(to, &c)| *to = convert(c));
    while b.len() > 1 {
        while a.len() >= b.len() {
            eliminate(a, b);
            let top = a[..a.len() - 1].iter().rposition(|&c| c != T::default());
            a = &mut a[..top.map_or(0, |top| top + 1)];
        }
        if a.is_empty() {
            lift(b, gcd);
            return Some(b.len());
        }
        (a, b) = (b, a);
    }
    None
}

/// `None` if there is a remainder, or a word overflows.
fn divide(p: &[i64], divisor: &[i64], quotient: &mut Words) -> Option<()> {
    let (degree, len) = (divisor.len() - 1, p.len() + 1 - divisor.len());
    for i in (0..p.len()).rev() {
        let mut rest = p[i];
        for j in (i + 1).saturating_sub(degree)..len.min(i + 1) {
            rest = rest.checked_sub(quotient[j].checked_mul(divisor[i - j])?)?;
        }
        if let Some(j) = i.checked_sub(degree) {
            quotient[j] = rest.checked_div(divisor[degree])?;
            rest %= divisor[degree];
        }
        (rest == 0).then_some(())?;
    }
    Some(())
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
