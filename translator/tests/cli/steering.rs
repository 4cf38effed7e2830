//! Control and direction characters in names and data, wherever the command shows them.
#![cfg(unix)]

use tempfile::TempDir;

use crate::verify::verify;
use crate::{cobol2rs, ended, folder, holds, program, read, text};

const STEERING: [char; 5] = ['\u{7}', '\u{7f}', '\u{9b}', '\u{200f}', '\u{202e}'];
const SPELT: &str = r"\u0007\u007f\u009b\u200f\u202e";

/// Both streams, as a terminal would get them.
#[track_caller]
fn shown(status: i32, work: &TempDir, arguments: &[&str]) -> String {
    let mut command = cobol2rs(work.path());
    command.args(arguments).env_remove("NO_COLOR").env("CLICOLOR_FORCE", "1");
    let (stdout, stderr) = ended(status, command.output().unwrap());
    stdout + &stderr
}

#[track_caller]
fn is_spelt_out(text: &str) {
    assert!(!text.contains(STEERING), "{text:?}");
    holds(text, &[SPELT]);
}

#[test]
fn diagnostics_and_summaries_spell_them_out() {
    let odd = String::from_iter(STEERING);
    let name = format!("src/a{odd}.cob");
    let work = folder(&[(&name, &program("A", &format!("DISPLAY '{odd}' COPY '{odd}'.")))]);
    is_spelt_out(&shown(1, &work, &["check", "src"]));
    is_spelt_out(&shown(2, &work, &["check", &odd]));
    assert!(!shown(2, &work, &["check", &format!("--a{odd}")]).contains(STEERING));
    let json = shown(1, &work, &["check", "src", "--json"]);
    is_spelt_out(&json);
    assert_eq!(serde_json::from_str::<serde_json::Value>(&json).unwrap()[0]["file"], name);

    for file in [&odd, &name] {
        let built = cobol2rs::Build::new().file(work.path().join(file)).out_dir(&work).compile("a");
        is_spelt_out(&built.unwrap_err().to_string());
    }
}

#[test]
fn pages_spell_them_out() {
    let odd = String::from_iter(STEERING);
    let name = format!("a{odd}.cob");
    let work = folder(&[(&name, &program("A", &format!("CALL 'B{odd}'. *> {odd}")))]);
    is_spelt_out(&shown(0, &work, &["diff", &name]));
    shown(0, &work, &["diff", &name, "--html", "page.html"]);
    is_spelt_out(&shown(0, &work, &["translate", &name, "-o", &odd]));
    for page in ["page.html", &format!("{odd}/README.md"), &format!("{odd}/DECISIONS.md")] {
        is_spelt_out(&text(&read(&work, page)));
    }
}

#[test]
fn verify_spells_them_out() {
    let odd = String::from_iter(STEERING);
    let work = folder(&[("a.cob", &program("A", "STOP RUN."))]);
    let report = verify(1, &work, &format!("echo '{odd}' | tee 'f{odd}' >&2; exit 4"), &[]);
    is_spelt_out(&report);
    holds(&report, &[&format!("f{SPELT}"), &format!("said: {SPELT}")]);
}
