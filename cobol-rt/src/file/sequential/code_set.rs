//! `CODE-SET IS EBCDIC`: records are EBCDIC in the file, and native in the program.

use std::ops::Range;

use bytemuck::Pod;

use super::SequentialFile;
use crate::code_page::CodePage;
use crate::numeric::shape::{Encoding, Sign};
use crate::numeric::stored::{NumericField, StoredNumber};

/// Code page 037, except that HIGH-VALUE stays what it is.
static PAGE: CodePage = CodePage::new(37, b"\xDF\x9F\xFF\xFF");

#[derive(Default)]
pub(super) struct CodeSet {
    /// The fields that are more than characters, in order. One without a number is left as it is.
    fields: Vec<(Range<usize>, Option<StoredNumber>)>,
}

/// Takes note of the numbers in a record. See [`SequentialFile::ebcdic_numbers`].
pub struct RecordNumbers {
    /// The addresses of the record's bytes.
    record: Range<usize>,
    code_set: CodeSet,
}

impl SequentialFile {
    /// `CODE-SET IS EBCDIC`, for a record that holds more than characters. `describe` names each
    /// signed, packed, binary or floating-point field. Call this once for each kind of record.
    ///
    /// ```
    /// # use cobol_rt::prelude::*;
    /// #[derive(Clone, Copy, Pod, Zeroable)]
    /// #[repr(C)]
    /// struct Sale { region: Text<2>, amount: SignedZoned<5, 2>, rates: Table<Float, 3> }
    ///
    /// let sales = SequentialFile::new("SALES", 19).ebcdic_numbers(|sale: &Sale, numbers| {
    ///     numbers.add(&sale.amount);
    ///     numbers.add(&sale.rates);
    /// });
    /// ```
    #[must_use]
    pub fn ebcdic_numbers<R: Pod>(mut self, describe: impl FnOnce(&R, &mut RecordNumbers)) -> Self {
        let record: Box<R> = bytemuck::zeroed_box();
        let code_set = self.0.organization.code_set.take().unwrap_or_default();
        let mut numbers = RecordNumbers { record: addresses(&*record), code_set };
        describe(&record, &mut numbers);
        self.0.organization.code_set = Some(numbers.code_set.in_order());
        self
    }
}

impl RecordNumbers {
    /// Names a numeric field of the record, or a table of them.
    ///
    /// # Panics
    ///
    /// If the field is not in the record.
    #[track_caller]
    pub fn add<F: NumericField>(&mut self, field: &F) {
        self.add_each(addresses(field), F::SIZE, F::NUMBER);
    }

    #[track_caller]
    fn add_each(&mut self, field: Range<usize>, size: usize, number: StoredNumber) {
        let Range { start, end } = self.record;
        assert!(start <= field.start && field.end <= end, "the field is not in the record");
        let number = match number {
            StoredNumber::Decimal(decimal) if !matches!(decimal.encoding(), Encoding::Zoned(_)) => {
                None
            }
            _ => Some(number),
        };
        let offsets = (field.start - start..field.end - start).step_by(size);
        self.code_set.fields.extend(offsets.map(|offset| (offset..offset + size, number)));
    }
}

fn addresses<T>(value: &T) -> Range<usize> {
    let start = std::ptr::from_ref(value).addr();
    start..start + size_of::<T>()
}

impl CodeSet {
    /// `binary` has the offset and length of each field that is left as it is.
    pub fn new(binary: &[(usize, usize)]) -> Self {
        let fields = binary.iter().map(|&(offset, length)| (offset..offset + length, None));
        Self { fields: fields.collect() }.in_order()
    }

    /// Of fields that start together, one that is left as it is comes first.
    fn in_order(mut self) -> Self {
        self.fields.sort_by_key(|(field, number)| (field.start, number.is_some()));
        self
    }

    pub fn decode(&self, record: &mut [u8]) {
        self.convert(record, Some(&PAGE), None);
    }

    pub fn encode(&self, record: &mut [u8]) {
        self.convert(record, None, Some(&PAGE));
    }

    fn convert(&self, record: &mut [u8], from: Option<&CodePage>, to: Option<&CodePage>) {
        let table = if from.is_some() { &PAGE.to_latin1 } else { &PAGE.from_latin1 };
        let convert_characters = |bytes: &mut [u8]| {
            bytes.iter_mut().for_each(|byte| *byte = table[usize::from(*byte)]);
        };
        let mut done = 0;
        for (field, number) in &self.fields {
            let is_whole = done <= field.start && field.end <= record.len();
            // Part of a zoned field is only characters.
            if !is_whole && matches!(number, Some(StoredNumber::Decimal(_))) {
                continue;
            }
            let start = field.start.min(record.len());
            convert_characters(record.get_mut(done..start).unwrap_or_default());
            done = done.max(field.end);
            if let Some(number) = number.filter(|_| is_whole) {
                let out = &mut record[field.clone()];
                let mut room = [0; 40];
                let bytes = &mut room[..out.len()];
                bytes.copy_from_slice(out);
                convert_characters(out);
                if from.is_none() || !has_sign_as_character(number, bytes, out) {
                    number.convert(bytes, from, out, to);
                }
            }
        }
        convert_characters(record.get_mut(done..).unwrap_or_default());
    }
}

/// `SequentialFile::ebcdic` writes the signs `p` to `y` as characters, and such files must keep their
/// values. The last seven have the zone A, which means plus, but which no compiler writes.
fn has_sign_as_character(number: StoredNumber, in_file: &[u8], characters: &[u8]) -> bool {
    let StoredNumber::Decimal(decimal) = number else { return false };
    matches!(decimal.encoding(), Encoding::Zoned(Sign::Trailing | Sign::Leading))
        && in_file.iter().any(|byte| byte >> 4 == 0xA)
        && decimal.is_valid(characters)
}
