//! Translated from COBOL, a module for each program.

pub mod billing;
pub mod discount;
pub mod postage;
pub mod pricing;

/// A run unit in which a CALL can find each program by its name.
pub fn run_unit() -> cobol_rt::RunUnit {
    let mut unit = cobol_rt::RunUnit::new();
    unit.register("BILLING", billing::call);
    unit.register_contained("BILLING", "PRICING", pricing::call);
    unit.register_contained("PRICING", "DISCOUNT", discount::call);
    unit.register_contained("BILLING", "POSTAGE", postage::call);
    unit
}
