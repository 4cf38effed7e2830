//! Report `THANK-YOU`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("THANK-YOU");

/// `RD THANK-YOU`
#[derive(Default)]
pub struct ThankYou {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
    /// `SUM D-GIFT` in `FINAL-FOOTING`
    pub r_gifts: Total<Signed<7, 2>>,
    /// `SUM R-RELIEF` in `FINAL-FOOTING`
    pub r_reliefs: Total<Signed<7, 2>>,
}

picture!(DGiftPicture, "$9,999.99");
picture!(DOwedPicture, "999.99", blank_when_zero);
picture!(RGiftsPicture, "$9,999.99");

impl DonorLetters {
    /// `INITIATE THANK-YOU`
    #[track_caller]
    pub fn initiate_thank_you(&mut self) {
        self.thank_you.writer.initiate(LAYOUT);
        self.thank_you.r_gifts = self.thank_you.writer.total("R-GIFTS");
        self.thank_you.r_reliefs = self.thank_you.writer.total("R-RELIEFS");
    }

    /// `TERMINATE THANK-YOU`
    #[track_caller]
    pub fn terminate_thank_you(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.thank_you.writer.has_generated() {
            self.print_final_footing();
        }
        self.thank_you.writer.terminate("THANK-YOU")?;
        self.thank_you.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_breaks(&mut self) -> Result<()> {
        self.thank_you.writer.generate("THANK-YOU")?;
        Ok(())
    }

    /// `GENERATE LETTER`
    #[track_caller]
    pub fn generate_letter(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_breaks()?;
        self.thank_you.r_gifts.add(self.donor_rec.d_gift.get());
        self.thank_you.r_reliefs.add(self.donor_rec.d_relief.get());
        self.print_letter();
        self.thank_you.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 LETTER TYPE DETAIL`
    #[track_caller]
    fn print_letter(&mut self) {
        let mut line = self.thank_you.writer.line(Plus(1));
        line.put(Plus(1), "DEAR ");
        line.put(Plus(1), self.donor_rec.d_first.unpadded());
        line.put(Plus(2), self.donor_rec.d_last.unpadded());
        line.put(Plus(1), ",");
        self.thank_you.writer.print(&mut line);

        let mut line = self.thank_you.writer.line(Plus(1));
        line.put(3, "THANK YOU FOR ");
        line.shaped::<Edited<DGiftPicture>>(Plus(1), "$<9,999.99")
            .set(self.donor_rec.d_gift.get());
        line.put(Plus(1), " IN ");
        *line.shaped::<Zoned<3>>(Plus(1), "<99>9") = self.donor_rec.d_parts;
        line.put(Plus(1), " PARTS. STILL DUE [");
        line.shaped::<Edited<DOwedPicture>>(Plus(1), "<999.99")
            .set(self.donor_rec.d_owed.get());
        line.put(Plus(1), "]");
        self.thank_you.writer.print(&mut line);

        let mut line = self.thank_you.writer.line(Plus(1));
        line.field::<Text<10>>(3).set(&self.donor_rec.d_last);
        line.put(Plus(1), "|");
        line.put(Center(24), self.donor_rec.d_town.unpadded());
        line.put(Right(45), self.donor_rec.d_first.unpadded());
        line.put(Plus(1), "|");
        self.thank_you.writer.print(&mut line);

        let mut line = self.thank_you.writer.line(Plus(1));
        self.thank_you.writer.print(&mut line);
    }

    /// `01 TYPE CONTROL FOOTING FINAL`
    #[track_caller]
    fn print_final_footing(&mut self) {
        let mut line = self.thank_you.writer.line(Plus(1));
        line.put(Plus(1), "WORTH ");
        let r_gifts = self.thank_you.r_gifts.value.get() + self.thank_you.r_reliefs.value.get();
        if line.shaped::<Edited<RGiftsPicture>>(Plus(1), "$<9,999.99")
            .checked_set(r_gifts)
            .is_err()
        {
            line.overflow("R-GIFTS");
        }
        line.put(Plus(1), " WITH TAX RELIEF");
        self.thank_you.writer.print(&mut line);

        self.thank_you.r_gifts.reset();
        self.thank_you.r_reliefs.reset();
    }
}
