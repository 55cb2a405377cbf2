headers:
  progress:
    extends: tm
    match: {process: 89, category: 7, service: 5, subtype: 1}
    fields:
      - {name: NME08501, type: u16, title: EID}
  anomaly:
    extends: tm
    match: {process: 89, category: 7, service: 5, subtype: 2}
    fields:
      - {name: NME08502, type: u16, title: EID}
  ground-action:
    extends: tm
    match: {process: 89, category: 7, service: 5, subtype: 3}
    fields:
      - {name: NME08503, type: u16, title: EID}
  on-board-action:
    extends: tm
    match: {process: 89, category: 7, service: 5, subtype: 4}
    fields:
      - {name: NME08504, type: u16, title: EID}

blocks:
  software-checksums:
    - {include: memory-id}
    - {name: NME08101, type: u16, title: Stored software checksum, hex: true}
    - {name: NME08102, type: u16, title: Computed software checksum, hex: true}

packets:
  - name: YME51800
    title: EEPROM write error
    source: Table 5-33
    header: anomaly
    match: {EID: 52020}
    event:
      severity: warning
      text: "Writing {NME06000} failed at {NME08100}"
      action: Tell the PI within 48 hours; go on using the instrument meanwhile.
    fields:
      - {include: memory-id}
      - {name: NME08100, type: u32, title: Address of the failed write, hex: true}
  - name: YME51801
    title: Wrong checksum at boot
    source: Table 5-33
    header: anomaly
    match: {EID: 52021}
    event:
      severity: warning
      text: "The software to boot from {NME06000} has checksum {NME08102}, not {NME08101}"
      action: Tell the PI within 48 hours; go on using the instrument meanwhile.
    fields:
      - {include: software-checksums}
  - name: YME51802
    title: Software checksum correct
    source: Table 5-33
    header: progress
    match: {EID: 52022}
    event:
      severity: info
      text: "The software in {NME06000} has the right checksum, {NME08102}"
    fields:
      - {include: software-checksums}
  - name: YME51803
    title: Software checksum wrong
    source: Table 5-33
    header: anomaly
    match: {EID: 52023}
    event:
      severity: warning
      text: "The software in {NME06000} has checksum {NME08102}, not {NME08101}"
      action: Tell the PI within 48 hours; go on using the instrument meanwhile.
    fields:
      - {include: software-checksums}
  - name: YME51804
    title: RAM test failed
    source: Table 5-33
    header: anomaly
    match: {EID: 52024}
    event:
      severity: warning
      text: "RAM test failed: {NME08103} stuck at 0, {NME08104} stuck at 1, {NME08105} address errors"
      action: Tell the PI within 48 hours; go on using the instrument meanwhile.
    fields:
      - {name: NME08103, type: u32, title: RAM bits stuck at 0}
      - {name: NME08104, type: u32, title: RAM bits stuck at 1}
      - {name: NME08105, type: u32, title: RAM address errors}
  - name: YME51805
    title: RAM EDAC error
    source: Table 5-33
    header: anomaly
    match: {EID: 52025}
    event:
      severity: warning
      text: "RAM EDAC errors: {NME08109} uncorrected, {NME08110} corrected"
      action: Go on using the instrument.
    fields:
      - {name: NME08109, type: u16, title: Uncorrected EDAC errors}
      - {name: NME08110, type: u16, title: Corrected EDAC errors}
  - name: YME51806
    title: ROM boot succeeded
    source: Table 5-33
    header: progress
    match: {EID: 52050}
    modeAfter: 0
    event:
      severity: info
  - name: YME51807
    title: RAM boot succeeded
    source: Table 5-33
    header: progress
    match: {EID: 52051}
    modeAfter: 3..6 # The default science mode can be patched (Table 5-2).
    event:
      severity: info
  - name: YME51808
    title: Backup science boot succeeded
    source: Table 5-33
    header: progress
    match: {EID: 52052}
    modeAfter: 15
    event:
      severity: info
  - name: YME51809
    title: ROM boot failed
    source: Table 5-33
    header: anomaly
    match: {EID: 52053}
    modeAfter: 0
    event:
      severity: warning
      action: Tell the PI within 48 hours; go on using the instrument meanwhile.
  - name: YME51810
    title: Mode change
    source: Table 5-33
    header: progress
    match: {EID: 52054}
    event:
      severity: info
      text: "The mode is now {NMED2000}"
    fields:
      - {spare: 4}
      - {name: NMED2000, type: u4, title: Instrument mode, labels: mode}
      - {spare: 8}
  - name: YME51828
    title: Science settings
    source: Table 5-33
    header: progress
    match: {EID: 52055}
    event:
      severity: info
      text: "Science rates, OB/IB: X band {NMED2104}/{NMED2105}, Ka band {NMED2106}/{NMED2107}, selective {NMED2108}/{NMED2109}; calibration {NMED2100}/{NMED2101}"
    fields:
      - {name: NMED2100, type: u4, title: OB calibration mode, labels: calibration-mode}
      - {name: NMED2101, type: u4, title: IB calibration mode, labels: calibration-mode}
      - {name: NMED2104, type: u4, title: OB rate of process 85, labels: rate}
      - {name: NMED2105, type: u4, title: IB rate of process 85, labels: rate}
      - {name: NMED2106, type: u4, title: OB rate of process 86, labels: rate}
      - {name: NMED2107, type: u4, title: IB rate of process 86, labels: rate}
      - {name: NMED2108, type: u4, title: OB rate of process 87, labels: rate}
      - {name: NMED2109, type: u4, title: IB rate of process 87, labels: rate}
  - name: YME51829
    title: Range change
    source: Table 5-33
    header: progress
    match: {EID: 52056}
    event:
      severity: info
      text: "The ranges are now OB {NMED2210}, IB {NMED2211}"
    fields:
      - {name: NMED2210, type: u4, title: OB range, labels: range}
      - {name: NMED2211, type: u4, title: IB range, labels: range}
      - {spare: 8}
  - name: YME51830
    title: Time update requested
    source: Table 5-33
    header: on-board-action
    match: {EID: 52057}
    description: A routine step of every boot, although its subtype is that of an anomaly.
    event:
      severity: info
      action: Unless the time service is on, send the time with ZME00929.
  - name: YME51812
    title: Software watchdog expired
    source: Table 5-33
    header: anomaly
    match: {EID: 52401}
    event:
      severity: warning
      text: "The software watchdog expired after {NME02245}"
      action: Tell the PI within 48 hours; go on using the instrument meanwhile.
    fields:
      - {name: NME02245, type: u32, title: Software watchdog timeout, calibration: watchdog-time, special: disabled-zero}
  - name: YME51813
    title: Run-time trap
    source: Table 5-33
    header: anomaly
    match: {EID: 52402}
    event:
      severity: warning
      text: "Run-time trap of type {NME08106}"
      action: Tell the PI within 96 hours; go on using the instrument meanwhile.
    fields:
      - {name: NME08106, type: u8, title: Trap type, hex: true}
      - {spare: 40}
  - name: YME51814
    title: Outboard sensor communication error
    source: Table 5-33
    header: anomaly
    match: {EID: 52500}
    event:
      severity: warning
      action: Tell the PI within 96 hours; go on using the instrument meanwhile.
    fields:
      - {name: NMED8123, type: u1, title: OB frame flood, labels: error-state}
      - {name: NMED8124, type: u1, title: OB late frame, labels: error-state}
      - {name: NMED8125, type: u1, title: OB sensor lost, labels: error-state}
      - {name: NMED8110, type: u1, title: OB unexpected pointer, labels: error-state}
      - {name: NMED8111, type: u1, title: OB illegal pointer, labels: error-state}
      - {name: NMED8112, type: u1, title: OB double frame, labels: error-state}
      - {name: NMED8113, type: u1, title: OB invalid measurement mode, labels: error-state}
      - {name: NMED8114, type: u1, title: OB missing frame, labels: error-state}
      - {name: NMED8115, type: u1, title: OB invalid SLIP packet, labels: error-state}
      - {name: NMED8116, type: u1, title: OB SLIP frame overflow, labels: error-state}
      - {name: NMED8117, type: u1, title: OB SLIP escape error, labels: error-state}
      - {name: NMED8118, type: u1, title: OB SLIP buffer overflow, labels: error-state}
      - {name: NMED8119, type: u1, title: OB serial framing error, labels: error-state}
      - {name: NMED8120, type: u1, title: OB serial parity error, labels: error-state}
      - {name: NMED8121, type: u1, title: OB serial overrun, labels: error-state}
      - {name: NMED8122, type: u1, title: OB serial break, labels: error-state}
      - {name: NME08107, type: u24, title: OB last sensor command, hex: true}
      - {spare: 8}
      - {name: NME08111, type: u16, title: OB configuration word, hex: true}
  - name: YME51820
    title: Inboard sensor communication error
    source: Table 5-33
    header: anomaly
    match: {EID: 52506}
    event:
      severity: warning
      action: Tell the PI within 96 hours; go on using the instrument meanwhile.
    fields:
      - {name: NMED8143, type: u1, title: IB frame flood, labels: error-state}
      - {name: NMED8144, type: u1, title: IB late frame, labels: error-state}
      - {name: NMED8145, type: u1, title: IB sensor lost, labels: error-state}
      - {name: NMED8130, type: u1, title: IB unexpected pointer, labels: error-state}
      - {name: NMED8131, type: u1, title: IB illegal pointer, labels: error-state}
      - {name: NMED8132, type: u1, title: IB double frame, labels: error-state}
      - {name: NMED8133, type: u1, title: IB invalid measurement mode, labels: error-state}
      - {name: NMED8134, type: u1, title: IB missing frame, labels: error-state}
      - {name: NMED8135, type: u1, title: IB invalid SLIP packet, labels: error-state}
      - {name: NMED8136, type: u1, title: IB SLIP frame overflow, labels: error-state}
      - {name: NMED8137, type: u1, title: IB SLIP escape error, labels: error-state}
      - {name: NMED8138, type: u1, title: IB SLIP buffer overflow, labels: error-state}
      - {name: NMED8139, type: u1, title: IB serial framing error, labels: error-state}
      - {name: NMED8140, type: u1, title: IB serial parity error, labels: error-state}
      - {name: NMED8141, type: u1, title: IB serial overrun, labels: error-state}
      - {name: NMED8142, type: u1, title: IB serial break, labels: error-state}
      - {name: NME08108, type: u24, title: IB last sensor command, hex: true}
      - {spare: 8}
      - {name: NME08112, type: u16, title: IB configuration word, hex: true}
  - name: YME51815
    title: Outboard sensor command error
    source: Table 5-33
    header: anomaly
    match: {EID: 52501}
    event:
      severity: warning
      action: Tell the PI within 96 hours; go on using the instrument meanwhile.
    fields:
      - {name: NME08111, type: u16, title: OB configuration word, hex: true}
      - {name: NME08107, type: u24, title: OB last sensor command, hex: true}
      - {name: NMED8150, type: u1, title: OB command serial timeout, labels: error-state}
      - {name: NMED8151, type: u1, title: OB command multiple, labels: error-state}
      - {name: NMED8152, type: u1, title: OB command overflow, labels: error-state}
      - {name: NMED8153, type: u1, title: OB command not found, labels: error-state}
      - {name: NMED8154, type: u1, title: OB command no echo, labels: error-state}
      - {name: NMED8155, type: u1, title: OB command frame error, labels: error-state}
      - {name: NMED8156, type: u1, title: OB command timeout, labels: error-state}
      - {name: NMED8157, type: u1, title: OB command escape error, labels: error-state}
  - name: YME51816
    title: Inboard sensor command error
    source: Table 5-33
    header: anomaly
    match: {EID: 52502}
    event:
      severity: warning
      action: Tell the PI within 96 hours; go on using the instrument meanwhile.
    fields:
      - {name: NME08112, type: u16, title: IB configuration word, hex: true}
      - {name: NME08108, type: u24, title: IB last sensor command, hex: true}
      - {name: NMED8160, type: u1, title: IB command serial timeout, labels: error-state}
      - {name: NMED8161, type: u1, title: IB command multiple, labels: error-state}
      - {name: NMED8162, type: u1, title: IB command overflow, labels: error-state}
      - {name: NMED8163, type: u1, title: IB command not found, labels: error-state}
      - {name: NMED8164, type: u1, title: IB command no echo, labels: error-state}
      - {name: NMED8165, type: u1, title: IB command frame error, labels: error-state}
      - {name: NMED8166, type: u1, title: IB command timeout, labels: error-state}
      - {name: NMED8167, type: u1, title: IB command escape error, labels: error-state}
  - name: YME51817
    title: Power-off requested
    source: Table 5-33
    header: on-board-action
    match: {EID: 52503}
    event:
      severity: error
      text: "The instrument asks to be switched off: a housekeeping limit was exceeded"
      action: Switch the instrument off and leave it off; tell the PI within 24 hours.
      procedure: emergency-off
  - name: YME51818
    title: Housekeeping anomaly
    source: Table 5-33
    header: anomaly
    match: {EID: 52504}
    event:
      severity: warning
      text: "Housekeeping anomaly: {NME02030} {NME08113} read {NME08116} counts, with on-board limits {NME08117} and {NME08118}"
      action: Tell the PI within 24 hours; go on using the instrument meanwhile.
    fields:
      - {name: NME02030, type: u8, title: Anomaly sensor, labels: sensor}
      - {name: NME08113, type: u8, title: Anomaly channel, labels: surveillance-channel}
      - {name: NME08114, type: u8, title: Anomaly trigger count}
      - {name: NME08115, type: u8, title: Anomaly heater value}
      - {name: NME08116, type: u16, title: Anomaly reading}
      - {name: NME08117, type: u16, title: Anomaly limit 1}
      - {name: NME08118, type: u16, title: Anomaly limit 2}
      - {name: NME08119, type: u16, title: Anomaly diagnostic word 1}
      - {name: NME08120, type: u16, title: Anomaly diagnostic word 2}
  - name: YME51819
    title: Sensor out of sync
    source: Table 5-33
    header: anomaly
    match: {EID: 52505}
    event:
      severity: warning
      text: "A sensor is out of sync (OB {NMED8183}, IB {NMED8184}, controller {NMED8182})"
      action: Tell the PI within 96 hours; go on using the instrument meanwhile.
    fields:
      - {spare: 1}
      - {name: NMED8184, type: u1, title: IB sync lost, labels: error-state}
      - {name: NMED8183, type: u1, title: OB sync lost, labels: error-state}
      - {name: NMED8182, type: u1, title: Controller soft sync lost, labels: error-state}
      - {name: NMED8175, type: u1, title: OB clock setting at the sync error, labels: clock}
      - {name: NMED8172, type: u1, title: OB sync setting at the sync error, labels: clock}
      - {name: NMED8170, type: u1, title: OB sync selected at the sync error, labels: clock}
      - {name: NMED8171, type: u1, title: OB sync in use at the sync error, labels: clock}
      - {name: NMED8173, type: u1, title: OB clock selected at the sync error, labels: clock}
      - {name: NMED8174, type: u1, title: OB clock in use at the sync error, labels: clock}
      - {name: NMED8181, type: u1, title: IB clock setting at the sync error, labels: clock}
      - {name: NMED8178, type: u1, title: IB sync setting at the sync error, labels: clock}
      - {name: NMED8176, type: u1, title: IB sync selected at the sync error, labels: clock}
      - {name: NMED8177, type: u1, title: IB sync in use at the sync error, labels: clock}
      - {name: NMED8179, type: u1, title: IB clock selected at the sync error, labels: clock}
      - {name: NMED8180, type: u1, title: IB clock in use at the sync error, labels: clock}
  - name: YME51821
    title: Outboard sensor set up
    source: Table 5-33
    header: progress
    match: {EID: 52700}
    event:
      severity: info
    fields:
      - {include: ob-setup}
  - name: YME51823
    title: Inboard sensor set up
    source: Table 5-33
    header: progress
    match: {EID: 52702}
    event:
      severity: info
    fields:
      - {include: ib-setup}
  - name: YME51827
    title: SpaceWire link change
    source: Table 5-33
    header: progress
    match: {EID: 52704}
    event:
      severity: info
      text: "The active SpaceWire link is {NME02001}"
    fields:
      - {name: NME02001, type: u8, title: Active SpaceWire link, labels: spacewire-link}
      - {spare: 8}
  - name: YME51831
    title: Outboard heater set up
    source: Table 5-33
    header: progress
    match: {EID: 52706}
    event:
      severity: info
      text: "Outboard heater: target {NME02094}, gains {NME02079}, {NME02080}, {NME02089}"
    fields:
      - {include: ob-heater}
  - name: YME51832
    title: Inboard heater set up
    source: Table 5-33
    header: progress
    match: {EID: 52707}
    event:
      severity: info
      text: "Inboard heater: target {NME02095}, gains {NME02096}, {NME02097}, {NME02098}"
    fields:
      - {include: ib-heater}
  # Not in Table 5-33. An event with an id that is not listed must still reach the operator.
  - name: OtherProgress
    title: Unlisted progress report
    source: Table 5-29
    header: progress
    event:
      severity: info
      text: "Unlisted progress report {NME08501} {Details}"
    fields:
      - {name: Details, type: bytes, title: Further bytes, size: rest}
  - name: OtherAnomaly
    title: Unlisted anomaly
    source: Tables 5-30 to 5-32
    header: anomaly
    event:
      severity: warning
      text: "Unlisted anomaly {NME08502} {Details}"
      action: Tell the instrument team.
    fields:
      - {name: Details, type: bytes, title: Further bytes, size: rest}
  - name: OtherGroundAction
    title: Unlisted call for ground action
    source: Tables 5-30 to 5-32
    header: ground-action
    event:
      severity: warning
      text: "Unlisted call for ground action {NME08503} {Details}"
      action: Tell the instrument team.
    fields:
      - {name: Details, type: bytes, title: Further bytes, size: rest}
  - name: OtherOnBoardAction
    title: Unlisted call for on-board action
    source: Tables 5-30 to 5-32
    header: on-board-action
    event:
      severity: error
      text: "Unlisted call for on-board action {NME08504} {Details}"
      action: Tell the instrument team.
    fields:
      - {name: Details, type: bytes, title: Further bytes, size: rest}
