//! A report's module: its struct, its layout, its pictures, and the methods that print it.

mod action;
mod builtin;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::code::{ident, integer, size};
use super::coder::{Coder, Context};
use super::print::Printed;
use super::record::Records;
use crate::lower::method::Method;
use crate::program::*;

/// `pub mod report;` for each report, as the program's module has it.
pub fn declarations(cx: &Context) -> String {
    let modules = cx.names.reports.iter().map(|names| format!("pub mod {};\n", names.module));
    modules.collect()
}

/// The type of a report's record, as the program's module names it.
pub fn record_type(cx: &Context, record: ItemId) -> Option<TokenStream> {
    let report = cx.program.reports.iter().position(|report| report.record == record)?;
    let (module, name) =
        (ident(&cx.names.reports[report].module), ident(&cx.names.types[record.0]));
    Some(quote!(#module::#name))
}

/// What a method is to its report, if it has one.
pub fn method<'a>(cx: &Context<'a>, method: &Method) -> Option<&'a ReportMethod> {
    cx.program.reports.iter().find_map(|report| report.methods.get(&method.first))
}

pub fn report_module(records: &Records, id: ReportId, methods: &[&Printed]) -> Printed {
    let (cx, report) = (records.cx, &records.cx.program[id]);
    let pictures: Vec<TokenStream> =
        cx.names.reports[id.0].pictures.iter().filter_map(|&item| records.picture(item)).collect();
    let gap = (!pictures.is_empty()).then(|| cx.printer.gap());
    let (layout, state) = (layout(cx, report), state(records, id));
    let mut text = Printed::from(format!("//! Report `{}`.\n", report.name));
    text.append("use cobol_rt::report::*;\n\nuse super::*;\n".to_owned());
    text.append(cx.printer.print(quote!(#layout #state #gap #(#pictures)*)));
    text.append_impl(&cx.names.program, methods);
    text
}

fn layout(cx: &Context, report: &Report) -> TokenStream {
    let (name, layout) = (&report.name, &report.layout);
    let mut clauses = Vec::new();
    if let Some(page) = layout.page {
        let regions = [
            ("page_limit", page.limit, 0),
            ("heading", page.heading, 1),
            ("first_detail", page.first_detail, 1),
            ("last_control_heading", page.last_control_heading, page.last_detail),
            ("last_detail", page.last_detail, page.footing),
            ("footing", page.footing, page.limit),
        ];
        let written = regions.into_iter().filter(|(_, line, default)| line != default);
        clauses.extend(written.map(|(clause, line, _)| (clause, integer(line).tokens)));
    }
    clauses.extend(layout.line_limit.map(|column| ("line_limit", integer(column).tokens)));
    let code = Literal::byte_string(&layout.code);
    clauses.extend((!layout.code.is_empty()).then(|| ("code", quote!(#code))));
    clauses.extend(layout.form_feeds.then(|| ("form_feeds", quote!())));
    clauses.extend(layout.omits_first_feed.then(|| ("first_page_no_advancing", quote!())));
    clauses.extend(layout.overprints.then(|| ("overprints", quote!())));
    let clauses = clauses.into_iter().map(|(clause, value)| {
        let clause = ident(clause);
        quote!(.#clause(#value))
    });
    let docs = cx.printer.docs(&[], &["The shape of its pages.".to_owned()]);
    quote!(#docs const LAYOUT: Layout = Layout::new(#name) #(#clauses)*;)
}

/// The report's struct.
fn state(records: &Records, id: ReportId) -> TokenStream {
    let (cx, program, coder) = (records.cx, records.cx.program, Coder::new(records.cx));
    let report = &program[id];
    let mut fields = TokenStream::new();
    for &item in &program[report.record].children {
        let field_type = match (&program[item].children[..], &program[item].occurs) {
            _ if item == report.writer => quote!(Writer),
            ([], _) => coder.whole_type(item),
            ([value, ..], occurs) => {
                let value = coder.type_of(*value);
                match occurs.as_ref().map(|occurs| size(occurs.max)) {
                    Some(count) => quote!(Totals<#value, #count>),
                    None => quote!(Total<#value>),
                }
            }
        };
        let docs = cx.printer.docs(&[], std::slice::from_ref(&program[item].clauses));
        let name = ident(&cx.names.fields[item.0]);
        fields.extend(quote!(#docs pub #name: #field_type,));
    }
    for (flag, name) in report.flags.iter().zip(&cx.names.reports[id.0].flags) {
        let (docs, name) = (cx.printer.docs(&[], std::slice::from_ref(&flag.meaning)), ident(name));
        fields.extend(quote!(#docs pub #name: bool,));
    }
    let (record, name) = (&program[report.record], ident(&cx.names.types[report.record.0]));
    let (gap, origin) = (cx.printer.gap(), cx.printer.origin(Some(record.span)));
    let docs = cx.printer.docs(&record.comments, &[format!("`RD {}`", report.name)]);
    quote!(#gap #origin #docs #[derive(Default)] pub struct #name { #fields })
}
