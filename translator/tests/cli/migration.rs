//! `cobol2rs translate`

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use crate::{cargo, expect, folder, holds, program, read, text, write};

fn sources() -> TempDir {
    let billing = "PROGRAM-ID. BILLING.\nCOPY CUSTOMER.\nPROCEDURE DIVISION.\n CALL 'TAX'.";
    folder(&[
        ("src/billing.cob", billing),
        ("src/tax.cob", &program("TAX", "DISPLAY 'TAXED'.")),
        ("src/test.cob", &program("TEST-RUN", "CALL 'GONE' ON EXCEPTION DISPLAY 'NOT THERE'.")),
        ("src/copy/customer.cpy", "01 CUSTOMER.\n   05 OWED PIC S9(5)V99 COMP-3."),
    ])
}

/// Every file and folder, with its bytes.
fn snapshot(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let mut all = BTreeMap::new();
    for path in fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path()) {
        all.extend(snapshot(&path));
        all.insert(path.clone(), fs::read(path).unwrap_or_default());
    }
    all
}

#[test]
fn a_project_has_a_binary_for_each_main_program() {
    let work = sources();
    write(&work, "rate.cpy", "05 RATE PIC 9V99 OCCURS 2 INDEXED BY R.\n05 CODE-NAME PIC XX.");
    holds(&expect(0, &work, "translate src rate.cpy -o app").0, &["3 programs and 1 copybook"]);
    let rows = [
        "| `TEST-RUN` | `src/test.cob` | [`src/test_run.rs`](src/test_run.rs) | `test_run` |",
        "| `TAX` | `src/tax.cob` | [`src/tax.rs`](src/tax.rs) | none |",
        "| `src/copy/customer.cpy` | [`src/copybooks/customer.rs`]",
        "Calls of missing programs: 1 place",
    ];
    holds(&text(&read(&work, "app/README.md")), &rows);
    holds(&text(&read(&work, "app/DECISIONS.md")), &["`src/test.cob:4`: GONE is called"]);

    let own = "use cobol_rt::prelude::*;
        fn show(record: impl serde::Serialize + std::fmt::Debug) { println!(\"{record:?}\") }
        fn main() { show(billing::copybooks::rate::Rate::from_bytes(b\"125050AB\").unwrap()) }";
    write(&work, "app/src/bin/own.rs", own);
    let app = work.path().join("app");
    assert_eq!(cargo(&app, "run --locked --features serde"), "TAXED\n");
    assert_eq!(cargo(&app, "run --features serde --bin test_run"), "NOT THERE\n");
    holds(&cargo(&app, "run --features serde --bin own"), &["[1.25, 0.50]", "\"AB\""]);
}

#[test]
fn edited_files_are_spared_unless_forced() {
    let work = sources();
    expect(0, &work, "translate src -o app");
    write(&work, "app/src/tax.rs", "// Mine.");
    holds(&expect(0, &work, "translate src -o app").0, &["Kept", "tax.rs"]);

    write(&work, "src/tax.cob", program("TAX", "DISPLAY 'CHANGED'."));
    fs::remove_file(work.path().join("src/test.cob")).unwrap();
    let before = snapshot(work.path());
    holds(&expect(2, &work, "translate src -o app").1, &["tax.rs", "--force"]);
    assert_eq!(snapshot(work.path()), before);
    assert_eq!(read(&work, "app/src/tax.rs"), b"// Mine.");

    expect(0, &work, "translate src -o app --force");
    expect(0, &work, "translate src -o fresh");
    let contents = |name| Vec::from_iter(snapshot(&work.path().join(name)).into_values());
    assert!(contents("app") == contents("fresh"));
}

#[test]
fn another_project_is_spared() {
    let work = folder(&[("a.cob", &program("A", "STOP RUN.")), ("app/src/lib.rs", "// Mine.")]);
    holds(&expect(2, &work, "translate a.cob -o app").1, &["lib.rs", "did not write"]);
    assert_eq!(read(&work, "app/src/lib.rs"), b"// Mine.");
}

#[test]
fn faulty_cobol_leaves_no_folder_behind() {
    let work = folder(&[("a.cob", &program("A", "MOVE NOWHERE TO NOTHING."))]);
    let before = snapshot(work.path());
    holds(&expect(1, &work, "translate a.cob -o new/app").1, &["NOWHERE"]);
    assert!(snapshot(work.path()) == before);
}

#[test]
fn a_write_that_fails_half_way_is_undone() {
    let work = sources();
    expect(0, &work, "translate src/tax.cob -o app");
    write(&work, "app/src/copybooks", "A file, where a folder is wanted.");
    let before = snapshot(work.path());
    holds(&expect(1, &work, "translate src -o app").1, &["cannot write", "copybooks"]);
    assert!(snapshot(work.path()) == before);
}

#[test]
fn the_lock_file_follows_the_programs_until_its_owner_changes_it() {
    let work = folder(&[("a.cob", &program("A", "STOP RUN."))]);
    let lock = || text(&read(&work, "app/Cargo.lock"));
    expect(0, &work, "translate a.cob -o app");
    let plain = lock();
    write(&work, "a.cob", program("A", "DISPLAY FUNCTION CURRENT-DATE."));
    expect(0, &work, "translate a.cob -o app");
    assert!(lock().contains("\"jiff\"") && !plain.contains("\"jiff\""));
    let mut sources = plain.lines().filter(|line| line.starts_with("source = "));
    assert!(sources.all(|line| line.ends_with("/rust-lang/crates.io-index\"")));

    write(&work, "app/Cargo.lock", "# Mine.");
    write(&work, "a.cob", program("A", "STOP RUN."));
    holds(&expect(0, &work, "translate a.cob -o app").0, &["Kept", "Cargo.lock"]);
    // As in a project from before there was a lock file among the sums.
    let sums = text(&read(&work, "app/.cobol2rs-sums"));
    write(&work, "app/.cobol2rs-sums", sums.replace("  Cargo.lock\n", "  gone\n"));
    expect(0, &work, "translate a.cob -o app");
    assert_eq!(lock(), "# Mine.");
    expect(0, &work, "translate a.cob -o app --force");
    assert_eq!(lock(), plain);
}
