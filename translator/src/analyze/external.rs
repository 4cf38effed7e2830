//! The rules of EXTERNAL. HP COBOL enforces more of them than the other dialects do.

use hashbrown::HashMap;

use super::Analyzer;
use crate::diagnostic::Diagnostic;
use crate::options::Dialect;
use crate::program::*;
use crate::source::Span;
use crate::syntax::DataEntry;

impl Analyzer<'_> {
    pub(super) fn make_external(&mut self, record: ItemId, entry: &DataEntry) {
        let item = &mut self.program.items[record.0];
        let name = entry.external_name.as_ref().or(entry.name.as_ref());
        let is_allowed = item.section == DataSection::WorkingStorage && item.overlay.is_none();
        let Some(name) = name.filter(|_| is_allowed) else {
            let message = "EXTERNAL needs a named record in WORKING-STORAGE, without REDEFINES";
            return self.error(entry.span, message, "remove the clause");
        };
        item.sharing = Some(Sharing { key: name.text.clone(), is_owner: false });
        self.check_nesting(&name.text, name.span);
        for item in (record.0..self.program.items.len()).map(ItemId) {
            let (span, help) =
                (self.program[item].span, "MOVE the value to it in the first program that runs");
            match (self.program.items[item.0].value.take(), self.is_hp()) {
                (Some(_), true) => self.error(span, "an EXTERNAL record cannot have a VALUE", help),
                (Some(_), false) => {
                    self.warn(span, "a VALUE in an EXTERNAL record has no effect", help)
                }
                (None, true)
                    if matches!(self.program[item].overlay, Some(Overlay::Redefines(_))) =>
                {
                    let message = "REDEFINES cannot stand inside an EXTERNAL record";
                    self.error(span, message, "redefine the whole record, with a level 01 entry");
                }
                (None, _) => {}
            }
        }
    }

    /// A program and one that it contains cannot both declare an external name.
    pub(super) fn check_nesting(&mut self, key: &str, span: Span) {
        let is_it = |sharing: &Option<Sharing>| sharing.as_ref().is_some_and(|it| it.key == key);
        let declares = |program: &Program| {
            program.records.iter().any(|&record| is_it(&program[record].sharing))
                || program.files.iter().any(|file| is_it(&file.sharing))
        };
        if self.is_hp() && self.outer.iter().any(|outer| declares(&outer.program)) {
            let message = "the program around this one has an EXTERNAL entry of the same name";
            self.error(span, message, "remove this one, and make that one GLOBAL too");
        }
    }

    pub(super) fn check_external_redefinition(&mut self, record: ItemId, redefined: ItemId) {
        let is_longer = self.extent(record) > self.extent(redefined);
        if self.is_hp() && is_longer && self.program[redefined].sharing.is_some() {
            let message = "this record is longer than the EXTERNAL one that it redefines";
            self.error(self.program[record].span, message, "pad the EXTERNAL record with FILLER");
        }
    }

    /// An item that the description of an external file names.
    pub(super) fn check_external_item(
        &mut self,
        file: FileId,
        item: ItemId,
        clause: &str,
        span: Span,
    ) {
        let is_external = self.program[self.program.area_of(item)].sharing.is_some();
        if self.is_hp() && self.program[file].sharing.is_some() && !is_external {
            let message = format!("the {clause} item of an EXTERNAL file must be EXTERNAL too");
            self.error(span, message, "add EXTERNAL to its record, in every program");
        }
    }
}

/// Programs that describe one external record or file in different ways.
pub fn check_agreement(programs: &[Program]) -> Vec<Diagnostic> {
    let mut first: HashMap<&str, (&str, Vec<usize>)> = HashMap::new();
    let mut diagnostics = Vec::new();
    for program in programs {
        let records = program.records.iter().map(|&record| &program[record]);
        let records = records.filter(|it| it.section == DataSection::WorkingStorage);
        let records = records.map(|it| (&it.sharing, it.span, vec![it.extent()], false));
        let files = program.files.iter().filter(|it| !it.records.is_empty()).map(|file| {
            let keys = match &file.organization {
                Organization::Indexed { keys } => &keys[..],
                _ => &[],
            };
            let parts = keys.iter().flat_map(|key| &key.parts).map(|&part| &program[part]);
            let shape = parts.flat_map(|part| [part.offset, part.size]);
            let shape = [file.min_size, file.max_size].into_iter().chain(shape).collect();
            (&file.sharing, program[file.records[0]].span, shape, true)
        });
        for (sharing, span, shape, is_file) in records.chain(files) {
            let Some(Sharing { key, .. }) = sharing else { continue };
            let (other, known) = first.entry(key).or_insert((&program.name, shape.clone()));
            if *known == shape {
                continue;
            }
            let what = if is_file { "record size or key" } else { "size" };
            let message = format!("program {other} gives EXTERNAL {key} another {what}");
            let help = "describe it in one copybook, and COPY that in both";
            diagnostics.push(match is_file && program.dialect == Dialect::Hp {
                true => Diagnostic::error(span, message, help),
                false => Diagnostic::warning(span, message, help),
            });
        }
    }
    diagnostics
}
