//! The operators on bits, which bind less tightly than arithmetic. Each is read as a function.

use super::expression::count_operator;
use super::input::{Parsed, Tokens};
use crate::syntax::{Expr, ExprKind, FunctionCall, Name};

/// The words of each operator, the loosest first, with its function.
const OPERATORS: [(&str, &str, u8); 5] = [
    ("B-OR", "B-OR", 0),
    ("B-XOR|B-EXOR", "B-XOR", 1),
    ("B-AND", "B-AND", 2),
    ("B-LEFT|B-SHIFT-L", "B-LEFT", 3),
    ("B-RIGHT|B-SHIFT-R", "B-RIGHT", 3),
];

/// `operand [operator operand]...`, of the operators that bind at least as tightly as `least`.
pub fn bitwise<'a>(
    mut input: Tokens<'a>,
    least: u8,
    operand: &impl Fn(Tokens<'a>) -> Parsed<'a, Expr>,
) -> Parsed<'a, Expr> {
    let mut left = input.read(operand)?;
    while input.word().starts_with("B-") && !input.context.survey.declares(input.word()) {
        let is_next = |words: &str| words.split('|').any(|word| word == input.word());
        let found = OPERATORS.iter().find(|(words, _, rank)| *rank >= least && is_next(words));
        let Some(&(_, function, rank)) = found else { break };
        count_operator(input)?;
        let (rest, right) = bitwise(input.next(), rank + 1, operand)?;
        left = function_of(function, input, vec![left, right]);
        input = rest;
    }
    Ok((input, left))
}

/// A call of the function that stands for the operator at `operator`.
pub fn function_of(function: &str, operator: Tokens<'_>, arguments: Vec<Expr>) -> Expr {
    let span = arguments.iter().fold(arguments[0].span, |all, next| all.to(next.span));
    let name = Name { text: function.to_owned(), span: operator.span() };
    let call = FunctionCall { name, arguments, keyword: None, modification: None };
    Expr::new(ExprKind::Function(call), span)
}
