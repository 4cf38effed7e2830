//! PICTURE strings: their symbols, their category, and the order in which symbols may stand.
//!
//! A picture is read as *runs* of one symbol, so that `X(1000000)` costs no more than `X`. A
//! symbol *floats* if it stands for digits whose leading zeros are not shown: `Z`, `*`, and a sign
//! or currency symbol that appears more than once. The first symbol of a floating sign or currency
//! string holds no digit. So `$$,$$9.99-` has 10 characters and 6 digits, 2 of them decimals.
//!
//! The rules of order are those of the precedence table for PICTURE in COBOL-85.

use super::literal::MAX_DIGITS;

#[derive(Debug, PartialEq, Eq)]
pub struct Picture {
    pub category: Category,
    /// In characters, without a separate sign.
    pub size: usize,
    pub digits: u8,
    pub scale: i8,
    pub signed: bool,
    /// In upper case but for the currency sign, and with constants replaced by their values.
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Category {
    Alphabetic,
    Alphanumeric,
    EditedText,
    National,
    Numeric,
    Edited,
}

/// What SPECIAL-NAMES changes.
#[derive(Clone, Copy)]
pub struct Notation {
    pub currency: char,
    pub decimal_comma: bool,
}

/// A broken rule, or `None` where a faulty constant has been reported already.
pub type Fault = Option<&'static str>;

/// Symbols and their counts. The currency sign is `$`, the decimal point `.`, and CR and DB `C`.
struct Runs(Vec<(char, usize)>);

/// `constant` gives the value of a name that stands as a repeat count.
pub fn parse(
    written: &str,
    notation: Notation,
    constant: impl FnMut(&str) -> Option<usize>,
) -> Result<Picture, Fault> {
    let (runs, text) = read(written, notation, constant)?;
    let size = runs.total(|symbol| !"SVP".contains(symbol)).saturating_add(runs.count("C"));
    let (category, digits, scale) = if runs.count("AXN") > 0 {
        (runs.text_category()?, 0, 0)
    } else {
        runs.check_signs()?;
        let floating = runs.floating()?;
        let (digits, scale) = runs.precision(floating)?;
        (if runs.is_only("9SVP") { Category::Numeric } else { Category::Edited }, digits, scale)
    };
    Ok(Picture { category, size, digits, scale, signed: runs.count("S+-C") > 0, text })
}

fn read(
    written: &str,
    notation: Notation,
    mut constant: impl FnMut(&str) -> Option<usize>,
) -> Result<(Runs, String), Fault> {
    let (mut runs, mut text) = (Vec::<(char, usize)>::new(), String::new());
    let mut rest = written.chars();
    while let Some(character) = rest.next() {
        let is_currency = character.eq_ignore_ascii_case(&notation.currency);
        text.push(if is_currency { notation.currency } else { character.to_ascii_uppercase() });
        let symbol = match character.to_ascii_uppercase() {
            _ if is_currency => '$',
            ',' if notation.decimal_comma => '.',
            '.' if notation.decimal_comma => ',',
            first @ ('C' | 'D') => {
                let second = if first == 'C' { 'R' } else { 'B' };
                let is_pair = rest.next().is_some_and(|it| it.eq_ignore_ascii_case(&second));
                check(is_pair, "C and D stand only in CR and DB")?;
                text.push(second);
                'C'
            }
            'G' | '1' | 'E' => {
                return Err(Some("DBCS, boolean and floating-point pictures are not supported"));
            }
            symbol if "AXN9SVPZ*+-.,B0/".contains(symbol) => symbol,
            _ => return Err(Some("it holds a character that is not a PICTURE symbol")),
        };
        let mut count = 1;
        if let Some(inside) = rest.as_str().strip_prefix('(') {
            let (times, after) =
                inside.split_once(')').ok_or(Some("a parenthesis is not closed"))?;
            check(!times.is_empty(), "a repeat count is missing")?;
            count = if times.bytes().all(|it| it.is_ascii_digit()) {
                times.parse().unwrap_or(usize::MAX)
            } else {
                constant(&times.to_ascii_uppercase()).ok_or(None)?
            };
            check(count > 0, "a repeat count is at least 1")?;
            text += &format!("({count})");
            rest = after.chars();
        }
        match runs.last_mut() {
            Some((last, total)) if *last == symbol => *total = total.saturating_add(count),
            _ => runs.push((symbol, count)),
        }
    }
    Ok((Runs(runs), text))
}

fn check(holds: bool, rule: &'static str) -> Result<(), Fault> {
    if holds { Ok(()) } else { Err(Some(rule)) }
}

impl Runs {
    fn total(&self, counts: impl Fn(char) -> bool) -> usize {
        self.0.iter().filter(|run| counts(run.0)).fold(0, |sum, run| sum.saturating_add(run.1))
    }

