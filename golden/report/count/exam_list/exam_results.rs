//! Report `EXAM-RESULTS`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("EXAM-RESULTS");

/// `RD EXAM-RESULTS`
#[derive(Default)]
pub struct ExamResults {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
    /// `P-YEAR` at the last GENERATE.
    pub prior_p_year: Zoned<1>,
    /// `P-FORM` at the last GENERATE.
    pub prior_p_form: Text<1>,
    /// `COUNT PUPIL RESET ON P-FORM` in `PUPIL`
    pub pupil_pupil_count: Total<Signed<1>>,
    /// `COUNT R-MARK` in `PUPIL`
    pub pupil_r_mark_count: Total<Signed<1>>,
    /// `COUNT PUPIL` in `P-FORM-FOOTING`
    pub p_form_pupil_count: Total<Signed<1>>,
    /// `COUNT PUPIL RESET ON P-YEAR` in `P-FORM-FOOTING`
    pub p_form_pupil_count_2: Total<Signed<1>>,
    /// `COUNT R-CLUB-LINE` in `P-FORM-FOOTING`
    pub p_form_r_club_line_count: Total<Signed<1>>,
    /// `COUNT R-PRIZE R-CLUB` in `P-FORM-FOOTING`
    pub p_form_r_prize_count: Total<Signed<1>>,
    /// `COUNT PUPIL` in `P-FORM-FOOTING`
    pub p_form_pupil_count_3: Total<Signed<18>>,
    /// `COUNT R-MARK` in `P-FORM-FOOTING`
    pub p_form_r_mark_count: Total<Signed<18>>,
    /// `COUNT PUPIL` in `P-YEAR-FOOTING`
    pub p_year_pupil_count: Total<Signed<1>>,
    /// `COUNT R-MARK` in `P-YEAR-FOOTING`
    pub p_year_r_mark_count: Total<Signed<2>>,
    /// `SUM R-MARK` in `P-YEAR-FOOTING`
    pub p_year_r_mark: Total<Signed<18>>,
    /// `COUNT R-MARK` in `P-YEAR-FOOTING`
    pub p_year_r_mark_count_2: Total<Signed<18>>,
    /// `COUNT PUPIL` in `FINAL-FOOTING`
    pub final_pupil_count: Total<Signed<1>>,
    /// `COUNT R-MARK` in `FINAL-FOOTING`
    pub final_r_mark_count: Total<Signed<2>>,
    /// `SUM R-MARK` in `FINAL-FOOTING`
    pub final_r_mark: Total<Signed<18>>,
    /// `COUNT R-MARK` in `FINAL-FOOTING`
    pub final_r_mark_count_2: Total<Signed<18>>,
    /// `P-YEAR`, while the footings see its prior value.
    pub current_p_year: Zoned<1>,
    /// `P-FORM`, while the footings see its prior value.
    pub current_p_form: Text<1>,
}

picture!(RMarkPicture, "Z9");
picture!(PYearRMarkCountPicture, "Z9");
picture!(ResultPicture, "Z9.99");
picture!(FinalRMarkCountPicture, "Z9");

