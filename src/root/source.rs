//! The polynomial that the roots of one result come from, and the work that they share.
//!
//! Narrowing one entry by itself pays for all the cancellation in the polynomial. Searching again,
//! for tight entries, pays for it once for all roots. So the first few that are asked for go alone,
//! and then the search is made and kept. No answer depends on which way it came.

use super::binary::{cell, common_f64, nearest_f64, to_f64};
use super::decimal::to_decimal;
use super::rational::make_exact;
use crate::control::{Meter, drain};
use crate::entry::Root;
use crate::error::{Error, Result};
use crate::isolate::{Algorithm, Query, Range, isolate};
use crate::poly::{Packed, compare};
use crate::refine::{known_bits, refine};
use rug::Integer;
use std::cmp::{max_by, min_by};
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

/// A root narrowed alone can cost as much as this many in a search, where terms cancel.
const ALONE_COST: usize = 256;
/// With fewer roots than this, or no more coefficients than that, there is too little to share.
const FEW_ROOTS: usize = 3;
const SHORT: usize = 9;
/// The bits that a tight entry nearly always decides.
const CELL_BITS: u64 = 53;

/// Clones share the work.
#[derive(Clone)]
pub struct Source {
    pub poly: Arc<Packed>,
    search: Option<Arc<Search>>,
}

struct Search {
    range: Range,
    /// How many entries are narrowed alone first.
    patience: usize,
    asked: AtomicUsize,
    /// The start of the last entry counted, as a double, so that asking again is not counted.
    last: AtomicU64,
    tight: OnceLock<Vec<Root>>,
}

impl Search {
    /// Counts an entry that is to be narrowed to `bits`, and says whether the search now pays.
    fn is_due(&self, entry: &Root, bits: u64, meter: &Meter) -> Result<bool> {
        if !is_wide(entry, bits, meter)? {
            return Ok(false);
        }
        let start = nearest_f64(&entry.lo, meter)?.to_bits();
        let is_new = self.last.swap(start, Relaxed) != start;
        Ok(is_new && self.asked.fetch_add(1, Relaxed) >= self.patience)
    }

    fn run(&self, p: &[Integer], threads: usize, meter: &Meter) -> Result<Vec<Root>> {
        self.range.reserve(meter)?;
        let query = Query {
            range: self.range.clone(),
            threads,
            tight: true,
            ..Query::default()
        };
        Ok(meter.stage(0.0, || isolate(p, &query, meter))?.roots)
    }
}

impl Source {
    /// For the `count` entries that `query` gave.
    #[inline]
    pub fn new(poly: Packed, query: &Query, count: usize) -> Source {
        let searched = query.tight && query.algorithm == Algorithm::Auto;
        let shares = count >= FEW_ROOTS && poly.len() > SHORT && !searched;
        let search = || Search {
            range: query.range.clone(),
            patience: 1 + count / ALONE_COST,
            asked: AtomicUsize::new(0),
            last: AtomicU64::new(f64::NAN.to_bits()),
            tight: OnceLock::new(),
        };
        Source {
            poly: Arc::new(poly),
            search: shares.then(|| Arc::new(search())),
        }
    }

    pub fn to_f64(&self, entry: &Root, meter: &Meter) -> Result<f64> {
        match common_f64(best(self.kept(), entry), meter)? {
            Some(x) => Ok(x),
            None => self.for_one(entry, CELL_BITS, meter, |tight| {
                to_f64(&self.poly, best(tight, entry), meter)
            }),
        }
    }

    pub fn to_decimal(&self, entry: &Root, digits: usize, meter: &Meter) -> Result<String> {
        self.for_one(entry, CELL_BITS, meter, |tight| {
            to_decimal(&self.poly, best(tight, entry), digits, meter)
        })
    }

    /// Refines every entry to `bits` unless that is 0, and with `exact` makes rational roots exact.
    pub fn narrow(
        &self,
        entries: &mut [Root],
        bits: u64,
        exact: bool,
        threads: usize,
        meter: &Meter,
    ) -> Result<()> {
        let wanted = if exact { CELL_BITS } else { bits };
        if let [entry] = entries {
            let narrowed = |tight: &[Root]| self.narrowed(entry, tight, bits, exact, meter);
            *entry = self.for_one(entry, wanted, meter, narrowed)?;
            return Ok(());
        }
        let images = mirror_images(&self.poly, entries);
        let (images, entries) = entries.split_at_mut(images);
        let found = self.for_many(entries, wanted, threads, meter)?;
        let tight = found.as_deref().unwrap_or(self.kept());
        let open: Vec<_> = entries.iter_mut().filter(|e| e.lo != e.hi).collect();
        let share = 1.0 / open.len().max(1) as f64;
        drain::<_, ()>(open, threads, meter, |entry, _, _, meter| {
            // Progress is counted here, by the entry.
            *entry = meter.stage(0.0, || self.narrowed(entry, tight, bits, exact, meter))?;
            meter.advance(share);
            Ok(())
        })?;
        for (image, entry) in images.iter_mut().zip(entries.iter().rev()) {
            entry.charge(meter)?;
            // The multiplicities may differ: it is the squarefree part that is even.
            (image.lo, image.hi) = (-entry.hi.clone(), -entry.lo.clone());
        }
        Ok(())
    }

