      * One week of one employee.
       01  TIME-CARD.
           05  EMPLOYEE     PIC X(10).
           05  HOURS        PIC 99V9.
           05  RATE         PIC S9(3)V99 COMP-3.
