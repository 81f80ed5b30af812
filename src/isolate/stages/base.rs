//! A stand-in for the polynomial on one frame, shared by the gaps inside it.
//!
//! A model made from the input pays for all the cancellation between the input's terms. Where many
//! gaps lie close together, that is paid once here, and their models are made from this one.

use crate::approx::{Frame, Model};
use crate::control::Meter;
use crate::error::Result;
use rug::Integer;
use std::sync::{Arc, OnceLock};

#[derive(Debug)]
pub struct Base {
    frame: Frame,
    accuracy: i64,
    /// Level j is 2^(j + 8) bits finer than `accuracy`, and is made when first wanted.
    levels: [OnceLock<Model>; 16],
}

impl Base {
    pub fn new(frame: Frame, accuracy: i64) -> Arc<Base> {
        Arc::new(Base {
            frame,
            accuracy,
            levels: Default::default(),
        })
    }
}

/// A model of `p`, made from the base if that is cheaper. Either way it is the same on every run.
pub fn model(
    p: &[Integer],
    base: Option<&Base>,
    frame: &Frame,
    accuracy: i64,
    meter: &Meter,
) -> Result<Model> {
    if let Some(base) = base
        && let Some(inner) = frame.within(&base.frame)
        && let Some(level) =
            (0..base.levels.len()).find(|j| base.accuracy - (256 << j) < accuracy - 48)
        && Model::likely_degree(p, frame, accuracy) > 10
    {
        let outer = match base.levels[level].get() {
            Some(outer) => outer,
            None => {
                let made = Model::of(p, &base.frame, base.accuracy - (256 << level), meter)?;
                base.levels[level].get_or_init(|| made)
            }
        };
        return outer.restrict(&inner, accuracy, meter);
    }
    Model::of(p, frame, accuracy, meter)
}
