//! Report `WARD-ROUND`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("WARD-ROUND")
    .page_limit(14)
    .first_detail(4)
    .footing(12);

/// `RD WARD-ROUND`
#[derive(Default)]
pub struct WardRound {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
    /// `V-WARD` at the last GENERATE.
    pub prior_v_ward: Text<7>,
    /// `V-DOCTOR` at the last GENERATE.
    pub prior_v_doctor: Text<6>,
    /// `COUNT VISIT-LINE` in `FINAL-FOOTING`
    pub final_visit_line_count: Total<Signed<2>>,
    /// `V-WARD`, while the footings see its prior value.
    pub current_v_ward: Text<7>,
    /// `V-DOCTOR`, while the footings see its prior value.
    pub current_v_doctor: Text<6>,
    /// There has been a new `V-DOCTOR` or `PAGE` since `VISIT-LINE` was last printed.
    pub visit_line_after_new_v_doctor_or_page: bool,
    /// There has been a new `V-WARD` since `VISIT-LINE` was last printed.
    pub visit_line_after_new_v_ward: bool,
    /// There has been a new `V-DOCTOR` since `VISIT-LINE` was last printed.
    pub visit_line_after_new_v_doctor: bool,
}

picture!(FinalVisitLineCountPicture, "Z9");
picture!(LastUsedPicture, "Z9");

impl WardList {
    /// `INITIATE WARD-ROUND`
    #[track_caller]
    pub fn initiate_ward_round(&mut self) {
        self.ward_round.writer.initiate(LAYOUT);
        self.ward_round.final_visit_line_count = self.ward_round.writer
            .total("FINAL-VISIT-LINE-COUNT");
        self.ward_round.visit_line_after_new_v_doctor_or_page = true;
        self.ward_round.visit_line_after_new_v_ward = true;
        self.ward_round.visit_line_after_new_v_doctor = true;
    }

