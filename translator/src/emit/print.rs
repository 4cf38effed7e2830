//! Prints tokens as source text, with comments, blank lines and well laid out macro calls.
//!
//! Tokens cannot hold comments, and prettyplease spaces the arguments of an unknown macro badly.
//! Both go through it disguised with `BANG`, a letter that no name or literal of ours contains.
//! A comment is a numbered marker on a line of its own, and a macro call is a function call.

use std::cell::RefCell;
use std::ops::Range;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::code::ident;
use super::refill::{Line, refill};
use crate::source::Span;

/// U+01C3, a letter that looks like `!`.
pub const BANG: char = '\u{1c3}';

#[derive(Default)]
pub struct Printer {
    /// What each marker stands for.
    remarks: RefCell<Vec<Remark>>,
}

enum Remark {
    Lines(Vec<String>),
    /// The COBOL behind the code that follows, up to the next marker or the end of the block.
    Origin(Option<Span>),
    /// The same from the `else if` before it, in front of which no marker can stand.
    ElseIf(Span),
}

/// Source text with its map.
#[derive(Default)]
pub struct Printed {
    pub text: String,
    /// Each statement, paragraph and data entry with its lines, counted from 0 and in the order of
    /// their first lines. Ranges nest: an IF covers the statements in it. A paragraph that was
    /// needed in two methods appears twice, and a statement that needed no code does not appear.
    pub origins: Vec<(Span, Range<usize>)>,
}

impl Printed {
    /// Adds `next` after a blank line.
    pub fn append(&mut self, next: impl Into<Printed>) {
        let next = next.into();
        if !self.text.is_empty() && !next.text.is_empty() {
            self.text.push('\n');
        }
        let start = self.text.bytes().filter(|&byte| byte == b'\n').count();
        let moved =
            |(span, lines): (Span, Range<usize>)| (span, start + lines.start..start + lines.end);
        self.origins.extend(next.origins.into_iter().map(moved));
        self.text += &next.text;
    }
}

impl From<String> for Printed {
    fn from(text: String) -> Self {
        Self { text, origins: Vec::new() }
    }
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

    /// Says where the next statements come from.
    pub fn origin(&self, span: Option<Span>) -> TokenStream {
        let marker = self.marker(Remark::Origin(span));
        quote!(#marker;)
    }

    /// The same for an item, a field or a match arm.
    pub fn item_origin(&self, span: Option<Span>) -> TokenStream {
        let marker = self.marker(Remark::Origin(span));
        quote!(#[#marker])
    }

    /// The same for an `else if`, as the first thing in its block.
    pub fn else_if_origin(&self, span: Span) -> TokenStream {
        let marker = self.marker(Remark::ElseIf(span));
        quote!(#marker;)
    }

    fn statement(&self, lines: Vec<String>) -> TokenStream {
        self.lines(lines).map(|marker| quote!(#marker;)).unwrap_or_default()
    }

    fn attribute(&self, lines: Vec<String>) -> TokenStream {
        self.lines(lines).map(|marker| quote!(#[#marker])).unwrap_or_default()
    }

    fn lines(&self, lines: Vec<String>) -> Option<Ident> {
        (!lines.is_empty()).then(|| self.marker(Remark::Lines(lines)))
    }

    fn marker(&self, remark: Remark) -> Ident {
        let mut remarks = self.remarks.borrow_mut();
        remarks.push(remark);
        ident(&format!("{BANG}{}", remarks.len() - 1))
    }

    pub fn print(&self, items: TokenStream) -> Printed {
        let file = syn::parse2(items).expect("the generator writes valid Rust");
        let remarks = self.remarks.borrow();
        let mut lines: Vec<Line> = Vec::new();
        let mut origin = None;
        for line in prettyplease::unparse(&file).lines() {
            let code = line.trim_start();
            let indent = line.len() - code.len();
            let marker = code.trim_start_matches("#[").strip_prefix(BANG);
            let number = marker.and_then(|rest| rest.trim_end_matches([']', ';']).parse().ok());
            match number.map(|number: usize| &remarks[number]) {
                None => lines.push(Line {
                    indent,
                    text: code.replace(BANG, "!"),
                    origin: origin.take(),
                }),
                Some(Remark::Origin(span)) => origin = Some(*span),
                Some(Remark::ElseIf(span)) => {
                    let head = lines.iter_mut().rfind(|line| line.text.starts_with("} else if"));
                    head.into_iter().for_each(|head| head.origin = Some(Some(*span)));
                }
                Some(Remark::Lines(remarks)) => {
                    for remark in remarks {
                        let is_at_start = lines
                            .last()
                            .is_none_or(|last| last.text.is_empty() || last.text.ends_with('{'));
                        if !(remark.is_empty() && is_at_start) {
                            let origin = origin.take_if(|_| !remark.is_empty());
                            lines.push(Line { indent, text: remark.clone(), origin });
                        }
                    }
                }
            }
        }
        let lines = refill(lines);
        let mut text = String::new();
        for Line { indent, text: line, .. } in &lines {
            text.extend(std::iter::repeat_n(' ', if line.is_empty() { 0 } else { *indent }));
            text.push_str(line);
            text.push('\n');
        }
        Printed { text, origins: origins(&lines) }
    }
}

/// An origin lasts until the next one, a blank line or the end of its block.
fn origins(lines: &[Line]) -> Vec<(Span, Range<usize>)> {
    let mut origins: Vec<(Span, Range<usize>)> = Vec::new();
    // The indentation of each that has not ended, and its place among the origins.
    let mut open: Vec<(usize, usize)> = Vec::new();
    for (number, line) in lines.iter().enumerate() {
        let starts_anew =
            line.text.is_empty() || line.origin.is_some() && !line.text.starts_with('}');
        open.retain(|&(indent, _)| indent < line.indent || indent == line.indent && !starts_anew);
        if let Some(Some(span)) = line.origin {
            open.push((line.indent, origins.len()));
            origins.push((span, number..number));
        }
        if line.is_code() {
            open.iter().for_each(|&(_, at)| origins[at].1.end = number + 1);
        }
    }
    origins.retain(|(_, lines)| !lines.is_empty());
    origins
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
