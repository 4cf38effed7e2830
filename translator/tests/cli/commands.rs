//! `check`, `run`, `layout`, and what all commands share.

use crate::{expect, folder, holds, program};

#[test]
fn run_gives_the_programs_output_and_status() {
    let work = folder(&[("a.cob", &program("A", "DISPLAY 'RAN' MOVE 7 TO RETURN-CODE STOP RUN."))]);
    assert_eq!(expect(7, &work, "run a.cob -- --not-ours").0, "RAN\n");
}

#[test]
fn a_folder_gives_its_programs_and_not_its_copybooks() {
    let work = folder(&[
        ("src/a.cbl", &program("A", "DISPLAY 'A'.")),
        ("src/main.cob", &program("FIRST-ONE", "COPY GREET.")),
        ("src/part.cbl", "*> No PROGRAM-ID here.\n    STOP RUN."),
        ("books/Greet.CPY", "    DISPLAY 'MAIN'."),
    ]);
    assert_eq!(expect(0, &work, "run -I books src --format free").0, "MAIN\n");
    assert_eq!(expect(0, &work, "run src/a.cbl src -Ibooks").0, "A\n");
}

#[test]
fn a_library_is_a_folder() {
    let work = folder(&[
        ("a.cob", &program("A", "COPY PART OF OTHER.")),
        ("PART.cpy", "    ?"),
        ("other/part.cpy", "    STOP RUN."),
    ]);
    assert_eq!(expect(0, &work, "check a.cob"), (String::new(), String::new()));
}

#[test]
fn faulty_cobol_is_drawn_and_writes_nothing() {
    let work = folder(&[("a.cob", &program("A", "COPY GONE."))]);
    let (stdout, stderr) = expect(1, &work, "translate a.cob -o app");
    assert!(stderr.contains("a.cob:4:10") && stderr.contains("    COPY GONE."), "{stderr}");
    assert!(stdout.is_empty() && !work.path().join("app").exists());
}

#[test]
fn check_speaks_json() {
    let work = folder(&[("a.cob", &program("A", "COPY GONE."))]);
    let (stdout, stderr) = expect(1, &work, "check --json a.cob");
    let expected = serde_json::json!([{
        "severity": "error", "file": "a.cob", "line": 4, "column": 10, "end_line": 4, "end_column": 14,
        "message": "cannot find the copybook `GONE`",
        "help": "name the folder that holds it with `-I DIR`",
    }]);
    assert_eq!(serde_json::from_str::<serde_json::Value>(&stdout).unwrap(), expected);
    assert_eq!(stderr, "");
}

#[test]
fn two_programs_may_not_share_a_name() {
    let same = program("SAME", "STOP RUN.");
    let work = folder(&[("a.cob", &same), ("b.cob", &same)]);
    let stderr = expect(1, &work, "check a.cob b.cob").1;
    assert!(stderr.contains("two programs named `SAME`") && stderr.contains("a.cob:"), "{stderr}");
}

#[test]
fn wrong_usage_exits_with_2() {
    let work = folder(&[("a.cob", &program("A", "STOP RUN.")), ("empty/notes.md", "")]);
    for line in [
        "",
        "check",
        "check gone.cob",
        "check empty",
        "check a.cob -I gone",
        "check a.cob --dialect none",
        "build a.cob",
        "build a.cob -o a.cob",
    ] {
        assert_ne!(expect(2, &work, line).1, "", "{line}");
    }
}

#[test]
fn a_folder_ends_with_a_summary() {
    let work = folder(&[
        ("src/a.cob", &program("A", "COPY STOPPER.")),
        ("src/b.cob", &program("B", "COPY DFHAID. EXEC CICS RETURN END-EXEC.")),
        ("src/c.cob", &program("C", "EXEC CICS RETURN END-EXEC.")),
        ("src/copy/stopper.cpy", "    STOP RUN."),
    ]);
    let expected = "1 of 3 programs translates.\n\n\
        What blocks the rest, by the number of programs:\n     \
        2  EXEC CICS is not supported (b.cob, c.cob)\n     \
        1  cannot find the copybook `DFHAID` (b.cob)\n";
    assert_eq!(expect(1, &work, "check src").0, expected);
}

