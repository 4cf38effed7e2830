//! Translated from COBOL, a module for each program.

pub mod arming;
pub mod on_alarm;

/// A run unit in which a CALL can find each program by its name.
pub fn run_unit() -> cobol_rt::RunUnit {
    let mut unit = cobol_rt::RunUnit::new();
    unit.register("ARMING", arming::call);
    unit.register("ON_ALARM", on_alarm::call);
    unit
}
