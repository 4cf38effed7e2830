//! The programs of a run unit: their data between calls, and their names.

use std::any::{Any, TypeId};
use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};
use std::rc::Rc;

use bytemuck::Pod;

use super::argument::Kind;
use super::{AnyLength, Argument, Based, Callable, Passed, Pointer};
use crate::function::upper_case;
use crate::{Alphanumeric, Big, Fault, Result, RunUnit, SignedComp5, Stop};

/// A translated program's data.
pub trait Program: Default + 'static {
    /// Its `PROGRAM-ID`.
    const NAME: &str;
    /// How long its data lasts.
    const KIND: ProgramKind = ProgramKind::Ordinary;
    /// The program that directly contains it.
    const PARENT: Option<&str> = None;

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

type Entry = Rc<dyn Fn(&mut RunUnit, &mut [Argument<'_>]) -> Result<()>>;

/// Dropping it closes the programs' files.
#[derive(Default)]
pub(crate) struct Programs {
    slots: Vec<Slot>,
    by_type: HashMap<TypeId, usize, BuildHasherDefault<QuickHasher>>,
    /// How many calls are active.
    depth: usize,
    /// The arguments of the active calls that take them by address, innermost last.
    arguments: Vec<Vec<Parameter>>,
    result: Option<Passed>,
    by_name: HashMap<Vec<u8>, Entry, BuildHasherDefault<QuickHasher>>,
}

struct Slot {
    name: &'static str,
    parent: Option<&'static str>,
    /// `None` while it runs, and when its next call is to find it in its initial state.
    data: Option<Box<dyn Any>>,
    active_calls: usize,
    /// How many calls were active when its latest began, that one included.
    depth: usize,
    /// Each program has a RETURN-CODE of its own, which its caller's takes on when it returns.
    return_code: SignedComp5<9>,
}

pub(crate) struct Parameter {
    address: Pointer,
    pub length: usize,
    number: Option<Big>,
}

impl RunUnit {
    /// Runs one call of the program `P` on its data.
    #[inline]
    pub fn enter<P: Program>(
        &mut self,
        run: impl FnOnce(&mut P, &mut Self) -> Result<()>,
    ) -> Result<()> {
        let slot = self.programs.slot(TypeId::of::<P>(), P::NAME, P::PARENT);
        let (data, locals) = self.begin_call(slot, P::KIND)?;
        let mut data = match data.map(<Box<dyn Any>>::downcast) {
            Some(Ok(data)) => data,
            _ => self.initial_data::<P>(),
        };
        let outcome = run(&mut data, self);
        self.end_call(slot, P::KIND, data, locals);
        match outcome {
            Err(Stop::GoBack) => Ok(()),
            outcome => outcome,
        }
    }

    /// Runs a user-defined function, which leaves its caller's RETURN-CODE alone.
    #[inline]
    pub fn as_function(&mut self, call: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let return_code = self.return_code;
        call(self)?;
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
    fn begin_call(
        &mut self,
        slot: usize,
        kind: ProgramKind,
    ) -> Result<(Option<Box<dyn Any>>, usize)> {
        let slot = &mut self.programs.slots[slot];
        if slot.active_calls > 0 && kind != ProgramKind::Recursive {
            return Err(refusal(slot.name, "is called while it is running, but is not RECURSIVE"));
        }
        slot.active_calls += 1;
        self.programs.depth += 1;
        slot.depth = self.programs.depth;
        self.programs.result = None;
        self.return_code = slot.return_code;
        Ok((slot.data.take(), self.memory.local_count()))
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn end_call(&mut self, slot: usize, kind: ProgramKind, data: Box<dyn Any>, locals: usize) {
        self.programs.depth -= 1;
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
            let (address, length) = match argument.0 {
                Kind::Address(address, length) => (address, length),
                Kind::Omitted => (Pointer::NULL, 0),
                _ => {
                    let bytes = argument.bytes_mut(&mut self.memory).to_vec();
                    let length = bytes.len();
                    (self.memory.local_block(bytes), length)
                }
            };
            Parameter { address, length, number: argument.as_number().cloned() }
        });
        let parameters = parameters.collect();
        self.programs.arguments.push(parameters);
        locals
    }

    fn take_back_arguments(&mut self, arguments: &mut [Argument<'_>], locals: usize) {
        let parameters = self.programs.arguments.pop().unwrap_or_default();
        for (argument, Parameter { address, length, .. }) in arguments.iter_mut().zip(parameters) {
            if let Kind::Lent(bytes) = &mut argument.0 {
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
        let Some(Parameter { address, length, number }) = self.parameters().get(place) else {
            return Passed::default();
        };
        let (address, length, number) = (*address, *length, number.clone());
        Passed::new(self.memory.bytes_mut(address, length), number)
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
        self.programs.depth > 1
    }

    /// The program that called the running one.
    pub(crate) fn caller(&self) -> Option<&'static str> {
        let mut active = self.programs.slots.iter().filter(|slot| slot.active_calls > 0);
        let running = active.clone().max_by_key(|slot| slot.depth)?;
        let below = active.find(|slot| slot.depth + 1 == running.depth);
        below.or((running.active_calls > 1).then_some(running)).map(|slot| slot.name)
    }

    /// Lets `CALL name` reach a translated program's `call`, or a Rust function in its place.
    ///
    /// ```
    /// use cobol_rt::prelude::*;
    ///
    /// fn double(_: &mut RunUnit, number: &mut Zoned<4>) -> Result<()> {
    ///     number.set(number.get() * 2);
    ///     Ok(())
    /// }
    ///
    /// let mut unit = RunUnit::new();
    /// unit.register("DOUBLE", double);
    /// let mut number = Zoned::<4>::new(21);
    /// unit.call("DOUBLE", &mut [Argument::reference(&mut number)]).unwrap();
    /// assert!(number == 42);
    /// ```
    pub fn register<P>(&mut self, name: &str, program: impl Callable<P>) {
        let entry =
            move |unit: &mut Self, arguments: &mut [Argument<'_>]| program.invoke(unit, arguments);
        self.programs.by_name.insert(name.to_ascii_uppercase().into_bytes(), Rc::new(entry));
    }

    /// `CALL name`, found at run time. A missing program is a fault.
    #[inline]
    pub fn call(
        &mut self,
        name: &(impl Alphanumeric + ?Sized),
        arguments: &mut [Argument<'_>],
    ) -> Result<()> {
        if self.try_call(name, arguments)? {
            return Ok(());
        }
        Err(refusal(
            &String::from_utf8_lossy(name.unpadded()),
            "was not found: translate it with the others, or register it",
        ))
    }

    /// `CALL name ON EXCEPTION`. It gives whether there is such a program.
    #[inline]
    pub fn try_call(
        &mut self,
        name: &(impl Alphanumeric + ?Sized),
        arguments: &mut [Argument<'_>],
    ) -> Result<bool> {
        self.call_by_name(name.as_bytes(), arguments)
    }

    fn call_by_name(&mut self, name: &[u8], arguments: &mut [Argument<'_>]) -> Result<bool> {
        let name = name.unpadded().trim_ascii();
        let by_name = &self.programs.by_name;
        match by_name.get(name).or_else(|| by_name.get(upper_case(name).as_bytes())).cloned() {
            Some(entry) => entry(self, arguments).map(|()| true),
            None => Ok(false),
        }
    }

    /// Calls a known program with arguments that do not match its parameters.
    pub fn call_with<P>(
        &mut self,
        program: impl Callable<P>,
        arguments: &mut [Argument<'_>],
    ) -> Result<()> {
        program.invoke(self, arguments)
    }

    /// `CANCEL`: the next call finds the program, and those in it, in their initial state.
    pub fn cancel<P: Program>(&mut self) -> Result<()> {
        self.cancel_named(P::NAME)
    }

    /// `CANCEL` of a program that is named at run time.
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
    fn slot(&mut self, program: TypeId, name: &'static str, parent: Option<&'static str>) -> usize {
        match self.by_type.get(&program) {
            Some(&slot) => slot,
            None => self.add_slot(program, name, parent),
        }
    }

    #[cold]
    fn add_slot(
        &mut self,
        program: TypeId,
        name: &'static str,
        parent: Option<&'static str>,
    ) -> usize {
        self.by_type.insert(program, self.slots.len());
        self.slots.push(Slot {
            name,
            parent,
            data: None,
            active_calls: 0,
            depth: 0,
            return_code: Default::default(),
        });
        self.slots.len() - 1
    }

    /// Ends a run. What was registered stays for the next.
    pub(crate) fn clear(&mut self) {
        *self = Self { by_name: std::mem::take(&mut self.by_name), ..Self::default() };
    }
}

#[cold]
fn refusal(program: &str, reason: &str) -> Stop {
    Fault::new(format!("program {program} {reason}")).into()
}

/// A `TypeId` is a hash already, and the names of programs come from the source, not from data.
#[derive(Default)]
struct QuickHasher(u64);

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
