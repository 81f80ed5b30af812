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
    fn new(range: &Range, patience: usize) -> Arc<Search> {
        Arc::new(Search {
            range: range.clone(),
            patience,
            asked: AtomicUsize::new(0),
            last: AtomicU64::new(f64::NAN.to_bits()),
            tight: OnceLock::new(),
        })
    }
}

impl Source {
    /// For the `count` entries that `query` gave.
    #[inline]
    pub fn new(poly: Packed, query: &Query, count: usize) -> Source {
        let searched = query.tight && query.algorithm == Algorithm::Auto;
        let shares = count >= FEW_ROOTS && poly.len() > SHORT && !searched;
        Source {
            poly: Arc::new(poly),
            search: shares.then(|| Search::new(&query.range, 1 + count / ALONE_COST)),
        }
    }

    /// Notes that these entries are to be narrowed to `bits`, and searches once that pays.
    fn expect<'a>(
        &self,
        entries: impl IntoIterator<Item = &'a Root>,
        bits: u64,
        threads: usize,
        meter: &Meter,
    ) -> Result<()> {
        let Some(search) = self
            .search
            .as_ref()
            .filter(|search| search.tight.get().is_none())
        else {
            return Ok(());
        };
        let mut wide = 0;
        for entry in entries {
            if is_wide(entry, bits, meter)? {
                let start = nearest_f64(&entry.lo, meter)?.to_bits();
                wide += usize::from(search.last.swap(start, Relaxed) != start);
            }
        }
        if wide == 0 || search.asked.fetch_add(wide, Relaxed) + wide <= search.patience {
            return Ok(());
        }
        search.range.reserve(meter)?;
        let query = Query {
            range: search.range.clone(),
            threads,
            tight: true,
            ..Query::default()
        };
        // No lock is held meanwhile, so two threads may both search.
        match meter.stage(0.0, || isolate(&self.poly, &query, meter)) {
            Ok(found) => drop(search.tight.set(found.roots)),
            // One root alone may still fit.
            Err(Error::MemoryLimit) => search.asked.store(0, Relaxed),
            Err(error) => return Err(error),
        }
        Ok(())
    }

    /// The narrowest entry at hand for the same root.
    fn best<'a>(&'a self, entry: &'a Root) -> &'a Root {
        let tight = self.search.as_ref().and_then(|search| search.tight.get());
        let tight = tight.map_or(&[][..], Vec::as_slice);
        let inside = tight.get(tight.partition_point(|root| compare(&root.lo, &entry.lo).is_lt()));
        inside
            .filter(|root| compare(&root.hi, &entry.hi).is_le())
            .unwrap_or(entry)
    }

    pub fn double(&self, entry: &Root, threads: usize, meter: &Meter) -> Result<f64> {
        if let Some(x) = common_f64(self.best(entry), meter)? {
            return Ok(x);
        }
        self.expect([entry], CELL_BITS, threads, meter)?;
        to_f64(&self.poly, self.best(entry), meter)
    }

    pub fn decimal(
        &self,
        entry: &Root,
        digits: usize,
        threads: usize,
        meter: &Meter,
    ) -> Result<String> {
        self.expect([entry], CELL_BITS, threads, meter)?;
        to_decimal(&self.poly, self.best(entry), digits, meter)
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
        let mut source = self.clone();
        // A search made for a whole result has served all its roots, so it is not kept.
        if let Some(search) = source
            .search
            .as_mut()
            .filter(|search| entries.len() > 1 && search.tight.get().is_none())
        {
            search.range.reserve(meter)?;
            *search = Search::new(&search.range, search.patience);
        }
        let images = mirror_images(&self.poly, entries);
        let (images, entries) = entries.split_at_mut(images);
        source.expect(
            &*entries,
            if exact { CELL_BITS } else { bits },
            threads,
            meter,
        )?;
        let open: Vec<_> = entries.iter_mut().filter(|e| e.lo != e.hi).collect();
        let share = 1.0 / open.len().max(1) as f64;
        drain::<_, ()>(open, threads, meter, |entry, _, _, meter| {
            // Progress is counted here, by the entry.
            meter.stage(0.0, || {
                if exact {
                    source.make_exact(entry, meter)?;
                }
                if bits > 0 {
                    source.refine(entry, bits, meter)?;
                }
                Ok(())
            })?;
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

    fn make_exact(&self, entry: &mut Root, meter: &Meter) -> Result<()> {
        self.best(entry).charge(meter)?;
        let mut narrow = self.best(entry).clone();
        make_exact(&self.poly, &mut narrow, meter)?;
        if narrow.lo == narrow.hi {
            (entry.lo, entry.hi) = (narrow.lo, narrow.hi);
        }
        Ok(())
    }

    fn refine(&self, entry: &mut Root, bits: u64, meter: &Meter) -> Result<()> {
        if is_wide(entry, bits, meter)? {
            let [lo, hi] = cell(
                &self.poly,
                self.best(entry),
                bits.min(CELL_BITS) as u32,
                meter,
            )?;
            if compare(&lo, &entry.lo).is_gt() {
                entry.lo = lo;
            }
            if compare(&hi, &entry.hi).is_lt() {
                entry.hi = hi;
            }
        }
        refine(&self.poly, entry, bits, meter)
    }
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
