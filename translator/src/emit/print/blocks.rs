//! Cuts tokens into lines: one for each statement, field and match arm, and for each end of a block.

use std::borrow::Cow;
use std::fmt::Write;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::page::{Page, Printed};
use super::spacing::{Line, Tokens, inside};
use super::{BANG, INDENT, MARGIN, Remark, is_marker, wrap};

/// What stands between a pair of braces.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Contents {
    /// Or items.
    Statements,
    Fields,
    Variants,
    Arms,
}

pub(super) fn lay_out(items: TokenStream, indent: usize, remarks: &[Remark]) -> Printed {
    if items.is_empty() {
        return Printed::default();
    }
    let mut layout = Layout { remarks, page: Page::new(), line: Line::default() };
    layout.line.text.reserve(MARGIN);
    layout.sequence(items, indent, Contents::Statements);
    layout.page.finish()
}

struct Layout<'a> {
    remarks: &'a [Remark],
    page: Page,
    line: Line,
}

impl Layout<'_> {
    fn sequence(&mut self, tokens: TokenStream, indent: usize, contents: Contents) {
        let mut tokens = tokens.into_iter().peekable();
        let mut next = tokens.next();
        while let Some(first) = next {
            next = self.member(first, &mut tokens, indent, contents);
        }
    }

    /// Prints one statement, item, attribute, field or arm. Gives the token that follows it.
    fn member(
        &mut self,
        first: TokenTree,
        rest: &mut Tokens,
        indent: usize,
        contents: Contents,
    ) -> Option<TokenTree> {
        let separator = if contents == Contents::Statements { ';' } else { ',' };
        // What a block that follows an operand would hold, once the first keyword has told.
        let (mut body, mut is_at_start) = (None, contents == Contents::Statements);
        let mut next = Some(first);
        while let Some(token) = next {
            match token {
                _ if is_marker(&token) => {
                    self.marker(rest, indent);
                    if self.line.text.is_empty() {
                        return rest.next();
                    }
                }
                TokenTree::Punct(punct)
                    if punct.as_char() == separator && !self.line.is_in_angles() =>
                {
                    self.line.text.push(separator);
                    break;
                }
                TokenTree::Group(group) if self.line.text == "#" => {
                    self.line.push(group.into(), rest);
                    self.flush(indent);
                    return rest.next();
                }
                TokenTree::Group(group)
                    if group.delimiter() == Delimiter::Brace && self.opens_block(body) =>
                {
                    let body = body.unwrap_or(Contents::Statements);
                    let is_empty = self.block(inside(group), indent, contents, body);
                    match rest.next() {
                        Some(TokenTree::Ident(word)) if word == "else" => {
                            self.line.close("}");
                            self.line.word(&word);
                        }
                        next => {
                            self.close_block(indent, is_empty);
                            return if is_separator(&next) { rest.next() } else { next };
                        }
                    }
                }
                TokenTree::Ident(word) if is_at_start => {
                    let is_label = self.line.text == "'";
                    let word = self.line.word(&word);
                    (body, is_at_start) = (body_after(word), is_label || word == "pub");
                }
                token => self.line.push(token, rest),
            }
            next = rest.next();
        }
        if contents != Contents::Statements && !self.line.text.ends_with(separator) {
            self.line.text.push(separator);
        }
        self.end_line(indent, contents, None);
        rest.next()
    }

    /// Whether braces that come next are a block of their own, rather than part of an expression.
    fn opens_block(&self, body: Option<Contents>) -> bool {
        let text = self.line.text.as_str();
        body.is_some() && self.line.ends_in_operand()
            || matches!(text, "" | "loop" | "} else")
            || [":", ": loop", "=>"].iter().any(|end| text.ends_with(end))
    }

    /// Prints the line that opens a block, and what is in it. Says whether that was nothing.
    fn block(
        &mut self,
        body: TokenStream,
        indent: usize,
        outer: Contents,
        inner: Contents,
    ) -> bool {
        self.line.text.push_str(if self.line.text.is_empty() { "{" } else { " {" });
        self.end_line(indent, outer, Some(inner));
        let start = self.page.lines();
        self.sequence(body, indent + INDENT, inner);
        self.page.lines() == start
    }

    fn close_block(&mut self, indent: usize, is_empty: bool) {
        if is_empty { self.page.close_empty_block() } else { self.page.code(indent, "}") }
    }

    fn marker(&mut self, rest: &mut Tokens, indent: usize) {
        let (start, text) = (self.line.text.len(), &mut self.line.text);
        rest.next().into_iter().for_each(|number| _ = write!(text, "{number}"));
        let number: usize = text[start..].parse().expect("a marker has a number");
        text.truncate(start);
        self.page.remark(indent, &self.remarks[number]);
    }

    fn end_line(&mut self, indent: usize, contents: Contents, opens: Option<Contents>) {
        let text = &self.line.text;
        let is_unbreakable = contents == Contents::Variants
            || opens.is_some() && (text.len() <= "} else {".len() || !wrap::can_open(text));
        if is_unbreakable || fits(indent, text) && !self.line.has_block {
            return self.flush(indent);
        }
        // As in rustfmt, a value that can have a line to itself is not broken up.
        if let Some((target, value)) = self.line.assignment.map(|end| text.split_at(end))
            && text.ends_with(';')
            && !self.line.has_block
            && fits(indent, target)
            && fits(indent + INDENT, value.trim_start())
        {
            self.page.code(indent, &undisguised(target));
            self.page.code(indent + INDENT, &undisguised(value.trim_start()));
            return self.line.clear();
        }
        for line in wrap::wrap(text, indent, contents, opens) {
            match line.marker {
                Some(number) => self.page.remark(line.indent, &self.remarks[number]),
                None => self.page.code(line.indent, &line.text),
            }
        }
        self.line.clear();
    }

    fn flush(&mut self, indent: usize) {
        self.page.code(indent, &undisguised(&self.line.text));
        self.line.clear();
    }
}

fn fits(indent: usize, text: &str) -> bool {
    indent + text.len() <= MARGIN || indent + text.chars().count() <= MARGIN
}

fn undisguised(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { text.into() } else { text.replace(BANG, "!").into() }
}

fn body_after(keyword: &str) -> Option<Contents> {
    match keyword {
        "fn" | "for" | "if" | "impl" | "loop" | "while" => Some(Contents::Statements),
        "struct" => Some(Contents::Fields),
        "enum" => Some(Contents::Variants),
        "match" => Some(Contents::Arms),
        _ => None,
    }
}

/// After a block, it is not needed.
fn is_separator(token: &Option<TokenTree>) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if matches!(punct.as_char(), ',' | ';'))
}
