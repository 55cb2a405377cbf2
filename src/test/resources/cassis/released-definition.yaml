format: 1
labels:
  zone-action: {0: Keep, 1: Set}
  imaging-parameter: {0: T_exp, 1: Num_exp, 2: Step_exp, 3: RIOC_Freq, 4: Num_win, 5: Bin_win1, 6: Bin_win2, 7: Bin_win3, 8: Bin_win4, 9: Bin_win5, 10: Bin_win6, 11: Win1_str, 12: Win1_end, 13: Win2_str, 14: Win2_end, 15: Win3_str, 16: Win3_end, 17: Win4_str, 18: Win4_end, 19: Win5_str, 20: Win5_end, 21: Win6_str, 22: Win6_end, 23: PE_test, 24: Win1_CompR, 25: Win2_CompR, 26: Win3_CompR, 27: Win4_CompR, 28: Win5_CompR, 29: Win6_CompR, 30: TEC_start}
  data-type: {0: Image, 1: Memory dump, 2: Table dump}
blocks:
  id: [{name: UID, type: u32, title: Unique id, counter: {first: 1, settable: true}}]
  update-id: [{name: UID, type: u32, title: Unique id, counter: {first: 1, settable: true, repeats: INITIATE_UPDATE}}]
  time-tag: [{name: TimeCode, type: u8, title: Time code, hex: true, value: 0x2F}, {name: Timestamp, type: u56, title: Time tag, time: cuc, timeTag: true, special: {0: at once}, assumed: "A time tag that has passed, such as 0, is taken to mean at once."}]
  supplies: [{name: 0V5_REF, type: u16, title: 0.5 V reference, calibration: adc}, {name: I_3V3, type: u16, title: DPM 3.3 V current, calibration: adc}, {name: 3V3, type: u16, title: DPM 3.3 V, calibration: adc}, {name: I_1V8, type: u16, title: Core 1.8 V current, calibration: adc}, {name: 1V8, type: u16, title: Core 1.8 V, calibration: adc}, {name: 5V_OP, type: u16, title: Operating 5 V, calibration: adc}, {name: 5V_ANA, type: u16, title: Analogue 5 V, calibration: adc}, {name: I_5V_ANA, type: u16, title: Analogue 5 V current, calibration: adc}, {name: I_3V3_FPGA, type: u16, title: FPGA 3.3 V current, calibration: adc}, {name: 3V3_FPGA, type: u16, title: FPGA 3.3 V, calibration: adc}, {name: I_1V2_FPGA, type: u16, title: FPGA 1.2 V current, calibration: adc}, {name: 1V2_FPGA, type: u16, title: FPGA 1.2 V, calibration: adc}, {name: 24V_MOT_1, type: u16, title: Motor 24 V no. 1, calibration: adc}, {name: 24V_MOT_2, type: u16, title: Motor 24 V no. 2, calibration: adc}, {name: U_3V3, type: u16, title: PE 3.3 V, calibration: adc}, {name: PE_I_3V3, type: u16, title: PE 3.3 V current, calibration: adc}, {name: U_8.5V, type: u16, title: Detector +8.5 V, calibration: adc}, {name: I_8V5, type: u16, title: Detector +8.5 V current, calibration: adc}, {name: U-8V5, type: u16, title: Detector -8.5 V, calibration: adc}, {name: I-8V5, type: u16, title: Detector -8.5 V current, calibration: adc}, {name: U_25V, type: u16, title: Detector bias, calibration: adc}, {name: I_25V, type: u16, title: Detector bias current, calibration: adc}]
  image-memory: [{name: IMEM_FREE, type: u16, title: Image blocks free}, {name: IMEM_COMP, type: u16, title: Image blocks compressed}, {name: IMEM_OFLW_CNT, type: u16, title: Image memory overflows}]
  imaging-table: [{name: T_exp, type: u16, title: Exposure time, unit: us}, {name: Num_exp, type: u8, title: Exposures, range: 1..255}, {name: Step_exp, type: u32, title: Time between exposures, unit: us}, {name: RIOC_Freq, type: u8, title: Read-out clock, labels: {0: 1.25 MHz, 1: 2.5 MHz, 2: 5 MHz}}, {name: Num_win, type: u8, title: Windows in use, range: 1..6}, {name: Bin_win1, type: u4, title: Window 1 binning, default: 0}, {name: Bin_win2, type: u4, title: Window 2 binning, default: 0}, {name: Bin_win3, type: u4, title: Window 3 binning, default: 0}, {name: Bin_win4, type: u4, title: Window 4 binning, default: 0}, {name: Bin_win5, type: u4, title: Window 5 binning, default: 0}, {name: Bin_win6, type: u4, title: Window 6 binning, default: 0}, {name: Win1_StartCol, type: u11, title: Window 1 first column, default: 0, assumed: "A window is four fields of 11 bits, each with a spare bit behind it: start column, start row, end column, end row."}, {name: Win1_StartRow, type: u11, title: Window 1 first row, default: 0, spareBefore: 1}, {name: Win1_EndCol, type: u11, title: Window 1 last column, default: 0, spareBefore: 1}, {name: Win1_EndRow, type: u11, title: Window 1 last row, default: 0, spareBefore: 1}, {name: Win2_StartCol, type: u11, title: Window 2 first column, default: 0, spareBefore: 1}, {name: Win2_StartRow, type: u11, title: Window 2 first row, default: 0, spareBefore: 1}, {name: Win2_EndCol, type: u11, title: Window 2 last column, default: 0, spareBefore: 1}, {name: Win2_EndRow, type: u11, title: Window 2 last row, default: 0, spareBefore: 1}, {name: Win3_StartCol, type: u11, title: Window 3 first column, default: 0, spareBefore: 1}, {name: Win3_StartRow, type: u11, title: Window 3 first row, default: 0, spareBefore: 1}, {name: Win3_EndCol, type: u11, title: Window 3 last column, default: 0, spareBefore: 1}, {name: Win3_EndRow, type: u11, title: Window 3 last row, default: 0, spareBefore: 1}, {name: Win4_StartCol, type: u11, title: Window 4 first column, default: 0, spareBefore: 1}, {name: Win4_StartRow, type: u11, title: Window 4 first row, default: 0, spareBefore: 1}, {name: Win4_EndCol, type: u11, title: Window 4 last column, default: 0, spareBefore: 1}, {name: Win4_EndRow, type: u11, title: Window 4 last row, default: 0, spareBefore: 1}, {name: Win5_StartCol, type: u11, title: Window 5 first column, default: 0, spareBefore: 1}, {name: Win5_StartRow, type: u11, title: Window 5 first row, default: 0, spareBefore: 1}, {name: Win5_EndCol, type: u11, title: Window 5 last column, default: 0, spareBefore: 1}, {name: Win5_EndRow, type: u11, title: Window 5 last row, default: 0, spareBefore: 1}, {name: Win6_StartCol, type: u11, title: Window 6 first column, default: 0, spareBefore: 1}, {name: Win6_StartRow, type: u11, title: Window 6 first row, default: 0, spareBefore: 1}, {name: Win6_EndCol, type: u11, title: Window 6 last column, default: 0, spareBefore: 1}, {name: Win6_EndRow, type: u11, title: Window 6 last row, default: 0, spareBefore: 1}, {name: PE_test, type: u8, title: PE test mode, labels: {0: Off, 1: On}, default: Off, spareBefore: 1}, {name: Win1_CompR, type: u4, title: Window 1 compression, default: 0}, {name: Win2_CompR, type: u4, title: Window 2 compression, default: 0}, {name: Win3_CompR, type: u4, title: Window 3 compression, default: 0}, {name: Win4_CompR, type: u4, title: Window 4 compression, default: 0}, {name: Win5_CompR, type: u4, title: Window 5 compression, default: 0}, {name: Win6_CompR, type: u4, title: Window 6 compression, default: 0}, {name: TEC_start, type: u8, title: TEC start status, default: 0}]
  frame-time: [{spare: 8}, {name: time, type: u56, title: On-board time, time: cuc, timestamp: true}]
