//! One program's module: its entry points, its data, and its paragraphs.

use std::collections::BTreeSet;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::code::{byte, ident, is_printable, size, text_literal};
use super::coder::{Coder, Context};
use super::linage::linage_methods;
use super::print::{Printed, plain};
use super::record::{Records, Wanted};
use super::variants::{variant_lint, variants};
use super::{entry, method, report, screen};
use crate::lower::arithmetic::{Width, plan};
use crate::lower::names::procedure::full_word;
use crate::lower::node::MethodId;
use crate::lower::storage::Home;
use crate::program::*;
use crate::threads;

#[derive(Default)]
pub struct ProgramText {
    pub text: Printed,
    /// Types for copybook modules, each with its module.
    pub shared: Vec<(String, Printed)>,
    /// The module of each report, and then of each screen.
    pub submodules: Vec<Printed>,
}

/// `fresh` gives another context like `cx`, for a part that another thread may write.
pub fn program_module<'a>(cx: &Context, fresh: impl Fn() -> Context<'a> + Sync) -> ProgramText {
    let (program, wanted) = (cx.program, &Wanted::new(cx.program));
    if program.is_copybook {
        cx.features.borrow_mut().insert("decimal");
        return record_types(cx, wanted);
    }
    let count = cx.lowered.procedure.methods.len();
    let (data, methods) = threads::both(
        || apart(fresh(), |cx| data_division(cx, wanted)),
        || threads::map(count, |at| apart(fresh(), |cx| method::method(cx, MethodId(at)))),
    );
    let data = data.joining(cx);
    let methods: Vec<Printed> = methods.into_iter().map(|method| method.joining(cx)).collect();

    let records = Records { cx, wanted, in_copybook: false };
    let reports = (0..program.reports.len()).map(ReportId);
    let reports = reports
        .map(|id| report::report_module(&records, id, &method::in_order(cx, &methods, Some(id))));
    let screens = program.screens.iter().map(|it| screen::screen_module(&records, it));
    let submodules = reports.chain(screens).collect();
    let (functions, starts) = entry::entry_points(cx);
    let accessors = [linage_methods(cx), record_conditions(&records, false)].into_iter().collect();
    let [starts, accessors] = [starts, accessors].map(|it| cx.printer.print_methods(it));
    let procedure = [&[&starts], &method::in_order(cx, &methods, None)[..], &[&accessors]].concat();

    let mut text = Printed::from(plain(&program.comments));
    text.append(report::declarations(cx));
    text.append(screen::declarations(cx));
    text.append(imports(cx));
    text.append(cx.printer.print(functions));
    text.append(data.text);
    text.append_impl(&cx.names.program, &procedure);
    text.append(plain(&[&cx.lowered.procedure.comments[..], &program.closing_comments].concat()));
    ProgramText { text, shared: data.shared, submodules }
}

/// A part of a module that was written with a context of its own, and what it needs.
struct Apart<T> {
    written: T,
    features: BTreeSet<&'static str>,
    imports: BTreeSet<String>,
}

fn apart<T>(cx: Context, write: impl FnOnce(&Context) -> T) -> Apart<T> {
    Apart { written: write(&cx), features: cx.features.take(), imports: cx.imports.take() }
}

impl<T> Apart<T> {
    fn joining(self, cx: &Context) -> T {
        cx.features.borrow_mut().extend(self.features);
        cx.imports.borrow_mut().extend(self.imports);
        self.written
    }
}

fn data_division(cx: &Context, wanted: &Wanted) -> ProgramText {
    let (mut text, types) = (cx.printer.print(constants(cx)), record_types(cx, wanted));
    text.append(types.text);
    text.append(cx.printer.print(data(&Records { cx, wanted, in_copybook: false })));
    text.append(cx.printer.print(entry::initial_state(cx)));
    ProgramText { text, ..types }
}

fn record_types(cx: &Context, wanted: &Wanted) -> ProgramText {
    let mut all = ProgramText::default();
    for &record in &cx.program.records {
        let types =
            |in_copybook| cx.printer.print(Records { cx, wanted, in_copybook }.record(record));
        let Item { section, copybook_comments: [_, closing], .. } = &cx.program[record];
        match cx.names.shared.get(&record) {
            None if matches!(section, DataSection::Report | DataSection::Screen) => {}
            None => all.text.append(types(false)),
            Some(copybook) if copybook.defines => {
                let mut types = types(true);
                types.append(plain(closing));
                all.shared.push((copybook.module.clone(), types));
            }
            Some(_) => {}
        }
    }
    all
}

