//! What the command says when it fails, and its exit status.

use rootbound::ErrorKind;
use std::fmt::Display;
use std::io::Write;

pub struct Failure {
    pub status: u8,
    message: String,
}

impl Failure {
    pub fn new(message: impl Display) -> Failure {
        Failure {
            status: 1,
            message: message.to_string(),
        }
    }

    /// The library's error, in other words than its own.
    pub fn of(error: &rootbound::Error, message: impl Display) -> Failure {
        let is_limit = matches!(error.kind(), ErrorKind::MemoryLimit | ErrorKind::TimeLimit);
        // The library cannot know the flags.
        let message = (message.to_string())
            .replace("ask for the complex roots", "use --complex")
            .replace("ask for descending order", "use --descending");
        Failure {
            status: if is_limit { 3 } else { 1 },
            message,
        }
    }

    pub fn at(self, place: impl Display) -> Failure {
        Failure {
            message: format!("{place}: {}", self.message),
            ..self
        }
    }

    /// A file's name may hold what a terminal would obey.
    pub fn print(&self) {
        let message = self.message.replace(char::is_control, "\u{fffd}");
        // There is nowhere left to report a failure of this.
        let _ = writeln!(std::io::stderr(), "rootbound: {message}");
    }
}

impl From<rootbound::Error> for Failure {
    fn from(error: rootbound::Error) -> Failure {
        Failure::of(&error, &error)
    }
}

impl From<std::io::Error> for Failure {
    fn from(error: std::io::Error) -> Failure {
        Failure::new(error)
    }
}
