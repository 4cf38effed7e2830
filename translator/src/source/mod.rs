//! From bytes to tokens: format detection, continuation, COPY and REPLACE.

mod token;

pub use token::{Comment, Copied, FileId, Span, Symbol, Token, TokenKind, Tokenized};
