// The length and the text are a second description of the PARM.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new()
        .main(|unit| {
            let command_line = unit.command_line();
            let mut whole = Text::<10>::default();
            whole.view_mut::<StepParm>().text_length.set(command_line.length());
            whole.rest_mut(3).set(&command_line);
            call(unit, &mut whole)
        })
}

/// `CALL "REDEFINED" USING WHOLE`
pub fn call(unit: &mut RunUnit, whole: &mut Text<10>) -> Result<()> {
    let linkage = &mut Linkage { whole };
    unit.enter(|program: &mut Redefined, unit| program.procedure_division(unit, linkage))
}

/// `STEP-PARM REDEFINES WHOLE`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct StepParm {
    /// `TEXT-LENGTH PIC 9(4) COMP`
    pub text_length: Binary<4>,
    /// `PARM-TEXT PIC X(8)`
    pub parm_text: Text<8>,
}
const _: () = assert!(size_of::<StepParm>() == 10);

impl StepParm {
    /// `AS-NUMBER REDEFINES PARM-TEXT PIC 9(15) COMP-3`
    pub fn as_number(&self) -> &Packed<15> {
        self.parm_text.view()
    }
}

/// What the caller lends.
pub struct Linkage<'a> {
    /// `WHOLE PIC X(10)`
    pub whole: &'a mut Text<10>,
}

/// The data of program `REDEFINED`.
#[derive(Default)]
pub struct Redefined {}

impl Program for Redefined {
    const NAME: &str = "REDEFINED";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Redefined {
    /// `PROCEDURE DIVISION`
    fn procedure_division(
        &mut self,
        unit: &mut RunUnit,
        linkage: &mut Linkage,
    ) -> Result<()> {
        display!(
            unit,
            linkage.whole
                .view::<StepParm>()
                .parm_text
                .part(1, linkage.whole.view::<StepParm>().text_length.int()),
            "|",
        )?;
        goback()
    }
}
