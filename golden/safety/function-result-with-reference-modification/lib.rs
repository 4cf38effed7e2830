//! Translated from COBOL, a module for each program.

pub mod make_reference;
