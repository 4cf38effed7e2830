//! JSON GENERATE and XML GENERATE, spelt out as a walk that adds each item to a document.

use hashbrown::HashMap;

use super::Analyzer;
use super::category::Nature;
use super::function::call_of;
use super::names::Symbol;
use super::routine::support_call;
use super::statement::{Steps, action, move_to, statements};
use crate::options::Dialect;
use crate::program::support::*;
use crate::program::*;
use crate::source::Span;
use crate::syntax::{self, Generate, Identifier, Name, XmlRole};

/// What the phrases of one statement say of its items.
struct Plan<'a> {
    written: &'a Generate,
    source: ItemId,
    /// An empty name is OMITTED.
    names: HashMap<ItemId, String>,
    roles: HashMap<ItemId, XmlRole>,
    /// Each phrase, with its item and the values at which it applies.
    suppressions: Vec<(&'a syntax::Suppression, Option<ItemId>, Vec<Expr>)>,
    /// Each item, whether it becomes a boolean rather than null, and when.
    conversions: Vec<(ItemId, bool, Trigger)>,
    span: Span,
}

enum Trigger {
    Condition(ConditionId),
    Value(Expr),
}

impl Analyzer<'_> {
    pub(super) fn generate(&mut self, written: &Generate, statement: &syntax::Statement) -> Steps {
        let span = statement.span;
        let target = self.target_of(&written.target, is_receiver, "alphanumeric")?;
        let (message, help) =
            ("a national document is not supported", "generate it in PIC X, and MOVE that");
        self.require(!self.program[target.item].is_national(), written.target.span, message, help)?;
        let count = self.optional(&written.count, Self::integer_target)?;
        let item = self.item(&written.source)?;
        let source = self.reference_to(item, &written.source)?;
        let is_whole = source.modification.is_none();
        let message = "a document cannot be made from a part of an item";
        self.require(is_whole, written.source.span, message, "remove the reference modification")?;
        let plan = self.plan(written, item, span)?;

        let mut steps = vec![support_call(&BEGIN_DOCUMENT, Vec::new())];
        steps.extend(self.add_occurrence(&plan, source)?);
        if self.program.dialect == Dialect::GnuCobol {
            steps.push(move_to(Expr::All(b" ".to_vec()), target.clone()));
        }
        let mut arguments =
            vec![Argument::Reference(target), count.map_or(Argument::Omitted, Argument::Reference)];
        let declaration = self.declaration(written)?;
        if written.is_xml {
            arguments.push(Argument::Content(Expr::text(declaration)));
            for part in [&written.namespace, &written.prefix] {
                let part = self.optional(part, Self::text)?;
                arguments.push(Argument::Content(part.unwrap_or(Expr::text(""))));
            }
        }
        let (routine, register) =
            if written.is_xml { (&STORE_XML, "XML-CODE") } else { (&STORE_JSON, "JSON-CODE") };
        let code = self.register(&Name { text: register.to_owned(), span })?;
        steps.push(action(Action::Call(Call {
            program: Expr::text(""),
            arguments,
            returning: Some(code.into()),
            drops_result: false,
            routine: Some(routine),
        })));
        if let Some(syntax::Handlers { on, not_on, .. }) = &statement.handlers {
            let [then, otherwise] =
                [on, not_on].map(|block| self.block(block.as_deref().unwrap_or_default()));
            let condition = Condition::Compare(Expr::item(code), Relation::NotEqual, Expr::Zero);
            steps.push(StatementKind::If { condition, then, otherwise });
        }
        Some(steps)
    }

    fn declaration(&mut self, written: &Generate) -> Option<&'static str> {
        if let Some(encoding) = &written.encoding {
            let is_utf8 = self.integer(encoding)?.as_integer() == Some(1208);
            let message = "an ENCODING other than UTF-8 is not supported";
            self.require(is_utf8, encoding.span, message, "write ENCODING 1208, or leave it out")?;
        }
        Some(match (written.has_declaration, self.program.dialect, &written.encoding) {
            (false, ..) => "",
            (_, Dialect::GnuCobol, None) => "<?xml version=\"1.0\"?>\n",
            _ => "<?xml version=\"1.0\" encoding=\"UTF-8\"?>",
        })
    }

    fn plan<'w>(&mut self, written: &'w Generate, source: ItemId, span: Span) -> Option<Plan<'w>> {
        let names = self.each(&written.names, |this, (item, name)| {
            let (at, item) = (item.span, this.part_of(source, item)?);
            let is_name = |name: &Name| {
                let is_allowed = |it: char| it.is_alphanumeric() || "_-.:".contains(it);
                !written.is_xml || name.text.chars().all(is_allowed)
            };
            let fits = name.as_ref().map_or(item == source && !written.is_xml, is_name);
            let help = "give a name of letters and digits; only JSON's outermost may be OMITTED";
            this.require(fits, at, "the item cannot have this name", help)?;
            Some((item, name.as_ref().map(|name| name.text.clone()).unwrap_or_default()))
        });
        let roles = self.each(&written.roles, |this, (name, role)| {
            let item = this.part_of(source, name)?;
            let fits = *role == XmlRole::Element || this.may_be_attribute(item, source);
            let help = "name an elementary item that has no OCCURS";
            this.require(fits, name.span, "this item can only be an element", help)?;
            Some((item, *role))
        });
        let suppressions = self.each(&written.suppressions, |this, phrase| {
            let item = this.optional(&phrase.item, |this, name| this.part_of(source, name))?;
            Some((phrase, item, this.each(&phrase.when, Self::operand)?))
        });
        let conversions = self.each(&written.conversions, |this, phrase| {
            let item = this.part_of(source, &phrase.item)?;
            let trigger =
                match phrase.using.as_identifier().map(|name| this.lookup(name)).as_deref() {
                    Some(&[Symbol::Condition(name)]) if this.program[name].item == item => {
                        Trigger::Condition(name)
                    }
                    _ => {
                        let value = this.operand(&phrase.using)?;
                        this.check_comparison(&Expr::item(item), &value, phrase.using.span)?;
                        Trigger::Value(value)
                    }
                };
            Some((item, phrase.is_boolean, trigger))
        });
        Some(Plan {
            written,
            source,
            names: names?.into_iter().collect(),
            roles: roles?.into_iter().collect(),
            suppressions: suppressions?,
            conversions: conversions?,
            span,
        })
    }

    fn part_of(&mut self, source: ItemId, name: &Identifier) -> Option<ItemId> {
        let item = self.item_preferring(name, |this, item| this.is_within(item, source))?;
        let message = format!("{} is not a part of the item after FROM", name.name);
        self.require(self.is_within(item, source), name.span, &message, "name one that is")?;
        Some(item)
    }

    fn may_be_attribute(&self, item: ItemId, source: ItemId) -> bool {
        let Item { kind, occurs, .. } = &self.program[item];
        *kind != Kind::Group && occurs.is_none() && item != source
    }

    fn name_in(&self, plan: &Plan, item: ItemId) -> Argument {
        let Item { name, span, .. } = &self.program[item];
        let written = Name { text: name.clone().unwrap_or_default(), span: *span };
        let name = plan.names.get(&item).cloned().unwrap_or_else(|| self.input.spelling(&written));
        Argument::Content(Expr::text(name))
    }

    /// An item of a group, with all its occurrences.
    fn add_member(&mut self, plan: &Plan, mut reference: Reference) -> Steps {
        let item = &self.program[reference.item];
        let is_suppressed = |(_, named, when): &(_, Option<ItemId>, Vec<Expr>)| {
            *named == Some(reference.item) && when.is_empty()
        };
        if item.name.is_none() && item.kind != Kind::Group
            || plan.suppressions.iter().any(is_suppressed)
        {
            return Some(Vec::new());
        } else if item.occurs.is_none() {
            return self.add_occurrence(plan, reference);
        }
        let (table, is_named) = (reference.item, item.name.is_some());
        let word = format!("{}-NUMBER", item.name.as_deref().unwrap_or("ENTRY"));
        let kind =
            Kind::Numeric(Numeric { usage: Usage::Comp5, digits: 9, scale: 0, signed: true });
        let counter = self.spare_item(word, kind, 4, plan.span);
        reference.subscripts.push(Expr::item(counter));
        let body = self.add_occurrence(plan, reference)?;
        if body.is_empty() {
            return Some(body);
        }
        let last = self.program.live_count(table);
        let levels = vec![Varying {
            counter: counter.into(),
            from: Expr::integer(1),
            by: Expr::integer(1),
            until: Condition::Compare(Expr::item(counter), Relation::Greater, last),
        }];
        let each = StatementKind::Perform {
            body: PerformBody::Inline(statements(body, plan.span)),
            repeat: Repeat::Varying { levels, test: LoopTest::Before },
        };
        Some(if is_named {
            self.enclosed(plan, &BEGIN_TABLE, table, vec![each])
        } else {
            vec![each]
        })
    }

    fn enclosed(
        &self,
        plan: &Plan,
        begin: &'static Routine,
        item: ItemId,
        mut steps: Vec<StatementKind>,
    ) -> Vec<StatementKind> {
        steps.insert(0, support_call(begin, vec![self.name_in(plan, item)]));
        steps.push(support_call(&END_GROUP, Vec::new()));
        steps
    }

    fn add_occurrence(&mut self, plan: &Plan, reference: Reference) -> Steps {
        let item = reference.item;
        if self.program[item].kind != Kind::Group {
            return self.add_elementary(plan, reference);
        }
        let mut steps = Vec::new();
        for field in self.program.fields(item).collect::<Vec<_>>() {
            steps.extend(self.add_member(plan, Reference { item: field, ..reference.clone() })?);
        }
        let is_shown =
            item == plan.source || self.program[item].name.is_some() && !steps.is_empty();
        Some(if is_shown { self.enclosed(plan, &BEGIN_GROUP, item, steps) } else { steps })
    }

    fn add_elementary(&mut self, plan: &Plan, reference: Reference) -> Steps {
        let (item, value) = (reference.item, Expr::Item(reference.clone()));
        let name = self.name_in(plan, item);
        let number = |places: i64| {
            let (value, places) = (Argument::Value(value.clone()), Expr::integer(places));
            support_call(&ADD_NUMBER, vec![name.clone(), value, Argument::Value(places)])
        };
        let text =
            |routine, text| support_call(routine, vec![name.clone(), Argument::Content(text)]);
        let mut adding = match &self.program[item].kind {
            Kind::Numeric(numeric) => number(numeric.scale.max(0).into()),
            Kind::Index => number(0),
            Kind::Float => number(-8),
            Kind::Double => number(-17),
            Kind::Text { justified: true, .. } => {
                text(&ADD_TEXT, call_of("TRIM", vec![value.clone()], None)?)
            }
            Kind::National { justified: true } => {
                text(&ADD_TEXT, call_of("TRIM", vec![self.program.as_alphanumeric(&value)], None)?)
            }
            Kind::National { .. } => text(&ADD_TEXT, self.program.as_alphanumeric(&value)),
            Kind::Pointer => {
                let help = "SUPPRESS it, or call it FILLER";
                return self.refuse(plan.span, "a pointer cannot be part of a document", help);
            }
            _ => text(&ADD_TEXT, value.clone()),
        };
        for (_, is_boolean, trigger) in plan.conversions.iter().filter(|phrase| phrase.0 == item) {
            let condition = match trigger {
                Trigger::Condition(name) => {
                    self.condition_name(*name, reference.subscripts.clone())
                }
                Trigger::Value(other) => {
                    Condition::Compare(value.clone(), Relation::Equal, other.clone())
                }
            };
            let word = |word: &str| text(&ADD_WORD, Expr::text(word));
            let branches =
                if *is_boolean { [word("true"), word("false")] } else { [word("null"), adding] };
            let [then, otherwise] = branches.map(|step| statements([step], plan.span));
            adding = StatementKind::If { condition, then, otherwise };
        }
        let is_attribute =
            plan.written.prefers_attributes && self.may_be_attribute(item, plan.source);
        let usual = if is_attribute { XmlRole::Attribute } else { XmlRole::Element };
        let role = plan.roles.get(&item).copied().unwrap_or(usual);
        let mut steps = vec![adding];
        match role {
            XmlRole::Attribute => steps.push(support_call(&AS_ATTRIBUTE, Vec::new())),
            XmlRole::Content => steps.push(support_call(&AS_CONTENT, Vec::new())),
            XmlRole::Element => {}
        }
        let differs =
            |other: &Expr| Condition::Compare(value.clone(), Relation::NotEqual, other.clone());
        let tests: Vec<_> = self.suppressing_values(plan, &reference, role).map(differs).collect();
        if tests.is_empty() {
            return Some(steps);
        }
        let then = statements(steps, plan.span);
        Some(vec![StatementKind::If {
            condition: Condition::And(tests),
            then,
            otherwise: Vec::new(),
        }])
    }

    /// The values at which an item is left out. A phrase that names it overrides those that do not.
    fn suppressing_values<'p>(
        &self,
        plan: &'p Plan,
        reference: &Reference,
        role: XmlRole,
    ) -> impl Iterator<Item = &'p Expr> + use<'p> {
        let is_numeric = self.nature_of(reference).is_number();
        let is_characters = self.is_characters(&Expr::Item(reference.clone()));
        let is_named = plan.suppressions.iter().any(|phrase| phrase.1 == Some(reference.item));
        let applying = plan.suppressions.iter().filter(|(phrase, item, _)| match *item {
            Some(item) => self.is_within(reference.item, item),
            None => {
                !is_named
                    && phrase.is_numeric.is_none_or(|wanted| wanted == is_numeric)
                    && phrase.role.is_none_or(|wanted| wanted == role)
            }
        });
        let values = applying.flat_map(|(_, _, when)| when);
        values
            .filter(|value| is_characters || **value == Expr::Zero)
            .collect::<Vec<_>>()
            .into_iter()
    }
}

fn is_receiver(nature: Nature) -> bool {
    matches!(nature, Nature::Alphanumeric | Nature::Group)
}
