//! `main`, and what it passes to a main program that has a USING phrase.

use proc_macro2::TokenStream;
use quote::quote;

use super::code::ItemCode;
use super::coder::{Coder, Context};
use super::place::Borrow;
use super::text::Text;
use crate::lower::area::fits_stack;
use crate::lower::linkage::{Passing, parm_length};
use crate::options::Dialect;
use crate::program::*;

pub fn main_function(cx: &Context) -> TokenStream {
    let is_borrowed = cx.convention.passing == Passing::Borrowed;
    let mut call = match &cx.program.entries[0].parameters[..] {
        [] if is_borrowed => quote!(call),
        parameters => {
            let mut coder = Coder::new(cx);
            let (before, arguments) = coder.apart(|coder| coder.arguments_of_main(parameters));
            let call = match is_borrowed {
                true => quote!(call(unit #(, #arguments)*)),
                false => quote!(call(unit, &mut [#(#arguments),*])),
            };
            if before.is_empty() { quote!(|unit| #call) } else { quote!(|unit| { #before #call }) }
        }
    };
    if cx.program.dialect == Dialect::Hp {
        call = quote!(|unit| unit.as_openvms_image(#call));
    }
    let unit = match cx.linker.has_dynamic_calls {
        true => quote!(super::run_unit()),
        false => quote!(RunUnit::new()),
    };
    let gap = cx.printer.gap();
    let docs = cx.printer.docs(&[], &["Runs it as the main program.".to_owned()]);
    quote!(#gap #docs pub fn main() -> ExitCode { #unit.main(#call) })
}

impl Coder<'_> {
    /// One parameter gets the whole command line. Several get an argument each.
    fn arguments_of_main(&mut self, parameters: &[Parameter]) -> Vec<TokenStream> {
        let argument = |parameter: &Parameter| {
            let word = format!("{}-text", self.word_of(parameter.item));
            let text = match parameters.len() {
                1 => self.bind("command_line", quote!(unit.command_line())),
                _ => self.bind(&word, quote!(unit.next_argument().unwrap_or_default())),
            };
            if parameter.by_value || self.program[parameter.item].is_any_length {
                return quote!(Argument::content(&#text));
            }
            let record = self.record_holding(&text, parameter.item);
            match self.cx.convention.passing {
                Passing::Borrowed => quote!(&mut #record),
                Passing::ByAddress | Passing::AddressKept => {
                    quote!(Argument::reference(&mut #record))
                }
            }
        };
        parameters.iter().map(argument).collect()
    }

    fn record_holding(&mut self, text: &proc_macro2::Ident, item: ItemId) -> TokenStream {
        let record = self.variable(self.word_of(item));
        let described = &self.program[item];
        let record_type = match fits_stack(described) && described.occurs.is_none() {
            true => self.type_path(item),
            false => {
                let whole = self.whole_type(item);
                quote!(Large::<#whole>)
            }
        };
        self.say(quote!(let mut #record = #record_type::default()));
        if let Some(length) = parm_length(self.program, item) {
            let mut path: Vec<ItemId> = self.program.ancestry(length).collect();
            let start = match path.pop().filter(|&description| description != item) {
                Some(description) => {
                    let description = self.type_of(description);
                    quote!(#record.view_mut::<#description>())
                }
                None => quote!(#record),
            };
            let step = |place, &field| self.child_place(place, field, Borrow::Mutable);
            let length = path.iter().rev().fold(ItemCode::owned(start), step);
            self.say(quote!(#length.set(#text.length())));
            // The text follows the halfword, however the program divides it.
            self.say(quote!(#record.rest_mut(3).set(&#text)));
        } else if described.kind == Kind::Group || described.occurs.is_some() {
            self.say(quote!(#record.set(&#text)));
        } else if matches!(described.kind, Kind::Pointer | Kind::Index) {
            self.say(quote!(#record.text_mut().set(&#text)));
        } else {
            let target = self.target_at(ItemCode::owned(quote!(#record)), item);
            self.receive_text(Text::buffer(text), &target);
        }
        quote!(#record)
    }
}
