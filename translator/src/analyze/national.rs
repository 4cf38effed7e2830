//! The rules for national items and the functions of them.

use super::Analyzer;
use crate::program::uses::{Use, Uses};
use crate::program::*;
use crate::syntax::{self, DataEntry};

/// Functions that read the value which the characters spell, whatever their encoding.
const READERS: &str = "INTEGER-OF-FORMATTED-DATE NUMVAL NUMVAL-C NUMVAL-F SECONDS-FROM-FORMATTED-TIME \
    TEST-FORMATTED-DATETIME TEST-NUMVAL TEST-NUMVAL-C TEST-NUMVAL-F";
/// Functions whose result is national if their format is.
const FORMATTERS: &str = "FORMATTED-CURRENT-DATE FORMATTED-DATE FORMATTED-DATETIME FORMATTED-TIME";
/// Functions of an item's bytes.
const OF_BYTES: &str = "BIT-OF HEX-OF";

impl Analyzer<'_> {
    /// `GROUP-USAGE NATIONAL`, which holds for the groups inside too.
    pub(super) fn declare_group_usage(&mut self, item: ItemId, entry: &DataEntry, is_group: bool) {
        let is_inside =
            self.program[item].parent.is_some_and(|group| self.program[group].is_national_group);
        self.program.items[item.0].is_national_group =
            is_group && (is_inside || entry.is_national_group);
        let is_wanted = is_inside || entry.is_national_group;
        if is_wanted && !self.names.faulty.contains(&item) {
            let fits = is_group || self.program[item].is_national() && !entry.is_national_group;
            let message = "GROUP-USAGE NATIONAL needs a group that holds only national items";
            self.require(
                fits,
                entry.span,
                message,
                "use PIC N or PIC 9 in it, with no other USAGE",
            );
        }
    }

    /// `(start:length)` in national characters, as the same in bytes.
    pub(super) fn national_modification(
        &mut self,
        written: &syntax::Modification,
        size: Option<usize>,
    ) -> Option<Modification> {
        let Modification { start, length } =
            self.modification(written, size.map(|size| size / 2))?;
        let doubled = |count: Expr| match count.as_integer() {
            Some(count) => Expr::integer(2 * count),
            None => Expr::binary(Expr::integer(2), Operator::Multiply, count),
        };
        // Doubling a fraction could land inside a character.
        for (count, written) in
            [(&start, &written.start)].into_iter().chain(length.iter().zip(&written.length))
        {
            let message = "a position or a length in a national item must be an integer";
            self.require(
                self.nature(count).is_integer(),
                written.span,
                message,
                "COMPUTE it first",
            )?;
        }
        let start = match start.as_integer() {
            Some(start) => Expr::integer(2 * start - 1),
            None => Expr::binary(doubled(start), Operator::Subtract, Expr::integer(1)),
        };
        Some(Modification { start, length: length.map(doubled) })
    }

    /// `FUNCTION LENGTH`, which counts characters.
    pub(super) fn character_length(&mut self, written: &syntax::Expr) -> Option<Expr> {
        let value = self.measured(written)?;
        if !self.program.is_national(&value) {
            return self.byte_length(value, written.span);
        }
        Some(match self.fixed_characters(&value) {
            Some(length) => Expr::integer(length as i64),
            None => Expr::call(&NATIONAL_LENGTH, [value]),
        })
    }

    /// Whether the call is for [`national_function`](Self::national_function).
    pub(super) fn is_national_call(&self, name: &str, arguments: &[Expr]) -> bool {
        is_conversion(name)
            || !is_among(OF_BYTES, name)
                && arguments.iter().any(|each| self.program.is_national_text(each))
    }

    pub(super) fn national_function(
        &mut self,
        call: &syntax::FunctionCall,
        arguments: &[Expr],
    ) -> Option<Expr> {
        let (name, program) = (&call.name, &self.program);
        let is_named = |function: &&Intrinsic| {
            function.name == name.text && function.keyword == call.keyword.as_deref()
        };
        let each = |convert: fn(&Program, &Expr) -> Expr| -> Vec<Expr> {
            arguments.iter().map(|argument| convert(program, argument)).collect()
        };
        let is_first_national = arguments.first().is_some_and(|first| program.is_national(first));
        let (forms, arguments): (&'static [Intrinsic], _) = match &*name.text {
            "NATIONAL-OF" if !is_first_national => (&NATIONAL_OF, arguments.to_vec()),
            "DISPLAY-OF" if is_first_national => (&DISPLAY_OF, arguments.to_vec()),
            "NATIONAL-OF" | "DISPLAY-OF" => (&[], Vec::new()),
            other if is_among(READERS, other) || is_among(FORMATTERS, other) => {
                (INTRINSICS, each(Program::as_alphanumeric))
            }
            _ if arguments
                .iter()
                .any(|each| each.tables_run_over().count() > 0 && !program.is_national(each)) =>
            {
                (&[], Vec::new())
            }
            _ => (NATIONAL_FORMS, each(Program::as_national)),
        };
        let fitted = forms
            .iter()
            .filter(is_named)
            .find_map(|form| Some(Expr::call(form, self.fit(form, &arguments, true)?)));
        let Some(mut result) = fitted else {
            let (message, help) = match is_conversion(&name.text) {
                true => (
                    format!("these arguments do not suit FUNCTION {name}"),
                    "NATIONAL-OF takes alphanumeric data and DISPLAY-OF national data, then perhaps a code page",
                ),
                false => (
                    format!("FUNCTION {name} does not take these national arguments"),
                    "convert them with DISPLAY-OF",
                ),
            };
            return self.refuse(name.span, message, help);
        };
        if is_among(FORMATTERS, &name.text) {
            result = self.program.as_national(&result);
        }
        let is_national = self.program.is_national(&result);
        let Expr::Function(function) = &mut result else { return None };
        if let [_, page] = &function.arguments[..]
            && is_conversion(&name.text)
        {
            let is_known = page.as_integer().is_none_or(is_known_code_page);
            let help = "use 367, 819, 1200, 1208, 1252, or an EBCDIC page such as 37 or 1140";
            self.require(is_known, name.span, "this code page is not supported", help)?;
        }
        function.modification = self.optional(&call.modification, |this, written| {
            let message = format!("FUNCTION {name} has no characters to select");
            this.require(
                function.gives_text(),
                name.span,
                &message,
                "remove the reference modification",
            )?;
            if is_national {
                this.national_modification(written, None)
            } else {
                this.modification(written, None)
            }
        })?;
        Some(result)
    }

    /// A screen takes its characters byte by byte.
    pub(super) fn check_national_uses(&mut self) {
        let (program, mut spans) = (&self.program, Vec::new());
        program.each_statement(|statement| {
            if let StatementKind::Action(action @ Action::Screen(_), _) = &statement.kind {
                let note = |each: Use| {
                    spans.extend(
                        (each.writes && program[each.item].is_national()).then_some(statement.span),
                    )
                };
                Uses::new(program, note).action(action);
            }
        });
        for span in spans {
            let message = "ACCEPT of a national item at a position is not supported";
            self.error(span, message, "ACCEPT a PIC X item, and MOVE that to it");
        }
    }
}

pub fn is_conversion(name: &str) -> bool {
    matches!(name, "NATIONAL-OF" | "DISPLAY-OF")
}

fn is_among(names: &str, name: &str) -> bool {
    names.split(' ').any(|listed| listed == name)
}

fn is_known_code_page(number: i64) -> bool {
    matches!(number, 367 | 819 | 1200 | 1208 | 1252)
        || crate::code_page::CODE_PAGES.iter().any(|page| i64::from(page.number) == number)
}
