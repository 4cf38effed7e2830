//! The checksum of a written file. The build script uses it too, for the files of the runtime.

/// FNV-1a, which never changes. Carriage returns do not count, since git may add them.
pub fn sum(bytes: &[u8]) -> String {
    let step = |sum: u64, &byte: &u8| (sum ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    format!(
        "{:016x}",
        bytes.iter().filter(|&&byte| byte != b'\r').fold(0xcbf2_9ce4_8422_2325, step)
    )
}