impl ExamList {
    /// `INITIATE EXAM-RESULTS`
    #[track_caller]
    pub fn initiate_exam_results(&mut self) {
        self.exam_results.writer.initiate(LAYOUT);
        self.exam_results.pupil_pupil_count = self.exam_results.writer
            .total("PUPIL-PUPIL-COUNT");
        self.exam_results.pupil_r_mark_count = self.exam_results.writer
            .total("PUPIL-R-MARK-COUNT");
        self.exam_results.p_form_pupil_count = self.exam_results.writer
            .total("P-FORM-PUPIL-COUNT");
        self.exam_results.p_form_pupil_count_2 = self.exam_results.writer
            .total("P-FORM-PUPIL-COUNT");
        self.exam_results.p_form_r_club_line_count = self.exam_results.writer
            .total("P-FORM-R-CLUB-LINE-COUNT");
        self.exam_results.p_form_r_prize_count = self.exam_results.writer
            .total("P-FORM-R-PRIZE-COUNT");
        self.exam_results.p_form_pupil_count_3 = self.exam_results.writer
            .total("P-FORM-PUPIL-COUNT");
        self.exam_results.p_form_r_mark_count = self.exam_results.writer
            .total("P-FORM-R-MARK-COUNT");
        self.exam_results.p_year_pupil_count = self.exam_results.writer
            .total("P-YEAR-PUPIL-COUNT");
        self.exam_results.p_year_r_mark_count = self.exam_results.writer
            .total("P-YEAR-R-MARK-COUNT");
        self.exam_results.p_year_r_mark = self.exam_results.writer.total("P-YEAR-R-MARK");
        self.exam_results.p_year_r_mark_count_2 = self.exam_results.writer
            .total("P-YEAR-R-MARK-COUNT");
        self.exam_results.final_pupil_count = self.exam_results.writer
            .total("FINAL-PUPIL-COUNT");
        self.exam_results.final_r_mark_count = self.exam_results.writer
            .total("FINAL-R-MARK-COUNT");
        self.exam_results.final_r_mark = self.exam_results.writer.total("FINAL-R-MARK");
        self.exam_results.final_r_mark_count_2 = self.exam_results.writer
            .total("FINAL-R-MARK-COUNT");
    }

