// Level 88 tests lists and ranges; SET stores a listed value.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "ARREARS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Arrears::main_line)
}

/// `MONTH-FLAGS`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct MonthFlags {
    /// `MONTH-FLAG PIC X OCCURS 3`
    pub month_flag: Table<Text<1>, 3>,
}
const _: () = assert!(size_of::<MonthFlags>() == 3);

impl MonthFlags {
    pub fn is_clean_quarter(&self) -> bool {
        self.is_all(b'N')
    }

    #[track_caller]
    pub fn is_missed(&self, subscript: i64) -> bool {
        self.month_flag[subscript] == "Y"
    }

    #[track_caller]
    pub fn set_missed(&mut self, subscript: i64) {
        self.month_flag[subscript].set("Y");
    }

    #[track_caller]
    pub fn unset_missed(&mut self, subscript: i64) {
        self.month_flag[subscript].set("N");
    }
}

picture!(DaysOutPicture, "-ZZ9");

/// The data of program `ARREARS`.
#[derive(Default)]
pub struct Arrears {
    /// `DAYS-LATE PIC S999 COMP-3`
    pub days_late: Signed<3>,
    /// `ACCOUNT-STATE PIC XX`
    pub account_state: Text<2>,
    pub month_flags: MonthFlags,
    /// `DAYS-OUT PIC -ZZ9`
    pub days_out: Edited<DaysOutPicture>,
}

impl Program for Arrears {
    const NAME: &str = "ARREARS";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.account_state.set("OK");
        self.month_flags.set("NNN");
    }
}

impl Arrears {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.days_late.set(-1);
        self.classify(unit)?;
        self.days_late.set(14);
        self.classify(unit)?;
        self.days_late.set(21);
        self.classify(unit)?;
        self.days_late.set(90);
        self.classify(unit)?;
        self.set_letter_due();
        self.classify(unit)?;
        self.set_paid_early();
        self.classify(unit)?;
        self.set_on_hold();
        self.month_flags.set_missed(2);
        display!(unit, "[", self.account_state, "] ", self.month_flags.text())?;
        self.account_state.set("H5");
        if self.is_on_hold() && !self.month_flags.is_clean_quarter()
            && !self.month_flags.is_missed(1)
        {
            display!(unit, "HELD AFTER A MISSED MONTH")?;
        }
        self.unset_on_hold();
        self.month_flags.unset_missed(2);
        display!(unit, "[", self.account_state, "] ", self.month_flags.text())?;
        if self.month_flags.is_clean_quarter() {
            display!(unit, "QUARTER CLEAN")?;
        }
        stop_run()
    }

    /// `CLASSIFY`
    fn classify(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.days_out.set(self.days_late.get());
        if self.is_paid_early() {
            display!(unit, self.days_out, " EARLY")?;
        } else if self.is_in_grace() {
            display!(unit, self.days_out, " GRACE")?;
        } else if self.is_letter_due() {
            display!(unit, self.days_out, " LETTER")?;
        } else {
            display!(unit, self.days_out, " WAIT")?;
        }
        Ok(())
    }

    pub fn is_paid_early(&self) -> bool {
        matches!(self.days_late.int(), -999..=-1)
    }

    pub fn set_paid_early(&mut self) {
        self.days_late.set(-999);
    }

    pub fn is_in_grace(&self) -> bool {
        matches!(self.days_late.int(), 0..=14)
    }

    pub fn is_letter_due(&self) -> bool {
        matches!(self.days_late.int(), 30 | 15..=20 | 60..=90)
    }

    pub fn set_letter_due(&mut self) {
        self.days_late.set(30);
    }

    pub fn is_on_hold(&self) -> bool {
        self.account_state == "H" || (self.account_state >= "H1" && self.account_state <= "H9")
    }

    pub fn set_on_hold(&mut self) {
        self.account_state.set("H");
    }

    pub fn unset_on_hold(&mut self) {
        self.account_state.set("OK");
    }
}
