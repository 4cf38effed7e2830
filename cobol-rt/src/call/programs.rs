//! The programs of a run unit: their data between calls, and their arguments.

use std::any::{Any, TypeId};
use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

use bytemuck::Pod;

use super::any_numeric::Description;
use super::argument::Kind;
use super::by_name::from_here;
use super::{AnyLength, Argument, Based, Outline, Passed, Pointer, stack};
use crate::{Alphanumeric, Big, Fault, Result, RunUnit, SignedComp5, Stop};

/// A translated program's data.
pub trait Program: Default + 'static {
    /// Its `PROGRAM-ID`.
    const NAME: &str;
    /// How long its data lasts.
    const KIND: ProgramKind = ProgramKind::Ordinary;
    /// The program that directly contains it.
    const PARENT: Option<&str> = None;
    /// `paragraphs!()`, by which a fault names its paragraph and its item.
    const PARAGRAPHS: &str = "";

    /// Applies the VALUE clauses and describes the files.
    fn set_initial_state(&mut self, _unit: &mut RunUnit) {}
}

/// How long a program's data lasts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ProgramKind {
    /// From its first CALL until a CANCEL.
    Ordinary,
    /// `IS INITIAL`: for one call.
    Initial,
    /// `IS RECURSIVE`: for one call, of which several may be active.
    Recursive,
}

/// Dropping it closes the programs' files.
#[derive(Default)]
pub(crate) struct Programs {
    slots: Vec<Slot>,
    by_type: HashMap<TypeId, usize, BuildHasherDefault<QuickHasher>>,
    /// The slots of the active calls, innermost last.
    active: Vec<usize>,
    /// The arguments of the active calls that take them by address, innermost last.
    arguments: Vec<Vec<Parameter>>,
    result: Option<Passed>,
}

struct Slot {
    name: &'static str,
    paragraphs: &'static str,
    parent: Option<&'static str>,
    /// `None` while it runs, and when its next call is to find it in its initial state.
    data: Option<Box<dyn Any>>,
    active_calls: usize,
    /// For a recursive program, what was on the heap when its outermost call began.
    heap_before: usize,
    /// Each outermost program has a RETURN-CODE of its own, which the programs in it share. Its
    /// caller's takes on the value when it returns.
    return_code: SignedComp5<9>,
}

pub(crate) struct Parameter {
    pub address: Pointer,
    pub length: usize,
    pub description: Option<&'static Description>,
    number: Option<Big>,
}

impl RunUnit {
    /// Runs one call of the program `P` on its data.
    #[inline]
    #[track_caller]
    pub fn enter<P: Program>(
        &mut self,
        run: impl FnOnce(&mut P, &mut Self) -> Result<()>,
    ) -> Result<()> {
        let outline = const { &Outline { name: P::NAME, paragraphs: P::PARAGRAPHS } };
        let slot = self.programs.slot(TypeId::of::<P>(), outline, P::PARENT);
        if P::KIND == ProgramKind::Recursive && !self.programs.slots[slot].has_room(size_of::<P>())
        {
            return Err(too_deep(P::NAME));
        }
        let (data, locals) = self.begin_call(slot, P::KIND)?;
        let mut data = match data.map(<Box<dyn Any>>::downcast) {
            Some(Ok(data)) => data,
            _ => self.initial_data::<P>(),
        };
        let outcome = run(&mut data, self);
        self.end_call(slot, P::KIND, data, locals);
        match outcome {
            Ok(()) | Err(Stop::GoBack) => Ok(()),
            Err(stop) => Err(placed(stop, outline)),
        }
    }

    /// Runs a user-defined function, which leaves its caller's RETURN-CODE alone.
    #[inline]
    #[track_caller]
    pub fn as_function(&mut self, call: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let return_code = self.return_code;
        from_here(call(self))?;
        self.return_code = return_code;
        Ok(())
    }

    /// Runs a main program from OpenVMS, where an odd RETURN-CODE means success.
    pub fn as_openvms_image(&mut self, call: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let outcome = call(self);
        if self.return_code.int() % 2 != 0 {
            self.return_code.set(0);
        }
        outcome
    }

    #[cold]
    #[inline(never)]
    fn initial_data<P: Program>(&mut self) -> Box<P> {
        let mut data = Box::<P>::default();
        data.set_initial_state(self);
        data
    }

