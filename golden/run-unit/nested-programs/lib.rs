//! Translated from COBOL, a module for each program.

pub mod clerk;
pub mod doorman;
pub mod office;
