//! The signature of each library routine.

use super::{Argument, Expr, Program, Shape};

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
    /// It is a C function, whose name is an everyday word: only that spelling means it.
    pub is_of_c: bool,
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
    /// It must be absent: a routine to call back, or the like.
    Absent,
    /// This and all later arguments, as a slice of `system::Passed`.
    Rest,
}

impl Role {
    /// What an argument gives. A number BY VALUE in place of an address is a way to omit it.
    pub fn given(self, program: &Program, argument: &Argument) -> Option<Expr> {
        let wants_address =
            matches!(self, Role::Absent | Role::Optional(Role::Read | Role::Changed | Role::Count));
        let is_number =
            |value: &Expr| *value == Expr::Zero || program.shape(value) == Shape::Number;
        match argument {
            Argument::Value(value) if wants_address && is_number(value) => None,
            _ => argument.value(),
        }
    }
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
        is_of_c: false,
        ending,
    }
}

impl Routine {
    pub fn named(name: &[u8]) -> Option<&'static Self> {
        let name = name.trim_ascii();
        ROUTINES.iter().find(|routine| {
            let mut names = routine.names.iter().map(|known| known.as_bytes());
            names.any(|known| known == name || !routine.is_of_c && known.eq_ignore_ascii_case(name))
        })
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

    const fn of_curses(self) -> Self {
        Self { is_of_c: true, ..self.on_screen().ending(Ending::Fallible) }
    }

    const fn open_ended(self) -> Self {
        Self { is_open_ended: true, ..self }
    }
}

use Role::{Absent, Changed, Count, Double, Ignored, Integer, Number, Optional, Read, Rest};

/// An event flag, whom to ask by number and by name, an item list, a status block, and a routine to
/// call back with its parameter.
const ITEM_SERVICE: &[Role] =
    &[Ignored, Optional(&Changed), Optional(&Read), Read, Optional(&Changed), Absent, Ignored];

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
    routine(&["curs_set"], "curs_set", &[Integer]).of_curses(),
    routine(&["beep", "flash"], "beep", &[]).of_curses(),
    routine(&["clear", "erase"], "clear", &[]).of_curses(),
    routine(&["clrtoeol"], "clear_to_end_of_line", &[]).of_curses(),
    routine(&["clrtobot"], "clear_to_bottom", &[]).of_curses(),
    routine(&["refresh", "doupdate"], "refresh", &[]).of_curses(),
    routine(&["endwin"], "end_window", &[]).of_curses().ending(Ending::Plain),
    routine(&["napms"], "nap", &[Integer]).of_curses(),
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
    .with_unit()
    .with_clock(),
    routine(
        &["LIB$GETSYI"],
        "lib_getsyi",
        &[Integer, Optional(&Count), Optional(&Changed), Optional(&Count), Absent, Absent],
    )
    .with_unit()
    .with_clock(),
    routine(&["SYS$GETJPIW", "SYS$GETJPI"], "sys_getjpiw", ITEM_SERVICE).with_unit().with_clock(),
    routine(&["SYS$GETSYIW", "SYS$GETSYI"], "sys_getsyiw", ITEM_SERVICE).with_unit().with_clock(),
    routine(&["SYS$TRNLNM"], "sys_trnlnm", &[Ignored, Ignored, Read, Ignored, Optional(&Read)])
        .with_unit(),
    routine(&["SYS$PUTMSG"], "sys_putmsg", &[Read, Absent, Optional(&Read), Ignored])
        .with_unit()
        .ending(Ending::Fallible),
    routine(&["SYS$FAO", "LIB$SYS_FAO"], "sys_fao", &[Read, Optional(&Count), Changed, Rest])
        .with_unit()
        .with_clock()
        .open_ended(),
    routine(&["SYS$BINTIM"], "sys_bintim", &[Read, Changed]).with_unit().with_clock(),
    routine(&["SYS$NUMTIM"], "sys_numtim", &[Changed, Optional(&Read)]).with_unit().with_clock(),
    routine(&["LIB$ADD_TIMES"], "lib_add_times", &[Read, Read, Changed]).with_clock(),
    routine(&["LIB$SUB_TIMES"], "lib_sub_times", &[Read, Read, Changed]).with_clock(),
    routine(&["LIB$DAY"], "lib_day", &[Count, Optional(&Read), Optional(&Count)])
        .with_unit()
        .with_clock(),
    routine(&["LIB$DAY_OF_WEEK"], "lib_day_of_week", &[Optional(&Read), Count])
        .with_unit()
        .with_clock(),
    routine(&["LIB$INIT_TIMER"], "lib_init_timer", &[Optional(&Count)]).with_unit(),
    routine(&["LIB$FREE_TIMER"], "lib_free_timer", &[Count]).with_unit(),
    routine(&["LIB$STAT_TIMER"], "lib_stat_timer", &[Integer, Changed, Optional(&Integer)])
        .with_unit(),
    routine(
        &["LIB$SHOW_TIMER"],
        "lib_show_timer",
        &[Optional(&Integer), Optional(&Integer), Absent, Ignored],
    )
    .with_unit()
    .ending(Ending::Fallible),
    routine(
        &["LIB$FIND_FILE"],
        "lib_find_file",
        &[Read, Changed, Count, Optional(&Read), Optional(&Read), Ignored, Ignored],
    )
    .with_unit(),
    routine(&["LIB$FIND_FILE_END"], "lib_find_file_end", &[Count]).with_unit(),
    routine(&["LIB$MOVC3"], "lib_movc3", &[Integer, Read, Changed]),
    routine(&["LIB$MOVC5"], "lib_movc5", &[Integer, Read, Read, Integer, Changed]),
    routine(&["LIB$SCOPY_DXDX"], "lib_scopy_dxdx", &[Read, Changed]),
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
