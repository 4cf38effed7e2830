use cobol_rt::prelude::*;

use super::appender;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "SENDER"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Sender::procedure_division)
}

/// `MARKS`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Marks {
    /// `MARK PIC X OCCURS 1 TO 5 DEPENDING ON USED`
    pub mark: Table<Text<1>, 5>,
}
const _: () = assert!(size_of::<Marks>() == 5);

/// The data of program `SENDER`.
#[derive(Default)]
pub struct Sender {
    /// `USED PIC 9`
    pub used: Zoned<1>,
    pub marks: Marks,
}

impl Program for Sender {
    const NAME: &str = "SENDER";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.used.set(2);
    }
}

impl Sender {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.marks.part_mut(1, varying_length!(Marks, mark, self.used.int())).set("AB");
        appender::call(unit, self.marks.view_mut(), &mut self.used)?;
        display!(unit, self.marks.part(1, varying_length!(Marks, mark, self.used.int())))?;
        stop_run()
    }
}
