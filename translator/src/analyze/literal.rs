//! Literals, figurative constants, and the constants of level 78.

use super::Analyzer;
use super::names::Symbol;
use crate::program::{
    AlphabetOrder, Constant, ConstantId, Expr, NumberLiteral, Operator, TextLiteral,
};
use crate::source::Span;
use crate::syntax::{self, DataEntry, ExprKind, Figurative};

pub const MAX_DIGITS: usize = 38;

impl Analyzer<'_> {
    pub(super) fn number_literal(&mut self, text: &str, span: Span) -> Option<Expr> {
        parse_number(text).map(Expr::Number).or_else(|| {
            let message = format!("this number is past the limit of {MAX_DIGITS} digits");
            self.refuse(span, message, "write it with fewer digits")
        })
    }

    pub(super) fn figurative(&self, figurative: Figurative) -> Expr {
        let ranks = match self.program.collating.map(|alphabet| &self.program[alphabet].order) {
            Some(AlphabetOrder::Ranks(ranks)) => &ranks[..],
            _ => &[],
        };
        Expr::All(vec![match figurative {
            Figurative::Zero => return Expr::Zero,
            Figurative::Null => return Expr::Null,
            Figurative::Space => b' ',
            Figurative::Quote => b'"',
            Figurative::LowValue => ranks.first().map_or(0, |rank| rank[0]),
            Figurative::HighValue => characters_in_order(ranks).last().copied().unwrap_or(u8::MAX),
        }])
    }

    /// `ALL literal`
    pub(super) fn repeated(&mut self, literal: &syntax::Expr) -> Option<Expr> {
        match self.literal(literal)? {
            Expr::Text(text) if text.bytes.is_empty() => Some(Expr::All(vec![b' '])),
            Expr::Text(text) => Some(Expr::All(text.bytes)),
            Expr::Number(number) => Some(Expr::All(digits_of(&number))),
            national @ Expr::Function(_) => match national.converted_text() {
                Some(Expr::Text(text)) if !text.bytes.is_empty() => {
                    Some(Expr::All(text.bytes.clone()))
                }
                _ => self.refuse(literal.span, "ALL cannot repeat this", "give whole characters"),
            },
            figurative => Some(figurative),
        }
    }

    /// A value that is known at translation.
    pub(super) fn literal(&mut self, written: &syntax::Expr) -> Option<Expr> {
        let value = self.operand(written)?;
        match value {
            Expr::Number(_) | Expr::Text(_) | Expr::Zero | Expr::All(_) | Expr::Null => Some(value),
            _ if value.national_literal().is_some() => Some(value),
            _ => fold(&value).and_then(whole_part).map(Expr::Number).or_else(|| {
                let message = "this value cannot be worked out at translation";
                self.refuse(written.span, message, "use literals and constants of up to 38 digits")
            }),
        }
    }

    /// A literal or a constant that counts something.
    pub(super) fn count(&mut self, written: &syntax::Expr) -> Option<usize> {
        let value = self.literal(written)?;
        match whole_number(&value) {
            Some(count @ 0..) => Some(usize::try_from(count).unwrap_or(usize::MAX)),
            _ => {
                self.refuse(written.span, "this is not a whole number", "write an unsigned integer")
            }
        }
    }

    /// Level 78.
    pub(super) fn declare_constant(&mut self, entry: &DataEntry) {
        let Some(name) = &entry.name else {
            return self.error(entry.span, "this constant has no name", "give it a name");
        };
        let value = match &entry.values[..] {
            [(value, None)] => self.literal(value),
            _ => self.refuse(entry.span, format!("constant {name} has no value"), "add a VALUE"),
        };
        let Some(value) = value else { return self.declare(name, Symbol::Faulty) };
        let declared = match &value {
            // Rust cannot make a national literal a `const`, so each use has its characters.
            Expr::Function(_) => return self.declare(name, Symbol::Literal(value)),
            Expr::All(bytes) => Expr::text(bytes.clone()),
            Expr::Zero | Expr::Null => Expr::integer(0),
            literal => of_constant(literal.clone(), None),
        };
        let id = ConstantId(self.program.constants.len());
        let comments = entry.comments.clone();
        self.program.constants.push(Constant {
            name: name.text.clone(),
            comments,
            value: declared,
        });
        self.declare(name, Symbol::Literal(of_constant(value, Some(id))));
    }

    /// Where an item starts in its record, or else where the latest entry's first occurrence ends.
    pub(super) fn offset(&mut self, name: &Option<syntax::Identifier>, span: Span) -> Option<Expr> {
        let offset = match (self.optional(name, Self::item)?, self.descriptions.last_item) {
            (Some(item), _) => self.program[item].offset,
            (None, Some(last)) => self.program[last].offset + self.program[last].size,
            (None, None) => {
                return self.refuse(span, "NEXT follows no item", "put the constant in a record");
            }
        };
        Some(Expr::integer(offset as i64))
    }

    /// The value of a constant that stands in a PICTURE as a repeat count.
    pub(super) fn named_count(&mut self, name: &str, span: Span) -> Option<usize> {
        let name = syntax::Name { text: name.to_owned(), span };
        self.count(&syntax::Expr::new(ExprKind::Identifier(name.into()), span))
    }
}

