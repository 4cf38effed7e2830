//! The kind, size and alignment of an elementary item.

use super::Analyzer;
use super::picture::{self, Category, Notation, Picture};
use crate::options::Dialect;
use crate::program::{Expr, Kind, Numeric, Sign, Usage};
use crate::syntax::{self, DataEntry, Name};

/// The digits that always fit in 1 to 8 bytes.
const DIGITS_IN_BYTES: [u8; 8] = [2, 4, 7, 9, 12, 14, 16, 18];

/// The clauses that a group passes down.
#[derive(Clone, Copy, Default)]
pub struct Inherited {
    pub usage: Option<syntax::Usage>,
    pub sign: Option<Sign>,
}

/// The multiple of which a SYNCHRONIZED item's offset must be.
pub fn alignment(kind: &Kind, size: usize) -> usize {
    match kind {
        Kind::Numeric(Numeric {
            usage: Usage::Display(_) | Usage::National(_) | Usage::Packed | Usage::Comp6,
            ..
        }) => 1,
        Kind::Numeric(_) | Kind::Float | Kind::Double | Kind::Index | Kind::Pointer
            if size.is_power_of_two() =>
        {
            size.min(8)
        }
        _ => 1,
    }
}

impl Analyzer<'_> {
    /// The kind and size of a field of a screen or a report.
    pub(super) fn elementary(
        &mut self,
        entry: &DataEntry,
        clauses: Inherited,
    ) -> Option<(Kind, usize)> {
        let (kind, size) = self.elementary_item(entry, clauses)?;
        let message = "a national field of a screen or a report is not supported";
        let help = "use PIC X, which can show a national item";
        self.require(!matches!(kind, Kind::National { .. }), entry.span, message, help)?;
        Some((kind, size))
    }

    pub(super) fn elementary_item(
        &mut self,
        entry: &DataEntry,
        clauses: Inherited,
    ) -> Option<(Kind, usize)> {
        let usage = clauses.usage.unwrap_or(syntax::Usage::Display);
        let (kind, size) = match (without_picture(usage), &entry.picture) {
            (Some(described), None) => described,
            (Some(_), Some(picture)) => {
                return self.refuse(
                    picture.span,
                    "this USAGE takes no PICTURE",
                    "remove the PICTURE",
                );
            }
            (None, Some(written)) => {
                let mut picture = self.picture(written)?;
                let usage = self.stand_in(usage, &mut picture, written);
                match self.pictured(entry, picture, usage, clauses.sign) {
                    Ok(described) => described,
                    Err((message, help)) => return self.refuse(written.span, message, help),
                }
            }
            (None, None) => self.sized_by_value(entry, usage)?,
        };
        let has_sign = matches!(
            kind,
            Kind::Numeric(Numeric {
                usage: Usage::Display(_) | Usage::National(_),
                signed: true,
                ..
            })
        );
        for (is_misplaced, message) in [
            (
                entry.sign.is_some() && !has_sign,
                "SIGN needs a DISPLAY item with an S in its PICTURE",
            ),
            (
                entry.is_justified && !matches!(kind, Kind::Text { .. } | Kind::National { .. }),
                "JUSTIFIED needs an alphanumeric item without editing",
            ),
            (
                entry.is_blank_when_zero && !matches!(kind, Kind::Edited { .. }),
                "BLANK WHEN ZERO needs a numeric DISPLAY item without an S",
            ),
        ] {
            self.require(!is_misplaced, entry.span, message, "remove the clause")?;
        }
        Some((kind, size))
    }

    /// An item without a PICTURE is as long as its alphanumeric VALUE.
    fn sized_by_value(&mut self, entry: &DataEntry, usage: syntax::Usage) -> Option<(Kind, usize)> {
        let value = match entry.values.first() {
            Some((written, _))
                if matches!(usage, syntax::Usage::Display | syntax::Usage::National) =>
            {
                Some(self.literal(written)?)
            }
            _ => None,
        };
        if let Some(units) = value.as_ref().and_then(Expr::national_literal) {
            return Some((
                Kind::National { justified: entry.is_justified },
                2 * units.len().max(1),
            ));
        }
        let size = match value.filter(|_| usage == syntax::Usage::Display) {
            Some(Expr::Text(text)) => text.bytes.len().max(1),
            Some(Expr::All(pattern)) => pattern.len(),
            Some(Expr::Zero) => 1,
            _ => {
                let name = entry.name.as_ref().map_or("FILLER", |name| &name.text);
                let help = "add a PICTURE, or items of a higher level number under it";
                return self.refuse(entry.span, format!("{name} has no PICTURE"), help);
            }
        };
        Some((Kind::Text { alphabetic: false, justified: entry.is_justified }, size))
    }

    /// The usage that COMP-0 or a signed COMP-6 stands for.
    fn stand_in(
        &mut self,
        usage: syntax::Usage,
        picture: &mut Picture,
        written: &Name,
    ) -> syntax::Usage {
        match usage {
            _ if picture.category != Category::Numeric => usage,
            syntax::Usage::Comp0 if picture.digits <= 5 => {
                (picture.digits, picture.signed) = (4, true);
                syntax::Usage::Binary
            }
            syntax::Usage::Comp0 => syntax::Usage::Display,
            syntax::Usage::Comp6 if picture.signed => {
                let message = "COMP-6 has no room for a sign, so this item is COMP-3";
                self.warn(written.span, message, "remove the S, or write COMP-3");
                syntax::Usage::Packed
            }
            _ => usage,
        }
    }

    pub(super) fn picture(&mut self, written: &Name) -> Option<Picture> {
        let notation = Notation {
            currency: self.descriptions.currency_symbol.unwrap_or('$'),
            decimal_comma: self.program.decimal_comma,
        };
        match picture::parse(&written.text, notation, |name| self.named_count(name, written.span)) {
            Ok(picture) => Some(picture),
            Err(rule) => {
                let message = format!("PICTURE {written} is not valid: {}", rule?);
                self.refuse(written.span, message, "correct the PICTURE")
            }
        }
    }

    fn pictured(
        &self,
        entry: &DataEntry,
        picture: Picture,
        usage: syntax::Usage,
        sign: Option<Sign>,
    ) -> Result<(Kind, usize), (&'static str, &'static str)> {
        let Picture { category, size, digits, scale, signed, text } = picture;
        let numeric = |usage, digits| Kind::Numeric(Numeric { usage, digits, scale, signed });
        let dialect = self.program.dialect;
        let has_overpunch = dialect != Dialect::GnuCobol;
        let binary = match (usage, dialect) {
            (syntax::Usage::Binary | syntax::Usage::Comp5 | syntax::Usage::CompX, Dialect::Hp) => {
                Some(Usage::Comp5)
            }
            (syntax::Usage::Binary, Dialect::Ibm) if self.input.source.truncates_binary => {
                Some(Usage::Binary)
            }
            (syntax::Usage::Binary | syntax::Usage::Comp5, Dialect::Ibm) => Some(Usage::IbmBinary),
            (syntax::Usage::Binary, _) => Some(Usage::Binary),
            (syntax::Usage::Comp5, _) => Some(Usage::Comp5),
            (syntax::Usage::CompX, _) => Some(Usage::CompX),
            _ => None,
        };
        let counts_bytes = matches!(usage, syntax::Usage::Comp5 | syntax::Usage::CompX);
        let blank_when_zero = entry.is_blank_when_zero;
        Ok(match (category, binary) {
            (Category::Numeric, Some(_)) if digits > 18 && self.is_hp() => {
                (numeric(Usage::Octaword, digits), 16)
            }
            (Category::Numeric, Some(_)) if digits > 18 => {
                return Err(("a binary item has a limit of 18 digits", "use COMP-3 for more"));
            }
            (Category::Numeric, Some(usage)) => {
                (numeric(usage, digits), binary_size(usage, digits, dialect))
            }
            // `PIC XX COMP-X` counts bytes.
            (Category::Alphanumeric, Some(usage)) if counts_bytes && size <= 8 => {
                let digits = DIGITS_IN_BYTES[size - 1];
                (numeric(usage, digits), binary_size(usage, digits, dialect))
            }
            (Category::Alphanumeric, Some(_)) if counts_bytes && size <= 16 && self.is_hp() => {
                (numeric(Usage::Octaword, 31), 16)
            }
            (Category::Numeric, None) if usage == syntax::Usage::Packed => {
                (numeric(Usage::Packed, digits), usize::from(digits) / 2 + 1)
            }
            (Category::Numeric, None) if usage == syntax::Usage::Comp6 => {
                (numeric(Usage::Comp6, digits), usize::from(digits).div_ceil(2))
            }
            (Category::National, _)
                if matches!(usage, syntax::Usage::Display | syntax::Usage::National) =>
            {
                (Kind::National { justified: entry.is_justified }, size.saturating_mul(2))
            }
            (Category::Numeric, _) if usage == syntax::Usage::National && !blank_when_zero => {
                let sign = match sign.or(self.descriptions.usual_sign) {
                    _ if !signed => Sign::Trailing,
                    Some(sign @ (Sign::LeadingSeparate | Sign::TrailingSeparate)) => sign,
                    _ => {
                        return Err((
                            "a national number needs a separate sign",
                            "add SIGN LEADING SEPARATE",
                        ));
                    }
                };
                (numeric(Usage::National(sign), digits), 2 * (size + usize::from(signed)))
            }
            (Category::Numeric | Category::Edited, _) if usage == syntax::Usage::National => {
                let help = "edit into a DISPLAY item, and MOVE that to a PIC N item";
                return Err(("an edited item of USAGE NATIONAL is not supported", help));
            }
            _ if usage == syntax::Usage::National => {
                return Err((
                    "USAGE NATIONAL needs a national or numeric PICTURE",
                    "use N in place of X or A",
                ));
            }
            _ if usage != syntax::Usage::Display => {
                return Err(("this USAGE needs a numeric PICTURE", "use only 9, S, V and P"));
            }
            (Category::Numeric, _) if signed || !blank_when_zero => {
                let sign = match sign.or(self.descriptions.usual_sign).unwrap_or(Sign::Trailing) {
                    _ if !signed => Sign::Trailing,
                    Sign::Trailing if has_overpunch => Sign::TrailingOverpunch,
                    Sign::Leading if has_overpunch => Sign::LeadingOverpunch,
                    sign => sign,
                };
                let is_separate = matches!(sign, Sign::LeadingSeparate | Sign::TrailingSeparate);
                (numeric(Usage::Display(sign), digits), size + usize::from(is_separate))
            }
            (Category::Edited, _) if blank_when_zero && text.contains('*') => {
                return Err(("BLANK WHEN ZERO does not go with *", "remove one of the two"));
            }
            (Category::Numeric | Category::Edited, _) => {
                (Kind::Edited { picture: text, blank_when_zero, digits, scale, signed }, size)
            }
            (Category::EditedText, _) => (Kind::EditedText { picture: text }, size),
            _ => {
                let alphabetic = category == Category::Alphabetic;
                (Kind::Text { alphabetic, justified: entry.is_justified }, size)
            }
        })
    }
}

fn without_picture(usage: syntax::Usage) -> Option<(Kind, usize)> {
    Some(match usage {
        syntax::Usage::Float => (Kind::Float, 4),
        syntax::Usage::Double => (Kind::Double, 8),
        syntax::Usage::Index => (Kind::Index, 4),
        syntax::Usage::Pointer => (Kind::Pointer, 8),
        syntax::Usage::Native { bytes, signed } => {
            let digits = DIGITS_IN_BYTES[usize::from(bytes) - 1];
            (Kind::Numeric(Numeric { usage: Usage::Comp5, digits, scale: 0, signed }), bytes.into())
        }
        _ => return None,
    })
}

fn binary_size(usage: Usage, digits: u8, dialect: Dialect) -> usize {
    let least = DIGITS_IN_BYTES.partition_point(|&fit| fit < digits) + 1;
    match usage {
        Usage::CompX => least,
        _ => least.next_power_of_two().max(if dialect == Dialect::GnuCobol { 1 } else { 2 }),
    }
}
