//! `cobol2rs verify`. A script stands in for GnuCOBOL, so that the tests pass without it, and so
//! that there is a difference to find.

use crate::{cobol2rs, ended, folder, holds, program};

#[test]
fn without_gnucobol_it_says_how_to_get_it() {
    let work = folder(&[("a.cob", &program("A", "STOP RUN."))]);
    let output = cobol2rs(work.path()).args(["verify", "a.cob"]).env("COBC", "gone").output();
    holds(&ended(1, output.unwrap()).1, &["apt-get install gnucobol3"]);
}

/// Verifies `a.cob` against the shell script `reference`, and gives the report.
#[cfg(unix)]
#[track_caller]
pub fn verify(status: i32, work: &tempfile::TempDir, reference: &str, flags: &[&str]) -> String {
    // It "compiles" by copying that script.
    let cobc = "while [ $# -gt 0 ]; do [ \"$1\" = -o ] && cp reference \"$2\"; shift; done; true";
    crate::write_script(work, "cobc", cobc);
    crate::write_script(work, "reference", reference);
    let mut command = cobol2rs(work.path());
    command.args(["verify", "a.cob"]).args(flags);
    ended(status, command.env("COBC", "./cobc").env("DD_PAYFILE", "mine/pay.dat").output().unwrap())
        .0
}

#[cfg(unix)]
#[test]
fn differences_are_named_and_the_users_files_are_spared() {
    use crate::{read, write};

    let work = folder(&[("mine/pay.dat", "ADA0100")]);
    let log = work.path().join("log.txt").display().to_string();
    let source = format!(
        "PROGRAM-ID. RAISE-PAY.
        SELECT PAY ASSIGN 'PAYFILE'. SELECT LOG-FILE ASSIGN '{log}' LINE SEQUENTIAL.
        FD PAY. 01 PAY-RECORD. 05 WHO PIC X(3). 05 RATE PIC 99V99.
        FD LOG-FILE. 01 ENTRY-LINE PIC X(9).
        PROCEDURE DIVISION.
            OPEN I-O PAY OUTPUT LOG-FILE READ PAY ADD 1 TO RATE REWRITE PAY-RECORD
            WRITE ENTRY-LINE FROM WHO DISPLAY 'RAISED ' WHO CLOSE PAY LOG-FILE."
    );
    write(&work, "a.cob", source);
    write(&work, "log.txt", "OLD\n");
    let verify = |status, reference: &str| {
        verify(status, &work, &format!("echo ADA > '_{}'\n{reference}", &log[1..]), &[])
    };

    let report = verify(0, "echo RAISED ADA; printf ADA0200 > $DD_PAYFILE");
    holds(&report, &["same     PAYFILE", &format!("same     {log}"), "agree"]);
    let report = verify(1, "echo RAISED BOB; printf ADA0250 > $DD_PAYFILE; : > extra; exit 3");
    let phrases = [
        "line 1, column 8:",
        "GnuCOBOL exits with 3, Rust exits with 0",
        "record 1, RATE: GnuCOBOL has 2.50, Rust has 2.00",
        "only GnuCOBOL has it",
    ];
    holds(&report, &phrases);
    assert_eq!(read(&work, "mine/pay.dat"), b"ADA0100");
    assert_eq!(read(&work, "log.txt"), b"OLD\n");
}

#[cfg(unix)]
#[test]
fn a_run_that_failed_verifies_nothing() {
    let source = "PROGRAM-ID. A.\nSELECT F ASSIGN 'gone'.\nFD F.\n01 R PIC X.\n\
                  PROCEDURE DIVISION.\n OPEN INPUT F.";
    let work = folder(&[("a.cob", source)]);
    let dies = "echo 'libcob: error: file does not exist (status = 35)' >&2; exit 1";
    holds(&verify(1, &work, dies, &[]), &["does not exist", "Both runs failed, so nothing is"]);
    holds(&verify(1, &work, "exit 1", &[]), &["The Rust's run failed"]);

    let chosen = "DISPLAY 'error: no orders' UPON SYSERR MOVE 1 TO RETURN-CODE STOP RUN.";
    let work = folder(&[("a.cob", &program("A", chosen))]);
    holds(&verify(0, &work, "echo 'error: no orders' >&2; exit 1", &[]), &["agree"]);
    holds(&verify(1, &work, "echo 'error: no orders' >&2; kill -9 $$", &[]), &["GnuCOBOL's run"]);
}

#[cfg(unix)]
#[test]
fn another_way_of_showing_a_sign_is_no_difference() {
    let source = "PROGRAM-ID. A.
        01 A PIC S99V9 VALUE -1.5. 01 B PIC S99V9 VALUE 1.5. 01 C PIC S99V9 COMP-3 VALUE 1.5.
        01 D PIC S9(4) COMP VALUE -20. 01 E PIC S99 SIGN LEADING VALUE -12. 01 F PIC 9V9 VALUE 2.5.
        01 G PIC S9(9) COMP-5 VALUE 77. 01 H PIC S9V9 SIGN TRAILING SEPARATE VALUE -1.2.
        PROCEDURE DIVISION. DISPLAY 'A=' A B C D '1' E ' ' F ' ' G ' ' H ' PLAN B'.";
    let work = folder(&[("a.cob", source)]);
    // As GnuCOBOL 3.1.2 shows it. Each later line has one thing changed.
    let right = "A=-01.5+01.5+01.5-00201-12 2.5 +0000000077 1.2- PLAN B";
    let changes = [
        ("=-01.5", "=+01.5"),
        ("+01.5-", "-01.5-"),
        ("-0020", "-0021"),
        ("+0000000077", "+1000000077"),
        ("PLAN B", "PLAN +2"),
    ];
    let flags = ["--dialect", "ibm"];
    holds(&verify(0, &work, &format!("echo '{right}'"), &flags), &["agree"]);
    let repeated =
        source.replace("DISPLAY", "PERFORM 6 TIMES DISPLAY").replace("B'.", "B' END-PERFORM.");
    crate::write(&work, "a.cob", repeated);
    let wrong = changes.map(|(old, new)| right.replace(old, new)).join("\n");
    let report = verify(1, &work, &format!("echo '{right}\n{wrong}'"), &flags);
    holds(&report, &["line 2, column 3:", "line 3,", "line 4,", "line 5,", "line 6,"]);
    assert!(!report.contains("line 1,"), "{report}");
}

#[cfg(unix)]
#[test]
fn a_zero_without_its_sign_is_no_difference() {
    let source = "PROGRAM-ID. A.
        SELECT TOTALS ASSIGN 'totals' LINE SEQUENTIAL.
        FD TOTALS. 01 TOTAL. 05 OWED PIC S999. 05 PAID PIC S999.
        PROCEDURE DIVISION.
            OPEN OUTPUT TOTALS MOVE 0 TO OWED MOVE 1 TO PAID DISPLAY TOTAL WRITE TOTAL CLOSE TOTALS.";
    let work = folder(&[("a.cob", source)]);
    let flags = ["--dialect", "ibm"];
    holds(&verify(0, &work, "echo 00000A | tee totals", &flags), &["same     totals", "agree"]);
    let report = verify(1, &work, "echo 00000J | tee totals", &flags);
    holds(&report, &["line 1, column 6:", "PAID: GnuCOBOL has -1, Rust has 1"]);
    assert!(!report.contains("OWED"), "{report}");
}
