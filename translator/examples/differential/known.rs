//! The faults of GnuCOBOL 3.1.2 that `docs/numbers.md` lists, recognised in a difference.

use crate::item::Item;
use crate::picture::Category;
use crate::statement::Statement;

/// The fault that explains why GnuCOBOL printed `theirs`, where the translation printed `ours`.
pub fn fault(statement: &Statement, theirs: &[u8], ours: &[u8]) -> Option<&'static str> {
    let has_stray_digit = differs_in_first_nibble(theirs, ours);
    let (theirs, ours) = (&*String::from_utf8_lossy(theirs), &*String::from_utf8_lossy(ours));
    let (from, last) = (statement.senders.first(), statement.text.lines().last()?);
    let verb = last.split(' ').next()?;
    if verb == "IF" {
        let is_unsigned_long =
            |item: &Item| item.clauses.contains("COMP") && !item.is_signed && item.integers > 9;
        if statement.senders.iter().any(is_unsigned_long)
            && statement.senders.iter().any(|it| it.is_signed)
        {
            return Some("comparing an unsigned doubleword with a negative item");
        }
        let literal = last.split(' ').find_map(|word| word.strip_prefix('-'))?;
        let is_longer = literal.split('.').next()?.trim_start_matches('0').len() > from?.integers;
        return is_longer.then_some("comparing with a longer negative literal");
    }
    let to = statement.receivers.first()?;
    let is_edited = |item: &Item| item.category == Category::NumericEdited;
    let has = |item: &Item, symbols: &[&str]| symbols.iter().any(|it| item.clauses.contains(it));
    let quotient = |output: &str| output.split('|').next().map(String::from);
    let sent = from.map_or(10, |from| from.integers);
    let is_zero = !ours.contains(|digit| matches!(digit, '1'..='9'));
    let is_giving_edited = verb != "MOVE" && is_edited(to);
    let faults = [
        (verb == "MOVE" && sent + to.places > 38 && is_zero, "a negative zero from past 38 digits"),
        (
            has(to, &["COMP-5"]) && !to.is_signed && last.contains("TRUNCATION"),
            "truncation that is spelt out",
        ),
        (
            has(to, &["BLANK"]) && is_zero && !ours.contains('0'),
            "blanking a value that is cut to zero",
        ),
        (
            verb == "MOVE" && from.is_none() && is_zero && ours.ends_with('p'),
            "a literal that is cut to zero",
        ),
        (
            verb == "COMPUTE" && multiplied_literal_digits(last) > 18,
            "a product of literals past 64 bits",
        ),
        (is_giving_edited && has(to, &[".$"]), "arithmetic into a currency sign after the point"),
        (
            has(to, &["JUSTIFIED"]) && from.is_some_and(|from| from.is_integer()),
            "justifying a number that is too long",
        ),
        (has(to, &["COMP-3"]) && to.is_in_group && has_stray_digit, "a digit in the spare nibble"),
        (from.is_some_and(|from| has(from, &["DB"])), "reading back DB"),
        (
            verb == "MOVE" && has(to, &["COMP ", "COMP-5"]) && sent + to.places > 18,
            "a MOVE past 64 bits",
        ),
        (
            verb == "DIVIDE"
                && ours.starts_with("SIZE ERROR")
                && quotient(theirs) == quotient(ours),
            "a remainder after a size error",
        ),
        (is_edited(to) && is_zero && theirs.contains(['-', 'C', 'D']), "editing a negative zero"),
        (verb == "MOVE" && is_edited(to) && sent > to.integers, "editing past the picture"),
    ];
    faults.into_iter().find_map(|(holds, fault)| holds.then_some(fault))
}

fn differs_in_first_nibble(theirs: &[u8], ours: &[u8]) -> bool {
    matches!((theirs, ours), ([a, theirs @ ..], [b, ours @ ..]) if a & 0x0F == *b && theirs == ours)
}

/// The most digits that literals have which are multiplied with one another.
fn multiplied_literal_digits(statement: &str) -> usize {
    let plain = statement.replace(['(', ')', '.'], "");
    let words: Vec<&str> = plain.split(' ').filter(|word| *word != "*").collect();
    let products = words.split(|word| word.parse::<i64>().is_err());
    products.map(|product| product.concat().replace('-', "").len()).max().unwrap_or(0)
}
