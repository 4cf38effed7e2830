//! Translated from COBOL, a module for each program.

pub mod open_batch;
pub mod stamp_batch;
