//! Operands: references with their subscripts, and expressions.

use super::Analyzer;
use super::category::Nature;
use super::literal::{digits_of, whole_number};
use super::names::Symbol;
use crate::program::{DataSection, Expr, FileId, ItemId, Kind, Modification, Reference};
use crate::source::Span;
use crate::syntax::{self, ExprKind, Identifier};

impl Analyzer<'_> {
    /// A value of any category.
    pub(super) fn operand(&mut self, written: &syntax::Expr) -> Option<Expr> {
        match &*written.kind {
            ExprKind::Identifier(name) => self.named_operand(name),
            ExprKind::Number(text) => self.number_literal(text, written.span),
            // An empty literal is one space, as in GnuCOBOL.
            ExprKind::Text(bytes) if bytes.is_empty() && !self.is_hp() => Some(Expr::text(" ")),
            ExprKind::Text(bytes) => Some(Expr::text(bytes.clone())),
            ExprKind::National(units) => Some(Expr::national(units)),
            ExprKind::Figurative(figurative) => Some(self.figurative(*figurative)),
            ExprKind::All(literal) => self.repeated(literal),
            ExprKind::EveryOccurrence => {
                let message = "the subscript ALL stands only in the argument of a function";
                self.refuse(written.span, message, "give one occurrence")
            }
            ExprKind::Negate(inner) => Some(Expr::Negate(Box::new(self.number(inner)?))),
            ExprKind::Binary(left, operator, right) => {
                let (left, right) = (self.number(left), self.number(right));
                Some(Expr::binary(left?, *operator, right?))
            }
            ExprKind::LengthOf(inner) => self.length(inner),
            ExprKind::AddressOf(name) => self.stored_reference(name).map(Expr::AddressOf),
            ExprKind::Offset(item) => self.offset(item, written.span),
            ExprKind::Symbol(symbol) => self.external_symbol(symbol),
            ExprKind::Total(_) => self.term(written.span),
            ExprKind::Function(call) => self.function(call),
        }
    }

    fn named_operand(&mut self, name: &Identifier) -> Option<Expr> {
        if name.name.text == "LINAGE-COUNTER" {
            return self.linage_counter(name).map(Expr::LinageCounter);
        }
        if name.name.text == "WHEN-COMPILED" && self.lookup(name).is_empty() {
            return self.when_compiled(name);
        }
        if name.name.text == "NUMBER-OF-CALL-PARAMETERS" && self.lookup(name).is_empty() {
            return super::function::call_of(crate::program::ARGUMENT_COUNT, Vec::new(), None);
        }
        match self.resolve(name)? {
            Symbol::Item(item) => self.reference_to(item, name).map(Expr::Item),
            Symbol::Literal(value) if name.subscripts.is_empty() && name.modification.is_none() => {
                Some(value)
            }
            other => self.wrong_symbol(&name.name, &other, "a data item"),
        }
    }

    fn linage_counter(&mut self, name: &Identifier) -> Option<FileId> {
        let mut files = match name.qualifiers.first() {
            Some(file) => vec![self.file(file)?],
            None => (0..self.program.files.len()).map(FileId).collect(),
        };
        files.retain(|&file| self.program[file].linage.is_some());
        let message = "LINAGE-COUNTER needs one file with a LINAGE clause";
        self.require(files.len() == 1, name.span, message, "write LINAGE-COUNTER OF that file")?;
        files.pop()
    }

    /// An operand of arithmetic.
    pub(super) fn number(&mut self, written: &syntax::Expr) -> Option<Expr> {
        let value = self.operand(written)?;
        // Arithmetic has had its operands checked.
        if !matches!(value, Expr::Binary(..) | Expr::Negate(_)) {
            self.check_nature(self.nature(&value), Nature::is_number, written.span, "a number")?;
        }
        Some(if value == Expr::Zero { Expr::integer(0) } else { value })
    }

    /// The same, where GnuCOBOL also takes an alphanumeric item, for the number that it spells.
    pub(super) fn number_or_digits(&mut self, written: &syntax::Expr) -> Option<Expr> {
        self.digits(written).unwrap_or_else(|| self.number(written))
    }

    pub(super) fn integer_or_digits(&mut self, written: &syntax::Expr) -> Option<Expr> {
        self.digits(written).unwrap_or_else(|| self.integer(written))
    }

    /// `None` unless it is an alphanumeric item.
    fn digits(&mut self, written: &syntax::Expr) -> Option<Option<Expr>> {
        let name = written.as_identifier()?;
        let &[Symbol::Item(item)] = &self.lookup(name)[..] else { return None };
        let is_text = matches!(self.program[item].kind, Kind::Text { .. } | Kind::Group);
        (is_text || name.modification.is_some())
            .then(|| super::function::call_of("NUMVAL", vec![self.operand(written)?], None))
    }

    /// A count or a position. The fraction of a computed one is dropped.
    pub(super) fn integer(&mut self, written: &syntax::Expr) -> Option<Expr> {
        let value = self.number(written)?;
        if matches!(value, Expr::Item(_) | Expr::Number(_)) {
            self.check_nature(self.nature(&value), Nature::is_integer, written.span, "an integer")?;
        }
        Some(value)
    }

    /// An operand that is taken as its characters or bytes.
    pub(super) fn text(&mut self, written: &syntax::Expr) -> Option<Expr> {
        let value = self.operand(written)?;
        let nature = self.nature(&value);
        match &value {
            Expr::Number(number) if number.scale == 0 => {
                return Some(Expr::text(digits_of(number)));
            }
            Expr::Item(_) if matches!(nature, Nature::Integer | Nature::Fraction) => {}
            Expr::Zero => {}
            _ => self.check_nature(nature, Nature::is_text, written.span, "characters")?,
        }
        Some(value)
    }

    /// The name of a program, a file or an environment variable.
    pub(super) fn name_operand(&mut self, written: &syntax::Expr) -> Option<Expr> {
        let value = self.text(written)?;
        let is_name = |nature| !matches!(nature, Nature::Zero | Nature::Figurative);
        self.check_nature(self.nature(&value), is_name, written.span, "a name")?;
        Some(value)
    }

    pub(super) fn check_nature(
        &mut self,
        nature: Nature,
        fits: impl Fn(Nature) -> bool,
        span: Span,
        wanted: &str,
    ) -> Option<()> {
        if fits(nature) {
            return Some(());
        }
        let message = format!("this must be {wanted}, but it is {}", nature.describe());
        self.refuse(span, message, "check its PICTURE, or MOVE it to a suitable item first")
    }

    /// `LENGTH OF operand`. A table's element needs no subscript.
    pub(super) fn length(&mut self, written: &syntax::Expr) -> Option<Expr> {
        let value = self.measured(written)?;
        self.byte_length(value, written.span)
    }

    pub(super) fn measured(&mut self, written: &syntax::Expr) -> Option<Expr> {
        let bare = written
            .as_identifier()
            .filter(|it| it.subscripts.is_empty() && it.modification.is_none());
        match bare.map(|name| self.lookup(name)).as_deref() {
            Some(&[Symbol::Item(item)]) if !self.program[item].is_any_length => {
                Some(Expr::item(item))
            }
            _ => self.operand(written),
        }
    }

    pub(super) fn byte_length(&mut self, value: Expr, span: Span) -> Option<Expr> {
        if let Expr::Item(reference) = &value
            && let Some(length) = self.program.fixed_length(reference)
        {
            return Some(length);
        }
        // The counts alone give this, so that it can be asked before the record has storage.
        if let Some(group) = value.as_item().filter(|&item| self.program[item].varies)
            && self.program.ending_table(group).is_none_or(|table| self.program[table].is_unbounded)
        {
            return Some(Expr::LiveLength(group));
        }
        let length = match &value {
            Expr::Number(number) => Some(number.digits.into()),
            Expr::All(bytes) => Some(bytes.len()),
            Expr::Zero => Some(1),
            _ => self.fixed_length(&value),
        };
        if let Some(length) = length {
            return Some(Expr::integer(length as i64));
        }
        self.check_nature(self.nature(&value), Nature::is_text, span, "characters")?;
        Some(Expr::Length(Box::new(value)))
    }

    /// A data item that the statement changes.
    pub(super) fn target(&mut self, name: &Identifier) -> Option<Reference> {
        let item = self.item(name)?;
        let reference = self.reference_to(item, name)?;
        self.debugging.note_change(&reference);
        Some(reference)
    }

    pub(super) fn target_of(
        &mut self,
        name: &Identifier,
        fits: impl Fn(Nature) -> bool,
        wanted: &str,
    ) -> Option<Reference> {
        let target = self.target(name)?;
        self.check_nature(self.nature_of(&target), fits, name.span, wanted)?;
        Some(target)
    }

    pub(super) fn integer_target(&mut self, name: &Identifier) -> Option<Reference> {
        self.target_of(name, Nature::is_integer, "an integer")
    }

    /// A data item that has an address.
    fn stored_reference(&mut self, name: &Identifier) -> Option<Reference> {
        let item = self.item(name)?;
        let is_stored = !matches!(
            self.program[item].section,
            DataSection::Index | DataSection::ReturnCode | DataSection::Report
        );
        let message = format!("{} has no address", name.name);
        self.require(is_stored, name.span, &message, "MOVE it to a data item, and use that")?;
        self.reference_to(item, name)
    }

    pub(super) fn reference_to(&mut self, item: ItemId, name: &Identifier) -> Option<Reference> {
        if let Some(reference) = self.report_reference(item, name) {
            return reference;
        }
        let subscripts = self.subscripts(&self.dimensions(item), name)?;
        let modification = self.optional(&name.modification, |this, written| {
            let has_bytes = !matches!(this.program[item].kind, Kind::Index | Kind::Pointer)
                && this.program[item].section != DataSection::ReturnCode;
            let message = format!("{} has no characters to select", name.name);
            this.require(has_bytes, name.span, &message, "remove the reference modification")?;
            let size = (!this.program[item].is_any_length).then_some(this.program[item].size);
            match this.program[item].is_national() {
                true => this.national_modification(written, size).map(Box::new),
                false => this.modification(written, size).map(Box::new),
            }
        })?;
        let reference = Reference { item, subscripts, modification };
        self.debugging.note_use(&reference);
        self.note_reach(&reference);
        Some(if self.program[item].is_any_length { reference.into_characters() } else { reference })
    }

    /// The subscripts of `name`: one for each of `tables`.
    pub(super) fn subscripts(&mut self, tables: &[ItemId], name: &Identifier) -> Option<Vec<Expr>> {
        if tables.len() != name.subscripts.len() {
            let (wanted, found) = (tables.len(), name.subscripts.len());
            let plural = if wanted == 1 { "" } else { "s" };
            let message =
                format!("{} needs {wanted} subscript{plural}, but has {found}", name.name);
            return self.refuse(name.span, message, "give one for each OCCURS around the item");
        }
        self.each(tables.iter().zip(&name.subscripts), |this, (&table, written)| {
            let subscript = this.integer(written)?;
            let max = this.program[table].occurs.as_ref().map_or(1, |occurs| occurs.max);
            if !this.names.faulty.contains(&table) {
                this.check_range(&subscript, max, written.span, "subscript")?;
            }
            Some(subscript)
        })
    }

    /// `(start:length)` of something of `size` bytes.
    pub(super) fn modification(
        &mut self,
        written: &syntax::Modification,
        size: Option<usize>,
    ) -> Option<Modification> {
        let size = size.filter(|_| self.names.faulty.is_empty()).unwrap_or(i32::MAX as usize);
        let start = self.integer_or_digits(&written.start)?;
        self.check_range(&start, size, written.start.span, "position")?;
        let room = size + 1 - whole_number(&start).map_or(1, |start| start as usize);
        let length = self.optional(&written.length, |this, written| {
            let length = this.integer_or_digits(written)?;
            this.check_range(&length, room, written.span, "length")?;
            Some(length)
        })?;
        Some(Modification { start, length })
    }

    fn check_range(&mut self, value: &Expr, max: usize, span: Span, what: &str) -> Option<()> {
        match whole_number(value) {
            Some(number) if number < 1 || number > max as i128 => self.refuse(
                span,
                format!("{what} {number} is out of range"),
                format!("use 1 to {max}"),
            ),
            _ => Some(()),
        }
    }
}
