//! The programs that a CALL finds at run time.

use std::collections::HashMap;
use std::hash::BuildHasherDefault;
use std::rc::Rc;

use super::programs::{QuickHasher, refusal};
use super::{Argument, Callable, Pointer};
use crate::function::upper_case;
use crate::{Alphanumeric, Result, RunUnit, Stop};

type Entry = Rc<dyn Fn(&mut RunUnit, &mut [Argument<'_>]) -> Result<()>>;

#[derive(Default)]
pub(crate) struct Directory {
    outermost: HashMap<Vec<u8>, Entry, BuildHasherDefault<QuickHasher>>,
    contained: Vec<Contained>,
    /// The names that program pointers point at.
    pointed_at: Vec<Vec<u8>>,
}

/// A program pointer is in a block that memory never has, and its offset says which it is.
const ENTRY_POINTS: u32 = 0xFF00_0000;

impl Directory {
    pub(crate) fn name_at(&self, pointer: Pointer) -> Option<&[u8]> {
        let (block, number) = pointer.parts();
        self.pointed_at.get(number).filter(|_| block == ENTRY_POINTS).map(Vec::as_slice)
    }
}

struct Contained {
    parent: &'static str,
    name: &'static str,
    is_common: bool,
    entry: Entry,
}

fn entry<P>(program: impl Callable<P>) -> Entry {
    Rc::new(move |unit, arguments| program.invoke(unit, arguments))
}

impl RunUnit {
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
        let directory = &mut self.directory;
        directory.contained.retain(|other| !other.name.eq_ignore_ascii_case(name));
        directory.outermost.insert(name.to_ascii_uppercase().into_bytes(), entry(program));
    }

    /// The same for a program that only `parent`, which contains it, can call.
    pub fn register_contained<P>(
        &mut self,
        parent: &'static str,
        name: &'static str,
        program: impl Callable<P>,
    ) {
        let entry = entry(program);
        self.directory.contained.push(Contained { parent, name, is_common: false, entry });
    }

    /// The same for a `COMMON` program, which all the programs in `parent` can call too.
    pub fn register_common<P>(
        &mut self,
        parent: &'static str,
        name: &'static str,
        program: impl Callable<P>,
    ) {
        let entry = entry(program);
        self.directory.contained.push(Contained { parent, name, is_common: true, entry });
    }

    /// `CALL name`, found at run time. A missing program is a fault.
    #[inline]
    #[track_caller]
    pub fn call(
        &mut self,
        name: &(impl Alphanumeric + ?Sized),
        arguments: &mut [Argument<'_>],
    ) -> Result<()> {
        if self.try_call(name, arguments)? {
            return Ok(());
        }
        Err(self.not_found(name.unpadded()))
    }

    /// `CALL name ON EXCEPTION`. It gives whether there is such a program.
    #[inline]
    #[track_caller]
    pub fn try_call(
        &mut self,
        name: &(impl Alphanumeric + ?Sized),
        arguments: &mut [Argument<'_>],
    ) -> Result<bool> {
        self.call_by_name(name.as_bytes(), arguments)
    }

    /// Calls a known program with arguments that do not match its parameters.
    #[track_caller]
    pub fn call_with<P>(
        &mut self,
        program: impl Callable<P>,
        arguments: &mut [Argument<'_>],
    ) -> Result<()> {
        from_here(program.invoke(self, arguments))
    }

    #[track_caller]
    fn call_by_name(&mut self, name: &[u8], arguments: &mut [Argument<'_>]) -> Result<bool> {
        match self.find(name).cloned() {
            Some(entry) => from_here(entry(self, arguments)).map(|()| true),
            None => Ok(false),
        }
    }

    fn find(&self, name: &[u8]) -> Option<&Entry> {
        let name = name.unpadded().trim_ascii();
        let outermost = &self.directory.outermost;
        let found = self.contained_in_scope(name).or_else(|| outermost.get(name));
        found.or_else(|| outermost.get(upper_case(name).as_bytes()))
    }

    /// A pointer to the program called `name`, or `NULL` if there is none.
    pub(crate) fn entry_point(&mut self, name: &[u8]) -> Pointer {
        if self.find(name).is_none() {
            return Pointer::NULL;
        }
        let name = name.trim_ascii().to_ascii_uppercase();
        let names = &mut self.directory.pointed_at;
        let number = names.iter().position(|known| *known == name).unwrap_or_else(|| {
            names.push(name);
            names.len() - 1
        });
        Pointer::to_block(ENTRY_POINTS).offset(number as i64)
    }

    fn contained_named(&self, name: &[u8]) -> impl Iterator<Item = &Contained> {
        let contained = self.directory.contained.iter();
        contained.filter(move |program| program.name.as_bytes().eq_ignore_ascii_case(name))
    }

    /// The nearest that the running program may call. Rust code outside all programs may call any.
    fn contained_in_scope(&self, name: &[u8]) -> Option<&Entry> {
        let first = self.contained_named(name).next()?;
        let Some(caller) = self.programs.running() else { return Some(&first.entry) };
        let found = self.programs.lineage().find_map(|holder| {
            self.contained_named(name).find(|program| {
                let is_near = holder == caller.name || program.name == caller.name;
                program.parent == holder && (is_near || program.is_common)
            })
        });
        found.map(|program| &program.entry)
    }

    #[cold]
    #[track_caller]
    fn not_found(&self, name: &[u8]) -> Stop {
        let reason = match self.contained_named(name.trim_ascii()).next() {
            Some(program) => &format!("is contained in {}, and out of reach", program.parent),
            None => "was not found: translate it with the others, or register it",
        };
        refusal(&String::from_utf8_lossy(name), reason)
    }
}

/// A call that is refused before its program starts is a fault of the CALL statement.
#[inline]
#[track_caller]
pub(super) fn from_here(outcome: Result<()>) -> Result<()> {
    match outcome {
        Err(Stop::Fault(fault)) => Err(Stop::Fault(fault.passing())),
        outcome => outcome,
    }
}
