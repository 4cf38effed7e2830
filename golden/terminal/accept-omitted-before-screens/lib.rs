//! Translated from COBOL, a module for each program.

pub mod accept_omitted_before_screens;
