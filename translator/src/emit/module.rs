//! One program's module: its entry points, its data, and its paragraphs.

use std::collections::BTreeSet;

use proc_macro2::{Literal, TokenStream};
use quote::{TokenStreamExt, quote};

use super::code::{braced, byte, called, ident, is_printable, size, text_literal};
use super::coder::{Coder, Context, Effects};
use super::flow::Body;
use super::print::{Marker, Printed, plain};
use super::procedure_names::{full_word, variant_lint, variants};
use super::record::{Records, Wanted};
use super::{report, screen};
use crate::lower::arithmetic::{Width, plan};
use crate::lower::graph;
use crate::lower::method::{Method, Title, call_graph};
use crate::lower::node::MethodId;
use crate::lower::storage::Home;
use crate::program::*;

/// Half of a program's module. The two halves are written apart, so that two cores can share a
/// program.
#[derive(Default)]
pub struct Half {
    /// The functions at the module's top, or the types that follow them.
    pub front: Printed,
    /// The methods at its end.
    pub back: Printed,
    /// Types for copybook modules, each with its module.
    pub shared: Vec<(String, Printed)>,
    /// The module of each report, or of each screen.
    pub submodules: Vec<Printed>,
    pub features: BTreeSet<&'static str>,
    pub imports: BTreeSet<String>,
}

impl Half {
    fn of(cx: &Context, front: TokenStream) -> Self {
        let (features, imports) = (cx.features.take(), cx.imports.take());
        Half { front: cx.printer.print(front), features, imports, ..Half::default() }
    }
}

pub fn data_division(cx: &Context) -> Half {
    let (program, wanted) = (cx.program, Wanted::new(cx.program));
    let records = Records { cx, wanted: &wanted, in_copybook: false };
    let (mut types, mut shared) = (TokenStream::new(), Vec::new());
    for &record in &program.records {
        match cx.names.shared.get(&record) {
            None if matches!(
                program[record].section,
                DataSection::Report | DataSection::Screen
            ) => {}
            None => types.extend(records.record(record)),
            Some(copybook) if copybook.defines => {
                let types = Records { in_copybook: true, ..records }.record(record);
                let mut types = cx.printer.print(types);
                types.append(plain(&program[record].copybook_comments[1]));
                shared.push((copybook.module.clone(), types));
            }
            Some(_) => {}
        }
    }
    if program.is_copybook {
        return Half { shared, features: ["decimal"].into(), ..Half::default() };
    }
    let submodules = program.screens.iter().map(|it| screen::screen_module(&records, it)).collect();
    let items = [constants(cx), types, data(&records), super::entry::initial_state(cx)];
    Half { shared, submodules, ..Half::of(cx, items.into_iter().collect()) }
}

