//! INSPECT of national characters, by the cycles that the alphanumeric form describes.

use std::ops::Range;

use super::{Unit, find, starts_with, units, units_mut};
use crate::strings::inspect::Kind;
use crate::{Alphanumeric, Bounds, Phrase, Replacement, Storage};

/// `INSPECT national TALLYING`: a count for each phrase.
pub fn tally<const N: usize>(
    national: &(impl Alphanumeric + ?Sized),
    phrases: [Phrase<'_>; N],
) -> [i64; N] {
    let mut counts = [0; N];
    each_match(units(national), &phrases, &mut |winner, _| counts[winner] += 1);
    counts
}

/// `INSPECT national REPLACING`. A replacement of one character repeats.
pub fn replace<const N: usize>(
    national: &mut (impl Storage + ?Sized),
    replacements: [Replacement<'_>; N],
) {
    replace_units(units_mut(national), &replacements);
}

fn replace_units(subject: &mut [Unit], replacements: &[Replacement]) {
    let phrases: Vec<Phrase> = replacements.iter().map(|each| each.phrase).collect();
    let original = subject.to_vec();
    each_match(&original, &phrases, &mut |winner, place| match units(replacements[winner].text) {
        [only] => subject[place].fill(*only),
        text if text.len() == place.len() => subject[place].copy_from_slice(text),
        _ => {}
    });
}

/// `INSPECT national CONVERTING from TO to`. If `to` is one character, it stands for all.
pub fn convert(
    national: &mut (impl Storage + ?Sized),
    from: &(impl Alphanumeric + ?Sized),
    to: &(impl Alphanumeric + ?Sized),
    bounds: Bounds<'_>,
) {
    let (subject, from, to) = (units_mut(national), units(from), units(to));
    let region = region(subject, bounds);
    for unit in &mut subject[region] {
        let place = from.iter().position(|each| each == unit);
        *unit = *place.and_then(|at| to.get(if to.len() == 1 { 0 } else { at })).unwrap_or(unit);
    }
}

fn region(subject: &[Unit], bounds: Bounds) -> Range<usize> {
    let end_from = |start: usize| {
        let found = bounds.before.and_then(|before| find(&subject[start..], units(before)));
        found.map_or(subject.len(), |at| start + at)
    };
    let Some(after) = bounds.after.map(units) else { return 0..end_from(0) };
    let end = if bounds.after_is_first { subject.len() } else { end_from(0) };
    let start = find(&subject[..end], after).map_or(end, |at| at + after.len());
    start..if bounds.after_is_first { end_from(start) } else { end }
}

/// Tells `found` the index of each cycle's winner, and the characters that it takes.
fn each_match(subject: &[Unit], phrases: &[Phrase], found: &mut dyn FnMut(usize, Range<usize>)) {
    let open = |phrase: &Phrase| {
        let (mut region, pattern) = (region(subject, phrase.bounds), units(phrase.pattern));
        if phrase.kind == Kind::Trailing && !pattern.is_empty() {
            let run =
                subject[region.clone()].rchunks(pattern.len()).take_while(|&each| each == pattern);
            region.start = region.end - run.count() * pattern.len();
        }
        region
    };
    // A phrase that is out has an empty region.
    let mut regions: Vec<Range<usize>> = phrases.iter().map(open).collect();
    let mut at = 0;
    while at < subject.len() {
        let mut taken = None;
        for (index, (phrase, region)) in phrases.iter().zip(&mut regions).enumerate() {
            if !region.contains(&at) {
                continue;
            }
            let (rest, pattern) = (&subject[at..region.end], units(phrase.pattern));
            let length = if phrase.kind == Kind::Characters { 1 } else { pattern.len() };
            let wins = taken.is_none()
                && match phrase.kind {
                    Kind::Characters => true,
                    Kind::Trailing => starts_with(rest, pattern) && rest.len() % length == 0,
                    Kind::All | Kind::Leading | Kind::First => starts_with(rest, pattern),
                };
            if wins {
                found(index, at..at + length);
                taken = Some(length);
            }
            if phrase.kind == if wins { Kind::First } else { Kind::Leading } {
                *region = 0..0;
            }
        }
        at += taken.unwrap_or(1);
    }
}
