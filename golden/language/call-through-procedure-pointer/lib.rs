//! Translated from COBOL, a module for each program.

pub mod by_sea;
pub mod freight;

/// A run unit in which a CALL can find each program by its name.
pub fn run_unit() -> cobol_rt::RunUnit {
    let mut unit = cobol_rt::RunUnit::new();
    unit.register("FREIGHT", freight::call);
    unit.register("BY-SEA", by_sea::call);
    unit.register("BY-AIR", by_sea::call_by_air);
    unit
}
