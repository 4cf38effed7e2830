//! Translated from COBOL, a module for each program.

pub mod counter_desk;
pub mod fact;
pub mod initials;
pub mod next_ticket;
