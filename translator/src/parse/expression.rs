//! Identifiers, literals, function calls and arithmetic expressions.

use nom::Parser;
use nom::combinator::opt;
use nom::multi::{fold_many0, many1};

use super::bitwise::{bitwise, function_of};
use super::input::{Parsed, Tokens};
use super::terminal::{Production, after, any_word, name, one_of, procedure_word, words};
use crate::program::{INTRINSICS, Operator};
use crate::source::{Symbol, TokenKind};
use crate::syntax::{Expr, ExprKind, Figurative, FunctionCall, Identifier, Modification, Name};

const MAX_PARENTHESES: usize = 200;
const MAX_OPERATORS: usize = 1000;

/// Where an expression stands. In a list, `A -1` and `A, - B` are two expressions.
#[derive(Clone, Copy, PartialEq)]
enum Standing {
    Alone,
    InList,
}

/// `term [{+ | -} term]...`
pub fn expression(input: Tokens<'_>) -> Parsed<'_, Expr> {
    input.context.operators.set(0);
    sum(input, Standing::Alone)
}

/// One of several expressions in parentheses.
pub fn argument(input: Tokens<'_>) -> Parsed<'_, Expr> {
    sum(input, Standing::InList)
}

fn sum(input: Tokens<'_>, standing: Standing) -> Parsed<'_, Expr> {
    bitwise(input, 0, &|input| terms(input, standing))
}

fn terms(mut input: Tokens<'_>, standing: Standing) -> Parsed<'_, Expr> {
    let mut left = input.read(term)?;
    while let Some(token) = input.rest.first() {
        let right;
        let operator = match &token.kind {
            _ if standing == Standing::InList && token.after_comma => break,
            TokenKind::Symbol(sign @ (Symbol::Plus | Symbol::Minus)) => {
                (input, right) = term(input.next())?;
                if *sign == Symbol::Plus { Operator::Add } else { Operator::Subtract }
            }
            // In `A -1` the sign was read as part of the number.
            TokenKind::Number(number)
                if number.starts_with(['+', '-'])
                    && (standing == Standing::Alone || !token.after_space) =>
            {
                let unsigned = Expr::new(ExprKind::Number(number[1..].to_owned()), token.span);
                let (rest, first) = powers(input.next(), unsigned)?;
                (input, right) = products(rest, first)?;
                if number.starts_with('+') { Operator::Add } else { Operator::Subtract }
            }
            _ => break,
        };
        (input, left) = combine(input, left, operator, right)?;
    }
    Ok((input, left))
}

/// `factor [{* | /} factor]...`
fn term(input: Tokens<'_>) -> Parsed<'_, Expr> {
    let (input, first) = factor(input)?;
    products(input, first)
}

fn products(mut input: Tokens<'_>, mut left: Expr) -> Parsed<'_, Expr> {
    while input.is(Symbol::Star) || input.is(Symbol::Slash) {
        let operator = if input.is(Symbol::Star) { Operator::Multiply } else { Operator::Divide };
        let (rest, right) = factor(input.next())?;
        (input, left) = combine(rest, left, operator, right)?;
    }
    Ok((input, left))
}

/// `signed [** signed]...`, from left to right.
fn factor(input: Tokens<'_>) -> Parsed<'_, Expr> {
    let (input, first) = signed(input)?;
    powers(input, first)
}

fn powers(mut input: Tokens<'_>, mut left: Expr) -> Parsed<'_, Expr> {
    while input.is(Symbol::Power) {
        let (rest, right) = signed(input.next())?;
        (input, left) = combine(rest, left, Operator::Power, right)?;
    }
    Ok((input, left))
}

/// `signed [operator signed]...`: the value of a level 78 entry, which knows no precedence.
pub fn left_to_right(mut input: Tokens<'_>) -> Parsed<'_, Expr> {
    const OPERATORS: &[(&str, Operator)] = &[
        ("+", Operator::Add),
        ("-", Operator::Subtract),
        ("*", Operator::Multiply),
        ("/", Operator::Divide),
        ("**", Operator::Power),
    ];
    input.context.operators.set(0);
    let mut left = input.read(signed)?;
    loop {
        let (operator, right) = match input.kind() {
            // In `A -1` the sign was read as part of the number.
            Some(TokenKind::Number(number)) if number.starts_with(['+', '-']) => {
                (Operator::Add, input.read(literal)?)
            }
            _ => match input.read(opt((one_of("an operator", OPERATORS), signed)))? {
                Some(step) => step,
                None => break,
            },
        };
        (input, left) = combine(input, left, operator, right)?;
    }
    Ok((input, left))
}

/// Joins two operands.
pub fn combine(input: Tokens<'_>, left: Expr, operator: Operator, right: Expr) -> Parsed<'_, Expr> {
    count_operator(input)?;
    Ok((input, Expr::binary(left, operator, right)))
}

/// Holds the tree to a depth that later stages can walk.
pub fn count_operator(input: Tokens<'_>) -> Parsed<'_, ()> {
    let count = input.context.operators.get() + 1;
    input.context.operators.set(count);
    if count > MAX_OPERATORS {
        let message = format!("this expression is past the limit of {MAX_OPERATORS} operators");
        return input.refuse(message, "split it into several statements");
    }
    Ok((input, ()))
}

/// `[+ | -]... {operand | (expression)}`
fn signed(start: Tokens<'_>) -> Parsed<'_, Expr> {
    if start.word() == "B-NOT" && !is_declared(start) {
        count_operator(start)?;
        let (input, value) = signed(start.next())?;
        return Ok((input, function_of("B-NOT", start, vec![value])));
    }
    let mut input = start;
    let mut negative = false;
    while input.is(Symbol::Plus) || input.is(Symbol::Minus) {
        negative ^= input.is(Symbol::Minus);
        input = input.next();
    }
    let value = if input.is(Symbol::LeftParen) {
        input.read(parenthesized(|input| sum(input, Standing::Alone)))?
    } else {
        input.read(operand)?
    };
    let span = start.span_until(input);
    Ok((input, if negative { Expr::new(ExprKind::Negate(value), span) } else { value }))
}

/// `(production)`
pub fn parenthesized<'a, T>(mut inner: impl Production<'a, T>) -> impl Production<'a, T> {
    move |start: Tokens<'a>| {
        let (input, ()) = start.words("(")?;
        let depth = &input.context.parentheses;
        if depth.get() == MAX_PARENTHESES {
            let message = format!("parentheses are nested past the limit of {MAX_PARENTHESES}");
            return start.refuse(message, "split this into several statements");
        }
        depth.set(depth.get() + 1);
        let result = inner.parse(input);
        depth.set(depth.get() - 1);
        let (input, value) = result?;
        Ok((input.words(")")?.0, value))
    }
}

/// `identifier | literal | ALL literal | function | LENGTH OF operand | ADDRESS OF identifier`
pub fn operand(start: Tokens<'_>) -> Parsed<'_, Expr> {
    let mut input = start;
    let kind = match input.word() {
        "ALL" => ExprKind::All(input.read(after("ALL", literal))?),
        "LENGTH" | "BYTE-LENGTH" if !input.next().is(Symbol::LeftParen) && !is_declared(input) => {
            ExprKind::LengthOf(input.read(after("LENGTH|BYTE-LENGTH [OF]", plain_operand))?)
        }
        "SIZE" if input.next().word() == "OF" => {
            ExprKind::LengthOf(input.read(after("SIZE OF", plain_operand))?)
        }
        "START" if input.context.in_constant.get() => {
            ExprKind::Offset(Some(input.read(after("START [OF]", qualified_name))?))
        }
        "NEXT" if input.context.in_constant.get() => {
            input = input.next();
            ExprKind::Offset(None)
        }
        "ADDRESS" if !input.is_name() => {
            ExprKind::AddressOf(input.read(after("ADDRESS [OF]", identifier))?)
        }
        "REFERENCE" if input.next().word() == "OF" => {
            ExprKind::AddressOf(input.read(after("REFERENCE [OF]", identifier))?)
        }
        _ => match super::report::total_term(input) {
            Some(term) => {
                let kind;
                (input, kind) = term?;
                kind
            }
            None => return plain_operand(input),
        },
    };
    Ok((input, Expr::new(kind, start.span_until(input))))
}

fn is_declared(input: Tokens<'_>) -> bool {
    input.is_name() && input.context.survey.declares(input.word())
}

fn plain_operand(start: Tokens<'_>) -> Parsed<'_, Expr> {
    let mut input = start;
    // A reserved word, such as SIGN, is the function only if arguments follow it.
    let in_repository = input.context.functions.borrow().contains(input.word())
        && (input.is_name() || input.word() == "RANDOM" || input.next().is(Symbol::LeftParen));
    let kind = if input.word() == "FUNCTION" || in_repository && !is_declared(input) {
        ExprKind::Function(input.read(function_call)?)
    } else if input.is_name() {
        ExprKind::Identifier(input.read(identifier)?)
    } else {
        return literal(input);
    };
    Ok((input, Expr::new(kind, start.span_until(input))))
}

/// A literal, a figurative constant, or a name that may stand for one.
pub fn literal(input: Tokens<'_>) -> Parsed<'_, Expr> {
    let kind = match input.kind() {
        Some(TokenKind::Number(number)) => ExprKind::Number(number.to_string()),
        Some(TokenKind::Text(bytes)) => ExprKind::Text(bytes.to_vec()),
        Some(TokenKind::National(units)) => ExprKind::National(units.to_vec()),
        _ if input.is_name() => ExprKind::Identifier(name(input)?.1.into()),
        _ => ExprKind::Figurative(match input.word() {
            "ZERO" | "ZEROS" | "ZEROES" => Figurative::Zero,
            "SPACE" | "SPACES" => Figurative::Space,
            "QUOTE" | "QUOTES" => Figurative::Quote,
            "HIGH-VALUE" | "HIGH-VALUES" => Figurative::HighValue,
            "LOW-VALUE" | "LOW-VALUES" => Figurative::LowValue,
            "NULL" | "NULLS" => Figurative::Null,
            _ => return input.expected("a name or a literal"),
        }),
    };
    Ok((input.next(), Expr::new(kind, input.span())))
}

/// `name [{OF | IN} name]...`
pub fn qualified_name(input: Tokens<'_>) -> Parsed<'_, Identifier> {
    qualified(input, name)
}

/// `paragraph [{OF | IN} section]`
pub fn procedure_name(input: Tokens<'_>) -> Parsed<'_, Identifier> {
    qualified(input, procedure_word)
}

fn qualified<'a>(
    input: Tokens<'a>,
    word: fn(Tokens<'a>) -> Parsed<'a, Name>,
) -> Parsed<'a, Identifier> {
    let (rest, name) = word(input)?;
    // Unlike `many0`, this allocates nothing for a name that stands alone.
    let mut qualifiers = Vec::new();
    let (rest, ()) =
        fold_many0(after("OF|IN", word), || (), |(), it| qualifiers.push(it)).parse(rest)?;
    Ok((rest, Identifier { qualifiers, span: input.span_until(rest), ..name.into() }))
}

/// `qualified-name [(subscript...)] [(start:[length])]`
pub fn identifier(start: Tokens<'_>) -> Parsed<'_, Identifier> {
    let (input, name) = qualified_name(start)?;
    let (input, Suffix { list, modification, .. }) = suffix(input, "")?;
    Ok((
        input,
        Identifier { subscripts: list, modification, span: start.span_until(input), ..name },
    ))
}

/// `[FUNCTION] name [(argument... [keyword])] [(start:[length])]`
fn function_call(input: Tokens<'_>) -> Parsed<'_, FunctionCall> {
    let (input, mut name) = after("[FUNCTION] [IS]", any_word).parse(input)?;
    if let Some(own) = input.context.aliases.borrow().get(&name.text) {
        name.text = own.to_ascii_uppercase();
    }
    let (input, Suffix { list, keyword, modification }) = suffix(input, &name.text)?;
    Ok((input, FunctionCall { name, arguments: list, keyword, modification }))
}

/// What stands in parentheses after a name.
#[derive(Default)]
struct Suffix {
    list: Vec<Expr>,
    keyword: Option<String>,
    modification: Option<Modification>,
}

fn suffix<'a>(mut input: Tokens<'a>, function: &str) -> Parsed<'a, Suffix> {
    // In `MAX (A, (B + 1))` the comma keeps the parenthesis away from A.
    let follows = |input: Tokens<'_>| {
        input.is(Symbol::LeftParen)
            && !(input.rest[0].after_comma && input.context.parentheses.get() > 0)
    };
    if !follows(input) {
        return Ok((input, Suffix::default()));
    }
    let mut suffix = input.read(parenthesized(|input| list_or_modification(input, function)))?;
    if suffix.modification.is_none() && follows(input) && holds_colon(input) {
        suffix.modification = Some(input.read(parenthesized(|input| {
            let (input, start) = sum(input, Standing::Alone)?;
            modification(input, start)
        }))?);
    }
    Ok((input, suffix))
}

/// Whether the parenthesis that opens here has a colon of its own.
fn holds_colon(input: Tokens<'_>) -> bool {
    let mut depth = 0;
    for token in input.rest {
        match token.kind {
            TokenKind::Symbol(Symbol::LeftParen) => depth += 1,
            TokenKind::Symbol(Symbol::RightParen) if depth > 1 => depth -= 1,
            TokenKind::Symbol(Symbol::Colon) if depth == 1 => return true,
            TokenKind::Symbol(Symbol::RightParen | Symbol::Period) => break,
            _ => {}
        }
    }
    false
}

fn list_or_modification<'a>(mut input: Tokens<'a>, function: &str) -> Parsed<'a, Suffix> {
    let mut suffix = Suffix::default();
    while !input.is(Symbol::RightParen) || suffix.list.is_empty() && function.is_empty() {
        let word = input.word();
        let is_keyword =
            || INTRINSICS.iter().any(|it| it.keyword == Some(word) && it.name == function);
        if !function.is_empty() && input.next().is(Symbol::RightParen) && is_keyword() {
            suffix.keyword = Some(word.to_owned());
            return Ok((input.next(), suffix));
        } else if word == "ALL" && function.is_empty() {
            suffix.list.push(Expr::new(ExprKind::EveryOccurrence, input.span()));
            input = input.next();
        } else {
            suffix.list.push(input.read(|input| sum(input, Standing::InList))?);
        }
        if suffix.list.len() == 1 && input.is(Symbol::Colon) {
            let (input, found) = modification(input, suffix.list.remove(0))?;
            return Ok((input, Suffix { modification: Some(found), ..suffix }));
        }
    }
    Ok((input, suffix))
}

/// `:[length]`
fn modification(input: Tokens<'_>, start: Expr) -> Parsed<'_, Modification> {
    let (input, ((), length)) =
        (words(":"), opt(|input| sum(input, Standing::Alone))).parse(input)?;
    Ok((input, Modification { start, length }))
}

/// `identifier...`
pub fn identifiers(input: Tokens<'_>) -> Parsed<'_, Vec<Identifier>> {
    let (input, first) = identifier(input)?;
    let mut all = vec![first];
    let (input, ()) = fold_many0(identifier, || (), |(), next| all.push(next)).parse(input)?;
    Ok((input, all))
}

/// `operand...`
pub fn operands(input: Tokens<'_>) -> Parsed<'_, Vec<Expr>> {
    many1(operand).parse(input)
}
