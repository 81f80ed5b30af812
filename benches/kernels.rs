//! The two hottest kernels against the machine's arithmetic peak, as a Markdown table.
//!
//! The Taylor shift is the hottest loop when many roots are real, and the moments of a piece when
//! few are. The peak is the best rate over the instruction sets. The shift is credited only with the
//! additions of 48-bit digits that its input calls for, so carries, growth and conversion count
//! against it. The moments are credited with every vector operation of their loop.

use rootbound::control::Meter;
use rootbound::kernel::lanes::{Floats, Words};
use rootbound::kernel::moments::Moments;
use rootbound::kernel::{Isa, Kernel, shift};
use rug::Integer;
use std::hint::black_box;
use std::time::Instant;

const ROUNDS: usize = 20_000;
const CHAINS: usize = 12;

/// Independent chains in registers: half products and half sums of doubles, or sums of words.
/// The output is the number of operations, counting each lane.
struct Peak {
    floats: bool,
}

impl Kernel for Peak {
    type Output = usize;

    #[inline(always)]
    fn run<F: Floats, W: Words>(self) -> usize {
        if self.floats {
            let (mut chains, one) = (black_box([F::splat(1.0); CHAINS]), black_box(F::splat(1.0)));
            for _ in 0..ROUNDS {
                for [product, sum] in chains.as_chunks_mut().0 {
                    (*product, *sum) = (product.mul(one), sum.add(one));
                }
            }
            black_box(chains);
            return ROUNDS * CHAINS * F::WIDTH;
        }
        let mut chains = black_box([W::splat(1); CHAINS]);
        for _ in 0..ROUNDS / 2 {
            for [a, b] in chains.as_chunks_mut().0 {
                *a = a.add(*b);
                *b = b.add(*a);
            }
        }
        black_box(chains);
        ROUNDS / 2 * CHAINS * W::WIDTH
    }
}

/// The best rate in 10^9 a second. `run` returns a count of operations.
fn rate<T>(prepare: impl Fn() -> T, run: impl Fn(&mut T) -> usize) -> f64 {
    let once = |_| {
        let mut input = prepare();
        let start = Instant::now();
        let operations = run(&mut input);
        operations as f64 / start.elapsed().as_nanos() as f64
    };
    (0..100).map(once).fold(0.0, f64::max)
}

/// Counts only the additions of 48-bit digits that the input's length calls for.
fn taylor_shift(isa: Isa, degree: usize, bits: usize) -> f64 {
    let input = || vec![(Integer::from(1) << bits) / 3u32; degree + 1];
    rate(input, |p| {
        shift::shift_by_one(isa, p, &Meter::unlimited()).unwrap();
        degree * (degree + 1) / 2 * bits.div_ceil(48)
    })
}

/// Counts the 63 operations that the loop has for each term.
fn moments(isa: Isa, terms: usize) -> f64 {
    rate(
        || (vec![0.75; terms], vec![3.0; terms]),
        |(mantissas, exponents)| {
            for _ in 0..50 {
                let (centre, rho) = ((0.9995, 0), 0.0005);
                let radii = &[];
                black_box(isa.run(black_box(Moments {
                    mantissas,
                    exponents,
                    radii,
                    centre,
                    rho,
                    first_power: 0.0,
                    scale: 3.0,
                })));
            }
            50 * 63 * terms
        },
    )
}

fn main() {
    println!("| kernel | instruction set | peak, 10^9/s | reached, 10^9/s | share |");
    println!("| --- | --- | --: | --: | --: |");
    let sets: Vec<_> = Isa::available().collect();
    for floats in [false, true] {
        let peaks = sets
            .iter()
            .map(|isa| rate(|| (), |()| isa.run(Peak { floats })));
        let peak = peaks.fold(0.0, f64::max);
        for &isa in sets.iter().rev() {
            let (kernel, reached) = match floats {
                false => (
                    "Taylor shift, degree 1000, 6,000 bits",
                    taylor_shift(isa, 1000, 6000),
                ),
                true => ("Moments, 1000 terms", moments(isa, 1000)),
            };
            let (name, share) = (isa.name().to_string_lossy(), 100.0 * reached / peak);
            println!("| {kernel} | {name} | {peak:.1} | {reached:.1} | {share:.0}% |");
        }
    }
}