fn imports(cx: &Context) -> String {
    let imports = cx.imports.borrow();
    let copybooks: Vec<_> =
        imports.iter().filter_map(|it| it.strip_prefix("copybooks::")).collect();
    let programs: Vec<_> =
        imports.iter().map(String::as_str).filter(|it| !it.contains("::")).collect();
    let own = import("super::copybooks", &copybooks) + &import("super", &programs);
    format!("use cobol_rt::prelude::*;\n{}{own}", if own.is_empty() { "" } else { "\n" })
}

/// One `use` of these modules, laid out as rustfmt does.
fn import(parent: &str, modules: &[&str]) -> String {
    const WIDTH: usize = 100;
    let line = format!("use {parent}::{{{}}};\n", modules.join(", "));
    match modules {
        [] => String::new(),
        [only] => format!("use {parent}::{only};\n"),
        _ if line.len() <= WIDTH => line,
        _ => {
            let mut lines: Vec<String> = Vec::new();
            for module in modules {
                match lines.last_mut() {
                    Some(line) if line.len() + module.len() + 2 < WIDTH => {
                        *line += &format!(" {module},")
                    }
                    _ => lines.push(format!("    {module},")),
                }
            }
            format!("use {parent}::{{\n{}\n}};\n", lines.join("\n"))
        }
    }
}