    #[cfg_attr(not(debug_assertions), inline)]
    #[track_caller]
    fn begin_call(
        &mut self,
        number: usize,
        kind: ProgramKind,
    ) -> Result<(Option<Box<dyn Any>>, usize)> {
        let slot = &mut self.programs.slots[number];
        if slot.active_calls > 0 && kind != ProgramKind::Recursive {
            return Err(refusal(slot.name, "is called while it is running, but is not RECURSIVE"));
        }
        slot.active_calls += 1;
        self.programs.active.push(number);
        self.programs.result = None;
        if slot.parent.is_none() {
            self.return_code = slot.return_code;
        }
        Ok((slot.data.take(), self.memory.local_count()))
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn end_call(&mut self, slot: usize, kind: ProgramKind, data: Box<dyn Any>, locals: usize) {
        self.programs.active.pop();
        self.memory.release_locals(locals);
        let slot = &mut self.programs.slots[slot];
        slot.active_calls -= 1;
        match kind {
            ProgramKind::Ordinary => (slot.data, slot.return_code) = (Some(data), self.return_code),
            ProgramKind::Recursive => {}
            ProgramKind::Initial => {
                let name = slot.name;
                self.reset(name);
            }
        }
    }

    /// As [`enter`](Self::enter), for a program that finds its arguments by address.
    #[inline]
    #[track_caller]
    pub fn enter_with<P: Program>(
        &mut self,
        arguments: &mut [Argument<'_>],
        run: impl FnOnce(&mut P, &mut Self) -> Result<()>,
    ) -> Result<()> {
        let locals = self.place_arguments(arguments);
        let outcome = self.enter(run);
        self.take_back_arguments(arguments, locals);
        outcome
    }

    /// Copies into memory those that are not there already.
    fn place_arguments(&mut self, arguments: &mut [Argument<'_>]) -> usize {
        let locals = self.memory.local_count();
        let parameters = arguments.iter_mut().map(|argument| {
            let (address, length) = match argument.kind {
                Kind::Address(address, length) => (address, length),
                Kind::Omitted => (Pointer::NULL, 0),
                _ => {
                    let bytes = argument.bytes_mut(&mut self.memory).to_vec();
                    let length = bytes.len();
                    (self.memory.local_block(bytes), length)
                }
            };
            let (description, number) = (argument.description, argument.as_number().cloned());
            Parameter { address, length, description, number }
        });
        let parameters = parameters.collect();
        self.programs.arguments.push(parameters);
        locals
    }

    fn take_back_arguments(&mut self, arguments: &mut [Argument<'_>], locals: usize) {
        let parameters = self.programs.arguments.pop().unwrap_or_default();
        for (argument, Parameter { address, length, .. }) in arguments.iter_mut().zip(parameters) {
            if let Kind::Lent(bytes) = &mut argument.kind {
                bytes.copy_from_slice(self.memory.bytes_mut(address, length));
            }
        }
        self.memory.release_locals(locals);
    }

    /// The running program's arguments, if it takes them by address.
    pub(crate) fn parameters(&self) -> &[Parameter] {
        self.programs.arguments.last().map_or(&[], Vec::as_slice)
    }

    /// The running program's parameter at `place`, from 0. It is null if nothing was passed.
    pub fn parameter<T: Pod>(&mut self, place: usize) -> Based<T> {
        let address = self.parameters().get(place).map_or(Pointer::NULL, |each| each.address);
        self.memory.based(address)
    }

    /// The same for a parameter of `ANY LENGTH`.
    pub fn any_length_parameter(&self, place: usize) -> AnyLength {
        let whole = |each: &Parameter| AnyLength { address: each.address, length: each.length };
        self.parameters().get(place).map(whole).unwrap_or_default()
    }

    /// The same for a parameter `BY VALUE`.
    pub fn value_parameter(&mut self, place: usize) -> Passed {
        let Some(parameter) = self.parameters().get(place) else { return Passed::default() };
        let &Parameter { address, length, description, .. } = parameter;
        let number = parameter.number.clone();
        let bytes = self.memory.bytes_mut(address, length);
        Passed::new(bytes, description.map(|description| (description.read)(bytes)).or(number))
    }

    /// `PROCEDURE DIVISION RETURNING`
    pub fn set_result(&mut self, result: Passed) {
        self.programs.result = Some(result);
    }

    /// `CALL ... RETURNING`: the callee's result, or else its RETURN-CODE. The caller's own goes
    /// back to `return_code`.
    pub fn take_result(&mut self, return_code: SignedComp5<9>) -> Passed {
        let code = std::mem::replace(&mut self.return_code, return_code);
        self.programs.result.take().unwrap_or_else(|| Passed::of_number(code.get()))
    }

    /// Whether the running program was called by another, rather than being the main one.
    pub fn is_in_call(&self) -> bool {
        self.programs.active.len() > 1 || self.procedures.are_running
    }

    /// The program that called the running one.
    pub(crate) fn caller(&self) -> Option<&'static str> {
        let Programs { active, slots, .. } = &self.programs;
        active.iter().nth_back(1).map(|&slot| slots[slot].name)
    }

    /// `CANCEL`: the next call finds the program, and those in it, in their initial state.
    #[track_caller]
    pub fn cancel<P: Program>(&mut self) -> Result<()> {
        self.cancel_named(P::NAME)
    }

    /// `CANCEL` of a program that is named at run time.
    #[track_caller]
    pub fn cancel_named(&mut self, name: &(impl Alphanumeric + ?Sized)) -> Result<()> {
        let name = name.as_bytes().trim_ascii();
        match self
            .programs
            .slots
            .iter()
            .find(|slot| slot.name.as_bytes().eq_ignore_ascii_case(name))
        {
            Some(slot) if slot.active_calls > 0 => {
                return Err(refusal(slot.name, "is cancelled while it is running"));
            }
            Some(slot) => self.reset(slot.name),
            None => {}
        }
        Ok(())
    }

    fn reset(&mut self, name: &'static str) {
        let mut inner = Vec::new();
        for slot in &mut self.programs.slots {
            if slot.name == name {
                (slot.data, slot.return_code) = (None, Default::default());
            } else if slot.parent == Some(name) {
                inner.push(slot.name);
            }
        }
        inner.into_iter().for_each(|name| self.reset(name));
        self.memory.forget(name);
    }
}

impl Programs {
    #[cfg_attr(not(debug_assertions), inline)]
    fn slot(&mut self, program: TypeId, outline: &Outline, parent: Option<&'static str>) -> usize {
        match self.by_type.get(&program) {
            Some(&slot) => slot,
            None => self.add_slot(program, outline, parent),
        }
    }

    #[cold]
    fn add_slot(
        &mut self,
        program: TypeId,
        &Outline { name, paragraphs }: &Outline,
        parent: Option<&'static str>,
    ) -> usize {
        self.by_type.insert(program, self.slots.len());
        self.slots.push(Slot {
            name,
            paragraphs,
            parent,
            data: None,
            active_calls: 0,
            heap_before: 0,
            return_code: Default::default(),
        });
        self.slots.len() - 1
    }

    /// After a fault has unwound them. Their programs start afresh if they are called again.
    pub(crate) fn abandon_calls(&mut self) {
        self.slots.iter_mut().for_each(|slot| slot.active_calls = 0);
        (self.active, self.arguments) = Default::default();
    }

    pub(crate) fn running(&self) -> Option<Outline> {
        self.active.last().map(|&slot| self.slots[slot].outline())
    }

    /// The running program, and then each that contains it. All of those are active.
    pub(super) fn lineage(&self) -> impl Iterator<Item = &'static str> {
        let mut active = self.active.iter().rev().map(|&slot| &self.slots[slot]);
        let running = active.next();
        let parent = move |inner: &&Slot| active.find(|slot| Some(slot.name) == inner.parent);
        std::iter::successors(running, parent).map(|slot| slot.name)
    }
}

impl Slot {
    /// Whether another call fits, with a struct of so many `bytes`.
    fn has_room(&mut self, bytes: usize) -> bool {
        if self.active_calls == 0 {
            self.heap_before = stack::on_heap();
        }
        let kept = stack::on_heap().saturating_sub(self.heap_before) + self.active_calls * bytes;
        // A debug build copies the struct twice on its way to the heap.
        kept <= stack::HEAP_LIMIT && stack::has_room(3 * bytes)
    }

    fn outline(&self) -> Outline {
        Outline { name: self.name, paragraphs: self.paragraphs }
    }
}

#[cold]
fn placed(mut stop: Stop, program: &Outline) -> Stop {
    if let Stop::Fault(fault) = &mut stop {
        fault.place_in(*program);
    }
    stop
}

#[cold]
#[track_caller]
fn too_deep(program: &str) -> Stop {
    Fault::new(stack::too_deep(&format!("the call of {program}"))).into()
}

#[cold]
#[track_caller]
pub(super) fn refusal(program: &str, reason: &str) -> Stop {
    Fault::new(format!("program {program} {reason}")).into()
}

/// A `TypeId` is a hash already, and the names of programs come from the source, not from data.
#[derive(Default)]
pub(super) struct QuickHasher(u64);

impl Hasher for QuickHasher {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        let folded = bytes.iter().fold(self.0, |hash, &byte| hash.rotate_left(7) ^ u64::from(byte));
        let spread = folded.wrapping_mul(0x9E37_79B9_7F4A_7C15);
        self.0 = spread ^ spread >> 32;
    }

    #[inline]
    fn write_usize(&mut self, _length: usize) {}

    #[inline]
    fn write_u64(&mut self, hash: u64) {
        self.0 ^= hash;
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}
