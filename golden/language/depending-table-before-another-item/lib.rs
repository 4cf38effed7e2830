//! Translated from COBOL, a module for each program.

pub mod pack_claim;
