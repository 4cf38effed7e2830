//! Translated from COBOL, a module for each program.

pub mod exam_list;
