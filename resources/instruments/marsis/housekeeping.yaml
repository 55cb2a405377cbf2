blocks:
  built-in-test:
    - name: TEST_FLAGS
      type: u17
      spareBefore: 15
      title: Failed tests
      description: The other 15 bits of its word do not matter.
      flags:
        0x10000: MasterBootSum
        0x8000: MasterEepromSum
        0x4000: MasterRamSum
        0x2000: MasterProgramCell
        0x1000: MasterDataCell
        0x800: Slave1BootSum
        0x400: Slave1EepromSum
        0x200: Slave1RamSum
        0x100: Slave1ProgramCell
        0x80: Slave1DataCell
        0x40: Slave1DualPortCell
        0x20: Slave2BootSum
        0x10: Slave2EepromSum
        0x8: Slave2RamSum
        0x4: Slave2ProgramCell
        0x2: Slave2DataCell
        0x1: Slave2DualPortCell
    - {name: MasterBootSum, type: u32, title: Master boot code checksum, hex: true}
    - {name: MasterEepromSum, type: u32, title: Master EEPROM code checksum, hex: true}
    - {name: MasterRamSum, type: u32, title: Master RAM code checksum, hex: true}
    - {name: MasterProgramCell, type: u32, title: Master first bad program cell, hex: true, special: {0xFFFFFFFF: none}}
    - {name: MasterDataCell, type: u32, title: Master first bad data cell, hex: true, special: {0xFFFFFFFF: none}}
    - {name: Slave1BootSum, type: u32, title: Slave 1 boot code checksum, hex: true}
    - {name: Slave1EepromSum, type: u32, title: Slave 1 EEPROM code checksum, hex: true}
    - {name: Slave1RamSum, type: u32, title: Slave 1 RAM code checksum, hex: true}
    - {name: Slave1ProgramCell, type: u32, title: Slave 1 first bad program cell, hex: true, special: {0xFFFFFFFF: none}}
    - {name: Slave1DataCell, type: u32, title: Slave 1 first bad data cell, hex: true, special: {0xFFFFFFFF: none}}
    - {name: Slave1DualPortCell, type: u16, title: Slave 1 first bad dual-port cell, hex: true, special: {0xFFFF: none}}
    - {name: Slave2BootSum, type: u32, title: Slave 2 boot code checksum, hex: true}
    - {name: Slave2EepromSum, type: u32, title: Slave 2 EEPROM code checksum, hex: true}
    - {name: Slave2RamSum, type: u32, title: Slave 2 RAM code checksum, hex: true}
    - {name: Slave2ProgramCell, type: u32, title: Slave 2 first bad program cell, hex: true, special: {0xFFFFFFFF: none}}
    - {name: Slave2DataCell, type: u32, title: Slave 2 first bad data cell, hex: true, special: {0xFFFFFFFF: none}}
    - {name: Slave2DualPortCell, type: u16, title: Slave 2 first bad dual-port cell, hex: true, special: {0xFFFF: none}}
    - {spare: 16}
    - {check: raw(TEST_FLAGS) == 0, warning: "the built-in test has failed: {TEST_FLAGS}"}

packets:
  - name: SIS_HK_TM
    title: Housekeeping
    source: Tables 4.2-1 and 4.2-2
    assumed: Nothing says which code is running. The science code's fields are read if the software version is not 0.
    match: {process: 76, category: 4, service: 3, subtype: 25, length: 211}
    every: 8 s
    fields:
      - {spare: 8}
      - {name: SID, type: u8, title: Structure id}
      - {name: Mode, type: u16, title: Mode, labels: mode}
      - {name: PRI, type: u32, title: Pulse count}
      - {name: SCET, type: u48, title: Time of sampling, time: scet}
      - {name: Accepted, type: u16, title: Commands accepted}
      - {name: Refused, type: u16, title: Commands refused}
      - {include: built-in-test}
      - {name: QueuedReports, type: u16, title: Acceptance reports}
      - {name: QueuedEvents, type: u16, title: Events}
      - {name: QueuedHK, type: u16, title: Housekeeping reports}
      - {name: QueuedDumps, type: u16, title: Dump packets}
      - {name: QueuedScience, type: u16, title: Science packets}
      - {name: MinorErrors, type: bytes, title: Minor error status, size: 34}
      - {name: EchoOctets, type: u32, title: Individual echoes, unit: bytes}
      # The default code does not implement this word.
      - {name: FlashStatus, type: u32, title: Flash state, labels: {0: idle, 1: test, 2: erase, 3: read, 4: write, 5: error, 6: full}, valid: raw(SWVersion) != 0}
      - {name: QueuedBlocks, type: u16, title: TM blocks}
      - {name: SWVersion, type: u16, title: Software version, hex: true, special: {0: default}}
      - {if: raw(SWVersion) == 0, fields: [{spare: 464}]}
      - if: raw(SWVersion) != 0
        fields:
          - {name: ComputedPRF, type: f32, title: Pulse rate on board, unit: Hz, assumed: "Its type is not given. It is read as a float, as in the auxiliary data."}
          - {name: TablePRF, type: f32, title: Pulse rate as set, unit: Hz, assumed: "Its type is not given. It is read as a float, as in the auxiliary data."}
          - {name: FlashStartChip, type: u2, title: Flash test or erase from chip, spareBefore: 6}
          - {name: FlashStartSector, type: u8, title: Flash test or erase from sector}
          - {name: FlashStartOffset, type: u16, title: Flash test or erase from offset}
          - {name: FlashTestResult, type: u2, title: Flash test result, labels: {0: good, 1: failed}}
          - {name: FlashTestStatus, type: u2, title: Flash test step, labels: {0: none, 1: erasing, 2: writing, 3: reading}}
          - {name: FlashChip, type: u2, title: Flash test or erase at chip, spareBefore: 2}
          - {name: FlashSector, type: u8, title: Flash test or erase at sector}
          - {name: FlashOffset, type: u16, title: Flash test or erase at offset}
          - {name: FlashStartPRI, type: u32, title: Flash test or erase from pulse}
          - {name: FlashEndPRI, type: u32, title: Flash test or erase to pulse}
          - {name: Chip0Words, type: u32, title: Stored in chip 0, unit: words}
          - {name: Chip1Words, type: u32, title: Stored in chip 1, unit: words}
          - {name: Chip2Words, type: u32, title: Stored in chip 2, unit: words}
          - {name: Chip3Words, type: u32, title: Stored in chip 3, unit: words}
          - {name: Slave1Bytes, type: u32, title: Waiting in slave 1, unit: bytes}
          - {name: Slave2Bytes, type: u32, title: Waiting in slave 2, unit: bytes}
          - {spare: 80}
