//! One print line, while its fields are placed.

use std::ops::Range;

use bytemuck::Pod;

use super::Column;
use super::builtin::Outcome;
use super::shape::Shape;
use super::total::Sum;
use crate::numeric::Usage;
use crate::{Alphanumeric, Edited, Numeric, Picture, Storage, TextBuf, Wide};

/// A line that is being filled. A field overwrites any earlier one in its columns.
#[derive(Default)]
pub struct Line {
    pub(super) text: Vec<u8>,
    /// The parts that `WRAP` has finished.
    pub(super) finished: Vec<Vec<u8>>,
    pub(super) wrap: Option<Wrap>,
    pub(super) faults: Vec<String>,
    pub(super) limit: i64,
    /// `COLUMN-COUNTER`
    position: i64,
    last: Range<usize>,
    /// A field whose width is not known until it has its value.
    unplaced: Option<Box<Unplaced>>,
    /// The fields that the program fills, each with its offset.
    kept: Vec<(usize, TextBuf)>,
    blanks_next: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Wrap {
    after: i64,
    to: i64,
    pub step: i64,
}

struct Unplaced {
    column: Column,
    edited: TextBuf,
    shape: Shape,
}

/// A type of field that can show a total.
pub trait Figure: Pod + Default {
    /// A MOVE.
    fn show(&mut self, value: Wide);
}

impl<P: Picture> Figure for Edited<P> {
    #[inline]
    fn show(&mut self, value: Wide) {
        self.set(value);
    }
}

impl<U: Usage<D>, const D: usize, const S: i32> Figure for Numeric<U, D, S>
where
    Self: Pod,
{
    #[inline]
    fn show(&mut self, value: Wide) {
        self.set(value);
    }
}

impl Line {
    #[inline]
    pub(super) fn new(text: Vec<u8>, limit: i64) -> Self {
        Self { text, limit, ..Self::default() }
    }

    /// Places characters as they are.
    #[inline]
    pub fn put(&mut self, column: impl Into<Column>, text: &(impl Alphanumeric + ?Sized)) {
        let text = text.as_bytes();
        self.room(column, text.len()).copy_from_slice(text);
    }

    /// Places a field of type `T`, and gives it to be set.
    #[inline]
    pub fn field<T: Pod + Default>(&mut self, column: impl Into<Column>) -> &mut T {
        if self.blanks_next {
            return self.shaped(column, "");
        }
        let field = bytemuck::from_bytes_mut(self.room(column, size_of::<T>()));
        *field = T::default();
        field
    }

    /// As [`field`](Self::field), for a `picture` with `<`, `>` or quoted text. `T` has the same
    /// picture without them.
    pub fn shaped<T: Pod + Default>(
        &mut self,
        column: impl Into<Column>,
        picture: &'static str,
    ) -> &mut T {
        self.settle();
        let replacement = std::mem::take(&mut self.blanks_next).then(TextBuf::default);
        let unplaced = self.unplaced.insert(Box::new(Unplaced {
            column: column.into(),
            edited: TextBuf::new(T::default().as_bytes()),
            shape: Shape { picture, replacement, signs: None },
        }));
        bytemuck::from_bytes_mut(unplaced.edited.as_bytes_mut())
    }

    /// Places a total as a field of type `T`. One that has overflowed shows as spaces.
    #[inline]
    pub fn total<T: Figure>(&mut self, column: impl Into<Column>, total: &impl Sum) {
        match total.shown() {
            Some(value) => self.field::<T>(column).show(value),
            None => self.room(column, size_of::<T>()).fill(b' '),
        }
    }

    /// Places a field that the program fills, which no later field overwrites.
    pub fn keep(&mut self, column: impl Into<Column>, item: &(impl Alphanumeric + ?Sized)) {
        self.put(column, item);
        self.kept.push((self.last.start, TextBuf::new(item.as_bytes())));
    }

    /// The field placed last, to be set again.
    pub fn last_field<T: Pod>(&mut self) -> &mut T {
        bytemuck::from_bytes_mut(match &mut self.unplaced {
            Some(unplaced) => unplaced.edited.as_bytes_mut(),
            None => &mut self.text[self.last.clone()],
        })
    }

