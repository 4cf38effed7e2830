//! Report `PLACE-CARDS`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("PLACE-CARDS").line_limit(60);

/// `RD PLACE-CARDS`
#[derive(Default)]
pub struct PlaceCards {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
    /// `G-TABLE` at the last GENERATE.
    pub prior_g_table: Zoned<1>,
    /// `COUNT GUESTS` in `G-TABLE-FOOTING`
    pub g_table_guests_count: Total<Signed<1>>,
    /// `G-TABLE`, while the footings see its prior value.
    pub current_g_table: Zoned<1>,
    /// A row of `GUESTS` waits to be printed.
    pub guests_is_held: bool,
}

impl Banquet {
    /// `INITIATE PLACE-CARDS`
    #[track_caller]
    pub fn initiate_place_cards(&mut self) {
        self.place_cards.writer.initiate(LAYOUT);
        self.place_cards.g_table_guests_count = self.place_cards.writer
            .total("G-TABLE-GUESTS-COUNT");
    }

    /// `TERMINATE PLACE-CARDS`
    #[track_caller]
    pub fn terminate_place_cards(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.place_cards.writer.has_generated() {
            self.use_prior_place_cards_controls();
            self.finish_place_cards_guests_row();
            self.print_place_cards_g_table_footing();
            self.use_current_place_cards_controls();
        }
        self.place_cards.writer.terminate("PLACE-CARDS")?;
        self.place_cards.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_place_cards_breaks(&mut self) -> Result<()> {
        if self.place_cards.writer.generate("PLACE-CARDS")? {
            self.place_cards.prior_g_table = self.guest_rec.g_table;
        } else if self.guest_rec.g_table != self.place_cards.prior_g_table {
            self.use_prior_place_cards_controls();
            self.finish_place_cards_guests_row();
            self.print_place_cards_g_table_footing();
            self.use_current_place_cards_controls();
            self.place_cards.prior_g_table = self.guest_rec.g_table;
        }
        Ok(())
    }

    /// Footings see the controls as they were before the break.
    #[track_caller]
    fn use_prior_place_cards_controls(&mut self) {
        self.place_cards.current_g_table = self.guest_rec.g_table;
        self.guest_rec.g_table = self.place_cards.prior_g_table;
    }

    /// Gives the controls their new values back.
    #[track_caller]
    fn use_current_place_cards_controls(&mut self) {
        self.guest_rec.g_table = self.place_cards.current_g_table;
    }

    /// `GENERATE GUESTS`
    #[track_caller]
    pub fn generate_place_cards_guests(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_place_cards_breaks()?;
        self.place_cards.g_table_guests_count.add(1);
        self.print_place_cards_guests();
        self.place_cards.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 GUESTS TYPE DETAIL`
    #[track_caller]
    fn print_place_cards_guests(&mut self) {
        self.place_cards.writer.hold(18);
        let mut line = self.place_cards.writer.line(Plus(1));
        line.put(2, self.guest_rec.g_name.unpadded());
        let column_counter = line.column_counter();
        if column_counter < 6 {
            line.put(Plus(2), "*");
        }
        self.place_cards.writer.print(&mut line);

        let mut line = self.place_cards.writer.line(Plus(1));
        line.put(2, "TABLE");
        *line.field::<Zoned<1>>(8) = self.guest_rec.g_table;
        self.place_cards.writer.print(&mut line);

        if !self.guest_rec.g_diet.is_spaces() {
            let mut line = self.place_cards.writer.line(Plus(1));
            line.field::<Text<5>>(4).set(&self.guest_rec.g_diet);
            self.place_cards.writer.print(&mut line);
        }
        self.place_cards.writer.end_hold();
        self.place_cards.guests_is_held = true;

        if self.place_cards.writer.held_instances() == 3 {
            self.finish_place_cards_guests_row();
        }
    }

    /// Prints the instances of `GUESTS` that stand side by side.
    #[track_caller]
    fn finish_place_cards_guests_row(&mut self) {
        if self.place_cards.guests_is_held {
            self.place_cards.guests_is_held = false;
            self.place_cards.writer.print_held();
        }
    }

    /// `01 TYPE CONTROL FOOTING G-TABLE`
    #[track_caller]
    fn print_place_cards_g_table_footing(&mut self) {
        self.finish_place_cards_guests_row();
        let mut line = self.place_cards.writer.line(Plus(1));
        line.put(1, "-- CARDS:");
        line.total::<Zoned<1>>(Plus(2), &self.place_cards.g_table_guests_count);
        self.place_cards.writer.print(&mut line);

        self.place_cards.g_table_guests_count.reset();
    }
}
