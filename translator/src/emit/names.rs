//! The Rust name of everything in a program.
//!
//! A name is the COBOL name in Rust's case. On a clash the later one takes its paragraph number
//! back, or its parent's name, and only then a number. These names are promised to users, so the
//! reserved lists must never grow: new generated code has to name around them.

use std::collections::HashMap;

use super::case::{Scope, camel, is_keyword, screaming, snake, split_number};
use super::copybook::{Copybooks, Shared};
use super::report::{REPORT_TYPES, ReportNames};
use super::screen::SCREEN_TYPES;
use crate::lower::Lowered;
use crate::lower::method::{Method, Title};
use crate::lower::storage::Home;
use crate::program::*;

/// The types that generated code names.
pub const RESERVED_TYPES: &[&str] = &[
    "Alphabet",
    "AnyLength",
    "Argument",
    "Based",
    "Big",
    "Binary",
    "Bounds",
    "Box",
    "Chars",
    "Clone",
    "Comp5",
    "Comp5Halfword",
    "CompX",
    "Conversion",
    "Copy",
    "Debug",
    "Default",
    "Delimiter",
    "Double",
    "Edited",
    "EditedText",
    "Err",
    "ExitCode",
    "Fault",
    "Float",
    "Halfword",
    "IbmBinary",
    "IndexedFile",
    "JustifiedText",
    "KeyRelation",
    "Large",
    "Leading",
    "LeadingOverpunch",
    "LeadingSeparate",
    "Linage",
    "LineSequentialFile",
    "Linkage",
    "Next",
    "None",
    "Notation",
    "Num",
    "Octaword",
    "Ok",
    "OpenMode",
    "Option",
    "Packed",
    "Passed",
    "Phrase",
    "Pod",
    "Pointer",
    "Program",
    "ProgramKind",
    "RecordKey",
    "RelativeFile",
    "Result",
    "Resume",
    "Rounding",
    "RunUnit",
    "SequentialFile",
    "SharedFile",
    "Signed",
    "SignedBinary",
    "SignedComp5",
    "SignedComp5Halfword",
    "SignedCompX",
    "SignedHalfword",
    "SignedIbmBinary",
    "SignedOctaword",
    "SignedPacked",
    "SignedZoned",
    "Some",
    "SortFile",
    "SortKey",
    "Stop",
    "String",
    "Table",
    "Text",
    "TextBuf",
    "Trailing",
    "TrailingOverpunch",
    "TrailingSeparate",
    "Unsigned",
    "Vec",
    "Wide",
    "Zeroable",
    "Zoned",
];

/// The methods that generated code calls on a record, and those that Clippy has views on.
const RECORD_METHODS: &[&str] = &[
    "as_bytes",
    "as_bytes_mut",
    "as_mut",
    "as_ref",
    "before",
    "borrow",
    "borrow_mut",
    "clone",
    "compare_all",
    "convert",
    "convert_with",
    "count_all",
    "count_leading",
    "count_trailing",
    "default",
    "deref",
    "deref_mut",
    "fill",
    "fill_all",
    "initialize",
    "is_all",
    "is_alphabetic",
    "is_alphabetic_lower",
    "is_alphabetic_upper",
    "is_numeric",
    "is_spaces",
    "len",
    "length",
    "make_lowercase",
    "make_uppercase",
    "new",
    "next",
    "part",
    "part_mut",
    "replace_all",
    "replace_first",
    "replace_leading",
    "replace_trailing",
    "replacing",
    "rest",
    "rest_mut",
    "set",
    "set_values",
    "tally",
    "text",
    "text_mut",
    "to_buf",
    "to_string",
    "unpadded",
    "unstring",
    "unstring_by_size",
    "view",
    "view_at",
    "view_at_mut",
    "view_mut",
    "within",
];
const PROGRAM_METHODS: &[&str] = &["default", "new", "set_initial_state"];
const FUNCTIONS: &[&str] = &["call", "file_name", "goback", "main", "sort_table", "stop_run"];
const CONSTANTS: &[&str] = &["HIGH_VALUE", "LOW_VALUE"];
pub const RESERVED_MODULES: &[&str] = &[
    "alloc",
    "bin",
    "bytemuck",
    "cobol_rt",
    "copybooks",
    "core",
    "function",
    "lib",
    "main",
    "screen",
    "serde",
    "std",
    "system",
];
/// The variables of generated code, and the placeholder names that Clippy rejects.
pub const RESERVED_LOCALS: &[&str] = &[
    "arguments",
    "baz",
    "call",
    "field",
    "fields",
    "file_name",
    "foo",
    "goback",
    "linkage",
    "next",
    "outcome",
    "program",
    "quux",
    "size_error",
    "sort_table",
    "status",
    "stop_run",
    "unit",
];

