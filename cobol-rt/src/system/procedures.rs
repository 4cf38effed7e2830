//! Program pointers, and the procedures that run when a run unit ends.

use crate::{Alphanumeric, Argument, Fault, Pointer, Result, RunUnit, Stop, Storage, Text};

/// In the order in which they were installed.
#[derive(Default)]
pub(crate) struct Procedures {
    exit: Vec<Pointer>,
    error: Vec<Pointer>,
    /// They are called, although no program is below them.
    pub are_running: bool,
}

/// `SET pointer TO ENTRY name`. The pointer is `NULL` if there is no such program.
pub fn set_to_entry(
    unit: &mut RunUnit,
    name: &(impl Alphanumeric + ?Sized),
    pointer: &mut (impl Storage + ?Sized),
) {
    pointer.set(&unit.entry_point(name.as_bytes()));
}

/// `CBL_EXIT_PROC`. A `request` of 0 or 3 installs, 1 removes, and 2 gives 0 if it is installed.
pub fn exit_procedure(
    unit: &mut RunUnit,
    request: i64,
    entry: &(impl Alphanumeric + ?Sized),
) -> i64 {
    install(&mut unit.procedures.exit, request, entry.as_bytes())
}

/// `CBL_ERROR_PROC`: the same, for a procedure that is given the message of a fault.
pub fn error_procedure(
    unit: &mut RunUnit,
    request: i64,
    entry: &(impl Alphanumeric + ?Sized),
) -> i64 {
    install(&mut unit.procedures.error, request, entry.as_bytes())
}

fn install(installed: &mut Vec<Pointer>, request: i64, entry: &[u8]) -> i64 {
    let entry = Pointer::of_bytes(entry);
    match request {
        _ if entry.is_null() => return -1,
        0 | 3 if !installed.contains(&entry) => installed.push(entry),
        0 | 3 => {}
        1 => installed.retain(|&other| other != entry),
        2 if installed.contains(&entry) => {}
        _ => return -1,
    }
    0
}

impl RunUnit {
    /// Runs the error procedures if there is a `fault`, and then the exit procedures. The last to
    /// be installed comes first.
    pub(crate) fn run_procedures(&mut self, fault: Option<&Fault>) -> Result<()> {
        let Procedures { exit, error, .. } = std::mem::take(&mut self.procedures);
        self.procedures.are_running = true;
        let return_code = self.return_code;
        for (&entry, fault) in error.iter().rev().filter_map(|entry| Some((entry, fault?))) {
            // Programs declare so many characters, and look for the zero byte.
            let message = Text::<325>::new(format!("{fault}\0").as_str());
            self.run_procedure(entry, &mut [Argument::content(&message)])?;
            if self.return_code == 0 {
                break;
            }
        }
        exit.iter().rev().try_for_each(|&entry| self.run_procedure(entry, &mut []))?;
        self.return_code = return_code;
        Ok(())
    }

    fn run_procedure(
        &mut self,
        entry: Pointer,
        arguments: &mut [Argument<'_>],
    ) -> Result<(), Stop> {
        self.call(&crate::function::entry_name(self, &entry), arguments)
    }
}

/// `CHAINING`: gives `item` the argument of this `number`, if there is one.
pub fn chain(unit: &RunUnit, number: i64, item: &mut (impl Storage + ?Sized)) {
    unit.argument(number as usize).into_iter().for_each(|text| item.set(text));
}

/// `ALLOCATE ... INITIALIZED TO`: moves `value` to the storage, or fills it if `repeats` is not 0.
pub fn initialize_at(
    unit: &mut RunUnit,
    pointer: &(impl Alphanumeric + ?Sized),
    value: &(impl Alphanumeric + ?Sized),
    repeats: i64,
) {
    let address = Pointer::of_bytes(pointer.as_bytes());
    let storage = crate::Chars::new_mut(unit.memory.bytes_mut(address, usize::MAX / 2));
    if repeats == 0 { storage.set(value) } else { storage.fill_all(value) }
}
