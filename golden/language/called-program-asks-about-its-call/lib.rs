//! Translated from COBOL, a module for each program.

pub mod renewals;
pub mod write_log;
