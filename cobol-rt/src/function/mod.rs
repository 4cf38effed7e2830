//! The intrinsic functions.
