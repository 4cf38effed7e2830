//! STRING, UNSTRING and INSPECT.

use super::Author;
use super::expression::is_digits;
use super::item::Item;
use super::picture::Category;

impl Author<'_> {
    pub fn string(&self) -> Option<String> {
        let dice = self.dice;
        let to = self.receiver(|item| item.takes_text() && !item.has("JUST"))?;
        let (before, pointer) = self.pointer(to);
        let part = || {
            let from = match self.sender(is_digits).filter(|_| dice.one_in(5)) {
                Some(item) => self.reference(item),
                None => self.text_operand(2),
            };
            let delimiter = match dice.roll(0..=3) {
                0 => self.character(),
                1 => "SPACE".into(),
                _ => "SIZE".into(),
            };
            format!("{from} DELIMITED BY {delimiter}")
        };
        let parts = dice.list(1, "\n", part);
        // GnuCOBOL forgets an overflow when it calls a function for a later part.
        let overflow =
            Some(self.overflow()).filter(|_| !parts.contains("FUNCTION")).unwrap_or_default();
        Some(format!(
            "{before}STRING {parts}\nINTO {}{pointer}{overflow}\nEND-STRING",
            self.reference(to)
        ))
    }

    pub fn unstring(&self) -> Option<String> {
        let dice = self.dice;
        let from = self.sender(|item| item.takes_text())?;
        self.claimed.borrow_mut().push(from.clone());
        let is_delimited = !dice.one_in(4);
        let text = || self.receiver(|item| item.is(Category::Alphanumeric));
        let mut into = String::new();
        for _ in 0..dice.roll(1..=3) {
            into += &format!("\n{}", self.reference(text()?));
            if is_delimited && dice.one_in(3) {
                into += &format!(" DELIMITER IN {}", self.reference(text()?));
            }
            if is_delimited && dice.one_in(3) {
                into += &format!(" COUNT IN {}", self.reference(self.tally()?));
            }
        }
        let (mut before, mut phrases) = self.pointer(from);
        if let Some(tally) = dice.one_in(3).then(|| self.tally()).flatten() {
            let tally = self.reference(tally);
            before += &format!("MOVE 0 TO {tally}\n");
            phrases += &format!(" TALLYING IN {tally}");
        }
        let delimiter = || format!("{}{}", dice.maybe(3, "ALL "), self.character());
        let delimiters = format!(" DELIMITED BY {}", dice.list(1, " OR ", delimiter));
        let delimiters = if is_delimited { &delimiters } else { "" };
        let (from, overflow) = (self.reference(from), self.overflow());
        Some(format!(
            "{before}UNSTRING {from}{delimiters} INTO{into}{phrases}{overflow}\nEND-UNSTRING"
        ))
    }

    pub fn inspect(&self) -> Option<String> {
        let dice = self.dice;
        let subject = self.characters(self.receiver(Item::takes_text)?);
        let tally = self.tally().map(|tally| self.reference(tally));
        let bounds = || match dice.roll(0..=4) {
            0 => format!(" BEFORE INITIAL {}", self.character()),
            1 => format!(" AFTER INITIAL {}", self.character()),
            _ => String::new(),
        };
        let replacement = |old: &str| {
            let how = dice.pick(&["ALL", "LEADING", "FIRST"]);
            format!("{how} {old} BY {}{}", self.character(), bounds())
        };
        let replacing = match dice.roll(0..=3) {
            0 => format!("REPLACING CHARACTERS BY {}{}", self.character(), bounds()),
            1 => format!("REPLACING {} {}", replacement("SPACE"), replacement("\"9\"")),
            _ => format!("REPLACING {}", replacement(&self.character())),
        };
        Some(match (dice.roll(0..=5), tally) {
            (form @ 0..=2, Some(tally)) => {
                let what = match dice.pick(&["ALL", "LEADING", "CHARACTERS"]) {
                    "CHARACTERS" => "CHARACTERS".into(),
                    how => format!("{how} {}", self.character()),
                };
                let (subject, replacing) = match form {
                    0 => (subject, replacing),
                    1 => (subject, String::new()),
                    _ => (format!("FUNCTION REVERSE ({subject})"), String::new()),
                };
                format!(
                    "MOVE 1 TO {tally}\nINSPECT {subject} TALLYING {tally} FOR {what}{} {replacing}",
                    bounds()
                )
            }
            (3, _) => format!("INSPECT {subject} CONVERTING \"AB0 \" TO \"ba_.\"{}", bounds()),
            _ => format!("INSPECT {subject} {replacing}"),
        })
    }

    /// An item that can count the characters of any other.
    fn tally(&self) -> Option<&Item> {
        self.receiver(|item| {
            item.is_integer() && item.picture().is_some_and(|picture| picture.integers > 3)
        })
    }

    /// Now and then a POINTER phrase for `text`, after the statement that sets its item.
    fn pointer(&self, text: &Item) -> (String, String) {
        let Some(pointer) = self.dice.one_in(3).then(|| self.tally()).flatten() else {
            return Default::default();
        };
        let (pointer, start) = (self.reference(pointer), self.dice.roll(1..=text.entry.size()));
        (format!("MOVE {start} TO {pointer}\n"), format!("\nWITH POINTER {pointer}"))
    }

    fn overflow(&self) -> String {
        let phrase = |words| self.dice.maybe(3, format!("\n{words}{}", self.show("")));
        phrase("ON OVERFLOW") + &phrase("NOT ON OVERFLOW")
    }
}
