//! redb's pages, as its design document gives them, read without redb.
//!
//! A database is a tree of trees. The header links to two *directories*, whose leaves link to the
//! roots of tables, and a branch links to its children. Every *link* holds the checksum of its page.
//! So a page is *proven* to be what the last commit wrote if a proven page holds its checksum. An
//! older version of it fails as surely as an overwritten one.
//!
//! Nothing here trusts the bytes that it is given.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};

use twox_hash::XxHash3_128;

/// The size of the least page, and of the preamble that comes before the database.
pub(super) const PAGE: u64 = 4096;
pub(super) const REGION_PAGES: u64 = 1 << 20;

const LEAF: u8 = 1;
const BRANCH: u8 = 2;

pub(super) fn checksum(bytes: &[u8]) -> u128 {
    XxHash3_128::oneshot(bytes)
}

/// `offset` counts from the start of the database.
pub(super) fn damage_at(offset: u64) -> io::Error {
    let cause = format!("the file is damaged in the page at byte {}", PAGE + offset);
    io::Error::new(io::ErrorKind::InvalidData, cause)
}

/// The little-endian integer of `N` bytes at `offset`.
pub(super) fn integer<const N: usize>(bytes: &[u8], offset: usize) -> Option<u64> {
    let mut word = [0; 8];
    word[..N].copy_from_slice(bytes.get(offset..)?.first_chunk::<N>()?);
    Some(u64::from_le_bytes(word))
}

/// What all the pages of a tree have in common. The default is a table from bytes to bytes.
#[derive(Clone, Copy, Default)]
pub(super) struct Tree {
    key_width: Option<u8>,
    value_width: Option<u8>,
    is_directory: bool,
}

impl Tree {
    pub const DIRECTORY: Self = Self { key_width: None, value_width: None, is_directory: true };
}

#[derive(Clone, Copy)]
pub(super) struct Link {
    pub offset: u64,
    pub length: u64,
    pub checksum: u128,
    pub tree: Tree,
}

/// The offset and length of the page with this number.
pub(super) fn extent(number: u64) -> (u64, u64) {
    let order = number >> 59;
    let index = (number << order) % REGION_PAGES;
    let region = (number >> 20) % REGION_PAGES;
    (PAGE * (1 + region * REGION_PAGES + index), PAGE << order)
}

impl Link {
    fn new(bytes: &[u8], number_at: usize, checksum_at: usize, tree: Tree) -> Option<Self> {
        let (offset, length) = extent(integer::<8>(bytes, number_at)?);
        let checksum = u128::from_le_bytes(*bytes.get(checksum_at..)?.first_chunk()?);
        Some(Self { offset, length, checksum, tree })
    }

    /// The root of a tree is written as a page number and a checksum.
    pub fn root(bytes: &[u8], offset: usize, tree: Tree) -> Option<Self> {
        Self::new(bytes, offset, offset + 8, tree)
    }
}

/// An entry of a directory.
pub(super) struct Table {
    /// An empty table has none.
    pub root: Option<Link>,
    #[cfg(feature = "data")]
    pub count: u64,
}

impl Table {
    pub fn parse(definition: &[u8]) -> Option<Self> {
        let optional =
            |offset: usize| Some(offset + 1).filter(|_| definition.get(offset) != Some(&0));
        let width = |offset| optional(offset).and_then(|offset| definition.get(offset).copied());
        let tree = Tree { key_width: width(42), value_width: width(47), is_directory: false };
        Some(Self {
            root: match optional(9) {
                Some(offset) => Some(Link::root(definition, offset, tree)?),
                None => None,
            },
            #[cfg(feature = "data")]
            count: integer::<8>(definition, 1)?,
        })
    }
}

#[derive(Clone, Copy)]
pub(super) struct Page<'a> {
    bytes: &'a [u8],
    tree: Tree,
    is_leaf: bool,
    /// Of its keys.
    count: usize,
}

impl<'a> Page<'a> {
    pub fn parse(bytes: &'a [u8], tree: Tree) -> Option<Self> {
        let kind = *bytes.first().filter(|kind| [LEAF, BRANCH].contains(kind))?;
        let count = integer::<2>(bytes, 2).filter(|&count| count > 0)? as usize;
        Some(Self { bytes, tree, is_leaf: kind == LEAF, count })
    }

    /// Where what it holds ends.
    pub fn end(&self) -> Option<usize> {
        if self.is_leaf { self.value_start(self.count) } else { self.key_start(self.count) }
    }

