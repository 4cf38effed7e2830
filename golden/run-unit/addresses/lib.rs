//! Translated from COBOL, a module for each program.

pub mod addresses;
pub mod bump;
pub mod count_down;

/// A run unit in which a CALL can find each program by its name.
pub fn run_unit() -> cobol_rt::RunUnit {
    let mut unit = cobol_rt::RunUnit::new();
    unit.register("ADDRESSES", addresses::call);
    unit.register("BUMP", bump::call);
    unit.register("CLEAR", bump::call_clear);
    unit.register("COUNT-DOWN", count_down::call);
    unit
}
