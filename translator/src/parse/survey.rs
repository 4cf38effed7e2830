//! One pass over the tokens that settles what would otherwise need backtracking: which words are
//! names, and which parentheses hold a condition rather than arithmetic.

use std::sync::LazyLock;

use hashbrown::HashSet;

use super::{report, screen};
use crate::source::{Symbol, Token, TokenKind};

pub struct Survey<'a> {
    /// For a word, that it is a name. For `(`, that it holds a condition.
    marks: Vec<Mark>,
    declared: HashSet<&'a str>,
    constants: HashSet<&'a str>,
    pub reports: report::ReportSections,
}

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    None,
    Name,
    Condition,
}

impl<'a> Survey<'a> {
    pub fn of(tokens: &'a [Token]) -> Self {
        let reports = report::sections(tokens);
        let declared = declared_names(tokens, &reports);
        let mut marks = vec![Mark::None; tokens.len()];
        let mut open = Vec::new();
        for (at, token) in tokens.iter().enumerate() {
            let is_conditional = match &token.kind {
                TokenKind::Word(word) => {
                    let word = &**word;
                    let is_later = || LATER.contains(word) || reports.reserves(at, word);
                    if !RESERVED.contains(word) && (!is_later() || declared.contains(word)) {
                        marks[at] = Mark::Name;
                    }
                    // ZERO is a sign condition where it follows an operand.
                    let follows_operand = |before: usize| {
                        marks[before] == Mark::Name
                            || tokens[before].kind == TokenKind::Symbol(Symbol::RightParen)
                    };
                    !open.is_empty()
                        && (CONDITIONAL.contains(word)
                            || word.starts_with("ZERO")
                                && marks[at] != Mark::Name
                                && follows_operand(at - 1)
                                && !token.after_comma)
                }
                TokenKind::Symbol(Symbol::LeftParen) => {
                    open.push(at);
                    false
                }
                TokenKind::Symbol(Symbol::RightParen) => {
                    open.pop().is_some_and(|start| marks[start] == Mark::Condition)
                }
                TokenKind::Symbol(Symbol::Period) => {
                    open.clear();
                    false
                }
                TokenKind::Symbol(symbol) => matches!(
                    symbol,
                    Symbol::Equal
                        | Symbol::NotEqual
                        | Symbol::Less
                        | Symbol::LessOrEqual
                        | Symbol::Greater
                        | Symbol::GreaterOrEqual
                ),
                _ => false,
            };
            if let Some(&start) = open.last().filter(|_| is_conditional) {
                marks[start] = Mark::Condition;
            }
        }
        Self { marks, declared, constants: constants(tokens), reports }
    }

    pub fn is_name(&self, at: usize) -> bool {
        self.marks.get(at) == Some(&Mark::Name)
    }

    pub fn opens_condition(&self, at: usize) -> bool {
        self.marks.get(at) == Some(&Mark::Condition)
    }

    pub fn is_constant(&self, word: &str) -> bool {
        self.constants.contains(word)
    }

    pub fn declares(&self, word: &str) -> bool {
        self.declared.contains(word)
    }
}

/// The names of level 78 and CONSTANT entries.
fn constants(tokens: &[Token]) -> HashSet<&str> {
    let is_78 = |token: &Token| matches!(&token.kind, TokenKind::Number(level) if &**level == "78");
    let is_constant =
        |it: &&[Token]| is_78(&it[0]) && it[2].word() == "VALUE" || it[2].word() == "CONSTANT";
    tokens.windows(3).filter(is_constant).map(|it| it[1].word()).collect()
}

/// The words that stand where a file, an item or a procedure gets its name.
fn declared_names<'a>(tokens: &'a [Token], reports: &report::ReportSections) -> HashSet<&'a str> {
    let is_period = |token: &Token| token.kind == TokenKind::Symbol(Symbol::Period);
    let mut declared = HashSet::new();
    let mut alone = HashSet::new();
    let mut performed = Vec::new();
    let mut is_in_screens = false;
    let triples = tokens.windows(3).filter_map(|it| <&[_; 3]>::try_from(it).ok());
    for (at, [first, second, third]) in triples.enumerate() {
        if matches!(third.word(), "SECTION" | "DIVISION") {
            is_in_screens = second.word() == "SCREEN";
        }
        // An entry of a report or a screen needs no name.
        if reports.reserves(at + 2, third.word())
            || is_in_screens && screen::opens_clause(third.word())
        {
            continue;
        }
        let is_level = is_period(first) && matches!(second.kind, TokenKind::Number(_));
        if is_level || matches!(second.word(), "FD" | "SD") || first.word() == "INDEXED" {
            declared.insert(third.word());
        } else if is_period(first) && third.word() == "SECTION" {
            declared.insert(second.word());
        } else if is_period(first) && is_period(third) {
            alone.insert(second.word());
        } else if matches!(second.word(), "PERFORM" | "THRU" | "THROUGH") || first.word() == "GO" {
            performed.push(third.word());
        }
    }
    declared.extend(performed.into_iter().filter(|word| alone.contains(word)));
    declared
}

type Words = LazyLock<HashSet<&'static str>>;

static CONDITIONAL: Words = LazyLock::new(|| {
    "AND OR NOT IS EQUAL EQUALS GREATER LESS NUMERIC ALPHABETIC ALPHABETIC-LOWER ALPHABETIC-UPPER
    POSITIVE NEGATIVE OMITTED"
        .split_whitespace()
        .collect()
});

