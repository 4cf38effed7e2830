//! Report Writer: page fitting and the lines that generated report groups fill.
