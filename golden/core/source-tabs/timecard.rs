// Tabs may indent lines and separate words in fixed format.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "TIMECARD"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Timecard::work_out_pay)
}

/// `TIME-CARD`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct TimeCard {
    /// `SHIFT-CODE PIC X`
    pub shift_code: Text<1>,
    /// `HOURS PIC 99V9`
    pub hours: Zoned<3, 1>,
    /// `RATE PIC 99V99`
    pub rate: Zoned<4, 2>,
}
const _: () = assert!(size_of::<TimeCard>() == 8);

picture!(GrossOutPicture, "Z,ZZ9.99");

/// The data of program `TIMECARD`.
#[derive(Default)]
pub struct Timecard {
    pub time_card: TimeCard,
    /// `GROSS PIC 9(4)V99`
    pub gross: Unsigned<6, 2>,
    /// `GROSS-OUT PIC Z,ZZ9.99`
    pub gross_out: Edited<GrossOutPicture>,
}

impl Program for Timecard {
    const NAME: &str = "TIMECARD";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.time_card.shift_code.set("N");
        self.time_card.hours.set(num!(42.5));
        self.time_card.rate.set(num!(18.40));
    }
}

impl Timecard {
    /// `WORK-OUT-PAY`
    fn work_out_pay(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.gross.set(self.time_card.hours.get() * self.time_card.rate.get());
        if self.time_card.shift_code == "N" {
            self.gross += 25;
        }
        self.gross_out.set(self.gross.get());
        display!(unit, "CARD  ", self.time_card.text())?;
        display!(unit, "GROSS ", self.gross_out)?;
        stop_run()
    }
}
