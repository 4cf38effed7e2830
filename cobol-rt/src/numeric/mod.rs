//! Numeric items, their codecs and editing, and decimal arithmetic.
