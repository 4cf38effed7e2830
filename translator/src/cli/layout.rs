//! `cobol2rs layout`: where each item of a record lies.

use std::fmt::Write;

use serde_json::{Value, json};

use super::failure::Failure;
use super::{analyze, report};
use crate::inputs::Inputs;
use crate::options::Dialect;
use crate::program::{DataSection, Item, ItemId, Kind, Numeric, Overlay, Program, Sign, Usage};
use crate::source::names_a_program;
use crate::visible::{visible, visible_lines};

/// What the copybook or program describes. A copybook with errors is read again, leniently.
pub fn descriptions(inputs: &mut Inputs) -> Result<Vec<Program>, Failure> {
    let mut analysis = analyze(inputs);
    let is_program = |&file: &_| names_a_program(&inputs.sources.file(file).text);
    if analysis.has_error() && !inputs.files.iter().any(is_program) {
        inputs.options.is_lenient = true;
        analysis = analyze(inputs);
        // Reserved words were put in lower case to serve as names.
        for item in analysis.programs.iter_mut().flat_map(|program| &mut program.items) {
            item.name.iter_mut().for_each(|name| name.make_ascii_uppercase());
            item.clauses.make_ascii_uppercase();
        }
    }
    report::draw(&analysis.diagnostics, &inputs.sources);
    if analysis.has_error() { Err(Failure::Shown) } else { Ok(analysis.programs) }
}

/// The level 01 and 77 items that the source describes.
pub fn described_records(program: &Program) -> Vec<ItemId> {
    let is_described = |record: &ItemId| {
        !matches!(program[*record].section, DataSection::Index | DataSection::ReturnCode)
    };
    program.records.iter().copied().filter(is_described).collect()
}

/// A table for each record.
pub fn table(programs: &[Program]) -> String {
    let mut tables = Vec::new();
    for program in programs {
        for record in described_records(program) {
            let indented = |id: ItemId| {
                format!(
                    "{}{}",
                    "  ".repeat(program.ancestry(id).count() - 1),
                    visible(name(&program[id]))
                )
            };
            let rows: Vec<_> =
                program.subtree(record).map(|id| (indented(id), &program[id])).collect();
            let width = rows.iter().map(|(name, _)| name.chars().count()).fold(4, usize::max);
            let digits = program[record].size.to_string().len().max(6);
            let mut text =
                format!("{:>digits$}  {:>digits$}  {:width$}  Clauses\n", "Offset", "Size", "Name");
            for (name, Item { offset, size, clauses, .. }) in rows {
                let clauses = visible(clauses);
                let row = format!("{offset:digits$}  {size:digits$}  {name:width$}  {clauses}");
                _ = writeln!(text, "{}", row.trim_end());
            }
            tables.push(text);
        }
    }
    tables.join("\n")
}

/// An array of records, each with its items inside it.
pub fn json(programs: &[Program]) -> String {
    let records = programs.iter().flat_map(|program| {
        described_records(program).into_iter().map(move |record| object(program, record))
    });
    visible_lines(&format!("{:#}\n", records.collect::<Value>())).into_owned()
}

fn object(program: &Program, id: ItemId) -> Value {
    let item = &program[id];
    let mut object = json!({
        "name": name(item),
        "offset": item.offset,
        "size": item.size,
        "category": category(&item.kind),
        "clauses": item.clauses,
    });
    let mut words = item.clauses.split(' ').skip_while(|word| !matches!(*word, "PIC" | "PICTURE"));
    if let Some(picture) = words.find(|word| !matches!(*word, "PIC" | "PICTURE" | "IS")) {
        object["picture"] = picture.into();
    }
    if let Kind::Numeric(Numeric { usage, digits, scale, signed }) = item.kind {
        object["usage"] = usage_name(usage, program.dialect).into();
        (object["digits"], object["scale"]) = (digits.into(), scale.into());
        object["signed"] = signed.into();
        if let Usage::Display(sign) = usage
            && signed
        {
            object["sign"] = sign_name(sign).into();
        }
    }
    if let Some(occurs) = &item.occurs {
        let depending_on = occurs.depending_on.map(|count| name(&program[count]));
        let min = if depending_on.is_some() { occurs.min } else { occurs.max };
        let max = (!item.is_unbounded).then_some(occurs.max);
        object["occurs"] = json!({ "min": min, "max": max, "depending_on": depending_on });
    }
    if program.moves(id) {
        object["moves"] = true.into();
    }
    match item.overlay {
        Some(Overlay::Redefines(first)) => object["redefines"] = name(&program[first]).into(),
        Some(Overlay::Renames) => object["renames"] = true.into(),
        None => {}
    }
    if !item.children.is_empty() {
        object["items"] = item.children.iter().map(|&child| self::object(program, child)).collect();
    }
    object
}

fn name(item: &Item) -> &str {
    item.name.as_deref().unwrap_or("FILLER")
}

fn category(kind: &Kind) -> &'static str {
    match kind {
        Kind::Group => "group",
        Kind::Text { alphabetic: true, .. } => "alphabetic",
        Kind::Text { .. } => "alphanumeric",
        Kind::EditedText { .. } => "alphanumeric-edited",
        Kind::National { .. } => "national",
        Kind::Numeric(_) => "numeric",
        Kind::Edited { .. } => "numeric-edited",
        Kind::Float | Kind::Double => "floating-point",
        Kind::Index => "index",
        Kind::Pointer => "pointer",
    }
}

fn usage_name(usage: Usage, dialect: Dialect) -> &'static str {
    match usage {
        Usage::Display(_) => "DISPLAY",
        Usage::National(_) => "NATIONAL",
        Usage::Packed => "COMP-3",
        Usage::Comp6 => "COMP-6",
        Usage::Comp5 if dialect != Dialect::Hp => "COMP-5",
        Usage::CompX => "COMP-X",
        _ => "COMP",
    }
}

fn sign_name(sign: Sign) -> &'static str {
    match sign {
        Sign::Trailing | Sign::TrailingOverpunch => "TRAILING",
        Sign::Leading | Sign::LeadingOverpunch => "LEADING",
        Sign::TrailingSeparate => "TRAILING SEPARATE",
        Sign::LeadingSeparate => "LEADING SEPARATE",
    }
}
