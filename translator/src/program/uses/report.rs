//! The uses that a report's own actions and tests make of data items.

use super::{Observer, Uses, Way};
use crate::program::*;

impl<O: Observer> Uses<'_, O> {
    pub(super) fn report_action(&mut self, action: &ReportAction) {
        use ReportAction::*;
        match action {
            SetFlag(_, condition) => self.condition(condition),
            SetCode(text) | Replace(text) => self.expr(text, Way::Bytes),
            SetLastDetail { line: value, footing: _ }
            | SetUsableWidth(value)
            | ChooseCopy(value, _)
            | SetLine(Some(value))
            | MoveLine(value)
            | SetColumn(value)
            | MoveColumn(value)
            | SetColumnCounter(value) => self.value(value),
            NextGroup(spacing) | Include(spacing) | BeginLine(spacing) => self.spacing(spacing),
            Wrap { after, to, step: _ } => {
                after.iter().chain([to]).for_each(|column| self.value(column))
            }
            Put { column, text, is_trimmed: _ } => {
                self.column(column);
                self.expr(text, Way::Bytes);
            }
            Keep(column, item) => {
                self.column(column);
                self.reference(item, Way::Bytes, false);
            }
            Define(_, definition) => self.definition(definition),
            Add { total, addend, is_checked: _ } => {
                self.address_parts(total);
                match addend {
                    Addend::Value(value) => self.value(value),
                    Addend::Rolled(other) => self.address_parts(other),
                }
            }
            ShowTotal { field, total } => {
                self.report_field(*field);
                self.address_parts(total);
            }
            Reset(total) | Expire(total) | ResetIfExpired(total) => self.address_parts(total),
            Gap | KeepLines | Initiate | Generate | Terminate | StartClock | Stop(_) => {}
            StartBody | EndBody | TurnPage | Measure | HoldPage | ReleasePage | SetLine(None) => {}
            Hold(_) | EndHold | PrintHeld | DropHeld | PrintLine | Step(_) => {}
            Overflow(_) | MarkSign { leading: _, trailing: _ } | NewTotal(_) => {}
        }
    }

    /// Storing into a printed field reads its column.
    pub(super) fn report_field(&mut self, item: ItemId) {
        let fields = self.program.reports.iter().filter_map(|report| report.fields.get(&item));
        fields.flat_map(|Field { column, shape: _ }| column).for_each(|column| self.column(column));
    }

    fn column(&mut self, column: &Column) {
        match column {
            Column::Left(number) | Column::Right(number) | Column::Center(number) => {
                self.value(number)
            }
            Column::Plus(_) => {}
        }
    }

    fn spacing(&mut self, spacing: &Spacing) {
        match spacing {
            Spacing::At(line) => self.value(line),
            Spacing::Plus(_) | Spacing::NextPage => {}
        }
    }

    fn definition(&mut self, definition: &Definition) {
        use BuiltinArgument::*;
        match definition {
            Definition::Blank | Definition::ColumnCounter => {}
            Definition::Copy(item) => self.reference(&(*item).into(), Way::Bytes, false),
            Definition::Integer { value, is_changed: _ }
            | Definition::Repetitions { count: value, min: _, max: _ } => {
                self.value(value);
            }
            Definition::Builtin(BuiltinCall { builtin: _, argument }) => match argument {
                Clock(_) => {}
                Ccyyddd(value) | Yyddd(value) | Days(value) | Number(value) => self.value(value),
                Text(text) => self.expr(text, Way::Characters),
            },
        }
    }

    pub(super) fn report_test(&mut self, test: &ReportTest) {
        use ReportTest::*;
        match test {
            Overflowed(total) => self.address_parts(total),
            Fits(Room::Fixed(spacing), _) => self.spacing(spacing),
            Fits(Room::Measured | Room::Held, _) => {}
            Flag(_) | IsFirstGenerate | HasGenerated | IsAtTop | Holds(_) | FitsBeside(_) => {}
        }
    }
}
