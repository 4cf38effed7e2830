//! Puts conditions in their plainest form: NOT only before a single test, and no dead parts.

use hashbrown::{HashMap, HashSet};

use super::*;

#[deny(clippy::wildcard_enum_match_arm)]
pub fn simplified(condition: &Condition) -> Condition {
    match condition {
        Condition::Not(inner) => negated(simplified(inner)),
        Condition::After(steps, inner) => {
            Condition::After(steps.clone(), Box::new(simplified(inner)))
        }
        Condition::And(parts) => all(parts.iter().map(simplified)),
        Condition::Or(parts) => any(parts.iter().map(simplified)),
        Condition::Compare(left, relation, right) => match known_order(left, right) {
            Some(order) => Condition::Constant(relation.holds(order)),
            None if is_literal(left) && !is_literal(right) => {
                Condition::Compare(right.clone(), relation.mirrored(), left.clone())
            }
            None => condition.clone(),
        },
        Condition::Class(..)
        | Condition::Name(..)
        | Condition::Switch(_)
        | Condition::Omitted(_)
        | Condition::Report(..)
        | Condition::Constant(_) => condition.clone(),
    }
}

#[deny(clippy::wildcard_enum_match_arm)]
pub fn negated(condition: Condition) -> Condition {
    match condition {
        Condition::Compare(left, relation, right) => {
            Condition::Compare(left, relation.negated(), right)
        }
        Condition::Not(inner) => *inner,
        Condition::After(steps, inner) => Condition::After(steps, Box::new(negated(*inner))),
        Condition::And(parts) => any(parts.into_iter().map(negated)),
        Condition::Or(parts) => all(parts.into_iter().map(negated)),
        Condition::Constant(holds) => Condition::Constant(!holds),
        test @ (Condition::Class(..)
        | Condition::Name(..)
        | Condition::Switch(_)
        | Condition::Omitted(_)
        | Condition::Report(..)) => Condition::Not(Box::new(test)),
    }
}

/// Whether testing it calls a user-defined function.
pub fn has_calls(condition: &Condition) -> bool {
    matches!(condition, Condition::After(..)) || condition.parts().iter().any(has_calls)
}

pub fn all(parts: impl IntoIterator<Item = Condition>) -> Condition {
    joined(parts, true)
}

pub fn any(parts: impl IntoIterator<Item = Condition>) -> Condition {
    joined(parts, false)
}

/// `neutral` is the value that changes nothing: true for AND, false for OR.
fn joined(parts: impl IntoIterator<Item = Condition>, neutral: bool) -> Condition {
    let mut kept: Vec<Condition> = Vec::new();
    // The place of the comparison of each two operands, and the other parts that were kept.
    let mut comparisons: HashMap<(Expr, Expr), usize> = HashMap::new();
    let mut others = HashSet::new();
    let flattened = parts.into_iter().flat_map(|part| match part {
        Condition::And(inner) if neutral => inner,
        Condition::Or(inner) if !neutral => inner,
        part => vec![part],
    });
    for part in flattened {
        let at = match &part {
            Condition::Compare(left, _, right) => {
                *comparisons.entry((left.clone(), right.clone())).or_insert(kept.len())
            }
            _ if others.insert(part.clone()) => kept.len(),
            _ => continue,
        };
        match kept.get_mut(at) {
            Some(earlier) => *earlier = merge(earlier.clone(), part, neutral),
            None => kept.push(part),
        }
        if kept[at] == Condition::Constant(!neutral) {
            return Condition::Constant(!neutral);
        }
    }
    kept.retain(|part| *part != Condition::Constant(neutral));
    match kept.len() {
        0 => Condition::Constant(neutral),
        1 => kept.remove(0),
        _ if neutral => Condition::And(kept),
        _ => Condition::Or(kept),
    }
}

/// `A > B OR A = B` is `A >= B`.
fn merge(one: Condition, other: Condition, both: bool) -> Condition {
    use std::cmp::Ordering::{Equal, Greater, Less};
    let (Condition::Compare(left, first, right), Condition::Compare(_, second, _)) = (one, &other)
    else {
        return other;
    };
    let relation = match [Less, Equal, Greater].map(|order| match both {
        true => first.holds(order) && second.holds(order),
        false => first.holds(order) || second.holds(order),
    }) {
        [true, false, false] => Relation::Less,
        [true, true, false] => Relation::LessOrEqual,
        [false, true, false] => Relation::Equal,
        [true, false, true] => Relation::NotEqual,
        [false, true, true] => Relation::GreaterOrEqual,
        [false, false, true] => Relation::Greater,
        [always, ..] => return Condition::Constant(always),
    };
    Condition::Compare(left, relation, right)
}

fn is_literal(expr: &Expr) -> bool {
    matches!(expr, Expr::Number(_) | Expr::Text(_) | Expr::Zero | Expr::All(_) | Expr::Null)
}

fn known_order(left: &Expr, right: &Expr) -> Option<std::cmp::Ordering> {
    if left == right && !matches!(left, Expr::Function(_)) {
        return Some(std::cmp::Ordering::Equal);
    }
    if let (Expr::Number(number @ NumberLiteral { length_of: None, .. }), Expr::Zero) =
        (left, right)
    {
        return Some(number.units.cmp(&0));
    }
    Some(left.as_written_integer()?.cmp(&right.as_written_integer()?))
}

/// The test that a level 88 name stands for.
pub fn meaning(name: &ConditionName) -> Condition {
    meaning_of(name, &Expr::item(name.item))
}

/// The same, where `subject` is the name's item with its subscripts.
pub fn meaning_of(name: &ConditionName, subject: &Expr) -> Condition {
    let compare =
        |relation, value: &Expr| Condition::Compare(subject.clone(), relation, value.clone());
    any(name.values.iter().map(|(value, through)| match through {
        None => compare(Relation::Equal, value),
        Some(last) => {
            all([compare(Relation::GreaterOrEqual, value), compare(Relation::LessOrEqual, last)])
        }
    }))
}
