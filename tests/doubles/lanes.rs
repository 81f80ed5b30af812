//! Each decision of the short path, where it only just holds or only just fails.

use crate::common::naive::{derivative, linear, multiply, poly, substitute};
use crate::common::rng::Rng;
use crate::exact::{exactly, sign};
use crate::rows::unit;
use rootbound::control::Meter;
use rootbound::kernel::lanes::{Floats, MAX_WIDTH, Mask, Words};
use rootbound::kernel::{Isa, Kernel};
use rootbound::small::Coefficient;
use rootbound::small::count::{of_quadratic, root_near, sign_near};
use rootbound::small::nearest::Lanes;
use rootbound::small::sectors::variations;
use rug::{Integer, Rational};

/// Every decision about a polynomial at one point.
struct Probe<'a>(&'a [Integer], f64);

struct Verdicts {
    sign: Option<f64>,
    root: bool,
    nearest: Option<f64>,
    quadratic_roots: Option<f64>,
    double_root: Option<f64>,
    variations: Option<f64>,
}

impl Kernel for Probe<'_> {
    type Output = Verdicts;

    #[inline(always)]
    fn run<F: Floats, W: Words>(self) -> Verdicts {
        let proved = |(value, mask): (F, F::Mask)| {
            let mut lanes = [0.0; MAX_WIDTH];
            value.store(&mut lanes);
            mask.any().then_some(lanes[0])
        };
        let scale = self.0.iter().map(Coefficient::excess).max().unwrap();
        let parts = self.0.iter().map(|c| c.parts(scale));
        let (high, low): (Vec<_>, Vec<_>) = parts.map(|(a, b)| (F::splat(a), F::splat(b))).unzip();
        let (p, x) = (
            Lanes {
                high: &high,
                low: &low,
            },
            F::splat(self.1),
        );
        assert!(p.tame().any());
        let (list, alive, double) = of_quadratic(p, p.tame());
        let ends = [1.0, 2.0].map(F::splat);
        let (count, _, clear) = variations::<F, 20>(&high, ends);
        Verdicts {
            sign: proved(sign_near(&high, x)),
            root: root_near(&high, x).any(),
            nearest: proved(p.nearest(x)),
            quadratic_roots: proved((list.count, alive)),
            double_root: proved((list.items[0], double)),
            variations: proved((count, clear)),
        }
    }
}

/// Runs `trial`, which says whether the decision was taken, and sees that it both was and was not.
pub fn straddle(trial: impl Fn(&mut Rng, Isa) -> bool) {
    for isa in Isa::available() {
        let taken = (0..3000).filter(|&seed| trial(&mut Rng(seed), isa)).count();
        assert!((300..2700).contains(&taken), "{taken}");
    }
}

/// Of a degree up to `most`, with long coefficients, and often much cancellation at 1.
pub fn cofactor(rng: &mut Rng, most: usize) -> Vec<Integer> {
    let mut q = vec![rng.nonzero(70), rng.nonzero(70)];
    for _ in 0..rng.below(most) {
        q = multiply(&q, &[rng.nonzero(4), rng.nonzero(4)]);
    }
    q
}

pub fn moved(x: &Rational, share: f64) -> Rational {
    x * (exactly(share) + 1u32)
}

pub fn small(rng: &mut Rng, bits: std::ops::Range<usize>) -> f64 {
    unit(rng) / ((bits.start + rng.below(bits.len())) as f64).exp2()
}

const REACH: f64 = 1.0 / (1 << 26) as f64;

#[test]
fn the_sign_beside_a_near_double_root() {
    straddle(|rng, isa| {
        // (x − c)² q + a little has a critical point very near c, and perhaps roots beside it.
        let c = exactly(1.25 + unit(rng));
        let mut p = multiply(&multiply(&linear(&c), &linear(&c)), &cofactor(rng, 14));
        let little = (exactly(small(rng, 10..56)) * &p[0]).round();
        p[0] += little.numer();
        let x = moved(&c, 0.999 * REACH * rng.pick(&[-1.0, 1.0])).to_f64();
        let at = |p: &[Integer], share: f64| sign(p, &moved(&exactly(x), share * REACH)) as i8;
        let slope = derivative(&p);
        assert_ne!(at(&slope, -1.0), at(&slope, 1.0));
        let value = isa.run(Probe(&p, x)).sign;
        for share in [-2.0, -0.999, 0.0, 0.999, 2.0] {
            assert!(value.is_none_or(|value| value * f64::from(at(&p, share)) > 0.0));
        }
        value.is_some()
    });
}

