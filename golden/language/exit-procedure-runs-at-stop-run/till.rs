// A routine that is installed to run when the run unit ends.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    super::run_unit().main(call)
}

/// `CALL "TILL"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Till::procedure_division)
}

/// `HOOK`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Hook {
    /// `HOOK-ENTRY USAGE PROCEDURE-POINTER`
    pub hook_entry: Pointer,
    /// `HOOK-RANK PIC X COMP-X`
    pub hook_rank: CompX<2>,
}
const _: () = assert!(size_of::<Hook>() == 9);

/// The data of program `TILL`.
#[derive(Default)]
pub struct Till {
    /// `INSTALL PIC X COMP-X`
    pub install: CompX<2>,
    pub hook: Hook,
}

impl Program for Till {
    const NAME: &str = "TILL";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Till {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        system::set_to_entry(unit, "LOCK-DRAWER", &mut self.hook.hook_entry);
        let return_code = system::exit_procedure(unit, self.install.int(), &self.hook);
        unit.return_code.set(return_code);
        display!(unit, "LAST SALE RUNG UP")?;
        stop_run()
    }
}
