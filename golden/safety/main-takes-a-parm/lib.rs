//! Translated from COBOL, a module for each program.

pub mod accrue;
pub mod purge_old;
