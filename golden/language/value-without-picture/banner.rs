// An item with a literal VALUE and no PICTURE takes the size of
// the literal.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "BANNER"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Banner::procedure_division)
}

/// `HEAD-LINE`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct HeadLine {
    /// `FILLER`
    pub filler_1: Text<6>,
    /// `BERTH PIC 99`
    pub berth: Zoned<2>,
    /// `FILLER`
    pub filler_2: Text<4>,
    /// `BERTH-STATE`
    pub berth_state: Text<4>,
}
const _: () = assert!(size_of::<HeadLine>() == 16);

/// The data of program `BANNER`.
#[derive(Default)]
pub struct Banner {
    pub head_line: HeadLine,
}

impl Program for Banner {
    const NAME: &str = "BANNER";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.head_line.filler_1.set("Berth ");
        self.head_line.berth.set(14);
        self.head_line.filler_2.set(" is ");
        self.head_line.berth_state.set("free");
    }
}

impl Banner {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, self.head_line.text())?;
        self.head_line.berth_state.set("taken");
        display!(
            unit,
            self.head_line.text(),
            " ",
            TextBuf::of_integer(length_of!(HeadLine, berth_state)),
        )?;
        stop_run()
    }
}