pub struct Names {
    pub module: String,
    pub program: String,
    /// For each item: its field, or the method that gives its view.
    pub fields: Vec<String>,
    /// For each item: its struct, its picture, or the alias of a redefining record.
    pub types: Vec<String>,
    /// The picture of a redefining record whose alias has the name in `types`.
    pub pictures: HashMap<ItemId, String>,
    /// The records whose types are in a copybook's module.
    pub shared: HashMap<ItemId, Shared>,
    /// For a record, the other descriptions of its storage that are methods of its struct.
    pub views: HashMap<ItemId, Vec<ItemId>>,
    /// For each level 88 name: its test, and the stem of `set_…` and `unset_…`.
    pub conditions: Vec<(String, String)>,
    pub constants: Vec<String>,
    pub files: Vec<String>,
    /// For each file, the constant that numbers each of its record keys.
    pub keys: Vec<Vec<String>>,
    pub alphabets: Vec<String>,
    pub classes: Vec<String>,
    /// For each entry: its function, and the method that starts it.
    pub entries: Vec<(String, String)>,
    pub methods: Vec<String>,
    /// For each altered paragraph: the field that holds its target, and that field's enum.
    pub altered: HashMap<ParagraphId, (String, String)>,
    pub resume_field: String,
    pub reports: Vec<ReportNames>,
    /// The module of each screen.
    pub screens: Vec<String>,
}

pub fn module_name(modules: &mut Scope, name: &str, suffix: &str) -> String {
    let stem = snake(name).trim_start_matches('_').to_owned();
    let stem = if stem.starts_with(char::is_numeric) { format!("{suffix}_{stem}") } else { stem };
    let plain = (!is_keyword(&stem)).then(|| stem.clone());
    modules.take(plain.into_iter().chain([format!("{stem}_{suffix}")]))
}

