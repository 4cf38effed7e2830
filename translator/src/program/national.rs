//! Which operands are national, and the functions that take or give such.
//!
//! Sizes and reference modifications are in bytes here too. A national literal is NATIONAL-OF its
//! characters in UTF-8.

use super::ValueType::{Integer, NewText, Text};
use super::intrinsic::intrinsic;
use super::*;

pub static NATIONAL_OF: [Intrinsic; 2] = [
    intrinsic("NATIONAL-OF", "national_of", &[Text], NewText),
    intrinsic("NATIONAL-OF", "national_of_code_page", &[Text, Integer(9)], NewText),
];

pub static DISPLAY_OF: [Intrinsic; 2] = [
    intrinsic("DISPLAY-OF", "display_of", &[Text], NewText),
    intrinsic("DISPLAY-OF", "display_of_code_page", &[Text, Integer(9)], NewText),
];

pub static NATIONAL_LENGTH: Intrinsic = intrinsic("LENGTH", "national_length", &[Text], Integer(9));

/// The forms that functions have for national arguments. Any characters that they give are national.
pub static NATIONAL_FORMS: &[Intrinsic] = &[
    intrinsic("CONCAT", "national_concatenate", &[], NewText).repeating(Text),
    intrinsic("CONCATENATE", "national_concatenate", &[], NewText).repeating(Text),
    intrinsic("LOWER-CASE", "national_lower_case", &[Text], NewText),
    intrinsic("MAX", "national_max", &[], Text).repeating(Text),
    intrinsic("MIN", "national_min", &[], Text).repeating(Text),
    intrinsic("ORD-MAX", "ord_max_national", &[], Integer(9)).repeating(Text),
    intrinsic("ORD-MIN", "ord_min_national", &[], Integer(9)).repeating(Text),
    intrinsic("REVERSE", "national_reverse", &[Text], NewText),
    intrinsic("TRIM", "national_trim", &[Text], Text),
    intrinsic("TRIM", "national_trim_leading", &[Text], Text).keyword("LEADING"),
    intrinsic("TRIM", "national_trim_trailing", &[Text], Text).keyword("TRAILING"),
    intrinsic("UPPER-CASE", "national_upper_case", &[Text], NewText),
];

/// The code page that is national characters as they are.
const UTF_16: i64 = 1200;

impl Item {
    /// Whether its bytes are national characters, as those of a national number are too.
    pub fn is_national(&self) -> bool {
        self.is_national_group
            || matches!(
                self.kind,
                Kind::National { .. } | Kind::Numeric(Numeric { usage: Usage::National(_), .. })
            )
    }
}

impl Program {
    /// Whether the operand's bytes are national characters.
    pub fn is_national(&self, value: &Expr) -> bool {
        match value {
            Expr::Item(reference) => self[reference.item].is_national(),
            Expr::Function(call) => {
                let signature = call.signature();
                call.gives_text()
                    && (NATIONAL_OF.contains(signature) || NATIONAL_FORMS.contains(signature))
            }
            _ => false,
        }
    }

    /// The same, and it is no number.
    pub fn is_national_text(&self, value: &Expr) -> bool {
        self.is_national(value) && self.shape(value) == Shape::Text
    }

    /// The operand's characters as national ones. A figurative constant is one repetition.
    pub fn as_national(&self, value: &Expr) -> Expr {
        match value {
            _ if self.is_national(value) => value.clone(),
            Expr::All(high) if high == b"\xFF" => Expr::national(&[0xFFFF]),
            Expr::All(pattern) => Expr::call(&NATIONAL_OF[0], [Expr::text(pattern.clone())]),
            Expr::Zero => Expr::national(&[b'0'.into()]),
            _ => Expr::call(&NATIONAL_OF[0], [value.clone()]),
        }
    }

    /// The operand, with any national characters converted.
    pub fn as_alphanumeric(&self, value: &Expr) -> Expr {
        match value.converted_text() {
            Some(literal @ Expr::Text(text)) if str::from_utf8(&text.bytes).is_ok() => {
                literal.clone()
            }
            _ if self.is_national(value) => Expr::call(&DISPLAY_OF[0], [value.clone()]),
            _ => value.clone(),
        }
    }
}

impl Expr {
    pub fn national(units: &[u16]) -> Self {
        match String::from_utf16(units) {
            Ok(text) => Self::call(&NATIONAL_OF[0], [Self::text(text)]),
            Err(_) => {
                let bytes: Vec<u8> = units.iter().flat_map(|unit| unit.to_be_bytes()).collect();
                Self::call(&NATIONAL_OF[1], [Self::text(bytes), Self::integer(UTF_16)])
            }
        }
    }

    /// The characters of a national literal.
    pub fn national_literal(&self) -> Option<Vec<u16>> {
        let Self::Function(call) = self else { return None };
        if !NATIONAL_OF.contains(call.signature()) || call.modification.is_some() {
            return None;
        }
        match &call.arguments[..] {
            [Self::Text(text)] => Some(str::from_utf8(&text.bytes).ok()?.encode_utf16().collect()),
            [Self::Text(text), page] if page.as_integer() == Some(UTF_16) => {
                Some(text.bytes.as_chunks().0.iter().copied().map(u16::from_be_bytes).collect())
            }
            _ => None,
        }
    }

    /// The argument, if this is just NATIONAL-OF it.
    pub fn converted_text(&self) -> Option<&Expr> {
        let Self::Function(call) = self else { return None };
        (*call.signature() == NATIONAL_OF[0] && call.modification.is_none())
            .then(|| &call.arguments[0])
    }

    pub fn call(function: &'static Intrinsic, arguments: impl Into<Vec<Expr>>) -> Self {
        let function = Function::Intrinsic(function);
        Self::Function(Box::new(FunctionCall {
            function,
            arguments: arguments.into(),
            modification: None,
        }))
    }
}
