//! Translated from COBOL, a module for each program.

pub mod parcel_dockets;
