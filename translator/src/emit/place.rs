//! The way to each item, and when taking it would offend the borrow checker.
//!
//! Reading never conflicts. A statement that stores borrows its target mutably, so an operand
//! that reaches into the same table, view or field is worked out first, into a variable.

use proc_macro2::{Delimiter, Group, TokenStream};
use quote::{ToTokens, TokenStreamExt, quote};

use super::code::{Form, ItemCode, affixed, called, ident, member};
use super::coder::Coder;
use crate::lower::area::{fits_stack, overlap};
use crate::lower::storage::Home;
use crate::program::uses::Uses;
use crate::program::*;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Borrow {
    Shared,
    Mutable,
}

/// One step of what a place borrows.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Borrowed {
    Unit,
    Memory,
    Item(ItemId),
}

/// How an operand stands to the target of its statement.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Conflict {
    None,
    /// It can be passed by value, but not lent.
    Lending,
    Reading,
}

/// Where a statement stores.
#[derive(Clone)]
pub struct Target<'a> {
    pub place: ItemCode,
    /// `None` where it is only characters: reference-modified, or of variable length.
    pub item: Option<ItemId>,
    pub is_group: bool,
    /// Its bytes are national characters.
    pub is_national: bool,
    pub word: &'a str,
    pub conflict: Conflict,
}

impl<'a> Coder<'a> {
    /// The item with its subscripts, at its full length.
    pub fn item_place(&mut self, item: ItemId, subscripts: &[Expr], borrow: Borrow) -> ItemCode {
        let reference = Reference { subscripts: subscripts.to_vec(), ..item.into() };
        match self.strays(&reference)
            && (borrow == Borrow::Mutable || fits_stack(&self.program[item]))
        {
            true => self.stray_place(&reference, borrow),
            false => self.checked_place(item, subscripts, borrow),
        }
    }

    /// The same, with each subscript held to its table.
    fn checked_place(&mut self, item: ItemId, subscripts: &[Expr], borrow: Borrow) -> ItemCode {
        if let Some((_, base)) =
            self.bases.iter().rfind(|(base, _)| *base == item && subscripts.is_empty())
        {
            return base.clone();
        }
        match subscripts.split_last() {
            Some((last, outer)) if self.program[item].occurs.is_some() => {
                let table = self.whole_place(item, outer, borrow);
                self.entry_place(table, item, last, borrow)
            }
            _ => self.whole_place(item, subscripts, borrow),
        }
    }

    pub fn entry_place(
        &mut self,
        table: ItemCode,
        item: ItemId,
        subscript: &Expr,
        borrow: Borrow,
    ) -> ItemCode {
        let is_first = subscript.as_written_integer() == Some(1);
        let subscript = self.subscript(subscript);
        if self.program[item].varies && !is_first {
            return self.spaced_entry(&table, item, &subscript, borrow);
        }
        let mut tokens = table.tokens;
        tokens.append(Group::new(Delimiter::Bracket, subscript.tokens));
        ItemCode::owned(tokens)
    }

    /// All the item's occurrences. `subscripts` are those of the tables around it.
    pub fn whole_place(&mut self, item: ItemId, subscripts: &[Expr], borrow: Borrow) -> ItemCode {
        match self.program[item].parent {
            Some(parent) => {
                let parent = self.checked_place(parent, subscripts, borrow);
                self.place_in(parent, item, borrow)
            }
            None => self.record_place(item, borrow),
        }
    }

    pub fn place_in(&mut self, group: ItemCode, item: ItemId, borrow: Borrow) -> ItemCode {
        match self.program[item].is_located {
            true => self.located_place(&group, item, borrow),
            false => self.child_place(group, item, borrow),
        }
    }

    /// Where the item lies in its group when every table is full.
    pub fn child_place(&self, parent: ItemCode, item: ItemId, borrow: Borrow) -> ItemCode {
        if self.program[item].overlay.is_some() {
            return self.view_place(parent, item, borrow);
        }
        let field = ident(&self.cx.names.fields[item.0]);
        ItemCode::owned(member(parent.tokens, field))
    }

    fn view_place(&self, parent: ItemCode, item: ItemId, borrow: Borrow) -> ItemCode {
        let name = &self.cx.names.fields[item.0];
        let view = if borrow == Borrow::Mutable { affixed("", name, "_mut") } else { ident(name) };
        ItemCode::reference(called(member(parent.tokens, view), TokenStream::new()))
    }

