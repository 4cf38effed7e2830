//! What kind of thing an operand is, which decides how it is moved and compared.

use super::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// A numeric item, literal or expression, or an index.
    Number,
    /// A numeric-edited item: characters that can be read back as a number.
    Edited,
    Text,
    Group,
    /// ZERO, SPACE and their kin, which take the length of the other operand.
    Figurative,
    Pointer,
}

impl Program {
    #[deny(clippy::wildcard_enum_match_arm)]
    pub fn shape(&self, expr: &Expr) -> Shape {
        match expr {
            Expr::Item(reference) => self.shape_of(reference),
            Expr::Text(_) => Shape::Text,
            Expr::Zero | Expr::All(_) => Shape::Figurative,
            Expr::AddressOf(_) | Expr::Null => Shape::Pointer,
            Expr::Function(call) if call.gives_text() => Shape::Text,
            Expr::Number(_)
            | Expr::Negate(_)
            | Expr::Binary(..)
            | Expr::Length(_)
            | Expr::LiveLength(_)
            | Expr::Occurrence(_)
            | Expr::Function(_)
            | Expr::LinageCounter(_) => Shape::Number,
        }
    }

    pub fn shape_of(&self, reference: &Reference) -> Shape {
        match self[reference.item].kind {
            _ if reference.modification.is_some() => Shape::Text,
            Kind::Group if !self[reference.item].is_national_group => Shape::Group,
            Kind::Group | Kind::Text { .. } | Kind::National { .. } | Kind::EditedText { .. } => {
                Shape::Text
            }
            Kind::Edited { .. } => Shape::Edited,
            Kind::Numeric(_) | Kind::Float | Kind::Double | Kind::Index => Shape::Number,
            Kind::Pointer => Shape::Pointer,
        }
    }

    /// The description of a whole fixed-point item.
    pub fn numeric(&self, reference: &Reference) -> Option<Numeric> {
        match self[reference.item].kind {
            Kind::Numeric(numeric) if reference.modification.is_none() => Some(numeric),
            _ => None,
        }
    }

    /// As in GnuCOBOL, a literal that just fills a DISPLAY integer goes in whatever it holds.
    pub fn takes_raw_literal(&self, literal: &[u8], item: ItemId) -> bool {
        let is_whole = |numeric: Numeric| numeric.scale == 0 && numeric.is_plain_digits();
        self.numeric(&item.into()).is_some_and(is_whole)
            && literal.len() == self[item].size
            && !is_digits(literal)
    }

    /// The record that first describes the storage in which `item` lies.
    pub fn area_of(&self, item: ItemId) -> ItemId {
        let record = self.record_of(item);
        match self[record].overlay {
            Some(Overlay::Redefines(first)) => self.record_of(first),
            _ => record,
        }
    }

