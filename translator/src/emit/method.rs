//! The methods that paragraphs become.

use proc_macro2::TokenStream;
use quote::{ToTokens, TokenStreamExt, quote};

use super::code::{braced, called, ident};
use super::coder::{Coder, Context};
use super::flow::Body;
use super::print::{Marker, Printed};
use super::report;
use super::variants::variants;
use crate::lower::effects::Effects;
use crate::lower::method::{Method, Recursion, Title};
use crate::lower::names::procedure::heading;
use crate::lower::node::MethodId;
use crate::program::*;

/// Of all the printed methods, the program's own or those of a report, in source order.
pub fn in_order<'m>(
    cx: &Context,
    printed: &'m [Printed],
    report: Option<ReportId>,
) -> Vec<&'m Printed> {
    let methods = &cx.lowered.procedure.methods;
    let is_here = |&at: &usize| cx.program.report_of(methods[at].first) == report;
    let mut order: Vec<usize> = (0..methods.len()).filter(is_here).collect();
    order.sort_by_key(|&at| {
        (methods[at].first, std::cmp::Reverse((methods[at].last, methods[at].title)))
    });
    order.into_iter().map(|at| &printed[at]).collect()
}

pub fn method(cx: &Context, MethodId(at): MethodId) -> Printed {
    let method = &cx.lowered.procedure.methods[at];
    let effects = cx.lowered.effects[at];
    let report = cx.program.report_of(method.first);
    let mut writer = Body::new(Coder { report, ..Coder::new(cx) }, effects.fallible);
    let is_recursive = method.recursion != Recursion::Never;
    let mut body =
        TokenStream::from_iter(is_recursive.then(|| quote!(let _level = system::descend();)));
    if let (Title::Section(_), true) = (method.title, method.holds_first) {
        // The method is named after the section, so its first paragraph is named here.
        let name = cx.program[method.first].name.iter().map(|name| format!(" `{name}`"));
        body.extend(name.map(|name| cx.printer.comments(&[name]).into_token_stream()));
    }
    body.extend(writer.method(&method.body));
    let used = writer.coder.used;
    debug_assert!(
        effects | used == effects,
        "`{}` uses {used:?}, but lower/effects.rs gave it {effects:?}",
        cx.names.methods[at]
    );
    let (origin, docs) =
        (cx.printer.origin(Some(cx.program[method.first].span)), method_docs(cx, method));
    let mut tokens = quote!(#origin #docs);
    if report.is_some() {
        // Its faults are those of the paragraph that generates the report.
        tokens.extend(quote!(#[track_caller]));
    }
    if method.recursion == Recursion::Certain {
        tokens.extend(quote!(#[allow(unconditional_recursion)]));
    }
    if report::method(cx, method).is_some_and(|it| it.is_public) {
        tokens.extend(quote!(pub));
    } else if method.is_unreachable {
        tokens.extend(quote!(#[expect(dead_code, reason = "no statement leads here")]));
    }
    tokens.extend(signature(&cx.names.methods[at], effects, used));
    tokens.append(braced(body));
    cx.printer.print_methods(tokens)
}

/// A statement that comes to nothing, such as `MOVE A TO A`, may leave a parameter unused.
pub fn signature(name: &str, effects: Effects, used: Effects) -> TokenStream {
    let (name, mut parameters) = (ident(name), quote!(&mut self));
    let unit = if used.unit { quote!(unit) } else { quote!(_) };
    let linkage = if used.linkage { quote!(linkage) } else { quote!(_) };
    parameters.extend(effects.unit.then(|| quote!(, #unit: &mut RunUnit)));
    parameters.extend(effects.linkage.then(|| quote!(, #linkage: &mut Linkage)));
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
    let [first_word, last_word] = [first, last].map(|paragraph| heading(cx.program, paragraph));
    let is_nameless = cx.program[first].name.is_none() && cx.program[first].section.is_none();
    let title = match method.title {
        Title::Section(section) => format!("`{} SECTION`", cx.program[section].name),
        Title::Division if !method.holds_first || is_nameless => "`PROCEDURE DIVISION`".to_owned(),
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