    fn record_place(&mut self, record: ItemId, borrow: Borrow) -> ItemCode {
        if let Home::Line(report) = self.cx.storage.home(record) {
            return self.field_place(*report, record);
        }
        let field = ident(&self.cx.names.fields[record.0]);
        match self.cx.storage.home(record) {
            Home::Field => ItemCode::owned(member(quote!(self), field)),
            Home::LargeField => ItemCode { tokens: quote!(self.#field), form: Form::Boxed },
            Home::Linkage if self.in_accessor => ItemCode::reference(quote!(self.#field)),
            Home::Linkage => {
                self.used.linkage = true;
                ItemCode::reference(quote!(linkage.#field))
            }
            Home::Memory(_) => {
                let unit = self.unit();
                ItemCode::owned(quote!(#unit.memory[self.#field]))
            }
            Home::Local | Home::Line(_) => ItemCode::owned(quote!(#field)),
            Home::ReturnCode => {
                let unit = self.unit();
                ItemCode::owned(quote!(#unit.return_code))
            }
            Home::View(holder) if self.cx.names.is_view_of(*holder, record) => {
                let holder = self.record_place(*holder, borrow);
                self.view_place(holder, record, borrow)
            }
            Home::View(holder) => {
                let holder = self.record_place(*holder, borrow);
                let view = if borrow == Borrow::Mutable { quote!(view_mut) } else { quote!(view) };
                let description = match self.program[record].kind {
                    Kind::Group => self.whole_type(record),
                    _ => ident(&self.cx.names.types[record.0]).into_token_stream(),
                };
                ItemCode::reference(quote!(#holder.#view::<#description>()))
            }
        }
    }

    /// The place of a reference, and whether it has become plain characters.
    pub fn place(&mut self, reference: &Reference, borrow: Borrow) -> (ItemCode, bool) {
        if self.strays(reference) {
            let reference = self.with_its_length(reference, borrow);
            return (self.stray_place(&reference, borrow), reference.modification.is_some());
        }
        let place = self.checked_place(reference.item, &reference.subscripts, borrow);
        let length = self.variable_length(reference.item);
        let part = match (reference.modification.as_deref(), length) {
            (None, None) => return (place, false),
            (None, Some(length)) => Modification { start: Expr::integer(1), length: Some(length) },
            (Some(part @ Modification { length: None, .. }), Some(length)) => {
                let live = Modification { start: Expr::integer(1), length: Some(length) };
                let live = self.modified(&place, &live, borrow);
                return (self.modified(&live, part, borrow), true);
            }
            (Some(part), _) => part.clone(),
        };
        (self.modified(&place, &part, borrow), true)
    }

    pub fn modified(&mut self, place: &ItemCode, part: &Modification, borrow: Borrow) -> ItemCode {
        if part.length.is_none() && part.start == Expr::integer(1) {
            let text = if borrow == Borrow::Shared { quote!(text) } else { quote!(text_mut) };
            return ItemCode::reference(quote!(#place.#text()));
        }
        let start = self.integer(&part.start);
        let length = part.length.as_ref().map(|length| self.integer(length));
        ItemCode::reference(match (length, borrow) {
            (Some(length), Borrow::Shared) => quote!(#place.part(#start, #length)),
            (Some(length), Borrow::Mutable) => quote!(#place.part_mut(#start, #length)),
            (None, Borrow::Shared) => quote!(#place.rest(#start)),
            (None, Borrow::Mutable) => quote!(#place.rest_mut(#start)),
        })
    }

    /// The length of a group that holds an `OCCURS DEPENDING` table. A record's own methods
    /// cannot see a count that lies outside it, and take the table whole.
    pub fn variable_length(&self, group: ItemId) -> Option<Expr> {
        let is_variable = !self.in_accessor && self.program[group].varies;
        is_variable.then_some(Expr::LiveLength(group))
    }

    /// Prepares to store into `reference` something that reads `operands`.
    pub fn target(&mut self, reference: &Reference, operands: &[&Expr]) -> Target<'a> {
        let conflict = operands.iter().map(|operand| self.conflict(reference, operand)).max();
        self.hold_address_parts(reference, |coder, part| {
            coder.conflict(reference, part) == Conflict::Reading
        });
        let (place, is_characters) = if self.holds_own_count(reference) {
            (self.item_place(reference.item, &reference.subscripts, Borrow::Mutable), false)
        } else {
            self.place(reference, Borrow::Mutable)
        };
        Target {
            place,
            item: (!is_characters).then_some(reference.item),
            is_group: self.program.shape_of(reference) == Shape::Group,
            is_national: self.program[reference.item].is_national(),
            word: self.word_of(reference.item),
            conflict: conflict.unwrap_or(Conflict::None),
        }
    }

    /// Prepares to store something that borrows the run unit.
    pub fn target_beside_unit(&mut self, reference: &Reference) -> Target<'a> {
        let is_in_unit = self.needs_unit(&Expr::Item(reference.clone()));
        let conflict = if is_in_unit { Conflict::Reading } else { Conflict::None };
        Target { conflict, ..self.target(reference, &[]) }
    }

    /// An item that is already found, as the target of something that reads nothing of it.
    pub fn target_at(&self, place: ItemCode, item: ItemId) -> Target<'a> {
        let is_group = self.program.shape_of(&item.into()) == Shape::Group;
        Target {
            place,
            item: Some(item),
            is_group,
            is_national: self.program[item].is_national(),
            word: self.word_of(item),
            conflict: Conflict::None,
        }
    }

    fn holds_own_count(&self, reference: &Reference) -> bool {
        reference.modification.is_none() && self.program.receives_whole(reference.item)
    }

    /// Works out, into variables, those subscripts and positions for which `needed` holds.
    pub fn hold_address_parts(
        &mut self,
        reference: &Reference,
        needed: impl Fn(&Self, &Expr) -> bool,
    ) {
        let positions = reference.modification.iter().flat_map(|part| part.operands());
        let has_length = reference.modification.as_ref().is_some_and(|part| part.length.is_some());
        let length = self
            .variable_length(reference.item)
            .filter(|_| !has_length && !self.holds_own_count(reference));
        let counts = self.program.placing_counts(reference);
        let counts: Vec<Expr> = counts.into_iter().map(Expr::item).collect();
        for part in reference.subscripts.iter().chain(positions).chain(&counts).chain(&length) {
            if needed(self, part) && !self.held.iter().any(|(held, _)| held == part) {
                let code = self.integer(part);
                let word =
                    if matches!(part, Expr::Item(_)) { self.word_for(part) } else { "position" };
                let name = self.bind(word, code);
                self.held.push((part.clone(), name));
            }
        }
    }

    pub fn conflict(&self, target: &Reference, operand: &Expr) -> Conflict {
        if !self.reaches(&self.borrowed_by(target.item), operand) {
            return Conflict::None;
        }
        // Rust lets the arguments of a method read its receiver, if that is a plain field.
        let path = self.cx.convention.areas.borrow_path(self.program, target.item);
        let is_plain = path.last() == Some(&target.item)
            && self.program[target.item].occurs.is_none()
            && self.program.fixed_size(target).is_some()
            && target.modification.is_none()
            && matches!(self.cx.storage.home(path[0]), Home::Field | Home::Linkage);
        if is_plain { Conflict::Lending } else { Conflict::Reading }
    }

    pub fn needs_unit(&self, operand: &Expr) -> bool {
        self.reaches(&[Borrowed::Unit], operand)
    }

    fn reaches(&self, path: &[Borrowed], operand: &Expr) -> bool {
        if self.held.iter().any(|(held, _)| held == operand) {
            return false;
        }
        let mut reaches = path[0] == Borrowed::Unit && calls_on_unit(operand);
        Uses::new(self.program, |each| {
            let is_local = self.counters.iter().any(|local| local.item == each.item);
            reaches |= !is_local && overlap(path, &self.borrowed_by(each.item));
        })
        .value(operand);
        reaches
    }

    fn borrowed_by(&self, item: ItemId) -> Vec<Borrowed> {
        let path = self.cx.convention.areas.borrow_path(self.program, item);
        match self.cx.storage.home(path[0]) {
            Home::Memory(_) => vec![Borrowed::Unit, Borrowed::Memory],
            Home::ReturnCode => vec![Borrowed::Unit, Borrowed::Item(item)],
            _ => path.into_iter().map(Borrowed::Item).collect(),
        }
    }
}

pub fn calls_on_unit(expr: &Expr) -> bool {
    matches!(expr, Expr::Function(call) if call.signature().needs_unit)
        || expr.parts().any(calls_on_unit)
}
