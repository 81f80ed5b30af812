//! A short polynomial's entries, which only the C functions make.

use crate::common::check::check_roots;
use crate::common::rng::Rng;
use crate::exact::check;
use crate::rows;
use rootbound::entry::Root;
use rootbound::ffi::isolate::*;
use rootbound::ffi::options::*;
use rootbound::ffi::roots::*;
use rootbound::isolate::{Pick, Query};
use rug::Rational;
use std::ptr::{null, null_mut};

/// The entries, and their doubles repeated by multiplicity.
fn read(roots: Option<&Roots>) -> (Vec<Root>, Vec<f64>) {
    let (mut entries, mut doubles) = (Vec::new(), Vec::new());
    for i in 0..rootbound_roots_len(roots) {
        let (multiplicity, mut x) = (rootbound_roots_multiplicity(roots, i), 0.0);
        let ends = [rootbound_roots_lo(roots, i), rootbound_roots_hi(roots, i)];
        // SAFETY: a `Rational` is a transparent `mpq_t`, and the handle is live.
        let [lo, hi] = ends.map(|end| unsafe { (*end.cast::<Rational>()).clone() });
        // SAFETY: `x` is writable.
        let status = unsafe { rootbound_roots_double(roots, i, null(), &mut x) };
        assert_eq!(status, 0);
        assert_eq!(lo, Rational::from((lo.numer(), lo.denom())));
        entries.push(Root {
            lo,
            hi,
            multiplicity,
        });
        doubles.extend(std::iter::repeat_n(x, multiplicity));
    }
    (entries, doubles)
}

#[test]
fn entries_isolate_and_can_be_refined_after_their_handle_is_freed() {
    let rng = &mut Rng(6);
    for _ in 0..2000 {
        let (len, word) = (2 + rng.below(8), rng.below(8) > 0);
        let p = rows::integers(rng, len, word);
        let mut query = Query::default();
        query.range.positive = rng.below(4) == 0;
        query.pick = rng.pick(&[Pick::All, Pick::All, Pick::Smallest, Pick::Largest]);
        let find = match query.pick {
            Pick::All => rootbound_isolate,
            Pick::Smallest => rootbound_smallest,
            _ => rootbound_largest,
        };
        let (mut options, mut roots, mut refined, mut count) =
            (null_mut(), null_mut(), null_mut(), 0);
        // SAFETY: the header's contract.
        let results = unsafe {
            assert_eq!(rootbound_options_new(&mut options), 0);
            assert_eq!(
                rootbound_options_set_positive(options.as_mut(), query.range.positive),
                0
            );
            assert_eq!(find(p.as_ptr().cast(), len, options, &mut roots), 0);
            assert_eq!(
                rootbound_count(p.as_ptr().cast(), len, options, &mut count),
                0
            );
            assert_eq!(
                rootbound_roots_refine(
                    roots.as_ref(),
                    rng.pick(&[0, 20, 90]),
                    null(),
                    &mut refined
                ),
                0
            );
            rootbound_options_free(options);
            [roots, refined].map(|handle| (read(handle.as_ref()), rootbound_roots_free(handle)).0)
        };
        for (entries, doubles) in results {
            check_roots(&p, &query, &entries);
            check(&p, &query, &doubles);
            assert_eq!(
                entries.len(),
                if query.pick == Pick::All {
                    count
                } else {
                    count.min(1)
                }
            );
        }
    }
}
