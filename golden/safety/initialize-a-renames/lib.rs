//! Translated from COBOL, a module for each program.

pub mod main_program;
