//! Reads one file a logical line at a time: a line of code with its continuation lines.
//!
//! Reading is lazy because a copybook's directives bear on the lines after its COPY.

use std::collections::VecDeque;

use memchr::{memchr, memchr3_iter};

use super::directive::{self, Conditions};
use super::format::{self, Card, Layout};
use super::map::File;
use super::word::{self, Kind, Word};
use super::{Context, FileId, Span, cbl, librarian};
use crate::diagnostic::Diagnostic;

const COMMENT_ENTRIES: [&str; 7] = [
    "AUTHOR",
    "INSTALLATION",
    "DATE-WRITTEN",
    "DATE-COMPILED",
    "DATE-MODIFIED",
    "SECURITY",
    "REMARKS",
];

/// The words of `01 name CONSTANT IS GLOBAL FROM name.`
const LONGEST_CONSTANT: usize = 8;

pub(super) struct Reader<'a> {
    id: FileId,
    file: &'a File,
    pub layout: Layout,
    tab_width: usize,
    /// No flag or directive has named it, and no doubt of it has been raised.
    pub is_layout_detected: bool,
    /// Where the next physical line starts.
    offset: usize,
    conditions: Conditions,
    /// The column of the header whose comment entry is being read.
    comment_entry: Option<usize>,
    /// CBL and PROCESS lines stand only before a program.
    before_program: bool,
    /// The last logical line ended in a separator comma.
    after_comma: bool,
    line: LogicalLine,
    /// Comment lines that follow `line`, unless a continuation follows them.
    comments: Vec<Word>,
    ready: VecDeque<Word>,
}

#[derive(Default)]
struct LogicalLine {
    text: String,
    /// Where each stretch of `text` starts, and where it came from in the file.
    origins: Vec<(usize, usize)>,
    /// The quote of the literal that is open at the end of `text`.
    open_quote: Option<u8>,
    padding: usize,
    in_area_a: bool,
    is_debugging: bool,
}

/// The program text of a physical line, from its first character.
#[derive(Clone, Copy)]
struct Code<'a> {
    text: &'a str,
    offset: usize,
    column: usize,
    padding: usize,
    tab_width: usize,
}

impl<'a> Code<'a> {
    fn skip(self, length: usize) -> Code<'a> {
        let (skipped, text) = self.text.split_at(length);
        let column = format::advance(self.column, skipped, self.tab_width);
        Code { text, offset: self.offset + length, column, ..self }
    }

    fn trimmed(self) -> Code<'a> {
        self.skip(self.text.len() - self.text.trim_ascii_start().len())
    }

    /// The first word, and what follows it.
    fn first_word(self) -> (&'a str, &'a str) {
        let is_end = |byte: u8| !byte.is_ascii_alphanumeric() && byte != b'-' && byte != b'_';
        self.text.split_at(self.text.bytes().position(is_end).unwrap_or(self.text.len()))
    }
}

fn is_any(word: &str, keywords: &[&str]) -> bool {
    keywords.iter().any(|keyword| word.eq_ignore_ascii_case(keyword))
}

impl<'a> Reader<'a> {
    pub fn new(
        id: FileId,
        file: &'a File,
        layout: Layout,
        tab_width: usize,
        is_copybook: bool,
    ) -> Self {
        Reader {
            id,
            file,
            layout,
            tab_width,
            is_layout_detected: false,
            offset: 0,
            conditions: Conditions::default(),
            comment_entry: None,
            before_program: !is_copybook,
            after_comma: false,
            line: LogicalLine::default(),
            comments: Vec::new(),
            ready: VecDeque::new(),
        }
    }

    pub fn next(&mut self, context: &mut Context) -> Option<Word> {
        while self.ready.is_empty() && self.offset < self.file.text.len() {
            self.read_logical_line(context);
        }
        let word = self.ready.pop_front();
        if word.is_none() {
            self.conditions.finish(&mut context.diagnostics);
        }
        word
    }

    fn read_logical_line(&mut self, context: &mut Context) {
        let text = self.file.text.as_str();
        while self.offset < text.len() {
            let rest = &text[self.offset..];
            let whole = memchr(b'\n', rest.as_bytes()).map_or(rest, |end| &rest[..end]);
            let line = whole.trim_start_matches('\x0c');
            if !self.read_line(line, self.offset + whole.len() - line.len(), context) {
                break;
            }
            self.offset += whole.len() + 1;
        }
        self.cut_words(context);
        self.ready.extend(self.comments.drain(..));
    }

