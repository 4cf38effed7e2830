//! From the lowered program to Rust modules.
