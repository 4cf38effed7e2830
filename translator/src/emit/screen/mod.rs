//! Each screen's module: its struct, and the layout of its entries.

mod statement;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::code::{ItemCode, ident, size, text_literal};
use super::coder::{Coder, Context};
use super::place::Borrow;
use super::print::Printed;
use super::record::Records;
use crate::lower::names::case::{Scope, screaming, snake};
use crate::lower::names::reserved::SCREEN_TYPES;
use crate::options::Dialect;
use crate::program::*;

/// The screens' modules and structs, as the program's module declares them.
pub fn declarations(cx: &Context) -> String {
    let screens = || cx.program.screens.iter().zip(&cx.names.screens);
    let modules: String = screens().map(|(_, module)| format!("pub mod {module};\n")).collect();
    let path = |(screen, module): (&Screen, &String)| {
        format!("use {module}::{};\n", cx.names.types[screen.record.0])
    };
    let mut uses: Vec<String> = screens().map(path).collect();
    let mut is_shown = false;
    cx.program.each_statement(|statement| {
        is_shown |= matches!(&statement.kind, StatementKind::Action(Action::Screen(it), _) if matches!(it.subject, ScreenSubject::Screen(..)));
    });
    uses.extend(is_shown.then(|| "use cobol_rt::screen::Screen;\n".to_owned()));
    uses.sort();
    if modules.is_empty() { modules } else { format!("{modules}\n{}", uses.concat()) }
}

pub fn screen_module(records: &Records, screen: &Screen) -> Printed {
    let (cx, printer) = (records.cx, &records.cx.printer);
    cx.features.borrow_mut().insert("screen");
    let name = ident(&cx.names.types[screen.record.0]);
    let mut coder = Coder { in_copybook: true, ..Coder::new(cx) };
    coder.bases.push((screen.record, ItemCode::reference(quote!(self))));
    coder.variables.push("layout".to_owned());
    let parts = part_names(screen);
    let layout = coder.block(|coder| coder.screen_entry(&screen.entry, &parts, true));
    let constants = (!parts.is_empty()).then(|| {
        let (gap, numbers) = (printer.gap(), (1..=parts.len()).map(size));
        quote!(#gap impl #name { #(pub const #parts: Group = Group(#numbers);)* })
    });
    let is_hp = cx.program.dialect == Dialect::Hp;
    let dialect = is_hp.then(|| {
        quote!(
            const DIALECT: Dialect = Dialect::Hp;
        )
    });
    let (types, [first, second, third]) =
        (records.record(screen.record), [(); 3].map(|()| printer.gap()));
    let is_used =
        |name: &&str| (*name != "Dialect" || is_hp) && (*name != "Group" || !parts.is_empty());
    let imported: Vec<&str> = SCREEN_TYPES.iter().copied().filter(is_used).collect();
    let mut text = Printed::from(format!(
        "use cobol_rt::prelude::*;\nuse cobol_rt::screen::{{{}}};\n",
        imported.join(", ")
    ));
    text.append(printer.print(quote! {
        #types
        #constants
        #first impl Screen for #name {
            #dialect
            #second fn lay_out(&mut self, layout: &mut Layout) { #layout }
        }
        #third impl Widget for #name {
            fn render(mut self, area: Rect, buffer: &mut Buffer) { self.draw(area, buffer); }
        }
    }));
    text
}

/// The constant for each entry that a statement shows on its own.
fn part_names(screen: &Screen) -> Vec<Ident> {
    let mut scope = Scope::reserving(&["DIALECT"]);
    screen.parts.iter().map(|name| ident(&scope.take([screaming(name)]))).collect()
}

