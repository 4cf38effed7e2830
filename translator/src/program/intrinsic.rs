//! The signature of each intrinsic function.

/// One function of `cobol_rt::function`.
#[derive(Debug, PartialEq, Eq, Hash)]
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
    /// It exists only under the runtime's feature `clock`.
    pub needs_clock: bool,
    /// It depends on DECIMAL-POINT and CURRENCY. A program that changes either calls
    /// `<rust_name>_in`, which takes a `Notation` last.
    pub takes_notation: bool,
    /// Its first argument may be a pointer, which is passed as its bytes.
    pub takes_pointer: bool,
}

/// How a value passes to or from an intrinsic function.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ValueType {
    /// An `i64`. As a result it has at most this many digits, and is displayed and moved to text
    /// with just that many, zeros in front. DISPLAY shows a sign only if it is negative.
    Integer(u8),
    /// A `Big`.
    Decimal,
    /// The arguments of this type and the result are all `i64`, all `Num`, all `Wide` or all
    /// `Big`. The result is no larger than the sum of the arguments' magnitudes, rounded up to a
    /// whole number, and has at most their greatest scale.
    Scaled,
    /// A reference to something `Alphanumeric`. As a result, `&Chars` borrowed from an argument.
    Text,
    /// Only as a result: an owned `TextBuf`.
    NewText,
}

pub(super) const fn intrinsic(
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
        needs_clock: false,
        takes_notation: false,
        takes_pointer: false,
    }
}

impl Intrinsic {
    pub(super) const fn keyword(self, keyword: &'static str) -> Self {
        Self { keyword: Some(keyword), ..self }
    }

    pub(super) const fn repeating(self, each: ValueType) -> Self {
        Self { repeated: Some(each), ..self }
    }

    const fn with_unit(self) -> Self {
        Self { needs_unit: true, ..self }
    }

    const fn with_clock(self) -> Self {
        Self { needs_clock: true, ..self.with_unit() }
    }

    const fn with_pointer(self) -> Self {
        Self { takes_pointer: true, ..self }
    }

    const fn with_notation(self) -> Self {
        Self { takes_notation: true, ..self }
    }
}

use ValueType::{Decimal, Integer, NewText, Scaled, Text};

/// An integer argument, or a result of the width that GnuCOBOL gives most of them.
const WHOLE: ValueType = Integer(9);

/// The register NUMBER-OF-CALL-PARAMETERS.
pub const ARGUMENT_COUNT: &str = "ARGUMENT COUNT";

