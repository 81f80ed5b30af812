//! What the tests of the error bounds share, and those of the proof from one reading.

use super::exact::Gaussian;
use super::lanes::{Lanes, spill};
use super::number::{Complex, Point, Size, Wide, two_to};
use super::proof::Reading;
use crate::control::Meter;
use crate::kernel::lanes::{Floats, Mask, Words};
use crate::kernel::{Isa, Kernel};
use rug::Integer;

/// A seeded stream.
pub struct Seed(pub u64);

impl Seed {
    /// In [−1, 1).
    pub fn number(&mut self) -> f64 {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (self.0 >> 11) as f64 * two_to(-52) - 1.0
    }

    pub fn complex(&mut self) -> Complex {
        Complex::new(self.number(), self.number())
    }

    pub fn direction(&mut self) -> Complex {
        Complex::turn(4.0 * self.number())
    }

    /// Coefficient k is 0, or has 150 random bits and then `zeros(k)` zeros.
    pub fn polynomial(
        &mut self,
        len: usize,
        is_real: bool,
        zeros: impl Fn(usize) -> Option<usize>,
    ) -> Gaussian<'static> {
        let mut c = |k| {
            let word = |sum: Integer, _| (sum << 50) + (self.number() * two_to(50)) as i64;
            zeros(k).map_or(Integer::new(), |zeros| {
                (0..3).fold(Integer::new(), word) << zeros
            })
        };
        let re = (0..len).map(&mut c).collect();
        Gaussian::owning(re, (0..len).filter(|_| !is_real).map(c).collect())
    }
}

/// p(z) and p′(z), with no error, or with 4000 bits where those would be longer.
pub fn exactly(p: &Gaussian, z: &Point) -> [Point; 2] {
    let meter = &Meter::unlimited();
    let step = |sum: &Point, added: &Point| {
        let sum = sum.mul(z, meter).unwrap().add(added, meter).unwrap();
        let unit = sum.near().exponent - 4000;
        sum.floor(unit)
    };
    let next = |[value, slope]: [Point; 2], k| {
        [
            step(&value, &p.point(k, meter).unwrap()),
            step(&slope, &value),
        ]
    };
    (0..p.terms()).rev().fold(Default::default(), next)
}

pub fn wide(z: Complex) -> Wide {
    Wide::new(z, 0)
}

/// The most that an error has been of its bound, which it may never pass.
#[derive(Default)]
pub struct Worst(pub f64);

impl Worst {
    #[track_caller]
    pub fn see(&mut self, error: Size, bound: Size) {
        assert!(error <= bound, "{error:?} is over {bound:?}");
        self.0 = self.0.max((error / bound).over(0));
    }
}

/// A point where the slope is 1; the value; its error, that of the slope, and the bend.
struct Prove(Complex, Complex, [f64; 3]);

impl Kernel for Prove {
    type Output = Option<([Complex; 2], f64, Option<Complex>)>;

    #[inline(always)]
    fn run<F: Floats, W: Words>(self) -> Self::Output {
        let Prove(z, value, errors) = self;
        let (zero, [value_error, slope_error, bend]) = (F::splat(0.0), errors.map(F::splat));
        let reading = Reading {
            value: Lanes::splat(value),
            slope: Lanes::splat(z),
            value_error,
            slope_error,
            bend,
            power: zero,
        };
        let proof = reading.prove(Lanes::splat(z), Lanes::zero(), [zero.below(zero); 2], 3);
        let centre = [proof.high.spill()[0], proof.low.spill()[0]];
        let rounded = proof.proved.any().then(|| proof.rounded.spill()[0]);
        proof
            .isolated
            .any()
            .then(|| (centre, spill(proof.radius)[0], rounded))
    }
}

/// The function is v + d·h + m·h², with each of v, d and m as far out as the reading allows.
#[test]
fn a_proof_holds_when_each_error_is_at_its_bound() {
    let (seed, meter) = (&mut Seed(1), &Meter::unlimited());
    let z = Complex::new(1.0, 1.5 * two_to(-10));
    let sum = |terms: &[Complex]| Point::from_sum(terms, -400);
    for errors in [
        [-66, -90, 0],
        [-150, -12, 0],
        [-150, -90, 38],
        [-150, -90, 0],
    ] {
        let (errors, mut worst, mut rounded) = (errors.map(two_to), Worst::default(), 0);
        for _ in 0..300 {
            let value = Complex::new(seed.number() * two_to(-52), 0.0);
            let [a, b, m] = errors.map(|error| seed.direction().times(0.999 * error));
            let (v, d, m) = (
                sum(&[value, a]),
                sum(&[Complex::new(1.0, 0.0), b]),
                sum(&[m]),
            );
            let mut h = Point::default();
            for _ in 0..30 {
                let slope = m.mul(&h, meter).unwrap().add(&d, meter).unwrap();
                h = Point::default()
                    .sub(&v.div(&slope, -400, meter).unwrap(), meter)
                    .unwrap();
            }
            let root = sum(&[z]).add(&h, meter).unwrap();
            for isa in Isa::available() {
                let (centre, radius, double) = isa.run(Prove(z, value, errors)).unwrap();
                worst.see(
                    root.distance(&sum(&centre), meter).unwrap(),
                    Size::new(radius, 0),
                );
                let nearest = |part| crate::root::nearest_f64(&root.part(part), meter).unwrap();
                assert!(double.is_none_or(|z| z == Complex::new(nearest(0), nearest(1))));
                rounded += usize::from(double.is_some());
            }
        }
        assert!(
            worst.0 > 0.01 && rounded > 0,
            "{errors:?}: {} {rounded}",
            worst.0
        );
    }
    // Too flat, too uncertain a slope, and too far from the root.
    for errors in [[-6, -90, 0], [-150, -2, 0], [-150, -90, 47]] {
        let value = Complex::new(two_to(-52), 0.0);
        assert!(
            Isa::current()
                .run(Prove(z, value, errors.map(two_to)))
                .is_none()
        );
    }
}
