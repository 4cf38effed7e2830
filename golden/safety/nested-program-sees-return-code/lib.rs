//! Translated from COBOL, a module for each program.

pub mod night_run;
pub mod note_warning;
