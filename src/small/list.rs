//! A short list in each lane.

use crate::kernel::lanes::{Floats, Mask};

/// Lane i holds the first `count[i]` of its `items`, and then the filler.
pub struct List<F, const N: usize> {
    pub items: [F; N],
    pub count: F,
    /// The largest count.
    pub longest: usize,
}

impl<F: Floats, const N: usize> List<F, N> {
    #[inline(always)]
    pub fn new(filler: f64) -> Self {
        List {
            items: [F::splat(filler); N],
            count: F::splat(0.0),
            longest: 0,
        }
    }

    /// The lanes that have an item at this place.
    #[inline(always)]
    pub fn has(&self, place: usize) -> F::Mask {
        F::splat(place as f64).below(self.count)
    }

    /// Appends `item` in the given lanes, none of which may be full.
    #[inline(always)]
    pub fn push(&mut self, lanes: F::Mask, item: F) {
        let (mut place, one) = (F::splat(0.0), F::splat(1.0));
        for old in &mut self.items[..=self.longest] {
            *old = F::select(lanes.and(self.count.equal(place)), item, *old);
            place = place.add(one);
        }
        self.count = F::select(lanes, self.count.add(one), self.count);
        self.longest += usize::from(self.has(self.longest).any());
    }
}
