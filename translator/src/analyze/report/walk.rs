//! The walk over a group's entries, which turns OCCURS into loops and PRESENT into IF.
//!
//! A group is walked once for each *pass*: to add its entries to totals, to measure it, to print
//! it. Names are resolved afresh each time, since a VARYING counter may be a literal in one
//! repetition and another in the next. What leads to no statement in a pass is left out of it.

use super::build::{Say, has_code, remarks, stepped};
use super::storage::Axis;
use super::total::{Addition, Subtotal};
use super::tree::{Node, Repetition};
use super::{GroupId, Rd};
use crate::analyze::Analyzer;
use crate::analyze::statement::action;
use crate::program::{
    Action, Block, Computation, Condition, Definition, Expr, ItemId, Operator, Receiver, Relation,
    ReportAction, Rounding, Spacing, StatementKind,
};
use crate::source::Span;
use crate::syntax::{self};

#[derive(Clone, Copy)]
pub enum Pass<'p, 'a> {
    Print(Fitting),
    Measure,
    Add(&'p [Addition]),
    /// It reaches every repetition of each total, present or not.
    Subtotal(&'p [Subtotal<'a>]),
    /// Finds the conditional totals that are present.
    Expire,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fitting {
    /// The page-fit test is done.
    Done,
    /// MULTIPLE PAGE
    EachLine,
    /// The lines are held, and fitted later.
    Held,
}

pub struct Scope {
    pub group: GroupId,
    /// The VARYING counters, each with its value.
    pub counters: Vec<(String, Expr)>,
    pub axes: Vec<Repeating>,
    /// COLUMN-COUNTER, while a line is being filled.
    pub column_counter: Option<ItemId>,
    /// The items that the group's functions change, each with the copy that its conditions test.
    pub copies: Vec<(ItemId, ItemId)>,
    /// A condition or a DEPENDING item is being analysed.
    pub is_testing: bool,
    /// A condition, a SOURCE or a parameter is.
    pub may_read_column: bool,
    pub has_read_column: bool,
    /// The terms of the SOURCE that is being analysed.
    pub terms: Option<Vec<usize>>,
    /// The next line's NEXT PAGE has been obeyed already.
    pub has_turned: bool,
    /// The nodes whose comments have been placed.
    pub remarked: Vec<usize>,
}

pub struct Repeating {
    pub axis: Axis,
    pub step: i64,
    /// Counts from 1.
    pub occurrence: Expr,
}

impl Scope {
    pub fn new(group: GroupId) -> Self {
        Self {
            group,
            counters: Vec::new(),
            axes: Vec::new(),
            column_counter: None,
            copies: Vec::new(),
            is_testing: false,
            may_read_column: false,
            has_read_column: false,
            terms: None,
            has_turned: false,
            remarked: Vec::new(),
        }
    }

    /// An absolute position, moved along by the STEP of each repetition around it.
    pub fn shifted(&self, position: i64, is_down: bool) -> Expr {
        let axes = self.axes.iter().filter(|it| it.axis.is_down == is_down);
        axes.fold(Expr::integer(position), |position, it| {
            stepped(position, &Expr::integer(it.step), &it.occurrence)
        })
    }

    /// Which of `count` operands the current repetition has.
    pub fn operand_place(&self, count: usize) -> usize {
        let place = |place, it: &Repeating| {
            place * it.axis.count + it.occurrence.as_integer().unwrap_or(1) - 1
        };
        self.axes.iter().fold(0, place) as usize % count
    }
}

/// A VARYING counter's clause, with its names resolved.
struct Varying<'a> {
    name: &'a str,
    from: Expr,
    by: Expr,
    /// Its variable, if BY needs the counters' earlier values.
    running: Option<ItemId>,
}

impl<'a> Analyzer<'a> {
    pub(super) fn scope(&mut self) -> &mut Scope {
        self.reports.scope.as_mut().expect("a walk has a scope")
    }

    pub(super) fn say(&mut self, span: Span) -> Say {
        Say { report: self.scope().group.report, span }
    }

    /// What `walk` makes of a group, whatever walk is under way.
    pub(super) fn in_group<T>(&mut self, group: GroupId, walk: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.reports.scope.replace(Scope::new(group));
        let result = walk(self);
        self.reports.scope = outer;
        result
    }

    /// One pass over a whole group.
    pub(super) fn walk_group(&mut self, group: GroupId, pass: Pass<'_, 'a>) -> Block {
        let rd = self.rd(group.report);
        self.in_group(group, |this| this.walk(&rd, &rd.groups[group.index].root, pass))
    }

    pub(super) fn walk(&mut self, rd: &Rd<'a>, node: &Node<'a>, pass: Pass<'_, 'a>) -> Block {
        let say = self.say(node.entry.span);
        let mut block = Vec::new();
        if matches!(pass, Pass::Print(_))
            && node.is_outermost
            && !self.scope().remarked.contains(&node.id)
        {
            self.scope().remarked.push(node.id);
            let group = self.scope().group.index;
            let has_comments = rd.groups[group].lower.is_none() && !node.entry.comments.is_empty();
            block.extend(has_comments.then(|| say.comments(node.entry.comments.clone())));
        }
        block.extend(match &node.repetition {
            Some(repetition) => self.repetitions(rd, node, repetition, pass).unwrap_or_default(),
            None => self.if_present(rd, node, pass),
        });
        block
    }

