//! A file's connector: its type, and what its SELECT and FD say of it.

use proc_macro2::TokenStream;
use quote::quote;

use super::code::{ident, size};
use super::coder::Coder;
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
        let (connector, name, max) = (self.connector_type(id), &file.name, size(file.max_size));
        let mut described = quote!(#connector::new(#name, #max));
        if file.is_variable() && !matches!(file.organization, Organization::LineSequential) {
            let min = size(file.min_size);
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
        if let Some(binary) = &file.code_set {
            let (offsets, lengths) =
                (binary.iter().map(|it| size(it.0)), binary.iter().map(|it| size(it.1)));
            described.extend(quote!(.ebcdic(&[#((#offsets, #lengths)),*])));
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

    fn record_key(&self, key: &RecordKey) -> TokenStream {
        let part = |&part: &ItemId| match self.field_path(part, None) {
            Some(path) => {
                let name = macro_name("record_key");
                quote!(#name(#path))
            }
            None => {
                let (offset, length) =
                    (size(self.program[part].offset), size(self.program[part].size));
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
        quote!(#parts #order #descending #duplicates)
    }
}
