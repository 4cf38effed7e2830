//! `COPY name [OF library | FROM DICTIONARY] [SUPPRESS] [REPLACING ...].`

use std::io;
use std::ops::Range;

use hashbrown::{HashMap, HashSet};

use super::directive::unquoted;
use super::encoding;
use super::format::Layout;
use super::map::{File, MAX_BYTES};
use super::reader::Reader;
use super::replace::{self, Cursor, Rule};
use super::word::{Kind, Text, Word};
use super::{Context, FileId, Limit, MAX_WORDS, SourceMap, Span, loose, names_a_program};
use crate::diagnostic::Diagnostic;
use crate::options::{Format, Options};

const MAX_DEPTH: usize = 100;
const MAX_COPIES: usize = 500_000;

/// Where COPY gets its text.
pub trait Copybooks: Sync {
    /// The copybook that `COPY name OF library` means in the program in the file `source`.
    fn find(&self, name: &str, library: Option<&str>, source: &str)
    -> io::Result<Option<Copybook>>;

    /// The same, but with none of the paths that have been `passed` over.
    fn find_other(
        &self,
        _name: &str,
        _library: Option<&str>,
        _source: &str,
        _passed: &[String],
    ) -> io::Result<Option<Copybook>> {
        Ok(None)
    }

    /// The name of a copybook that is much like `name`, which was not found.
    fn nearest(&self, _name: &str, _source: &str) -> Option<String> {
        None
    }
}

pub struct Copybook {
    /// As diagnostics show it. The same file always has the same path.
    pub path: String,
    pub bytes: Vec<u8>,
}

/// The text-words of `file`, with each COPY statement replaced by its copybook.
pub(super) fn expand(
    sources: &SourceMap,
    file: FileId,
    copybooks: &dyn Copybooks,
    options: &Options,
    context: &mut Context,
) -> Result<Vec<Word>, Limit> {
    let mut expansion = Expansion {
        sources,
        copybooks,
        options,
        context,
        words: Vec::new(),
        open_files: Vec::new(),
        found: HashMap::new(),
        seen: HashSet::new(),
        copies: 0,
        bytes_read: 0,
        debugging_mode: options.debugging_lines,
        in_exec: false,
    };
    expansion.read(file, None, Span { file, start: 0, end: 0 })?;
    Ok(expansion.words)
}

struct Expansion<'a> {
    sources: &'a SourceMap,
    copybooks: &'a dyn Copybooks,
    options: &'a Options,
    context: &'a mut Context,
    words: Vec<Word>,
    /// The source file, and then each copybook that is being read.
    open_files: Vec<FileId>,
    found: HashMap<Name, FileId>,
    seen: HashSet<FileId>,
    copies: usize,
    bytes_read: usize,
    debugging_mode: bool,
    /// In an EXEC block, COPY is a word of another language.
    in_exec: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Name {
    text: String,
    library: Option<String>,
    /// It is the last part of a path in HP's data dictionary.
    is_from_dictionary: bool,
}

struct Statement {
    name: Name,
    span: Span,
    rules: Vec<Rule>,
}

