//! Searching, counting and replacing bytes.
//!
//! Most COBOL fields are short, and there the call into `memchr` costs more than the search. So
//! short fields are scanned a word at a time, or by branch-free loops that the compiler turns into
//! vector code, and `memchr` takes the long ones. An empty pattern occurs nowhere.

/// How many bytes are searched by words before `memchr` takes over.
const SHORT: usize = 32;

/// The offset of the first `pattern` in `bytes`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn find(bytes: &[u8], pattern: &[u8]) -> Option<usize> {
    match *pattern {
        [byte] => find_byte(bytes, byte),
        _ => find_several(bytes, pattern),
    }
}

/// The offset of the first byte that is one of `wanted`.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn find_any<const N: usize>(bytes: &[u8], wanted: [u8; N]) -> Option<usize> {
    let (words, tail) = bytes.as_chunks::<8>();
    for (index, word) in words.iter().enumerate() {
        let marks = wanted.iter().fold(0, |all, &byte| all | marks(word, byte));
        if marks != 0 {
            return Some(index * 8 + first_mark(marks));
        }
    }
    tail.iter().position(|each| wanted.contains(each)).map(|at| words.len() * 8 + at)
}

#[cfg_attr(not(debug_assertions), inline)]
fn find_byte(bytes: &[u8], byte: u8) -> Option<usize> {
    let (words, tail) = bytes.as_chunks::<8>();
    for (index, word) in words.iter().enumerate() {
        if index * 8 == SHORT {
            return memchr::memchr(byte, &bytes[SHORT..]).map(|at| SHORT + at);
        }
        let marks = marks(word, byte);
        if marks != 0 {
            return Some(index * 8 + first_mark(marks));
        }
    }
    tail.iter().position(|&each| each == byte).map(|at| words.len() * 8 + at)
}

fn find_several(bytes: &[u8], pattern: &[u8]) -> Option<usize> {
    let [first, second, rest @ ..] = pattern else { return None };
    // Spaces are too common to look for, since they pad every field.
    if bytes.len() > SHORT
        && let Some(anchor) = pattern.iter().position(|&byte| byte != b' ')
    {
        let mut places = memchr::memchr_iter(pattern[anchor], bytes.get(anchor..)?);
        return places.find(|&at| starts_with(&bytes[at..], pattern));
    }
    if bytes.len() > 8 * SHORT {
        return memchr::memmem::find(bytes, pattern);
    }
    let mut at = 0;
    while let Some([here @ .., _]) = bytes[at..].first_chunk::<9>()
        && let Some(next) = bytes[at + 1..].first_chunk()
    {
        let mut pairs = marks(here, *first) & marks(next, *second);
        while pairs != 0 {
            let found = at + first_mark(pairs);
            if starts_with(&bytes[found + 2..], rest) {
                return Some(found);
            }
            pairs &= pairs - 1;
        }
        at += 8;
    }
    (at..bytes.len()).find(|&at| starts_with(&bytes[at..], pattern))
}

/// The top bit of each byte of `word` that equals `byte`.
#[inline]
fn marks(word: &[u8; 8], byte: u8) -> u64 {
    const LOW_BITS: u64 = u64::from_le_bytes([0x7F; 8]);
    let difference = u64::from_le_bytes(*word) ^ u64::from_le_bytes([byte; 8]);
    !(((difference & LOW_BITS) + LOW_BITS) | difference | LOW_BITS)
}

#[inline]
fn first_mark(marks: u64) -> usize {
    marks.trailing_zeros() as usize / 8
}

/// As the method of slices, but with no call to `memcmp`: patterns are a few bytes long.
#[inline]
pub(super) fn starts_with(bytes: &[u8], pattern: &[u8]) -> bool {
    bytes.len() >= pattern.len() && pattern.iter().zip(bytes).all(|(left, right)| left == right)
}