/// Level 78 names, record keys, alphabets and classes.
fn constants(cx: &Context) -> TokenStream {
    let (program, mut items) = (cx.program, TokenStream::new());
    for (constant, name) in program.constants.iter().zip(&cx.names.constants) {
        let (value_type, value) = match &constant.value {
            Expr::Number(number) => {
                let width = plan(program, &constant.value).width.min(Width::Wide);
                let magnitude = NumberLiteral { constant: None, ..*number };
                let value = Coder::new(cx).constant_literal(&magnitude, width);
                (
                    match width {
                        Width::Integer => quote!(i64),
                        Width::Num => quote!(Num),
                        _ => quote!(Wide),
                    },
                    value,
                )
            }
            value => {
                let bytes = super::text::literal_bytes(value).unwrap_or_default();
                let (is_text, literal) =
                    (std::str::from_utf8(&bytes).is_ok_and(is_printable), text_literal(&bytes));
                (if is_text { quote!(&str) } else { quote!(&[u8]) }, quote!(#literal))
            }
        };
        let (gap, docs, name) = (
            items.is_empty().then(|| cx.printer.gap()),
            cx.printer.docs(&constant.comments, &[]),
            ident(name),
        );
        items.extend(quote!(#gap #docs pub const #name: #value_type = #value;));
    }
    for (file, names) in program.files.iter().zip(&cx.names.keys) {
        for (number, name) in names.iter().enumerate() {
            let kind = if number == 0 { "The prime key" } else { "An alternate key" };
            let docs = cx.printer.docs(&[], &[format!("{kind} of `{}`.", file.name)]);
            let (gap, name, number) =
                ((number == 0).then(|| cx.printer.gap()), ident(name), size(number));
            items.extend(quote!(#gap #docs pub const #name: usize = #number;));
        }
    }
    let alphabets = program.alphabets.iter().zip(&cx.names.alphabets);
    for (alphabet, name) in alphabets.filter(|(alphabet, _)| !alphabet.name.is_empty()) {
        let order = match &alphabet.order {
            AlphabetOrder::Ebcdic => quote!(Alphabet::EBCDIC),
            AlphabetOrder::Ranks(ranks) if ranks.iter().all(|rank| rank.len() == 1) => {
                let order = Literal::byte_string(&ranks.concat());
                quote!(Alphabet::in_order(#order))
            }
            AlphabetOrder::Ranks(ranks) => {
                let ranks = ranks.iter().map(|rank| Literal::byte_string(rank));
                quote!(Alphabet::new(&[#(#ranks),*]))
            }
        };
        let (gap, name) = (cx.printer.gap(), ident(name));
        items.extend(quote!(#gap pub static #name: Alphabet = #order;));
    }
    for (class, name) in program.classes.iter().zip(&cx.names.classes) {
        let ranges =
            class.ranges.iter().map(|range| match (byte(*range.start()), byte(*range.end())) {
                (only, _) if range.start() == range.end() => only,
                (first, last) => quote!(#first..=#last),
            });
        let test = match &class.ranges[..] {
            [range] if *range == (b'0'..=b'9') => quote!(u8::is_ascii_digit),
            [range] if *range == (b'A'..=b'Z') => quote!(u8::is_ascii_uppercase),
            [range] if *range == (b'a'..=b'z') => quote!(u8::is_ascii_lowercase),
            _ => quote!(|&each| matches!(each, #(#ranges)|*)),
        };
        let (gap, docs, name) = (
            cx.printer.gap(),
            cx.printer.docs(&[], &[format!("`CLASS {}`", class.name)]),
            ident(name),
        );
        items.extend(
            quote!(#gap #docs pub fn #name(text: &[u8]) -> bool { text.iter().all(#test) }),
        );
    }
    items
}

/// The program's struct, and `Linkage` for what its caller lends.
fn data(records: &Records) -> TokenStream {
    let (cx, program, coder) = (records.cx, records.cx.program, Coder::new(records.cx));
    let (mut fields, mut lent, mut enums) =
        (TokenStream::new(), TokenStream::new(), TokenStream::new());
    for (id, (file, name)) in program.files.iter().zip(&cx.names.files).enumerate() {
        let (docs, name, file_type) =
            (cx.printer.docs(&file.comments, &[]), ident(name), coder.file_type(FileId(id)));
        fields.extend(quote!(#docs pub #name: #file_type,));
    }
    let mut unplaced = Vec::new();
    for &record in &program.records {
        let has_own_type =
            program[record].kind == Kind::Group && !cx.names.shared.contains_key(&record);
        let is_local =
            cx.lowered.local_counters.contains(&record) && program[record].comments.is_empty();
        let home = cx.storage.home(record);
        if is_local || matches!(home, Home::View(_) | Home::ReturnCode) {
            unplaced.extend(
                program[record]
                    .comments
                    .iter()
                    .filter(|_| cx.names.shared.contains_key(&record))
                    .cloned(),
            );
            continue;
        }
        if let Some(report_type) = report::record_type(cx, record) {
            let name = ident(&cx.names.fields[record.0]);
            fields.extend(quote!(pub #name: #report_type,));
            continue;
        }
        let docs = records.entry_docs(record, !has_own_type);
        let (name, record_type) = (ident(&cx.names.fields[record.0]), coder.whole_type(record));
        match home {
            Home::Linkage => lent.extend(quote!(#docs pub #name: &'a mut #record_type,)),
            Home::LargeField => fields.extend(quote!(#docs pub #name: Large<#record_type>,)),
            Home::Memory(_) if program[record].is_any_length => {
                fields.extend(quote!(#docs pub #name: AnyLength,))
            }
            Home::Memory(_) => fields.extend(quote!(#docs pub #name: Based<#record_type>,)),
            _ => fields.extend(quote!(#docs pub #name: #record_type,)),
        }
    }
    let mut state = |field: &str, name: &str, doc: String, variants: Vec<proc_macro2::Ident>| {
        let (field, name, lint) = (ident(field), ident(name), variant_lint(&variants));
        let (gap, docs) = (cx.printer.gap(), cx.printer.docs(&[], &[doc]));
        fields.extend(quote!(pub #field: #name,));
        enums.extend(quote!(#gap #docs #[derive(Clone, Copy, Default)] #lint pub enum #name { #[default] #(#variants),* }));
    };
    for (paragraph, targets) in &cx.lowered.alterations {
        let (field, name) = &cx.names.altered[paragraph];
        let doc =
            format!("Where ALTER has pointed the GO TO in `{}`.", full_word(program, *paragraph));
        state(field, name, doc, variants(program, targets.iter().copied()));
    }
    if !cx.lowered.procedure.resumed.is_empty() {
        let places = cx.lowered.procedure.resumed.iter().map(|&method| cx.resume_variant(method));
        state(
            &cx.names.resume_field,
            "Resume",
            "Where a GO TO out of a PERFORM goes on.".to_owned(),
            places.collect(),
        );
    }
    let linkage = (!lent.is_empty()).then(|| {
        let (gap, docs) =
            (cx.printer.gap(), cx.printer.docs(&[], &["What the caller lends.".to_owned()]));
        let conditions = record_conditions(records, true);
        let conditions =
            (!conditions.is_empty()).then(|| quote!(#gap impl Linkage<'_> { #conditions }));
        quote!(#gap #docs pub struct Linkage<'a> { #lent } #conditions)
    });
    let (gap, name) = (cx.printer.gap(), ident(&cx.names.program));
    let docs = cx
        .printer
        .docs(&unplaced, &[format!("The data of program `{}`.", program.name.replace('`', "'"))]);
    quote!(#enums #linkage #gap #docs #[derive(Default)] pub struct #name { #fields })
}

/// The level 88 names of elementary records, which have no struct of their own.
fn record_conditions(records: &Records, lent: bool) -> TokenStream {
    let (program, storage) = (records.cx.program, records.cx.storage);
    let elementary = program.records.iter().filter(|&&record| program[record].kind != Kind::Group);
    let here = elementary
        .filter(|&&record| (*storage.home(storage.holder(record)) == Home::Linkage) == lent);
    here.map(|&record| records.conditions(record, None)).collect()
}
