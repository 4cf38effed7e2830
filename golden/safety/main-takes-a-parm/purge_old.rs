// Nothing calls it and it takes a PARM, so it can be run too.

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

/// `CALL "PURGE-OLD" USING STEP-PARM`
pub fn call(unit: &mut RunUnit, step_parm: &mut StepParm) -> Result<()> {
    let linkage = &mut Linkage { step_parm };
    unit.enter(|program: &mut PurgeOld, unit| program.procedure_division(unit, linkage))
}

/// `STEP-PARM`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct StepParm {
    /// `PARM-LENGTH PIC 9(4) COMP-5`
    pub parm_length: Comp5<4>,
    /// `PARM-CHAR PIC X OCCURS 0 TO 100 DEPENDING ON PARM-LENGTH`
    pub parm_char: Table<Text<1>, 100>,
}
const _: () = assert!(size_of::<StepParm>() == 102);

/// What the caller lends.
pub struct Linkage<'a> {
    pub step_parm: &'a mut StepParm,
}

/// The data of program `PURGE-OLD`.
#[derive(Default)]
pub struct PurgeOld {}

impl Program for PurgeOld {
    const NAME: &str = "PURGE-OLD";
    const PARAGRAPHS: &str = paragraphs!();
}

impl PurgeOld {
    /// `PROCEDURE DIVISION`
    fn procedure_division(
        &mut self,
        unit: &mut RunUnit,
        linkage: &mut Linkage,
    ) -> Result<()> {
        display!(
            unit,
            linkage.step_parm
                .part(
                    1,
                    varying_length!(StepParm, parm_char, linkage.step_parm.parm_length.int()),
                )
                .rest(3),
        )?;
        goback()
    }
}
