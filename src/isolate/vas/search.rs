//! One step of VAS-CF: settle a node, or move it up to its first root and cut it in two.

use super::map::Place;
use super::node::Node;
use crate::bound;
use crate::control::Meter;
use crate::entry::Root;
use crate::error::Result;
use crate::isolate::query::{Pick, Query, Work};
use crate::poly::{limbs, sign_at, sign_changes};
use rug::{Integer, Rational};

/// After this many idle cuts the steps lengthen, so that a weak bound cannot make the search crawl.
const PATIENCE: i64 = 2;

pub(super) enum Task {
    HalfLine {
        positive: bool,
    },
    /// A node and its sign changes.
    Whole(Node, usize),
    /// The part y < 1 of a node, and a bound on its sign changes. Its polynomial is made only when
    /// its turn comes.
    Below(Node, usize),
    Root(Root),
}

impl Task {
    /// A bound on the roots still to be separated.
    pub fn size(&self) -> usize {
        match self {
            Task::HalfLine { .. } => usize::MAX,
            Task::Whole(_, changes) | Task::Below(_, changes) => *changes,
            Task::Root(_) => 0,
        }
    }
}

pub(super) struct Search<'a> {
    p: &'a [Integer],
    query: &'a Query,
    /// The share of the progress that a half-line has.
    weight: f64,
    meter: &'a Meter,
    /// What a step leaves, in increasing order of x.
    pub found: Vec<Task>,
    pub work: Work,
}

impl<'a> Search<'a> {
    pub fn new(p: &'a [Integer], query: &'a Query, weight: f64, meter: &'a Meter) -> Self {
        Search {
            p,
            query,
            weight,
            meter,
            found: Vec::new(),
            work: Work::default(),
        }
    }

    pub fn step(&mut self, task: Task) -> Result<()> {
        let (mut node, changes) = match task {
            Task::HalfLine { positive } => {
                let node = Node::half_line(self.p, positive, self.weight, self.meter)?;
                let changes = sign_changes(&node.poly);
                (node, changes)
            }
            Task::Whole(node, changes) => (node, changes),
            Task::Below(mut node, _) => {
                node.invert();
                // A root at the cut was reported when the cut was made.
                self.shift(&mut node)?;
                let changes = sign_changes(&node.poly);
                (node, changes)
            }
            Task::Root(_) => unreachable!("a root needs no step"),
        };
        self.work.nodes += 1;
        // The search walks up from y = 0, so one root is found soonest if it is at that end.
        let last = if node.map.increasing {
            Pick::Largest
        } else {
            Pick::Smallest
        };
        let turned = changes > 1 && self.query.pick == last;
        if turned {
            node.invert();
        }
        let increasing = node.map.increasing;
        self.advance(node, changes, turned)?;
        if !increasing {
            self.found.reverse();
        }
        Ok(())
    }

    /// Leaves the node's pieces in increasing order of y. A jump to the lower bound, or to the
    /// start of the range, is worth its shift if it reaches y = 1, or if the node was just turned.
    fn advance(&mut self, mut node: Node, mut changes: usize, turned: bool) -> Result<()> {
        if changes > 1 {
            let jump = match self.window(&node)? {
                (Place::After, _) | (_, Place::Before) => return self.keep(node, 0),
                // The range may start far beyond every root.
                (Place::Within(k @ 1..), _) if k >= self.above(&node.poly)? => {
                    return self.keep(node, 0);
                }
                (Place::Within(k), _) => k.max(self.below(&node.poly)?),
                (Place::Before, _) => self.below(&node.poly)?,
            };
            if jump >= 0 || turned {
                node.scale(jump, self.meter)?;
                let root = self.shift(&mut node)?;
                self.exact(root);
                changes = sign_changes(&node.poly);
            }
        }
        match changes {
            0 | 1 => self.keep(node, changes),
            _ => self.cut(node, changes),
        }
    }

