//! Facts about the process, the system and logical names, asked for singly or by an item list.

use std::io::{self, IsTerminal};
use std::{env, fs, thread};

use super::condition::*;
use super::timer::Usage;
use super::{deliver, store, unsigned};
use crate::system::process_id;
use crate::{Alphanumeric, Chars, Counter, Pointer, RunUnit};

const USER_NAME: i64 = 514;
const PROCESS_ID: i64 = 793;
const PROCESS_NAME: i64 = 796;
const MASTER_ID: i64 = 805;

enum Fact {
    Text(Vec<u8>),
    Longword(i64),
    #[cfg(feature = "clock")]
    Time(i64),
}

impl Fact {
    fn capitals(text: &str) -> Self {
        Self::Text(text.trim().to_ascii_uppercase().into_bytes())
    }

    fn into_bytes(self) -> Vec<u8> {
        match self {
            Self::Text(text) => text,
            Self::Longword(number) => (number as u32).to_le_bytes().into(),
            #[cfg(feature = "clock")]
            Self::Time(ticks) => ticks.to_le_bytes().into(),
        }
    }
}

fn user_name(unit: &RunUnit) -> Vec<u8> {
    let name = ["USER", "LOGNAME", "USERNAME"].iter().find_map(|name| unit.variable(name));
    name.unwrap_or_default().to_ascii_uppercase().into_encoded_bytes()
}

fn node_name(unit: &RunUnit) -> Fact {
    let named = ["HOSTNAME", "COMPUTERNAME"].iter().find_map(|name| unit.variable(name));
    let name = named.and_then(|name| name.into_string().ok());
    let name = name.or_else(|| fs::read_to_string("/proc/sys/kernel/hostname").ok());
    Fact::capitals(name.unwrap_or_default().split('.').next().unwrap_or_default())
}

/// The time that was so many hundredths of a second after the system started.
#[cfg(feature = "clock")]
fn after_boot(unit: &RunUnit, hundredths: i64) -> Option<Fact> {
    let uptime = fs::read_to_string("/proc/uptime").ok()?;
    let uptime: i64 = uptime.split(' ').next()?.replace('.', "").parse().ok()?;
    Some(Fact::Time(super::time::ticks_now(unit) - (uptime - hundredths) * 100_000))
}

/// The user's group and number.
fn identity() -> Option<(i64, i64)> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let number = |name| {
        let values = status.lines().find_map(|line| line.strip_prefix(name))?;
        values.split_ascii_whitespace().next()?.parse().ok()
    };
    number("Gid:").zip(number("Uid:"))
}

/// By its `JPI$_` code.
fn process_fact(unit: &RunUnit, code: i64) -> Option<Fact> {
    const ACCOUNT: i64 = 515;
    #[cfg(feature = "clock")]
    const LOGIN_TIME: i64 = 518;
    const IMAGE_NAME: i64 = 519;
    const OWNER: i64 = 771;
    const IDENTITY: i64 = 772;
    const MEMBER: i64 = 775;
    const GROUP: i64 = 776;
    const TERMINAL: i64 = 797;
    const MODE: i64 = 802;
    const NODE_NAME: i64 = 809;
    const PROCESSOR_TIME: i64 = 1031;
    const PAGE_FAULTS: i64 = 1034;
    const DIRECT_OPERATIONS: i64 = 1035;
    const BUFFERED_OPERATIONS: i64 = 1036;
    const BATCH: i64 = 2;
    const INTERACTIVE: i64 = 3;
    let path = |path: io::Result<std::path::PathBuf>| {
        Fact::Text(path.unwrap_or_default().into_os_string().into_encoded_bytes())
    };
    Some(match code {
        USER_NAME | PROCESS_NAME | ACCOUNT => Fact::Text(user_name(unit)),
        #[cfg(feature = "clock")]
        LOGIN_TIME => after_boot(unit, super::timer::process_status()(22))?,
        IMAGE_NAME => path(env::current_exe()),
        PROCESS_ID | MASTER_ID => Fact::Longword(process_id()),
        // Only a subprocess has an owner.
        OWNER => Fact::Longword(0),
        IDENTITY => Fact::Longword(identity().map(|(group, user)| group << 16 | user & 0xFFFF)?),
        MEMBER => Fact::Longword(identity()?.1),
        GROUP => Fact::Longword(identity()?.0),
        TERMINAL if io::stdin().is_terminal() => path(fs::read_link("/proc/self/fd/0")),
        TERMINAL => Fact::Text(Vec::new()),
        MODE => Fact::Longword(if io::stdin().is_terminal() { INTERACTIVE } else { BATCH }),
        NODE_NAME => node_name(unit),
        PROCESSOR_TIME => Fact::Longword(Usage::now().processor_time),
        PAGE_FAULTS => Fact::Longword(Usage::now().page_faults),
        DIRECT_OPERATIONS => Fact::Longword(Usage::now().direct_operations),
        BUFFERED_OPERATIONS => Fact::Longword(Usage::now().buffered_operations),
        _ => return None,
    })
}

