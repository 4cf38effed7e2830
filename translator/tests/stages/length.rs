//! Statements with thousands of parts. Their Rust must be flat, or `check` must refuse them.

use std::fs;
use std::process::Command;

use tempfile::TempDir;

use crate::common::{cobol2rs, text};
use crate::succeed;

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (1..=count).map(|number| line(number) + "\n").collect()
}

fn folder_with(data: &str, procedure: &str) -> TempDir {
    let source = format!(
        ">>SOURCE FORMAT FREE
        IDENTIFICATION DIVISION. PROGRAM-ID. LONG.
        DATA DIVISION. WORKING-STORAGE SECTION.
        01 N PIC 9(4) VALUE 202. {data}
        PROCEDURE DIVISION. {procedure}\n"
    );
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("long.cob"), source).unwrap();
    folder
}

/// EVALUATE TRUE, a condition and a level 88, each of `count` parts, and a long GO TO DEPENDING.
fn long_statements(count: usize) -> TempDir {
    let values = lines(count, |number| format!("{number}.2 THRU {number}.4"));
    // The branches overlap, and the first that holds does nothing.
    let branches =
        lines(count, |number| format!("WHEN N < {number} IF N = 0 DISPLAY {number} END-IF"));
    let firsts = lines(count, |number| format!("WHEN N <= {number} DISPLAY 'WHEN {number}'"));
    let terms = lines(count, |number| format!("OR N = {}", 2 * number));
    let targets = lines(250, |number| format!("P{}", number % 3));
    folder_with(
        &format!("01 RATE PIC 9(4)V9 VALUE 201.3. 88 LISTED VALUE {values}."),
        &format!(
            "EVALUATE TRUE {firsts} END-EVALUATE
            EVALUATE TRUE {branches} WHEN N > 0 DISPLAY 'TOO LATE' END-EVALUATE
            IF N = 1 {terms} DISPLAY 'EVEN'.
            IF LISTED DISPLAY 'LISTED'.
            GO TO {targets} DEPENDING ON N.
            P0. DISPLAY 'P0'. P1. DISPLAY 'P1'. P2. STOP RUN."
        ),
    )
}

#[test]
fn long_statements_choose_the_right_part() {
    let folder = long_statements(301);
    succeed(cobol2rs(folder.path()).args(["build", "long.cob", "-o", "long.exe"]));
    let shown = succeed(&mut Command::new(folder.path().join("long.exe")));
    assert_eq!(shown, "WHEN 202\nEVEN\nLISTED\nP1\n");
}

/// rustc takes a level of its stack for each `else if`, and for each `||` outside parentheses.
#[test]
fn long_statements_give_flat_rust() {
    let folder = long_statements(2000);
    succeed(cobol2rs(folder.path()).args(["translate", "long.cob", "-o", "project"]));
    let rust = fs::read_to_string(folder.path().join("project/src/long.rs")).unwrap();
    assert!(!rust.contains("else if"));
    assert!(rust.matches("||").count() >= 2 * 1999);
    let mut runs = vec![0];
    for character in rust.replace("||", "∨").chars() {
        match character {
            '(' | '{' => runs.push(0),
            ')' | '}' => assert!(runs.pop().unwrap() <= 100),
            '∨' => *runs.last_mut().unwrap() += 1,
            _ => {}
        }
        assert!(runs.len() < 10);
    }
}

#[test]
fn what_cannot_be_flat_is_refused() {
    let statements = [
        lines(5000, |number| format!("IF N = {number} DISPLAY {number} ELSE")) + "STOP RUN.",
        format!("COMPUTE N = 1 {}.", lines(5000, |_| "+ N".into())),
        format!("ADD {} TO N.", lines(5000, |_| "N".into())),
    ];
    for statement in statements {
        let folder = folder_with("", &statement);
        let output = cobol2rs(folder.path()).args(["check", "long.cob"]).output().unwrap();
        assert_eq!(output.status.code(), Some(1));
        assert!(text(&output.stderr).contains("limit"), "{}", text(&output.stderr));
    }
}
