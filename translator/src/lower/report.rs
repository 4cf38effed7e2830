//! The uses that a report's own actions and tests make of data items.

use super::uses::{Use, Uses, Way, each_statement_of};
use crate::program::*;

impl<F: FnMut(Use)> Uses<'_, F> {
    pub(super) fn report_action(&mut self, action: &ReportAction) {
        use ReportAction::*;
        match action {
            SetFlag(_, condition) => self.condition(condition),
            SetCode(text) | Replace(text) => self.expr(text, Way::Bytes),
            SetLastDetail { line: value, .. }
            | SetUsableWidth(value)
            | SetLine(Some(value))
            | MoveLine(value)
            | SetColumn(value)
            | MoveColumn(value)
            | SetColumnCounter(value)
            | Include(Spacing::At(value))
            | BeginLine(Spacing::At(value)) => self.value(value),
            Wrap { after, to, .. } => after.iter().chain([to]).for_each(|it| self.value(it)),
            Put { text, .. } => self.expr(text, Way::Bytes),
            Keep(_, item) => self.reference(item, Way::Bytes, false),
            Define(_, definition) => self.definition(definition),
            Add { total, addend, .. } => {
                self.address_parts(total);
                match addend {
                    Addend::Value(value) => self.value(value),
                    Addend::Rolled(other) => self.address_parts(other),
                }
            }
            ShowTotal { total, .. } | Reset(total) | Expire(total) | ResetIfExpired(total) => {
                self.address_parts(total);
            }
            _ => {}
        }
    }

    fn definition(&mut self, definition: &Definition) {
        use BuiltinArgument::*;
        match definition {
            Definition::Blank | Definition::ColumnCounter => {}
            Definition::Copy(item) => self.reference(&(*item).into(), Way::Bytes, false),
            Definition::Integer { value, .. } | Definition::Repetitions { count: value, .. } => {
                self.value(value);
            }
            Definition::Builtin(call) => match &call.argument {
                Clock(_) => {}
                Ccyyddd(value) | Yyddd(value) | Days(value) | Number(value) => self.value(value),
                Text(text) => self.expr(text, Way::Characters),
            },
        }
    }

    pub(super) fn report_test(&mut self, test: &ReportTest) {
        if let ReportTest::Overflowed(total) = test {
            self.address_parts(total);
        }
    }
}

impl Program {
    /// Whether some statement of `block` uses `item`.
    pub fn block_uses(&self, block: &Block, item: ItemId) -> bool {
        let mut is_used = false;
        each_statement_of(block, &mut |statement| {
            Uses::new(self, |each| is_used |= each.item == item).statement(statement);
        });
        is_used
    }
}