    fn if_present(&mut self, rd: &Rd<'a>, node: &Node<'a>, pass: Pass<'_, 'a>) -> Block {
        let inside = self.visit(rd, node, pass);
        let is_print = matches!(pass, Pass::Print(_));
        if matches!(pass, Pass::Subtotal(_)) || !is_print && !has_code(&inside) {
            return inside;
        }
        let condition = self.presence_of(rd, node);
        if std::mem::take(&mut self.scope().has_read_column) && matches!(pass, Pass::Add(_)) {
            let message =
                "COLUMN-COUNTER is not current when this entry is totalled, and counts as 0";
            self.warn(node.entry.span, message, "decide its presence by the program's data");
        }
        let say = self.say(node.entry.span);
        match &condition {
            Some(condition) if node.presences.is_empty() => say.when(condition, inside),
            Some(condition) => {
                let test = say.statement(StatementKind::If {
                    condition: condition.clone(),
                    then: Vec::new(),
                    otherwise: Vec::new(),
                });
                let block = say.when(condition, inside);
                let read = self.read_column(say, &vec![test]).filter(|_| has_code(&block));
                read.into_iter().chain(block).collect()
            }
            None => Vec::new(),
        }
    }

    /// The statement that reads COLUMN-COUNTER, if `block` needs it.
    pub(super) fn read_column(
        &mut self,
        say: Say,
        block: &Block,
    ) -> Option<crate::program::Statement> {
        let counter = self.scope().column_counter?;
        let read = || say.action(ReportAction::Define(counter, Definition::ColumnCounter));
        self.program.block_uses(block, counter).then(read)
    }

    pub(super) fn column_counter(&mut self) -> Option<Expr> {
        let scope = self.scope();
        scope.has_read_column |= scope.may_read_column;
        scope.may_read_column.then(|| scope.column_counter.map_or(Expr::integer(0), Expr::item))
    }

    fn repetitions(
        &mut self,
        rd: &Rd<'a>,
        node: &Node<'a>,
        repetition: &Repetition<'a>,
        pass: Pass<'_, 'a>,
    ) -> Option<Block> {
        let say = self.say(node.entry.span);
        let mut definitions = Vec::new();
        let mut count = Expr::integer(repetition.count);
        if let Some(written) =
            repetition.depending_on.filter(|_| !matches!(pass, Pass::Subtotal(_)))
        {
            self.scope().is_testing = true;
            let depending_on = self.integer(written);
            self.scope().is_testing = false;
            let word = written.as_identifier().map_or("OCCURS", |it| &it.name.text);
            let local = self.integer_local(say, &format!("{word}-TIMES"));
            let (min, max) = (repetition.min, repetition.count);
            definitions.push((local, Definition::Repetitions { count: depending_on?, min, max }));
            count = Expr::item(local);
        }
        let mut start = None;
        if repetition.step > 0
            && repetition.is_relative
            && !repetition.is_down
            && self.scope().column_counter.is_some()
        {
            let depth = self.scope().axes.iter().filter(|it| !it.axis.is_down).count();
            let local = self.integer_local(say, &format!("{}START", "INNER-".repeat(depth)));
            definitions.push((local, Definition::ColumnCounter));
            start = Some(Expr::item(local));
        }
        let counters = self.varying_counters(say, repetition.varying)?;
        let running = counters.iter().filter_map(|it| Some((it.running?, it.from.clone())));
        definitions.extend(running.map(|(local, value)| {
            (local, Definition::Integer { value, is_changed: repetition.count > 1 })
        }));

        let once = |this: &mut Self, occurrence: Expr| {
            this.repetition(rd, node, pass, (&counters, start.as_ref()), occurrence)
        };
        let mut block = Vec::new();
        if repetition.is_unrolled {
            let mut blocks = Vec::new();
            for at in 1..=repetition.count {
                let is_live =
                    Condition::Compare(count.clone(), Relation::GreaterOrEqual, Expr::integer(at));
                let body = once(self, Expr::integer(at));
                blocks.push(if at > repetition.min { say.when(&is_live, body) } else { body });
            }
            match pass {
                Pass::Print(_) if repetition.is_down => block = say.paragraphs(blocks),
                _ => block.extend(blocks.into_iter().flatten()),
            }
        } else {
            let plain =
                counters.iter().find(|it| it.running.is_none() && it.is_plain()).map(|it| it.name);
            let word = plain.unwrap_or(if repetition.is_down { "ROW" } else { "PLACE" });
            let counter = self.loop_counter(word, say.span);
            let body = once(self, Expr::item(counter));
            block = if has_code(&body) { vec![say.repeat(counter, count, body)] } else { body };
        }
        Some(self.defining(say, definitions, block))
    }

