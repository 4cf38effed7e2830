//! The records that programs share, a module for each copybook.

pub mod claim;
