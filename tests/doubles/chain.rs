//! The bounds of the second try, against exact arithmetic, and its decisions at their edges.

use crate::common::naive::{linear, multiply, power};
use crate::common::rng::Rng;
use crate::exact::{exactly, sign};
use crate::lanes::{cofactor, moved, small, straddle};
use crate::rows::unit;
use rootbound::kernel::lanes::{Floats, MAX_WIDTH, Mask, Words};
use rootbound::kernel::{Isa, Kernel};
use rootbound::small::Coefficient;
use rootbound::small::chain::{LONGEST, weigh};
use rootbound::small::nearest::{Lanes, two_to};
use rootbound::small::parabola::{Parabola, REACH};
use rug::{Integer, Rational};

fn first<F: Floats>(vector: F) -> f64 {
    let mut lanes = [0.0; MAX_WIDTH];
    vector.store(&mut lanes);
    lanes[0]
}

/// A polynomial at a point, in so many doubles, and a reach.
struct Probe<'a>(&'a [Integer], f64, usize, f64);

struct Verdicts {
    /// The value, the slope and the doubt, on the polynomial's own scale.
    line: [Rational; 3],
    sign: Option<f64>,
    root: Option<f64>,
    nearest: Option<f64>,
}

impl Kernel for Probe<'_> {
    type Output = Verdicts;

    #[inline(always)]
    fn run<F: Floats, W: Words>(self) -> Verdicts {
        let scale = self.0.iter().map(Coefficient::excess).max().unwrap();
        let parts = self.0.iter().map(|c| c.parts(scale));
        let (high, low): (Vec<_>, Vec<_>) = parts.map(|(a, b)| (F::splat(a), F::splat(b))).unzip();
        let (high, low, x) = (&high[..], &low[..], F::splat(self.1));
        let blur = two_to(-105) * f64::from(!self.0.iter().all(Coefficient::is_pair));
        let near = match self.2 {
            1 => Parabola::at::<1>(Lanes { high, low }, x, blur),
            2 => Parabola::at::<2>(Lanes { high, low }, x, blur),
            _ => Parabola::at::<3>(Lanes { high, low }, x, blur),
        };
        let proved = |(value, mask): (F, F::Mask)| mask.any().then_some(first(value));
        let inverse = F::splat(1.0).div(near.slope);
        let line = [near.value, near.slope, near.doubt(F::splat(self.3))];
        Verdicts {
            line: line.map(|part| exactly(first(part)) << scale as u32),
            sign: proved((near.value, near.keeps_sign())),
            root: proved(near.root(x, inverse, false)),
            nearest: proved(near.root(x, inverse, true)),
        }
    }
}

/// Cut to so many bits, as rounding would.
fn cut(mut p: Vec<Integer>, bits: u32) -> Vec<Integer> {
    for c in &mut p {
        let spare = c.significant_bits().saturating_sub(bits);
        *c = Integer::from(&*c >> spare) << spare;
    }
    p
}

/// Each term of the bound leads at some reach, and is approached there.
#[test]
fn the_tangent_is_within_its_doubt() {
    let reaches = [0.0, two_to(-70), two_to(-50), two_to(-26), two_to(-13)];
    let (rng, mut worst) = (&mut Rng(1), [[0.0f64; 5]; 3]);
    for round in 0..1500 {
        // Its value cancels wholly, and its first derivatives may too.
        let x = 1.25 + unit(rng) / 2.0;
        let factor = power(&linear(&exactly(x)), 1 + rng.below(3));
        let most = if round % 10 == 0 { LONGEST - 4 } else { 1 };
        let mut p = multiply(&factor, &cofactor(rng, most));
        if round % 3 == 0 {
            // Exact in pairs, yet with no cancellation left that three doubles could not see.
            p = cut(p, 106);
        }
        let at = |y: Rational| p.iter().rfold(Rational::new(), |sum, c| sum * &y + c);
        for (place, reach) in reaches.into_iter().enumerate() {
            let h = reach * rng.pick(&[-1.0, 1.0]);
            let truth = at(moved(&exactly(x), h));
            for (isa, fold) in Isa::available().flat_map(|isa| [1, 2, 3].map(|fold| (isa, fold))) {
                let [value, slope, doubt] = isa.run(Probe(&p, x, fold, reach)).line;
                let doubt = doubt + (value.clone().abs() >> 52u32);
                let share = ((value + slope * exactly(h) - &truth) / doubt)
                    .to_f64()
                    .abs();
                assert!(share < 1.0, "{p:?} {x} {fold} {h}: {share}");
                worst[fold - 1][place] = share.max(worst[fold - 1][place]);
            }
        }
    }
    assert!(
        worst.as_flattened().iter().all(|&share| share > 1e-3),
        "{worst:?}"
    );
}

