//! Why a command did not succeed.

use std::io;
use std::path::Path;

#[derive(Debug)]
pub enum Failure {
    /// The COBOL has errors, or a difference was found, and that has been shown. Exit status 1.
    Shown,
    /// The command line names something that cannot be used. Exit status 2.
    Usage(String),
    /// A file could not be written, or a tool failed. Exit status 1.
    System(String),
}

impl Failure {
    /// Puts what could not be done before the cause.
    pub fn after(self, doing: &str, path: &Path) -> Failure {
        match self {
            Failure::System(why) => Failure::System(format!("{doing} {}: {why}", path.display())),
            other => other,
        }
    }
}

pub trait Context<T> {
    /// Says what could not be done, and to which file.
    fn cannot(self, verb: &str, path: &Path) -> Result<T, Failure>;
}

impl<T> Context<T> for io::Result<T> {
    fn cannot(self, verb: &str, path: &Path) -> Result<T, Failure> {
        self.map_err(|cause| Failure::System(format!("cannot {verb} {}: {cause}", path.display())))
    }
}
