// With FUNCTION ALL INTRINSIC, SIGN after a VALUE is still the
// clause.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "FROST"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Frost::procedure_division)
}

/// `OVERNIGHT`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Overnight {
    /// `DEGREES PIC S99 SIGN IS LEADING SEPARATE`
    pub degrees: SignedZoned<2, 0, LeadingSeparate>,
}
const _: () = assert!(size_of::<Overnight>() == 3);

/// The data of program `FROST`.
#[derive(Default)]
pub struct Frost {
    pub overnight: Overnight,
}

impl Program for Frost {
    const NAME: &str = "FROST";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Frost {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.overnight.degrees -= 4;
        display!(unit, self.overnight.text())?;
        stop_run()
    }
}