/// By its `SYI$_` code.
fn system_fact(unit: &RunUnit, code: i64) -> Option<Fact> {
    const VERSION: i64 = 4096;
    const CLUSTER_NAME: i64 = 4199;
    #[cfg(feature = "clock")]
    const BOOT_TIME: i64 = 4287;
    const CLUSTER_NODES: i64 = 4298;
    const CLUSTER_MEMBER: i64 = 4303;
    const SOFTWARE_TYPE: i64 = 4309;
    const SOFTWARE_VERSION: i64 = 4310;
    const NODE_NAME: i64 = 4313;
    const HARDWARE_NAME: i64 = 4362;
    const AVAILABLE_PROCESSORS: i64 = 4381;
    const ACTIVE_PROCESSORS: i64 = 4382;
    const ARCHITECTURE_NAME: i64 = 4454;
    Some(match code {
        VERSION | SOFTWARE_VERSION => {
            Fact::capitals(&fs::read_to_string("/proc/sys/kernel/osrelease").ok()?)
        }
        NODE_NAME | CLUSTER_NAME => node_name(unit),
        #[cfg(feature = "clock")]
        BOOT_TIME => after_boot(unit, 0)?,
        CLUSTER_NODES | CLUSTER_MEMBER => Fact::Longword(0),
        SOFTWARE_TYPE => Fact::capitals(env::consts::OS),
        HARDWARE_NAME | ARCHITECTURE_NAME => Fact::Text(env::consts::ARCH.into()),
        AVAILABLE_PROCESSORS | ACTIVE_PROCESSORS => {
            Fact::Longword(thread::available_parallelism().ok()?.get() as i64)
        }
        _ => return None,
    })
}

/// `LIB$GETJPI`: a fact about this process, as a `number` or as `text`.
pub fn lib_getjpi(
    unit: &RunUnit,
    code: i64,
    number: Option<&mut dyn Counter>,
    text: Option<&mut Chars>,
    length: Option<&mut dyn Counter>,
) -> i64 {
    let Some(fact) = process_fact(unit, code) else { return BAD_PARAMETER };
    answer(fact, matches!(code, PROCESS_ID | MASTER_ID), number, text, length)
}

/// `LIB$GETSYI`: the same, about this system.
pub fn lib_getsyi(
    unit: &RunUnit,
    code: i64,
    number: Option<&mut dyn Counter>,
    text: Option<&mut Chars>,
    length: Option<&mut dyn Counter>,
) -> i64 {
    let Some(fact) = system_fact(unit, code) else { return BAD_PARAMETER };
    answer(fact, false, number, text, length)
}

fn answer(
    fact: Fact,
    is_hexadecimal: bool,
    number: Option<&mut dyn Counter>,
    text: Option<&mut Chars>,
    length: Option<&mut dyn Counter>,
) -> i64 {
    let (value, spelled) = match fact {
        Fact::Text(text) => (None, text),
        Fact::Longword(value) if is_hexadecimal => (Some(value), format!("{value:08X}").into()),
        Fact::Longword(value) => (Some(value), value.to_string().into()),
        #[cfg(feature = "clock")]
        Fact::Time(ticks) => (Some(ticks), super::time::spell(ticks, true)),
    };
    if let Some((number, value)) = number.zip(value) {
        number.set_count(value);
    }
    text.map_or(NORMAL, |text| deliver(&spelled, bytes_of(text), length))
}

fn bytes_of(item: &mut Chars) -> &mut [u8] {
    crate::Storage::as_bytes_mut(item)
}

