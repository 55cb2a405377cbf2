# The imaging table of a flight image of 2018-05-05: the PAN, RED and BLU filters, with exposures of 1.488 ms.
# The values are from the label CAS-M01-2018-05-05T23.11.48.767-RED-01029-B1 of the CaSSIS team, University of Bern.
kind: commands
format: 1
instrument: cassis
commands:
  - name: SET_TABLE
    arguments:
      Table: 4
      T_exp: 155
      Num_exp: 30
      Step_exp: 340000 us
      RIOC_Freq: 1.25 MHz
      Num_win: 3
      Win1_StartCol: 128
      Win1_StartRow: 354
      Win1_EndCol: 1919
      Win1_EndRow: 634
      Win2_StartCol: 128
      Win2_StartRow: 712
      Win2_EndCol: 1919
      Win2_EndRow: 968
      Win3_StartCol: 128
      Win3_StartRow: 1409
      Win3_EndCol: 1919
      Win3_EndRow: 1665
  - name: DUMP
    arguments: {Type: Table, Target: 4, Length: 53}