#[test]
fn a_sign_beside_a_root_or_a_close_pair() {
    straddle(|rng, isa| {
        let c = exactly(1.25 + unit(rng));
        let roots = [moved(&c, small(rng, 20..50)), moved(&c, small(rng, 0..50))];
        let pair = multiply(&linear(&roots[0]), &linear(&roots[1]));
        let (p, x) = (multiply(&pair, &cofactor(rng, 8)), c.to_f64());
        let found = isa.run(Probe(&p, x, 1 + rng.below(2), 0.0)).sign;
        if let Some(value) = found {
            let far = |root: &Rational| (root.clone() / &c - 1u32).abs() > exactly(REACH);
            assert!(roots.iter().all(far) && value * f64::from(sign(&p, &c) as i8) > 0.0);
        }
        found.is_some()
    });
}

#[test]
fn a_step_towards_a_root_with_a_close_neighbour() {
    straddle(|rng, isa| {
        let c = exactly(1.25 + unit(rng));
        let pair = multiply(&linear(&c), &linear(&moved(&c, small(rng, 0..30))));
        let p = multiply(&pair, &cofactor(rng, 6));
        let x = moved(&c, small(rng, 10..50)).to_f64();
        let root = isa.run(Probe(&p, x, 1 + rng.below(2), 0.0)).root;
        let at = |x: f64, share: f64| sign(&p, &moved(&exactly(x), share * REACH));
        assert!(root.is_none_or(|x| at(x, -0.5) != at(x, 0.5)));
        root.is_some()
    });
}

/// The root is moved off a tie by as little as the coefficients' last bits can, and up to 50 bits cancel.
#[test]
fn the_nearest_double_beside_a_tie_in_a_cluster() {
    straddle(|rng, isa| {
        let below = 1.25 + unit(rng);
        let tie = (exactly(below) + exactly(below.next_up())) >> 1u32;
        let near = Rational::from((Integer::from_f64(below * 1e4).unwrap() + 2, 10_000));
        let mut p = multiply(&linear(&tie), &power(&linear(&near), 1 + rng.below(3)));
        let (longer, nudge) = (rng.pick(&[4, 60]), rng.pick(&[-1, 0, 1]));
        p.iter_mut().for_each(|c| *c <<= longer);
        p[0] += nudge;
        let x = rng.pick(&[below, below.next_up()]);
        let nearest = isa.run(Probe(&p, x, 2 + rng.below(2), 0.0)).nearest;
        let edge = |x: f64, y: f64| sign(&p, &((exactly(x) + exactly(y)) >> 1u32)) as i8;
        assert!(nearest.is_none_or(|x| edge(x, x.next_down()) * edge(x, x.next_up()) < 0));
        nearest.is_some()
    });
}

/// A pair of doubles, times each factor or over it: the coefficient of x^0, for s = −16 × factor.
struct Weighed((f64, f64), f64, bool);

impl Kernel for Weighed {
    type Output = [f64; 2];

    #[inline(always)]
    fn run<F: Floats, W: Words>(self) -> [f64; 2] {
        let (mut high, mut low) = ([F::splat(self.0.0)], [F::splat(self.0.1)]);
        match self.2 {
            true => weigh::<F, true>(&mut high, &mut low, F::splat(-16.0 * self.1)),
            false => weigh::<F, false>(&mut high, &mut low, F::splat(-16.0 * self.1)),
        }
        [first(high[0]), first(low[0])]
    }
}

#[test]
fn a_weight_is_put_on_and_taken_off_within_its_error() {
    let (rng, mut worst) = (&mut Rng(2), [0.0f64; 2]);
    for isa in Isa::available().flat_map(|isa| [isa; 5000]) {
        let (high, factor, undo) = (1.0 + unit(rng).abs(), 4.0 * unit(rng), rng.below(2) == 0);
        let low = unit(rng) * two_to(if undo { -53 } else { -52 });
        let [a, b] = isa.run(Weighed((high, low), factor, undo));
        let power = if undo {
            exactly(factor).recip()
        } else {
            exactly(factor)
        };
        let error = (exactly(a) + exactly(b)) / ((exactly(high) + exactly(low)) * power) - 1u32;
        let share = (error << 106u32).to_f64().abs() / if undo { 11.0 } else { 5.0 };
        assert!(share < 1.0 && b.abs() <= a.abs() * two_to(-53));
        worst[usize::from(undo)] = share.max(worst[usize::from(undo)]);
    }
    assert!(worst[0] > 0.2 && worst[1] > 0.2, "{worst:?}");
}