impl Names {
    pub fn new(
        program: &Program,
        lowered: &Lowered,
        module: String,
        copybooks: &mut Copybooks,
    ) -> Self {
        let mut types = Scope::reserving(RESERVED_TYPES);
        let mut constants = Scope::reserving(CONSTANTS);
        let mut functions = Scope::reserving(FUNCTIONS);
        let mut methods = Scope::reserving(PROGRAM_METHODS);
        let mut fields = Scope::default();
        if !program.screens.is_empty() {
            SCREEN_TYPES.iter().for_each(|&name| types.reserve(name.to_owned()));
        }
        if !program.reports.is_empty() {
            REPORT_TYPES.iter().for_each(|&name| types.reserve(name.to_owned()));
        }
        let own_name = camel(&program.name);
        let mut names = Self {
            module,
            program: types.take([own_name.clone(), own_name + "Program"]),
            fields: vec![String::new(); program.items.len()],
            types: vec![String::new(); program.items.len()],
            pictures: HashMap::new(),
            shared: HashMap::new(),
            views: HashMap::new(),
            conditions: vec![Default::default(); program.conditions.len()],
            constants: program
                .constants
                .iter()
                .map(|each| constants.take([screaming(&each.name)]))
                .collect(),
            alphabets: program
                .alphabets
                .iter()
                .map(|each| constants.take([screaming(&each.name)]))
                .collect(),
            classes: program
                .classes
                .iter()
                .map(|each| functions.take([snake(&format!("is-{}", each.name))]))
                .collect(),
            files: program.files.iter().map(|file| fields.take([snake(&file.name)])).collect(),
            keys: program.files.iter().map(|file| key_names(file, &mut constants)).collect(),
            entries: Vec::new(),
            methods: Vec::new(),
            altered: HashMap::new(),
            resume_field: String::new(),
            reports: Vec::new(),
            screens: Vec::new(),
        };
        names.methods = method_names(program, &lowered.procedure.methods, &mut methods);
        names.name_siblings(program, &program.records, &mut fields, &mut methods);
        for &record in &program.records {
            let holder = lowered.storage.holder(record);
            let (view, viewed) = (&program[record], &program[holder]);
            let has_struct = viewed.kind == Kind::Group && viewed.occurs.is_none();
            if holder != record && has_struct && view.extent() <= viewed.extent() {
                names.views.entry(holder).or_default().push(record);
            }
        }
        for &record in &program.records {
            if program[record].section == DataSection::Report {
                continue;
            }
            match copybooks.share(program, record) {
                Some((shared, shared_types)) => {
                    program
                        .subtree(record)
                        .zip(shared_types)
                        .for_each(|(item, name)| names.types[item.0] = name);
                    names.shared.insert(record, shared);
                    names.views.remove(&record);
                }
                None => {
                    let is_view = matches!(lowered.storage.home(record), Home::View(_));
                    names.name_types(program, record, is_view, &mut types);
                }
            }
            for group in program.subtree(record).filter(|&item| program[item].kind == Kind::Group) {
                let mut methods = Scope::reserving(RECORD_METHODS);
                names.name_conditions(program, group, &mut methods);
                names.name_siblings(
                    program,
                    &program[group].children,
                    &mut Scope::default(),
                    &mut methods,
                );
                for &view in names.views.get(&group).into_iter().flatten() {
                    let word =
                        program[view].name.clone().unwrap_or_else(|| type_word(program, view));
                    names.fields[view.0] = view_name(&word, &mut methods);
                }
            }
        }
        let mut modules = copybooks.module_scope.clone();
        for report in &program.reports {
            names.name_report(program, report, &mut modules, &mut types);
        }
        for screen in &program.screens {
            let name = program[screen.record].name.as_deref().unwrap_or_default();
            names.screens.push(module_name(&mut modules, name, "screen"));
        }
        for &paragraph in lowered.alterations.keys() {
            let stem = format!("{}-target", procedure_word(program, paragraph));
            names
                .altered
                .insert(paragraph, (fields.take([snake(&stem)]), types.take([camel(&stem)])));
        }
        names.resume_field = fields.take(["resume_at".to_owned()]);
        for entry in &program.entries {
            names.entries.push(match &entry.name {
                None => (
                    "call".to_owned(),
                    methods.take(["start".to_owned(), "start_program".to_owned()]),
                ),
                Some(name) => (
                    functions.take([snake(&format!("call-{name}"))]),
                    methods.take([snake(&format!("start-{name}"))]),
                ),
            });
        }
        names
    }

    pub fn is_view_of(&self, holder: ItemId, record: ItemId) -> bool {
        self.views.get(&holder).is_some_and(|views| views.contains(&record))
    }

    /// Names the items of one struct, and the level 88 names that its methods test.
    fn name_siblings(
        &mut self,
        program: &Program,
        items: &[ItemId],
        fields: &mut Scope,
        methods: &mut Scope,
    ) {
        let (named, fillers): (Vec<ItemId>, Vec<ItemId>) =
            items.iter().partition(|&&item| program[item].name.is_some());
        let mut filler_count = 0;
        for item in named.into_iter().chain(fillers) {
            let word = match (&program[item].name, program[item].overlay) {
                (Some(name), _) => name.clone(),
                (None, Some(Overlay::Redefines(_))) => type_word(program, item),
                (None, _) => {
                    filler_count += 1;
                    format!("filler-{filler_count}")
                }
            };
            let is_method = program[item].parent.is_some() && program[item].overlay.is_some();
            self.fields[item.0] = if is_method {
                view_name(&word, methods)
            } else {
                fields.take([snake(&word), snake(&format!("{word}-item"))])
            };
        }
        for &item in items.iter().filter(|&&item| program[item].kind != Kind::Group) {
            self.name_conditions(program, item, methods);
        }
    }

