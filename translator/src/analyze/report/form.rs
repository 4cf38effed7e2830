//! What a field looks like: its PICTURE, with JUSTIFIED, BLANK WHEN ZERO and SIGN.

use super::tree::operands;
use crate::analyze::Analyzer;
use crate::analyze::layout;
use crate::analyze::picture::Category;
use crate::program::{Expr, Kind, Numeric, Sign, Usage};
use crate::syntax::{Content, DataEntry, Name, Presence, ReportEntry, ReportSign};

pub const TEXT: Kind = Kind::Text { alphabetic: false, justified: false };

pub struct Form {
    /// The item that the PICTURE describes without `<`, `>` and quoted text.
    pub kind: Kind,
    pub size: usize,
    /// The whole PICTURE, if it says more than `kind` does.
    pub shape: Option<String>,
    pub is_variable: bool,
    /// The characters that mark a negative value, before it and after it.
    pub marks: Option<(Vec<u8>, Vec<u8>)>,
    /// The columns that it takes at most.
    pub width: usize,
    /// The item that a FUNCTION fills.
    pub unedited: (Kind, usize),
}

/// The clauses that reach every suitable field under a group.
#[derive(Clone, Copy, Default)]
pub struct Inherited<'a> {
    is_justified: bool,
    is_blank_when_zero: bool,
    sign: Option<&'a ReportSign>,
}

/// A PICTURE taken apart.
#[derive(Default)]
struct Parts {
    ordinary: String,
    /// With `$` for the currency sign and `.` for the point.
    whole: String,
    inserted: usize,
    characters: usize,
    is_variable: bool,
}

impl<'a> Inherited<'a> {
    pub fn with(self, entry: &'a ReportEntry) -> Self {
        Self {
            is_justified: self.is_justified || entry.justified.is_some(),
            is_blank_when_zero: self.is_blank_when_zero || entry.blank_when_zero.is_some(),
            sign: entry.sign.as_ref().map(|(_, sign)| sign).or(self.sign),
        }
    }
}

impl Form {
    fn plain(kind: Kind, size: usize) -> Self {
        let unedited = (kind.clone(), size);
        Self { kind, size, shape: None, is_variable: false, marks: None, width: size, unedited }
    }

    /// The digits and the scale of a numeric or numeric-edited field.
    pub fn precision(&self) -> Option<(u8, i8)> {
        match self.kind {
            Kind::Numeric(Numeric { digits, scale, .. }) | Kind::Edited { digits, scale, .. } => {
                Some((digits, scale))
            }
            _ => None,
        }
    }
}

