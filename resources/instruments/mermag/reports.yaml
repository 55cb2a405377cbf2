headers:
  verification:
    extends: tm
    match: {process: 89, category: 1, service: 1}
    fields:
      - {name: NME08000, type: u16, title: TC packet id, hex: true}
      - {name: NME08001, type: u16, title: TC sequence control, hex: true}
  failure:
    extends: verification
    fields:
      - {name: NME08002, type: u16, title: FID}
  memory-report:
    extends: tm
    match: {process: 89, category: 9, service: 6}

blocks:
  failed-command:
    - {name: NME08010, type: u8, title: TC service type}
    - {name: NME08011, type: u8, title: TC service subtype}
  memory-id:
    - {name: NME06000, type: u16, title: Memory, labels: memory}
  memory-area:
    - {include: memory-id}
    - {name: NME06001, type: u32, title: Start address, hex: true}
    - {name: NME06002, type: u32, title: Length of the area, unit: bytes}

packets:
  - name: YME51900
    title: Command accepted
    source: Table 5-10
    header: verification
    match: {subtype: 1}
    verifies: accepted
  - name: YME51901
    title: Command executed
    source: Table 5-13
    header: verification
    match: {subtype: 7}
    verifies: executed
  - name: YME51910
    title: Illegal APID
    source: Table 5-12
    header: failure
    match: {subtype: 2, FID: 0}
    verifies: rejected
    event: {severity: warning, text: "TC({NME08010},{NME08011}) was rejected: illegal APID"}
    fields:
      - {include: failed-command}
  - name: YME51911
    title: Incomplete or wrong length
    source: Table 5-12
    header: failure
    match: {subtype: 2, FID: 1}
    verifies: rejected
    event: {severity: warning, text: "TC({NME08010},{NME08011}) was rejected: it is incomplete, or its length is wrong"}
    fields:
      - {include: failed-command}
  - name: YME51912
    title: Wrong checksum
    source: Table 5-12
    header: failure
    match: {subtype: 2, FID: 2}
    verifies: rejected
    event: {severity: warning, text: "TC({NME08010},{NME08011}) was rejected: its checksum is {NME08012}, not {NME08013}"}
    fields:
      - {include: failed-command}
      - {name: NME08012, type: u16, title: Received TC checksum, hex: true}
      - {name: NME08013, type: u16, title: Computed TC checksum, hex: true}
  - name: YME51913
    title: Illegal service type
    source: Table 5-12
    header: failure
    match: {subtype: 2, FID: 3}
    verifies: rejected
    event: {severity: warning, text: "TC({NME08010},{NME08011}) was rejected: illegal service type"}
    fields:
      - {include: failed-command}
  - name: YME51914
    title: Illegal service subtype
    source: Table 5-12
    header: failure
    match: {subtype: 2, FID: 4}
    verifies: rejected
    event: {severity: warning, text: "TC({NME08010},{NME08011}) was rejected: illegal service subtype"}
    fields:
      - {include: failed-command}
  - name: YME51915
    title: Inconsistent data
    source: Table 5-15
    header: failure
    match: {subtype: [2, 8], FID: 5}
    verifies: failed
    event: {severity: warning, text: "TC({NME08010},{NME08011}) failed: illegal value {NME08015} at position {NME08014}"}
    description: Table 5-15 makes this a TM(1,8), and one command's own text a TM(1,2), so both are read.
    fields:
      - {include: failed-command}
      - {name: NME08014, type: u8, title: Position of the bad parameter}
      - {name: NME08015, type: u8, title: Bad 8-bit value}
  - name: YME51917
    title: Not possible in this mode
    source: Table 5-15
    header: failure
    match: {subtype: 8, FID: 7}
    verifies: failed
    event: {severity: warning, text: "TC({NME08010},{NME08011}) failed: not possible in mode {NMED2003}"}
    fields:
      - {include: failed-command}
      - {spare: 4}
      - {name: NMED2003, type: u4, title: Mode at the refusal, labels: mode}
  - name: YME51920
    title: Illegal 16-bit parameter
    source: Table 5-15
    header: failure
    match: {subtype: 8, FID: 52000}
    verifies: failed
    event: {severity: warning, text: "TC({NME08010},{NME08011}) failed: illegal value {NME08016} at position {NME08014}"}
    fields:
      - {include: failed-command}
      - {name: NME08014, type: u8, title: Position of the bad parameter}
      - {spare: 8}
      - {name: NME08016, type: u16, title: Bad 16-bit value}
  - name: YME51921
    title: Illegal 32-bit parameter
    source: Table 5-15
    header: failure
    match: {subtype: 8, FID: 52001}
    verifies: failed
    event: {severity: warning, text: "TC({NME08010},{NME08011}) failed: illegal value {NME08017} at position {NME08014}"}
    fields:
      - {include: failed-command}
      - {name: NME08014, type: u8, title: Position of the bad parameter}
      - {spare: 8}
      - {name: NME08017, type: u32, title: Bad 32-bit value, hex: true}
  - name: YME51922
    title: Report not available
    source: Table 5-15
    header: failure
    match: {subtype: [2, 8], FID: 52003}
    verifies: failed
    event: {severity: warning, text: "TC({NME08010},{NME08011}) failed: SID {NME08003} is not available in this mode"}
    description: Table 5-15 makes this a TM(1,8), and one command's own text a TM(1,2), so both are read.
    fields:
      - {include: failed-command}
      - {name: NME08003, type: u8, title: SID}
      - {spare: 8}
  - name: YME51923
    title: Wrong calibration mode
    source: Table 5-15
    header: failure
    match: {subtype: 8, FID: 52004}
    verifies: failed
    event: {severity: warning, text: "Command for {NME08020} failed: wrong calibration mode (OB {NMED2100}, IB {NMED2101}, instrument {NMED2003})"}
    fields:
      - {name: NME08020, type: u8, title: Requested sensor, labels: sensor}
      - {spare: 4}
      - {name: NMED2003, type: u4, title: Mode at the refusal, labels: mode}
      - {name: NMED2100, type: u4, title: OB calibration mode, labels: calibration-mode}
      - {name: NMED2101, type: u4, title: IB calibration mode, labels: calibration-mode}
  - name: YME51924
    title: Invalid surveillance value
    source: Table 5-15
    header: failure
    match: {subtype: 8, FID: 52005}
    verifies: failed
    event: {severity: warning, text: "Limit change failed: {NME02151} is not a valid value for {NME02150}"}
    fields:
      - {name: NME02150, type: u8, title: Refused surveillance parameter, labels: surveillance-parameter}
      - {spare: 8}
      - {name: NME02151, type: u32, title: Refused surveillance value}
  - name: YME51927
    title: EEPROM write failed
    source: Table 5-15
    header: failure
    match: {subtype: 8, FID: 52006}
    verifies: failed
    event: {severity: warning, text: "Command failed: the EEPROM could not be written"}
  - name: YME51925
    title: Memory load truncated
    source: Table 5-15
    header: failure
    match: {subtype: 8, FID: 52007}
    verifies: failed
    event: {severity: warning, text: "TC({NME08010},{NME08011}) failed: it announces {NME08018} bytes and carries {NME08019}"}
    fields:
      - {include: failed-command}
      - {name: NME08018, type: u32, title: Stated load length}
      - {name: NME08019, type: u32, title: Received load length}
  - name: YME51926
    title: Defective software
    source: Table 5-15
    header: failure
    match: {subtype: 8, FID: 52009}
    verifies: failed
    event: {severity: warning, text: "Boot refused: the chosen software has a wrong checksum"}
  # Not in the ICD. Without it, a command that fails with an unlisted id would seem to time out.
  - name: OtherFailure
    title: Unlisted failure
    source: Tables 5-11 and 5-14
    header: failure
    match: {subtype: [2, 8]}
    verifies: failed
    event: {severity: warning, text: "Command failed with the unlisted id {NME08002} {Details}"}
    fields:
      - {name: Details, type: bytes, title: Further bytes, size: rest}
  - name: YME51606
    title: Memory dump
    source: Table 5-36
    header: memory-report
    match: {subtype: 6}
    fields:
      - {include: memory-area}
      - {name: NME06003, type: bytes, title: Dumped data, size: NME06002}
  - name: YME51610
    title: Memory check
    source: Table 5-38
    header: memory-report
    match: {subtype: 10}
    event: {text: "{NME06000} from {NME06001}, {NME06002}: checksum {NME06004}"}
    fields:
      - {include: memory-area}
      - {name: NME06004, type: u16, title: Memory checksum, hex: true}
  - name: YME51972
    title: Connection test answered
    source: Table 5-41
    header: tm
    match: {process: 89, category: 7, service: 17, subtype: 2}
    event: {severity: info}
