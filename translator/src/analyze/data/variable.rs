//! The rules for `OCCURS DEPENDING` tables that other items follow, and for `OCCURS UNBOUNDED`.

use super::MAX_RECORD_SIZE;
use crate::analyze::Analyzer;
use crate::analyze::names::Symbol;
use crate::options::Dialect;
use crate::program::{DataSection, ItemId, Kind, Overlay};
use crate::source::Span;
use crate::syntax::{self, DataEntry};

/// The bytes that an UNBOUNDED table may have in a data file's record.
const ROOM_IN_FILE: usize = 64 << 10;

impl Analyzer<'_> {
    /// Notes whether the latest part of `group` moves, and whether it makes the group vary.
    pub(super) fn note_variation(&mut self, group: ItemId, part: ItemId) {
        if let Some(Overlay::Redefines(first)) = self.program[part].overlay {
            self.program.items[part.0].is_located = self.program[first].is_located;
            return;
        }
        self.program.items[part.0].is_located = self.program[group].varies;
        self.program.items[group.0].varies |=
            self.program[part].varies || self.descriptions.variable_tables.contains(&part);
    }

    pub(super) fn check_moving_items(&mut self) {
        for item in (0..self.program.items.len()).map(ItemId) {
            self.check_count(item);
        }
        for record in self.program.records.clone() {
            if !self.program.has_moving_parts(record) {
                continue;
            }
            if self.program.dialect != Dialect::Ibm {
                let message = "items of this record move as its OCCURS DEPENDING counts change";
                let help =
                    "that is IBM's rule; GnuCOBOL and Micro Focus follow it only with ODOSLIDE";
                self.warn(self.program[record].span, message, help);
            }
            self.check_moving_values(record);
        }
    }

    /// A count must be found without knowing its own value.
    fn check_count(&mut self, table: ItemId) -> Option<()> {
        let (program, count) = (&self.program, self.program.count_of(table)?);
        let is_near = program.record_of(count) == program.record_of(table);
        let is_before = is_near && program[count].offset < program[table].offset;
        let is_viewed = program
            .ancestry(count)
            .any(|step| program[step].parent.is_some() && program[step].overlay.is_some());
        let is_sound = match program.moves(count) {
            _ if is_before && self.input.options.is_lenient => true,
            true => is_before && !is_viewed,
            false => is_before || !is_near || !program.is_followed(table),
        };
        if !is_sound {
            let message = "the place of this table's DEPENDING ON item is not settled before it";
            self.error(self.program[table].span, message, "put that item before every such table");
            self.program.items[table.0].occurs.as_mut()?.depending_on = None;
        }
        Some(())
    }

    /// A copybook of data may keep a count as text, or in each entry of a table around this one.
    pub(super) fn takes_odd_count(&mut self, table: ItemId, count: ItemId, span: Span) -> bool {
        let around = self.dimensions(count);
        let is_text = matches!(self.program[count].kind, Kind::Text { .. });
        let is_taken = self.input.options.is_lenient
            && (is_text
                || !around.is_empty() && matches!(self.program[count].kind, Kind::Numeric(_)))
            && self.dimensions(table).starts_with(&around)
            && self.program[count].offset < self.program[table].offset;
        if is_taken {
            let what = if is_text { "text" } else { "in a table" };
            let message = format!("this count is {what}, and is read anew for each table");
            self.warn(span, message, "a compiler would refuse this; check the layout");
        }
        is_taken
    }

    fn check_moving_values(&mut self, record: ItemId) {
        let program = &self.program;
        let has_value = |&item: &ItemId| program[item].value.is_some() && program.may_move(item);
        let valued = program.subtree(record).find(has_value);
        if let Some(item) = valued.filter(|_| program[record].section != DataSection::Linkage) {
            let message = "this VALUE goes where the item lies when every table is full";
            self.warn(self.program[item].span, message, "set the counts, and then MOVE the value");
        }
    }

    pub(super) fn says_unbounded(&mut self, written: &syntax::Occurs) -> bool {
        let word = written.max.as_identifier();
        word.is_some_and(|word| word.name.text == "UNBOUNDED" && self.lookup(word).is_empty())
    }

    /// What stands for UNBOUNDED until the size of an entry is known.
    pub(super) fn provisional_bound(
        &mut self,
        table: ItemId,
        written: &syntax::Occurs,
        min: Option<usize>,
    ) -> Option<usize> {
        let span = written.max.span;
        let is_lent = self.input.options.is_lenient
            || matches!(self.program[table].section, DataSection::Linkage | DataSection::Based);
        let message = "UNBOUNDED needs DEPENDING ON, and a LINKAGE or BASED record";
        let help = "give the table a greatest number of occurrences";
        self.require(is_lent && written.depending_on.is_some(), span, message, help)?;
        let is_nested = self.program.ancestry(table).any(|outer| self.program[outer].is_unbounded);
        self.require(!is_nested, span, "an UNBOUNDED table cannot hold another", help)?;
        self.program.items[table.0].is_unbounded = true;
        Some(min.unwrap_or(0).max(2))
    }

    /// Gives an UNBOUNDED table all that its count can say, within half the room that is left.
    pub(super) fn bound_table(&mut self, table: ItemId, entry: &DataEntry) -> Option<()> {
        let written = entry.occurs.as_ref().filter(|_| self.program[table].is_unbounded)?;
        let countable = match self.lookup(written.depending_on.as_ref()?)[..] {
            [Symbol::Item(count)] => match self.program[count].kind {
                Kind::Numeric(count) if !count.is_limited_by_bytes() && count.digits < 9 => {
                    10_usize.pow(count.digits.into()) - 1
                }
                _ => usize::MAX,
            },
            _ => usize::MAX,
        };
        let program = &self.program;
        let outer =
            program.ancestry(table).skip(1).filter_map(|group| program[group].occurs.as_ref());
        let each = outer.fold(program[table].size, |each, occurs| each.saturating_mul(occurs.max));
        let room = match self.input.options.is_lenient {
            true => ROOM_IN_FILE,
            false => MAX_RECORD_SIZE.saturating_sub(program[table].offset) / 2,
        };
        let occurs = self.program.items[table.0].occurs.as_mut()?;
        occurs.max = occurs.max.max(countable.min(room / each.max(1)));
        Some(())
    }
}
