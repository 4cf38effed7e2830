//! Finds the PERFORM VARYING loops that can be `for` loops.
//!
//! A `for` loop keeps its counter to itself and works out its limit once. So nothing outside the
//! loop's own text may read the counter, and nothing that the loop runs may change the counter
//! or the limit.

use hashbrown::{HashMap, HashSet};

use super::arithmetic::integer_plan;
use super::node::Count;
use super::storage::{Home, Storage};
use crate::program::uses::{Use, Uses};
use crate::program::*;

pub struct Counters<'p> {
    program: &'p Program,
    storage: &'p Storage,
    /// The items that are read where no loop over them is running, or changed where one is.
    escaping: HashSet<ItemId>,
    /// Whether a range of paragraphs may change a place.
    changes: HashMap<(ProcedureRange, ItemId), bool>,
    /// For each counter, whether every loop over it became a `for`.
    all_local: HashMap<ItemId, bool>,
}

impl<'p> Counters<'p> {
    pub fn new(program: &'p Program, storage: &'p Storage) -> Self {
        let mut counters = Self {
            program,
            storage,
            escaping: HashSet::new(),
            changes: HashMap::new(),
            all_local: HashMap::new(),
        };
        for sentence in program.paragraphs.iter().flat_map(|paragraph| &paragraph.sentences) {
            counters.find_escapes(sentence, &mut Vec::new());
        }
        counters
    }

    /// The counters that live only in `for` loops.
    pub fn locals(&self) -> HashSet<ItemId> {
        self.all_local.iter().filter(|(_, local)| **local).map(|(&item, _)| item).collect()
    }

    /// The `for` loops for a VARYING phrase and its AFTER phrases, if all can be one.
    pub fn counts(
        &mut self,
        levels: &[Varying],
        test: LoopTest,
        body: &PerformBody,
    ) -> Option<Vec<Count>> {
        let counts: Option<Vec<Count>> = (0..levels.len())
            .map(|at| {
                self.count(&levels[at], &levels[at + 1..], body)
                    .filter(|_| test == LoopTest::Before)
            })
            .collect();
        for level in levels {
            *self.all_local.entry(level.counter.item).or_insert(true) &= counts.is_some();
        }
        counts
    }

    fn count(&mut self, level: &Varying, inner: &[Varying], body: &PerformBody) -> Option<Count> {
        let program = self.program;
        let counter = level.counter.as_plain_item().filter(|&item| self.is_private(item))?;
        let (least, most) = range_of(program, &Expr::item(counter))?;
        let Condition::Compare(tested, relation, limit) = logic::simplified(&level.until) else {
            return None;
        };
        let step = level.by.as_written_integer()?;
        let (from_least, from_most) = range_of(program, &level.from)?;
        let (limit_least, limit_most) = range_of(program, &limit)?;
        let inclusive = match (relation, step) {
            (Relation::Greater, 1..) | (Relation::Less, -1) => true,
            (Relation::GreaterOrEqual, 1..) | (Relation::LessOrEqual, -1) => false,
            (Relation::Equal, 1) if from_most <= limit_least => false,
            (Relation::Equal, -1) if from_least >= limit_most => false,
            _ => return None,
        };
        // The counter must be able to get past the limit. Where the limit is an item, only its
        // very largest value may be out of reach, and there the COBOL would never end.
        let overshoot = if limit.as_integer().is_some() {
            step - i64::from(!inclusive) * step.signum()
        } else {
            0
        };
        let ends = match step {
            1.. => limit_most.saturating_add(overshoot) <= most,
            _ => {
                limit_least.saturating_add(overshoot) >= least
                    && (overshoot != 0 || !inclusive || least < 0)
            }
        };
        // Rust's lints reject a range that is known to be empty.
        let is_empty =
            level.from.as_integer().zip(limit.as_integer()).is_some_and(|(from, limit)| {
                (limit - from) * step.signum() < i64::from(!inclusive)
            });
        let holds = tested.as_plain_item() == Some(counter)
            && ends
            && !is_empty
            && least <= from_least
            && from_most <= most
            && items_of(program, &limit).into_iter().all(|item| {
                item != counter
                    && inner.iter().all(|level| level.counter.item != item)
                    && !self.body_changes(body, item)
            });
        holds.then(|| Count { counter, from: level.from.clone(), to: limit, inclusive, step })
    }

    fn is_private(&self, item: ItemId) -> bool {
        let description = &self.program[item];
        (self.storage.is_native(item) || description.section == DataSection::Index)
            && description.conditions.is_empty()
            && !self.escaping.contains(&item)
    }

    fn find_escapes(&mut self, block: &Block, running: &mut Vec<ItemId>) {
        let (program, outer) = (self.program, running.len());
        for statement in block {
            let StatementKind::Perform { repeat: Repeat::Varying { levels, .. }, body } =
                &statement.kind
            else {
                Uses::new(program, |each: Use| self.note(each.item, running)).statement(statement);
                statement.blocks().for_each(|inner| self.find_escapes(inner, running));
                continue;
            };
            for level in levels {
                let counter = level.counter.item;
                Uses::new(program, |each: Use| self.note(each.item, running)).value(&level.from);
                if running.contains(&counter) || self.body_changes(body, counter) {
                    self.escaping.insert(counter);
                }
                running.push(counter);
                let mut uses = Uses::new(program, |each: Use| self.note(each.item, running));
                uses.address_parts(&level.counter);
                uses.value(&level.by);
                uses.condition(&level.until);
            }
            statement.blocks().for_each(|inner| self.find_escapes(inner, running));
            running.truncate(outer);
        }
    }

