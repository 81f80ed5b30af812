//! Rounding to a multiple, and the shortest entries.

use crate::common::check::{Sturm, check_roots};
use crate::common::families::range;
use crate::common::naive::{linear, multiply, poly};
use crate::common::rng::Rng;
use crate::twin::{Line, numbers, related};
use rootbound::algebraic::{Rounding, shorten};
use rootbound::control::Meter;
use rootbound::entry::Root;
use rootbound::isolate::{Query, Range, isolate};
use rootbound::root::Source;
use rug::{Integer, Rational};

#[test]
fn a_multiple_lies_on_the_side_that_was_asked_for() {
    let (rng, meter) = (&mut Rng(80), &Meter::unlimited());
    for _ in 0..150 {
        let line = Line::new(related(rng, 1));
        let unit = Rational::from((
            rng.pick(&[1, 1, 2, 700]),
            rng.pick(&[1u64, 1, 6, 10u64.pow(19)]),
        ));
        for (x, place) in line.numbers() {
            let round = |way| x.round_to(&unit, way, meter).unwrap();
            let (down, up) = (round(Rounding::Down), round(Rounding::Up));
            assert!((down.clone() / &unit).is_integer());
            match line.against(place, &down) {
                order if order.is_eq() => assert_eq!(up, down),
                order => assert!(
                    order.is_gt() && line.against(place, &up).is_lt() && up == down.clone() + &unit
                ),
            }
            let [inner, outer] = if down < 0 { [&up, &down] } else { [&down, &up] };
            assert_eq!(
                [inner, outer],
                [Rounding::TowardZero, Rounding::AwayFromZero]
                    .map(round)
                    .each_ref()
            );
            let side = line.against(place, &((down.clone() + &up) / 2));
            let is_down =
                side.is_lt() || (side.is_eq() && (down.clone() / &unit).numer().is_even());
            assert_eq!(round(Rounding::Nearest), if is_down { down } else { up });
        }
    }
}

#[test]
fn ties_go_to_the_even_multiple() {
    for (twice, nearest) in [(-5, -2), (-1, 0), (1, 0), (3, 2)] {
        let x = numbers(&multiply(
            &linear(&Rational::from((twice, 2))),
            &poly(&[1, 0, 1]),
        ))
        .remove(0);
        assert_eq!(
            x.round_to(Rational::ONE, Rounding::Nearest, &Meter::unlimited()),
            Ok(nearest.into())
        );
    }
}

fn shortest(p: &[Integer], query: &Query, width: &Rational) -> Vec<Root> {
    let meter = &Meter::unlimited();
    let mut found = isolate(p, query, meter).unwrap();
    let source = Source::new(found.poly, query, 0);
    shorten(p, &source, &mut found.roots, &query.range, width, meter).unwrap();
    found.roots
}

#[test]
fn the_shortest_entries_isolate_and_could_be_no_wider() {
    let two = &shortest(&poly(&[-2, 0, 1]), &Query::default(), Rational::ONE)[1];
    assert_eq!([&two.lo, &two.hi], [&1, &2]);
    let rng = &mut Rng(81);
    for _ in 0..300 {
        let (p, width) = (
            related(rng, 1).remove(0),
            Rational::from((3, rng.pick(&[1, 3, 3000]))),
        );
        let query = Query {
            range: range(rng),
            tight: true,
            ..Query::default()
        };
        check_roots(&p, &query, &shortest(&p, &query, &width));
        for Root { lo, hi, .. } in shortest(&p, &Query::default(), &width) {
            let twice = (hi - &lo) * 2u32;
            assert!(twice <= width.clone() * 2u32 && twice <= 2);
            if twice > 0 && twice <= width && twice <= 1 {
                let start = (lo / &twice).floor() * &twice;
                assert!(Sturm::new(&p).count(Some(&start), Some(&(twice + &start))) > 1);
            }
        }
    }
}

#[test]
fn a_root_at_zero_that_is_left_out_is_no_end() {
    let (p, range) = (
        poly(&[0, 0, -1, 3]),
        Range {
            positive: true,
            ..Range::default()
        },
    );
    let third = &shortest(
        &p,
        &Query {
            range,
            ..Query::default()
        },
        Rational::ONE,
    )[0];
    assert_eq!([&third.lo, &third.hi], [&0.25, &0.5]);
}
