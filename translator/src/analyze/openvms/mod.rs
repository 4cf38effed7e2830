//! What HP COBOL takes from OpenVMS: condition values, their symbols, and the RMS registers.

mod symbols;

use super::Analyzer;
use super::data::new_item;
use super::function::call_of;
use crate::program::*;
use crate::source::Span;
use crate::syntax::{ExprKind, Identifier, Name, Select};
use symbols::SYMBOLS;

const FILENAME_SIZE: usize = 255;

impl Analyzer<'_> {
    pub(super) fn external_symbol(&mut self, name: &Name) -> Option<Expr> {
        let name = Name { text: name.text.replace('-', "_"), span: name.span };
        if let Some(&(_, value)) = SYMBOLS.iter().find(|symbol| symbol.0 == name.text) {
            return Some(Expr::integer(value));
        }
        let help = self.suggestion(&name, SYMBOLS.iter().map(|symbol| symbol.0));
        let help = help.unwrap_or_else(|| {
            "write its value as a literal; a program's address needs a POINTER".to_owned()
        });
        self.refuse(name.span, format!("the EXTERNAL symbol {name} is not known"), help)
    }

    /// `POINTER VALUE EXTERNAL program`
    pub(super) fn point_at_program(&mut self, pointer: ItemId, name: &Name) -> Option<()> {
        let is_fixed = self.program[pointer].section == DataSection::WorkingStorage
            && self.dimensions(pointer).is_empty();
        let message = "a program's address needs a POINTER in WORKING-STORAGE, outside any table";
        self.require(is_fixed, name.span, message, "use SET ... TO ENTRY instead")?;
        self.program.entry_pointers.push(EntryPointer {
            pointer,
            name: name.text.clone(),
            span: name.span,
        });
        Some(())
    }

    /// `IS SUCCESS` or `IS FAILURE`: the lowest bit of a condition value.
    pub(super) fn outcome(
        &mut self,
        value: Expr,
        is_success: bool,
        span: Span,
    ) -> Option<Condition> {
        let message = "SUCCESS and FAILURE test an integer";
        self.require(self.nature(&value).is_integer(), span, message, "declare it PIC S9(9) COMP")?;
        let bit = call_of("MOD", vec![value, Expr::integer(2)], None)?;
        Some(Condition::Compare(bit, Relation::Equal, Expr::integer(is_success.into())))
    }

    /// `RMS-STS OF file`, `RMS-CURRENT-STS` and their kin, or `None` for any other name.
    pub(super) fn rms_register(&mut self, wanted: &Identifier) -> Option<Option<ItemId>> {
        let word = wanted.name.text.strip_prefix("RMS-")?;
        let current = word.strip_prefix("CURRENT-");
        let register = match current.unwrap_or(word) {
            "STS" => Some(FileRegister::Status),
            "FILENAME" => Some(FileRegister::Name),
            // No operation has a secondary status, so it stays zero.
            "STV" => None,
            _ => return None,
        };
        Some(self.file_register(wanted, register, current.is_some()))
    }

    fn file_register(
        &mut self,
        wanted: &Identifier,
        register: Option<FileRegister>,
        is_current: bool,
    ) -> Option<ItemId> {
        let has_fd =
            |&file: &FileId| !matches!(self.program[file].organization, Organization::Sort);
        let mut files: Vec<_> = (0..self.program.files.len()).map(FileId).filter(has_fd).collect();
        let mut name = wanted.name.text.clone();
        if !is_current {
            if let Some(file) = wanted.qualifiers.first() {
                files = vec![self.file(file)?];
            }
            let (message, help) = (format!("{name} needs a file"), "add OF and the file's name");
            self.require(files.len() == 1, wanted.span, &message, help)?;
            name = format!("{}-{name}", self.program[files[0]].name);
        }
        if let Some(&item) = self.descriptions.registers.get(&name) {
            return Some(item);
        }
        let (kind, size) = match register {
            Some(FileRegister::Name) => {
                (Kind::Text { alphabetic: false, justified: false }, FILENAME_SIZE)
            }
            _ => (
                Kind::Numeric(Numeric { usage: Usage::Comp5, digits: 9, scale: 0, signed: true }),
                4,
            ),
        };
        let section = DataSection::WorkingStorage;
        let item = self.add_record(new_item(Some(name.clone()), wanted.span, section, kind, size));
        self.descriptions.registers.insert(name, item);
        for file in files {
            self.program.files[file.0].registers.extend(register.map(|register| (item, register)));
        }
        Some(item)
    }
}

/// Whether the file is a terminal or a log, where each record is a line.
pub fn names_terminal(select: &Select) -> bool {
    let name = match select.assign.as_ref().map(|assign| &*assign.kind) {
        Some(ExprKind::Text(name)) => name,
        Some(ExprKind::Identifier(word)) => word.name.text.as_bytes(),
        _ => return false,
    };
    let name = name.trim_ascii();
    let name = name.strip_suffix(b":").unwrap_or(name);
    ["SYS$OUTPUT", "SYS$ERROR"].iter().any(|stream| stream.as_bytes().eq_ignore_ascii_case(name))
}
