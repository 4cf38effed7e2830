      * Writes N lines of a payment feed, then checks and reformats it.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. FEED.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT FEED-FILE ASSIGN TO "feed.csv"
               ORGANIZATION IS LINE SEQUENTIAL
               FILE STATUS IS FEED-STATUS.
           SELECT LIST-FILE ASSIGN TO "payments.txt"
               ORGANIZATION IS LINE SEQUENTIAL.
       DATA DIVISION.
       FILE SECTION.
       FD  FEED-FILE.
       01  FEED-LINE           PIC X(200).
       FD  LIST-FILE.
       01  LIST-LINE           PIC X(132).
       WORKING-STORAGE SECTION.
       01  FEED-STATUS         PIC XX.
           88  FEED-OK         VALUE "00".
       01  LINE-COUNT          PIC 9(9).
       01  LINE-NO             PIC 9(9) VALUE 0.
       01  PAYEES.
           05  PIC X(30) VALUE "north quay fish market".
           05  PIC X(30) VALUE "a. & b. tailors".
           05  PIC X(30) VALUE "hill-top  garage 24".
           05  PIC X(30) VALUE "the old bakery".
           05  PIC X(30) VALUE "ferry".
       01  REDEFINES PAYEES.
           05  PAYEE           PIC X(30) OCCURS 5.
       01  P                   PIC 9 VALUE 0.
       01  AMOUNT              PIC S9(7)V99 VALUE 0.
       01  AMOUNT-EDITED       PIC -(7)9.99.
       01  FIELDS.
           05  IN-NO           PIC X(9).
           05  IN-DATE         PIC X(10).
           05  IN-PAYEE        PIC X(30).
           05  IN-AMOUNT       PIC X(12).
           05  IN-CURRENCY     PIC X(3).
           05  PAYEE-LENGTH    PIC 99.
           05  FIELD-COUNT     PIC 99.
       01  DATE-PARTS.
           05  PART-DAY        PIC 99.
           05  PART-MONTH      PIC 99.
           05  PART-YEAR       PIC 9(4).
       01  DATE-NUMBER REDEFINES DATE-PARTS PIC 9(8).
       01  DETAIL-LINE.
           05  OUT-NO          PIC Z(8)9.
           05  FILLER          PIC XX.
           05  OUT-DATE        PIC 99/99/9999.
           05  FILLER          PIC XX.
           05  OUT-PAYEE       PIC X(30).
           05  OUT-CODE        PIC XXBXXBXX.
           05  OUT-AMOUNT      PIC $$,$$$,$$9.99DB.
           05  FILLER          PIC X.
           05  OUT-CURRENCY    PIC X(9).
           05  OUT-TOTAL       PIC ***,***,***,**9.99-.
       01  I                   PIC 999.
       01  J                   PIC 999.
       01  LETTER              PIC X.
           88  VOWEL           VALUE "a" "e" "i" "o" "u".
       01  PREVIOUS-LETTER     PIC X.
       01  SHORT-CODE          PIC X(6).
       01  BLANKS              PIC 999.
       01  TOTAL               PIC S9(12)V99 COMP-3 VALUE 0.
       01  ALL-BLANKS          PIC 9(12) VALUE 0.
       01  REJECTS             PIC 9(9) VALUE 0.
       PROCEDURE DIVISION.
       MAIN-LINE.
           ACCEPT LINE-COUNT
           OPEN OUTPUT FEED-FILE
           PERFORM WRITE-FEED LINE-COUNT TIMES
           CLOSE FEED-FILE
           OPEN INPUT FEED-FILE OUTPUT LIST-FILE
           READ FEED-FILE
           PERFORM UNTIL NOT FEED-OK
               PERFORM LIST-PAYMENT
               READ FEED-FILE
           END-PERFORM
           CLOSE FEED-FILE LIST-FILE
           DISPLAY TOTAL " " ALL-BLANKS " " REJECTS
           STOP RUN.
       WRITE-FEED.
           ADD 1 TO LINE-NO P
           IF P > 5 MOVE 1 TO P END-IF
           ADD 613.37 TO AMOUNT
           IF AMOUNT > 9000 SUBTRACT 17000.01 FROM AMOUNT END-IF
           MOVE AMOUNT TO AMOUNT-EDITED
           MOVE SPACES TO FEED-LINE
           STRING LINE-NO ";202" P "-0" P "-1" LINE-NO (9:1) ";"
               FUNCTION TRIM (PAYEE (P)) ";"
               FUNCTION TRIM (AMOUNT-EDITED) "|eur"
               DELIMITED BY SIZE INTO FEED-LINE
           IF LINE-NO (8:2) = "77" MOVE "?" TO FEED-LINE (3:1) END-IF
           WRITE FEED-LINE.
       LIST-PAYMENT.
           INITIALIZE FIELDS
           UNSTRING FEED-LINE DELIMITED BY ";" OR "|"
               INTO IN-NO IN-DATE IN-PAYEE COUNT IN PAYEE-LENGTH
                   IN-AMOUNT IN-CURRENCY
               TALLYING IN FIELD-COUNT
           IF IN-NO IS NOT NUMERIC OR FIELD-COUNT < 5
               ADD 1 TO REJECTS
               DISPLAY "REJECTED " LINE-NO " " FEED-LINE (1:40)
               EXIT PARAGRAPH
           END-IF
           MOVE SPACES TO DETAIL-LINE
           MOVE IN-NO TO LINE-NO
           MOVE LINE-NO TO OUT-NO
           UNSTRING IN-DATE DELIMITED BY "-"
               INTO PART-YEAR PART-MONTH PART-DAY
           MOVE DATE-NUMBER TO OUT-DATE
           PERFORM TIDY-PAYEE
           MOVE 0 TO BLANKS
           INSPECT FUNCTION REVERSE (OUT-PAYEE)
               TALLYING BLANKS FOR LEADING SPACES
           ADD BLANKS TO ALL-BLANKS
           INSPECT OUT-PAYEE REPLACING ALL " & " BY " + "
               ALL "." BY SPACE AFTER INITIAL SPACE
           MOVE FUNCTION UPPER-CASE (SHORT-CODE) TO OUT-CODE
           COMPUTE AMOUNT = FUNCTION NUMVAL (IN-AMOUNT)
           ADD AMOUNT TO TOTAL
           MOVE AMOUNT TO OUT-AMOUNT
           MOVE TOTAL TO OUT-TOTAL
           EVALUATE FUNCTION UPPER-CASE (IN-CURRENCY)
               WHEN "GBP" MOVE "POUNDS" TO OUT-CURRENCY
               WHEN "EUR" MOVE "EUROS" TO OUT-CURRENCY
               WHEN OTHER MOVE ALL "?" TO OUT-CURRENCY
           END-EVALUATE
           WRITE LIST-LINE FROM DETAIL-LINE.
      * Capitalises each word, and takes the consonants for a code.
       TIDY-PAYEE.
           MOVE SPACE TO PREVIOUS-LETTER SHORT-CODE
           MOVE 0 TO J
           PERFORM VARYING I FROM 1 BY 1 UNTIL I > PAYEE-LENGTH
               MOVE IN-PAYEE (I:1) TO LETTER
               IF PREVIOUS-LETTER = SPACE OR "-"
                   MOVE FUNCTION UPPER-CASE (LETTER) TO OUT-PAYEE (I:1)
               ELSE
                   MOVE LETTER TO OUT-PAYEE (I:1)
               END-IF
               IF LETTER IS ALPHABETIC AND NOT VOWEL
                       AND LETTER NOT = SPACE AND J < 6
                   ADD 1 TO J
                   MOVE LETTER TO SHORT-CODE (J:1)
               END-IF
               MOVE LETTER TO PREVIOUS-LETTER
           END-PERFORM.
