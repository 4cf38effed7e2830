       IDENTIFICATION DIVISION.
       PROGRAM-ID. PAYROLL.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       COPY TIMECARD.
       01  GROSS            PIC 9(5)V99.
       01  SHOWN            PIC $$$,$$9.99.
       PROCEDURE DIVISION.
       1000-MAIN.
           MOVE "Ada" TO EMPLOYEE
           MOVE 43.5 TO HOURS
           MOVE 20.25 TO RATE
           PERFORM 2000-PAY
           STOP RUN.
       2000-PAY.
           IF HOURS > 40
      * Hours past forty pay half as much again.
               COMPUTE GROSS ROUNDED =
                   RATE * (HOURS + (HOURS - 40) / 2)
           ELSE
               COMPUTE GROSS ROUNDED = RATE * HOURS
           END-IF
           MOVE GROSS TO SHOWN
           DISPLAY EMPLOYEE SHOWN.
