//! Keeps names and data from steering a terminal, or reordering the text around them.

use std::borrow::Cow;
use std::fmt::Write;

/// A control character, a line or paragraph separator, or one of Unicode's marks of direction.
pub fn is_steering(character: char) -> bool {
    character.is_control()
        || matches!(
            character,
            '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}'
        )
}

/// `text` with each steering character spelt out, as in `\u001b`. Inside a JSON string that spelling
/// means the character itself, so a line of JSON keeps its value.
pub fn visible(text: &str) -> Cow<'_, str> {
    spelt_out(text, is_steering)
}

/// As [`visible`], but line feeds and tabs stay.
pub fn visible_lines(text: &str) -> Cow<'_, str> {
    spelt_out(text, |character| !matches!(character, '\n' | '\t') && is_steering(character))
}

fn spelt_out(text: &str, is_spelt: impl Fn(char) -> bool) -> Cow<'_, str> {
    if !text.contains(&is_spelt) {
        return text.into();
    }
    let mut shown = String::new();
    for character in text.chars() {
        if is_spelt(character) {
            _ = write!(shown, "\\u{:04x}", u32::from(character));
        } else {
            shown.push(character);
        }
    }
    shown.into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_steering_characters_are_spelt_out() {
        let text = "é\x1b[2J\u{9b}\u{202e}שלום\u{200f}\n";
        assert_eq!(visible(text), r"é\u001b[2J\u009b\u202eשלום\u200f\u000a");
        assert_eq!(visible_lines("a\r\nb\t"), "a\\u000d\nb\t");
    }
}
