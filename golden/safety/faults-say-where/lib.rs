//! Translated from COBOL, a module for each program.

pub mod deeper;
pub mod helper;
pub mod mishaps;

/// A run unit in which a CALL can find each program by its name.
pub fn run_unit() -> cobol_rt::RunUnit {
    let mut unit = cobol_rt::RunUnit::new();
    unit.register("DEEPER", deeper::call);
    unit.register("MISHAPS", mishaps::call);
    unit.register("HELPER", helper::call);
    unit
}
