//! `--bounds record`: references that may reach any byte of their record.
//!
//! Reading gives a copy, since some of its bytes may lie beyond the record.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use super::code::ItemCode;
use super::coder::Coder;
use super::layout::invocation;
use super::place::Borrow;
use crate::lower::area::fits_stack;
use crate::program::*;

impl Coder<'_> {
    pub fn strays(&self, reference: &Reference) -> bool {
        let is_base = |step| self.bases.iter().any(|(base, _)| *base == step);
        self.program.may_stray(reference) && !self.program.ancestry(reference.item).any(is_base)
    }

    /// The reference as characters, where it has a variable length or is too large to copy as it is.
    pub fn with_its_length(&self, reference: &Reference, borrow: Borrow) -> Reference {
        let one = || Expr::integer(1);
        let part = match (reference.modification.as_deref(), self.variable_length(reference.item)) {
            (None, Some(length)) => Modification { start: one(), length: Some(length) },
            (Some(Modification { start, length: None }), Some(length)) => {
                let end = Expr::binary(length, Operator::Add, one());
                let length = Expr::binary(end, Operator::Subtract, start.clone());
                Modification { start: start.clone(), length: Some(length) }
            }
            _ if borrow == Borrow::Mutable || fits_stack(&self.program[reference.item]) => {
                return reference.clone();
            }
            _ => return reference.clone().into_characters(),
        };
        Reference { modification: Some(Box::new(part)), ..reference.clone() }
    }

    pub fn stray_place(&mut self, reference: &Reference, borrow: Borrow) -> ItemCode {
        let mut steps: Vec<ItemId> = self.program.ancestry(reference.item).collect();
        steps.reverse();
        let record = self.whole_place(steps[0], &[], borrow).value();
        let mut path = ItemCode::owned(TokenStream::new());
        let mut subscripts = reference.subscripts.iter();
        for step in steps {
            if self.program[step].parent.is_some() {
                path = self.place_in(path, step, Borrow::Shared);
            }
            if let Some(subscript) =
                self.program[step].occurs.as_ref().and_then(|_| subscripts.next())
            {
                path = self.entry_place(path, step, subscript, Borrow::Shared);
            }
        }
        let part = reference.modification.as_deref().map(|Modification { start, length }| {
            let start = self.integer(start);
            match length.as_ref().map(|length| self.integer(length)) {
                Some(length) => quote!(.part(#start, #length)),
                None => quote!(.rest(#start)),
            }
        });
        let is_dot = |tree: &TokenTree| matches!(tree, TokenTree::Punct(_));
        let path: TokenStream = quote!(#path #part).into_iter().skip_while(is_dot).collect();
        match borrow {
            Borrow::Shared => ItemCode::owned(invocation("in_record", quote!(#record, #path))),
            Borrow::Mutable => {
                ItemCode::reference(invocation("in_record_mut", quote!(#record, #path)))
            }
        }
    }
}