    /// The tight entries, if the search has been made.
    fn kept(&self) -> &[Root] {
        let tight = self.search.as_ref().and_then(|search| search.tight.get());
        tight.map_or(&[], Vec::as_slice)
    }

    fn unmade_search(&self) -> Option<&Search> {
        self.search
            .as_deref()
            .filter(|search| search.tight.get().is_none())
    }

    /// Runs `work`, which narrows one entry to `bits`, on the tight entries at hand. Those are
    /// found and kept once that pays, unless they leave `work` too little memory.
    fn for_one<T>(
        &self,
        entry: &Root,
        bits: u64,
        meter: &Meter,
        work: impl Fn(&[Root]) -> Result<T>,
    ) -> Result<T> {
        if let Some(search) = self.unmade_search()
            && search.is_due(entry, bits, meter)?
        {
            // Work that threads share cannot be taken up again once it is refused memory.
            let found = search.run(&self.poly, 1, meter);
            match found.and_then(|tight| Ok((work(&tight)?, tight))) {
                Ok((answer, tight)) => {
                    // No lock was held, so another thread may have searched too.
                    drop(search.tight.set(tight));
                    return Ok(answer);
                }
                Err(Error::MemoryLimit) => search.asked.store(0, Relaxed),
                Err(error) => return Err(error),
            }
        }
        work(self.kept())
    }

    /// New tight entries, if narrowing these to `bits` repays a search that fits in memory. They
    /// will have served all the roots, so they are not kept.
    fn for_many(
        &self,
        entries: &[Root],
        bits: u64,
        threads: usize,
        meter: &Meter,
    ) -> Result<Option<Vec<Root>>> {
        let Some(search) = self.unmade_search() else {
            return Ok(None);
        };
        let mut wide = 0;
        for entry in entries {
            wide += usize::from(is_wide(entry, bits, meter)?);
        }
        match (wide > search.patience).then(|| search.run(&self.poly, threads, meter)) {
            Some(Err(Error::MemoryLimit)) => Ok(None),
            found => found.transpose(),
        }
    }

    /// The entry made exact if it can be and that is asked, and refined to `bits` unless that is 0.
    fn narrowed(
        &self,
        entry: &Root,
        tight: &[Root],
        bits: u64,
        exact: bool,
        meter: &Meter,
    ) -> Result<Root> {
        let best = best(tight, entry);
        best.charge(meter)?;
        entry.charge(meter)?;
        let mut entry = entry.clone();
        if exact {
            let mut point = best.clone();
            make_exact(&self.poly, &mut point, meter)?;
            if point.lo == point.hi {
                (entry.lo, entry.hi) = (point.lo, point.hi);
            }
        }
        if bits == 0 || entry.lo == entry.hi {
            return Ok(entry);
        } else if is_wide(&entry, bits, meter)? {
            // The cell is the same whichever entry it is found from.
            let [lo, hi] = cell(&self.poly, best, bits.min(CELL_BITS) as u32, meter)?;
            entry.lo = max_by(entry.lo, lo, compare);
            entry.hi = min_by(entry.hi, hi, compare);
        }
        refine(&self.poly, &mut entry, bits, meter)?;
        Ok(entry)
    }
}

/// The narrowest entry at hand for the same root.
fn best<'a>(tight: &'a [Root], entry: &'a Root) -> &'a Root {
    let inside = tight.get(tight.partition_point(|root| compare(&root.lo, &entry.lo).is_lt()));
    inside
        .filter(|root| compare(&root.hi, &entry.hi).is_le())
        .unwrap_or(entry)
}

/// Whether narrowing `entry` to `bits` would gain by the search.
fn is_wide(entry: &Root, bits: u64, meter: &Meter) -> Result<bool> {
    entry.charge(meter)?;
    Ok(known_bits(&entry.lo, &entry.hi) < bits.min(CELL_BITS) as i64)
}

/// How many of the first entries are the negatives of the last, in an even polynomial.
fn mirror_images(p: &[Integer], entries: &[Root]) -> usize {
    let mirrors = |(a, b): &(&Root, &Root)| {
        a.lo.is_negative() && a.lo == *b.hi.as_neg() && a.hi == *b.lo.as_neg()
    };
    match p.iter().skip(1).step_by(2).all(Integer::is_zero) {
        true => entries
            .iter()
            .zip(entries.iter().rev())
            .take_while(mirrors)
            .count(),
        false => 0,
    }
}
