//! The default isolator against exact VAS-CF, on polynomials built to trouble floating point.
//!
//! `ROOTBOUND_ROUNDS` and `ROOTBOUND_SEED` make a longer or a different run.

mod common;

use common::check::{brackets, check_entries};
use common::families::*;
use common::naive::{Poly, linear, multiply, poly, power, product, substitute};
use common::rng::Rng;
use common::run;
use common::{on_the_narrower_instruction_sets, setting};
use rootbound::approx::dyadic;
use rootbound::control::Meter;
use rootbound::entry::Root;
use rootbound::isolate::{Algorithm, Isolation, Pick, Query, Range};
use rootbound::kernel::Isa;
use rootbound::refine::refine;
use rug::ops::Pow;
use rug::{Integer, Rational};

fn meet(a: &Root, b: &Root) -> bool {
    a.lo <= b.hi && b.lo <= a.hi && a.multiplicity == b.multiplicity
}

/// As many disjoint entries as there are roots, each holding one: that proves them all.
fn compare(p: &[Integer], range: Range) -> Isolation {
    let mut query = Query {
        algorithm: Algorithm::VasCf,
        range,
        ..Query::default()
    };
    let exact = run(p, &query);
    query.algorithm = Algorithm::Auto;
    let fast = run(p, &query);
    let case = || format!("{p:?}\n{query:?}\n{:?}\n{:?}", fast.roots, exact.roots);
    assert_eq!(fast.roots.len(), exact.roots.len(), "{}", case());
    check_entries(p, &query.range, &fast.roots);
    for (ours, theirs) in fast.roots.iter().zip(&exact.roots) {
        let holds =
            ours.lo == ours.hi || (brackets(&exact.poly, ours) && brackets(&fast.poly, ours));
        assert!(holds && meet(ours, theirs), "{}", case());
    }
    fast
}

/// A point that the sweep or the models subdivide at, or one just beside it.
fn subdivision_point(rng: &mut Rng) -> Rational {
    let x = dyadic(rng.nonzero(4), rng.pick(&[-4, -3, -2, -1, 0, 0, 3]));
    let x = if rng.below(4) == 0 { x.recip() } else { x };
    x + dyadic(
        rng.pick(&[-1, 0, 0, 1]),
        -rng.pick(&[20, 31, 32, 33, 44, 52, 53, 54, 90]),
    )
}

/// Up to five roots, real or not, about 2^-depth from a centre.
fn cluster(rng: &mut Rng) -> Poly {
    let centre = if rng.below(2) == 0 {
        subdivision_point(rng)
    } else {
        rng.rational(5)
    };
    let (depth, size) = (
        rng.pick(&[4, 12, 20, 22, 24, 26, 28, 40, 70, 200]),
        2 + rng.below(4),
    );
    let shape = match rng.below(3) {
        0 => dense(rng, size, 3),
        1 => wilkinson(size),
        _ => multiply(&poly(&[rng.pick(&[-1, 1]), 0, 1]), &dense(rng, size - 2, 2)),
    };
    let (numer, denom) = centre.into_numer_denom();
    substitute(
        &shape,
        &[-numer << depth, denom.clone() << depth],
        &[denom, Integer::new()],
    )
}

fn troublesome(rng: &mut Rng) -> Poly {
    let degree = if rng.below(40) == 0 {
        60 + rng.below(90)
    } else {
        1 + rng.below(40)
    };
    let size = rng.pick(&[1, 3, 20, 64]);
    let mut p = match rng.below(10) {
        0 | 1 => awkward(rng, degree.max(5)),
        2 => dense(rng, degree, size),
        3 => multiply(&cluster(rng), &dense(rng, degree, size)),
        4 => product((0..1 + rng.below(3)).map(|_| cluster(rng))),
        5 => {
            let roots = product((0..1 + rng.below(6)).map(|_| linear(&subdivision_point(rng))));
            multiply(&roots, &dense(rng, degree, size))
        }
        6 => multiply(
            &jacobi(rng, degree.div_ceil(2)),
            &dense(rng, degree / 2, size),
        ),
        7 => rng.pick(&[laguerre, chebyshev, hermite, legendre, wilkinson])(degree),
        // Sizes that overflow and underflow a double.
        8 => {
            let p = dense(rng, degree.min(24), size).into_iter();
            p.map(|a| a << rng.pick(&[0u32, 0, 2, 60, 1020, 1080, 2200]))
                .collect()
        }
        // A polynomial in x^k.
        _ => {
            let (k, q) = (2 + rng.below(4), multiply(&awkward(rng, 12), &cluster(rng)));
            let q = multiply(&q, &dense(rng, 6, 2));
            let spaced = (0..=k * (q.len() - 1)).map(|i| q[i / k].clone() * u8::from(i % k == 0));
            spaced.collect()
        }
    };
    if p.len() < 30 && rng.below(10) == 0 {
        let (size, denom) = (rng.pick(&[3, 10, 70]), rng.nonzero(3));
        p = substitute(
            &p,
            &[rng.integer(size), denom.clone()],
            &[denom, Integer::new()],
        );
    } else if p.len() < 30 && rng.below(12) == 0 {
        let scale = rng.pick(&[30, 400, 1100]);
        p = p
            .into_iter()
            .enumerate()
            .map(|(i, a)| a << (i * scale))
            .collect();
    }
    if p[0] != 0 && rng.below(4) == 0 {
        p.reverse();
    }
    p
}

