//! Report `OVERDUE`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("OVERDUE")
    .page_limit(15)
    .first_detail(4)
    .last_detail(10)
    .footing(12);

/// `RD OVERDUE`
#[derive(Default)]
pub struct Overdue {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
    /// `L-BRANCH` at the last GENERATE.
    pub prior_l_branch: Text<8>,
    /// `SUM L-FINE` in `L-BRANCH-FOOTING`
    pub branch_fines: Total<Signed<4, 2>>,
    /// `SUM BRANCH-FINES` in `FINAL-FOOTING`
    pub final_branch_fines: Total<Signed<5, 2>>,
    /// `L-BRANCH`, while the footings see its prior value.
    pub current_l_branch: Text<8>,
    /// There has been a new `L-BRANCH` or `PAGE` since `LOAN-LINE` was last printed.
    pub loan_line_after_new_l_branch_or_page: bool,
    /// No higher control has broken, so the NEXT GROUP of `L-BRANCH-FOOTING` applies.
    pub l_branch_footing_is_highest: bool,
}

picture!(PageCounterPicture, "Z9");
picture!(LFinePicture, "Z9.99");
picture!(BranchFinesPicture, "Z9.99");
picture!(FinalBranchFinesPicture, "ZZ9.99");

impl OverdueLoans {
    /// `INITIATE OVERDUE`
    #[track_caller]
    pub fn initiate_overdue(&mut self) {
        self.overdue.writer.initiate(LAYOUT);
        self.overdue.branch_fines = self.overdue.writer.total("BRANCH-FINES");
        self.overdue.final_branch_fines = self.overdue.writer.total("FINAL-BRANCH-FINES");
        self.overdue.loan_line_after_new_l_branch_or_page = true;
    }