commands:
  - name: MOVE_RELATIVE
    title: Move motor to relative position
    group: Telescope
    source: 3.1
    match: {cid: 0x01}
    tags: {UID: 1, Direction: 2, Steps: 3, TimeCode: 4}
    fields:
      - {include: id}
      - {name: Direction, type: u8, title: Direction, labels: {0: Clockwise, 1: Anticlockwise}}
      - {name: Steps, type: u32, title: Displacement, unit: steps}
      - {include: time-tag}
  - name: MOVE_ABSOLUTE
    title: Move motor to absolute position
    group: Telescope
    source: 3.2
    match: {cid: 0x02}
    tags: {UID: 1, Position: 2, TimeCode: 3}
    fields:
      - {include: id}
      - {name: Position, type: u32, title: Position, unit: steps}
      - {include: time-tag}
  - name: TAKE_IMAGE
    title: Take image
    group: Imaging
    source: 3.3
    match: {cid: 0x03}
    tags: {UID: 1, TimeCode: 2, Table: 3}
    fields:
      - {include: id}
      - {include: time-tag}
      - {name: Table, type: u8, title: Table, default: 0}
  - name: TAKE_TEST_IMAGE
    title: Take test image
    group: Imaging
    source: 3.4
    match: {cid: 0x04}
    tags: {UID: 1, TimeCode: 2, TestImage: 3}
    fields:
      - {include: id}
      - {include: time-tag}
      - {name: TestImage, type: u8, title: Kind of test image, default: 1, description: "With 0 no test image is made."}
  - name: SET_IMAGING_PARAMETER
    title: Set imaging parameter value
    group: Imaging
    source: 3.5
    description: "A table that does not exist is made from the source table."
    match: {cid: 0x06}
    tags: {UID: 1, Table: 2, Source: 3, Parameter: 4, Value: 5}
    fields:
      - {include: id}
      - {name: Table, type: u8, title: Table, default: 0}
      - {name: Source, type: u8, title: Source table, default: 0}
      - {name: Parameter, type: u8, title: Parameter, labels: imaging-parameter}
      - {name: Value, type: u64, title: Value, description: "A window's corner is its column x 65536 + its row."}
  - name: CREATE_TABLE
    title: Create imaging parameter table
    group: Imaging
    source: 3.6
    description: "A table that exists is overwritten."
    match: {cid: 0x16}
    tags: {UID: 1, Table: 2, Source: 3}
    fields:
      - {include: id}
      - {name: Table, type: u8, title: Table, default: 0}
      - {name: Source, type: u8, title: Source table, default: 0}
  - name: SET_TABLE
    title: Set imaging parameter table
    group: Imaging
    source: 3.7
    description: "It has no room for an id, so only a dump of the table can verify it. The Imaging panel does both."
    match: {cid: 0x07}
    tags: {Table: 1, T_exp: 0x74}
    fields:
      - {name: Table, type: u4, title: Table, default: 0, assumed: "One byte names both tables. The target is taken as its high four bits, and the source as its low four."}
      - {name: Source, type: u4, title: Source table, default: 0}
      - {include: imaging-table}
    rules:
      - {check: "Num_exp == 1 or T_exp <= Step_exp", warning: "An exposure of {T_exp} is longer than the {Step_exp} between two"}
      - {check: "Num_win < 1 or (Win1_StartCol <= Win1_EndCol and Win1_StartRow <= Win1_EndRow)", error: Window 1 ends before it starts}
      - {check: "Num_win < 2 or (Win2_StartCol <= Win2_EndCol and Win2_StartRow <= Win2_EndRow)", error: Window 2 ends before it starts}
      - {check: "Num_win < 3 or (Win3_StartCol <= Win3_EndCol and Win3_StartRow <= Win3_EndRow)", error: Window 3 ends before it starts}
      - {check: "Num_win < 4 or (Win4_StartCol <= Win4_EndCol and Win4_StartRow <= Win4_EndRow)", error: Window 4 ends before it starts}
      - {check: "Num_win < 5 or (Win5_StartCol <= Win5_EndCol and Win5_StartRow <= Win5_EndRow)", error: Window 5 ends before it starts}
      - {check: "Num_win < 6 or (Win6_StartCol <= Win6_EndCol and Win6_StartRow <= Win6_EndRow)", error: Window 6 ends before it starts}
  - name: SET_TEMPERATURES
    title: Set temperatures
    group: Settings
    source: 3.10
    match: {cid: 0x09}
    tags: {UID: 1, Zone1: 2, Zone1Min: 3, Zone2: 4, Zone2Min: 5, Zone3: 6, Zone3Min: 7, Zone4: 8, Zone4Min: 9, Zone5: 10, Zone5Min: 11}
    fields:
      - {include: id}
      - {name: Zone1, type: u8, title: Zone 1, labels: zone-action, default: Keep}
      - {name: Zone1Min, type: u16, title: Zone 1 minimum, calibration: zone, default: "raw:0"}
      - {name: Zone1Max, type: u16, title: Zone 1 maximum, calibration: zone, default: "raw:0"}
      - {name: Zone2, type: u8, title: Zone 2, labels: zone-action, default: Keep}
      - {name: Zone2Min, type: u16, title: Zone 2 minimum, calibration: zone, default: "raw:0"}
      - {name: Zone2Max, type: u16, title: Zone 2 maximum, calibration: zone, default: "raw:0"}
      - {name: Zone3, type: u8, title: Zone 3, labels: zone-action, default: Keep}
      - {name: Zone3Min, type: u16, title: Zone 3 minimum, calibration: zone, default: "raw:0"}
      - {name: Zone3Max, type: u16, title: Zone 3 maximum, calibration: zone, default: "raw:0"}
      - {name: Zone4, type: u8, title: Zone 4, labels: zone-action, default: Keep}
      - {name: Zone4Min, type: u16, title: Zone 4 minimum, calibration: zone, default: "raw:0"}
      - {name: Zone4Max, type: u16, title: Zone 4 maximum, calibration: zone, default: "raw:0"}
      - {name: Zone5, type: u8, title: Zone 5, labels: zone-action, default: Keep}
      - {name: Zone5Min, type: u16, title: Zone 5 minimum, calibration: zone, default: "raw:0"}
      - {name: Zone5Max, type: u16, title: Zone 5 maximum, calibration: zone, default: "raw:0"}
    rules:
      - {check: "Zone1 == 0 or Zone1Min <= Zone1Max", error: "Zone 1's minimum ({Zone1Min}) is above its maximum ({Zone1Max})"}
      - {check: "Zone2 == 0 or Zone2Min <= Zone2Max", error: "Zone 2's minimum ({Zone2Min}) is above its maximum ({Zone2Max})"}
      - {check: "Zone3 == 0 or Zone3Min <= Zone3Max", error: "Zone 3's minimum ({Zone3Min}) is above its maximum ({Zone3Max})"}
      - {check: "Zone4 == 0 or Zone4Min <= Zone4Max", error: "Zone 4's minimum ({Zone4Min}) is above its maximum ({Zone4Max})"}
      - {check: "Zone5 == 0 or Zone5Min <= Zone5Max", error: "Zone 5's minimum ({Zone5Min}) is above its maximum ({Zone5Max})"}
  - name: SET_TM_RATE
    title: Set TM rate
    group: Settings
    source: 3.13
    match: {cid: 0x0C}
    tags: {UID: 1, Rate: 2}
    fields:
      - {include: id}
      - {name: Rate, type: u8, title: Rate, labels: {0: Slow, 1: Normal, 2: Debug}, description: "A frame every 10 s, 1 s or 0.1 s."}
  - name: SET_GPIO
    title: Set GPIO state
    group: Settings
    source: 3.11
    hazard: "It drives a pin directly, and the ICD does not say what the pins do."
    match: {cid: 0x0A}
    tags: {UID: 1, Pin: 2, Level: 3}
    fields:
      - {include: id}
      - {name: Pin, type: u8, title: Pin}
      - {name: Level, type: u8, title: Level, labels: {0: Low, 1: High}}
  - name: UPDATE_HK
    title: Update HK parameter
    group: Settings
    source: 3
    hazard: "It can switch heaters, and mark sensors and heaters as failed or working."
    match: {cid: 0x0E}
    tags: {UID: 1, Parameter: 2, Value: 3}
    fields:
      - {include: id}
      - {name: Parameter, type: u8, title: Parameter, hex: true, description: "The tag of 4.1: 0x17 for sensor health, 0x18 for heater health, 0x19 for heaters on."}
      - {name: Value, type: u64, title: Value, hex: true}
  - name: MODIFY_CONFIG
    title: Modify configuration parameter
    group: Settings
    source: 3.15
    hazard: "It writes to non-volatile memory."
    match: {cid: 0xE5}
    tags: {UID: 1, Parameter: 2, Value: 3}
    fields:
      - {include: id}
      - {name: Parameter, type: u16, title: Parameter, hex: true, description: "Where a value takes several commands, the low byte counts them."}
      - {name: Value, type: bytes, title: Value, size: 46}
  - name: ENTER_MODE
    title: Enter operation mode
    group: Software
    source: 3.14
    match: {cid: 0xA3}
    tags: {UID: 1, Mode: 2}
    fields:
      - {include: id}
      - {name: Mode, type: u32, title: Mode, labels: {0x5A00A500: Normal, 0x0FA55A00: Safe}}
  - name: DUMP
    title: Dump
    group: Software
    source: 3.12
    match: {cid: 0x0B}
    tags: {UID: 1, Type: 2, Target: 3, Offset: 4, Length: 5}
    fields:
      - {include: id}
      - {name: Type, type: u8, title: What, labels: {0: RAM, 1: MRAM, 2: Table}}
      - {name: Target, type: u8, title: Which, description: "0 or 1 for a memory, or the table's number."}
      - {name: Offset, type: u32, title: Offset, unit: bytes, default: 0}
      - {name: Length, type: u32, title: Length, unit: bytes}
    rules:
      - {check: "Type == 2 or Target <= 1", error: "Target is {Target}, and there are only {Type} 0 and 1"}
  - name: REBOOT
    title: Reboot FSW
    group: Software
    source: 3.8
    hazard: "It restarts the software. A hard reset also cycles the power, drops the queue and turns the telescope to zero."
    match: {cid: 0xFF}
    tags: {UID: 1, TimeCode: 2, Reset: 3, Boot: 4}
    fields:
      - {include: id}
      - {include: time-tag}
      - {name: Reset, type: u8, title: Reset, labels: {0: Warm, 1: Hard}}
      - {name: Boot, type: u8, title: Software to boot, labels: {0: Default, 1: Update}}
  - name: INITIATE_UPDATE
    title: Initiate FSW update
    group: Software
    source: 3.9.1
    description: "It is taken in safe mode only. The Update panel sends the whole sequence."
    hazard: "It changes the flight software."
    match: {cid: 0xF0}
    tags: {UID: 1, Frames: 2, Type: 3, Bytes: 4}
    fields:
      - {include: id}
      - {name: Frames, type: u16, title: Frames, range: 1..65535}
      - {name: Type, type: u8, title: Kind of update, labels: {0: Absolute, 1: Differential on MRAM0, 2: Differential on MRAM1}}
      - {name: Bytes, type: u32, title: Size of the image, unit: bytes}
    rules:
      - {check: "Frames == floor((Bytes + 45) / 46)", error: "{Bytes} do not make {Frames} frames of 46"}
  - name: UPLOAD_IMAGE
    title: Upload FSW image
    group: Software
    source: 3.9.2
    hazard: "It changes the flight software."
    match: {cid: 0xF1}
    tags: {UID: 1, Frame: 2, Data: 3}
    fields:
      - {include: update-id}
      - {name: Frame, type: u16, title: Frame, description: "The first is 0."}
      - {name: Data, type: bytes, title: Data, size: 46}
  - name: PERFORM_UPDATE
    title: Perform FSW update
    group: Software
    source: 3.9.3
    hazard: "It changes the flight software."
    match: {cid: 0xF2}
    tags: {UID: 1, Hash: 2}
    fields:
      - {include: update-id}
      - {name: Hash, type: bytes, title: MD5 of the image, size: 16}
