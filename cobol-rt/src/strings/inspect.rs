//! INSPECT TALLYING and INSPECT REPLACING.
//!
//! Each phrase has a *region*, which its BEFORE and AFTER fix before anything is replaced. The
//! item is then examined once, from the left, in *cycles*: at each position the phrases are tried
//! in the order written, the first that matches takes its characters, and the next cycle starts
//! after them. So `ALL "AB" ALL "B"` finds one of each in `ABB`. A LEADING phrase must match in
//! the first cycle within its region, and it ends with the first cycle that it does not win.
//!
//! A phrase on its own has nothing to compete with, and neither do phrases for different single
//! characters. Those skip the cycles and use the scans of [`super::scan`].

use std::ops::Range;

use super::scan;
use crate::Alphanumeric;

/// `BEFORE INITIAL` and `AFTER INITIAL`: the part of an item that is inspected.
///
/// With both, the second is looked for in the part that the first leaves.
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct Bounds<'a> {
    pub(crate) before: Option<&'a [u8]>,
    pub(crate) after: Option<&'a [u8]>,
    pub(crate) after_is_first: bool,
}

impl<'a> Bounds<'a> {
    /// The whole item.
    #[inline]
    pub fn new() -> Self {
        Self::default()
    }

    /// Up to the first `delimiter`, or to the end if there is none.
    #[inline]
    pub fn before(self, delimiter: &'a (impl Alphanumeric + ?Sized)) -> Self {
        Self { before: Some(delimiter.as_bytes()), ..self }
    }

    /// From just after the first `delimiter`, or nothing if there is none.
    #[inline]
    pub fn after(self, delimiter: &'a (impl Alphanumeric + ?Sized)) -> Self {
        Self { after: Some(delimiter.as_bytes()), after_is_first: self.before.is_none(), ..self }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn region(&self, bytes: &[u8]) -> Range<usize> {
        let end_from = |start: usize| {
            let found = self.before.and_then(|before| scan::find(&bytes[start..], before));
            found.map_or(bytes.len(), |at| start + at)
        };
        let Some(after) = self.after else { return 0..end_from(0) };
        let end = if self.after_is_first { bytes.len() } else { end_from(0) };
        let start = scan::find(&bytes[..end], after).map_or(end, |at| at + after.len());
        start..if self.after_is_first { end_from(start) } else { end }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    Characters,
    All,
    Leading,
    Trailing,
    First,
}

/// What one phrase of an INSPECT looks for, and where.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Phrase<'a> {
    pub(crate) kind: Kind,
    pub(crate) pattern: &'a [u8],
    pub(crate) bounds: Bounds<'a>,
}

impl<'a> Phrase<'a> {
    /// `CHARACTERS`
    #[inline]
    pub fn characters() -> Self {
        // Only the length of this pattern counts.
        Self::new(Kind::Characters, b"?")
    }

    /// `ALL pattern`
    #[inline]
    pub fn all(pattern: &'a (impl Alphanumeric + ?Sized)) -> Self {
        Self::new(Kind::All, pattern.as_bytes())
    }

    /// `LEADING pattern`
    #[inline]
    pub fn leading(pattern: &'a (impl Alphanumeric + ?Sized)) -> Self {
        Self::new(Kind::Leading, pattern.as_bytes())
    }

    /// `TRAILING pattern`
    #[inline]
    pub fn trailing(pattern: &'a (impl Alphanumeric + ?Sized)) -> Self {
        Self::new(Kind::Trailing, pattern.as_bytes())
    }

    /// `FIRST pattern`
    #[inline]
    pub fn first(pattern: &'a (impl Alphanumeric + ?Sized)) -> Self {
        Self::new(Kind::First, pattern.as_bytes())
    }

    /// `BEFORE INITIAL delimiter`
    #[inline]
    pub fn before(self, delimiter: &'a (impl Alphanumeric + ?Sized)) -> Self {
        Self { bounds: self.bounds.before(delimiter), ..self }
    }

    /// `AFTER INITIAL delimiter`
    #[inline]
    pub fn after(self, delimiter: &'a (impl Alphanumeric + ?Sized)) -> Self {
        Self { bounds: self.bounds.after(delimiter), ..self }
    }

