//! Small pieces of the statements that spell a report out.

use super::storage::Axis;
use crate::analyze::Analyzer;
use crate::analyze::data::new_item;
use crate::analyze::statement::action;
use crate::program::logic::simplified;
use crate::program::{
    Action, Block, Condition, DataSection, Expr, Flag, FlagId, ItemId, Kind, Operator, ParagraphId,
    PerformBody, ProcedureRange, Repeat, ReportAction, ReportId, ReportTest, Statement,
    StatementKind,
};
use crate::source::Span;

/// Makes the statements of one report that come from one place.
#[derive(Clone, Copy)]
pub struct Say {
    pub report: ReportId,
    pub span: Span,
}

impl Say {
    pub fn statement(self, kind: StatementKind) -> Statement {
        Statement { span: self.span, comments: Vec::new(), kind }
    }

    pub fn action(self, own: ReportAction) -> Statement {
        self.statement(action(Action::Report(self.report, own)))
    }

    pub fn comments(self, comments: Vec<String>) -> Statement {
        Statement { comments, ..self.statement(StatementKind::Continue) }
    }

    pub fn perform(self, paragraph: ParagraphId) -> Statement {
        self.perform_range(ProcedureRange { first: paragraph, last: paragraph, section: None })
    }

    pub fn perform_range(self, range: ProcedureRange) -> Statement {
        self.statement(StatementKind::Perform {
            body: PerformBody::Procedure(range),
            repeat: Repeat::Once,
        })
    }

    pub fn repeat(self, counter: ItemId, count: Expr, body: Block) -> Statement {
        let (body, repeat) = (PerformBody::Inline(body), Repeat::Counted(counter, count));
        self.statement(StatementKind::Perform { body, repeat })
    }

    pub fn set(self, flag: FlagId, value: bool) -> Statement {
        self.action(ReportAction::SetFlag(flag, Condition::Constant(value)))
    }

    pub fn test(self, test: ReportTest) -> Condition {
        Condition::Report(self.report, test)
    }

    pub fn unless(self, test: ReportTest, then: Block) -> Block {
        self.when(&Condition::Not(Box::new(self.test(test))), then)
    }

    pub fn when(self, condition: &Condition, then: Block) -> Block {
        self.either(condition, then, Vec::new())
    }

    /// An IF, unless the condition is known or nothing depends on it.
    pub fn either(self, condition: &Condition, then: Block, otherwise: Block) -> Block {
        match simplified(condition) {
            Condition::Constant(true) => then,
            Condition::Constant(false) => remarks(then).into_iter().chain(otherwise).collect(),
            _ if !has_code(&then) && !has_code(&otherwise) => remarks(then),
            condition => vec![self.statement(StatementKind::If { condition, then, otherwise })],
        }
    }

    /// The blocks that have anything in them, with a blank line between each two.
    pub fn paragraphs(self, blocks: impl IntoIterator<Item = Block>) -> Block {
        let mut all = Vec::new();
        for block in blocks.into_iter().filter(|block| !block.is_empty()) {
            all.extend((!all.is_empty()).then(|| self.action(ReportAction::Gap)));
            all.extend(block);
        }
        all
    }
}

pub fn has_code(block: &Block) -> bool {
    block.iter().any(|statement| {
        !matches!(
            statement.kind,
            StatementKind::Continue
                | StatementKind::Action(Action::Report(_, ReportAction::Gap), _)
        )
    })
}

/// Only the comments of a block.
pub fn remarks(block: Block) -> Block {
    let mut found = Vec::new();
    crate::program::each_statement_of(&block, &mut |Statement { span, comments, .. }| {
        let remark =
            || Statement { span: *span, comments: comments.clone(), kind: StatementKind::Continue };
        found.extend((!comments.is_empty()).then(remark));
    });
    found
}

pub fn sum(left: Expr, right: Expr) -> Expr {
    match (left.as_integer(), right.as_integer()) {
        (Some(left), Some(right)) => Expr::integer(left.saturating_add(right)),
        (Some(0), _) => right,
        (_, Some(0)) => left,
        (_, Some(less @ ..0)) => {
            Expr::binary(left, Operator::Subtract, Expr::integer(less.saturating_neg()))
        }
        _ => Expr::binary(left, Operator::Add, right),
    }
}

/// `start`, and `step` more for each occurrence after the first.
pub fn stepped(start: Expr, step: &Expr, occurrence: &Expr) -> Expr {
    let earlier = sum(occurrence.clone(), Expr::integer(-1));
    let times = |step: Expr| Expr::binary(step, Operator::Multiply, earlier.clone());
    match (step.as_integer(), earlier.as_integer()) {
        (Some(0), _) | (_, Some(0)) => start,
        (Some(step), Some(earlier)) => sum(start, Expr::integer(step.saturating_mul(earlier))),
        (_, Some(1)) => sum(start, step.clone()),
        (Some(1), _) => match start.as_integer() {
            Some(start) => sum(occurrence.clone(), Expr::integer(start.saturating_sub(1))),
            None => sum(start, earlier),
        },
        (Some(-1), _) if start.as_integer() != Some(0) => {
            Expr::binary(start, Operator::Subtract, earlier)
        }
        (Some(-1), _) => Expr::Negate(Box::new(earlier)),
        (Some(less @ ..0), _) if start.as_integer() != Some(0) => {
            Expr::binary(start, Operator::Subtract, times(Expr::integer(less.saturating_neg())))
        }
        _ => sum(start, times(step.clone())),
    }
}

/// The subscript, if there is any, of an entry that repeats along `axes`.
pub fn linear(axes: &[Axis], occurrences: Vec<Expr>) -> Vec<Expr> {
    let (mut subscript, mut stride) = (None, 1);
    for (axis, occurrence) in axes.iter().zip(occurrences).rev() {
        subscript = Some(match subscript {
            Some(inner) => stepped(inner, &Expr::integer(stride), &occurrence),
            None => occurrence,
        });
        stride *= axis.count;
    }
    subscript.into_iter().collect()
}

impl Analyzer<'_> {
    /// The flag of this name, which is new unless it has been asked for before.
    pub(super) fn flag(&mut self, report: ReportId, name: String, meaning: String) -> FlagId {
        let flags = &mut self.program.reports[report.0].flags;
        FlagId(flags.iter().position(|flag| flag.name == name).unwrap_or_else(|| {
            flags.push(Flag { name, meaning });
            flags.len() - 1
        }))
    }

    /// A variable of one of the report's paragraphs.
    pub(super) fn local(&mut self, say: Say, name: &str, (kind, size): (Kind, usize)) -> ItemId {
        let item = self.add_item(new_item(
            Some(name.to_owned()),
            say.span,
            DataSection::Report,
            kind,
            size,
        ));
        self.program.reports[say.report.0].locals.push(item);
        item
    }

    pub(super) fn integer_local(&mut self, say: Say, name: &str) -> ItemId {
        let item = self.loop_counter(name, say.span);
        self.program.reports[say.report.0].locals.push(item);
        item
    }

    pub(super) fn loop_counter(&mut self, name: &str, span: Span) -> ItemId {
        self.add_item(new_item(Some(name.to_owned()), span, DataSection::Index, Kind::Index, 4))
    }
}