/// LENGTH is not here: it is `Expr::Length`.
pub static INTRINSICS: &[Intrinsic] = &[
    // Arithmetic
    intrinsic("ABS", "abs", &[Scaled], Scaled),
    intrinsic("FACTORIAL", "factorial", &[WHOLE], Decimal),
    intrinsic("FRACTION-PART", "fraction_part", &[Scaled], Scaled),
    intrinsic("INTEGER", "integer", &[Scaled], Scaled),
    intrinsic("INTEGER-PART", "integer_part", &[Scaled], Scaled),
    intrinsic("MOD", "modulo", &[Scaled, Scaled], Scaled),
    intrinsic("REM", "rem", &[Scaled, Scaled], Scaled),
    intrinsic("SIGN", "sign", &[Decimal], WHOLE),
    // Statistics
    intrinsic("MAX", "max", &[], Scaled).repeating(Scaled),
    intrinsic("MAX", "max_text", &[], Text).repeating(Text),
    intrinsic("MEAN", "mean", &[], Decimal).repeating(Decimal),
    intrinsic("MEDIAN", "median", &[], Decimal).repeating(Decimal),
    intrinsic("MIDRANGE", "midrange", &[], Decimal).repeating(Decimal),
    intrinsic("MIN", "min", &[], Scaled).repeating(Scaled),
    intrinsic("MIN", "min_text", &[], Text).repeating(Text),
    intrinsic("ORD-MAX", "ord_max", &[], WHOLE).repeating(Decimal),
    intrinsic("ORD-MAX", "ord_max_text", &[], WHOLE).repeating(Text),
    intrinsic("ORD-MIN", "ord_min", &[], WHOLE).repeating(Decimal),
    intrinsic("ORD-MIN", "ord_min_text", &[], WHOLE).repeating(Text),
    intrinsic("RANGE", "range", &[], Scaled).repeating(Scaled),
    intrinsic("STANDARD-DEVIATION", "standard_deviation", &[], Decimal).repeating(Decimal),
    intrinsic("SUM", "sum", &[], Scaled).repeating(Scaled),
    intrinsic("VARIANCE", "variance", &[], Decimal).repeating(Decimal),
    // Real numbers
    intrinsic("ACOS", "acos", &[Decimal], Decimal),
    intrinsic("ANNUITY", "annuity", &[Decimal, WHOLE], Decimal),
    intrinsic("ASIN", "asin", &[Decimal], Decimal),
    intrinsic("ATAN", "atan", &[Decimal], Decimal),
    intrinsic("COS", "cos", &[Decimal], Decimal),
    intrinsic("E", "e", &[], Decimal),
    intrinsic("EXP", "exp", &[Decimal], Decimal),
    intrinsic("EXP10", "exp10", &[Decimal], Decimal),
    intrinsic("LOG", "log", &[Decimal], Decimal),
    intrinsic("LOG10", "log10", &[Decimal], Decimal),
    intrinsic("PI", "pi", &[], Decimal),
    intrinsic("PRESENT-VALUE", "present_value", &[Decimal], Decimal).repeating(Decimal),
    intrinsic("RANDOM", "random", &[], Decimal).with_unit(),
    intrinsic("RANDOM", "random_seeded", &[WHOLE], Decimal).with_unit(),
    intrinsic("SIN", "sin", &[Decimal], Decimal),
    intrinsic("SQRT", "sqrt", &[Decimal], Decimal),
    intrinsic("TAN", "tan", &[Decimal], Decimal),
    // Characters
    intrinsic("BYTE-LENGTH", "byte_length", &[Text], WHOLE),
    intrinsic("CHAR", "char", &[WHOLE], NewText),
    intrinsic("CONCAT", "concatenate", &[], NewText).repeating(Text),
    intrinsic("CONCATENATE", "concatenate", &[], NewText).repeating(Text),
    intrinsic("LENGTH-AN", "byte_length", &[Text], WHOLE),
    intrinsic("LOWER-CASE", "lower_case", &[Text], NewText),
    intrinsic("ORD", "ord", &[Text], WHOLE),
    intrinsic("REVERSE", "reverse", &[Text], NewText),
    intrinsic("STORED-CHAR-LENGTH", "stored_char_length", &[Text], WHOLE),
    intrinsic("SUBSTITUTE", "substitute", &[Text], NewText).repeating(Text),
    intrinsic("SUBSTITUTE-CASE", "substitute_case", &[Text], NewText).repeating(Text),
    intrinsic("TRIM", "trim", &[Text], Text),
    intrinsic("TRIM", "trim_leading", &[Text], Text).keyword("LEADING"),
    intrinsic("TRIM", "trim_trailing", &[Text], Text).keyword("TRAILING"),
    intrinsic("UPPER-CASE", "upper_case", &[Text], NewText),
    // Bytes and bits
    intrinsic("BIT-OF", "bit_of", &[Text], NewText).with_pointer(),
    intrinsic("BIT-TO-CHAR", "bit_to_char", &[Text], NewText),
    intrinsic("HEX-OF", "hex_of", &[Text], NewText).with_pointer(),
    intrinsic("HEX-TO-CHAR", "hex_to_char", &[Text], NewText),
    intrinsic("B-AND", "b_and", &[Decimal, Decimal], Decimal),
    intrinsic("B-OR", "b_or", &[Decimal, Decimal], Decimal),
    intrinsic("B-XOR", "b_xor", &[Decimal, Decimal], Decimal),
    intrinsic("B-LEFT", "b_left", &[Decimal, WHOLE], Decimal),
    intrinsic("B-RIGHT", "b_right", &[Decimal, WHOLE], Decimal),
    // The run unit. A name with a space in it is for analysis alone.
    intrinsic("CONTENT-LENGTH", "content_length", &[Text], WHOLE).with_unit().with_pointer(),
    intrinsic("CONTENT-OF", "content_of", &[Text], NewText).with_unit().with_pointer(),
    intrinsic("CONTENT-OF", "content_of_length", &[Text, WHOLE], NewText)
        .with_unit()
        .with_pointer(),
    intrinsic("EXCEPTION-FILE", "exception_file", &[], NewText).with_unit(),
    intrinsic("EXCEPTION-STATUS", "exception_status", &[], NewText).with_unit(),
    intrinsic("MODULE-CALLER-ID", "module_caller_id", &[], NewText).with_unit(),
    intrinsic("MODULE-DATE", "module_date", &[], Integer(8)).with_clock(),
    intrinsic("MODULE-FORMATTED-DATE", "module_formatted_date", &[], NewText).with_clock(),
    intrinsic("MODULE-PATH", "module_path", &[], NewText),
    intrinsic("MODULE-TIME", "module_time", &[], Integer(6)).with_clock(),
    intrinsic(ARGUMENT_COUNT, "number_of_call_parameters", &[], WHOLE).with_unit(),
    intrinsic("ENTRY NAME", "entry_name", &[Text], NewText).with_unit(),
    intrinsic("SHOWN AS ARGUMENT", "shown_as_argument", &[WHOLE, Decimal], NewText).with_unit(),
    // Numbers in text
    intrinsic("NUMVAL", "numval", &[Text], Decimal).with_notation(),
    intrinsic("NUMVAL-C", "numval_c", &[Text], Decimal).with_notation(),
    intrinsic("NUMVAL-C", "numval_currency", &[Text, Text], Decimal).with_notation(),
    intrinsic("NUMVAL-F", "numval_f", &[Text], Decimal).with_notation(),
    intrinsic("TEST-NUMVAL", "test_numval", &[Text], WHOLE).with_notation(),
    intrinsic("TEST-NUMVAL-C", "test_numval_c", &[Text], WHOLE).with_notation(),
    intrinsic("TEST-NUMVAL-C", "test_numval_currency", &[Text, Text], WHOLE).with_notation(),
    intrinsic("TEST-NUMVAL-F", "test_numval_f", &[Text], WHOLE).with_notation(),
    // Dates
    intrinsic("DATE-OF-INTEGER", "date_of_integer", &[WHOLE], Integer(8)),
    intrinsic("DATE-TO-YYYYMMDD", "date_to_yyyymmdd", &[WHOLE], WHOLE).with_clock(),
    intrinsic("DATE-TO-YYYYMMDD", "date_to_yyyymmdd_within", &[WHOLE, WHOLE], WHOLE).with_clock(),
    intrinsic("DATE-TO-YYYYMMDD", "date_to_yyyymmdd_from", &[WHOLE, WHOLE, WHOLE], WHOLE),
    intrinsic("DAY-OF-INTEGER", "day_of_integer", &[WHOLE], Integer(7)),
    intrinsic("DAY-TO-YYYYDDD", "day_to_yyyyddd", &[WHOLE], WHOLE).with_clock(),
    intrinsic("DAY-TO-YYYYDDD", "day_to_yyyyddd_within", &[WHOLE, WHOLE], WHOLE).with_clock(),
    intrinsic("DAY-TO-YYYYDDD", "day_to_yyyyddd_from", &[WHOLE, WHOLE, WHOLE], WHOLE),
    intrinsic("INTEGER-OF-DATE", "integer_of_date", &[WHOLE], WHOLE),
    intrinsic("INTEGER-OF-DAY", "integer_of_day", &[WHOLE], WHOLE),
    intrinsic("TEST-DATE-YYYYMMDD", "test_date_yyyymmdd", &[WHOLE], WHOLE),
    intrinsic("TEST-DAY-YYYYDDD", "test_day_yyyyddd", &[WHOLE], WHOLE),
    intrinsic("YEAR-TO-YYYY", "year_to_yyyy", &[WHOLE], WHOLE).with_clock(),
    intrinsic("YEAR-TO-YYYY", "year_to_yyyy_within", &[WHOLE, WHOLE], WHOLE).with_clock(),
    intrinsic("YEAR-TO-YYYY", "year_to_yyyy_from", &[WHOLE, WHOLE, WHOLE], WHOLE),
    // The clock
    intrinsic("CURRENT-DATE", "current_date", &[], NewText).with_clock(),
    intrinsic("FORMATTED-CURRENT-DATE", "formatted_current_date", &[Text], NewText).with_clock(),
    intrinsic("SECONDS-PAST-MIDNIGHT", "seconds_past_midnight", &[], WHOLE).with_clock(),
    intrinsic("WHEN-COMPILED", "when_compiled", &[], NewText).with_clock(),
    // Formatted dates and times
    intrinsic("COMBINED-DATETIME", "combined_datetime", &[WHOLE, Decimal], Decimal),
    intrinsic("FORMATTED-DATE", "formatted_date", &[Text, WHOLE], NewText),
    intrinsic("FORMATTED-DATETIME", "formatted_datetime", &[Text, WHOLE, Decimal], NewText),
    intrinsic(
        "FORMATTED-DATETIME",
        "formatted_datetime_offset",
        &[Text, WHOLE, Decimal, WHOLE],
        NewText,
    ),
    intrinsic("FORMATTED-TIME", "formatted_time", &[Text, Decimal], NewText),
    intrinsic("FORMATTED-TIME", "formatted_time_offset", &[Text, Decimal, WHOLE], NewText),
    intrinsic("INTEGER-OF-FORMATTED-DATE", "integer_of_formatted_date", &[Text, Text], WHOLE),
    intrinsic("SECONDS-FROM-FORMATTED-TIME", "seconds_from_formatted_time", &[Text, Text], Decimal),
    intrinsic("TEST-FORMATTED-DATETIME", "test_formatted_datetime", &[Text, Text], WHOLE),
];
