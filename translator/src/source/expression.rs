//! The conditions and arithmetic of compiler directives.

use std::cmp::Ordering;

use super::directive::unquoted;

/// Gives the value of a name, as it was written.
pub(super) struct Evaluator<'a>(pub &'a dyn Fn(&str) -> Option<String>);

impl Evaluator<'_> {
    /// `None` if the words are not a condition.
    pub fn holds(&self, words: &[&str]) -> Option<bool> {
        let is_or = |at: usize| words[at] == "OR" && words.get(at + 1) != Some(&"EQUAL");
        if let Some((left, _, right)) = split(words, is_or) {
            return Some(self.holds(left)? | self.holds(right)?);
        } else if let Some((left, _, right)) = split(words, |at| words[at] == "AND") {
            return Some(self.holds(left)? & self.holds(right)?);
        } else if let Some((left, _, right)) = split(words, |at| words[at] == "NOT") {
            return self.holds(&[left, right].concat()).map(|holds| !holds);
        }
        let is_operator = |word: &&str| {
            word.starts_with(['<', '=', '>']) || ["EQUAL", "LESS", "GREATER", "OR"].contains(word)
        };
        let starts_operator =
            |at| is_operator(&words[at]) && (at == 0 || !is_operator(&words[at - 1]));
        let Some((left, ..)) = split(words, starts_operator) else {
            return match *words {
                [name, "DEFINED"] => Some(self.0(name).is_some()),
                [name, "SET"] => {
                    Some(matches!(name, "P64" | "LITTLE-ENDIAN" | "EXECUTABLE" | "TRUNCATE"))
                }
                ["(", ref inner @ .., ")"] => self.holds(inner),
                [_] => {
                    self.value(words).map_or(Some(false), |value| match &*value.to_uppercase() {
                        "B\"1\"" | "B'1'" => Some(true),
                        "B\"0\"" | "B'0'" => Some(false),
                        _ => None,
                    })
                }
                _ => None,
            };
        };
        let rest = &words[left.len()..];
        let (operator, right) = rest.split_at(rest.iter().take_while(|it| is_operator(it)).count());
        let test = match operator {
            _ if left.is_empty() || right.is_empty() => return None,
            ["=" | "EQUAL"] => Ordering::is_eq,
            ["<", ">"] => Ordering::is_ne,
            ["<" | "LESS"] => Ordering::is_lt,
            [">" | "GREATER"] => Ordering::is_gt,
            ["<="] | ["LESS", "OR", "EQUAL"] => Ordering::is_le,
            [">="] | ["GREATER", "OR", "EQUAL"] => Ordering::is_ge,
            _ => return None,
        };
        Some(self.compare(left, right).is_some_and(test))
    }

    /// A literal. `None` if a name is not defined, or the arithmetic is not of integers.
    pub fn value(&self, words: &[&str]) -> Option<String> {
        let at_any =
            |operators: [&str; 2]| split(words, |at| at > 0 && operators.contains(&words[at]));
        if let Some((left, operator, right)) = at_any(["+", "-"]).or_else(|| at_any(["*", "/"])) {
            let operation = match operator {
                "+" => i128::checked_add,
                "-" => i128::checked_sub,
                "*" => i128::checked_mul,
                _ => i128::checked_div,
            };
            let integer = |words| self.value(words)?.parse().ok();
            return Some(operation(integer(left)?, integer(right)?)?.to_string());
        }
        match *words {
            ["(", ref inner @ .., ")"] => self.value(inner),
            [word] if word.ends_with(['"', '\'']) || !word.contains(char::is_alphabetic) => {
                Some(word.into())
            }
            [name] => self.0(name),
            _ => None,
        }
    }

    fn compare(&self, left: &[&str], right: &[&str]) -> Option<Ordering> {
        let (left, right) = (self.value(left)?, self.value(right)?);
        match (left.parse::<f64>(), right.parse::<f64>()) {
            (Ok(left), Ok(right)) => left.partial_cmp(&right),
            _ => Some(unquoted(&left).cmp(unquoted(&right))),
        }
    }
}

type Split<'a> = (&'a [&'a str], &'a str, &'a [&'a str]);

/// At the last wanted word that is outside all parentheses.
fn split<'a>(words: &'a [&'a str], is_wanted: impl Fn(usize) -> bool) -> Option<Split<'a>> {
    let mut depth = 0;
    let at = (0..words.len()).rfind(|&at| {
        depth += i32::from(words[at] == ")") - i32::from(words[at] == "(");
        depth == 0 && is_wanted(at)
    })?;
    Some((&words[..at], words[at], &words[at + 1..]))
}
