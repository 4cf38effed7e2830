// Reading an argument that was OMITTED is a fault, not zeros.

use cobol_rt::prelude::*;

use super::print_label;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "LABELS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Labels::procedure_division)
}

/// `HOME`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Home {
    /// `FILLER PIC X(8)`
    pub filler_1: Text<8>,
}
const _: () = assert!(size_of::<Home>() == 8);

/// The data of program `LABELS`.
#[derive(Default)]
pub struct Labels {
    pub home: Home,
}

impl Program for Labels {
    const NAME: &str = "LABELS";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.home.filler_1.set("LEEDS");
    }
}

impl Labels {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        print_label::call(unit, &mut [Argument::reference(&mut self.home)])?;
        print_label::call(unit, &mut [Argument::omitted()])?;
        display!(unit, "ALL LABELS PRINTED")?;
        stop_run()
    }
}