    /// `BY text`. A single character repeats to the pattern's length. Text of any other length
    /// than the pattern's replaces nothing.
    #[inline]
    pub fn by(self, text: &'a (impl Alphanumeric + ?Sized)) -> Replacement<'a> {
        Replacement { phrase: self, text: text.as_bytes() }
    }

    #[inline]
    fn new(kind: Kind, pattern: &'a [u8]) -> Self {
        Self { kind, pattern, bounds: Bounds::new() }
    }

    /// The character of an `ALL "x"` that has no bounds.
    #[inline]
    fn plain_byte(&self) -> Option<u8> {
        match (self.kind, self.pattern, self.bounds.before, self.bounds.after) {
            (Kind::All, &[byte], None, None) => Some(byte),
            _ => None,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn count_alone(&self, bytes: &[u8]) -> usize {
        let region = &bytes[self.bounds.region(bytes)];
        match self.kind {
            Kind::Characters => region.len(),
            Kind::All => scan::count(region, self.pattern),
            Kind::Leading => scan::count_leading(region, self.pattern),
            Kind::Trailing => scan::count_trailing(region, self.pattern),
            Kind::First => scan::find(region, self.pattern).is_some().into(),
        }
    }
}

/// One phrase of an INSPECT REPLACING, made by [`Phrase::by`].
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Replacement<'a> {
    pub(crate) phrase: Phrase<'a>,
    pub(crate) text: &'a [u8],
}

impl Replacement<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn apply_alone(&self, bytes: &mut [u8]) {
        let Phrase { kind, pattern, bounds } = self.phrase;
        let region = bounds.region(bytes);
        let region = &mut bytes[region];
        let run = match (kind, pattern, self.text) {
            (Kind::All, &[from], &[to]) => return replace_bytes(region, [(from, to)]),
            (Kind::All, ..) => return self.replace_each(region),
            (Kind::Characters, ..) => 0..region.len(),
            (Kind::Leading, ..) => 0..scan::count_leading(region, pattern) * pattern.len(),
            (Kind::Trailing, ..) => trailing_start(region, pattern)..region.len(),
            (Kind::First, ..) => {
                scan::find(region, pattern).map_or(0..0, |at| at..at + pattern.len())
            }
        };
        self.overwrite(&mut region[run]);
    }

    fn replace_each(&self, mut bytes: &mut [u8]) {
        while let Some(at) = scan::find(bytes, self.phrase.pattern) {
            let (found, rest) = bytes[at..].split_at_mut(self.phrase.pattern.len());
            self.overwrite(found);
            bytes = rest;
        }
    }

    /// Replaces a run of whole matches.
    #[cfg_attr(not(debug_assertions), inline)]
    fn overwrite(&self, run: &mut [u8]) {
        match *self.text {
            [byte] => run.fill(byte),
            _ if self.text.len() == self.phrase.pattern.len() => {
                crate::text::fill_all(run, self.text);
            }
            _ => {}
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn tally<const N: usize>(bytes: &[u8], phrases: &[Phrase; N]) -> [i64; N] {
    let mut counts = [0; N];
    if N == 1 || are_independent(phrases) {
        for (count, phrase) in counts.iter_mut().zip(phrases) {
            *count = phrase.count_alone(bytes) as i64;
        }
    } else {
        tally_in_cycles(bytes, phrases, &mut [Contender::NONE; N], &mut counts);
    }
    counts
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn replace<const N: usize>(bytes: &mut [u8], replacements: &[Replacement; N]) {
    if let [only] = &replacements[..] {
        return only.apply_alone(bytes);
    }
    let mut pairs = [(0, 0); N];
    for (pair, Replacement { phrase, text }) in pairs.iter_mut().zip(replacements) {
        let (Some(from), &&[to]) = (phrase.plain_byte(), text) else {
            return replace_in_cycles(bytes, replacements, &mut [Contender::NONE; N]);
        };
        *pair = (from, to);
    }
    replace_bytes(bytes, pairs);
}

/// Whether the phrases are all for different single characters, so that no two compete.
#[cfg_attr(not(debug_assertions), inline(always))]
fn are_independent(phrases: &[Phrase]) -> bool {
    for (index, phrase) in phrases.iter().enumerate() {
        if phrase.kind == Kind::Characters || phrase.pattern.len() != 1 {
            return false;
        }
        for earlier in &phrases[..index] {
            if earlier.pattern[0] == phrase.pattern[0] {
                return false;
            }
        }
    }
    true
}

#[cfg_attr(not(debug_assertions), inline)]
fn replace_bytes<const N: usize>(bytes: &mut [u8], pairs: [(u8, u8); N]) {
    scan::map_bytes(bytes, |byte| {
        pairs.iter().rev().fold(byte, |new, &(from, to)| if byte == from { to } else { new })
    });
}

#[inline]
fn trailing_start(bytes: &[u8], pattern: &[u8]) -> usize {
    bytes.len() - scan::count_trailing(bytes, pattern) * pattern.len()
}

fn tally_in_cycles<'a>(
    bytes: &[u8],
    phrases: &[Phrase<'a>],
    contenders: &mut [Contender<'a>],
    counts: &mut [i64],
) {
    let mut cycles = Cycles::new(bytes, phrases.iter(), contenders);
    while let Some(Run { winner, times, .. }) = cycles.next_run(bytes) {
        counts[winner] += times as i64;
    }
}

fn replace_in_cycles<'a>(
    bytes: &mut [u8],
    replacements: &[Replacement<'a>],
    contenders: &mut [Contender<'a>],
) {
    let mut cycles = Cycles::new(bytes, replacements.iter().map(|each| &each.phrase), contenders);
    while let Some(Run { winner, place, .. }) = cycles.next_run(bytes) {
        replacements[winner].overwrite(&mut bytes[place]);
    }
}

/// A phrase during the cycles.
struct Contender<'a> {
    kind: Kind,
    pattern: &'a [u8],
    region: Range<usize>,
    /// Where it can match next, as far as is known; `NEVER` once it is out.
    next: usize,
}

const NEVER: usize = usize::MAX;

impl Contender<'_> {
    const NONE: Self = Self { kind: Kind::All, pattern: &[], region: 0..0, next: NEVER };

    /// The first place from `at` on where the phrase would match if it had no rival.
    #[inline]
    fn search(&self, bytes: &[u8], at: usize) -> usize {
        let from = at.max(self.region.start);
        let Some(rest @ [_, ..]) = bytes.get(from..self.region.end) else { return NEVER };
        let found = match self.kind {
            Kind::Characters => Some(0),
            Kind::All | Kind::First => scan::find(rest, self.pattern),
            // Whether it matches is seen only in its cycle, which a rival may put off.
            Kind::Leading => Some(0),
            Kind::Trailing => {
                (rest.len() >= self.pattern.len()).then(|| rest.len() % self.pattern.len())
            }
        };
        found.map_or(NEVER, |offset| from + offset)
    }
}

/// The comparison cycles, with those skipped in which nothing can match.
struct Cycles<'c, 'a> {
    contenders: &'c mut [Contender<'a>],
    at: usize,
}

impl<'c, 'a: 'c> Cycles<'c, 'a> {
    fn new(
        bytes: &[u8],
        phrases: impl Iterator<Item = &'c Phrase<'a>>,
        contenders: &'c mut [Contender<'a>],
    ) -> Self {
        for (contender, &Phrase { kind, pattern, bounds }) in contenders.iter_mut().zip(phrases) {
            let mut region = if pattern.is_empty() { 0..0 } else { bounds.region(bytes) };
            if kind == Kind::Trailing {
                region.start += trailing_start(&bytes[region.clone()], pattern);
            }
            *contender = Contender { kind, pattern, region, next: NEVER };
            contender.next = contender.search(bytes, 0);
        }
        Self { contenders, at: 0 }
    }

    #[inline(always)]
    fn next_run(&mut self, bytes: &[u8]) -> Option<Run> {
        loop {
            let (mut winner, mut start) = (0, NEVER);
            for (index, contender) in self.contenders.iter_mut().enumerate() {
                if contender.next < self.at {
                    contender.next = contender.search(bytes, self.at);
                }
                if contender.next < start {
                    (winner, start) = (index, contender.next);
                }
            }
            if start == NEVER {
                return None;
            }
            let Contender { kind, pattern, region: Range { end, .. }, .. } =
                self.contenders[winner];
            if kind == Kind::Leading && !scan::starts_with(&bytes[start..end], pattern) {
                self.contenders[winner].next = NEVER;
                continue;
            }
            // The winner goes on winning up to the first place where a rival has to be heard.
            let mut contested = NEVER;
            for (index, contender) in self.contenders.iter_mut().enumerate() {
                match contender.kind {
                    Kind::First if index == winner => contender.next = NEVER,
                    _ if index == winner => {}
                    Kind::Leading if contender.next == start => contender.next = NEVER,
                    Kind::Leading => contested = contested.min(contender.next),
                    _ if index < winner => contested = contested.min(contender.next),
                    _ => {}
                }
            }
            let open = &bytes[start..end.min(contested.saturating_add(pattern.len() - 1))];
            let times = match kind {
                Kind::First => 1,
                Kind::Characters => open.len(),
                _ => scan::count_leading(open, pattern),
            };
            self.at = start + times * pattern.len();
            return Some(Run { winner, times, place: start..self.at });
        }
    }
}

/// Cycles that one phrase wins in a row.
struct Run {
    /// The index of the phrase.
    winner: usize,
    times: usize,
    place: Range<usize>,
}
