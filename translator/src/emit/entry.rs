//! The ways into a program, and the state in which it starts.

use proc_macro2::TokenStream;
use quote::quote;

use super::code::{braced, ident, size};
use super::coder::{Coder, Context};
use super::flow::Body;
use super::initialize::Fill;
use super::main_function::main_function;
use super::method::signature;
use super::place::Borrow;
use super::print::macro_name;
use super::text::Text;
use crate::lower::effects::Effects;
use crate::lower::linkage::Passing;
use crate::lower::node::MethodId;
use crate::lower::storage::{Home, Origin};
use crate::program::*;

/// The most parameters that Clippy lets a function have.
const MOST_PARAMETERS: usize = 7;

/// The module's public functions, and the methods through which they start the program.
pub fn entry_points(cx: &Context) -> (TokenStream, TokenStream) {
    let (mut functions, mut methods) = (TokenStream::new(), TokenStream::new());
    functions.extend(cx.linker.has_main(cx.index).then(|| main_function(cx)));
    for (at, entry) in cx.program.entries.iter().enumerate() {
        let mut body = Body::new(Coder::new(cx), true);
        let (method, needs) = match (start(&mut body, entry, at), cx.lowered.procedure.entries[at])
        {
            (None, Some(method)) => (&cx.names.methods[method.0], body.needs(method)),
            (statements, _) => {
                let (name, needs) =
                    (&cx.names.entries[at].1, Effects { fallible: true, ..body.coder.used });
                let (gap, signature) = (cx.printer.gap(), signature(name, needs, needs));
                let statements = statements.unwrap_or_else(|| quote!(Ok(())));
                methods.extend(quote!(#gap #signature { #statements }));
                (name, needs)
            }
        };
        functions.extend(call(cx, at, method, needs));
    }
    (functions, methods)
}

fn call(cx: &Context, at: usize, method: &str, needs: Effects) -> TokenStream {
    let (program, entry) = (cx.program, &cx.program.entries[at]);
    let (name, program_type, method) =
        (ident(&cx.names.entries[at].0), ident(&cx.names.program), ident(method));
    let run = if needs == (Effects { unit: true, linkage: false, fallible: true }) {
        quote!(#program_type::#method)
    } else {
        let arguments = needs
            .unit
            .then(|| quote!(unit))
            .into_iter()
            .chain(needs.linkage.then(|| quote!(linkage)));
        let unit = if needs.unit { quote!(unit) } else { quote!(_) };
        let call = quote!(program.#method(#(#arguments),*));
        let call = if needs.fallible { call } else { quote!({ #call; Ok(()) }) };
        quote!(|program: &mut #program_type, #unit| #call)
    };
    let using = entry
        .parameters
        .iter()
        .map(|parameter| program[parameter.item].name.as_deref().unwrap_or_default());
    let using = using.fold(String::new(), |all, name| {
        format!("{all}{} {name}", if all.is_empty() { " USING" } else { "" })
    });
    let called = entry.name.as_ref().unwrap_or(&program.name).replace('`', "'");
    let title = match using.rsplit_once(' ').filter(|_| program.is_function) {
        Some((using, result)) => {
            format!("`FUNCTION {called}{} RETURNING {result}`", using.trim_end_matches(" USING"))
        }
        None => format!("`CALL \"{called}\"{using}`"),
    };
    let entered = |call: TokenStream| match program.is_function {
        true => quote!(unit.as_function(|unit| #call)),
        false => call,
    };
    let (gap, docs) = (cx.printer.gap(), cx.printer.docs(&[], &[title]));
    // A CALL that comes back to this program may be a fault, of the paragraph that made it.
    let docs = match cx.convention.may_be_reentered {
        true => quote!(#docs #[track_caller]),
        false => quote!(#docs),
    };
    if cx.convention.passing != Passing::Borrowed {
        let enter = entered(quote!(unit.enter_with(arguments, #run)));
        return quote! {
            #gap #docs pub fn #name(unit: &mut RunUnit, arguments: &mut [Argument]) -> Result<()> {
                #enter
            }
        };
    }
    let mut coder = Coder::new(cx);
    let (mut parameters, mut fields) = (Vec::new(), Vec::new());
    for &Parameter { item, .. } in &entry.parameters {
        let (field, variable) =
            (ident(&cx.names.fields[item.0]), coder.variable(coder.word_of(item)));
        fields.push(if field == variable { quote!(#field) } else { quote!(#field: #variable) });
        let (variable, record_type) =
            (if needs.linkage { quote!(#variable) } else { quote!(_) }, coder.whole_type(item));
        parameters.push(quote!(#variable: &mut #record_type));
    }
    let linkage = needs.linkage.then(|| quote!(let linkage = &mut Linkage { #(#fields),* };));
    let lint = (parameters.len() >= MOST_PARAMETERS)
        .then(|| quote!(#[expect(clippy::too_many_arguments)]));
    let enter = entered(quote!(unit.enter(#run)));
    quote! {
        #gap #docs #lint pub fn #name(unit: &mut RunUnit #(, #parameters)*) -> Result<()> {
            #linkage
            #enter
        }
    }
}

/// What a call does besides running paragraphs, if there is anything.
fn start(body: &mut Body, entry: &Entry, at: usize) -> Option<TokenStream> {
    let (cx, program) = (body.coder.cx, body.coder.program);
    let before = body.coder.block(|coder| {
        let is_fresh = |&record: &ItemId| {
            program[record].section == DataSection::LocalStorage
                || program.is_private_linkage(record)
        };
        // A recursive or INITIAL program has a new struct for each call.
        let is_used = !program.is_recursive && !program.is_initial;
        program
            .records
            .iter()
            .copied()
            .filter(is_fresh)
            .for_each(|record| coder.set_record(record, is_used));
        if cx.convention.passing != Passing::Borrowed {
            entry
                .parameters
                .iter()
                .enumerate()
                .for_each(|(at, parameter)| coder.take_parameter(at, parameter));
        }
        let result = entry.parameters.last().filter(|_| program.is_function);
        result.into_iter().for_each(|result| coder.set_contents(result.item, true));
    });
    let resumed = &cx.lowered.procedure.resumed;
    let copies = entry.parameters.iter().enumerate();
    let copies: Vec<_> =
        copies.filter(|(_, each)| program.any_numeric.contains(&each.item)).collect();
    let gives_back = entry.returning.is_some() || !copies.is_empty();
    if before.is_empty() && resumed.is_empty() && !gives_back {
        return None;
    }
    let mut run = |method: Option<MethodId>| match method {
        Some(method) if body.needs(method).fallible => body.call(method),
        Some(method) => {
            let call = body.call(method);
            quote!({ #call; Ok(()) })
        }
        None => quote!(Ok(())),
    };
    let first = run(cx.lowered.procedure.entries[at]);
    if resumed.is_empty() && !gives_back {
        return Some(match first.clone().into_iter().next() {
            Some(proc_macro2::TokenTree::Group(block)) => {
                let statements = block.stream();
                quote!(#before #statements)
            }
            _ => quote!(#before #first),
        });
    }
    let arms: Vec<TokenStream> = resumed
        .iter()
        .map(|&method| {
            let (place, call) = (cx.resume_variant(method), run(Some(method)));
            quote!(Resume::#place => #call,)
        })
        .collect();
    let field = ident(&cx.names.resume_field);
    let outcome = match arms.is_empty() {
        true => quote!(let outcome = #first;),
        false => quote! {
            let mut outcome = #first;
            while let Err(Stop::Jump) = outcome {
                outcome = match self.#field { #(#arms)* };
            }
        },
    };
    let result = body.coder.block(|coder| {
        for (place, parameter) in copies {
            let (unit, place) = (coder.unit(), size(place));
            let value = coder.number(&Expr::item(parameter.item));
            coder.say(quote!(#unit.set_parameter(#place, #value)));
        }
        entry.returning.into_iter().for_each(|item| coder.give_result(item));
    });
    Some(quote!(#before #outcome #result outcome))
}

/// `impl Program`, with the VALUE clauses and the files' descriptions.
pub fn initial_state(cx: &Context) -> TokenStream {
    let program = cx.program;
    let mut coder = Coder::new(cx);
    let (body, ()) = coder.apart(|coder| {
        (0..program.files.len()).for_each(|file| coder.describe_file(FileId(file)));
        let lasts = |&record: &ItemId| {
            program[record].section != DataSection::LocalStorage
                && !program.is_private_linkage(record)
        };
        program
            .records
            .iter()
            .copied()
            .filter(lasts)
            .for_each(|record| coder.set_record(record, false));
        for &(pointer, item) in &program.addresses {
            coder.move_statement(&Expr::AddressOf(item.into()), &[pointer.into()]);
        }
        for entry in &program.entry_pointers {
            let callee = cx.linker.resolve(cx.index, &Expr::text(entry.name.clone()));
            let spelling = callee.map_or(&entry.name, |callee| {
                let program = &cx.linker.programs[callee.program];
                program.entries[callee.entry].name.as_ref().unwrap_or(&program.name)
            });
            coder.routine(&support::SET_TO_ENTRY, &entry.call(spelling));
        }
    });
    let unit = if coder.used.unit { quote!(unit) } else { quote!(_) };
    let state = (!body.is_empty()).then(|| {
        let (gap, body) = (cx.printer.gap(), braced(body));
        quote!(#gap fn set_initial_state(&mut self, #unit: &mut RunUnit) #body)
    });
    let kind = match program {
        Program { is_recursive: true, .. } => Some(quote!(Recursive)),
        Program { is_initial: true, .. } => Some(quote!(Initial)),
        _ => None,
    };
    let (gap, name, program_type) = (cx.printer.gap(), &program.name, ident(&cx.names.program));
    let paragraphs = macro_name("paragraphs");
    let (kind, parent) = (kind.into_iter(), program.parent.iter());
    quote! {
        #gap impl Program for #program_type {
            const NAME: &str = #name;
            #(const KIND: ProgramKind = ProgramKind::#kind;)*
            #(const PARENT: Option<&str> = Some(#parent);)*
            const PARAGRAPHS: &str = #paragraphs();
            #state
        }
    }
}

impl Coder<'_> {
    /// Gives the storage of an area its address and first contents. `is_used` says that an
    /// earlier call may have changed it.
    fn set_record(&mut self, record: ItemId, is_used: bool) {
        if self.program[record].overlay.is_some()
            || self.cx.lowered.local_counters.contains(&record)
        {
            return;
        }
        let holder = self.cx.storage.holder(record);
        let field = ident(&self.cx.names.fields[holder.0]);
        match self.cx.storage.home(holder) {
            Home::Linkage | Home::ReturnCode | Home::View(_) | Home::Memory(Origin::Given) => {}
            Home::Local | Home::Line(_) => {}
            Home::Field if self.is_index_name(record) => self.say(quote!(self.#field = 1)),
            Home::Field => self.set_contents(record, is_used || holder != record),
            Home::LargeField => self.set_contents(record, true),
            Home::Memory(Origin::Local) => {
                let unit = self.unit();
                self.say(quote!(self.#field = #unit.memory.local()));
                self.set_contents(record, true);
            }
            Home::Memory(Origin::Owned(key)) if self.program.is_recursive => {
                let (unit, contents) =
                    (self.unit(), self.block(|coder| coder.set_contents(record, true)));
                self.out
                    .extend(quote!(if #unit.memory.attach(&mut self.#field, #key) { #contents }));
            }
            Home::Memory(origin @ (Origin::Owned(key) | Origin::Named(key))) => {
                let unit = self.unit();
                self.say(quote!(#unit.memory.attach(&mut self.#field, #key)));
                if matches!(origin, Origin::Owned(_)) {
                    self.set_contents(record, true);
                }
            }
        }
    }

    fn set_contents(&mut self, record: ItemId, needs_defaults: bool) {
        if let DataSection::File(_) = self.program[record].section {
            // GnuCOBOL starts a record area as zero bytes, which a WRITE can show.
            let area = self.whole_place(self.cx.storage.holder(record), &[], Borrow::Mutable);
            return self.say(quote!(#area.fill(LOW_VALUE)));
        }
        let place = self.whole_place(record, &[], Borrow::Mutable);
        if needs_defaults {
            self.fill_whole(&place, record, Fill::Defaults);
        }
        self.fill_whole(&place, record, Fill::Values);
    }

    fn take_parameter(&mut self, at: usize, parameter: &Parameter) {
        let (unit, at, item) = (self.unit(), size(at), parameter.item);
        if !parameter.by_value {
            let field = ident(&self.cx.names.fields[self.cx.storage.holder(item).0]);
            let method = ident(if self.program[item].is_any_length {
                "any_length_parameter"
            } else {
                "parameter"
            });
            return self.say(quote!(self.#field = #unit.#method(#at)));
        }
        self.scoped(|coder| {
            let value = coder.bind("value", quote!(#unit.value_parameter(#at)));
            coder.receive_passed(&value, &item.into());
        });
    }

    /// Stores a `Passed` value.
    pub fn receive_passed(&mut self, value: &proc_macro2::Ident, reference: &Reference) {
        let target = self.target(reference, &[]);
        let place = &target.place;
        match self.program.shape_of(reference) {
            _ if self.is_index_name(reference.item) => {
                self.say(quote!(#place = #value.number().int()))
            }
            Shape::Number | Shape::Edited => self.say(quote!(#place.set(#value.number()))),
            _ => self.set_bytes(Text::buffer(value), "value", &target),
        }
    }

    fn give_result(&mut self, item: ItemId) {
        let (unit, item) = (self.unit(), Expr::item(item));
        let result = match self.program.shape(&item) {
            Shape::Number => {
                let number = self.number(&item);
                quote!(Passed::of_number(#number))
            }
            _ => {
                let text = self.stored_text(&item).place.borrowed();
                quote!(Passed::of_text(#text))
            }
        };
        self.say(quote!(#unit.set_result(#result)));
    }
}
