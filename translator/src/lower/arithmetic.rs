//! Chooses the width in which each arithmetic expression is worked out.
//!
//! A value is a whole number of *units* and a *scale*: 12.50 is 1250 units at scale 2. Each
//! PICTURE bounds its item's units, and so each operator bounds its result. A sum first brings
//! both sides to the greater scale; a product adds the scales and multiplies the bounds.
//!
//! ```text
//! BALANCE S9(11)V99 * RATE S99V9(4)    under 10^13 * 10^6 units: past 64 bits, so BALANCE
//!                                      is read as a `Wide`
//! ```
//!
//! A division is put off until its result is stored, when the scale that it needs is known. More
//! arithmetic on it makes a fraction, whose two parts are bounded in the same way. What does not
//! fit 128 bits, or needs two inexact divisions, is worked out in `Big`.

use crate::program::*;

/// A little under 2^63 and 2^127, since the bounds are floats.
const NUM_LIMIT: f64 = 9.2e18;
const WIDE_LIMIT: f64 = 1.7e38;
/// A fraction stands in for a quotient cut after 38 digits only while the cut cannot show.
const FRACTION_LIMIT: f64 = 1e37;

/// The type of a value in `cobol-rt`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Width {
    /// A plain `i64`.
    Integer,
    Num,
    Wide,
    /// A `Quotient` or a `Fraction`.
    Ratio,
    Big,
}

#[derive(Debug)]
pub struct Plan<'e> {
    pub operation: Operation<'e>,
    pub width: Width,
    /// The most units that it can have; for a ratio, in its numerator.
    bound: f64,
    scale: i32,
    /// The bound of a ratio's denominator, and otherwise 1.
    denominator: f64,
    /// It holds a division that may not come out even.
    inexact: bool,
}

#[derive(Debug)]
pub enum Operation<'e> {
    /// An item or literal, read straight in the plan's width.
    Operand(&'e Expr),
    /// A value that has been worked out already, by the name that it was given.
    Named {
        name: String,
        is_last_use: bool,
    },
    Widen(Box<Plan<'e>>),
    Negate(Box<Plan<'e>>),
    Binary(Box<Plan<'e>>, Operator, Box<Plan<'e>>),
    /// With the plans of its `Scaled` arguments, all in this plan's width.
    Function(&'e FunctionCall, Vec<Plan<'e>>),
}

pub fn plan<'e>(program: &Program, expr: &'e Expr) -> Plan<'e> {
    Planner { program, whole_items: Width::Num }.plan(expr)
}

/// A plan in plain `i64` arithmetic, if the expression can have one.
pub fn integer_plan<'e>(program: &Program, expr: &'e Expr) -> Option<Plan<'e>> {
    let plan = Planner { program, whole_items: Width::Integer }.plan(expr);
    (plan.width == Width::Integer).then_some(plan)
}

/// What is left when the quotient is cut to its item's decimal places, rounded or not.
pub fn remainder(program: &Program, dividend: &Expr, divisor: &Expr, quotient: ItemId) -> Expr {
    let places = match program[quotient].kind {
        Kind::Numeric(Numeric { scale, .. }) | Kind::Edited { scale, .. } => scale,
        _ => 0,
    };
    let (units, scale) = (10_i128.pow((-places).max(0) as u32), places.max(0) as u8);
    let last_place = NumberLiteral {
        units,
        scale,
        digits: places.unsigned_abs(),
        signed: false,
        constant: None,
        length_of: None,
    };
    let step = match places {
        0 => divisor.clone(),
        _ => Expr::binary(divisor.clone(), Operator::Multiply, Expr::Number(last_place)),
    };
    let rem = INTRINSICS.iter().find(|each| each.name == "REM").expect("REM is intrinsic");
    let arguments = vec![dividend.clone(), step];
    Expr::Function(Box::new(FunctionCall {
        function: Function::Intrinsic(rem),
        arguments,
        modification: None,
    }))
}

struct Planner<'p> {
    program: &'p Program,
    /// The width in which an item without decimal places is read.
    whole_items: Width,
}

