//! Translated from COBOL, a module for each program.

pub mod invoice;
pub mod tx0410;
