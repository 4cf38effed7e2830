//! The store in a redb database.

use std::fs::File;
use std::ops::Bound;

use redb::{
    Database, ReadableTable, ReadableTableMetadata, Table, TableDefinition, WriteTransaction,
};

use super::container::Container;
use super::store::{Entries, Phases, Store, Visitor};
use crate::FileStatus;
use crate::file::error::{Attempt, Failure};
use crate::file::position::Direction;

const PROPERTIES: TableDefinition<'_, &str, &str> = TableDefinition::new("properties");

type Bytes = &'static [u8];
type Tables<'a> = Vec<Table<'a, Bytes, Bytes>>;

self_cell::self_cell! {
    /// Tables stay open from one statement to the next: opening one costs more than a lookup.
    struct Transaction {
        owner: WriteTransaction,
        #[covariant]
        dependent: Tables,
    }
}

pub(super) struct RedbStore {
    /// Gone after a change or commit that failed.
    transaction: Option<Transaction>,
    database: Database,
    writes: bool,
}

impl RedbStore {
    /// `cache_size` is the memory for pages. Changed pages beyond it go to disk before their commit.
    pub fn open(file: &File, writes: bool, cache_size: usize) -> Attempt<Self> {
        let database = Container::open(file, writes, |container| {
            let mut builder = Database::builder();
            builder.set_cache_size(cache_size).set_check_integrity_on_open(container.needs_recount);
            builder.create_with_backend(container).checked()
        })?;
        Ok(Self { transaction: Some(begin(&database)?), database, writes })
    }

    fn transaction(&self) -> Attempt<&Transaction> {
        self.transaction.as_ref().ok_or_else(broken)
    }

    fn table(&self, table: usize) -> Attempt<&Table<'_, Bytes, Bytes>> {
        Ok(&self.transaction()?.borrow_dependent()[table])
    }

    /// After a change that fails, nothing more is committed, since the tables may disagree.
    fn change(
        &mut self,
        change: impl for<'a> FnOnce(&'a WriteTransaction, &mut Tables<'a>) -> Attempt<()>,
    ) -> Attempt<()> {
        let attempt = self.transaction.as_mut().ok_or_else(broken)?.with_dependent_mut(change);
        attempt.inspect_err(|_| self.transaction = None)
    }
}

impl Store for RedbStore {
    fn property(&self, name: &str) -> Attempt<Option<String>> {
        let properties = self.transaction()?.borrow_owner().open_table(PROPERTIES).checked()?;
        Ok(properties.get(name).checked()?.map(|value| value.value().to_owned()))
    }

    fn set_property(&mut self, name: &str, value: &str) -> Attempt<()> {
        self.change(|transaction, _| {
            transaction.open_table(PROPERTIES).checked()?.insert(name, value).map(drop).checked()
        })
    }

    fn use_tables(&mut self, count: usize) -> Attempt<()> {
        self.change(|transaction, tables| {
            for number in tables.len()..count {
                tables.push(open_table(transaction, number)?);
            }
            Ok(())
        })
    }

    fn get(&self, table: usize, key: &[u8], value: &mut Vec<u8>) -> Attempt<bool> {
        let found = self.table(table)?.get(key).checked()?;
        Ok(found.map(|found| found.value().clone_into(value)).is_some())
    }

    fn scan(
        &self,
        table: usize,
        from: Bound<&[u8]>,
        direction: Direction,
        visitor: &mut Visitor<'_>,
    ) -> Attempt<()> {
        let (table, forward) = (self.table(table)?, direction == Direction::Next);
        let cursor = if forward { table.lower_bound(from) } else { table.upper_bound(from) };
        let mut cursor = cursor.checked()?;
        while let Some((key, value)) =
            if forward { cursor.next() } else { cursor.prev() }.checked()?
            && visitor(key.value(), value.value())
        {}
        Ok(())
    }

    fn count(&self, table: usize) -> Attempt<u64> {
        self.table(table)?.len().checked()
    }

    fn put_ascending(&mut self, table: usize, entries: &mut Entries<'_>) -> Attempt<()> {
        self.change(|_, tables| {
            let (table, mut entries) = (&mut tables[table], entries.peekable());
            let last = table.last().checked()?.map(|(key, _)| key.value().to_vec());
            while let Some((key, value)) = entries.next_if(|(key, _)| Some(*key) <= last.as_deref())
            {
                table.insert(key, value).checked()?;
            }
            // A cursor at the end builds whole pages at once, with no search for each entry.
            let mut end = table.upper_bound_mut(Bound::<&[u8]>::Unbounded).checked()?;
            entries.try_for_each(|(key, value)| end.insert_before(key, value)).checked()?;
            end.close().checked()
        })
    }

    fn remove(&mut self, table: usize, key: &[u8]) -> Attempt<()> {
        self.change(|_, tables| tables[table].remove(key).map(drop).checked())
    }

    fn clear(&mut self, table: usize) -> Attempt<()> {
        self.change(|transaction, tables| {
            transaction.delete_table(tables.remove(table)).checked()?;
            tables.insert(table, open_table(transaction, table)?);
            Ok(())
        })
    }

    fn commit(&mut self, phases: Phases) -> Attempt<()> {
        let transaction = self.transaction.take().ok_or_else(broken)?;
        let count = transaction.borrow_dependent().len();
        let mut transaction = transaction.into_owner();
        transaction.set_two_phase_commit(phases == Phases::Two);
        transaction.commit().checked()?;
        self.transaction = Some(begin(&self.database)?);
        self.use_tables(count)
    }

    fn close(self: Box<Self>) -> Attempt<()> {
        drop(self.transaction);
        let closed = self.database.close().checked();
        // A reader has nothing to lose.
        if self.writes { closed } else { Ok(()) }
    }
}

fn begin(database: &Database) -> Attempt<Transaction> {
    Ok(Transaction::new(database.begin_write().checked()?, |_| Vec::new()))
}

fn open_table(transaction: &WriteTransaction, number: usize) -> Attempt<Table<'_, Bytes, Bytes>> {
    transaction.open_table(TableDefinition::new(&format!("key {number}"))).checked()
}

fn broken() -> Failure {
    Failure::because(FileStatus::PERMANENT_ERROR, "an earlier change failed")
}

trait Checked<T> {
    fn checked(self) -> Attempt<T>;
}

impl<T, E: Into<redb::Error>> Checked<T> for Result<T, E> {
    fn checked(self) -> Attempt<T> {
        self.map_err(|error| match error.into() {
            redb::Error::Io(error) => error.into(),
            error => Failure::because(FileStatus::PERMANENT_ERROR, error),
        })
    }
}
