//! The signature of each library routine.

/// One function of `cobol_rt::system`.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Routine {
    /// Those that a CALL can use.
    pub names: &'static [&'static str],
    pub rust_name: &'static str,
    pub parameters: &'static [Role],
    /// Further arguments are allowed, and not passed.
    pub is_open_ended: bool,
    /// It takes the run unit first.
    pub needs_unit: bool,
    /// It exists only under the runtime's feature `clock`.
    pub needs_clock: bool,
    /// It is in `cobol_rt::screen` instead.
    pub is_on_screen: bool,
    pub ending: Ending,
}

/// What a routine does with one argument. How the CALL passes it makes no difference.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    /// Bytes that it reads.
    Read,
    /// Bytes that it changes.
    Changed,
    /// An `i64` that it reads, from a number or from binary bytes.
    Integer,
    Number,
    /// An integer item that it sets.
    Count,
    /// A COMP-2 item that it sets.
    Double,
    /// An `Option`, which is `None` if the argument is OMITTED or left off.
    Optional(&'static Role),
    /// It may be absent, and is not passed.
    Ignored,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ending {
    /// With an `i64`, for RETURNING or else RETURN-CODE.
    Plain,
    /// With a `Result` of the same.
    Fallible,
    /// With an `Err`, always.
    Stops,
}

pub(super) const fn routine(
    names: &'static [&'static str],
    rust_name: &'static str,
    parameters: &'static [Role],
) -> Routine {
    let (is_open_ended, needs_unit, needs_clock, ending) = (false, false, false, Ending::Plain);
    Routine {
        names,
        rust_name,
        parameters,
        is_open_ended,
        needs_unit,
        needs_clock,
        is_on_screen: false,
        ending,
    }
}

impl Routine {
    pub fn named(name: &[u8]) -> Option<&'static Self> {
        let is_it = |known: &&str| known.as_bytes().eq_ignore_ascii_case(name.trim_ascii());
        ROUTINES.iter().find(|routine| routine.names.iter().any(is_it))
    }

    const fn with_unit(self) -> Self {
        Self { needs_unit: true, ..self }
    }

    const fn with_clock(self) -> Self {
        Self { needs_clock: true, ..self }
    }

    const fn ending(self, ending: Ending) -> Self {
        Self { ending, ..self }
    }

    const fn on_screen(self) -> Self {
        Self { is_on_screen: true, ..self.with_unit() }
    }

    const fn open_ended(self) -> Self {
        Self { is_open_ended: true, ..self }
    }
}

use Role::{Changed, Count, Double, Ignored, Integer, Number, Optional, Read};

