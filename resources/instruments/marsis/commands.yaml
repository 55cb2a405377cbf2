blocks:
  master-only:
    - {check: process == 76, error: "process (Process id) is {process}, and must be 76 for this command"}
  housekeeping-sid:
    - {include: master-only}
    - {spare: 8}
    - {name: SID, type: u8, title: Structure id, range: 0, default: 0}
  owner:
    - check: process == 76 + (Memory > 178) * (Memory < 191) + (Memory > 182) * (Memory < 191) + (Memory > 186) * (Memory < 191)
      error: "process (Process id) is {process}, which is not the owner of {Memory}"

# Addresses and lengths count words. The MARSIS plug-in checks the blocks against Table 4.4-1.
commands:
  - name: SIS_TIME_UP
    title: Set the on-board time
    group: Standby
    source: Figure 4.5-2
    description: It must be the first command after power-on. The time is that of the next time pulse.
    match: {service: 9, subtype: 1}
    modes: [1]
    fields:
      - {include: master-only}
      - {name: Time, type: u48, title: On-board time, time: scet}
  - name: SIS_MOD_TR_DIS_TC
    title: Extend standby
    group: Standby
    source: Figure 4.7-11
    description: The new duration must be longer than the present one, which is 60 s after the second boot. It has no effect before that boot.
    match: {service: 207, subtype: 1}
    modes: [1]
    fields:
      - {include: master-only}
      - {name: Duration, type: u32, title: Standby duration, unit: s, range: 61..4294967295}
  - name: SECOND_BOOT
    title: Second boot
    group: Standby
    source: 6.1.2
    hazard: It starts the science code. 80 s later MARSIS warms up and runs its OST, which may transmit, and takes no more commands.
    match: {service: 206, subtype: 2, Memory: 177, N: 1, Start: 38, Length: 1, Code: 0xFFF2C0DE2FFF}
    modes: [1]
    fields:
      - {include: master-only}
      - {name: Memory, type: u8, title: Memory, labels: memory}
      - {name: N, type: u8, title: Number of blocks}
      - {name: Start, type: u32, title: First row}
      - {name: Length, type: u16, title: Number of rows}
      - {name: Code, type: u48, title: Code, hex: true}
  - name: WARM_RESTART
    like: SECOND_BOOT
    title: Warm restart
    source: 6.5.4
    hazard: It copies the queued patches into the master's program RAM, and runs them.
    match: {service: 206, subtype: 2, Memory: 177, N: 1, Start: 57, Length: 1, Code: 0xFFFFDEADFFFF}
  - name: SIS_HK_EN
    title: Enable housekeeping
    group: Housekeeping
    source: Figure 4.2-2
    match: {service: 3, subtype: 5}
    modes: [1]
    fields:
      - {include: housekeeping-sid}
  - name: SIS_HK_DIS
    like: SIS_HK_EN
    title: Disable housekeeping
    source: Figure 4.2-4
    match: {service: 3, subtype: 6}
  - name: SIS_OST_TC
    title: Load OST lines
    group: Tables
    source: Figure 4.7-2
    description: A line is two rows of 6 bytes. The OST panel builds these from a table.
    assumed: The annex on the OST line is missing. Its bits 48 to 75 are as in two public readers of the archive.
    match: {service: 206, subtype: 1}
    modes: [1]
    fields:
      - {include: master-only}
      - {name: Memory, type: u8, title: Memory, labels: memory, range: 177, default: 177}
      - {name: N, type: u8, title: Number of blocks, range: 1..13}
      - group: blocks
        count: N
        fields:
          - {name: Start, type: u32, title: First row, range: 0..1022}
          - {name: Length, type: u16, title: Number of rows, range: 2..38, description: "Left out, it follows from the data."}
          - {name: Data, type: bytes, title: Data, size: 6 * Length}
          - {check: Start % 2 + Length % 2 == 0, error: "Start ({Start}) and Length ({Length}) must be even: a line is two rows"}
          - {check: Start + Length < 1024, error: "Start ({Start}) plus Length ({Length}) must be below 1024"}
  - name: SIS_PT_TC
    title: Load parameters
    group: Tables
    source: Figure 4.7-5
    description: A row is 6 bytes. The Parameters panel builds these from a list of rows.
    match: {service: 206, subtype: 2}
    modes: [1]
    fields:
      - {name: Memory, type: u8, title: Memory, labels: memory, range: [177, 180, 184]}
      - {include: owner}
      - {name: N, type: u8, title: Number of blocks, range: 1..19}
      - group: blocks
        count: N
        fields:
          - {name: Start, type: u32, title: First row, range: 0..4654}
          - {name: Length, type: u16, title: Number of rows, range: 1..38, description: "Left out, it follows from the data."}
          - {name: Data, type: bytes, title: Data, size: 6 * Length}
          - {check: Memory != 177 or Start + Length < 364, error: "Start ({Start}) plus Length ({Length}) must be below 364 in the master's table"}
          - {check: Start + Length < 4656, error: "Start ({Start}) plus Length ({Length}) must be below 4656"}
  # No table has the row that is given as Start, so nothing can be sent until an overlay gives the real one.
  - name: SET_START_TIME
    title: Set the start of the OST
    group: Tables
    source: 4.6.1.1 and Table 4.3-6
    description: The first OST line starts at this time, SCET*. MARSIS goes idle if it is less than 25 s after the end of standby.
    assumed: >-
      The row of SCET* is in the parameter table's document, which is missing. Give its number as Start. Until then
      the console can neither set SCET* nor check it. It is taken to fill one row of the master's table.
    match: {service: 206, subtype: 2, Memory: 177, N: 1, Start: 0xFFFFFFFF, Length: 1}
    modes: [1]
    fields:
      - {include: master-only}
      - {name: Memory, type: u8, title: Memory, labels: memory}
      - {name: N, type: u8, title: Number of blocks}
      - {name: Start, type: u32, title: First row}
      - {name: Length, type: u16, title: Number of rows}
      - {name: Time, type: u48, title: Start of the OST, time: scet}
      - check: Start < 363 and Start != 38 and Start != 57
        error: The row of SCET* has not been named. Name it in the Load panel or in an overlay. It lies in 0..362, and is not 38 or 57.
  - name: SIS_PATCH
    title: Patch memory
    group: Memory
    source: Figure 4.4-2
    description: A patch of the master's program RAM is only queued, until the warm restart.
    hazard: It overwrites memory of the instrument.
    match: {service: 6, subtype: 2}
    modes: [1]
    fields:
      - {name: Memory, type: u8, title: Memory, labels: memory, range: [176..186, 191]}
      - {include: owner}
      - {include: word-width}
      - {name: N, type: u8, title: Number of blocks, range: 1..29}
      - group: blocks
        count: N
        fields:
          - {name: Start, type: u32, title: Start address, hex: true}
          - {name: Length, type: u16, title: Length, unit: words, range: 1..114, description: "Left out, it follows from the data."}
          - {name: Data, type: bytes, title: Data, size: Width * Length}
  - name: SIS_DUMP_TC
    title: Dump memory
    group: Memory
    source: Figure 4.4-4
    description: The flash chips can be dumped only after the second boot.
    match: {service: 6, subtype: 5}
    modes: [1, 4]
    fields:
      - {name: Memory, type: u8, title: Memory, labels: memory}
      - {include: owner}
      - {name: N, type: u8, title: Number of blocks, range: 1..39}
      - group: blocks
        count: N
        fields:
          - {name: Start, type: u32, title: Start address, hex: true}
          - {name: Length, type: u16, title: Length, unit: words, range: 1..65535}
