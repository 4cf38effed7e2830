//! What lies directly inside a statement, a condition or an expression. Other walks build on these.
//!
//! Every variant and every field is named here, so that a new one does not compile until it has
//! its place.

#![deny(clippy::wildcard_enum_match_arm)]

use super::*;

impl Program {
    /// Visits every statement, each before those inside it.
    pub fn each_statement<'p>(&'p self, mut visit: impl FnMut(&'p Statement)) {
        for sentence in self.paragraphs.iter().flat_map(|paragraph| &paragraph.sentences) {
            each_statement_of(sentence, &mut visit);
        }
    }
}

pub fn each_statement_of<'p>(block: &'p Block, visit: &mut impl FnMut(&'p Statement)) {
    for statement in block {
        visit(statement);
        statement.blocks().for_each(|inner| each_statement_of(inner, visit));
    }
}

impl Statement {
    pub fn blocks(&self) -> impl Iterator<Item = &Block> {
        let (arms, first, second): (&[When], _, _) = match &self.kind {
            StatementKind::Action(_, Handlers { on, not_on })
            | StatementKind::File(_, Handlers { on, not_on }) => {
                (&[], on.as_ref(), not_on.as_ref())
            }
            StatementKind::If { condition: _, then, otherwise } => {
                (&[], Some(then), Some(otherwise))
            }
            StatementKind::Evaluate { arms, other } => (arms, Some(other), None),
            StatementKind::Perform { body: PerformBody::Inline(body), repeat: _ } => {
                (&[], Some(body), None)
            }
            StatementKind::Search(Search { table: _, index: _, also: _, at_end, arms }) => {
                (arms, Some(at_end), None)
            }
            StatementKind::SearchAll(SearchAll { table: _, index: _, keys: _, at_end, found }) => {
                (&[], Some(at_end), Some(found))
            }
            StatementKind::Perform { body: PerformBody::Procedure(_), repeat: _ }
            | StatementKind::Continue
            | StatementKind::GoTo(_)
            | StatementKind::GoToDepending { targets: _, selector: _ }
            | StatementKind::Alter { paragraph: _, target: _ }
            | StatementKind::NextSentence
            | StatementKind::Exit(_)
            | StatementKind::StopRun
            | StatementKind::GoBack
            | StatementKind::Sort(_) => (&[], None, None),
        };
        arms.iter().map(|arm| &arm.body).chain(first).chain(second)
    }

    pub fn blocks_mut(&mut self) -> impl Iterator<Item = &mut Block> {
        let (arms, first, second): (&mut [When], _, _) = match &mut self.kind {
            StatementKind::Action(_, Handlers { on, not_on })
            | StatementKind::File(_, Handlers { on, not_on }) => {
                (&mut [], on.as_mut(), not_on.as_mut())
            }
            StatementKind::If { condition: _, then, otherwise } => {
                (&mut [], Some(then), Some(otherwise))
            }
            StatementKind::Evaluate { arms, other } => (arms, Some(other), None),
            StatementKind::Perform { body: PerformBody::Inline(body), repeat: _ } => {
                (&mut [], Some(body), None)
            }
            StatementKind::Search(Search { table: _, index: _, also: _, at_end, arms }) => {
                (arms, Some(at_end), None)
            }
            StatementKind::SearchAll(SearchAll { table: _, index: _, keys: _, at_end, found }) => {
                (&mut [], Some(at_end), Some(found))
            }
            StatementKind::Perform { body: PerformBody::Procedure(_), repeat: _ }
            | StatementKind::Continue
            | StatementKind::GoTo(_)
            | StatementKind::GoToDepending { targets: _, selector: _ }
            | StatementKind::Alter { paragraph: _, target: _ }
            | StatementKind::NextSentence
            | StatementKind::Exit(_)
            | StatementKind::StopRun
            | StatementKind::GoBack
            | StatementKind::Sort(_) => (&mut [], None, None),
        };
        arms.iter_mut().map(|arm| &mut arm.body).chain(first).chain(second)
    }

