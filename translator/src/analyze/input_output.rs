//! The statements that work on files.

use super::Analyzer;
use super::names::Symbol;
use super::special_names::Device;
use super::statement::{Steps, move_to};
use crate::program::{
    Access, Advancing, CloseOption, DataSection, Expr, FileId, FileOperation, FileVerb, Handlers,
    ItemId, OpenMode, Organization, ReadRecord, RecordKey, Relation, Sort, SortEnd, SortKey,
    StatementKind,
};
use crate::source::Span;
use crate::syntax::{self, Identifier, Name, Phrase, WriteVerb};

fn operation(file: FileId, verb: FileVerb) -> StatementKind {
    StatementKind::File(FileOperation { file, verb }, Handlers::default())
}

impl Analyzer<'_> {
    pub(super) fn open(&mut self, (mode, name): &(OpenMode, Name)) -> Option<StatementKind> {
        Some(operation(self.data_file(name)?, FileVerb::Open(*mode)))
    }

    pub(super) fn close(&mut self, (name, option): &(Name, CloseOption)) -> Option<StatementKind> {
        Some(operation(self.data_file(name)?, FileVerb::Close(*option)))
    }

    pub(super) fn on_data_file(&mut self, name: &Name, verb: FileVerb) -> Option<StatementKind> {
        Some(operation(self.data_file(name)?, verb))
    }

    pub(super) fn start_at_end(&mut self, name: &Name, last: bool) -> Steps {
        Some(vec![operation(self.keyed_file(name)?, FileVerb::StartAtEnd { last })])
    }

    /// A file that has an FD.
    fn data_file(&mut self, name: &Name) -> Option<FileId> {
        let file = self.file(name)?;
        self.check_sort_file(file, false, name.span)?;
        Some(file)
    }

    fn check_sort_file(&mut self, file: FileId, is_wanted: bool, span: Span) -> Option<()> {
        let file = &self.program[file];
        if matches!(file.organization, Organization::Sort) == is_wanted {
            return Some(());
        }
        let message =
            format!("{} is {}a sort file", file.name, if is_wanted { "not " } else { "" });
        self.refuse(
            span,
            message,
            "SORT, MERGE, RELEASE and RETURN work on an SD, and the rest on an FD",
        )
    }

    fn check_has_record(&mut self, file: FileId, span: Span) -> Option<()> {
        let (has_record, help) = (!self.program[file].records.is_empty(), "use a second FD");
        self.require(has_record, span, "this file has a report, but no record", help)
    }

    fn is_keyed(&self, file: FileId) -> bool {
        matches!(
            self.program[file].organization,
            Organization::Relative { .. } | Organization::Indexed { .. }
        )
    }

    fn keyed_file(&mut self, name: &Name) -> Option<FileId> {
        let file = self.file(name)?;
        let message = format!("{name} has no keys");
        self.require(self.is_keyed(file), name.span, &message, "use a RELATIVE or INDEXED file")?;
        Some(file)
    }

    pub(super) fn read(&mut self, written: &syntax::Read, phrase: Option<Phrase>) -> Steps {
        let (file, span) = (self.file(&written.file)?, written.file.span);
        self.check_sort_file(file, written.is_return, span)?;
        self.check_has_record(file, span)?;
        let into = self.optional(&written.into, Self::text_target)?;
        let access = self.program[file].access;
        let which = match (written.direction, &written.key) {
            (Some(direction), _) => direction,
            _ if access == Access::Sequential => ReadRecord::Next,
            (None, Some(key)) => ReadRecord::ByKey(self.key_of(file, key)?.0),
            (None, None) if phrase == Some(Phrase::AtEnd) && access == Access::Dynamic => {
                ReadRecord::Next
            }
            (None, None) => ReadRecord::ByKey(0),
        };
        let is_by_key = matches!(which, ReadRecord::ByKey(_));

        for (is_broken, message) in [
            (
                !is_by_key && access == Access::Random,
                "a file with RANDOM access is only read by key",
            ),
            (!is_by_key && written.key.is_some(), "a sequential READ takes no KEY"),
            (
                which == ReadRecord::Previous && !self.is_keyed(file),
                "READ PREVIOUS needs a file with keys",
            ),
        ] {
            self.require(
                !is_broken,
                span,
                message,
                "check the file's ORGANIZATION and ACCESS MODE",
            )?;
        }
        let read = operation(file, FileVerb::Read { which, into });
        Some(if is_by_key { self.after_keys(file, read) } else { vec![read] })
    }

    fn after_keys(&self, file: FileId, step: StatementKind) -> Vec<StatementKind> {
        self.bring_keys(file).into_iter().chain([step]).collect()
    }

    /// Whether a READ has the phrase of the other kind of READ, which then never applies.
    pub(super) fn is_dead_phrase(
        &mut self,
        step: &StatementKind,
        phrase: Phrase,
        span: Span,
    ) -> bool {
        let StatementKind::File(FileOperation { verb: FileVerb::Read { which, .. }, .. }, _) = step
        else {
            return false;
        };
        let is_dead = matches!(which, ReadRecord::ByKey(_)) == (phrase == Phrase::AtEnd);
        if is_dead {
            let help = "use AT END on a sequential READ, and INVALID KEY on a READ by key";
            self.warn(span, "the conditional phrase of this READ can never apply", help);
        }
        is_dead
    }

    /// Which of the file's keys `name` is or starts, and the items that take as much of it.
    fn key_of(&mut self, file: FileId, name: &Identifier) -> Option<(usize, Vec<ItemId>)> {
        let Organization::Indexed { keys } = &self.program[file].organization else {
            let item = self.item(name)?;
            let is_key = matches!(self.program[file].organization, Organization::Relative { key } if key == Some(item));
            let message = format!("{} is not the file's RELATIVE KEY", name.name);
            self.require(is_key, name.span, &message, "name the key of the SELECT entry")?;
            return Some((0, Vec::new()));
        };
        // The name of a split key is no data item.
        let is_split =
            |key: &RecordKey| self.program[key.parts[0]].name.as_ref() != Some(&key.name);
        if let Some(split) = keys.iter().position(|key| key.name == name.name.text && is_split(key))
        {
            return Some((split, self.key_parts(file, split).to_vec()));
        }
        let starts: Vec<_> = keys.iter().map(|key| key.parts[0]).collect();
        let item = self.key_item(file, name)?;
        let (offset, size) = (self.program[item].offset, self.program[item].size);
        let found = (0..starts.len())
            .filter(|&key| self.program[starts[key]].offset == offset)
            .min_by_key(|&key| (starts[key] != item, self.key_length(file, key) != size));
        let Some(key) = found else {
            let message = format!("{} is not a key of {}", name.name, self.program[file].name);
            return self.refuse(
                name.span,
                message,
                "name a key, or an item that starts where one does",
            );
        };
        let is_part = size < self.key_length(file, key);
        Some((key, if is_part { vec![item] } else { self.key_parts(file, key).to_vec() }))
    }

    fn key_parts(&self, file: FileId, key: usize) -> &[ItemId] {
        match &self.program[file].organization {
            Organization::Indexed { keys } => &keys[key].parts,
            _ => &[],
        }
    }

    fn key_length(&self, file: FileId, key: usize) -> usize {
        self.key_parts(file, key).iter().map(|&part| self.program[part].size).sum()
    }

    pub(super) fn write(&mut self, written: &syntax::Write, phrase: Option<Phrase>) -> Steps {
        let name = &written.record;
        let record = match written.names_file {
            true => self.record_for(written)?,
            false => self.whole_record(name)?,
        };
        let DataSection::File(file) = self.program[record].section else {
            let message = format!("{} is not the record of a file", name.name);
            return self.refuse(
                name.span,
                message,
                "name a record under an FD, with FROM if need be",
            );
        };
        self.check_sort_file(file, written.verb == WriteVerb::Release, name.span)?;
        let is_keyed = self.is_keyed(file);
        let has_pages = self.program[file].linage.is_some();
        for (is_broken, message) in [
            (phrase == Some(Phrase::InvalidKey) && !is_keyed, "INVALID KEY needs a file with keys"),
            (phrase == Some(Phrase::EndOfPage) && !has_pages, "END-OF-PAGE needs a LINAGE clause"),
            (written.advancing.is_some() && is_keyed, "ADVANCING needs a sequential file"),
        ] {
            self.require(!is_broken, name.span, message, "remove the phrase")?;
        }
        let target = if written.names_file { record.into() } else { self.target(name)? };
        let mut steps = Vec::new();
        if let Some(from) = &written.from {
            let source = self.operand(from)?;
            self.check_move(&source, &target, from.span)?;
            steps.push(move_to(source, target));
        }
        let advancing = self.optional(&written.advancing, Self::advancing)?;
        steps.push(operation(
            file,
            match written.verb {
                WriteVerb::Rewrite => FileVerb::Rewrite { record },
                WriteVerb::Write | WriteVerb::Release => FileVerb::Write { record, advancing },
            },
        ));
        Some(steps)
    }

    /// The record through which `WRITE FILE` writes: the file's largest.
    fn record_for(&mut self, written: &syntax::Write) -> Option<ItemId> {
        let name = &written.record.name;
        let file = self.file(name)?;
        self.check_has_record(file, name.span)?;
        self.require(written.from.is_some(), name.span, "FILE needs FROM", "name what to write")?;
        self.program[file].records.iter().copied().rev().max_by_key(|&record| self.extent(record))
    }

    fn advancing(&mut self, written: &syntax::Advancing) -> Option<Advancing> {
        let before = written.before;
        let Some(count) = &written.lines else { return Some(Advancing { before, lines: None }) };
        let lines = match count.as_identifier().and_then(|name| self.lookup(name).pop()) {
            Some(Symbol::Device(Device::TopOfPage)) => None,
            Some(Symbol::Device(Device::NoSpacing)) => Some(Expr::integer(0)),
            _ => Some(self.integer(count)?),
        };
        Some(Advancing { before, lines })
    }

    pub(super) fn delete(&mut self, name: &Name) -> Steps {
        let file = self.keyed_file(name)?;
        let delete = operation(file, FileVerb::Delete);
        let is_by_key = self.program[file].access != Access::Sequential;
        Some(if is_by_key { self.after_keys(file, delete) } else { vec![delete] })
    }

    pub(super) fn start(&mut self, name: &Name, key: &Option<(Relation, Identifier)>) -> Steps {
        let file = self.keyed_file(name)?;
        let (relation, (key, compared)) = match key {
            Some((relation, key)) => (*relation, self.key_of(file, key)?),
            None => (Relation::Equal, (0, self.key_parts(file, 0).to_vec())),
        };
        let lacks_key =
            matches!(self.program[file].organization, Organization::Relative { key: None });
        for (is_broken, message, help) in [
            (
                relation == Relation::NotEqual,
                "START cannot test NOT EQUAL",
                "use another comparison",
            ),
            (lacks_key, "START needs a RELATIVE KEY", "add one to the SELECT entry"),
            (
                self.program[file].access == Access::Random,
                "START cannot follow RANDOM access",
                "use DYNAMIC",
            ),
        ] {
            self.require(!is_broken, name.span, message, help)?;
        }
        Some(self.after_keys(file, operation(file, FileVerb::Start { relation, key, compared })))
    }

    pub(super) fn sort(&mut self, written: &syntax::Sort) -> Steps {
        let collating =
            self.optional(&written.collating, Self::alphabet)?.unwrap_or(self.program.collating);
        let Symbol::File(file) = self.resolve(&written.subject)? else {
            return self.sort_table(written, collating);
        };
        let (span, is_merge) = (written.subject.span, written.is_merge);
        self.check_sort_file(file, true, span)?;
        let has_keys =
            !written.keys.is_empty() && written.keys.iter().all(|key| key.item.is_some());
        self.require(
            has_keys,
            span,
            "this statement names no key",
            "add ON ASCENDING KEY and an item",
        )?;
        let keys = self.each(&written.keys, |this, key| {
            let name = key.item.as_ref()?;
            let item = this.key_item(file, name)?;
            this.check_key_is_in_every_record(file, item, name.span)?;
            Some(SortKey { item, descending: key.descending })
        });
        let (Some(input), Some(output)) = (&written.input, &written.output) else {
            let help = "add USING or INPUT PROCEDURE, and GIVING or OUTPUT PROCEDURE";
            return self.refuse(span, "this statement lacks its input or its output", help);
        };
        let is_fit = !is_merge || matches!(input, syntax::SortEnd::Files(_));
        self.require(is_fit, span, "MERGE has no INPUT PROCEDURE", "name its files with USING")?;
        let (input, output) = (self.sort_end(input), self.sort_end(output)?);
        Some(vec![StatementKind::Sort(Sort {
            file,
            is_merge,
            keys: keys?,
            collating,
            input: input?,
            output,
        })])
    }

    fn sort_end(&mut self, written: &syntax::SortEnd) -> Option<SortEnd> {
        match written {
            syntax::SortEnd::Files(names) => {
                let file = |this: &mut Self, name: &Name| {
                    let file = this.data_file(name)?;
                    this.check_has_record(file, name.span).map(|()| file)
                };
                self.each(names, file).map(SortEnd::Files)
            }
            syntax::SortEnd::Procedure(range) => {
                self.procedure_range(range).map(SortEnd::Procedure)
            }
        }
    }
}
