      * Matches N stock records with their movements, prices each by a
      * program chosen at run time, and keeps bins in a relative file.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. STOCK.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT OLD-MASTER ASSIGN TO "old.dat".
           SELECT MOVEMENTS ASSIGN TO "movements.dat".
           SELECT NEW-MASTER ASSIGN TO "new.dat".
           SELECT BINS ASSIGN TO "bins.rel"
               ORGANIZATION RELATIVE ACCESS DYNAMIC
               RELATIVE KEY BIN-NO FILE STATUS BIN-STATUS.
       DATA DIVISION.
       FILE SECTION.
       FD  OLD-MASTER.
       01  OLD-RECORD          PIC X(100).
       FD  MOVEMENTS RECORD VARYING 16 TO 56 DEPENDING ON MOVE-LENGTH.
       01  MOVEMENT.
           05  MOVE-KEY.
               10  MOVE-NO     PIC 9(9).
           05  MOVE-DEPOT      PIC X(4).
           05  MOVE-QUANTITY   PIC S9(5) COMP-3.
           05  MOVE-NOTE       PIC X(40).
       FD  NEW-MASTER.
       01  NEW-RECORD          PIC X(100).
       FD  BINS.
       01  BIN.
           05  BIN-ITEMS       PIC 9(7).
           05  BIN-VALUE       PIC S9(13)V99 COMP-3.
           05  FILLER          PIC X(45).
       WORKING-STORAGE SECTION.
       01  ITEM-COUNT          PIC 9(9).
       01  N                   PIC 9(9) COMP.
       01  MOVE-LENGTH         PIC 9(4) COMP.
       01  BIN-NO              PIC 9(9) VALUE 1.
       01  BIN-STATUS          PIC XX.
       01  PRICER              PIC X(8).
       01  ITEM.
           COPY "item.cpy".
       01  DEPOTS.
           05  DEPOT OCCURS 40 INDEXED BY DX.
               10  DEPOT-CODE.
                   15  DEPOT-LETTERS PIC XX.
                   15  DEPOT-NO      PIC 99.
               10  DEPOT-UNITS PIC S9(11) COMP-3.
       01  RUN-TOTALS EXTERNAL.
           05  ITEMS-PRICED    PIC 9(9).
           05  VALUE-PRICED    PIC S9(15)V99 COMP-3.
       01  CHECK-SUM           PIC S9(16)V99 COMP-3 VALUE 0.
       01  STRAYS              PIC 9(9) VALUE 0.
       PROCEDURE DIVISION.
       MAIN-LINE.
           ACCEPT ITEM-COUNT
           INITIALIZE RUN-TOTALS DEPOTS
           PERFORM VARYING N FROM 1 BY 1 UNTIL N > 40
               MOVE "DP" TO DEPOT-LETTERS (N)
               MOVE N TO DEPOT-NO (N)
           END-PERFORM
           OPEN OUTPUT OLD-MASTER MOVEMENTS BINS
           PERFORM MAKE-ITEM VARYING N FROM 1 BY 1 UNTIL N > ITEM-COUNT
           CLOSE OLD-MASTER MOVEMENTS BINS
           OPEN INPUT OLD-MASTER MOVEMENTS OUTPUT NEW-MASTER I-O BINS
           PERFORM READ-MASTER
           PERFORM READ-MOVEMENT
           PERFORM UNTIL ITEM-KEY = HIGH-VALUES
               EVALUATE TRUE
                   WHEN MOVE-KEY < ITEM-KEY
                       ADD 1 TO STRAYS
                       PERFORM READ-MOVEMENT
                   WHEN MOVE-KEY = ITEM-KEY
                       PERFORM APPLY-MOVEMENT
                       PERFORM READ-MOVEMENT
                   WHEN OTHER
                       PERFORM FINISH-ITEM
                       PERFORM READ-MASTER
               END-EVALUATE
           END-PERFORM
           MOVE 1 TO BIN-NO
           START BINS KEY NOT < BIN-NO
           READ BINS NEXT
           PERFORM UNTIL BIN-STATUS NOT = "00"
               COMPUTE CHECK-SUM = CHECK-SUM + BIN-VALUE / BIN-ITEMS
               READ BINS NEXT
           END-PERFORM
           CLOSE OLD-MASTER MOVEMENTS NEW-MASTER BINS
           DISPLAY ITEMS-PRICED " " VALUE-PRICED " " CHECK-SUM
           DISPLAY STRAYS " " DEPOT-UNITS (7) " " DEPOT-UNITS (40)
           STOP RUN.
       MAKE-ITEM.
           INITIALIZE ITEM
           COMPUTE ITEM-NO = N * 2
           COMPUTE ITEM-COST = FUNCTION MOD (N * 37, 9973) / 100
           MOVE 500 TO ITEM-ON-HAND
           IF FUNCTION MOD (N, 3) = 0 SET ITEM-IS-BULK TO TRUE END-IF
           MOVE "GALVANISED BRACKET" TO ITEM-NAME
           WRITE OLD-RECORD FROM ITEM
           COMPUTE MOVE-NO = N + N / 2 + N / 2
           PERFORM 2 TIMES
               COMPUTE MOVE-QUANTITY =
                   FUNCTION MOD (MOVE-NO * 7, 41) - 12
               SET DX TO 1
               SET DX UP BY FUNCTION MOD (N, 40)
               MOVE DEPOT-CODE (DX) TO MOVE-DEPOT
               MOVE "COUNTED" TO MOVE-NOTE
               COMPUTE MOVE-LENGTH = 16 + FUNCTION MOD (N, 41)
               WRITE MOVEMENT
               IF FUNCTION MOD (N, 5) = 0 ADD 1 TO MOVE-NO END-IF
           END-PERFORM.
       READ-MASTER.
           READ OLD-MASTER INTO ITEM
               AT END MOVE HIGH-VALUES TO ITEM-KEY
           END-READ.
       READ-MOVEMENT.
           READ MOVEMENTS AT END MOVE HIGH-VALUES TO MOVE-KEY END-READ.
       APPLY-MOVEMENT.
           ADD MOVE-QUANTITY TO ITEM-ON-HAND
           SET DX TO 1
           SEARCH DEPOT
               AT END ADD 1 TO STRAYS
               WHEN DEPOT-CODE (DX) = MOVE-DEPOT
                   ADD MOVE-QUANTITY TO DEPOT-UNITS (DX)
           END-SEARCH.
       FINISH-ITEM.
           IF ITEM-IS-BULK MOVE "BULK" TO PRICER
               ELSE MOVE "RETAIL" TO PRICER END-IF
           CALL PRICER USING ITEM
           WRITE NEW-RECORD FROM ITEM
           COMPUTE BIN-NO = FUNCTION MOD (ITEM-NO * 7919, 50021) + 1
           READ BINS
               INVALID KEY
                   MOVE SPACES TO BIN
                   MOVE 1 TO BIN-ITEMS
                   MOVE ITEM-VALUE TO BIN-VALUE
                   WRITE BIN END-WRITE
               NOT INVALID KEY
                   ADD 1 TO BIN-ITEMS
                   ADD ITEM-VALUE TO BIN-VALUE
                   REWRITE BIN
           END-READ.
