//! Questions about one isolated root.