/// A range with ends on, or very near, the roots.
fn range_about(rng: &mut Rng, isolation: &Isolation) -> Range {
    let mut ends = [0, 1].map(|_| {
        let mut root = isolation
            .roots
            .get(rng.below(isolation.roots.len() + 1))?
            .clone();
        refine(
            &isolation.poly,
            &mut root,
            rng.pick(&[1, 30, 52, 120]),
            &Meter::unlimited(),
        )
        .unwrap();
        Some(rng.pick(&[root.lo, root.hi]))
    });
    if ends[1].is_some() {
        ends.sort();
    }
    let [lo, hi] = ends;
    Range {
        lo,
        hi,
        positive: false,
    }
}

fn compare_in_a_range(rng: &mut Rng, p: &[Integer], all: &Isolation) {
    let range = if rng.below(2) == 0 {
        range(rng)
    } else {
        range_about(rng, all)
    };
    let some = compare(p, range.clone());
    let pick = rng.pick(&[Pick::Smallest, Pick::Largest, Pick::Any]);
    let one = run(
        p,
        &Query {
            range: range.clone(),
            pick,
            ..Query::default()
        },
    )
    .roots;
    check_entries(p, &range, &one);
    assert_eq!(one.len(), some.roots.len().min(1), "{pick:?} of {p:?}");
    let wanted = match pick {
        Pick::Smallest => &some.roots[..one.len()],
        Pick::Largest => &some.roots[some.roots.len() - one.len()..],
        _ => &some.roots[..],
    };
    assert!(
        one.iter()
            .all(|root| wanted.iter().any(|other| meet(root, other))),
        "{pick:?} of {p:?}"
    );
}

#[test]
fn seeded_polynomials() {
    let (seed, rounds) = (
        setting("ROOTBOUND_SEED", 0),
        setting("ROOTBOUND_ROUNDS", 1500),
    );
    for round in seed..seed + rounds {
        let rng = &mut Rng(round);
        let p = troublesome(rng);
        let all = compare(&p, Range::default());
        if round % 4 == 0 {
            compare_in_a_range(rng, &p, &all);
        }
    }
    println!("{rounds} polynomials agree on {:?}", Isa::current().name());
}

#[test]
fn seeded_polynomials_on_the_narrower_instruction_sets() {
    on_the_narrower_instruction_sets("seeded_polynomials");
}

#[test]
fn long_polynomials() {
    let rng = &mut Rng(7);
    let moved = |p: &[Integer], by: Integer| substitute(p, &[by, 1.into()], &poly(&[1, 0]));
    let cases = [
        laguerre(260),
        wilkinson(300),
        chebyshev(401),
        multiply(&jacobi(rng, 120), &dense(rng, 120, 10)),
        multiply(&power(&hermite(41), 2), &legendre(60)),
        moved(&wilkinson(60), Integer::from(-1) << 200),
        moved(&dense(rng, 90, 20), Integer::from(1000)),
        multiply(
            &moved(&wilkinson(30), Integer::from(1) << 90),
            &dense(rng, 40, 8),
        ),
        multiply(
            &laguerre(40),
            &substitute(&laguerre(40), &poly(&[1, 1 << 60]), &poly(&[1 << 60, 0])),
        ),
        multiply(&wilkinson(50), &dense(rng, 400, 8)),
        mignotte(1000, 5),
        pinched(90, Integer::from(3).pow(60), 2),
        pinched(130, Integer::from(3).pow(60), 3),
        multiply(
            &pinched(91, Integer::from(-3).pow(61), 2),
            &poly(&[-7, 1, 1]),
        ),
        dense(rng, 1200, 10),
    ];
    for p in cases {
        let alone = compare(&p, Range::default());
        (0..3).for_each(|_| compare_in_a_range(rng, &p, &alone));
        assert_eq!(
            run(
                &p,
                &Query {
                    threads: 3,
                    ..Query::default()
                }
            )
            .roots,
            alone.roots
        );
    }
}

#[test]
fn refinement_keeps_the_root_and_reaches_the_width() {
    let meter = Meter::unlimited();
    for round in 0..300 {
        let rng = &mut Rng(round);
        let p = troublesome(rng);
        let algorithm = rng.pick(&[Algorithm::Auto, Algorithm::VasCf]);
        let Isolation { poly, roots, .. } = run(
            &p,
            &Query {
                algorithm,
                ..Query::default()
            },
        );
        for old in roots.iter().take(4) {
            let (mut new, bits) = (old.clone(), rng.pick(&[1, 2, 53, 64, 130, 700]));
            refine(&poly, &mut new, rng.pick(&[1, bits / 3]), &meter).unwrap();
            refine(&poly, &mut new, bits, &meter).unwrap();
            assert!(old.lo <= new.lo && new.hi <= old.hi);
            let width = Rational::from(&new.hi - &new.lo) << bits as usize;
            assert!(
                width <= *new.lo.as_abs() && width <= *new.hi.as_abs(),
                "round {round}"
            );
            check_entries(&p, &Range::default(), std::slice::from_ref(&new));
            assert!(new.lo == new.hi || brackets(&poly, &new), "round {round}");
        }
    }
}

/// Too long for VAS-CF, so the roots are planted: the other factor has only positive, even terms.
#[test]
fn planted_roots_at_a_high_degree() {
    let rng = &mut Rng(8);
    let mut rootless = dense(rng, 30_000, 20);
    for (i, a) in rootless.iter_mut().enumerate() {
        *a = (a.clone().abs() + 1) * u8::from(i % 2 == 0);
    }
    let planted = [
        (-5, 1),
        (-30_001, 30_000),
        (1, 3),
        (9_999, 10_000),
        (1, 1),
        (10_001, 10_000),
    ];
    let planted = planted.map(Rational::from);
    let p = multiply(&rootless, &product(planted.iter().map(linear)));
    let roots = run(&p, &Query::default()).roots;
    assert_eq!(roots.len(), planted.len());
    assert!(
        roots
            .iter()
            .zip(planted)
            .all(|(root, x)| meet(root, &Root::exact(x)))
    );
}