    /// Returns false, having done nothing, if the line starts a second logical line.
    fn read_line(&mut self, line: &'a str, offset: usize, context: &mut Context) -> bool {
        let Card { mut indicator, text, column, padding } =
            self.layout.card(line, self.file.encoding, self.tab_width);
        let area = Code {
            text: &line[text.clone()],
            offset: offset + text.start,
            column,
            padding,
            tab_width: self.tab_width,
        };
        let mut code = area.trimmed();
        let has_code = !self.line.text.is_empty();

        if let Some(at) = directive::find(line).filter(|&at| at < text.end || text.is_empty()) {
            if has_code {
                return false;
            }
            let directive = Code { text: &line[at..text.end], offset: offset + at, ..code };
            let Some(rest) = directive::debugging_line(directive.text) else {
                self.obey(directive, context);
                return true;
            };
            indicator = 'D';
            code = directive.skip(directive.text.len() - rest.len()).trimmed();
        }
        if let Some(name) = librarian::operands(line).filter(|_| self.conditions.is_active()) {
            if !has_code {
                self.include(
                    Code { text: &line[name.clone()], offset: offset + name.start, ..code },
                    context,
                );
            }
            return !has_code;
        }
        if self.before_program
            && let Some(options) = cbl::options(line)
        {
            let whole = Code { text: line, offset, ..code };
            let start = offset + line.len() - options.len();
            for range in cbl::ignored(options, context.dialect) {
                let span = self.span_of(start + range.start, start + range.end);
                context.diagnostics.push(directive::no_effect(span, &options[range]));
            }
            context.truncates_binary |= options.to_ascii_uppercase().contains("TRUNC(STD)");
            self.comment(whole.trimmed(), context);
            return true;
        }
        match indicator {
            '*' | '/' => {
                let floating = indicator == '*' && area.text.starts_with('>');
                // Prose may pass the margin, where a tag or a border is no part of it.
                let lost = line[text.end..].trim_end();
                let is_prose = lost.len() > 8 || lost.contains(char::is_lowercase);
                let text = if is_prose { &line[text.start..] } else { area.text };
                if indicator == '*' || !code.text.is_empty() {
                    self.comment(Code { text, ..area }.skip(usize::from(floating)), context);
                }
            }
            _ if code.text.is_empty() => {}
            _ if code.text.starts_with("*>") => {
                let text = &line[code.offset - offset..];
                let is_tagged = text.len() - code.text.len() == 8;
                self.comment(if is_tagged { code } else { Code { text, ..code } }.skip(2), context);
            }
            _ if !self.conditions.is_active()
                || self.continues_comment_entry(code, indicator, context) =>
            {
                self.comment(area, context);
            }
            '-' if has_code => self.continue_line(code, context),
            _ if has_code => return false,
            ' ' | '-' => {
                self.check_margin(line, text.end, offset, context);
                self.start_line(code, false, context);
            }
            'D' | 'd' => self.start_line(code, true, context),
            _ => context.diagnostics.push(Diagnostic::error(
                self.span_of(area.offset - indicator.len_utf8(), area.offset),
                format!("`{}` in column 7 is not an indicator", indicator.escape_debug()),
                "in fixed format code starts in column 8; for source without columns, pass \
                 `--format free`",
            )),
        }
        true
    }

    /// Warns, once, of text past the margin that is more like code than like a card's tag.
    fn check_margin(&mut self, line: &str, margin: usize, offset: usize, context: &mut Context) {
        let lost = line[margin..].trim_end();
        let is_code = lost.chars().count() > 8 && lost.trim_start().contains(' ');
        if is_code && self.is_layout_detected && !line.contains("*>") {
            self.is_layout_detected = false;
            context.diagnostics.push(Diagnostic::warning(
                self.span_of(offset + margin, offset + margin + lost.len()),
                "this text is past column 72, and is not read",
                "if the file is not in fixed format, pass `--format free`; if it is, pass `--format fixed`",
            ));
        }
    }

    fn obey(&mut self, code: Code, context: &mut Context) {
        let length = code_length(code.text, &mut None);
        if length < code.text.len() {
            self.comment(code.skip(length + 2), context);
        }
        let code = Code { text: &code.text[..length], ..code };
        let span = self.span(code);
        if let Some(layout) = directive::obey(code.text, span, &mut self.conditions, context) {
            (self.layout, self.is_layout_detected) = (layout, false);
        }
    }

