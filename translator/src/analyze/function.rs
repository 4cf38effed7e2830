//! Calls of intrinsic functions, checked against their table.

use super::Analyzer;
use super::category::Nature;
use super::literal::{digits_of, exact};
use crate::program::{
    Expr, Function, FunctionCall, INTRINSICS, Intrinsic, Item, Kind, Modification, Numeric,
    Operator, Usage, ValueType,
};
use crate::syntax::{self, ExprKind};

const MAX_ARGUMENTS: usize = 10_000;

impl Analyzer<'_> {
    pub(super) fn function(&mut self, call: &syntax::FunctionCall) -> Option<Expr> {
        let name = &call.name;
        match (&*name.text, &call.arguments[..]) {
            ("LENGTH", [argument]) => return self.character_length(argument),
            ("BYTE-LENGTH" | "LENGTH-AN", [argument]) => return self.length(argument),
            _ => {}
        }
        if let Some(signature) = self.signature(&name.text) {
            return self.user_function(call, &signature);
        }
        if let Some(value) = self.constant_function(call) {
            return value;
        }
        let named = || INTRINSICS.iter().filter(|function| function.name == name.text);
        if named().next().is_none() && !super::national::is_conversion(&name.text) {
            let help = self.suggestion(name, INTRINSICS.iter().map(|function| function.name));
            let help = help.unwrap_or_else(|| {
                "if it is a user-defined function, translate its file along with this one"
                    .to_owned()
            });
            return self.refuse(name.span, format!("FUNCTION {name} is not supported"), help);
        }
        let arguments = self.each(&call.arguments, Self::arguments)?.concat();
        if self.is_national_call(&name.text, &arguments) {
            return self.national_function(call, &arguments);
        }
        // A signature that takes the arguments as they are is preferred to one that converts them.
        let fitted = [false, true].into_iter().find_map(|converts| {
            named()
                .filter(|function| function.keyword == call.keyword.as_deref())
                .find_map(|function| Some((function, self.fit(function, &arguments, converts)?)))
        });
        let Some((function, arguments)) = fitted else {
            let forms: Vec<_> = named().map(signature).collect();
            let message = format!("these arguments do not suit FUNCTION {name}");
            return self.refuse(name.span, message, format!("it takes {}", forms.join(" or ")));
        };
        let modification = self.optional(&call.modification, |this, written| {
            let is_text = matches!(function.result, ValueType::Text | ValueType::NewText);
            let message = format!("FUNCTION {name} has no characters to select");
            this.require(is_text, name.span, &message, "remove the reference modification")?;
            this.modification(written, None)
        })?;
        let function = Function::Intrinsic(function);
        Some(Expr::Function(Box::new(FunctionCall { function, arguments, modification })))
    }

    /// A function whose value is known at translation.
    fn constant_function(&mut self, call: &syntax::FunctionCall) -> Option<Option<Expr>> {
        let program = &self.program;
        let is_comma = program.decimal_comma;
        Some(Some(match (&*call.name.text, &call.arguments[..]) {
            _ if call.modification.is_some() => return None,
            ("MODULE-ID", []) => Expr::text(program.name.clone()),
            ("MODULE-SOURCE", []) => {
                let path = &self.input.sources.file(program.span.file).name;
                Expr::text(path.rsplit(['/', '\\']).next().unwrap_or(path))
            }
            ("MONETARY-DECIMAL-POINT" | "MONETARY-THOUSANDS-SEPARATOR", []) => Expr::text(""),
            (name @ ("EXCEPTION-LOCATION" | "EXCEPTION-STATEMENT"), []) => {
                let help = "EXCEPTION-STATUS and EXCEPTION-FILE say what went wrong";
                self.warn(call.name.span, format!("FUNCTION {name} gives only spaces"), help);
                Expr::text(" ".repeat(if name == "EXCEPTION-LOCATION" { 1 } else { 31 }))
            }
            ("B-NOT", [value]) => return Some(self.complement(value)),
            ("CURRENCY-SYMBOL", []) => Expr::text([program.currency.unwrap_or(b'$')]),
            ("NUMERIC-DECIMAL-POINT", []) => Expr::text(if is_comma { "," } else { "." }),
            ("NUMERIC-THOUSANDS-SEPARATOR", []) => Expr::text(if is_comma { "." } else { "," }),
            ("HIGHEST-ALGEBRAIC", [item]) => return Some(self.extreme(item, true)),
            ("LOWEST-ALGEBRAIC", [item]) => return Some(self.extreme(item, false)),
            _ => return None,
        }))
    }

    /// `B-NOT`. An unsigned binary item has just so many bits.
    fn complement(&mut self, written: &syntax::Expr) -> Option<Expr> {
        let value = self.number(written)?;
        let ones = match value.as_item().map(|item| &self.program[item]) {
            Some(Item { kind: Kind::Numeric(numeric), size: size @ ..=8, .. })
                if !numeric.signed
                    && !matches!(numeric.usage, Usage::Display(_) | Usage::Packed) =>
            {
                (1 << (8 * size)) - 1
            }
            _ => -1,
        };
        Some(Expr::binary(Expr::Number(exact(ones, 0)?), Operator::Subtract, value))
    }

    /// The greatest or the least value that an item can hold.
    fn extreme(&mut self, written: &syntax::Expr, is_highest: bool) -> Option<Expr> {
        let item = self.operand(written)?.as_item().map(|item| &self.program[item]);
        let (count, scale, signed, is_binary) = match item.map(|item| (&item.kind, item.size)) {
            Some((&Kind::Numeric(it), size)) if it.is_limited_by_bytes() => {
                (1 << (8 * size - usize::from(it.signed)), it.scale, it.signed, true)
            }
            Some((
                &(Kind::Numeric(Numeric { digits, scale, signed, .. })
                | Kind::Edited { digits, scale, signed, .. }),
                _,
            )) => (10_i128.pow(digits.into()), scale, signed, false),
            _ => {
                return self.refuse(
                    written.span,
                    "this has no range of values",
                    "name a numeric item",
                );
            }
        };
        let units = match (is_highest, signed) {
            (true, _) => count - 1,
            (false, true) => i128::from(!is_binary) - count,
            (false, false) => 0,
        };
        exact(units * 10_i128.pow((-scale).max(0) as u32), scale.max(0) as usize).map(Expr::Number)
    }

    /// The register WHEN-COMPILED, `MM/DD/YYhh.mm.ss`, cut from the function of that name.
    pub(super) fn when_compiled(&mut self, name: &syntax::Identifier) -> Option<Expr> {
        self.subscripts(&[], name)?;
        let mut parts = Vec::new();
        for (start, separator) in [(5, "/"), (7, "/"), (3, ""), (9, "."), (11, "."), (13, "")] {
            let digits =
                Modification { start: Expr::integer(start), length: Some(Expr::integer(2)) };
            parts.push(call_of("WHEN-COMPILED", Vec::new(), Some(digits))?);
            parts.extend((!separator.is_empty()).then(|| Expr::text(separator)));
        }
        let modification =
            self.optional(&name.modification, |this, it| this.modification(it, Some(16)))?;
        call_of("CONCATENATE", parts, modification)
    }

    /// One argument, or one for each occurrence where a subscript is ALL.
    fn arguments(&mut self, written: &syntax::Expr) -> Option<Vec<Expr>> {
        let is_all =
            |subscript: &syntax::Expr| matches!(*subscript.kind, ExprKind::EveryOccurrence);
        let Some(name) = written.as_identifier().filter(|name| name.subscripts.iter().any(is_all))
        else {
            return Some(vec![self.operand(written)?]);
        };
        let mut first = name.clone();
        for subscript in first.subscripts.iter_mut().filter(|subscript| is_all(subscript)) {
            *subscript.kind = ExprKind::Number("1".to_owned());
        }
        let item = self.item(name)?;
        let first = self.reference_to(item, &first)?;
        if let Some(argument) = self.over_live_occurrences(&first, name) {
            return Some(vec![argument]);
        }
        let mut all = vec![first];
        for (place, table) in self.dimensions(item).into_iter().enumerate() {
            if !is_all(&name.subscripts[place]) {
                continue;
            }
            let max = self.program[table].occurs.as_ref()?.max;
            let help = "loop over the table instead";
            let message = format!("the subscript ALL has a limit of {MAX_ARGUMENTS} elements");
            self.require(
                all.len().saturating_mul(max) <= MAX_ARGUMENTS,
                name.span,
                &message,
                help,
            )?;
            let occurrences = all.iter().flat_map(|reference| {
                (1..=max).map(move |occurrence| {
                    let mut reference = reference.clone();
                    reference.subscripts[place] = Expr::integer(occurrence as i64);
                    reference
                })
            });
            all = occurrences.collect();
        }
        Some(all.into_iter().map(Expr::Item).collect())
    }

    pub(super) fn fit(
        &self,
        function: &Intrinsic,
        arguments: &[Expr],
        converts: bool,
    ) -> Option<Vec<Expr>> {
        let further = arguments.len().checked_sub(function.parameters.len())?;
        let is_list = |argument: &Expr| argument.tables_run_over().next().is_some();
        if function.repeated.is_some() != (further > 0)
            || arguments[..function.parameters.len()].iter().any(is_list)
        {
            return None;
        }
        let types = function.parameters.iter().chain(function.repeated.iter().cycle());
        types
            .zip(arguments)
            .map(|(&wanted, argument)| match self.nature(argument) {
                Nature::Pointer if function.takes_pointer && wanted == ValueType::Text => {
                    Some(argument.clone())
                }
                _ if function.name.starts_with("CONTENT-") && wanted == ValueType::Text => None,
                _ => self.pass(argument, wanted, converts),
            })
            .collect()
    }

    /// The argument as a parameter of type `wanted` takes it.
    fn pass(&self, argument: &Expr, wanted: ValueType, converts: bool) -> Option<Expr> {
        let nature = self.nature(argument);
        let fits = match (wanted, argument) {
            (ValueType::Text, Expr::All(bytes)) => return Some(Expr::text(bytes.clone())),
            (ValueType::Text, Expr::Zero) if converts => return Some(Expr::text("0")),
            (ValueType::Text, Expr::Number(number)) if converts && number.scale == 0 => {
                return Some(Expr::text(digits_of(number)));
            }
            (ValueType::Text, Expr::Item(_))
                if matches!(nature, Nature::Integer | Nature::Fraction) =>
            {
                converts
            }
            (ValueType::Text, _) => nature.is_text(),
            (_, Expr::Zero) => return Some(Expr::integer(0)),
            (_, Expr::Item(_) | Expr::Text(_) | Expr::Function(_))
                if converts && nature.is_text() =>
            {
                return call_of("NUMVAL", vec![argument.clone()], None);
            }
            (ValueType::Integer(_), _) if !converts => {
                nature.is_integer() && !self.is_long(argument)
            }
            _ => nature.is_number(),
        };
        fits.then(|| argument.clone())
    }

    /// Whether an item or a literal may not fit in 64 bits.
    fn is_long(&self, value: &Expr) -> bool {
        match value {
            Expr::Number(number) => i64::try_from(number.units).is_err(),
            Expr::Item(reference) => matches!(&self.program[reference.item].kind,
                Kind::Numeric(it) if i16::from(it.digits) - i16::from(it.scale) > 18),
            _ => false,
        }
    }
}

pub fn call_of(
    name: &str,
    arguments: Vec<Expr>,
    modification: Option<Modification>,
) -> Option<Expr> {
    let function = Function::Intrinsic(INTRINSICS.iter().find(|function| function.name == name)?);
    Some(Expr::Function(Box::new(FunctionCall { function, arguments, modification })))
}

/// Such as `(text, integer...)`.
fn signature(function: &Intrinsic) -> String {
    let describe = |value: &ValueType| match value {
        ValueType::Integer(_) => "integer",
        ValueType::Text | ValueType::NewText => "text",
        _ => "number",
    };
    let mut parts: Vec<_> = function.parameters.iter().map(|it| describe(it).to_owned()).collect();
    parts.extend(function.repeated.iter().map(|it| format!("{}...", describe(it))));
    parts.extend(function.keyword.map(String::from));
    if parts.is_empty() { "no argument".to_owned() } else { format!("({})", parts.join(", ")) }
}
