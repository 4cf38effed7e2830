//! Report `DISPATCH`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("DISPATCH");

/// `RD DISPATCH`
#[derive(Default)]
pub struct Dispatch {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
}

picture!(DatePicture, "99/99/99");
picture!(DatePicture2, "99BXXXB9(4)");
picture!(DatePicture3, "99BX(9)B9(4)");
picture!(MdatePicture, "99/99/99");
picture!(YdatePicture, "XXBXXBXX");
picture!(DaysinPicture, "99/99/99");
picture!(MdaysPicture, "99/99/99");
picture!(DaysinPicture2, "99BXXXB9(4)");
picture!(DatePicture4, "99BX(9)B9999");

impl DispatchNotes {
    /// `INITIATE DISPATCH`
    #[track_caller]
    pub fn initiate_dispatch(&mut self, unit: &mut RunUnit) {
        self.dispatch.writer.initiate(LAYOUT);
        self.dispatch.writer.started(unit);
    }

    /// `TERMINATE DISPATCH`
    #[track_caller]
    pub fn terminate_dispatch(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.dispatch.writer.has_generated() {
            self.print_report_footing(unit);
        }
        self.dispatch.writer.terminate("DISPATCH")?;
        self.dispatch.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_breaks(&mut self) -> Result<()> {
        self.dispatch.writer.generate("DISPATCH")?;
        Ok(())
    }

    /// `GENERATE ORDER-ENTRY`
    #[track_caller]
    pub fn generate_order_entry(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_breaks()?;
        self.print_order_entry();
        self.dispatch.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 ORDER-ENTRY TYPE DETAIL`
    #[track_caller]
    fn print_order_entry(&mut self) {
        let mut line = self.dispatch.writer.line(Plus(1));
        *line.field::<Zoned<3>>(1) = self.order_rec.o_number;
        let result: Zoned<6> = line.result(
            builtin::date(Date::from_ccyyddd(self.w_placed.int()), 6),
        );
        line.field::<Edited<DatePicture>>(6).set(result.get());
        let result: Text<9> = line.result(
            builtin::date(Date::from_ccyyddd(self.w_placed.int()), 9),
        );
        line.field::<EditedText<DatePicture2>>(16).set(&result);
        let result: Text<15> = line.result(
            builtin::date(Date::from_ccyyddd(self.w_placed.int()), 15),
        );
        line.shaped::<EditedText<DatePicture3>>(29, "<99B<X(9)B9(4)").set(&result);
        let result: Text<9> = line.result(
            builtin::day(Date::from_ccyyddd(self.w_placed.int())),
        );
        line.field::<Text<9>>(Plus(2)).set(&result);
        self.dispatch.writer.print(&mut line);

        let mut line = self.dispatch.writer.line(Plus(1));
        let result: Zoned<6> = line.result(
            builtin::mdate(Date::from_ccyyddd(self.w_placed.int()), 6),
        );
        line.field::<Edited<MdatePicture>>(6).set(result.get());
        let result: Text<6> = line.result(
            builtin::ydate(Date::from_ccyyddd(self.w_placed.int()), 6),
        );
        line.field::<EditedText<YdatePicture>>(16).set(&result);
        let result: Text<15> = line.result(
            builtin::date(Date::from_ccyyddd(self.w_placed.int()), 15),
        );
        line.field::<EditedText<DatePicture3>>(29).set(&result);
        let result: Text<9> = line.result(
            builtin::month(Date::from_ccyyddd(self.w_placed.int())),
        );
        line.field::<Text<9>>(48).set(&result);
        self.dispatch.writer.print(&mut line);

        let mut line = self.dispatch.writer.line(Plus(1));
        line.put(6, "SENT");
        if self.order_rec.o_export == "Y" {
            let result: Zoned<6> = line.result(
                builtin::date(Date::from_days(self.w_shipped.int()), 6),
            );
            line.field::<Edited<DaysinPicture>>(11).set(result.get());
        } else {
            let result: Zoned<6> = line.result(
                builtin::mdate(Date::from_days(self.w_shipped.int()), 6),
            );
            line.field::<Edited<MdaysPicture>>(11).set(result.get());
        }
        line.put(21, "DUE");
        let result: Text<9> = line.result(
            builtin::date(Date::from_days(self.w_shipped.int() + 30), 9),
        );
        line.field::<EditedText<DaysinPicture2>>(25).set(&result);
        let result: Text<3> = line.result(builtin::day_name(self.order_rec.o_round.int()));
        line.field::<Text<3>>(38).set(&result);
        if function::modulo(self.order_rec.o_number.int(), 2) == 0 {
            line.put(43, "CHECK");
        }
        self.dispatch.writer.print(&mut line);

        let mut line = self.dispatch.writer.line(Plus(1));
        let result: Text<14> = line.result(builtin::state(&self.order_rec.o_from, 14));
        line.field::<Text<14>>(6).set(&result);
        line.field::<Text<2>>(21).set(&function::lower_case(&self.order_rec.o_to));
        let result: Text<20> = line.result(builtin::state(&self.order_rec.o_to, 20));
        line.field::<Text<20>>(24).set(&result);
        let result: Text<10> = line.result(builtin::zip(self.w_zip.int()));
        line.field::<Text<10>>(45).set(&result);
        line.put(Plus(1), ";");
        self.dispatch.writer.print(&mut line);
    }

    /// `01 TYPE REPORT FOOTING`
    #[track_caller]
    fn print_report_footing(&mut self, unit: &mut RunUnit) {
        let mut line = self.dispatch.writer.line(Plus(2));
        line.put(1, "AUDITED");
        let result: Text<15> = line.result(
            builtin::date(Date::from_ccyyddd(self.w_audit.int()), 15),
        );
        line.shaped::<EditedText<DatePicture4>>(12, "<99BX(9)B<9999").set(&result);
        line.put(Plus(2), "AND");
        let today = self.dispatch.writer.started(unit).date();
        let result: Zoned<6> = line.result(
            builtin::date(Date::from_yyddd(self.w_short.int(), today), 6),
        );
        line.field::<Edited<DatePicture>>(Plus(2)).set(result.get());
        self.dispatch.writer.print(&mut line);

        let mut line = self.dispatch.writer.line(Plus(1));
        line.put(1, "CLOSED");
        let result: Text<9> = line.result(builtin::day_name(self.w_closed.int()));
        line.field::<Text<9>>(12).set(&result);
        let result: Text<9> = line.result(builtin::month_name(self.w_stocktake.int()));
        line.field::<Text<9>>(22).set(&result);
        self.dispatch.writer.print(&mut line);

        let mut line = self.dispatch.writer.line(Plus(1));
        line.put(1, "DAY 1 0 -1");
        let result: Text<9> = line.result(builtin::date(Date::from_days(1), 9));
        line.field::<EditedText<DaysinPicture2>>(12).set(&result);
        let result: Text<9> = line.result(
            builtin::date(Date::from_days(self.w_base.int()), 9),
        );
        line.field::<EditedText<DaysinPicture2>>(25).set(&result);
        let result: Text<9> = line.result(
            builtin::date(Date::from_days(self.w_base.int() - 1), 9),
        );
        line.field::<EditedText<DaysinPicture2>>(38).set(&result);
        self.dispatch.writer.print(&mut line);
    }
}
