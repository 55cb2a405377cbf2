format: 1
name: cassis
title: CaSSIS
document: Flight operations user manual, EXM-CA-UMA-UBE-10001 issue 0.4

telemetry:
  header: hk
  maxBytes: 8400000 # The whole detector at 16 bits a pixel, in one container.
  mode: [FSW_MODE]

telecommands:
  header: tagged
  maxBytes: 64
  padTo: 64
  gap: 50 ms

timeCodes:
  cuc: {ticksPerSecond: 16777216}

calibrations:
  adc: {unknown: "The ICD gives no curve for any temperature, voltage or current."}

assumptions:
  time-code: A time is the byte 0x2F, 32 bits of seconds and 24 of fraction. No epoch is given, so seconds are shown.
  update: >-
    All commands of an update share one id, so only the first is verified by it. The last counts as executed when
    FSW_LUPDATE changes.
  pixels: >-
    Compression 0 is taken as none, and a pixel as 16 bits with the high byte first. Only such data is previewed.
  padding: The link pads a command with zeros to 64 bytes.

headers:
  hk:
    fields:
      - {name: sync, type: u8, title: Frame marker, hex: true, value: 0xF5}
      - {name: frame, type: u8, title: Frame type, hex: true}
      - {include: frame-time}
    trailer:
      - {name: crc, type: u16, title: CRC, hex: true, checksum: {algorithm: crc16}}
  tc:
    assumed: >-
      Byte 1 counts the bytes between it and the CRC, which starts at 0xFFFF. Each value follows its tag and length,
      whatever offset is printed.
    fields:
      - {name: container, type: u8, title: Container tag, hex: true, value: 0xF0}
      - {name: len, type: u8, title: Container length, length: {uncounted: 4}}
      - {name: cid, type: u8, title: Command id, hex: true}
      - {name: clen, type: u8, title: Command length, length: {uncounted: 6}}
    trailer:
      - {name: crc, type: u16, title: CRC, hex: true, checksum: {algorithm: crc16}}
  tagged:
    extends: tc
    warn: true
    assumed: >-
      These commands are known to differ from flight commands, in their tags, a length or the CRC's start value. The
      parameter tags are not given in the manual. Correct them from real commands before you command hardware, in the
      Definition panel or with 'umbilical learn'.

blocks:
  frame-time:
    - {spare: 8}
    - {name: time, type: u56, title: On-board time, time: cuc, timestamp: true}

limits:
  - name: Status
    title: The failure that housekeeping reports
    source: "4.2.2"
    parameters:
      FPGA_COMM_STAT: {alarm: {below: 1}}

overview:
  plots:
    - {title: Thermal zones, show: [Z1_CALC_TEMP, Z2_CALC_TEMP, Z3_CALC_TEMP, Z4_CALC_TEMP, Z5_CALC_TEMP]}
    - {title: Telescope, show: [TSCP_ACTUAL_POS, TSCP_TARGET_POS]}
    - {title: Image memory, show: [IMEM_USED]}
  groups:
    - {title: Commands, show: [FSW_LAST_RCV, FSW_LAST_ISSUE, FSW_LAST_EXEC, FSW_LAST_FAILED, FSW_LAST_ECODE, FSW_CMEM_FREE]}
    - {title: Thermal zones, show: [Z1_CALC_TEMP, Z2_CALC_TEMP, Z3_CALC_TEMP, Z4_CALC_TEMP, Z5_CALC_TEMP, HEATER_STAT]}
    - {title: Software and telescope, show: [FSW_VERSION, FSW_UPTIME, IMEM_USED, IMEM_FREE, TSCP_ACTUAL_POS, TSCP_ROT_STAT, FPGA_COMM_STAT]}
    - {title: Supplies, show: [3V3, I_3V3, 1V8, 5V_OP, 24V_MOT_1, U_8.5V, U_25V]}
