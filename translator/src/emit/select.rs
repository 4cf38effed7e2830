//! A file's connector: its type, and what its SELECT and FD say of it.

use proc_macro2::TokenStream;
use quote::quote;

use super::code::{ItemCode, ident, size};
use super::coder::Coder;
use super::layout::Bytes;
use super::place::Borrow;
use super::print::macro_name;
use crate::options::Dialect;
use crate::program::*;

impl Coder<'_> {
    /// The name under which the run unit keeps a file that is shared.
    pub fn file_key(&self, file: FileId) -> Option<String> {
        let file = &self.program[file];
        let own =
            || self.program.is_recursive.then(|| format!("{} OF {}", file.name, self.program.name));
        file.sharing.as_ref().map(|sharing| sharing.key.clone()).or_else(own)
    }

    fn connector_type(&self, file: FileId) -> TokenStream {
        match self.program[file].organization {
            Organization::Sequential => quote!(SequentialFile),
            Organization::LineSequential => quote!(LineSequentialFile),
            Organization::Relative { .. } => quote!(RelativeFile),
            Organization::Sort => quote!(SortFile),
            Organization::Indexed { .. } => {
                self.cx.features.borrow_mut().insert("indexed");
                quote!(IndexedFile)
            }
        }
    }

    pub fn file_type(&self, file: FileId) -> TokenStream {
        let connector = self.connector_type(file);
        if self.file_key(file).is_some() { quote!(SharedFile<#connector>) } else { connector }
    }

    /// The statement that gives a file its SELECT and FD clauses.
    pub fn describe_file(&mut self, id: FileId) {
        let (program, file) = (self.program, &self.program[id]);
        let (connector, name, max) =
            (self.connector_type(id), &file.name, self.greatest_record_size(id, Bytes::Usize));
        let mut described = quote!(#connector::new(#name, #max));
        if file.is_variable() && !matches!(file.organization, Organization::LineSequential) {
            let min = self.least_record_size(id, Bytes::Usize);
            described.extend(quote!(.varying(#min)));
        }
        match (program.dialect, &file.organization) {
            (Dialect::Ibm, Organization::Sequential) if file.is_variable() => {
                described.extend(quote!(.with_rdw()))
            }
            (_, Organization::Sort) => {}
            (Dialect::Hp, _) => described.extend(quote!(.openvms())),
            _ => {}
        }
        if file.is_ebcdic {
            described.extend(self.code_set(id));
        }
        if file.optional {
            described.extend(quote!(.optional()));
        }
        if file.is_keyed() && file.access == Access::Sequential {
            described.extend(quote!(.sequential_access()));
        }
        match &file.organization {
            Organization::Relative { key: Some(key) } => {
                let digits =
                    program.numeric(&(*key).into()).map(|key| size(key.digits.into())).into_iter();
                described.extend(quote!(#(.key_digits(#digits))*));
            }
            Organization::Indexed { keys } => {
                let keys = keys.iter().map(|key| self.record_key(key));
                described.extend(quote!(#(.key(#keys))*));
            }
            _ => {}
        }
        if let Some(key) = self.file_key(id) {
            let (unit, owns) =
                (self.unit(), file.sharing.as_ref().is_some_and(|sharing| sharing.is_owner));
            described = if owns {
                quote!(#unit.memory.own_file(#key, #described))
            } else {
                quote!(#unit.memory.share_file(#key, #described))
            };
        }
        let field = ident(&self.cx.names.files[id.0]);
        self.say(quote!(self.#field = #described));
    }

    /// `CODE-SET IS EBCDIC`, with the fields of each record that are not plain characters.
    fn code_set(&mut self, file: FileId) -> TokenStream {
        let program = self.program;
        let describe = |&record: &ItemId| {
            self.scoped(|coder| {
                coder.variables.push("numbers".to_owned());
                let name = coder.variable(coder.word_of(record));
                let numbers = coder
                    .block(|coder| coder.add_numbers(ItemCode::reference(quote!(#name)), record));
                let record_type = coder.whole_type(record);
                (!numbers.is_empty())
                    .then(|| quote!(.ebcdic_numbers(|#name: &#record_type, numbers| { #numbers })))
            })
        };
        let calls: TokenStream = program[file].records.iter().filter_map(describe).collect();
        if calls.is_empty() { quote!(.ebcdic(&[])) } else { calls }
    }

    /// `place` stands for all the item's occurrences.
    fn add_numbers(&mut self, place: ItemCode, item: ItemId) {
        let program = self.program;
        let Item { kind, occurs, children, .. } = &program[item];
        if kind.is_computational() || kind.has_sign_in_digit() {
            let field = place.borrowed();
            return self.say(quote!(numbers.add(#field)));
        }
        let add_children = |coder: &mut Self, group: &ItemCode| {
            for &child in children.iter().filter(|&&child| program[child].renamed.is_none()) {
                coder.add_numbers(coder.child_place(group.clone(), child, Borrow::Shared), child);
            }
        };
        if occurs.is_none() {
            return add_children(self, &place);
        }
        self.scoped(|coder| {
            let each = coder.variable(coder.word_of(item));
            let body =
                coder.block(|coder| add_children(coder, &ItemCode::reference(quote!(#each))));
            if !body.is_empty() {
                coder.out.extend(quote!(for #each in #place.iter() { #body }));
            }
        });
    }

    fn record_key(&self, key: &RecordKey) -> TokenStream {
        let part = |&part: &ItemId| match self.field_path(part, None) {
            Some(path) => {
                let name = macro_name("record_key");
                quote!(#name(#path))
            }
            None => {
                let (offset, length) =
                    (self.offset_of(part, None), self.size_of(part, Bytes::Usize));
                quote!(RecordKey::new(#offset, #length))
            }
        };
        let parts = key.parts.iter().map(part).reduce(|all, next| quote!(#all.and(#next)));
        let order = match key.order {
            KeyOrder::Bytes => None,
            KeyOrder::Ebcdic => Some(quote!(.ebcdic())),
            KeyOrder::Packed => Some(quote!(.packed())),
            KeyOrder::Signed => Some(quote!(.signed())),
            KeyOrder::Unsigned => Some(quote!(.unsigned())),
        };
        let descending = key.descending.then(|| quote!(.descending()));
        let duplicates = key.duplicates.then(|| quote!(.duplicates()));
        let suppressed = key.suppressed.map(proc_macro2::Literal::byte_character).into_iter();
        quote!(#parts #order #descending #duplicates #(.suppress(#suppressed))*)
    }
}