impl Expansion<'_> {
    fn read(&mut self, id: FileId, includer: Option<Layout>, cause: Span) -> Result<(), Limit> {
        let file = self.sources.file(id);
        self.bytes_read += file.text.len();
        if self.bytes_read > MAX_BYTES {
            return Err(limit(cause, &format!("{} MiB of source", MAX_BYTES >> 20)));
        }
        let guessed = self.context.guesses.layouts.get(&id).copied();
        let layout = guessed.unwrap_or_else(|| Layout::of(&file.text, self.options, includer));
        let mut reader =
            Reader::new(id, &file, layout, self.options.tab_width(), includer.is_some());
        reader.is_layout_detected = self.options.format == Format::Auto && layout != Layout::Loose;
        if self.seen.insert(id) {
            let doubts = &mut self.context.doubts;
            doubts.layouts.extend(reader.is_layout_detected.then_some((id, layout)));
            doubts.has_tabs |= file.text.contains('\t');
            check_text(id, &file, &mut self.context.diagnostics)?;
            if layout == Layout::Loose {
                self.context.diagnostics.extend(loose::warnings(id, &file.text));
            }
        }
        self.open_files.push(id);
        if includer.is_none() {
            // Few sources have more words than this, and growing would copy them all.
            self.words.reserve(file.text.len().min(MAX_WORDS) / 12);
        }
        while let Some(word) = self.next(&mut reader) {
            let text = &self.context.text;
            let follows = |keyword| self.words.last().is_some_and(|last| text.is(last, keyword));
            if text.is(&word, "COPY") && word.after_space && !word.is_debugging && !self.in_exec {
                self.copy(word, &mut reader)?;
                continue;
            } else if text.is(&word, "MODE") && follows("DEBUGGING") {
                self.debugging_mode = true;
            } else if text.is_any(&word, &["CICS", "SQL", "DLI"]) && follows("EXEC") {
                self.in_exec = true;
            } else if text.is(&word, "END-EXEC") {
                self.in_exec = false;
            }
            self.words.push(word);
            Limit::check_size(self.words.len(), text, word.span)?;
        }
        self.open_files.pop();
        Ok(())
    }

    fn next(&mut self, reader: &mut Reader) -> Option<Word> {
        loop {
            let word = reader.next(self.context)?;
            if !(self.debugging_mode && word.is_debugging) {
                return Some(word);
            } else if word.kind != Kind::Comment {
                return Some(Word { is_debugging: false, ..word });
            }
        }
    }

    fn copy(&mut self, keyword: Word, reader: &mut Reader) -> Result<(), Limit> {
        let words = self.statement_words(reader);
        let found = parse(&mut Cursor::new(&words, &self.context.text, keyword.span))
            .and_then(|statement| Ok((self.find(&statement)?, statement)));
        let (file, Statement { name, span, rules }) = match found {
            Ok(found) => found,
            Err(diagnostic) => {
                self.context.diagnostics.push(diagnostic);
                return Ok(());
            }
        };
        self.copies += 1;
        if self.copies > MAX_COPIES {
            return Err(limit(span, &format!("{MAX_COPIES} COPY statements")));
        } else if self.open_files.len() > MAX_DEPTH {
            return Err(limit(span, &format!("{MAX_DEPTH} nested copybooks")));
        }
        self.words.push(Word::new(Kind::CopyStart, self.context.text.add(&stem(&name.text)), span));
        let start = self.words.len();
        self.read(file, Some(reader.layout), span)?;
        if !rules.is_empty() {
            let copied = self.words.split_off(start);
            let rules: Vec<&Rule> = rules.iter().collect();
            replace::apply(&rules, &copied, &mut self.words, &mut self.context.text)?;
        }
        self.words.push(Word::new(Kind::CopyEnd, Text::default(), span));
        Ok(())
    }

    /// Reads to the period that ends a COPY statement. Its comments stay in the program.
    fn statement_words(&mut self, reader: &mut Reader) -> Vec<Word> {
        let mut words = Vec::new();
        let mut in_pseudo_text = false;
        while let Some(word) = self.next(reader) {
            if word.kind == Kind::Comment {
                self.words.push(word);
                continue;
            }
            in_pseudo_text ^= word.kind == Kind::PseudoText;
            words.push(word);
            if word.kind == Kind::Period && !in_pseudo_text {
                break;
            }
        }
        words
    }

    /// A program may share its name with a copybook, but may also be copied.
    fn seek(&mut self, name: &Name, source: &str) -> io::Result<Option<FileId>> {
        let library = name.library.as_deref();
        let mut found = self.copybooks.find(&name.text, library, source)?;
        if found.is_none() && name.is_from_dictionary {
            found = self.copybooks.find(&name.text.replace('-', "_"), library, source)?;
        }
        let mut first = None;
        let mut programs = Vec::new();
        while let Some(Copybook { path, bytes }) = found {
            let file = self.sources.add(&path, &bytes);
            let is_program = names_a_program(&self.sources.file(file).text);
            self.context.doubts.copied_program |= is_program;
            if !is_program || !self.context.guesses.passes_over_programs {
                return Ok(Some(file));
            }
            first = first.or(Some(file));
            programs.push(path);
            found = self.copybooks.find_other(&name.text, library, source, &programs)?;
        }
        Ok(first)
    }

    fn find(&mut self, Statement { name, span, .. }: &Statement) -> Result<FileId, Diagnostic> {
        let text = &name.text;
        let error = |message: String, help: &str| Diagnostic::error(*span, message, help);
        let file = match self.found.get(name) {
            Some(&file) => file,
            None => {
                let source = self.sources.file(self.open_files[0]);
                let file = (self.seek(name, &source.name))
                    .map_err(|cause| {
                        let message = format!("cannot read the copybook `{text}`: {cause}");
                        error(message, "check that the file can be read")
                    })?
                    .ok_or_else(|| {
                        let message = format!("cannot find the copybook `{text}`");
                        if name.is_from_dictionary {
                            let help = format!(
                                "COPY FROM DICTIONARY reads no repository: extract the record to \
                                 `{text}.cpy`, and name its folder with `-I DIR`"
                            );
                            return error(message, &help);
                        }
                        let nearest = self.copybooks.nearest(text, &source.name);
                        let hint = nearest.map(|it| format!("did you mean `{it}`? If not, "));
                        error(
                            message,
                            &(hint.unwrap_or_default()
                                + "name the folder that holds it with `-I DIR`"),
                        )
                    })?;
                self.found.insert(name.clone(), file);
                file
            }
        };
        if self.open_files.contains(&file) {
            let message = format!("the copybook `{text}` copies itself, without limit");
            return Err(error(message, "remove this COPY, or the one that leads to it"));
        }
        Ok(file)
    }
}

