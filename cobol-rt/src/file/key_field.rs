//! Keys that are named by their fields, rather than by offsets and lengths.

/// The [`RecordKey`](crate::RecordKey) that is one field of a record:
/// `record_key!(Customer, name.last)`.
#[cfg(feature = "indexed")]
#[macro_export]
macro_rules! record_key {
    ($record:ty, $($field:ident).+ $(,)?) => {
        $crate::RecordKey::new(
            ::core::mem::offset_of!($record, $($field).+),
            $crate::size_of_field(|record: &$record| &record.$($field).+),
        )
    };
}

/// The [`SortKey`](crate::SortKey) that is the characters of one field: `text_key!(Sale, region)`.
#[macro_export]
macro_rules! text_key {
    ($record:ty, $($field:ident).+ $(,)?) => {
        $crate::SortKey::text(
            ::core::mem::offset_of!($record, $($field).+),
            $crate::size_of_field(|record: &$record| &record.$($field).+),
        )
    };
}

/// The [`SortKey`](crate::SortKey) that is the value of one field: `number_key!(Sale, amount)`.
#[macro_export]
macro_rules! number_key {
    ($record:ty, $($field:ident).+ $(,)?) => {
        $crate::SortKey::number_in(
            ::core::mem::offset_of!($record, $($field).+),
            |record: &$record| &record.$($field).+,
        )
    };
}

/// The function only names the field's type, and is never called.
pub const fn size_of_field<R, F>(_: fn(&R) -> &F) -> usize {
    size_of::<F>()
}
