//! Breaks one line that is too long, or that holds a block, with prettyplease.
//!
//! prettyplease prints whole files. So the line is put into functions, for its indentation, and any
//! block that it opens is closed. What is printed around it is then cut off again.

use super::blocks::Contents;
use super::refill::{Line, refill};
use super::{BANG, INDENT};

/// From this depth on, prettyplease gives every line the same room.
const DEEPEST: usize = 8;

/// Whether a line that opens a block has any place to break.
pub(super) fn can_open(line: &str) -> bool {
    let line = line.trim_start_matches("pub ");
    !["impl", "struct ", "enum "].iter().any(|keyword| line.starts_with(keyword))
}

/// `line` stands among `contents`, and `opens` a block if it ends in a brace.
pub(super) fn wrap(
    line: &str,
    indent: usize,
    contents: Contents,
    opens: Option<Contents>,
) -> Vec<Line> {
    // prettyplease's margin is 89 columns, so two levels less bring it near to ours.
    let depth = if indent == 0 { 0 } else { (indent / INDENT).saturating_sub(2).clamp(1, DEEPEST) };
    let mut heads = vec!["fn f() {"; depth];
    match (heads.last_mut(), contents) {
        (Some(head), Contents::Fields) => *head = "struct S {",
        (Some(head), Contents::Arms) => *head = "match m {",
        _ => {}
    }
    let stop = format!("{BANG}stop");
    let before = if line.starts_with('}') { format!("if c {{ {stop};") } else { String::new() };
    let after = match opens {
        None => String::new(),
        Some(Contents::Arms) => format!("{stop} => {{}} }}"),
        Some(_) => format!("{stop}; }}"),
    };
    let source = format!("{}{before}{line}{after}{}", heads.concat(), "}".repeat(depth));
    let file = syn::parse_file(&source).expect("the generator writes valid Rust");
    let printed = prettyplease::unparse(&file);

    let skipped = depth + if before.is_empty() { 0 } else { 2 };
    let lines = printed.lines().skip(skipped).map_while(|line| {
        let code = line.trim_start();
        let inner = (line.len() - code.len()).checked_sub(depth * INDENT)?;
        let number = code.strip_prefix(BANG).and_then(|rest| rest.strip_suffix(';')?.parse().ok());
        let text = if number.is_some() { String::new() } else { code.replace(BANG, "!") };
        (!code.starts_with(&stop)).then_some(Line { indent: indent + inner, text, marker: number })
    });
    refill(lines.collect())
}
