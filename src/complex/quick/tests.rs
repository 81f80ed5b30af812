//! Readings against exact arithmetic, where most cancels: at the doubles nearest to roots.

use super::reader::Reader;
use super::table::Table;
use crate::complex::exact::Gaussian;
use crate::complex::lanes::{Lanes, spill};
use crate::complex::number::{Complex, Point, Size, two_to};
use crate::complex::tests::{Seed, Worst, exactly, wide};
use crate::complex::{doubles, start};
use crate::control::Meter;
use crate::kernel::lanes::{Floats, Words};
use crate::kernel::{Isa, Kernel};

struct Read<'a>(&'a Reader<'a>, Complex);

impl Kernel for Read<'_> {
    type Output = ([Complex; 2], [f64; 4]);

    #[inline(always)]
    fn run<F: Floats, W: Words>(self) -> Self::Output {
        let reading = self.0.read::<F, true>(Lanes::splat(self.1));
        let sizes = [
            reading.value_error,
            reading.slope_error,
            reading.bend,
            reading.power,
        ];
        let numbers = [reading.value.spill()[0], reading.slope.spill()[0]];
        (numbers, sizes.map(|size| spill(size)[0]))
    }
}

/// A reading is known up to a constant factor, so its value and slope are held against each other:
/// at a root that shows the value's error, and a little aside the slope's. Returns how much of its
/// bound the error came to, and the number of rings.
fn worst(p: &Gaussian, sets: &[Isa]) -> (f64, usize) {
    let (meter, mut worst) = (&Meter::unlimited(), Worst::default());
    let mut roots = vec![Complex::ZERO; p.degree()];
    doubles(p, &mut roots, 1, meter).unwrap();
    let hull = start::hull(p, meter).unwrap();
    let (table, rings) = (Table::new(p, &hull, meter).unwrap(), Vec::new());
    let mut reader = Reader { table, rings };
    reader.cover(roots.iter().copied(), meter).unwrap();
    // The ends of a ring, or of the range of sizes, are the hardest.
    roots.retain(|z| {
        reader
            .rings
            .first()
            .is_none_or(|ring| ring.norms.contains(&z.norm()))
    });
    roots.sort_by(|a, b| a.norm().total_cmp(&b.norm()));
    let chosen = roots[..3]
        .iter()
        .chain(&roots[roots.len() - 3..])
        .chain(roots.iter().step_by(roots.len() / 6));
    for z in chosen.flat_map(|&z| [z, z * Complex::new(1.0, two_to(-30))]) {
        let point = Point::of_double(z);
        let [value, slope] = exactly(p, &point);
        for isa in sets {
            let (read, [value_error, slope_error, _, power]) = isa.run(Read(&reader, z));
            let times = |a: &Point, b: Complex| a.mul(&Point::of_double(b), meter).unwrap();
            let slope = times(&slope, z)
                .sub(&times(&value, Complex::new(power, 0.0)), meter)
                .unwrap();
            let error = times(&slope, read[0])
                .distance(&times(&value, read[1]), meter)
                .unwrap();
            let value_error = Size::new(value_error, 0) + wide(read[0]).size().shifted(-52);
            worst.see(
                error,
                slope.size() * value_error + value.size().times(slope_error),
            );
        }
    }
    (worst.0, reader.rings.len())
}

#[test]
fn horners_rule_is_within_its_bound() {
    let seed = &mut Seed(1);
    for is_real in [true, false] {
        let cases = [
            seed.polynomial(8, is_real, |_| Some(0)),
            seed.polynomial(60, is_real, |k| (k % 29 < 2).then_some(0)),
            seed.polynomial(30, is_real, |k| Some(6 * k * (30 - k))),
            seed.polynomial(400, is_real, |k| Some(k * (400 - k) / 60)),
        ];
        for p in cases {
            let (share, _) = worst(&p, &Isa::available().collect::<Vec<_>>());
            assert!(share > 1e-6, "{} terms: {share}", p.terms());
        }
    }
}

/// With as few samples for its terms as a ring ever has. Its layout is that of one instruction set.
#[test]
fn a_ring_is_within_its_bound() {
    let p = Seed(2).polynomial(2980, false, |k| Some(3 * k));
    let (share, rings) = worst(&p, &[Isa::current()]);
    assert!(share > 1e-8 && rings > 0, "{share} {rings}");
}
