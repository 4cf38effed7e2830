      * Values N insurance policies: dates, rates, powers and tables.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. POLICIES.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  POLICY-COUNT        PIC 9(9).
       01  SEED                PIC 9(10) COMP-3 VALUE 20240229.
       01  POLICY.
           05  POLICY-NO       PIC 9(9) VALUE 0.
           05  START-DATE      PIC 9(8).
           05  REDEFINES START-DATE.
               10  START-YEAR  PIC 9(4).
               10  START-MONTH PIC 99.
               10  START-DAY   PIC 99.
           05  REGION          PIC 99.
           05  TERM            PIC S9(3) COMP-3.
           05  RATE            PIC SV9(5) COMP-3.
           05  SUM-TEXT        PIC X(14).
           05  SUM-INSURED     PIC S9(9)V99 COMP-3.
           05  COVER OCCURS 4.
               10  COVER-SHARE PIC S9V9(4) COMP-3.
               10  COVER-PRICE PIC S9(7)V99.
       01  LAST-POLICY         PIC X(100).
       01  WORKINGS.
           05  SUM-EDITED      PIC ZZZ,ZZZ,ZZ9.99.
           05  DAYS-HELD       PIC S9(7) COMP-3.
           05  WEEKS-HELD      PIC S9(5) COMP-3.
           05  ODD-DAYS        PIC S9 COMP-3.
           05  PREMIUM         PIC S9(9)V99 COMP-3.
           05  EARNED          PIC S9(9)V99 COMP-3.
           05  INSTALMENT      PIC S9(9)V99 COMP-3.
           05  MATURITY        PIC S9(13)V99 COMP-3.
           05  LOSS-RATIO      PIC S9(3)V9(4) COMP-3.
           05  C               PIC S9(4) COMP.
           05  R               PIC S9(4) COMP.
           05  M               PIC S9(4) COMP.
       01  SUMMARY.
           05  BY-REGION OCCURS 20.
               10  BY-MONTH OCCURS 12.
                   15  CELL-COUNT   PIC S9(9) COMP-3.
                   15  CELL-PREMIUM PIC S9(15)V99 COMP-3.
                   15  CELL-LARGEST PIC S9(9)V99 COMP-3.
       01  TOTALS.
           05  TOTAL-EARNED    PIC S9(16)V99 COMP-3.
           05  TOTAL-MATURITY  PIC S9(16)V99 COMP-3.
           05  TOTAL-PAID      PIC S9(16)V99 COMP-3.
           05  TOTAL-RATIO     PIC S9(12)V9(4) COMP-3.
           05  TOTAL-MEAN      PIC S9(16)V99 COMP-3.
           05  TOO-LARGE       PIC 9(9).
       PROCEDURE DIVISION.
       MAIN-LINE.
           ACCEPT POLICY-COUNT
           INITIALIZE SUMMARY TOTALS
           PERFORM POLICY-COUNT TIMES
               PERFORM MAKE-POLICY
               PERFORM PRICE-POLICY
               IF FUNCTION MOD (POLICY-NO, 8) = 0
                   PERFORM PROJECT-POLICY
               END-IF
               MOVE POLICY TO LAST-POLICY
           END-PERFORM
           PERFORM VARYING R FROM 1 BY 1 UNTIL R > 20
                   AFTER M FROM 1 BY 1 UNTIL M > 12
               IF CELL-COUNT (R, M) > 0
                   COMPUTE TOTAL-MEAN ROUNDED = TOTAL-MEAN
                       + CELL-PREMIUM (R, M) / CELL-COUNT (R, M)
                       + CELL-LARGEST (R, M)
               END-IF
           END-PERFORM
           DISPLAY TOTAL-EARNED " " TOTAL-MATURITY " " TOTAL-PAID
           DISPLAY TOTAL-RATIO " " TOTAL-MEAN " " TOO-LARGE
           DISPLAY LAST-POLICY (1:19)
           STOP RUN.
       MAKE-POLICY.
           ADD 1 TO POLICY-NO
           COMPUTE SEED = FUNCTION MOD (SEED * 48271, 2147483647)
           COMPUTE START-DATE = FUNCTION DATE-OF-INTEGER
               (150000 + FUNCTION MOD (SEED, 4000))
           COMPUTE REGION = FUNCTION MOD (SEED, 20) + 1
           COMPUTE TERM = FUNCTION MOD (SEED, 26) + 5
           COMPUTE RATE = (FUNCTION MOD (SEED, 701) + 100) / 10000
           COMPUTE SUM-EDITED = FUNCTION MOD (SEED, 90000001) / 100
           MOVE SUM-EDITED TO SUM-TEXT
           COMPUTE SUM-INSURED = FUNCTION NUMVAL-C (SUM-TEXT) + 1000.
       PRICE-POLICY.
           MOVE 0 TO PREMIUM
           PERFORM VARYING C FROM 1 BY 1 UNTIL C > 4
               COMPUTE COVER-SHARE (C) ROUNDED = C / (REGION + 9)
               COMPUTE COVER-PRICE (C) ROUNDED =
                   SUM-INSURED * COVER-SHARE (C) * RATE / 12
               ADD COVER-PRICE (C) TO PREMIUM
           END-PERFORM
           COMPUTE DAYS-HELD = FUNCTION INTEGER-OF-DATE (20241231)
               - FUNCTION INTEGER-OF-DATE (START-DATE)
           DIVIDE DAYS-HELD BY 7 GIVING WEEKS-HELD REMAINDER ODD-DAYS
           COMPUTE EARNED ROUNDED =
               PREMIUM / 365 * DAYS-HELD + PREMIUM / 52 * ODD-DAYS
           COMPUTE LOSS-RATIO ROUNDED = EARNED / SUM-INSURED * 10000
               ON SIZE ERROR ADD 1 TO TOO-LARGE END-ADD
               NOT ON SIZE ERROR ADD LOSS-RATIO TO TOTAL-RATIO
           END-COMPUTE
           ADD EARNED TO TOTAL-EARNED
           ADD 1 TO CELL-COUNT (REGION, START-MONTH)
           ADD PREMIUM TO CELL-PREMIUM (REGION, START-MONTH)
           COMPUTE CELL-LARGEST (REGION, START-MONTH) = FUNCTION MAX
               (CELL-LARGEST (REGION, START-MONTH), PREMIUM).
       PROJECT-POLICY.
           COMPUTE MATURITY ROUNDED = SUM-INSURED * (1 + RATE) ** TERM
           COMPUTE INSTALMENT ROUNDED = SUM-INSURED * (RATE / 12)
               / (1 - (1 + RATE / 12) ** (- TERM * 12))
           ADD MATURITY TO TOTAL-MATURITY
           ADD INSTALMENT TO TOTAL-PAID.
