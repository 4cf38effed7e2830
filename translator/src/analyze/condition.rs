//! Conditions, with their abbreviations spelled out, and the selections of EVALUATE.

use super::Analyzer;
use super::category::Nature;
use super::names::Symbol;
use crate::program::{Class, Condition, DataSection, Expr, Relation};
use crate::source::Span;
use crate::syntax::{self, Identifier, Selection, SelectionKind, Test};

/// What an abbreviated relation takes over from the one before it.
#[derive(Clone)]
enum Implied {
    Nothing,
    Subject(Expr, Relation),
    /// The subject had an error, so what relies on it is not reported.
    Faulty,
}

/// A subject of EVALUATE.
pub enum Subject {
    Value(Expr),
    Truth(Condition),
}

impl Analyzer<'_> {
    pub(super) fn condition(&mut self, written: &syntax::Condition) -> Option<Condition> {
        self.abbreviated(written, &mut Implied::Nothing)
    }

    fn abbreviated(
        &mut self,
        written: &syntax::Condition,
        implied: &mut Implied,
    ) -> Option<Condition> {
        self.tested_after_calls(|this| this.unabbreviated(written, implied))
    }

    fn unabbreviated(
        &mut self,
        written: &syntax::Condition,
        implied: &mut Implied,
    ) -> Option<Condition> {
        use syntax::Condition as Written;
        match written {
            Written::Relation { subject, relation, object, span } => {
                let subject = self.subject(subject, implied, *span);
                *implied = subject.map_or(Implied::Faulty, |it| Implied::Subject(it, *relation));
                match &**object {
                    Written::Operand(object) => self.relation(implied, object),
                    objects => self.abbreviated(objects, implied),
                }
            }
            Written::Test { subject: written, test, span } => {
                let subject = self.subject(written, implied, *span);
                if matches!(implied, Implied::Nothing) || written.is_some() {
                    let relation = Relation::Equal;
                    *implied = subject
                        .clone()
                        .map_or(Implied::Faulty, |it| Implied::Subject(it, relation));
                }
                self.test(subject?, test, *span)
            }
            Written::Operand(operand) => match operand.as_identifier() {
                Some(name) if self.names_condition(name) => self.named_condition(name, implied),
                _ => self.relation(implied, operand),
            },
            Written::Control(control) => self.control_condition(control),
            Written::Not(inner) => self.abbreviated(inner, implied).map(negated),
            Written::And(parts) => {
                self.each(parts, |this, part| this.abbreviated(part, implied)).map(Condition::And)
            }
            Written::Or(parts) => {
                self.each(parts, |this, part| this.abbreviated(part, implied)).map(Condition::Or)
            }
        }
    }

    fn subject(
        &mut self,
        written: &Option<syntax::Expr>,
        implied: &Implied,
        span: Span,
    ) -> Option<Expr> {
        match (written, implied) {
            (Some(subject), _) => self.operand(subject),
            (None, Implied::Subject(subject, _)) => Some(subject.clone()),
            (None, Implied::Faulty) => None,
            (None, Implied::Nothing) => {
                self.refuse(span, "this condition has no subject", "say what is to be tested")
            }
        }
    }

    fn relation(&mut self, implied: &Implied, object: &syntax::Expr) -> Option<Condition> {
        let value = self.operand(object)?;
        match implied {
            Implied::Subject(subject, relation) => {
                self.compare(subject.clone(), *relation, value, object.span)
            }
            Implied::Faulty => None,
            Implied::Nothing => {
                let help = "compare it with something, or use a level 88 name";
                self.refuse(object.span, "this is a value, not a condition", help)
            }
        }
    }

    fn compare(
        &mut self,
        left: Expr,
        relation: Relation,
        right: Expr,
        span: Span,
    ) -> Option<Condition> {
        self.check_comparison(&left, &right, span)?;
        let is_equality = matches!(relation, Relation::Equal | Relation::NotEqual);
        let fits = is_equality || self.nature(&left) != Nature::Pointer;
        self.require(fits, span, "pointers have no order", "compare them with = or NOT =")?;
        Some(Condition::Compare(left, relation, right))
    }

    fn test(&mut self, subject: Expr, test: &Test, span: Span) -> Option<Condition> {
        let nature = self.nature(&subject);
        let class = match test {
            Test::Sign(relation) => return self.compare(subject, *relation, Expr::Zero, span),
            Test::Omitted => {
                return match subject {
                    Expr::Item(it) if self.program[it.item].section == DataSection::Linkage => {
                        Some(Condition::Omitted(self.program.record_of(it.item)))
                    }
                    _ => self.refuse(
                        span,
                        "only a parameter can be OMITTED",
                        "name a LINKAGE record",
                    ),
                };
            }
            Test::Outcome(is_success) => return self.outcome(subject, *is_success, span),
            Test::Class(class) => *class,
            Test::ClassName(name) => match self.resolve(&name.clone().into())? {
                Symbol::Class(class) => Class::User(class),
                other => return self.wrong_symbol(name, &other, "a class"),
            },
        };
        let fits = match subject {
            Expr::Item(_) => !matches!(nature, Nature::Pointer | Nature::Index | Nature::Float),
            _ => nature == Nature::Alphanumeric,
        };
        let message = format!("{} has no class to test here", nature.describe());
        self.require(fits, span, &message, "test a data item that has a PICTURE")?;
        Some(Condition::Class(subject, class))
    }

    fn names_condition(&mut self, name: &Identifier) -> bool {
        let found = self.lookup(name);
        matches!(found[..], [Symbol::Condition(_) | Symbol::SwitchState(..) | Symbol::Class(_), ..])
    }

    fn named_condition(&mut self, name: &Identifier, implied: &Implied) -> Option<Condition> {
        let message = "a condition name has no characters to select";
        self.require(name.modification.is_none(), name.span, message, "remove the parentheses")?;
        match self.resolve(name)? {
            Symbol::Condition(condition) => {
                let reference = self.reference_to(self.program[condition].item, name)?;
                Some(self.condition_name(condition, reference.subscripts))
            }
            Symbol::SwitchState(switch, is_on) => {
                self.subscripts(&[], name)?;
                Some(if is_on {
                    Condition::Switch(switch)
                } else {
                    negated(Condition::Switch(switch))
                })
            }
            _ => {
                let subject = self.subject(&None, implied, name.span)?;
                self.test(subject, &Test::ClassName(name.name.clone()), name.span)
            }
        }
    }

    pub(super) fn selection_subject(&mut self, written: &Selection) -> Option<Subject> {
        match &written.kind {
            SelectionKind::Truth(truth) => Some(Subject::Truth(Condition::Constant(*truth))),
            SelectionKind::Condition(syntax::Condition::Operand(operand))
                if !operand.as_identifier().is_some_and(|name| self.names_condition(name)) =>
            {
                self.operand(operand).map(Subject::Value)
            }
            SelectionKind::Condition(condition) => self.condition(condition).map(Subject::Truth),
            SelectionKind::Any | SelectionKind::Range { .. } => self.refuse(
                written.span,
                "ANY and THRU stand only after WHEN",
                "evaluate one value",
            ),
        }
    }

    /// The condition under which the objects of one WHEN match the subjects.
    pub(super) fn selection(
        &mut self,
        subjects: &[Subject],
        objects: &[Selection],
    ) -> Option<Condition> {
        let message =
            format!("this WHEN needs as many objects as there are subjects: {}", subjects.len());
        let span = objects.first()?.span;
        self.require(
            subjects.len() == objects.len(),
            span,
            &message,
            "join the objects with ALSO",
        )?;
        let mut parts =
            self.each(subjects.iter().zip(objects), |this, (it, object)| this.matches(it, object))?;
        parts.retain(|part| *part != Condition::Constant(true));
        Some(match parts.len() {
            0 => Condition::Constant(true),
            1 => parts.remove(0),
            _ => Condition::And(parts),
        })
    }

    fn matches(&mut self, subject: &Subject, object: &Selection) -> Option<Condition> {
        match (subject, &object.kind) {
            (_, SelectionKind::Any) => Some(Condition::Constant(true)),
            (Subject::Truth(subject), SelectionKind::Truth(truth)) => {
                Some(agree(subject.clone(), Condition::Constant(*truth)))
            }
            (Subject::Truth(subject), SelectionKind::Condition(condition)) => {
                Some(agree(subject.clone(), self.condition(condition)?))
            }
            (Subject::Value(subject), SelectionKind::Condition(condition)) => {
                self.abbreviated(condition, &mut Implied::Subject(subject.clone(), Relation::Equal))
            }
            (
                Subject::Value(subject),
                SelectionKind::Range { negated: is_negated, first, last },
            ) => {
                let ends = [(Relation::GreaterOrEqual, first), (Relation::LessOrEqual, last)];
                let within = Condition::And(self.each(ends, |this, (relation, end)| {
                    this.relation(&Implied::Subject(subject.clone(), relation), end)
                })?);
                Some(if *is_negated { negated(within) } else { within })
            }
            _ => {
                let help = "match a value with a value, and a condition with TRUE or FALSE";
                self.refuse(object.span, "this object does not suit its subject", help)
            }
        }
    }
}

pub fn negated(condition: Condition) -> Condition {
    match condition {
        Condition::Constant(truth) => Condition::Constant(!truth),
        Condition::Not(inner) => *inner,
        condition => Condition::Not(Box::new(condition)),
    }
}

/// Both hold, or neither does.
fn agree(left: Condition, right: Condition) -> Condition {
    match (left, right) {
        (Condition::Constant(true), other) | (other, Condition::Constant(true)) => other,
        (Condition::Constant(false), other) | (other, Condition::Constant(false)) => negated(other),
        (left, right) => Condition::Or(vec![
            Condition::And(vec![left.clone(), right.clone()]),
            Condition::And(vec![negated(left), negated(right)]),
        ]),
    }
}
