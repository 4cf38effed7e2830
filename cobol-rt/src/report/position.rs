//! Where a line or a field goes. A plain integer is an absolute position.

use std::ops::RangeInclusive;

/// `LINE + n` or `COLUMN + n`: so far past the previous line, or the previous field's end.
#[derive(Clone, Copy, Debug)]
pub struct Plus(pub i64);

/// `COLUMN RIGHT n`: the field ends in this column.
#[derive(Clone, Copy, Debug)]
pub struct Right(pub i64);

/// `COLUMN CENTER n`. A field of even width has its extra character on the right.
#[derive(Clone, Copy, Debug)]
pub struct Center(pub i64);

/// `LINE NEXT PAGE`: what fits only a page that has no body group yet.
#[derive(Clone, Copy, Debug)]
pub struct NextPage;

/// A `COLUMN` clause, made from an integer, [`Plus`], [`Right`] or [`Center`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Column {
    /// The field's first column.
    Left(i64),
    /// The distance from the previous field.
    Plus(i64),
    /// Its last column.
    Right(i64),
    /// Its middle column.
    Center(i64),
}

impl Column {
    /// The first column of a field of `width` that follows column `previous`.
    #[inline]
    pub(super) fn start(self, previous: i64, width: i64) -> i64 {
        match self {
            Self::Left(column) => column,
            Self::Plus(distance) => previous + distance,
            Self::Right(column) => column - width + 1,
            Self::Center(column) => column - (width - 1).div_euclid(2),
        }
    }
}

impl From<i64> for Column {
    #[inline]
    fn from(column: i64) -> Self {
        Self::Left(column)
    }
}

impl From<Plus> for Column {
    #[inline]
    fn from(Plus(distance): Plus) -> Self {
        Self::Plus(distance)
    }
}

impl From<Right> for Column {
    #[inline]
    fn from(Right(column): Right) -> Self {
        Self::Right(column)
    }
}

impl From<Center> for Column {
    #[inline]
    fn from(Center(column): Center) -> Self {
        Self::Center(column)
    }
}

/// A `LINE` or `NEXT GROUP` clause, made from an integer, [`Plus`] or [`NextPage`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Spacing {
    /// This line of the page.
    At(i64),
    /// So many lines on.
    Plus(i64),
    /// The top of another page.
    NextPage,
}

impl From<i64> for Spacing {
    #[inline]
    fn from(line: i64) -> Self {
        Self::At(line)
    }
}

impl From<Plus> for Spacing {
    #[inline]
    fn from(Plus(lines): Plus) -> Self {
        Self::Plus(lines)
    }
}

impl From<NextPage> for Spacing {
    #[inline]
    fn from(_: NextPage) -> Self {
        Self::NextPage
    }
}

/// The room that a group needs, when not all of its lines may be present.
#[derive(Clone, Copy, Debug, Default)]
pub struct Extent(Option<Spacing>);

impl Extent {
    /// Counts one more line. Of an absolute group only the first line matters.
    pub fn include(&mut self, line: impl Into<Spacing>) {
        self.0 = Some(match (self.0, line.into()) {
            (Some(Spacing::Plus(depth)), Spacing::Plus(more)) => Spacing::Plus(depth + more),
            (first, line) => first.unwrap_or(line),
        });
    }
}

impl From<Extent> for Spacing {
    fn from(extent: Extent) -> Self {
        extent.0.unwrap_or(Self::Plus(0))
    }
}

/// The last line that a group may reach.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Limit {
    /// That of a control heading.
    LastControlHeading,
    /// That of a detail.
    LastDetail,
    /// That of a control footing.
    Footing,
    /// That of a report heading or footing.
    Page,
    /// `GROUP LIMIT`
    Group(i64),
}

/// `OCCURS DEPENDING`: `count`, or the most if it is out of range.
#[inline]
pub fn repetitions(count: i64, range: RangeInclusive<i64>) -> i64 {
    if range.contains(&count) { count } else { *range.end() }
}
