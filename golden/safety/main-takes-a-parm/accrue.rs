// A job step's PARM comes as a halfword length, and then text.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new()
        .main(|unit| {
            let command_line = unit.command_line();
            let mut step_parm = StepParm::default();
            step_parm.parm_length.set(command_line.length());
            step_parm.rest_mut(3).set(&command_line);
            call(unit, &mut step_parm)
        })
}

/// `CALL "ACCRUE" USING STEP-PARM`
pub fn call(unit: &mut RunUnit, step_parm: &mut StepParm) -> Result<()> {
    let linkage = &mut Linkage { step_parm };
    unit.enter(|program: &mut Accrue, unit| program.procedure_division(unit, linkage))
}

/// `STEP-PARM`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct StepParm {
    /// `PARM-LENGTH PIC S9(4) COMP`
    pub parm_length: SignedBinary<4>,
    /// `RUN-DATE PIC 9(8)`
    pub run_date: Zoned<8>,
    /// `RUN-OPTIONS PIC X(8)`
    pub run_options: Text<8>,
}
const _: () = assert!(size_of::<StepParm>() == 18);

/// What the caller lends.
pub struct Linkage<'a> {
    pub step_parm: &'a mut StepParm,
}

/// The data of program `ACCRUE`.
#[derive(Default)]
pub struct Accrue {}

impl Program for Accrue {
    const NAME: &str = "ACCRUE";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Accrue {
    /// `PROCEDURE DIVISION`
    fn procedure_division(
        &mut self,
        unit: &mut RunUnit,
        linkage: &mut Linkage,
    ) -> Result<()> {
        display!(
            unit,
            linkage.step_parm.parm_length,
            " ",
            linkage.step_parm.run_date,
            " [",
            linkage.step_parm.run_options,
            "]",
        )?;
        goback()
    }
}
