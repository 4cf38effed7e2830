//! What is known while one module, and one function of it, is written.

use std::cell::RefCell;
use std::collections::BTreeSet;

use proc_macro2::{Ident, Punct, Spacing, TokenStream};
use quote::{ToTokens, TokenStreamExt, quote};

use super::code::{Code, ItemCode, columns, followed_by, ident};
use super::print::{MARGIN, Marker, Printer};
use crate::lower::Lowered;
use crate::lower::effects::Effects;
use crate::lower::linkage::{Convention, Linker};
use crate::lower::names::Names;
use crate::lower::names::case::{Scope, snake};
use crate::lower::names::reserved::RESERVED_LOCALS;
use crate::lower::storage::Storage;
use crate::program::*;

pub struct Context<'a> {
    pub program: &'a Program,
    pub lowered: &'a Lowered,
    pub storage: &'a Storage,
    pub convention: &'a Convention,
    pub names: &'a Names,
    pub linker: &'a Linker<'a>,
    pub all_names: &'a [Names],
    /// The program's place among the linker's.
    pub index: usize,
    pub printer: Printer,
    /// The features of `cobol-rt` that the code needs.
    pub features: RefCell<BTreeSet<&'static str>>,
    /// The paths that it imports from `super`.
    pub imports: RefCell<BTreeSet<String>>,
}

/// The counter of a `for` loop.
pub struct Local {
    pub item: ItemId,
    pub name: Ident,
    pub is_used: bool,
}

pub struct Coder<'a> {
    pub cx: &'a Context<'a>,
    pub program: &'a Program,
    /// What the code so far has made use of.
    pub used: Effects,
    /// The statements of the block being written.
    pub out: TokenStream,
    pub depth: usize,
    /// Items that are reached from somewhere other than the program: `self` in a record's
    /// method, or a closure's parameter. Each stands for one occurrence.
    pub bases: Vec<(ItemId, ItemCode)>,
    pub counters: Vec<Local>,
    /// Operands of the current statement that are already in variables.
    pub held: Vec<(Expr, Ident)>,
    /// The variables in use.
    pub variables: Vec<String>,
    /// The code goes into a copybook's module, where the program's names are not known.
    pub in_copybook: bool,
    /// The code is a method of the record or of `Linkage`, and sees no other item.
    pub in_accessor: bool,
    /// The report whose method this is.
    pub report: Option<ReportId>,
}

impl<'a> Coder<'a> {
    pub fn new(cx: &'a Context<'a>) -> Self {
        Self {
            cx,
            program: cx.program,
            used: Effects::default(),
            out: TokenStream::new(),
            depth: 2,
            bases: Vec::new(),
            counters: Vec::new(),
            held: Vec::new(),
            variables: Vec::new(),
            in_copybook: false,
            in_accessor: false,
            report: None,
        }
    }

    /// Adds `expression;`
    pub fn say(&mut self, expression: impl ToTokens) {
        self.out.extend(expression.into_token_stream());
        self.out.append(Punct::new(';', Spacing::Alone));
    }

    pub fn remark(&mut self, marker: Marker) {
        marker.to_tokens(&mut self.out);
    }

    /// The statements that `write` adds, as the inside of a block.
    pub fn block(&mut self, write: impl FnOnce(&mut Self)) -> TokenStream {
        self.depth += 1;
        let (statements, ()) = self.apart(write);
        self.depth -= 1;
        statements
    }

    /// What `write` gives, and the statements that have to come before it.
    pub fn apart<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> (TokenStream, T) {
        let outer = std::mem::take(&mut self.out);
        let result = self.scoped(write);
        (std::mem::replace(&mut self.out, outer), result)
    }

    /// Forgets the variables that `write` declares.
    pub fn scoped<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let (held, variables) = (self.held.len(), self.variables.len());
        let result = write(self);
        self.held.truncate(held);
        self.variables.truncate(variables);
        result
    }

    pub fn unit(&mut self) -> TokenStream {
        self.used.unit = true;
        quote!(unit)
    }

    /// `code?`
    pub fn tried(&mut self, code: impl ToTokens) -> Code {
        self.used.fallible = true;
        Code::atom(followed_by(code.into_token_stream(), '?'))
    }

    /// A new variable, named after `word`.
    pub fn variable(&mut self, word: &str) -> Ident {
        let mut scope = Scope::reserving(RESERVED_LOCALS);
        self.variables
            .iter()
            .chain(&self.cx.names.classes)
            .chain(self.report.iter().flat_map(|id| &self.cx.names.reports[id.0].variables))
            .for_each(|name| scope.reserve(name.clone()));
        // A variable that starts with an underscore is meant to be unused.
        let stem = snake(word).replacen('_', "n", usize::from(word.starts_with(char::is_numeric)));
        let name = scope.take([stem.clone(), format!("{stem}_value")]);
        self.variables.push(name.trim_start_matches("r#").to_owned());
        ident(&name)
    }

    /// Works `code` out now, into a variable.
    pub fn bind(&mut self, word: &str, code: impl ToTokens) -> Ident {
        let name = self.variable(word);
        self.say(quote!(let #name = #code));
        name
    }

    /// Whether a statement of these parts and a method call would be broken over lines.
    pub fn is_too_long(&self, receiver: &TokenStream, argument: &TokenStream) -> bool {
        const CALL: usize = ".set_rounded();".len();
        let argument = columns(argument);
        argument > 30 && 4 * self.depth + columns(receiver) + CALL + argument > MARGIN
    }

    /// The word after which a variable for this operand is named.
    pub fn word_for(&self, expr: &Expr) -> &'a str {
        match expr {
            Expr::Item(reference) => self.word_of(reference.item),
            _ => UNNAMED,
        }
    }

    pub fn word_of(&self, item: ItemId) -> &'a str {
        self.program[item].name.as_deref().unwrap_or("entry")
    }
}

/// The word for a value that is no item.
pub const UNNAMED: &str = "value";
