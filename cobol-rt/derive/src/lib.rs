//! `Pod` and `Zeroable` for records, and `paragraphs!` for programs. Use them through `cobol_rt::prelude`.
//!
//! bytemuck's own derives write three functions for each field. A program of 2,400 fields took
//! 8 seconds to compile with those, and takes 3 with these, which write one bound for each
//! distinct type. That gain is the reason for the `unsafe impl` that they expand to.

mod paragraphs;

use std::collections::HashSet;

use proc_macro::{Delimiter, Literal, Spacing, Span, TokenStream, TokenTree};

/// Lets a `#[repr(C)]` struct of alignment 1 be seen as bytes, and bytes as the struct.
#[proc_macro_derive(Pod)]
pub fn derive_pod(input: TokenStream) -> TokenStream {
    let record = match Record::parse(input) {
        Some(record) if record.is_repr_c => record,
        _ => return error("`Pod` needs a `#[repr(C)]` struct with named fields and no generics"),
    };
    // Sound because each field is `Pod`, and a C struct of alignment 1 has no padding.
    let mut output = record.implementation("Pod");
    output.extend(tokens(&format!(
        r#"const _: () = ::core::assert!(
            ::core::mem::align_of::<{}>() == 1,
            "each field of a record must have an alignment of 1",
        );"#,
        record.name
    )));
    output
}

/// Lets a struct be made of zero bytes.
#[proc_macro_derive(Zeroable)]
pub fn derive_zeroable(input: TokenStream) -> TokenStream {
    match Record::parse(input) {
        // Sound because each field is `Zeroable`.
        Some(record) => record.implementation("Zeroable"),
        None => error("`Zeroable` needs a struct with named fields and no generics"),
    }
}

/// The value of `Program::PARAGRAPHS`, by which a fault names its paragraph and its item.
///
/// It reads the comments and the paths of the methods that follow it in its module.
#[proc_macro]
pub fn paragraphs(_: TokenStream) -> TokenStream {
    let site = Span::call_site();
    // An editor may expand it without a file. Faults then name only the program.
    let source = site.local_file().and_then(|path| std::fs::read_to_string(path).ok());
    let table = Literal::string(&paragraphs::table(&source.unwrap_or_default(), site.line()));
    tokens(&format!(r#"::core::concat!(::core::file!(), "\n", {table})"#))
}

struct Record {
    name: String,
    is_repr_c: bool,
    /// Those of the fields, each once.
    types: Vec<TokenStream>,
}

impl Record {
    fn parse(input: TokenStream) -> Option<Self> {
        let trees: Vec<TokenTree> = input.into_iter().collect();
        let [heading @ .., keyword, name, TokenTree::Group(body)] = &trees[..] else { return None };
        if keyword.to_string() != "struct" || body.delimiter() != Delimiter::Brace {
            return None;
        }
        let is_repr_c = heading.iter().any(|tree| tree.to_string().replace(' ', "") == "[repr(C)]");
        let mut seen = HashSet::new();
        let types = field_types(body.stream()).filter(|it| seen.insert(it.to_string())).collect();
        Some(Self { name: name.to_string(), is_repr_c, types })
    }

    /// An implementation that compiles only if every field has the trait too.
    fn implementation(&self, name: &str) -> TokenStream {
        let path = format!("::cobol_rt::bytemuck::{name}");
        let mut output = tokens(&format!("unsafe impl {path} for {} where", self.name));
        let bound = tokens(&format!(": {path},"));
        output.extend(self.types.iter().flat_map(|it| [it.clone(), bound.clone()]));
        output.extend(tokens("{}"));
        output
    }
}

/// What stands between each field's colon and its comma.
fn field_types(fields: TokenStream) -> impl Iterator<Item = TokenStream> {
    let mut trees = fields.into_iter();
    std::iter::from_fn(move || {
        trees.find(|tree| matches!(tree, TokenTree::Punct(it) if *it == ':'))?;
        let (mut depth, mut is_after_hyphen) = (0, false);
        let is_inside = |tree: &TokenTree| {
            let TokenTree::Punct(mark) = tree else { return true };
            depth += i32::from(*mark == '<') - i32::from(*mark == '>' && !is_after_hyphen);
            is_after_hyphen = *mark == '-' && mark.spacing() == Spacing::Joint;
            *mark != ',' || depth > 0
        };
        Some(trees.by_ref().take_while(is_inside).collect())
    })
}

fn tokens(text: &str) -> TokenStream {
    text.parse().expect("the text is Rust")
}

fn error(message: &str) -> TokenStream {
    tokens(&format!("::core::compile_error!({message:?});"))
}
