//! Chooses among the descriptions of the same bytes.

use std::cmp::Reverse;
use std::ops::Range;

use super::{End, Portion, Reader, Reading, extent, place, typed_length};
use crate::cli::data::field::is_figurative;
use crate::cli::data::shape::{Node, Test};

/// Less is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Score {
    /// As `usual`. Where the view decides the length, a short one must not win for having less.
    keys: Reverse<usize>,
    flaws: usize,
    /// The fields of a record type that hold their usual values.
    usual: Reverse<usize>,
    /// The flaws that are only gaps of LOW-VALUES or HIGH-VALUES.
    unused: Reverse<usize>,
    /// The file ends before the view does.
    is_cut: bool,
}

impl<'a> Reading<'a> {
    /// Adds the portions of the best of `views`, which lie at `start`.
    pub(super) fn choose(
        &self,
        views: &'a [Node],
        start: usize,
        is_record: bool,
        portions: &mut Vec<Portion<'a>>,
    ) {
        let Reader { encoding, end, target, .. } = self.reader;
        let passes = |Test { scalar, value }: &Test| {
            let bytes = self.bytes.get(place(scalar, &views[0], start, portions));
            bytes.is_some_and(|bytes| scalar.field.holds(bytes, value, encoding))
        };
        let ruled = (views.iter().find(|view| view.rules.iter().flatten().any(passes)))
            .or_else(|| views.iter().find(|view| view.rules.iter().any(Option::is_none)));
        let open: Vec<&Node> = views.iter().filter(|view| view.rules.is_empty()).collect();
        let is_ruled_out = open.is_empty();
        let candidates = match (ruled, &open[..]) {
            (Some(view), _) | (None, &[view]) => {
                self.walk(view, start, portions);
                return;
            }
            (None, []) => views.iter().collect(),
            (None, _) => open,
        };

        let range = start..start + views.iter().map(Node::extent).max().unwrap_or(0);
        let rate = |view: &'a Node| {
            let before = portions.len();
            self.walk(view, start, portions);
            portions.extend(view.keeps_room.then_some(Portion::Room(range.end)));
            let own = portions.split_off(before);
            (self.score(&own, range.clone(), is_record), view, own)
        };
        let mut rated: Vec<_> = candidates.into_iter().map(rate).collect();
        let is_cut_short = end == End::Written && !is_record && self.length < range.end;
        let fills = |own: &[Portion]| {
            typed_length(own) == self.length || is_cut_short && extent(own) == self.length
        };
        if (end == End::Exact || is_cut_short) && rated.iter().any(|(.., own)| fills(own)) {
            rated.retain(|(.., own)| fills(own));
        }
        rated.sort_by_key(|&(score, ..)| score);
        let (best, view, chosen) = rated.remove(0);
        let rival = if let Some(to) = target {
            let converted = self.convert(&chosen, range.clone(), to);
            let mut rivals = rated.iter().filter(|&&(score, ..)| score == best || best.flaws > 0);
            rivals.find(|(.., own)| self.convert(own, range.clone(), to) != converted)
        } else {
            let mut rivals = rated.iter().filter(|&&(score, ..)| score == best || is_ruled_out);
            rivals.find(|(.., own)| end == End::Open && typed_length(own) != typed_length(&chosen))
        };
        portions.extend(chosen);
        portions.extend(rival.map(|&(_, rival, _)| Portion::Doubt(view, rival)));
    }

    fn score(&self, portions: &[Portion], range: Range<usize>, is_record: bool) -> Score {
        let Reader { encoding, end, .. } = self.reader;
        let is_open = end == End::Open;
        let gaps = if is_open { Vec::new() } else { self.gaps_in(portions, range) };
        let unused = gaps.iter().filter(|&gap| is_figurative(&self.bytes[gap.clone()])).count();
        let (mut flaws, mut usual) = (gaps.len(), 0);
        for portion in portions {
            flaws += usize::from(matches!(portion, Portion::BadCount(_)));
            if let &Portion::Field(node, field, offset) = portion
                && !(is_open && offset + node.size > self.length)
            {
                let bytes = &self.bytes[offset..][..node.size];
                let is_held =
                    |value: &Vec<u8>| field.holds(bytes, &String::from_utf8_lossy(value), encoding);
                flaws += usize::from(!field.is_plausible(bytes, encoding));
                usual += usize::from(node.usual.iter().any(is_held));
            }
        }
        let is_by_type = matches!(end, End::Open | End::Exact);
        flaws += usize::from(is_record && end == End::Written && extent(portions) != self.length);
        Score {
            keys: Reverse(if is_by_type { usual } else { 0 }),
            flaws,
            usual: Reverse(if is_record { usual } else { 0 }),
            unused: Reverse(unused),
            is_cut: is_open && typed_length(portions) > self.length,
        }
    }
}
