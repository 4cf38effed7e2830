//! A report's own actions and tests, and the places of its fields.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::emit::code::{Code, ItemCode, Precedence, ident, integer};
use crate::emit::coder::Coder;
use crate::emit::place::Borrow;
use crate::program::*;

impl Coder<'_> {
    pub fn report_action(&mut self, id: ReportId, action: &ReportAction) {
        use ReportAction::*;
        let (writer, report) = (self.writer(id), &self.program[id]);
        let name = &report.name;
        let mut call = |method: &str, arguments: &[&Expr]| {
            let (method, arguments) = (ident(method), arguments.iter().map(|it| self.integer(it)));
            quote!(#writer.#method(#(#arguments),*))
        };
        let statement = match action {
            Gap => return self.remark(self.cx.printer.gap()),
            Initiate => quote!(#writer.initiate(LAYOUT)),
            KeepLines => call("keep_lines", &[]),
            ChooseCopy(number, count) => {
                let (number, count) = (self.integer(number), integer(*count));
                let record = self.whole_place(report.record, &[], Borrow::Mutable);
                let writer = quote!(|report| &mut report.writer);
                self.tried(quote!(Writer::choose_copy(&mut #record, #writer, #number, #count)))
                    .tokens
            }
            Generate => self.tried(quote!(#writer.generate(#name))).tokens,
            Terminate => self.tried(quote!(#writer.terminate(#name))).tokens,
            StartClock => self.moment(id, Clock::Started),
            Overflow(field) => quote!(line.overflow(#field)),
            Stop(fault) => {
                self.used.fallible = true;
                quote!(return Err(Fault::new(#fault).into()))
            }
            SetFlag(flag, value) => {
                let (flag, value) = (self.flag(id, *flag), self.condition(value));
                quote!(#flag = #value)
            }
            SetCode(code) => {
                let code = self.stored_text(code).place.borrowed();
                quote!(#writer.set_code(#code))
            }
            SetLastDetail { line, footing: None } => call("set_last_detail", &[line]),
            SetLastDetail { line, footing: Some(below) } => {
                call("set_last_detail_and_footing", &[line, &Expr::integer(*below)])
            }
            SetUsableWidth(columns) => call("set_usable_width", &[columns]),
            StartBody => call("start_body", &[]),
            EndBody => call("end_body", &[]),
            TurnPage => call("turn_page", &[]),
            Hold(every) => call("hold", &[&Expr::integer(*every)]),
            EndHold => call("end_hold", &[]),
            PrintHeld => call("print_held", &[]),
            DropHeld => call("drop_held", &[]),
            HoldPage => call("hold_page", &[]),
            ReleasePage => call("release_page", &[]),
            SetLine(None) => call("set_line_to_first_detail", &[]),
            SetLine(Some(line)) => call("set_line", &[line]),
            MoveLine(lines) => call("move_line", &[lines]),
            SetColumn(column) => call("set_column", &[column]),
            MoveColumn(columns) => call("move_column", &[columns]),
            Step(lines) => call("step", &[&Expr::integer(*lines)]),
            NextGroup(spacing) => {
                let spacing = self.spacing(spacing);
                quote!(#writer.next_group(#spacing))
            }
            Measure => quote!(let mut extent = Extent::default()),
            Include(spacing) => {
                let spacing = self.spacing(spacing);
                quote!(extent.include(#spacing))
            }
            BeginLine(spacing) => {
                let spacing = self.spacing(spacing);
                quote!(let mut line = #writer.line(#spacing))
            }
            PrintLine => quote!(#writer.print(&mut line)),
            Wrap { after, to, step } => {
                let after = match after {
                    Some(after) => self.integer(after).tokens,
                    None => quote!(#writer.usable_width()),
                };
                let (to, step) = (self.integer(to), integer(*step));
                quote!(line.wrap(#after, #to, #step))
            }
            Put { column, text, is_trimmed } => {
                let (column, text) = (self.column(column), self.stored_text(text).place);
                let text = if *is_trimmed { quote!(#text.unpadded()) } else { text.borrowed() };
                quote!(line.put(#column, #text))
            }
            Keep(column, item) => {
                let (column, item) = (self.column(column), self.place(item, Borrow::Shared).0);
                quote!(line.keep(#column, &#item))
            }
            ShowTotal { field, total } => {
                let column = report.fields[field].column.as_ref().map(|it| self.column(it));
                let (field, total) = (self.type_of(*field), self.total(total));
                quote!(line.total::<#field>(#column, &#total))
            }
            Replace(text) => {
                let text = self.text(text).place.borrowed();
                quote!(line.replace(#text))
            }
            MarkSign { leading, trailing } => {
                let [leading, trailing] = [leading, trailing].map(|it| Literal::byte_string(it));
                quote!(line.mark_sign(#leading, #trailing))
            }
            SetColumnCounter(column) => {
                let column = self.integer(column);
                quote!(line.set_column_counter(#column))
            }
            Define(local, definition) => self.definition(id, *local, definition),
            NewTotal(total) => {
                let (item, total) = (&self.program[*total], self.total(&(*total).into()));
                let method = ident(if item.occurs.is_some() { "totals" } else { "total" });
                let name = item.name.as_deref().unwrap_or_default();
                quote!(#total = #writer.#method(#name))
            }
            Add { total, addend, is_checked } => self.add(total, addend, *is_checked),
            Reset(total) => self.total(total).dot(quote!(reset())).tokens,
            Expire(total) => self.total(total).dot(quote!(expire())).tokens,
            ResetIfExpired(total) => self.total(total).dot(quote!(reset_if_expired())).tokens,
        };
        self.say(statement);
    }

    /// With `keeps_status` it gives a `FileResult`, and otherwise a failed write is a fault.
    pub fn flush(&mut self, id: ReportId, file: FileId, keeps_status: bool) -> TokenStream {
        let writer = self.writer(id);
        let file = self.file(file, Borrow::Mutable);
        let unit = self.unit();
        match keeps_status {
            true => self.tried(quote!(#writer.try_flush(&mut #file, #unit))).tokens,
            false => quote!(#writer.flush(&mut #file, #unit)),
        }
    }

    pub fn report_test(&mut self, id: ReportId, test: &ReportTest) -> Code {
        let (writer, name) = (self.writer(id), &self.program[id].name);
        Code::atom(match test {
            ReportTest::Flag(flag) => self.flag(id, *flag),
            ReportTest::IsFirstGenerate => return self.tried(quote!(#writer.generate(#name))),
            ReportTest::HasGenerated => quote!(#writer.has_generated()),
            ReportTest::IsAtTop => quote!(#writer.is_at_top()),
            ReportTest::Fits(room, limit) => {
                let room = match room {
                    Room::Fixed(spacing) => self.spacing(spacing),
                    Room::Measured => quote!(extent),
                    Room::Held => quote!(#writer.held_extent()),
                };
                let limit = match limit {
                    Limit::LastControlHeading => quote!(LastControlHeading),
                    Limit::LastDetail => quote!(LastDetail),
                    Limit::Footing => quote!(Footing),
                    Limit::Page => quote!(Page),
                    Limit::Group(line) => {
                        let line = integer(*line);
                        quote!(Group(#line))
                    }
                };
                quote!(#writer.fits(#room, Limit::#limit))
            }
            ReportTest::Overflowed(total) => return self.total(total).dot(quote!(overflowed())),
            ReportTest::Holds(count) => {
                let held = Code::atom(quote!(#writer.held_instances()));
                return Code::infix(held, quote!(==), &integer(*count), Precedence::Comparison);
            }
            ReportTest::FitsBeside(end) => {
                let end = integer(*end);
                quote!(#writer.fits_beside(#end))
            }
        })
    }

    /// Places a field on the line, and gives it to be stored into.
    pub fn field_place(&mut self, id: ReportId, item: ItemId) -> ItemCode {
        let (Field { column, shape }, field) =
            (&self.program[id].fields[&item], self.type_of(item));
        ItemCode::reference(match (column.as_ref().map(|column| self.column(column)), shape) {
            (None, _) => quote!(line.last_field::<#field>()),
            (Some(column), None) => quote!(line.field::<#field>(#column)),
            (Some(column), Some(shape)) => quote!(line.shaped::<#field>(#column, #shape)),
        })
    }

    pub(super) fn writer(&mut self, id: ReportId) -> TokenStream {
        self.whole_place(self.program[id].writer, &[], Borrow::Mutable).tokens
    }

    fn flag(&mut self, id: ReportId, flag: FlagId) -> TokenStream {
        let record = self.whole_place(self.program[id].record, &[], Borrow::Mutable);
        let name = ident(&self.cx.names.reports[id.0].flags[flag.0]);
        quote!(#record.#name)
    }

    fn total(&mut self, total: &Reference) -> Code {
        self.item_place(total.item, &total.subscripts, Borrow::Mutable).value()
    }

    fn add(&mut self, total: &Reference, addend: &Addend, is_checked: bool) -> TokenStream {
        let place = self.total(total);
        let value = match addend {
            Addend::Value(value) => self.number(value),
            Addend::Rolled(other) => self.total(other).dot(quote!(roll_forward())),
        };
        let method = ident(if is_checked { "add" } else { "add_unchecked" });
        quote!(#place.#method(#value))
    }

    fn definition(&mut self, id: ReportId, local: ItemId, definition: &Definition) -> TokenStream {
        let name = ident(&self.cx.names.fields[local.0]);
        match definition {
            Definition::Blank => {
                let local = self.type_path(local);
                quote!(let mut #name = #local::default())
            }
            Definition::Copy(item) => {
                let item = self.whole_place(*item, &[], Borrow::Shared).value();
                quote!(let #name = #item)
            }
            Definition::Integer { value, is_changed } => {
                let (mutable, code) = (is_changed.then(|| quote!(mut)), self.integer(value));
                let of_type = value.as_integer().map(|_| quote!(: i64));
                quote!(let #mutable #name #of_type = #code)
            }
            Definition::ColumnCounter => quote!(let #name = line.column_counter()),
            Definition::Repetitions { count, min, max } => {
                let (count, min, max) = (self.integer(count), integer(*min), integer(*max));
                quote!(let #name = repetitions(#count, #min..=#max))
            }
            Definition::Builtin(call) => {
                let call = self.builtin(id, call, self.program[local].size);
                let local = self.type_of(local);
                quote!(let #name: #local = line.result(#call))
            }
        }
    }

    fn spacing(&mut self, spacing: &Spacing) -> TokenStream {
        match spacing {
            Spacing::At(line) => self.integer(line).tokens,
            Spacing::Plus(lines) => self.column(&Column::Plus(*lines)),
            Spacing::NextPage => quote!(NextPage),
        }
    }

    fn column(&mut self, column: &Column) -> TokenStream {
        let (anchor, number) = match column {
            Column::Left(column) => return self.integer(column).tokens,
            Column::Plus(distance) => (quote!(Plus), integer(*distance)),
            Column::Right(column) => (quote!(Right), self.integer(column)),
            Column::Center(column) => (quote!(Center), self.integer(column)),
        };
        quote!(#anchor(#number))
    }
}
