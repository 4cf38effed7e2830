//! Translated from COBOL, a module for each program.

pub mod deeper;
pub mod sample;
