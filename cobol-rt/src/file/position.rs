//! The file position indicator of relative and indexed files.

use std::ops::Bound;

/// The relation in `START ... KEY IS`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum KeyRelation {
    /// `=`: the first record with this key.
    Equal,
    /// `>`: the first record after this key.
    Greater,
    /// `>=` or `NOT <`: the first record that is not before this key.
    GreaterOrEqual,
    /// `<`: the last record before this key.
    Less,
    /// `<=` or `NOT >`: the last record that is not after this key.
    LessOrEqual,
}

impl KeyRelation {
    /// Where START searches from and which way, given the range of keys that count as equal.
    pub(super) fn search<K>(self, lowest: K, highest: K) -> (Bound<K>, Direction) {
        match self {
            Self::Equal | Self::GreaterOrEqual => (Bound::Included(lowest), Direction::Next),
            Self::Greater => (Bound::Excluded(highest), Direction::Next),
            Self::Less => (Bound::Excluded(lowest), Direction::Previous),
            Self::LessOrEqual => (Bound::Included(highest), Direction::Previous),
        }
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Direction {
    #[default]
    Next,
    Previous,
}

/// How the position stands to the key that a file remembers.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Position {
    #[default]
    Beginning,
    End,
    /// START found the key, and the next READ in either direction gives its record.
    Found,
    /// The key's record has been read.
    Read,
}

impl Position {
    /// Where a READ searches from, or `None` if it is at that end already.
    pub fn bound<K>(self, key: K, direction: Direction) -> Option<Bound<K>> {
        match self {
            Self::Found => Some(Bound::Included(key)),
            Self::Read => Some(Bound::Excluded(key)),
            _ => (self != Self::end(direction)).then_some(Bound::Unbounded),
        }
    }

    pub fn end(direction: Direction) -> Self {
        match direction {
            Direction::Next => Self::End,
            Direction::Previous => Self::Beginning,
        }
    }
}

/// Gives a wrapper of a `Connector` the methods that relative and indexed files share.
macro_rules! keyed_methods {
    ($file:ident) => {
        $crate::file::connector::connector_methods!($file);

        impl $file {
            /// A closed file, with its COBOL name and the size of its largest record.
            pub fn new(name: &'static str, max_size: usize) -> Self {
                Self(Connector::new(Description::new(name, max_size), Default::default()))
            }

            /// `ACCESS MODE IS SEQUENTIAL`, in place of RANDOM or DYNAMIC.
            #[must_use]
            pub fn sequential_access(mut self) -> Self {
                self.0.description.sequential_access = true;
                self
            }

            /// `READ NEXT`
            #[inline]
            pub fn read_next(&mut self, area: &mut (impl Storage + ?Sized)) -> FileResult {
                self.read_toward(Direction::Next, area.as_bytes_mut())
            }

            /// `READ PREVIOUS`
            #[inline]
            pub fn read_previous(&mut self, area: &mut (impl Storage + ?Sized)) -> FileResult {
                self.read_toward(Direction::Previous, area.as_bytes_mut())
            }

            fn read_toward(&mut self, direction: Direction, area: &mut [u8]) -> FileResult {
                self.0.perform(Verb::Read(direction), |file, description| {
                    file.read_toward(description, direction, area)
                })
            }
        }
    };
}

pub(super) use keyed_methods;