    /// Shows `text` in the field placed last, whatever its picture.
    pub fn replace(&mut self, text: &(impl Alphanumeric + ?Sized)) {
        match &mut self.unplaced {
            Some(unplaced) => unplaced.shape.replacement = Some(TextBuf::new(text.as_bytes())),
            None => crate::text::move_left(&mut self.text[self.last.clone()], text.as_bytes()),
        }
    }

    /// Blanks the field placed last, whose expression failed, and logs that under `name`.
    #[cold]
    pub fn overflow(&mut self, name: &str) {
        self.replace("");
        self.faults.push(format!("OVERFLOW: field {name} has a size error or divides by zero"));
    }

    /// `SIGN LEADING "(" TRAILING ")"`: puts these in place of the minus sign that ends the
    /// [`shaped`](Self::shaped) field placed last.
    pub fn mark_sign(&mut self, leading: &'static [u8], trailing: &'static [u8]) {
        if let Some(unplaced) = &mut self.unplaced {
            unplaced.shape.signs = Some((leading, trailing));
        }
    }

    /// What a built-in function gave, as a `T`. If it failed, the next field placed is blank.
    pub fn result<T: Pod + Default>(&mut self, outcome: Outcome) -> T {
        let mut result = T::default();
        match outcome {
            Ok(text) => result.text_mut().set(&text),
            Err(invalid) => {
                self.faults.push(invalid.to_string());
                self.blanks_next = true;
            }
        }
        result
    }

    /// `COLUMN-COUNTER`: the last column of the field placed last.
    #[inline]
    pub fn column_counter(&mut self) -> i64 {
        self.settle();
        self.position
    }

    /// Makes the next relative field count from `column`.
    pub fn set_column_counter(&mut self, column: i64) {
        self.settle();
        self.position = column;
    }

    /// `WRAP`: a relative field that would pass column `after` goes to column `to`, `step` lines
    /// down.
    pub fn wrap(&mut self, after: i64, to: i64, step: i64) {
        let after = after.clamp(1, self.limit);
        self.wrap = Some(Wrap { after, to: to.clamp(1, after), step });
    }

    /// Places what is still to be placed.
    #[inline]
    pub(super) fn finish(&mut self) {
        self.settle();
        if !self.kept.is_empty() {
            self.restore_kept();
        }
    }

    fn restore_kept(&mut self) {
        for (offset, item) in self.kept.drain(..) {
            self.text[offset..][..item.as_bytes().len()].copy_from_slice(item.as_bytes());
        }
    }

    #[inline]
    fn settle(&mut self) {
        if self.unplaced.is_some() {
            self.place_shaped();
        }
    }

    fn place_shaped(&mut self) {
        let Some(field) = self.unplaced.take() else { return };
        let text = field.shape.apply(field.edited.as_bytes());
        self.put(field.column, &text[..]);
    }

    #[inline]
    fn room(&mut self, column: impl Into<Column>, width: usize) -> &mut [u8] {
        self.settle();
        let column = column.into();
        let start = column.start(self.position, width as i64);
        self.room_at(start, width, matches!(column, Column::Plus(_)))
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn room_at(&mut self, mut start: i64, width: usize, is_relative: bool) -> &mut [u8] {
        if start < 1 || is_relative && self.wrap.is_some() {
            start = self.moved(start, width as i64);
        }
        self.position = start - 1 + width as i64;
        self.last = start as usize - 1..self.position as usize;
        if self.text.len() < self.last.end {
            self.text.resize(self.last.end, b' ');
        }
        &mut self.text[self.last.clone()]
    }

    /// Where a field goes that cannot start at `start`, or may not.
    fn moved(&mut self, start: i64, width: i64) -> i64 {
        if start < 1 {
            self.faults.push(format!("a field would start in column {start}"));
            return 1;
        }
        let Some(Wrap { after, to, .. }) = self.wrap else { return start };
        if width == 0 || start + width - 1 <= after {
            return start;
        }
        if to + width - 1 > after {
            let fault = format!("a field of {width} characters cannot WRAP within column {after}");
            self.faults.push(fault);
        }
        self.restore_kept();
        self.finished.push(std::mem::take(&mut self.text));
        to
    }
}