    fn name_conditions(&mut self, program: &Program, item: ItemId, methods: &mut Scope) {
        for &condition in &program[item].conditions {
            let name = &program[condition].name;
            let qualified = format!("{}-{name}", program[item].name.as_deref().unwrap_or("filler"));
            let numbered = (2..).map(|number: usize| format!("{name}-{number}"));
            let spellings = |word: &String| {
                let stem = snake(word).trim_start_matches('_').to_owned();
                let test =
                    if stem.starts_with("is_") { stem.clone() } else { format!("is_{stem}") };
                [test, format!("set_{stem}"), format!("unset_{stem}"), stem]
            };
            let mut candidates =
                [name.clone(), qualified].into_iter().chain(numbered).map(|word| spellings(&word));
            if let Some([test, set, unset, stem]) =
                candidates.find(|names| names[..3].iter().all(|name| methods.is_free(name)))
            {
                [test.clone(), set, unset].into_iter().for_each(|name| methods.reserve(name));
                self.conditions[condition.0] = (test, stem);
            }
        }
    }

    fn name_types(&mut self, program: &Program, record: ItemId, is_view: bool, scope: &mut Scope) {
        for (item, name) in program.subtree(record).zip(type_names(program, record, None, scope)) {
            self.types[item.0] = name;
        }
        if is_view && program[record].kind != Kind::Group {
            let word = type_word(program, record);
            let alias = scope.take([camel(&word), camel(&format!("{word}-view"))]);
            self.pictures.insert(record, std::mem::replace(&mut self.types[record.0], alias));
        }
    }

    pub fn picture(&self, item: ItemId) -> &str {
        self.pictures.get(&item).unwrap_or(&self.types[item.0])
    }
}

fn key_names(file: &File, constants: &mut Scope) -> Vec<String> {
    let Organization::Indexed { keys } = &file.organization else { return Vec::new() };
    let name = |key: &RecordKey| {
        constants.take(
            [format!("BY-{}", key.name), format!("{}-BY-{}", file.name, key.name)]
                .map(|it| screaming(&it)),
        )
    };
    keys.iter().map(name).collect()
}

/// For each item of a record, the name of its struct or picture, or nothing.
pub fn type_names(
    program: &Program,
    record: ItemId,
    record_word: Option<&str>,
    scope: &mut Scope,
) -> Vec<String> {
    let word_of = |item| match record_word {
        Some(word) if item == record => word.to_owned(),
        _ => type_word(program, item),
    };
    let name = |item: ItemId| {
        let suffix = match program[item].kind {
            Kind::Group => "",
            _ if item == record && program.is_copybook && !program[item].kind.is_edited() => "",
            Kind::Edited { .. } | Kind::EditedText { .. } => "-picture",
            _ => return String::new(),
        };
        let word = word_of(item) + suffix;
        let qualified =
            program.ancestry(item).skip(1).map(|outer| format!("{}-{word}", word_of(outer)));
        let words = [word.clone()].into_iter().chain(qualified).chain([format!("{word}-record")]);
        scope.take(words.map(|word| camel(&word)))
    };
    program.subtree(record).map(name).collect()
}

/// A FILLER goes by what it redefines or lies in.
fn type_word(program: &Program, item: ItemId) -> String {
    match (&program[item].name, program[item].overlay, program[item].parent) {
        (Some(name), ..) => name.clone(),
        (None, Some(Overlay::Redefines(first)), _) => {
            format!("{}-parts", type_word(program, first))
        }
        (None, _, Some(parent)) => format!("{}-filler", type_word(program, parent)),
        (None, _, None) => "filler".to_owned(),
    }
}

