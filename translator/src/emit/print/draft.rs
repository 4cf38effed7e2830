//! The tokens that prettyplease is given: ours, with a stand-in for whatever it would lose or spoil.
//!
//! A stand-in is an identifier: [`BANG`], a number, and underscores up to about the width of what
//! it stands for. No other token of a draft holds that letter.
//!
//! | Stands for | Because prettyplease |
//! |---|---|
//! | A marker | Has no comments and no blank lines |
//! | A macro's name | Lays out the arguments of a function, but not those of an unknown macro |
//! | A path such as `self.week.hours` | Would give each field a line of its own |
//! | A name such as `view::<Parts>` | Would break it between the angle brackets |
//! | Each side of `a.b = c.d;` | Never breaks a line after `=` |
//! | Any token that is not plain ASCII | Counts bytes rather than columns |

use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};
use quote::{TokenStreamExt, quote};

use super::runs::{is_punct, plain_assignment, take_fields, take_generics};
use super::{BANG, Remark, is_marker};
use crate::emit::code::ident;
use crate::source::Span;

pub(super) enum Original<'a> {
    Text(String),
    /// What is assigned. Its stand-in starts with `as`, before which prettyplease may break.
    Value(String),
    /// Its stand-in has a line to itself.
    Remark(&'a Remark),
    /// The origin of the `else if` that closes the block which its stand-in starts.
    NextBranch(Option<Span>),
}

/// What stands between a pair of braces.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Contents {
    /// Or items.
    Statements,
    Fields,
    Variants,
    Arms,
}

pub(super) struct Draft<'a> {
    remarks: &'a [Remark],
    originals: Vec<Original<'a>>,
}

impl<'a> Draft<'a> {
    pub fn new(remarks: &'a [Remark]) -> Self {
        Self { remarks, originals: Vec::new() }
    }

    pub fn items(&mut self, items: TokenStream) -> TokenStream {
        self.sequence(items, Contents::Statements)
    }

