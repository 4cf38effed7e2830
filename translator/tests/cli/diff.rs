//! `cobol2rs diff`

use tempfile::TempDir;

use crate::{cobol2rs, ended, expect, folder, holds, read, text, write};

const SOURCE: &str = "PROGRAM-ID. PAY.
01 HOURS PIC 99.
PROCEDURE DIVISION.
FIRST-STEP.
    ACCEPT HOURS
*> <script>alert(1)</script> \x1b[31m
    IF HOURS > 40
        DISPLAY 'OVER'
    ELSE
        COPY UNDER.
";

fn work() -> TempDir {
    folder(&[("pay.cob", SOURCE), ("under.cpy", "    DISPLAY 'UNDER'.")])
}

#[test]
fn each_statement_stands_beside_its_rust() {
    let work = work();
    let wide = expect(0, &work, "diff pay.cob").0;
    for (cobol, rust) in [
        ("01 HOURS", "pub hours:"),
        ("FIRST-STEP.", "fn first_step"),
        ("IF HOURS > 40", "if self.hours > 40"),
        ("DISPLAY 'OVER'", "\"OVER\""),
        ("DISPLAY 'UNDER'", "\"UNDER\""),
    ] {
        let mut rows = wide.lines().filter_map(|line| line.split_once('│'));
        assert!(rows.any(|(left, right)| left.contains(cobol) && right.contains(rust)), "{wide}");
    }
    holds(&wide, &["ELSE", "── under.cpy"]);
    assert!(!wide.contains('\x1b'));

    let with = |name, value| {
        let mut command = cobol2rs(work.path());
        command.args(["diff", "pay.cob"]).env_remove("NO_COLOR").env(name, value);
        ended(0, command.output().unwrap()).0
    };
    assert_eq!(with("COLUMNS", "50").lines().map(|line| line.chars().count()).max(), Some(50));
    holds(&with("CLICOLOR_FORCE", "1"), &["\x1b[35mIF\x1b[0m", "\x1b[35mif\x1b[0m"]);
}

#[test]
fn a_small_change_is_shown_with_its_words_marked() {
    let work = work();
    expect(0, &work, "translate pay.cob -o app");
    assert_eq!(expect(0, &work, "diff app pay.cob").0, "");
    write(&work, "new.cob", SOURCE.replace("40", "38"));
    for line in ["diff pay.cob new.cob", "diff app new.cob"] {
        let shown = expect(1, &work, line).0;
        let changed: Vec<&str> = shown.lines().filter(|line| line.contains(" | ")).collect();
        let [code, carets] = changed[..] else { panic!("{shown}") };
        assert_eq!((carets.find("^^ "), carets.rfind("^^")), (code.find("40"), code.rfind("38")));
    }
    expect(2, &work, "diff app new.cob --html app/src/pay.rs");
    expect(1, &work, "diff pay.cob new.cob --html page.html");
    holds(&text(&read(&work, "page.html")), &[">40</del>", ">38</ins>", ">first_step</a>"]);
}

#[test]
fn a_page_links_partners_and_keeps_text_as_text() {
    let work = work();
    expect(0, &work, "diff pay.cob --html page.html");
    let page = text(&read(&work, "page.html"));
    holds(&page, &["&lt;script&gt;alert(1)", ">FIRST-STEP</a>", ">HOURS</a>"]);
    assert!(!page.contains("<script") && !page.contains("://"));
    let row = page.lines().find(|line| line.contains("'OVER'")).unwrap();
    let targets: Vec<_> =
        row.split("for=\"").skip(1).filter_map(|it| it.split('"').next()).collect();
    assert!(matches!(targets[..], [cobol, rust] if cobol == rust), "{row}");
    holds(&page, &[&format!("id=\"{}\"", targets[0]), &format!("#{}:checked", targets[0])]);
    expect(2, &work, "diff pay.cob --html under.cpy");
}
