//! Random MOVEs, arithmetic and comparisons.
//!
//! Senders never change and each receiver is set before it is read, so one difference does not
//! lead to another.

use fastrand::Rng;

use crate::item::Item;
use crate::picture::{Category, Picture, number, pick};

const ROUNDING: [&str; 7] = [
    "AWAY-FROM-ZERO",
    "NEAREST-AWAY-FROM-ZERO",
    "NEAREST-EVEN",
    "NEAREST-TOWARD-ZERO",
    "TOWARD-GREATER",
    "TOWARD-LESSER",
    "TRUNCATION",
];

pub struct Statement {
    pub text: String,
    pub senders: Vec<Item>,
    pub receivers: Vec<Item>,
}

pub struct Generator {
    rng: Rng,
    pub senders: Vec<Item>,
    pub receivers: Vec<Item>,
    current: Statement,
}

impl Generator {
    pub fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let mut items = |prefix: &str, count: usize| -> Vec<Item> {
            let item = |index: usize| {
                let picture = match index % 10 {
                    0..=5 => Picture::numeric(&mut rng),
                    6 | 7 => Picture::numeric_edited(&mut rng),
                    9 if prefix == "TO" => Picture::alphanumeric_edited(&mut rng),
                    _ => Picture::alphanumeric(&mut rng),
                };
                let is_in_group = rng.bool();
                let has_value = prefix != "TO" && picture.category != Category::NumericEdited;
                let value = has_value.then(|| picture.literal(&mut rng));
                Item { name: format!("{prefix}-{index}"), picture, is_in_group, value }
            };
            (0..count).map(item).collect()
        };
        let (senders, receivers) = (items("FROM", 150), items("TO", 100));
        Self { rng, senders, receivers, current: Statement::empty() }
    }

    pub fn statement(&mut self) -> Statement {
        let text = match self.rng.u8(..20) {
            0..=7 => self.move_statement(),
            8..=17 => self.arithmetic(),
            _ => self.comparison(),
        };
        let mut statement = std::mem::replace(&mut self.current, Statement::empty());
        statement.text += &text;
        statement
    }

    fn move_statement(&mut self) -> String {
        use Category::*;
        let to = self.receiver(|_| true);
        let is_number = matches!(to.category, Numeric | NumericEdited);
        let from = match self.rng.u8(..10) {
            0 if is_number => number(&mut self.rng, 10, 6, true),
            0 => pick(&mut self.rng, &["SPACES", "ZEROS", "ALL \"AB\"", "\"TEXT\"", "0042"]).into(),
            1 if is_number => self.sender(Item::holds_digits),
            2 => self.sender(|item| item.category == NumericEdited),
            _ if is_number => self.sender(|item| item.category == Numeric),
            _ => self.sender(|item| item.is_integer() || item.category == Alphanumeric),
        };
        format!("MOVE {from} TO {}", to.name)
    }

    fn arithmetic(&mut self) -> String {
        let form = self.rng.u8(..14);
        let is_giving = form >= 5;
        let to = self.receiver(|item| {
            item.category == Category::Numeric
                || is_giving && item.category == Category::NumericEdited
        });
        let rounded = match self.rng.u8(..6) {
            0 | 1 => " ROUNDED".into(),
            2 => format!(" ROUNDED MODE {}", pick(&mut self.rng, &ROUNDING)),
            _ => String::new(),
        };
        let result = format!("{}{rounded}", to.name);
        let mut operand = |is_used| if is_used { self.operand() } else { String::new() };
        let (a, b) = (operand(form < 10), operand(matches!(form, 2 | 5..10)));
        let text = match form {
            0 => format!("ADD {a} TO {result}"),
            1 => format!("SUBTRACT {a} FROM {result}"),
            2 => format!("{} {result}", pick(&mut self.rng, &["ADD $ TO", "SUBTRACT $ FROM"]))
                .replace('$', &format!("{a} {b}")),
            3 => format!("MULTIPLY {a} BY {result}"),
            4 => format!("DIVIDE {a} INTO {result}"),
            5 => format!("ADD {a} {b} GIVING {result}"),
            6 => format!("SUBTRACT {a} FROM {b} GIVING {result}"),
            7 => format!("MULTIPLY {a} BY {b} GIVING {result}"),
            8 => format!("DIVIDE {a} BY {b} GIVING {result}"),
            9 => {
                let rest = self
                    .receiver(|item| item.category == Category::Numeric && item.name != to.name);
                format!("DIVIDE {a} INTO {b} GIVING {result} REMAINDER {}", rest.name)
            }
            _ => format!("COMPUTE {result} = {}", self.expression(3)),
        };
        // What an edited item shows after an overflow is undefined.
        if to.category == Category::NumericEdited || self.rng.bool() {
            format!("{text} ON SIZE ERROR DISPLAY \"SIZE ERROR \" WITH NO ADVANCING")
        } else {
            text
        }
    }

    fn comparison(&mut self) -> String {
        let (left, right) = if self.rng.u8(..4) == 0 {
            let is_text = |item: &Item| item.category == Category::Alphanumeric;
            (self.sender(is_text), self.sender(is_text))
        } else {
            (self.sender(|item| item.category == Category::Numeric), self.operand())
        };
        let relation = pick(&mut self.rng, &["=", "<", ">", "<=", ">=", "NOT ="]);
        format!("IF {left} {relation} {right} DISPLAY \"TRUE\" WITH NO ADVANCING")
    }

    fn expression(&mut self, depth: u8) -> String {
        if depth == 0 || self.rng.u8(..5) == 0 {
            return self.operand();
        }
        let text = match pick(&mut self.rng, &["+", "+", "-", "-", "*", "*", "/", "/", "**"]) {
            "**" => format!("{} ** {}", self.operand(), self.rng.u8(1..4)),
            operator => {
                format!("{} {operator} {}", self.expression(depth - 1), self.expression(depth - 1))
            }
        };
        if self.rng.bool() { format!("({text})") } else { text }
    }

    fn operand(&mut self) -> String {
        match self.rng.u8(..8) {
            0 => self.rng.u8(1..=100).to_string(),
            1 => number(&mut self.rng, 5, 4, true),
            _ => self.sender(|item| item.category == Category::Numeric),
        }
    }

    fn sender(&mut self, fits: impl Fn(&Item) -> bool) -> String {
        let item = choose(&mut self.rng, &self.senders, fits);
        if item.value.is_none() {
            self.prepare(&item);
        }
        self.current.senders.push(item.clone());
        item.name
    }

    fn receiver(&mut self, fits: impl Fn(&Item) -> bool) -> Item {
        let item = choose(&mut self.rng, &self.receivers, fits);
        self.prepare(&item);
        self.current.receivers.push(item.clone());
        item
    }

    fn prepare(&mut self, item: &Item) {
        self.current.text += &format!("MOVE {} TO {}.\n", item.literal(&mut self.rng), item.name);
    }
}

impl Statement {
    fn empty() -> Self {
        Self { text: String::new(), senders: Vec::new(), receivers: Vec::new() }
    }
}

fn choose(rng: &mut Rng, items: &[Item], fits: impl Fn(&Item) -> bool) -> Item {
    let fitting: Vec<&Item> = items.iter().filter(|item| fits(item)).collect();
    pick(rng, &fitting).clone()
}
