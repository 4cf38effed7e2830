//! Sizes, offsets and addresses, as Rust that works them out from the structs.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::code::{Code, Precedence, ident, integer, size};
use super::coder::Coder;
use super::print::macro_name;
use crate::lower::layout::{self, FieldPath, SizeLimit};
use crate::lower::storage::Home;
use crate::program::*;

/// The Rust type in which bytes are counted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bytes {
    Usize,
    I64,
}

/// What the size of an item is taken from.
enum SizeSource {
    Type(TokenStream),
    /// `Owner, field`
    Field(TokenStream),
    /// No struct holds its bytes.
    Known(usize),
}

impl Coder<'_> {
    /// The size of one occurrence.
    pub fn size_of(&self, item: ItemId, bytes: Bytes) -> Code {
        Code::atom(match (self.size_source(item), bytes) {
            (SizeSource::Known(known), _) => size(known).into_token_stream(),
            (SizeSource::Type(name), Bytes::Usize) => quote!(size_of::<#name>()),
            (SizeSource::Field(path), Bytes::Usize) => invocation("field_size", path),
            (SizeSource::Type(path) | SizeSource::Field(path), Bytes::I64) => {
                invocation("length_of", path)
            }
        })
    }

    fn size_source(&self, item: ItemId) -> SizeSource {
        let (program, names) = (self.program, self.cx.names);
        let Item { kind, section, parent, overlay, occurs, size, .. } = &program[item];
        let is_register = matches!(section, DataSection::Index | DataSection::ReturnCode);
        let is_made_up = matches!(section, DataSection::Report | DataSection::Screen);
        if is_register || is_made_up || !self.cx.storage.has_bytes(item) {
            return SizeSource::Known(*size);
        }
        if *kind == Kind::Group {
            return SizeSource::Type(self.type_of(item));
        }
        let name = ident(&names.fields[item.0]);
        let field = |owner: TokenStream, path: TokenStream, is_reference: bool| {
            SizeSource::Field(match (occurs, is_reference) {
                (Some(_), _) => quote!(#owner, #path[1]),
                (None, true) => quote!(#owner, *#path),
                (None, false) => quote!(#owner, #path),
            })
        };
        match (parent, self.cx.storage.home(item)) {
            (Some(parent), _) if overlay.is_some() => {
                field(self.type_of(*parent), quote!(#name()), true)
            }
            (Some(parent), _) => field(self.type_of(*parent), quote!(#name), false),
            (None, Home::View(holder)) if names.is_view_of(*holder, item) => {
                field(self.type_of(*holder), quote!(#name()), true)
            }
            (None, Home::View(_) | Home::Memory(_)) if occurs.is_some() => SizeSource::Known(*size),
            (None, Home::View(_)) => {
                SizeSource::Type(ident(&names.types[item.0]).into_token_stream())
            }
            (None, Home::Linkage) => field(quote!(Linkage), quote!(#name), true),
            (None, _) => field(ident(&names.program).into_token_stream(), quote!(#name), false),
        }
    }

    /// `LENGTH OF` an item, where `length` is what it came to at translation.
    pub fn length_of(&self, item: ItemId, length: i64) -> Code {
        let whole = self.size_of(item, Bytes::I64);
        match (self.size_source(item), self.program[item].size as i64 - length) {
            (SizeSource::Known(_), _) => integer(length),
            (_, 0) => whole,
            (_, less) => Code::infix(whole, quote!(-), &integer(less), Precedence::Sum),
        }
    }

    /// `Type, field.field`, where plain fields lead from a struct to the item. That struct is
    /// `outermost`, or else the item's record.
    pub fn field_path(&self, item: ItemId, outermost: Option<ItemId>) -> Option<TokenStream> {
        layout::direct_path(self.program, item, outermost).map(|path| self.path(&path))
    }

    fn path(&self, FieldPath { owner, fields }: &FieldPath) -> TokenStream {
        let owner = self.type_of(*owner);
        let fields = fields.iter().map(|field| ident(&self.cx.names.fields[field.0]));
        quote!(#owner, #(#fields).*)
    }

    /// Where the item's first occurrence starts in `outermost`, or else in its record.
    pub fn offset_of(&self, item: ItemId, outermost: Option<ItemId>) -> Code {
        sum(self.offsets(item, outermost)).unwrap_or_else(|| integer(0))
    }

    fn offsets(&self, item: ItemId, outermost: Option<ItemId>) -> Vec<Code> {
        let paths = layout::offset_paths(self.program, item, outermost);
        paths.iter().map(|path| Code::atom(invocation("offset_of", self.path(path)))).collect()
    }

    /// The size of what `RENAMES first THRU last` covers.
    pub fn size_thru(&self, first: ItemId, last: ItemId) -> Code {
        let last_size = self.size_of(last, Bytes::Usize);
        if first == last {
            return last_size;
        }
        let end = Code::infix(self.offset_of(last, None), quote!(+), &last_size, Precedence::Sum);
        let less = |all, start: Code| Code::infix(all, quote!(-), &start, Precedence::Sum);
        self.offsets(first, None).into_iter().fold(end, less)
    }

    pub fn total_size(&self, items: &[ItemId]) -> Option<Code> {
        sum(items.iter().map(|&item| self.size_of(item, Bytes::Usize)))
    }

    pub fn greatest_record_size(&self, file: FileId, bytes: Bytes) -> Code {
        let limit = layout::greatest_size(self.program, self.cx.storage, file);
        extreme(&limit, quote!(max), |record| self.record_size(record, bytes))
    }

    pub fn least_record_size(&self, file: FileId, bytes: Bytes) -> Code {
        extreme(&layout::least_size(self.program, file), quote!(min), |record| {
            if !self.program[record].varies || self.program[record].occurs.is_some() {
                return self.record_size(record, bytes);
            }
            let least = |count| integer(self.program.least_count(record, count) as i64);
            let counts: Vec<Code> = self.program.counts_of(record).into_iter().map(least).collect();
            let length = self.length_with(record, &counts);
            if bytes == Bytes::I64 { length } else { cast(&length, quote!(usize)) }
        })
    }

    fn record_size(&self, record: ItemId, bytes: Bytes) -> Code {
        let one = self.size_of(record, bytes);
        match &self.program[record].occurs {
            Some(occurs) if occurs.max > 1 => {
                Code::infix(one, quote!(*), &integer(occurs.max as i64), Precedence::Product)
            }
            _ => one,
        }
    }

    /// `ADDRESS OF`, for an item in the run unit's memory.
    pub fn address(&mut self, reference: &Reference) -> Code {
        let program = self.program;
        let offset = sum(self.offsets(reference.item, None));
        let mut terms = Vec::from_iter(offset.map(|offset| cast(&offset, quote!(i64))));
        let mut tables: Vec<ItemId> = program.ancestry(reference.item).collect();
        tables.retain(|&item| program[item].occurs.is_some());
        for (subscript, &table) in reference.subscripts.iter().zip(tables.iter().rev()) {
            if subscript.as_written_integer() == Some(1) {
                continue;
            }
            let each = match program[table].varies {
                true => self.live_length(table),
                false => self.size_of(table, Bytes::I64),
            };
            terms.extend(self.count_before(subscript).map(|count| {
                match subscript.as_written_integer() {
                    Some(2) => each,
                    _ => Code::infix(each, quote!(*), &count, Precedence::Product),
                }
            }));
        }
        terms.extend(
            reference.modification.as_ref().and_then(|part| self.count_before(&part.start)),
        );
        let holder = self.cx.storage.holder(program.record_of(reference.item));
        let field = ident(&self.cx.names.fields[holder.0]);
        let spare: Vec<Code> =
            program.ancestry(reference.item).flat_map(|step| self.spare_before(step)).collect();
        let less = |all, spare: Code| Code::infix(all, quote!(-), &spare, Precedence::Sum);
        let offset = sum(terms).map(|offset| spare.into_iter().fold(offset, less)).into_iter();
        Code::atom(quote!(self.#field.address() #(.offset(#offset))*))
    }

    /// One less than a subscript or a position, unless that is known to be nothing.
    fn count_before(&mut self, position: &Expr) -> Option<Code> {
        match position.as_written_integer() {
            Some(1) => None,
            Some(known) => Some(integer(known - 1)),
            None => {
                Some(Code::infix(self.integer(position), quote!(-), &integer(1), Precedence::Sum))
            }
        }
    }
}

pub fn invocation(name: &str, arguments: TokenStream) -> TokenStream {
    let name = macro_name(name);
    quote!(#name(#arguments))
}

fn cast(value: &Code, to: TokenStream) -> Code {
    let value = value.at_least(Precedence::Prefix);
    Code { tokens: quote!(#value as #to), precedence: Precedence::Product }
}

pub fn sum(terms: impl IntoIterator<Item = Code>) -> Option<Code> {
    terms.into_iter().reduce(|all, term| Code::infix(all, quote!(+), &term, Precedence::Sum))
}

/// `a.max(b).max(c)`, or the same with `min`.
fn extreme(limit: &SizeLimit, method: TokenStream, of_record: impl Fn(ItemId) -> Code) -> Code {
    let stated = limit.stated.map(|stated| Code::atom(size(stated).into_token_stream()));
    let sizes = limit.records.iter().copied().map(of_record).chain(stated);
    sizes.reduce(|all, next| all.dot(quote!(#method(#next)))).unwrap_or_else(|| integer(0))
}
