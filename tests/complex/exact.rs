//! Plain exact arithmetic on Gaussian rationals, which uses none of the product.

use rootbound::complex::{Boxes, Complex};
use rug::{Integer, Rational};

/// The real parts of the coefficients, and as many imaginary parts.
pub type Poly = [Vec<Integer>; 2];
pub type Number = [Rational; 2];

pub fn real(p: Vec<Integer>) -> Poly {
    let im = vec![Integer::new(); p.len()];
    [p, im]
}

pub fn times(a: &Poly, b: &Poly) -> Poly {
    let [mut re, mut im] = real(vec![Integer::new(); a[0].len() + b[0].len() - 1]);
    for (i, (x, y)) in a[0].iter().zip(&a[1]).enumerate() {
        for (j, (u, v)) in b[0].iter().zip(&b[1]).enumerate() {
            re[i + j] += x * u;
            re[i + j] -= y * v;
            im[i + j] += x * v;
            im[i + j] += y * u;
        }
    }
    [re, im]
}

/// z as a Gaussian integer over a positive integer.
fn over(z: &Number) -> ([Integer; 2], Integer) {
    let denom = z[0].denom().clone().lcm(z[1].denom());
    let numer = |x: &Rational| x.numer() * Integer::from(&denom / x.denom());
    (z.each_ref().map(numer), denom)
}

pub fn with_roots(roots: &[Number]) -> Poly {
    roots.iter().fold(real(vec![1.into()]), |p, z| {
        let ([re, im], denom) = over(z);
        times(&p, &[vec![-re, denom], vec![-im, 0.into()]])
    })
}

pub fn norm(z: &Number) -> Rational {
    z[0].clone().square() + z[1].clone().square()
}

pub fn minus(a: &Number, b: &Number) -> Number {
    [0, 1].map(|part| Rational::from(&a[part] - &b[part]))
}

/// The nearest double, with ties to even.
pub fn nearest(x: &Rational) -> f64 {
    let value = |x: f64| Rational::from_f64(x).unwrap_or_else(|| Rational::from(1) << 1024);
    let size = x.clone().abs();
    let mut below = size.to_f64().min(f64::MAX);
    while value(below) > size {
        below = below.next_down();
    }
    while below < f64::MAX && value(below.next_up()) <= size {
        below = below.next_up();
    }
    let order = (size * 2u32).cmp(&(value(below) + value(below.next_up())));
    let is_up = order.is_gt() || (order.is_eq() && below.to_bits() & 1 == 1);
    let rounded = if is_up { below.next_up() } else { below };
    if x.is_negative() { -rounded } else { rounded }
}

pub fn rounded(roots: &[Number]) -> Vec<Complex> {
    let round = |z: &Number| Complex::new(nearest(&z[0]), nearest(&z[1]));
    let mut all: Vec<_> = roots.iter().map(round).collect();
    all.sort_by(|a, b| (a.re, a.im).partial_cmp(&(b.re, b.im)).unwrap());
    all
}

/// The square of n·|p/p′| at z, as a fraction. There is a root within that distance.
fn reach(p: &Poly, z: &Number) -> [Integer; 2] {
    let ([x, y], denom) = over(z);
    let step = |[re, im]: &[Integer; 2], [a, b]: [Integer; 2]| {
        [a + re * &x - im * &y, b + re * &y + im * &x]
    };
    let (mut value, mut slope) = <([Integer; 2], [Integer; 2])>::default();
    let mut power = Integer::from(1);
    for (re, im) in p[0].iter().zip(&p[1]).rev() {
        slope = step(&slope, value.clone());
        value = step(&value, [re, im].map(|c| Integer::from(c * &power)));
        power *= &denom;
    }
    let norm = |[re, im]: [Integer; 2]| re.square() + im.square();
    let degree = p[0].len() as u64 - 1;
    [norm(value) * degree * degree, norm(slope) * denom.square()]
}

/// Proves that the `wide` boxes hold one root each of a squarefree p, and all of them, given
/// `narrow` ones. A side [0, 0] is only held to be right within the narrow box's accuracy.
pub fn verify(p: &Poly, wide: &Boxes, narrow: &Boxes) {
    assert_eq!(wide.0.len(), p[0].len() - 1);
    for (i, ((outer, double), (inner, _))) in wide.0.iter().zip(&narrow.0).enumerate() {
        let middle = |[lo, hi]: &[Rational; 2]| Rational::from(lo + hi) / 2u32;
        let z = inner.sides.each_ref().map(middle);
        let [numer, denom] = reach(p, &z);
        for (part, [lo, hi]) in outer.sides.iter().enumerate() {
            assert_eq!(
                [nearest(lo), nearest(hi)],
                [[double.re, double.im][part]; 2]
            );
            assert!(*lo <= z[part] && z[part] <= *hi);
            let room = match lo == hi {
                true => norm(&z) >> 128u32,
                false => (z[part].clone() - lo).min(hi.clone() - &z[part]).square(),
            };
            assert!(
                numer.clone() * room.denom() <= denom.clone() * room.numer(),
                "{double:?}"
            );
        }
        let mut alike = wide.0[..i]
            .iter()
            .rev()
            .take_while(|other| other.1 == *double);
        assert!(alike.all(|(other, _)| {
            let apart = |(a, b): (&[Rational; 2], &[Rational; 2])| a[1] < b[0] || b[1] < a[0];
            outer.sides.iter().zip(&other.sides).any(apart)
        }));
    }
}
