//! The run-time library and system services of OpenVMS. An odd condition value is a success.

mod condition;
#[cfg(feature = "clock")]
mod fao;
mod find;
mod items;
#[cfg(feature = "clock")]
mod time;
mod timer;

pub use condition::{lib_signal, lib_stop, sys_getmsg, sys_putmsg};
#[cfg(feature = "clock")]
pub use fao::{Passed, sys_fao};
pub use find::{lib_find_file, lib_find_file_end};
pub use items::{lib_getjpi, lib_getsyi, sys_getjpiw, sys_getsyiw, sys_trnlnm};
#[cfg(feature = "clock")]
pub use time::*;
pub use timer::{lib_free_timer, lib_init_timer, lib_show_timer, lib_stat_timer};

use std::collections::BTreeMap;

use super::reach;
use crate::{
    Alphanumeric, Chars, Counter, Number, Result, RunUnit, Stop, Storage, display,
    display_no_advancing,
};
use condition::{BAD_PARAMETER, END_OF_FILE, NO_INTERPRETER, NO_SUCH_SYMBOL, NORMAL, TRUNCATED};

/// What the routines keep between calls. A program holds each by a number other than 0.
#[derive(Default)]
pub(crate) struct Contexts {
    last_handle: i64,
    searches: BTreeMap<i64, find::Search>,
    timers: BTreeMap<i64, timer::Usage>,
}

impl Contexts {
    fn new_handle(&mut self) -> i64 {
        self.last_handle += 1;
        self.last_handle
    }
}

/// The little-endian number in up to eight bytes.
fn unsigned(bytes: &[u8]) -> i64 {
    bytes.iter().take(8).rev().fold(0, |high, &byte| high << 8 | i64::from(byte))
}

/// Stores as many of the low bytes of `number` as fit, up to `size`.
fn store(number: i64, size: usize, target: &mut [u8]) {
    let size = size.min(target.len());
    target[..size].copy_from_slice(&number.to_le_bytes()[..size]);
}

/// Fills a descriptor, and says how much of it is text.
fn deliver(text: &[u8], target: &mut [u8], length: Option<&mut dyn Counter>) -> i64 {
    crate::text::move_left(target, text);
    if let Some(length) = length {
        length.set_count(text.len().min(target.len()) as i64);
    }
    NORMAL
}

/// `SYS$EXIT`: ends the run unit, with exit status 0 for a success and 1 otherwise.
pub fn sys_exit(unit: &mut RunUnit, status: Option<i64>) -> Result<i64> {
    unit.return_code.set(!status.unwrap_or(NORMAL) & 1);
    Err(Stop::Run)
}

/// `LIB$GET_FOREIGN`: the command line. If that is empty and there is a prompt, a line of input.
#[track_caller]
pub fn lib_get_foreign(
    unit: &mut RunUnit,
    text: &mut (impl Storage + ?Sized),
    prompt: Option<&Chars>,
    length: Option<&mut dyn Counter>,
) -> Result<i64> {
    let line = unit.command_line();
    if line.is_spaces() && prompt.is_some() {
        return lib_get_input(unit, text, prompt, length);
    }
    Ok(deliver(line.as_bytes(), text.as_bytes_mut(), length))
}

/// `LIB$GET_INPUT`
#[track_caller]
pub fn lib_get_input(
    unit: &mut RunUnit,
    text: &mut (impl Storage + ?Sized),
    prompt: Option<&Chars>,
    length: Option<&mut dyn Counter>,
) -> Result<i64> {
    if let Some(prompt) = prompt {
        display_no_advancing!(unit, prompt)?;
    }
    let line = unit.read_line()?;
    deliver(line.as_deref().unwrap_or_default(), text.as_bytes_mut(), length);
    Ok(if line.is_some() { NORMAL } else { END_OF_FILE })
}

/// `LIB$PUT_OUTPUT`
#[track_caller]
pub fn lib_put_output(unit: &RunUnit, text: &(impl Alphanumeric + ?Sized)) -> Result<i64> {
    display!(unit, text.text())?;
    Ok(NORMAL)
}

