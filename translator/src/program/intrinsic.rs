//! The signature of each intrinsic function.

/// One function of `cobol_rt::function`.
#[derive(Debug, PartialEq)]
pub struct Intrinsic {
    /// As written after `FUNCTION`. Several entries share a name where arguments or a keyword
    /// choose between them, as in `TRIM (X LEADING)`; the first that fits is taken.
    pub name: &'static str,
    /// A word that follows the arguments.
    pub keyword: Option<&'static str>,
    pub rust_name: &'static str,
    pub parameters: &'static [ValueType],
    /// The type of one or more further arguments, which are passed as one slice.
    pub repeated: Option<ValueType>,
    pub result: ValueType,
    /// It takes the run unit first, for the clock or the like.
    pub needs_unit: bool,
}

/// How a value passes to or from an intrinsic function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ValueType {
    /// An `i64`. As a result it has at most this many digits.
    Integer(u8),
    /// A `Big`.
    Decimal,
    /// The arguments of this type and the result are all `Num`, all `Wide` or all `Big`.
    /// The result is no larger than the sum of the arguments, and has their greatest scale.
    Scaled,
    /// A reference to something `Alphanumeric`. As a result, `&Chars` borrowed from an argument.
    Text,
    /// Only as a result: an owned `TextBuf`.
    NewText,
}

const fn intrinsic(
    name: &'static str,
    rust_name: &'static str,
    parameters: &'static [ValueType],
    result: ValueType,
) -> Intrinsic {
    Intrinsic {
        name,
        keyword: None,
        rust_name,
        parameters,
        repeated: None,
        result,
        needs_unit: false,
    }
}

use ValueType::{Decimal, Text};

/// LENGTH is not here: it is `Expr::Length`.
pub static INTRINSICS: &[Intrinsic] = &[
    intrinsic("NUMVAL", "numval", &[Text], Decimal),
    intrinsic("TRIM", "trim", &[Text], Text),
    Intrinsic { keyword: Some("LEADING"), ..intrinsic("TRIM", "trim_leading", &[Text], Text) },
    Intrinsic { keyword: Some("TRAILING"), ..intrinsic("TRIM", "trim_trailing", &[Text], Text) },
];
