//! The pages that a commit does not use, by redb's own tables.
//!
//! Such pages hold records that have since been changed or deleted. Only the commit that CLOSE makes
//! lists them all.

use std::ops::Range;

use crate::file::indexed::pages::{PAGE, REGION_PAGES, extent, integer};

const REGION: u8 = 3;
const COMMIT_NUMBER: u8 = 5;

#[derive(Default)]
pub(super) struct Vacancies {
    /// The commit that the list was made for.
    commit: Option<u64>,
    extents: Vec<Range<u64>>,
}

impl Vacancies {
    /// Takes note of an entry of the system table called `table`.
    pub fn note(&mut self, table: &[u8], key: &[u8], value: &[u8]) -> Option<()> {
        match (table, *key.first()?) {
            (b"allocator_state", COMMIT_NUMBER) => self.commit = integer::<8>(value, 0),
            (b"allocator_state", REGION) => self.note_region(integer::<4>(key, 1)?, value)?,
            (b"data_pages_unreachable" | b"system_pages_unreachable", _) => {
                for index in 0..integer::<2>(value, 0)? as usize {
                    let (offset, length) = extent(integer::<8>(value, 2 + 8 * index)?);
                    self.extents.push(offset..offset + length);
                }
            }
            _ => {}
        }
        Some(())
    }

    /// Their bytes, if the list is that of this commit.
    pub fn of_commit(self, number: u64) -> Option<Vec<Range<u64>>> {
        (self.commit == Some(number)).then_some(self.extents)
    }

    /// A buddy allocator: for each size of page, a tree of bits whose last level has 0 for vacant.
    fn note_region(&mut self, region: u64, allocator: &[u8]) -> Option<()> {
        let orders = usize::from(*allocator.first()?) + 1;
        for order in 0..orders {
            let tree = part(allocator, 8, orders, order)?;
            let height = integer::<4>(tree, 0)? as usize;
            let level = part(tree, 4, height, height.checked_sub(1)?)?;
            for index in 0..integer::<4>(level, 0)? {
                if level.get(4 + index as usize / 8)? >> (index % 8) & 1 == 0 {
                    let offset = PAGE * (1 + region * REGION_PAGES + (index << order));
                    self.extents.push(offset..offset + (PAGE << order));
                }
            }
        }
        Some(())
    }
}

/// One of `count` parts that follow the list of their ends, which is at `ends`.
fn part(bytes: &[u8], ends: usize, count: usize, index: usize) -> Option<&[u8]> {
    let end = |index: usize| Some(integer::<4>(bytes, ends + 4 * index)? as usize);
    let start = index.checked_sub(1).map_or(Some(ends + 4 * count), end)?;
    bytes.get(start..end(index)?)
}
