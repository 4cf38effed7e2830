//! Translated from COBOL, a module for each program.

pub mod growth;
pub mod show_fare;

/// A run unit in which a CALL can find each program by its name.
pub fn run_unit() -> cobol_rt::RunUnit {
    let mut unit = cobol_rt::RunUnit::new();
    unit.register("GROWTH", growth::call);
    unit.register("SHOW-FARE", show_fare::call);
    unit
}
