//! Independent segments, which forget their ALTERs whenever another segment enters them.
//!
//! Each way in gets ALTER statements that put the segment's GO TOs back as they were written. A
//! PERFORM has them just before it. Falling in passes a paragraph of them between the sections. A
//! jump goes by way of such a paragraph at the program's end, since its target may be altered too.

use hashbrown::HashMap;

use super::Analyzer;
use super::statement::statements;
use crate::program::{Block, ParagraphId, PerformBody, Program, Statement, StatementKind};
use crate::syntax;

const FIRST_INDEPENDENT: u8 = 50;

impl Analyzer<'_> {
    /// Adds the paragraph that is passed in falling into an independent segment.
    pub(super) fn make_room_for_reset(&mut self, section: &syntax::ProcedureSection) {
        let is_entered =
            self.program.sections.last().is_some_and(|it| it.segment != section.segment);
        if section.segment >= FIRST_INDEPENDENT && is_entered {
            let paragraph = self.add_paragraph(None, None, section.paragraphs[0].span);
            self.procedures.resets.push((paragraph, section.segment));
        }
    }

    pub(super) fn reset_independent_segments(&mut self) {
        let program = &mut self.program;
        let mut resets = Resets {
            segments: (0..program.paragraphs.len())
                .map(|it| segment_of(program, ParagraphId(it)))
                .collect(),
            originals: HashMap::new(),
            detours: HashMap::new(),
            targets: Vec::new(),
        };
        let mut altered: Vec<_> = self.procedures.altered.iter().copied().collect();
        altered.sort();
        for paragraph in altered.into_iter().filter(|it| resets.segments[it.0] >= FIRST_INDEPENDENT)
        {
            let first = program[paragraph].sentences.iter().flatten().next();
            if let Some(&Statement { kind: StatementKind::GoTo(Some(target)), .. }) = first {
                resets
                    .originals
                    .entry(resets.segments[paragraph.0])
                    .or_default()
                    .push((paragraph, target));
            }
        }
        if resets.originals.is_empty() {
            return;
        }
        for (index, paragraph) in program.paragraphs.iter_mut().enumerate() {
            let from = resets.segments[index];
            paragraph.sentences.iter_mut().for_each(|sentence| resets.rewrite(sentence, from));
        }
        let span = program.span;
        for &(paragraph, segment) in &self.procedures.resets {
            program.paragraphs[paragraph.0]
                .sentences
                .push(statements(resets.alters(segment), span));
        }
        // Control that runs off the end of the program must not reach the detours.
        let mut added = vec![vec![StatementKind::GoBack]];
        while let Some(&target) = resets.targets.get(added.len() - 1) {
            let mut steps = resets.alters(resets.segments[target.0]);
            steps.push(StatementKind::GoTo(Some(target)));
            added.push(steps);
        }
        for steps in added {
            let paragraph = self.add_paragraph(None, None, span);
            self.program.paragraphs[paragraph.0].sentences.push(statements(steps, span));
        }
    }
}

fn segment_of(program: &Program, paragraph: ParagraphId) -> u8 {
    program[paragraph].section.map_or(0, |section| program[section].segment)
}

struct Resets {
    /// Of each paragraph.
    segments: Vec<u8>,
    /// For each independent segment, its altered paragraphs and their written targets.
    originals: HashMap<u8, Vec<(ParagraphId, ParagraphId)>>,
    /// The paragraph that a jump to each target goes by.
    detours: HashMap<ParagraphId, ParagraphId>,
    /// The target of each detour, in their order.
    targets: Vec<ParagraphId>,
}

impl Resets {
    fn needs_reset(&self, from: u8, target: ParagraphId) -> bool {
        let segment = self.segments[target.0];
        segment != from && self.originals.contains_key(&segment)
    }

    fn redirect(&mut self, from: u8, target: &mut ParagraphId) {
        if self.needs_reset(from, *target) {
            *target = *self.detours.entry(*target).or_insert_with_key(|&target| {
                self.targets.push(target);
                ParagraphId(self.segments.len() + self.targets.len())
            });
        }
    }

    fn alters(&mut self, segment: u8) -> Vec<StatementKind> {
        let originals = self.originals.get(&segment).cloned().unwrap_or_default();
        let alter = |(paragraph, mut target)| {
            self.redirect(segment, &mut target);
            StatementKind::Alter { paragraph, target }
        };
        originals.into_iter().map(alter).collect()
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    fn rewrite(&mut self, block: &mut Block, from: u8) {
        for mut statement in std::mem::take(block) {
            for inner in statement.blocks_mut() {
                self.rewrite(inner, from);
            }
            match &mut statement.kind {
                StatementKind::GoTo(Some(target)) => self.redirect(from, target),
                StatementKind::GoToDepending { targets, .. } => {
                    targets.iter_mut().for_each(|target| self.redirect(from, target));
                }
                StatementKind::Alter { paragraph, target } => {
                    self.redirect(self.segments[paragraph.0], target)
                }
                StatementKind::Perform { body: PerformBody::Procedure(range), .. }
                    if self.needs_reset(from, range.first) =>
                {
                    block.extend(statements(
                        self.alters(self.segments[range.first.0]),
                        statement.span,
                    ));
                }
                StatementKind::Continue
                | StatementKind::Action(..)
                | StatementKind::File(..)
                | StatementKind::If { .. }
                | StatementKind::Evaluate { .. }
                | StatementKind::Perform { .. }
                | StatementKind::GoTo(None)
                | StatementKind::NextSentence
                | StatementKind::Exit(_)
                | StatementKind::StopRun
                | StatementKind::GoBack
                | StatementKind::Search(_)
                | StatementKind::SearchAll(_)
                | StatementKind::Sort(_) => {}
            }
            block.push(statement);
        }
    }
}
