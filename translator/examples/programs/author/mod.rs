//! Writes a whole COBOL source from a seed.
//!
//! What it does is defined by the standard or agreed between the compilers: every numeric item
//! holds a number, every subscript is in range, no statement reads what it is storing into, and
//! every loop ends. So any difference from GnuCOBOL is a fault.

mod call;
mod data;
mod dice;
mod entry;
mod expression;
mod file;
mod flow;
mod item;
mod names;
#[path = "../../common/picture.rs"]
mod picture;
mod program;
mod statement;
mod strings;

use std::cell::{Cell, RefCell};

use call::Callee;
use dice::Dice;
use entry::{Content, Entry};
use file::File;
use flow::Exits;
use item::{Counter, Item};
use names::Names;
use program::{Role, Sections};

/// What every program displays last.
pub const LAST_LINE: &str = "THE END";

/// The source of the one program that may be INITIAL or cancelled. GnuCOBOL then frees the numeric
/// literals of all the programs in its file, and crashes when one of them goes on.
pub const APART: &str = "apart.cob";

/// The programs of different seeds have different names, so many can be linked together.
pub fn main_program(seed: u64) -> String {
    format!("MAIN-{seed}")
}

/// Whether items may follow an OCCURS DEPENDING table. GnuCOBOL then needs ODOSLIDE, under which it
/// counts a REDEFINES into a length that varies. So these programs have no other such tables.
pub fn has_moving_items(seed: u64) -> bool {
    seed.is_multiple_of(3)
}

/// The name and text of `main.cob`, and perhaps of [`APART`] and a copybook.
pub fn files(seed: u64) -> Vec<(String, String)> {
    let mut shared = Shared {
        dice: Dice::new(seed),
        names: Names::default(),
        copybook: None,
        external: None,
        displays: Cell::new(0),
        has_moving_items: has_moving_items(seed),
    };
    let mut files = Vec::new();
    if shared.dice.one_in(3) {
        let (name, record) = (format!("book{seed}.cpy"), shared.entry(2, Content::Mixed));
        let mut text = String::new();
        record.write(1, true, &mut text);
        files.push((name.clone(), laid_out(&text)));
        shared.copybook = Some((name, record));
    }
    if shared.dice.one_in(5) {
        shared.external = Some(Entry { clause: "EXTERNAL", ..shared.entry(1, Content::Mixed) });
    }
    let (shared, dice) = (&shared, &shared.dice);
    let name = || format!("{}-P{seed}", shared.names.within(dice, 20));
    let (mut callees, mut functions, mut programs) = (Vec::new(), String::new(), String::new());
    if dice.one_in(4) {
        // GnuCOBOL cannot call a function with an underscore in its name.
        let (callee, text) = Author::new(shared).function(name().replace('_', "-"));
        callees.push(callee);
        functions = text;
    }
    if dice.one_in(3) {
        let (callee, text) = Author::new(shared).program(name(), Role::Apart, &[]);
        callees.push(callee);
        files.push((APART.into(), source(&text)));
    }
    for _ in 0..dice.pick(&[0, 0, 1, 1]) {
        let known = &callees[dice.roll(0..=callees.len())..];
        let (callee, text) = Author::new(shared).program(name(), Role::Called, known);
        callees.push(callee);
        programs += &text;
    }
    let (_, main) = Author::new(shared).program(main_program(seed), Role::Main, &callees);
    files.push(("main.cob".into(), source(&format!("{functions}{main}{programs}"))));
    files
}

fn source(text: &str) -> String {
    format!("       >>SOURCE FORMAT FREE\n{}", laid_out(text))
}

/// Breaks the lines that GnuCOBOL would find too long.
fn laid_out(text: &str) -> String {
    let mut lines = String::new();
    let (mut column, mut quote) = (0, None);
    for character in text.chars() {
        let ends_line = character == '\n' || character == ' ' && column > 160 && quote.is_none();
        if quote == Some(character) || ends_line {
            quote = None;
        } else if quote.is_none() && matches!(character, '"' | '\'') {
            quote = Some(character);
        }
        column = if ends_line { 0 } else { column + 1 };
        lines.push(if ends_line { '\n' } else { character });
    }
    lines
}

/// What the programs of a source have in common.
struct Shared {
    dice: Dice,
    names: Names,
    /// The file's name, and its record.
    copybook: Option<(String, Entry)>,
    external: Option<Entry>,
    /// How many DISPLAY statements have been written.
    displays: Cell<usize>,
    has_moving_items: bool,
}

/// Writes one program or function.
struct Author<'a> {
    shared: &'a Shared,
    dice: &'a Dice,
    is_function: bool,
    has_local_storage: bool,
    may_go_back: bool,
    /// When this many more statements are written, no further one holds others.
    budget: usize,
    sections: Sections,
    items: Vec<Item>,
    /// The records whose items have the same names as those of another.
    twins: Vec<String>,
    /// The receivers of the statement that is being written.
    claimed: RefCell<Vec<Item>>,
    /// The first `free_counters` belong to no loop, so any statement may change them.
    counters: Vec<Counter>,
    free_counters: usize,
    constants: Vec<String>,
    files: Vec<File>,
    callees: Vec<Callee>,
    exits: Exits,
    /// The paragraphs that SORT statements name.
    procedures: String,
}

impl<'a> Author<'a> {
    fn new(shared: &'a Shared) -> Self {
        Self {
            shared,
            dice: &shared.dice,
            is_function: false,
            has_local_storage: false,
            may_go_back: false,
            budget: 0,
            sections: Sections::default(),
            items: Vec::new(),
            twins: Vec::new(),
            claimed: RefCell::default(),
            counters: Vec::new(),
            free_counters: 0,
            constants: Vec::new(),
            files: Vec::new(),
            callees: Vec::new(),
            exits: Exits::default(),
            procedures: String::new(),
        }
    }
}
