//! Runs of statements: the choice of a verb, conditional phrases, comments and recovery.

use super::input::{Parsed, Tokens};
use super::procedure::starts_entry;
use super::program::ends_program;
use super::{arithmetic, call, control, document, input_output, report, screen, strings, transfer};
use crate::program::Attribute;
use crate::source::{Symbol, TokenKind};
use crate::syntax::{
    AcceptSource, Block, Handlers, Phrase, ScreenStatement, Statement, StatementKind, WriteVerb,
};

const MAX_NESTING: usize = 500;

/// Reads a statement from its verb up to its conditional phrases.
type Verb = for<'a> fn(Tokens<'a>) -> Parsed<'a, StatementKind>;

fn verb(input: Tokens<'_>) -> Option<Verb> {
    if input.is_name() {
        return None;
    }
    Some(match input.word() {
        "ACCEPT" => screen::accept,
        "ADD" => arithmetic::add,
        "ALLOCATE" => call::allocate,
        "ALTER" => control::alter,
        "CALL" => call::call,
        "CANCEL" => call::cancel,
        "CLOSE" => input_output::close,
        "COMMIT" => |input| Ok((input.next(), StatementKind::Commit)),
        "COMPUTE" => arithmetic::compute,
        "CONTINUE" if input.next().word() == "AFTER" => call::continue_after,
        "JSON" | "XML" if input.next().word() == "GENERATE" => document::generate,
        "JSON" | "XML" if input.next().word() == "PARSE" => {
            |input| input.unsupported(&format!("{} PARSE", input.word()))
        }
        "CONTINUE" => |input| Ok((input.next(), StatementKind::Continue)),
        "DELETE" => input_output::delete,
        "DISPLAY" => screen::display,
        "DIVIDE" => arithmetic::divide,
        "EVALUATE" => control::evaluate,
        "EXAMINE" => strings::examine,
        "EXHIBIT" => transfer::exhibit,
        "EXIT" => control::exit,
        "FREE" => call::free,
        "GO" => control::go_to,
        "GOBACK" => control::goback,
        "IF" => control::if_statement,
        "INITIALIZE" | "INITIALISE" => transfer::initialize,
        "INSPECT" => strings::inspect,
        "MOVE" => {
            |input| report::print_switch(input).unwrap_or_else(|| transfer::move_statement(input))
        }
        "MULTIPLY" => arithmetic::multiply,
        "NEXT" if input.next().word() == "SENTENCE" => {
            |input| Ok((input.next().next(), StatementKind::NextSentence))
        }
        "OPEN" => input_output::open,
        "PERFORM" => control::perform,
        "READ" | "RETURN" => input_output::read,
        "READY" | "RESET" if input.next().word() == "TRACE" => |input| {
            if input.word() == "READY" {
                input.ignore("READY TRACE", "no paragraph is traced", "use USE FOR DEBUGGING");
            }
            Ok((input.next().next(), StatementKind::Continue))
        },
        "ROLLBACK" => |input| {
            input.ignore("ROLLBACK", "no change to a file is undone", "undo them with statements");
            Ok((input.next(), StatementKind::Continue))
        },
        "RECORD" if input.next().word() == "DEPENDENCY" => control::record_dependency,
        "SEARCH" => control::search,
        "SET" => |input| report::set(input).unwrap_or_else(|| transfer::set(input)),
        "INITIATE" => report::initiate,
        "GENERATE" => report::generate,
        "TERMINATE" => report::terminate,
        "SUPPRESS" => report::suppress,
        "SORT" | "MERGE" => input_output::sort,
        "START" => input_output::start,
        "STOP" => control::stop,
        "STRING" => strings::string,
        "SUBTRACT" => arithmetic::subtract,
        "TRANSFORM" => strings::transform,
        "UNLOCK" => input_output::unlock,
        "UNSTRING" => strings::unstring,
        "WRITE" | "REWRITE" | "RELEASE" => input_output::write,
        "ENTRY" => |input| input.unsupported("ENTRY inside another statement"),
        "DISABLE" | "ENABLE" | "PURGE" | "RAISE" | "READY" | "RECEIVE" | "RESUME" | "SEND" => {
            |input| input.unsupported(&format!("the {} statement", input.word()))
        }
        _ if matches!(input.kind(), Some(TokenKind::Exec(_))) => |input| input.expected("a verb"),
        _ => return None,
    })
}

/// Whether reading can go on here after an error.
pub fn resumes(input: Tokens<'_>) -> bool {
    verb(input).is_some() || input.is(Symbol::Period) || ends_program(input)
}