/// How often `pattern` occurs, without overlapping itself.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn count(bytes: &[u8], pattern: &[u8]) -> usize {
    match *pattern {
        [byte] => count_byte(bytes, byte),
        _ => count_several(bytes, pattern),
    }
}

#[cfg_attr(not(debug_assertions), inline)]
fn count_byte(bytes: &[u8], byte: u8) -> usize {
    if bytes.len() > usize::from(u8::MAX) {
        return memchr::memchr_iter(byte, bytes).count();
    }
    bytes.iter().fold(0u8, |count, &each| count.wrapping_add(u8::from(each == byte))).into()
}

fn count_several(mut bytes: &[u8], pattern: &[u8]) -> usize {
    let mut count = 0;
    while let Some(at) = find_several(bytes, pattern) {
        bytes = &bytes[at + pattern.len()..];
        count += 1;
    }
    count
}

/// How often `pattern` repeats from the start of `bytes`.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn count_leading(bytes: &[u8], pattern: &[u8]) -> usize {
    match *pattern {
        [] => 0,
        [byte] => {
            let (words, tail) = bytes.as_chunks::<8>();
            for (index, word) in words.iter().enumerate() {
                let difference = u64::from_le_bytes(*word) ^ u64::from_le_bytes([byte; 8]);
                if difference != 0 {
                    return index * 8 + first_mark(difference);
                }
            }
            words.len() * 8 + tail.iter().take_while(|&&each| each == byte).count()
        }
        _ => bytes.chunks_exact(pattern.len()).take_while(|&chunk| chunk == pattern).count(),
    }
}

/// How often `pattern` repeats up to the end of `bytes`.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn count_trailing(bytes: &[u8], pattern: &[u8]) -> usize {
    match *pattern {
        [] => 0,
        [byte] => {
            let (head, words) = bytes.as_rchunks::<8>();
            for (index, word) in words.iter().rev().enumerate() {
                let difference = u64::from_be_bytes(*word) ^ u64::from_be_bytes([byte; 8]);
                if difference != 0 {
                    return index * 8 + first_mark(difference);
                }
            }
            words.len() * 8 + head.iter().rev().take_while(|&&each| each == byte).count()
        }
        _ => bytes.rchunks_exact(pattern.len()).take_while(|&chunk| chunk == pattern).count(),
    }
}

/// Replaces each byte by what `map`, which should not branch, makes of it.
#[inline(always)]
pub(super) fn map_bytes(bytes: &mut [u8], map: impl Fn(u8) -> u8) {
    let (blocks, tail) = bytes.as_chunks_mut::<16>();
    for block in blocks {
        for byte in block {
            *byte = map(*byte);
        }
    }
    for byte in tail {
        *byte = map(*byte);
    }
}

/// Whether every byte passes `test`, with one branch for each block.
#[inline(always)]
pub(super) fn all_bytes(bytes: &[u8], test: impl Fn(u8) -> bool) -> bool {
    let passes = |block: &[u8]| block.iter().fold(true, |all, &byte| all & test(byte));
    let (blocks, tail) = bytes.as_chunks::<16>();
    blocks.iter().all(|block| passes(block)) && passes(tail)
}

/// `copy_from_slice` with no call to `memcpy` for a few bytes: two moves that may overlap.
#[cfg_attr(not(debug_assertions), inline)]
pub(crate) fn copy(target: &mut [u8], source: &[u8]) {
    #[inline(always)]
    fn ends<const N: usize>(target: &mut [u8], source: &[u8]) {
        let back = source.len() - N;
        target[..N].copy_from_slice(&source[..N]);
        target[back..back + N].copy_from_slice(&source[back..]);
    }
    let target = &mut target[..source.len()];
    match source.len() {
        0 => {}
        1 => target[0] = source[0],
        2..4 => ends::<2>(target, source),
        4..8 => ends::<4>(target, source),
        8..=16 => ends::<8>(target, source),
        _ => target.copy_from_slice(source),
    }
}
