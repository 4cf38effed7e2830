//! Where each record lives, and which numeric items need no bytes.
//!
//! An item is *seen* if some statement could tell how its value is stored: through a group,
//! a REDEFINES, reference modification, a file, a CALL or an address. A numeric item that is not
//! seen is held as a native integer.
//!
//! One more thing shows bytes. A MOVE between items of the same description copies invalid data,
//! such as spaces, unchanged. So an item that can both receive such bytes and pass them on keeps
//! its COBOL form, even though it is never seen directly.

use hashbrown::HashSet;

use super::area::is_large;
use super::linkage::{Convention, Passing};
use crate::program::uses::{Use, Uses, Way};
use crate::program::*;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Home {
    /// A field of the program's struct.
    Field,
    /// The same, on the heap.
    LargeField,
    /// A parameter that the caller lends.
    Linkage,
    /// In the run unit's memory; the program's struct holds its address.
    Memory(Origin),
    /// Another description of this record's storage.
    View(ItemId),
    ReturnCode,
    /// A variable of a report's method.
    Local,
    /// On the line that a report is filling.
    Line(ReportId),
}

/// Where a record in the run unit's memory gets its address.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    /// From a CALL, `SET ADDRESS OF` or ALLOCATE.
    Given,
    /// From its name: EXTERNAL, or GLOBAL in a nested program.
    Named(String),
    /// From its name, and this program gives it its initial value.
    Owned(String),
    /// LOCAL-STORAGE whose address is taken: it lasts for one call.
    Local,
}

pub struct Storage {
    homes: Vec<Home>,
    native: Vec<bool>,
    /// A native item, or a group that holds one.
    byteless: Vec<bool>,
    written: Vec<bool>,
}

impl Storage {
    pub fn plan(program: &Program, convention: &Convention) -> Self {
        let homes = homes(program, convention);
        let mut exposure = Exposure::new(program);
        for &record in &program.records {
            let is_shared_type =
                program[record].copybook.is_some() && program[record].kind == Kind::Group;
            let is_lent_out =
                matches!(program[record].section, DataSection::File(_) | DataSection::Screen);
            if is_shared_type
                || program.is_copybook
                || is_lent_out
                || program[record].is_unfenced
                || program.has_moving_parts(record)
                || !matches!(homes[record.0], Home::Field | Home::LargeField)
            {
                exposure.see(record);
            }
        }
        for report in &program.reports {
            report.locals.iter().chain(report.fields.keys()).for_each(|&item| exposure.see(item));
        }
        // A record that lies in a longer redefinition of it gets its first contents through a view.
        for &record in &program.records {
            let is_filled = program[record].overlay.is_none()
                && !matches!(program[record].section, DataSection::File(_));
            exposure.written[record.0] |= is_filled && matches!(homes[record.0], Home::View(_));
        }
        exposure.note_descriptions();
        program.each_statement(|statement| exposure.note_statement(statement));
        let native = exposure.natives();
        let mut byteless = vec![false; native.len()];
        for item in (0..native.len()).filter(|&item| native[item]) {
            program.ancestry(ItemId(item)).for_each(|holder| byteless[holder.0] = true);
        }
        Self { homes, native, byteless, written: exposure.written }
    }

    pub fn home(&self, record: ItemId) -> &Home {
        &self.homes[record.0]
    }

    /// The record that has the storage which `record` describes.
    pub fn holder(&self, record: ItemId) -> ItemId {
        match self.homes[record.0] {
            Home::View(holder) => holder,
            _ => record,
        }
    }

    pub fn is_native(&self, item: ItemId) -> bool {
        self.native[item.0]
    }

    pub fn has_bytes(&self, item: ItemId) -> bool {
        !self.byteless[item.0]
    }

    /// Whether a statement stores into the item or into one below it.
    pub fn is_written(&self, item: ItemId) -> bool {
        self.written[item.0]
    }
}

fn homes(program: &Program, convention: &Convention) -> Vec<Home> {
    let mut homes = vec![Home::Field; program.items.len()];
    for &record in &program.records {
        let holder = convention.areas.holder(program, record);
        homes[record.0] = match area_home(program, program.area_of(record), convention) {
            _ if holder != record => Home::View(holder),
            Home::Field if is_large(&program[record]) => Home::LargeField,
            home => home,
        };
    }
    for (id, report) in program.reports.iter().enumerate() {
        report.locals.iter().for_each(|local| homes[local.0] = Home::Local);
        report.fields.keys().for_each(|field| homes[field.0] = Home::Line(ReportId(id)));
    }
    homes
}

