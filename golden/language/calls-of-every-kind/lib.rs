//! Translated from COBOL, a module for each program.

pub mod complain;
pub mod despatch;
pub mod double_it;
pub mod tidy;

/// A run unit in which a CALL can find each program by its name.
pub fn run_unit() -> cobol_rt::RunUnit {
    let mut unit = cobol_rt::RunUnit::new();
    unit.register("DESPATCH", despatch::call);
    unit.register("DOUBLE-IT", double_it::call);
    unit.register("TIDY", tidy::call);
    unit.register("COMPLAIN", complain::call);
    unit
}
