//! Translated from COBOL, a module for each program.

pub mod to_field_keeps_its_entry;
