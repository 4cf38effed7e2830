//! Random data items.

use std::ops::Deref;

use crate::picture::{Category, Picture};

#[derive(Clone)]
pub struct Item {
    pub name: String,
    pub picture: Picture,
    /// An item in a group is shown as its bytes. One alone may be held as a native integer.
    pub is_in_group: bool,
    pub value: Option<String>,
}

impl Deref for Item {
    type Target = Picture;

    fn deref(&self) -> &Picture {
        &self.picture
    }
}

impl Item {
    /// Whether the item is alphanumeric and holds only digits.
    pub fn holds_digits(&self) -> bool {
        let digits = self.value.iter().flat_map(|value| value.bytes()).filter(u8::is_ascii_digit);
        self.category == Category::Alphanumeric && digits.count() == self.integers
    }

    pub fn entry(&self) -> String {
        let (name, clauses) = (&self.name, &self.clauses);
        let value = self.value.as_ref().map(|value| format!(" VALUE {value}")).unwrap_or_default();
        let level = if self.is_in_group { format!("01 {name}-GROUP. 05") } else { "77".into() };
        format!("{level} {name} {}{value}.", clauses.trim_end())
    }

    pub fn shown(&self) -> String {
        format!("{}{}", self.name, if self.is_in_group { "-GROUP" } else { "" })
    }
}
