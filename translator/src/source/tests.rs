use std::io;

use super::*;
use crate::options::Format;

struct Library<'a>(&'a [(&'a str, &'a str)]);

impl Copybooks for Library<'_> {
    fn find(&self, name: &str, _: Option<&str>, _: &str) -> io::Result<Option<Copybook>> {
        let found = self.0.iter().find(|(known, _)| *known == name);
        Ok(found.map(|(path, text)| Copybook { path: (*path).into(), bytes: (*text).into() }))
    }
}

fn read(source: &[u8], library: &[(&str, &str)], format: Format) -> (Tokenized, Vec<Diagnostic>) {
    let sources = SourceMap::default();
    let options = Options { format, ..Options::default() };
    tokenize(&sources, sources.add("main", source), &Library(library), &options)
}

fn show((tokenized, diagnostics): (Tokenized, Vec<Diagnostic>)) -> String {
    let tokens = tokenized.tokens.iter().map(|token| match &token.kind {
        TokenKind::Word(word) => word.to_string(),
        TokenKind::Number(number) => format!("#{number}"),
        TokenKind::National(units) => format!("N<{}>", String::from_utf16_lossy(units)),
        TokenKind::Text(bytes) => format!("<{}>", bytes.escape_ascii()),
        TokenKind::Picture(picture) => format!("[{picture}]"),
        TokenKind::Exec(language) => format!("exec:{language}"),
        TokenKind::Symbol(Symbol::Period) => ".".into(),
        TokenKind::Symbol(symbol) => format!("{symbol:?}"),
    });
    let errors = diagnostics.iter().map(|diagnostic| format!("!{}", diagnostic.message));
    tokens.chain(errors).collect::<Vec<_>>().join(" ")
}

fn auto(source: impl AsRef<[u8]>) -> String {
    show(read(source.as_ref(), &[], Format::Auto))
}

fn free(source: &str) -> String {
    copying(source, &[])
}

fn copying(source: &str, library: &[(&str, &str)]) -> String {
    show(read(source.as_bytes(), library, Format::Free))
}

#[test]
fn numbers_names_and_operators() {
    assert_eq!(free("a-1 100-x 12 -1.5 +.5 1.5e-3 5."), "A-1 100-X #12 #-1.5 #+.5 #1.5E-3 #5 .");
    assert_eq!(free("t(i+1,-2)-3"), "T LeftParen I Plus #1 #-2 RightParen Minus #3");
    assert_eq!(free("a<>b**2>=sys$x_1"), "A NotEqual B Power #2 GreaterOrEqual SYS$X_1");
}

#[test]
fn decimal_comma_lasts_to_the_end_of_the_program() {
    let text = free("PROGRAM-ID. DECIMAL-POINT IS COMMA 1,5 1, 5 END PROGRAM 1,5");
    assert!(text.ends_with("#1.5 #1 #5 END PROGRAM #1 #5"), "{text}");
}

#[test]
fn hp_takes_an_underscore_for_a_hyphen() {
    let sources = SourceMap::default();
    let options = Options { dialect: Dialect::Hp, format: Format::Terminal, ..Options::default() };
    let file = sources.add("main", b"A_B SS$_NORMAL a-b 'A_B'");
    assert_eq!(show(tokenize(&sources, file, &Library(&[]), &options)), "A-B SS$-NORMAL A-B <A_B>");
}

#[test]
fn pictures() {
    assert_eq!(
        free("PIC IS $**,**9.99CR. PIC 9,9,. PIC 99.."),
        "PIC IS [$**,**9.99CR] . PIC [9,9,] . PIC [99.] ."
    );
    assert_eq!(free("PIC\u{a0}X.\u{a0}'\u{a0}'"), r"PIC [X] . <\xc2\xa0>");
    assert_eq!(free("pic s9(4), value PICTURE SYMBOL"), "PIC [s9(4)] VALUE PICTURE SYMBOL");
}

