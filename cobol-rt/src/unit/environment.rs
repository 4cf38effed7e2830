//! The command line, environment variables and switches.

use std::collections::BTreeMap;
use std::env;
use std::ffi::{OsStr, OsString};

use crate::{Alphanumeric, RunUnit, TextBuf};

/// `SWITCH-0` to `SWITCH-36`.
const SWITCHES: u8 = 37;

pub(super) struct Environment {
    /// The program's name comes first.
    arguments: Vec<OsString>,
    next_argument: usize,
    /// Set by `DISPLAY UPON COMMAND-LINE`.
    command_line: Option<TextBuf>,
    /// These hide the process's own, which are never changed.
    variables: BTreeMap<OsString, OsString>,
    /// Set by `DISPLAY UPON ENVIRONMENT-NAME`.
    name: OsString,
    /// A bit for each switch.
    switches: u64,
    is_debugging: bool,
}

impl Environment {
    pub(super) fn of_process() -> Self {
        let mut environment = Self {
            arguments: env::args_os().collect(),
            next_argument: 1,
            command_line: None,
            variables: BTreeMap::new(),
            name: OsString::new(),
            switches: 0,
            is_debugging: false,
        };
        for (name, value) in env::vars_os() {
            environment.apply_setting(&name, &value);
        }
        environment
    }

    /// Acts on a variable that is read only before the program starts.
    fn apply_setting(&mut self, name: &OsStr, value: &OsStr) {
        let is_any = |words: &[&str]| words.iter().any(|word| value.eq_ignore_ascii_case(word));
        let Some(name) = name.to_str() else { return };
        if name == "COB_SET_DEBUG" {
            self.is_debugging = is_yes(value);
        } else if let Some(Ok(number)) = name.strip_prefix("COB_SWITCH_").map(str::parse) {
            self.set_switch(number, is_any(&["1", "ON"]));
        }
    }

    fn set_switch(&mut self, number: u8, on: bool) {
        if number < SWITCHES {
            self.switches = self.switches & !(1 << number) | u64::from(on) << number;
        }
    }

    fn variable(&self, name: &OsStr) -> Option<OsString> {
        self.variables.get(name).cloned().or_else(|| env::var_os(name))
    }

    fn text_of(&self, name: &OsStr) -> Option<TextBuf> {
        self.variable(name).map(|value| value.into_encoded_bytes().into())
    }

    fn set(&mut self, name: OsString, value: &[u8]) -> bool {
        let is_valid = !name.is_empty() && !name.as_encoded_bytes().contains(&b'=');
        if is_valid {
            self.variables.insert(name, os_string(value));
        }
        is_valid
    }
}

impl RunUnit {
    /// Replaces the arguments that follow the program's name.
    #[must_use]
    pub fn with_arguments(mut self, arguments: impl IntoIterator<Item: Into<OsString>>) -> Self {
        self.environment.arguments.resize(1, OsString::new());
        self.environment.arguments.extend(arguments.into_iter().map(Into::into));
        self
    }

    /// Sets an environment variable for this unit only.
    #[must_use]
    pub fn with_variable(mut self, name: impl Into<OsString>, value: impl Into<OsString>) -> Self {
        let (name, value) = (name.into(), value.into());
        self.environment.apply_setting(&name, &value);
        self.environment.variables.insert(name, value);
        self
    }

    /// `ACCEPT FROM COMMAND-LINE`: the arguments, with a space between them.
    pub fn command_line(&self) -> TextBuf {
        self.environment.command_line.clone().unwrap_or_else(|| {
            let arguments = self.environment.arguments.get(1..).unwrap_or_default();
            arguments.join(OsStr::new(" ")).into_encoded_bytes().into()
        })
    }

    /// `DISPLAY UPON COMMAND-LINE`
    pub fn set_command_line(&mut self, text: &(impl Alphanumeric + ?Sized)) {
        self.environment.command_line = Some(TextBuf::new(text.as_bytes()));
    }

