// Powers take whole, negative and fractional exponents.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "GROWTH"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Growth::main_line)
}

picture!(ShownPicture, "-(6)9.99");

/// The data of program `GROWTH`.
#[derive(Default)]
pub struct Growth {
    /// `DEPOSIT PIC 9(5)V99`
    pub deposit: Unsigned<7, 2>,
    /// `YEARLY-RATE PIC V99`
    pub yearly_rate: Unsigned<2, 2>,
    /// `YEARS PIC S99`
    pub years: Signed<2>,
    /// `VARIANCE-PCT PIC S9`
    pub variance_pct: Signed<1>,
    /// `SIDE PIC S9`
    pub side: Signed<1>,
    /// `ANSWER PIC S9(7)V9(4) COMP-3`
    pub answer: Signed<11, 4>,
    /// `SHOWN PIC -(6)9.99`
    pub shown: Edited<ShownPicture>,
}

impl Program for Growth {
    const NAME: &str = "GROWTH";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.deposit.set(2500);
        self.yearly_rate.set(num!(0.04));
        self.years.set(6);
        self.variance_pct.set(-3);
        self.side.set(2);
    }
}

impl Growth {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        let shown = self.deposit.get()
            * (1 + self.yearly_rate.get()).big().pow(self.years.get());
        self.shown.set_rounded(shown);
        display!(unit, "FUTURE VALUE  ", self.shown)?;
        self.years.set(-2);
        self.shown.set_rounded(self.deposit.get() * num!(1.25).big().pow(self.years.get()));
        display!(unit, "PRESENT VALUE ", self.shown)?;
        self.years.set(0);
        let shown = self.deposit.get()
            * (1 + self.yearly_rate.get()).big().pow(self.years.get());
        self.shown.set(shown);
        display!(unit, "NO TIME PASSED", self.shown)?;
        self.shown.set_rounded(self.deposit.get() * num!(1.21).big().pow(num!(0.5)));
        display!(unit, "HALF A YEAR   ", self.shown)?;
        self.shown.set(self.variance_pct.big().pow(2));
        display!(unit, "EVEN POWER    ", self.shown)?;
        self.shown.set(self.variance_pct.big().pow(3));
        display!(unit, "ODD POWER     ", self.shown)?;
        self.shown.set(100 - 3 * self.side.big().pow(4));
        display!(unit, "POWER FIRST   ", self.shown)?;
        self.shown.set((-self.side.get()).big().pow(2));
        display!(unit, "SIGN FIRST    ", self.shown)?;
        self.answer.set(1);
        if self.answer.checked_set(self.deposit.big().pow(3)).is_err() {
            display!(unit, "TOO LARGE")?;
        }
        self.shown.set(self.answer.get());
        display!(unit, "UNCHANGED     ", self.shown)?;
        stop_run()
    }
}
