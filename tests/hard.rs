//! Polynomials that broke other root finders (`data/hard.jsonl`), and counts against PARI/GP.

mod common;

use common::check::{check, check_entries};
use common::families::{awkward, dense, range};
use common::rng::Rng;
use rootbound::bound::Method;
use rootbound::control::Meter;
use rootbound::isolate::{Algorithm, Query, Range, isolate};
use rootbound::root::to_decimal;
use rug::ops::Pow;
use rug::{Integer, Rational};
use serde_json::Value;
use std::fmt::Write;
use std::process::Command;

fn queries() -> impl Iterator<Item = Query> {
    let vas = Method::ALL.map(|bound| Query {
        algorithm: Algorithm::VasCf,
        bound,
        ..Query::default()
    });
    vas.into_iter().chain([Query::default()])
}

fn decimal(text: &str) -> Rational {
    let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let places = digits.split_once('.').map_or(0, |(_, after)| after.len());
    let scale = Rational::from(10).pow(exponent.parse::<i32>().unwrap() - places as i32);
    scale * digits.replace('.', "").parse::<Integer>().unwrap()
}

#[test]
fn hard_cases() {
    let meter = &Meter::unlimited();
    let lines = include_str!("data/hard.jsonl").lines();
    assert!(lines.clone().count() >= 22);
    for line in lines {
        let case: Value = serde_json::from_str(line).unwrap();
        let coeffs = case["coeffs"].as_array().unwrap().iter();
        let p: Vec<Integer> = coeffs
            .map(|c| c.as_str().unwrap().parse().unwrap())
            .collect();
        let (name, expected) = (&case["name"], case["roots"].as_array().unwrap());
        for mut query in queries() {
            let found = isolate(&p, &query, meter).unwrap();
            check_entries(&p, &query.range, &found.roots);
            assert_eq!(found.roots.len(), expected.len(), "{name} {query:?}");
            for (root, expected) in found.roots.iter().zip(expected) {
                let digits = to_decimal(&found.poly, root, 50, meter).unwrap();
                assert_eq!(
                    decimal(&digits),
                    decimal(expected[0].as_str().unwrap()),
                    "{name}"
                );
                assert_eq!(root.multiplicity, expected[1], "{name}");
            }
            if let Some(ends) = case.get("closed_interval") {
                let end = |i: usize| ends[i].as_str().map(|x| x.parse().unwrap());
                (query.range.lo, query.range.hi) = (end(0), end(1));
                let found = isolate(&p, &query, meter).unwrap();
                check(&p, &query, &found);
                assert_eq!(found.roots.len(), case["distinct_roots_in_it"], "{name}");
            }
        }
    }
}

/// The number that each line of the script prints.
fn pari(script: &str) -> Vec<usize> {
    let path = format!(
        "{}/counts-{}.gp",
        env!("CARGO_TARGET_TMPDIR"),
        std::process::id()
    );
    std::fs::write(&path, script).unwrap();
    let output = Command::new("gp")
        .args(["-q", "-f", "-s", "256M", &path])
        .output();
    std::fs::remove_file(&path).unwrap();
    let output = output.expect("this test needs gp, from Debian's package pari-gp");
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    let lines = String::from_utf8(output.stdout).unwrap();
    lines.lines().map(|line| line.parse().unwrap()).collect()
}

#[test]
fn counts_agree_with_pari() {
    let mut rng = Rng(1);
    let (mut cases, mut script) = (vec![], String::new());
    for i in 0..400 {
        let (degree, bits) = (1 + rng.below(150), rng.pick(&[2, 10, 332]));
        let p = if i % 2 == 0 {
            dense(&mut rng, degree, bits)
        } else {
            awkward(&mut rng, 40)
        };
        let mut range = if i % 3 == 0 {
            range(&mut rng)
        } else {
            Range::default()
        };
        range.positive = false;
        let end =
            |x: &Option<Rational>, far: &str| x.as_ref().map_or(far.into(), |x| x.to_string());
        let (lo, hi) = (end(&range.lo, "-oo"), end(&range.hi, "+oo"));
        let count = format!("if(poldegree(p), polsturm(p/gcd(p, p'), [{lo}, {hi}]), 0)");
        writeln!(script, "p = Polrev({p:?}); print({count});").unwrap();
        cases.push((p, range));
    }
    let counts = pari(&script);
    assert_eq!(counts.len(), cases.len());
    for ((p, range), count) in cases.into_iter().zip(counts) {
        for algorithm in [Algorithm::Auto, Algorithm::VasCf] {
            let (range, meter) = (range.clone(), Meter::unlimited());
            let query = Query {
                algorithm,
                range,
                ..Query::default()
            };
            let roots = isolate(&p, &query, &meter).unwrap().roots;
            assert_eq!(roots.len(), count, "{p:?} {query:?}");
            check_entries(&p, &query.range, &roots);
        }
    }
}