impl Planner<'_> {
    fn plan<'e>(&self, expr: &'e Expr) -> Plan<'e> {
        let operand = |least, bound, scale| {
            Plan::scaled(Operation::Operand(expr), width_for(bound).max(least), bound, scale)
        };
        match expr {
            Expr::Number(NumberLiteral { length_of: Some(_), .. })
            | Expr::Length(_)
            | Expr::LiveLength(_)
            | Expr::Occurrence(_)
            | Expr::LinageCounter(_) => operand(Width::Integer, 1e9, 0),
            Expr::Number(literal) => {
                let least = if literal.scale == 0 { Width::Integer } else { Width::Num };
                operand(least, literal.units.unsigned_abs() as f64, literal.scale.into())
            }
            Expr::Zero => operand(Width::Integer, 0.0, 0),
            Expr::Item(reference) => {
                let item = &self.program[reference.item];
                let (bound, scale) = match item.kind {
                    _ if reference.modification.is_some() => return operand(Width::Big, 0.0, 0),
                    Kind::Index => return operand(Width::Integer, i32::MAX.into(), 0),
                    Kind::Numeric(numeric) => (item_bound(numeric, item.size), numeric.scale),
                    Kind::Edited { digits, scale, .. } => (power(digits.into()), scale),
                    _ => return operand(Width::Big, 0.0, 0),
                };
                operand(if scale == 0 { self.whole_items } else { Width::Num }, bound, scale.into())
            }
            Expr::Negate(inner) => self.plan(inner).wrapped(Operation::Negate),
            Expr::Binary(left, operator, right) => {
                combine(self.plan(left), *operator, self.plan(right))
            }
            Expr::Function(call) if !call.gives_text() => self.function(call),
            Expr::Function(_) | Expr::Text(_) | Expr::All(_) | Expr::AddressOf(_) | Expr::Null => {
                operand(Width::Big, 0.0, 0)
            }
        }
    }

    fn function<'e>(&self, call: &'e FunctionCall) -> Plan<'e> {
        let scaled = || call.typed_arguments().filter(|(_, kind)| *kind == ValueType::Scaled);
        let integers: Option<Vec<Plan>> =
            scaled().map(|(argument, _)| integer_plan(self.program, argument)).collect();
        let arguments = integers.unwrap_or_else(|| {
            scaled().map(|(argument, _)| plan(self.program, argument)).collect()
        });
        let scale = arguments.iter().map(|argument| argument.scale).max().unwrap_or(0).max(0);
        let times = |argument: &Expr| -> f64 {
            let tables =
                argument.tables_run_over().filter_map(|table| self.program[table].occurs.as_ref());
            tables.map(|occurs| occurs.max as f64).product()
        };
        let bounds = arguments.iter().zip(scaled());
        let bound =
            bounds.map(|(plan, (argument, _))| plan.bound_at(scale) * times(argument)).sum::<f64>()
                + power(scale);
        let widest = arguments.iter().map(|argument| argument.width).max();
        let common = match widest.unwrap_or(Width::Integer).max(width_for(bound)) {
            Width::Ratio => Width::Big,
            width => width,
        };
        let arguments = arguments.into_iter().map(|argument| argument.widened(common)).collect();
        let operation = Operation::Function(call, arguments);
        match call.signature().result {
            ValueType::Integer(digits) => {
                Plan::scaled(operation, Width::Integer, power(digits.into()), 0)
            }
            ValueType::Scaled => Plan::scaled(operation, common, bound, scale),
            _ => Plan::scaled(operation, Width::Big, 0.0, 0),
        }
    }
}

pub fn combine<'e>(left: Plan<'e>, operator: Operator, right: Plan<'e>) -> Plan<'e> {
    let widest = left.width.max(right.width);
    if operator == Operator::Power {
        let right = if right.width == Width::Ratio { right.widened(Width::Big) } else { right };
        return join(left.widened(Width::Big), operator, right, Width::Big, (0.0, 0));
    }
    let (bound, scale) = match operator {
        Operator::Multiply => (left.bound * right.bound, left.scale + right.scale),
        Operator::Divide => (left.bound, left.scale - right.scale),
        _ => {
            let scale = left.scale.max(right.scale);
            let crossed = |one: &Plan, other: &Plan| one.bound_at(scale) * other.denominator;
            (crossed(&left, &right) + crossed(&right, &left), scale)
        }
    };
    if widest == Width::Big {
        return join_in_big(left, operator, right);
    }
    if widest < Width::Ratio && operator != Operator::Divide {
        // Clippy rejects `n * 1` and `n + 0` on plain integers.
        let is_trivial = |plan: &Plan| {
            matches!(plan.operation, Operation::Operand(Expr::Number(_) | Expr::Zero))
                && (plan.bound == 0.0 || plan.bound == 1.0 && operator == Operator::Multiply)
        };
        let least = if is_trivial(&left) || is_trivial(&right) { Width::Num } else { widest };
        let width = width_for(bound).max(widest).max(least);
        let left = if widest < width { left.widened(width) } else { left };
        return join(left, operator, right, width, (bound, scale));
    }
    let (denominator, inexact) = match operator {
        Operator::Divide => {
            (left.denominator * right.bound, left.inexact || !right.divides_evenly())
        }
        _ => (left.denominator * right.denominator, left.inexact || right.inexact),
    };
    let is_exact_enough = widest < Width::Ratio
        || bound.max(1.0) * denominator < FRACTION_LIMIT
            && !(left.inexact && right.inexact)
            && !(operator == Operator::Divide && right.width == Width::Ratio);
    if !is_exact_enough {
        return join_in_big(left, operator, right);
    }
    let left = if widest == Width::Integer { left.widened(Width::Num) } else { left };
    Plan { denominator, inexact, ..join(left, operator, right, Width::Ratio, (bound, scale)) }
}

