//! CALL, CANCEL and the use of functions.

use super::Author;
use super::data::text_picture;
use super::entry::Entry;
use super::picture::Category;
use super::program::Role;

/// What a caller knows of a program or function.
#[derive(Clone)]
pub struct Callee {
    pub name: String,
    pub parameters: Vec<Entry>,
    /// A further parameter takes four characters, and may be omitted.
    pub takes_option: bool,
    /// A last parameter takes an integer BY VALUE.
    pub takes_value: bool,
    /// That of a function's result.
    pub returns: Option<Category>,
    pub role: Role,
}

impl Author<'_> {
    /// Declares something that can be passed as each parameter of `callee`.
    pub fn prepare_for(&mut self, callee: &Callee) {
        let (shared, dice) = (self.shared, self.dice);
        for parameter in &callee.parameters {
            let mut record = shared.twin(parameter);
            if dice.one_in(2) {
                record.occurs = dice.one_in(2).then(|| shared.occurs(&record));
                record = shared.group(vec![shared.elementary(text_picture(3)), record]);
            }
            self.twins.push(record.name.clone());
            self.declare_anywhere(record);
        }
        self.callees.push(callee.clone());
    }

    pub fn call(&mut self) -> Option<String> {
        let dice = self.dice;
        let callee =
            dice.among(self.callees.iter().filter(|callee| callee.returns.is_none()))?.clone();
        let name = format!("\"{}\"", callee.name);
        let mut arguments = String::new();
        let mut passed = Vec::new();
        for parameter in &callee.parameters {
            let item = self.sender(|item| item.entry.shape == parameter.shape)?;
            let how = if item.is_read_only || dice.one_in(4) { "CONTENT" } else { "REFERENCE" };
            arguments += &format!("\nBY {how} {}", self.reference(item));
            passed.push(item.clone());
        }
        let shown = self.show_items(&passed) + &dice.maybe(4, self.show("RETURN-CODE"));
        if callee.takes_option {
            arguments += dice.pick(&["\nBY REFERENCE OMITTED", "\nBY CONTENT \"FOUR\""]);
        }
        if callee.takes_value {
            let value = match dice.one_in(2) {
                true => self.helper("BINARY-LONG VALUE 12"),
                false => dice.roll(0..=99).to_string(),
            };
            arguments += &format!("\nBY VALUE {value}");
        }
        let using = if arguments.is_empty() { "" } else { " USING" };
        let target = match callee.role != Role::Nested && dice.one_in(2) {
            true => self.helper(&format!("PIC X(31) VALUE {name}")),
            false => name,
        };
        let exception = dice.maybe(5, format!("\nON EXCEPTION{}", self.show("\"MISSING\"")));
        let cancel = dice.maybe(2, format!("\nCANCEL {target}"));
        let cancel = if callee.role == Role::Apart { &cancel } else { "" };
        Some(format!("CALL {target}{using}{arguments}{exception}\nEND-CALL{shown}{cancel}"))
    }

    pub fn user_function(&self, category: Category) -> Option<String> {
        let function = self
            .dice
            .among(self.callees.iter().filter(|callee| callee.returns == Some(category)))?;
        let argument = |parameter: &Entry| {
            Some(self.reference(self.sender(|item| item.entry.shape == parameter.shape)?))
        };
        let arguments: Vec<String> =
            function.parameters.iter().map(argument).collect::<Option<_>>()?;
        Some(format!("FUNCTION {} ({})", function.name, arguments.join(", ")))
    }
}
