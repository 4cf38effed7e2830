//! The Rust type of each item.

use proc_macro2::TokenStream;
use quote::quote;

use super::code::{ident, integer, size};
use super::coder::Coder;
use crate::program::*;

impl Coder<'_> {
    /// The type of all the item's occurrences.
    pub fn whole_type(&self, item: ItemId) -> TokenStream {
        let one = self.type_of(item);
        match &self.program[item].occurs {
            Some(occurs) => {
                let count = size(occurs.max);
                quote!(Table<#one, #count>)
            }
            None => one,
        }
    }

    /// The type of one occurrence.
    pub fn type_of(&self, item: ItemId) -> TokenStream {
        let (name, arguments) = self.type_parts(item);
        if arguments.is_empty() { name } else { quote!(#name<#(#arguments),*>) }
    }

    /// The same, as it is written before `::new`.
    pub fn type_path(&self, item: ItemId) -> TokenStream {
        let (name, arguments) = self.type_parts(item);
        if arguments.is_empty() { name } else { quote!(#name::<#(#arguments),*>) }
    }

    fn type_parts(&self, item: ItemId) -> (TokenStream, Vec<TokenStream>) {
        let length = size(self.program[item].size);
        let picture = || vec![self.declared(item, self.cx.names.picture(item))];
        match self.program[item].kind {
            Kind::Group => (self.declared(item, &self.cx.names.types[item.0]), Vec::new()),
            Kind::Text { justified: false, .. } => (quote!(Text), vec![quote!(#length)]),
            Kind::Text { justified: true, .. } => (quote!(JustifiedText), vec![quote!(#length)]),
            Kind::National { justified } => {
                let name = ident(if justified { "JustifiedText" } else { "Text" });
                let (module, length) =
                    (self.unreserved("national"), size(self.program[item].size / 2));
                (quote!(#module::#name), vec![quote!(#length)])
            }
            Kind::EditedText { .. } => (quote!(EditedText), picture()),
            Kind::Edited { .. } => (quote!(Edited), picture()),
            Kind::Numeric(numeric) => {
                let is_native = self.cx.storage.is_native(item);
                let (name, arguments) = numeric_type(numeric, self.program[item].size, is_native);
                let module = self.program[item]
                    .is_national()
                    .then(|| self.unreserved("national"))
                    .into_iter();
                match numeric.usage {
                    Usage::Comp6 if !is_native => (self.unreserved("Comp6"), arguments),
                    _ => (quote!(#(#module::)* #name), arguments),
                }
            }
            Kind::Float => (quote!(Float), Vec::new()),
            Kind::Double => (quote!(Double), Vec::new()),
            Kind::Index if self.is_index_name(item) => (quote!(i64), Vec::new()),
            Kind::Index => (quote!(SignedComp5), vec![quote!(9)]),
            Kind::Pointer => (quote!(Pointer), Vec::new()),
        }
    }

    /// The path to a type that is declared for `item`.
    fn declared(&self, item: ItemId, name: &str) -> TokenStream {
        let name = ident(name);
        match self.cx.names.shared.get(&self.program.record_of(item)) {
            Some(shared) if !self.in_copybook => {
                self.cx.imports.borrow_mut().insert(format!("copybooks::{}", shared.module));
                let module = ident(&shared.module);
                quote!(#module::#name)
            }
            _ => quote!(#name),
        }
    }

    /// A type or a module of the prelude whose name is not reserved, so that it may be hidden.
    pub fn unreserved(&self, name: &str) -> TokenStream {
        let names = self.cx.names;
        let is_hidden = names.program == name
            || names.types.iter().any(|own| own == name)
            || names.shared.values().any(|shared| shared.module == name)
            || self.cx.all_names.iter().any(|other| other.module == name);
        let name = ident(name);
        if is_hidden { quote!(cobol_rt::#name) } else { quote!(#name) }
    }

    pub fn is_index_name(&self, item: ItemId) -> bool {
        self.program[item].section == DataSection::Index
    }
}

fn numeric_type(
    numeric: Numeric,
    bytes: usize,
    is_native: bool,
) -> (TokenStream, Vec<TokenStream>) {
    let is_halfword = bytes == 2 && numeric.digits <= 2;
    let (name, sign) = match numeric.usage {
        _ if is_native => (if numeric.signed { "" } else { "Unsigned" }, None),
        Usage::Display(sign) | Usage::National(sign) => {
            ("Zoned", (numeric.signed && sign != Sign::Trailing).then_some(sign))
        }
        Usage::Packed => ("Packed", None),
        Usage::Comp6 => ("Comp6", None),
        Usage::Binary => (if is_halfword { "Halfword" } else { "Binary" }, None),
        Usage::Comp5 => (if is_halfword { "Comp5Halfword" } else { "Comp5" }, None),
        Usage::CompX => ("CompX", None),
        Usage::IbmBinary => ("IbmBinary", None),
        Usage::Octaword => ("Octaword", None),
    };
    let name = ident(&format!("{}{name}", if numeric.signed { "Signed" } else { "" }));
    let mut arguments = vec![integer(numeric.digits.into()).tokens];
    if numeric.scale != 0 || sign.is_some() {
        arguments.push(integer(numeric.scale.into()).tokens);
    }
    arguments.extend(sign.map(|sign| ident(&format!("{sign:?}"))).map(|sign| quote!(#sign)));
    (quote!(#name), arguments)
}
