//! Report `LEDGER`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("LEDGER");

/// `RD LEDGER`
#[derive(Default)]
pub struct LedgerState {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
    /// `BOOK` at the last GENERATE.
    pub prior_book: Text<1>,
    /// `FOLIO` at the last GENERATE.
    pub prior_folio: Text<2>,
    /// `SUM SIDE` in `FOLIO-END`
    pub sides: Totals<Signed<3, 2>, 2>,
    /// `SUM SIDES` in `FOLIO-END`
    pub net: Total<Signed<4, 2>>,
    /// `SUM AMOUNTS` in `BOOK-FOOTING`
    pub book_amounts: Totals<Signed<4, 2>, 2>,
    /// `SUM NET` in `BOOK-FOOTING`
    pub book_net: Total<SignedPacked<20, 2>>,
    /// `BOOK`, while the footings see its prior value.
    pub current_book: Text<1>,
    /// `FOLIO`, while the footings see its prior value.
    pub current_folio: Text<2>,
    /// No higher control has broken, so the NEXT GROUP of `FOLIO-END` applies.
    pub folio_end_is_highest: bool,
}

picture!(SidePicture, "-9,99", decimal_comma);
picture!(SidesPicture, "-9,99", decimal_comma);
picture!(NetPicture, "--9,99", decimal_comma);
picture!(BookAmountsPicture, "-Z9,99", decimal_comma);
picture!(ResultPicture, "-99,9", decimal_comma);

impl Ledger {
    /// `INITIATE LEDGER`
    #[track_caller]
    pub fn initiate_ledger(&mut self) {
        self.ledger.writer.initiate(LAYOUT);
        self.ledger.sides = self.ledger.writer.totals("SIDES");
        self.ledger.net = self.ledger.writer.total("NET");
        self.ledger.book_amounts = self.ledger.writer.totals("BOOK-AMOUNTS");
        self.ledger.book_net = self.ledger.writer.total("BOOK-NET");
    }

