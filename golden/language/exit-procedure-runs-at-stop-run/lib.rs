//! Translated from COBOL, a module for each program.

pub mod lock_drawer;
pub mod till;

/// A run unit in which a CALL can find each program by its name.
pub fn run_unit() -> cobol_rt::RunUnit {
    let mut unit = cobol_rt::RunUnit::new();
    unit.register("TILL", till::call);
    unit.register("LOCK-DRAWER", lock_drawer::call);
    unit
}
