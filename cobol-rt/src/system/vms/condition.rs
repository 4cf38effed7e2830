//! Condition values, and their messages.

use super::{deliver, unsigned};
use crate::{Alphanumeric, Chars, Counter, Fault, Result, RunUnit, Storage, display_error};

pub const NORMAL: i64 = 1;
pub const ACCESS_VIOLATION: i64 = 12;
pub const BAD_PARAMETER: i64 = 20;
pub const INVALID_TIME: i64 = 388;
pub const NO_LOGICAL_NAME: i64 = 444;
pub const BUFFER_OVERFLOW: i64 = 1537;
pub const MESSAGE_NOT_FOUND: i64 = 1569;
pub const NO_SUCH_NODE: i64 = 652;
pub const NO_SUCH_PROCESS: i64 = 2280;
pub const NO_MORE_PROCESSES: i64 = 2472;
pub const NO_MORE_NODES: i64 = 2560;
pub const RMS_NORMAL: i64 = 65537;
pub const END_OF_FILE: i64 = 98938;
pub const FILE_NOT_FOUND: i64 = 98962;
pub const NO_MORE_FILES: i64 = 99018;
pub const FOLDER_NOT_FOUND: i64 = 114762;
pub const TRUNCATED: i64 = 1_409_041;
pub const INVALID_ARGUMENT: i64 = 1_409_588;
pub const NO_SUCH_SYMBOL: i64 = 1_409_892;
pub const NO_INTERPRETER: i64 = 1_409_916;
pub const TIME_OUT_OF_RANGE: i64 = 1_410_012;
pub const NEEDS_INTERVAL: i64 = 1_410_020;
pub const NEGATIVE_TIME: i64 = 1_410_028;
pub const WRONG_ORDER: i64 = 1_410_036;

/// Each condition value with its facility, its identifier and a text.
const MESSAGES: &[(i64, &str, &str, &str)] = &[
    (NORMAL, "SYSTEM", "NORMAL", "normal successful completion"),
    (BAD_PARAMETER, "SYSTEM", "BADPARAM", "bad parameter value"),
    (44, "SYSTEM", "ABORT", "abort"),
    (MESSAGE_NOT_FOUND, "SYSTEM", "MSGNOTFND", "message not in system message file"),
    (RMS_NORMAL, "RMS", "NORMAL", "normal successful completion"),
    (END_OF_FILE, "RMS", "EOF", "end of file detected"),
    (98954, "RMS", "FLK", "file currently locked by another user"),
    (FILE_NOT_FOUND, "RMS", "FNF", "file not found"),
    (98970, "RMS", "PRV", "insufficient privilege or file protection violation"),
    (98986, "RMS", "RLK", "target record currently locked by another stream"),
    (98994, "RMS", "RNF", "record not found"),
    (99564, "RMS", "DUP", "duplicate key detected"),
    (NO_SUCH_SYMBOL, "LIB", "NOSUCHSYM", "no such symbol"),
    (NO_INTERPRETER, "LIB", "NOCLI", "no CLI present to perform function"),
    (ACCESS_VIOLATION, "SYSTEM", "ACCVIO", "access violation"),
    (INVALID_TIME, "SYSTEM", "IVTIME", "invalid time"),
    (NO_LOGICAL_NAME, "SYSTEM", "NOLOGNAM", "no such logical name"),
    (BUFFER_OVERFLOW, "SYSTEM", "BUFFEROVF", "the output does not fit its buffer"),
    (NO_SUCH_NODE, "SYSTEM", "NOSUCHNODE", "no such node"),
    (NO_SUCH_PROCESS, "SYSTEM", "NONEXPR", "no such process"),
    (NO_MORE_PROCESSES, "SYSTEM", "NOMOREPROC", "no more processes"),
    (NO_MORE_NODES, "SYSTEM", "NOMORENODE", "no more nodes"),
    (NO_MORE_FILES, "RMS", "NMF", "no more files"),
    (FOLDER_NOT_FOUND, "RMS", "DNF", "directory not found"),
    (TRUNCATED, "LIB", "STRTRU", "string truncated"),
    (INVALID_ARGUMENT, "LIB", "INVARG", "invalid argument"),
    (TIME_OUT_OF_RANGE, "LIB", "IVTIME", "invalid time"),
    (NEEDS_INTERVAL, "LIB", "ONEDELTIM", "one of the times must be a delta time"),
    (NEGATIVE_TIME, "LIB", "NEGTIM", "the result is a negative time"),
    (WRONG_ORDER, "LIB", "INVARGORD", "the arguments are in the wrong order"),
    (28, "SYSTEM", "EXQUOTA", "a quota is exceeded"),
    (36, "SYSTEM", "NOPRIV", "no privilege for this operation"),
    (292, "SYSTEM", "INSFMEM", "not enough memory"),
    (556, "SYSTEM", "TIMEOUT", "device timeout"),
    (2160, "SYSTEM", "ENDOFFILE", "end of file"),
    (2312, "SYSTEM", "NOSUCHDEV", "no such device"),
    (2320, "SYSTEM", "NOSUCHFILE", "no such file"),
];

