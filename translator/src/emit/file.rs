//! The statements that work on files.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use super::code::{Code, ItemCode, ident, size};
use super::coder::Coder;
use super::place::{Borrow, Conflict};
use super::text::{Class, Text};
use crate::lower::area::fits_stack;
use crate::lower::layout::greatest_size;
use crate::lower::node::{Phrase, StatusUse};
use crate::program::*;

impl Coder<'_> {
    pub fn file(&self, file: FileId, borrow: Borrow) -> TokenStream {
        let field = ident(&self.cx.names.files[file.0]);
        match (self.file_key(file), borrow) {
            (None, _) => quote!(self.#field),
            (Some(_), Borrow::Shared) => quote!(self.#field.borrow()),
            (Some(_), Borrow::Mutable) => quote!(self.#field.borrow_mut()),
        }
    }

    /// The record that has the file's storage.
    pub fn record_area(&self, file: FileId) -> ItemId {
        self.cx.storage.holder(self.program[file].records[0])
    }

    pub fn file_statement(&mut self, operation: &FileOperation, status_use: StatusUse) {
        let call = match operation.verb {
            FileVerb::Flush(report) if status_use == StatusUse::Fatal => {
                self.flush(report, operation.file, false)
            }
            _ => self.file_operation(operation),
        };
        let status_item = self.program[operation.file].status.map(Reference::from);
        let status = match status_use {
            StatusUse::Fatal => {
                let may_be_missing = operation.verb == FileVerb::DeleteFile;
                let call =
                    self.tried(if may_be_missing { quote!(#call.unless_missing()) } else { call });
                return self.say(call);
            }
            StatusUse::KeptWithError => {
                self.say(quote!(let outcome = #call));
                quote!(outcome.status())
            }
            _ => quote!(#call.status()),
        };
        self.say(quote!(let status = #status));
        if self.program.notes_exceptions {
            let (unit, name) = (self.unit(), &self.program[operation.file].name);
            self.say(quote!(system::note_file_status(#unit, #name, status)));
        }
        for &(item, register) in &self.program[operation.file].registers {
            let (place, file) =
                (self.target(&item.into(), &[]).place, self.file(operation.file, Borrow::Shared));
            self.say(match register {
                FileRegister::Status => quote!(#place.set(status.rms_status())),
                FileRegister::Name => quote!(#place.set(#file.path())),
            });
        }
        if let Some(item) = status_item {
            let target = self.target(&item, &[]);
            self.set_bytes(Text::buffer(quote!(status)), "status", &target);
        }
    }

    pub fn file_test(&mut self, operation: &FileOperation, phrase: Phrase) -> Code {
        let (call, phrase) = (self.file_operation(operation), ident(phrase_word(phrase)));
        self.tried(quote!(#call.#phrase()))
    }

    pub fn status_test(&self, phrase: Phrase) -> Code {
        let test = format_ident!("is_{}", phrase_word(phrase));
        Code::atom(quote!(status.#test()))
    }

    /// The call, which gives a `FileResult`.
    fn file_operation(&mut self, operation: &FileOperation) -> TokenStream {
        let (id, file) = (operation.file, &self.program[operation.file]);
        let call = match &operation.verb {
            FileVerb::Open(mode) => {
                self.set_linage(id, true);
                let (unit, mode, name) = (self.unit(), open_mode(*mode), self.file_name(file));
                quote!(open(#unit, #mode, #name))
            }
            FileVerb::DeleteFile => {
                let (unit, name) = (self.unit(), self.file_name(file));
                quote!(delete_file(#unit, #name))
            }
            FileVerb::Flush(report) => return self.flush(*report, operation.file, true),
            FileVerb::Unlock => quote!(unlock()),
            FileVerb::StartAtEnd { last } => {
                let relation = if *last { quote!(LessOrEqual) } else { quote!(GreaterOrEqual) };
                let key = match self.cx.names.keys[id.0].first() {
                    // No character of the key is compared, so every record qualifies.
                    Some(prime) => {
                        let (area, prime) =
                            (self.area(id, Borrow::Shared).borrowed(), ident(prime));
                        quote!(#area, #prime, 0)
                    }
                    None if *last => quote!(i64::MAX),
                    None => quote!(1),
                };
                quote!(start(KeyRelation::#relation, #key))
            }
            FileVerb::Close(CloseOption::Plain) => quote!(close()),
            FileVerb::Close(CloseOption::WithLock) => quote!(close_with_lock()),
            FileVerb::Close(_) if file.is_keyed() => quote!(close()),
            FileVerb::Close(CloseOption::NoRewind) => quote!(close_no_rewind()),
            FileVerb::Close(CloseOption::Reel) => quote!(close_reel()),
            FileVerb::Read { which, .. } => self.read(id, *which),
            FileVerb::Write { record, advancing: Some(advancing) } => {
                self.set_linage(id, false);
                let record = self.record_sent(id, *record).place;
                let record = match file.depending_on.map(|length| self.integer(&Expr::item(length)))
                {
                    Some(length) => quote!(#record.part(1, #length)),
                    None => record.borrowed(),
                };
                let side = if advancing.before { "before" } else { "after" };
                let method = format_ident!(
                    "write_{side}{}",
                    if advancing.lines.is_none() { "_page" } else { "" }
                );
                let lines = advancing.lines.as_ref().map(|lines| self.integer(lines)).into_iter();
                quote!(#method(#record #(, #lines)*))
            }
            FileVerb::Write { record, .. } => {
                self.set_linage(id, false);
                self.send(
                    id,
                    *record,
                    if matches!(file.organization, Organization::Sort) {
                        "release"
                    } else {
                        "write"
                    },
                )
            }
            FileVerb::Rewrite { record } => self.send(id, *record, "rewrite"),
            FileVerb::Delete => {
                let key = self
                    .relative_key(id)
                    .unwrap_or_else(|| self.area(id, Borrow::Shared).borrowed());
                quote!(delete(#key))
            }
            FileVerb::Start { relation, key, compared } => {
                let relation = ident(&format!("{relation:?}"));
                let key = self.relative_key(id).unwrap_or_else(|| {
                    let (area, key, length) = (
                        self.area(id, Borrow::Shared).borrowed(),
                        ident(&self.cx.names.keys[id.0][*key]),
                        self.total_size(compared),
                    );
                    quote!(#area, #key, #length)
                });
                quote!(start(KeyRelation::#relation, #key))
            }
        };
        let receiver = self.file(id, Borrow::Mutable);
        quote!(#receiver.#call)
    }

    fn file_name(&mut self, file: &File) -> TokenStream {
        let mut text = |name| self.text(name).place.borrowed();
        match &file.id {
            None => text(&file.assign),
            Some(id @ Expr::Text(literal)) if !literal.bytes.trim_ascii().is_empty() => text(id),
            Some(id) => {
                let (id, assigned) = (text(id), text(&file.assign));
                quote!(file_name(#id, #assigned))
            }
        }
    }

    pub fn area(&mut self, file: FileId, borrow: Borrow) -> ItemCode {
        self.whole_place(self.record_area(file), &[], borrow)
    }

    fn read(&mut self, id: FileId, which: ReadRecord) -> TokenStream {
        let file = &self.program[id];
        let key = match (which, &file.organization) {
            (ReadRecord::ByKey(_), Organization::Relative { key: Some(key) }) => {
                let (key, area) = (Expr::item(*key), self.record_area(id).into());
                let code = self.integer(&key).tokens;
                let conflicts = self.conflict(&area, &key) != Conflict::None;
                Some(if conflicts { self.bind("key", code).into_token_stream() } else { code })
            }
            (ReadRecord::ByKey(key), _) => {
                Some(ident(&self.cx.names.keys[id.0][key]).into_token_stream())
            }
            _ => None,
        };
        let (area, key) = (self.area(id, Borrow::Mutable).borrowed_mut(), key.into_iter());
        match which {
            ReadRecord::Next if file.is_keyed() => quote!(read_next(#area)),
            ReadRecord::Previous => quote!(read_previous(#area)),
            _ => quote!(read(#area #(, #key)*)),
        }
    }

    /// WRITE, REWRITE or RELEASE.
    fn send(&mut self, id: FileId, record: ItemId, verb: &str) -> TokenStream {
        let length =
            self.program[id].depending_on.map(|length| self.integer(&Expr::item(length)).tokens);
        let method = format_ident!("{verb}{}", if length.is_some() { "_varying" } else { "" });
        let (record, key) = (self.record_sent(id, record).place.borrowed(), self.relative_key(id));
        let arguments = [record].into_iter().chain(key).chain(length);
        quote!(#method(#(#arguments),*))
    }

    /// A record of a fixed-length file takes the rest of the area with it.
    fn record_sent(&mut self, id: FileId, record: ItemId) -> Text {
        let file = &self.program[id];
        let has_own_length =
            file.is_variable() || matches!(file.organization, Organization::LineSequential);
        if file.depending_on.is_none() && has_own_length {
            return self.stored_text(&Expr::item(record));
        }
        let area = self.record_area(id);
        let fills_area = record == area
            || file.records.len() == 1
                && self.program[record].size >= file.max_size.min(self.program[area].size);
        let place = if fills_area {
            self.whole_place(record, &[], Borrow::Shared)
        } else {
            self.area(id, Borrow::Shared)
        };
        Text { place: self.padded(id, place), class: Class::Other { is_small: false } }
    }

    /// A record of a fixed-length file, filled up to a RECORD CONTAINS that exceeds its description.
    pub fn padded(&self, id: FileId, record: ItemCode) -> ItemCode {
        let stated = greatest_size(self.program, self.cx.storage, id).stated;
        let Some(stated) = stated.filter(|_| !self.program[id].is_variable()) else {
            return record;
        };
        let record = record.borrowed();
        let stated = size(stated);
        ItemCode::owned(quote!(padded_record(#record, #stated)))
    }

    pub fn relative_key(&mut self, file: FileId) -> Option<TokenStream> {
        let Organization::Relative { key } = self.program[file].organization else { return None };
        Some(self.integer(&key.map_or(Expr::Zero, Expr::item)).tokens)
    }

    /// The record just read, at its own length.
    pub fn record_read(&mut self, id: FileId) -> Text {
        let (file, area) = (&self.program[id], self.area(id, Borrow::Shared));
        if file.is_variable() && !matches!(file.organization, Organization::LineSequential) {
            let connector = self.file(id, Borrow::Shared);
            let length = self.bind("length", quote!(#connector.record_length()));
            return Text::chars(quote!(#area.part(1, #length)));
        }
        let largest =
            file.records.iter().copied().rev().max_by_key(|&record| self.program[record].size);
        let record = largest.unwrap_or(file.records[0]);
        Text {
            place: self.whole_place(record, &[], Borrow::Shared),
            class: Class::Other { is_small: fits_stack(&self.program[record]) },
        }
    }

    pub fn file_results(&mut self, operation: &FileOperation) {
        let (id, file) = (operation.file, &self.program[operation.file]);
        let connector = self.file(id, Borrow::Shared);
        if let Some(key) = file.found_key(&operation.verb) {
            self.set_count(&key.into(), quote!(#connector.key()));
        }
        let FileVerb::Read { into, .. } = &operation.verb else { return };
        if let Some(length) = file.depending_on {
            self.set_count(&length.into(), quote!(#connector.record_length()));
        }
        let Some(into) = into else { return };
        let source = Expr::item(file.records[0]);
        let target = self.target(into, &[&source]);
        if file.records.len() == 1 && !file.is_variable() {
            return self.store(&source, &target);
        }
        let record = self.record_read(id);
        self.receive_record(record, &target);
    }
}

pub fn open_mode(mode: OpenMode) -> TokenStream {
    let mode = ident(&format!("{mode:?}"));
    quote!(OpenMode::#mode)
}

fn phrase_word(phrase: Phrase) -> &'static str {
    match phrase {
        Phrase::Success => "ok",
        Phrase::AtEnd => "at_end",
        Phrase::InvalidKey => "invalid_key",
        Phrase::EndOfPage => "end_of_page",
    }
}
