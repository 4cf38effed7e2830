//! Prints tokens as source text, with comments, blank lines and well laid out macro calls.
//!
//! Tokens cannot hold comments, and prettyplease spaces the arguments of an unknown macro badly.
//! Both go through it disguised with `BANG`, a letter that no name or literal of ours contains.
//! A comment is a numbered marker on a line of its own, and a macro call is a function call.

use std::cell::RefCell;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::code::ident;
use super::refill::{Line, refill};

/// U+01C3, a letter that looks like `!`.
pub const BANG: char = '\u{1c3}';

#[derive(Default)]
pub struct Printer {
    /// The lines that each marker stands for.
    remarks: RefCell<Vec<Vec<String>>>,
}

/// The name of a macro, to be called like a function.
pub fn macro_name(name: &str) -> Ident {
    ident(&format!("{name}{BANG}"))
}

impl Printer {
    /// Comments among statements.
    pub fn comments(&self, comments: &[String]) -> TokenStream {
        self.statement(plain(comments))
    }

    /// A blank line among statements.
    pub fn gap(&self) -> TokenStream {
        self.statement(vec![String::new()])
    }

    /// A blank line before an item.
    pub fn item_gap(&self) -> TokenStream {
        self.attribute(vec![String::new()])
    }

    /// The COBOL comments of an item or field, and then its own doc lines.
    pub fn docs(&self, comments: &[String], own: &[String]) -> TokenStream {
        let own = own.iter().map(|line| format!("/// {}", harmless(line)));
        let lines = if is_prose(comments) {
            comments.iter().map(|line| format!("/// {}", line.trim())).chain(own).collect()
        } else {
            plain(comments).into_iter().chain(own).collect()
        };
        self.attribute(lines)
    }

    fn statement(&self, lines: Vec<String>) -> TokenStream {
        self.marker(lines).map(|marker| quote!(#marker;)).unwrap_or_default()
    }

    fn attribute(&self, lines: Vec<String>) -> TokenStream {
        self.marker(lines).map(|marker| quote!(#[#marker])).unwrap_or_default()
    }

    fn marker(&self, lines: Vec<String>) -> Option<Ident> {
        let mut remarks = self.remarks.borrow_mut();
        (!lines.is_empty()).then(|| {
            remarks.push(lines);
            ident(&format!("{BANG}{}", remarks.len() - 1))
        })
    }

    pub fn print(&self, items: TokenStream) -> String {
        let file = syn::parse2(items).expect("the generator writes valid Rust");
        let remarks = self.remarks.borrow();
        let mut lines: Vec<Line> = Vec::new();
        for line in prettyplease::unparse(&file).lines() {
            let code = line.trim_start();
            let indent = line.len() - code.len();
            let marker = code.trim_start_matches("#[").strip_prefix(BANG);
            let Some(Ok(number)) =
                marker.map(|rest| rest.trim_end_matches([']', ';']).parse::<usize>())
            else {
                lines.push(Line { indent, text: code.replace(BANG, "!") });
                continue;
            };
            for remark in &remarks[number] {
                let is_at_start = lines
                    .last()
                    .is_none_or(|last| last.text.is_empty() || last.text.ends_with('{'));
                if !(remark.is_empty() && is_at_start) {
                    lines.push(Line { indent, text: remark.clone() });
                }
            }
        }
        let mut text = String::new();
        for Line { indent, text: line } in refill(lines) {
            text.extend(std::iter::repeat_n(' ', if line.is_empty() { 0 } else { indent }));
            text.push_str(&line);
            text.push('\n');
        }
        text
    }
}

/// Comment lines as `//` lines, less the indentation that they share.
pub fn plain(comments: &[String]) -> Vec<String> {
    let indentation = |line: &String| line.len() - line.trim_start_matches(' ').len();
    let shared = comments.iter().filter(|line| !line.trim().is_empty()).map(indentation).min();
    let comment = |line: &String| {
        let text = line.get(shared.unwrap_or(0)..).unwrap_or_default();
        format!("// {}", harmless(text)).trim_end().to_owned()
    };
    comments.iter().map(comment).collect()
}

/// Without the characters that would end a comment's line, or that rustc refuses in one.
fn harmless(text: &str) -> String {
    let reorders = |each: char| matches!(each, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.chars().map(|each| if each.is_control() || reorders(each) { ' ' } else { each }).collect()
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
            && harmless(line) == *line
    })
}
