//! From the typed program to structured control flow and storage choices.
