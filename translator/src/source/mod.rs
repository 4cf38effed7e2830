//! From bytes to tokens: format detection, continuation, COPY and REPLACE.
//!
//! COBOL is read twice. COPY and REPLACE work on *text-words*, which know nothing of pictures or
//! numbers, and only the text that they leave is cut into tokens. So a replacement that touches its
//! neighbour, as in `:TAG:-TOTAL` or `X(LEN)`, becomes one token with it.
//!
//! `encoding` decodes a file, `format` finds its columns, `reader` joins its lines and obeys its
//! `directive`s, `word` cuts text-words, `copy` and `replace` rewrite them, and `lexer` makes tokens.

mod alone;
mod cbl;
mod copy;
mod directive;
mod encoding;
mod expression;
mod format;
mod guess;
mod lexer;
mod librarian;
mod literal;
mod loose;
mod map;
mod reader;
mod replace;
mod token;
mod word;

#[cfg(test)]
mod tests;

pub use alone::{UNNAMED_RECORD, names_a_program, wrap_copybook};
pub use copy::{Copybook, Copybooks};
pub use encoding::SourceEncoding;
pub use guess::Guesses;
pub use map::SourceMap;
pub use token::{Comment, Copied, FileId, Span, Symbol, Token, TokenKind, Tokenized};

use crate::diagnostic::Diagnostic;
use crate::options::{Dialect, Format, Options};
use format::Layout;

/// The most text-words that one source file may grow to: some four million lines.
const MAX_WORDS: usize = 25_000_000;

/// Reads `file` and its copybooks, which are added to `sources`.
pub fn tokenize(
    sources: &SourceMap,
    file: FileId,
    copybooks: &dyn Copybooks,
    options: &Options,
) -> (Tokenized, Vec<Diagnostic>) {
    tokenize_with(sources, file, copybooks, options, &Guesses::default())
}

pub fn tokenize_with(
    sources: &SourceMap,
    file: FileId,
    copybooks: &dyn Copybooks,
    options: &Options,
    guesses: &Guesses,
) -> (Tokenized, Vec<Diagnostic>) {
    let mut context =
        Context { dialect: options.dialect, guesses: guesses.clone(), ..Context::default() };
    let mut tokenized = copy::expand(sources, file, copybooks, options, &mut context)
        .and_then(|words| replace::run_statements(words, &mut context))
        .map(|mut words| {
            let is_copybook = options.is_lenient || alone::describes_data(&words, &context.text);
            if is_copybook {
                alone::drop_colons(&mut words, &context.text);
            }
            let mut tokens = lexer::lex(&words, sources, &context.text, &mut context.diagnostics);
            tokens.copybook = is_copybook.then(|| copy::stem(&sources.file(file).name));
            tokens.doubts = std::mem::take(&mut context.doubts);
            tokens
        })
        .unwrap_or_else(|Limit(diagnostic)| {
            context.diagnostics.push(diagnostic);
            Tokenized::default()
        });
    if options.dialect == Dialect::Hp {
        // There `-` and `_` are the same character in a word.
        for token in &mut tokenized.tokens {
            if let TokenKind::Word(word) = &mut token.kind
                && word.contains('_')
            {
                *word = word.replace('_', "-").into();
            }
        }
    }
    (Tokenized { truncates_binary: context.truncates_binary, ..tokenized }, context.diagnostics)
}

/// The format in which `file` starts, as it was read.
pub fn starting_format(file: &map::File, options: &Options) -> Format {
    match file.layout.get().copied().unwrap_or_else(|| Layout::of(&file.text, options, None)) {
        Layout::Fixed | Layout::Variable | Layout::Overlong => Format::Fixed,
        Layout::Free | Layout::Loose => Format::Free,
        Layout::Terminal => Format::Terminal,
    }
}

/// What a source file and its copybooks share while they are read.
#[derive(Default)]
struct Context {
    dialect: Dialect,
    guesses: Guesses,
    doubts: guess::Doubts,
    text: word::Arena,
    definitions: directive::Definitions,
    diagnostics: Vec<Diagnostic>,
    /// Comment entries are recognised only here.
    in_identification: bool,
    truncates_binary: bool,
}

/// A limit was passed, or the file is not text, and reading stops.
struct Limit(Diagnostic);

impl Limit {
    fn check_size(words: usize, text: &word::Arena, span: Span) -> Result<(), Limit> {
        if words <= MAX_WORDS && text.len() <= map::MAX_BYTES {
            return Ok(());
        }
        Err(Limit(Diagnostic::error(
            span,
            format!(
                "after COPY and REPLACE the source passes the limit of {MAX_WORDS} words or {} MiB",
                map::MAX_BYTES >> 20
            ),
            "look for copybooks that copy each other many times over, or split the program",
        )))
    }
}