#[test]
fn literals() {
    assert_eq!(
        free("'a''b' x'4142' z'a' & 'b' & SPACE h'ff' ''"),
        r"<a\'b> <AB> <a\x00b > #255 <>"
    );
    assert_eq!(free("78 K VALUE 'k'. K & 'a'-\n'b'"), "#78 K VALUE <k> . <kab>");
    assert_eq!(free("x'4'"), "!this is not a hexadecimal literal");
    assert_eq!(free("'a"), "!this literal has no closing quotation mark");
}

#[test]
fn exec_is_one_token() {
    assert_eq!(free("EXEC CICS COPY ? it's\n END-EXEC."), "exec:CICS .");
}

#[test]
fn continuation() {
    let padded = format!("<A{}B>", " ".repeat(63));
    assert_eq!(auto("       'A\n      * note\n      -    'B'"), padded);
    assert_eq!(auto("       MO  \n      -    VE 1\n      -    2"), "MOVE #12");
    let split_quote = format!("       {:>65}\n      -    ''B'", "'A'");
    assert_eq!(auto(split_quote), r"<A\'B>");
}

#[test]
fn formats_are_detected() {
    assert_eq!(auto(format!("{:72}TAG\n000200*no", "000100 STOP RUN")), "STOP RUN");
    assert_eq!(auto("DISPLAY A *> no\n    05 B"), "DISPLAY A #05 B");
    assert_eq!(auto("* no note\nDISPLAY 'A\n-\t'B'\n\\D no\nPERFORM"), "DISPLAY <AB> PERFORM");
    assert_eq!(
        auto("000100 A\n       >>SOURCE FREE\nB\n$SET SOURCEFORMAT'FIXED'\n000100 C"),
        "A B C"
    );
    assert_eq!(auto(format!("       {:>66}", "LONG")), "LONG");
}

#[test]
fn a_copybook_has_its_own_format() {
    let library = [("F", "    05 A.\n"), ("X", "000100 B\n")];
    assert_eq!(show(read(b"000100 COPY F. COPY X.", &library, Format::Auto)), "#05 A . B");
}

#[test]
fn tabs_do_not_push_code_past_the_margin() {
    assert_eq!(auto(format!("      *\n\t\t     {:44}PIC X(25).", "A")), "A PIC [X(25)] .");
    assert_eq!(auto("      *\n\tA\t\t\t\t\t\t\t\tTAG00100"), "A");
}

#[test]
fn encodings() {
    assert_eq!(auto("\u{feff}       'é'\r\n\x1a"), r"<\xc3\xa9>");
    assert_eq!(auto(b"       '\xe9\x80\x81'"), r"<\xe9\x80\x81>");
    let wide: Vec<u8> = "       A".encode_utf16().flat_map(u16::to_be_bytes).collect();
    assert_eq!(auto(wide), "A");
    let mut cards = [0x40; 160];
    (cards[7], cards[79], cards[87]) = (0xc1, 0xc3, 0xc2);
    assert_eq!(auto(cards), "A B");
}

#[test]
fn debugging_lines() {
    assert_eq!(auto("      D A 'x\n      D COPY NONE.\n       B"), "B");
    assert_eq!(auto("       DEBUGGING MODE\n      D A\n       >>D B"), "DEBUGGING MODE A B");
}

#[test]
fn conditional_compilation() {
    let source = ">>DEFINE N AS 2\n>>IF N > 2\nA\n>>IF N DEFINED\nB\n>>END-IF\n>>ELIF M NOT DEFINED\n\
                  C\n>>ELSE\nD\n>>END-IF\n>>DEFINE CONSTANT K 'k'\nK";
    assert_eq!(free(source), "C <k>");
    assert_eq!(free(">>IF A DEFINED"), "!this `>>IF` never ends");
}