    fn note(&mut self, item: ItemId, running: &[ItemId]) {
        if !running.contains(&item) {
            self.escaping.insert(item);
        }
    }

    /// Items that share bytes have the same place.
    fn place(&self, item: ItemId) -> ItemId {
        if self.storage.is_native(item) { item } else { self.program.area_of(item) }
    }

    fn body_changes(&mut self, body: &PerformBody, item: ItemId) -> bool {
        let holder = self.storage.holder(self.program.record_of(item));
        if matches!(self.storage.home(holder), Home::Memory(_) | Home::ReturnCode) {
            return true;
        }
        let place = self.place(item);
        match body {
            // A GO TO leaves an inline loop for good, so what it leads to does not count.
            PerformBody::Inline(block) => self.block_changes(block, place, &|_| true),
            PerformBody::Procedure(range) => self.range_changes(*range, place),
        }
    }

    fn range_changes(&mut self, range: ProcedureRange, place: ItemId) -> bool {
        if let Some(&known) = self.changes.get(&(range, place)) {
            return known;
        }
        // A range that performs itself is taken to change everything.
        self.changes.insert((range, place), true);
        let program = self.program;
        let stays = |target: ParagraphId| (range.first..=range.last).contains(&target);
        let changes =
            program.paragraphs.get(range.first.0..=range.last.0).is_none_or(|paragraphs| {
                let mut sentences = paragraphs.iter().flat_map(|paragraph| &paragraph.sentences);
                paragraphs.is_empty()
                    || sentences.any(|block| self.block_changes(block, place, &stays))
            });
        self.changes.insert((range, place), changes);
        changes
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    fn block_changes(
        &mut self,
        block: &Block,
        place: ItemId,
        stays: &dyn Fn(ParagraphId) -> bool,
    ) -> bool {
        let program = self.program;
        let (mut changes, mut ranges) = (false, Vec::new());
        each_statement_of(block, &mut |statement| {
            Uses::new(program, |each: Use| {
                changes |= each.writes && self.place(each.item) == place
            })
            .statement(statement);
            match &statement.kind {
                StatementKind::Perform { body: PerformBody::Procedure(range), .. } => {
                    ranges.push(*range)
                }
                StatementKind::File(..) => {
                    let sections = program.declaratives.iter().map(|each| each.section);
                    ranges.extend(sections.map(|section| program.range_of(section)));
                }
                StatementKind::GoTo(Some(target)) => changes |= !stays(*target),
                StatementKind::GoToDepending { targets, .. } => {
                    changes |= !targets.iter().all(|&target| stays(target));
                }
                StatementKind::GoTo(None)
                | StatementKind::Sort(_)
                | StatementKind::Alter { .. } => {
                    changes = true;
                }
                StatementKind::Continue
                | StatementKind::Action(..)
                | StatementKind::If { .. }
                | StatementKind::Evaluate { .. }
                | StatementKind::Perform { body: PerformBody::Inline(_), .. }
                | StatementKind::NextSentence
                | StatementKind::Exit(_)
                | StatementKind::StopRun
                | StatementKind::GoBack
                | StatementKind::Search(_)
                | StatementKind::SearchAll(_) => {}
            }
        });
        changes || ranges.into_iter().any(|range| self.range_changes(range, place))
    }
}

/// The least and greatest values of an integer expression, going by PICTUREs.
fn range_of(program: &Program, expr: &Expr) -> Option<(i64, i64)> {
    integer_plan(program, expr).and_then(|_| bounds(program, expr))
}

fn bounds(program: &Program, expr: &Expr) -> Option<(i64, i64)> {
    match expr {
        Expr::Item(reference) => match program[reference.item].kind {
            Kind::Numeric(Numeric { digits: digits @ ..=18, signed, .. }) => {
                let most = 10_i64.pow(digits.into()) - 1;
                Some((if signed { -most } else { 0 }, most))
            }
            Kind::Index => Some((i32::MIN.into(), i32::MAX.into())),
            _ => None,
        },
        Expr::Binary(left, Operator::Subtract, right) => {
            let ((a, b), (c, d)) = (bounds(program, left)?, bounds(program, right)?);
            Some((a - d, b - c))
        }
        Expr::Binary(left, Operator::Add, right) => {
            let ((a, b), (c, d)) = (bounds(program, left)?, bounds(program, right)?);
            Some((a + c, b + d))
        }
        _ => expr.as_integer().map(|value| (value, value)),
    }
}

fn items_of(program: &Program, expr: &Expr) -> Vec<ItemId> {
    let mut items = Vec::new();
    Uses::new(program, |each: Use| items.push(each.item)).value(expr);
    items
}
