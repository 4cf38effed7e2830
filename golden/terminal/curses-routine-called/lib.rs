//! Translated from COBOL, a module for each program.

pub mod curses_routine_called;