#[test]
fn directives_compute_and_choose() {
    let defined =
        |rest| free(&format!(">>DEFINE N AS 2\n>>DEFINE M AS (N + 1) * 2 OVERRIDE\n{rest}"));
    for (condition, holds) in [
        ("M = 6 AND NOT (N < 2 OR N > 2)", true),
        ("N IS GREATER THAN OR EQUAL TO 3 OR Q DEFINED", false),
        ("M - N IS NOT EQUAL TO 4", false),
        ("B'1'", true),
    ] {
        let expected = if holds { "A" } else { "" };
        assert_eq!(defined(format!(">>IF {condition}\nA\n>>END-IF")), expected, "{condition}");
    }
    let choice = ">>EVALUATE M\n>>WHEN 1\nA\n>>WHEN 5 THRU 7\nB\n>>WHEN OTHER\nC\n>>END-EVALUATE";
    assert_eq!(defined(choice.into()), "B");
    assert_eq!(defined("A 01 K CONSTANT FROM M.".into()), "A #01 K CONSTANT AS #6 .");
    let entry = free("A\n78 K VALUE 1.\n$IF K = 1\nB\n$END\n>>IF K DEFINED\nC\n>>END-IF");
    assert_eq!(entry, "A #78 K VALUE #1 . B");
}

#[test]
fn doubts_name_their_flag() {
    let long = format!("      * Fixed.\n{:72}B C D E F G.", "       A");
    assert_eq!(auto(&long), "A !this text is past column 72, and is not read");
    assert_eq!(show(read(long.as_bytes(), &[], Format::Fixed)), "A");
    assert_eq!(auto(b"\x7fELF\x02\0\0\0\x01"), "!this file is not text");

    let cyrillic = b"A '\xe4\xe0' *> \xe8\xf2\xee\xe3";
    assert!(
        show(read(cyrillic, &[], Format::Free))
            .starts_with(r"A <\xe4\xe0> !this file was read as Windows-1252")
    );
    let with = |name: &str, bytes: &[u8]| {
        let sources = SourceMap::new(name.parse().ok());
        let options = Options { format: Format::Free, ..Options::default() };
        tokenize(&sources, sources.add("main", bytes), &Library(&[]), &options)
    };
    assert_eq!(with("windows-1251", cyrillic).0.comments[0].text, " итог");
    assert_eq!(show(with("windows-1251", cyrillic)), r"A <\xe4\xe0>");
    assert_eq!(show(with("ebcdic-273", b"\xc1\x40\x7d\xd0\x7d")), r"A <\xfc>");
    assert_eq!(show(with("ebcdic-1142", b"\xc1\x40\x7d\x5a\x5b\x7d")), r"A <\xa4\xc5>");
}

#[test]
fn comments_keep_their_place() {
    let source = " CBL LIST\n       ID DIVISION.\n       AUTHOR. O'NEIL,\n           COPY DESK.\n\
                  000100* one\n       DATA *> two\n           EJECT\n       DIVISION\n      *three";
    let (tokenized, diagnostics) = read(source.as_bytes(), &[], Format::Auto);
    let comments: Vec<_> = tokenized.comments.iter().map(|c| (c.text.trim(), c.before)).collect();
    let entry = [("AUTHOR. O'NEIL,", 3), ("COPY DESK.", 3)];
    assert_eq!(
        comments,
        [("CBL LIST", 0), entry[0], entry[1], ("one", 3), ("two", 3), ("three", 5)]
    );
    assert_eq!(show((tokenized, diagnostics)), "ID DIVISION . DATA DIVISION");
}

#[test]
fn replacing() {
    let copy = |phrase, text| copying(&format!("COPY C REPLACING {phrase}."), &[("C", text)]);
    assert_eq!(copy("==:T:== BY ==WS== ==(U)== BY ==V==", ":T:-A B-(U)-C"), "WS-A B-V-C");
    assert_eq!(copy("==N== BY ==12==", "PIC X(N)."), "PIC [X(12)] .");
    assert_eq!(copy("1 BY 2 2 BY 3", "1 2 +1 1.1"), "#2 #3 #+1 #1.1");
    assert_eq!(copy("A OF B (1) BY 'x' 'y' BY C IN D", "a of b(1) \"y\""), "<x> C IN D");
    assert_eq!(copy("==A, B.== BY ====", "X A *> note\n; B. Y"), "X Y");
    assert_eq!(
        copy("LEADING ==A-== BY ==== TRAILING ==-I== BY ==-O==", "A-X Y-I XA-"),
        "X Y-O XA Minus"
    );
}

