//! Translated from COBOL, a module for each program.

pub mod screen_item_in_a_condition;