#[test]
fn a_root_at_the_edge_of_its_reach_or_with_a_close_neighbour() {
    straddle(|rng, isa| {
        let c = exactly(1.25 + unit(rng));
        let other = moved(&c, small(rng, 0..34));
        let p = multiply(&multiply(&linear(&c), &linear(&other)), &cofactor(rng, 6));
        let x = moved(&c, REACH * (rng.pick(&[0.0, 0.5, 1.0]) + small(rng, 0..30))).to_f64();
        let root = isa.run(Probe(&p, x)).root;
        let [lo, hi] = [-REACH, REACH].map(|share| sign(&p, &moved(&exactly(x), share)));
        assert!(!root || lo != hi);
        root
    });
}

#[test]
fn the_nearest_double_beside_a_tie() {
    straddle(|rng, isa| {
        let below = 1.25 + unit(rng);
        let tie = (exactly(below) + exactly(below.next_up())) >> 1u32;
        let nudge = small(rng, 54..110) * rng.pick(&[0.0, 1.0, 1.0, 1.0]);
        let p = multiply(
            &linear(&moved(&tie, (nudge as f32).into())),
            &cofactor(rng, 15),
        );
        let nearest = isa
            .run(Probe(&p, below * (1.0 + small(rng, 30..56))))
            .nearest;
        let right = if nudge < 0.0 { below } else { below.next_up() };
        assert!(nearest.is_none_or(|x| x == right && nudge != 0.0));
        nearest.is_some()
    });
}

#[test]
fn a_discriminant_near_zero() {
    straddle(|rng, isa| {
        let factor = [0; 2].map(|_| rng.nonzero(60) | (Integer::from(1) << 59));
        let mut p = multiply(&factor, &factor);
        let little = (exactly(small(rng, 92..110)) * &p[0]).round();
        p[0] += little.numer();
        let count = isa.run(Probe(&p, 1.0)).quadratic_roots;
        assert!(count.is_none_or(|count| count == 1.0 - f64::from(little.cmp0() as i8)));
        count.is_some()
    });
}

#[test]
fn a_double_root_only_where_the_discriminant_is_exactly_zero() {
    straddle(|rng, isa| {
        let factor = [rng.nonzero(26), rng.nonzero(26)];
        let mut p = multiply(&factor, &factor);
        p.iter_mut().for_each(|c| *c <<= 120);
        // Seen in the high part, or in the low one.
        let nudge = rng.pick(&[0, 1]);
        let at = rng.below(3);
        let size = p[at].significant_bits() - rng.pick(&[53, 100]);
        p[at] += Integer::from(nudge) << size;
        let root = isa.run(Probe(&p, 1.0)).double_root;
        assert_eq!(
            root,
            (nudge == 0).then(|| -factor[0].to_f64() / factor[1].to_f64())
        );
        root.is_some()
    });
}

#[test]
fn variations_with_a_root_beside_an_end() {
    straddle(|rng, isa| {
        let root = moved(&exactly(rng.pick(&[1.0, 2.0])), small(rng, 30..60));
        let p = multiply(&linear(&root), &cofactor(rng, 15));
        let count = isa.run(Probe(&p, 1.0)).variations;
        let moved = substitute(&p, &poly(&[1, 2]), &poly(&[1, 1]));
        let signs: Vec<_> = moved.iter().map(Integer::cmp0).collect();
        let changes = signs.windows(2).filter(|pair| pair[0] != pair[1]).count();
        assert!(count.is_none_or(|count| count == changes as f64));
        count.is_some()
    });
}

#[test]
fn underflow_and_overflow_prove_nothing() {
    let meter = Meter::unlimited();
    for isa in Isa::available() {
        let mut p =
            rootbound::poly::from_doubles(&[3.0, -5.0, 1.0, 0.0, 0.0, 1.0], &meter).unwrap();
        for x in [1e61, 1e300, f64::INFINITY, f64::NAN] {
            let verdicts = isa.run(Probe(&p, x));
            assert!(verdicts.sign.is_none() && !verdicts.root && verdicts.nearest.is_none());
        }
        p[0] = Integer::from(1);
        for x in [0.0, 5e-324, 1e-300] {
            let verdicts = isa.run(Probe(&p, x));
            assert!(!verdicts.root && verdicts.nearest.is_none());
        }
    }
}

/// The first 106 bits of the coefficients vanish at 1, but the root is nearer to the double below.
#[test]
fn a_value_of_exactly_zero_proves_nothing() {
    let mut p = multiply(
        &[-1, 1].map(Integer::from),
        &[-(1i64 << 51) - 1, 1 << 51].map(|c| Integer::from(c) << 149),
    );
    p[1] -= Integer::from(31) << 91;
    let tie = (exactly(1.0) + exactly(1f64.next_down())) >> 1u32;
    assert!(sign(&p, &tie).is_lt() && sign(&p, &exactly(0.5)).is_gt());
    for isa in Isa::available() {
        assert_eq!(isa.run(Probe(&p, 1.0)).nearest, None);
    }
}
