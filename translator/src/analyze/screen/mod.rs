//! The SCREEN SECTION.
//!
//! Each level 01 screen gets a record, with a field for each entry that shows or takes data. So a
//! DISPLAY is the MOVEs that *fill* those fields and then one call, and an ACCEPT is the same with
//! the MOVEs that *take* the entered data after it.

mod clause;
mod entry;
mod statement;
mod transfer;

use hashbrown::HashMap;

use super::Analyzer;
use super::category::Nature;
use super::data::new_item;
use crate::diagnostic::Diagnostic;
use crate::program::uses::{Use, Uses, Way};
use crate::program::*;
use crate::syntax::{self, Identifier, Name, SpecialName};

#[derive(Default)]
pub struct Screens {
    /// The entries that statements name.
    named: HashMap<String, Vec<Named>>,
    /// The items behind named entries: the record of a screen, and the field of an entry that has a
    /// PICTURE. Each has the names of the entries around it.
    items: HashMap<String, Vec<(ItemId, Vec<String>)>>,
    /// CRT STATUS and COB-CRT-STATUS.
    statuses: Vec<ItemId>,
    cursor: Option<ItemId>,
    /// The counter for each level of OCCURS.
    counters: Vec<ItemId>,
}

impl Screens {
    pub fn has_entry(&self, name: &Name) -> bool {
        self.named.contains_key(&name.text)
    }

    /// The one record or field that `wanted` means.
    fn item(&self, wanted: &Identifier) -> Option<ItemId> {
        let mut found = self.items.get(&wanted.name.text)?.iter().filter(|(_, around)| {
            let mut around = around.iter();
            wanted.qualifiers.iter().all(|qualifier| around.any(|name| *name == qualifier.text))
        });
        found.next().filter(|_| found.next().is_none()).map(|&(item, _)| item)
    }

    fn declare(&mut self, name: &Name, item: ItemId, around: &[String]) {
        self.items.entry(name.text.clone()).or_default().push((item, around.to_vec()));
    }
}

#[derive(Clone)]
struct Named {
    screen: ScreenId,
    part: Option<usize>,
    /// The names of the entries around it, innermost first.
    around: Vec<String>,
    fill: transfer::Transfers,
    take: transfer::Transfers,
}

/// The register that takes the key that ended an ACCEPT.
const KEY_REGISTER: &str = "COB-CRT-STATUS";

