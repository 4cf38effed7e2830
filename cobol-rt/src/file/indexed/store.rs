//! What an indexed file needs of a database.

use std::ops::Bound;

use crate::file::error::Attempt;
use crate::file::position::Direction;

/// Is shown a key and its value, and says whether it wants the next.
pub(super) type Visitor<'a> = dyn FnMut(&[u8], &[u8]) -> bool + 'a;

pub(super) type Entries<'a> = dyn Iterator<Item = (&'a [u8], &'a [u8])> + 'a;

/// How often a commit waits for the disk.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Phases {
    /// Until the next commit or the close, damage to this commit looks like a crash during it, and
    /// the store goes back to the commit before.
    One,
    Two,
}

/// Numbered tables from bytes to bytes, in the order of their keys, and a few named properties.
///
/// A transaction is always open. After a crash, the store holds what it held at a `commit`.
/// Damage is a failure, and never a wrong answer.
pub(super) trait Store: Send {
    fn property(&self, name: &str) -> Attempt<Option<String>>;

    fn set_property(&mut self, name: &str, value: &str) -> Attempt<()>;

    /// Makes the tables below `count` usable, creating those that are not there.
    fn use_tables(&mut self, count: usize) -> Attempt<()>;

    /// Makes `value` the value of `key`, if there is one.
    fn get(&self, table: usize, key: &[u8], value: &mut Vec<u8>) -> Attempt<bool>;

    fn scan(
        &self,
        table: usize,
        from: Bound<&[u8]>,
        direction: Direction,
        visitor: &mut Visitor<'_>,
    ) -> Attempt<()>;

    fn count(&self, table: usize) -> Attempt<u64>;

    /// Adds or changes `entries`, which come in the order of their keys.
    fn put_ascending(&mut self, table: usize, entries: &mut Entries<'_>) -> Attempt<()>;

    fn remove(&mut self, table: usize, key: &[u8]) -> Attempt<()>;

    fn clear(&mut self, table: usize) -> Attempt<()>;

    fn commit(&mut self, phases: Phases) -> Attempt<()>;

    /// Abandons what was not committed.
    fn close(self: Box<Self>) -> Attempt<()>;
}
