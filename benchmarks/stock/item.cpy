           05  ITEM-KEY.
               10  ITEM-NO     PIC 9(9).
           05  ITEM-KIND       PIC X.
               88  ITEM-IS-BULK VALUE "B".
           05  ITEM-ON-HAND    PIC S9(7) COMP-3.
           05  ITEM-COST       PIC S9(5)V99.
           05  ITEM-VALUE      PIC S9(9)V99 COMP-3.
           05  ITEM-NAME       PIC X(73).