#[test]
fn layout_reads_a_copybook_that_starts_below_level_01() {
    let copybook = "05 :P:-NO PIC 99 COMP.\n05 :P:-PAY PIC S9(5)V99 COMP-3 OCCURS 2.\n05 PIC X.";
    let work = folder(&[("record.cpy", copybook), ("fd.cpy", "FD F BLOCK 2.\n01 R PIC X(9).")]);
    let expected = "\
Offset    Size  Name      Clauses
     0      10  RECORD
     0       1    P-NO    PIC 99 COMP
     1       4    P-PAY   PIC S9(5)V99 COMP-3 OCCURS 2
     9       1    FILLER  PIC X
";
    assert_eq!(expect(0, &work, "layout record.cpy").0, expected);
    let json = expect(0, &work, "layout record.cpy --json --dialect ibm").0;
    let json: serde_json::Value = serde_json::from_str(&json).unwrap();
    let pay = &json[0]["items"][1];
    assert_eq!((&json[0]["size"], &pay["offset"]), (&11.into(), &2.into()));
    assert_eq!((&pay["picture"], &pay["occurs"]["max"]), (&"S9(5)V99".into(), &2.into()));
    holds(&expect(0, &work, "layout fd.cpy").0, &["0       9  R "]);
    holds(&expect(2, &work, "run record.cpy").1, &["a copybook is no program"]);
}

#[test]
fn completions_know_the_commands() {
    holds(&expect(0, &folder(&[]), "completions bash").0, &["translate", "--to-organization"]);
}

#[test]
fn copybooks_are_built_in_or_named_as_on_openvms() {
    let source = |name| {
        format!("PROGRAM-ID. A.\nCOPY {name}.\nPROCEDURE DIVISION.\n DISPLAY COB-COLOR-RED.")
    };
    let work = folder(&[
        ("a.cob", &source("SCREENIO")),
        ("b.cob", &source("'APP$LIB:[COPY]COLOURS.LIB;3'")),
        ("c.cob", &source("COLORS")),
        ("colours.lib", "78 COB-COLOR-RED VALUE 4."),
        ("own/screenio.cpy", "78 OTHER-NAME VALUE 4."),
    ]);
    expect(0, &work, "check a.cob");
    holds(&expect(1, &work, "check a.cob -I own").1, &["COB-COLOR-RED is not defined"]);
    expect(0, &work, "check b.cob");
    holds(&expect(1, &work, "check c.cob").1, &["did you mean `colours`?"]);
}

#[test]
fn functions_and_copybooks_alone_do_not_run() {
    let function = "FUNCTION-ID. UNITY.\nLINKAGE SECTION.\n01 N PIC 9.\n\
                    PROCEDURE DIVISION RETURNING N.\n MOVE 1 TO N GOBACK.\nEND FUNCTION UNITY.";
    let work = folder(&[("f.cob", function), ("r.cpy", "01 R PIC X.")]);
    for line in ["run f.cob", "build r.cpy f.cob -o out"] {
        holds(&expect(2, &work, line).1, &["UNITY is a function, and there is no program to run"]);
    }
    holds(&expect(2, &work, "build r.cpy -o out").1, &["a copybook is no program"]);
}

#[cfg(unix)]
#[test]
fn a_build_that_cannot_be_written_leaves_the_old_executable() {
    use std::process::Command;

    use crate::{common, ended, write, write_script};

    let work = folder(&[("a.cob", &program("A", "DISPLAY 'OLD'."))]);
    expect(0, &work, "build a.cob -o bin/a");
    write(&work, "a.cob", program("A", "DISPLAY 'NEW'."));
    // A limit on the size of files stands for a full disk, and is lifted for the compiler.
    write_script(&work, "compiler", "ulimit -S -f \"$(ulimit -H -f)\"; exec rustc \"$@\"");
    let mut limited = Command::new("sh");
    limited.args(["-c", "trap '' XFSZ; ulimit -S -f 100; exec \"$0\" build a.cob -o bin/a"]);
    limited.arg(env!("CARGO_BIN_EXE_cobol2rs")).current_dir(&work);
    limited
        .env("COBOL2RS_CACHE", common::cache_folder())
        .env("RUSTC", work.path().join("compiler"));
    holds(&ended(1, limited.output().unwrap()).1, &["cannot write bin/a"]);

    let shown = || ended(0, Command::new(work.path().join("bin/a")).output().unwrap()).0;
    assert_eq!(shown(), "OLD\n");
    assert_eq!(std::fs::read_dir(work.path().join("bin")).unwrap().count(), 1);
    expect(0, &work, "build a.cob -o bin/a");
    assert_eq!(shown(), "NEW\n");
}

#[cfg(target_os = "linux")]
#[test]
fn run_passes_a_signal_on_to_its_program() {
    let statements = "DISPLAY 'KEPT' CALL 'SYSTEM' USING 'kill $(cut -d\" \" -f4 /proc/$PPID/stat)'
        CALL 'C$SLEEP' USING 60.";
    let work = folder(&[("a.cob", &program("A", statements))]);
    let (stdout, stderr) = expect(143, &work, "run a.cob --format free");
    assert_eq!((&*stdout, &*stderr), ("KEPT\n", "error: interrupted by SIGTERM\n"));
}
