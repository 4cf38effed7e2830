//! A program or function: its data, and the divisions around its paragraphs.

use std::fmt::Write;

use super::call::Callee;
use super::data::{digits_picture, text_picture};
use super::entry::{Content, Entry, Kind, Occurs};
use super::item::{Counter, Item};
use super::picture::Category;
use super::{Author, LAST_LINE};

/// The area of all that another program can also reach, perhaps by another name.
const SHARED: &str = "shared";

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Main,
    Called,
    /// It is called, and has a file to itself.
    Apart,
    Nested,
}

#[derive(Default)]
pub struct Sections {
    working: String,
    local: String,
    linkage: String,
    /// The statements that make the data valid.
    start: String,
}

impl Author<'_> {
    /// An item that no random statement names.
    pub fn helper(&mut self, clauses: &str) -> String {
        let name = self.shared.name();
        let sections = &mut self.sections;
        let section = if self.is_function { &mut sections.local } else { &mut sections.working };
        _ = writeln!(section, "77 {name} {clauses}.");
        name
    }

    pub fn linkage_helper(&mut self, clauses: &str) -> String {
        let name = self.shared.name();
        _ = writeln!(self.sections.linkage, "01 {name} {clauses}.");
        name
    }

    pub fn indexes_from(&self, first: usize) -> String {
        let tables = self.items[first..].iter().filter_map(|item| item.entry.occurs.as_ref());
        tables.filter_map(|table| Some(format!("SET {} TO 1\n", table.index.as_ref()?))).collect()
    }

    /// Declares a record in WORKING-STORAGE or LOCAL-STORAGE, or as BASED.
    pub fn declare_anywhere(&mut self, mut record: Entry) {
        if record.shape.is_none() && self.dice.one_in(2) {
            self.add_counter(&mut record);
        }
        let sections = &mut self.sections;
        let choice = if self.is_function { 0 } else { self.dice.roll(0..=6) };
        if choice == 1 {
            record.clause = "BASED";
            _ = writeln!(sections.start, "ALLOCATE {} INITIALIZED", record.name);
        }
        // GnuCOBOL edits the initial zeros of LOCAL-STORAGE before it knows the currency sign.
        let is_local =
            choice == 0 && self.has_local_storage && !record.holds(|entry| entry.has("$"));
        record.write(1, true, if is_local { &mut sections.local } else { &mut sections.working });
        self.collect(&record, &record.name);
    }

    /// Puts a counter at the start of `record`, if that is a group.
    fn add_counter(&mut self, record: &mut Entry) {
        let Kind::Group(children) = &mut record.kind else { return };
        let counter = self.shared.named(digits_picture(2));
        self.counters.push(Counter { name: counter.name.clone(), most: self.dice.roll(2..=3) });
        self.free_counters += 1;
        children.insert(0, Entry { value: Some("2".into()), is_read_only: true, ..counter });
        record.value = None;
    }

    fn collect(&mut self, record: &Entry, area: &str) {
        Item::collect(record, area, None, &mut self.items);
        let has_counter = record.children().first().is_some_and(|first| first.is_read_only);
        if let Some(record) = self.items.last_mut() {
            record.is_read_only |= has_counter;
        }
    }

    fn declare(&mut self, record: &Entry, area: &str) {
        self.sections.working += &self.dice.maybe(5, self.comment());
        record.write(1, true, &mut self.sections.working);
        self.collect(record, area);
    }

    fn declare_counters(&mut self) {
        for most in [2, self.dice.roll(2..=5)] {
            let usage =
                self.dice.pick(&["PIC 9", "PIC S9(4) COMP", "PIC 9(3) COMP-3", "BINARY-LONG"]);
            let name = self.helper(&format!("{usage} VALUE {}", self.dice.roll(1..=most)));
            self.counters.push(Counter { name, most });
        }
        self.free_counters = self.counters.len();
    }

    fn declare_record(&mut self) {
        let (shared, dice) = (self.shared, self.dice);
        let content = dice.pick(&[Content::Any, Content::Digits, Content::Mixed, Content::Mixed]);
        let mut record = shared.entry(dice.roll(1..=3), content);
        let area = record.name.clone();
        match dice.roll(0..=9) {
            0 => self.declare_anywhere(shared.entry(2, Content::Opaque)),
            1 => {
                let shape = shared.shape(2);
                for twin in [shared.twin(&shape), shape] {
                    self.twins.push(twin.name.clone());
                    self.declare_anywhere(twin);
                }
            }
            2 | 3 => {
                let extra = if record.content() == Content::Digits { 0 } else { dice.maybe(2, 7) };
                self.declare(&record, &area);
                let Some(other) = shared.redefinition(&record, extra) else { return };
                self.declare(&other, &area);
                if extra > 0 {
                    let (name, from) = (&other.name, record.size() + 1);
                    _ = writeln!(self.sections.start, "MOVE ALL \"+\" TO {name} ({from}:)");
                }
            }
            4 => {
                self.declare(&record, &area);
                self.declare_renames(&record);
            }
            5..=8 if shared.has_moving_items => {
                let content = dice.pick(&[Content::Any, Content::Digits]);
                let record = shared.with_moving_items(1, content, &self.counters[..2]);
                self.declare(&record, &record.name);
            }
            5 => {
                let mut table = shared.entry(dice.roll(0..=1), content);
                let mut counter = 1;
                if dice.one_in(2) {
                    counter = self.counters.len();
                    self.add_counter(&mut record);
                }
                let counter = &self.counters[counter];
                record.value = None;
                let depending = Some((counter.most + dice.roll(0..=2), counter.name.clone()));
                // GnuCOBOL writes bad C for VALUE ALL in such a table.
                table.value = table.value.filter(|value| !value.starts_with("ALL"));
                table.occurs = Some(Occurs { least: 1, depending, ..shared.occurs(&table) });
                if let Kind::Group(children) = &mut record.kind {
                    children.push(table);
                }
                self.declare(&record, &area);
            }
            6 => {
                let name = shared.name();
                _ = writeln!(self.sections.working, "78 {name} VALUE {}.", dice.roll(1..=500));
                self.constants.push(name);
            }
            9 => {
                let Some(record) = shared.with_overhang() else { return };
                self.declare(&record, &record.name);
                // The compilers start the extra bytes differently.
                _ = writeln!(self.sections.start, "MOVE ALL \"+\" TO {}", record.name);
            }
            _ => self.declare_anywhere(record),
        }
    }

    fn declare_renames(&mut self, record: &Entry) {
        let is_plain = |child: &&Entry| child.occurs.is_none() && child.redefines.is_none();
        let run: Vec<Entry> = record.children().iter().take_while(is_plain).cloned().collect();
        let run = &run[self.dice.roll(0..=1).min(run.len())..];
        let (range, kind) = match run {
            // GnuCOBOL leaves these clauses out of the new item.
            [Entry { kind: Kind::Elementary(picture), .. }]
                if ["LEADING", "SEPARATE", "JUST", "BLANK", "COMP", "BINARY", "PACKED"]
                    .iter()
                    .any(|clause| picture.clauses.contains(clause)) =>
            {
                return;
            }
            [only] => (only.name.clone(), only.kind.clone()),
            [first, .., last] => {
                (format!("{} THRU {}", first.name, last.name), Kind::Group(run.to_vec()))
            }
            [] => return,
        };
        if range.split(' ').any(|name| name == "FILLER") {
            return;
        }
        let entry = Entry::new(self.shared.name(), kind);
        _ = writeln!(self.sections.working, "66 {} RENAMES {range}.", entry.name);
        let (area, path) = (record.name.clone(), vec![entry.name.clone()]);
        let record = entry.name.clone();
        self.items.push(Item {
            entry,
            record,
            area,
            path,
            tables: Vec::new(),
            is_alias: true,
            is_read_only: false,
        });
    }

    /// The copybook's record and the EXTERNAL one, if the source has them.
    fn declare_common_records(&mut self, role: Role) {
        if let Some((file, record)) = &self.shared.copybook
            && self.dice.one_in(2)
        {
            let mut record = record.clone();
            _ = write!(self.sections.working, "COPY \"{file}\"");
            if self.dice.one_in(3) {
                let old = std::mem::replace(&mut record.name, self.shared.name());
                _ = write!(self.sections.working, " REPLACING =={old}== BY =={}==", record.name);
            }
            self.sections.working += ".\n";
            Item::collect(&record, &record.name, None, &mut self.items);
        }
        if let Some(record) = &self.shared.external {
            record.write(1, false, &mut self.sections.working);
            Item::collect(record, SHARED, None, &mut self.items);
            if role == Role::Main {
                _ = writeln!(self.sections.start, "INITIALIZE {} WITH FILLER", record.name);
            }
        }
    }

    fn declare_parameters(&mut self, parameters: &[Entry]) -> String {
        for parameter in parameters {
            let parameter = Entry { is_read_only: self.is_function, ..parameter.clone() };
            parameter.write(1, false, &mut self.sections.linkage);
            Item::collect(&parameter, SHARED, None, &mut self.items);
            self.twins.push(parameter.name);
        }
        parameters.iter().map(|parameter| format!(" {}", parameter.name)).collect()
    }

    pub fn program(mut self, name: String, role: Role, callees: &[Callee]) -> (Callee, String) {
        let (shared, dice) = (self.shared, self.dice);
        let is_main = role == Role::Main;
        let kind = match role {
            Role::Main => "",
            Role::Called => dice.maybe(3, " RECURSIVE"),
            Role::Apart => dice.maybe(2, " INITIAL"),
            Role::Nested => dice.maybe(2, " COMMON"),
        };
        self.has_local_storage = role != Role::Nested;
        self.may_go_back = !is_main;
        self.budget = if is_main { 26 } else { 6 };
        self.declare_counters();
        let count = if is_main { 0 } else { dice.roll(0..=3) };
        let parameters: Vec<Entry> = (0..count).map(|_| shared.shape(dice.roll(0..=1))).collect();
        let mut using = self.declare_parameters(&parameters);
        let takes_option = !is_main && kind != " RECURSIVE" && dice.one_in(5);
        if takes_option {
            let option = self.linkage_helper("PIC X(4)");
            self.sections.start +=
                &format!("IF {option} IS NOT OMITTED{}\nEND-IF\n", self.show(&option));
            using += &format!(" {option}");
        }
        let takes_value = role == Role::Called && kind != " RECURSIVE" && dice.one_in(4);
        if takes_value {
            let value = self.linkage_helper("BINARY-LONG");
            self.sections.start += &format!("{}\n", &self.show(&value)[1..]);
            using += &format!(" BY VALUE {value}");
        }
        let using = if using.is_empty() { using } else { format!(" USING{using}") };
        for _ in 0..if is_main { 4 } else { 1 } {
            self.declare_anywhere(shared.entry(0, Content::Mixed));
            self.declare_record();
        }
        self.declare_common_records(role);
        if dice.one_in(if is_main { 2 } else { 8 }) && kind != " RECURSIVE" {
            self.declare_file(is_main);
        }
        let mut nested = String::new();
        if is_main && dice.one_in(3) {
            let mut record = Entry { clause: "GLOBAL", ..shared.entry(2, Content::Mixed) };
            self.add_counter(&mut record);
            self.declare(&record, SHARED);
            let mut inner = Author::new(shared);
            inner.collect(&record, SHARED);
            let (callee, text) = inner.program(shared.names.within(dice, 30), Role::Nested, &[]);
            self.prepare_for(&callee);
            nested = text;
        }
        callees.iter().for_each(|callee| self.prepare_for(callee));
        let mut start = self.indexes_from(0) + &std::mem::take(&mut self.sections.start);
        if kind == " RECURSIVE" {
            let depth = self.helper("PIC 9 VALUE 0");
            start += &format!("IF {depth} < 2\nADD 1 TO {depth}\nCALL \"{name}\"{using}\nEND-IF\n");
        }
        let records: Vec<Item> = self
            .items
            .iter()
            .filter(|item| item.path.len() == 1 && dice.one_in(2))
            .cloned()
            .collect();
        let end = match role {
            Role::Main => format!("DISPLAY \"{LAST_LINE}\"\nMOVE 0 TO RETURN-CODE\nSTOP RUN"),
            // GnuCOBOL resets the RETURN-CODE of an INITIAL program before its caller gets it.
            _ if kind == " INITIAL" => "GOBACK".into(),
            _ => format!(
                "MOVE {} TO RETURN-CODE\n{}",
                dice.roll(0..=4),
                dice.pick(&["GOBACK", "EXIT PROGRAM"])
            ),
        };
        let end = format!("CONTINUE{}\n{end}", self.show_items(&records));
        let body = self.paragraphs(
            if is_main { dice.roll(1..=4) } else { dice.roll(0..=1) },
            &start,
            &end,
        );
        let text = self.divisions(&format!("PROGRAM-ID. {name}{kind}"), &using, &body);
        let text = format!("{text}{nested}END PROGRAM {name}.\n");

        (Callee { name, parameters, takes_option, takes_value, returns: None, role }, text)
    }

    /// It has no effect but its result, since the order of a statement's functions is undefined.
    pub fn function(mut self, name: String) -> (Callee, String) {
        let (shared, dice) = (self.shared, self.dice);
        (self.is_function, self.has_local_storage) = (true, true);
        self.declare_counters();
        let parameters: Vec<Entry> = (0..dice.roll(1..=2)).map(|_| shared.shape(0)).collect();
        let using = self.declare_parameters(&parameters);
        let (picture, verb) = dice
            .among([(text_picture(9), "MOVE"), (digits_picture(9), "COMPUTE")])
            .expect("there are two");
        let result = shared.named(picture);
        result.write(1, false, &mut self.sections.linkage);
        self.declare_anywhere(shared.entry(1, dice.pick(&[Content::Any, Content::Digits])));
        let start = self.indexes_from(0) + &self.simple_statement();
        let end = match verb {
            "MOVE" => format!("MOVE {} TO {}", self.text_operand(1), result.name),
            _ => format!("COMPUTE {} = {}", result.name, self.expression(1)),
        };
        let using = format!(" USING{using} RETURNING {}", result.name);
        let text = self.divisions(
            &format!("FUNCTION-ID. {name}"),
            &using,
            &format!("{start}\n{end}\nGOBACK.\n"),
        );
        let text = format!("{text}END FUNCTION {name}.\n");
        let returns = Some(if verb == "MOVE" { Category::Alphanumeric } else { Category::Numeric });
        (
            Callee {
                name,
                parameters,
                takes_option: false,
                takes_value: false,
                returns,
                role: Role::Called,
            },
            text,
        )
    }

    fn divisions(&self, id: &str, using: &str, body: &str) -> String {
        let titled = |title: &str, text: &str| match text {
            "" => String::new(),
            _ => format!("{title}.\n{text}"),
        };
        let functions = self.callees.iter().filter(|callee| callee.returns.is_some());
        let functions: String =
            functions.map(|callee| format!("FUNCTION {}.\n", callee.name)).collect();
        let selects: String = self.files.iter().map(|file| file.select.as_str()).collect();
        let files: String = self.files.iter().map(|file| file.description.as_str()).collect();
        let uses: String =
            self.files.iter().filter_map(|file| file.declarative.as_deref()).collect();
        let environment = titled("CONFIGURATION SECTION.\nREPOSITORY", &functions)
            + &titled("INPUT-OUTPUT SECTION.\nFILE-CONTROL", &selects);
        let is_in_sections = body.lines().next().is_some_and(|line| line.ends_with(" SECTION."));
        let last_section =
            if is_in_sections { format!("{} SECTION", self.label()) } else { String::new() };
        [
            format!("{}IDENTIFICATION DIVISION.\n{id}.\n", self.dice.maybe(2, self.comment())),
            titled("ENVIRONMENT DIVISION", &environment),
            "DATA DIVISION.\n".into(),
            titled("FILE SECTION", &files),
            titled("WORKING-STORAGE SECTION", &self.sections.working),
            titled("LOCAL-STORAGE SECTION", &self.sections.local),
            titled("LINKAGE SECTION", &self.sections.linkage),
            format!("PROCEDURE DIVISION{using}.\n"),
            if uses.is_empty() {
                uses
            } else {
                format!("DECLARATIVES.\n{uses}END DECLARATIVES.\n")
            },
            body.into(),
            if is_in_sections {
                titled(&last_section, &self.procedures)
            } else {
                self.procedures.clone()
            },
        ]
        .concat()
    }
}