/// Rust gives these prefixes a meaning that a view or a paragraph does not have.
fn is_free_of_conventions(name: &str) -> bool {
    !["to_", "from_", "into_"].iter().any(|prefix| name.starts_with(prefix))
}

/// A paragraph's name without its leading number; an unnamed one goes by its section.
pub fn procedure_word(program: &Program, paragraph: ParagraphId) -> String {
    let word = full_word(program, paragraph);
    split_number(word).map_or(word, |(_, rest)| rest).to_owned()
}

pub fn full_word(program: &Program, paragraph: ParagraphId) -> &str {
    let section = program[paragraph].section.map(|section| &program[section].name);
    let entry = || program.entries.iter().find(|entry| entry.start == paragraph)?.name.as_ref();
    program[paragraph]
        .name
        .as_ref()
        .or_else(entry)
        .or(section)
        .map_or("PROCEDURE-DIVISION", |name| name)
}

fn method_names(program: &Program, methods: &[Method], scope: &mut Scope) -> Vec<String> {
    // A paragraph's own statements have the first claim to its name.
    let mut order: Vec<usize> = (0..methods.len()).collect();
    order.sort_by_key(|&at| {
        let method = &methods[at];
        let is_section = matches!(method.title, Title::Section(_));
        let is_report = program.report_of(method.first).is_some();
        (is_report, !is_section && !method.holds_first, method.first, !is_section, method.last)
    });
    let mut names = vec![String::new(); methods.len()];
    for at in order {
        let words = method_words(program, &methods[at]);
        names[at] = scope.take(words.iter().map(|word| match snake(word) {
            name if !is_free_of_conventions(&name) => format!("perform_{name}"),
            name if name.starts_with('_') => format!("p{}", &name[1..]),
            name => name,
        }));
    }
    names
}

fn method_words(program: &Program, method: &Method) -> Vec<String> {
    let (first, last) = method.range();
    let word = match method.title {
        Title::Section(section) => &program[section].name,
        Title::Division if !method.holds_first => {
            return vec![
                "procedure-division".to_owned(),
                format!("{}-onward", procedure_word(program, first)),
            ];
        }
        _ => full_word(program, first),
    };
    let mut words = match split_number(word) {
        Some((number, rest)) => vec![rest.to_owned(), format!("{rest}-{number}")],
        None => vec![word.to_owned()],
    };
    if let Some(section) =
        program[first].section.filter(|_| !matches!(method.title, Title::Section(_)))
    {
        let name = &program[section].name;
        words.push(format!(
            "{}-{}",
            split_number(name).map_or(&name[..], |(_, rest)| rest),
            words[0]
        ));
    }
    let extent = match method.title {
        _ if method.never_returns => "onward".to_owned(),
        _ => format!("thru-{}", procedure_word(program, last)),
    };
    let longer: Vec<String> = words.iter().map(|word| format!("{word}-{extent}")).collect();
    match method.title {
        Title::Section(_) => words.push(format!("{}-section", words[0])),
        _ if !method.holds_first => words = longer,
        _ if first == last => words.push(format!("{}-paragraph", words[0])),
        _ => words.extend(longer),
    }
    words
}

/// The method for a REDEFINES or RENAMES. Its name with `_mut` is taken too.
fn view_name(word: &str, methods: &mut Scope) -> String {
    let candidates = [snake(word), snake(&format!("as-{word}"))];
    let fit =
        |name: &String| is_free_of_conventions(name) && methods.is_free(&format!("{name}_mut"));
    let name = methods.take(
        candidates
            .into_iter()
            .filter(fit)
            .collect::<Vec<_>>()
            .into_iter()
            .chain([snake(&format!("view-{word}"))]),
    );
    methods.reserve(format!("{}_mut", name.trim_start_matches("r#")));
    name
}
