labels:
  error-codes:
    0x1601: "unknown kind of command, ignored"
    0x1617: "unknown common command"
    0x1A01: "wrong CASSE temperature channel, replaced by 1"
    0x1A11: "unknown CASSE command"
    0x1B01: "invalid DIM margin, replaced by 0"
    0x1B02: "invalid DIM direction, replaced by X"
    0x1D03: "no memory for COM_HK"
    0x1D08: "the backup RAM could not be read"
    0x1D09: "the stored command buffer could not be read"
    0xE106: "no memory for COM_RBUF"
    0xEA20: "no memory for CAS_HC"
    0xEA22: "the data of CAS_HC could not be handed over"
    0xEA24: "no memory for CAS_MES, or an invalid number of channels"
    0xEA26: "the data of CAS_MES could not be handed over"
    0xEAFF: "CASSE has used up its memory"
    0xEB20: "no memory for DIM_CA"
    0xEB21: "the data of DIM_CA could not be handed over"
    0xEB22: "no memory for DIM_NT"
    0xEB23: "the data of DIM_NT could not be handed over"
    0xEB24: "no memory for DIM_ST"
    0xEB25: "the data of DIM_ST could not be handed over"
    0xEB26: "no memory for DIM_PC"
    0xEB27: "the data of DIM_PC could not be handed over"
    0xEB28: "DIM survey: bad health"
    0xEB2A: "no memory for DIM_AV"
    0xEB2B: "the data of DIM_AV could not be handed over"
    0xEB2C: "no memory for DIM_BC or DIM_BCTEST2"
    0xEB2D: "the data of DIM_BC or DIM_BCTEST2 could not be handed over"
    0xEB2E: "DIM_MES: the total time leaves too little for each measurement"
    0xEB2F: "DIM_MES: bad health"
    0xEB31: "DIM survey: memory used up"
    0xEB32: "DIM survey: too many over-current interrupts"
    0xEBF1: "unknown DIM command"
    0xEC30: "no memory for PP_HC"
    0xEC31: "the data of PP_HC could not be handed over"
    0xEC32: "no memory for PP_DA"
    0xEC33: "the data of PP_DA could not be handed over"
    0xEC52: "no memory for PP_LM"
    0xEC53: "the data of PP_LM could not be handed over"
    0xEC54: "no memory for PP_AM2"
    0xEC55: "the data of PP_AM2 could not be handed over"
    0xEC57: "no memory for PP_AMTEST2"
    0xEC58: "the data of PP_AMTEST2 could not be handed over"
    0xEC5C: "no memory for PP_PM2"
    0xEC5D: "the data of PP_PM2 could not be handed over"
    0xEC5E: "no memory for PP_PMTEST2"
    0xEC5F: "the data of PP_PMTEST2 could not be handed over"
    0xECE1: "unknown PP command"
    0xED04: "the data of COM_HK could not be handed over"
    0xED05: "the data of COM_RBUF could not be handed over"
    0xED07: "the backup RAM did not answer in time"
    0xED0A: "the stored command buffer did not answer in time"
    0xED0B: "no memory for COM_RDJC"
    0xED0C: "the data of COM_RDJC could not be handed over"
    0xED0D: "no memory for COM_WPENZ"
    0xED0E: "the data of COM_WPENZ could not be handed over"

packets:
  - name: READY
    title: Ready message
    source: 4.5.8.1
    header: measurement
    reassembled: true
    match: {ID: 0}
    event: {text: "SESAME has booted with software {Version}"}
    fields:
      - {name: ReadyText, type: string, size: 26, title: Ready text}
      - {spare: 48}
      - {name: Version, type: string, size: 8, title: Software version}
      - {spare: 64}
      - {name: RSST, type: u16, count: 10, title: Lander status words, hex: true}
  - name: ERROR
    title: Error message
    source: 4.5.8.2
    header: measurement
    reassembled: true
    match: {ID: 0x7F00}
    event: {severity: error}
    fields:
      - {name: ErrorText, type: string, size: 14, title: Error text}
      - {name: ErrorCode, type: u16, count: rest, title: Error codes, hex: true, special: error-codes}
  - name: COM_HK
    title: SESAME health check
    source: 4.5.2
    header: measurement
    reassembled: true
    match: {ID: 0x7200}
    fields:
      - {include: housekeeping-before-time}
      - {name: LocalTime, type: u32, title: Local time, time: local-time}
      - {include: housekeeping-after-time}
      - group: temperatures
        count: 7
        fields:
          - {name: T-HK, type: sm15, spareBefore: 1, title: By the old method, unit: mV}
          - {name: T-I1, type: sm15, spareBefore: 1, title: On the way to UCDP, unit: mV}
          - {name: T-R1, type: sm15, spareBefore: 1, title: Reference UCDP, calibration: volts-by-2}
          - {name: T-I2, type: sm15, spareBefore: 1, title: On the way to U+28, unit: mV}
          - {name: T-R2, type: sm15, spareBefore: 1, title: Reference U+28, calibration: volts-by-10}
      - {name: URAD-2, type: sm15, spareBefore: 1, title: Total dose (second reading), calibration: volts-by-2}
      - {name: LastCommand, type: u16, at: 400, title: Latest command, hex: true, labels: command-words}
      - {name: CommandBefore, type: u16, at: 416, title: Command before, hex: true, labels: command-words}
  - name: COM_RBUF
    title: Backup RAM record
    source: 4.5.5
    header: measurement
    reassembled: true
    match: {ID: 0x7A02}
    fields:
      - {name: Unit, type: u16, title: Subsystem address}
      - {name: Offset, type: u16, title: Offset}
      - {name: Record, type: bytes, size: 64, title: Backup RAM record}
  - name: COM_RDJC
    title: Stored jobcard
    source: 4.5.6
    header: measurement
    reassembled: true
    match: {ID: 0x7B01}
    fields:
      - {name: Offset, type: u16, title: Offset}
      - {include: echoed-jobcard}
      - {name: StoredJobcard, type: bytes, at: 128, size: 32, title: Stored jobcard}
  - name: COM_WPENZ
    title: Wait for the MUPUS depth
    source: 4.5.7
    header: measurement
    reassembled: true
    match: {ID: 0x7703}
    fields:
      - {name: Threshold, type: u16, title: Depth threshold}
      - {name: Slope, type: i16, title: Slope factor}
      - {name: Timeout, type: u16, title: Time-out, unit: s}
      - group: first and last status
        count: 2
        fields:
          - {name: CheckTime, type: u32, title: Time of the check, time: local-time}
          - {name: SystemStatus, type: u16, title: Lander status, hex: true}
          - {name: UnitStatus, type: u16, title: Units that are on, hex: true}
          - {name: TBUP, type: u16, title: Backup RAM pointer, hex: true}
          - {name: Record, type: bytes, size: 64, title: Backup RAM record}
          - {name: Checked, type: u16, title: Records checked}
      - {name: CommandingError, type: u8, title: Commanding error, labels: {0: no, 0xFF: yes}}
      - {name: DepthReached, type: u8, title: Hammering at that depth, labels: {0: no, 0xFF: yes}}
  - name: OTHER
    title: Measurement without a layout
    description: Any other id, such as those of the debugging commands.
    header: measurement
    reassembled: true
    fields:
      - {name: Unread, type: bytes, size: rest, title: Bytes without a layout}