    fn count(&self, symbols: &str) -> usize {
        self.total(|symbol| symbols.contains(symbol))
    }

    fn is_only(&self, symbols: &str) -> bool {
        self.0.iter().all(|run| symbols.contains(run.0))
    }

    fn first(&self, symbols: &str) -> Option<usize> {
        self.0.iter().position(|run| symbols.contains(run.0))
    }

    fn last(&self, symbols: &str) -> Option<usize> {
        self.0.iter().rposition(|run| symbols.contains(run.0))
    }

    fn text_category(&self) -> Result<Category, Fault> {
        if self.count("N") > 0 {
            check(self.is_only("NB0/"), "N goes only with B, 0 and /")?;
            check(self.is_only("N"), "national-edited pictures are not supported")?;
            return Ok(Category::National);
        }
        check(self.is_only("AX9B0/"), "A and X go only with 9, B, 0 and /")?;
        Ok(if self.is_only("A") {
            Category::Alphabetic
        } else if self.is_only("AX9") {
            Category::Alphanumeric
        } else {
            Category::EditedText
        })
    }

    fn check_signs(&self) -> Result<(), Fault> {
        let end = self.0.len().saturating_sub(1);
        let kinds = ["S", "+", "-", "C"].into_iter().filter(|sign| self.count(sign) > 0);
        check(kinds.count() <= 1 && self.count("SC") <= 1, "it has more than one sign")?;
        check(self.first("S").is_none_or(|at| at == 0), "S must come first")?;
        check(self.count("S") == 0 || self.is_only("9SVP"), "S does not go with editing symbols")?;
        check(self.first("C").is_none_or(|at| at == end), "CR and DB must come last")?;
        let sign = self.first("+-C").filter(|_| self.count("+-C") == 1);
        check(sign.is_none_or(|at| at == 0 || at == end), "a single + or - must be first or last")?;
        let is_outermost =
            |at: usize| at == 0 || at == end || sign.is_some_and(|sign| sign.abs_diff(at) == 1);
        let currency = self.first("$").filter(|_| self.count("$") == 1);
        check(currency.is_none_or(is_outermost), "a single currency sign must be first or last")
    }

    /// The symbol that floats, if one does.
    fn floating(&self) -> Result<Option<&'static str>, Fault> {
        let mut floating = [("Z", 1), ("*", 1), ("+", 2), ("-", 2), ("$", 2)]
            .into_iter()
            .filter(|&(symbol, least)| self.count(symbol) >= least);
        let Some((symbol, least)) = floating.next() else { return Ok(None) };
        check(floating.next().is_none(), "only one of Z, *, +, - and the currency sign can float")?;
        let follows = |others| self.first(others).is_some_and(|at| Some(at) < self.last(symbol));
        check(!follows("9"), "a 9 cannot come before a symbol that replaces leading zeros")?;
        let rule = "zero suppression past the decimal point must cover every digit, with no 9";
        check(!follows(".V") || self.count("9") == 0, rule)?;
        let starts_late = self.first(".V").is_some_and(|point| Some(point) < self.first(symbol));
        check(least == 1 || !starts_late, "a floating symbol must start before the decimal point")?;
        Ok(Some(symbol))
    }