    /// Those that the statement itself tests.
    pub fn conditions_mut(&mut self) -> Vec<&mut Condition> {
        match &mut self.kind {
            StatementKind::If { condition, then: _, otherwise: _ }
            | StatementKind::Perform { body: _, repeat: Repeat::Until { condition, test: _ } }
            | StatementKind::Action(Action::Report(_, ReportAction::SetFlag(_, condition)), _) => {
                vec![condition]
            }
            StatementKind::Evaluate { arms, other: _ }
            | StatementKind::Search(Search { table: _, index: _, also: _, at_end: _, arms }) => {
                arms.iter_mut().map(|arm| &mut arm.condition).collect()
            }
            StatementKind::Perform { body: _, repeat: Repeat::Varying { levels, test: _ } } => {
                levels.iter_mut().map(|level| &mut level.until).collect()
            }
            StatementKind::Perform {
                body: _,
                repeat: Repeat::Once | Repeat::Forever | Repeat::Times(_) | Repeat::Counted(_, _),
            }
            | StatementKind::Continue
            | StatementKind::Action(_, _)
            | StatementKind::File(_, _)
            | StatementKind::GoTo(_)
            | StatementKind::GoToDepending { targets: _, selector: _ }
            | StatementKind::Alter { paragraph: _, target: _ }
            | StatementKind::NextSentence
            | StatementKind::Exit(_)
            | StatementKind::StopRun
            | StatementKind::GoBack
            | StatementKind::SearchAll(_)
            | StatementKind::Sort(_) => Vec::new(),
        }
    }
}

impl Condition {
    pub fn parts_mut(&mut self) -> &mut [Condition] {
        match self {
            Self::Not(inner) | Self::After(_, inner) => std::slice::from_mut(inner),
            Self::And(parts) | Self::Or(parts) => parts,
            Self::Compare(_, _, _)
            | Self::Class(_, _)
            | Self::Name(_, _)
            | Self::Switch(_)
            | Self::Omitted(_)
            | Self::Report(_, _)
            | Self::Constant(_) => &mut [],
        }
    }

    pub fn parts(&self) -> &[Condition] {
        match self {
            Self::Not(inner) | Self::After(_, inner) => std::slice::from_ref(inner),
            Self::And(parts) | Self::Or(parts) => parts,
            Self::Compare(_, _, _)
            | Self::Class(_, _)
            | Self::Name(_, _)
            | Self::Switch(_)
            | Self::Omitted(_)
            | Self::Report(_, _)
            | Self::Constant(_) => &[],
        }
    }
}

impl Expr {
    /// Its operands or arguments, its subscripts, and the positions of its reference modification.
    pub fn parts(&self) -> impl Iterator<Item = &Expr> {
        let (operands, list, modification): ([Option<&Expr>; 2], &[Expr], _) = match self {
            Self::Item(reference) | Self::AddressOf(reference) => {
                let Reference { item: _, subscripts, modification } = reference;
                ([None, None], subscripts, modification.as_deref())
            }
            Self::Function(call) => {
                let FunctionCall { function: _, arguments, modification } = &**call;
                ([None, None], arguments, modification.as_ref())
            }
            Self::Negate(inner) | Self::Length(inner) => ([Some(inner), None], &[], None),
            Self::Binary(left, _, right) => ([Some(left), Some(right)], &[], None),
            Self::Number(_)
            | Self::Text(_)
            | Self::Zero
            | Self::All(_)
            | Self::LiveLength(_)
            | Self::Occurrence(_)
            | Self::LinageCounter(_)
            | Self::Null => ([None, None], &[], None),
        };
        let positions = modification.into_iter().flat_map(Modification::operands);
        operands.into_iter().flatten().chain(list).chain(positions)
    }
}

impl Modification {
    pub fn operands(&self) -> impl Iterator<Item = &Expr> {
        let Self { start, length } = self;
        [start].into_iter().chain(length)
    }
}

impl InspectPhrase {
    pub fn operands(&self) -> impl Iterator<Item = &Expr> {
        let Self { pattern, bounds } = self;
        pattern.operand().into_iter().chain(bounds.operands())
    }
}

impl InspectPattern {
    pub fn operand(&self) -> Option<&Expr> {
        match self {
            Self::Characters => None,
            Self::All(text) | Self::Leading(text) | Self::Trailing(text) | Self::First(text) => {
                Some(text)
            }
        }
    }
}

impl InspectBounds {
    pub fn operands(&self) -> impl Iterator<Item = &Expr> {
        let Self { before, after } = self;
        before.iter().chain(after)
    }
}

impl Linage {
    pub fn operands(&self) -> impl Iterator<Item = &Expr> {
        let Self { lines, footing, top, bottom } = self;
        [lines].into_iter().chain(footing).chain(top).chain(bottom)
    }
}
