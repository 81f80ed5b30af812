//! LMQ's search for the positive term that gives the least radical.
//!
//! The shares shrink as they are used, so no fixed hull serves. They are the leaves of a wide tree
//! in which a node holds the largest share below it and the range of their depths. A vector scan
//! rules out the children that lie under the line of the best radical so far, and the rest are
//! compared exactly (docs/proofs.md, "Pruning LMQ").

use super::log::{Log, ONE};
use super::scratch::Scratch;
use super::terms::{Radical, Term};
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::Isa;
use crate::kernel::lmq::{Above, BLOCK};

/// Enough for 2^24 leaves.
const MAX_LEVELS: usize = 4;

/// The scan's tolerance, relative to the largest number in it.
const SLACK: f64 = 1.0 / (1u64 << 46) as f64;

pub struct Storage(Scratch<Log>, [Scratch<f64>; 3]);

impl Storage {
    #[inline]
    pub fn new() -> Self {
        Storage(Scratch::new(), std::array::from_fn(|_| Scratch::new()))
    }
}

/// The nodes, level after level from the leaves, each level in whole blocks.
pub struct Partners<'a> {
    logs: &'a mut [Log],
    /// `logs`, rounded.
    heights: &'a mut [f64],
    /// The least and the greatest depth below a node.
    firsts: &'a mut [f64],
    lasts: &'a mut [f64],
    starts: [usize; MAX_LEVELS],
    levels: usize,
    len: usize,
    last_halved: usize,
    isa: Isa,
}

/// A radical and the leaf that gives it. Of equal radicals, the highest term's is less.
type Choice = (Radical, usize);

impl<'a> Partners<'a> {
    pub fn new(capacity: usize, storage: &'a mut Storage, isa: Isa, meter: &Meter) -> Result<Self> {
        let (mut starts, mut levels, mut total) = ([0; MAX_LEVELS], 0, 0);
        let mut width = capacity;
        while levels == 0 || width > 1 {
            starts[levels] = total;
            width = width.div_ceil(BLOCK);
            total += width * BLOCK;
            levels += 1;
        }
        let Storage(logs, [heights, firsts, lasts]) = storage;
        Ok(Partners {
            logs: logs.take(total, meter)?,
            heights: heights.take(total, meter)?,
            firsts: firsts.take(total, meter)?,
            lasts: lasts.take(total, meter)?,
            starts,
            levels,
            len: 0,
            last_halved: 0,
            isa,
        })
    }

    /// Adds a share, deeper than all before it.
    pub fn push(&mut self, depth: u32, log: Log) {
        for level in 0..self.levels {
            let node = self.starts[level] + self.len / span(level);
            let is_new = self.len.is_multiple_of(span(level));
            if is_new {
                self.firsts[node] = depth.into();
            }
            self.lasts[node] = depth.into();
            if is_new || log > self.logs[node] {
                self.set(node, log);
            }
        }
        self.len += 1;
    }

    pub fn halve(&mut self, leaf: usize) {
        self.last_halved = leaf;
        let old = self.logs[leaf];
        self.set(leaf, old - ONE);
        for level in 1..self.levels {
            let parent = leaf / span(level);
            let node = self.starts[level] + parent;
            if self.logs[node] > old {
                break;
            }
            let children = &self.logs[self.children(level - 1, parent)];
            if children.contains(&old) {
                break;
            }
            self.set(node, children.iter().copied().fold(old - ONE, Log::max));
        }
    }

    /// The least radical of `term`, which is deeper than every share, and the leaf that gives it.
    pub fn least_radical(&self, term: &Term, meter: &Meter) -> Result<Choice> {
        let guess = |leaf| self.floor(term, 0, leaf);
        let mut best = guess(self.last_halved).min(guess(self.len - 1));
        let top = (1..self.levels).take_while(|&l| self.len > span(l)).count();
        self.search(term, top, 0, &mut best, meter)?;
        Ok(best)
    }

    /// Improves `best` from the nodes of `level` under `parent`.
    fn search(
        &self,
        term: &Term,
        level: usize,
        parent: usize,
        best: &mut Choice,
        meter: &Meter,
    ) -> Result<()> {
        let mut candidates = self.scan(term, level, parent, best.0);
        meter.tick(BLOCK + 8 * candidates.count_ones() as usize)?;
        while candidates != 0 {
            // Trying one from the middle tends to rule out half of the others.
            let middle = (candidates.trailing_zeros() + candidates.ilog2()) / 2;
            let child = middle + (candidates >> middle).trailing_zeros();
            candidates ^= 1 << child;
            let index = parent * BLOCK + child as usize;
            let floor = self.floor(term, level, index);
            if floor < *best {
                match level {
                    0 => *best = floor,
                    _ => self.search(term, level - 1, index, best, meter)?,
                }
                if candidates != 0 {
                    candidates &= self.scan(term, level, parent, best.0);
                }
            }
        }
        Ok(())
    }

    /// A mask of the nodes of `level` under `parent`, with all whose floor is at most `radical`.
    fn scan(&self, term: &Term, level: usize, parent: usize, radical: Radical) -> u64 {
        let nodes = self.children(level, parent);
        let slope = to_f64(radical.rise) / radical.run as i64 as f64;
        let (height, climb) = (to_f64(term.log), slope * f64::from(term.depth));
        let depths = if slope < 0.0 {
            &self.lasts
        } else {
            &self.firsts
        };
        self.isa.run(Above {
            xs: &depths[nodes.start..],
            ys: &self.heights[nodes.start..],
            len: nodes.len(),
            slope,
            intercept: height - climb - (1.0 + SLACK * (height + climb.abs())),
        })
    }

    /// No leaf under this node gives a lesser choice. For a leaf, it is its own.
    fn floor(&self, term: &Term, level: usize, index: usize) -> Choice {
        let node = self.starts[level] + index;
        let rise = term.log - self.logs[node];
        let depths = if rise < 0 { &self.lasts } else { &self.firsts };
        let run = u64::from(term.depth - depths[node] as u32);
        (Radical { rise, run }, index * span(level))
    }

    /// Where the nodes of `level` under `parent` are stored.
    fn children(&self, level: usize, parent: usize) -> std::ops::Range<usize> {
        let (start, first) = (self.starts[level], parent * BLOCK);
        start + first..start + self.len.div_ceil(span(level)).min(first + BLOCK)
    }

    fn set(&mut self, node: usize, log: Log) {
        self.logs[node] = log;
        self.heights[node] = to_f64(log);
    }
}

/// How many leaves a node of `level` covers.
fn span(level: usize) -> usize {
    1 << (BLOCK.ilog2() as usize * level)
}

/// Rounds once, like `as f64`, for |log| < 2^85; but inline.
fn to_f64(log: Log) -> f64 {
    (log >> 32) as i64 as f64 * (1u64 << 32) as f64 + f64::from(log as u32)
}
