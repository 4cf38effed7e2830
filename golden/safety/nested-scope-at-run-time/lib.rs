//! Translated from COBOL, a module for each program.

pub mod desk;
pub mod drawer;
pub mod kettle;
pub mod office;
pub mod safe;

/// A run unit in which a CALL can find each program by its name.
pub fn run_unit() -> cobol_rt::RunUnit {
    let mut unit = cobol_rt::RunUnit::new();
    unit.register("OFFICE", office::call);
    unit.register_contained("OFFICE", "DESK", desk::call);
    unit.register_contained("DESK", "DRAWER", drawer::call);
    unit.register_common("OFFICE", "KETTLE", kettle::call);
    unit.register_contained("OFFICE", "SAFE", safe::call);
    unit
}
