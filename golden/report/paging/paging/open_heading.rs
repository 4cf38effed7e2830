//! Report `OPEN-HEADING`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("OPEN-HEADING")
    .page_limit(6)
    .last_detail(4)
    .footing(5);

/// `RD OPEN-HEADING`
#[derive(Default)]
pub struct OpenHeading {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
    /// `TEAM` at the last GENERATE.
    pub prior_team: Text<1>,
    /// `TEAM`, while the footings see its prior value.
    pub current_team: Text<1>,
    /// There has been a new `FINAL` since `TEAM-HEADING` was last printed.
    pub team_heading_after_new_final: bool,
    /// No body group comes before `TEAM-FOOTING` on its page.
    pub team_footing_is_first_on_page: bool,
    /// `TEAM-HEADING` is due again on each new page.
    pub team_heading_is_open: bool,
}

impl Paging {
    /// `INITIATE OPEN-HEADING`
    #[track_caller]
    pub fn initiate_open_heading(&mut self) {
        self.open_heading.writer.initiate(LAYOUT);
        self.open_heading.team_heading_after_new_final = true;
    }

    /// `TERMINATE OPEN-HEADING`
    #[track_caller]
    pub fn terminate_open_heading(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.open_heading.writer.has_generated() {
            self.use_prior_open_heading_controls();
            self.print_open_heading_team_footing();
            self.open_heading.team_heading_is_open = false;
            self.open_heading.writer.end_body();
            self.print_open_heading_page_footing();
            self.use_current_open_heading_controls();
        }
        self.open_heading.writer.terminate("OPEN-HEADING")?;
        self.open_heading.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_open_heading_breaks(&mut self) -> Result<()> {
        self.open_heading.writer.set_last_detail_and_footing(self.bottom_line.int(), 1);
        if self.open_heading.writer.generate("OPEN-HEADING")? {
            self.open_heading.prior_team.set(&self.team);
            self.open_heading.writer.start_body();
            self.print_open_heading_team_heading();
            self.open_heading.team_heading_is_open = true;
        } else if self.team != self.open_heading.prior_team {
            self.use_prior_open_heading_controls();
            self.print_open_heading_team_footing();
            self.open_heading.team_heading_is_open = false;
            self.use_current_open_heading_controls();
            self.open_heading.prior_team.set(&self.team);
            self.print_open_heading_team_heading();
            self.open_heading.team_heading_is_open = true;
        }
        Ok(())
    }

    /// Footings see the controls as they were before the break.
    #[track_caller]
    fn use_prior_open_heading_controls(&mut self) {
        self.open_heading.current_team.set(&self.team);
        self.team.set(&self.open_heading.prior_team);
    }

    /// Gives the controls their new values back.
    #[track_caller]
    fn use_current_open_heading_controls(&mut self) {
        self.team.set(&self.open_heading.current_team);
    }

    /// Ends the page and starts the next.
    #[track_caller]
    fn start_new_open_heading_page(&mut self) {
        self.open_heading.writer.end_body();
        self.print_open_heading_page_footing();
        self.open_heading.writer.turn_page();
        self.open_heading.writer.start_body();
        if self.open_heading.team_heading_is_open {
            self.reprint_open_heading_team_heading();
        }
    }

    /// `01 TYPE CONTROL HEADING TEAM`
    #[track_caller]
    fn print_open_heading_team_heading(&mut self) {
        if !self.open_heading.writer.fits(Plus(1), Limit::LastControlHeading) {
            self.start_new_open_heading_page();
        }

        let mut line = self.open_heading.writer.line(Plus(1));
        line.put(1, "TEAM");
        line.field::<Text<1>>(Plus(2)).set(&self.team);
        if !self.open_heading.team_heading_after_new_final {
            line.put(Plus(2), "(CONTINUED)");
        }
        self.open_heading.writer.print(&mut line);

        self.open_heading.team_heading_after_new_final = false;
    }

    /// `CONTROL HEADING TEAM OR PAGE`, on a new page.
    #[track_caller]
    fn reprint_open_heading_team_heading(&mut self) {
        let mut line = self.open_heading.writer.line(Plus(1));
        line.put(1, "TEAM");
        line.field::<Text<1>>(Plus(2)).set(&self.team);
        if !self.open_heading.team_heading_after_new_final {
            line.put(Plus(2), "(CONTINUED)");
        }
        self.open_heading.writer.print(&mut line);
        self.open_heading.team_heading_after_new_final = false;
    }

    /// `GENERATE PLAYER`
    #[track_caller]
    pub fn generate_player(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_open_heading_breaks()?;
        self.print_player();
        self.open_heading.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 PLAYER TYPE DETAIL`
    #[track_caller]
    fn print_player(&mut self) {
        if !self.open_heading.writer.fits(Plus(1), Limit::LastDetail) {
            self.start_new_open_heading_page();
        }

        let mut line = self.open_heading.writer.line(Plus(1));
        line.field::<Zoned<1>>(3).set(self.n.get());
        self.open_heading.writer.print(&mut line);
    }

    /// `01 TYPE CONTROL FOOTING TEAM`
    #[track_caller]
    fn print_open_heading_team_footing(&mut self) {
        self.open_heading.team_footing_is_first_on_page = self.open_heading.writer.is_at_top();
        if !self.open_heading.writer.fits(Plus(1), Limit::Footing) {
            self.start_new_open_heading_page();
        }
        self.open_heading.team_footing_is_first_on_page = self.open_heading.writer.is_at_top();

        let mut line = self.open_heading.writer.line(Plus(1));
        line.put(3, "END");
        if self.open_heading.team_footing_is_first_on_page {
            line.put(Plus(2), "AT TOP");
        }
        self.open_heading.writer.print(&mut line);
    }

    /// `01 TYPE PAGE FOOTING`
    #[track_caller]
    fn print_open_heading_page_footing(&mut self) {
        let mut line = self.open_heading.writer.line(Plus(1));
        line.put(1, "FOOT");
        self.open_heading.writer.print(&mut line);
    }
}
