//! Random pictures and literals.

use fastrand::Rng;

#[derive(Clone, Copy, PartialEq)]
pub enum Category {
    Numeric,
    NumericEdited,
    Alphanumeric,
    AlphanumericEdited,
}

#[derive(Clone)]
pub struct Picture {
    pub category: Category,
    /// PICTURE, USAGE and the like.
    pub clauses: String,
    /// Digits before the point, or characters.
    pub integers: usize,
    pub places: usize,
    pub is_signed: bool,
}

impl Picture {
    pub fn new(category: Category, clauses: String, integers: usize) -> Self {
        Self { category, clauses, integers, places: 0, is_signed: false }
    }

    pub fn numeric(rng: &mut Rng) -> Self {
        let usage = pick(rng, &["", "", "", "COMP-3", "COMP-3", "COMP", "COMP", "COMP-5"]);
        let most = if usage.is_empty() || usage == "COMP-3" { 31 } else { 18 };
        let most = pick(rng, &[4, 9, 9, 12, 18, most]);
        let digits = rng.usize(1..=most);
        let places = if rng.bool() { 0 } else { rng.usize(0..=digits.min(9)) };
        let is_signed = rng.u8(..3) > 0;
        let signs = ["", "", "", "LEADING", "LEADING SEPARATE", "TRAILING SEPARATE"];
        let sign = if is_signed && usage.is_empty() { pick(rng, &signs) } else { "" };
        let clauses = format!(
            "PIC {}{}{}{} {usage} {sign}",
            if is_signed { "S" } else { "" },
            "9".repeat(digits - places),
            if places > 0 { "V" } else { "" },
            "9".repeat(places),
        );
        Self { places, is_signed, ..Self::new(Category::Numeric, clauses, digits - places) }
    }

    pub fn numeric_edited(rng: &mut Rng) -> Self {
        let (integers, places) = (rng.usize(1..=12), pick(rng, &[0, 0, 1, 2, 2, 4]));
        let symbol = pick(rng, &['9', 'Z', 'Z', '*', '$', '+', '-']);
        let is_floating = "$+-".contains(symbol);
        let suppressed = rng.usize(1..=integers);
        let insertion = pick(rng, &["", ",", ",", "B"]);
        let mut picture = if is_floating { symbol.to_string() } else { String::new() };
        for position in 0..integers {
            if position > 0 && (integers - position) % 3 == 0 {
                picture += insertion;
            }
            picture.push(if position < suppressed { symbol } else { '9' });
        }
        if places > 0 {
            let is_suppressed =
                suppressed == integers && rng.bool() && (symbol, places) != ('$', 1);
            let symbol = if is_suppressed { symbol } else { '9' };
            picture += &format!(".{}", symbol.to_string().repeat(places));
        }
        if !is_floating && rng.u8(..4) == 0 {
            picture.insert(0, '$');
        }
        // GnuCOBOL takes a `$` that stands alone at the end, or before a sign, for a trailing one.
        let sign = if "+-".contains(symbol) || picture.ends_with('$') {
            ""
        } else {
            pick(rng, &["", "+", "-", "CR", "DB"])
        };
        if sign.len() == 1 && !picture.starts_with('$') && rng.bool() {
            picture.insert_str(0, sign);
        } else {
            picture += sign;
        }
        let is_plain = picture.bytes().all(|symbol| symbol == b'9');
        let blank =
            if is_plain || symbol != '*' && rng.u8(..6) == 0 { "BLANK WHEN ZERO" } else { "" };
        let item = Self::new(Category::NumericEdited, format!("PIC {picture} {blank}"), integers);
        Self { places, is_signed: !sign.is_empty() || "+-".contains(symbol), ..item }
    }

    pub fn alphanumeric(rng: &mut Rng) -> Self {
        let size = rng.usize(1..=24);
        let clauses = format!("PIC X({size}) {}", pick(rng, &["", "", "", "JUSTIFIED"]));
        Self::new(Category::Alphanumeric, clauses, size)
    }

    pub fn alphanumeric_edited(rng: &mut Rng) -> Self {
        let size = rng.usize(1..=12);
        let rest: String = (0..size).map(|_| pick(rng, &['X', 'X', 'X', 'B', '0', '/'])).collect();
        Self::new(Category::AlphanumericEdited, format!("PIC XB{rest}"), size)
    }

    /// A literal that the item holds whole.
    pub fn literal(&self, rng: &mut Rng) -> String {
        match self.category {
            Category::Numeric | Category::NumericEdited => {
                number(rng, self.integers, self.places, self.is_signed)
            }
            _ if rng.bool() => format!("\"{}\"", digits(rng, self.integers)),
            _ => {
                let letters = (0..rng.usize(1..=self.integers)).map(|_| rng.alphanumeric());
                format!("\"{}\"", String::from_iter(letters))
            }
        }
    }

    pub fn is_integer(&self) -> bool {
        self.category == Category::Numeric && self.places == 0
    }
}

/// A numeric literal of at most these digits.
pub fn number(rng: &mut Rng, integers: usize, places: usize, is_signed: bool) -> String {
    let integers = if rng.bool() { integers } else { rng.usize(..=integers) };
    let places = if rng.bool() { places } else { rng.usize(..=places) };
    let mut number = if integers == 0 { "0".into() } else { digits(rng, integers) };
    if places > 0 {
        number = format!("{}.{}", if integers == 0 { "" } else { &number }, digits(rng, places));
    }
    let is_zero = !number.contains(|digit| matches!(digit, '1'..='9'));
    if is_signed && !is_zero && rng.bool() { format!("-{number}") } else { number }
}

/// Runs of nines, fives and zeros are where carries and rounding go wrong.
fn digits(rng: &mut Rng, count: usize) -> String {
    let choice = pick(rng, &["0123456789", "0123456789", "0123456789", "9", "05", "49", "0"]);
    (0..count).map(|_| char::from(pick(rng, choice.as_bytes()))).collect()
}

pub fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}
