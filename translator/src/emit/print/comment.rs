//! COBOL's comments as Rust's.

/// Comment lines as `//` lines, less the indentation that they share.
pub fn plain(comments: &[String]) -> String {
    let indentation = |line: &String| line.len() - line.trim_start_matches(' ').len();
    let shared = comments.iter().filter(|line| !line.trim().is_empty()).map(indentation).min();
    let mut text = String::new();
    for line in comments {
        push_line(&mut text, "// ", line.get(shared.unwrap_or(0)..).unwrap_or_default());
    }
    text
}

/// The comments, as doc comments if they can be, and then the `own` doc lines.
pub fn docs(comments: &[String], own: &[String]) -> String {
    let (mut text, prose) =
        if is_prose(comments) { (String::new(), comments) } else { (plain(comments), &[][..]) };
    prose.iter().for_each(|line| push_line(&mut text, "/// ", line.trim()));
    own.iter().for_each(|line| push_line(&mut text, "/// ", line));
    text
}

fn push_line(text: &mut String, opener: &str, line: &str) {
    *text += format!("{opener}{}", line.replace(is_harmful, " ")).trim_end();
    text.push('\n');
}

/// It would end a comment's line, or change the direction in which an editor shows the code.
pub(super) fn is_harmful(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{61c}' | '\u{200e}' | '\u{200f}')
        || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Whether rustdoc would show the lines as they are, and find no list, link or code in them.
fn is_prose(comments: &[String]) -> bool {
    let indentation = |line: &String| line.len() - line.trim_start().len();
    comments.iter().all(|line| {
        line.trim_start().starts_with(char::is_alphabetic)
            && indentation(line) == indentation(&comments[0])
            && !line.contains(['[', '<', '*', '_', '`', '\\', '|', '~', '&'])
            && !line.contains("://")
            && !line.trim().contains("   ")
            && !line.contains(is_harmful)
    })
}
