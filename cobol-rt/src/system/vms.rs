//! The run-time library and system services of OpenVMS. An odd condition value is a success.

use crate::{
    Alphanumeric, Chars, Counter, Fault, Number, Result, RunUnit, Stop, Storage, display,
    display_error, display_no_advancing,
};

pub(super) const NORMAL: i64 = 1;
pub(super) const BAD_PARAMETER: i64 = 20;
const MESSAGE_NOT_FOUND: i64 = 1569;
const END_OF_FILE: i64 = 98938;
const NO_SUCH_SYMBOL: i64 = 1_409_892;
const NO_INTERPRETER: i64 = 1_409_916;

/// Each condition value with its facility, its identifier and a text.
const MESSAGES: [(i64, &str, &str, &str); 14] = [
    (NORMAL, "SYSTEM", "NORMAL", "normal successful completion"),
    (BAD_PARAMETER, "SYSTEM", "BADPARAM", "bad parameter value"),
    (44, "SYSTEM", "ABORT", "abort"),
    (MESSAGE_NOT_FOUND, "SYSTEM", "MSGNOTFND", "message not in system message file"),
    (65537, "RMS", "NORMAL", "normal successful completion"),
    (END_OF_FILE, "RMS", "EOF", "end of file detected"),
    (98954, "RMS", "FLK", "file currently locked by another user"),
    (98962, "RMS", "FNF", "file not found"),
    (98970, "RMS", "PRV", "insufficient privilege or file protection violation"),
    (98986, "RMS", "RLK", "target record currently locked by another stream"),
    (98994, "RMS", "RNF", "record not found"),
    (99564, "RMS", "DUP", "duplicate key detected"),
    (NO_SUCH_SYMBOL, "LIB", "NOSUCHSYM", "no such symbol"),
    (NO_INTERPRETER, "LIB", "NOCLI", "no CLI present to perform function"),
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

/// Fills a descriptor, and says how much of it is text.
pub(super) fn deliver(text: &[u8], target: &mut [u8], length: Option<&mut dyn Counter>) -> i64 {
    crate::text::move_left(target, text);
    if let Some(length) = length {
        length.set_count(text.len().min(target.len()) as i64);
    }
    NORMAL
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

/// `SYS$EXIT`: ends the run unit, with exit status 0 for a success and 1 otherwise.
pub fn sys_exit(unit: &mut RunUnit, status: Option<i64>) -> Result<i64> {
    unit.return_code.set(!status.unwrap_or(NORMAL) & 1);
    Err(Stop::Run)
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

/// `LIB$GETJPI`: a fact about this process, as a `number` or as `text`.
pub fn lib_getjpi(
    unit: &RunUnit,
    code: i64,
    number: Option<&mut dyn Counter>,
    text: Option<&mut Chars>,
    length: Option<&mut dyn Counter>,
) -> i64 {
    const USER_NAME: i64 = 514;
    const IMAGE_NAME: i64 = 519;
    const PROCESS_NAME: i64 = 796;
    const PROCESS_ID: i64 = 793;
    let fact = match code {
        USER_NAME | PROCESS_NAME => {
            let name = ["USER", "LOGNAME", "USERNAME"].iter().find_map(|name| unit.variable(name));
            name.unwrap_or_default().to_ascii_uppercase()
        }
        IMAGE_NAME => std::env::current_exe().unwrap_or_default().into(),
        PROCESS_ID => {
            if let Some(number) = number {
                number.set_count(super::process_id());
            }
            format!("{:08X}", super::process_id()).into()
        }
        _ => return BAD_PARAMETER,
    };
    text.map_or(NORMAL, |text| deliver(fact.as_encoded_bytes(), text.as_bytes_mut(), length))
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
