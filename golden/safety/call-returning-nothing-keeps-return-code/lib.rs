//! Translated from COBOL, a module for each program.

pub mod audit_trail;
pub mod close_books;