/// `[statement]...`. It never fails: a faulty statement is reported and skipped.
pub fn block(mut input: Tokens<'_>) -> Parsed<'_, Block> {
    let mut statements = Vec::new();
    while let Some(verb) = verb(input) {
        let depth = input.context.open_statements.borrow().len();
        if depth == 0 && starts_entry(input) {
            break;
        }
        input.context.open_statements.borrow_mut().push(input.comments());
        let result = if depth > MAX_NESTING {
            let message = format!("statements are nested past the limit of {MAX_NESTING}");
            input.refuse(message, "move the inner ones to a paragraph, and PERFORM it")
        } else {
            statement(input, verb)
        };
        let comments = input.context.open_statements.borrow_mut().pop().unwrap_or_default();
        input = match result {
            Ok((rest, statement)) => {
                // Most blocks are one statement, and a vector starts with room for four.
                statements.reserve_exact(usize::from(statements.is_empty()));
                statements.push(Statement { comments, ..statement });
                rest
            }
            Err(error) => {
                let place = input.report(&error);
                input.context.recovering.set(true);
                if depth > MAX_NESTING {
                    place.skip_until(|input| input.is(Symbol::Period))
                } else {
                    if place.at() == input.at() { place.next() } else { place }.skip_until(resumes)
                }
            }
        };
    }
    if input.is(Symbol::Period) || input.word().starts_with("END-") {
        let comments = input.comments();
        if !comments.is_empty() {
            let kind = StatementKind::Continue;
            statements.push(Statement { span: input.span(), comments, kind, handlers: None });
        }
    }
    Ok((input, statements))
}

/// Gives the comments among the words just read to the statement that they are part of.
pub fn keep_comments(input: Tokens<'_>) {
    if let Some(comments) = input.context.open_statements.borrow_mut().last_mut() {
        comments.extend(input.passed_comments());
    }
}

/// `verb ... [conditional phrases] [END-verb]`
fn statement(start: Tokens<'_>, verb: Verb) -> Parsed<'_, Statement> {
    start.context.operators.set(0);
    let (mut input, kind) = verb(start)?;
    let span = start.span_until(input);
    keep_comments(input);
    let mut found = None;
    for &phrase in phrases(&kind) {
        if found.is_none() {
            (input, found) = handlers(input, phrase)?;
        }
    }
    let ends_it = input.word().strip_prefix("END-") == Some(start.word()) && !input.is_name();
    if ends_it && start.word() != "PERFORM" {
        input = input.next();
        keep_comments(input);
    }
    Ok((input, Statement { span, comments: Vec::new(), kind, handlers: found }))
}

/// The conditional phrases that a statement can have. Any other belongs to a statement around it.
fn phrases(kind: &StatementKind) -> &'static [Phrase] {
    use crate::program::AcceptSource::{ArgumentValue, EnvironmentValue};
    use StatementKind as Kind;
    match kind {
        Kind::Compute { .. }
        | Kind::DivideRemainder { .. }
        | Kind::Corresponding { operator: Some(_), .. } => &[Phrase::SizeError],
        Kind::String { .. } | Kind::Unstring(_) => &[Phrase::Overflow],
        Kind::Call { .. }
        | Kind::Generate(_)
        | Kind::Accept {
            from:
                AcceptSource::Environment(_)
                | AcceptSource::Device(_)
                | AcceptSource::Fixed(ArgumentValue | EnvironmentValue),
            ..
        } => &[Phrase::Exception],
        // A mnemonic name may stand for ENVIRONMENT-NAME and its kin.
        Kind::Display { upon: Some(device), .. }
            if !device.text.starts_with("SYS")
                && !device.text.starts_with("STD")
                && device.text != "CONSOLE" =>
        {
            &[Phrase::Exception]
        }
        Kind::Screen(ScreenStatement::Accept(operand)) => {
            let has_end = operand.phrases.iter().any(|it| it.attribute == Attribute::AtEnd);
            if has_end { &[Phrase::AtEnd] } else { &[Phrase::Exception] }
        }
        Kind::Read(read) if read.is_return => &[Phrase::AtEnd],
        Kind::Read(_) => &[Phrase::AtEnd, Phrase::InvalidKey],
        Kind::Write(write) => match write.verb {
            WriteVerb::Write => &[Phrase::InvalidKey, Phrase::EndOfPage],
            WriteVerb::Rewrite => &[Phrase::InvalidKey],
            WriteVerb::Release => &[],
        },
        Kind::Delete(_) | Kind::Start { .. } | Kind::StartAtEnd { .. } => &[Phrase::InvalidKey],
        _ => &[],
    }
}

/// `[phrase statement...] [NOT phrase statement...]`, in either order.
fn handlers(mut input: Tokens<'_>, phrase: Phrase) -> Parsed<'_, Option<Handlers>> {
    let pattern = match phrase {
        Phrase::SizeError => "[ON] SIZE ERROR",
        Phrase::Overflow => "[ON] OVERFLOW",
        Phrase::Exception => "[ON] EXCEPTION|OVERFLOW",
        Phrase::AtEnd => "[AT] END",
        Phrase::InvalidKey => "INVALID [KEY]",
        Phrase::EndOfPage => "[AT] END-OF-PAGE|EOP",
    };
    let (mut on, mut not_on) = (None, None);
    loop {
        let mut rest = input;
        let branch = if rest.accept("NOT") { &mut not_on } else { &mut on };
        if branch.is_some() || ends_program(rest) || !rest.accept(pattern) {
            let is_present = on.is_some() || not_on.is_some();
            return Ok((input, is_present.then_some(Handlers { phrase, on, not_on })));
        }
        *branch = Some(rest.read(block)?);
        input = rest;
    }
}
