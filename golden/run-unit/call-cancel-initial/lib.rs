//! Translated from COBOL, a module for each program.

pub mod first_page;
pub mod next_invoice;
pub mod numberer;

/// A run unit in which a CALL can find each program by its name.
pub fn run_unit() -> cobol_rt::RunUnit {
    let mut unit = cobol_rt::RunUnit::new();
    unit.register("NUMBERER", numberer::call);
    unit.register("FIRST-PAGE", first_page::call);
    unit.register("NEXT-INVOICE", next_invoice::call);
    unit
}