/// `LIB$GET_SYMBOL`: an environment variable, named as written or in capitals.
pub fn lib_get_symbol(
    unit: &RunUnit,
    name: &(impl Alphanumeric + ?Sized),
    value: &mut (impl Storage + ?Sized),
    length: Option<&mut dyn Counter>,
) -> i64 {
    let capitals = name.as_bytes().to_ascii_uppercase();
    match unit.environment(&capitals[..]).or_else(|| unit.environment(name)) {
        Some(text) => deliver(text.as_bytes(), value.as_bytes_mut(), length),
        None => NO_SUCH_SYMBOL,
    }
}

/// `LIB$SET_SYMBOL`: sets an environment variable of this unit, named in capitals.
pub fn lib_set_symbol(
    unit: &mut RunUnit,
    name: &(impl Alphanumeric + ?Sized),
    value: &(impl Alphanumeric + ?Sized),
) -> i64 {
    let is_set = unit.set_variable(&name.as_bytes().to_ascii_uppercase(), value.as_bytes());
    if is_set { NORMAL } else { BAD_PARAMETER }
}

/// `LIB$WAIT`
#[track_caller]
pub fn lib_wait(unit: &RunUnit, seconds: impl Number) -> Result<i64> {
    Ok(if super::sleep(unit, seconds)? == 0 { NORMAL } else { BAD_PARAMETER })
}

/// `LIB$SPAWN`: fails with `LIB$_NOCLI`, since its command is DCL, which no shell understands.
pub fn lib_spawn() -> i64 {
    NO_INTERPRETER
}

/// `STR$UPCASE`
pub fn str_upcase(
    target: &mut (impl Storage + ?Sized),
    source: &(impl Alphanumeric + ?Sized),
) -> i64 {
    deliver(&source.as_bytes().to_ascii_uppercase(), target.as_bytes_mut(), None)
}

/// `STR$TRIM`: `source` without its trailing spaces and tabs.
pub fn str_trim(
    target: &mut (impl Storage + ?Sized),
    source: &(impl Alphanumeric + ?Sized),
    length: Option<&mut dyn Counter>,
) -> i64 {
    let source = source.as_bytes();
    let end = source.iter().rposition(|byte| !b" \t".contains(byte)).map_or(0, |last| last + 1);
    deliver(&source[..end], target.as_bytes_mut(), length)
}

/// `LIB$SCOPY_DXDX`: copies `source`, and says if it was cut.
pub fn lib_scopy_dxdx(
    source: &(impl Alphanumeric + ?Sized),
    target: &mut (impl Storage + ?Sized),
) -> i64 {
    deliver(source.as_bytes(), target.as_bytes_mut(), None);
    if source.as_bytes().len() > target.as_bytes().len() { TRUNCATED } else { NORMAL }
}

/// `LIB$MOVC3`: copies `length` bytes.
#[track_caller]
pub fn lib_movc3(
    length: i64,
    source: &(impl Alphanumeric + ?Sized),
    target: &mut (impl Storage + ?Sized),
) -> i64 {
    let (source, target) = (source.as_bytes(), target.as_bytes_mut());
    let length = reach("LIB$MOVC3", length, source.len().min(target.len()));
    target[..length].copy_from_slice(&source[..length]);
    NORMAL
}

/// `LIB$MOVC5`: the same with two lengths, and `fill` for what the source lacks.
#[track_caller]
pub fn lib_movc5(
    source_length: i64,
    source: &(impl Alphanumeric + ?Sized),
    fill: &(impl Alphanumeric + ?Sized),
    target_length: i64,
    target: &mut (impl Storage + ?Sized),
) -> i64 {
    let (source, target) = (source.as_bytes(), target.as_bytes_mut());
    let filled = reach("LIB$MOVC5", target_length, target.len());
    let copied = reach("LIB$MOVC5", source_length.min(target_length), source.len());
    target[..copied].copy_from_slice(&source[..copied]);
    target[copied..filled].fill(fill.as_bytes().first().copied().unwrap_or(0));
    NORMAL
}
