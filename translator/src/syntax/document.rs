//! JSON GENERATE and XML GENERATE.

use super::{Expr, Identifier, Name};

#[derive(Debug, Default)]
pub struct Generate {
    pub is_xml: bool,
    pub target: Identifier,
    pub source: Identifier,
    pub count: Option<Identifier>,
    pub encoding: Option<Expr>,
    pub has_declaration: bool,
    /// `WITH ATTRIBUTES`
    pub prefers_attributes: bool,
    pub namespace: Option<Expr>,
    pub prefix: Option<Expr>,
    /// `None` for OMITTED.
    pub names: Vec<(Identifier, Option<Name>)>,
    pub roles: Vec<(Identifier, XmlRole)>,
    pub suppressions: Vec<Suppression>,
    pub conversions: Vec<Conversion>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum XmlRole {
    Attribute,
    Element,
    Content,
}

/// `{identifier | EVERY class} [WHEN figurative-constant [OR ...]]`
#[derive(Debug, Default)]
pub struct Suppression {
    /// `None` for every item that the next two admit.
    pub item: Option<Identifier>,
    pub is_numeric: Option<bool>,
    pub role: Option<XmlRole>,
    /// Empty for always.
    pub when: Vec<Expr>,
}

/// `identifier TO JSON {BOOLEAN | NULL} USING {condition-name | literal}`
#[derive(Debug)]
pub struct Conversion {
    pub item: Identifier,
    pub is_boolean: bool,
    pub using: Expr,
}
