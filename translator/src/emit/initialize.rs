//! INITIALIZE and VALUE: setting a record field by field.
//!
//! A type's `Default` is spaces and zeros in every field, FILLER included.

use quote::quote;

use super::code::ItemCode;
use super::coder::Coder;
use super::place::{Borrow, Conflict, Target};
use super::text::literal_bytes;
use crate::lower::area::{fits_stack, is_large};
use crate::program::*;

/// What to put into each field.
#[derive(Clone, Copy)]
pub enum Fill<'a> {
    Defaults,
    /// The VALUE clauses, over the defaults.
    Values,
    /// A plain INITIALIZE, which passes over FILLER.
    Named,
    Phrases(&'a Initialize),
}

impl Fill<'_> {
    fn gives_value_to(self, kind: &Kind) -> bool {
        match self {
            Self::Values => true,
            Self::Defaults | Self::Named => false,
            Self::Phrases(statement) => {
                let is_named = |named| Some(named) == category(kind);
                statement.to_value && statement.valued_category.is_none_or(is_named)
            }
        }
    }
}

impl Coder<'_> {
    pub fn initialize(&mut self, statement: &Initialize) {
        let item = statement.target.item;
        if statement.target.modification.is_some() {
            let wanted = if self.program[item].is_national() {
                Category::National
            } else {
                Category::Alphanumeric
            };
            let mut phrases = statement.replacing.iter();
            let phrase = phrases.find(|(category, _)| *category == wanted);
            let spaces = statement.to_default.then(|| Expr::All(b" ".to_vec()));
            let Some(value) = phrase.map(|(_, value)| value).or(spaces.as_ref()) else { return };
            let target = self.target(&statement.target, &[value]);
            return self.store(value, &target);
        }
        // Nothing is worked out for a phrase that finds no item.
        let is_valued = |item: &Item| {
            item.value.is_some() && Fill::Phrases(statement).gives_value_to(&item.kind)
        };
        let finds = |wanted: Category| {
            self.reaches_item(statement, item, &|item| {
                category(&item.kind) == Some(wanted) && !is_valued(item)
            })
        };
        let phrases = statement.replacing.iter().filter(|(category, _)| finds(*category));
        let values: Vec<&Expr> = phrases.map(|(_, value)| value).collect();
        if values.is_empty()
            && !statement.to_default
            && !self.reaches_item(statement, item, &is_valued)
        {
            return;
        }
        let conflict = |coder: &Self, operand: &Expr| coder.conflict(&statement.target, operand);
        let is_apart = values.iter().all(|value| conflict(self, value) == Conflict::None);
        // A table of variable length is set whole, so only subscripts are read.
        self.hold_address_parts(&statement.target, |coder, part| {
            !matches!(part, Expr::LiveLength(_)) && conflict(coder, part) == Conflict::Reading
        });
        let place = self.item_place(item, &statement.target.subscripts, Borrow::Mutable);
        let fill = match statement {
            _ if statement.to_value || !statement.replacing.is_empty() => Fill::Phrases(statement),
            Initialize { with_filler: true, .. } => Fill::Defaults,
            _ => Fill::Named,
        };
        if is_apart {
            return self.fill_one(&place, item, fill);
        }
        // A value from inside the record is copied out before the record is borrowed.
        let depth = self.bases.len();
        let mut copied = statement.clone();
        for (_, value) in copied.replacing.iter_mut().filter(|phrase| values.contains(&&phrase.1)) {
            let word = self.word_for(value);
            let Expr::Item(reference) = value else { continue };
            // A copy stands for every occurrence of its item, so only one can have it.
            let is_other = |other: &&Expr| matches!(other, Expr::Item(other) if other.item == reference.item && other.subscripts != reference.subscripts);
            if !values.iter().any(is_other) {
                let subscripts = std::mem::take(&mut reference.subscripts);
                let copy = self.item_place(reference.item, &subscripts, Borrow::Shared).value();
                let name = self.bind(word, copy);
                self.bases.push((reference.item, ItemCode::owned(quote!(#name))));
            }
        }
        self.fill_one(&place, item, Fill::Phrases(&copied));
        self.bases.truncate(depth);
    }

    /// Whether the statement comes to an item that `is_wanted`, at or below `item`.
    fn reaches_item(
        &self,
        statement: &Initialize,
        item: ItemId,
        is_wanted: &dyn Fn(&Item) -> bool,
    ) -> bool {
        let mut fields = self
            .program
            .fields(item)
            .filter(|&field| statement.with_filler || !self.is_filler(field));
        is_wanted(&self.program[item])
            || fields.any(|field| self.reaches_item(statement, field, is_wanted))
    }

    /// Fills every occurrence of the item.
    pub fn fill_whole(&mut self, place: &ItemCode, item: ItemId, fill: Fill) {
        if self.program[item].occurs.is_none() {
            return self.fill_one(place, item, fill);
        }
        if self.is_defaulted(item, fill) && !is_large(&self.program[item]) {
            let place = place.value();
            return self.say(quote!(#place = Table::default()));
        }
        self.scoped(|coder| {
            let each = coder.variable(coder.word_of(item));
            let body = coder
                .block(|coder| coder.fill_one(&ItemCode::reference(quote!(#each)), item, fill));
            if !body.is_empty() {
                coder.out.extend(quote!(for #each in #place.iter_mut() { #body }));
            }
        });
    }

    pub fn fill_one(&mut self, place: &ItemCode, item: ItemId, fill: Fill) {
        let description = &self.program[item];
        let is_shared = self.cx.names.shared.contains_key(&item) && !self.in_copybook;
        match (fill, &description.value) {
            (Fill::Values, _) if is_shared => {
                if self.has_values(item) {
                    self.say(quote!(#place.set_values()));
                }
            }
            (Fill::Values, Some(value))
                if self.is_default(item, value) && !self.is_under_value(item) => {}
            (_, Some(value)) if fill.gives_value_to(&description.kind) => {
                self.store_value(value, place, item);
                self.fill_fields(place, item, Fill::Values);
            }
            _ if description.kind != Kind::Group => self.fill_elementary(place, item, fill),
            _ if self.is_defaulted(item, fill) && fits_stack(description) => {
                let (place, record) = (place.value(), self.type_path(item));
                self.say(quote!(#place = #record::default()));
            }
            (Fill::Named, _) if self.has_filler(item) => self.say(quote!(#place.initialize())),
            _ => self.fill_fields(place, item, fill),
        }
    }

    pub fn fill_fields(&mut self, place: &ItemCode, group: ItemId, fill: Fill) {
        let skips_filler =
            matches!(fill, Fill::Named | Fill::Phrases(Initialize { with_filler: false, .. }));
        for field in self.program.fields(group) {
            if !(skips_filler && self.is_filler(field)) {
                self.fill_whole(
                    &self.child_place(place.clone(), field, Borrow::Mutable),
                    field,
                    fill,
                );
            }
        }
    }

    fn fill_elementary(&mut self, place: &ItemCode, item: ItemId, fill: Fill) {
        let kind = &self.program[item].kind;
        let default = || match kind {
            Kind::Text { .. } | Kind::National { .. } | Kind::EditedText { .. } => {
                Expr::All(b" ".to_vec())
            }
            Kind::Pointer => Expr::Null,
            _ => Expr::Zero,
        };
        let value = match fill {
            Fill::Values => None,
            Fill::Defaults | Fill::Named => Some(default()),
            Fill::Phrases(statement) => {
                let replacement =
                    statement.replacing.iter().find(|(each, _)| Some(*each) == category(kind));
                replacement.map(|(_, value)| value.clone()).or(statement.to_default.then(default))
            }
        };
        if let Some(value) = value {
            self.scoped(|coder| coder.store(&value, &coder.target_at(place.clone(), item)));
        }
    }

    /// A VALUE clause neither edits nor justifies characters.
    pub fn store_value(&mut self, value: &Expr, place: &ItemCode, item: ItemId) {
        let target = self.target_at(place.clone(), item);
        match (&self.program[item].kind, value) {
            (Kind::Text { .. } | Kind::EditedText { .. }, _)
            | (Kind::Edited { .. }, Expr::Text(_) | Expr::All(_)) => {
                self.store_bytes(value, &target);
            }
            (Kind::National { justified: true }, _) => {
                self.store(value, &Target { item: None, ..target })
            }
            _ => self.store(value, &target),
        }
    }

    fn is_default(&self, item: ItemId, value: &Expr) -> bool {
        match self.program[item].kind {
            Kind::Text { .. } | Kind::National { .. } => {
                literal_bytes(value).is_some_and(|text| text.iter().all(|&each| each == b' '))
            }
            Kind::Group | Kind::EditedText { .. } => false,
            _ => matches!(
                value,
                Expr::Zero | Expr::Null | Expr::Number(NumberLiteral { units: 0, .. })
            ),
        }
    }

    fn is_under_value(&self, item: ItemId) -> bool {
        self.program.ancestry(item).skip(1).any(|group| self.program[group].value.is_some())
    }

    pub fn has_values(&self, item: ItemId) -> bool {
        self.program[item].value.as_ref().is_some_and(|value| !self.is_default(item, value))
            || self.program.fields(item).any(|field| self.has_values(field))
    }

    fn is_filler(&self, item: ItemId) -> bool {
        self.program[item].name.is_none() && self.program[item].kind != Kind::Group
    }

    /// Whether the group has FILLER, and so an `initialize` method that passes over it.
    pub fn has_filler(&self, group: ItemId) -> bool {
        self.program.fields(group).any(|field| {
            self.is_filler(field) || self.program.overhang(field) > 0 || self.has_filler(field)
        })
    }

    fn is_defaulted(&self, item: ItemId, fill: Fill) -> bool {
        matches!(fill, Fill::Defaults) || matches!(fill, Fill::Named) && !self.has_filler(item)
    }
}

fn category(kind: &Kind) -> Option<Category> {
    Some(match kind {
        Kind::Text { alphabetic: true, .. } => Category::Alphabetic,
        Kind::Text { .. } => Category::Alphanumeric,
        Kind::National { .. } => Category::National,
        Kind::EditedText { .. } => Category::AlphanumericEdited,
        Kind::Numeric(_) | Kind::Float | Kind::Double => Category::Numeric,
        Kind::Edited { .. } => Category::NumericEdited,
        Kind::Group | Kind::Index | Kind::Pointer => return None,
    })
}
