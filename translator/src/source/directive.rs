//! Compiler directives: `>>SOURCE`, `$SET`, `>>DEFINE` and `>>IF`.

use hashbrown::HashMap;

use super::expression::Evaluator;
use super::format::Layout;
use super::word::{self, Arena, Kind, Text, Word};
use super::{Context, Span};
use crate::diagnostic::Diagnostic;

const MAX_WORDS: usize = 200;

/// Where the directive on this line starts, in any format.
pub(super) fn find(line: &str) -> Option<usize> {
    memchr::memchr2(b'$', b'>', line.as_bytes())?;
    let starts_directive = |text: &&str| match text.strip_prefix('$') {
        Some(rest) => {
            let name = rest.split_ascii_whitespace().next().unwrap_or_default();
            ["SET", "IF", "ELIF", "ELSE", "END", "DISPLAY", "REGION", "END-REGION"]
                .iter()
                .any(|known| name.eq_ignore_ascii_case(known))
        }
        None => text.starts_with(">>"),
    };
    let after_sequence = line
        .split_at_checked(6)
        .filter(|(sequence, _)| sequence.bytes().all(|b| b.is_ascii_alphanumeric() || b == b' '))
        .map(|(_, rest)| rest);
    let text = [Some(line), after_sequence].into_iter().flatten().map(str::trim_ascii_start);
    text.into_iter().find(starts_directive).map(|text| line.len() - text.len())
}

/// The code after `>>D`.
pub(super) fn debugging_line(directive: &str) -> Option<&str> {
    let rest = directive.strip_prefix(">>")?.strip_prefix(['D', 'd'])?;
    (rest.is_empty() || rest.starts_with([' ', '\t'])).then_some(rest)
}

pub(super) fn no_effect(span: Span, name: &str) -> Diagnostic {
    Diagnostic::warning(
        span,
        format!("`{name}` has no effect on the translation"),
        "check that the program does not depend on it, and remove it",
    )
}

/// The names that `>>DEFINE` and `$SET CONSTANT` have given a value, in upper case.
#[derive(Default)]
pub(super) struct Definitions {
    values: HashMap<String, String>,
    /// Those that program text may name too.
    constants: HashMap<String, (Kind, Text)>,
    /// The level 78 names so far, which `$IF` may test.
    entries: HashMap<String, String>,
}

impl Definitions {
    /// Notes `78 name VALUE literal`, and gives `CONSTANT FROM name` its value.
    pub fn follow_entry(&mut self, line: &mut [Word], text: &mut Arena) {
        match line {
            [level, name, .., value, end] if text.is(level, "78") && end.kind == Kind::Period => {
                let (name, value) = (text.of(name).to_ascii_uppercase(), text.of(value).to_owned());
                // An expression has more words than these.
                if line.len() == 5 || line.len() == 6 && text.is(&line[3], "IS") {
                    self.entries.insert(name, value);
                }
            }
            [.., before, from, name, _]
                if text.is(from, "FROM") && text.is_any(before, &["CONSTANT", "GLOBAL"]) =>
            {
                if let Some(value) = self.values.get(&text.of(name).to_ascii_uppercase()) {
                    (name.kind, name.text) = literal(value, name.span, text);
                    from.text = text.add("AS");
                }
            }
            _ => {}
        }
    }

    pub fn substitute(&self, word: &mut Word, text: &Arena) {
        if !self.constants.is_empty()
            && word.kind == Kind::Plain
            && let Some(&value) = self.constants.get(&text.of(word).to_ascii_uppercase())
        {
            (word.kind, word.text) = value;
        }
    }
}

fn literal(value: &str, span: Span, text: &mut Arena) -> (Kind, Text) {
    (word::pieces(value, span.file).next().map_or(Kind::Plain, |piece| piece.kind), text.add(value))
}

/// The `>>IF`s that are open in one file, and each `>>EVALUATE` with its subject.
#[derive(Default)]
pub(super) struct Conditions(Vec<(Branch, Span, Vec<String>)>);

#[derive(Clone, Copy, PartialEq)]
enum Branch {
    Taken,
    /// No branch has been taken yet.
    Waiting,
    /// An earlier branch was taken, or the whole `>>IF` is skipped.
    Done,
}

