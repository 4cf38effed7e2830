//! Statements that store into items. Each gives `None` if no item suits it.
//!
//! They keep clear of the differences that `docs/numbers.md` lists, which the example
//! `differential` covers.

use super::Author;
use super::entry::{Content, Entry, Kind, is_native, is_packed};
use super::expression::is_digits;
use super::item::Item;
use super::picture::{Category, Picture};

impl Author<'_> {
    /// A statement that leads nowhere else, and a DISPLAY of what it has changed.
    pub fn simple_statement(&mut self) -> String {
        loop {
            let statement = match self.dice.roll(0..=29) {
                0..=3 => self.move_text(),
                4..=6 => self.move_number(),
                7 => self.move_edited(),
                8 | 9 => self.move_group(),
                10..=15 => self.arithmetic(),
                16 => self.initialize(),
                17 => self.set_condition(),
                18 => self.set_counter(),
                19 => self.set_index(),
                20 => self.special(),
                // In GnuCOBOL, it would spoil a STRING that is calling the function.
                21 | 22 if self.is_function => None,
                21 | 22 => self.string(),
                23 => self.unstring(),
                24 | 25 => self.inspect(),
                26 => self.overlay(),
                27 => self.accept(),
                _ => self.display(),
            };
            let changed = self.claimed.take();
            if let Some(statement) = statement {
                return statement + &self.show_items(&changed);
            }
        }
    }

    /// A DISPLAY on a new line, whose number leads from the output back to the source.
    pub fn show(&self, operands: &str) -> String {
        if self.is_function {
            return "\nCONTINUE".into();
        }
        self.shared.displays.set(self.shared.displays.get() + 1);
        format!("\nDISPLAY \"#{} \" {operands}", self.shared.displays.get())
    }

    /// Shows each item, or the group around it where its subscripts could miss a change.
    pub fn show_items(&self, items: &[Item]) -> String {
        let shown = |item: &Item| {
            let is_whole = |group: &&Item| {
                group.entry.name == item.record && group.gives_text() && group.entry.size() < 400
            };
            let record = self.items.iter().find(is_whole).filter(|_| !item.tables.is_empty());
            let item = record.unwrap_or(item);
            (item.picture().is_some() || item.gives_text()).then(|| self.reference(item))
        };
        let operands: Vec<String> = items.iter().filter_map(shown).collect();
        if operands.is_empty() { String::new() } else { self.show(&operands.join(" \"|\" ")) }
    }

    fn display(&self) -> Option<String> {
        let operand = || match self.dice.roll(0..=5) {
            0 => self.numeric_item(),
            // Where the length varies, GnuCOBOL counts the bytes of a REDEFINES twice.
            1 => format!(
                "LENGTH OF {}",
                self.sender(|item| !item.entry.is_variable())
                    .map_or("TALLY".into(), |item| self.reference(item))
            ),
            2 => format!(
                "FUNCTION {} ({}, {})",
                self.dice.pick(&["MAX", "MIN"]),
                self.numeric_item(),
                self.numeric_item()
            ),
            _ => self.text_operand(3),
        };
        let ending = self.dice.maybe(6, " WITH NO ADVANCING");
        (!self.is_function)
            .then(|| self.show(&self.dice.list(1, " ", operand))[1..].to_owned() + ending)
    }

    fn move_text(&self) -> Option<String> {
        let dice = self.dice;
        let takes = |item: &Item| item.entry.content() == Content::Any;
        let first = self.receiver(takes)?;
        let second = dice.one_in(4).then(|| self.receiver(takes)).flatten();
        let is_plain = |item: &Item| item.is(Category::Alphanumeric) && !item.has("JUST");
        let from = match dice.roll(0..=7) {
            0 => dice.pick(&["SPACES", "ZEROS", "HIGH-VALUES", "QUOTES", "ALL \"xy\""]).into(),
            1 if is_plain(first) && second.is_none() => self.reference(self.sender(|item| {
                item.picture().is_some_and(|picture| picture.is_integer() && !is_native(picture))
            })?),
            // GnuCOBOL takes a function of a group for a group, and so would not edit or justify it.
            _ if [first]
                .into_iter()
                .chain(second)
                .any(|item| item.has("XB") || item.has("JUST")) =>
            {
                self.text_operand(0)
            }
            _ => self.text_operand(3),
        };
        let to: Vec<String> =
            [first].into_iter().chain(second).map(|item| self.target(item)).collect();
        Some(format!("MOVE {from} TO {}", to.join(" ")))
    }

    fn move_number(&self) -> Option<String> {
        let to = self.receiver(|item| item.is(Category::Numeric))?;
        let picture = to.picture()?;
        // A number that loses digits could leave a negative zero, or pass 64 bits on its way.
        let suits = |item: &Item| {
            item.picture().is_some_and(|from| match from.category {
                Category::Numeric if !from.is_signed && !is_native(from) && !is_native(picture) => {
                    from.integers + picture.places <= 18
                }
                Category::NumericEdited if item.has("DB") => false,
                Category::Numeric | Category::NumericEdited => fits(from, picture),
                _ => false,
            })
        };
        let from = match self.dice.roll(0..=7) {
            0 => "ZERO".into(),
            1 | 2 => self.literal(to),
            3 if !is_native(picture) => {
                self.reference(self.sender(is_digits)?) + &self.modification(1)
            }
            4 if picture.integers > 2 => format!("FUNCTION ORD ({})", self.character()),
            _ => self.reference(self.sender(suits)?),
        };
        Some(format!("MOVE {from} TO {}", self.reference(to)))
    }

    fn move_edited(&self) -> Option<String> {
        let to = self.receiver(|item| item.is(Category::NumericEdited))?;
        let picture = to.picture()?;
        let suits = |item: &Item| {
            item.is(Category::Numeric) && item.picture().is_some_and(|from| fits(from, picture))
        };
        let target = self.reference(to);
        Some(match self.sender(suits) {
            Some(from) if !from.picture()?.is_signed => {
                format!("MOVE {} TO {target}", self.reference(from))
            }
            // Arithmetic never gives a negative zero.
            Some(from) if !to.has(".$") => {
                format!("ADD 0 {} GIVING {target}", self.reference(from))
            }
            _ => format!("MOVE {} TO {target}", self.literal(to)),
        })
    }

    fn move_group(&self) -> Option<String> {
        // Editing again would change the text, and GnuCOBOL reads DB back without its sign.
        let is_changed = |entry: &Entry| entry.has("DB") || entry.has("PIC XB");
        let to = self.receiver(|item| item.entry.shape.is_some() && !is_changed(&item.entry))?;
        let from = self.reference(self.sender(|item| item.entry.shape == to.entry.shape)?);
        let target = self.reference(to);
        let is_paired = |child: &&Entry| {
            child.occurs.is_none() && child.redefines.is_none() && child.name != "FILLER"
        };
        let pairs: Vec<&Entry> = to.entry.children().iter().filter(is_paired).collect();
        let is_number = |entry: &Entry| matches!(&entry.kind, Kind::Elementary(picture) if picture.category == Category::Numeric);
        let has_number = pairs.iter().any(|pair| is_number(pair));
        Some(match self.dice.roll(0..=2) {
            0 if has_number && !to.entry.holds(is_changed) => {
                format!("MOVE CORRESPONDING {from} TO {target}")
            }
            1 if has_number
                && !to.entry.holds(|entry| {
                    entry.has("COMP-5") || entry.has("COMP-X") || entry.has("BINARY-")
                }) =>
            {
                format!("ADD CORR {from} TO {target} ON SIZE ERROR CONTINUE END-ADD")
            }
            _ => format!("MOVE {from} TO {target}"),
        })
    }

    /// Lays a new LINKAGE record over an item, and moves through it.
    fn overlay(&mut self) -> Option<String> {
        let item = self.receiver(Item::takes_text)?.clone();
        let name = self.linkage_helper(&format!("PIC X({})", item.entry.size()));
        let (target, text) = (self.reference(&item), self.text_operand(1));
        Some(format!("SET ADDRESS OF {name} TO ADDRESS OF {target}\nMOVE {text} TO {name}"))
    }

    fn accept(&self) -> Option<String> {
        let to = self.receiver(|item| item.is(Category::Alphanumeric) && !self.is_function)?;
        let set = format!("SET ENVIRONMENT \"PASSED\" TO {}", self.literal(to));
        Some(format!(
            "{set}\nACCEPT {} FROM ENVIRONMENT \"PASSED\"\nEND-ACCEPT",
            self.reference(to)
        ))
    }

    fn arithmetic(&self) -> Option<String> {
        let dice = self.dice;
        let is_number = |item: &Item| item.is(Category::Numeric);
        let mut receivers = vec![self.receiver(is_number)?];
        receivers.extend(dice.one_in(5).then(|| self.receiver(is_number)).flatten());
        let results = receivers.iter().map(|item| {
            let rounding = ["", "", "", " ROUNDED", " ROUNDED", " ROUNDED MODE NEAREST-EVEN"];
            self.reference(item) + dice.pick(&rounding)
        });
        let results: Vec<String> = results.collect();
        let to = results.join(" ");
        let operands = || dice.list(1, " ", || self.operand());
        let text = match dice.roll(0..=13) {
            0 | 1 => format!("ADD {} TO {to}", operands()),
            2 => format!("SUBTRACT {} FROM {to}", operands()),
            3 => format!("MULTIPLY {} BY {to}", self.operand()),
            4 => format!("DIVIDE {} INTO {to}", self.operand()),
            5 => format!("ADD {} {} GIVING {to}", self.numeric_item(), operands()),
            6 => format!("SUBTRACT {} FROM {} GIVING {to}", operands(), self.numeric_item()),
            7 => format!("MULTIPLY {} BY {} GIVING {to}", self.numeric_item(), self.operand()),
            8 => format!("DIVIDE {} BY {} GIVING {to}", self.numeric_item(), self.operand()),
            // The quotient fits, so the remainder is stored.
            9 if receivers.len() == 2 && receivers[0].picture()?.integers > 0 => {
                let (dividend, rest) = (self.counter(), self.reference(receivers[1]));
                format!(
                    "DIVIDE {} INTO {dividend} GIVING {} REMAINDER {rest}",
                    dice.roll(1..=4),
                    results[0]
                )
            }
            _ => format!("COMPUTE {to} = {}", self.expression(2)),
        };
        let may_overflow = |item: &&Item| {
            item.picture().is_some_and(|picture| {
                let has_spare_nibble =
                    is_packed(picture) && (picture.integers + picture.places) % 2 == 0;
                !has_spare_nibble && !is_native(picture)
            })
        };
        if receivers.iter().all(may_overflow) && !dice.one_in(3) {
            return Some(text);
        }
        // GnuCOBOL forgets the size error of one receiver when it calls a function for the next.
        if receivers.len() > 1 && text.contains("FUNCTION") {
            return None;
        }
        let otherwise = dice.maybe(3, format!("\nNOT ON SIZE ERROR{}", self.show("\"FITS\"")));
        let verb = text.split(' ').next()?;
        Some(format!("{text}\nON SIZE ERROR{}{otherwise}\nEND-{verb}", self.show("\"SIZE\"")))
    }

    fn initialize(&self) -> Option<String> {
        // Under ODOSLIDE, GnuCOBOL sets a table's spare occurrences over the items that follow it.
        let moves = |item: &Item| self.shared.has_moving_items && item.entry.is_variable();
        let item = self.receiver(|item| {
            !matches!(item.entry.kind, Kind::Special(_))
                && !moves(item)
                && !item.entry.has_overhang()
        })?;
        let phrase = self.dice.pick(&[
            "",
            "",
            " WITH FILLER",
            " REPLACING NUMERIC BY 0 ALPHANUMERIC BY \"Q\"",
            " REPLACING ALPHANUMERIC DATA BY ALL \"-\"",
            " ALL TO VALUE THEN TO DEFAULT",
        ]);
        // GnuCOBOL copies a table's first element to the others, with whatever it has left alone.
        let is_table = |entry: &Entry| entry.occurs.is_some() && !entry.children().is_empty();
        let has_table = item.entry.children().iter().any(|child| child.holds(is_table));
        // It also sets a FILLER that has a separate sign.
        let is_signed_filler = |entry: &Entry| entry.name == "FILLER" && entry.has("SEPARATE");
        let phrase =
            if has_table || item.entry.holds(is_signed_filler) { " WITH FILLER" } else { phrase };
        Some(format!("INITIALIZE {}{phrase}", self.reference(item)))
    }

    fn set_condition(&self) -> Option<String> {
        // GnuCOBOL justifies the value, which the rules of the VALUE clause do not.
        let item = self.receiver(|item| !item.entry.conditions.is_empty() && !item.has("JUST"))?;
        let (name, values) = self.condition_name(item)?;
        let is_false = values.contains("SET TO FALSE") && self.dice.one_in(2);
        Some(format!("SET {name} TO {}", if is_false { "FALSE" } else { "TRUE" }))
    }

    fn set_counter(&self) -> Option<String> {
        let counter = self.dice.among(&self.counters[..self.free_counters])?;
        let (name, most) = (&counter.name, counter.most);
        Some(match self.dice.roll(0..=2) {
            0 => format!("MOVE {} TO {name}", self.dice.roll(1..=most)),
            1 => format!("IF {name} < {most}\nADD 1 TO {name}\nEND-IF"),
            _ => format!("COMPUTE {name} = FUNCTION MOD ({}, {most}) + 1", self.integer_item()),
        })
    }

    fn set_index(&self) -> Option<String> {
        let table =
            self.dice.among(self.items.iter().filter_map(|item| item.entry.occurs.as_ref()))?;
        let (index, most) = (table.index.as_ref()?, table.least);
        Some(match self.dice.roll(0..=2) {
            0 => format!("SET {index} TO {}", self.dice.roll(1..=most)),
            1 => format!("IF {index} < {most}\nSET {index} UP BY 1\nEND-IF"),
            _ => format!(
                "SET {} TO {index}",
                self.reference(self.receiver(|item| item.is_integer() && item.entry.size() > 2)?)
            ),
        })
    }

    /// Stores into a float, a pointer or an index item, and shows what comes of it.
    fn special(&self) -> Option<String> {
        let item = self.receiver(|item| matches!(item.entry.kind, Kind::Special(_)))?;
        let name = self.reference(item);
        let (set, test) = match item.entry.kind {
            Kind::Special("POINTER") => {
                let target = self.reference(self.sender(|_| true)?);
                (
                    format!("SET {name} TO ADDRESS OF {target}"),
                    format!("{name} = ADDRESS OF {target}"),
                )
            }
            Kind::Special("INDEX") => {
                let tables = self.items.iter().filter_map(|item| item.entry.occurs.as_ref());
                let index = self.dice.among(tables.filter_map(|table| table.index.as_ref()))?;
                (format!("SET {name} TO {index}"), format!("{name} = {index}"))
            }
            _ => {
                (format!("COMPUTE {name} = {} / 4 + 0.5", self.counter()), format!("{name} > 0.9"))
            }
        };
        Some(format!("{set}\nIF {test}{}\nEND-IF", self.show("\"SO\"")))
    }
}

/// Whether `to` holds every value of `from`.
fn fits(from: &Picture, to: &Picture) -> bool {
    let integers = if is_native(from) { 20 } else { from.integers };
    integers <= to.integers && from.places <= to.places && (to.is_signed || !from.is_signed)
}
