//! Polynomials made by composing the structures that have been slow or unmetered before: periodic,
//! sparse of high degree, clustered, repeated, shifted, and with huge and tiny roots.

use super::families::{chebyshev, dense, laguerre, pinched, wilkinson};
use super::naive::{Poly, inflate, poly};
use super::rng::Rng;
use rootbound::control::Meter;
use rootbound::poly;
use rug::ops::Pow;
use rug::{Integer, Rational};

const MOST_TERMS: usize = 25_000;
const MOST_BYTES: usize = 1 << 20;

/// A polynomial, and how it was made.
pub struct Composed {
    pub p: Poly,
    pub recipe: String,
}

/// As an array of `mpz_t`.
pub fn bytes(p: &[Integer]) -> usize {
    p.iter().map(|c| 16 + 8 * poly::limbs(c)).sum()
}

/// The product's own, since the plain twin is too slow at these degrees.
pub fn times(a: &[Integer], b: &[Integer]) -> Poly {
    poly::multiply(a, b, &Meter::unlimited()).unwrap()
}

fn atom(rng: &mut Rng) -> Composed {
    let (long, short) = (rng.pick(&[30, 300, 2001, 20_001]), rng.pick(&[3, 12, 40]));
    let (m, e) = (rng.pick(&[2, 2, 3, 7]), rng.pick(&[1u32, 20, 300, 3000]));
    let three = Integer::from(3).pow(e);
    let (p, recipe) = match rng.below(11) {
        0 => (dense(rng, long, 20), format!("random({long})")),
        1 => (dense(rng, short, 3000), format!("wide({short})")),
        2 => {
            let mut p = vec![Integer::new(); long + 1];
            for i in [0, long, rng.below(long), rng.below(long), rng.below(long)] {
                p[i] = rng.nonzero(e as usize);
            }
            (p, format!("sparse({long}, {e} bits)"))
        }
        3 => (laguerre(short), format!("laguerre({short})")),
        4 => (wilkinson(short), format!("wilkinson({short})")),
        5 => (chebyshev(short), format!("chebyshev({short})")),
        6 => (
            pinched(long, three, m),
            format!("(x^{long} - 2(3^{e} x - 1)^{m})"),
        ),
        7 => (inflate(&poly(&[-2, 1]), long), format!("(x^{long} - 2)")),
        8 => {
            let power = poly::power(&poly(&[-1, 1]), short, &Meter::unlimited());
            (power.unwrap(), format!("(x - 1)^{short}"))
        }
        9 => {
            let (u, v, far) = (
                rng.pick(&[1, 2, 7]),
                rng.pick(&[1, 3]),
                Integer::from(1) << e,
            );
            let p = times(&poly(&[-u, v]), &[-(far.clone() * u) - 1, far * v]);
            (p, format!("pair({u}/{v}, 2^-{e})"))
        }
        _ => (vec![-three, 1.into()], format!("(x - 3^{e})")),
    };
    Composed { p, recipe }
}

/// `None` if the result would be far too large.
fn change(rng: &mut Rng, Composed { p, recipe }: &Composed) -> Option<Composed> {
    let (mut q, meter) = (p.clone(), Meter::unlimited());
    let product = |other: &[Integer]| {
        let terms = |p: &[Integer]| p.iter().filter(|c| !c.is_zero()).count();
        let len = (terms(p) * terms(other)).min(p.len() + other.len());
        let fits = len * (poly::max_bits(p) + poly::max_bits(other)) < 16 * MOST_BYTES;
        fits.then(|| times(p, other))
    };
    let recipe = match rng.below(9) {
        0..=2 => {
            let other = atom(rng);
            q = product(&other.p)?;
            format!("{recipe} * {}", other.recipe)
        }
        3 => {
            q = product(p)?;
            format!("({recipe})^2")
        }
        4 => {
            q[0] += rng.pick(&[-1, 1]);
            format!("({recipe} ± 1)")
        }
        5 => {
            let k = rng.pick(&[2, 3, 50, 2000]);
            q = (k * p.len() < 2 * MOST_TERMS).then(|| inflate(p, k))?;
            format!("[{recipe}](x^{k})")
        }
        6 => {
            q.reverse();
            format!("[{recipe}](1/x)")
        }
        7 => {
            let k: i64 = rng.pick(&[-300, -3, 1, 300]);
            let terms = p.iter().filter(|c| !c.is_zero()).count();
            (k.unsigned_abs() as usize * p.len() * terms < 16 * MOST_BYTES).then_some(())?;
            poly::scale_by_power_of_two(&mut q, k, &meter).unwrap();
            format!("[{recipe}](2^{k} x)")
        }
        _ => {
            let t = Rational::from(rng.pick(&[(1, 1), (-1, 3), (1000, 1), (1_000_001, 1000)]));
            (p.len() < 700 && p.len() * poly::max_bits(p) < 16 * MOST_BYTES).then_some(())?;
            poly::move_origin(&mut q, &t, &meter).unwrap();
            format!("[{recipe}](moved to {t})")
        }
    };
    while q.pop_if(|c| c.is_zero()).is_some() {}
    let fits = (2..=MOST_TERMS).contains(&q.len()) && bytes(&q) <= MOST_BYTES;
    fits.then_some(Composed { p: q, recipe })
}

pub fn composed(rng: &mut Rng) -> Composed {
    let mut made = atom(rng);
    for _ in 0..1 + rng.below(4) {
        made = change(rng, &made).unwrap_or(made);
    }
    made
}