/// `SYS$GETJPIW`. It knows this process alone, which a `process` of 0 or -1 means too.
pub fn sys_getjpiw(
    unit: &mut RunUnit,
    process: Option<&mut Chars>,
    name: Option<&Chars>,
    items: &(impl Alphanumeric + ?Sized),
    status: Option<&mut Chars>,
) -> i64 {
    let is_named = name.is_none_or(|name| name.as_bytes().trim_ascii() == user_name(unit));
    let outcome = match next_subject(process, process_id()) {
        Subject::Own if is_named => fill(unit, items.as_bytes(), |unit, code| {
            let mut bytes = process_fact(unit, code)?.into_bytes();
            if code == USER_NAME {
                bytes.resize(bytes.len().max(12), b' ');
            }
            Some(bytes)
        }),
        Subject::Own | Subject::Other => NO_SUCH_PROCESS,
        Subject::NoMore => NO_MORE_PROCESSES,
    };
    complete(outcome, status)
}

/// `SYS$GETSYIW`. It knows this node alone.
pub fn sys_getsyiw(
    unit: &mut RunUnit,
    node: Option<&mut Chars>,
    name: Option<&Chars>,
    items: &(impl Alphanumeric + ?Sized),
    status: Option<&mut Chars>,
) -> i64 {
    let is_own = |name: &Chars| name.as_bytes().trim_ascii() == node_name(unit).into_bytes();
    let outcome = match next_subject(node, 0) {
        Subject::Own if name.is_none_or(is_own) => {
            fill(unit, items.as_bytes(), |unit, code| Some(system_fact(unit, code)?.into_bytes()))
        }
        Subject::Own | Subject::Other => NO_SUCH_NODE,
        Subject::NoMore => NO_MORE_NODES,
    };
    complete(outcome, status)
}

/// `SYS$TRNLNM`: a logical name is an environment variable, in every table.
pub fn sys_trnlnm(
    unit: &mut RunUnit,
    name: &(impl Alphanumeric + ?Sized),
    items: Option<&Chars>,
) -> i64 {
    const STRING: i64 = 2;
    const LENGTH: i64 = 5;
    const HIGHEST_INDEX: i64 = 7;
    let Some(value) = unit.environment(name) else { return NO_LOGICAL_NAME };
    let value = value.as_bytes();
    fill(unit, items.map_or(&[], Chars::as_bytes), |_, code| match code {
        STRING => Some(value.to_vec()),
        LENGTH => Some(Fact::Longword(value.len() as i64).into_bytes()),
        HIGHEST_INDEX => Some(Fact::Longword(0).into_bytes()),
        _ => None,
    })
}

enum Subject {
    Own,
    Other,
    NoMore,
}

/// -1 asks for each process or node in turn, and the item then keeps the search's place.
fn next_subject(item: Option<&mut Chars>, own: i64) -> Subject {
    const PAST_OWN: i32 = -2;
    let Some(item) = item else { return Subject::Own };
    let next = match unsigned(item.as_bytes()) as i32 {
        0 => own,
        -1 => PAST_OWN.into(),
        PAST_OWN => return Subject::NoMore,
        given if i64::from(given) == own => own,
        _ => return Subject::Other,
    };
    store(next, 4, bytes_of(item));
    Subject::Own
}

fn complete(outcome: i64, status: Option<&mut Chars>) -> i64 {
    if let Some(status) = status {
        store(outcome, 8, bytes_of(status));
    }
    outcome
}

/// Answers each entry of an item list: a word for a buffer's size, a word for a code, the buffer's
/// address, and the address of a word for the answer's length.
fn fill(
    unit: &mut RunUnit,
    mut list: &[u8],
    fact: impl Fn(&RunUnit, i64) -> Option<Vec<u8>>,
) -> i64 {
    const ADDRESS: usize = size_of::<Pointer>();
    while let Some((head, rest)) =
        list.split_first_chunk::<4>().filter(|(head, _)| **head != [0; 4])
    {
        let (size, code) = (unsigned(&head[..2]) as usize, unsigned(&head[2..]));
        let Some(bytes) = fact(unit, code) else { return BAD_PARAMETER };
        let length = bytes.len().min(size);
        let buffer = unit.memory.bytes_mut(Pointer::of_bytes(rest), length);
        if buffer.len() < length {
            return ACCESS_VIOLATION;
        }
        buffer.copy_from_slice(&bytes[..length]);

        let rest = rest.get(ADDRESS..).unwrap_or_default();
        let address = Pointer::of_bytes(rest);
        let word = unit.memory.bytes_mut(address, 2);
        // An address has four bytes on OpenVMS, so one that is not wanted is often a longword of zero.
        let is_longword = word.is_empty() && !address.is_null();
        if is_longword && !rest.starts_with(&[0; 4]) {
            return ACCESS_VIOLATION;
        }
        store(length as i64, 2, word);
        list = rest.get(if is_longword { 4 } else { ADDRESS }..).unwrap_or_default();
    }
    NORMAL
}
