//! Prints tokens as source text, with comments and blank lines.
//!
//! syn parses all the code and prettyplease lays it out. No line of theirs is then joined, broken
//! or moved. Tokens cannot hold comments, so a [`Marker`] takes the place of one, as `$` and a
//! number. `draft` takes the markers through prettyplease, and `page` collects the lines.

mod comment;
mod draft;
mod page;
mod runs;

use std::cell::RefCell;

use proc_macro2::{Ident, Literal, Punct, Spacing, TokenStream, TokenTree};
use quote::ToTokens;

use super::code::ident;
use crate::source::Span;
pub use comment::plain;
use draft::{Draft, Original};
use page::Page;
pub use page::Printed;

/// rustfmt's margin.
pub const MARGIN: usize = 100;
const INDENT: usize = 4;

/// U+01C3, a letter that looks like `!` and that no name of ours contains.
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

/// It may stand among items, fields, variants, statements and match arms. An origin may also stand
/// before the `if` of an `else if`.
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
        let remarks = self.remarks.borrow();
        let mut draft = Draft::new(&remarks);
        let file = syn::parse2(draft.items(items)).expect("the generator writes valid Rust");
        let mut page = Page::default();
        for line in prettyplease::unparse(&file).lines() {
            let code = line.trim_start();
            let indent = indent + line.len() - code.len();
            match draft.original(code) {
                Some((Original::Remark(remark), _)) => page.remark(indent, remark),
                Some((Original::NextBranch(span), _)) => page.next_branch(indent, *span),
                _ => page.code(indent, &draft.spell_out(code)),
            }
        }
        page.finish()
    }
}

#[cfg(test)]
mod tests;
