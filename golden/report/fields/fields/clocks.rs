//! Report `CLOCKS`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("CLOCKS").line_limit(58).code(b"Q7");

/// `RD CLOCKS`
#[derive(Default)]
pub struct Clocks {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
    /// `CODE-VALUE`
    pub code_value: Text<2>,
}

picture!(MdatePicture, "99/99/99");
picture!(RdatePicture, "99BX(9)B9(4)");
picture!(CtimePicture, "XXXXBXX");
picture!(DatePicture, "99/99/99");

impl Fields {
    /// `INITIATE CLOCKS`
    #[track_caller]
    pub fn initiate_clocks(&mut self, unit: &mut RunUnit) {
        self.clocks.writer.initiate(LAYOUT);
        self.clocks.writer.started(unit);
    }

    /// `TERMINATE CLOCKS`
    #[track_caller]
    pub fn terminate_clocks(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.clocks.writer.terminate("CLOCKS")?;
        self.clocks.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_clocks_breaks(&mut self) -> Result<()> {
        self.clocks.writer.generate("CLOCKS")?;
        Ok(())
    }

    /// `GENERATE NOW`
    #[track_caller]
    pub fn generate_now(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_clocks_breaks()?;
        self.print_now(unit);
        self.clocks.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 NOW TYPE DETAIL`
    #[track_caller]
    fn print_now(&mut self, unit: &mut RunUnit) {
        self.clocks.writer.set_code(&self.clocks.code_value);
        let mut line = self.clocks.writer.line(Plus(1));
        let result: Zoned<6> = line.result(
            builtin::mdate(self.clocks.writer.started(unit).date(), 6),
        );
        line.field::<Edited<MdatePicture>>(1).set(result.get());
        let result: Text<15> = line.result(builtin::date(Moment::now(unit).date(), 15));
        line.shaped::<EditedText<RdatePicture>>(Plus(2), "<99B<X(9)B9(4)").set(&result);
        let result: Text<7> = line.result(builtin::mdate(Moment::now(unit).date(), 7));
        line.field::<Text<7>>(Plus(2)).set(&result);
        let result: Zoned<5> = line.result(builtin::ydate(Moment::now(unit).date(), 5));
        *line.field::<Zoned<5>>(Plus(2)) = result;
        let result: Text<3> = line.result(
            builtin::day(self.clocks.writer.started(unit).date()),
        );
        line.field::<Text<3>>(Plus(2)).set(&result);
        let result: Text<9> = line.result(
            builtin::month(self.clocks.writer.started(unit).date()),
        );
        line.put(Plus(2), result.unpadded());
        self.clocks.writer.print(&mut line);

        let mut line = self.clocks.writer.line(Plus(1));
        let result: Zoned<4> = line.result(builtin::time(Moment::now(unit)));
        *line.shaped::<Zoned<4>>(1, "99\":\"99") = result;
        let result: Zoned<6> = line.result(builtin::time(self.clocks.writer.started(unit)));
        *line.field::<Zoned<6>>(Plus(2)) = result;
        let result: Text<6> = line.result(builtin::ctime(Moment::now(unit), 6));
        line.shaped::<EditedText<CtimePicture>>(Plus(2), "XX\":\"XXBXX").set(&result);
        let result: Text<14> = line.result(builtin::statef(&self.territory.digits(), 14));
        line.field::<Text<14>>(Plus(2)).set(&result);
        let result: Zoned<6> = line.result(
            builtin::date(Date::from_ccyyddd(self.bad_date.int()), 6),
        );
        line.field::<Edited<DatePicture>>(Plus(2)).set(result.get());
        line.field::<Text<2>>(Plus(2)).set(&self.clocks.code_value);
        self.clocks.writer.print(&mut line);
    }
}