/// `%FACILITY-S-IDENT, text`. From the lowest, the bits of `parts` ask for the text, the
/// identifier, the severity and the facility.
fn message(status: i64, parts: i64) -> (String, i64) {
    let known = MESSAGES.iter().find(|(value, ..)| value >> 3 == (status & 0xFFF_FFFF) >> 3);
    let number = format!("Message number {:08X}", status as u32);
    let (_, facility, identifier, text) = known.copied().unwrap_or((0, "NONAME", "NOMSG", &number));
    let severity = ["W", "S", "E", "I", "F", "?", "?", "?"][(status & 7) as usize];
    let head = [(8, facility), (4, severity), (2, identifier)];
    let head: Vec<_> = head.iter().filter(|part| parts & part.0 != 0).map(|part| part.1).collect();
    let line = match (head.join("-"), parts & 1 != 0) {
        (head, true) if head.is_empty() => text.to_owned(),
        (head, true) => format!("%{head}, {text}"),
        (head, false) => format!("%{head}"),
    };
    (line, if known.is_some() { NORMAL } else { MESSAGE_NOT_FOUND })
}

/// `LIB$STOP`: ends the run unit with a fault that gives the condition's message.
#[track_caller]
pub fn lib_stop(status: i64) -> Result<i64> {
    Err(Fault::new(message(status & !7 | 4, 15).0).into())
}

/// `LIB$SIGNAL`: reports the condition, and stops if it is severe.
#[track_caller]
pub fn lib_signal(unit: &RunUnit, status: i64) -> Result<i64> {
    if status & 7 == 4 {
        return lib_stop(status);
    }
    display_error!(unit, message(status, 15).0.as_str())?;
    Ok(NORMAL)
}

/// `SYS$GETMSG`
pub fn sys_getmsg(
    status: i64,
    length: Option<&mut dyn Counter>,
    text: &mut (impl Storage + ?Sized),
    flags: Option<i64>,
) -> i64 {
    let (line, found) = message(status, flags.filter(|flags| flags & 15 != 0).unwrap_or(15));
    deliver(line.as_bytes(), text.as_bytes_mut(), length);
    found
}

/// `SYS$PUTMSG`: writes the message of each condition in `vector` to standard error. `facility`
/// takes the place of the first one's.
#[track_caller]
pub fn sys_putmsg(
    unit: &RunUnit,
    vector: &(impl Alphanumeric + ?Sized),
    facility: Option<&Chars>,
) -> Result<i64> {
    const SYSTEM: i64 = 0;
    const RMS: i64 = 1;
    let mut longwords = vector.as_bytes().chunks_exact(4).map(unsigned);
    let Some(head) = longwords.next() else { return Ok(BAD_PARAMETER) };
    let mut longwords = longwords.take(head as u16 as usize);
    let mut parts = Some(head >> 16 & 15).filter(|&parts| parts != 0).unwrap_or(15);
    let mut is_first = true;
    while let Some(status) = longwords.next() {
        match status >> 16 & 0xFFF {
            SYSTEM => {}
            // Its secondary status follows.
            RMS => _ = longwords.next(),
            // A count of arguments follows, with new parts.
            _ => {
                let next = longwords.next().unwrap_or(0);
                parts = Some(next >> 16 & 15).filter(|&parts| parts != 0).unwrap_or(parts);
                longwords.by_ref().take(next as u16 as usize).for_each(drop);
            }
        }
        let mut line = message(status, parts).0.into_bytes();
        let name = facility.filter(|_| is_first && parts & 8 != 0);
        if let Some(name) = name.map(|name| name.as_bytes().trim_ascii()) {
            let length = line[1..].iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
            line.splice(1..=length, name.iter().copied());
        } else if let (false, [mark @ b'%', ..]) = (is_first, &mut line[..]) {
            *mark = b'-';
        }
        display_error!(unit, Chars::new(&line))?;
        is_first = false;
    }
    Ok(NORMAL)
}