/// A copybook's name without folder or extension, in upper case.
pub(super) fn stem(path: &str) -> String {
    let name = path.rsplit(['/', '\\', ':', ']']).next().unwrap_or_default();
    name.rsplit_once('.').map_or(name, |(stem, _)| stem).to_uppercase()
}

fn check_text(id: FileId, file: &File, diagnostics: &mut Vec<Diagnostic>) -> Result<(), Limit> {
    let first_line = file.text.split('\n').next().unwrap_or_default();
    if first_line.chars().take(80).collect::<String>().contains("\0\0") {
        let help = "name a COBOL source file, in UTF-8, UTF-16, EBCDIC or a code page";
        let span = Span { file: id, start: 0, end: 0 };
        return Err(Limit(Diagnostic::error(span, "this file is not text", help)));
    }
    let span =
        |range: Range<usize>| Span { file: id, start: range.start as u32, end: range.end as u32 };
    if let Some(range) = encoding::stray_byte(&file.text, file.encoding) {
        diagnostics.push(Diagnostic::warning(
            span(range),
            "this byte is not UTF-8, so the whole file was read as Windows-1252",
            "type the character again in UTF-8, or remove it",
        ));
    } else if let Some(range) = encoding::garbled(&file.text, file.encoding) {
        diagnostics.push(Diagnostic::warning(
            span(range),
            "this file was read as Windows-1252, but may be in another encoding",
            "literals keep their bytes either way; for comments to read well, name it with \
             `--source-encoding`",
        ));
    }
    Ok(())
}

fn limit(span: Span, what: &str) -> Limit {
    Limit(Diagnostic::error(
        span,
        format!("this passes the limit of {what}"),
        "look for copybooks that copy each other many times over, or split the program",
    ))
}

fn parse(cursor: &mut Cursor) -> Result<Statement, Diagnostic> {
    let (text, span) = file_name(cursor, "the name of a copybook")?;
    let mut name = Name { text, library: None, is_from_dictionary: false };
    if cursor.eat("OF") || cursor.eat("IN") {
        name.library = Some(file_name(cursor, "the name of a library")?.0);
    }
    if cursor.eat("FROM") {
        if !cursor.eat("DICTIONARY") {
            return Err(cursor.expected("DICTIONARY", "write `COPY path FROM DICTIONARY.`"));
        }
        name.text = record_name(&name.text).to_owned();
        name.is_from_dictionary = true;
    }
    if cursor.eat("SUPPRESS") {
        cursor.eat("PRINTING");
    }
    let rules = if cursor.eat("REPLACING") { replace::rules(cursor)? } else { Vec::new() };
    cursor.period("COPY")?;
    Ok(Statement { name, span, rules })
}

/// The last part of a path such as `DISK:[CDD]SALES.ORDER_REC(password);2`.
fn record_name(path: &str) -> &str {
    let last = path.rsplit(['.', ':', ']', '/']).next().unwrap_or(path);
    last.split([';', '(']).next().unwrap_or(last).trim()
}

/// A literal, or a name such as `copy/CUSTREC.cpy`.
fn file_name(cursor: &mut Cursor, what: &str) -> Result<(String, Span), Diagnostic> {
    let first = cursor.operand().ok_or_else(|| cursor.expected(what, "write `COPY name.`"))?;
    let (mut name, mut span) = (unquoted(cursor.text.of(&first)).to_owned(), first.span);
    while let Some(word) = cursor.take_if(|word| word.kind == Kind::Plain && !word.after_space) {
        name.push_str(cursor.text.of(&word));
        span = span.to(word.span);
    }
    Ok((name, span))
}
