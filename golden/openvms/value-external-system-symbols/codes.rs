// Condition values that the linker supplies.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(|unit| unit.as_openvms_image(call))
}

/// `CALL "CODES"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Codes::only_paragraph)
}

/// The data of program `CODES`.
#[derive(Default)]
pub struct Codes {
    /// `CODE-1 PIC S9(9) COMP`
    pub code_1: SignedComp5<9>,
    /// `CODE-2 PIC S9(9) COMP`
    pub code_2: SignedComp5<9>,
    /// `CODE-3 PIC S9(9) COMP`
    pub code_3: SignedComp5<9>,
    /// `CODE-4 PIC S9(9) COMP`
    pub code_4: SignedComp5<9>,
    /// `CODE-5 PIC S9(9) COMP`
    pub code_5: SignedComp5<9>,
    /// `CODE-6 PIC S9(9) COMP`
    pub code_6: SignedComp5<9>,
    /// `CODE-7 PIC S9(9) COMP`
    pub code_7: SignedComp5<9>,
    /// `CODE-8 PIC S9(9) COMP`
    pub code_8: SignedComp5<9>,
    /// `SHOWN PIC 9(6)`
    pub shown: Unsigned<6>,
}

impl Program for Codes {
    const NAME: &str = "CODES";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.code_1.set(1);
        self.code_2.set(9);
        self.code_3.set(12);
        self.code_4.set(28);
        self.code_5.set(236);
        self.code_6.set(292);
        self.code_7.set(556);
        self.code_8.set(99018);
    }
}

impl Codes {
    /// `ONLY-PARAGRAPH`
    fn only_paragraph(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.shown.set(self.code_1.get());
        display!(unit, self.shown)?;
        self.shown.set(self.code_2.get());
        display!(unit, self.shown)?;
        self.shown.set(self.code_3.get());
        display!(unit, self.shown)?;
        self.shown.set(self.code_4.get());
        display!(unit, self.shown)?;
        self.shown.set(self.code_5.get());
        display!(unit, self.shown)?;
        self.shown.set(self.code_6.get());
        display!(unit, self.shown)?;
        self.shown.set(self.code_7.get());
        display!(unit, self.shown)?;
        self.shown.set(self.code_8.get());
        display!(unit, self.shown)?;
        stop_run()
    }
}
