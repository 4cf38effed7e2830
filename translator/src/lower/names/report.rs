//! The Rust name of everything in a report.

use super::case::{Scope, camel, snake};
use super::reserved::RESERVED_LOCALS;
use super::{Names, module_name};
use crate::program::*;

/// The types that a report's module names. A program that has a report keeps clear of them.
pub const REPORT_TYPES: &[&str] = &[
    "Center", "Column", "Date", "Extent", "Figure", "Layout", "Limit", "Line", "Moment",
    "NextPage", "Plus", "Right", "Spacing", "Total", "Totals", "Writer",
];

/// What a report's methods name, besides what all methods do.
const REPORT_LOCALS: &[&str] = &["extent", "line", "repetitions"];

pub struct ReportNames {
    pub module: String,
    pub flags: Vec<String>,
    /// An item for each picture that the module declares.
    pub pictures: Vec<ItemId>,
    /// The variables that its methods declare.
    pub variables: Vec<String>,
}

impl Names {
    pub fn name_report(
        &mut self,
        program: &Program,
        report: &Report,
        modules: &mut Scope,
        types: &mut Scope,
    ) {
        let own = camel(&report.name);
        self.types[report.record.0] = types.take([own.clone(), own + "State"]);

        let mut fields = Scope::default();
        let word = |item: ItemId| program[item].name.as_deref().unwrap_or_default();
        for &item in &program[report.record].children {
            self.fields[item.0] = fields.take([snake(word(item))]);
            program[item].children.iter().for_each(|&it| self.fields[it.0] = snake(word(it)));
        }
        let flags = report.flags.iter().map(|flag| fields.take([snake(&flag.name)])).collect();

        let mut variables: Vec<String> = REPORT_LOCALS.iter().map(|&it| it.to_owned()).collect();
        for &local in &report.locals {
            // Locals of one name are never needed together, so each may shadow the last.
            let mut scope = Scope::reserving(RESERVED_LOCALS);
            REPORT_LOCALS.iter().for_each(|&name| scope.reserve(name.to_owned()));
            let stem = snake(word(local)).replacen(
                '_',
                "n",
                word(local).starts_with(char::is_numeric).into(),
            );
            self.fields[local.0] = scope.take([stem.clone(), stem + "_value"]);
            if !variables.contains(&self.fields[local.0]) {
                variables.push(self.fields[local.0].clone());
            }
        }

        let (mut scope, mut pictures) = (types.clone(), Vec::<ItemId>::new());
        let items = program[report.record].children.iter().chain(report.fields.keys());
        for &item in items.chain(&report.locals).filter(|&&item| program[item].kind.is_edited()) {
            let is_same = |other: &&ItemId| {
                word(**other) == word(item) && program[**other].kind == program[item].kind
            };
            self.types[item.0] = match pictures.iter().find(is_same) {
                Some(same) => self.types[same.0].clone(),
                None => {
                    pictures.push(item);
                    scope.take([camel(&format!("{}-picture", word(item)))])
                }
            };
        }
        let module = module_name(modules, &report.name, "report");
        self.reports.push(ReportNames { module, flags, pictures, variables });
    }
}
