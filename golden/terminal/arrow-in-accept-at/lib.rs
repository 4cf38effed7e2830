//! Translated from COBOL, a module for each program.

pub mod arrow_in_accept_at;