    /// `item` and all below it, each group before its children.
    pub fn subtree(&self, item: ItemId) -> impl Iterator<Item = ItemId> {
        let mut pending = vec![item];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(self[next].children.iter().rev());
            Some(next)
        })
    }

    /// The children of `group` that take storage.
    pub fn fields(&self, group: ItemId) -> impl Iterator<Item = ItemId> {
        self[group].children.iter().copied().filter(|&child| self[child].overlay.is_none())
    }

    /// The bytes by which the longest REDEFINES of `field` exceeds it.
    pub fn overhang(&self, field: ItemId) -> usize {
        let siblings = self[field].parent.map_or(&[][..], |group| &self[group].children);
        let later = &siblings[siblings.partition_point(|&sibling| sibling <= field)..];
        let redefines = |item: &&ItemId| self[**item].overlay == Some(Overlay::Redefines(field));
        let longest = later.iter().take_while(redefines).map(|&item| self[item].extent()).max();
        longest.unwrap_or(0).saturating_sub(self[field].extent())
    }

    /// The bytes that a reference covers, unless they are settled at run time.
    pub fn fixed_size(&self, reference: &Reference) -> Option<usize> {
        let size = self[reference.item].size;
        let is_fixed = !self[reference.item].varies && !self[reference.item].is_any_length;
        let whole = is_fixed.then_some(size);
        match reference.modification.as_deref() {
            None => whole,
            Some(Modification { length: Some(length), .. }) => length.as_size(),
            Some(Modification { start, length: None }) => {
                (whole? + 1).checked_sub(start.as_size()?)
            }
        }
    }

    /// The same bytes as a number, which follows the item's own size unless a length was written.
    pub fn fixed_length(&self, reference: &Reference) -> Option<Expr> {
        let size = self.fixed_size(reference)?;
        let written = reference.modification.as_ref().and_then(|part| part.length.clone());
        let is_measured = written.as_ref().is_some_and(Expr::is_length_of);
        Some(match written {
            None => Expr::length_of(reference.item, size),
            Some(length) if is_measured => length,
            Some(_) => Expr::integer(size as i64),
        })
    }

    /// Whether the reference may lie outside its item, under `--bounds record`.
    pub fn may_stray(&self, reference: &Reference) -> bool {
        reference.is_computed() && self[self.record_of(reference.item)].is_unfenced
    }

    /// Whether `ALSO` in its collating sequence makes different characters equal.
    pub fn has_equal_ranks(&self) -> bool {
        matches!(self.collating.map(|alphabet| &self[alphabet].order),
            Some(AlphabetOrder::Ranks(ranks)) if ranks.iter().any(|rank| rank.len() > 1))
    }

    /// How many occurrences of a table are in use.
    pub fn live_count(&self, table: ItemId) -> Expr {
        match &self[table].occurs {
            Some(Occurs { depending_on: Some(count), .. }) => Expr::item(*count),
            occurs => Expr::integer(occurs.as_ref().map_or(1, |occurs| occurs.max as i64)),
        }
    }
}

impl Expr {
    /// The value of an integer literal.
    pub fn as_integer(&self) -> Option<i64> {
        match self {
            Expr::Zero => Some(0),
            Expr::Number(NumberLiteral { units, scale: 0, .. }) => (*units).try_into().ok(),
            _ => None,
        }
    }

    /// The same, unless it is a `LENGTH OF`, whose value must not be built into the code.
    pub fn as_written_integer(&self) -> Option<i64> {
        self.as_integer().filter(|_| !self.is_length_of())
    }

    /// A literal's bare value, for use outside the program that has its level 78 name or its item.
    pub fn unnamed(&self) -> Expr {
        match self {
            Expr::Number(number) => {
                Expr::Number(NumberLiteral { constant: None, length_of: None, ..*number })
            }
            Expr::Text(text) => Expr::text(text.bytes.clone()),
            value => value.clone(),
        }
    }

    pub fn is_length_of(&self) -> bool {
        matches!(self, Expr::Number(NumberLiteral { length_of: Some(_), .. }))
    }

    fn as_size(&self) -> Option<usize> {
        self.as_integer()?.try_into().ok()
    }

    /// The item, if this is all of one occurrence of one.
    pub fn as_item(&self) -> Option<ItemId> {
        match self {
            Expr::Item(Reference { item, modification: None, .. }) => Some(*item),
            _ => None,
        }
    }

    /// The item, if this is one with neither subscripts nor reference modification.
    pub fn as_plain_item(&self) -> Option<ItemId> {
        match self {
            Expr::Item(reference) => reference.as_plain_item(),
            _ => None,
        }
    }
}

impl Reference {
    /// Whether only the run can tell that its subscripts and positions are in range.
    pub fn is_computed(&self) -> bool {
        let positions = self.modification.iter().flat_map(|part| part.operands());
        self.subscripts.iter().chain(positions).any(|part| part.as_integer().is_none())
    }

    /// The same bytes as plain characters: `(1:)`.
    pub fn into_characters(self) -> Self {
        let whole = || Box::new(Modification { start: Expr::integer(1), length: None });
        Self { modification: Some(self.modification.unwrap_or_else(whole)), ..self }
    }

    pub fn as_plain_item(&self) -> Option<ItemId> {
        (self.subscripts.is_empty() && self.modification.is_none()).then_some(self.item)
    }
}

impl FunctionCall {
    pub fn signature(&self) -> &'static Intrinsic {
        let Function::Intrinsic(intrinsic) = self.function;
        intrinsic
    }

    pub fn gives_text(&self) -> bool {
        matches!(self.signature().result, ValueType::Text | ValueType::NewText)
    }

    /// Each argument with the type that it is passed as.
    pub fn typed_arguments(&self) -> impl Iterator<Item = (&Expr, ValueType)> {
        let signature = self.signature();
        let repeated = signature.repeated.into_iter().cycle();
        self.arguments.iter().zip(signature.parameters.iter().copied().chain(repeated))
    }
}