fn join_in_big<'e>(left: Plan<'e>, operator: Operator, right: Plan<'e>) -> Plan<'e> {
    let right = if right.width == Width::Ratio { right.widened(Width::Big) } else { right };
    let needs_big = left.width == Width::Ratio || right.width != Width::Big;
    let left = if needs_big { left.widened(Width::Big) } else { left };
    join(left, operator, right, Width::Big, (0.0, 0))
}

fn join<'e>(
    left: Plan<'e>,
    operator: Operator,
    right: Plan<'e>,
    width: Width,
    (bound, scale): (f64, i32),
) -> Plan<'e> {
    Plan::scaled(Operation::Binary(Box::new(left), operator, Box::new(right)), width, bound, scale)
}

impl<'e> Plan<'e> {
    fn scaled(operation: Operation<'e>, width: Width, bound: f64, scale: i32) -> Self {
        Self { operation, width, bound, scale, denominator: 1.0, inexact: false }
    }

    fn wrapped(self, wrap: impl FnOnce(Box<Self>) -> Operation<'e>) -> Self {
        let Self { width, bound, scale, denominator, inexact, .. } = self;
        Self { operation: wrap(Box::new(self)), width, bound, scale, denominator, inexact }
    }

    pub fn widened(self, width: Width) -> Self {
        match self.operation {
            _ if self.width >= width => self,
            Operation::Operand(_) => Self { width, ..self },
            // A ratio does not know the digits at which its division would have been cut.
            Operation::Binary(left, operator, right) if self.width == Width::Ratio => {
                join_in_big(*left, operator, *right)
            }
            Operation::Negate(inner) if self.width == Width::Ratio => {
                inner.widened(width).wrapped(Operation::Negate)
            }
            _ => Self { width, ..self.wrapped(Operation::Widen) },
        }
    }

    /// The same value in a type that can be compared.
    pub fn comparable(self) -> Self {
        if self.width == Width::Ratio { self.widened(Width::Big) } else { self }
    }

    /// The same sum or difference, with any operand of 1 or -1 at least in `width`.
    pub fn with_one_as(mut self, width: Width) -> Self {
        if let Operation::Binary(left, Operator::Add | Operator::Subtract, right) =
            &mut self.operation
        {
            for side in [left, right] {
                if matches!(side.operation, Operation::Operand(Expr::Number(_)))
                    && side.bound == 1.0
                {
                    side.width = side.width.max(width);
                }
            }
        }
        self
    }

    /// The same value, read back from a variable.
    pub fn named(&self, name: String, is_last_use: bool) -> Self {
        Self { operation: Operation::Named { name, is_last_use }, ..*self }
    }

    /// The most units that it can have once brought to `scale`.
    fn bound_at(&self, scale: i32) -> f64 {
        self.bound * power(scale - self.scale)
    }

    /// Whether this is a literal by which every division ends: a product of twos and fives.
    fn divides_evenly(&self) -> bool {
        let Operation::Operand(Expr::Number(literal)) = self.operation else { return false };
        literal.length_of.is_none() && literal.units != 0 && 10_i128.pow(18) % literal.units == 0
    }
}

/// A binary item can hold more than its PICTURE says, after a group move or as COMP-5.
fn item_bound(numeric: Numeric, size: usize) -> f64 {
    match numeric.usage {
        Usage::Display(_) | Usage::National(_) | Usage::Packed | Usage::Comp6 => {
            power(numeric.digits.into())
        }
        Usage::Octaword => power(38),
        Usage::Binary if size == 8 => power(numeric.digits.into()),
        _ => 2_f64.powi(8 * size as i32 - i32::from(numeric.signed)),
    }
}

fn width_for(bound: f64) -> Width {
    match bound {
        ..NUM_LIMIT => Width::Integer,
        ..WIDE_LIMIT => Width::Wide,
        _ => Width::Big,
    }
}

fn power(exponent: i32) -> f64 {
    10_f64.powi(exponent)
}
