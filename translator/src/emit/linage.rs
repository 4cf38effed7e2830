//! LINAGE. Sizes that are data items are read again for each page.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::code::ident;
use super::coder::{Coder, Context};
use super::place::Borrow;
use crate::lower::effects::Effects;
use crate::program::*;

/// The methods that spare each WRITE from spelling out the sizes.
pub fn linage_methods(cx: &Context) -> TokenStream {
    let method = |file: FileId| {
        let (name, value) = (ident(&cx.names.linages[&file]), method_body(cx, file)?);
        let title = format!("The `LINAGE` of `{}`, as it now stands.", cx.program[file].name);
        let (gap, docs) = (cx.printer.gap(), cx.printer.docs(&[], &[title]));
        Some(quote!(#gap #docs pub fn #name(&self) -> Linage { #value }))
    };
    let files = (0..cx.program.files.len()).map(FileId);
    files.filter(|&file| cx.program[file].linage.is_some()).filter_map(method).collect()
}

/// There is a method if some sizes are data items, and all of those are the program's own fields.
fn method_body(cx: &Context, file: FileId) -> Option<TokenStream> {
    let linage = cx.program[file].linage.as_ref().filter(|linage| varies(linage))?;
    let mut items = linage.operands().filter_map(Expr::as_plain_item);
    let mut coder = Coder::new(cx);
    let value = (!items.any(|item| cx.lowered.local_counters.contains(&item)))
        .then(|| coder.linage(linage));
    value.filter(|_| coder.used == Effects::default())
}

fn varies(linage: &Linage) -> bool {
    linage.operands().any(|operand| operand.as_integer().is_none())
}

impl Coder<'_> {
    pub fn set_linage(&mut self, id: FileId, is_open: bool) {
        let linage = self.program[id].linage.as_ref();
        let Some(linage) = linage.filter(|linage| is_open || varies(linage)) else { return };
        let file = self.file(id, Borrow::Mutable);
        let mut items = linage.operands().filter_map(Expr::as_plain_item);
        let mut value =
            if !items.any(|it| self.is_counter(it)) && method_body(self.cx, id).is_some() {
                let method = ident(&self.cx.names.linages[&id]);
                quote!(self.#method())
            } else {
                self.linage(linage)
            };
        if self.is_too_long(&file, &value) {
            value = self.bind("linage", value).into_token_stream();
        }
        self.say(quote!(#file.set_linage(#value)));
    }

    fn linage(&mut self, linage: &Linage) -> TokenStream {
        let lines = self.integer(&linage.lines);
        let [footing, top, bottom] = [&linage.footing, &linage.top, &linage.bottom]
            .map(|part| part.as_ref().map(|part| self.integer(part)).into_iter());
        quote!(Linage::new(#lines) #(.footing(#footing))* #(.top(#top))* #(.bottom(#bottom))*)
    }
}
