//! Proves each page on its way from the file to redb.
//!
//! redb writes a checksum for every page, but looks at them only after a crash, and may panic or
//! loop on a damaged page. It can only learn of a page from that page's parent, though, and the
//! parent has passed through here first. So the checksum is always known by the time it is needed,
//! at the cost of no further read.

use std::io;

use hashbrown::HashMap;

use super::pages::{Link, Page, Tree, checksum, damage_at};

/// By the offset of each page that redb may ask for.
#[derive(Default)]
pub(super) struct Seals(HashMap<u64, Seal>);

#[derive(Clone, Copy)]
struct Seal {
    /// The low half of a checksum.
    sum: u64,
    origin: Origin,
}

#[derive(Clone, Copy)]
enum Origin {
    /// A link gave the sum. Once the page has been read, its own links are `followed`.
    Linked { tree: Tree, followed: bool },
    /// The page was written since OPEN, and the sum is of all its bytes. Its links have no checksums
    /// until the commit, but each leads to a page that is known already.
    Written,
}

impl Seals {
    pub fn expect(&mut self, link: Link) {
        let origin = Origin::Linked { tree: link.tree, followed: false };
        self.0.insert(link.offset, Seal { sum: link.checksum as u64, origin });
    }

    pub fn note_written(&mut self, offset: u64, bytes: &[u8]) {
        self.0.insert(offset, Seal { sum: checksum(bytes) as u64, origin: Origin::Written });
    }

    pub fn prove(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        self.try_to_prove(offset, bytes).ok_or_else(|| damage_at(offset))
    }

    fn try_to_prove(&mut self, offset: u64, bytes: &[u8]) -> Option<()> {
        let Seal { sum, origin } = self.0.get_mut(&offset)?;
        let Origin::Linked { tree, followed } = origin else {
            return (checksum(bytes) as u64 == *sum).then_some(());
        };
        let page = Page::parse(bytes, *tree)?;
        if page.checksum()? as u64 != *sum {
            return None;
        }
        if !std::mem::replace(followed, true) {
            page.children().chain(page.roots()).for_each(|link| self.expect(link));
        }
        Some(())
    }
}