impl Coder<'_> {
    fn screen_entry(&mut self, entry: &ScreenEntry, parts: &[Ident], is_enclosed: bool) {
        let printer = &self.cx.printer;
        self.remark(printer.comments(&entry.comments));
        self.remark(printer.origin(Some(entry.span)));
        if let Some(ScreenRepeat { count, table }) = entry.repeat {
            return self.scoped(|coder| {
                let head = match table {
                    Some(table) => {
                        let rows = coder.whole_place(table, &[], Borrow::Mutable);
                        let row = coder.variable(if coder.word_of(table) == "ROWS" {
                            "row"
                        } else {
                            coder.word_of(table)
                        });
                        coder.bases.push((table, ItemCode::reference(quote!(#row))));
                        quote!(for #row in &mut #rows)
                    }
                    None => {
                        let count = size(count);
                        quote!(for _ in 0..#count)
                    }
                };
                let body = coder.block(|coder| coder.one_occurrence(entry, parts, false));
                coder.out.extend(quote!(#head { #body }));
            });
        }
        match entry.part {
            Some(part) => {
                let (name, body) =
                    (&parts[part], self.block(|coder| coder.one_occurrence(entry, parts, true)));
                self.say(quote!(layout.group(Self::#name, |layout| { #body })));
            }
            None => self.one_occurrence(entry, parts, is_enclosed),
        }
    }

    /// `is_enclosed` says that what the entry passes down can reach no entry after it.
    fn one_occurrence(&mut self, entry: &ScreenEntry, parts: &[Ident], is_enclosed: bool) {
        let mut field = |method: TokenStream, item: ItemId, borrow| {
            let place = self.item_place(item, &[], borrow);
            let place =
                if borrow == Borrow::Shared { place.borrowed() } else { place.borrowed_mut() };
            quote!(#method(#place))
        };
        let start = match &entry.content {
            ScreenContent::Group(children) => {
                return self.screen_group(entry, children, parts, is_enclosed);
            }
            ScreenContent::Empty => quote!(empty()),
            ScreenContent::Value(text) => {
                let text = text_literal(text);
                quote!(value(#text))
            }
            &ScreenContent::From(item) => field(quote!(from), item, Borrow::Shared),
            &ScreenContent::To(item) => field(quote!(to), item, Borrow::Mutable),
            &ScreenContent::Using(item) => field(quote!(using), item, Borrow::Mutable),
        };
        let attributes = self.attributes(&entry.attributes);
        self.say(quote!(layout.#start #attributes));
    }

    fn screen_group(
        &mut self,
        group: &ScreenEntry,
        children: &[ScreenEntry],
        parts: &[Ident],
        is_enclosed: bool,
    ) {
        let (own, passed): (Vec<_>, Vec<_>) =
            group.attributes.iter().cloned().partition(|it| it.0.acts_once());
        let (own, passed) = (self.attributes(&own), self.attributes(&passed));
        let write = |coder: &mut Self| {
            for (start, attributes) in [(quote!(inherited), &passed), (quote!(empty), &own)] {
                if !attributes.is_empty() {
                    coder.say(quote!(layout.#start() #attributes));
                }
            }
            children.iter().for_each(|child| coder.screen_entry(child, parts, false));
        };
        if is_enclosed || passed.is_empty() {
            return write(self);
        }
        let body = self.block(write);
        self.say(quote!(layout.nested(|layout| { #body })));
    }

    /// A method call for each, with a line and a column together as `at`.
    fn attributes(&mut self, attributes: &[(Attribute, Option<Expr>)]) -> TokenStream {
        let position = self.absolute_position(attributes);
        let mut calls =
            position.iter().map(|position| quote!(.at(#position))).collect::<TokenStream>();
        calls.extend(self.attributes_beside(attributes, position.is_some()));
        calls
    }

    /// `line, column`, if both are given.
    fn absolute_position(
        &mut self,
        attributes: &[(Attribute, Option<Expr>)],
    ) -> Option<TokenStream> {
        let given = |wanted| attributes.iter().rfind(|it| it.0 == wanted)?.1.as_ref();
        if let Some(place) = given(Attribute::At) {
            let place = self.stored_text(place).place.borrowed();
            let (line, column) = (self.variable("line"), self.variable("column"));
            self.say(quote!(let (#line, #column) = screen::position(#place)));
            return Some(quote!(#line, #column));
        }
        let (line, column) = (given(Attribute::Line)?, given(Attribute::Column)?);
        let (line, column) = (self.integer(line), self.integer(column));
        Some(quote!(#line, #column))
    }

    fn attributes_beside(
        &mut self,
        attributes: &[(Attribute, Option<Expr>)],
        is_placed: bool,
    ) -> TokenStream {
        let is_call = |(attribute, _): &&(Attribute, _)| match attribute {
            Attribute::Line | Attribute::Column | Attribute::At => !is_placed,
            attribute => *attribute != Attribute::Plain,
        };
        let call = |(attribute, operand): &(Attribute, Option<Expr>)| {
            let operand = operand.as_ref().map(|operand| match operand {
                _ if attribute.takes_number() => self.integer(operand).tokens,
                Expr::Item(item)
                    if self.program.numeric(item).is_some()
                        && *attribute == Attribute::DefaultValue =>
                {
                    let item = self.place(item, Borrow::Shared).0.borrowed();
                    quote!(&screen::converted(#item))
                }
                _ => self.text(operand).place.borrowed(),
            });
            let method = ident(&snake(&words(&format!("{attribute:?}"))));
            quote!(.#method(#operand))
        };
        attributes.iter().filter(is_call).map(call).collect()
    }
}

/// `EraseEol` as `Erase-Eol`.
fn words(name: &str) -> String {
    let pieces = name.char_indices().flat_map(|(at, each)| {
        (at > 0 && each.is_uppercase()).then_some('-').into_iter().chain([each])
    });
    pieces.collect()
}
