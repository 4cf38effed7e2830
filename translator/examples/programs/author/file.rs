//! Files. Each use writes a file afresh, changes it, and reads it back.

use super::Author;
use super::data::{digits_picture, text_picture};
use super::entry::{Content, Entry};
use super::item::Item;

#[derive(Clone, Copy, PartialEq)]
enum Organization {
    Sequential,
    Lines,
    Relative,
    Indexed,
}

#[derive(Clone)]
pub struct File {
    name: String,
    organization: Organization,
    record: Entry,
    status: String,
    /// The RELATIVE KEY, or the first field of the record.
    key: String,
    /// A sort file, its record, and a record's key.
    sort: Option<[String; 3]>,
    pub select: String,
    pub description: String,
    pub declarative: Option<String>,
}

impl Author<'_> {
    pub fn declare_file(&mut self, is_main: bool) {
        use Organization::*;
        let (shared, dice) = (self.shared, self.dice);
        let organization = dice.pick(&[Sequential, Lines, Relative, Indexed]);
        let (name, status) = (shared.name(), self.helper("PIC XX"));
        let keys = [digits_picture(2), text_picture(2)].map(|picture| shared.named(picture));
        let [mut key, alternate] = keys.each_ref().map(|key| key.name.clone());
        // Other data could hold a line feed.
        let content = if organization == Lines { Content::Digits } else { Content::Mixed };
        let keys = keys.map(|key| Entry { is_read_only: true, ..key });
        let body = shared.entry(1, content);
        let record = shared.group(keys.into_iter().chain([body]).collect());
        let (extension, clauses) = match organization {
            Sequential => ("seq", "SEQUENTIAL".to_owned()),
            Lines => ("seq", "LINE SEQUENTIAL".to_owned()),
            Relative => {
                key = self.helper(dice.pick(&["PIC 99", "PIC 9(4) COMP"]));
                ("rel", format!("RELATIVE ACCESS DYNAMIC RELATIVE KEY {key}"))
            }
            Indexed => {
                let alternate = format!("\nALTERNATE RECORD KEY {alternate} WITH DUPLICATES");
                (
                    "idx",
                    format!("INDEXED ACCESS DYNAMIC RECORD KEY {key}{}", dice.maybe(2, alternate)),
                )
            }
        };
        let path = format!("\"{}.{extension}\"", dice.roll(0..=999_999));
        let path =
            if dice.one_in(3) { self.helper(&format!("PIC X(20) VALUE {path}")) } else { path };
        let mut select = format!(
            "SELECT {name} ASSIGN TO {path}\nORGANIZATION {clauses}\nFILE STATUS {status}.\n"
        );
        let size = record.size();
        let clause = match dice.roll(0..=7) {
            0 if is_main => " GLOBAL".into(),
            1 if is_main => " EXTERNAL".into(),
            2 | 3 if organization == Sequential => {
                let length = self.helper(&format!("PIC 9(4) COMP VALUE {size}"));
                format!(" RECORD VARYING FROM 4 TO {size} DEPENDING ON {length}")
            }
            _ => String::new(),
        };
        let mut description = format!("FD {name}{clause}.\n");
        record.write(1, false, &mut description);
        description += &dice.maybe(3, format!("01 {} PIC X({size}).\n", shared.name()));
        let is_sequential = matches!(organization, Sequential | Lines);
        let sort = (is_sequential && dice.one_in(2)).then(|| [(); 3].map(|()| shared.name()));
        if let Some([file, entry, key]) = &sort {
            select += &format!("SELECT {file} ASSIGN TO \"work\".\n");
            let rest = size - 2;
            description +=
                &format!("SD {file}.\n01 {entry}.\n05 {key} PIC 99.\n05 PIC X({rest}).\n");
        }
        let declarative = dice.one_in(4).then(|| {
            let (section, paragraph, shown) = (self.label(), self.label(), self.show(&status));
            format!(
                "{section} SECTION.\nUSE AFTER ERROR PROCEDURE ON {name}.\n{paragraph}.{shown}.\n"
            )
        });
        self.files.push(File {
            name,
            organization,
            record,
            status,
            key,
            sort,
            select,
            description,
            declarative,
        });
    }

    pub fn has_declaratives(&self) -> bool {
        self.files.iter().any(|file| file.declarative.is_some())
    }

    pub fn use_of_file(&mut self) -> Option<String> {
        let file = self.dice.among(&self.files)?.clone();
        let File { name, status, key, record, .. } = &file;
        let outer = self.items.len();
        Item::collect(record, name, None, &mut self.items);
        // The keys are in it.
        self.items.pop();
        let record = &record.name;
        let indexes = self.indexes_from(outer);
        let turn = self.helper("PIC 99");
        let fill = self.fill(outer);
        let is_keyed = matches!(file.organization, Organization::Relative | Organization::Indexed);
        let phrase = match file.organization {
            _ if is_keyed => self.invalid_key(status),
            Organization::Lines if file.sort.is_none() => {
                self.dice.maybe(3, " BEFORE ADVANCING 2 LINES".into())
            }
            _ => String::new(),
        };
        let mut text = format!(
            "{indexes}OPEN OUTPUT {name}\nPERFORM VARYING {turn} FROM 1 BY 1 UNTIL {turn} > 4\n\
            INITIALIZE {record} WITH FILLER\n{fill}\nCOMPUTE {key} = FUNCTION MOD ({turn} * {}, 7) + 1\n\
            WRITE {record}{phrase}\nEND-WRITE\nEND-PERFORM\nCLOSE {name}\n",
            self.dice.roll(2..=7),
        );
        text += &if is_keyed { self.update(&file, outer) } else { self.reorder(&file) };
        self.items.truncate(outer);
        let next = if is_keyed { " NEXT" } else { "" };
        let into = self.receiver(Item::takes_text).filter(|_| self.dice.one_in(2));
        let shown = into.map(|item| self.reference(item));
        let into = shown.iter().map(|item| format!(" INTO {item}")).collect::<String>();
        let shown = self.show(shown.as_ref().unwrap_or(record));
        Some(format!(
            "{text}OPEN INPUT {name}\nPERFORM UNTIL {status} (1:1) NOT = \"0\"\nREAD {name}{next}{into}\n\
            AT END{}\nNOT AT END{shown}\nEND-READ\nEND-PERFORM\nCLOSE {name}",
            self.show(status),
        ))
    }

    /// Statements that may use the record, whose items are those from `first` on.
    fn fill(&mut self, first: usize) -> String {
        let field = self.dice.among(
            self.items[first..]
                .iter()
                .filter(|item| item.picture().is_some() && !item.is_read_only),
        );
        let value = |field| format!("MOVE {} TO {}\n", self.literal(field), self.reference(field));
        field.map(value).unwrap_or_default() + &self.simple_statement()
    }

    fn invalid_key(&self, status: &str) -> String {
        self.dice.maybe(2, format!("\nINVALID KEY{}", self.show(status)))
    }

    fn update(&mut self, file: &File, first: usize) -> String {
        let File { name, status, key, .. } = file;
        let record = &file.record.name;
        let mut text = format!("OPEN I-O {name}\n");
        for _ in 0..self.dice.roll(1..=2) {
            let invalid = self.invalid_key(status);
            text += &format!("MOVE {} TO {key}\n", self.dice.roll(1..=7));
            text += &match self.dice.roll(0..=2) {
                // GnuCOBOL gives 00 for the DELETE of a vacant slot.
                0 if file.organization == Organization::Relative => {
                    format!(
                        "READ {name}{invalid}\nNOT INVALID KEY\nDELETE {name}\nEND-DELETE\nEND-READ\n"
                    )
                }
                0 => format!("DELETE {name}{invalid}\nEND-DELETE\n"),
                1 => {
                    let relation = self.dice.pick(&["=", ">", "NOT <"]);
                    let read = format!("READ {name} NEXT\nEND-READ{}", self.show(record));
                    format!(
                        "START {name} KEY {relation} {key}{invalid}\nNOT INVALID KEY\n{read}\nEND-START\n"
                    )
                }
                _ => {
                    let rewrite = format!("{}\nREWRITE {record}\nEND-REWRITE", self.fill(first));
                    format!("READ {name}{invalid}\nNOT INVALID KEY\n{rewrite}\nEND-READ\n")
                }
            };
        }
        format!("{text}CLOSE {name}\n")
    }

    /// Sorts a sequential file, or adds to it.
    fn reorder(&mut self, file: &File) -> String {
        let (name, record) = (&file.name, &file.record.name);
        let Some([work, entry, key]) = &file.sort else {
            let write = format!("INITIALIZE {record} WITH FILLER\nWRITE {record}");
            return format!("OPEN EXTEND {name}\n{write}\nCLOSE {name}\n");
        };
        let (mut input, mut output) = (format!("USING {name}"), format!("GIVING {name}"));
        let status = &file.status;
        if self.dice.one_in(2) {
            let release =
                format!("READ {name}\nNOT AT END RELEASE {entry} FROM {record}\nEND-READ");
            let body = format!(
                "OPEN INPUT {name}\nPERFORM UNTIL {status} > \"09\"\n{release}\nEND-PERFORM\nCLOSE {name}"
            );
            input = format!("INPUT PROCEDURE {}", self.procedure(&body));
        }
        if self.dice.one_in(2) {
            let give = format!("RETURN {work} AT END EXIT PERFORM\nEND-RETURN{}", self.show(entry));
            output = format!(
                "OUTPUT PROCEDURE {}",
                self.procedure(&format!("PERFORM FOREVER\n{give}\nEND-PERFORM"))
            );
        }
        let order = self.dice.pick(&["ASCENDING", "DESCENDING"]);
        format!("SORT {work} ON {order} KEY {key} WITH DUPLICATES IN ORDER\n{input}\n{output}\n")
    }

    /// Adds a paragraph after all the others, and gives its name.
    fn procedure(&mut self, body: &str) -> String {
        let name = self.label();
        self.procedures += &format!("{name}.\n{body}.\n");
        name
    }
}
