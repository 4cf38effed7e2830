//! The Rust name of everything in a program.
//!
//! A name is the COBOL name in Rust's case. On a clash the later one takes its paragraph number
//! back, or its parent's name, and only then a number.

pub mod case;
pub mod copybook;
pub mod procedure;
mod report;
pub mod reserved;

use std::collections::BTreeMap;

use hashbrown::HashMap;

use self::case::{Scope, camel, is_keyword, screaming, snake};
use self::copybook::{Copybooks, Shared};
use self::procedure::{method_names, procedure_word};
use self::report::{REPORT_TYPES, ReportNames};
use self::reserved::*;
use crate::lower::Lowered;
use crate::lower::storage::Home;
use crate::program::*;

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
    /// For each field that moves, the method that finds it.
    pub finders: HashMap<ItemId, String>,
    /// For each level 88 name: its test, and the stem of `set_…` and `unset_…`.
    pub conditions: Vec<(String, String)>,
    pub constants: Vec<String>,
    pub files: Vec<String>,
    /// For each file, the constant that numbers each of its record keys.
    pub keys: Vec<Vec<String>>,
    /// For each file with a LINAGE clause, the method that gives its sizes.
    pub linages: HashMap<FileId, String>,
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

pub fn name_all(programs: &[Program], lowered: &[Lowered]) -> Vec<Names> {
    let mut module_scope = Scope::reserving(RESERVED_MODULES);
    let module = |program: &Program| match program.is_copybook {
        true => String::new(),
        false => module_name(&mut module_scope, &program.name, "program"),
    };
    let modules: Vec<String> = programs.iter().map(module).collect();
    let mut copybooks = Copybooks { module_scope, by_name: BTreeMap::new() };
    let named = |((program, lowered), module)| Names::new(program, lowered, module, &mut copybooks);
    programs.iter().zip(lowered).zip(modules).map(named).collect()
}

fn module_name(modules: &mut Scope, name: &str, suffix: &str) -> String {
    let stem = snake(name).trim_start_matches('_').to_owned();
    let stem = if stem.starts_with(char::is_numeric) { format!("{suffix}_{stem}") } else { stem };
    let plain = (!is_keyword(&stem)).then(|| stem.clone());
    modules.take(plain.into_iter().chain([format!("{stem}_{suffix}")]))
}

impl Names {
    fn new(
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
            finders: HashMap::new(),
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
            linages: HashMap::new(),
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
                if program[group].varies && program.ending_table(group).is_none() {
                    methods.reserve("length_with".to_owned());
                }
                names.name_conditions(program, group, &mut methods);
                names.name_siblings(
                    program,
                    &program[group].children,
                    &mut Scope::default(),
                    &mut methods,
                );
                for &view in names.views.get(&group).into_iter().flatten() {
                    let word = program[view].name.as_deref().unwrap_or("parts");
                    names.fields[view.0] = view_name(word, &mut methods);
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
        for (id, file) in program.files.iter().enumerate().filter(|(_, it)| it.linage.is_some()) {
            let words = [format!("{}-linage", file.name), format!("linage-of-{}", file.name)];
            let fit = words.iter().map(|word| snake(word)).filter(|it| is_free_of_conventions(it));
            names.linages.insert(FileId(id), methods.take(fit));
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
            if program[item].is_located && !is_method {
                self.finders.insert(item, view_name(&word, methods));
            }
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