    /// `TERMINATE LEDGER`
    #[track_caller]
    pub fn terminate_ledger(
        &mut self,
        unit: &mut RunUnit,
        linkage: &mut Linkage,
    ) -> Result<()> {
        if self.ledger.writer.has_generated() {
            self.use_prior_controls(linkage);
            self.ledger.folio_end_is_highest = false;
            self.print_folio_end(unit, linkage)?;
            self.print_book_footing();
            self.use_current_controls(linkage);
        }
        self.ledger.writer.terminate("LEDGER")?;
        self.ledger.writer.flush(&mut self.print_file.borrow_mut(), unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_breaks(&mut self, unit: &mut RunUnit, linkage: &mut Linkage) -> Result<()> {
        if self.ledger.writer.generate("LEDGER")? {
            self.ledger.prior_book.set(&linkage.ledger_entry.account.book);
            self.ledger.prior_folio.set(&linkage.ledger_entry.account.folio);
        } else if linkage.ledger_entry.account.book != self.ledger.prior_book {
            self.use_prior_controls(linkage);
            self.ledger.folio_end_is_highest = false;
            self.print_folio_end(unit, linkage)?;
            self.print_book_footing();
            self.use_current_controls(linkage);
            self.ledger.prior_book.set(&linkage.ledger_entry.account.book);
            self.ledger.prior_folio.set(&linkage.ledger_entry.account.folio);
        } else if linkage.ledger_entry.account.folio.text() != self.ledger.prior_folio.text() {
            self.use_prior_controls(linkage);
            self.ledger.folio_end_is_highest = true;
            self.print_folio_end(unit, linkage)?;
            self.use_current_controls(linkage);
            self.ledger.prior_folio.set(&linkage.ledger_entry.account.folio);
        }
        Ok(())
    }

    /// Footings see the controls as they were before the break.
    #[track_caller]
    fn use_prior_controls(&mut self, linkage: &mut Linkage) {
        self.ledger.current_book.set(&linkage.ledger_entry.account.book);
        self.ledger.current_folio.set(&linkage.ledger_entry.account.folio);
        linkage.ledger_entry.account.book.set(&self.ledger.prior_book);
        linkage.ledger_entry.account.folio.text_mut().set(&self.ledger.prior_folio);
    }

    /// Gives the controls their new values back.
    #[track_caller]
    fn use_current_controls(&mut self, linkage: &mut Linkage) {
        linkage.ledger_entry.account.book.set(&self.ledger.current_book);
        linkage.ledger_entry.account.folio.text_mut().set(&self.ledger.current_folio);
    }

    /// `GENERATE POSTED`
    #[track_caller]
    pub fn generate_posted(
        &mut self,
        unit: &mut RunUnit,
        linkage: &mut Linkage,
    ) -> Result<()> {
        self.handle_breaks(unit, linkage)?;
        for s in 1..=2 {
            self.ledger.book_amounts[s].add(linkage.ledger_entry.amounts[s].get());
        }
        for s in 1..=2 {
            self.ledger.sides[s].add(linkage.ledger_entry.amounts[s].get());
        }
        self.print_posted(linkage);
        self.ledger.writer.flush(&mut self.print_file.borrow_mut(), unit)?;
        Ok(())
    }

    /// `01 POSTED TYPE DETAIL`
    #[track_caller]
    fn print_posted(&mut self, linkage: &mut Linkage) {
        let mut line = self.ledger.writer.line(Plus(1));
        line.field::<Text<3>>(1).set(&linkage.ledger_entry.account);
        for s in 1..=2 {
            let side = linkage.ledger_entry.amounts[s].get();
            line.field::<Edited<SidePicture>>(5 + 6 * (s - 1)).set(side);
        }
        self.ledger.writer.print(&mut line);
    }

    /// `01 FOLIO-END TYPE CONTROL FOOTING FOLIO`
    #[track_caller]
    fn print_folio_end(&mut self, unit: &mut RunUnit, linkage: &mut Linkage) -> Result<()> {
        for place in 1..=2 {
            self.ledger.net.add(self.ledger.sides[place].value.get());
        }
        self.ledger.book_net.add(self.ledger.net.value.get());

        self.ledger.writer.flush(&mut self.print_file.borrow_mut(), unit)?;
        self.adjust(linkage);

        let mut line = self.ledger.writer.line(Plus(1));
        line.field::<Text<3>>(1).set(&linkage.ledger_entry.account);
        for place in 1..=2 {
            line.total::<Edited<SidesPicture>>(5 + 6 * (place - 1), &self.ledger.sides[place]);
        }
        line.shaped::<Edited<NetPicture>>(Plus(2), "<--9.99").set(self.ledger.net.value.get());
        if self.ledger.net.overflowed() {
            line.replace("");
        }
        self.ledger.writer.print(&mut line);

        if self.ledger.folio_end_is_highest {
            self.ledger.writer.next_group(Plus(1));
        }

        self.ledger.sides.reset();
        self.ledger.net.reset();
        Ok(())
    }

    /// `01 TYPE CONTROL FOOTING BOOK`
    #[track_caller]
    fn print_book_footing(&mut self) {
        let mut line = self.ledger.writer.line(Plus(1));
        line.put(1, RULE);
        for s in 1..=2 {
            line.total::<Edited<BookAmountsPicture>>(
                4 + 6 * (s - 1),
                &self.ledger.book_amounts[s],
            );
        }
        let result = self.ledger.book_net.value.wide() * 2;
        if line.field::<Edited<ResultPicture>>(Plus(2)).checked_set(result).is_err() {
            line.overflow("RESULT");
        }
        if self.ledger.book_net.overflowed() {
            line.replace("");
        }
        self.ledger.writer.print(&mut line);

        self.ledger.book_amounts.reset();
        self.ledger.book_net.reset();
    }
}