calibrations:
  zone: {unknown: "The ICD gives no curve for the zones' temperatures. One that is given here applies to the command too."}
  adc: {unknown: "The ICD gives no curve for any temperature, voltage or current."}
packets:
  - name: TEMPERATURES_1
    title: Temperatures
    source: 4.2.1
    match: {frame: 0x00}
    every: 6 s
    fields:
      - {name: PT_DPM, type: u16, title: DPM board, calibration: adc}
      - {name: PT_PE_2, type: u16, title: Proximity electronics 2, calibration: adc}
      - {name: PT_PE_1, type: u16, title: Proximity electronics 1, calibration: adc}
      - {name: PT_FPA_1, type: u16, title: Focal plane 1, calibration: adc}
      - {name: PT_FPA_2, type: u16, title: Focal plane 2, calibration: adc}
      - {name: PT_TEL_M1_1, type: u16, title: Mirror 1 sensor 1, calibration: adc}
      - {name: PT_TEL_M1_2, type: u16, title: Mirror 1 sensor 2, calibration: adc}
      - {name: PT_TEL_RB_1, type: u16, title: Rear baffle 1, calibration: adc}
      - {name: PT_TEL_RB_2, type: u16, title: Rear baffle 2, calibration: adc}
      - {name: PT_TEL_M2, type: u16, title: Mirror 2, calibration: adc}
      - {name: PT_TEL_FB, type: u16, title: Front baffle, calibration: adc}
      - {name: PT_PCM_5V, type: u16, title: 5 V converter, calibration: adc}
      - {name: PT_PCM_PE, type: u16, title: PE converter, calibration: adc}
      - {name: PT_RCM, type: u16, title: RCM board, calibration: adc}
      - {name: PT_PCM_MOT, type: u16, title: Motor converter, calibration: adc}
      - {name: PT_MOT_1, type: u16, title: Motor 1, calibration: adc}
      - {name: PT_MOT_2, type: u16, title: Motor 2, calibration: adc}
      - {spare: 144}
  - name: TEMPERATURES_2
    title: Zones and telescope
    source: 4.2.2
    match: {frame: 0x01}
    every: 6 s
    fields:
      - {name: Z1_CALC_TEMP, type: u16, title: Zone 1, calibration: zone}
      - {name: Z2_CALC_TEMP, type: u16, title: Zone 2, calibration: zone}
      - {name: Z3_CALC_TEMP, type: u16, title: Zone 3, calibration: zone}
      - {name: Z4_CALC_TEMP, type: u16, title: Zone 4, calibration: zone}
      - {name: Z5_CALC_TEMP, type: u16, title: Zone 5, calibration: zone}
      - {name: Z1_MIN_TEMP, type: u16, title: Zone 1 minimum, calibration: zone}
      - {name: Z2_MIN_TEMP, type: u16, title: Zone 2 minimum, calibration: zone}
      - {name: Z3_MIN_TEMP, type: u16, title: Zone 3 minimum, calibration: zone}
      - {name: Z4_MIN_TEMP, type: u16, title: Zone 4 minimum, calibration: zone}
      - {name: Z5_MIN_TEMP, type: u16, title: Zone 5 minimum, calibration: zone}
      - {name: Z1_MAX_TEMP, type: u16, title: Zone 1 maximum, calibration: zone}
      - {name: Z2_MAX_TEMP, type: u16, title: Zone 2 maximum, calibration: zone}
      - {name: Z3_MAX_TEMP, type: u16, title: Zone 3 maximum, calibration: zone}
      - {name: Z4_MAX_TEMP, type: u16, title: Zone 4 maximum, calibration: zone}
      - {name: Z5_MAX_TEMP, type: u16, title: Zone 5 maximum, calibration: zone}
      - {name: TSCP_ACTUAL_POS, type: u32, title: Position, unit: steps}
      - {name: TSCP_TARGET_POS, type: u32, title: Target position, unit: steps}
      - {name: TSCP_ROT_STAT, type: u8, title: Rotation status}
      - {name: TSCP_ROT_SWHEALTH, type: u8, title: End switch health, hex: true}
      - {name: FPGA_COMM_STAT, type: u8, title: FPGA communication, labels: {0: Failure, 1: OK}}
      - {spare: 88}
  - name: SUPPLIES
    title: Currents and voltages
    source: 4.2.3
    match: {frame: 0x02}
    every: 6 s
    fields:
      - {include: supplies}
      - {spare: 64}
  - name: PE_HK
    title: Proximity electronics
    source: 4.2.4
    match: {frame: 0x03}
    every: 6 s
    fields:
      - {name: PE_HK_STAT, type: u8, title: PE status, hex: true}
      - {name: PE_HK_LASTVENT, type: u8, title: PE last event, hex: true}
      - {name: PE_HK_ADDRRW, type: u16, title: PE address accessed, hex: true}
      - {name: PE_HK_ADDRRW_CONT, type: u16, title: PE content accessed, hex: true}
      - {name: PE_HK_TEMP_FPA1, type: u16, title: PE temperature of focal plane 1, calibration: adc}
      - {name: PE_HK_TEMP_FPA2, type: u16, title: PE temperature of focal plane 2, calibration: adc}
      - {name: PE_HK_TEMP_PE, type: u16, title: PE temperature of the board, calibration: adc}
      - {name: PE_HK_TEMP_CH1, type: u16, title: PE temperature of channel 1, calibration: adc}
      - {name: PE_HK_TEMP_CH2, type: u16, title: PE temperature of channel 2, calibration: adc}
      - {name: PE_HK_33V, type: u16, title: PE own 3.3 V reading, calibration: adc}
      - {name: PE_HK_PROTFLAG, type: u16, title: PE protection flags, hex: true}
      - {name: PE_ROIC_REQ, type: u16, title: Read-out frequency}
      - {spare: 240}
  - name: FSW_STATUS_1
    title: Software status
    source: 4.2.5
    match: {frame: 0x10}
    every: 6 s
    fields:
      - {name: FSW_VERSION, type: u16, title: Software version, hex: true}
      - {name: FSW_LUPDATE, type: u64, title: Last update, hex: true}
      - {name: FSW_MODE, type: u8, title: Software mode, labels: {0: Safe, 1: Normal, 2: Update}, assumed: "The numbers of the modes are not given. No command is held back by them."}
      - {name: IMEM_USED, type: u16, title: Image blocks used}
      - {include: image-memory}
      - {name: IMEM_STATE, type: u16, title: Image memory state, hex: true}
      - {name: SC_LSENT_ITAG, type: u32, title: Tag of the last image sent, hex: true}
      - {name: SC_LCOMP_ITAG, type: u64, title: Tag of the last image compressed, hex: true}
      - {name: FSW_UPTIME, type: u64, title: Up time, unit: s}
      - {spare: 88}
  - name: FSW_STATUS_2
    title: Command status
    source: 4.2.6
    match: {frame: 0x11}
    every: 6 s
    fields:
      - {name: FSW_LAST_ISSUE, type: u32, title: Last id issued}
      - {name: FSW_LAST_EXEC, type: u32, title: Last id executed}
      - {name: FSW_LAST_RCV, type: u32, title: Last id received}
      - {name: FSW_LAST_FAILED, type: u32, title: Last id failed}
      - {name: FSW_LAST_ECODE, type: u8, title: Last error code}
      - {name: FSW_CMEM_FREE, type: u8, title: Free command slots}
      - {name: FSW_STATUS_0, type: u64, title: Process status, hex: true}
      - {name: TSENS_H_STAT, type: u32, title: Sensor health, hex: true, description: "A bit is 1 for a sensor that works."}
      - {name: HEATER_H_STAT, type: u8, title: Heater health, hex: true, description: "A bit is 1 for a heater that works."}
      - {name: HEATER_STAT, type: u8, title: Heaters on, hex: true}
      - {spare: 160}
  - name: IMAGING
    title: Imaging
    source: 4.2.7
    match: {frame: 0x20}
    description: "It comes only while an image is taken."
    fields:
      - {include: supplies}
      - {include: image-memory}
      - {spare: 16}
  - name: SCIENCE
    title: Science container
    source: 4.3
    assumed: "Every length has 4 bytes. An element of any tag follows the container, with the MD5 of the whole container. An element whose size is not the listed one is taken for a housekeeping parameter of the same tag."
    header: none
    fields:
      - {name: container, type: u8, title: Container tag, hex: true, value: 0xFA}
      - {name: size, type: u32, title: Container length, length: {uncounted: 26}}
      - group: elements
        count: rest
        fields:
          - {name: Tag, type: u8, title: Element tag, hex: true}
          - {name: Size, type: u32, title: Element length}
          - {name: Element, title: Kind of element, formula: "Tag * (Tag == 0x10 or Tag == 0x50 or (Tag == 1 and Size == 8) or (Size == 4 and (Tag == 2 or Tag == 6 or Tag == 7)) or (Size == 1 and ((Tag >= 3 and Tag <= 5) or Tag == 8)))"}
          - if: "Element == 1"
            fields:
              - {include: frame-time}
          - if: "Element == 2"
            fields:
              - {name: UID, type: u32, title: Id of the command}
          - if: "Element == 3"
            fields:
              - {name: Window, type: u8, title: Window}
          - if: "Element == 4"
            fields:
              - {name: Exposure, type: u8, title: Exposure}
          - if: "Element == 5"
            fields:
              - {name: Compression, type: u8, title: Compression id}
          - if: "Element == 6"
            fields:
              - {name: TotalLength, type: u32, title: Length of the whole data, unit: bytes}
          - if: "Element == 7"
            fields:
              - {name: DataOffset, type: u32, title: Offset of this piece, unit: bytes}
          - if: "Element == 8"
            fields:
              - {name: DataType, type: u8, title: Kind of data, labels: data-type}
          - if: "Element == 0x10"
            fields:
              - {name: Piece, type: bytes, size: Size, title: Piece of the data}
          - if: "Element == 0x50"
            fields:
              - {name: PEHousekeeping, type: bytes, size: Size, title: Housekeeping of the PE}
          - if: "Element == 0"
            fields:
              - {name: Other, type: bytes, size: Size, title: Other element}
      - {name: HashTag, type: u8, title: Tag of the hash, hex: true}
      - {name: HashSize, type: u32, title: Length of the hash}
      - {name: MD5, type: bytes, size: 16, title: MD5, checksum: {algorithm: md5, skip: 5}}
  - name: IMAGE
    title: Window of an exposure
    reassembled: true
    header: product
    match: {DataType: 0}
    fields:
      - {name: Data, type: bytes, size: rest, title: Data}
  - {name: MEMORY_DUMP, like: IMAGE, title: Memory dump, match: {DataType: [1, 3..255]}}
  - name: TABLE_DUMP
    title: Imaging table
    reassembled: true
    header: product
    assumed: "A dumped table of 53 bytes is taken to be packed as in the command."
    match: {DataType: 2}
    variants:
      - match: {TotalLength: 53}
        fields:
          - {include: imaging-table}
      - fields:
          - {name: Data, type: bytes, size: rest, title: Data}