    /// `TERMINATE OVERDUE`
    #[track_caller]
    pub fn terminate_overdue(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.overdue.writer.has_generated() {
            self.use_prior_controls();
            self.overdue.l_branch_footing_is_highest = false;
            self.print_l_branch_footing();
            self.print_final_footing();
            self.overdue.writer.end_body();
            self.print_page_footing();
            self.print_report_footing();
            self.use_current_controls();
        }
        self.overdue.writer.terminate("OVERDUE")?;
        self.overdue.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_breaks(&mut self) -> Result<()> {
        if self.overdue.writer.generate("OVERDUE")? {
            self.overdue.prior_l_branch.set(&self.loan_rec.l_branch);
            self.print_report_heading();
            self.print_page_heading();
            self.overdue.writer.start_body();
        } else if self.loan_rec.l_branch != self.overdue.prior_l_branch {
            self.use_prior_controls();
            self.overdue.l_branch_footing_is_highest = true;
            self.print_l_branch_footing();
            self.use_current_controls();
            self.overdue.prior_l_branch.set(&self.loan_rec.l_branch);
            self.overdue.loan_line_after_new_l_branch_or_page = true;
        }
        Ok(())
    }

    /// Footings see the controls as they were before the break.
    #[track_caller]
    fn use_prior_controls(&mut self) {
        self.overdue.current_l_branch.set(&self.loan_rec.l_branch);
        self.loan_rec.l_branch.set(&self.overdue.prior_l_branch);
    }

    /// Gives the controls their new values back.
    #[track_caller]
    fn use_current_controls(&mut self) {
        self.loan_rec.l_branch.set(&self.overdue.current_l_branch);
    }

    /// Ends the page and starts the next.
    #[track_caller]
    fn start_new_page(&mut self) {
        self.overdue.writer.end_body();
        self.print_page_footing();
        self.overdue.writer.turn_page();
        self.overdue.loan_line_after_new_l_branch_or_page = true;
        self.print_page_heading();
        self.overdue.writer.start_body();
    }

    /// `01 TYPE REPORT HEADING`
    #[track_caller]
    fn print_report_heading(&mut self) {
        let mut line = self.overdue.writer.line(5);
        line.put(10, "COUNTY LIBRARY");
        self.overdue.writer.print(&mut line);

        let mut line = self.overdue.writer.line(Plus(2));
        line.put(10, "OVERDUE LOANS");
        self.overdue.writer.print(&mut line);

        self.overdue.writer.next_group(NextPage);
    }

    /// `01 TYPE PAGE HEADING`
    #[track_caller]
    fn print_page_heading(&mut self) {
        let mut line = self.overdue.writer.line(1);
        line.put(1, "OVERDUE LOANS");
        line.put(30, "PAGE");
        let page_counter = self.overdue.writer.page_counter.get();
        line.field::<Edited<PageCounterPicture>>(35).set(page_counter);
        self.overdue.writer.print(&mut line);

        let mut line = self.overdue.writer.line(2);
        line.put(1, "BRANCH");
        line.put(11, "TITLE");
        line.put(33, "FINE");
        self.overdue.writer.print(&mut line);
    }

    /// `GENERATE LOAN-LINE`
    #[track_caller]
    pub fn generate_loan_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_breaks()?;
        self.overdue.branch_fines.add(self.loan_rec.l_fine.get());
        self.print_loan_line();
        self.overdue.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 LOAN-LINE TYPE DETAIL`
    #[track_caller]
    fn print_loan_line(&mut self) {
        if !self.overdue.writer.fits(Plus(1), Limit::LastDetail) {
            self.start_new_page();
        }

        let mut line = self.overdue.writer.line(Plus(1));
        if self.overdue.loan_line_after_new_l_branch_or_page {
            line.field::<Text<8>>(1).set(&self.loan_rec.l_branch);
        }
        line.field::<Text<18>>(11).set(&self.loan_rec.l_title);
        line.field::<Edited<LFinePicture>>(32).set(self.loan_rec.l_fine.get());
        self.overdue.writer.print(&mut line);

        self.overdue.loan_line_after_new_l_branch_or_page = false;
    }

    /// `01 TYPE CONTROL FOOTING L-BRANCH`
    #[track_caller]
    fn print_l_branch_footing(&mut self) {
        self.overdue.final_branch_fines.add(self.overdue.branch_fines.value.get());

        if !self.overdue.writer.fits(Plus(2), Limit::Footing) {
            self.start_new_page();
        }

        let mut line = self.overdue.writer.line(Plus(1));
        line.field::<Text<5>>(32).fill(b'-');
        self.overdue.writer.print(&mut line);

        let mut line = self.overdue.writer.line(Plus(1));
        line.put(11, "OWED TO");
        line.field::<Text<8>>(19).set(&self.loan_rec.l_branch);
        line.total::<Edited<BranchFinesPicture>>(32, &self.overdue.branch_fines);
        self.overdue.writer.print(&mut line);

        if self.overdue.l_branch_footing_is_highest {
            self.overdue.writer.next_group(Plus(1));
        }

        self.overdue.branch_fines.reset();
    }

    /// `01 TYPE CONTROL FOOTING FINAL`
    #[track_caller]
    fn print_final_footing(&mut self) {
        if !self.overdue.writer.fits(NextPage, Limit::Footing) {
            self.start_new_page();
        }

        let mut line = self.overdue.writer.line(6);
        line.put(11, "ALL BRANCHES");
        line.total::<Edited<FinalBranchFinesPicture>>(31, &self.overdue.final_branch_fines);
        self.overdue.writer.print(&mut line);

        self.overdue.final_branch_fines.reset();
    }

    /// `01 TYPE PAGE FOOTING`
    #[track_caller]
    fn print_page_footing(&mut self) {
        let mut line = self.overdue.writer.line(14);
        line.put(1, "END OF PAGE");
        line.field::<Zoned<1>>(13).set(self.overdue.writer.page_counter.get());
        self.overdue.writer.print(&mut line);
    }

    /// `01 TYPE REPORT FOOTING`
    #[track_caller]
    fn print_report_footing(&mut self) {
        self.overdue.writer.turn_page();
        let mut line = self.overdue.writer.line(3);
        line.put(10, "END OF REPORT");
        self.overdue.writer.print(&mut line);
    }
}