    /// `TERMINATE EXAM-RESULTS`
    #[track_caller]
    pub fn terminate_exam_results(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.exam_results.writer.has_generated() {
            self.use_prior_controls();
            self.print_p_form_footing();
            self.exam_results.pupil_pupil_count.reset();
            self.print_p_year_footing();
            self.exam_results.p_form_pupil_count_2.reset();
            self.print_final_footing();
            self.use_current_controls();
        }
        self.exam_results.writer.terminate("EXAM-RESULTS")?;
        self.exam_results.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_breaks(&mut self) -> Result<()> {
        if self.exam_results.writer.generate("EXAM-RESULTS")? {
            self.exam_results.prior_p_year = self.pupil_rec.p_year;
            self.exam_results.prior_p_form.set(&self.pupil_rec.p_form);
        } else if self.pupil_rec.p_year != self.exam_results.prior_p_year {
            self.use_prior_controls();
            self.print_p_form_footing();
            self.exam_results.pupil_pupil_count.reset();
            self.print_p_year_footing();
            self.exam_results.p_form_pupil_count_2.reset();
            self.use_current_controls();
            self.exam_results.prior_p_year = self.pupil_rec.p_year;
            self.exam_results.prior_p_form.set(&self.pupil_rec.p_form);
        } else if self.pupil_rec.p_form != self.exam_results.prior_p_form {
            self.use_prior_controls();
            self.print_p_form_footing();
            self.exam_results.pupil_pupil_count.reset();
            self.use_current_controls();
            self.exam_results.prior_p_form.set(&self.pupil_rec.p_form);
        }
        Ok(())
    }

    /// Footings see the controls as they were before the break.
    #[track_caller]
    fn use_prior_controls(&mut self) {
        self.exam_results.current_p_year = self.pupil_rec.p_year;
        self.exam_results.current_p_form.set(&self.pupil_rec.p_form);
        self.pupil_rec.p_year = self.exam_results.prior_p_year;
        self.pupil_rec.p_form.set(&self.exam_results.prior_p_form);
    }

    /// Gives the controls their new values back.
    #[track_caller]
    fn use_current_controls(&mut self) {
        self.pupil_rec.p_year = self.exam_results.current_p_year;
        self.pupil_rec.p_form.set(&self.exam_results.current_p_form);
    }

    /// `GENERATE PUPIL`
    #[track_caller]
    pub fn generate_pupil(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_breaks()?;
        self.exam_results.pupil_pupil_count.add(1);
        for r_paper in 1..=3 {
            if self.pupil_rec.p_mark[r_paper] > 0 {
                self.exam_results.pupil_r_mark_count.add(1);
            }
        }
        self.exam_results.p_form_pupil_count.add(1);
        self.exam_results.p_form_pupil_count_2.add(1);
        self.exam_results.p_form_pupil_count_3.add(1);
        self.exam_results.p_year_pupil_count.add(1);
        for r_paper in 1..=3 {
            if self.pupil_rec.p_mark[r_paper] > 0 {
                self.exam_results.p_form_r_mark_count.add(1);
                self.exam_results.p_year_r_mark_count.add(1);
                self.exam_results.p_year_r_mark.add(self.pupil_rec.p_mark[r_paper].get());
                self.exam_results.p_year_r_mark_count_2.add(1);
            }
        }
        if self.pupil_rec.p_prize == "Y" {
            self.exam_results.p_form_r_prize_count.add(1);
        }
        if self.pupil_rec.p_clubs > 0 {
            self.exam_results.p_form_r_club_line_count.add(1);
            let p_clubs_times = repetitions(self.pupil_rec.p_clubs.int(), 0..=2);
            for _ in 1..=p_clubs_times {
                self.exam_results.p_form_r_prize_count.add(1);
            }
        }
        self.print_pupil();
        self.exam_results.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 PUPIL TYPE DETAIL`
    #[track_caller]
    fn print_pupil(&mut self) {
        let mut line = self.exam_results.writer.line(Plus(1));
        line.total::<Zoned<1>>(1, &self.exam_results.pupil_pupil_count);
        line.field::<Text<7>>(3).set(&self.pupil_rec.p_name);
        for r_paper in 1..=3 {
            if self.pupil_rec.p_mark[r_paper] > 0 {
                let r_mark = self.pupil_rec.p_mark[r_paper].get();
                line.field::<Edited<RMarkPicture>>(Plus(2)).set(r_mark);
            }
        }
        line.put(21, "SAT");
        line.total::<Zoned<1>>(25, &self.exam_results.pupil_r_mark_count);
        if self.pupil_rec.p_prize == "Y" {
            line.put(28, "PRIZE");
        }
        self.exam_results.writer.print(&mut line);

        if self.pupil_rec.p_clubs > 0 {
            let mut line = self.exam_results.writer.line(Plus(1));
            line.put(5, "IN");
            let p_clubs_times = repetitions(self.pupil_rec.p_clubs.int(), 0..=2);
            for r_n in 1..=p_clubs_times {
                line.field::<Text<5>>(Plus(2)).set(&self.pupil_rec.p_club[r_n]);
            }
            self.exam_results.writer.print(&mut line);
        }

        self.exam_results.pupil_r_mark_count.reset();
    }

    /// `01 TYPE CONTROL FOOTING P-FORM`
    #[track_caller]
    fn print_p_form_footing(&mut self) {
        let mut line = self.exam_results.writer.line(Plus(1));
        line.put(1, "FORM");
        *line.field::<Zoned<1>>(6) = self.pupil_rec.p_year;
        line.field::<Text<1>>(7).set(&self.pupil_rec.p_form);
        line.put(10, "PUPILS");
        line.total::<Zoned<1>>(17, &self.exam_results.p_form_pupil_count);
        line.put(20, "IN YEAR SO FAR");
        line.total::<Zoned<1>>(35, &self.exam_results.p_form_pupil_count_2);
        self.exam_results.writer.print(&mut line);

        let mut line = self.exam_results.writer.line(Plus(1));
        line.put(10, "IN CLUBS");
        line.total::<Zoned<1>>(19, &self.exam_results.p_form_r_club_line_count);
        line.put(22, "BADGES");
        line.total::<Zoned<1>>(29, &self.exam_results.p_form_r_prize_count);
        line.put(32, "MISSED");
        let result = self.exam_results.p_form_pupil_count_3.value.get() * 3
            - self.exam_results.p_form_r_mark_count.value.get();
        if line.field::<Zoned<1>>(39).checked_set(result).is_err() {
            line.overflow("RESULT");
        }
        if self.exam_results.p_form_pupil_count_3.overflowed()
            || self.exam_results.p_form_r_mark_count.overflowed()
        {
            line.replace("");
        }
        self.exam_results.writer.print(&mut line);

        self.exam_results.p_form_pupil_count.reset();
        self.exam_results.p_form_r_club_line_count.reset();
        self.exam_results.p_form_r_prize_count.reset();
        self.exam_results.p_form_pupil_count_3.reset();
        self.exam_results.p_form_r_mark_count.reset();
    }

    /// `01 TYPE CONTROL FOOTING P-YEAR`
    #[track_caller]
    fn print_p_year_footing(&mut self) {
        self.exam_results.final_pupil_count
            .add(self.exam_results.p_year_pupil_count.roll_forward());
        self.exam_results.final_r_mark_count
            .add(self.exam_results.p_year_r_mark_count.roll_forward());
        self.exam_results.final_r_mark.add(self.exam_results.p_year_r_mark.roll_forward());
        self.exam_results.final_r_mark_count_2
            .add(self.exam_results.p_year_r_mark_count_2.roll_forward());

        let mut line = self.exam_results.writer.line(Plus(1));
        line.put(1, "YEAR");
        line.put(10, "PUPILS");
        line.total::<Zoned<1>>(17, &self.exam_results.p_year_pupil_count);
        line.put(20, "PAPERS");
        line.total::<Edited<PYearRMarkCountPicture>>(27, &self.exam_results.p_year_r_mark_count);
        line.put(31, "MEAN");
        let result = self.exam_results.p_year_r_mark.value.get()
            / self.exam_results.p_year_r_mark_count_2.value.get();
        if line.field::<Edited<ResultPicture>>(36).checked_set_rounded(result).is_err() {
            line.overflow("RESULT");
        }
        if self.exam_results.p_year_r_mark.overflowed()
            || self.exam_results.p_year_r_mark_count_2.overflowed()
        {
            line.replace("");
        }
        self.exam_results.writer.print(&mut line);

        let mut line = self.exam_results.writer.line(Plus(1));
        self.exam_results.writer.print(&mut line);

        self.exam_results.p_year_pupil_count.reset();
        self.exam_results.p_year_r_mark_count.reset();
        self.exam_results.p_year_r_mark.reset();
        self.exam_results.p_year_r_mark_count_2.reset();
    }

    /// `01 TYPE CONTROL FOOTING FINAL`
    #[track_caller]
    fn print_final_footing(&mut self) {
        let mut line = self.exam_results.writer.line(Plus(1));
        line.put(1, "SCHOOL");
        line.put(10, "PUPILS");
        line.total::<Zoned<1>>(17, &self.exam_results.final_pupil_count);
        line.put(20, "PAPERS");
        line.total::<Edited<FinalRMarkCountPicture>>(27, &self.exam_results.final_r_mark_count);
        line.put(31, "MEAN");
        let result = self.exam_results.final_r_mark.value.get()
            / self.exam_results.final_r_mark_count_2.value.get();
        if line.field::<Edited<ResultPicture>>(36).checked_set_rounded(result).is_err() {
            line.overflow("RESULT");
        }
        if self.exam_results.final_r_mark.overflowed()
            || self.exam_results.final_r_mark_count_2.overflowed()
        {
            line.replace("");
        }
        self.exam_results.writer.print(&mut line);

        let mut line = self.exam_results.writer.line(Plus(1));
        self.exam_results.writer.print(&mut line);

        self.exam_results.final_pupil_count.reset();
        self.exam_results.final_r_mark_count.reset();
        self.exam_results.final_r_mark.reset();
        self.exam_results.final_r_mark_count_2.reset();
    }
}