fn area_home(program: &Program, area: ItemId, convention: &Convention) -> Home {
    let record = &program[area];
    let own_key = || {
        let name = record.name.clone().unwrap_or_else(|| format!("FILLER {}", area.0));
        Home::Memory(Origin::Owned(format!("{name} OF {}", program.name)))
    };
    let is_addressed = convention.addressed.contains(&area);
    match (&record.sharing, record.section) {
        (Some(Sharing { key, is_owner: true }), _) => Home::Memory(Origin::Owned(key.clone())),
        (Some(Sharing { key, .. }), _) => Home::Memory(Origin::Named(key.clone())),
        (_, DataSection::ReturnCode) => Home::ReturnCode,
        (_, DataSection::Index | DataSection::Report | DataSection::Screen) => Home::Field,
        (_, DataSection::Linkage) if !program.is_private_linkage(area) => {
            let is_parameter = program.parameters().any(|parameter| parameter.item == area);
            match convention.passing {
                Passing::Borrowed if is_parameter => Home::Linkage,
                _ => Home::Memory(Origin::Given),
            }
        }
        (_, DataSection::Based) => Home::Memory(Origin::Given),
        (_, DataSection::LocalStorage | DataSection::Linkage) if is_addressed => {
            Home::Memory(Origin::Local)
        }
        (_, DataSection::LocalStorage | DataSection::Linkage) => Home::Field,
        // Each call of a recursive program has a struct of its own, yet they share this storage.
        _ if is_addressed || program.is_recursive => own_key(),
        _ => Home::Field,
    }
}

/// What the program can tell about each item's bytes.
struct Exposure<'p> {
    program: &'p Program,
    seen: Vec<bool>,
    /// Its characters are displayed, compared or moved to text.
    shown: Vec<bool>,
    written: Vec<bool>,
    /// Moves from one item to another of the same description.
    copies: Vec<(ItemId, ItemId)>,
    /// Targets of a move that may leave a negative zero, and the sources of any move.
    negative_zeros: HashSet<ItemId>,
    senders: HashSet<ItemId>,
}

impl<'p> Exposure<'p> {
    fn new(program: &'p Program) -> Self {
        let flags = vec![false; program.items.len()];
        Self {
            program,
            seen: flags.clone(),
            shown: flags.clone(),
            written: flags,
            copies: Vec::new(),
            negative_zeros: HashSet::new(),
            senders: HashSet::new(),
        }
    }

    fn see(&mut self, item: ItemId) {
        if !self.seen[item.0] {
            self.program.subtree(item).for_each(|below| self.seen[below.0] = true);
        }
    }

    fn note(&mut self, Use { item, way, writes }: Use) {
        match way {
            Way::Value => {}
            Way::Characters => self.shown[item.0] = true,
            Way::Bytes | Way::Address => self.see(item),
        }
        if writes {
            self.program.ancestry(item).for_each(|holder| self.written[holder.0] = true);
        }
    }

    fn note_descriptions(&mut self) {
        let program = self.program;
        for (id, item) in program.items.iter().enumerate() {
            let id = ItemId(id);
            match item.overlay {
                Some(Overlay::Redefines(first)) => {
                    [id, first].into_iter().for_each(|i| self.see(i))
                }
                Some(Overlay::Renames) => self.see(program.record_of(id)),
                None => {}
            }
            let is_raw = |value: &Expr| {
                item.kind == Kind::Group || matches!(value, Expr::All(_) | Expr::Text(_))
            };
            let condition_values = item.conditions.iter().flat_map(|&name| {
                let values = program[name].values.iter().map(|(value, _)| value);
                values.chain(&program[name].when_false)
            });
            if item.value.iter().chain(condition_values).any(is_raw) {
                self.see(id);
            }
        }
        for entry in &program.entries {
            entry.returning.into_iter().for_each(|item| self.see(item));
        }
    }

    fn note_statement(&mut self, statement: &Statement) {
        let program = self.program;
        Uses::new(program, |each| self.note(each)).statement(statement);
        let StatementKind::Action(Action::Move { source: Expr::Item(source), targets }, _) =
            &statement.kind
        else {
            return;
        };
        let Some(from) = program.numeric(source) else { return };
        self.senders.insert(source.item);
        for target in targets {
            match program.numeric(target) {
                Some(to) if to == from && to.usage != Usage::Binary => {
                    self.copies.push((source.item, target.item));
                }
                Some(to) if to.may_get_negative_zero(from) => {
                    self.negative_zeros.insert(target.item);
                }
                _ => {}
            }
        }
    }

    fn natives(&self) -> Vec<bool> {
        let count = self.seen.len();
        let (mut forward, mut backward) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        for &(source, target) in &self.copies {
            forward[source.0].push(target.0);
            backward[target.0].push(source.0);
        }
        let has_odd_bytes = |item| self.seen[item] || self.negative_zeros.contains(&ItemId(item));
        let is_visible = |item| self.seen[item] || self.shown[item];
        let receives = super::graph::reachable(&forward, (0..count).filter(|&i| has_odd_bytes(i)));
        let reveals = super::graph::reachable(&backward, (0..count).filter(|&i| is_visible(i)));
        (0..count)
            .map(|item| {
                let fits = matches!(self.program.items[item].kind, Kind::Numeric(Numeric {
                    usage: Usage::Display(_) | Usage::Packed | Usage::Comp6 | Usage::Binary,
                    digits,
                    ..
                }) if digits <= 18);
                // DISPLAY puts this sign last, and a native item's first.
                let shows_sign_last = matches!(
                    self.program.items[item].kind,
                    Kind::Numeric(Numeric { usage: Usage::Display(Sign::TrailingSeparate), .. })
                );
                let id = ItemId(item);
                let sends_sign = self.negative_zeros.contains(&id) && self.senders.contains(&id);
                fits && !(self.seen[item]
                    || shows_sign_last
                    || sends_sign
                    || receives[item] && reveals[item])
            })
            .collect()
    }
}
