//! Translated from COBOL, a module for each program.

pub mod postbox;

/// A run unit in which a CALL can find each program by its name.
pub fn run_unit() -> cobol_rt::RunUnit {
    let mut unit = cobol_rt::RunUnit::new();
    unit.register("POSTBOX", postbox::call);
    unit
}
