// SORT runs its procedures and orders mixed, signed keys stably.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "RANKING"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Ranking::run_sort)
}

/// `SALE`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Sale {
    /// `IN-AREA PIC X`
    pub in_area: Text<1>,
    /// `IN-MARGIN PIC S999 SIGN LEADING SEPARATE`
    pub in_margin: SignedZoned<3, 0, LeadingSeparate>,
    /// `IN-ITEM PIC X(6)`
    pub in_item: Text<6>,
}
const _: () = assert!(size_of::<Sale>() == 11);

/// `WORK-REC`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct WorkRec {
    /// `W-ITEM PIC X(6)`
    pub w_item: Text<6>,
    /// `W-MARGIN PIC S999 COMP-3`
    pub w_margin: SignedPacked<3>,
    /// `W-AREA PIC X`
    pub w_area: Text<1>,
}
const _: () = assert!(size_of::<WorkRec>() == 9);

picture!(MarginOutPicture, "---9");

/// The data of program `RANKING`.
#[derive(Default)]
pub struct Ranking {
    pub sales_in: LineSequentialFile,
    pub sort_work: SortFile,
    pub sale: Sale,
    pub work_rec: WorkRec,
    /// `MARGIN-OUT PIC ---9`
    pub margin_out: Edited<MarginOutPicture>,
}

impl Program for Ranking {
    const NAME: &str = "RANKING";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.sales_in = LineSequentialFile::new("SALES-IN", size_of::<Sale>());
        self.sort_work = SortFile::new("SORT-WORK", size_of::<WorkRec>());
        self.sale.fill(LOW_VALUE);
        self.work_rec.fill(LOW_VALUE);
    }
}

impl Ranking {
    /// `RUN-SORT`
    fn run_sort(&mut self, unit: &mut RunUnit) -> Result<()> {
        let keys = [text_key!(WorkRec, w_area), number_key!(WorkRec, w_margin).descending()];
        self.sort_work.begin(unit, &keys);
        self.choose_sales(unit)?;
        self.sort_work.sort()?;
        self.list_next_thru_list_done(unit)?;
        self.sort_work.end();
        display!(unit, "SORT FINISHED")?;
        stop_run()
    }

    /// `CHOOSE-SALES SECTION`
    fn choose_sales(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.choose_open(unit)?;
        self.choose_next()?;
        self.choose_done()
    }

    /// `CHOOSE-OPEN`
    fn choose_open(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.sales_in.open(unit, OpenMode::Input, "SALES")?;
        Ok(())
    }

    /// `CHOOSE-NEXT`
    fn choose_next(&mut self) -> Result<()> {
        while !self.sales_in.read(&mut self.sale).at_end()? {
            if self.sale.in_margin != 0 {
                self.work_rec.w_area.set(&self.sale.in_area);
                self.work_rec.w_margin.set(self.sale.in_margin.get());
                self.work_rec.w_item.set(&self.sale.in_item);
                self.sort_work.release(&self.work_rec)?;
            }
        }
        Ok(())
    }

    /// `CHOOSE-DONE`
    fn choose_done(&mut self) -> Result<()> {
        self.sales_in.close()?;
        Ok(())
    }

    /// `LIST-NEXT THRU LIST-DONE`
    fn list_next_thru_list_done(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.list_next(unit)?;
        self.list_done(unit)
    }

    /// `LIST-NEXT`
    fn list_next(&mut self, unit: &mut RunUnit) -> Result<()> {
        while !self.sort_work.read(&mut self.work_rec).at_end()? {
            self.margin_out.set(self.work_rec.w_margin.get());
            display!(
                unit,
                self.work_rec.w_area,
                " ",
                self.margin_out,
                " [",
                self.work_rec.w_item,
                "]",
            )?;
        }
        Ok(())
    }

    /// `LIST-DONE`
    fn list_done(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, "END OF RANKING")
    }
}