    /// Cuts at y = 1.
    fn cut(&mut self, mut node: Node, changes: usize) -> Result<()> {
        node.scale((node.idle_cuts - PATIENCE).max(0), self.meter)?;
        let (start, end) = self.window(&node)?;
        if end < Place::Within(0) {
            self.found.push(Task::Below(node, changes));
            return Ok(());
        }
        let mut upper = node.copy(self.meter)?;
        let root = self.shift(&mut upper)?;
        let above = sign_changes(&upper.poly);
        // Budan's theorem: this exceeds the roots below the cut by an even number.
        let mut below = changes - above - usize::from(root.is_some());
        if start >= Place::Within(0) {
            below = 0;
        }
        upper.idle_cuts = if above == changes {
            node.idle_cuts + 1
        } else {
            0
        };
        upper.share *= above as f64 / changes as f64;
        node.share -= upper.share;
        if below == 1 && root.is_none() {
            let start = self.start(&node)?;
            self.interval(start, upper.map.at_zero())?;
            below = 0;
        }
        match below {
            0 => self.meter.advance(node.share),
            _ => self.found.push(Task::Below(node, below)),
        }
        self.exact(root);
        self.keep(upper, above)
    }

    /// Settles a node with fewer than two sign changes, and lists any other.
    fn keep(&mut self, node: Node, changes: usize) -> Result<()> {
        if changes > 1 {
            self.found.push(Task::Whole(node, changes));
            return Ok(());
        }
        if changes == 1 {
            let end = match node.barred[1] {
                true => node.map.at_power_of_two(self.above(&node.poly)?),
                false => node.map.at_infinity(),
            };
            let start = self.start(&node)?;
            self.interval(start, end)?;
        }
        self.meter.advance(node.share);
        Ok(())
    }

    /// A point that can end an interval, with no root of the node before it.
    fn start(&mut self, node: &Node) -> Result<Rational> {
        Ok(match node.barred[0] {
            true => node.map.at_power_of_two(self.below(&node.poly)?),
            false => node.map.at_zero(),
        })
    }

    /// Where the range starts and ends in the node.
    fn window(&self, node: &Node) -> Result<(Place, Place)> {
        let (mut start, mut end) = (&self.query.range.lo, &self.query.range.hi);
        if !node.map.increasing {
            (start, end) = (end, start);
        }
        for x in start.iter().chain(end) {
            self.meter
                .tick(16 * (limbs(x.numer()) + limbs(x.denom())))?;
        }
        let place = |x: &Option<_>, far| x.as_ref().map_or(far, |x| node.map.locate(x));
        Ok((place(start, Place::Before), place(end, Place::After)))
    }

    fn exact(&mut self, x: Option<Rational>) {
        let root = x.filter(|x| self.query.range.contains(x)).map(Root::exact);
        self.found.extend(root.map(Task::Root));
    }

    /// Reports the one root between two points, if it is in the range.
    fn interval(&mut self, a: Rational, b: Rational) -> Result<()> {
        let (lo, hi) = if a < b { (a, b) } else { (b, a) };
        let multiplicity = 1;
        let root = Root {
            lo,
            hi,
            multiplicity,
        };
        let root = self
            .query
            .range
            .clip(root, |x| sign_at(self.p, x, self.meter))?;
        self.found.extend(root.map(Task::Root));
        Ok(())
    }

    fn shift(&mut self, node: &mut Node) -> Result<Option<Rational>> {
        self.work.taylor_shifts += 1;
        node.shift(self.meter)
    }

    /// A k with 2^k below every positive root.
    fn below(&mut self, p: &[Integer]) -> Result<i64> {
        self.work.bound_calls += 1;
        Ok(bound::lower(p, self.query.bound, self.meter)?.exponent - 1)
    }

    /// A k with 2^k above every positive root.
    fn above(&mut self, p: &[Integer]) -> Result<i64> {
        self.work.bound_calls += 1;
        Ok(bound::upper(p, self.query.bound, self.meter)?.exponent)
    }
}
