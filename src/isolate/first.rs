//! The search for one root, which both isolators share.

use crate::entry::Root;
use crate::error::Result;
use std::ops::ControlFlow::{self, Break, Continue};

/// Works depth first through `tasks`, from the last, until `open` turns one into a root. Otherwise
/// it gives that task's parts, again with the one to try first at the end.
pub fn first_root<T>(
    mut tasks: Vec<T>,
    mut open: impl FnMut(T) -> Result<ControlFlow<Root, Vec<T>>>,
) -> Result<Option<Root>> {
    while let Some(task) = tasks.pop() {
        match open(task)? {
            Break(root) => return Ok(Some(root)),
            Continue(parts) => tasks.extend(parts),
        }
    }
    Ok(None)
}
