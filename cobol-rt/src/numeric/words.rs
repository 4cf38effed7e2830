//! Decimal digits, eight or sixteen to a machine word.
//!
//! Each step joins or splits neighbouring lanes with one multiplication. Every length is a
//! constant once these are inlined, so a short field pays only for the steps that it needs.

/// The digit in each byte of a zoned word.
pub(super) const DIGITS: u64 = 0x0F0F_0F0F_0F0F_0F0F;
/// The character `0` in each byte.
pub(super) const ZEROS: u64 = 0x3030_3030_3030_3030;
/// What eight digits can count to.
pub(super) const EIGHT_DIGITS: u64 = 100_000_000;

/// Up to eight bytes, the first of them lowest.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn load_little(bytes: &[u8]) -> u64 {
    let mut word = [0; 8];
    word[..bytes.len()].copy_from_slice(bytes);
    u64::from_le_bytes(word)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn store_little(bytes: &mut [u8], word: u64) {
    bytes.copy_from_slice(&word.to_le_bytes()[..bytes.len()]);
}

/// One to eight bytes, the last of them lowest.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn load_big(bytes: &[u8]) -> u64 {
    load_little(bytes).swap_bytes() >> (64 - 8 * bytes.len())
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn store_big(bytes: &mut [u8], word: u64) {
    store_little(bytes, (word << (64 - 8 * bytes.len())).swap_bytes());
}

/// The value of one to eight characters, each read by its low four bits.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn join_characters(bytes: &[u8]) -> u64 {
    let lanes = bytes.len().next_power_of_two();
    let mut word = (load_little(bytes) & DIGITS) << (8 * (lanes - bytes.len()));
    if lanes > 1 {
        word = word.wrapping_mul(10 << 8 | 1) >> 8 & 0x00FF_00FF_00FF_00FF;
    }
    if lanes > 2 {
        word = word.wrapping_mul(100 << 16 | 1) >> 16 & 0x0000_FFFF_0000_FFFF;
    }
    if lanes > 4 {
        word = word.wrapping_mul(10_000 << 32 | 1) >> 32;
    }
    word & u64::MAX >> (64 - 8 * lanes)
}

/// The `count` digits of `value`, one to a byte and the first of them lowest.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn spread(value: u64, count: usize) -> u64 {
    let lanes = count.next_power_of_two();
    let mut word = value;
    if lanes > 4 {
        let high = u64::from(word as u32 / 10_000);
        word = (word << 32).wrapping_sub(high.wrapping_mul((10_000 << 32) - 1));
    }
    if lanes > 2 {
        let high = word.wrapping_mul(10_486) >> 20 & 0x0000_007F_0000_007F;
        word = (word << 16).wrapping_sub(high.wrapping_mul((100 << 16) - 1));
    }
    if lanes > 1 {
        let high = word.wrapping_mul(103) >> 10 & 0x000F_000F_000F_000F;
        word = (word << 8).wrapping_sub(high.wrapping_mul((10 << 8) - 1));
    }
    word >> (8 * (lanes - count))
}

/// The value of the low `count` nibbles, of which there are at most sixteen.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn join_nibbles(word: u64, count: usize) -> u64 {
    let mut word = word & u64::MAX >> (64 - 4 * count);
    word -= (word >> 4 & DIGITS) * (16 - 10);
    if count > 2 {
        word -= (word >> 8 & 0x00FF_00FF_00FF_00FF) * (256 - 100);
    }
    if count > 4 {
        word -= (word >> 16 & 0x0000_FFFF_0000_FFFF) * (65_536 - 10_000);
    }
    if count > 8 {
        word -= (word >> 32) * ((1 << 32) - EIGHT_DIGITS);
    }
    word
}

/// The `count` digits of `value`, one to a nibble. There are at most sixteen.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn nibbles(value: u64, count: usize) -> u64 {
    // Each division starts from `value`, so that none waits for another.
    let second = if count > 4 { value / 10_000 } else { 0 };
    let third = if count > 8 { value / EIGHT_DIGITS } else { 0 };
    let fourth = if count > 12 { value / (10_000 * EIGHT_DIGITS) } else { 0 };
    four_nibbles(value - second * 10_000)
        | if count > 4 { four_nibbles(second - third * 10_000) << 16 } else { 0 }
        | if count > 8 { four_nibbles(third - fourth * 10_000) << 32 } else { 0 }
        | if count > 12 { four_nibbles(fourth) << 48 } else { 0 }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn four_nibbles(value: u64) -> u64 {
    // The table is a power of two long so that a mask can stand in for the bounds check.
    static NIBBLES: [u16; 1 << 14] = {
        let mut table = [0; 1 << 14];
        let mut n = 0;
        while n < 10_000 {
            table[n] = table[n / 10] << 4 | (n % 10) as u16;
            n += 1;
        }
        table
    };
    NIBBLES[value as usize % NIBBLES.len()].into()
}

/// Whether one to eight bytes are all the characters `0` to `9`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn are_digits(bytes: &[u8]) -> bool {
    let digits = load_little(bytes) ^ ZEROS >> (64 - 8 * bytes.len());
    (digits.wrapping_add(0x7676_7676_7676_7676) | digits) & 0x8080_8080_8080_8080 == 0
}

/// Adds `value` to one to eight digits as they stand, unless the sum needs more of them.
///
/// Each byte is raised so that it carries at ten. Those that did not carry are then lowered.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn add_to_characters(bytes: &mut [u8], value: u64) -> bool {
    let count = bytes.len();
    if value >= 10_u64.pow(count as u32) {
        return false;
    }
    let raised = (spread(value, count) + (0xF6F6_F6F6_F6F6_F6F6 >> (64 - 8 * count))).swap_bytes();
    let Some(sum) = raised.checked_add((load_little(bytes) & DIGITS).swap_bytes()) else {
        return false;
    };
    let uncarried = sum >> 7 & 0x0101_0101_0101_0101;
    store_little(bytes, (sum - uncarried * 0xF6).swap_bytes() | ZEROS);
    true
}

/// The same for `count` digits, one to a nibble, of which there are at most fifteen. It also gives
/// `None` if a nibble is no digit.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn add_to_nibbles(word: u64, count: usize, value: u64) -> Option<u64> {
    let sixes = 0x6666_6666_6666_6666 >> (64 - 4 * count);
    let carry_bits = 0x1111_1111_1111_1111 >> (64 - 4 * count) << 4;
    let raised = word + sixes;
    if value >= 10_u64.pow(count as u32) || (raised ^ word ^ sixes) & carry_bits != 0 {
        return None;
    }
    let addend = nibbles(value, count);
    let sum = raised + addend;
    let uncarried = !(sum ^ raised ^ addend) & carry_bits;
    (sum >> (4 * count) == 0).then(|| sum - (uncarried >> 2 | uncarried >> 3))
}
