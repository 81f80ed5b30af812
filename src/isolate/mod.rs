//! Real root isolation. This file takes the structure out of a polynomial (a root at 0, a period,
//! repeated factors, a shift), and puts it back into the roots.

mod deflate;
mod first;
mod mirror;
mod periodic;
mod query;
mod range;
mod recentre;
mod repeated;
mod stages;
pub mod sweep;
pub mod vas;

pub use query::{Algorithm, Pick, Query, Range, Work};

use crate::control::Meter;
use crate::entry::Root;
use crate::error::Result;
use crate::poly::{self, Packed};
use rug::{Integer, Rational};
use stages::Search;
use std::borrow::Cow;

/// Sorted roots. Each that is not exact holds exactly one root of `poly`, a simple one, and its
/// ends are not roots of `poly`.
#[derive(Clone, Debug)]
pub struct Isolation<P = Packed> {
    pub poly: P,
    pub roots: Vec<Root>,
    pub work: Work,
}

/// One whose polynomial is usually the input itself.
pub type InPlace<'a> = Isolation<Cow<'a, [Integer]>>;

impl<'a> InPlace<'a> {
    fn new(p: impl Into<Cow<'a, [Integer]>>, (roots, work): (Vec<Root>, Work)) -> Self {
        let poly = p.into();
        Isolation { poly, roots, work }
    }
}

/// The distinct real roots of p that `query` asks for.
pub fn isolate(p: &[Integer], query: &Query, meter: &Meter) -> Result<Isolation> {
    let Isolation { poly, roots, work } = isolate_in_place(p, query, meter)?;
    meter.reserve(poly.iter().map(|c| 16 + 8 * poly::limbs(c)).sum())?;
    let poly = Packed::new(&poly);
    Ok(Isolation { poly, roots, work })
}

/// The same with no copy of p.
pub fn isolate_in_place<'a>(p: &'a [Integer], query: &Query, meter: &Meter) -> Result<InPlace<'a>> {
    all_roots(p, query, true, meter)
}

/// `movable` is false once the origin has been moved, so that this recurs only once.
fn all_roots<'a>(
    p: &'a [Integer],
    query: &Query,
    movable: bool,
    meter: &Meter,
) -> Result<InPlace<'a>> {
    let zeros = p.iter().take_while(|c| c.is_zero()).count();
    let has_zero = zeros > 0 && query.range.contains(Rational::ZERO);
    let mut isolation = match query.pick {
        Pick::Any if has_zero => InPlace::new(&p[zeros..], Default::default()),
        _ => nonzero_roots(&p[zeros..], query, movable, meter)?,
    };
    if has_zero {
        let roots = &mut isolation.roots;
        let zero = Root {
            multiplicity: zeros,
            ..Root::exact(Rational::new())
        };
        roots.insert(roots.partition_point(|root| root.lo.is_negative()), zero);
        query.pick.keep(roots);
    }
    Ok(isolation)
}

/// An even polynomial is searched on one side only.
fn nonzero_roots<'a>(
    p: &'a [Integer],
    query: &Query,
    movable: bool,
    meter: &Meter,
) -> Result<InPlace<'a>> {
    let Some(half) = mirror::positive_half(p, query) else {
        return periodic_roots(p, query, movable, meter);
    };
    let mut isolation = periodic_roots(p, &half, movable, meter)?;
    mirror::add_images(&mut isolation.roots, meter)?;
    Ok(isolation)
}

/// A polynomial in x^k is solved in x^k, where that pays.
fn periodic_roots<'a>(
    p: &'a [Integer],
    query: &Query,
    movable: bool,
    meter: &Meter,
) -> Result<InPlace<'a>> {
    /// Below this degree, deflating saves less than the k-th roots cost, if a survey would do.
    const SHORTEST: usize = 12;
    /// Below this period, it saves less than the second search for a single root costs.
    const LONG_PERIOD: usize = 3;
    let k = match query.algorithm {
        Algorithm::Auto => poly::period(p),
        Algorithm::VasCf => 1,
    };
    let always_pays = k >= 2 && query.asks_for_all() && p.len() > SHORTEST * k;
    if !always_pays {
        if k < LONG_PERIOD {
            return distinct_roots(p, query, movable, meter);
        }
        let search = Search::new(p, query, meter)?;
        if search.is_settled() {
            return Ok(InPlace::new(p, search.finish(meter)?));
        }
    }
    periodic::roots(p, k, query, meter, |q, query| {
        distinct_roots(q, query, movable, meter)
    })
}

/// Takes out repeated factors, unless the roots that are asked for are proved simple sooner.
fn distinct_roots<'a>(
    p: &'a [Integer],
    query: &Query,
    movable: bool,
    meter: &Meter,
) -> Result<InPlace<'a>> {
    let survey = |p| match query.algorithm {
        Algorithm::Auto => Search::new(p, query, meter).map(Some),
        Algorithm::VasCf => Ok(None),
    };
    let finish = |p, search: Option<Search>| match search {
        Some(search) if movable => match recentre::centre(p, &search.wide_gaps(), meter)? {
            Some(t) => recentre::roots_about(&t, p, query, meter, |q, query| {
                all_roots(q, query, false, meter)
            }),
            None => search.finish(meter),
        },
        Some(search) => search.finish(meter),
        None => vas::real_roots(p, query, meter),
    };
    // A survey cannot settle a square that has real roots, and costs about what a short one's root does.
    let is_early = query.asks_for_all() && poly::may_be_short_square(p);
    if is_early && let Some(isolation) = roots_of_square(p, query, movable, meter)? {
        return Ok(isolation);
    }
    let mut search = survey(p)?;
    if search.as_ref().is_some_and(Search::is_settled) {
        return Ok(InPlace::new(p, finish(p, search)?));
    }
    if !is_early && let Some(isolation) = roots_of_square(p, query, movable, meter)? {
        return Ok(isolation);
    }
    let Some(mut factors) = repeated::factors(p, search.as_mut(), meter)? else {
        return Ok(InPlace::new(p, finish(p, search)?));
    };
    drop(search);
    let product = repeated::product(&mut factors, meter)?;
    let (mut roots, work) = finish(&product, survey(&product)?)?;
    for root in &mut roots {
        root.multiplicity = repeated::multiplicity(root, &factors, meter)?;
    }
    Ok(InPlace::new(product, (roots, work)))
}

/// `None` unless p is a square. The degree halves, so this recurs at most 16 times.
fn roots_of_square(
    p: &[Integer],
    query: &Query,
    movable: bool,
    meter: &Meter,
) -> Result<Option<InPlace<'static>>> {
    let Some(factor) = poly::square_root(p, meter)? else {
        return Ok(None);
    };
    let mut isolation = distinct_roots(&factor, query, movable, meter)?;
    for root in &mut isolation.roots {
        root.multiplicity *= 2;
    }
    Ok(Some(InPlace::new(
        isolation.poly.into_owned(),
        (isolation.roots, isolation.work),
    )))
}