    /// `TERMINATE WARD-ROUND`
    #[track_caller]
    pub fn terminate_ward_round(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.ward_round.writer.has_generated() {
            self.use_prior_controls();
            self.print_final_footing();
            self.ward_round.writer.end_body();
            self.print_page_footing();
            self.print_report_footing();
            self.use_current_controls();
        }
        self.ward_round.writer.terminate("WARD-ROUND")?;
        self.ward_round.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_breaks(&mut self) -> Result<()> {
        if self.ward_round.writer.generate("WARD-ROUND")? {
            self.ward_round.prior_v_ward.set(&self.visit_rec.v_ward);
            self.ward_round.prior_v_doctor.set(&self.visit_rec.v_doctor);
            self.print_page_heading();
            self.ward_round.writer.start_body();
            self.print_v_ward_heading();
        } else if self.visit_rec.v_ward != self.ward_round.prior_v_ward {
            self.ward_round.prior_v_ward.set(&self.visit_rec.v_ward);
            self.ward_round.prior_v_doctor.set(&self.visit_rec.v_doctor);
            self.ward_round.visit_line_after_new_v_doctor_or_page = true;
            self.ward_round.visit_line_after_new_v_ward = true;
            self.ward_round.visit_line_after_new_v_doctor = true;
            self.print_v_ward_heading();
        } else if self.visit_rec.v_doctor != self.ward_round.prior_v_doctor {
            self.ward_round.prior_v_doctor.set(&self.visit_rec.v_doctor);
            self.ward_round.visit_line_after_new_v_doctor_or_page = true;
            self.ward_round.visit_line_after_new_v_doctor = true;
        }
        Ok(())
    }

    /// Footings see the controls as they were before the break.
    #[track_caller]
    fn use_prior_controls(&mut self) {
        self.ward_round.current_v_ward.set(&self.visit_rec.v_ward);
        self.ward_round.current_v_doctor.set(&self.visit_rec.v_doctor);
        self.visit_rec.v_ward.set(&self.ward_round.prior_v_ward);
        self.visit_rec.v_doctor.set(&self.ward_round.prior_v_doctor);
    }

    /// Gives the controls their new values back.
    #[track_caller]
    fn use_current_controls(&mut self) {
        self.visit_rec.v_ward.set(&self.ward_round.current_v_ward);
        self.visit_rec.v_doctor.set(&self.ward_round.current_v_doctor);
    }

    /// Ends the page and starts the next.
    #[track_caller]
    fn start_new_page(&mut self) {
        self.ward_round.writer.end_body();
        self.print_page_footing();
        self.ward_round.writer.turn_page();
        self.ward_round.visit_line_after_new_v_doctor_or_page = true;
        self.print_page_heading();
        self.ward_round.writer.start_body();
    }

    /// `01 TYPE PAGE HEADING`
    #[track_caller]
    fn print_page_heading(&mut self) {
        let mut line = self.ward_round.writer.line(1);
        line.put(1, "WARD ROUND, SHEET");
        line.field::<Zoned<1>>(Plus(2)).set(self.ward_round.writer.page_counter.get());
        self.ward_round.writer.print(&mut line);

        let mut line = self.ward_round.writer.line(Plus(1));
        line.field::<Text<30>>(1).fill(b'=');
        self.ward_round.writer.print(&mut line);
    }

    /// `01 TYPE CONTROL HEADING V-WARD`
    #[track_caller]
    fn print_v_ward_heading(&mut self) {
        if !self.ward_round.writer.fits(Plus(2), Limit::Group(9)) {
            self.start_new_page();
        }

        let mut line = self.ward_round.writer.line(Plus(2));
        line.put(1, "WARD");
        line.field::<Text<7>>(6).set(&self.visit_rec.v_ward);
        self.ward_round.writer.print(&mut line);
    }

    /// `GENERATE VISIT-LINE`
    #[track_caller]
    pub fn generate_visit_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_breaks()?;
        self.ward_round.final_visit_line_count.add(1);
        self.print_visit_line();
        self.ward_round.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 VISIT-LINE TYPE DETAIL`
    #[track_caller]
    fn print_visit_line(&mut self) {
        if !self.ward_round.writer.fits(Plus(1), Limit::LastDetail) {
            self.start_new_page();
        }

        let mut line = self.ward_round.writer.line(Plus(1));
        if self.ward_round.visit_line_after_new_v_doctor_or_page {
            line.field::<Text<6>>(3).set(&self.visit_rec.v_doctor);
        }
        line.field::<Text<8>>(11).set(&self.visit_rec.v_patient);
        if self.ward_round.visit_line_after_new_v_ward {
            line.put(21, "FIRST");
        }
        if !self.ward_round.visit_line_after_new_v_doctor {
            line.put(28, "+");
        }
        self.last_used.set(self.ward_round.writer.line_counter.get());
        self.ward_round.writer.print(&mut line);

        self.ward_round.visit_line_after_new_v_doctor_or_page = false;
        self.ward_round.visit_line_after_new_v_ward = false;
        self.ward_round.visit_line_after_new_v_doctor = false;
    }

    /// `01 TYPE CONTROL FOOTING FINAL`
    #[track_caller]
    fn print_final_footing(&mut self) {
        if !self.ward_round.writer.fits(NextPage, Limit::Footing) {
            self.start_new_page();
        }

        let mut line = self.ward_round.writer.line(Plus(1));
        line.put(1, "PATIENTS SEEN");
        self.ward_round.writer.print(&mut line);

        let mut line = self.ward_round.writer.line(Plus(2));
        line.total::<Edited<FinalVisitLineCountPicture>>(
            3,
            &self.ward_round.final_visit_line_count,
        );
        self.ward_round.writer.print(&mut line);

        self.ward_round.final_visit_line_count.reset();
    }

    /// `01 TYPE PAGE FOOTING`
    #[track_caller]
    fn print_page_footing(&mut self) {
        if self.ward_round.writer.page_counter == 1 {
            let mut line = self.ward_round.writer.line(14);
            line.put(1, "KEEP AT THE DESK");
            self.ward_round.writer.print(&mut line);
        }

        if self.ward_round.writer.page_counter > 1 {
            let mut line = self.ward_round.writer.line(14);
            line.put(1, "LAST VISIT WAS ON LINE");
            line.field::<Edited<LastUsedPicture>>(Plus(2)).set(self.last_used.get());
            self.ward_round.writer.print(&mut line);
        }
    }

    /// `01 TYPE REPORT FOOTING`
    #[track_caller]
    fn print_report_footing(&mut self) {
        self.ward_round.writer.turn_page();
        let mut line = self.ward_round.writer.line(3);
        line.field::<Text<8>>(1).set("SIGNED");
        line.put(10, "........");
        self.ward_round.writer.print(&mut line);

        let mut line = self.ward_round.writer.line(5);
        line.field::<Text<8>>(1).set("DATED");
        line.put(10, "........");
        self.ward_round.writer.print(&mut line);

        let mut line = self.ward_round.writer.line(Plus(1));
        line.field::<Text<8>>(1).set("FILED");
        line.put(10, "........");
        self.ward_round.writer.print(&mut line);
    }
}
