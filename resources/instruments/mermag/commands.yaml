blocks:
  sensor:
    - {name: PME02030, type: u8, title: Sensor, labels: sensor}
  sid:
    - {name: PME08003, type: u8, title: SID, labels: report}
  science-process:
    - {name: PME08005, type: u7, title: Process, labels: science-process}
  start-address:
    - {name: PME06065, type: u32, title: Start address, hex: true}
    - {check: PME06065 % 4 == 0, error: "PME06065 (Start address) is {PME06065}, which is not a multiple of 4"}

# The modes are those of Table 5-9.
commands:
  - name: ZME00305
    title: Enable a housekeeping report
    group: Housekeeping
    source: Table 5-16
    match: {service: 3, subtype: 5}
    modes: [0, 1, 3..7, 9, 15]
    fields:
      - {include: sid}
      - {spare: 8}
  - name: ZME00306
    title: Disable a housekeeping report
    group: Housekeeping
    source: Table 5-17
    match: {service: 3, subtype: 6}
    modes: [0, 1, 3..7, 9, 15]
    fields:
      - {include: sid}
      - {spare: 8}
  - name: ZME00329
    title: Set a housekeeping interval
    group: Housekeeping
    source: Table 5-28
    match: {service: 3, subtype: 129}
    modes: [1, 3..7, 9, 15]
    fields:
      - {include: sid}
      - {name: PME08004, type: u16, title: Interval, unit: cycles, tick: 125 ms, range: 1..65535, description: 8 cycles are one second.}
      - {spare: 8}
  - name: ZME00929
    title: Set the on-board time
    group: Time and test
    source: Table 5-39
    description: The time that the next synchronisation pulse stands for.
    match: {service: 9, subtype: 129}
    modes: [0, 1, 3..9, 15]
    fields:
      - {name: PME08917, type: u48, title: On-board time, time: on-board-time}
  - name: ZME01701
    title: Connection test
    group: Time and test
    source: Table 5-40
    description: The instrument answers with YME51972.
    match: {service: 17, subtype: 1}
    modes: [0, 1, 3..7, 9, 15]
  - name: ZME01728
    title: Longest command test
    group: Time and test
    source: Table 5-42
    description: Tests that a command of the greatest length gets through.
    match: {service: 17, subtype: 128}
    modes: [0, 1, 3..7, 9, 15]
    fields:
      - {name: Dummy, type: bytes, title: Dummy data, size: 236, default: "00"}
  - name: ZME02101
    title: Start science output
    group: Science
    source: Table 5-43
    match: {service: 21, subtype: 1}
    modes: [3..5, 9, 15]
    doubtfulModes: [6]
    fields:
      - {spare: 9}
      - {include: science-process}
  - name: ZME02102
    title: Stop science output
    group: Science
    source: Table 5-44
    match: {service: 21, subtype: 2}
    modes: [3..5, 9, 15]
    doubtfulModes: [6]
    fields:
      - {spare: 9}
      - {include: science-process}
  - name: ZME02128
    title: Empty the science buffer
    group: Science
    source: Table 5-50
    match: {service: 21, subtype: 128}
    modes: [3..6, 9]
    hazard: Science packets that have not yet been sent are lost.
  - name: ZME02701
    title: Set the measurement rate
    group: Science
    source: Table 5-73
    description: At 0 Hz the sensor gives housekeeping only.
    match: {service: 207, subtype: 1}
    modes: [3..5, 9, 15]
    doubtfulModes: [6]
    fields:
      - {spare: 1}
      - {include: science-process}
      - {include: sensor}
      - {spare: 4}
      - {name: PME02100, type: u4, title: Measurement rate, labels: rate}
      - {spare: 8}
  - name: ZME02702
    title: Set the calibration mode
    group: Science
    source: Table 5-74
    match: {service: 207, subtype: 2}
    modes: [9]
    fields:
      - {include: sensor}
      - {spare: 4}
      - {name: PME02101, type: u4, title: Calibration mode, labels: calibration-mode}
  - name: ZME02703
    title: Set compression
    group: Science
    source: Table 5-75
    match: {service: 207, subtype: 3}
    modes: [3..6]
    fields:
      - {spare: 1}
      - {include: science-process}
      - {spare: 5}
      - {name: PME02105, type: u1, title: Dual compression, labels: off-on}
      - {name: PME02106, type: u1, title: 24-bit compression, labels: off-on}
      - {name: PME02102, type: u1, title: Compression, labels: off-on}
    rules:
      - check: not (PME02106 and PME02102)
        warning: "The ICD gives no scale or marker for 24-bit data, so the console will show those packets as bytes"
  - name: ZME02704
    title: Set the measurement range
    group: Science
    source: Table 5-76
    match: {service: 207, subtype: 4}
    modes: [3..6, 9, 15]
    fields:
      - {include: sensor}
      - {spare: 4}
      - {name: PME02103, type: u4, title: Measurement range, labels: range}
    rules:
      - check: PME02103 != 9
        warning: "Range code 9 is a placeholder in Table 5-93"
  - name: ZME02705
    title: Set the science mode
    group: Science
    source: Table 5-77
    description: Also the way out of operational maintenance.
    match: {service: 207, subtype: 5}
    modes: [3..7, 9]
    fields:
      - {name: PME02104, type: u8, title: New mode, labels: mode, range: [3..6, 9]}
      - {spare: 8}
  - name: ZME02601
    title: Set ADC weights
    group: Sensors
    source: Table 5-51
    description: The science packet in progress is closed with filler.
    match: {service: 206, subtype: 1}
    modes: [3..6, 9]
    fields:
      - {include: sensor}
      - {spare: 8}
      - {name: PME02050, type: u16, title: K1 X}
      - {name: PME02051, type: u16, title: K1 Y}
      - {name: PME02052, type: u16, title: K1 Z}
  - name: ZME02602
    title: Set DAC weights
    group: Sensors
    source: Table 5-52
    description: The science packet in progress is closed with filler.
    match: {service: 206, subtype: 2}
    modes: [3..6, 9]
    fields:
      - {include: sensor}
      - {spare: 8}
      - {name: PME02053, type: u16, title: K2 X}
      - {name: PME02054, type: u16, title: K2 Y}
      - {name: PME02055, type: u16, title: K2 Z}
  - name: ZME02603
    title: Set the internal feedback
    group: Sensors
    source: Table 5-53
    description: The science packet in progress is closed with filler.
    match: {service: 206, subtype: 3}
    modes: [3..6, 9]
    fields:
      - {include: sensor}
      - {name: PME02070, type: u8, title: Internal feedback}
  - name: ZME02604
    title: Set the sampling phase
    group: Sensors
    source: Table 5-54
    description: The science packet in progress is closed with filler.
    match: {service: 206, subtype: 4}
    modes: [3..6, 9]
    fields:
      - {include: sensor}
      - {name: PME02071, type: u8, title: Phase, range: 4..255}
  - name: ZME02605
    title: Set the samples to average
    group: Sensors
    source: Table 5-55
    description: The science packet in progress is closed with filler.
    match: {service: 206, subtype: 5}
    modes: [3..6, 9]
    fields:
      - {include: sensor}
      - {name: PME02072, type: u8, title: Samples, range: 0..74}
  - name: ZME02606
    title: Switch the feedback relay
    group: Sensors
    source: Table 5-56
    description: The science packet in progress is closed with filler.
    match: {service: 206, subtype: 6}
    modes: [3..6, 9]
    fields:
      - {include: sensor}
      - {spare: 7}
      - {name: PME02073, type: u1, title: Feedback relay, labels: off-on}
  - name: ZME02607
    title: Switch the excitation
    group: Sensors
    source: Table 5-57
    description: The science packet in progress is closed with filler.
    match: {service: 206, subtype: 7}
    modes: [3..6, 9]
    fields:
      - {include: sensor}
      - {spare: 7}
      - {name: PME02074, type: u1, title: Excitation, labels: off-on}
  - name: ZME02608
    title: Set the feedback DAC
    group: Sensors
    source: Table 5-58
    description: Taken only in calibration modes 4, 5 and 6.
    match: {service: 206, subtype: 8}
    modes: [9]
    fields:
      - {include: sensor}
      - {spare: 8}
      - {name: PME02056, type: i16, title: Feedback DAC X}
      - {name: PME02057, type: i16, title: Feedback DAC Y}
      - {name: PME02058, type: i16, title: Feedback DAC Z}
  - name: ZME02609
    title: Select the ICU filter
    group: Sensors
    source: Table 5-59
    description: The science packet in progress is closed with filler.
    match: {service: 206, subtype: 9}
    modes: [3..6, 9]
    fields:
      - {include: sensor}
      - {spare: 7}
      - {name: PME02075, type: u1, title: Filter type}
    rules:
      - check: PME02075 == 0
        warning: "Filter type 1 is only a placeholder"
  - name: ZME02610
    title: Switch automatic compensation
    group: Sensors
    source: Table 5-60
    description: The science packet in progress is closed with filler.
    match: {service: 206, subtype: 10}
    modes: [3..6, 9]
    fields:
      - {include: sensor}
      - {spare: 7}
      - {name: PME02076, type: u1, title: Automatic compensation, labels: off-on}
  - name: ZME02611
    title: Set the compensation
    group: Sensors
    source: Table 5-61
    description: The science packet in progress is closed with filler.
    match: {service: 206, subtype: 11}
    modes: [3..6, 9]
    fields:
      - {include: sensor}
      - {spare: 8}
      - {name: PME02059, type: i16, title: Compensation X}
      - {name: PME02060, type: i16, title: Compensation Y}
      - {name: PME02061, type: i16, title: Compensation Z}
  - name: ZME02612
    title: Compensate once
    group: Sensors
    source: Table 5-62
    description: The science packet in progress is closed with filler.
    match: {service: 206, subtype: 12}
    modes: [3..6, 9]
    fields:
      - {include: sensor}
      - {spare: 8}
  - name: ZME02613
    title: Switch automatic ranging
    group: Sensors
    source: Table 5-63
    description: The science packet in progress is closed with filler.
    match: {service: 206, subtype: 13}
    modes: [3..6, 9]
    fields:
      - {include: sensor}
      - {spare: 7}
      - {name: PME02077, type: u1, title: Automatic ranging, labels: off-on}
  - name: ZME02614
    title: Switch automatic heating
    group: Sensors
    source: Table 5-64
    description: Off also switches that heater off, and its target is then ignored.
    match: {service: 206, subtype: 14}
    modes: [3..6, 9]
    fields:
      - {spare: 14}
      - {name: PME02078, type: u1, title: OB automatic heating, labels: off-on}
      - {name: PME02096, type: u1, title: IB automatic heating, labels: off-on}
      - {name: PME02094, type: u16, title: OB target temperature, calibration: ob-sensor-temp-1}
      - {name: PME02095, type: u16, title: IB target temperature, calibration: ib-sensor-temp-1}
    rules:
      - check: not PME02078 or raw(PME02094) < 51650
        warning: "The OB target {PME02094} is not below the flight model's heater cut-off of 51650 counts (Table 5-101)"
      - check: not PME02096 or raw(PME02095) < 51557
        warning: "The IB target {PME02095} is not below the flight model's heater cut-off of 51557 counts (Table 5-101)"
  - name: ZME02615
    title: Set the heater gains
    group: Sensors
    source: Table 5-65
    match: {service: 206, subtype: 15}
    modes: [3..6, 9]
    fields:
      - {include: sensor}
      - {spare: 8}
      - {name: PME02079, type: i16, title: Proportional gain}
      - {name: PME02080, type: i16, title: Integral gain}
      - {name: PME02089, type: i16, title: Differential gain}
  - name: ZME02616
    title: Set the heater
    group: Sensors
    source: Table 5-66
    description: Automatic heating, where it is on, overwrites this value.
    match: {service: 206, subtype: 16}
    modes: [3..6, 9]
    fields:
      - {include: sensor}
      - {name: PME02081, type: u8, title: Heater value, range: 0..128}
  - name: ZME02617
    title: Switch a sensor
    group: Sensors
    source: Table 5-67
    description: An inactive sensor gives no science, housekeeping or error reports.
    match: {service: 206, subtype: 17}
    modes: [3..6, 9]
    fields:
      - {include: sensor}
      - {spare: 7}
      - {name: PME02082, type: u1, title: Sensor active, labels: off-on}
  - name: ZME02618
    title: Reset a sensor
    group: Sensors
    source: Table 5-68
    description: The sensor then gets its settings back.
    match: {service: 206, subtype: 18}
    modes: [3..6, 9]
    fields:
      - {include: sensor}
      - {spare: 8}
  - name: ZME02619
    title: Set the phase orientation
    group: Sensors
    source: Table 5-69
    match: {service: 206, subtype: 19}
    modes: [3..6, 9]
    fields:
      - {include: sensor}
      - {spare: 7}
      - {name: PME02088, type: u1, title: Phase orientation, labels: parity}
  - name: ZME02620
    title: Set the phase search
    group: Sensors
    source: Table 5-70
    match: {service: 206, subtype: 20}
    modes: [9]
    fields:
      - {spare: 8}
      - {name: PME02083, type: u8, title: Start phase, range: 4..255}
      - {name: PME02084, type: u8, title: End phase, range: 4..255}
      - {name: PME02085, type: u8, title: Phase step}
      - {name: PME02086, type: u16, title: Jump size}
      - {name: PME02087, type: u16, title: Packets to wait}
    rules:
      - check: PME02083 <= PME02084
        warning: "The start phase {PME02083} lies after the end phase {PME02084}"
  - name: ZME02621
    title: Select the sensor clock
    group: Sensors
    source: Table 5-71
    match: {service: 206, subtype: 21}
    modes: [3..6, 9]
    fields:
      - {include: sensor}
      - {spare: 6}
      - {name: PME02090, type: u1, title: Clock, labels: clock}
      - {name: PME02091, type: u1, title: Sync, labels: clock}
  - name: ZME02622
    title: Send a raw sensor command
    group: Sensors
    source: Table 5-72
    description: For backup science mode. The values are in BC-MAG-IF-00006.
    match: {service: 206, subtype: 22}
    modes: [15]
    hazard: It goes to the sensor unchecked, in a mode that has no surveillance.
    fields:
      - {include: sensor}
      - {name: PME02092, type: u8, title: Sensor command, labels: sensor-command}
      - {name: PME02093, type: u16, title: Sensor command value, hex: true}
  - name: ZME02801
    title: Change a surveillance limit
    group: Surveillance
    source: Table 5-78
    description: The instrument confirms the new value only in SID 9.
    match: {service: 208, subtype: 1}
    modes: [3..7, 9]
    fields:
      - {name: PME02150, type: u8, title: Surveillance parameter, labels: surveillance-parameter}
      - {spare: 8}
      - {name: PME02151, type: u32, title: Surveillance value, description: "A value with its unit such as 7.5 V, counts such as raw:45956, or disabled.", assumed: A value with a unit becomes counts by a straight line through two of the ICD's limits.}
  - name: ZME00602
    title: Load memory
    group: Memory
    source: Table 5-34
    match: {service: 6, subtype: 2}
    modes: [1, 7]
    hazard: It overwrites memory of the instrument.
    fields:
      - {name: PME06061, type: u16, title: Memory, labels: memory, range: 191..199}
      - {include: start-address}
      - {name: PME06066, type: u32, title: Length, unit: bytes, range: 4..224, assumed: "The tables give no unit for memory lengths. Bytes are taken, since they must be aligned to 4."}
      - {name: PME06069, type: bytes, title: Data, size: PME06066}
    rules:
      - check: PME06066 % 4 == 0
        error: "PME06066 (Length) is {PME06066}, which is not a multiple of 4"
  - name: ZME00605
    title: Dump memory
    group: Memory
    source: Table 5-35
    match: {service: 6, subtype: 5}
    modes: [1, 7]
    fields:
      - {name: PME06062, type: u16, title: Memory, labels: memory, range: 198, default: All}
      - {include: start-address}
      - {name: PME06067, type: u32, title: Length, unit: bytes, range: 4..4294967292}
    rules:
      - check: PME06067 % 4 == 0
        error: "PME06067 (Length) is {PME06067}, which is not a multiple of 4"
  - name: ZME00609
    title: Check memory
    group: Memory
    source: Table 5-37
    description: The instrument reports the CRC of the area.
    match: {service: 6, subtype: 9}
    modes: [1, 7]
    fields:
      - {name: PME06060, type: u16, title: Memory, labels: memory, range: 190..199}
      - {include: start-address}
      - {name: PME06068, type: u32, title: Length, unit: bytes, range: 4..4294967292}
    rules:
      - check: PME06068 % 4 == 0
        error: "PME06068 (Length) is {PME06068}, which is not a multiple of 4"
  - name: ZME02901
    title: Compare a software checksum
    group: Memory
    source: Table 5-81
    description: Answered by event 52022 if the stored checksum is right, and by 52023 if not.
    match: {service: 209, subtype: 1}
    modes: [1, 7]
    fields:
      - {name: PME06064, type: u16, title: Memory, labels: memory, range: [190..195, 199]}
  - name: ZME02904
    title: Fill the external RAM
    group: Memory
    source: Table 5-84
    match: {service: 209, subtype: 4}
    modes: [1]
    hazard: It erases the external RAM, and the boot image in it.
    fields:
      - {spare: 7}
      - {name: PME02161, type: u1, title: Fill bit}
      - {spare: 8}
  - name: ZME02907
    title: Write the boot image to EEPROM
    group: Memory
    source: Table 5-87
    description: Copies 128 KiB. It takes up to 15 s, during which the instrument does not answer.
    match: {service: 209, subtype: 7}
    modes: [1, 7]
    hazard: It replaces the flight software in that EEPROM.
    stages: {executed: 20 s}
    fields:
      - {name: PME06071, type: u16, title: Memory, labels: memory, range: 191..194}
      - {spare: 16}
      - {include: start-address}
    rules:
      - check: PME06065 >= 0x40100000 and PME06065 + 0x20000 <= 0x40200000
        error: "PME06065 (Start address) is {PME06065}; the 128 KiB must lie in BootImage, so give 0x40100000..0x401E0000"
  - name: ZME02908
    title: Give the EEPROM keys
    group: Memory
    source: Table 5-88
    description: With any keys but the defaults, writing is only simulated.
    match: {service: 209, subtype: 8}
    modes: [1, 7]
    hazard: It unlocks the EEPROMs for writing.
    fields:
      - {name: PME06080, type: u32, title: Key address 1, hex: true, default: 0x00005555, assumed: "Table 5-88 prints 0x0000555, which has lost a digit."}
      - {name: PME06081, type: u32, title: Key address 2, hex: true, default: 0x00002AAA}
      - {name: PME06082, type: u32, title: Key address 3, hex: true, default: 0x00005555, assumed: "Table 5-88 prints 0x0000555, which has lost a digit."}
      - {name: PME06083, type: u8, title: Key 1, hex: true, default: 0xAA}
      - {name: PME06084, type: u8, title: Key 2, hex: true, default: 0x55}
      - {name: PME06085, type: u8, title: Key 3, hex: true, default: 0xA0}
      - {spare: 8}
  - name: ZME02909
    title: Take back the EEPROM keys
    group: Memory
    source: Table 5-89
    match: {service: 209, subtype: 9}
    modes: [1, 7]
  - name: ZME02802
    title: Reset the software
    group: Boot and maintenance
    source: Table 5-80
    match: {service: 208, subtype: 2}
    modes: [0, 1, 3..9, 15]
    hazard: The instrument reboots, and its settings go back to their defaults.
  - name: ZME02902
    title: Boot
    group: Boot and maintenance
    source: Table 5-82
    description: Refused if the software has a wrong checksum.
    match: {service: 209, subtype: 2}
    modes: [0, 1]
    doubtfulModes: [2]
    fields:
      - {name: PME06063, type: u16, title: Memory, labels: memory, range: 191..195}
  - name: ZME02903
    title: Boot without checking
    group: Boot and maintenance
    source: Table 5-83
    match: {service: 209, subtype: 3}
    modes: [0, 1]
    doubtfulModes: [2]
    hazard: It runs the software even if its checksum is wrong.
    fields:
      - {name: PME06063, type: u16, title: Memory, labels: memory, range: 191..195}
  - name: ZME02905
    title: Enter boot maintenance
    group: Boot and maintenance
    source: Table 5-85
    description: Stops the automatic boot.
    match: {service: 209, subtype: 5}
    modes: [0]
    doubtfulModes: [1]
  - name: ZME02906
    title: Enter operational maintenance
    group: Boot and maintenance
    source: Table 5-86
    description: ZME02705 leads back to science.
    match: {service: 209, subtype: 6}
    modes: [3..7, 9]
    hazard: Science stops, and the science packets that have not yet been sent are lost.
  - name: ZME02910
    title: Run from an address
    group: Boot and maintenance
    source: Table 5-90
    match: {service: 209, subtype: 10}
    modes: [1]
    hazard: The processor jumps to that address, whatever is there.
    fields:
      - {name: PME06070, type: u32, title: Address, hex: true}
    rules:
      - check: PME06070 % 4 == 0
        warning: "The address {PME06070} is not a multiple of 4"
  - name: ZME02911
    title: Enter backup science
    group: Boot and maintenance
    source: Table 5-91
    description: Only a reset leads out of this mode.
    match: {service: 209, subtype: 11}
    modes: [1]
    doubtfulModes: [0]
    stages: {executed: never}
  - name: ZME02912
    title: Set the SpaceWire receive window
    group: Boot and maintenance
    source: Table 5-92
    match: {service: 209, subtype: 12}
    modes: [3..7, 9]
    fields:
      - {name: PME06086, type: u8, title: Receive window, default: 24, description: In steps of 1.041 ms.}
      - {spare: 8}
