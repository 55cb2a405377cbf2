labels:
  zone-action: {0: Keep, 1: Set}

blocks:
  id:
    - {name: UID, type: u32, title: Unique id, counter: {first: 1, settable: true}}
  update-id:
    - {name: UID, type: u32, title: Unique id, counter: {first: 1, settable: true, repeats: INITIATE_UPDATE}}
  time-tag:
    - {name: TimeCode, type: u8, title: Time code, hex: true, value: 0x2F}
    - name: Timestamp
      type: u56
      title: Time tag
      time: cuc
      timeTag: true
      special: {0: at once}
      assumed: A time tag that has passed, such as 0, is taken to mean at once.

commands:
  - name: MOVE_RELATIVE
    title: Move motor to relative position
    group: Telescope
    source: "3.1"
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
    source: "3.2"
    match: {cid: 0x02}
    tags: {UID: 1, Position: 2, TimeCode: 3}
    fields:
      - {include: id}
      - {name: Position, type: u32, title: Position, unit: steps}
      - {include: time-tag}
  - name: TAKE_IMAGE
    title: Take image
    group: Imaging
    source: "3.3"
    match: {cid: 0x03}
    tags: {UID: 1, TimeCode: 2, Table: 3}
    fields:
      - {include: id}
      - {include: time-tag}
      - {name: Table, type: u8, title: Table, default: 0}
  - name: TAKE_TEST_IMAGE
    title: Take test image
    group: Imaging
    source: "3.4"
    match: {cid: 0x04}
    tags: {UID: 1, TimeCode: 2, TestImage: 3}
    fields:
      - {include: id}
      - {include: time-tag}
      - {name: TestImage, type: u8, title: Kind of test image, default: 1, description: With 0 no test image is made.}
  - name: SET_IMAGING_PARAMETER
    title: Set imaging parameter value
    group: Imaging
    source: "3.5"
    description: A table that does not exist is made from the source table.
    match: {cid: 0x06}
    tags: {UID: 1, Table: 2, Source: 3, Parameter: 4, Value: 5}
    fields:
      - {include: id}
      - {name: Table, type: u8, title: Table, default: 0}
      - {name: Source, type: u8, title: Source table, default: 0}
      - {name: Parameter, type: u8, title: Parameter, labels: imaging-parameter}
      - {name: Value, type: u64, title: Value, description: "A window's corner is its column x 65536 + its row. T_exp is in counts of 9.6 us."}
      - {check: raw(Parameter) != 0, warning: "T_exp counts steps of 9.6 us in flight data, and not microseconds as in the manual. Check that {Value} is a count"}
  - name: CREATE_TABLE
    title: Create imaging parameter table
    group: Imaging
    source: "3.6"
    description: A table that exists is overwritten.
    match: {cid: 0x16}
    tags: {UID: 1, Table: 2, Source: 3}
    fields:
      - {include: id}
      - {name: Table, type: u8, title: Table, default: 0}
      - {name: Source, type: u8, title: Source table, default: 0}
  - name: SET_TABLE
    title: Set imaging parameter table
    group: Imaging
    source: "3.7"
    description: It has no room for an id, so only a dump of the table can verify it. The Imaging panel does both.
    match: {cid: 0x07}
    tags: {Table: 1, T_exp: 0x74}
    fields:
      - {name: Source, type: u4, title: Source table, default: 0, assumed: "Flight commands have the target table in the low four bits. The source table is taken as the high four."}
      - {name: Table, type: u4, title: Table, default: 0}
      - {include: imaging-table}
    rules:
      - {check: Num_exp == 1 or 9.6 * T_exp <= Step_exp, warning: "An exposure of {T_exp} x 9.6 us is longer than the {Step_exp} between two"}
      - {check: Num_win < 1 or (Win1_StartCol <= Win1_EndCol and Win1_StartRow <= Win1_EndRow), error: Window 1 ends before it starts}
      - {check: Num_win < 2 or (Win2_StartCol <= Win2_EndCol and Win2_StartRow <= Win2_EndRow), error: Window 2 ends before it starts}
      - {check: Num_win < 3 or (Win3_StartCol <= Win3_EndCol and Win3_StartRow <= Win3_EndRow), error: Window 3 ends before it starts}
      - {check: Num_win < 4 or (Win4_StartCol <= Win4_EndCol and Win4_StartRow <= Win4_EndRow), error: Window 4 ends before it starts}
      - {check: Num_win < 5 or (Win5_StartCol <= Win5_EndCol and Win5_StartRow <= Win5_EndRow), error: Window 5 ends before it starts}
      - {check: Num_win < 6 or (Win6_StartCol <= Win6_EndCol and Win6_StartRow <= Win6_EndRow), error: Window 6 ends before it starts}
  - name: SET_TEMPERATURES
    title: Set temperatures
    group: Settings
    source: "3.10"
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
      - {check: Zone1 == 0 or Zone1Min <= Zone1Max, error: "Zone 1's minimum ({Zone1Min}) is above its maximum ({Zone1Max})"}
      - {check: Zone2 == 0 or Zone2Min <= Zone2Max, error: "Zone 2's minimum ({Zone2Min}) is above its maximum ({Zone2Max})"}
      - {check: Zone3 == 0 or Zone3Min <= Zone3Max, error: "Zone 3's minimum ({Zone3Min}) is above its maximum ({Zone3Max})"}
      - {check: Zone4 == 0 or Zone4Min <= Zone4Max, error: "Zone 4's minimum ({Zone4Min}) is above its maximum ({Zone4Max})"}
      - {check: Zone5 == 0 or Zone5Min <= Zone5Max, error: "Zone 5's minimum ({Zone5Min}) is above its maximum ({Zone5Max})"}
  - name: SET_TM_RATE
    title: Set TM rate
    group: Settings
    source: "3.13"
    match: {cid: 0x0C}
    tags: {UID: 1, Rate: 2}
    fields:
      - {include: id}
      - {name: Rate, type: u8, title: Rate, labels: {0: Slow, 1: Normal, 2: Debug}, description: "A frame every 10 s, 1 s or 0.1 s."}
  - name: SET_GPIO
    title: Set GPIO state
    group: Settings
    source: "3.11"
    hazard: It drives a pin directly, and the ICD does not say what the pins do.
    match: {cid: 0x0A}
    tags: {UID: 1, Pin: 2, Level: 3}
    fields:
      - {include: id}
      - {name: Pin, type: u8, title: Pin}
      - {name: Level, type: u8, title: Level, labels: {0: Low, 1: High}}
  - name: UPDATE_HK
    title: Update HK parameter
    group: Settings
    source: "3"
    hazard: It can switch heaters, and mark sensors and heaters as failed or working.
    match: {cid: 0x0E}
    tags: {UID: 1, Parameter: 2, Value: 3}
    fields:
      - {include: id}
      - {name: Parameter, type: u8, title: Parameter, hex: true, description: "The tag of 4.1: 0x17 for sensor health, 0x18 for heater health, 0x19 for heaters on."}
      - {name: Value, type: u64, title: Value, hex: true}
  - name: MODIFY_CONFIG
    title: Modify configuration parameter
    group: Settings
    source: "3.15"
    hazard: It writes to non-volatile memory.
    match: {cid: 0xE5}
    tags: {UID: 1, Parameter: 2, Value: 3}
    fields:
      - {include: id}
      - {name: Parameter, type: u16, title: Parameter, hex: true, description: "Where a value takes several commands, the low byte counts them. The Config panel sends such a value."}
      - {name: Value, type: bytes, title: Value, size: 46}
  - name: ENTER_MODE
    title: Enter operation mode
    group: Software
    source: "3.14"
    match: {cid: 0xA3}
    tags: {UID: 1, Mode: 2}
    fields:
      - {include: id}
      - {name: Mode, type: u32, title: Mode, labels: {0x5A00A500: Normal, 0x0FA55A00: Safe}}
  - name: DUMP
    title: Dump
    group: Software
    source: "3.12"
    match: {cid: 0x0B}
    tags: {UID: 1, Type: 2, Target: 3, Offset: 4, Length: 5}
    fields:
      - {include: id}
      - {name: Type, type: u8, title: What, labels: {0: RAM, 1: MRAM, 2: Table}}
      - {name: Target, type: u8, title: Which, description: "0 or 1 for a memory, or the table's number."}
      - {name: Offset, type: u32, title: Offset, unit: bytes, default: 0}
      - {name: Length, type: u32, title: Length, unit: bytes}
    rules:
      - {check: Type == 2 or Target <= 1, error: "Target is {Target}, and there are only {Type} 0 and 1"}
  - name: REBOOT
    title: Reboot FSW
    group: Software
    source: "3.8"
    hazard: It restarts the software. A hard reset also cycles the power, drops the queue and turns the telescope to zero.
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
    source: "3.9.1"
    description: It is taken in safe mode only. The Update panel sends the whole sequence.
    hazard: It changes the flight software.
    match: {cid: 0xF0}
    tags: {UID: 1, Frames: 2, Type: 3, Bytes: 4}
    fields:
      - {include: id}
      - {name: Frames, type: u16, title: Frames, range: 1..65535}
      - {name: Type, type: u8, title: Kind of update, labels: {0: Absolute, 1: Differential on MRAM0, 2: Differential on MRAM1}}
      - {name: Bytes, type: u32, title: Size of the image, unit: bytes}
    rules:
      - {check: Frames == floor((Bytes + 45) / 46), error: "{Bytes} do not make {Frames} frames of 46"}
  - name: UPLOAD_IMAGE
    title: Upload FSW image
    group: Software
    source: "3.9.2"
    hazard: It changes the flight software.
    match: {cid: 0xF1}
    tags: {UID: 1, Frame: 2, Data: 3}
    fields:
      - {include: update-id}
      - {name: Frame, type: u16, title: Frame, description: The first is 0.}
      - {name: Data, type: bytes, title: Data, size: 46}
  - name: PERFORM_UPDATE
    title: Perform FSW update
    group: Software
    source: "3.9.3"
    hazard: It changes the flight software.
    match: {cid: 0xF2}
    tags: {UID: 1, Hash: 2}
    fields:
      - {include: update-id}
      - {name: Hash, type: bytes, title: MD5 of the image, size: 16}
