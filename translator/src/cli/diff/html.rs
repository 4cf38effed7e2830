//! Draws one self-contained page.
//!
//! It has no script. Each statement has a hidden radio button, its lines in both languages are that
//! button's labels, and a style rule lights them while it is checked.

use std::fmt::Write;

use hashbrown::HashMap;

use super::highlight::{Class, pieces};
use super::{Landmark, Panel, Row, ShownLine};
use crate::visible::visible;

const STYLE: &str = "
:root { color-scheme: light dark;
  --page: light-dark(#fff, #16181d); --panel: light-dark(#f4f5f7, #1e2128);
  --ink: light-dark(#1f2328, #dcdfe4); --faint: light-dark(#656d76, #8b949e);
  --rule: light-dark(#d8dce1, #343942); --lit: light-dark(#fff1b8, #463c14) }
:root:has(#theme:checked) { color-scheme: dark }
@media (prefers-color-scheme: dark) { :root:has(#theme:checked) { color-scheme: light } }
* { box-sizing: border-box }
body { margin: 0; display: grid; grid-template-columns: 15rem minmax(0, 1fr);
  background: var(--page); color: var(--ink); font: 13px/1.5 system-ui, sans-serif }
nav { position: sticky; top: 0; height: 100vh; overflow: auto; padding: 0 1rem 1rem;
  background: var(--panel); border-right: 1px solid var(--rule) }
h1 { font-size: 1.1em; overflow-wrap: anywhere }
nav h3 { margin: .8em 0 .2em; font-size: .85em; color: var(--faint); text-transform: uppercase }
nav a { display: block; color: inherit; text-decoration: none; overflow: hidden;
  text-overflow: ellipsis; white-space: nowrap }
nav a:hover { text-decoration: underline }
nav .module { margin-top: 1.2em; font-weight: 600 }
main { font-family: ui-monospace, Menlo, Consolas, monospace; padding-bottom: 60vh }
main > p { margin: 1rem }
h2, .row { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); scroll-margin-top: 4em }
h2 { position: sticky; top: 0; z-index: 1; margin: 0; font-size: 1em; background: var(--panel);
  border-bottom: 1px solid var(--rule) }
h2 > span { padding: .5em 1ch; overflow-wrap: anywhere }
.row > * { position: relative; min-height: 1.5em; white-space: pre-wrap; overflow-wrap: anywhere;
  padding-left: calc(7ch + var(--hang, 0ch)); text-indent: calc(-1 * var(--hang, 0ch)) }
.row > :last-child, h2 > :last-child { border-left: 1px solid var(--rule) }
.row > ::before { content: attr(data-n); position: absolute; left: 0; width: 5.5ch;
  text-indent: 0; text-align: right; color: var(--faint) }
label[for] { cursor: pointer }
.row:target { outline: 1px solid var(--faint) }
.gap { background: var(--panel) }
.changed > label:first-child { background: light-dark(#ffebe9, #3a1d20) }
.changed > label:last-child { background: light-dark(#e3fbe8, #15301f) }
del { background: light-dark(#ffb9b5, #7d2d31); text-decoration: none }
ins { background: light-dark(#a5eeb7, #22663a); text-decoration: none }
.keyword { color: light-dark(#a21c8f, #e58ae0) }
.type { color: light-dark(#0a6b73, #63cfd8) }
.text { color: light-dark(#8a4b00, #e5b567) }
.number { color: light-dark(#0550ae, #79b8ff) }
.comment { color: var(--faint) }
@media (max-width: 60rem) { body { display: block } nav { position: static; height: auto; max-height: 30vh } }
";

pub fn page(title: &str, panels: &[Panel]) -> String {
    let (mut rules, mut nav, mut main) = (String::new(), String::new(), String::new());
    for (index, panel) in panels.iter().enumerate() {
        let [left, right] = panel.titles.each_ref().map(|title| escape(title));
        _ = writeln!(nav, "<a class=\"module\" href=\"#m{index}\">{right}</a>");
        nav += &landmarks(index, panel);
        _ = writeln!(
            main,
            "<section id=\"m{index}\"><h2><span>{left}</span><span>{right}</span></h2>"
        );
        rows(index, &panel.rows, &mut main, &mut rules);
        main += "</section>\n";
    }
    if panels.is_empty() {
        main += "<p>There are no differences.</p>\n";
    }
    let title = escape(title);
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{title}</title>
<style>{STYLE}{rules}</style>
</head>
<body>
<nav>
<h1>{title}</h1>
<label><input type="checkbox" id="theme"> Swap light and dark</label>
{nav}</nav>
<main>
{main}</main>
</body>
</html>
"#
    )
}

fn landmarks(index: usize, panel: &Panel) -> String {
    let mut text = String::new();
    let kinds = [
        (Landmark::Record, "Records"),
        (Landmark::Paragraph, "Paragraphs"),
        (Landmark::Change, "Changes"),
    ];
    for (kind, title) in kinds {
        let link = |(at, row): (usize, &Row)| {
            let (_, name) = row.landmark.as_ref().filter(|(its, _)| *its == kind)?;
            Some(format!("<a href=\"#m{index}r{at}\">{}</a>\n", escape(name)))
        };
        let links: String = panel.rows.iter().enumerate().filter_map(link).collect();
        text.extend((!links.is_empty()).then(|| format!("<h3>{title}</h3>\n{links}")));
    }
    text
}

/// A rule searches the rows before it for its button, so rows are kept in the smallest blocks that
/// hold whole statements.
fn rows(index: usize, rows: &[Row], main: &mut String, rules: &mut String) {
    let links = |at: usize| rows[at].sides.iter().flatten().flat_map(|line| &line.links);
    let mut last_rows: HashMap<usize, usize> =
        (0..rows.len()).flat_map(|at| links(at).map(move |&link| (link, at))).collect();
    let mut block_end = None;
    for (at, row) in rows.iter().enumerate() {
        for link in links(at) {
            let Some(last) = last_rows.remove(link) else { continue };
            *main += if block_end.is_none() { "<div>\n" } else { "" };
            block_end = block_end.max(Some(last));
            let name = format!("m{index}s{link}");
            _ = writeln!(main, "<input type=\"radio\" name=\"lit\" id=\"{name}\" hidden>");
            _ = writeln!(rules, "#{name}:checked ~ * > .{name} {{ background: var(--lit) }}");
        }
        let class = match row.sides {
            [None, None] => " gap",
            _ if row.is_changed => " changed",
            _ => "",
        };
        let id =
            row.landmark.as_ref().map(|_| format!(" id=\"m{index}r{at}\"")).unwrap_or_default();
        let [left, right] = [(0, "del"), (1, "ins")].map(|(side, mark)| match &row.sides[side] {
            Some(line) => label(index, line, mark),
            None => "<span></span>".into(),
        });
        _ = writeln!(main, "<div class=\"row{class}\"{id}>{left}{right}</div>");
        if block_end.take_if(|end| *end == at).is_some() {
            *main += "</div>\n";
        }
    }
}

fn label(index: usize, line: &ShownLine, mark: &str) -> String {
    let names: Vec<String> = line.links.iter().map(|link| format!("m{index}s{link}")).collect();
    let mut text = String::from("<label");
    text.extend((line.number > 0).then(|| format!(" data-n=\"{}\"", line.number)));
    if let Some(innermost) = names.last() {
        _ = write!(text, " for=\"{innermost}\" class=\"{}\"", names.join(" "));
    }
    // The rest of a folded line is indented further than its start.
    let hang = line.text.find(|it| it != ' ').unwrap_or(0).min(24) + 4;
    _ = write!(text, " style=\"--hang:{hang}ch\">");
    for piece in pieces(line) {
        let (tag, content) = (if piece.is_marked { mark } else { "span" }, escape(piece.text));
        let class = match piece.class {
            Class::Plain if !piece.is_marked => {
                text += &content;
                continue;
            }
            Class::Plain => "plain",
            Class::Keyword => "keyword",
            Class::Type => "type",
            Class::Text => "text",
            Class::Number => "number",
            Class::Comment => "comment",
        };
        _ = write!(text, "<{tag} class=\"{class}\">{content}</{tag}>");
    }
    text + "</label>"
}

fn escape(text: &str) -> String {
    visible(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}
