//! Each SELECT together with its FD or SD.

use hashbrown::HashMap;

use super::Analyzer;
use super::category::Nature;
use super::data::new_item;
use super::names::Symbol;
use super::openvms::names_terminal;
use super::statement::move_to;
use crate::options::Dialect;
use crate::program::{
    Access, DataSection, Expr, File, FileId, Item, ItemId, KeyOrder, Kind, Linage, Organization,
    Overlay, RecordKey, Sharing, StatementKind,
};
use crate::syntax::{self, FileDescription, Identifier, Name, Select};

pub struct DeclaredFile<'a> {
    pub id: FileId,
    pub select: &'a Select,
    pub description: &'a FileDescription,
}

impl<'a> Analyzer<'a> {
    /// Gives each file its name. The rest needs the data items.
    pub(super) fn declare_files(&mut self) -> Vec<DeclaredFile<'a>> {
        let mut selects = HashMap::new();
        for select in &self.syntax.selects {
            if selects.insert(&select.name.text, select).is_some() {
                let message = format!("{} is selected twice", select.name);
                self.error(select.name.span, message, "remove one SELECT");
            }
        }
        let mut files = Vec::new();
        for description in &self.syntax.data.files {
            let name = &description.name;
            let Some(select) = selects.remove(&name.text) else {
                let help = self.suggestion(name, selects.keys().copied());
                let help =
                    help.unwrap_or_else(|| "give each file one SELECT and one FD".to_owned());
                self.error(name.span, format!("{name} has no SELECT"), help);
                self.names.others.insert(name.text.clone(), Symbol::Faulty);
                continue;
            };
            let id = FileId(self.program.files.len());
            self.declare(name, Symbol::File(id));
            self.program.files.push(File {
                comments: [&select.comments[..], &description.comments].concat(),
                optional: select.optional,
                access: select.access.unwrap_or(Access::Sequential),
                ..new_file(&name.text)
            });
            if description.is_global {
                self.globals.files.insert(id);
            }
            files.push(DeclaredFile { id, select, description });
        }
        for Select { name, .. } in &self.syntax.selects {
            if selects.contains_key(&name.text) {
                self.error(
                    name.span,
                    format!("{name} has no FD or SD"),
                    "describe it in the FILE SECTION",
                );
                self.names.others.insert(name.text.clone(), Symbol::Faulty);
            }
        }
        files
    }

    pub(super) fn complete_files(&mut self, files: &[DeclaredFile<'a>]) {
        for file in files {
            if self.complete_file(file).is_none() {
                self.names.others.insert(file.select.name.text.clone(), Symbol::Faulty);
                self.names.faulty.extend(&self.program[file.id].records);
            }
        }
        for names in &self.syntax.same_record_areas {
            let files = self.each(names, Self::file).unwrap_or_default();
            let records = files.iter().flat_map(|&file| self.program[file].records.clone());
            self.share_area(records.collect());
        }
    }

    /// Makes each of `records` redefine the earliest.
    fn share_area(&mut self, records: Vec<ItemId>) {
        let storage = |record: &ItemId| match self.program[*record].overlay {
            Some(Overlay::Redefines(first)) => first,
            _ => *record,
        };
        let Some(first) = records.iter().map(storage).min() else { return };
        for record in records.into_iter().filter(|&record| record != first) {
            let item = &mut self.program.items[record.0];
            item.overlay = Some(Overlay::Redefines(first));
            if item.sharing.is_some() {
                let span = item.span;
                let message = "an EXTERNAL file cannot share its record area";
                self.error(span, message, "take it out of SAME RECORD AREA");
            }
        }
    }

    fn complete_file(&mut self, declared: &DeclaredFile<'_>) -> Option<()> {
        let &DeclaredFile { id, select, description } = declared;
        let name = &description.name;
        let records = self.program[id].records.clone();
        let message = format!("{name} has no record");
        let has_content = !records.is_empty() || !description.reports.is_empty();
        self.require(has_content, name.span, &message, "add a level 01 entry after it")?;
        self.share_area(records.clone());
        if description.is_external {
            self.check_nesting(&format!("FILE {name}"), name.span);
            let sharing = |key| Some(Sharing { key, is_owner: false });
            self.program.files[id.0].sharing = sharing(format!("FILE {name}"));
            if let Some(first) = records.first() {
                self.program.items[first.0].sharing = sharing(format!("RECORD OF {name}"));
            }
        }
        let organization = self.organization(declared)?;
        self.set_record_sizes(declared, &organization)?;
        let code_set =
            self.optional(&description.code_set, |this, it| this.code_set(id, it, &organization))?;
        let file_id = self.optional(&description.id, Self::name_operand)?;
        let assign = self.assignment(declared)?;
        let status = self.optional(&select.status, Self::status_item)?;
        let depending_on = self.optional(&description.depending_on, Self::integer_item)?;
        let linage = self.optional(&description.linage, Self::linage)?;
        let file = &mut self.program.files[id.0];
        (file.organization, file.id) = (organization, file_id);
        file.is_ebcdic = code_set == Some(true);
        (file.assign, file.status, file.depending_on, file.linage) =
            (assign, status, depending_on, linage);
        if let Some(second) = &select.vsam_status {
            let message = "the second FILE STATUS item is never set";
            self.item(second)?;
            self.warn(second.span, message, "test the first one; there are no VSAM codes");
        }
        self.check_hp_file(declared)
    }

    fn organization(&mut self, declared: &DeclaredFile<'_>) -> Option<Organization> {
        use syntax::Organization as Written;
        let &DeclaredFile { id, select, description } = declared;
        let is_keyed = matches!(select.organization, Written::Relative | Written::Indexed);
        let is_direct = self.program[id].access != Access::Sequential;
        let has_keys = select.record_key.is_some() || !select.alternate_keys.is_empty();
        let has_linage = description.linage.is_some();
        let (is_relative, is_indexed) =
            (select.organization == Written::Relative, select.organization == Written::Indexed);
        for (is_broken, message) in [
            (is_direct && !is_keyed, "RANDOM and DYNAMIC access need a RELATIVE or INDEXED file"),
            (has_keys && !is_indexed, "RECORD KEY needs ORGANIZATION INDEXED"),
            (is_indexed && select.record_key.is_none(), "an INDEXED file needs a RECORD KEY"),
            (
                select.relative_key.is_some() && !is_relative,
                "RELATIVE KEY needs ORGANIZATION RELATIVE",
            ),
            (
                is_relative && is_direct && select.relative_key.is_none(),
                "RANDOM and DYNAMIC access need a RELATIVE KEY",
            ),
            (has_linage && (is_keyed || description.is_sort), "LINAGE needs a sequential file"),
        ] {
            self.require(!is_broken, select.name.span, message, "correct the SELECT entry")?;
        }
        Some(match select.organization {
            _ if description.is_sort => Organization::Sort,
            // A file with pages or reports is text, as in GnuCOBOL.
            // So is an external one from HP, which is always a print file, and its terminal.
            Written::Sequential
                if !(has_linage
                    || !description.reports.is_empty()
                    || self.is_hp() && (description.is_external || names_terminal(select))) =>
            {
                Organization::Sequential
            }
            Written::Sequential | Written::LineSequential => Organization::LineSequential,
            Written::Relative => Organization::Relative {
                key: self.optional(&select.relative_key, Self::integer_item)?,
            },
            Written::Indexed => {
                let keys = select.record_key.iter().chain(&select.alternate_keys);
                let order = self.key_collation(&select.collating)?;
                Organization::Indexed {
                    keys: self.each(keys, |this, key| this.record_key(id, key, order))?,
                }
            }
        })
    }

    fn record_key(
        &mut self,
        file: FileId,
        key: &syntax::RecordKey,
        collation: KeyOrder,
    ) -> Option<RecordKey> {
        let parts = if key.parts.is_empty() { std::slice::from_ref(&key.name) } else { &key.parts };
        let parts = self.each(parts, |this, name| this.key_item(file, name))?;
        let order = self.key_order(key, &parts, collation)?;
        let &syntax::RecordKey { duplicates, descending, .. } = key;
        let suppressed = self.optional(&key.suppressed, Self::character)?;
        let name = key.name.name.text.clone();
        Some(RecordKey { name, parts, duplicates, descending, suppressed, order })
    }

    /// A key that is described in another record is taken from the same place in the file's own.
    fn key_in_area(&mut self, file: FileId, key: ItemId, name: &Identifier) -> Option<ItemId> {
        let stand_in =
            |&&(of, _, outside): &&(FileId, ItemId, ItemId)| of == file && outside == key;
        if let Some(&(_, inside, _)) = self.outside_keys.iter().find(stand_in) {
            return Some(inside);
        }
        let records = &self.program[file].records;
        let size = records.iter().map(|&record| self.extent(record)).max().unwrap_or(0);
        let Item { offset, size: length, span, .. } = self.program[key];
        let file_name = self.program[file].name.clone();
        let message = format!("key {} is outside the records of {file_name}", name.name);
        let is_part = self.program[key].parent.is_some() && offset + length <= size;
        self.require(is_part, name.span, &message, "name an item of the file's record")?;
        let help = format!("bytes {} to {} of the record are the key", offset + 1, offset + length);
        self.warn(name.span, message, &help);

        let section = DataSection::File(file);
        let first = self.program[file].records[0];
        let area = match self.program[first].overlay {
            Some(Overlay::Redefines(area)) => area,
            _ => first,
        };
        let view = new_item(
            Some(format!("{file_name}-BY-{}", name.name)),
            span,
            section,
            Kind::Group,
            offset + length,
        );
        let view = self.add_record(Item { overlay: Some(Overlay::Redefines(area)), ..view });
        let text = Kind::Text { alphabetic: false, justified: false };
        let kind = if self.program[key].kind == Kind::Group {
            text.clone()
        } else {
            self.program[key].kind.clone()
        };
        let parts = [(None, text, 0, offset), (Some(name.name.text.clone()), kind, offset, length)];
        for (name, kind, offset, size) in parts.into_iter().filter(|part| part.3 > 0) {
            self.add_item(Item {
                parent: Some(view),
                offset,
                ..new_item(name, span, section, kind, size)
            });
        }
        let inside = *self.program[view].children.last()?;
        self.outside_keys.push((file, inside, key));
        Some(inside)
    }

    /// The moves that bring the values of such keys into the record, for a statement that seeks one.
    pub(super) fn bring_keys(&self, file: FileId) -> Vec<StatementKind> {
        let keys = self.outside_keys.iter().filter(|(of, ..)| *of == file);
        keys.map(|&(_, inside, outside)| move_to(Expr::item(outside), inside)).collect()
    }

    /// An item that has one place in the records of `file`.
    pub(super) fn key_item(&mut self, file: FileId, name: &Identifier) -> Option<ItemId> {
        let is_inside =
            |this: &Self, item: ItemId| this.program[item].section == DataSection::File(file);
        let item = self.item_preferring(name, is_inside)?;
        let is_fixed = self.dimensions(item).is_empty()
            && !self.program[item].varies
            && !self.program.moves(item)
            && self.nature(&Expr::item(item)) != Nature::Pointer;
        let message = format!("{} cannot be a key", name.name);
        self.require(
            is_fixed,
            name.span,
            &message,
            "name data of fixed length and place, outside any table",
        )?;
        if is_inside(self, item) { Some(item) } else { self.key_in_area(file, item, name) }
    }

    fn assignment(&mut self, declared: &DeclaredFile<'_>) -> Option<Expr> {
        let name = &declared.select.name;
        let Some(written) = &declared.select.assign else {
            let message = format!("{name} has no ASSIGN clause");
            self.require(
                declared.description.is_sort || declared.description.id.is_some(),
                name.span,
                &message,
                "add ASSIGN TO a name",
            )?;
            return Some(Expr::text(name.text.clone()));
        };
        if let Some(word) = written.as_identifier().filter(|it| it.qualifiers.is_empty()) {
            let found = self.lookup(word);
            let is_data = found.iter().any(|it| matches!(it, Symbol::Item(_) | Symbol::Literal(_)));
            match self.program.dialect {
                Dialect::Hp => return Some(Expr::text(word.name.text.replace('-', "_"))),
                _ if is_data => {}
                Dialect::Ibm => return Some(Expr::text(dd_name(&word.name))),
                Dialect::GnuCobol => return Some(self.implied_name(&word.name, found.is_empty())),
            }
        }
        self.name_operand(written)
    }

    /// An undeclared word after ASSIGN is the file's name. If a statement uses the word, it is also
    /// an item that holds that name.
    fn implied_name(&mut self, word: &Name, is_undeclared: bool) -> Expr {
        const SIZE: usize = 4095;
        let name = Expr::text(self.input.spelling(word));
        let statements = &self.input.source.tokens[self.syntax.procedure.tokens.clone()];
        let is_paragraph = |paragraph: &syntax::Paragraph| {
            paragraph.name.as_ref().is_some_and(|name| name.text == word.text)
        };
        let sections = &self.syntax.procedure.sections;
        if !is_undeclared
            || statements.iter().all(|token| token.word() != word.text)
            || sections.iter().flat_map(|section| &section.paragraphs).any(is_paragraph)
        {
            return name;
        }
        let kind = Kind::Text { alphabetic: false, justified: false };
        let item =
            new_item(Some(word.text.clone()), word.span, DataSection::WorkingStorage, kind, SIZE);
        let item = self.add_record(Item { value: Some(name), ..item });
        self.names.declare_data(&word.text, item, None);
        Expr::item(item)
    }

    fn status_item(&mut self, name: &Identifier) -> Option<ItemId> {
        let item = self.item(name)?;
        let fits = self.program[item].size >= 2
            && self.dimensions(item).is_empty()
            && self.is_characters(&Expr::item(item));
        let message = format!("{} cannot hold a file status", name.name);
        self.require(fits, name.span, &message, "declare it as PIC XX, outside any table")?;
        Some(item)
    }

    fn integer_item(&mut self, name: &Identifier) -> Option<ItemId> {
        let item = self.item(name)?;
        self.lone_integer(item, name)
    }

    fn linage(&mut self, written: &syntax::Linage) -> Option<Linage> {
        let lines = |this: &mut Self, written: &syntax::Expr| match this.integer(written)? {
            value @ Expr::Number(_) => this.count(written).map(|_| value),
            Expr::Item(item) if item.subscripts.is_empty() => Some(Expr::Item(item)),
            _ => this.refuse(
                written.span,
                "this cannot count lines",
                "use a literal or a plain item",
            ),
        };
        Some(Linage {
            lines: lines(self, &written.lines)?,
            footing: self.optional(&written.footing, lines)?,
            top: self.optional(&written.top, lines)?,
            bottom: self.optional(&written.bottom, lines)?,
        })
    }
}

/// `UT-S-MASTER` without the device class and organization that z/OS ignores.
fn dd_name(word: &Name) -> &str {
    let mut name = &*word.text;
    while let Some((label, rest)) = name.split_once('-') {
        let is_unit = label.trim_start_matches("SYS").starts_with(|it: char| it.is_ascii_digit());
        if !is_unit && !matches!(label, "UT" | "UR" | "DA" | "S" | "AS" | "I" | "R" | "D") {
            break;
        }
        name = rest;
    }
    name
}

/// A file of which only the name is known yet.
pub fn new_file(name: &str) -> File {
    File {
        name: name.to_owned(),
        comments: Vec::new(),
        organization: Organization::Sequential,
        assign: Expr::text(name),
        id: None,
        optional: false,
        access: Access::Sequential,
        status: None,
        records: Vec::new(),
        min_size: 0,
        max_size: 0,
        is_varying: false,
        is_ebcdic: false,
        registers: Vec::new(),
        depending_on: None,
        linage: None,
        sharing: None,
    }
}
