//! redb's header, and which of its two commits is the one to read.
//!
//! A commit writes its pages and its slot, and turns a bit of the flags to that slot. In *two
//! phases* it syncs before it turns the bit, so the commit is whole, and any flaw in it is damage.
//! In *one phase* a crash may leave it torn, and the commit before it stands.
//!
//! redb tells these apart by reading pages that may be torn, and takes any failed read for the
//! disk's. So the choice is made here first, and redb is told that it was made in two phases.
//!
//! The flags have no checksum. But CLOSE ends with a commit that changes no table, so after it
//! both slots lead to the same records.

use std::io;

use super::pages::{Disk, Link, PAGE, REGION_PAGES, Tree, checksum, damage_at, integer};

pub(super) const MAGIC: &[u8] = b"redb\x1A\x0A\xA9\x0D\x0A";
pub(super) const FLAGS_OFFSET: u64 = MAGIC.len() as u64;

const SECOND_SLOT: u8 = 1;
const IN_USE: u8 = 2;
const TWO_PHASES: u8 = 4;

const FIRST_SLOT_OFFSET: usize = 64;
const SLOT_SIZE: usize = 128;

pub(super) struct Header {
    flags: u8,
    /// Whether the fields that never change are what they should be.
    has_sound_constants: bool,
    /// Of the database, when it was last closed or committed.
    length: u64,
    /// `None` for a slot that fails its checksum.
    commits: [Option<Commit>; 2],
}

#[derive(Clone, Copy)]
pub(super) struct Commit {
    slot: u8,
    pub number: u64,
    /// The directory of our tables.
    pub tables: Option<Link>,
    /// The directory of redb's own.
    pub system: Option<Link>,
}

impl Commit {
    fn parse(header: &[u8], slot: u8) -> Option<Self> {
        let bytes = header.get(FIRST_SLOT_OFFSET + usize::from(slot) * SLOT_SIZE..)?;
        let (bytes, sum) = bytes.get(..SLOT_SIZE)?.split_last_chunk()?;
        let root = |flag: usize, offset| {
            Link::root(bytes, offset, Tree::DIRECTORY).filter(|_| bytes[flag] != 0)
        };
        let commit = Self {
            slot,
            number: integer::<8>(bytes, 104)?,
            tables: root(1, 8),
            system: root(2, 40),
        };
        (checksum(bytes) == u128::from_le_bytes(*sum)).then_some(commit)
    }

    pub fn roots(&self) -> impl Iterator<Item = Link> {
        self.tables.into_iter().chain(self.system)
    }

    fn is_whole(&self, disk: &Disk<'_>) -> io::Result<bool> {
        match self.roots().try_for_each(|root| disk.prove(root)) {
            Err(error) if error.kind() == io::ErrorKind::InvalidData => Ok(false),
            proof => proof.map(|()| true),
        }
    }
}

impl Header {
    pub fn read(disk: &Disk<'_>) -> io::Result<Self> {
        let bytes = disk.read(0, PAGE)?;
        let [page_size, region_header, region_pages, full_regions, last_pages] =
            [12, 16, 20, 24, 28].map(|offset| integer::<4>(&bytes, offset).unwrap_or(0));
        let constants = [page_size, region_header, region_pages];
        Ok(Self {
            flags: bytes[MAGIC.len()],
            has_sound_constants: bytes.starts_with(MAGIC) && constants == [PAGE, 0, REGION_PAGES],
            length: (1 + full_regions * REGION_PAGES + last_pages).saturating_mul(PAGE),
            commits: [0, 1].map(|slot| Commit::parse(&bytes, slot)),
        })
    }

    pub fn was_closed(&self) -> bool {
        self.flags & IN_USE == 0
    }

    /// The commit that the flags name, and the other.
    fn named(&self) -> (Option<Commit>, Option<Commit>) {
        let slot = usize::from(self.flags & SECOND_SLOT);
        (self.commits[slot], self.commits[1 - slot])
    }

    /// The last commit that was completed. Only after a crash does this read any page.
    fn last_commit(&self, disk: &Disk<'_>) -> io::Result<Option<Commit>> {
        let may_be_torn = self.flags & TWO_PHASES == 0;
        let (newer, older) = match self.named() {
            (Some(named), Some(other)) if other.number > named.number => (other, named),
            (Some(named), Some(other)) if may_be_torn => (named, other),
            (None, other) => return Ok(other.filter(|_| may_be_torn)),
            (named, _) => return Ok(named),
        };
        Ok(Some(if newer.is_whole(disk)? { newer } else { older }))
    }

    /// The commit for OPEN to read.
    pub fn commit(&self, disk: &Disk<'_>) -> io::Result<Commit> {
        self.last_commit(disk)?.filter(|_| self.has_sound_constants).ok_or_else(|| damage_at(0))
    }

    /// The commit to save records from, even if the rest of the header is damaged.
    #[cfg(feature = "data")]
    pub fn surviving_commit(&self, disk: &Disk<'_>) -> io::Result<Option<Commit>> {
        let twin = self.named().1.filter(|_| self.was_closed() && self.has_sound_constants);
        Ok(self.last_commit(disk)?.or(twin))
    }

    #[cfg(feature = "data")]
    pub fn is_cut_short(&self, disk: &Disk<'_>) -> bool {
        self.has_sound_constants && self.was_closed() && disk.length < self.length
    }

    /// Whether it is just as a writer could have left it, even by a crash.
    #[cfg(feature = "data")]
    pub fn is_sound(&self, disk: &Disk<'_>) -> bool {
        let is_as_closed = self.flags & !SECOND_SLOT == TWO_PHASES && self.is_settled(disk);
        self.has_sound_constants && (is_as_closed || !self.was_closed())
    }

    /// Whether the flags name the last commit beyond doubt, and the file is long enough for it.
    /// Otherwise what redb has noted of its free pages may not fit, and it must count them again.
    pub fn is_settled(&self, disk: &Disk<'_>) -> bool {
        let is_latest =
            matches!(self.named(), (Some(named), Some(other)) if named.number >= other.number);
        let fits = disk.length == self.length || disk.length > self.length && !self.was_closed();
        self.flags & TWO_PHASES != 0 && is_latest && fits
    }

    /// The flags with which redb reads `commit` and no other.
    pub fn flags_naming(&self, commit: &Commit) -> u8 {
        self.flags & IN_USE | TWO_PHASES | commit.slot
    }
}
