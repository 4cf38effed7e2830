//! COBOL words as Rust identifiers, and scopes in which no two are alike.

use hashbrown::HashSet;

const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do", "dyn",
    "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let",
    "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return",
    "static", "struct", "trait", "true", "try", "type", "typeof", "unsafe", "unsized", "use",
    "virtual", "where", "while", "yield",
];

/// `WS-TOTAL` is `ws_total`. It may still be a keyword.
pub fn snake(word: &str) -> String {
    let name = lower_case(word);
    match name.bytes().next() {
        Some(b'0'..=b'9') if name.contains(char::is_alphabetic) => format!("_{name}"),
        Some(b'0'..=b'9') => format!("n{name}"),
        _ => name,
    }
}

/// The parts of a word between its hyphens, in lower-case ASCII and joined by underscores.
fn lower_case(word: &str) -> String {
    let mut name = String::with_capacity(word.len());
    for each in word.chars() {
        match each {
            'A'..='Z' | 'a'..='z' | '0'..='9' => name.push(each.to_ascii_lowercase()),
            _ if !each.is_ascii() => name += &format!("u{:04x}", u32::from(each)),
            _ if name.is_empty() || name.ends_with('_') => {}
            _ => name.push('_'),
        }
    }
    name.truncate(name.trim_end_matches('_').len());
    if name.is_empty() { "unnamed".to_owned() } else { name }
}

/// `WS-TOTAL` is `WsTotal`, and `RATE-1-2` is `Rate1_2`.
pub fn camel(word: &str) -> String {
    let mut name = String::with_capacity(word.len() + 1);
    for part in lower_case(word).split('_') {
        if part.starts_with(|each: char| each.is_ascii_digit()) {
            match name.bytes().last() {
                None => name.push('N'),
                Some(b'0'..=b'9') => name.push('_'),
                Some(_) => {}
            }
        }
        name.push(part.as_bytes()[0].to_ascii_uppercase().into());
        name.push_str(&part[1..]);
    }
    if name.len() > 2 && name.bytes().all(|each| each.is_ascii_uppercase()) {
        name[1..].make_ascii_lowercase();
    }
    name
}

pub fn screaming(word: &str) -> String {
    snake(word).to_ascii_uppercase()
}

/// A paragraph's leading number, and the rest of its name if that starts with a letter.
pub fn split_number(word: &str) -> Option<(&str, &str)> {
    let rest = word.trim_start_matches(|each: char| each.is_ascii_digit() || each == '-');
    let number = word[..word.len() - rest.len()].strip_suffix('-')?;
    (!rest.is_empty()).then_some((number, rest))
}

/// Names that must differ from one another.
#[derive(Clone, Default)]
pub struct Scope {
    taken: HashSet<String>,
    reserved: &'static [&'static str],
}

impl Scope {
    pub fn reserving(reserved: &'static [&'static str]) -> Self {
        Self { taken: HashSet::new(), reserved }
    }

    pub fn is_free(&self, name: &str) -> bool {
        !self.taken.contains(name)
            && !self.reserved.contains(&name)
            && !matches!(name, "self" | "Self" | "super" | "crate")
    }

    pub fn reserve(&mut self, name: String) {
        self.taken.insert(name);
    }

    /// The first candidate that is free, or else the first with a number after it.
    pub fn take(&mut self, candidates: impl IntoIterator<Item = String>) -> String {
        let mut first = None;
        let free = candidates.into_iter().find(|name| {
            let is_free = self.is_free(name);
            if !is_free {
                first.get_or_insert_with(|| name.clone());
            }
            is_free
        });
        let name = free.unwrap_or_else(|| self.numbered(&first.unwrap_or_default()));
        self.taken.insert(name.clone());
        if is_keyword(&name) { format!("r#{name}") } else { name }
    }

    fn numbered(&self, name: &str) -> String {
        let is_camel = name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase);
        let joint = if is_camel && name.ends_with(char::is_alphabetic)
            || name.len() == 1 && name.starts_with(char::is_uppercase)
        {
            ""
        } else {
            "_"
        };
        let numbered = (2..).map(|number: usize| format!("{name}{joint}{number}"));
        numbered.into_iter().find(|name| self.is_free(name)).unwrap_or_default()
    }
}

pub fn is_keyword(name: &str) -> bool {
    name.len() <= "abstract".len() && KEYWORDS.contains(&name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_become_identifiers() {
        assert_eq!(snake("WS--TOTAL$X"), "ws_total_x");
        assert_eq!(snake("1ST-FN"), "_1st_fn");
        assert_eq!(snake("0100"), "n0100");
        assert_eq!(camel("RATE-1-2"), "Rate1_2");
        assert_eq!(camel("A-B-C"), "Abc");
        assert_eq!(split_number("2000-10-PAY-ONE"), Some(("2000-10", "PAY-ONE")));
        assert_eq!(split_number("100A-PAY"), None);
    }

    #[test]
    fn a_scope_settles_clashes_and_keywords() {
        let mut scope = Scope::reserving(&["unit"]);
        let mut take = |names: &[&str]| scope.take(names.iter().map(|name| name.to_string()));
        assert_eq!(take(&["type"]), "r#type");
        assert_eq!(take(&["type", "order_type"]), "order_type");
        assert_eq!(take(&["unit"]), "unit_2");
        assert_eq!(take(&["Self"]), "Self2");
    }
}
