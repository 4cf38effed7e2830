//! Text files that READ would take without complaint, and get wrong.

/// What is wrong with a text file that starts with these bytes.
pub(super) fn complaint(start: &[u8]) -> Option<&'static str> {
    if is_utf16(start) {
        Some("is UTF-16, but is read a byte to a character: save it as UTF-8")
    } else if !start.contains(&b'\n') && start.trim_ascii_end().contains(&b'\r') {
        Some("ends its lines with carriage returns, so it is read as one line: use line feeds")
    } else {
        None
    }
}

/// It has the mark, or it starts with letters and zero bytes in turn.
fn is_utf16(start: &[u8]) -> bool {
    let (pairs, _) = start.as_chunks::<2>();
    let pairs = &pairs[..pairs.len().min(32)];
    let is_text = |byte: u8| byte >= b' ' || byte.is_ascii_whitespace();
    let alternates =
        |zero: usize| pairs.iter().all(|pair| pair[zero] == 0 && is_text(pair[1 - zero]));
    matches!(pairs.first(), Some([0xFF, 0xFE] | [0xFE, 0xFF]))
        || pairs.len() >= 4 && (alternates(0) || alternates(1))
}