/// The literal, marked as the value of `constant`.
pub fn of_constant(literal: Expr, constant: Option<ConstantId>) -> Expr {
    match literal {
        Expr::Number(number) => Expr::Number(NumberLiteral { constant, ..number }),
        Expr::Text(text) => Expr::Text(TextLiteral { constant, ..text }),
        other => other,
    }
}

/// All 256 characters, from the lowest to the highest.
pub fn characters_in_order(ranks: &[Vec<u8>]) -> Vec<u8> {
    let mut order = ranks.concat();
    let mut is_listed = [false; 256];
    order.iter().for_each(|&it| is_listed[usize::from(it)] = true);
    order.extend((0..=u8::MAX).filter(|&it| !is_listed[usize::from(it)]));
    order
}

pub fn whole_number(value: &Expr) -> Option<i128> {
    match value {
        Expr::Zero => Some(0),
        Expr::Number(NumberLiteral { units, scale: 0, .. }) => Some(*units),
        _ => None,
    }
}

/// The digits as they were written, without sign or point.
pub fn digits_of(number: &NumberLiteral) -> Vec<u8> {
    format!("{:01$}", number.units.unsigned_abs(), usize::from(number.digits)).into_bytes()
}

fn parse_number(text: &str) -> Option<NumberLiteral> {
    let (mantissa, exponent) = text.split_once(['E', 'e']).unwrap_or((text, "0"));
    let unsigned = mantissa.trim_start_matches(['+', '-']);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let scale = isize::try_from(fraction.len()).ok()? - isize::from(exponent.parse::<i8>().ok()?);
    let written = format!("{whole}{fraction}{}", "0".repeat(scale.min(0).unsigned_abs()));
    let scale = scale.max(0).unsigned_abs();
    let units: i128 = written.parse().ok()?;
    let number = exact(if mantissa.starts_with('-') { -units } else { units }, scale)?;
    let digits = number.digits.max(written.len().min(MAX_DIGITS) as u8);
    Some(NumberLiteral { digits, signed: unsigned.len() < mantissa.len(), ..number })
}

pub fn exact(units: i128, scale: usize) -> Option<NumberLiteral> {
    let digits = scale.max(units.unsigned_abs().checked_ilog10().unwrap_or(0) as usize + 1);
    (digits <= MAX_DIGITS).then_some(NumberLiteral {
        units,
        scale: scale as u8,
        digits: digits as u8,
        signed: units < 0,
        constant: None,
        length_of: None,
    })
}

/// Arithmetic in a constant gives an integer.
fn whole_part(number: NumberLiteral) -> Option<NumberLiteral> {
    exact(number.units / 10i128.pow(number.scale.into()), 0)
}

/// The value of arithmetic on literals. Division drops the fraction.
fn fold(value: &Expr) -> Option<NumberLiteral> {
    let (left, operator, right) = match value {
        Expr::Number(number) => return Some(number.clone()),
        Expr::Negate(inner) => return fold(inner).and_then(|it| exact(-it.units, it.scale.into())),
        Expr::Binary(left, operator, right) => (fold(left)?, operator, fold(right)?),
        _ => return None,
    };
    let scale = left.scale.max(right.scale);
    let aligned = |it: &NumberLiteral| it.units.checked_mul(10i128.pow((scale - it.scale).into()));
    let (units, scale) = match operator {
        Operator::Add => (aligned(&left)?.checked_add(aligned(&right)?)?, scale.into()),
        Operator::Subtract => (aligned(&left)?.checked_sub(aligned(&right)?)?, scale.into()),
        Operator::Multiply => {
            (left.units.checked_mul(right.units)?, (left.scale + right.scale).into())
        }
        Operator::Divide => (aligned(&left)?.checked_div(aligned(&right)?)?, 0),
        Operator::Power => {
            let power = u16::try_from(right.units).ok().filter(|_| right.scale == 0)?;
            (left.units.checked_pow(power.into())?, usize::from(left.scale) * usize::from(power))
        }
    };
    exact(units, scale)
}