impl Analyzer<'_> {
    /// `None` inside for an entry that needs no PICTURE.
    pub(super) fn form(&mut self, entry: &ReportEntry, clauses: Inherited) -> Option<Option<Form>> {
        let form = match (&entry.picture, entry.alternatives.first().map(|it| &it.content)) {
            (Some(picture), _) => Some(self.pictured_form(entry, picture, clauses)?),
            (None, Some(Content::Source(operands))) if self.is_hp() => {
                let name = operands[0].as_identifier().filter(|it| it.modification.is_none());
                self.optional(&name, |this, name| this.item(name))?.map(|item| {
                    match self.program[item].kind.clone() {
                        Kind::Numeric(numeric) => {
                            let usage = Usage::Display(Sign::Trailing);
                            let kind = Kind::Numeric(Numeric { usage, ..numeric });
                            Form::plain(kind, numeric.digits.into())
                        }
                        _ => Form::plain(TEXT, self.program[item].size),
                    }
                })
            }
            _ => None,
        };
        self.check_form(entry, form.as_ref())?;
        Some(form)
    }

    fn check_form(&mut self, entry: &ReportEntry, form: Option<&Form>) -> Option<()> {
        let is_numeric = form.is_some_and(|form| form.precision().is_some());
        let is_text = form.is_some_and(|form| matches!(form.kind, Kind::Text { .. }));
        let source = entry.alternatives.iter().find(|it| matches!(it.content, Content::Source(_)));
        let total = entry.total.as_ref().map(|(span, _)| *span);
        let is_filled = form.is_some() && total.is_none() && entry.alternatives.is_empty();
        let filled = is_filled.then_some(entry.span);
        let choices = if entry.alternatives.len() > 1 { &entry.alternatives[..] } else { &[] };
        let is_other = |presence| matches!(presence, &Some((_, Presence::Other)));
        let rules = [
            (
                entry.justified.filter(|_| !is_text),
                "JUSTIFIED needs an alphanumeric PICTURE",
                "remove the clause",
            ),
            (
                entry.blank_when_zero.filter(|_| !is_numeric),
                "BLANK WHEN ZERO needs a numeric PICTURE",
                "remove the clause",
            ),
            (
                source.map(|it| it.span).filter(|_| form.is_none()),
                "SOURCE needs a PICTURE",
                "add one",
            ),
            (
                total.filter(|_| !is_numeric),
                "SUM and COUNT need a numeric PICTURE",
                "give the entry one, such as PIC ZZZ9",
            ),
            (
                entry.rounded.filter(|_| !is_numeric || source.is_none() && total.is_none()),
                "ROUNDED needs a SOURCE or SUM with a numeric PICTURE",
                "remove the word",
            ),
            (
                filled.filter(|_| entry.name.is_none() || entry.column.is_none()),
                "a field with no SOURCE, VALUE, SUM or FUNCTION needs a data-name and a COLUMN",
                "add one of those clauses, or name the field and MOVE a value to it",
            ),
            (
                filled.filter(|_| form.is_some_and(|form| form.shape.is_some())),
                "a field that the program fills cannot have <, > or quoted text in its PICTURE",
                "use an ordinary PICTURE, or give the field a SOURCE",
            ),
            (
                choices.iter().find(|it| it.presence.is_none()).map(|it| it.span),
                "an entry has only one SOURCE, VALUE or FUNCTION, unless each has a WHEN",
                "put a condition after each, or look for a missing period",
            ),
            (
                choices.iter().rev().skip(1).find(|it| is_other(&it.presence)).map(|it| it.span),
                "WHEN OTHER must be the last choice",
                "move it to the end of the entry",
            ),
        ];
        let broken =
            rules.into_iter().find_map(|(span, message, help)| Some((span?, message, help)));
        broken.map_or(Some(()), |(span, message, help)| self.refuse(span, message, help))
    }

    fn pictured_form(
        &mut self,
        entry: &ReportEntry,
        written: &Name,
        clauses: Inherited,
    ) -> Option<Form> {
        let mut parts = self.picture_parts(written)?;
        let is_signed = parts.ordinary.starts_with('S');
        if let Some((span, _)) = entry.sign.as_ref().filter(|_| !is_signed) {
            return self.refuse(*span, "SIGN needs an S in the PICTURE", "add it, or remove SIGN");
        }
        let (mut marks, mut sign) = (None, None);
        match clauses.sign.filter(|_| is_signed) {
            Some(ReportSign::Marks { leading, trailing }) => {
                parts.ordinary = format!("{}-", &parts.ordinary[1..]);
                marks = Some((leading.clone(), trailing.clone()));
            }
            Some(ReportSign::Stored(stored)) => sign = Some(*stored),
            None => {}
        }
        let is_shaped = parts.is_variable || parts.inserted > 0 || marks.is_some();
        if sign == Some(Sign::LeadingSeparate) {
            parts.whole = parts.whole.replacen('S', "B", 1);
        }

        let ordinary = Name { text: parts.ordinary, span: written.span };
        let picture = self.picture(&ordinary)?;
        let is_numeric = matches!(picture.category, Category::Numeric | Category::Edited);
        let is_text = matches!(picture.category, Category::Alphabetic | Category::Alphanumeric);
        let is_value = entry.alternatives.iter().all(|it| matches!(it.content, Content::Value(_)))
            && !entry.alternatives.is_empty();
        let can_blank = !picture.text.contains(['S', '*']) || entry.blank_when_zero.is_some();
        let described = DataEntry {
            span: entry.span,
            picture: Some(ordinary),
            is_justified: is_text
                && (entry.justified.is_some() || clauses.is_justified && !is_value),
            is_blank_when_zero: is_numeric && can_blank && clauses.is_blank_when_zero,
            ..DataEntry::default()
        };
        let (kind, size) = self.elementary(&described, layout::Inherited { usage: None, sign })?;
        let (digits, scale, usage) =
            (picture.digits, picture.scale, Usage::Display(Sign::Trailing));
        let unedited = match is_numeric {
            true => (
                Kind::Numeric(Numeric { usage, digits, scale, signed: picture.signed }),
                digits.into(),
            ),
            false => (TEXT, parts.characters),
        };
        let width = match &marks {
            Some((leading, trailing)) => size - 1 + leading.len() + trailing.len(),
            None => size,
        };
        Some(Form {
            kind,
            size,
            shape: is_shaped.then_some(parts.whole),
            is_variable: parts.is_variable,
            marks,
            width: width + parts.inserted,
            unedited,
        })
    }

    fn picture_parts(&mut self, written: &Name) -> Option<Parts> {
        let mut parts = Parts::default();
        let (mut rest, mut is_open, mut last) = (written.text.as_str(), false, ' ');
        let currency = self.descriptions.currency_symbol.unwrap_or('$');
        let check = |this: &mut Self, holds: bool, rule: &str| {
            let message = format!("PICTURE {written} is not valid: {rule}");
            this.require(holds, written.span, &message, "correct the PICTURE")
        };
        while let Some(first) = rest.chars().next() {
            rest = &rest[first.len_utf8()..];
            match first.to_ascii_uppercase() {
                '"' | '\'' => {
                    let (text, after) = rest.split_once(first).unwrap_or((rest, ""));
                    check(self, !after.starts_with('('), "quoted text takes no repeat count")?;
                    parts.whole.extend([first].into_iter().chain(text.chars()).chain([first]));
                    parts.inserted += text.len() + usize::from(after.starts_with(first));
                    rest = after;
                }
                '<' => {
                    let opens = rest.starts_with(['X', 'x', 'A', 'a', '9', 'Z', 'z'])
                        || ["--", "-(", "-,", "-."].iter().any(|it| rest.starts_with(it));
                    check(self, opens, "< must be followed by X, A, 9, Z or a floating -")?;
                    (is_open, parts.is_variable) = (true, true);
                    parts.whole.push('<');
                }
                '>' => {
                    check(self, std::mem::take(&mut is_open), "> closes no <")?;
                    parts.whole.push('>');
                }
                '(' if rest.contains(')') => {
                    let (times, after) = rest.split_once(')')?;
                    let count = match times.parse() {
                        Ok(count) => count,
                        Err(_) => self.named_count(&times.to_ascii_uppercase(), written.span)?,
                    };
                    check(self, count <= 9999, "a repeat count is past the limit of 9999")?;
                    parts.characters += count.saturating_sub(1) * usize::from("XA9".contains(last));
                    parts.ordinary += &format!("({count})");
                    parts.whole += &format!("({count})");
                    rest = after;
                }
                symbol => {
                    parts.characters += usize::from("XA9".contains(symbol));
                    parts.ordinary.push(symbol);
                    parts.whole.push(match symbol {
                        _ if symbol.eq_ignore_ascii_case(&currency) => '$',
                        ',' if self.program.decimal_comma => '.',
                        '.' if self.program.decimal_comma => ',',
                        _ => symbol,
                    });
                    last = symbol;
                }
            }
        }
        Some(parts)
    }

    /// The least and the greatest width of a field, for each operand of its list or for all.
    pub(super) fn widths(
        &mut self,
        entry: &ReportEntry,
        form: Option<&Form>,
    ) -> Option<Vec<(i64, i64)>> {
        if let Some(form) = form {
            let width = form.width as i64;
            return Some(vec![(if form.is_variable { 0 } else { width }, width)]);
        }
        let values = entry.alternatives.iter().flat_map(|it| operands(&it.content));
        let widths = self.each(values, |this, written| match this.literal(written)? {
            Expr::Text(text) => Some(text.bytes.len() as i64),
            _ => {
                let message = "a VALUE that is a number or a figurative constant needs a PICTURE";
                this.refuse(written.span, message, "add one, or write the value in quotation marks")
            }
        })?;
        Some(match (widths.iter().min(), widths.iter().max()) {
            (Some(&least), Some(&most)) if entry.alternatives.len() > 1 => vec![(least, most)],
            (Some(_), _) => widths.into_iter().map(|width| (width, width)).collect(),
            // A COLUMN alone is one space.
            (None, _) => vec![(1, 1)],
        })
    }
}
