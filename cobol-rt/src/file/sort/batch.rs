//! Items, and the sorting of as many as fit in memory at once.

use super::SortKey;

const LENGTH: usize = size_of::<u32>();

/// How items lie end to end: the keys, the record's length if it varies, and the record.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub key_size: usize,
    fixed_size: Option<usize>,
}

impl Layout {
    pub fn new(keys: &[SortKey], fixed_size: Option<usize>) -> Self {
        Self { key_size: keys.iter().map(SortKey::normalised_size).sum(), fixed_size }
    }

    #[inline]
    pub fn item_size(self, record_size: usize) -> usize {
        self.key_size + if self.fixed_size.is_some() { 0 } else { LENGTH } + record_size
    }

    /// The item that `bytes` start with.
    #[inline]
    pub fn first_item(self, bytes: &[u8]) -> &[u8] {
        let stored = || bytemuck::pod_read_unaligned::<u32>(&bytes[self.key_size..][..LENGTH]);
        &bytes[..self.item_size(self.fixed_size.unwrap_or_else(|| stored() as usize))]
    }

    #[inline]
    pub fn record(self, item: &[u8]) -> &[u8] {
        &item[self.item_size(0)..]
    }
}

#[derive(Default)]
pub(super) struct Batch {
    bytes: Vec<u8>,
    starts: Vec<usize>,
    /// For each item, some bytes of its key above its number in the lowest 32 bits.
    order: Vec<u128>,
}

/// How many bytes of a key fit in an element of `order`.
const DIGITS: usize = 12;

impl Batch {
    pub fn size(&self) -> usize {
        self.bytes.len()
    }

    pub fn count(&self) -> usize {
        self.starts.len()
    }

    /// Adds `record`, cut or padded to `length`.
    #[inline]
    pub fn push(&mut self, layout: Layout, keys: &[SortKey], record: &[u8], length: usize) {
        let record = &record[..length.min(record.len())];
        self.starts.push(self.bytes.len());
        let start = self.bytes.len();
        self.bytes.resize(start + layout.key_size, 0);
        let mut room = &mut self.bytes[start..];
        for key in keys {
            let out;
            (out, room) = room.split_at_mut(key.normalised_size());
            key.normalise(record, out);
        }
        if layout.fixed_size.is_none() {
            self.bytes.extend((length as u32).to_ne_bytes());
        }
        self.bytes.extend_from_slice(record);
        if record.len() < length {
            self.bytes.resize(self.bytes.len() + length - record.len(), b' ');
        }
    }

    /// Moves the items to `run`, in order.
    pub fn drain_sorted(&mut self, layout: Layout, run: &mut Vec<u8>) {
        run.clear();
        run.reserve_exact(self.bytes.len());
        self.sorted(layout).for_each(|item| run.extend_from_slice(item));
        self.bytes.clear();
        self.starts.clear();
    }

    /// Sorts on a few bytes of the keys at a time, and goes on to the next few only among ties.
    pub fn sorted(&mut self, layout: Layout) -> impl Iterator<Item = &[u8]> {
        let columns = self.telling_columns(layout.key_size);
        let Self { bytes, starts, order } = self;
        order.clear();
        order.extend(0..starts.len() as u128);
        let mut unsorted = vec![(0..order.len(), &columns[..])];
        while let Some((range, columns)) = unsorted.pop() {
            let (columns, later) = columns.split_at(columns.len().min(DIGITS));
            let mut start = range.start;
            let group = &mut order[range];
            for element in &mut *group {
                let number = *element as u32;
                let item = &bytes[starts[number as usize]..];
                let prefix = columns.iter().fold(0, |sum, &at| sum << 8 | u128::from(item[at]));
                *element = prefix << 32 | u128::from(number);
            }
            group.sort_unstable();
            if !later.is_empty() {
                for ties in group.chunk_by(|left, right| left >> 32 == right >> 32) {
                    unsorted.extend((ties.len() > 1).then_some((start..start + ties.len(), later)));
                    start += ties.len();
                }
            }
        }
        let (bytes, starts) = (&*bytes, &*starts);
        order.iter().map(move |&number| layout.first_item(&bytes[starts[number as u32 as usize]..]))
    }

    /// The places in which the keys differ. Leading zeros and padding mostly do not.
    fn telling_columns(&self, key_size: usize) -> Vec<usize> {
        let mut columns = Vec::new();
        for offset in (0..key_size).step_by(8) {
            // What follows the key may come into a word too, and is left out afterwards.
            let word = |&start: &usize| {
                let rest = &self.bytes[start + offset..];
                let padded = || std::array::from_fn(|at| rest.get(at).copied().unwrap_or(0));
                u64::from_ne_bytes(rest.first_chunk().copied().unwrap_or_else(padded))
            };
            let first = self.starts.first().map_or(0, word);
            let differences = self.starts.iter().fold(0, |all, start| all | word(start) ^ first);
            let places = (offset..key_size).zip(differences.to_ne_bytes());
            columns.extend(places.filter(|(_, bits)| *bits != 0).map(|(at, _)| at));
        }
        columns
    }
}
