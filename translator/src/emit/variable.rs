//! `OCCURS DEPENDING`: lengths that vary, and the methods that find the items which move.
//!
//! A struct has each field where it lies when every table is full. So a view of that struct, or of
//! a field, still fits in the record wherever it has moved to.

use proc_macro2::TokenStream;
use quote::quote;

use super::code::{Code, ItemCode, Precedence, affixed, ident, integer};
use super::coder::Coder;
use super::layout::{Bytes, invocation, sum};
use super::place::Borrow;
use super::record::Records;
use crate::program::*;

impl Coder<'_> {
    /// The length of one occurrence of a group that varies.
    pub fn live_length(&mut self, group: ItemId) -> Code {
        let counts = self.count_values(self.program.counts_of(group));
        self.length_with(group, &counts)
    }

    /// The same, for these values of its counts.
    pub fn length_with(&self, group: ItemId, counts: &[Code]) -> Code {
        Code::atom(match self.program.ending_table(group) {
            Some(table) => {
                let path = self.field_path(table, Some(group));
                invocation("varying_length", quote!(#path #(, #counts)*))
            }
            None => {
                let name = self.type_of(group);
                quote!(#name::length_with(#(#counts),*))
            }
        })
    }

    fn count_values(&mut self, counts: Vec<ItemId>) -> Vec<Code> {
        counts.into_iter().map(|count| self.integer(&Expr::item(count))).collect()
    }

    pub fn located_place(&mut self, group: &ItemCode, item: ItemId, borrow: Borrow) -> ItemCode {
        let (name, counts) = (self.finder(item, borrow), self.program.outer_counts(item));
        let counts = self.count_values(counts);
        ItemCode::reference(quote!(#group.#name(#(#counts),*)))
    }

    fn finder(&self, item: ItemId, borrow: Borrow) -> proc_macro2::Ident {
        let names = self.cx.names;
        let name = names.finders.get(&item).unwrap_or(&names.fields[item.0]);
        if borrow == Borrow::Mutable { affixed("", name, "_mut") } else { ident(name) }
    }

    /// An entry of a table whose entries vary in length.
    pub fn spaced_entry(
        &mut self,
        table: &ItemCode,
        item: ItemId,
        subscript: &Code,
        borrow: Borrow,
    ) -> ItemCode {
        let method = if borrow == Borrow::Mutable { quote!(spaced_mut) } else { quote!(spaced) };
        let length = self.live_length(item);
        ItemCode::reference(quote!(#table.#method(#subscript, #length)))
    }

    /// The terms by which the item has moved within its group.
    pub fn spare_before(&mut self, item: ItemId) -> Vec<Code> {
        let (tables, group) = (self.program.tables_before(item), self.program[item].parent);
        tables.into_iter().map(|table| self.spare(table, group)).collect()
    }

    fn spare(&mut self, table: ItemId, group: Option<ItemId>) -> Code {
        let path = self.field_path(table, group);
        let count = self.integer(&self.program.live_count(table));
        let length = self.program[table].varies.then(|| self.live_length(table)).into_iter();
        Code::atom(invocation("spare_bytes", quote!(#path, #count #(, #length)*)))
    }

    /// Makes each count a parameter of the method being written.
    fn count_parameters(&mut self, counts: Vec<ItemId>) -> Vec<TokenStream> {
        let parameter = |count| {
            let name = self.variable(self.word_of(count));
            self.held.push((Expr::item(count), name.clone()));
            quote!(#name: i64)
        };
        counts.into_iter().map(parameter).collect()
    }

    /// An argument as `write` gives it, or all its values if it has the subscript ALL.
    pub fn over_occurrences(
        &mut self,
        argument: &Expr,
        write: impl FnOnce(&mut Self) -> TokenStream,
    ) -> TokenStream {
        let tables: Vec<ItemId> = argument.tables_run_over().collect();
        if tables.is_empty() {
            return write(self);
        }
        self.scoped(|coder| {
            let (mut counts, mut names) = (Vec::new(), Vec::new());
            for table in tables {
                counts.push(coder.integer(&coder.program.live_count(table)));
                let name = coder.variable(coder.word_of(table));
                coder.held.push((Expr::Occurrence(table), name.clone()));
                names.push(name);
            }
            let value = write(coder);
            quote!(function::every([#(#counts),*], |[#(#names),*]| #value))
        })
    }
}

/// A function's repeated arguments as one slice. Those with the subscript ALL are lists already.
pub fn argument_list(arguments: &[Expr], values: &[TokenStream]) -> TokenStream {
    let is_list = |argument: &Expr| argument.tables_run_over().next().is_some();
    match values {
        _ if !arguments.iter().any(is_list) => quote!(&[#(#values),*]),
        [list] => quote!(&#list),
        _ => {
            let lists =
                arguments.iter().zip(values).map(|(argument, value)| match is_list(argument) {
                    true => value.clone(),
                    false => quote!(Vec::from([#value])),
                });
            quote!(&[#(#lists),*].concat())
        }
    }
}

impl Records<'_> {
    /// `length_with`, for a group that does not just end in its table.
    pub fn length_method(&self, group: ItemId) -> Option<TokenStream> {
        let program = self.cx.program;
        if !program[group].varies || program.ending_table(group).is_some() {
            return None;
        }
        let mut coder = self.coder();
        let parameters = coder.count_parameters(program.counts_of(group));
        let whole = coder.size_of(group, Bytes::I64);
        let length = program.varying_tables(group).into_iter().fold(whole, |rest, table| {
            Code::infix(rest, quote!(-), &coder.spare(table, Some(group)), Precedence::Sum)
        });
        let docs = self.cx.printer.docs(&[], &["The length that these counts give it.".to_owned()]);
        let (gap, allowance) = (self.cx.printer.gap(), allowance(parameters.len()));
        Some(
            quote!(#gap #docs #allowance #[track_caller] pub fn length_with(#(#parameters),*) -> i64 { #length }),
        )
    }

    /// The methods that find an item which moves, or a REDEFINES of one.
    pub fn finders(&self, group: ItemId, item: ItemId) -> TokenStream {
        let (cx, program, mut coder) = (self.cx, self.cx.program, self.coder());
        coder.bases.push((group, ItemCode::reference(quote!(self))));
        let parameters = coder.count_parameters(program.outer_counts(item));
        let spare = sum(coder.spare_before(item)).unwrap_or_else(|| integer(0));
        let field = ident(&cx.names.fields[program.first_description(item).0]);
        let (item_type, allowance) = (coder.whole_type(item), allowance(1 + parameters.len()));
        let method = |borrow, docs: TokenStream| {
            let (gap, name) = (cx.printer.gap(), coder.finder(item, borrow));
            let (reference, finder) = match borrow {
                Borrow::Shared => (quote!(&), "located"),
                Borrow::Mutable => (quote!(&mut), "located_mut"),
            };
            let body = invocation(finder, quote!(self, #field, #spare));
            quote! {
                #gap #docs #allowance #[track_caller]
                pub fn #name(#reference self #(, #parameters)*) -> #reference #item_type { #body }
            }
        };
        let docs = match program[item].overlay {
            Some(_) => self.entry_docs(item, program[item].kind != Kind::Group),
            None => {
                let name = program[item].name.as_deref().unwrap_or("FILLER");
                let docs =
                    cx.printer.docs(&[], &[format!("`{name}`, where the counts now put it.")]);
                quote!(#docs)
            }
        };
        let is_written = self.in_copybook || cx.storage.is_written(item);
        let mutable = is_written.then(|| method(Borrow::Mutable, TokenStream::new()));
        let shared = method(Borrow::Shared, docs);
        quote!(#shared #mutable)
    }
}

fn allowance(parameters: usize) -> Option<TokenStream> {
    const MOST_FOR_CLIPPY: usize = 7;
    (parameters > MOST_FOR_CLIPPY).then(|| quote!(#[allow(clippy::too_many_arguments)]))
}