impl Conditions {
    pub fn is_active(&self) -> bool {
        self.0.last().is_none_or(|&(branch, ..)| branch == Branch::Taken)
    }

    pub fn finish(&mut self, diagnostics: &mut Vec<Diagnostic>) {
        diagnostics.extend(self.0.drain(..).map(|(_, span, subject)| {
            let name = if subject.is_empty() { "IF" } else { "EVALUATE" };
            let help = format!("add `>>END-{name}` in the same file");
            Diagnostic::error(span, format!("this `>>{name}` never ends"), help)
        }));
    }
}

/// Carries out a directive, and returns the layout that it asks for.
pub(super) fn obey(
    text: &str,
    span: Span,
    conditions: &mut Conditions,
    context: &mut Context,
) -> Option<Layout> {
    let sees_entries = text.starts_with('$');
    let text = text.trim_start_matches(['>', '$']);
    let words: Vec<String> = word::pieces(text, span.file)
        .filter(|piece| piece.kind != Kind::Period)
        .map(|piece| match piece.kind {
            Kind::Plain => text[piece.range].to_ascii_uppercase(),
            _ => text[piece.range].to_owned(),
        })
        .filter(|word| !matches!(word.as_str(), "IS" | "AS" | "THAN" | "TO"))
        .collect();
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    Directive { span, sees_entries, conditions, context }.obey(&words).unwrap_or_else(
        |diagnostic| {
            context.diagnostics.push(diagnostic);
            None
        },
    )
}

struct Directive<'a> {
    span: Span,
    /// Micro Focus's directives may name level 78 constants.
    sees_entries: bool,
    conditions: &'a mut Conditions,
    context: &'a mut Context,
}

