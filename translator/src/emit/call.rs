//! CALL and CANCEL, and the statements that give records their addresses.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::code::{Code, ItemCode, ident, size};
use super::coder::Coder;
use super::initialize::Fill;
use super::place::{Borrow, Conflict};
use crate::lower::area::fits_stack;
use crate::lower::linkage::{Callee, Passing};
use crate::lower::storage::Home;
use crate::program::*;

impl Coder<'_> {
    /// With `watched`, gives whether the program was missing.
    pub fn call(&mut self, call: &Call, watched: bool) -> Option<Code> {
        if let Some(routine) = self.cx.linker.routine(self.cx.index, call) {
            self.routine(routine, call);
            return None;
        }
        let unit = self.unit();
        for reference in call.references() {
            // A whole group is lent at its greatest length, so its DEPENDING ON item is not read.
            let unread = self.variable_length(reference.item).filter(|length| {
                reference.modification.is_none() && !reference.subscripts.contains(length)
            });
            self.hold_address_parts(reference, |coder, part| {
                unread.as_ref() != Some(part) && coder.is_lent(call, part)
            });
        }
        let invocation = match self.cx.linker.resolve(self.cx.index, &call.program) {
            Some(callee) => self.static_call(call, callee),
            None => {
                let name = self.text(&call.program);
                let conflict = if self.is_lent(call, &call.program) {
                    Conflict::Reading
                } else {
                    Conflict::None
                };
                let name = self.lendable(name, conflict, "name").place.borrowed();
                let arguments = self.arguments(call);
                if watched {
                    quote!(#unit.try_call(#name, #arguments))
                } else {
                    quote!(#unit.call(#name, #arguments))
                }
            }
        };
        if call.sets_return_code() {
            let outcome = self.tried(invocation);
            if watched {
                return Some(outcome.not());
            }
            self.say(outcome);
            return None;
        }
        // RETURNING takes the result in place of RETURN-CODE.
        let saved = self.bind("return_code", quote!(#unit.return_code));
        let outcome = self.tried(invocation);
        let found = if watched {
            Some(self.bind("found", outcome))
        } else {
            self.say(outcome);
            None
        };
        let Some(returning) = &call.returning else {
            self.say(quote!(#unit.return_code = #saved));
            return found.map(|found| Code::atom(quote!(#found)).not());
        };
        let receive = |coder: &mut Self| {
            let result = coder.bind("result", quote!(#unit.take_result(#saved)));
            coder.receive_passed(&result, returning);
        };
        let Some(found) = found else {
            receive(self);
            return None;
        };
        let body = self.block(receive);
        self.out.extend(quote!(if #found { #body }));
        Some(Code::atom(quote!(#found)).not())
    }

    /// Whether an operand reads what the call borrows: the run unit, or another argument.
    fn is_lent(&self, call: &Call, operand: &Expr) -> bool {
        self.needs_unit(operand)
            || call.references().any(|lent| self.conflict(lent, operand) != Conflict::None)
    }

    fn static_call(&mut self, call: &Call, callee: Callee) -> TokenStream {
        let names = &self.cx.all_names[callee.program];
        let (module, function) =
            (self.module_path(callee.program), ident(&names.entries[callee.entry].0));
        if self.cx.linker.conventions[callee.program].passing != Passing::Borrowed {
            let arguments = self.arguments(call);
            return quote!(#module #function(unit, #arguments));
        }
        let called = &self.cx.linker.programs[callee.program];
        let parameters = &called.entries[callee.entry].parameters;
        let pairs = || call.arguments.iter().zip(parameters.iter().map(|parameter| parameter.item));
        if call.arguments.len() != parameters.len()
            || !pairs().all(|(argument, item)| self.fits(argument, called[item].extent()))
        {
            let arguments = self.arguments(call);
            return quote!(unit.call_with(#module #function, #arguments));
        }
        let arguments = pairs().map(|(argument, parameter)| {
            let (place, item) = match argument {
                Argument::Reference(reference) => (
                    self.item_place(reference.item, &reference.subscripts, Borrow::Mutable),
                    Some(reference.item),
                ),
                Argument::Content(value) => self.content(value),
                Argument::Value(_) | Argument::Omitted => unreachable!("`fits` refuses these"),
            };
            let is_same =
                item.is_some_and(|item| self.is_same_type(item, callee.program, parameter));
            if is_same { place.borrowed_mut() } else { quote!(#place.view_mut()) }
        });
        quote!(#module #function(unit #(, #arguments)*))
    }

    /// `name::`, or nothing for this program itself.
    fn module_path(&self, program: usize) -> Option<TokenStream> {
        (program != self.cx.index).then(|| {
            let name = &self.cx.all_names[program].module;
            self.cx.imports.borrow_mut().insert(name.clone());
            let module = ident(name);
            quote!(#module::)
        })
    }

    /// Whether the argument can be lent as a parameter of `length` bytes.
    fn fits(&self, argument: &Argument, length: usize) -> bool {
        let is_whole = |reference: &Reference| {
            reference.modification.is_none() && self.program[reference.item].size >= length
        };
        match argument {
            Argument::Reference(reference) => {
                is_whole(reference) && !self.needs_unit(&Expr::item(reference.item))
            }
            Argument::Content(Expr::Item(reference)) => {
                is_whole(reference)
                    && fits_stack(&self.program[reference.item])
                    && !self.is_index_name(reference.item)
            }
            Argument::Content(Expr::Text(literal)) => literal.bytes.len() >= length,
            _ => false,
        }
    }

    /// A copy that the callee may change.
    fn content(&mut self, value: &Expr) -> (ItemCode, Option<ItemId>) {
        let (copy, item) = match value {
            Expr::Item(reference) => (
                self.item_place(reference.item, &reference.subscripts, Borrow::Shared)
                    .value()
                    .tokens,
                Some(reference.item),
            ),
            _ => {
                let length = size(super::text::literal_bytes(value).map_or(0, |bytes| bytes.len()));
                let text = self.text(value).place;
                (quote!(Text::<#length>::new(#text)), None)
            }
        };
        let name = self.variable(self.word_for(value));
        self.say(quote!(let mut #name = #copy));
        (ItemCode::owned(quote!(#name)), item)
    }

    fn is_same_type(&self, item: ItemId, callee: usize, parameter: ItemId) -> bool {
        let (ours, theirs) = (&self.program[item], &self.cx.linker.programs[callee][parameter]);
        let (names, their_names) = (self.cx.names, &self.cx.all_names[callee]);
        let module = |names: &crate::lower::names::Names, record| {
            names.shared.get(&record).map(|shared| shared.module.clone())
        };
        theirs.occurs.is_none()
            && match ours.kind {
                Kind::Group => {
                    let copybook = module(names, self.program.record_of(item));
                    copybook.is_some()
                        && copybook == module(their_names, parameter)
                        && names.types[item.0] == their_names.types[parameter.0]
                }
                Kind::Edited { .. } | Kind::EditedText { .. } => false,
                _ => ours.kind == theirs.kind && ours.size == theirs.size,
            }
    }

    /// The arguments in the form that any program takes.
    fn arguments(&mut self, call: &Call) -> TokenStream {
        let arguments: Vec<TokenStream> = call
            .arguments
            .iter()
            .map(|argument| match argument {
                Argument::Omitted => quote!(Argument::omitted()),
                Argument::Reference(reference) => self.reference_argument(reference),
                Argument::Content(value) | Argument::Value(value) => {
                    let code = self.copied_argument(value, matches!(argument, Argument::Value(_)));
                    if self.is_lent(call, value) {
                        self.bind(self.word_for(value), code).into_token_stream()
                    } else {
                        code
                    }
                }
            })
            .collect();
        let described = arguments.into_iter().zip(&call.arguments).enumerate();
        let arguments = described.map(|(place, (code, argument))| {
            let item = match argument {
                Argument::Reference(item) | Argument::Content(Expr::Item(item)) => Some(item),
                Argument::Content(_) | Argument::Value(_) | Argument::Omitted => None,
            };
            let number = item.filter(|item| {
                self.program.numeric(item).is_some()
                    && self.cx.linker.may_take_any_number(self.cx.index, call, place)
            });
            let number = number.map(|item| self.type_of(item.item)).into_iter();
            quote!(#code #(.described_as::<#number>())*)
        });
        quote!(&mut [#(#arguments),*])
    }

    fn reference_argument(&mut self, reference: &Reference) -> TokenStream {
        match self.cx.storage.home(self.cx.storage.holder(self.program.record_of(reference.item))) {
            Home::Memory(_) => {
                let length = match (self.program.fixed_length(reference), &reference.modification) {
                    (Some(length), _) => length,
                    (None, Some(_)) => Expr::Length(Box::new(Expr::Item(reference.clone()))),
                    (None, None) => {
                        Expr::length_of(reference.item, self.program[reference.item].size)
                    }
                };
                let (address, length) = (self.address(reference), self.integer(&length));
                quote!(Argument::address(#address, #length))
            }
            Home::ReturnCode => self.copied_argument(&Expr::Item(reference.clone()), false),
            _ if self.is_index_name(reference.item) => {
                self.copied_argument(&Expr::Item(reference.clone()), false)
            }
            _ => {
                let place = match reference.modification {
                    Some(_) => self.target(reference, &[]).place,
                    None => self.item_place(reference.item, &reference.subscripts, Borrow::Mutable),
                };
                let place = place.borrowed_mut();
                quote!(Argument::reference(#place))
            }
        }
    }

    fn copied_argument(&mut self, value: &Expr, by_value: bool) -> TokenStream {
        let is_stored =
            matches!(value, Expr::Item(reference) if !self.is_index_name(reference.item));
        if self.program.shape(value) == Shape::Number && (by_value || !is_stored)
            || *value == Expr::Zero
        {
            let number = self.number(value);
            return if by_value {
                quote!(Argument::value(#number))
            } else {
                quote!(Argument::number(#number))
            };
        }
        let text = self.stored_text(value).place.borrowed();
        quote!(Argument::content(#text))
    }

    pub fn cancel(&mut self, name: &Expr) {
        let unit = self.unit();
        let call = match self.cx.linker.resolve(self.cx.index, name) {
            Some(Callee { program, .. }) => {
                let (module, name) =
                    (self.module_path(program), ident(&self.cx.all_names[program].program));
                quote!(#unit.cancel::<#module #name>())
            }
            None => {
                let name = self.text_beside_unit(name).place.borrowed();
                quote!(#unit.cancel_named(#name))
            }
        };
        let call = self.tried(call);
        self.say(call);
    }

    fn address_field(&self, record: ItemId) -> TokenStream {
        let field = ident(&self.cx.names.fields[self.cx.storage.holder(record).0]);
        quote!(self.#field)
    }

    pub fn set_address(&mut self, record: ItemId, to: &Expr) {
        let (field, unit, mut pointer) =
            (self.address_field(record), self.unit(), self.pointer(to).tokens);
        if self.needs_unit(to) && !matches!(to, Expr::AddressOf(_)) {
            pointer = self.bind("address", pointer).into_token_stream();
        }
        self.say(quote!(#field = #unit.memory.based(#pointer)));
    }

    pub fn allocate(
        &mut self,
        what: &Allocation,
        initialized: bool,
        returning: Option<&Reference>,
    ) {
        let unit = self.unit();
        let address = match what {
            Allocation::Record(record) => {
                let field = self.address_field(*record);
                self.say(quote!(#field = #unit.memory.allocate()));
                if initialized {
                    let place = self.whole_place(*record, &[], Borrow::Mutable);
                    self.fill_whole(&place, *record, Fill::Defaults);
                    self.fill_whole(&place, *record, Fill::Values);
                }
                quote!(#field.address())
            }
            Allocation::Characters(count) => {
                let count = self.integer(count);
                quote!(#unit.memory.allocate_characters(#count))
            }
        };
        if let Some(returning) = returning {
            let place = self.target(returning, &[]).place.value();
            self.say(quote!(#place = #address));
        }
    }

    pub fn free(&mut self, address: &Expr) {
        let (unit, pointer) = (self.unit(), self.pointer(address));
        let call = self.tried(quote!(#unit.memory.free(#pointer)));
        self.say(call);
        match address {
            Expr::AddressOf(record) => self.set_address(record.item, &Expr::Null),
            Expr::Item(pointer) => self.move_statement(&Expr::Null, std::slice::from_ref(pointer)),
            _ => {}
        }
    }
}
