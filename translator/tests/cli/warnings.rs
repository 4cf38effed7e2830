//! What `check` accepts, and warns of.

use tempfile::TempDir;

use crate::{expect, folder, program, write};

/// Each warning, as `line: message`.
#[track_caller]
fn warnings(status: i32, work: &TempDir, arguments: &str) -> Vec<String> {
    let json = expect(status, work, &format!("check --json {arguments}")).0;
    let all: Vec<serde_json::Value> = serde_json::from_str(&json).unwrap();
    let warnings = all.iter().filter(|diagnostic| diagnostic["severity"] == "warning");
    let shown = |warning: &serde_json::Value| {
        format!("{}: {}", warning["line"], warning["message"].as_str().unwrap())
    };
    warnings.map(shown).collect()
}

#[track_caller]
fn of_source(source: impl AsRef<[u8]>, flags: &str) -> Vec<String> {
    let work = folder(&[]);
    write(&work, "a.cob", source);
    warnings(0, &work, &format!("a.cob --format free {flags}"))
}

#[test]
fn sharing_and_locks_that_differ_from_the_runtimes() {
    let read = "others can read F while it is open for INPUT";
    let no_writer = "nobody can write F while it is open for INPUT";
    let alone = "nobody else can open F while it is open for writing";
    let record = "the records of F are not locked one by one";
    for (clauses, statements, expected) in [
        ("SHARING WITH ALL OTHER", "OPEN INPUT F", Some(("2: SHARING WITH ALL OTHER", no_writer))),
        ("SHARING ALL", "OPEN I-O F READ F WITH LOCK", Some(("2: SHARING ALL", alone))),
        ("SHARING ALL", "OPEN OUTPUT F", None),
        ("SHARING ALL", "OPEN I-O SHARING NO F", None),
        ("SHARING READ ONLY", "OPEN INPUT F", None),
        ("SHARING READ ONLY", "OPEN INPUT F EXTEND F", Some(("2: SHARING READ ONLY", alone))),
        ("SHARING NO OTHER LOCK MANUAL", "OPEN I-O F READ F WITH LOCK", None),
        ("LOCK MODE IS EXCLUSIVE", "OPEN I-O F", None),
        ("LOCK EXCLUSIVE", "OPEN INPUT F", Some(("2: LOCK EXCLUSIVE", read))),
        ("LOCK AUTOMATIC WITH LOCK ON RECORD", "OPEN I-O F", Some(("2: LOCK AUTOMATIC", alone))),
        ("", "OPEN INPUT F WITH LOCK", Some(("5: WITH LOCK", read))),
        ("", "OPEN I-O F WITH LOCK CLOSE F WITH LOCK", None),
        ("", "OPEN EXTEND SHARING ALL F", Some(("5: SHARING ALL", alone))),
        ("", "OPEN INPUT F ALLOWING READERS", None),
        (
            "",
            "OPEN INPUT F ALLOWING WRITERS READERS",
            Some(("5: ALLOWING WRITERS READERS", no_writer)),
        ),
        ("", "OPEN I-O F READ F WITH LOCK READ F WITH NO LOCK", Some(("5: WITH LOCK", record))),
        ("", "OPEN EXTEND F WRITE R WITH NO LOCK", Some(("5: WITH NO LOCK", record))),
    ] {
        let source = format!(
            "PROGRAM-ID. A.\nSELECT F ASSIGN 'f' {clauses}.\nFD F. 01 R PIC X.\n\
             PROCEDURE DIVISION.\n{statements}."
        );
        let expected = expected.map(|(phrase, why)| format!("{phrase} has no effect: {why}"));
        assert_eq!(of_source(source, ""), Vec::from_iter(expected), "{clauses} {statements}");
    }
}

#[test]
fn clauses_that_are_dropped_unless_they_only_document() {
    let source = "PROGRAM-ID. A.
        OBJECT-COMPUTER. BIG MEMORY SIZE 64000 WORDS CHARACTER CLASSIFICATION IS LOCALE
            DECIMAL-POINT IS COMMA.
        SPECIAL-NAMES. C01 IS TOP-LINE
            C02 IS TOTALS-LINE.
        SELECT F ASSIGN EXTERNAL F-NAME RESERVE 2 AREAS
            RECORD DELIMITER LINE-SEQUENTIAL.
        SELECT G ASSIGN EXTERNAL OTHER-NAME RECORD DELIMITER STANDARD-1.
        I-O-CONTROL. MULTIPLE FILE TAPE CONTAINS F G
            RERUN ON G EVERY 100 RECORDS OF F.
        FD F BLOCK CONTAINS 5 RECORDS LABEL RECORDS STANDARD RECORDING U. 01 R PIC X.
        FD G RECORDING V. 01 S PIC X.
        WORKING-STORAGE SECTION. 01 F-NAME PIC X(8).
        PROCEDURE DIVISION. OPEN INPUT G WITH NO REWIND
            F REVERSED.";
    let expected = [
        "2: CLASSIFICATION has no effect: letters are those of ASCII",
        "3: DECIMAL-POINT has no effect: it is outside SPECIAL-NAMES",
        "5: channel C02 advances to a new page, as C01 does",
        "6: ASSIGN EXTERNAL has no effect: the file's name is taken from the item F-NAME",
        "7: RECORD DELIMITER has no effect: it does not make the records lines",
        "10: RERUN has no effect: no checkpoint is written",
        "11: RECORDING MODE U has no effect: the file is taken for one of mode V",
        "15: REVERSED has no effect: F is read from its first record on",
    ];
    assert_eq!(of_source(source, ""), expected);
}