/// Words of later standards and of vendors. A program that declares one has it as a name.
static LATER: Words = LazyLock::new(|| {
    "ADDRESS ALLOCATE BASED COMMIT ALLOWING CONSTANT DEFAULT DESCRIPTOR PRIOR REGARDLESS END-ACCEPT END-DISPLAY END-JSON END-XML
    ENTRY EQUALS EXAMINE EXHIBIT     FOREVER FREE IGNORING INITIALISE INITIALIZED JSON XML NULL NULLS PREVIOUS RAISE READY RECORDING REPOSITORY RESET RESUME
    RETURNING ROLLBACK SHARING TRANSFORM TYPEDEF UNLOCK VOLATILE"
        .split_whitespace()
        .collect()
});

/// The reserved words of COBOL-85 that the grammar needs, and those that every compiler adds.
static RESERVED: Words = LazyLock::new(|| {
    "ACCEPT ACCESS ADD ADVANCING AFTER ALL ALPHABET ALPHABETIC ALPHABETIC-LOWER ALPHABETIC-UPPER
    ALPHANUMERIC ALPHANUMERIC-EDITED ALSO ALTER ALTERNATE AND ANY ARE AREA AREAS ASCENDING ASSIGN AT
    BEFORE BINARY BINARY-CHAR BINARY-DOUBLE BINARY-LONG BINARY-SHORT BLANK BLOCK BOTTOM BY CALL
    CANCEL CHARACTER CHARACTERS CLASS CLOSE CODE-SET COLLATING COMMA COMMON COMMUNICATION COMP COMP-1
    COMP-2 COMP-3 COMP-4 COMP-5 COMP-6 COMP-X COMPUTATIONAL COMPUTATIONAL-1 COMPUTATIONAL-2
    COMPUTATIONAL-3 COMPUTATIONAL-4 COMPUTATIONAL-5 COMPUTATIONAL-X COMPUTE CONFIGURATION CONTAINS
    CONTENT CONTINUE CONVERTING CORR CORRESPONDING COUNT CURRENCY DATA DATE DAY DAY-OF-WEEK DEBUGGING
    DECIMAL-POINT DECLARATIVES DELETE DELIMITED DELIMITER DEPENDING DESCENDING DISABLE DISPLAY DIVIDE
    DIVISION DOWN DUPLICATES DYNAMIC ELSE ENABLE END END-ADD END-CALL END-COMPUTE END-DELETE
    END-DIVIDE END-EVALUATE END-IF END-MULTIPLY END-OF-PAGE END-PERFORM END-READ END-RETURN
    END-REWRITE END-SEARCH END-START END-STRING END-SUBTRACT END-UNSTRING END-WRITE ENVIRONMENT EOP
    EQUAL ERROR EVALUATE EXCEPTION EXIT EXTEND EXTERNAL FALSE FD FILE FILE-CONTROL FILLER FIRST
    FOOTING FOR FROM FUNCTION FUNCTION-ID GENERATE GIVING GLOBAL GO GOBACK GREATER HIGH-VALUE
    HIGH-VALUES I-O I-O-CONTROL IDENTIFICATION IF IN INDEX INDEXED INITIAL INITIALIZE INITIATE INPUT
    INPUT-OUTPUT INSPECT INTO INVALID IS JUST JUSTIFIED KEY LABEL LEADING LEFT LENGTH LESS LINAGE LINE
    LINES LINKAGE LOCAL-STORAGE LOCK LOW-VALUE LOW-VALUES MEMORY MERGE MODE MOVE MULTIPLE MULTIPLY
    NATIVE NEGATIVE NEXT NO NOT NUMERIC NUMERIC-EDITED OBJECT-COMPUTER OCCURS OF OFF OMITTED ON OPEN
    OPTIONAL OR ORDER ORGANIZATION OTHER OUTPUT OVERFLOW PACKED-DECIMAL PADDING PAGE PERFORM PIC
    PICTURE POINTER POSITION POSITIVE PROCEDURE PROCEDURES PROCEED PROGRAM PROGRAM-ID PURGE QUOTE
    QUOTES RANDOM READ RECEIVE RECORD RECORDS REDEFINES REEL REFERENCE REFERENCES RELATIVE RELEASE
    REMAINDER REMOVAL RENAMES REPLACING REPORT REPORTS RERUN RESERVE RETURN REVERSED REWIND REWRITE
    RIGHT ROUNDED RUN SAME SD SEARCH SECTION SEGMENT-LIMIT SELECT SEND SENTENCE SEPARATE SEQUENCE
    SEQUENTIAL SET SIGN SIZE SORT SORT-MERGE SOURCE-COMPUTER SPACE SPACES SPECIAL-NAMES STANDARD
    STANDARD-1 STANDARD-2 START STATUS STOP STRING SUBTRACT SUPPRESS SYMBOLIC SYNC SYNCHRONIZED
    TALLYING TERMINATE TEST THAN THEN THROUGH THRU TIME TIMES TO TOP TRAILING TRUE TYPE UNIT UNSTRING
    UNTIL UP UPON USAGE USE USING VALUE VALUES VARYING WHEN WITH WORKING-STORAGE WRITE ZERO ZEROES
    ZEROS"
        .split_whitespace()
        .collect()
});