    /// `block`, after those of the definitions that it needs.
    pub(super) fn defining(
        &mut self,
        say: Say,
        definitions: Vec<(ItemId, Definition)>,
        mut block: Block,
    ) -> Block {
        for (local, definition) in definitions.into_iter().rev() {
            if self.program.block_uses(&block, local) {
                block.insert(0, say.action(ReportAction::Define(local, definition)));
            }
        }
        block
    }

    fn varying_counters(
        &mut self,
        say: Say,
        written: &'a [syntax::Counter],
    ) -> Option<Vec<Varying<'a>>> {
        let outer = self.scope().counters.len();
        let starts = self.each(written.iter().enumerate(), |this, (at, counter)| {
            let name = &counter.name;
            let is_new = this.lookup(&name.clone().into()).is_empty()
                && written[..at].iter().all(|earlier| earlier.name.text != name.text);
            let message = format!("the VARYING counter {name} is defined elsewhere too");
            this.require(is_new, name.span, &message, "give it a new name; VARYING declares it")?;
            Some(this.optional(&counter.from, Self::integer)?.unwrap_or(Expr::integer(1)))
        })?;
        let locals: Vec<ItemId> =
            written.iter().map(|it| self.integer_local(say, &it.name.text)).collect();
        let named = written
            .iter()
            .zip(&locals)
            .map(|(it, &local)| (it.name.text.clone(), Expr::item(local)));
        self.scope().counters.extend(named);
        let steps = self.each(written, |this, it| {
            Some(this.optional(&it.by, Self::integer)?.unwrap_or(Expr::integer(1)))
        });
        self.scope().counters.truncate(outer);
        let steps = steps?;
        let reads = steps.iter().map(|by| say.action(ReportAction::MoveLine(by.clone()))).collect();
        let is_running = locals.iter().any(|&local| self.program.block_uses(&reads, local));
        let clauses = written.iter().zip(locals).zip(starts.into_iter().zip(steps));
        let counter = |((it, local), (from, by)): ((&'a syntax::Counter, _), _)| Varying {
            name: &it.name.text,
            from,
            by,
            running: is_running.then_some(local),
        };
        Some(clauses.map(counter).collect())
    }

    /// One repetition. `start` is the column from which relative fields are stepped.
    fn repetition(
        &mut self,
        rd: &Rd<'a>,
        node: &Node<'a>,
        pass: Pass<'_, 'a>,
        (counters, start): (&[Varying], Option<&Expr>),
        occurrence: Expr,
    ) -> Block {
        let (Some(axis), Some(repetition)) = (node.axis(), &node.repetition) else {
            return Vec::new();
        };
        let (say, outer) = (self.say(node.entry.span), self.scope().counters.len());
        let mut definitions = Vec::new();
        for counter in counters {
            let value =
                match (counter.running, stepped(counter.from.clone(), &counter.by, &occurrence)) {
                    (Some(local), _) => Expr::item(local),
                    (None, value) if value.as_integer().is_some() || value == occurrence => value,
                    (None, value) => {
                        let local = self.integer_local(say, counter.name);
                        definitions.push((local, Definition::Integer { value, is_changed: false }));
                        Expr::item(local)
                    }
                };
            self.scope().counters.push((counter.name.to_owned(), value));
        }
        self.scope().axes.push(Repeating {
            axis,
            step: repetition.step,
            occurrence: occurrence.clone(),
        });
        let body = self.if_present(rd, node, pass);
        self.scope().axes.pop();
        self.scope().counters.truncate(outer);
        if !has_code(&body) {
            return remarks(body);
        }

        let is_later = Condition::Compare(occurrence.clone(), Relation::Greater, Expr::integer(1));
        let gap = match pass {
            Pass::Print(_) => Some(ReportAction::Step(repetition.gap)),
            Pass::Measure => Some(ReportAction::Include(Spacing::Plus(repetition.gap))),
            _ => None,
        };
        let gap = gap.filter(|_| repetition.gap != 0).map(|gap| say.action(gap));
        let mut block = say.when(&is_later, gap.into_iter().collect());
        if let Some(start) = start.filter(|_| occurrence.as_integer() != Some(1)) {
            let column = stepped(start.clone(), &Expr::integer(repetition.step), &occurrence);
            block.push(say.action(ReportAction::SetColumnCounter(column)));
        }
        block.extend(body);
        if occurrence.as_integer() != Some(repetition.count) {
            block.extend(counters.iter().filter_map(|counter| {
                let receivers = vec![Receiver {
                    target: counter.running?.into(),
                    rounding: Rounding::Truncation,
                }];
                let step = Computation {
                    value: counter.by.clone(),
                    operator: Some(Operator::Add),
                    receivers,
                };
                Some(say.statement(action(Action::Arithmetic(vec![step]))))
            }));
        }
        self.defining(say, definitions, block)
    }
}

impl Varying<'_> {
    fn is_plain(&self) -> bool {
        self.from.as_integer() == Some(1) && self.by.as_integer() == Some(1)
    }
}
