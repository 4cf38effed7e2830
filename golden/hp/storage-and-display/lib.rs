//! Translated from COBOL, a module for each program.

pub mod storage_rules;
