//! Finds the conditions that can be written as Rust patterns.

use std::collections::{BTreeMap, BTreeSet};

use super::node::{Pattern, Subject};
use crate::program::*;

/// The one subject that all the conditions test, and each one's patterns. No two overlap.
pub fn as_patterns<'c>(
    program: &Program,
    conditions: impl IntoIterator<Item = &'c Condition>,
) -> Option<(Subject, Vec<Vec<Pattern>>)> {
    let mut subject = None;
    let mut arms: Vec<Vec<Pattern>> = Vec::new();
    let mut taken = Taken::default();
    for condition in conditions {
        let choices = match condition {
            Condition::Or(choices) => &choices[..],
            single => std::slice::from_ref(single),
        };
        arms.push(Vec::new());
        for choice in choices {
            let (tested, pattern) = pattern(program, choice)?;
            if *subject.get_or_insert(tested) != tested || !taken.add(&pattern) {
                return None;
            }
            let patterns = arms.last_mut()?;
            match (patterns.last_mut(), &pattern) {
                (Some(Pattern::Integers(_, end)), Pattern::Integers(start, last))
                    if end.checked_add(1) == Some(*start) =>
                {
                    *end = *last;
                }
                _ => patterns.push(pattern),
            }
        }
    }
    let subject = match arms.first()?.first()? {
        Pattern::Text(_) => Subject::Text(subject?.clone()),
        _ => Subject::Integer(subject?.clone()),
    };
    Some((subject, arms))
}

fn pattern<'c>(program: &Program, condition: &'c Condition) -> Option<(&'c Expr, Pattern)> {
    use Condition::Compare;
    match condition {
        Compare(subject, Relation::Equal, value) if is_integer(program, subject) => {
            let value = unnamed_integer(value)?;
            Some((subject, Pattern::Integers(value, value)))
        }
        Compare(subject @ Expr::Item(_), Relation::Equal, value)
            if !program.has_equal_ranks()
                && !program.is_national(subject)
                && matches!(program.shape(subject), Shape::Text | Shape::Group) =>
        {
            let text = match value {
                Expr::Text(TextLiteral { bytes, constant: None }) => &bytes[..],
                Expr::All(pattern) if pattern == b" " => b"",
                _ => return None,
            };
            let length = text.iter().rposition(|&byte| byte != b' ').map_or(0, |last| last + 1);
            Some((subject, Pattern::Text(text[..length].to_vec())))
        }
        Condition::And(bounds) => match &bounds[..] {
            [
                Compare(subject, Relation::GreaterOrEqual, low),
                Compare(same, Relation::LessOrEqual, high),
            ] if subject == same && is_integer(program, subject) => {
                let (low, high) = (unnamed_integer(low)?, unnamed_integer(high)?);
                (low <= high).then_some((subject, Pattern::Integers(low, high)))
            }
            _ => None,
        },
        _ => None,
    }
}

/// A level 78 name says more than its value, so it is never turned into a pattern.
fn unnamed_integer(value: &Expr) -> Option<i64> {
    match value {
        Expr::Number(NumberLiteral { constant: Some(_), .. }) => None,
        _ => value.as_written_integer(),
    }
}

fn is_integer(program: &Program, subject: &Expr) -> bool {
    program.shape(subject) == Shape::Number
        && !matches!(subject, Expr::Number(_))
        && super::arithmetic::integer_plan(program, subject).is_some()
}

/// The values that some pattern matches.
#[derive(Default)]
struct Taken {
    /// The end of each range, by its start.
    ranges: BTreeMap<i64, i64>,
    texts: BTreeSet<Vec<u8>>,
}

impl Taken {
    /// Whether all the pattern's values are new.
    fn add(&mut self, pattern: &Pattern) -> bool {
        match pattern {
            Pattern::Integers(low, high) => {
                let is_new =
                    self.ranges.range(..=high).next_back().is_none_or(|(_, end)| end < low);
                self.ranges.insert(*low, *high);
                is_new
            }
            Pattern::Text(text) => self.texts.insert(text.clone()),
            Pattern::Paragraph(_) | Pattern::Any => false,
        }
    }
}
