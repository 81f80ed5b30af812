//! The upper hull of points that are added on the right and may later sink, after Overmars and van
//! Leeuwen (docs/proofs.md, "Pruning LMQ").
//!
//! The points are the leaves of a binary tree. Node k parts leaf k − 1 from leaf k, and holds its
//! *bridge*: a leaf on each side, such that no leaf under the node is above the line through them.

use super::log::Log;
use super::terms::{Radical, Term};

/// A half-open range of leaves: all those under one node, or a single leaf.
#[derive(Clone, Copy)]
struct Subtree(usize, usize);

impl Subtree {
    fn is_leaf(self) -> bool {
        self.1 - self.0 == 1
    }

    fn node(self) -> usize {
        self.0 + (1 << (self.1 - self.0 - 1).ilog2())
    }

    fn left(self) -> Subtree {
        Subtree(self.0, self.node())
    }

    fn right(self) -> Subtree {
        Subtree(self.node(), self.1)
    }
}

/// The bridge of each node; entry 0 is unused.
#[derive(Default)]
pub struct Bridges(Vec<[u32; 2]>);

impl Bridges {
    /// Takes in the points that are new since the last call, in O(log² n) each.
    pub fn extend(&mut self, points: &[Term]) {
        for leaf in self.0.len()..points.len() {
            self.0.push([0; 2]);
            let (point, mut node) = (&points[leaf], leaf);
            while node > 0 {
                let start = node & (node - 1);
                let [a, b] = self.0[node].map(|end| &points[end as usize]);
                if node == leaf || point.radical(b) > b.radical(a) {
                    let contact = self.descend(Subtree(start, node), points, point);
                    self.0[node] = [contact as u32, leaf as u32];
                }
                node = start;
            }
        }
    }

    /// Takes in that a point has sunk, in O(log² n). One not yet taken in needs nothing.
    pub fn repair(&mut self, points: &[Term], leaf: usize) {
        let len = self.0.len();
        for half in (0..).map(|k| 1 << k).take_while(|&half| half < len) {
            let start = leaf & !(2 * half - 1);
            let node = start + half;
            if node < len && self.0[node].contains(&(leaf as u32)) {
                self.0[node] = self.bridge(Subtree(start, len.min(node + half)), points);
            }
        }
    }

    /// The first of the points that give `term`, which is right of them all, its least radical.
    pub fn tangent(&self, points: &[Term], term: &Term) -> usize {
        self.descend(Subtree(0, self.0.len()), points, term)
    }

    fn descend(&self, mut tree: Subtree, points: &[Term], term: &Term) -> usize {
        while !tree.is_leaf() {
            let [a, b] = self.ends(tree, points);
            tree = match term.radical(a) <= term.radical(b) {
                true => tree.left(),
                false => tree.right(),
            };
        }
        tree.0
    }

    /// Finds a node's bridge from those below it. Each round halves one side.
    fn bridge(&self, tree: Subtree, points: &[Term]) -> [u32; 2] {
        let (mut left, mut right) = (tree.left(), tree.right());
        let border = points[right.0].depth();
        while !(left.is_leaf() && right.is_leaf()) {
            let ([a, b], [c, d]) = (self.ends(left, points), self.ends(right, points));
            let (ab, bc, cd) = (b.radical(a), c.radical(b), d.radical(c));
            // Whether the line ab passes the border no lower than the line cd.
            let left_is_higher = || {
                let to_border = Log::from(border - b.depth());
                let over_c = ab.rise * to_border - bc.rise * Log::from(ab.run);
                let cd_over_c = -cd.rise * Log::from(c.depth() - border);
                Radical { rise: over_c, ..ab }
                    >= Radical {
                        rise: cd_over_c,
                        ..cd
                    }
            };
            if !left.is_leaf() && bc > ab {
                left = left.left();
            } else if !right.is_leaf() && bc < cd {
                right = right.right();
            } else if right.is_leaf() || !left.is_leaf() && left_is_higher() {
                left = left.right();
            } else {
                right = right.left();
            }
        }
        [left.0 as u32, right.0 as u32]
    }

    /// The ends of the top bridge, or the leaf twice.
    fn ends<'a>(&self, tree: Subtree, points: &'a [Term]) -> [&'a Term; 2] {
        match tree.is_leaf() {
            true => [&points[tree.0]; 2],
            false => self.0[tree.node()].map(|end| &points[end as usize]),
        }
    }
}
