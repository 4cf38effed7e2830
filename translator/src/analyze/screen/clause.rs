//! The rules of screen clauses.

use crate::analyze::Analyzer;
use crate::program::*;
use crate::syntax::{self, ExprKind, ScreenClause};

impl Analyzer<'_> {
    /// A clause or phrase with its operand.
    pub(super) fn attribute(&mut self, clause: &ScreenClause) -> Option<(Attribute, Option<Expr>)> {
        let ScreenClause { attribute, span, .. } = *clause;
        let operand = match (attribute, &clause.operand) {
            (Attribute::Prompt, None) => Expr::text("_"),
            // Without an operand it is GnuCOBOL's word for UPDATE.
            (Attribute::DefaultValue, None) => return Some((Attribute::Update, None)),
            (Attribute::BlankWhenZero | Attribute::ControlKey, _) | (_, None) => {
                return Some((attribute, None));
            }
            (Attribute::Prompt, Some(written)) => self.text(written)?,
            (_, Some(written)) if attribute.takes_number() => self.integer(written)?,
            (_, Some(written)) => self.operand(written)?,
        };
        if matches!(attribute, Attribute::Foreground | Attribute::Background) {
            let last = if self.is_hp() { 7 } else { 15 };
            let is_colour = operand.as_integer().is_none_or(|colour| (0..=last).contains(&colour));
            self.require(
                is_colour,
                span,
                "there is no colour with this number",
                &format!("use 0 to {last}"),
            )?;
        }
        Some((attribute, Some(operand)))
    }

    pub(super) fn check_screen_entry(&mut self, entry: &syntax::ScreenEntry, is_group: bool) {
        let data = &entry.data;
        let (is_bound, has_value) =
            (entry.from.is_some() || entry.to.is_some(), !data.values.is_empty());
        let is_foreign = data.redefines.is_some()
            || data.renames.is_some()
            || data.like.is_some()
            || data.is_external
            || data.is_based
            || data.is_synchronized
            || data.is_typedef
            || data.level > 49;
        for (is_broken, message) in [
            (is_foreign, "this level or clause cannot stand in the SCREEN SECTION"),
            (
                data.usage.is_some_and(|it| it != syntax::Usage::Display),
                "a screen item has USAGE DISPLAY",
            ),
            (has_value && is_bound, "VALUE does not go with FROM, TO or USING"),
            (
                is_group && (is_bound || has_value || data.picture.is_some() || data.is_justified),
                "a screen group cannot have PICTURE, VALUE, FROM, TO, USING or JUSTIFIED",
            ),
        ] {
            self.require(
                !is_broken,
                data.span,
                message,
                "remove the clause, or check the level numbers",
            );
        }
        for clause in &entry.clauses {
            self.check_screen_clause(clause, is_group);
        }
    }

    fn check_screen_clause(&mut self, clause: &ScreenClause, is_group: bool) -> Option<()> {
        use Attribute::*;
        let ScreenClause { attribute, span, .. } = *clause;
        let is_phrase =
            matches!(attribute, ScrollUp | ScrollDown | Timeout | At | DefaultValue | ControlKey)
                || (Conversion..Plain).contains(&attribute);
        let help = "move it to the ACCEPT or DISPLAY statement";
        self.require(!is_phrase, span, "this phrase cannot stand in a screen entry", help)?;
        let message = "BLANK WHEN ZERO stands only on an elementary screen entry";
        self.require(
            !is_group || attribute != BlankWhenZero,
            span,
            message,
            "move it to the numeric items",
        )?;
        if !self.is_hp() {
            return Some(());
        }
        let word = match attribute {
            Column | ColumnPlus | ColumnMinus => "COLUMN",
            Blink => "BLINK",
            EraseEol | EraseEos => "ERASE",
            BlankWhenZero => {
                let is_plural = |it: &syntax::Expr| !matches!(&*it.kind, ExprKind::Text(word) if word == b"ZERO");
                let message = "on a screen item, BLANK WHEN ZERO has only the spelling ZERO";
                return self.require(
                    !clause.operand.as_ref().is_some_and(is_plural),
                    span,
                    message,
                    "write ZERO",
                );
            }
            _ => return Some(()),
        };
        let message = format!("{word} stands only on an elementary screen entry");
        self.require(!is_group, span, &message, "move it to the items of this group")?;
        let name = clause.operand.as_ref()?.as_identifier()?;
        let help = "MOVE the column to an item such as PIC 99, and name that";
        self.require(
            name.subscripts.is_empty(),
            span,
            "the COLUMN item cannot be subscripted",
            help,
        )?;
        let Expr::Item(item) = self.operand(clause.operand.as_ref()?)? else { return Some(()) };
        let is_unsigned = self.program.numeric(&item).is_none_or(|numeric| !numeric.signed);
        self.require(is_unsigned, span, "the COLUMN item must be an unsigned integer", help)
    }

    pub(super) fn check_field(&mut self, entry: &syntax::ScreenEntry, kind: &Kind) {
        let is_number = matches!(kind, Kind::Numeric(_) | Kind::Edited { .. });
        for clause in entry.clauses.iter().filter(|it| it.attribute == Attribute::BlankWhenZero) {
            let message = "BLANK WHEN ZERO needs a numeric or numeric-edited item";
            self.require(is_number, clause.span, message, "remove the clause");
        }
    }
}
