//! Degrees too high for VAS-CF: real, near-real and double roots are planted in a polynomial that
//! has none. `ROOTBOUND_ROUNDS` and `ROOTBOUND_SEED` make a longer or a different run.

mod common;

use common::composed::times;
use common::families::dense;
use common::naive::{Poly, linear, poly};
use common::rng::Rng;
use common::{on_the_narrower_instruction_sets, setting};
use rootbound::approx::dyadic;
use rootbound::control::{Limits, metered};
use rootbound::isolate::{Pick, Query, Range, isolate};
use rootbound::kernel::Isa;
use rug::{Integer, Rational};

/// f² + g² + 1, whose coefficients have both signs, and whose roots crowd about |x| = 1.
fn rootless(rng: &mut Rng, degree: usize) -> Poly {
    let bits = rng.pick(&[2, 20, 70]);
    let [f, g] = [0, 1].map(|_| dense(rng, degree / 2, bits));
    let squares = times(&f, &f).into_iter().zip(times(&g, &g));
    let mut p: Poly = squares.map(|(a, b)| a + b).collect();
    p[0] += 1;
    p
}

/// Inside the crowd of roots, beside it, and far from it.
fn place(rng: &mut Rng, degree: usize) -> Rational {
    let n = degree as i64;
    let near = [(1, 1), (n + 1, n), (n - 3, n), (n + 40, n), (63, 64)];
    let far = [(2, 3), (3, 2), (1000, 1), (1, 1 << 40)];
    Rational::from(if rng.below(3) > 0 {
        rng.pick(&near)
    } else {
        rng.pick(&far)
    }) * rng.pick(&[-1, 1])
}

/// A factor, and its real roots with their multiplicities.
fn plant(rng: &mut Rng, x: Rational) -> (Poly, Vec<(Rational, usize)>) {
    let (line, depth) = (linear(&x), rng.pick(&[12, 24, 40, 53, 80, 200]));
    match rng.below(8) {
        0 => (line, vec![(x, 1)]),
        1 => (times(&line, &line), vec![(x, 2)]),
        2..=4 => {
            let other = (dyadic(rng.pick(&[-1, 1]), -depth) + 1) * &x;
            (times(&line, &linear(&other)), vec![(x, 1), (other, 1)])
        }
        _ => {
            let mut pair = times(
                &times(&line, &line),
                &[Integer::from(1) << (2 * depth) as u32],
            );
            pair[0] += 1;
            (pair, vec![])
        }
    }
}

/// Its ends are missing, on a planted root, just beside one, or between two.
fn range(rng: &mut Rng, places: &[Rational]) -> Range {
    let mut ends = [0, 1].map(|_| {
        let nudge = dyadic(rng.pick(&[-1, 0, 1]), -rng.pick(&[13, 41, 81, 300])) + 1;
        (rng.below(4) > 0).then(|| nudge * rng.pick(places))
    });
    if ends[1].is_some() {
        ends.sort();
    }
    let ([lo, hi], positive) = (ends, rng.below(6) == 0);
    Range { lo, hi, positive }
}

fn check(p: &[Integer], planted: &[(Rational, usize)], query: &Query, round: u64) {
    let found = metered(&Limits::DEFAULT, |meter| isolate(p, query, meter));
    let found = found.unwrap().roots;
    let mut wanted: Vec<_> = planted
        .iter()
        .filter(|(x, _)| query.range.contains(x))
        .collect();
    let all = wanted.clone();
    match query.pick {
        Pick::All => {}
        Pick::Largest => drop(wanted.drain(..wanted.len().saturating_sub(1))),
        _ => wanted.truncate(1),
    }
    let case = format!("round {round}: {query:?}\n{planted:?}\n{found:?}");
    assert_eq!(found.len(), wanted.len(), "{case}");
    for (root, wanted) in found.iter().zip(wanted) {
        let held: Vec<_> = all
            .iter()
            .filter(|(x, _)| root.lo <= *x && *x <= root.hi)
            .collect();
        assert_eq!(held, [&wanted], "{case}");
        assert!((root.lo == wanted.0) == (root.hi == wanted.0), "{case}");
        assert_eq!(root.multiplicity, wanted.1, "{case}");
    }
}

#[test]
fn planted_pairs() {
    let (seed, rounds) = (
        setting("ROOTBOUND_SEED", 0),
        setting("ROOTBOUND_ROUNDS", 32),
    );
    for round in seed..seed + rounds {
        let rng = &mut Rng(round);
        let degree = [20_000, 200, 700, 1500, 2500, 300, 5000, 1000][round as usize % 8];
        let (mut factor, mut planted, mut places) = (poly(&[1]), Vec::new(), Vec::new());
        for _ in 0..1 + rng.below(3) {
            let x = place(rng, degree);
            if !places.contains(&x) {
                let (more, roots) = plant(rng, x.clone());
                factor = times(&factor, &more);
                planted.extend(roots);
                places.push(x);
            }
        }
        planted.sort();
        let p = times(&rootless(rng, degree), &factor);
        check(&p, &planted, &Query::default(), round);
        let query = Query {
            range: range(rng, &places),
            pick: rng.pick(&[Pick::All, Pick::All, Pick::Smallest, Pick::Largest]),
            tight: rng.pick(&[false, true]),
            threads: rng.pick(&[1, 2]),
            ..Query::default()
        };
        check(&p, &planted, &query, round);
    }
    println!("{rounds} polynomials agree on {:?}", Isa::current().name());
}

#[test]
fn planted_pairs_on_the_narrower_instruction_sets() {
    on_the_narrower_instruction_sets("planted_pairs");
}
