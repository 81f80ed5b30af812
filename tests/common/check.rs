//! The exact checker, by Sturm's theorem. It is quick up to a degree of about 60.

use super::naive::{Poly, derivative, divide, sign_at, sign_changes, sturm_sequence};
use rootbound::entry::Root;
use rootbound::isolate::{Isolation, Pick, Query, Range};
use rug::{Integer, Rational};

/// Counts the distinct roots of a polynomial.
pub struct Sturm {
    /// The sequence of its squarefree part.
    sequence: Vec<Poly>,
    /// The same for gcd(p, p′), in which each multiplicity is one less.
    repeated: Option<Box<Sturm>>,
}

impl Sturm {
    pub fn new(p: &[Integer]) -> Self {
        let mut sequence = sturm_sequence(p);
        let common = sequence[sequence.len() - 1].clone();
        let repeated = (common.len() > 1).then(|| {
            sequence = sequence.iter().map(|q| divide(q, &common).0).collect();
            Box::new(Sturm::new(&common))
        });
        Sturm { sequence, repeated }
    }

    /// In a closed interval; `None` is an infinite end.
    pub fn count(&self, lo: Option<&Rational>, hi: Option<&Rational>) -> usize {
        let changes = |x: Option<&Rational>, below: bool| {
            sign_changes(self.sequence.iter().map(|q| match x {
                Some(x) => sign_at(q, x),
                None if below && q.len() % 2 == 0 => q[q.len() - 1].cmp0().reverse(),
                None => q[q.len() - 1].cmp0(),
            }))
        };
        let at_lo = lo.is_some_and(|lo| sign_at(&self.sequence[0], lo).is_eq());
        changes(lo, true) - changes(hi, false) + usize::from(at_lo)
    }

    pub fn count_in(&self, range: &Range) -> usize {
        let (lo, hi, zero) = (range.lo.as_ref(), range.hi.as_ref(), Rational::ZERO);
        if !range.positive || lo > Some(zero) {
            self.count(lo, hi)
        } else if hi.is_some_and(|hi| hi <= zero) {
            0
        } else {
            self.count(Some(zero), hi) - self.count(Some(zero), Some(zero))
        }
    }

    /// The sum of the multiplicities of the roots in the entry.
    fn multiplicity(&self, root: &Root) -> usize {
        let more = self.repeated.as_ref().map_or(0, |s| s.multiplicity(root));
        self.count(Some(&root.lo), Some(&root.hi)) + more
    }
}

/// Panics unless `roots` is a right answer to `query`.
pub fn check_roots(p: &[Integer], query: &Query, roots: &[Root]) {
    check_with(&Sturm::new(p), p, query, roots);
}

/// As [`check_roots`], with p's sequence at hand.
pub fn check_with(sturm: &Sturm, p: &[Integer], query: &Query, roots: &[Root]) {
    let case = || format!("{p:?}\n{query:?}\n{roots:?}");
    let total = sturm.count_in(&query.range);
    let wanted = if query.pick == Pick::All {
        total
    } else {
        total.min(1)
    };
    assert_eq!(roots.len(), wanted, "the count: {}", case());
    check_entries(p, &query.range, roots);
    for root in roots {
        let inside = sturm.count(Some(&root.lo), Some(&root.hi));
        assert_eq!(inside, 1, "roots in {root:?}: {}", case());
        assert_eq!(root.multiplicity, sturm.multiplicity(root), "{}", case());
        let mut up_to = query.range.clone();
        match query.pick {
            Pick::Smallest => up_to.hi = Some(root.hi.clone()),
            Pick::Largest => up_to.lo = Some(root.lo.clone()),
            _ => continue,
        }
        assert_eq!(sturm.count_in(&up_to), 1, "not the extreme: {}", case());
    }
}

/// As [`check_roots`], and the promise about `isolation.poly`.
pub fn check(p: &[Integer], query: &Query, isolation: &Isolation) {
    check_roots(p, query, &isolation.roots);
    let q = &*isolation.poly;
    let sturm = Sturm::new(q);
    for root in isolation.roots.iter().filter(|root| root.lo != root.hi) {
        let alone = sturm.multiplicity(root) == 1 && brackets(q, root);
        assert!(alone, "{root:?} of {q:?}, from {p:?}");
    }
}

/// What can be checked at any degree: the entries are in order and in range, and each of odd
/// multiplicity holds a root. With a known number of simple roots, that is a proof.
pub fn check_entries(p: &[Integer], range: &Range, roots: &[Root]) {
    let case = || format!("{p:?}\n{range:?}\n{roots:?}");
    for root in roots {
        let (lo, hi) = (&root.lo, &root.hi);
        assert!(lo <= hi && (*lo >= 0 || *hi <= 0), "{}", case());
        assert!(range.lo.as_ref().is_none_or(|end| end <= lo), "{}", case());
        assert!(range.hi.as_ref().is_none_or(|end| hi <= end), "{}", case());
        assert!(!range.positive || *hi > 0, "{}", case());
        let (at_lo, at_hi) = (sign_at(p, lo), sign_at(p, hi));
        if lo == hi {
            let simple = sign_at(&derivative(p), lo).is_ne();
            assert!(
                at_lo.is_eq() && simple == (root.multiplicity == 1),
                "{}",
                case()
            );
        } else {
            assert!(
                at_lo.is_ne() && at_hi.is_ne(),
                "an end is a root: {}",
                case()
            );
            assert_eq!(at_lo != at_hi, root.multiplicity % 2 == 1, "{}", case());
        }
    }
    for pair in roots.windows(2) {
        assert!(
            pair[0].hi <= pair[1].lo && pair[0].lo < pair[1].lo,
            "{}",
            case()
        );
    }
}

/// Whether p has opposite signs at the ends.
pub fn brackets(p: &[Integer], root: &Root) -> bool {
    sign_at(p, &root.lo) as i32 * sign_at(p, &root.hi) as i32 == -1
}