name: cassis
title: CaSSIS
document: "Flight operations user manual, EXM-CA-UMA-UBE-10001 issue 0.4"
telemetry:
  header: hk
  maxBytes: 8400000
  mode: [FSW_MODE]
telecommands:
  header: tagged
  maxBytes: 64
  padTo: 64
  gap: 50 ms
timeCodes:
  cuc: {ticksPerSecond: 16777216}
assumptions:
  time-code: "A time is the byte 0x2F, 32 bits of seconds and 24 of fraction. No epoch is given, so seconds are shown."
  update: "All commands of an update share one id, so only the first is verified by it. The last counts as executed when FSW_LUPDATE changes."
  pixels: "Compression 0 is taken as none, a pixel as 16 bits, and a window's ends as part of it. Only such data is previewed."
headers:
  hk:
    fields:
      - {name: sync, type: u8, title: Frame marker, hex: true, value: 0xF5}
      - {name: frame, type: u8, title: Frame type, hex: true}
      - {include: frame-time}
    trailer:
      - {name: crc, type: u16, title: CRC, hex: true, checksum: {algorithm: crc16}}
  tc:
    assumed: "Byte 1 counts the bytes between it and the CRC, which is that of the packet utilisation standard. Each value follows its tag and length, whatever offset is printed. The link pads a command with zeros to 64 bytes."
    fields:
      - {name: container, type: u8, title: Container tag, hex: true, value: 0xF0}
      - {name: len, type: u8, title: Container length, length: {uncounted: 4}}
      - {name: cid, type: u8, title: Command id, hex: true}
      - {name: clen, type: u8, title: Command length, length: {uncounted: 6}}
    trailer:
      - {name: crc, type: u16, title: CRC, hex: true, checksum: {algorithm: crc16}}
  tagged: {extends: tc, assumed: "The parameter tags are not given, but for 0x74. They are numbered from 1 in each command, and must be corrected from the flight software before real hardware is commanded. The overlay examples/tags.yaml lists them all."}
  product:
    fields:
      - {include: frame-time}
      - {name: UID, type: u32, title: Id of the command}
      - {name: Window, type: u8, title: Window}
      - {name: Exposure, type: u8, title: Exposure}
      - {name: Compression, type: u8, title: Compression id}
      - {name: DataType, type: u8, title: Kind of data, labels: data-type}
      - {name: TotalLength, type: u32, title: Length of the whole data, unit: bytes}
