//! Runs of tokens that read best on one line.

use proc_macro2::{Delimiter, TokenTree};

/// A longer path is left a place to break.
const WIDEST_PATH: usize = 72;
/// A name as short as `layout` keeps its first method too.
const SHORT_NAME: usize = 6;

/// If `trees` start with `a.b = c[d].e;` or `let a = &b.c;`: the text of each side, and the trees
/// after the statement.
pub fn plain_assignment(trees: &[TokenTree]) -> Option<(String, String, &[TokenTree])> {
    let (keyword, trees) = match trees {
        [TokenTree::Ident(word), rest @ ..] if word == "let" => ("let ", rest),
        _ => ("", trees),
    };
    let (target, trees) = plain_place(trees)?;
    let trees = after(trees, '=')?;
    let (borrow, trees) = after(trees, '&').map_or(("", trees), |rest| ("&", rest));
    let (value, trees) = plain_place(trees)?;
    Some((format!("{keyword}{target} ="), format!("{borrow}{value}"), after(trees, ';')?))
}

/// A name or a number with its fields and subscripts, and the trees after it.
fn plain_place(trees: &[TokenTree]) -> Option<(String, &[TokenTree])> {
    let [first @ (TokenTree::Ident(_) | TokenTree::Literal(_)), rest @ ..] = trees else {
        return None;
    };
    let mut place = first.to_string();
    let mut rest = take_fields(&mut place, rest);
    while let [TokenTree::Group(brackets), others @ ..] = rest
        && brackets.delimiter() == Delimiter::Bracket
    {
        let inside: Vec<TokenTree> = brackets.stream().into_iter().collect();
        let (subscript, []) = plain_place(&inside)? else { return None };
        place += &format!("[{subscript}]");
        rest = take_fields(&mut place, others);
    }
    (place.len() <= WIDEST_PATH).then_some((place, rest))
}

/// Adds the fields that `trees` start with, and gives the trees that are left.
pub fn take_fields<'t>(path: &mut String, mut trees: &'t [TokenTree]) -> &'t [TokenTree] {
    while let [dot, TokenTree::Ident(name), rest @ ..] = trees
        && is_punct(dot, '.')
    {
        let field = format!(".{name}");
        let is_method = rest.first().is_some_and(|next| match next {
            TokenTree::Group(arguments) => arguments.delimiter() == Delimiter::Parenthesis,
            next => is_punct(next, ':'),
        });
        if is_method && path.len() > SHORT_NAME || path.len() + field.len() > WIDEST_PATH {
            break;
        }
        *path += &field;
        trees = rest;
    }
    trees
}

/// The same for plain generic arguments, such as `::<Edited<Money>>`.
pub fn take_generics<'t>(path: &mut String, trees: &'t [TokenTree]) -> &'t [TokenTree] {
    let mut generics = String::new();
    let mut depth = 0;
    for (at, tree) in trees.iter().enumerate() {
        match (at, tree) {
            (0 | 1, _) if is_punct(tree, ':') => {}
            (2.., _) if is_punct(tree, '<') => depth += 1,
            (3.., _) if is_punct(tree, '>') => depth -= 1,
            (3.., _) if is_punct(tree, ',') || is_punct(tree, ':') => {}
            (3.., TokenTree::Ident(_) | TokenTree::Literal(_))
                if generics.ends_with(['<', ' ', ':']) => {}
            _ => break,
        }
        generics += &if is_punct(tree, ',') { ", ".to_owned() } else { tree.to_string() };
        if at > 2 && depth == 0 {
            *path += &generics;
            return &trees[at + 1..];
        }
    }
    trees
}

pub fn is_punct(tree: &TokenTree, character: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == character)
}

fn after(trees: &[TokenTree], character: char) -> Option<&[TokenTree]> {
    trees.split_first().filter(|(first, _)| is_punct(first, character)).map(|(_, rest)| rest)
}
