//! A stand-in for the polynomial on one frame, shared by the gaps inside it.
//!
//! A model made from the input pays for all the cancellation between the input's terms. Where many
//! gaps lie close together, that is paid once here, and their models are made from this one.

use crate::approx::{Frame, Model};
use crate::control::Meter;
use crate::error::Result;
use rug::Integer;
use std::sync::{Arc, OnceLock};

/// The first level is this many bits finer than the base's `accuracy`, and each other twice as many.
const FIRST_LEVEL_BITS: i64 = 256;
/// A level serves only if it is this much finer than the model wanted, for the roundings on the way.
const SPARE_BITS: i64 = 48;
/// A model of no more terms than this is made from the input as quickly.
const SHORT_MODEL: usize = 10;

#[derive(Debug)]
pub struct Base {
    frame: Frame,
    accuracy: i64,
    /// Each is made when first wanted.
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
    let Some((base, inner)) = base.and_then(|base| Some((base, frame.within(&base.frame)?))) else {
        return Model::of(p, frame, accuracy, meter);
    };
    let accuracy_of = |level: usize| base.accuracy - (FIRST_LEVEL_BITS << level);
    if let Some(level) = (0..base.levels.len()).find(|&j| accuracy_of(j) < accuracy - SPARE_BITS)
        && Model::likely_degree(p, frame, accuracy) > SHORT_MODEL
    {
        let outer = match base.levels[level].get() {
            Some(outer) => outer,
            None => {
                let made = Model::of(p, &base.frame, accuracy_of(level), meter)?;
                base.levels[level].get_or_init(|| made)
            }
        };
        return outer.restrict(&inner, accuracy, meter);
    }
    Model::of(p, frame, accuracy, meter)
}
