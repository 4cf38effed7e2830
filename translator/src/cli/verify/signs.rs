//! Tells GnuCOBOL's way of showing a number from a real difference.
//!
//! Under IBM's and HP's rules DISPLAY shows -1.5 in `PIC S99V9` as `01N`, and no flag has GnuCOBOL
//! show other than a sign apart: `-01.5`. Two lines say the same if one becomes the other when such
//! numbers are respelt. Only the forms of the items that the programs DISPLAY are tried.
//!
//! GnuCOBOL also starts a signed DISPLAY item as `000`, where those rules give `00{`. That shows in
//! groups and in files too.

use std::collections::BTreeSet;

use crate::options::Dialect;
use crate::program::{Action, Expr, Kind, Numeric, Program, Sign, StatementKind, Usage};

/// The last digit of a number, with its sign.
const PLUS: &[u8; 10] = b"{ABCDEFGHI";
const MINUS: &[u8; 10] = b"}JKLMNOPQR";

pub struct Signs {
    /// The numeric items that are displayed, each with its program's decimal point.
    displayed: Vec<(Numeric, u8)>,
    /// The zero of each item that has its sign within a digit.
    zeros: BTreeSet<Vec<u8>>,
}

impl Signs {
    pub fn of(programs: &[Program]) -> Signs {
        let mut forms = Vec::new();
        let mut zeros = BTreeSet::new();
        for program in programs.iter().filter(|program| program.dialect != Dialect::GnuCobol) {
            let point = if program.decimal_comma { b',' } else { b'.' };
            for item in &program.items {
                if let Kind::Numeric(numeric @ Numeric { signed: true, .. }) = item.kind
                    && let Usage::Display(Sign::TrailingOverpunch | Sign::LeadingOverpunch) =
                        numeric.usage
                {
                    zeros.insert(respelt(numeric, Some(b'+'), vec![b'0'; numeric.digits.into()]));
                }
            }
            program.each_statement(|statement| {
                let StatementKind::Action(Action::Display { operands, .. }, _) = &statement.kind
                else {
                    return;
                };
                for operand in operands {
                    if let Expr::Item(reference) = operand
                        && let Kind::Numeric(numeric) = program[reference.item].kind
                        && !forms.contains(&(numeric, point))
                    {
                        forms.push((numeric, point));
                    }
                }
            });
        }
        Signs { displayed: forms, zeros }
    }

    /// For what was written to a file, where numbers are as they were stored.
    pub fn stored(&self) -> Signs {
        Signs { displayed: Vec::new(), zeros: self.zeros.clone() }
    }

    /// `None` if GnuCOBOL's line says the same as the Rust's, or else how far into each they agree.
    pub fn first_difference(&self, theirs: &[u8], ours: &[u8]) -> Option<[usize; 2]> {
        if theirs == ours {
            return None;
        }
        // Each step leads forward, so taking the least first visits no pair of places twice.
        let mut waiting = BTreeSet::from([[0, 0]]);
        let mut furthest = [0, 0];
        while let Some([left, right]) = waiting.pop_first() {
            let rests = [&theirs[left..], &ours[right..]];
            if rests.iter().all(|rest| rest.is_empty()) {
                return None;
            }
            furthest = [left, right];
            let same_byte = (rests[0].first() == rests[1].first()).then_some([1, 1]);
            let numbers =
                self.displayed.iter().flat_map(|&(item, point)| same_number(item, point, rests));
            let is_zero = |zero: &&Vec<u8>| {
                let is_bare = |digits: &[u8]| digits.iter().all(|&digit| digit == b'0');
                rests[1].starts_with(zero) && rests[0].get(..zero.len()).is_some_and(is_bare)
            };
            let zeros = self.zeros.iter().filter(is_zero).map(|zero| [zero.len(); 2]);
            let steps = numbers.chain(zeros).chain(same_byte);
            waiting.extend(steps.map(|[theirs, ours]| [left + theirs, right + ours]));
        }
        Some(furthest)
    }
}

/// The lengths of the two spellings, if both texts start with one value of `item`.
fn same_number(item: Numeric, point: u8, [theirs, ours]: [&[u8]; 2]) -> Vec<[usize; 2]> {
    let places = item.scale.max(0) as usize;
    let width = usize::from(item.digits).max(places) + item.scale.min(0).unsigned_abs() as usize;
    // GnuCOBOL shows COMP-5 with no point, and with all the digits that its bytes can hold.
    let is_binary = !matches!(item.usage, Usage::Display(_) | Usage::Packed);
    let wider = [3, 5, 10, 20].into_iter().filter(|&digits| is_binary && digits > width);
    let forms = [(width - places, places)].into_iter().chain(wider.map(|digits| (digits, 0)));
    let matched = |(whole, places)| {
        let (sign, digits, length) = read(item, point, whole, places, theirs)?;
        let (excess, digits) = digits.split_at(digits.len() - width);
        let spelt = respelt(item, sign, digits.to_vec());
        let is_same = excess.iter().all(|&digit| digit == b'0') && ours.starts_with(&spelt);
        is_same.then_some([length, spelt.len()])
    };
    forms.filter_map(matched).collect()
}

/// The sign, the digits and the length of GnuCOBOL's number at the start of `text`.
fn read(
    item: Numeric,
    point: u8,
    whole: usize,
    places: usize,
    text: &[u8],
) -> Option<(Option<u8>, Vec<u8>, usize)> {
    let length = usize::from(item.signed) + whole + usize::from(places > 0) + places;
    let (sign, number) = match text.get(..length)? {
        number if !item.signed => (None, number),
        [sign @ (b'+' | b'-'), number @ ..] => (Some(*sign), number),
        [number @ .., sign @ (b'+' | b'-')]
            if item.usage == Usage::Display(Sign::TrailingSeparate) =>
        {
            (Some(*sign), number)
        }
        _ => return None,
    };
    let (whole, rest) = number.split_at(whole);
    let digits = [whole, if places > 0 { rest.strip_prefix(&[point])? } else { rest }].concat();
    digits.iter().all(u8::is_ascii_digit).then_some((sign, digits, length))
}

fn respelt(item: Numeric, sign: Option<u8>, mut digits: Vec<u8>) -> Vec<u8> {
    let Some(sign) = sign else { return digits };
    let last = digits.len() - 1;
    let mut punch = |at: usize| {
        digits[at] = if sign == b'-' { MINUS } else { PLUS }[usize::from(digits[at] - b'0')];
    };
    match item.usage {
        Usage::Display(Sign::LeadingSeparate) => digits.insert(0, sign),
        Usage::Display(Sign::TrailingSeparate) => digits.push(sign),
        Usage::Display(Sign::Leading | Sign::LeadingOverpunch) => punch(0),
        Usage::Display(Sign::Trailing | Sign::TrailingOverpunch) => punch(last),
        // A packed or binary item shows only a minus.
        _ if sign == b'-' => punch(last),
        _ => {}
    }
    digits
}
