//! DISPLAY and ACCEPT of a screen, or at a position.

use super::entry::repeated;
use super::transfer::steps;
use super::{KEY_REGISTER, Named};
use crate::analyze::Analyzer;
use crate::analyze::category::Nature;
use crate::analyze::literal::digits_of;
use crate::analyze::statement::{Steps, action, move_to, statements};
use crate::program::*;
use crate::source::Span;
use crate::syntax::{self, Identifier, Inquiry, ScreenOperand, ScreenStatement};

type Attributes = Vec<(Attribute, Option<Expr>)>;

fn screen_action(
    subject: ScreenSubject,
    attributes: Attributes,
    results: Option<AcceptResults>,
) -> Action {
    Action::Screen(Box::new(ScreenAction { subject, attributes, results }))
}

fn has(attributes: &Attributes, wanted: Attribute) -> bool {
    attributes.iter().any(|(attribute, _)| *attribute == wanted)
}

impl Analyzer<'_> {
    pub(in crate::analyze) fn screen_statement(
        &mut self,
        written: &ScreenStatement,
        statement: &syntax::Statement,
    ) -> Steps {
        match written {
            ScreenStatement::Display(operands) => self.screen_display(operands),
            ScreenStatement::Accept(operand) => self.screen_accept(operand, statement),
            ScreenStatement::Inquire(name, inquiry) => {
                let target = self.target_of(name, |it| it != Nature::Pointer, "a number")?;
                let subject = match inquiry {
                    Inquiry::Lines => ScreenSubject::Lines(target),
                    Inquiry::Columns => ScreenSubject::Columns(target),
                    Inquiry::EscapeKey => {
                        let register =
                            syntax::Name { text: KEY_REGISTER.to_owned(), span: name.span };
                        return Some(vec![move_to(
                            Expr::item(self.item(&register.into())?),
                            target,
                        )]);
                    }
                };
                Some(vec![action(screen_action(subject, Vec::new(), None))])
            }
        }
    }

    /// The entry that an operand names, or `Some(None)` if it is data.
    fn named_entry(&mut self, operand: &ScreenOperand) -> Option<Option<Named>> {
        let name = operand.value.as_ref().and_then(syntax::Expr::as_identifier);
        let Some((name, all)) =
            name.and_then(|name| Some((name, self.screens.named.get(&name.name.text)?)))
        else {
            return Some(None);
        };
        let is_meant = |named: &&Named| {
            let mut around = named.around.iter();
            name.qualifiers.iter().all(|qualifier| around.any(|it| *it == qualifier.text))
        };
        let found: Vec<Named> = all.iter().filter(is_meant).cloned().collect();
        let (message, help) = match (&found[..], self.lookup(name).is_empty()) {
            ([], false) => return Some(None),
            ([_], true) if name.subscripts.is_empty() => return Some(found.into_iter().next()),
            ([] | [_], true) => {
                ("cannot be shown on its own", "name a screen group outside any OCCURS")
            }
            _ => ("is ambiguous", "qualify it with OF, or rename one of its namesakes"),
        };
        self.refuse(name.span, format!("{} {message}", name.name), help)
    }

    fn phrases(&mut self, operand: &ScreenOperand, is_screen: bool) -> Option<Attributes> {
        let mut all = Vec::new();
        for phrase in &operand.phrases {
            use Attribute::*;
            let suits_screen = matches!(
                phrase.attribute,
                Line | Column | At | Timeout | OnException | NoAdvancing | Plain | Update
            );
            if is_screen && !suits_screen {
                let help = "put it on the screen's entries";
                // HP has no such form, and GnuCOBOL ignores the phrase.
                if self.is_hp() || phrase.attribute == ControlKey {
                    return self.refuse(
                        phrase.span,
                        "this phrase does not apply to a screen",
                        help,
                    );
                }
                self.warn(phrase.span, "this phrase has no effect on a whole screen", help);
                continue;
            }
            match self.attribute(phrase)? {
                (At, Some(Expr::Number(place))) => {
                    let base = if place.digits > 4 { 1000 } else { 100 };
                    let parts = [(Line, place.units / base), (Column, place.units % base)];
                    all.extend(
                        parts.map(|(axis, number)| (axis, Some(Expr::integer(number as i64)))),
                    );
                }
                (At, Some(place)) => {
                    let fits = matches!(self.fixed_length(&place), Some(4 | 6))
                        && self.is_characters(&place);
                    self.require(
                        fits,
                        phrase.span,
                        "AT needs 4 or 6 digits",
                        "use PIC 9(4), for line and column",
                    )?;
                    all.push((At, Some(place)));
                }
                (Plain, _) => {}
                other => all.push(other),
            }
        }
        Some(all)
    }

    fn screen_display(&mut self, operands: &[ScreenOperand]) -> Steps {
        let phrases =
            || operands.iter().flat_map(|operand| &operand.phrases).map(|it| it.attribute);
        let is_plain =
            phrases().all(|it| matches!(it, Attribute::Conversion | Attribute::NoAdvancing));
        let ends_line = !phrases().any(|it| it.is_position() || it == Attribute::NoAdvancing);
        let each = self.each(operands.iter().enumerate(), |this, (at, operand)| {
            let named = this.named_entry(operand)?;
            let mut attributes = this.phrases(operand, named.is_some())?;
            if let Some(Named { screen, part, fill, .. }) = named {
                let shown = screen_action(ScreenSubject::Screen(screen, part), attributes, None);
                return Some(steps(&fill).into_iter().chain([action(shown)]).collect());
            }
            let is_input = |it: &syntax::ScreenClause| {
                use Attribute::*;
                matches!(
                    it.attribute,
                    Timeout
                        | Prompt
                        | DefaultValue
                        | ControlKey
                        | Protected
                        | NoBlank
                        | Editing
                        | DefaultCurrent
                )
            };
            if let Some(phrase) = operand.phrases.iter().find(|it| is_input(it)) {
                return this.refuse(phrase.span, "this phrase applies only to ACCEPT", "remove it");
            }
            attributes.retain(|it| it.0 != Attribute::NoAdvancing);
            let is_placed = attributes.iter().any(|it| it.0.is_position());
            if !is_placed && (!ends_line || at + 1 < operands.len()) {
                attributes.push((Attribute::NoAdvancing, None));
            }
            let value = this.operand(operand.value.as_ref()?)?;
            let value = this.shown_at_position(value, &mut attributes);
            let subject = if is_plain {
                ScreenSubject::PlainOperand(value)
            } else {
                ScreenSubject::Operand(value)
            };
            Some(vec![action(screen_action(subject, attributes, None))])
        })?;
        Some(each.into_iter().flatten().collect())
    }

    fn shown_at_position(&self, value: Expr, attributes: &mut Attributes) -> Expr {
        let has_bytes = |item: &Reference| {
            !matches!(self.program[item.item].section, DataSection::Index | DataSection::ReturnCode)
        };
        let is_converted = matches!(&value, Expr::Item(item) if has_bytes(item) && self.nature_of(item).is_number());
        attributes.retain(|it| it.0 != Attribute::Conversion || is_converted);
        let size = attributes.iter().find(|it| it.0 == Attribute::Size);
        let size = size.and_then(|it| usize::try_from(it.1.as_ref()?.as_integer()?).ok());
        // GnuCOBOL gives some figurative constants an effect in place of a character.
        let effect = match &value {
            Expr::All(pattern) => match pattern[..] {
                [0] => None,
                [1] => Some(Attribute::EraseEol),
                [2] => Some(Attribute::BlankScreen),
                [7] => Some(Attribute::Bell),
                _ => return Expr::text(repeated(pattern, size)),
            },
            _ if has(attributes, Attribute::Conversion) => return value,
            Expr::Item(item) if self.is_characters(&value) && self.nature(&value).is_number() => {
                return Expr::Item(item.clone().into_characters());
            }
            _ => return self.as_displayed(value),
        };
        attributes.extend(effect.map(|effect| (effect, None)));
        Expr::text("")
    }

    fn screen_accept(&mut self, operand: &ScreenOperand, statement: &syntax::Statement) -> Steps {
        let named = self.named_entry(operand)?;
        let mut attributes = self.phrases(operand, named.is_some())?;
        let key = operand.phrases.iter().find(|it| it.attribute == Attribute::ControlKey);
        let control_key = self.optional(&key.and_then(|it| it.operand.as_ref()), |this, key| {
            this.entered_item(key)
        })?;
        let mut results = AcceptResults { control_key, ..AcceptResults::default() };
        if named.is_some() || !self.is_hp() {
            (results.statuses, results.cursor) =
                (self.screens.statuses.clone(), self.screens.cursor);
        }
        let subject = match (&named, &operand.value) {
            (Some(named), _) => ScreenSubject::Screen(named.screen, named.part),
            (None, None) => ScreenSubject::Key,
            (None, Some(written)) => {
                let target = self.entered_item(written)?;
                if self.program.decimal_comma
                    && !matches!(self.nature_of(&target), Nature::Alphanumeric)
                {
                    attributes.push((Attribute::DecimalComma, None));
                }
                ScreenSubject::Operand(Expr::Item(target))
            }
        };
        for (_, value) in attributes.iter_mut().filter(|it| it.0 == Attribute::DefaultValue) {
            if let Some(Expr::Number(number)) = value {
                *value = Some(Expr::text(as_typed(number, self.program.decimal_comma)));
            }
        }
        attributes.retain(|it| it.0 != Attribute::NoAdvancing);
        let (fill, take) = named.map(|it| (it.fill, it.take)).unwrap_or_default();
        let accept = screen_action(subject, attributes, Some(results));
        let Some(written) = &statement.handlers else {
            return Some(
                steps(&fill).into_iter().chain([action(accept)]).chain(steps(&take)).collect(),
            );
        };
        // The entered data is stored whichever key ended the statement.
        let mut branch = |block: &Option<syntax::Block>| {
            let own = block.as_ref().map(|block| self.block(block)).unwrap_or_default();
            Some(statements(steps(&take), statement.span).into_iter().chain(own).collect())
        };
        let handlers = Handlers { on: branch(&written.on), not_on: branch(&written.not_on) };
        Some(steps(&fill).into_iter().chain([StatementKind::Action(accept, handlers)]).collect())
    }

    fn entered_item(&mut self, written: &syntax::Expr) -> Option<Reference> {
        let name: &Identifier =
            written.as_identifier().or_else(|| self.not_enterable(written.span))?;
        let target = self.target(name)?;
        let has_picture =
            !matches!(self.nature_of(&target), Nature::Float | Nature::Index | Nature::Pointer);
        if has_picture && self.program[target.item].section != DataSection::ReturnCode {
            return Some(target);
        }
        self.not_enterable(written.span)
    }

    fn not_enterable<T>(&mut self, span: Span) -> Option<T> {
        self.refuse(span, "a screen cannot take input into this", "name an item with a PICTURE")
    }
}

/// A numeric literal as someone would type it.
fn as_typed(number: &NumberLiteral, decimal_comma: bool) -> Vec<u8> {
    let mut text = digits_of(number);
    if number.scale > 0 {
        text.insert(
            text.len().saturating_sub(number.scale.into()),
            if decimal_comma { b',' } else { b'.' },
        );
    }
    text.splice(0..0, (number.units < 0).then_some(b'-'));
    text
}
