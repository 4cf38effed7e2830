// Intrinsic results keep their sign and scale in any target.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "LOANCALC"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Loancalc::main_line)
}

picture!(ShownPicture, "-(5)9.9(4)");

picture!(OtherShownPicture, "-(5)9.9(4)");

/// The data of program `LOANCALC`.
#[derive(Default)]
pub struct Loancalc {
    /// `FACTOR PIC S9(3)V9(6) COMP-3`
    pub factor: Signed<9, 6>,
    /// `KEYED PIC X(14)`
    pub keyed: Text<14>,
    /// `SHORTFALL PIC S99V9`
    pub shortfall: Signed<3, 1>,
    /// `OFFSET-DAYS PIC S99`
    pub offset_days: Signed<2>,
    /// `DUE-DATE PIC 9(8)`
    pub due_date: Unsigned<8>,
    /// `PRODUCT PIC X(8)`
    pub product: Text<8>,
    /// `SHOWN PIC -(5)9.9(4)`
    pub shown: Edited<ShownPicture>,
    /// `OTHER-SHOWN PIC -(5)9.9(4)`
    pub other_shown: Edited<OtherShownPicture>,
}

impl Program for Loancalc {
    const NAME: &str = "LOANCALC";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.keyed.set(" $1,240.75CR");
        self.shortfall.set(-num!(7.5));
        self.offset_days.set(-11);
        self.product.set("Bridge");
    }
}

impl Loancalc {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.factor.set_rounded(function::annuity(Big::from(0), 8));
        self.shown.set(self.factor.get());
        self.other_shown.set_rounded(function::annuity(num!(0.05).big(), 3));
        display!(unit, "ANNUITY      ", self.shown, self.other_shown)?;
        self.shown.set_rounded(function::numval_c(&self.keyed));
        self.other_shown.set_rounded(function::numval(" 36.5 - "));
        display!(unit, "NUMVAL       ", self.shown, self.other_shown)?;
        self.shown.set(function::integer(self.shortfall.get()));
        self.other_shown.set(function::integer_part(self.shortfall.get()));
        display!(unit, "INTEGER, PART", self.shown, self.other_shown)?;
        self.shown.set(function::modulo(self.offset_days.int(), 7));
        self.other_shown.set(function::rem(self.offset_days.int(), 7));
        display!(unit, "MOD, REM     ", self.shown, self.other_shown)?;
        self.shown.set(function::min(&[num!(2), self.shortfall.get(), self.factor.get()]));
        let other_shown = function::median(
            &[Big::from(9), Big::from(1), Big::from(4), Big::from(7)],
        );
        self.other_shown.set(other_shown);
        display!(unit, "MIN, MEDIAN  ", self.shown, self.other_shown)?;
        let due_date = function::date_of_integer(
            function::integer_of_date(20_240_311) + self.offset_days.int(),
        );
        self.due_date.set(due_date);
        display!(unit, "DUE ", self.due_date)?;
        display!(
            unit,
            "[",
            function::reverse(&self.product),
            "][",
            function::upper_case(&self.product).part(2, 3),
            "]",
        )?;
        stop_run()
    }
}