    /// `ACCEPT FROM ARGUMENT-NUMBER`
    pub fn argument_count(&self) -> i64 {
        self.environment.arguments.len().saturating_sub(1) as i64
    }

    pub(crate) fn argument(&self, number: usize) -> Option<&[u8]> {
        self.environment.arguments.get(number).map(|argument| argument.as_encoded_bytes())
    }

    /// `ACCEPT FROM ARGUMENT-VALUE`. `None` is the exception: no argument is left.
    pub fn next_argument(&mut self) -> Option<TextBuf> {
        let argument = self.environment.arguments.get(self.environment.next_argument)?;
        self.environment.next_argument += 1;
        Some(TextBuf::new(argument.as_encoded_bytes()))
    }

    /// `DISPLAY UPON ARGUMENT-NUMBER`: chooses the next argument, if there is one of that number.
    /// Argument 0 is the program's name.
    pub fn set_argument_number(&mut self, number: i64) {
        if (0..=self.argument_count()).contains(&number) {
            self.environment.next_argument = number as usize;
        }
    }

    /// `ACCEPT FROM ENVIRONMENT name`. `None` is the exception: it is not set.
    pub fn environment(&self, name: &(impl Alphanumeric + ?Sized)) -> Option<TextBuf> {
        self.environment.text_of(&os_string(name.as_bytes()))
    }

    /// `ACCEPT FROM ENVIRONMENT-VALUE`
    pub fn environment_value(&self) -> Option<TextBuf> {
        self.environment.text_of(&self.environment.name)
    }

    /// `DISPLAY UPON ENVIRONMENT-NAME`
    pub fn set_environment_name(&mut self, name: &(impl Alphanumeric + ?Sized)) {
        self.environment.name = os_string(name.as_bytes());
    }

    /// `DISPLAY UPON ENVIRONMENT-VALUE`. Only this unit and the commands that it runs see it.
    pub fn set_environment_value(&mut self, value: &(impl Alphanumeric + ?Sized)) {
        self.environment.set(self.environment.name.clone(), value.as_bytes());
    }

    /// Whether `SWITCH-n` is on. It starts as `COB_SWITCH_n` says: `ON` or `1`.
    #[inline]
    pub fn switch(&self, number: u8) -> bool {
        number < SWITCHES && self.environment.switches >> number & 1 == 1
    }

    /// `SET switch TO ON` or `OFF`
    pub fn set_switch(&mut self, number: u8, on: bool) {
        self.environment.set_switch(number, on);
    }

    /// Whether `COB_SET_DEBUG` turns on the `USE FOR DEBUGGING` sections.
    #[inline]
    pub fn is_debugging(&self) -> bool {
        self.environment.is_debugging
    }

    /// An environment variable, as this run unit sees it.
    pub(crate) fn variable(&self, name: &str) -> Option<OsString> {
        self.environment.variable(name.as_ref())
    }

    /// Sets a variable for this unit, and gives whether its name is valid.
    pub(crate) fn set_variable(&mut self, name: &[u8], value: &[u8]) -> bool {
        self.environment.set(os_string(name), value)
    }

    /// The variables that a command must be given on top of the process's own.
    pub(crate) fn own_variables(&self) -> impl Iterator<Item = (&OsString, &OsString)> {
        self.environment.variables.iter()
    }
}

pub(super) fn is_yes(value: &OsStr) -> bool {
    ["1", "Y", "YES", "ON", "T", "TRUE"].iter().any(|word| value.eq_ignore_ascii_case(word))
}

/// An item's text for the operating system, which takes neither its padding nor a zero byte.
pub(crate) fn os_string(item: &[u8]) -> OsString {
    let bytes = item.split(|&byte| byte == 0).next().unwrap_or_default().unpadded();
    #[cfg(unix)]
    return std::os::unix::ffi::OsStringExt::from_vec(bytes.to_vec());
    #[cfg(not(unix))]
    String::from_utf8_lossy(bytes).into_owned().into()
}
