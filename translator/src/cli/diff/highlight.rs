//! Cuts a line of either language into pieces to colour.

use super::ShownLine;
use crate::options::Format;

#[derive(Clone, Copy)]
pub enum Language {
    Cobol(Format),
    Rust,
    /// Says which file the lines after it are from.
    Remark,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Plain,
    Keyword,
    /// A Rust type, or a PICTURE.
    Type,
    Text,
    Number,
    Comment,
}

/// The words that give COBOL its structure. Colouring all that are reserved would colour most.
const COBOL: &str = "ACCEPT ADD AFTER ALTER AND ASSIGN AT BEFORE BINARY BY CALL CANCEL CLOSE COMP \
    COMP-1 COMP-2 COMP-3 COMP-5 COMPUTE CONFIGURATION CONTINUE COPY DATA DECLARATIVES DELETE \
    DELIMITED DEPENDING DISPLAY DIVIDE DIVISION ELSE END ENTRY ENVIRONMENT ERROR EVALUATE EXIT \
    EXTEND FD FILE FILE-CONTROL FILLER FROM FUNCTION GENERATE GIVING GO GOBACK I-O IDENTIFICATION \
    IF INDEXED INITIALIZE INITIATE INPUT INPUT-OUTPUT INSPECT INTO INVALID IS KEY LINKAGE \
    LOCAL-STORAGE MERGE MOVE MULTIPLY NOT OCCURS OF ON OPEN OR ORGANIZATION OTHER OUTPUT PERFORM \
    PIC PICTURE PROCEDURE PROGRAM PROGRAM-ID RD READ REDEFINES RELEASE REMAINDER RENAMES REPLACING \
    REPORT RETURN REWRITE ROUNDED RUN SCREEN SD SEARCH SECTION SELECT SET SIZE SORT START STOP \
    STRING SUBTRACT TERMINATE THEN THROUGH THRU TIMES TO UNSTRING UNTIL USAGE USE USING VALUE \
    VALUES VARYING WHEN WITH WORKING-STORAGE WRITE";

const RUST: &str = "as break const continue else enum false fn for if impl in let loop match mod \
    mut pub return self static struct super true type use while";

pub struct Piece<'a> {
    pub text: &'a str,
    pub class: Class,
    pub is_marked: bool,
}

pub fn pieces(line: &ShownLine) -> Vec<Piece<'_>> {
    let classes = classes(&line.text, line.language);
    let look = |at: usize| (classes[at], line.marks.iter().any(|mark| mark.contains(&at)));
    let (mut pieces, mut start) = (Vec::new(), 0);
    for end in line.text.char_indices().map(|(at, character)| at + character.len_utf8()) {
        if end == line.text.len() || look(end) != look(start) {
            let (class, is_marked) = look(start);
            pieces.push(Piece { text: &line.text[start..end], class, is_marked });
            start = end;
        }
    }
    pieces
}

/// The class of each byte.
fn classes(line: &str, language: Language) -> Vec<Class> {
    let column = |column| line.char_indices().nth(column).map_or(line.len(), |(at, _)| at);
    let (mut at, end) = match language {
        Language::Cobol(Format::Fixed) if !line[column(6)..].starts_with(['*', '/']) => {
            (column(6), column(72))
        }
        Language::Cobol(Format::Fixed) | Language::Remark => (0, 0),
        Language::Cobol(Format::Terminal) if line.starts_with(['*', '/']) => (0, 0),
        _ => (0, line.len()),
    };
    let (mut classes, mut previous) = (vec![Class::Comment; line.len()], "");
    while at < end {
        let rest = &line[at..end];
        let (class, length) = match language {
            Language::Cobol(_) => cobol(rest, previous),
            Language::Rust | Language::Remark => rust(rest),
        };
        let length = length.max(rest.chars().next().map_or(1, char::len_utf8));
        classes[at..at + length].fill(class);
        if !rest.starts_with(' ') && !rest[..length].eq_ignore_ascii_case("IS") {
            previous = &rest[..length];
        }
        at += length;
    }
    classes
}

fn cobol(text: &str, previous: &str) -> (Class, usize) {
    let word = leading(text, |it| it.is_alphanumeric() || "-_$".contains(it)).to_ascii_uppercase();
    let is_picture = ["PIC", "PICTURE"].iter().any(|it| previous.eq_ignore_ascii_case(it));
    match text.chars().next() {
        _ if text.starts_with("*>") => (Class::Comment, text.len()),
        Some(quote @ ('"' | '\'')) => {
            (Class::Text, text[1..].find(quote).map_or(text.len(), |at| at + 2))
        }
        Some(first) if is_picture && first != ' ' && word != "IS" => {
            (Class::Type, leading(text, |it| it != ' ').trim_end_matches('.').len())
        }
        _ if word.is_empty() || word == "-" => (Class::Plain, 0),
        _ if word.bytes().all(|it| it.is_ascii_digit() || it == b'-') => {
            (Class::Number, word.len())
        }
        _ if is_in(COBOL, word.strip_prefix("END-").unwrap_or(&word)) => {
            (Class::Keyword, word.len())
        }
        _ => (Class::Plain, word.len()),
    }
}

fn rust(text: &str) -> (Class, usize) {
    let word = leading(text, |it| it.is_alphanumeric() || it == '_');
    match text.as_bytes() {
        [b'/', b'/', ..] | [b'#', b'[', ..] => (Class::Comment, text.len()),
        [b'\'', b'\\', ..] | [b'\'', _, b'\'', ..] | [b'"', ..] => {
            let (bytes, mut end) = (text.as_bytes(), 1);
            while end < bytes.len() && bytes[end] != bytes[0] {
                end += if bytes[end] == b'\\' { 2 } else { 1 };
            }
            (Class::Text, text.len().min(end + 1))
        }
        [b'0'..=b'9', ..] => (Class::Number, word.len()),
        [b'A'..=b'Z', ..] => (Class::Type, word.len()),
        _ if is_in(RUST, word) => (Class::Keyword, word.len()),
        _ => (Class::Plain, word.len()),
    }
}

fn leading(text: &str, belongs: impl Fn(char) -> bool) -> &str {
    text.split(|character| !belongs(character)).next().unwrap_or(text)
}

fn is_in(list: &str, word: &str) -> bool {
    list.split(' ').any(|known| known == word)
}
