//! The category of an operand, and which categories go together.

use super::Analyzer;
use crate::program::{
    Expr, Function, FunctionCall, Kind, Numeric, Operator, Reference, Usage, ValueType,
};
use crate::source::Span;

/// COBOL's categories, and the kinds of operand that have none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Nature {
    Group,
    Alphabetic,
    Alphanumeric,
    EditedText,
    Edited,
    Integer,
    /// A fixed-point number that may have decimals.
    Fraction,
    Float,
    Index,
    Pointer,
    Zero,
    /// Any figurative constant but ZERO and NULL.
    Figurative,
}

impl Nature {
    pub fn is_number(self) -> bool {
        self.is_integer() || matches!(self, Self::Fraction | Self::Float)
    }

    pub fn is_integer(self) -> bool {
        matches!(self, Self::Integer | Self::Index | Self::Zero)
    }

    pub fn is_text(self) -> bool {
        !self.is_number() && self != Self::Pointer
    }

    pub fn describe(self) -> &'static str {
        match self {
            Self::Group => "a group",
            Self::Alphabetic => "an alphabetic item",
            Self::Alphanumeric => "alphanumeric data",
            Self::EditedText => "an alphanumeric-edited item",
            Self::Edited => "a numeric-edited item",
            Self::Integer => "an integer",
            Self::Fraction => "a number with decimals",
            Self::Float => "a floating-point number",
            Self::Index => "an index",
            Self::Pointer => "a pointer",
            Self::Zero => "ZERO",
            Self::Figurative => "a figurative constant",
        }
    }

    fn moves_to(self, target: Self) -> bool {
        match (self, target) {
            (Self::Pointer, _) | (_, Self::Pointer) => self == target,
            (_, Self::Index) => self.is_number(),
            (Self::Group, _) | (_, Self::Group) => true,
            (_, Self::Float) => self.is_number() || self == Self::Edited,
            (_, Self::Alphabetic) => self.is_text() && self != Self::Edited,
            (Self::Alphabetic | Self::EditedText, _) => target.is_text() && target != Self::Edited,
            (Self::Float, _) => target.is_number() || target == Self::Edited,
            _ => true,
        }
    }
}

impl Analyzer<'_> {
    pub(super) fn nature(&self, value: &Expr) -> Nature {
        match value {
            Expr::Item(reference) => self.nature_of(reference),
            Expr::Number(number) if number.scale > 0 => Nature::Fraction,
            Expr::Number(_)
            | Expr::Length(_)
            | Expr::LiveLength(_)
            | Expr::Occurrence(_)
            | Expr::LinageCounter(_) => Nature::Integer,
            Expr::Text(_) => Nature::Alphanumeric,
            Expr::Zero => Nature::Zero,
            Expr::All(_) => Nature::Figurative,
            Expr::Negate(inner) => self.nature_of_result([&**inner]),
            Expr::Binary(_, Operator::Divide | Operator::Power, _) => Nature::Fraction,
            Expr::Binary(left, _, right) => self.nature_of_result([&**left, &**right]),
            Expr::Function(call) => {
                let FunctionCall { function: Function::Intrinsic(function), arguments, .. } =
                    &**call;
                match function.result {
                    ValueType::Integer(_) => Nature::Integer,
                    ValueType::Scaled => self.nature_of_result(arguments),
                    ValueType::Text | ValueType::NewText => Nature::Alphanumeric,
                    _ => Nature::Fraction,
                }
            }
            Expr::AddressOf(_) | Expr::Null => Nature::Pointer,
        }
    }

    fn nature_of_result<'e>(&self, operands: impl IntoIterator<Item = &'e Expr>) -> Nature {
        let is_integer = operands.into_iter().all(|operand| self.nature(operand).is_integer());
        if is_integer { Nature::Integer } else { Nature::Fraction }
    }

    pub(super) fn nature_of(&self, reference: &Reference) -> Nature {
        match &self.program[reference.item].kind {
            _ if reference.modification.is_some() => Nature::Alphanumeric,
            Kind::Group => Nature::Group,
            Kind::Text { alphabetic: true, .. } => Nature::Alphabetic,
            Kind::Text { .. } | Kind::National { .. } => Nature::Alphanumeric,
            Kind::EditedText { .. } => Nature::EditedText,
            Kind::Numeric(numeric) if numeric.scale > 0 => Nature::Fraction,
            Kind::Numeric(_) => Nature::Integer,
            Kind::Edited { .. } => Nature::Edited,
            Kind::Float | Kind::Double => Nature::Float,
            Kind::Index => Nature::Index,
            Kind::Pointer => Nature::Pointer,
        }
    }

    /// Whether the value is held as characters, as a DISPLAY number is too.
    pub(super) fn is_characters(&self, value: &Expr) -> bool {
        let is_zoned =
            |kind| matches!(kind, &Kind::Numeric(Numeric { usage: Usage::Display(_), .. }));
        self.nature(value).is_text()
            || matches!(value, Expr::Item(reference) if is_zoned(&self.program[reference.item].kind))
    }

    /// The number of bytes, if it is known at translation.
    pub(super) fn fixed_length(&self, value: &Expr) -> Option<usize> {
        match value {
            Expr::Text(text) => Some(text.bytes.len()),
            Expr::Item(reference) => self.program.fixed_size(reference),
            _ => value.national_literal().map(|units| 2 * units.len()),
        }
    }

    /// The same in characters, of which a national one has two bytes.
    pub(super) fn fixed_characters(&self, value: &Expr) -> Option<usize> {
        Some(self.fixed_length(value)? / if self.program.is_national(value) { 2 } else { 1 })
    }

    pub(super) fn check_move(
        &mut self,
        source: &Expr,
        target: &Reference,
        span: Span,
    ) -> Option<()> {
        self.check_move_to(source, self.nature_of(target), span)
    }

    pub(super) fn check_move_to(&mut self, source: &Expr, to: Nature, span: Span) -> Option<()> {
        let from = self.nature(source);
        if from.moves_to(to) {
            return Some(());
        }
        let message = format!("{} cannot be moved to {}", from.describe(), to.describe());
        self.refuse(span, message, "change a PICTURE, or go through an item that suits both")
    }

    pub(super) fn check_comparison(&mut self, left: &Expr, right: &Expr, span: Span) -> Option<()> {
        // A number is compared with characters by its digits, which a computed one does not have.
        let has_digits = |value: &Expr, nature| match value {
            Expr::Item(_) => !matches!(nature, Nature::Float | Nature::Index | Nature::Pointer),
            _ => matches!(value, Expr::Number(_) | Expr::Zero) || Nature::is_text(nature),
        };
        let (first, second) = (self.nature(left), self.nature(right));
        if first.is_number() && second.is_number()
            || first == Nature::Pointer && second == Nature::Pointer
            || has_digits(left, first) && has_digits(right, second)
        {
            return Some(());
        }
        let message = format!("{} cannot be compared with {}", first.describe(), second.describe());
        self.refuse(span, message, "compare numbers with numbers, and characters with characters")
    }
}
