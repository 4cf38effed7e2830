//! Reads a translated module, and lists where its paragraphs begin and where it uses items.
//!
//! A method is the paragraph that its doc comment ends by naming, as in ``/// `2000-PAY` ``. The
//! same in a plain comment begins another paragraph, to the end of its block. An item is named
//! after the last field in the path to a subscript or a reference modification. The table's format
//! is with its reader, in `cobol-rt/src/call/outline.rs`.
//!
//! This reads text, since tokens have no comments. It need not be a whole lexer: the worst that a
//! mistake can do is to leave a name out of a message.

use std::fmt::Write;

/// The runtime's methods that can find an item out of range.
const CHECKED: [&str; 7] =
    ["part", "part_mut", "rest", "rest_mut", "first", "first_mut", "search_all"];
/// The runtime's methods that give the same item under another type.
const VIEWS: [&str; 6] = ["text", "text_mut", "view", "view_mut", "view_at", "view_at_mut"];
/// How the methods of a level 88 name begin.
const CONDITIONS: [&str; 3] = ["is_", "set_", "unset_"];

/// One bracket that is open.
#[derive(Clone, Copy, Default)]
struct Scope<'a> {
    paragraph: &'a str,
    /// The item that the path being read has come to.
    item: &'a str,
}

#[derive(Default)]
struct Reader<'a> {
    table: String,
    line: usize,
    scope: Scope<'a>,
    outer: Vec<Scope<'a>>,
    /// What the doc comment says that the next method is.
    title: &'a str,
    /// The paragraph in the table's last row for one.
    listed: &'a str,
    is_in_string: bool,
}

/// The table for the lines after the `impl` that holds `first_line`, to the end of its module.
pub fn table(source: &str, first_line: usize) -> String {
    // The module and the `impl` are open.
    let mut reader = Reader { outer: vec![Scope::default(); 2], ..Reader::default() };
    for (index, line) in source.lines().enumerate().skip(first_line) {
        reader.line = index + 1;
        reader.read(line);
        if reader.outer.is_empty() {
            break;
        }
    }
    reader.table
}

impl<'a> Reader<'a> {
    fn read(&mut self, line: &'a str) {
        let code = line.trim_start();
        if let Some(comment) = code.strip_prefix("///") {
            self.title = heading(comment.split(',').next().unwrap_or_default());
            return;
        } else if let Some(comment) = code.strip_prefix("//") {
            if !heading(comment).is_empty() && !self.scope.paragraph.is_empty() {
                self.scope.paragraph = heading(comment);
            }
            return;
        }
        if self.listed != self.scope.paragraph {
            self.listed = self.scope.paragraph;
            _ = writeln!(self.table, "{} 0 {}", self.line, self.listed);
        }
        let mut at = line.len() - code.len();
        while at < line.len() {
            at += self.token(line, at);
        }
    }

    /// Reads what starts at `at`, and gives its length.
    fn token(&mut self, line: &'a str, at: usize) -> usize {
        let rest = &line.as_bytes()[at..];
        match rest {
            [b'\\', ..] => return 2,
            [b'"', ..] => self.is_in_string = !self.is_in_string,
            _ if self.is_in_string => {}
            [b'/', b'/', ..] => return rest.len(),
            [b'\'', b'\\', _, b'\'', ..] => return 4,
            [b'\'', _, b'\'', ..] => return 3,
            [b'(' | b'[' | b'{', ..] => self.open(line, at),
            [b')' | b']' | b'}', ..] => self.scope = self.outer.pop().unwrap_or_default(),
            [b'a'..=b'z' | b'_', ..] => return self.word(line, at),
            [b',' | b';' | b'=', ..] => self.scope.item = "",
            _ => {}
        }
        1
    }

    fn open(&mut self, line: &'a str, at: usize) {
        if line.as_bytes()[at] == b'[' {
            let inside = line[at + 1..].split(']').next().unwrap_or_default();
            if self.scope.item == "memory" {
                self.scope.item = inside.rsplit('.').next().unwrap_or_default();
            }
            self.list_item(line, at, self.scope.item);
        }
        self.outer.push(self.scope);
        self.scope.item = "";
        if line.as_bytes()[at] == b'{' && self.outer.len() == 3 {
            self.scope.paragraph = std::mem::take(&mut self.title);
        }
    }

    fn word(&mut self, line: &'a str, at: usize) -> usize {
        let is_part = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'#');
        let length = line.as_bytes()[at..].iter().take_while(|byte| is_part(byte)).count();
        let (word, after) = line[at..].split_at(length);
        if !line[..at].ends_with('.') {
            self.scope.item = "";
        } else if CHECKED.contains(&word) && after.starts_with('(') {
            self.list_item(line, at, self.scope.item);
        } else if VIEWS.contains(&word) && after.starts_with(['(', ':']) {
            // A path may go on after a type argument, which holds no item.
            return length + after.find("()").unwrap_or(0);
        } else if after.starts_with("()") {
            self.scope.item = word.strip_suffix("_mut").unwrap_or(word);
        } else if !after.starts_with('(') {
            self.scope.item = word;
        } else if let Some(name) = CONDITIONS.iter().find_map(|start| word.strip_prefix(start)) {
            self.list_item(line, at, name);
        }
        length
    }

    fn list_item(&mut self, line: &str, at: usize, item: &str) {
        if !item.is_empty() && !self.scope.paragraph.is_empty() {
            let column = line[..at].chars().count() + 1;
            let name = item.trim_start_matches("r#").trim_matches('_').replace('_', "-");
            _ = writeln!(self.table, "{} {column} {}", self.line, name.to_ascii_uppercase());
        }
    }
}

/// `A` for a comment that is `` `A` `` or `` `A THRU B` ``, and otherwise nothing.
fn heading(comment: &str) -> &str {
    let title = comment.trim().strip_prefix('`').and_then(|rest| rest.strip_suffix('`'));
    title.and_then(|title| title.split(" THRU ").next()).unwrap_or_default()
}

#[cfg(test)]
mod tests;
