//! Translated from COBOL, a module for each program.

pub mod fields;
pub mod stars;