limits:
  - name: Status
    title: The failure that housekeeping reports
    source: 4.2.2
    parameters:
      FPGA_COMM_STAT: {alarm: {below: 1}}
overview:
  plots: [{title: Thermal zones, show: [Z1_CALC_TEMP, Z2_CALC_TEMP, Z3_CALC_TEMP, Z4_CALC_TEMP, Z5_CALC_TEMP]}, {title: Telescope, show: [TSCP_ACTUAL_POS, TSCP_TARGET_POS]}, {title: Image memory, show: [IMEM_USED]}]
  groups: [{title: Commands, show: [FSW_LAST_RCV, FSW_LAST_ISSUE, FSW_LAST_EXEC, FSW_LAST_FAILED, FSW_LAST_ECODE, FSW_CMEM_FREE]}, {title: Thermal zones, show: [Z1_CALC_TEMP, Z2_CALC_TEMP, Z3_CALC_TEMP, Z4_CALC_TEMP, Z5_CALC_TEMP, HEATER_STAT]}, {title: Software and telescope, show: [FSW_VERSION, FSW_UPTIME, IMEM_USED, IMEM_FREE, TSCP_ACTUAL_POS, TSCP_ROT_STAT, FPGA_COMM_STAT]}, {title: Supplies, show: [3V3, I_3V3, 1V8, 5V_OP, 24V_MOT_1, U_8.5V, U_25V]}]
