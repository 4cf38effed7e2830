//! Numbers, text and conditions that are defined whatever the items hold.

use super::Author;
use super::entry::{Content, is_native, is_zoned};
use super::item::Item;
use super::picture::{Category, number};

const TEXTS: [&str; 14] = [
    "\"A\"",
    "\"AB\"",
    "\"a b,c\"",
    "\"12\"",
    "\" \"",
    "'say \"when\"'",
    "\"it''s \"\"so\"\"\"",
    "\"{} \\n \\ $1 // /*\"",
    "\"Zoë\"",
    "\"\u{1c3}0_ \u{202e}on\u{2066}\"",
    "X\"00FF41\"",
    "X\"09\"",
    "\"Trailing   \"",
    "\"A literal that is long enough to push any statement that holds it past the right margin\"",
];

impl Author<'_> {
    pub fn literal(&self, item: &Item) -> String {
        item.picture().map_or("SPACES".into(), |picture| picture.literal(&mut self.dice.rng()))
    }

    pub fn numeric_item(&self) -> String {
        let item = self.sender(|item| item.is(Category::Numeric));
        item.map_or_else(|| self.counter(), |item| self.reference(item))
    }

    pub fn integer_item(&self) -> String {
        self.sender(Item::is_integer).map_or_else(|| self.counter(), |item| self.reference(item))
    }

    pub fn counter(&self) -> String {
        self.dice.among(&self.counters).map_or("1".into(), |counter| counter.name.clone())
    }

    /// An item, a literal or a constant.
    pub fn operand(&self) -> String {
        let dice = self.dice;
        match dice.roll(0..=9) {
            0 => dice.roll(1..=100).to_string(),
            1 => number(&mut dice.rng(), 4, 3, true),
            2 => self.counter(),
            3 if !self.constants.is_empty() => {
                dice.among(&self.constants).cloned().unwrap_or_default()
            }
            _ => self.numeric_item(),
        }
    }

    /// Its first operand is no literal, since GnuCOBOL folds literals in 64 bits.
    pub fn expression(&self, depth: usize) -> String {
        let dice = self.dice;
        let mut text =
            if dice.one_in(4) { self.numeric_function(depth) } else { self.numeric_item() };
        for _ in 0..if depth == 0 { 0 } else { dice.few(1) - 1 } {
            text = match dice.roll(0..=11) {
                0 => format!("({text}) / {}", dice.roll(1..=12)),
                1 => format!("({text}) * {}", self.operand()),
                2 => format!("- ({text})"),
                3 => format!("{text} + {} ** 2", self.counter()),
                4 => format!("{text} - {} * {}", self.numeric_item(), self.operand()),
                5 | 6 => format!("{text} - ({})", self.expression(depth - 1)),
                _ => format!("({text}) + {}", self.operand()),
            };
        }
        text
    }

    pub fn numeric_function(&self, depth: usize) -> String {
        let dice = self.dice;
        let argument = || match dice.one_in(5) && depth > 0 {
            true => self.numeric_function(depth - 1),
            false => self.numeric_item(),
        };
        let (name, arguments) = match dice.roll(0..=9) {
            0 => (dice.pick(&["ABS", "INTEGER", "INTEGER-PART", "SIGN"]), argument()),
            1 | 2 => {
                let names = ["MAX", "MIN", "SUM", "RANGE", "ORD-MAX", "ORD-MIN", "MIDRANGE"];
                (dice.pick(&names), dice.list(2, ", ", argument))
            }
            3 | 4 => {
                let divisor = self.ordinal(9);
                (dice.pick(&["MOD", "REM"]), format!("{}, {divisor}", self.integer_item()))
            }
            5 => ("LENGTH", self.text_operand(depth)),
            6 => ("ORD", self.character()),
            7 => ("NUMVAL", dice.pick(&["\" 12.5\"", "\"-7\"", "\"0040 \""]).into()),
            8 => ("INTEGER-OF-DATE", format!("20240227 + {}", self.ordinal(2))),
            _ => return self.user_function(Category::Numeric).unwrap_or_else(argument),
        };
        format!("FUNCTION {name} ({arguments})")
    }

    pub fn text_literal(&self) -> String {
        self.dice.pick(&TEXTS).into()
    }

    pub fn character(&self) -> String {
        match self.sender(Item::gives_text).filter(|_| self.dice.one_in(3)) {
            Some(item) => {
                format!("{} ({}:1)", self.reference(item), self.ordinal(item.entry.size()))
            }
            None => format!("\"{}\"", self.dice.pick(&['A', 'B', '0', '9', ' ', ','])),
        }
    }

    pub fn text_item(&self) -> String {
        self.sender(Item::gives_text)
            .map_or_else(|| self.text_literal(), |item| self.characters(item))
    }

    pub fn text_operand(&self, depth: usize) -> String {
        match self.dice.roll(0..=7) {
            0 => self.text_literal(),
            1 | 2 if depth > 0 => self.text_function(depth - 1),
            _ => self.text_item(),
        }
    }

    fn text_function(&self, depth: usize) -> String {
        let dice = self.dice;
        let argument = || self.text_operand(depth);
        let same_size = dice.pick(&["UPPER-CASE", "LOWER-CASE", "REVERSE"]);
        let (name, arguments, least) = match (dice.roll(0..=9), self.sender(Item::gives_text)) {
            (0..=2, Some(item)) => (same_size, self.reference(item), item.entry.size()),
            (3, _) => ("CONCATENATE", dice.list(2, ", ", argument), 2),
            // The period keeps the result from being empty, which COBOL-85 does not provide for.
            (4, _) => {
                let side = dice.pick(&["", " LEADING", " TRAILING"]);
                ("TRIM", format!("FUNCTION CONCATENATE ({}, \". \"){side}", argument()), 1)
            }
            (5, _) => ("SUBSTITUTE", format!("{}, {}, \"<>\"", argument(), self.character()), 1),
            (6, _) => return format!("FUNCTION CHAR (65 + {})", self.counter()),
            (7, _) => return self.user_function(Category::Alphanumeric).unwrap_or_else(argument),
            _ => (same_size, argument(), 1),
        };
        let modification = dice.maybe(3, self.modification(least));
        format!("FUNCTION {name} ({arguments}){modification}")
    }

    pub fn condition(&self, depth: usize) -> String {
        let dice = self.dice;
        if depth == 0 || !dice.one_in(3) {
            return self.simple_condition();
        }
        let term = || format!("{}({})", dice.maybe(4, "NOT "), self.condition(depth - 1));
        let others =
            (1..dice.few(2)).map(|_| format!("{} {}", dice.pick(&[" AND", " OR"]), term()));
        term() + &others.collect::<String>()
    }

    pub fn condition_name(&self, item: &Item) -> Option<(String, String)> {
        let (name, values) = self.dice.among(&item.entry.conditions)?;
        Some((self.qualified(name, item) + &self.subscripts(&item.tables), values.clone()))
    }

    fn simple_condition(&self) -> String {
        let dice = self.dice;
        let relation = || dice.pick(&["=", "NOT =", "<", ">", "<=", ">=", "NOT GREATER THAN"]);
        let not = dice.maybe(4, "NOT ");
        let special = match dice.roll(0..=11) {
            0..=2 => self
                .sender(|item| !item.entry.conditions.is_empty())
                .and_then(|item| self.condition_name(item))
                .map(|(name, _)| format!("{not}{name}")),
            3 => self.sender(|item| item.takes_text()).map(|item| {
                let class = dice.pick(&["NUMERIC", "ALPHABETIC", "ALPHABETIC-UPPER"]);
                format!("{} IS {not}{class}", self.characters(item))
            }),
            4 => {
                // GnuCOBOL cannot parse `(A - 1 IS ZERO) OR (CONDITION-NAME)`.
                let sign = dice.pick(&["POSITIVE", "NEGATIVE", "= ZERO"]);
                Some(format!("{} IS {not}{sign}", self.expression(1)))
            }
            5 => self.sender(Item::gives_text).map(|item| {
                let figure = dice.pick(&["SPACES", "LOW-VALUES", "HIGH-VALUES", "ALL \"AB\""]);
                format!("{} {} {figure}", self.characters(item), relation())
            }),
            6 | 7 => self.sender(Item::gives_text).map(|item| {
                let more = dice.maybe(3, format!(" OR {}", self.text_literal()));
                format!("{} {} {}{more}", self.characters(item), relation(), self.text_operand(2))
            }),
            8 => self.sender(is_digits).map(|item| {
                format!("{} {} {}", self.reference(item), relation(), self.text_item())
            }),
            9 => self.sender(is_comparable).map(|item| {
                let (first, second) = (self.literal(item), self.literal(item));
                format!(
                    "{} {} {first} AND {} {second}",
                    self.reference(item),
                    relation(),
                    relation()
                )
            }),
            _ => None,
        };
        special.unwrap_or_else(|| {
            let right = match self.sender(is_comparable).filter(|_| dice.one_in(2)) {
                Some(item) => self.reference(item),
                None => dice.roll(0..=20).to_string(),
            };
            let left = self.sender(is_comparable).filter(|_| dice.one_in(2));
            let left = left
                .map_or_else(|| format!("{} + 1", self.expression(1)), |item| self.reference(item));
            format!("{left} {} {right}", relation())
        })
    }
}

pub fn is_digits(item: &Item) -> bool {
    item.is_integer() && item.entry.content() == Content::Digits
}

/// GnuCOBOL takes a negative item to be greater than an unsigned binary one of 8 bytes.
pub fn is_comparable(item: &Item) -> bool {
    item.is(Category::Numeric)
        && item.picture().is_some_and(|picture| {
            picture.is_signed || is_zoned(picture) || item.entry.size() != 8 && !is_native(picture)
        })
}
