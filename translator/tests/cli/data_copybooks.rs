//! `layout` and `data` with copybooks that no compiler has checked.

use crate::{expect, folder, holds, write};

/// Checks the offset, size and name of each item, and that there is each of the warnings.
#[track_caller]
fn check(copybook: &str, items: &str, warnings: &[&str]) {
    let work = folder(&[("r.cpy", copybook)]);
    let (layout, said) = expect(0, &work, "layout r.cpy");
    let rows = layout.lines().filter(|line| !line.is_empty() && !line.starts_with("Offset"));
    let rows = rows.map(|row| Vec::from_iter(row.split_whitespace().take(3)).join(" "));
    assert_eq!(Vec::from_iter(rows).join(", "), items, "{said}");
    holds(&said, warnings);
    assert_eq!(said.matches("warning:").count(), warnings.len(), "{said}");
    expect(1, &work, "check r.cpy");
}

#[test]
fn columns_are_read_as_they_were_meant() {
    let copybook = format!(
        "       ****************
       * It's a comment.
      01 R.
000200     05 A PIC X(2).    the customer's code
CHG001*    05 OLD PIC X.
CHG001     05 B {0:50}PIC S9(5) COMP-3.
000500     05 C {0:56}CUSTREC1
               PIC X.{0:51}00000600
  05 D PIC X VALUE '. '. 05 E PIC X.
",
        ""
    );
    let warnings =
        ["comment does not start", "starts in column 7", "past column 72", "follows the"];
    check(&copybook, "0 8 R, 0 2 A, 2 3 B, 5 1 C, 6 1 D, 7 1 E", &warnings);
}

#[test]
fn reserved_words_are_names() {
    let copybook = "01 RECORD.
        05 COUNT PIC 9.
        05 VALUE PIC X VALUE 'A'.
        05 DATE REDEFINES VALUE PIC 9.
        05 PIC X.
        05 DATA OCCURS 0 TO 2 DEPENDING ON COUNT OF RECORD.
           10 INDEX PIC X.";
    let items = "0 5 RECORD, 0 1 COUNT, 1 1 VALUE, 1 1 DATE, 2 1 FILLER, 3 1 DATA, 3 1 INDEX";
    check(
        copybook,
        items,
        &["RECORD is a reserved", "COUNT is", "VALUE is", "DATE is", "DATA is", "INDEX is"],
    );

    let work = folder(&[("r.cpy", copybook)]);
    holds(&expect(0, &work, "layout r.cpy").0, &["OCCURS 0 TO 2 DEPENDING ON COUNT OF RECORD"]);
    write(&work, "in", "17 x ");
    let json = expect(0, &work, "data dump r.cpy in --view date").0;
    assert_eq!(json, "{\"COUNT\":1,\"DATE\":7,\"DATA\":[{\"INDEX\":\"x\"}]}\n");
}

#[test]
fn periods_and_pictures_are_mended() {
    let copybook = "05 A PIC X (3)
        05 B. PIC S9(3) V99 COMP-3.
        88 IS-LOW VALUE 1 2 THRU 4
        05 C PIC 9(2) SIGN LEADING SEPARATE.
        05 D PIC S9(7)V99 COMP-1.
        05 E PIC S9(5)COMP-3.
        05 (TAG)-F PIC X";
    let items = "0 17 R, 0 3 A, 3 3 B, 6 3 C, 9 4 D, 13 3 E, 16 1 TAG-F";
    let pictures = ["as X(3)", "as S9(3)V99", "as S9(2)", "has no PICTURE", "as S9(5)", "as TAG-F"];
    check(copybook, items, &[&["is missing"; 3][..], &["too early"], &pictures].concat());
}

#[test]
fn levels_are_put_in_order() {
    let copybook = "WORKING-STORAGE SECTION.
        EXEC SQL DECLARE T TABLE (A CHAR(2)) END-EXEC.
        01 R.
           05 G.
              10 A PIC X.
              07 B PIC X.
              10 C PIC XX.
              15 D REDEFINES C PIC 99.
           05 EMPTY.
           05 T PIC X OCCURS 3 DEPENDING ON N OF ELSEWHERE.";
    let items = "0 7 R, 0 4 G, 0 1 A, 1 1 B, 2 2 C, 2 2 D, 4 1 T";
    check(copybook, items, &["read as 07", "read as 07", "holds nothing", "N is not here"]);
}

#[test]
fn what_is_in_doubt_stays_an_error() {
    let program = "PROGRAM-ID. P.\nWORKING-STORAGE SECTION.\n01 RECORD PIC X.";
    let work = folder(&[("r.cpy", "01 RECORD.\n 05 A PIC X.\n 10 B PIC X."), ("p.cob", program)]);
    holds(&expect(1, &work, "layout r.cpy").1, &["a group cannot have PICTURE"]);
    holds(&expect(1, &work, "layout p.cob").1, &["reserved word"]);
}
