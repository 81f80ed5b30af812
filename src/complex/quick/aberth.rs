//! The Ehrlich–Aberth iteration, in doubles. It only guesses.

use super::reader::Reader;
use super::sums::repel;
use crate::complex::chunks::in_chunks;
use crate::complex::lanes::Lanes;
use crate::complex::number::{Complex, Wide, two_to};
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::lanes::{Floats, Mask, Words};
use crate::kernel::{Isa, Kernel};

/// What is still moving after this many rounds is left where it is.
const ROUNDS: usize = 200;

/// A point that has not come to rest.
#[derive(Clone, Copy)]
pub struct Mover {
    /// Its place among all the points.
    pub index: usize,
    pub z: Complex,
    /// Newton's step p/p′, and then Aberth's.
    pub step: Complex,
    is_last: bool,
}

/// Moves each guess towards a root of its own, whose modulus is between these powers of two.
pub fn converge(
    reader: &mut Reader,
    [guesses, reals]: [&[Wide]; 2],
    octaves: [f64; 2],
    threads: usize,
    meter: &Meter,
) -> Result<Vec<Complex>> {
    let (count, is_real) = (guesses.len(), reader.table.is_real);
    let norms = octaves.map(|octave| two_to(2 * octave as i64));
    // The guesses, then their conjugates and the real roots if there are such.
    let mut points = Vec::with_capacity(reader.table.terms.len());
    points.extend(guesses.iter().map(|z| z.over(0)));
    if is_real {
        points.extend(guesses.iter().map(|z| z.conj().over(0)));
        points.extend(reals.iter().map(|x| x.over(0)));
    }
    let mover = |index| Mover {
        index,
        z: points[index],
        step: Complex::ZERO,
        is_last: false,
    };
    let mut movers: Vec<_> = (0..count).map(mover).collect();
    let advance = |mover: &mut Mover, points: &mut [Complex]| {
        let next = mover.z - mover.step;
        mover.z = match (norms[0]..norms[1]).contains(&next.norm()) {
            true => next,
            false => mover.z * Complex::new(0.96, 0.28),
        };
        if is_real {
            mover.z.im = mover.z.im.abs();
            points[count + mover.index] = mover.z.conj();
        }
        points[mover.index] = mover.z;
    };
    let mut tree = None;
    for _ in 0..ROUNDS {
        reader.cover(movers.iter().map(|mover| mover.z), meter)?;
        reader.arrange(&mut movers, |mover| mover.z, meter)?;

        in_chunks(
            &mut movers,
            reader.work(),
            threads,
            meter,
            |_, movers, _| {
                Isa::current().run(Newton(reader, movers));
                Ok(())
            },
        )?;
        let before = movers.len();
        movers.retain_mut(|mover| {
            if mover.is_last {
                advance(mover, &mut points);
            }
            !mover.is_last
        });
        meter.advance((before - movers.len()) as f64 / count as f64);
        if movers.is_empty() {
            break;
        }
        repel(&mut movers, (&points, &mut tree), threads, meter)?;
        for mover in &mut movers {
            advance(mover, &mut points);
        }
    }
    points.truncate(count);
    Ok(points)
}

struct Newton<'a>(&'a Reader<'a>, &'a mut [Mover]);

impl Kernel for Newton<'_> {
    type Output = ();

    #[inline(always)]
    fn run<F: Floats, W: Words>(self) {
        for movers in self.1.chunks_mut(F::WIDTH) {
            let z = Lanes::<F>::gather(movers, |mover| mover.z);
            let reading = self.0.read::<F, false>(z);
            let slope = reading.value.scale_add(reading.power, reading.slope);
            let ratio = reading.value.mul(slope.recip());
            let (is_near, is_noise) = (reading.is_near(ratio, two_to(-40)), reading.is_noise());
            let steps = Lanes::select(is_noise, Lanes::zero(), ratio.mul(z)).spill();
            for (i, mover) in movers.iter_mut().enumerate() {
                mover.step = steps[i];
                mover.is_last = is_near.or(is_noise).bits() >> i & 1 == 1;
            }
        }
    }
}
