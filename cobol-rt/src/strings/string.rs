//! The STRING statement.

use super::scan;

/// `STRING source... INTO target`. Write `source.before(delimiter)` for `DELIMITED BY`.
///
/// ```
/// use cobol_rt::prelude::*;
///
/// let (name, mut line) = (Text::<8>::new("ADA"), Text::<10>::default());
/// assert!(!string!(line, name.before(" "), "!").overflowed());
/// assert!(line == "ADA!");
/// ```
#[macro_export]
macro_rules! string {
    ($target:expr $(, $source:expr)+ $(,)?) => {{
        use $crate::{Alphanumeric as _, Storage as _};
        $crate::Stringing::new($target.as_bytes_mut(), 1)$(.push($source.as_bytes()))+.end()
    }};
}

/// `STRING source... INTO target WITH POINTER pointer`
#[macro_export]
macro_rules! string_at {
    ($target:expr, $pointer:expr $(, $source:expr)+ $(,)?) => {{
        use $crate::{Alphanumeric as _, Counter as _, Storage as _};
        let start = $pointer.count();
        let strung = $crate::Stringing::new($target.as_bytes_mut(), start)
            $(.push($source.as_bytes()))+
            .end();
        $pointer.set_count(strung.pointer());
        strung
    }};
}

/// How a STRING statement ended.
#[derive(Clone, Copy, Debug)]
pub struct Strung {
    pointer: i64,
    overflowed: bool,
}

impl Strung {
    /// `ON OVERFLOW`: the pointer lay outside the target, or the sources did not fit.
    #[inline]
    pub fn overflowed(self) -> bool {
        self.overflowed
    }

    #[doc(hidden)]
    #[inline]
    pub fn pointer(self) -> i64 {
        self.pointer
    }
}

/// A STRING statement under way.
#[doc(hidden)]
pub struct Stringing<'a> {
    room: &'a mut [u8],
    so_far: Strung,
}

impl<'a> Stringing<'a> {
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn new(target: &'a mut [u8], pointer: i64) -> Self {
        let offset = usize::try_from(pointer.wrapping_sub(1)).unwrap_or(usize::MAX);
        let room = target.get_mut(offset..).unwrap_or_default();
        Self { so_far: Strung { pointer, overflowed: room.is_empty() }, room }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(mut self, source: &[u8]) -> Self {
        if source.len() > self.room.len() {
            self.so_far.pointer += fill_up(self.room, source);
            self.so_far.overflowed = true;
            return Self { room: &mut [], ..self };
        }
        let (filled, room) = self.room.split_at_mut(source.len());
        scan::copy(filled, source);
        self.so_far.pointer += source.len() as i64;
        Self { room, ..self }
    }

    #[inline]
    pub fn end(self) -> Strung {
        self.so_far
    }
}

#[cold]
fn fill_up(room: &mut [u8], source: &[u8]) -> i64 {
    room.copy_from_slice(&source[..room.len()]);
    room.len() as i64
}
