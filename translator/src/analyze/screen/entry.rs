//! One screen entry, with those under it.

use super::transfer::{Transfer, Transfers};
use super::{Named, descriptions};
use crate::analyze::Analyzer;
use crate::analyze::data::new_item;
use crate::analyze::layout::Inherited;
use crate::analyze::literal::digits_of;
use crate::analyze::names::Symbol;
use crate::program::*;
use crate::source::Span;
use crate::syntax::{self, DataEntry, Name};

/// No terminal comes near it, and the runtime lays out every occurrence at each DISPLAY.
const MAX_CELLS: usize = 1 << 20;

/// Where an entry stands.
#[derive(Clone)]
pub struct Surroundings {
    screen: ScreenId,
    /// The record, or the table of the innermost OCCURS.
    holder: ItemId,
    /// How many OCCURS lie around it, and the product of their counts.
    depth: usize,
    times: usize,
    around: Vec<String>,
    sign: Option<Sign>,
}

impl Surroundings {
    pub fn new(screen: ScreenId, record: ItemId) -> Self {
        Self { screen, holder: record, depth: 0, times: 1, around: Vec::new(), sign: None }
    }
}

pub struct Described {
    pub entry: ScreenEntry,
    fill: Transfers,
    take: Transfers,
}

pub fn empty(span: Span) -> ScreenEntry {
    let (comments, attributes) = (Vec::new(), Vec::new());
    ScreenEntry {
        span,
        comments,
        content: ScreenContent::Empty,
        attributes,
        part: None,
        repeat: None,
    }
}