impl Directive<'_> {
    fn obey(&mut self, words: &[&str]) -> Result<Option<Layout>, Diagnostic> {
        match words {
            _ if words.len() > MAX_WORDS => {
                let message = format!("this directive passes the limit of {MAX_WORDS} words");
                return Err(self.error(&message, "split it"));
            }
            ["IF", condition @ ..] => {
                self.open(&[]);
                self.next_branch(Some(condition))?;
            }
            ["EVALUATE", subject @ ..] => self.open(subject),
            ["ELIF" | "ELSE-IF", condition @ ..] => self.next_branch(Some(condition))?,
            ["ELSE", ..] | ["WHEN", "OTHER"] => self.next_branch(None)?,
            ["WHEN", object @ ..] => self.when(object)?,
            ["END-IF" | "END-EVALUATE" | "END", ..] => {
                self.conditions.0.pop().ok_or_else(|| self.no_if())?;
            }
            _ if !self.conditions.is_active() => {}
            ["SOURCE", "FORMAT", name] | ["SOURCE", name] => return self.layout(name).map(Some),
            ["SET", options @ ..] => {
                let options = options.iter().copied().filter(|word| !matches!(*word, "(" | ")"));
                return self.set(&Vec::from_iter(options));
            }
            ["DEFINE", "CONSTANT", name, value @ ..] => {
                self.define_constant(name, &self.value(value)?)
            }
            // Nothing outside the source gives a parameter a value.
            ["DEFINE", name, "OFF" | "PARAMETER", ..] => {
                self.context.definitions.values.remove(*name);
            }
            ["DEFINE", name, value @ ..] => self.define(name, &self.value(value)?),
            ["PAGE" | "LISTING" | "REGION" | "END-REGION", ..] => {}
            [name @ ("TURN" | "DISPLAY" | "CALL-CONVENTION" | "CALLINTERFACE" | "INLINE"), ..] => {
                return Err(no_effect(self.span, &format!(">>{name}")));
            }
            _ => {
                return Err(self.error(
                    "this directive is not understood",
                    "the directives are `>>SOURCE FORMAT name`, `>>SET`, `>>DEFINE name AS value`, \
                     `>>IF`, `>>ELIF`, `>>ELSE`, `>>END-IF`, `>>EVALUATE` and `>>D`",
                ));
            }
        }
        Ok(None)
    }

    fn set(&mut self, mut options: &[&str]) -> Result<Option<Layout>, Diagnostic> {
        let mut layout = None;
        loop {
            options = match options {
                [] => return Ok(layout),
                ["SOURCEFORMAT" | "SOURCE-FORMAT", name, rest @ ..] => {
                    layout = Some(self.layout(name)?);
                    rest
                }
                ["CONSTANT", name, value, rest @ ..] => {
                    self.define_constant(name, value);
                    rest
                }
                [name, rest @ ..] => {
                    if name.starts_with(char::is_alphabetic) {
                        self.context.diagnostics.push(no_effect(self.span, name));
                    }
                    rest
                }
            };
        }
    }

    fn layout(&self, name: &str) -> Result<Layout, Diagnostic> {
        match unquoted(name).to_ascii_uppercase().as_str() {
            "FIXED" => Ok(Layout::Fixed),
            "VARIABLE" => Ok(Layout::Variable),
            "FREE" => Ok(Layout::Free),
            "TERMINAL" => Ok(Layout::Terminal),
            name => Err(self.error(
                &format!("`{name}` is not a source format"),
                "write FIXED, VARIABLE, FREE or TERMINAL",
            )),
        }
    }

    fn define(&mut self, name: &str, value: &str) {
        self.context.definitions.values.insert(name.to_owned(), value.to_owned());
    }

    fn define_constant(&mut self, name: &str, value: &str) {
        self.define(name, value);
        let value = literal(value, self.span, &mut self.context.text);
        self.context.definitions.constants.insert(name.to_owned(), value);
    }

    fn open(&mut self, subject: &[&str]) {
        let branch = if self.conditions.is_active() { Branch::Waiting } else { Branch::Done };
        self.conditions.0.push((branch, self.span, subject.iter().map(|&it| it.into()).collect()));
    }

    fn when(&mut self, object: &[&str]) -> Result<(), Diagnostic> {
        let subject = self.conditions.0.last().map(|(.., subject)| subject.clone());
        let subject: &[&str] = &Vec::from_iter(subject.iter().flatten().map(String::as_str));
        let condition = match object.iter().position(|word| matches!(*word, "THRU" | "THROUGH")) {
            _ if subject == ["TRUE"] => object.to_vec(),
            Some(at) => {
                [subject, &[">="], &object[..at], &["AND"], subject, &["<="], &object[at + 1..]]
                    .concat()
            }
            None => [subject, &["="], object].concat(),
        };
        self.next_branch(Some(&condition))
    }

    fn next_branch(&mut self, condition: Option<&[&str]>) -> Result<(), Diagnostic> {
        let last = self.conditions.0.len().checked_sub(1).ok_or_else(|| self.no_if())?;
        self.conditions.0[last].0 = match (self.conditions.0[last].0, condition) {
            (Branch::Waiting, Some(condition)) if !self.holds(condition)? => Branch::Waiting,
            (Branch::Waiting, _) => Branch::Taken,
            _ => Branch::Done,
        };
        Ok(())
    }

    fn holds(&self, condition: &[&str]) -> Result<bool, Diagnostic> {
        Evaluator(&|name| self.lookup(name)).holds(condition).ok_or_else(|| {
            let help = "write `name IS [NOT] DEFINED`, or compare a name with a literal";
            self.error("this condition is not understood", help)
        })
    }

    fn value(&self, words: &[&str]) -> Result<String, Diagnostic> {
        let words = words.strip_suffix(&["OVERRIDE"]).unwrap_or(words);
        Evaluator(&|name| self.lookup(name)).value(words).ok_or_else(|| {
            let help = "write a literal, or arithmetic on integers and defined names";
            self.error("this definition has no value", help)
        })
    }

    fn lookup(&self, name: &str) -> Option<String> {
        let Definitions { values, entries, .. } = &self.context.definitions;
        values.get(name).or(entries.get(name).filter(|_| self.sees_entries)).cloned()
    }

    fn no_if(&self) -> Diagnostic {
        self.error("no `>>IF` is open here", "remove this directive, or add the `>>IF` before it")
    }

    fn error(&self, message: &str, help: &str) -> Diagnostic {
        Diagnostic::error(self.span, message, help)
    }
}

pub(super) fn unquoted(text: &str) -> &str {
    text.trim_matches(['"', '\''])
}
