labels:
  imaging-parameter: {0: T_exp, 1: Num_exp, 2: Step_exp, 3: RIOC_Freq, 4: Num_win, 5: Bin_win1, 6: Bin_win2,
                      7: Bin_win3, 8: Bin_win4, 9: Bin_win5, 10: Bin_win6, 11: Win1_str, 12: Win1_end, 13: Win2_str,
                      14: Win2_end, 15: Win3_str, 16: Win3_end, 17: Win4_str, 18: Win4_end, 19: Win5_str,
                      20: Win5_end, 21: Win6_str, 22: Win6_end, 23: PE_test, 24: Win1_CompR, 25: Win2_CompR,
                      26: Win3_CompR, 27: Win4_CompR, 28: Win5_CompR, 29: Win6_CompR, 30: TEC_start}

# The 53-byte table of 3.7. The command and the dump share this layout.
# Flight commands confirm the 11 bits and the spare bit of each coordinate.
blocks:
  imaging-table:
    - {name: T_exp, type: u16, title: Exposure time, tick: 0.0096 ms, assumed: "One count of T_exp is 9.6 us in flight data, not the manual's 1 us. All of that data has RIOC_Freq 0, and the other clocks are taken to give the same."}
    - {name: Num_exp, type: u8, title: Exposures, range: 1..255}
    - {name: Step_exp, type: u32, title: Time between exposures, unit: us}
    - {name: RIOC_Freq, type: u8, title: Read-out clock, labels: {0: 1.25 MHz, 1: 2.5 MHz, 2: 5 MHz}}
    - {name: Num_win, type: u8, title: Windows in use, range: 1..6}
    - {name: Bin_win1, type: u4, title: Window 1 binning, default: 0}
    - {name: Bin_win2, type: u4, title: Window 2 binning, default: 0}
    - {name: Bin_win3, type: u4, title: Window 3 binning, default: 0}
    - {name: Bin_win4, type: u4, title: Window 4 binning, default: 0}
    - {name: Bin_win5, type: u4, title: Window 5 binning, default: 0}
    - {name: Bin_win6, type: u4, title: Window 6 binning, default: 0}
    - {name: Win1_StartCol, type: u11, title: Window 1 first column, default: 0}
    - {name: Win1_StartRow, type: u11, title: Window 1 first row, default: 0, spareBefore: 1}
    - {name: Win1_EndCol, type: u11, title: Window 1 last column, default: 0, spareBefore: 1}
    - {name: Win1_EndRow, type: u11, title: Window 1 end row, description: The first row that is not read., default: 0, spareBefore: 1}
    - {name: Win2_StartCol, type: u11, title: Window 2 first column, default: 0, spareBefore: 1}
    - {name: Win2_StartRow, type: u11, title: Window 2 first row, default: 0, spareBefore: 1}
    - {name: Win2_EndCol, type: u11, title: Window 2 last column, default: 0, spareBefore: 1}
    - {name: Win2_EndRow, type: u11, title: Window 2 end row, description: The first row that is not read., default: 0, spareBefore: 1}
    - {name: Win3_StartCol, type: u11, title: Window 3 first column, default: 0, spareBefore: 1}
    - {name: Win3_StartRow, type: u11, title: Window 3 first row, default: 0, spareBefore: 1}
    - {name: Win3_EndCol, type: u11, title: Window 3 last column, default: 0, spareBefore: 1}
    - {name: Win3_EndRow, type: u11, title: Window 3 end row, description: The first row that is not read., default: 0, spareBefore: 1}
    - {name: Win4_StartCol, type: u11, title: Window 4 first column, default: 0, spareBefore: 1}
    - {name: Win4_StartRow, type: u11, title: Window 4 first row, default: 0, spareBefore: 1}
    - {name: Win4_EndCol, type: u11, title: Window 4 last column, default: 0, spareBefore: 1}
    - {name: Win4_EndRow, type: u11, title: Window 4 end row, description: The first row that is not read., default: 0, spareBefore: 1}
    - {name: Win5_StartCol, type: u11, title: Window 5 first column, default: 0, spareBefore: 1}
    - {name: Win5_StartRow, type: u11, title: Window 5 first row, default: 0, spareBefore: 1}
    - {name: Win5_EndCol, type: u11, title: Window 5 last column, default: 0, spareBefore: 1}
    - {name: Win5_EndRow, type: u11, title: Window 5 end row, description: The first row that is not read., default: 0, spareBefore: 1}
    - {name: Win6_StartCol, type: u11, title: Window 6 first column, default: 0, spareBefore: 1}
    - {name: Win6_StartRow, type: u11, title: Window 6 first row, default: 0, spareBefore: 1}
    - {name: Win6_EndCol, type: u11, title: Window 6 last column, default: 0, spareBefore: 1}
    - {name: Win6_EndRow, type: u11, title: Window 6 end row, description: The first row that is not read., default: 0, spareBefore: 1}
    - {name: PE_test, type: u8, title: PE test mode, labels: {0: Off, 1: On}, default: Off, spareBefore: 1}
    - {name: Win1_CompR, type: u4, title: Window 1 compression, default: 0}
    - {name: Win2_CompR, type: u4, title: Window 2 compression, default: 0}
    - {name: Win3_CompR, type: u4, title: Window 3 compression, default: 0}
    - {name: Win4_CompR, type: u4, title: Window 4 compression, default: 0}
    - {name: Win5_CompR, type: u4, title: Window 5 compression, default: 0}
    - {name: Win6_CompR, type: u4, title: Window 6 compression, default: 0}
    - {name: TEC_start, type: u8, title: TEC start status, default: 0}
