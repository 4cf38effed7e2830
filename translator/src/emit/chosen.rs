//! Functions whose result has the PICTURE of an argument: MAX, MIN, MEDIAN and ABS.

use proc_macro2::TokenStream;
use quote::quote;

use super::code::{ItemCode, ident};
use super::coder::Coder;
use super::place::calls_on_unit;
use super::text::Text;
use crate::lower::arithmetic::{Width, plan};
use crate::program::*;

impl Coder<'_> {
    pub fn gives_an_argument(&self, call: &FunctionCall) -> bool {
        let is_spelt_out = call.arguments.iter().all(|each| each.tables_run_over().count() == 0);
        let chooses = match call.signature().rust_name {
            "max" | "min" if !is_spelt_out => self.common_description(call).is_some(),
            _ if !is_spelt_out => false,
            "abs" => return self.is_field(&call.arguments[0]),
            "max" | "min" => true,
            "median" => call.arguments.len() % 2 == 1,
            _ => false,
        };
        // Each argument is written twice, which FUNCTION RANDOM would not bear.
        chooses && !call.arguments.iter().any(calls_on_unit)
    }

    fn common_description(&self, call: &FunctionCall) -> Option<Numeric> {
        let description = |argument: &Expr| self.program.numeric(&argument.as_item()?.into());
        let first = description(&call.arguments[0])?;
        call.arguments.iter().all(|argument| description(argument) == Some(first)).then_some(first)
    }

    /// The result as a field like its arguments, if those are all alike.
    pub fn result_as_field(&mut self, call: &FunctionCall, result: &Expr) -> Option<ItemCode> {
        self.common_description(call)?;
        let field_type = self.type_path(call.arguments[0].as_item()?);
        let value = self.number(result);
        Some(ItemCode::owned(quote!(#field_type::new(#value))))
    }

    /// The characters of the argument that the function chooses, as `write` gives them.
    pub fn chosen_argument(
        &mut self,
        call: &FunctionCall,
        write: impl Fn(&mut Self, &Expr) -> TokenStream,
    ) -> Text {
        let position = ident(&format!("ord_{}", call.signature().rust_name));
        let value = |argument| self.planned(&plan(self.program, argument).widened(Width::Big));
        let values: Vec<_> = call.arguments.iter().map(value).collect();
        let texts = call.arguments.iter().map(|argument| write(self, argument));
        Text::buffer(
            quote!(function::argument_at(function::#position(&[#(#values),*]), &[#(&#texts),*])),
        )
    }
}
