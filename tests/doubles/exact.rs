//! The twin: VAS-CF's entries, and exact signs at the ends of each double's rounding cell.

use rootbound::control::Meter;
use rootbound::entry::Root;
use rootbound::isolate::{Algorithm, Query, isolate};
use rootbound::poly::sign_at;
use rug::{Integer, Rational};
use std::cmp::Ordering;

pub fn exactly(x: f64) -> Rational {
    Rational::from_f64(x).unwrap_or_else(|| Rational::from(x.signum() as i32) << 1024u32)
}

pub fn sign(p: &[Integer], x: &Rational) -> Ordering {
    sign_at(p, x, &Meter::unlimited()).unwrap()
}

/// The root against x.
fn compare(p: &[Integer], root: &Root, x: &Rational) -> Ordering {
    if root.lo == root.hi {
        root.lo.cmp(x)
    } else if *x <= root.lo {
        Ordering::Greater
    } else if *x >= root.hi {
        Ordering::Less
    } else {
        (sign(p, x) as i32 * sign(p, &root.lo) as i32).cmp(&0)
    }
}

pub fn rounds_to(p: &[Integer], root: &Root, x: f64) -> bool {
    let within = |(next, side): (f64, Ordering)| {
        let found = compare(p, root, &((exactly(x) + exactly(next)) >> 1u32));
        next == x || found == side || (found.is_eq() && x.to_bits().is_multiple_of(2))
    };
    x.is_sign_negative() == root.lo.is_negative()
        && [
            (x.next_down(), Ordering::Greater),
            (x.next_up(), Ordering::Less),
        ]
        .into_iter()
        .all(within)
}

/// Panics unless `doubles` are the roots that the query asks for.
pub fn check(p: &[Integer], query: &Query, doubles: &[f64]) {
    let query = Query {
        algorithm: Algorithm::VasCf,
        ..query.clone()
    };
    let found = isolate(p, &query, &Meter::unlimited()).unwrap();
    let repeated = found
        .roots
        .iter()
        .flat_map(|root| std::iter::repeat_n(root, root.multiplicity));
    assert_eq!(
        repeated.clone().count(),
        doubles.len(),
        "{p:?} {query:?}: {doubles:?}"
    );
    for (root, &x) in repeated.zip(doubles) {
        assert!(rounds_to(&found.poly, root, x), "{p:?}: {x:e} for {root:?}");
    }
}

pub fn bits(doubles: &[f64]) -> Vec<u64> {
    doubles.iter().map(|x| x.to_bits()).collect()
}