impl Kind {
    /// Whether it is an elementary item whose bytes are no characters of a code page.
    pub fn is_computational(&self) -> bool {
        match self {
            Kind::Group | Kind::Text { .. } | Kind::EditedText { .. } | Kind::Edited { .. } => {
                false
            }
            Kind::Numeric(numeric) => !matches!(numeric.usage, Usage::Display(_)),
            Kind::National { .. } | Kind::Float | Kind::Double | Kind::Index | Kind::Pointer => {
                true
            }
        }
    }

    pub fn has_sign_in_digit(&self) -> bool {
        matches!(self, Kind::Numeric(numeric) if numeric.has_sign_in_digit())
    }

    pub fn is_edited(&self) -> bool {
        matches!(self, Kind::Edited { .. } | Kind::EditedText { .. })
    }
}

impl Numeric {
    /// Whether it is a DISPLAY item with a sign in one of its digits.
    pub fn has_sign_in_digit(self) -> bool {
        use Sign::{LeadingSeparate, TrailingSeparate};
        self.signed
            && matches!(self.usage, Usage::Display(sign) if sign != LeadingSeparate && sign != TrailingSeparate)
    }

    pub fn is_limited_by_bytes(self) -> bool {
        matches!(self.usage, Usage::Comp5 | Usage::CompX | Usage::IbmBinary)
    }

    /// Whether its bytes are just its digits.
    pub fn is_plain_digits(self) -> bool {
        matches!(self.usage, Usage::Display(_))
            && !self.signed
            && (0..=self.digits as i8).contains(&self.scale)
    }

    /// Whether a MOVE from `source` could cut a negative value down to a zero that keeps its sign.
    pub fn may_get_negative_zero(self, source: Numeric) -> bool {
        let whole_digits = |numeric: Numeric| i16::from(numeric.digits) - i16::from(numeric.scale);
        self.signed
            && source.signed
            && matches!(self.usage, Usage::Display(_) | Usage::Packed)
            && (self.copies_sign_of(source) && source.scale > self.scale
                || whole_digits(source) > whole_digits(self))
    }

    /// GnuCOBOL moves digits and sign apart if either item is zoned, and otherwise the value.
    pub fn copies_sign_of(self, source: Numeric) -> bool {
        [self, source].iter().any(|it| matches!(it.usage, Usage::Display(_)))
    }

    /// Whether a MOVE of `literal` leaves only its minus sign.
    pub fn makes_negative_zero(self, literal: &NumberLiteral) -> bool {
        let lowest = i32::from(literal.scale) - i32::from(self.scale);
        let kept = lowest..lowest + i32::from(self.digits);
        let digits = literal.units.unsigned_abs().to_string();
        let is_lost = |(digit, place)| digit == b'0' || !kept.contains(&place);
        self.signed
            && matches!(self.usage, Usage::Display(_) | Usage::Packed)
            && literal.units < 0
            && digits.bytes().rev().zip(0..).all(is_lost)
    }
}

impl Relation {
    pub fn negated(self) -> Self {
        match self {
            Self::Equal => Self::NotEqual,
            Self::NotEqual => Self::Equal,
            Self::Less => Self::GreaterOrEqual,
            Self::LessOrEqual => Self::Greater,
            Self::Greater => Self::LessOrEqual,
            Self::GreaterOrEqual => Self::Less,
        }
    }

    /// The same relation with its operands exchanged.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Equal | Self::NotEqual => self,
            Self::Less => Self::Greater,
            Self::LessOrEqual => Self::GreaterOrEqual,
            Self::Greater => Self::Less,
            Self::GreaterOrEqual => Self::LessOrEqual,
        }
    }

    pub fn holds(self, order: std::cmp::Ordering) -> bool {
        match self {
            Self::Equal => order.is_eq(),
            Self::NotEqual => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::LessOrEqual => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::GreaterOrEqual => order.is_ge(),
        }
    }
}

pub fn is_digits(text: &[u8]) -> bool {
    !text.is_empty() && text.iter().all(u8::is_ascii_digit)
}