pub fn procedure_division(cx: &Context) -> Half {
    if cx.program.is_copybook {
        return Half::default();
    }
    let records = Records { cx, wanted: &Wanted::new(cx.program), in_copybook: false };
    let (methods, of_reports, effects) = methods(cx);
    let reports = of_reports.iter().enumerate();
    let submodules =
        reports.map(|(id, it)| report::report_module(&records, ReportId(id), it)).collect();
    let (functions, starts) = super::entry::entry_points(cx, &effects);
    let methods = TokenStream::from_iter([starts, methods, record_conditions(&records, false)]);
    let name = ident(&cx.names.program);
    let methods = (!methods.is_empty()).then(|| braced(methods)).map(|it| quote!(impl #name #it));
    Half {
        back: cx.printer.print(methods.unwrap_or_default()),
        submodules,
        ..Half::of(cx, functions)
    }
}

/// Takes the text out of both halves.
pub fn program_module(cx: &Context, data: &mut Half, procedure: &mut Half) -> Printed {
    let mut text = Printed::from(plain(&cx.program.comments));
    text.append(report::declarations(cx));
    text.append(screen::declarations(cx));
    text.append(imports(&(&data.imports | &procedure.imports)));
    for part in [&mut procedure.front, &mut data.front, &mut procedure.back] {
        text.append(std::mem::take(part));
    }
    text.append(plain(
        &[&cx.lowered.procedure.comments[..], &cx.program.closing_comments].concat(),
    ));
    text
}

fn imports(imports: &BTreeSet<String>) -> String {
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

/// The paragraphs' methods in source order, those of each report, and what each method needs.
fn methods(cx: &Context) -> (TokenStream, Vec<TokenStream>, Vec<Effects>) {
    let methods = &cx.lowered.procedure.methods;
    let calls = call_graph(methods);
    let start = |method: &Method| Effects { fallible: method.never_returns, ..Effects::default() };
    let mut effects: Vec<Effects> = methods.iter().map(start).collect();
    let mut bodies = vec![TokenStream::new(); methods.len()];
    // Callees come first. A body is written again if it took its own effects, or those of a
    // method that it is recursive with, to be less than they are.
    for cycle in graph::components(&calls).iter().rev() {
        let is_recursive = cycle.len() > 1 || calls[cycle[0]].contains(&cycle[0]);
        let mut is_stale = true;
        while std::mem::take(&mut is_stale) {
            for &at in cycle {
                let report = cx.program.report_of(methods[at].first);
                let mut body =
                    Body::new(Coder { effects: effects[at], report, ..Coder::new(cx) }, &effects);
                bodies[at] = body.method(&methods[at].body);
                let (found, returns_early) = (body.coder.effects, body.returns_early);
                is_stale |= is_recursive && found != effects[at]
                    || returns_early && found.fallible != effects[at].fallible;
                effects[at] = found;
            }
        }
    }
    let mut order: Vec<usize> = (0..methods.len()).collect();
    order.sort_by_key(|&at| {
        (methods[at].first, std::cmp::Reverse((methods[at].last, methods[at].title)))
    });
    let mut method = |at: usize| {
        let (gap, docs) = (cx.printer.gap(), method_docs(cx, &methods[at]));
        let is_public = report::method(cx, &methods[at]).is_some_and(|it| it.is_public);
        let visibility = is_public.then(|| quote!(pub));
        let lint = (methods[at].is_unreachable && !is_public)
            .then(|| quote!(#[expect(dead_code, reason = "no statement leads here")]));
        let origin = cx.printer.origin(Some(cx.program[methods[at].first].span));
        let mut method = quote!(#gap #origin #docs #lint #visibility);
        method.extend(signature(&cx.names.methods[at], effects[at]));
        method.append(braced(std::mem::take(&mut bodies[at])));
        method
    };
    let mut of = |report: Option<ReportId>| -> TokenStream {
        let is_here = |&at: &usize| cx.program.report_of(methods[at].first) == report;
        order.iter().copied().filter(is_here).map(&mut method).collect()
    };
    (of(None), (0..cx.program.reports.len()).map(|id| of(Some(ReportId(id)))).collect(), effects)
}

pub fn signature(name: &str, effects: Effects) -> TokenStream {
    let (name, mut parameters) = (ident(name), quote!(&mut self));
    parameters.extend(effects.unit.then(|| quote!(, unit: &mut RunUnit)));
    parameters.extend(effects.linkage.then(|| quote!(, linkage: &mut Linkage)));
    let mut signature = called(quote!(fn #name), parameters);
    signature.extend(effects.fallible.then(|| quote!(-> Result<()>)));
    signature
}

fn method_docs(cx: &Context, method: &Method) -> Marker {
    if let Some(ReportMethod { summary, .. }) = report::method(cx, method) {
        return cx.printer.docs(&method.comments, std::slice::from_ref(summary));
    }
    let (first, last) = method.range();
    if cx.program[first].is_made_up {
        return cx.printer.docs(&method.comments, &[]);
    }
    let [first_word, last_word] = [first, last].map(|paragraph| full_word(cx.program, paragraph));
    let title = match method.title {
        Title::Section(section) => format!("`{} SECTION`", cx.program[section].name),
        Title::Division if !method.holds_first || cx.program[first].name.is_none() => {
            "`PROCEDURE DIVISION`".to_owned()
        }
        _ if first == last && method.holds_first => format!("`{first_word}`"),
        _ if method.never_returns => format!("`{first_word}`, and what follows it"),
        _ if first == last => format!("`{first_word}`"),
        _ => format!("`{first_word} THRU {last_word}`"),
    };
    cx.printer.docs(&method.comments, &[title])
}

impl Context<'_> {
    pub fn resume_variant(&self, method: MethodId) -> proc_macro2::Ident {
        let resumed = &self.lowered.procedure.resumed;
        let until = resumed.iter().position(|&each| each == method).map_or(0, |at| at + 1);
        let starts =
            resumed[..until].iter().map(|each| Some(self.lowered.procedure.methods[each.0].first));
        variants(self.program, starts).pop().unwrap_or_else(|| ident("Start"))
    }
}