    /// The digits and the scale.
    fn precision(&self, floating: Option<&str>) -> Result<(u8, i8), Fault> {
        check(self.count(".V") <= 1, "it has more than one decimal point")?;
        let places = format!("9{}", floating.unwrap_or(""));
        let (Some(first), Some(last)) = (self.first(&places), self.last(&places)) else {
            return Err(Some("it has no position for a digit or a character"));
        };
        let inserted = usize::from(floating.is_some_and(|symbol| "+-$".contains(symbol)));
        let (digits, scaling) = (self.count(&places) - inserted, self.count("P"));
        check(digits.saturating_add(scaling) <= MAX_DIGITS, "it is past the limit of 38 digits")?;
        let point = self.first(".V");
        let Some(at) = self.first("P") else {
            let decimals = Runs(self.0[point.unwrap_or(self.0.len())..].to_vec());
            return Ok((digits as u8, decimals.count(&places) as i8));
        };
        // In `$$P` or `+++PP` the scaling follows, and in `PP99` it leads.
        let leads = at < first && point.is_none_or(|point| point < at);
        let trails = at > last && point.is_none_or(|point| point > at);
        let is_one_run = self.last("P") == Some(at);
        check(is_one_run && (leads || trails), "P must stand between the digits and the point")?;
        check(self.count(".") == 0, "P does not go with an actual decimal point")?;
        Ok((digits as u8, if leads { (digits + scaling) as i8 } else { -(scaling as i8) }))
    }
}

#[cfg(test)]
mod tests {
    use super::Category::*;
    use super::*;

    const PLAIN: Notation = Notation { currency: '$', decimal_comma: false };

    fn shape(written: &str, notation: Notation) -> Result<(Category, usize, u8, i8, bool), Fault> {
        let it = parse(written, notation, |name| (name == "WIDTH").then_some(7))?;
        Ok((it.category, it.size, it.digits, it.scale, it.signed))
    }

    #[test]
    fn valid_pictures_have_their_shape() {
        for (written, expected) in [
            ("a(3)", (Alphabetic, 3, 0, 0, false)),
            ("X(width)9", (Alphanumeric, 8, 0, 0, false)),
            ("XXBX/0", (EditedText, 6, 0, 0, false)),
            ("N(4)", (National, 4, 0, 0, false)),
            ("S9(3)V99", (Numeric, 5, 5, 2, true)),
            ("99PP", (Numeric, 2, 2, -2, false)),
            ("SVPP99", (Numeric, 2, 2, 4, true)),
            ("$$,$$9.99-", (Edited, 10, 6, 2, true)),
            ("+++.++", (Edited, 6, 4, 2, true)),
            ("-$**9.9", (Edited, 7, 4, 1, true)),
            ("ZZ9.99DB", (Edited, 8, 5, 2, true)),
            ("ZZZPP", (Edited, 3, 3, -2, false)),
            ("99/99", (Edited, 5, 4, 0, false)),
        ] {
            assert_eq!(shape(written, PLAIN), Ok(expected), "{written}");
        }
    }

    #[test]
    fn special_names_change_the_symbols() {
        let notation = Notation { currency: 'f', decimal_comma: true };
        assert_eq!(shape("ff.ff9,99", notation), Ok((Edited, 9, 6, 2, false)));
        assert!(shape("$9", notation).is_err());
    }

    #[test]
    fn broken_rules_are_refused() {
        let faulty = "9S SS9 SZ9 9V9V9 9.9V9 9Z ZZZ.Z9 Z*9 $$++9 +9- 9+9 CR9 9$9 9P9 P9P PPV9 P.9 \
                      XZ X(0) X( X() 9(39) + B .$$ Q 9C";
        for written in faulty.split(' ') {
            assert!(matches!(shape(written, PLAIN), Err(Some(_))), "{written}");
        }
    }
}
