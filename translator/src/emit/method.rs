//! The methods that paragraphs become.
//!
//! Only writing a method tells what it needs and whether it can fail, so callees are written before
//! their callers. Methods that call one another form a *cycle*, and are written together. Several
//! threads may share the cycles of one program.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use proc_macro2::TokenStream;
use quote::{TokenStreamExt, quote};

use super::code::{braced, called, ident};
use super::coder::{Coder, Context, Effects};
use super::flow::Body;
use super::print::{Marker, Printed};
use super::procedure_names::{full_word, variants};
use super::report;
use crate::lower::graph;
use crate::lower::method::{Method, Title, call_graph};
use crate::lower::node::MethodId;
use crate::program::*;

pub struct Methods {
    calls: Vec<Vec<usize>>,
    /// Callees come first.
    cycles: Vec<Vec<usize>>,
    /// For each method: its cycle, and its place in that.
    places: Vec<(usize, usize)>,
    /// For each cycle, each of its methods.
    written: Vec<OnceLock<Vec<(Effects, Printed)>>>,
    /// The first cycle that no thread has taken.
    next: AtomicUsize,
}

impl Methods {
    pub fn new(methods: &[Method]) -> Self {
        let calls = call_graph(methods);
        let mut cycles = graph::components(&calls);
        cycles.reverse();
        let mut places = vec![(0, 0); methods.len()];
        for (number, cycle) in cycles.iter().enumerate() {
            cycle.iter().enumerate().for_each(|(place, &method)| places[method] = (number, place));
        }
        let written = cycles.iter().map(|_| OnceLock::new()).collect();
        Self { calls, cycles, places, written, next: AtomicUsize::new(0) }
    }

    pub fn cycles(&self) -> usize {
        self.cycles.len()
    }

    /// Call it once for each cycle.
    pub fn write_next(&self, cx: &Context) {
        self.write(cx, self.next.fetch_add(1, Ordering::Relaxed));
    }

    /// Writes a cycle, unless that is done or another thread is doing it.
    fn write(&self, cx: &Context, cycle: usize) -> &[(Effects, Printed)] {
        self.written[cycle].get_or_init(|| self.write_cycle(cx, cycle))
    }

    pub fn effects(&self, cx: &Context, method: MethodId) -> Effects {
        let (cycle, place) = self.places[method.0];
        self.write(cx, cycle)[place].0
    }

    /// The program's own methods, or those of a report, in source order.
    pub fn of(&self, cx: &Context, report: Option<ReportId>) -> Vec<&Printed> {
        let methods = &cx.lowered.procedure.methods;
        let is_here = |&at: &usize| cx.program.report_of(methods[at].first) == report;
        let mut order: Vec<usize> = (0..methods.len()).filter(is_here).collect();
        order.sort_by_key(|&at| {
            (methods[at].first, std::cmp::Reverse((methods[at].last, methods[at].title)))
        });
        let places = order.into_iter().map(|at| self.places[at]);
        places.map(|(cycle, place)| &self.write(cx, cycle)[place].1).collect()
    }

    fn write_cycle(&self, cx: &Context, number: usize) -> Vec<(Effects, Printed)> {
        let (methods, cycle) = (&cx.lowered.procedure.methods, &self.cycles[number]);
        let is_recursive = cycle.len() > 1 || self.calls[cycle[0]].contains(&cycle[0]);
        let start =
            |&at: &usize| Effects { fallible: methods[at].never_returns, ..Effects::default() };
        let mut effects: Vec<Effects> = cycle.iter().map(start).collect();
        let mut bodies = Vec::new();
        // A body is written again if it took its own effects, or those of a method that it is
        // recursive with, to be less than they are.
        let mut is_stale = true;
        while std::mem::take(&mut is_stale) {
            bodies.clear();
            for (place, &at) in cycle.iter().enumerate() {
                let callees = |callee: MethodId| match self.places[callee.0] {
                    (cycle, place) if cycle == number => effects[place],
                    _ => self.effects(cx, callee),
                };
                let (assumed, report) = (effects[place], cx.program.report_of(methods[at].first));
                let mut body =
                    Body::new(Coder { effects: assumed, report, ..Coder::new(cx) }, &callees);
                bodies.push(body.method(&methods[at].body));
                let found = body.coder.effects;
                is_stale |= is_recursive && found != assumed
                    || body.returns_early && found.fallible != assumed.fallible;
                effects[place] = found;
            }
        }
        let written = cycle.iter().zip(effects).zip(bodies);
        written.map(|((&at, effects), body)| (effects, print(cx, at, effects, body))).collect()
    }
}

fn print(cx: &Context, at: usize, effects: Effects, body: TokenStream) -> Printed {
    let method = &cx.lowered.procedure.methods[at];
    let (origin, docs) =
        (cx.printer.origin(Some(cx.program[method.first].span)), method_docs(cx, method));
    let mut tokens = quote!(#origin #docs);
    if report::method(cx, method).is_some_and(|it| it.is_public) {
        tokens.extend(quote!(pub));
    } else if method.is_unreachable {
        tokens.extend(quote!(#[expect(dead_code, reason = "no statement leads here")]));
    }
    tokens.extend(signature(&cx.names.methods[at], effects));
    tokens.append(braced(body));
    cx.printer.print_methods(tokens)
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
