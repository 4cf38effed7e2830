//! SORT and MERGE.

use proc_macro2::TokenStream;
use quote::quote;

use super::code::Code;
use super::coder::Coder;
use super::layout::Bytes;
use super::place::{Borrow, Conflict};
use super::print::macro_name;
use crate::lower::node::SortStep;
use crate::program::*;

impl Coder<'_> {
    pub fn sort_step(&mut self, step: &SortStep) {
        let call = match step {
            SortStep::Begin(sort) => {
                let keys = self.sort_keys(&sort.keys, None, sort.collating);
                let (file, unit) = (self.file(sort.file, Borrow::Mutable), self.unit());
                quote!(#file.begin(#unit, &#keys))
            }
            SortStep::Order(file) => {
                let file = self.file(*file, Borrow::Mutable);
                self.tried(quote!(#file.sort())).tokens
            }
            SortStep::End(file) => {
                let file = self.file(*file, Borrow::Mutable);
                quote!(#file.end())
            }
            SortStep::Copy { from, to } => self.copy_record(*from, *to),
        };
        self.say(call);
    }

    /// The record goes through the receiving file's area, which pads or cuts it.
    fn copy_record(&mut self, from: FileId, to: FileId) -> TokenStream {
        let (sender, receiver) = (&self.program[from], &self.program[to]);
        let (source, area) = (self.record_area(from), self.record_area(to));
        if source != area {
            let record = self.record_read(from);
            let place = self.area(to, Borrow::Mutable);
            let mut target = self.target_at(place, area);
            target.conflict = self.conflict(&area.into(), &Expr::item(source));
            self.set_bytes(record, "record", &target);
        }
        let place = self.area(to, Borrow::Shared);
        let record = if receiver.is_variable() {
            let sender_file = self.file(from, Borrow::Shared);
            let length = match sender.is_variable() {
                true => Code::atom(quote!(#sender_file.record_length())),
                false => self.greatest_record_size(from, Bytes::I64),
            };
            let least = self.least_record_size(to, Bytes::I64);
            let greatest = self.greatest_record_size(to, Bytes::I64);
            let length = self.bind("size", length.dot(quote!(clamp(#least, #greatest))));
            quote!(#place.part(1, #length))
        } else {
            self.padded(to, place).borrowed()
        };
        let file = self.file(to, Borrow::Mutable);
        let call = match receiver.organization {
            Organization::Sort => quote!(#file.release(#record)),
            Organization::Relative { .. } => {
                let connector = self.file(to, Borrow::Shared);
                let key = self.bind("key", quote!(#connector.key() + 1));
                quote!(#file.write(#record, #key))
            }
            _ => quote!(#file.write(#record)),
        };
        self.tried(call).tokens
    }

    pub fn sort_table(
        &mut self,
        table: &Reference,
        keys: &[SortKey],
        collating: Option<AlphabetId>,
    ) {
        let keys = self.sort_keys(keys, Some(table.item), collating);
        let live = self.program.live_count(table.item);
        self.hold_address_parts(table, |coder, part| coder.conflict(table, part) != Conflict::None);
        let mut count = self.integer(&live).tokens;
        if self.conflict(table, &live) != Conflict::None {
            let name = self.bind("count", count);
            count = quote!(#name);
        }
        let place = self.whole_place(table.item, &table.subscripts, Borrow::Mutable);
        self.say(quote!(sort_table(#place.first_mut(#count), &#keys)));
    }

    /// Declares the keys of a file's records, or of a table's elements.
    fn sort_keys(
        &mut self,
        keys: &[SortKey],
        table: Option<ItemId>,
        collating: Option<AlphabetId>,
    ) -> proc_macro2::Ident {
        let keys = keys.iter().map(|key| {
            let item = &self.program[key.item];
            let offset = self.offset_of(key.item, table);
            let direction = key.descending.then(|| quote!(.descending()));
            let is_number = matches!(item.kind, Kind::Numeric(_) | Kind::Float | Kind::Double);
            let field = match (self.field_path(key.item, table), is_number) {
                (Some(path), _) => {
                    let name = macro_name(if is_number { "number_key" } else { "text_key" });
                    quote!(#name(#path))
                }
                (None, true) => {
                    let field_type = self.type_of(key.item);
                    quote!(SortKey::number::<#field_type>(#offset))
                }
                (None, false) => {
                    let length = self.size_of(key.item, Bytes::Usize);
                    quote!(SortKey::text(#offset, #length))
                }
            };
            let alphabet = collating
                .filter(|_| !is_number && !item.is_national())
                .map(|it| self.alphabet(it))
                .into_iter();
            quote!(#field #direction #(.collated(&#alphabet))*)
        });
        let keys = quote!([#(#keys),*]);
        self.bind("keys", keys)
    }
}
