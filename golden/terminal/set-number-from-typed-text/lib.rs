//! Translated from COBOL, a module for each program.

pub mod set_number_from_typed_text;
