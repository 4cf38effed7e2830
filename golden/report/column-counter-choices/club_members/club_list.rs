//! Report `CLUB-LIST`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("CLUB-LIST");

/// `RD CLUB-LIST`
#[derive(Default)]
pub struct ClubList {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
}

picture!(ColumnCounterPicture, "Z9");
picture!(MPaidPicture, "Z9");
picture!(PaidWidthPicture, "Z9");

impl ClubMembers {
    /// `INITIATE CLUB-LIST`
    #[track_caller]
    pub fn initiate_club_list(&mut self) {
        self.club_list.writer.initiate(LAYOUT);
    }

    /// `TERMINATE CLUB-LIST`
    #[track_caller]
    pub fn terminate_club_list(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.club_list.writer.terminate("CLUB-LIST")?;
        self.club_list.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_breaks(&mut self) -> Result<()> {
        self.club_list.writer.generate("CLUB-LIST")?;
        Ok(())
    }

    /// `GENERATE MEMBER-ENTRY`
    #[track_caller]
    pub fn generate_member_entry(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_breaks()?;
        self.print_member_entry();
        self.club_list.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 MEMBER-ENTRY TYPE DETAIL`
    #[track_caller]
    fn print_member_entry(&mut self) {
        let mut line = self.club_list.writer.line(Plus(1));
        line.field::<Text<8>>(1).set(&self.member_rec.m_name);
        if self.member_rec.m_age < 18 {
            line.put(11, "JUNIOR");
        } else if self.member_rec.m_age > 64 {
            line.put(11, "SENIOR");
        } else {
            line.field::<Text<6>>(11).set(&self.member_rec.m_class);
        }
        if self.member_rec.m_age < 18 {
            line.put(19, "CONSENT HELD");
        }
        if self.member_rec.m_age >= 18 {
            line.put(19, "MAY VOTE");
        }
        self.club_list.writer.print(&mut line);

        let mut line = self.club_list.writer.line(Plus(1));
        line.put(3, "PLAYS:");
        if self.member_rec.m_tennis == "Y" {
            line.put(Plus(2), "TENNIS");
        }
        if self.member_rec.m_squash == "Y" {
            let column_counter = line.column_counter();
            if column_counter > 8 {
                line.put(Plus(1), ",");
            }
            line.put(Plus(2), "SQUASH");
        }
        if self.member_rec.m_bowls == "Y" {
            let column_counter = line.column_counter();
            if column_counter > 8 {
                line.put(Plus(1), ",");
            }
            line.put(Plus(2), "BOWLS");
        }
        let column_counter = line.column_counter();
        if column_counter == 8 {
            line.put(Plus(2), "NOTHING");
        }
        line.put(Plus(3), " ");
        let column_counter = line.column_counter();
        line.field::<Edited<ColumnCounterPicture>>(40).set(column_counter);
        self.club_list.writer.print(&mut line);

        let mut line = self.club_list.writer.line(Plus(1));
        line.put(3, "PAID:");
        for r_month in 1..=6 {
            if self.member_rec.m_paid[r_month] > 0 {
                let m_paid = self.member_rec.m_paid[r_month].get();
                line.field::<Edited<MPaidPicture>>(Plus(2)).set(m_paid);
                self.last_month.set(r_month);
                line.put(Plus(1), " ");
            }
        }
        line.put(Plus(1), "*");
        let column_counter = line.column_counter();
        self.paid_width.set(column_counter);
        self.club_list.writer.print(&mut line);
    }

    /// `GENERATE MEMBER-NOTE`
    #[track_caller]
    pub fn generate_member_note(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_breaks()?;
        self.print_member_note();
        self.club_list.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 MEMBER-NOTE TYPE DETAIL`
    #[track_caller]
    fn print_member_note(&mut self) {
        let mut line = self.club_list.writer.line(Plus(1));
        line.put(3, "LAST PAID IN MONTH");
        line.field::<Zoned<1>>(Plus(2)).set(self.last_month.get());
        line.field::<Edited<PaidWidthPicture>>(40).set(self.paid_width.get());
        self.club_list.writer.print(&mut line);
    }
}