    /// Reads a librarian's card as `COPY member.`
    fn include(&mut self, member: Code, context: &mut Context) {
        let span = self.span(member);
        if member.text.contains(',') {
            return context.diagnostics.push(Diagnostic::error(
                span,
                "a part of a member cannot be included",
                "put those lines in a copybook of their own, and name that",
            ));
        }
        self.comment_entry = None;
        self.ready.extend(self.comments.drain(..));
        for (kind, text) in [(Kind::Plain, "COPY"), (Kind::Plain, member.text), (Kind::Period, ".")]
        {
            self.ready.push_back(Word::new(kind, context.text.add(text), span));
        }
    }

    fn continues_comment_entry(&self, code: Code, indicator: char, context: &mut Context) -> bool {
        let Some(header_column) = self.comment_entry else { return false };
        let is_inside = match self.layout.area_b() {
            Some(area_b) => code.column >= area_b,
            None => {
                let text = code.text.to_ascii_uppercase();
                !["DIVISION", "SECTION", "PROGRAM-ID"].iter().any(|header| text.contains(header))
            }
        };
        if indicator == '-' || (is_inside && code.column > header_column) {
            return true;
        }
        let is_in_doubt = is_inside && !is_header(code);
        context.doubts.cut_comment_entry |= is_in_doubt;
        is_in_doubt && context.guesses.has_long_comment_entries
    }

    fn start_line(&mut self, code: Code, is_debugging: bool, context: &mut Context) {
        self.comment_entry = None;
        let (first, rest) = code.first_word();
        if code.text.starts_with('*') && is_any(code.skip(1).first_word().0, &["CONTROL", "CBL"]) {
            return self.comment(code.skip(1), context);
        }
        if is_listing_control(first, rest) {
            if !rest.trim_matches(['.', ' ', '\t']).is_empty() {
                self.comment(code, context);
            }
            return;
        }
        if context.in_identification && is_any(first, &COMMENT_ENTRIES) {
            self.comment_entry = Some(code.column);
            return self.comment(code, context);
        }
        self.before_program = is_any(first, &["END"])
            && rest.trim_ascii_start().get(..7).is_some_and(|word| is_any(word, &["PROGRAM"]));
        if is_debugging {
            // The line is kept as a comment if it turns out not to be compiled.
            let text = context.text.add(&format!("D {}", code.text.trim_end()));
            let comment = Word::new(Kind::Comment, text, self.span(code));
            self.comments.push(Word { is_debugging, ..comment });
        }
        self.line.in_area_a = self.layout.area_b().is_none_or(|area_b| code.column < area_b);
        self.line.is_debugging = is_debugging;
        self.append(code, context);
    }

    fn continue_line(&mut self, mut code: Code, context: &mut Context) {
        let line = &mut self.line;
        let first = code.text.as_bytes()[0];
        if let Some(quote) = line.open_quote {
            line.text.extend(std::iter::repeat_n(' ', line.padding));
            if first == quote {
                code = code.skip(1);
            } else {
                context.diagnostics.push(Diagnostic::error(
                    self.span(code),
                    "the continuation of a literal does not start with its quotation mark",
                    format!("put {} before the rest of the literal", char::from(quote)),
                ));
            }
        } else {
            line.text.truncate(line.text.trim_ascii_end().len());
            if matches!(first, b'"' | b'\'') && line.text.as_bytes().last() == Some(&first) {
                if code.text.as_bytes().get(1) == Some(&first) {
                    // The line break fell between the halves of a doubled quote.
                    code = code.skip(1);
                } else {
                    line.text.push(' ');
                }
            }
        }
        self.append(code, context);
    }

    fn append(&mut self, code: Code, context: &mut Context) {
        let length = code_length(code.text, &mut self.line.open_quote);
        if length < code.text.len() {
            self.comment(code.skip(length + 2), context);
        }
        self.ready.extend(self.comments.drain(..));
        let line = &mut self.line;
        line.padding = code.padding;
        let mut rest = Code { text: &code.text[..length], ..code };
        // GnuCOBOL turns tabs into spaces, even in a literal. HP keeps them.
        while let Some(tab) =
            memchr(b'\t', rest.text.as_bytes()).filter(|_| self.layout != Layout::Terminal)
        {
            let (at_tab, after_tab) = (rest.skip(tab), rest.skip(tab + 1));
            line.origins.push((line.text.len(), rest.offset));
            line.text.push_str(&rest.text[..tab]);
            line.text.extend(std::iter::repeat_n(' ', after_tab.column - at_tab.column));
            rest = after_tab;
        }
        line.origins.push((line.text.len(), rest.offset));
        line.text.push_str(rest.text);
    }

