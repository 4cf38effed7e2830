//! Blocks of statements. One written statement may become several.

use super::Analyzer;
use crate::program::{
    Action, Block, Condition, Exit, Expr, FileVerb, Handlers, Reference, Statement, StatementKind,
};
use crate::source::Span;
use crate::syntax::{self, StatementKind as Written};

/// What one written statement becomes.
pub type Steps = Option<Vec<StatementKind>>;

pub fn action(action: Action) -> StatementKind {
    StatementKind::Action(action, Handlers::default())
}

pub fn move_to(source: Expr, target: impl Into<Reference>) -> StatementKind {
    action(Action::Move { source, targets: vec![target.into()] })
}

/// Statements without comments, all at one place.
pub fn statements(kinds: impl IntoIterator<Item = StatementKind>, span: Span) -> Block {
    kinds.into_iter().map(|kind| Statement { span, comments: Vec::new(), kind }).collect()
}

impl Analyzer<'_> {
    pub(super) fn block(&mut self, written: &[syntax::Statement]) -> Block {
        let mut block = Vec::with_capacity(written.len());
        for statement in written {
            let around = self.debugging.start_statement();
            let steps = self.with_calls(|this| {
                let mut steps = this.statement(statement).unwrap_or_default();
                this.note_exceptions(&mut steps, statement.span);
                steps.last_mut().into_iter().for_each(|step| this.reach_routines(step, statement));
                steps
            });
            let steps = self.debug_statement(steps, around, statement.span);
            let (span, mut comments) = (statement.span, self.own_comments(&statement.comments));
            let step = |kind| Statement { span, comments: std::mem::take(&mut comments), kind };
            block.extend(steps.into_iter().map(step));
        }
        block
    }

    fn statement(&mut self, statement: &syntax::Statement) -> Steps {
        let span = statement.span;
        let phrase = statement.handlers.as_ref().map(|handlers| handlers.phrase);
        let steps = match &statement.kind {
            Written::Continue => Some(vec![StatementKind::Continue]),
            Written::NextSentence => Some(vec![StatementKind::NextSentence]),
            Written::If { condition, then, otherwise } => {
                let condition = self.condition(condition);
                let (then, otherwise) = (self.block(then), self.block(otherwise));
                Some(vec![StatementKind::If { condition: condition?, then, otherwise }])
            }
            Written::Evaluate(evaluate) => self.evaluate(evaluate),
            Written::Perform { body, repeat } => self.perform(body, repeat),
            Written::GoTo { targets, depending_on } => self.go_to(targets, depending_on, span),
            Written::Alter(changes) => self.each(changes, Self::alter),
            Written::Exit { exit: Exit::Perform | Exit::PerformCycle, .. }
                if self.procedures.loops == 0 =>
            {
                let help = "use EXIT PARAGRAPH to leave a paragraph";
                self.refuse(span, "EXIT PERFORM stands outside any inline PERFORM", help)
            }
            Written::Exit { exit: Exit::Section, .. } if self.procedures.section.is_none() => {
                self.refuse(span, "EXIT SECTION stands outside any section", "use EXIT PARAGRAPH")
            }
            Written::Exit { exit, returning } => self.leave(StatementKind::Exit(*exit), returning),
            Written::StopRun(returning) => self.leave(StatementKind::StopRun, returning),
            Written::Pause(message) => {
                let shown = self.display(std::slice::from_ref(message), &None, true);
                shown.map(|steps| steps.into_iter().chain([action(Action::Pause)]).collect())
            }
            Written::GoBack(returning) => self.leave(StatementKind::GoBack, returning),
            Written::Search(search) => self.search(search),
            Written::Move { source, targets } => self.move_statement(source, targets),
            Written::Corresponding { operator, source, targets } => {
                self.corresponding(*operator, source, targets)
            }
            Written::Compute { value, operator, receivers } => {
                self.compute(value, *operator, receivers)
            }
            Written::DivideRemainder { dividend, divisor, quotient, remainder } => {
                self.divide_remainder(dividend, divisor, quotient, remainder)
            }
            Written::Initialize(initialize) => self.initialize(initialize),
            Written::Set(settings) => self.set(settings),
            Written::SetEnvironment { name, value } => self.set_environment(name, value),
            Written::Display { operands, upon, advancing } => {
                self.display(operands, upon, *advancing)
            }
            Written::Accept { target, from } => self.accept(target, from),
            Written::String { sources, into, pointer } => self.string(sources, into, pointer),
            Written::Unstring(unstring) => self.unstring(unstring),
            Written::Inspect(inspect) => self.inspect(inspect),
            Written::Open(files) => {
                self.each(files, Self::open).map(|steps| self.on_each_copy(steps, span))
            }
            Written::Close(files) => {
                self.each(files, Self::close).map(|steps| self.on_each_copy(steps, span))
            }
            Written::Read(read) => self.read(read, phrase),
            Written::Write(write) => self.write(write, phrase),
            Written::Delete(file) => self.delete(file),
            Written::DeleteFile(files) => {
                self.each(files, |this, it| this.on_data_file(it, FileVerb::DeleteFile))
            }
            Written::Unlock(file) => self.on_data_file(file, FileVerb::Unlock).map(|it| vec![it]),
            Written::StartAtEnd { file, last } => self.start_at_end(file, *last),
            Written::Start { file, key } => self.start(file, key),
            Written::Sort(sort) => self.sort(sort),
            Written::Report(statement) => self.report_statement(statement, span),
            Written::Screen(screen) => return self.screen_statement(screen, statement),
            Written::Several(parts) => {
                self.each(parts, Self::statement).map(|steps| steps.into_iter().flatten().collect())
            }
            Written::Chain(items) => self.chain(items),
            Written::ClearException => Some(vec![super::exception::note("")]),
            Written::Generate(generate) => return self.generate(generate, statement),
            Written::Commit => Some(vec![action(Action::Commit)]),
            Written::Call { program, arguments, returning, drops_result } => {
                self.call(program, arguments, returning, *drops_result)
            }
            Written::Cancel(programs) => {
                self.each(programs, |this, it| Some(action(Action::Cancel(this.name_operand(it)?))))
            }
            Written::Allocate(allocate) => self.allocate(allocate),
            Written::Free(pointers) => self.each(pointers, Self::free),
        };
        let Some(written) = &statement.handlers else { return steps };
        let mut on = written.on.as_ref().map(|block| self.block(block));
        let not_on = written.not_on.as_ref().map(|block| self.block(block));
        let mut steps = steps?;
        let last = steps.last_mut()?;
        let dead = on.take_if(|_| self.is_dead_phrase(last, written.phrase, span));
        match last {
            StatementKind::Action(_, handlers) | StatementKind::File(_, handlers) => {
                *handlers = Handlers { on, not_on };
            }
            // CORRESPONDING found no pair, so nothing can go wrong.
            nothing => *nothing = never(on.unwrap_or_default(), not_on.unwrap_or_default()),
        }
        steps.extend(dead.map(|block| never(block, Vec::new())));
        Some(steps)
    }
}

/// Keeps statements that cannot be reached, for the reader's sake.
fn never(then: Block, otherwise: Block) -> StatementKind {
    StatementKind::If { condition: Condition::Constant(false), then, otherwise }
}
