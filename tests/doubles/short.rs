//! Short polynomials, singly and in batches, against exact rounding.

use crate::common::families::range;
use crate::common::naive::{poly, power, product};
use crate::common::rng::Rng;
use crate::common::setting;
use crate::exact::{bits, check};
use crate::rows;
use rootbound::control::Meter;
use rootbound::isolate::Query;
use rootbound::kernel::Isa;
use rootbound::root::{Machine, doubles, many};
use rootbound::small::Solution;
use rug::Integer;

/// Checks each row's single call, and that the batch gives the same. Returns how many of the rows
/// were proved with no long arithmetic.
pub fn check_rows<C: Machine>(rows: &[C], len: usize, query: &Query) -> usize {
    let meter = Meter::unlimited();
    let mut out = vec![7.0; rows.len() / len * (len - 1)];
    many(rows, len, query, &mut out, &meter).unwrap();
    for (row, out) in rows.chunks(len).zip(out.chunks(len - 1)) {
        let mut p = C::integers(row, &meter).unwrap();
        p.truncate(p.iter().rposition(|c| *c != 0).unwrap() + 1);
        let mut single = doubles(&p, query, &meter).unwrap();
        check(&p, query, &single);
        single.resize(len - 1, f64::NAN);
        assert_eq!(bits(out), bits(&single), "{p:?}");
    }
    rows.chunks(len)
        .filter(|row| Solution::default().find(row, Isa::current()).is_some())
        .count()
}

/// `ROOTBOUND_ROUNDS` sets the number of polynomials.
#[test]
fn seeded() {
    const ROWS: usize = 50;
    let rounds = setting("ROOTBOUND_ROUNDS", 12_000) as usize;
    let (meter, query) = (Meter::unlimited(), Query::default());
    let (mut total, mut proved) = (0, 0);
    for seed in 0.. {
        let rng = &mut Rng(seed);
        let longest = if seed % 16 == 0 { 17 } else { 8 };
        let len = 2 + rng.below(longest);
        let floats: Vec<_> = (0..ROWS).flat_map(|_| rows::floats(rng, len)).collect();
        let words = (0..ROWS).flat_map(|_| rows::integers(rng, len, true));
        let words: Vec<_> = words.map(|c| c.to_i64().unwrap()).collect();
        proved += check_rows(&floats, len, &query) + check_rows(&words, len, &query);
        for _ in 0..ROWS / 10 {
            let p = rows::integers(rng, len, false);
            check(&p, &query, &doubles(&p, &query, &meter).unwrap());
            proved += usize::from(Solution::default().find(&p, Isa::current()).is_some());
        }
        total += 2 * ROWS + ROWS / 10;
        if total >= rounds {
            break;
        }
    }
    assert!(proved > total / 2 && proved < total);
    println!(
        "{total} agree on {:?}; the short path proved {proved}",
        Isa::current().name()
    );
}

#[test]
fn on_the_other_instruction_sets() {
    for isa in Isa::available().filter(|&isa| isa != Isa::current()) {
        let output = std::process::Command::new(std::env::current_exe().unwrap())
            .args(["short::seeded", "long::", "--nocapture"])
            .env("ROOTBOUND_KERNEL", isa.name().to_str().unwrap())
            .output()
            .unwrap();
        let said = String::from_utf8_lossy(&output.stdout);
        let line = said
            .lines()
            .find(|line| line.contains(&format!("agree on {:?}", isa.name())));
        assert!(output.status.success(), "{output:?}");
        println!("{}", line.unwrap());
    }
}

#[test]
fn ranges_hold_their_ends() {
    let rng = &mut Rng(5);
    for _ in 0..60 {
        let len = 2 + rng.below(5);
        // Small fractions, which are often the range's ends.
        let factor = |rng: &mut Rng| vec![rng.integer(2), rng.nonzero(2)];
        let rows = (0..40).flat_map(|_| product((1..len).map(|_| factor(rng)).collect::<Vec<_>>()));
        let rows: Vec<_> = rows.map(|c| c.to_i64().unwrap()).collect();
        let query = Query {
            range: range(rng),
            ..Query::default()
        };
        check_rows(&rows, len, &query);
    }
}

#[test]
fn everyday_polynomials_need_no_long_arithmetic() {
    let cases: [(Vec<Integer>, &[f64]); 6] = [
        (
            poly(&[-2, 0, 1]),
            &[-std::f64::consts::SQRT_2, std::f64::consts::SQRT_2],
        ),
        (poly(&[-16, 0, 0, 0, 1]), &[-2.0, 2.0]),
        (poly(&[0, 0, -8, 0, 0, 1]), &[0.0, 0.0, 2.0]),
        (poly(&[-27, 27, -9, 1]), &[3.0; 3]),
        (
            product((1..=8).map(|k| poly(&[-k, 1]))),
            &[1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0],
        ),
        (
            product([power(&poly(&[1, 3]), 3), power(&poly(&[-1, 2]), 2)]),
            &[-1.0 / 3.0, -1.0 / 3.0, -1.0 / 3.0, 0.5, 0.5],
        ),
    ];
    for (p, roots) in cases {
        check(&p, &Query::default(), roots);
        for isa in Isa::available() {
            assert_eq!(Solution::default().find(&p, isa).unwrap(), roots);
        }
    }
}
