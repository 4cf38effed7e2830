//! What `docs/architecture.md` says of the stages, and of the Rust that they write.

mod boundaries;
