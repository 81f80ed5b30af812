//! Polynomials to test on.

use super::naive::{Poly, linear, multiply, poly, power, product, substitute};
use super::rng::Rng;
use rootbound::isolate::Range;
use rug::{Integer, Rational};

/// The n-th of p₀ = 1, p₁ = `first`, p_(k+1) = (a·x + b)·p_k − c·p_(k−1), with `step(k)` = [a, b, c].
fn recurrence(n: usize, first: &[i64], mut step: impl FnMut(i64) -> [i64; 3]) -> Poly {
    let (mut p, mut next) = (poly(&[1]), poly(first));
    for k in 1..=n as i64 {
        let [a, b, c] = step(k);
        let mut after = multiply(&next, &poly(&[b, a]));
        after.iter_mut().zip(&p).for_each(|(x, y)| *x -= y * c);
        (p, next) = (next, after);
    }
    p
}

pub fn laguerre(n: usize) -> Poly {
    recurrence(n, &[1, -1], |k| [-1, 2 * k + 1, k * k])
}

pub fn chebyshev(n: usize) -> Poly {
    recurrence(n, &[0, 1], |_| [2, 0, 1])
}

pub fn hermite(n: usize) -> Poly {
    recurrence(n, &[0, 2], |k| [2, 0, 2 * k])
}

pub fn legendre(n: usize) -> Poly {
    recurrence(n, &[0, 1], |k| [2 * k + 1, 0, k * k])
}

/// The characteristic polynomial of a random symmetric tridiagonal matrix: n simple real roots.
pub fn jacobi(rng: &mut Rng, n: usize) -> Poly {
    recurrence(n, &[rng.below(199) as i64 - 99, 1], |_| {
        [
            1,
            rng.below(199) as i64 - 99,
            (50 + rng.below(50) as i64).pow(2),
        ]
    })
}

pub fn wilkinson(n: usize) -> Poly {
    product((1..=n as i64).map(|k| poly(&[-k, 1])))
}

/// x^n − 2(a·x − 1)², for n ≥ 3: two roots very near 1/a.
pub fn mignotte(n: usize, a: impl Into<Integer>) -> Poly {
    pinched(n, a.into(), 2)
}

/// x^n − 2(a·x − 1)^m, for n > m.
pub fn pinched(n: usize, a: Integer, m: usize) -> Poly {
    let mut p = multiply(&power(&[Integer::from(-1), a], m), &poly(&[-2]));
    p.resize(n, Integer::new());
    p.push(Integer::from(1));
    p
}

/// x^n − ((2^bits − 1)·x² − 1)², for n ≥ 5: close pairs around irrational points.
pub fn irrational_cluster(n: usize, bits: u32) -> Poly {
    let inner = [(-1).into(), Integer::new(), (Integer::from(1) << bits) - 1];
    let mut p = multiply(&power(&inner, 2), &poly(&[-1]));
    p.resize(n, Integer::new());
    p.push(Integer::from(1));
    p
}

pub fn dense(rng: &mut Rng, degree: usize, bits: usize) -> Poly {
    let mut p: Poly = (0..degree).map(|_| rng.integer(bits)).collect();
    p.push(rng.nonzero(bits));
    p
}

/// A polynomial of degree at most `degree` (5 or more), of a random kind that isolators find hard.
pub fn awkward(rng: &mut Rng, degree: usize) -> Poly {
    let n = 1 + rng.below(degree);
    let bits = rng.pick(&[1, 2, 4, 10, 30, 53, 64, 130]);
    let p = match rng.below(9) {
        0 => dense(rng, n - 1, bits),
        // Sparse, with sizes far apart.
        1 => {
            let mut p = dense(rng, n, bits);
            p[..n].iter_mut().for_each(|c| *c *= rng.pick(&[0, 0, 1]));
            p.into_iter()
                .map(|c| c << rng.pick(&[0u32, 0, 40, 300]))
                .collect()
        }
        2 => product((0..n).map(|_| linear(&rng.rational(bits.min(6))))),
        3 => product((0..n).map(|_| linear(&(Rational::from(rng.integer(4)) >> rng.below(5))))),
        4 => product((0..n.div_ceil(6)).map(|_| {
            let (degree, multiplicity) = (1 + rng.below(2), 1 + rng.below(3));
            power(
                &dense(rng, degree, bits.min(30)),
                multiplicity.min(n / degree),
            )
        })),
        5 => mignotte(n.max(3), rng.nonzero(bits.min(30))),
        6 => irrational_cluster(n.max(5), 2 + bits.min(30) as u32),
        // A double root, nudged apart or off the line.
        7 => {
            let double = power(&linear(&rng.rational(4)), 2);
            let rest = dense(rng, n.saturating_sub(2), 4);
            let mut p = multiply(&multiply(&double, &rest), &[Integer::from(1) << (2 * bits)]);
            p[0] += rng.pick(&[-1, 1]);
            p
        }
        _ => rng.pick(&[laguerre, chebyshev, hermite, legendre, wilkinson])(n),
    };
    match rng.below(4) {
        0 => substitute(
            &p,
            &[rng.integer(5), rng.nonzero(5)],
            &[rng.nonzero(5), 0.into()],
        ),
        _ => p,
    }
}

/// A range whose ends are often missing, equal, or where [`awkward`] puts roots.
pub fn range(rng: &mut Rng) -> Range {
    let mut end = || {
        let bits = rng.pick(&[1, 2, 3, 4, 60]);
        (rng.below(4) > 0).then(|| rng.rational(bits) << rng.pick(&[0, 0, 0, 0, -50, 50]))
    };
    let (mut lo, mut hi) = (end(), end());
    if hi.is_some() && lo > hi {
        (lo, hi) = (hi, lo);
    }
    if rng.below(10) == 0 {
        hi.clone_from(&lo);
    }
    let positive = rng.below(5) == 0;
    Range { lo, hi, positive }
}
