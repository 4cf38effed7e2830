//! Translated from COBOL, a module for each program.

pub mod claims;
pub mod closer;
pub mod copybooks;
