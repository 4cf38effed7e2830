// MAX and MIN give one of their arguments, in its own picture.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "BID-RANGE"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(BidRange::procedure_division)
}

/// The data of program `BID-RANGE`.
#[derive(Default)]
pub struct BidRange {
    /// `BID-A PIC 9(3)V99`
    pub bid_a: Unsigned<5, 2>,
    /// `BID-B PIC 9(3)V99`
    pub bid_b: Unsigned<5, 2>,
    /// `BID-C PIC 9(3)V99`
    pub bid_c: Unsigned<5, 2>,
    /// `DAYS-A PIC 99`
    pub days_a: Unsigned<2>,
    /// `DAYS-B PIC 99`
    pub days_b: Unsigned<2>,
}

impl Program for BidRange {
    const NAME: &str = "BID-RANGE";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.bid_a.set(num!(140.50));
        self.bid_b.set(num!(95.00));
        self.bid_c.set(num!(120.25));
        self.days_a.set(14);
        self.days_b.set(30);
    }
}

impl BidRange {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(
            unit,
            "HIGHEST ",
            Unsigned::<5, 2>::new(
                function::max(&[self.bid_a.get(), self.bid_b.get(), self.bid_c.get()]),
            ),
        )?;
        display!(
            unit,
            "LOWEST  ",
            Unsigned::<5, 2>::new(
                function::min(&[self.bid_a.get(), self.bid_b.get(), self.bid_c.get()]),
            ),
        )?;
        display!(
            unit,
            "MIDDLE  ",
            Unsigned::<5, 2>::new(
                function::median(&[self.bid_a.big(), self.bid_b.big(), self.bid_c.big()]),
            ),
        )?;
        display!(
            unit,
            "WITHIN ",
            Unsigned::<2>::new(function::max(&[self.days_a.int(), self.days_b.int()])),
            " DAYS",
        )?;
        stop_run()
    }
}
