//! STRING, UNSTRING and INSPECT.

use super::Analyzer;
use super::category::Nature;
use super::statement::{Steps, action};
use crate::program::{
    Action, Expr, InspectBounds, InspectPattern, InspectPhrase, Reference, StringSource, Unstring,
    UnstringDelimiter, UnstringReceiver,
};
use crate::syntax::{self, Identifier, InspectMode};

impl Analyzer<'_> {
    pub(super) fn string(
        &mut self,
        sources: &[syntax::StringSources],
        into: &Identifier,
        pointer: &Option<Identifier>,
    ) -> Steps {
        let sources = self.each(sources, |this, group| {
            let values = this.each(&group.values, Self::text);
            let delimiter = this.optional(&group.delimiter, Self::text)?;
            let source = |value| StringSource { value, delimiter: delimiter.clone() };
            Some(values?.into_iter().map(source).collect::<Vec<_>>())
        });
        let (into, pointer) =
            (self.text_target(into), self.optional(pointer, Self::integer_target));
        Some(vec![action(Action::String {
            sources: sources?.concat(),
            into: into?,
            pointer: pointer?,
        })])
    }

    /// An item whose characters or bytes are changed.
    pub(super) fn text_target(&mut self, name: &Identifier) -> Option<Reference> {
        let fits = |nature| !matches!(nature, Nature::Pointer | Nature::Index | Nature::Float);
        self.target_of(name, fits, "characters")
    }

    pub(super) fn unstring(&mut self, written: &syntax::Unstring) -> Steps {
        let source = self.subject_text(&written.source);
        let delimiters = self.each(&written.delimiters, |this, (all, value)| {
            Some(UnstringDelimiter { value: this.text(value)?, all: *all })
        });
        let into = self.each(&written.into, |this, receiver| {
            Some(UnstringReceiver {
                target: this.text_target(&receiver.target)?,
                delimiter: this.optional(&receiver.delimiter, Self::text_target)?,
                count: this.optional(&receiver.count, Self::integer_target)?,
            })
        });
        let pointer = self.optional(&written.pointer, Self::integer_target)?;
        let tallying = self.optional(&written.tallying, Self::integer_target)?;
        let unstring =
            Unstring { source: source?, delimiters: delimiters?, into: into?, pointer, tallying };
        Some(vec![action(Action::Unstring(Box::new(unstring)))])
    }

    /// Characters of a definite length.
    fn subject_text(&mut self, written: &syntax::Expr) -> Option<Expr> {
        Some(match self.text(written)? {
            Expr::All(bytes) => Expr::text(bytes),
            Expr::Zero => Expr::text("0"),
            value => value,
        })
    }

    pub(super) fn inspect(&mut self, written: &syntax::Inspect) -> Steps {
        let subject = self.subject_text(&written.subject)?;
        let mut steps = Vec::new();
        let mut phrases = Vec::new();
        for (name, listed) in &written.tallying {
            let counter = self.target_of(name, Nature::is_number, "a number")?;
            for phrase in listed {
                let is_first = matches!(phrase.pattern, Some((InspectMode::First, _)));
                self.require(
                    !is_first,
                    name.span,
                    "TALLYING cannot count the FIRST",
                    "use ALL or LEADING",
                )?;
                phrases.push((counter.clone(), self.inspect_phrase(phrase)?));
            }
        }
        if !phrases.is_empty() {
            steps.push(action(Action::Tally { subject, phrases }));
        }
        if !written.replacing.is_empty() {
            let phrases = self.each(&written.replacing, |this, (written, by)| {
                let phrase = this.inspect_phrase(written)?;
                let length = match &phrase.pattern {
                    InspectPattern::Characters => Some(1),
                    InspectPattern::All(value)
                    | InspectPattern::Leading(value)
                    | InspectPattern::Trailing(value)
                    | InspectPattern::First(value) => this.fixed_characters(value),
                };
                Some((phrase, this.replacement(by, length)?))
            })?;
            steps.push(action(Action::Replace {
                subject: self.inspected(&written.subject)?,
                phrases,
            }));
        }
        if let Some((from, to, bounds)) = &written.converting {
            let from = self.subject_text(from)?;
            let (to, bounds) =
                (self.replacement(to, self.fixed_characters(&from))?, self.bounds(bounds)?);
            let subject = self.inspected(&written.subject)?;
            steps.push(action(Action::Convert { subject, from, to, bounds: Box::new(bounds) }));
        }
        Some(steps)
    }

    fn inspected(&mut self, written: &syntax::Expr) -> Option<Reference> {
        match written.as_identifier() {
            Some(name) => self.text_target(name),
            None => {
                self.refuse(written.span, "only a data item can be changed", "MOVE it to one first")
            }
        }
    }

    /// What takes the place of `length` characters.
    fn replacement(&mut self, written: &syntax::Expr, length: Option<usize>) -> Option<Expr> {
        let value = self.text(written)?;
        match (self.fixed_characters(&value), length) {
            (Some(own), Some(length)) if own != length => {
                let message = format!("this has {own} characters, but it replaces {length}");
                self.refuse(written.span, message, "make the two equally long")
            }
            _ => Some(value),
        }
    }

    fn inspect_phrase(&mut self, written: &syntax::InspectPhrase) -> Option<InspectPhrase> {
        let pattern = match &written.pattern {
            None => InspectPattern::Characters,
            Some((InspectMode::All, value)) => InspectPattern::All(self.text(value)?),
            Some((InspectMode::Leading, value)) => InspectPattern::Leading(self.text(value)?),
            Some((InspectMode::Trailing, value)) => InspectPattern::Trailing(self.text(value)?),
            Some((InspectMode::First, value)) => InspectPattern::First(self.text(value)?),
        };
        Some(InspectPhrase { pattern, bounds: self.bounds(&written.bounds)? })
    }

    fn bounds(&mut self, written: &syntax::InspectBounds) -> Option<InspectBounds> {
        let before = self.optional(&written.before, Self::text)?;
        Some(InspectBounds { before, after: self.optional(&written.after, Self::text)? })
    }
}
