//! Seeded short polynomials, of the kinds that floating point gets wrong.

use crate::common::naive::{multiply, poly, product};
use crate::common::rng::Rng;
use rug::Integer;

pub fn unit(rng: &mut Rng) -> f64 {
    (rng.word() as i64 >> 10) as f64 / (1u64 << 53) as f64
}

fn random(rng: &mut Rng, len: usize, bits: usize) -> Vec<Integer> {
    (0..len).map(|_| rng.nonzero(bits)).collect()
}

/// Of exactly `len` coefficients, which fit a word if `word`.
pub fn integers(rng: &mut Rng, len: usize, word: bool) -> Vec<Integer> {
    let (degree, room) = (len - 1, if word { 62 } else { rng.pick(&[100, 250, 700]) });
    let bits = 1 + rng.below(room);
    let each = 1 + rng.below((room - degree) / degree);
    let mut p = match rng.below(8) {
        0 | 1 => random(rng, len, bits),
        2 => (0..len)
            .map(|i| rng.nonzero(each) * u32::from(i == degree || rng.below(3) > 0))
            .collect(),
        3 => product(
            (0..degree)
                .map(|_| random(rng, 2, each))
                .collect::<Vec<_>>(),
        ),
        4 | 5 if degree > 1 => {
            // A repeated factor, which the nudge below may split.
            let length = 2 + rng.below(degree / 2);
            let factor = random(rng, length, each);
            let times = 2 + rng.below(degree / (length - 1) - 1);
            let rest = random(rng, len - times * (length - 1), each);
            product(std::iter::repeat_n(factor, times).chain([rest]))
        }
        6 => {
            // A root on a tie, which the nudge may move by less than its cofactor's size.
            let odd = (rng.word() >> 10 | 1 << 53 | 1) as i64;
            let tie = poly(&[odd * rng.pick(&[-1, 1]), 1 << (50 + rng.below(5))]);
            let spare = 1 + rng.below(room - 55);
            multiply(&tie, &random(rng, degree, spare))
        }
        _ => (0..len)
            .map(|_| {
                let size = 1 + rng.below(room);
                rng.nonzero(size)
            })
            .collect(),
    };
    if rng.below(3) == 0 {
        p[rng.below(degree)] += rng.pick(&[-1, 1]);
    }
    if word && p.iter().any(|c| c.to_i64().is_none()) {
        return integers(rng, len, word);
    }
    p
}

/// Not all zero, but perhaps with leading zeros.
pub fn floats(rng: &mut Rng, len: usize) -> Vec<f64> {
    let mut row: Vec<_> = (0..len).map(|_| unit(rng)).collect();
    let scale = |rng: &mut Rng, reach: usize| (rng.below(2 * reach) as f64 - reach as f64).exp2();
    match rng.below(16) {
        0..=4 => {}
        5..=8 => {
            // Real roots, some of them close; rounding the product moves them.
            let (mut root, gap) = (unit(rng), (-(rng.below(30) as f64)).exp2());
            row = vec![1.0];
            for _ in 1..len {
                root = if rng.below(3) == 0 {
                    root + gap * unit(rng)
                } else {
                    4.0 * unit(rng)
                };
                row.insert(0, 0.0);
                (1..row.len()).for_each(|i| row[i - 1] -= root * row[i]);
            }
        }
        9 | 10 => row.iter_mut().for_each(|c| *c *= scale(rng, 40)),
        11 => row[len - 1] *= rng.pick(&[0.0, 5e-324, 1e-300, 1e-90, 1e-15]),
        12 => row[0] *= rng.pick(&[0.0, 5e-324, 1e-310, 1e-90, 1e-15]),
        13 => {
            let (factor, ratio) = (scale(rng, 320), scale(rng, 600 / len));
            (0..len).for_each(|i| row[i] *= factor * ratio.powi(i as i32));
        }
        14 => row.iter_mut().for_each(|c| *c = (*c * 4.0).round()),
        _ if rng.below(8) > 0 => {}
        _ => row
            .iter_mut()
            .for_each(|c| *c *= rng.pick(&[5e-324, 1e-308, 1e-91, 1.0, 1e90, f64::MAX])),
    }
    if row.iter().all(|&c| c == 0.0) {
        row[0] = 1.0;
    }
    row
}