    /// If `text` starts with a stand-in: what that stands for, and the text after it.
    pub fn original<'t>(&self, text: &'t str) -> Option<(&Original<'a>, &'t str)> {
        let text = text.strip_prefix(BANG)?;
        let (number, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
        Some((self.originals.get(number.parse::<usize>().ok()?)?, rest.trim_start_matches('_')))
    }

    /// A printed line of code, with what its stand-ins stand for.
    pub fn spell_out(&self, mut code: &str) -> String {
        let mut text = String::new();
        while let Some(at) = code.find(BANG)
            && let Some((original, rest)) = self.original(&code[at..])
        {
            match original {
                Original::Text(original) => text.extend([&code[..at], original]),
                Original::Value(value) => text.extend([code[..at].trim_end_matches("as "), value]),
                Original::Remark(_) | Original::NextBranch(_) => break,
            }
            code = rest;
        }
        text + code
    }

    fn sequence(&mut self, tokens: TokenStream, contents: Contents) -> TokenStream {
        let trees: Vec<TokenTree> = tokens.into_iter().collect();
        let contents = if trees.windows(2).any(is_arrow) { Contents::Arms } else { contents };
        // A block that has only blank lines and origins is printed as `{}`.
        let is_idle = |pair| matches!(self.remark(pair), Some(Remark::Gap | Remark::Origin(_)));
        if trees.chunks(2).all(is_idle) {
            return TokenStream::new();
        }
        let mut draft = TokenStream::new();
        let mut next_block = Contents::Statements;
        let mut rest = &trees[..];
        let mut starts_statement = contents == Contents::Statements;
        while let [first, after @ ..] = rest {
            if let Some(remark) = self.remark(rest) {
                draft.extend(self.member(Original::Remark(remark), contents));
                rest = &rest[2..];
                continue;
            }
            if starts_statement && let Some((target, value, after)) = plain_assignment(rest) {
                let target = self.stand_in_for(target);
                let width = narrowed(&value).saturating_sub("as ".len());
                let value = self.stand_in(Original::Value(value), width);
                draft.extend(quote!(#target as #value;));
                rest = after;
                continue;
            }
            starts_statement = is_punct(first, ';');
            rest = after;
            match first {
                TokenTree::Group(block) if block.delimiter() == Delimiter::Brace => {
                    let mut inside = self.sequence(block.stream(), next_block);
                    let mut otherwise = None;
                    if let [TokenTree::Ident(word), after @ ..] = rest
                        && word == "else"
                    {
                        (otherwise, rest) = (Some(word), after);
                        // The stand-in also keeps an empty branch off the line of the next.
                        let mut span = None;
                        if let Some(Remark::Origin(origin)) = self.remark(rest) {
                            (span, rest) = (*origin, &rest[2..]);
                        }
                        if span.is_some() || inside.is_empty() {
                            let first = self.member(Original::NextBranch(span), next_block);
                            inside = quote!(#first #inside);
                        }
                    }
                    draft.append(Group::new(Delimiter::Brace, inside));
                    draft.append_all(otherwise);
                    starts_statement = contents == Contents::Statements;
                    next_block = Contents::Statements;
                }
                TokenTree::Group(group) => {
                    draft.append(Group::new(group.delimiter(), self.items(group.stream())));
                }
                TokenTree::Ident(word) => {
                    let mut path = word.to_string();
                    match path.as_str() {
                        "struct" => next_block = Contents::Fields,
                        "enum" => next_block = Contents::Variants,
                        _ => {}
                    }
                    rest = take_fields(&mut path, rest);
                    rest = take_generics(&mut path, rest);
                    if *word == path && path.is_ascii() {
                        draft.append(word.clone());
                    } else {
                        draft.append(self.stand_in_for(path.replace(BANG, "!")));
                    }
                }
                TokenTree::Literal(literal) => match literal.to_string() {
                    text if text.is_ascii() && !text.contains('\n') => draft.append(first.clone()),
                    text => draft.append(self.stand_in_for(text)),
                },
                TokenTree::Punct(punct) => {
                    if starts_statement {
                        next_block = Contents::Statements;
                    }
                    draft.append(punct.clone());
                }
            }
        }
        draft
    }

    /// The remark of the marker that `trees` start with.
    fn remark(&self, trees: &[TokenTree]) -> Option<&'a Remark> {
        match trees {
            [mark, TokenTree::Literal(number), ..] if is_marker(mark) => {
                self.remarks.get(number.to_string().parse::<usize>().ok()?)
            }
            _ => None,
        }
    }

    /// A stand-in as a whole statement, field, variant or arm, which prettyplease gives a line.
    fn member(&mut self, original: Original<'a>, contents: Contents) -> TokenStream {
        let name = self.stand_in(original, 0);
        match contents {
            Contents::Statements => quote!(#name!();),
            Contents::Fields => quote!(#name: (),),
            Contents::Variants => quote!(#name,),
            Contents::Arms => quote!(#name => {}),
        }
    }

    fn stand_in_for(&mut self, text: String) -> Ident {
        let width = narrowed(&text);
        self.stand_in(Original::Text(text), width)
    }

    fn stand_in(&mut self, original: Original<'a>, width: usize) -> Ident {
        let name = format!("{BANG}{}", self.originals.len());
        self.originals.push(original);
        let padding = "_".repeat(width.saturating_sub(name.len()));
        ident(&(name + &padding))
    }
}

/// prettyplease's margin is fixed at 89 columns. Narrower stand-ins bring it near to ours.
fn narrowed(text: &str) -> usize {
    let width = text.chars().count();
    width - width / 12
}

fn is_arrow(pair: &[TokenTree]) -> bool {
    matches!(pair, [TokenTree::Punct(first), TokenTree::Punct(second)]
        if first.as_char() == '=' && first.spacing() == Spacing::Joint && second.as_char() == '>')
}
