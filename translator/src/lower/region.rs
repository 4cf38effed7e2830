//! Regions: the sets of paragraphs that become methods.
//!
//! A region has one way in, and every way out either returns or never comes back. The paragraphs
//! that a PERFORM can reach are one. Inside it, each paragraph starts the smallest region that
//! it can, which for most is the paragraph alone:
//!
//! ```text
//! READ-NEXT.  READ F AT END GO TO DONE.    two ways out, so it takes in the next paragraph
//! POST.       ... GO TO READ-NEXT.         one way out: a method of its own
//! DONE.
//! ```
//!
//! Two regions with the same paragraphs and the same targets are the same method.

use std::collections::{BTreeMap, BTreeSet};

use super::flow::{Flow, Target};
use super::node::Transfer;
use crate::program::ParagraphId;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Region {
    pub entry: ParagraphId,
    /// In source order, each with the target of each of its transfers.
    pub members: Vec<(ParagraphId, Vec<Target>)>,
}

/// A run of a region's members, by their places in it.
pub struct Part {
    pub first: usize,
    pub last: usize,
    /// Where control goes when the part returns.
    pub exit: Option<Target>,
}

impl Region {
    /// All that can be reached from `entry`. `target` says where each transfer leads.
    pub fn reachable(
        flow: &Flow,
        entry: ParagraphId,
        target: impl Fn(ParagraphId, Transfer) -> Target,
    ) -> Self {
        let mut members = BTreeMap::new();
        let mut pending = vec![entry];
        while let Some(paragraph) = pending.pop() {
            members.entry(paragraph).or_insert_with(|| {
                let transfers = flow.transfers[paragraph.0].iter();
                let targets: Vec<Target> = transfers.map(|&each| target(paragraph, each)).collect();
                pending.extend(targets.iter().filter_map(Target::paragraph));
                targets
            });
        }
        Self { entry, members: members.into_iter().collect() }
    }

    pub fn place_of(&self, paragraph: ParagraphId) -> usize {
        self.members.partition_point(|(member, _)| *member < paragraph)
    }

    /// The members as a graph, by their places.
    pub fn graph(&self) -> Vec<Vec<usize>> {
        let places = |targets: &[Target]| {
            targets.iter().filter_map(Target::paragraph).map(|to| self.place_of(to)).collect()
        };
        self.members.iter().map(|(_, targets)| places(targets)).collect()
    }

    /// Each run from the start of `places` that could be a region, shortest first. `predecessors` is the
    /// reversed graph.
    pub fn parts_from<'r>(
        &'r self,
        flow: &'r Flow,
        predecessors: &'r [Vec<usize>],
        places: std::ops::Range<usize>,
    ) -> impl Iterator<Item = Part> + 'r {
        let first = places.start;
        let mut exits = BTreeSet::new();
        let mut furthest_predecessor = first;
        let start = self.members[first].0;
        (first..places.end.min(self.members.len()))
            .take_while(move |&last| {
                last == first
                    || self.members[last].0 != self.entry
                        && predecessors[last].iter().all(|&from| from >= first)
            })
            .filter_map(move |last| {
                let (paragraph, targets) = &self.members[last];
                if last > first {
                    furthest_predecessor =
                        predecessors[last].iter().copied().fold(furthest_predecessor, usize::max);
                }
                exits.remove(&Target::Paragraph(*paragraph));
                for (&transfer, &target) in flow.transfers[paragraph.0].iter().zip(targets) {
                    let is_inside =
                        target.paragraph().is_some_and(|to| (start..=*paragraph).contains(&to));
                    if !is_inside && !is_own_business(transfer, target) {
                        exits.insert(target);
                    }
                }
                let exit = exits.first().copied();
                (furthest_predecessor <= last && exits.len() <= 1).then_some(Part {
                    first,
                    last,
                    exit,
                })
            })
    }

    /// The part as a region of its own, which returns where it went to its exit.
    pub fn cut(&self, flow: &Flow, part: &Part) -> Region {
        let members = self.members[part.first..=part.last].iter().map(|(paragraph, targets)| {
            let targets =
                flow.transfers[paragraph.0].iter().zip(targets).map(|(&transfer, &target)| {
                    let returns = Some(target) == part.exit && !is_own_business(transfer, target);
                    if returns { Target::Return } else { target }
                });
            (*paragraph, targets.collect())
        });
        Region { entry: self.members[part.first].0, members: members.collect() }
    }
}

/// A GO TO that never comes back is a call from the paragraph itself, and no way out of it.
fn is_own_business(transfer: Transfer, target: Target) -> bool {
    matches!((transfer, target), (Transfer::GoTo(_), Target::Away(_)))
}

impl Target {
    pub fn paragraph(&self) -> Option<ParagraphId> {
        match self {
            Target::Paragraph(paragraph) => Some(*paragraph),
            _ => None,
        }
    }
}
