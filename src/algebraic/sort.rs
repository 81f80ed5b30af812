//! Putting many numbers in order, with equal ones together.

use super::compare::{by_doubles, compare_closely};
use super::divisors::Divisors;
use super::number::Number;
use crate::control::Meter;
use crate::error::Result;
use std::cmp::Ordering;

/// For each place in increasing order, the index of the number there and how many distinct ones are
/// smaller. Equal numbers stay in the order given.
///
/// A quicksort that splits three ways, since equality is the dear answer: k equal numbers need it
/// only k − 1 times.
pub fn sort(numbers: &[&Number], meter: &Meter) -> Result<Vec<(usize, usize)>> {
    meter.reserve(48 * numbers.len())?;
    let mut items = Vec::with_capacity(numbers.len());
    for (index, x) in numbers.iter().enumerate() {
        meter.tick(0)?;
        items.push((x.key(meter)?, index));
    }
    let mut starts_group = vec![false; items.len()];
    let mut divisors = Divisors::default();
    let mut parts = vec![(0, items.len())];
    let mut seed = 1u64;
    while let Some((start, end)) = parts.pop() {
        if start == end {
            continue;
        }
        seed = seed.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
        items.swap(start, start + (seed >> 32) as usize % (end - start));
        let (key, pivot) = items[start];
        let (mut equal, mut next, mut greater) = (start, start + 1, end);
        while next < greater {
            meter.tick(0)?;
            let (other, index) = items[next];
            let order = match by_doubles(other, key) {
                Some(order) => order,
                None => compare_closely(numbers[index], numbers[pivot], &mut divisors, meter)?,
            };
            match order {
                Ordering::Less => {
                    items.swap(equal, next);
                    (equal, next) = (equal + 1, next + 1);
                }
                Ordering::Equal => next += 1,
                Ordering::Greater => {
                    greater -= 1;
                    items.swap(next, greater);
                }
            }
        }
        items[equal..greater].sort_unstable_by_key(|item| item.1);
        starts_group[equal] = equal > 0;
        parts.extend([(start, equal), (greater, end)]);
    }
    let mut rank = 0;
    let place = |((_, index), starts): ((f64, usize), bool)| {
        rank += usize::from(starts);
        (index, rank)
    };
    Ok(items.into_iter().zip(starts_group).map(place).collect())
}
