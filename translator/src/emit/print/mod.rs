//! Prints tokens as source text, with comments and blank lines.
//!
//! Nearly every statement fits on a line, and needs only its spaces and its indentation. So
//! `blocks` cuts the tokens into lines, `spacing` spells each one out, and only those that are too
//! long go through syn and prettyplease, in `wrap`. That is several times as quick as sending all.
//!
//! Tokens cannot hold comments. A [`Marker`] stands in for one, as `$` and a number.

mod blocks;
mod comment;
mod page;
mod refill;
mod spacing;
mod wrap;

use std::cell::RefCell;

use proc_macro2::{Ident, Literal, Punct, Spacing, TokenStream, TokenTree};
use quote::ToTokens;

use super::code::ident;
use crate::source::Span;
pub use comment::plain;
pub use page::Printed;

/// rustfmt's margin.
pub const MARGIN: usize = 100;
const INDENT: usize = 4;

/// U+01C3, a letter that looks like `!` and that no name or literal of ours contains. It takes
/// markers and macro calls through prettyplease, which spaces an unknown macro's arguments badly.
pub const BANG: char = '\u{1c3}';
const MARK: char = '$';

#[derive(Default)]
pub struct Printer {
    /// What each marker stands for.
    remarks: RefCell<Vec<Remark>>,
}

enum Remark {
    Gap,
    /// Each line ends in a line feed.
    Comments(String),
    /// The COBOL behind the code that follows, up to the next marker or the end of the block.
    Origin(Option<Span>),
}

/// It may stand before an item, a field, a statement, a match arm, or the `if` of an `else if`.
#[derive(Clone, Copy)]
pub struct Marker(Option<usize>);

impl ToTokens for Marker {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        if let Some(number) = self.0 {
            let (mark, number) =
                (Punct::new(MARK, Spacing::Alone), Literal::usize_unsuffixed(number));
            tokens.extend([TokenTree::from(mark), number.into()]);
        }
    }
}

pub fn is_marker(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == MARK)
}

/// The name of a macro, to be called like a function.
pub fn macro_name(name: &str) -> Ident {
    ident(&format!("{name}{BANG}"))
}

impl Printer {
    /// Comments among statements.
    pub fn comments(&self, comments: &[String]) -> Marker {
        self.lines(plain(comments))
    }

    /// The COBOL comments of an item or field, and then its own doc lines.
    pub fn docs(&self, comments: &[String], own: &[String]) -> Marker {
        self.lines(comment::docs(comments, own))
    }

    /// A blank line.
    pub fn gap(&self) -> Marker {
        self.marker(Remark::Gap)
    }

    /// Says where the next code comes from.
    pub fn origin(&self, span: Option<Span>) -> Marker {
        self.marker(Remark::Origin(span))
    }

    fn lines(&self, lines: String) -> Marker {
        if lines.is_empty() { Marker(None) } else { self.marker(Remark::Comments(lines)) }
    }

    fn marker(&self, remark: Remark) -> Marker {
        let mut remarks = self.remarks.borrow_mut();
        remarks.push(remark);
        Marker(Some(remarks.len() - 1))
    }

    pub fn print(&self, items: TokenStream) -> Printed {
        self.print_at(0, items)
    }

    /// For [`Printed::append_impl`].
    pub fn print_methods(&self, methods: TokenStream) -> Printed {
        self.print_at(INDENT, methods)
    }

    fn print_at(&self, indent: usize, items: TokenStream) -> Printed {
        let printed = blocks::lay_out(items, indent, &self.remarks.borrow());
        debug_assert!(syn::parse_file(&printed.text).is_ok(), "not Rust:\n{}", printed.text);
        printed
    }
}

#[cfg(test)]
mod tests;