    pub fn checksum(&self) -> Option<u128> {
        self.bytes.get(..self.end()?).map(checksum)
    }

    /// The keys and values of a leaf.
    pub fn entries(self) -> impl Iterator<Item = (&'a [u8], &'a [u8])> {
        (0..if self.is_leaf { self.count } else { 0 }).map_while(move |index| {
            let key = self.key_start(index)?..self.key_start(index + 1)?;
            let value = self.value_start(index)?..self.value_start(index + 1)?;
            Some((self.bytes.get(key)?, self.bytes.get(value)?))
        })
    }

    /// The children of a branch.
    pub fn children(self) -> impl Iterator<Item = Link> {
        let count = if self.is_leaf { 0 } else { self.count + 1 };
        (0..count).map_while(move |index| {
            Link::new(self.bytes, 8 + 16 * count + 8 * index, 8 + 16 * index, self.tree)
        })
    }

    /// The roots of the tables in a directory's leaf.
    pub fn roots(self) -> impl Iterator<Item = Link> {
        let tables = self.entries().take_while(move |_| self.tree.is_directory);
        tables.filter_map(|(_, definition)| Table::parse(definition)?.root)
    }

    /// Where the list of the keys' ends is, that of the values' ends, and the first key. There is no
    /// list for a fixed width.
    fn sections(&self) -> [usize; 3] {
        let list_size = |width: Option<u8>| if width.is_some() { 0 } else { 4 * self.count };
        let key_ends = if self.is_leaf { 4 } else { 8 + 24 * (self.count + 1) };
        let value_ends = key_ends + list_size(self.tree.key_width);
        let keys = value_ends + if self.is_leaf { list_size(self.tree.value_width) } else { 0 };
        [key_ends, value_ends, keys]
    }

    fn key_start(&self, index: usize) -> Option<usize> {
        let [ends, _, first] = self.sections();
        self.start(index, first, self.tree.key_width, ends)
    }

    fn value_start(&self, index: usize) -> Option<usize> {
        let [_, ends, _] = self.sections();
        self.start(index, self.key_start(self.count)?, self.tree.value_width, ends)
    }

    fn start(&self, index: usize, first: usize, width: Option<u8>, ends: usize) -> Option<usize> {
        match (width, index.checked_sub(1)) {
            (Some(width), _) => first.checked_add(index * usize::from(width)),
            (None, None) => Some(first),
            (None, Some(before)) => Some(integer::<4>(self.bytes, ends + 4 * before)? as usize),
        }
    }
}

/// Is shown a page, or why it cannot be had. Damage is `InvalidData`.
pub(super) type PageVisitor<'a> = dyn FnMut(Link, io::Result<Page<'_>>) -> io::Result<()> + 'a;

/// The database in a file.
pub(super) struct Disk<'a> {
    file: &'a File,
    pub length: u64,
}

impl<'a> Disk<'a> {
    pub fn new(file: &'a File) -> io::Result<Self> {
        Ok(Self { file, length: file.metadata()?.len().saturating_sub(PAGE) })
    }

    pub fn read(&self, offset: u64, length: u64) -> io::Result<Vec<u8>> {
        if offset + length > self.length {
            return Err(io::Error::new(io::ErrorKind::InvalidData, "the file is cut short"));
        }
        let mut file = self.file;
        let mut bytes = vec![0; length as usize];
        file.seek(SeekFrom::Start(PAGE + offset))?;
        file.read_exact(&mut bytes)?;
        Ok(bytes)
    }

    /// Visits the pages of one tree in the order of their keys, as far as they are proven.
    pub fn walk(&self, link: Link, visitor: &mut PageVisitor<'_>) -> io::Result<()> {
        let bytes = match self.read(link.offset, link.length) {
            Ok(bytes) => bytes,
            Err(error) => return visitor(link, Err(error)),
        };
        match Page::parse(&bytes, link.tree) {
            Some(page) if page.checksum() == Some(link.checksum) => {
                visitor(link, Ok(page))?;
                page.children().try_for_each(|child| self.walk(child, visitor))
            }
            _ => visitor(link, Err(damage_at(link.offset))),
        }
    }

    /// Proves every page that `link` leads to.
    pub fn prove(&self, link: Link) -> io::Result<()> {
        self.walk(link, &mut |_, page| page?.roots().try_for_each(|root| self.prove(root)))
    }
}
