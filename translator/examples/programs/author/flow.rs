//! Paragraphs, and the statements that lead from one place to another.
//!
//! Every program ends: a PERFORM reaches only a routine that was written before its own, each loop
//! has a counter of its own, and each GO TO that leads back uses up some fuel.

use super::Author;
use super::expression::is_comparable;
use super::item::{Counter, Item};
use super::picture::Category;

const COMMENTS: [&str; 7] = [
    "Work out what is due.",
    "   * indented, with [brackets] and `ticks`",
    "/ starts with a slash */",
    "! \u{1c3}0!(); $ 1",
    "Turned \u{202e}about\u{2069} and \u{200f}back",
    "",
    "------------------------------------------------------------------------",
];

/// Where the statement that is being written can lead.
#[derive(Default)]
pub struct Exits {
    /// What can follow PERFORM.
    pub routines: Vec<String>,
    earlier: Vec<String>,
    later: Vec<String>,
    is_in_loop: bool,
    is_in_section: bool,
}

impl Author<'_> {
    /// Routines of one or more paragraphs, after a main one that performs each.
    pub fn paragraphs(&mut self, routines: usize, start: &str, end: &str) -> String {
        let dice = self.dice;
        let has_sections = dice.one_in(3) || self.has_declaratives();
        self.exits.is_in_section = has_sections;
        let mut texts = Vec::new();
        for _ in 0..routines {
            let names: Vec<String> = (0..dice.pick(&[1, 1, 2, 4])).map(|_| self.label()).collect();
            let section = has_sections.then(|| self.label());
            let is_altered = names.len() == 4 && !self.may_go_back && dice.one_in(5);
            let mut text =
                section.iter().map(|name| format!("{name} SECTION.\n")).collect::<String>();
            for (at, name) in names.iter().enumerate() {
                self.exits.earlier = names[..=at].to_vec();
                self.exits.later = names[at + 1..].to_vec();
                let is_exit = at > 0 && self.exits.later.is_empty() && dice.one_in(2);
                let body = match at {
                    0 if is_altered => format!(
                        "IF {}\nALTER {} TO PROCEED TO {}.\n",
                        self.condition(0),
                        names[1],
                        names[3]
                    ),
                    1 if is_altered => format!("GO TO {}.\n", names[2]),
                    _ if is_exit => "EXIT.\n".into(),
                    _ => self.sentences(),
                };
                text += &format!("{}{name}.\n{body}", dice.maybe(4, self.comment()));
            }
            self.exits.routines.push(section.unwrap_or_else(|| match &names[..] {
                [first, .., last] => format!("{first} THRU {last}"),
                _ => names.concat(),
            }));
            texts.insert(dice.roll(0..=texts.len()), text);
        }
        let last = self.label();
        (self.exits.earlier, self.exits.later) = (Vec::new(), vec![last.clone()]);
        let section =
            if has_sections { format!("{} SECTION.\n", self.label()) } else { String::new() };
        self.exits.is_in_section = false;
        let performs: String =
            self.exits.routines.iter().map(|name| format!("PERFORM {name}\n")).collect();
        let (first, body) = (self.label(), self.sentences());
        format!("{section}{first}.\n{start}{performs}{body}{last}.\n{end}.\n{}", texts.concat())
    }

    pub fn label(&self) -> String {
        self.shared.name()
    }

    pub fn comment(&self) -> String {
        format!("*> {}\n", self.dice.pick(&COMMENTS))
    }

    fn sentences(&mut self) -> String {
        let count = self.dice.roll(1..=2);
        (0..count).map(|_| format!("{}.\n", self.block(3))).collect()
    }

    pub fn block(&mut self, depth: usize) -> String {
        let dice = self.dice;
        let statement = |_| dice.maybe(12, self.comment()) + &self.statement(depth);
        (0..dice.roll(1..=2)).map(statement).collect::<Vec<_>>().join("\n")
    }

    /// A block that may end by leading elsewhere.
    fn branch(&mut self, depth: usize) -> String {
        match self.dice.roll(0..=9) {
            0 => "CONTINUE".into(),
            1 => self.jump(),
            2 | 3 => format!("{}\n{}", self.block(depth - 1), self.jump()),
            _ => self.block(depth - 1),
        }
    }

    fn statement(&mut self, depth: usize) -> String {
        self.budget = self.budget.saturating_sub(1);
        let choice = if depth == 0 || self.budget == 0 { 99 } else { self.dice.roll(0..=27) };
        let statement = match choice {
            0..=3 => Some(self.if_statement(depth)),
            4..=6 => self.evaluate(depth),
            7..=9 => Some(self.perform(depth)),
            10 | 11 => self.search(depth),
            12..=14 => self.call(),
            15 => self.use_of_file(),
            _ => None,
        };
        self.claimed.take();
        statement.unwrap_or_else(|| self.simple_statement())
    }

    fn jump(&mut self) -> String {
        let dice = self.dice;
        let later = || dice.among(&self.exits.later).cloned();
        match (dice.roll(0..=9), later(), dice.among(&self.exits.earlier).cloned()) {
            (0..=2, ..) if self.exits.is_in_loop => {
                format!("EXIT PERFORM{}", dice.maybe(2, " CYCLE"))
            }
            (0..=3, Some(name), _) => format!("GO TO {name}"),
            (4, Some(_), _) => {
                let names = dice.list(1, " ", || later().unwrap_or_default());
                // GnuCOBOL goes on with a SEARCH whose WHEN ends in a GO TO that is not taken.
                format!("GO TO {names} DEPENDING ON {}{}", self.counter(), self.show(""))
            }
            (5 | 6, _, Some(name)) => {
                let fuel = self.helper("PIC 9 VALUE 2");
                format!("IF {fuel} > 0\nSUBTRACT 1 FROM {fuel}\nGO TO {name}\nEND-IF")
            }
            (7, ..) if self.exits.is_in_section => "EXIT SECTION".into(),
            (8, ..) if self.may_go_back => "GOBACK".into(),
            (9, ..) if !self.exits.is_in_loop => {
                format!("IF {} NEXT SENTENCE END-IF", self.condition(0))
            }
            _ => "EXIT PARAGRAPH".into(),
        }
    }

    fn if_statement(&mut self, depth: usize) -> String {
        let mut text = format!("IF {}\n{}", self.condition(2), self.branch(depth));
        if self.dice.one_in(2) {
            text += &format!("\nELSE\n{}", self.branch(depth));
        }
        text + "\nEND-IF"
    }

    fn evaluate(&mut self, depth: usize) -> Option<String> {
        let dice = self.dice;
        let subject = |_| match dice.roll(0..=5) {
            0 => Some((dice.pick(&["TRUE", "TRUE", "TRUE", "FALSE"]).to_owned(), Subject::Truth)),
            1 => Some((self.condition(0), Subject::Condition)),
            2 => Some((self.counter() + dice.maybe(3, " + 1"), Subject::Small)),
            3 => Some((self.text_operand(2), Subject::Text)),
            _ => {
                let item =
                    self.sender(|item| is_comparable(item) || item.is(Category::Alphanumeric))?;
                Some((self.reference(item), Subject::Item(Box::new(item.clone()))))
            }
        };
        let subjects: Vec<_> = (0..dice.pick(&[1, 1, 1, 2])).map(subject).collect::<Option<_>>()?;
        let (heads, subjects): (Vec<_>, Vec<_>) = subjects.into_iter().unzip();
        let mut text = format!("EVALUATE {}", heads.join(" ALSO "));
        for _ in 0..dice.roll(1..=3) {
            for _ in 0..dice.maybe(3, dice.few(1)) + 1 {
                let objects: Vec<String> =
                    subjects.iter().map(|subject| self.object(subject)).collect();
                text += &format!("\nWHEN {}", objects.join(" ALSO "));
            }
            text += &format!("\n{}", self.branch(depth.min(2)));
        }
        if dice.one_in(2) {
            text += &format!("\nWHEN OTHER\n{}", self.branch(depth));
        }
        Some(text + "\nEND-EVALUATE")
    }

    fn object(&self, subject: &Subject) -> String {
        let dice = self.dice;
        let value = || match subject {
            Subject::Item(item) => self.literal(item),
            Subject::Text if dice.one_in(4) => self.text_item(),
            Subject::Text => self.text_literal(),
            _ if dice.one_in(6) => self.counter(),
            _ => dice.roll(0..=5).to_string(),
        };
        match (subject, dice.roll(0..=14)) {
            (_, 0) => "ANY".into(),
            (Subject::Truth, _) => self.condition(1),
            (Subject::Condition, _) => dice.pick(&["TRUE", "FALSE"]).into(),
            (_, 1) => format!("NOT {}", value()),
            (_, 2..=4) => format!("{}{} THRU {}", dice.maybe(6, "NOT "), value(), value()),
            (_, 5) => format!("{} {}", dice.pick(&["<", ">"]), value()),
            _ => value(),
        }
    }

    fn perform(&mut self, depth: usize) -> String {
        let dice = self.dice;
        let routine = dice.among(&self.exits.routines).filter(|_| dice.one_in(3)).cloned();
        let outer = self.counters.len();
        let mut before = String::new();
        let mut step = String::new();
        let head = match dice.roll(0..=6) {
            0 => String::new(),
            1 => format!("{} TIMES", self.counter()),
            2 if routine.is_none() => {
                let turns = self.helper("PIC 9");
                before = format!("MOVE 0 TO {turns}\n");
                step = format!("ADD 1 TO {turns}\n");
                format!(
                    "{}UNTIL {turns} > 1 OR ({})",
                    dice.maybe(2, "WITH TEST AFTER "),
                    self.condition(1)
                )
            }
            3 => format!("VARYING {} AFTER {}", self.varying(), self.varying()),
            _ => format!("VARYING {}", self.varying()),
        };
        let text = match routine {
            Some(routine) => format!("PERFORM {routine} {head}"),
            None => {
                let was_in_loop = std::mem::replace(&mut self.exits.is_in_loop, true);
                let body = self.block(depth - 1);
                self.exits.is_in_loop = was_in_loop;
                format!("{before}PERFORM {head}\n{step}{body}\nEND-PERFORM")
            }
        };
        let last = self.counters.drain(outer..).next().filter(|_| dice.one_in(4));
        text + &last.map(|counter| self.show(&counter.name)).unwrap_or_default()
    }

    /// A phrase of PERFORM VARYING, whose counter the body can then use.
    fn varying(&mut self) -> String {
        let dice = self.dice;
        let name = self.helper(dice.pick(&["PIC 99", "PIC S9(4) COMP", "PIC S9(3) COMP-3"]));
        let most = dice.roll(2..=3);
        let phrase = match dice.roll(0..=4) {
            0 => format!("FROM {most} BY -1 UNTIL {name} < 1"),
            1 => format!("FROM 1 BY 1 UNTIL {name} > {most} OR ({})", self.condition(1)),
            _ => format!("FROM 1 BY {} UNTIL {name} > {}", dice.roll(1..=2), self.ordinal(most)),
        };
        self.counters.push(Counter { name: name.clone(), most });
        format!("{name} {phrase}")
    }

    /// The index is back in range before any other statement can use it.
    fn search(&mut self, depth: usize) -> Option<String> {
        let dice = self.dice;
        let has_index =
            |item: &Item| item.entry.occurs.as_ref().is_some_and(|table| table.index.is_some());
        let table = self
            .sender(|item| {
                has_index(item) && item.tables.iter().all(|table| table.index.is_some())
            })?
            .clone();
        let occurs = table.entry.occurs.as_ref()?;
        let index = occurs.index.as_ref()?;
        let can_sort = !table.is_read_only
            && !table.is_alias
            && table.tables.len() == 1
            && occurs.depending.is_none();
        let key = occurs.key.as_ref().filter(|_| can_sort && dice.one_in(2));
        let part = self.sender(|item| {
            item.path.starts_with(&table.path)
                && item.tables.len() == table.tables.len()
                && key.is_none_or(|key| *key == item.entry.name)
                && (is_comparable(item) || item.is(Category::Alphanumeric))
        })?;
        let indexes: Vec<&str> =
            table.tables.iter().filter_map(|table| table.index.as_deref()).collect();
        let field = self.qualified(&part.entry.name, part);
        let element = format!("{field} ({})", indexes.join(", "));
        let wanted = match dice.one_in(2) && table.tables.len() == 1 && key.is_none() {
            true => format!("{field} ({})", dice.roll(1..=occurs.least)),
            false => self.literal(part),
        };
        let name = self.qualified(&table.entry.name, &table);
        let start = match key {
            // Elements with equal keys may be sorted in any order, so the table starts afresh.
            Some(_) => {
                let fill = |at| format!("MOVE {} TO {field} ({at})\n", self.literal(part));
                let fills: String = (1..=occurs.least).map(fill).collect();
                let copy = |at| format!("MOVE {name} (1) TO {name} ({at})\n");
                let copies: String = (2..=occurs.least).map(copy).collect();
                format!("{copies}{fills}SORT {name} ASCENDING KEY {field}\nSEARCH ALL")
            }
            None => format!("SET {index} TO 1\nSEARCH"),
        };

        let reset = format!("\nSET {index} TO 1\n");
        let at_end = format!("AT END{reset}{}", self.branch(depth));
        let found = format!("{}{reset}{}", self.show(&element), self.branch(depth));
        Some(format!("{start} {name}\n{at_end}\nWHEN {element} = {wanted}{found}\nEND-SEARCH"))
    }
}

/// What EVALUATE is given.
enum Subject {
    Truth,
    Condition,
    Small,
    Text,
    Item(Box<Item>),
}