static ROUTINES: &[Routine] = &[
    routine(&["CBL_OPEN_FILE"], "open_file", &[Read, Integer, Ignored, Ignored, Changed])
        .with_unit(),
    routine(&["CBL_CREATE_FILE"], "create_file", &[Read, Integer, Ignored, Ignored, Changed])
        .with_unit(),
    routine(&["CBL_READ_FILE"], "read_file", &[Read, Count, Integer, Integer, Changed]).with_unit(),
    routine(&["CBL_WRITE_FILE"], "write_file", &[Read, Integer, Integer, Ignored, Read])
        .with_unit(),
    routine(&["CBL_FLUSH_FILE"], "flush_file", &[Read]).with_unit(),
    routine(&["CBL_CLOSE_FILE"], "close_file", &[Read]).with_unit(),
    routine(&["CBL_CHECK_FILE_EXIST"], "check_file_exist", &[Read, Changed])
        .with_unit()
        .with_clock(),
    routine(&["C$FILEINFO"], "file_info", &[Read, Changed]).with_clock(),
    routine(&["CBL_COPY_FILE"], "copy_file", &[Read, Read]).with_unit(),
    routine(&["C$COPY"], "copy", &[Read, Read, Ignored]).with_unit(),
    routine(&["CBL_DELETE_FILE", "C$DELETE"], "delete_file", &[Read, Ignored]).with_unit(),
    routine(&["CBL_RENAME_FILE"], "rename_file", &[Read, Read]).with_unit(),
    routine(&["CBL_CREATE_DIR", "C$MAKEDIR"], "create_dir", &[Read]),
    routine(&["CBL_DELETE_DIR"], "delete_dir", &[Read]),
    routine(&["CBL_CHANGE_DIR", "C$CHDIR"], "change_dir", &[Read, Optional(&Count)]),
    routine(&["CBL_GET_CURRENT_DIR"], "get_current_dir", &[Integer, Integer, Changed]),
    routine(&["CBL_AND"], "bit_and", &[Read, Changed, Integer]),
    routine(&["CBL_OR"], "bit_or", &[Read, Changed, Integer]),
    routine(&["CBL_XOR"], "bit_xor", &[Read, Changed, Integer]),
    routine(&["CBL_NOR"], "bit_nor", &[Read, Changed, Integer]),
    routine(&["CBL_EQ"], "bit_eq", &[Read, Changed, Integer]),
    routine(&["CBL_IMP"], "bit_imp", &[Read, Changed, Integer]),
    routine(&["CBL_NIMP"], "bit_nimp", &[Read, Changed, Integer]),
    routine(&["CBL_NOT"], "bit_not", &[Changed, Integer]),
    routine(&["CBL_TOUPPER", "C$TOUPPER"], "to_upper", &[Changed, Integer]),
    routine(&["CBL_TOLOWER", "C$TOLOWER"], "to_lower", &[Changed, Integer]),
    routine(&["CBL_GET_SCR_SIZE"], "get_size", &[Count, Count]).on_screen(),
    routine(&["CBL_GET_CSR_POS"], "get_cursor", &[Changed]).on_screen(),
    routine(&["CBL_SET_CSR_POS"], "set_cursor", &[Read]).on_screen().ending(Ending::Fallible),
    routine(&["CBL_READ_KBD_CHAR"], "read_character", &[Changed])
        .on_screen()
        .ending(Ending::Fallible),
    routine(&["CBL_BELL_SOUND", "CBL_ALARM_SOUND"], "bell", &[])
        .on_screen()
        .ending(Ending::Fallible),
    routine(&["C$JUSTIFY"], "justify", &[Changed, Optional(&Read)]),
    routine(&["C$PRINTABLE", "CBL_GC_PRINTABLE"], "printable", &[Changed, Optional(&Read)]),
    routine(&["SYSTEM"], "shell", &[Read]).with_unit().ending(Ending::Fallible),
    routine(&["C$SLEEP", "CEE3DLY"], "sleep", &[Number, Ignored])
        .with_unit()
        .ending(Ending::Fallible),
    routine(&["CBL_GC_NANOSLEEP", "CBL_OC_NANOSLEEP"], "nanosleep", &[Integer])
        .with_unit()
        .ending(Ending::Fallible),
    routine(&["CBL_EXIT_PROC"], "exit_procedure", &[Integer, Read]).with_unit(),
    routine(&["CBL_ERROR_PROC"], "error_procedure", &[Integer, Read]).with_unit(),
    routine(&["C$GETPID"], "process_id", &[]),
    routine(&["C$NARG"], "argument_count", &[Count]).with_unit(),
    routine(&["C$PARAMSIZE"], "argument_size", &[Integer]).with_unit(),
    routine(&["C$CALLEDBY"], "called_by", &[Changed]).with_unit(),
    routine(&["CEE3ABD", "CEE3AB2", "ILBOABN0"], "abend", &[Optional(&Integer), Ignored, Ignored])
        .ending(Ending::Stops),
    routine(&["CEEDAYS"], "lilian_of_date", &[Read, Read, Count, Optional(&Changed)])
        .with_unit()
        .with_clock()
        .ending(Ending::Fallible),
    routine(&["CEECBLDY"], "cobol_day_of_date", &[Read, Read, Count, Optional(&Changed)])
        .with_unit()
        .with_clock()
        .ending(Ending::Fallible),
    routine(&["CEESECS"], "seconds_of_timestamp", &[Read, Read, Double, Optional(&Changed)])
        .with_unit()
        .with_clock()
        .ending(Ending::Fallible),
    routine(&["CEEDATE"], "date_of_lilian", &[Integer, Read, Changed, Optional(&Changed)])
        .with_clock()
        .ending(Ending::Fallible),
    routine(&["CEEDATM"], "timestamp_of_seconds", &[Number, Read, Changed, Optional(&Changed)])
        .with_clock()
        .ending(Ending::Fallible),
    routine(&["CEEDYWK"], "weekday_of_lilian", &[Integer, Count, Optional(&Changed)])
        .with_clock()
        .ending(Ending::Fallible),
    routine(&["CEELOCT"], "local_time", &[Count, Double, Changed, Optional(&Changed)])
        .with_unit()
        .with_clock()
        .ending(Ending::Fallible),
    routine(&["CEEGMT", "CEEUTC"], "universal_time", &[Count, Double, Optional(&Changed)])
        .with_unit()
        .with_clock()
        .ending(Ending::Fallible),
    routine(&["LIB$STOP"], "lib_stop", &[Integer]).ending(Ending::Stops).open_ended(),
    routine(&["LIB$SIGNAL"], "lib_signal", &[Integer])
        .with_unit()
        .ending(Ending::Fallible)
        .open_ended(),
    routine(&["SYS$EXIT"], "sys_exit", &[Optional(&Integer)]).with_unit().ending(Ending::Stops),
    routine(&["SYS$GETTIM"], "sys_gettim", &[Changed]).with_unit().with_clock(),
    routine(
        &["SYS$ASCTIM"],
        "sys_asctim",
        &[Optional(&Count), Changed, Optional(&Read), Optional(&Integer)],
    )
    .with_unit()
    .with_clock(),
    routine(&["LIB$DATE_TIME"], "lib_date_time", &[Changed]).with_unit().with_clock(),
    routine(
        &["SYS$GETMSG"],
        "sys_getmsg",
        &[Integer, Optional(&Count), Changed, Optional(&Integer), Ignored],
    ),
    routine(
        &["LIB$GETJPI"],
        "lib_getjpi",
        &[Integer, Ignored, Ignored, Optional(&Count), Optional(&Changed), Optional(&Count)],
    )
    .with_unit(),
    routine(
        &["LIB$GET_FOREIGN"],
        "lib_get_foreign",
        &[Changed, Optional(&Read), Optional(&Count), Ignored],
    )
    .with_unit()
    .ending(Ending::Fallible),
    routine(&["LIB$GET_INPUT"], "lib_get_input", &[Changed, Optional(&Read), Optional(&Count)])
        .with_unit()
        .ending(Ending::Fallible),
    routine(&["LIB$PUT_OUTPUT"], "lib_put_output", &[Read]).with_unit().ending(Ending::Fallible),
    routine(&["LIB$GET_SYMBOL"], "lib_get_symbol", &[Read, Changed, Optional(&Count), Ignored])
        .with_unit(),
    routine(&["LIB$SET_SYMBOL"], "lib_set_symbol", &[Read, Read, Ignored]).with_unit(),
    routine(&["LIB$WAIT"], "lib_wait", &[Number, Ignored, Ignored])
        .with_unit()
        .ending(Ending::Fallible),
    routine(&["LIB$SPAWN"], "lib_spawn", &[]).open_ended(),
    routine(&["STR$UPCASE"], "str_upcase", &[Changed, Read]),
    routine(&["STR$TRIM"], "str_trim", &[Changed, Read, Optional(&Count)]),
];
