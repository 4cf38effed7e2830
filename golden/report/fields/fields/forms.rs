//! Report `FORMS`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("FORMS").line_limit(59);

/// `RD FORMS`
#[derive(Default)]
pub struct Forms {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
    /// `MEMO COLS 20 24 PIC XXX`, which the program fills.
    pub memo: Table<Text<3>, 2>,
    /// `PICTURES` has not been printed yet.
    pub pictures_is_first: bool,
}

picture!(BalancePicture, "ZZ9.99-");
picture!(BalancePicture2, "9(3).99");
picture!(BalancePicture3, "ZZ9");

impl Fields {
    /// `INITIATE FORMS`
    #[track_caller]
    pub fn initiate_forms(&mut self) {
        self.forms.writer.initiate(LAYOUT);
        self.forms.pictures_is_first = true;
    }

    /// `TERMINATE FORMS`
    #[track_caller]
    pub fn terminate_forms(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.forms.writer.terminate("FORMS")?;
        self.forms.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_forms_breaks(&mut self) -> Result<()> {
        self.forms.writer.generate("FORMS")?;
        Ok(())
    }

    /// `GENERATE PICTURES`
    #[track_caller]
    pub fn generate_pictures(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_forms_breaks()?;
        self.print_pictures(unit)?;
        self.forms.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 PICTURES TYPE DETAIL`
    #[track_caller]
    fn print_pictures(&mut self, unit: &mut RunUnit) -> Result<()> {
        let earlier_seen = self.seen;
        self.forms.writer.set_code(&self.tag);
        let mut line = self.forms.writer.line(Plus(1));
        line.shaped::<Zoned<4>>(2, "99\"h\"99\" o'clock\"").set(self.hour.get());
        line.shaped::<Edited<BalancePicture>>(Plus(2), "SZZ9.99").set(self.balance.get());
        line.mark_sign(b"(", b")");
        line.field::<SignedZoned<3, 0, LeadingSeparate>>(Plus(2)).move_from(&self.balance);
        line.shaped::<Edited<BalancePicture2>>(Plus(2), "9(3).<99").set(self.balance.get());
        line.shaped::<Text<2>>(Plus(2), "X\"-\"X").set("AB");
        if self.balance > 0 {
            line.put(Plus(2), "NIL");
        } else {
            line.field::<Edited<BalancePicture3>>(Plus(2)).set(self.balance.get());
        }
        self.forms.writer.print(&mut line);

        let mut line = self.forms.writer.line(Plus(1));
        self.seen.set(self.forms.writer.line_counter.get());
        // The condition was settled before the group's first line.
        if earlier_seen <= 0 {
            line.put(2, "FIRST TIME");
        }
        line.field::<Zoned<1>>(Plus(2)).set(self.seen.get());
        line.keep(20, &self.forms.memo[1]);
        line.keep(24, &self.forms.memo[2]);
        let mut size = SignedBinary::<4>::default();
        size.set(8);
        let mut result = Text::<8>::default();
        result.fill(b' ');
        let mut parameter_1 = SignedBinary::<9>::default();
        parameter_1.set(self.row_count.get() + 1);
        unit.call_with(
            stars::call,
            &mut [
                Argument::reference(&mut size),
                Argument::reference(&mut result),
                Argument::reference(&mut parameter_1),
                Argument::reference(&mut self.tag),
            ],
        )?;
        line.field::<Text<8>>(30).set(&result);
        for place in 1..=2 {
            if self.forms.pictures_is_first && place == 1 {
                line.put(40 + 2 * (place - 1), "#");
            }
        }
        self.forms.writer.print(&mut line);

        self.forms.pictures_is_first = false;
        Ok(())
    }

    /// `GENERATE PAIRS`
    #[track_caller]
    pub fn generate_pairs(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_forms_breaks()?;
        self.print_pairs();
        self.forms.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 PAIRS TYPE DETAIL`
    #[track_caller]
    fn print_pairs(&mut self) {
        self.forms.writer.set_code(&self.tag);
        let row_count_times = repetitions(self.row_count.int(), 1..=3);
        let mut line = self.forms.writer.line(Plus(1));
        line.put(2, "ONE");
        line.put(8, "UNO");
        self.forms.writer.print(&mut line);

        if row_count_times >= 2 {
            let mut line = self.forms.writer.line(Plus(1));
            line.put(2, "TWO");
            line.put(8, "DOS");
            self.forms.writer.print(&mut line);
        }

        if row_count_times >= 3 {
            let mut line = self.forms.writer.line(Plus(1));
            line.put(2, "THREE");
            line.put(8, "TRES");
            self.forms.writer.print(&mut line);
        }
    }
}