impl Analyzer<'_> {
    /// It adds paragraphs, so it comes just before the program's first.
    pub(super) fn screen_section(&mut self) {
        self.screen_names();
        for description in descriptions(&self.syntax.data.screens) {
            let data = &description[0].data;
            match &data.name {
                _ if data.level == 78 => self.declare_constant(data),
                Some(name) if data.level == 1 => _ = self.screen(name, description),
                _ => self.error(
                    data.span,
                    "a screen starts with a named entry of level 01",
                    "add one",
                ),
            }
        }
    }

    /// The field that `wanted` names. A screen's record lacks its VALUE items, so it is no data item.
    pub(super) fn screen_field(&self, wanted: &Identifier) -> Option<ItemId> {
        self.screens.item(wanted).filter(|&item| self.program[item].parent.is_some())
    }

    /// The fields of the screen that INITIALIZE names, if it names one.
    pub(super) fn initialized_screen(&mut self, wanted: &Identifier) -> Option<Reference> {
        let record =
            self.screens.item(wanted).filter(|&item| self.program[item].parent.is_none())?;
        self.lookup(wanted).is_empty().then(|| record.into())
    }

    fn screen(&mut self, name: &Name, description: &[syntax::ScreenEntry]) -> Option<()> {
        let section = DataSection::Screen;
        let record =
            self.add_record(new_item(Some(name.text.clone()), name.span, section, Kind::Group, 0));
        self.program.items[record.0].comments = description[0].data.comments.clone();
        if description.len() > 1 {
            self.screens.declare(name, record, &[]);
        }
        let screen = ScreenId(self.program.screens.len());
        let mut parts = Vec::new();
        let place = entry::Surroundings::new(screen, record);
        let described = self.screen_entry(description, &place, &mut parts);
        let entry = described.map_or_else(|| entry::empty(name.span), |it| it.entry);
        self.program.screens.push(Screen {
            record,
            entry: ScreenEntry { comments: Vec::new(), ..entry },
            parts,
        });
        Some(())
    }

    /// CURSOR and CRT STATUS.
    fn screen_names(&mut self) {
        for special in &self.syntax.configuration.special_names {
            match special {
                SpecialName::Cursor(name) => {
                    let fits =
                        |item: &Item, is_characters| is_characters && matches!(item.size, 4 | 6);
                    self.screens.cursor =
                        self.special_item(name, "CURSOR", "PIC 9(4) or PIC 9(6)", fits);
                }
                SpecialName::CrtStatus(name) => {
                    let fits = |item: &Item, is_characters| match item.kind {
                        Kind::Numeric(numeric) => numeric.digits >= 4,
                        _ => is_characters && item.size >= 3,
                    };
                    let status =
                        self.special_item(name, "CRT STATUS", "PIC 9(4) or PIC X(3)", fits);
                    self.screens.statuses.extend(status);
                }
                _ => {}
            }
        }
        let register = Name { text: KEY_REGISTER.to_owned(), span: self.program.span };
        let tokens = &self.input.source.tokens[self.syntax.procedure.tokens.clone()];
        let is_used = tokens.iter().any(|token| matches!(token.word(), KEY_REGISTER | "ESCAPE"));
        if is_used && self.lookup(&register.clone().into()).is_empty() {
            let digits = Numeric {
                usage: Usage::Display(Sign::Trailing),
                digits: 4,
                scale: 0,
                signed: false,
            };
            let (section, kind) = (DataSection::WorkingStorage, Kind::Numeric(digits));
            let item =
                self.add_record(new_item(Some(register.text), register.span, section, kind, 4));
            self.descriptions.registers.insert(KEY_REGISTER.to_owned(), item);
            self.screens.statuses.push(item);
        }
    }

    fn special_item(
        &mut self,
        name: &Identifier,
        clause: &str,
        pictures: &str,
        fits: impl Fn(&Item, bool) -> bool,
    ) -> Option<ItemId> {
        let item = self.item(name)?;
        let value = Expr::item(item);
        let is_fit = fits(&self.program[item], self.is_characters(&value))
            && self.dimensions(item).is_empty()
            && self.nature(&value) != Nature::Fraction;
        let (message, help) = (
            format!("{} cannot be the {clause} item", name.name),
            format!("declare it {pictures}"),
        );
        self.require(is_fit, name.span, &message, &help)?;
        Some(item)
    }
}

/// A field lies in its screen's struct, which no address or other program can reach.
pub fn check_fields(programs: &[Program]) -> Vec<Diagnostic> {
    let mut diagnostics = Vec::new();
    for program in programs.iter().filter(|program| !program.screens.is_empty()) {
        let is_field = |item: ItemId| program[item].section == DataSection::Screen;
        program.each_statement(|statement| {
            let mut is_lent = false;
            let note = |usage: Use| is_lent |= usage.way == Way::Address && is_field(usage.item);
            Uses::new(program, note).statement(statement);
            if let StatementKind::Action(Action::Call(call), _) = &statement.kind {
                is_lent |= call.arguments.iter().any(|argument| {
                    matches!(argument, Argument::Reference(field) if is_field(field.item))
                });
            }
            if is_lent {
                diagnostics.push(Diagnostic::error(
                    statement.span,
                    "a screen item has no address, and cannot be passed BY REFERENCE",
                    "pass it BY CONTENT, or use the item that it names in FROM, TO or USING",
                ));
            }
        });
    }
    diagnostics
}

/// Each entry with those under it.
fn descriptions(
    mut entries: &[syntax::ScreenEntry],
) -> impl Iterator<Item = &[syntax::ScreenEntry]> {
    std::iter::from_fn(move || {
        let level = entries.first()?.data.level;
        let under = entries[1..].iter().take_while(|entry| entry.data.level > level).count();
        let first;
        (first, entries) = entries.split_at(under + 1);
        Some(first)
    })
}
