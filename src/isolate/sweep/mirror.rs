//! What the sweep of p(x) learns of p(−x). Their terms are alike in size, so a piece has the same
//! window and the same errors in both, and the same sums but for the sign of the odd terms.

use super::Effort;
use super::patch::{Patch, Piece};

/// A sweep with more pieces than this is a small part of the work, and memory stays small.
const MOST: usize = 128;

/// What a piece is like, when looked at with some effort.
#[derive(Clone)]
#[allow(clippy::large_enum_variant, reason = "most are patches")]
pub(super) enum Look {
    TooWide,
    /// This term outweighs the others.
    Term(usize),
    Patch(Patch),
}

#[derive(Default)]
pub struct Mirror {
    looks: Vec<(Piece, Effort, Look)>,
    /// Where the second sweep has got to.
    next: usize,
    /// Whether a sweep of the reflected terms will follow.
    pub records: bool,
}

impl Mirror {
    pub(super) fn record(&mut self, piece: Piece, effort: Effort, look: &Look) {
        if self.records && self.looks.len() < MOST {
            self.looks.reserve(32);
            self.looks.push((piece, effort, look.clone()));
        }
    }

    pub(super) fn recall(&mut self, piece: Piece, effort: Effort) -> Option<Look> {
        if self.records {
            return None;
        }
        let mut later = self.looks[self.next..].iter();
        self.next += 1 + later.position(|look| (look.0, look.1) == (piece, effort))?;
        let mut look = self.looks[self.next - 1].2.clone();
        if let Look::Patch(patch) = &mut look {
            patch.coeffs = patch.mirrored;
        }
        Some(look)
    }
}
