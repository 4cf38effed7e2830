//! The records that programs share, a module for each copybook.

pub mod employee;
pub mod payment;
pub mod taxcase;
pub mod timecard;
