//! IBM's hexadecimal floating point: a sign bit, a power of 16 in excess 64, and a fraction.

/// The value of four or eight bytes.
pub(super) fn read(bytes: &[u8]) -> f64 {
    let fraction = super::words::load_big(&bytes[1..]);
    let power = 4 * (i32::from(bytes[0] & 0x7F) - 64) - 8 * (bytes.len() as i32 - 1);
    fraction as f64 * 2_f64.powi(power) * if bytes[0] < 0x80 { 1.0 } else { -1.0 }
}

/// The greatest value that `size` bytes hold, and a double too.
pub(super) fn max(size: usize) -> f64 {
    read(&[0x7F, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xF8][..size])
}

/// Stores the nearest value, or gives `None` if it is too large.
pub(super) fn write(bytes: &mut [u8], value: f64) -> Option<()> {
    if value == 0.0 {
        bytes.fill(0);
        return Some(());
    }
    let bits = 8 * (bytes.len() as i32 - 1);
    // The least exponent that could do, so that the search takes a step or two.
    let least = (value.abs().log2() / 4.0 + 63.0).clamp(0.0, 127.0) as u8;
    let (exponent, fraction) = (least..128).find_map(|exponent| {
        let power = bits - 4 * (i32::from(exponent) - 64);
        let fraction = (value.abs() * 2_f64.powi(power)).round();
        (fraction < 2_f64.powi(bits)).then_some((exponent, fraction as u64))
    })?;
    super::words::store_big(bytes, fraction);
    bytes[0] = exponent | u8::from(value < 0.0) << 7;
    Some(())
}