#[test]
fn each_cbl_option_that_would_change_results() {
    let named = |options: &str, dialect: &str| {
        let source = format!("CBL {options}\n{}", program("A", "STOP RUN."));
        let warnings = of_source(source, &format!("--dialect {dialect}"));
        Vec::from_iter(warnings.iter().map(|warning| warning.split('`').nth(1).unwrap())).join(" ")
    };
    assert_eq!(
        named("LIST,QUOTE,ZWB SSRANGE(NOZLEN,ABD) NUMPROC(NOPFD) TRUNC(BIN) PCT00010", "ibm"),
        ""
    );
    let changing = "apost ARITH(EXTEND) NOZWB NOSSRANGE SSR(ZLEN,MSG) NUMPROC(PFD) NC(ZON, PAC)";
    assert_eq!(named(&format!("MAP,{changing}"), "ibm"), changing);
    assert_eq!(named("TRUNC(STD),TRUNC(OPT)", "gnucobol"), "TRUNC(OPT)");
    assert_eq!(named("TRUNC(STD),TRUNC(BIN)", "hp"), "TRUNC(STD)");
}

#[test]
fn calls_that_will_fail() {
    let calls = ["GONE", "gone", "tax", "SIDE-DOOR", "BROKEN", "C$GETPID", "C$OWN"];
    let calls = calls.iter().chain(&["SYS$CREMBX", "CBL_GC_FORK", "CEEMOUT"]);
    let calls: String = calls.map(|name| format!("CALL '{name}'\n")).collect();
    let work = folder(&[
        ("src/a.cob", &program("A", &format!("{calls}CALL X'91'."))),
        ("src/tax.cob", &program("TAX", "GOBACK. ENTRY 'SIDE-DOOR'. GOBACK.")),
        ("src/own.cob", &program("'C$OWN'", "GOBACK.")),
        ("src/broken.cob", &program("OTHER-NAME AS 'BROKEN'", "MOVE MOVE.")),
    ]);
    let expected = [
        "4: GONE is called, but is not among the programs",
        "11: the routine SYS$CREMBX is not built in",
        "12: the routine CBL_GC_FORK is not built in",
        "13: the routine CEEMOUT is not built in",
        "14: the routine X\"91\" is not built in",
    ];
    assert_eq!(warnings(1, &work, "src"), expected);
    assert_eq!(warnings(0, &work, "src/a.cob src/own.cob"), expected[1..]);
}

#[test]
fn a_stray_byte_in_utf8() {
    let source = |first: &[u8]| {
        [b"PROGRAM-ID. A.\n*> ", first, b"\nPROCEDURE DIVISION.\n DISPLAY 'caf\xe9'."].concat()
    };
    let expected = "4: this byte is not UTF-8, so the whole file was read as Windows-1252";
    assert_eq!(of_source(source("Größe: 5 €".as_bytes()), ""), [expected]);
    assert!(of_source(source(b"Gr\xf6\xdfe"), "").is_empty());
}

#[test]
fn a_call_of_a_program_that_is_out_of_reach() {
    let source = "CBL INITIAL,CODEPAGE(273),CP(1140)
        PROGRAM-ID. A. PROCEDURE DIVISION. CALL 'B' CALL 'C'.
        PROGRAM-ID. B. PROCEDURE DIVISION. CALL 'C' CALL 'D'.
        PROGRAM-ID. C. PROCEDURE DIVISION. CALL 'D'. END PROGRAM C. END PROGRAM B.
        PROGRAM-ID. D COMMON. PROCEDURE DIVISION. GOBACK. END PROGRAM D. END PROGRAM A.";
    let [initial, code_page, call] = &of_source(source, "")[..] else { panic!() };
    assert!(initial.contains("INITIAL") && code_page.contains("CODEPAGE(273)"));
    assert_eq!(call, "2: C is contained in another program, and out of reach");
}