impl Analyzer<'_> {
    pub(super) fn screen_entry(
        &mut self,
        description: &[syntax::ScreenEntry],
        outer: &Surroundings,
        parts: &mut Vec<String>,
    ) -> Option<Described> {
        let (written, data) = (&description[0], &description[0].data);
        let under = || descriptions(&description[1..]);
        let is_group = under().any(|it| it[0].data.level != 78);
        self.check_screen_entry(written, is_group);
        let mut place = Surroundings { sign: data.sign.or(outer.sign), ..outer.clone() };
        place.around.splice(0..0, data.name.iter().map(|name| name.text.clone()));
        let count = self.optional(&data.occurs, |this, occurs| this.count(&occurs.max))?;
        if let Some(count) = count {
            self.start_table(description, count, &mut place)?;
        }
        let entry = ScreenEntry { comments: data.comments.clone(), ..empty(data.span) };
        let mut all = Described { entry, fill: Vec::new(), take: Vec::new() };
        let attributes =
            self.each(&written.clauses, |this, it| this.entry_clause(it, &place, &mut all.fill));
        let mut children = Vec::new();
        for inner in under() {
            if inner[0].data.level == 78 {
                self.declare_constant(&inner[0].data);
            } else if let Some(child) = self.screen_entry(inner, &place, parts) {
                all.fill.extend(child.fill);
                all.take.extend(child.take);
                children.push(child.entry);
            }
        }
        all.entry.attributes = attributes?;
        all.entry.content = match is_group {
            true => ScreenContent::Group(children),
            false => self.screen_content(written, &place, &mut all)?,
        };
        if let Some(count) = count {
            self.end_table(count, &place, &mut all);
        }
        if let Some(name) = &data.name {
            self.name_entry(name, outer, data.level == 1, &mut all, parts);
        }
        Some(all)
    }

    fn start_table(
        &mut self,
        description: &[syntax::ScreenEntry],
        count: usize,
        place: &mut Surroundings,
    ) -> Option<()> {
        let data = &description[0].data;
        (place.depth, place.times) = (place.depth + 1, place.times.saturating_mul(count));
        let is_fixed = data.occurs.as_ref().is_some_and(|it| it.depending_on.is_none());
        let message = format!(
            "OCCURS on a screen needs a level above 01 and a fixed count, with a limit of {MAX_CELLS}"
        );
        let is_fit = is_fixed && data.level > 1 && (1..=MAX_CELLS).contains(&place.times);
        self.require(is_fit, data.span, &message, "correct the clause")?;
        let name = data.name.as_ref().map_or("ROWS", |name| &name.text).to_owned();
        let occurs = Occurs {
            min: count,
            max: count,
            depending_on: None,
            keys: Vec::new(),
            indexes: Vec::new(),
        };
        place.holder = self.add_field(place.holder, name, (Kind::Group, 0), data.span);
        self.program.items[place.holder.0].occurs = Some(occurs);
        Some(())
    }

    fn end_table(&mut self, count: usize, place: &Surroundings, all: &mut Described) {
        let (table, span) = (place.holder, all.entry.span);
        let (extent, parent) = (self.extent(table), self.program[table].parent.unwrap_or(table));
        self.program.items[parent.0].size += extent;
        if extent == 0 {
            self.program.items[parent.0].children.pop();
        }
        all.entry.repeat = Some(ScreenRepeat { count, table: (extent > 0).then_some(table) });
        for transfers in [&mut all.fill, &mut all.take].into_iter().filter(|it| !it.is_empty()) {
            let counter = self.screens.counters[place.depth - 1];
            *transfers = vec![Transfer::Repeat(counter, count, std::mem::take(transfers), span)];
        }
    }

    fn add_field(
        &mut self,
        holder: ItemId,
        name: String,
        (kind, size): (Kind, usize),
        span: Span,
    ) -> ItemId {
        let group = &mut self.program.items[holder.0];
        let offset = group.offset + group.size;
        group.size += size;
        let field = new_item(Some(name), span, DataSection::Screen, kind, size);
        self.add_item(Item { parent: Some(holder), offset, ..field })
    }

    fn field_reference(&mut self, field: ItemId, place: &Surroundings) -> Reference {
        Reference {
            subscripts: self.screen_counters(place.depth, self.program[field].span),
            ..field.into()
        }
    }

    /// An operand that is no literal is copied into a field of the screen, at each use.
    fn entry_clause(
        &mut self,
        clause: &syntax::ScreenClause,
        place: &Surroundings,
        fill: &mut Transfers,
    ) -> Option<(Attribute, Option<Expr>)> {
        let (attribute, operand) = self.attribute(clause)?;
        let source = match operand {
            Some(Expr::Item(source)) => source,
            Some(Expr::Binary(..) | Expr::Function(_) | Expr::Length(_)) => {
                return self.refuse(
                    clause.span,
                    "this clause takes a literal or an item",
                    "COMPUTE the value first",
                );
            }
            literal => return Some((attribute, literal)),
        };
        let described = match attribute.takes_number() {
            true => (
                Kind::Numeric(Numeric { usage: Usage::Comp5, digits: 9, scale: 0, signed: true }),
                4,
            ),
            false => (Kind::Text { alphabetic: false, justified: false }, 1),
        };
        let name = self.program[source.item].name.clone().unwrap_or_default();
        let field = self.add_field(place.holder, name, described, clause.span);
        fill.push(Transfer::Move(
            Expr::Item(source),
            self.field_reference(field, place),
            clause.span,
        ));
        Some((attribute, Some(Expr::item(field))))
    }

    fn screen_content(
        &mut self,
        written: &syntax::ScreenEntry,
        place: &Surroundings,
        all: &mut Described,
    ) -> Option<ScreenContent> {
        let data = &written.data;
        let value = self.optional(&data.values.first(), |this, (value, _)| this.literal(value))?;
        let from = self.optional(&written.from, |this, from| match from.as_identifier() {
            Some(name) if matches!(this.lookup(name)[..], [Symbol::Item(_)]) => {
                this.bound_item(name, place.depth).map(Expr::Item)
            }
            _ => this.operand(from),
        })?;
        let to = self.optional(&written.to, |this, name| this.bound_item(name, place.depth))?;
        if data.picture.is_none() && to.is_none() && !matches!(from, Some(Expr::Item(_))) {
            let size = all.entry.attributes.iter().find(|it| it.0 == Attribute::Size);
            let size = size.and_then(|it| usize::try_from(it.1.as_ref()?.as_integer()?).ok());
            return match value.or(from) {
                None => Some(ScreenContent::Empty),
                Some(Expr::Text(text)) => Some(ScreenContent::Value(text.bytes)),
                Some(Expr::Number(number)) => Some(ScreenContent::Value(digits_of(&number))),
                Some(Expr::Zero) => Some(ScreenContent::Value(repeated(b"0", size))),
                Some(Expr::All(pattern)) => Some(ScreenContent::Value(repeated(&pattern, size))),
                Some(_) => self.refuse(data.span, "this entry has no PICTURE", "add one"),
            };
        }
        let bound = to.clone().map(Expr::Item).or(from.clone());
        let (kind, size) = self.field_description(data, place, bound.as_ref())?;
        let message = format!("this entry is past the limit of {MAX_CELLS} characters");
        self.require(
            size.saturating_mul(place.times) <= MAX_CELLS,
            data.span,
            &message,
            "shorten it",
        )?;
        self.check_field(written, &kind);
        let is_plain = matches!(kind, Kind::Text { justified: false, .. });
        match (&value, is_plain) {
            (Some(Expr::All(pattern)), true) => {
                return Some(ScreenContent::Value(repeated(pattern, Some(size))));
            }
            (Some(Expr::Text(text)), true) => {
                let padded = text.bytes.iter().copied().chain(std::iter::repeat(b' '));
                return Some(ScreenContent::Value(padded.take(size).collect()));
            }
            _ => {}
        }
        let item_name = || match &bound {
            Some(Expr::Item(bound)) => self.program[bound.item].name.clone(),
            _ => None,
        };
        let name = data
            .name
            .as_ref()
            .filter(|_| data.level > 1 && data.occurs.is_none())
            .map(|it| it.text.clone());
        let name = name.or_else(item_name).unwrap_or_else(|| "FIELD".to_owned());
        let is_number = matches!(kind, Kind::Numeric(_) | Kind::Edited { .. });
        if is_number && to.is_some() && self.program.decimal_comma {
            all.entry.attributes.push((Attribute::DecimalComma, None));
        }
        let field = self.add_field(place.holder, name, (kind, size), data.span);
        self.program.items[field.0].clauses = data.clauses.clone();
        if let Some(name) = data.name.as_ref().filter(|_| value.is_none()) {
            self.screens.declare(name, field, &place.around[1..]);
        }
        let (own, has_source) = (self.field_reference(field, place), from.is_some());
        if let Some(source) = from.or(value) {
            self.check_move(&source, &own, data.span)?;
            all.fill.push(Transfer::Move(source, own.clone(), data.span));
        }
        let Some(target) = to else { return Some(ScreenContent::From(field)) };
        self.check_move(&Expr::Item(own.clone()), &target, data.span)?;
        all.take.push(Transfer::Move(Expr::Item(own), target, data.span));
        Some(if has_source { ScreenContent::Using(field) } else { ScreenContent::To(field) })
    }

    /// By its PICTURE, or else by that of the item that it shows.
    fn field_description(
        &mut self,
        data: &DataEntry,
        place: &Surroundings,
        bound: Option<&Expr>,
    ) -> Option<(Kind, usize)> {
        let (None, Some(bound @ Expr::Item(reference))) = (&data.picture, bound) else {
            return self.elementary(data, Inherited { usage: None, sign: place.sign });
        };
        let text = Kind::Text { alphabetic: false, justified: data.is_justified };
        match (&self.program[reference.item].kind, self.fixed_length(bound)) {
            (_, Some(size)) if reference.modification.is_some() => Some((text, size)),
            (Kind::Group, _) => Some((text, self.program[reference.item].size)),
            (&Kind::Numeric(numeric), _) if !matches!(numeric.usage, Usage::Display(_)) => {
                let usage = Usage::Display(Sign::Trailing);
                Some((Kind::Numeric(Numeric { usage, ..numeric }), numeric.digits.into()))
            }
            (Kind::Float | Kind::Double | Kind::Index | Kind::Pointer, _) | (_, None) => {
                self.refuse(data.span, "this entry has no PICTURE", "add one")
            }
            (kind, Some(size)) => Some((kind.clone(), size)),
        }
    }

    /// Gives an entry that a statement names its own MOVEs.
    fn name_entry(
        &mut self,
        name: &Name,
        place: &Surroundings,
        is_screen: bool,
        all: &mut Described,
        parts: &mut Vec<String>,
    ) {
        let tokens = &self.input.source.tokens[self.syntax.procedure.tokens.clone()];
        let uses = || tokens.windows(2).filter(|pair| pair[1].word() == name.text);
        if uses().next().is_none() || place.depth > 0 || all.entry.repeat.is_some() {
            self.screens.named.entry(name.text.clone()).or_default();
            return;
        }
        let mut gathered = |verb: &str, transfers: &[Transfer], phrases: &str| {
            let paragraph = Name { text: format!("{verb}-{name}"), span: name.span };
            self.gathered(transfers, paragraph, format!("The {phrases} and USING items of {name}."))
        };
        all.fill = gathered("FILL", &all.fill, "FROM");
        if uses().any(|pair| pair[0].word() == "ACCEPT") {
            all.take = gathered("TAKE", &all.take, "TO");
        }
        all.entry.part = (!is_screen).then_some(parts.len());
        parts.extend((!is_screen).then(|| name.text.clone()));
        let (fill, take, around) = (all.fill.clone(), all.take.clone(), place.around.clone());
        let named = Named { screen: place.screen, part: all.entry.part, around, fill, take };
        self.screens.named.entry(name.text.clone()).or_default().push(named);
    }
}

/// A figurative constant at its size, or else once.
pub fn repeated(pattern: &[u8], size: Option<usize>) -> Vec<u8> {
    pattern.iter().copied().cycle().take(size.unwrap_or(pattern.len()).min(MAX_CELLS)).collect()
}
