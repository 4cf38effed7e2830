//! Enums of paragraphs: for a dispatch loop, an ALTER, or a GO TO out of a PERFORM.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::code::ident;
use crate::lower::names::procedure::variant_names;
use crate::program::*;

/// `None` is a GO TO with no target yet.
pub fn variants(
    program: &Program,
    paragraphs: impl IntoIterator<Item = Option<ParagraphId>>,
) -> Vec<Ident> {
    variant_names(program, paragraphs).iter().map(|name| ident(name)).collect()
}

/// Paragraph names often share a word, which Clippy takes for a fault in an enum.
pub fn variant_lint(variants: &[Ident]) -> Option<TokenStream> {
    let words = |variant: &Ident| {
        let name = variant.to_string();
        let starts = name.match_indices(char::is_uppercase).map(|(at, _)| at);
        let (second, last) = (starts.clone().nth(1), starts.clone().next_back());
        let letters = |word: &str| word.trim_end_matches(char::is_numeric).to_owned();
        [letters(&name[..second.unwrap_or(name.len())]), letters(&name[last.unwrap_or(0)..])]
    };
    let words: Vec<[String; 2]> = variants.iter().map(words).collect();
    let is_shared = |end: usize| words.iter().all(|each| each[end] == words[0][end]);
    let names_enum =
        words.iter().flatten().any(|word| ["Next", "Resume", "Target"].contains(&&**word));
    (variants.len() > 2 && (is_shared(0) || is_shared(1) || names_enum))
        .then(|| quote!(#[allow(clippy::enum_variant_names)]))
}
