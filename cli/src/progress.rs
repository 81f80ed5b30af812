//! A bar on standard error, once the work has proved long.

use indicatif::{ProgressBar, ProgressStyle};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

const PATIENCE: Duration = Duration::from_millis(500);
const STEPS: f64 = 1000.0;

#[derive(Clone)]
pub struct Progress {
    /// `None` if it is never to be shown.
    start: Option<Instant>,
    bar: Arc<OnceLock<ProgressBar>>,
}

impl Progress {
    pub fn new(is_shown: bool) -> Progress {
        Progress {
            start: is_shown.then(Instant::now),
            bar: Arc::default(),
        }
    }

    /// `share` is `None` if the end is not known.
    pub fn show(&self, share: Option<f64>, doing: impl FnOnce() -> String) {
        let Some(start) = self.start.filter(|start| start.elapsed() > PATIENCE) else {
            return;
        };
        let bar = self.bar.get_or_init(|| {
            let template = match share {
                Some(_) => "{spinner} {msg} [{wide_bar}] {percent}% {elapsed}",
                None => "{spinner} {msg} {elapsed}",
            };
            let style = ProgressStyle::with_template(template).expect("a valid template");
            let bar = ProgressBar::new(STEPS as u64).with_elapsed(start.elapsed());
            bar.with_style(style.progress_chars("=> ").tick_chars(r"-\|/ "))
        });
        bar.set_message(doing());
        bar.set_position((share.unwrap_or(0.0) * STEPS) as u64);
    }

    /// Runs `write` with the bar out of its way.
    pub fn aside(&self, write: impl FnOnce()) {
        match self.bar.get() {
            Some(bar) => bar.suspend(write),
            None => write(),
        }
    }

    pub fn clear(&self) {
        if let Some(bar) = self.bar.get() {
            bar.finish_and_clear();
        }
    }
}
