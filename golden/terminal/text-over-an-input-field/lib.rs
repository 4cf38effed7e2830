//! Translated from COBOL, a module for each program.

pub mod text_over_an_input_field;