    fn cut_words(&mut self, context: &mut Context) {
        let line = &self.line;
        let code = line.text.trim_ascii_end();
        let text = context.text.add(code);
        let origin = |at: usize| {
            let (start, offset) = match line.origins[..] {
                [only] => only,
                ref all => all[all.partition_point(|&(start, _)| start <= at) - 1],
            };
            offset + at - start
        };
        let (mut previous, earlier) = (None::<Word>, self.ready.len());
        for piece in word::pieces(code, self.id) {
            let mut word = Word {
                kind: piece.kind,
                text: text.part(piece.range.clone()),
                span: self.span_of(origin(piece.range.start), origin(piece.range.end - 1) + 1),
                in_area_a: line.in_area_a && previous.is_none(),
                after_space: piece.after_space,
                after_comma: piece.after_comma || (self.after_comma && previous.is_none()),
                is_debugging: line.is_debugging,
            };
            let follows_literal = matches!(previous, Some(Word { kind: Kind::Literal(_), .. }));
            if follows_literal && !word.after_space && &code[piece.range.start..] == "-" {
                // `"AB"-` goes on with the literal on the next line.
                word.text = context.text.add("&");
            }
            track_division(previous.as_ref(), &word, context);
            context.definitions.substitute(&mut word, &context.text);
            self.ready.push_back(word);
            previous = Some(word);
        }
        let count = self.ready.len() - earlier;
        if count <= LONGEST_CONSTANT {
            let words = &mut self.ready.make_contiguous()[earlier..];
            context.definitions.follow_entry(words, &mut context.text);
        }
        let ends_in_comma = code.ends_with([',', ';']) && line.open_quote.is_none();
        self.line.text.clear();
        self.line.origins.clear();
        self.line.open_quote = None;
        self.after_comma = ends_in_comma;
    }

    fn comment(&mut self, code: Code, context: &mut Context) {
        let text = context.text.add(code.text.trim_end());
        self.comments.push(Word::new(Kind::Comment, text, self.span(code)));
    }

    fn span(&self, code: Code) -> Span {
        self.span_of(code.offset, code.offset + code.text.trim_ascii_end().len())
    }

    fn span_of(&self, start: usize, end: usize) -> Span {
        Span { file: self.id, start: start as u32, end: end as u32 }
    }
}

/// The length of `text` before its `*>` comment. `open_quote` follows the literals in it.
fn code_length(text: &str, open_quote: &mut Option<u8>) -> usize {
    let bytes = text.as_bytes();
    for at in memchr3_iter(b'"', b'\'', b'*', bytes) {
        let byte = bytes[at];
        match (*open_quote, byte) {
            (None, b'"' | b'\'') => *open_quote = Some(byte),
            (None, b'*') if bytes.get(at + 1) == Some(&b'>') => return at,
            (Some(quote), _) if byte == quote => *open_quote = None,
            _ => {}
        }
    }
    bytes.len()
}

/// Whether the line starts a division, a section, or a paragraph that names or configures a program.
fn is_header(code: Code) -> bool {
    let (first, rest) = code.first_word();
    let second = Code { text: rest, ..code }.trimmed().first_word().0;
    is_any(first, &COMMENT_ENTRIES)
        || is_any(first, &["PROGRAM-ID", "FUNCTION-ID", "OPTIONS", "SPECIAL-NAMES", "FILE-CONTROL"])
        || is_any(first, &["SOURCE-COMPUTER", "OBJECT-COMPUTER", "REPOSITORY", "COPY", "REPLACE"])
        || is_any(second, &["DIVISION", "SECTION"])
}

/// `EJECT`, `SKIP1` to `SKIP3` or `TITLE "text"`, alone on its line.
fn is_listing_control(first: &str, rest: &str) -> bool {
    let operand = || rest.trim_ascii().trim_end_matches('.');
    if is_any(first, &["TITLE"]) {
        return operand().starts_with(['"', '\'']) && operand().ends_with(['"', '\'']);
    }
    is_any(first, &["EJECT", "SKIP1", "SKIP2", "SKIP3"]) && operand().is_empty()
}

fn track_division(previous: Option<&Word>, word: &Word, context: &mut Context) {
    let text = &context.text;
    if text.is(word, "DIVISION") {
        context.in_identification =
            previous.is_some_and(|name| text.is_any(name, &["IDENTIFICATION", "ID"]));
    } else if text.is_any(word, &["PROGRAM-ID", "FUNCTION-ID"]) {
        context.in_identification = true;
    } else if text.is(word, "SECTION") {
        context.in_identification = false;
    }
}
