//! `cobol2rs verify`. A script stands in for GnuCOBOL, so that the tests pass without it, and so
//! that there is a difference to find.

use crate::{cobol2rs, ended, folder, holds, program};

#[test]
fn without_gnucobol_it_says_how_to_get_it() {
    let work = folder(&[("a.cob", &program("A", "STOP RUN."))]);
    let output = cobol2rs(work.path()).args(["verify", "a.cob"]).env("COBC", "gone").output();
    holds(&ended(1, output.unwrap()).1, &["apt-get install gnucobol3"]);
}

#[cfg(unix)]
#[test]
fn differences_are_named_and_the_users_files_are_spared() {
    use std::fs;
    use std::os::unix::fs::PermissionsExt;

    use crate::{read, write};

    // It "compiles" by copying the script `reference`.
    let cobc = "#!/bin/sh\nwhile [ $# -gt 0 ]; do [ \"$1\" = -o ] && cp reference \"$2\"; shift; done; true";
    let work = folder(&[("cobc", cobc), ("reference", ""), ("mine/pay.dat", "ADA0100")]);
    for script in ["cobc", "reference"] {
        fs::set_permissions(work.path().join(script), fs::Permissions::from_mode(0o755)).unwrap();
    }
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
        write(&work, "reference", format!("#!/bin/sh\necho ADA > '_{}'\n{reference}", &log[1..]));
        let mut command = cobol2rs(work.path());
        command.args(["verify", "a.cob"]).env("COBC", "./cobc").env("DD_PAYFILE", "mine/pay.dat");
        ended(status, command.output().unwrap()).0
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