#[test]
fn nested_copies_have_spans_and_ranges() {
    let library = [("OUTER", "A COPY in.cpy REPLACING B BY C. D"), ("in.cpy", " B")];
    let result = read(b"X COPY OUTER OF LIB SUPPRESS REPLACING C BY E. Y", &library, Format::Free);
    let copies: Vec<_> = result.0.copies.iter().map(|c| (&*c.name, c.tokens.clone())).collect();
    assert_eq!(copies, [("OUTER", 1..4), ("IN", 2..3)]);
    assert_eq!(result.0.tokens[2].span, Span { file: FileId(2), start: 1, end: 2 });
    assert_eq!(show(result), "X A E D Y");
}

#[test]
fn replace_statements() {
    let source = "REPLACE ==A== BY ==B==. A COPY C. REPLACE ALSO ==X== BY ==Y==. A X \
                  REPLACE LAST OFF. A X REPLACE OFF. A";
    assert_eq!(copying(source, &[("C", "A")]), "B B B Y B X A");
}

#[test]
fn librarians_cards_are_copy_statements() {
    let source = b"       A\n-INC C   A note\n000300 ++INCLUDE C\n      *++INCLUDE C\n-INC C,10,20";
    let text = show(read(source, &[("C", "       B")], Format::Auto));
    assert_eq!(text, "A B B !a part of a member cannot be included");
}

#[test]
fn a_dictionary_path_names_a_copybook() {
    let source = "COPY 'D:[CDD]A.B_C;2' FROM DICTIONARY. COPY CDD$TOP.B-C FROM DICTIONARY \
                  REPLACING X BY Y. COPY 'A.D' FROM DICTIONARY.";
    assert_eq!(copying(source, &[("B_C", "X")]), "X Y !cannot find the copybook `D`");
}

#[test]
fn endless_copying_is_refused() {
    assert!(copying("COPY A.", &[("A", "COPY A.")]).contains("limit"));
    let chain: Vec<_> = (0..200).map(|n| (format!("C{n}"), format!("COPY C{}.", n + 1))).collect();
    let library: Vec<_> = chain.iter().map(|(name, text)| (&**name, &**text)).collect();
    assert_eq!(copying("COPY C0.", &library), "!this passes the limit of 100 nested copybooks");
}

#[test]
fn random_text_gives_spans_within_its_files() {
    const PARTS: &str = "\n|\n       |\n      -    |\n      *|\n      D |\n000100 |\t| | |'|\"|é|日|\r|\x0c|\
        *>|>>|>>D |>>IF A |>>DEFINE CONSTANT A |$SET |>>SOURCE FREE|COPY C|REPLACE |REPLACING |\
        LEADING |==| BY |. |.|,|-|&|(|)|:|1|A|X|E|PIC |78 |VALUE |EXEC SQL |END-EXEC|PROGRAM-ID|\
        AUTHOR|CBL |TITLE |                                                            ";
    let parts: Vec<&str> = PARTS.split('|').collect();
    let mut random = fastrand::Rng::with_seed(85);
    let mut text = || (0..30).map(|_| parts[random.usize(..parts.len())]).collect::<String>();
    let formats = [Format::Auto, Format::Fixed, Format::Free, Format::Terminal];
    for format in formats.into_iter().cycle().take(4000) {
        let (sources, source, copybook) = (SourceMap::default(), text(), text());
        let file = sources.add("main", source.as_bytes());
        let options = Options { format, ..Options::default() };
        let (tokenized, diagnostics) =
            tokenize(&sources, file, &Library(&[("C", &copybook)]), &options);
        for Token { span, .. } in tokenized.tokens {
            let length = sources.file(span.file).text.len() as u32;
            assert!(span.start < span.end && span.end <= length, "{source:?}");
        }
        for diagnostic in diagnostics {
            assert!(diagnostic.draw(&sources, false).contains("help"), "{source:?}");
        }
    }
}
