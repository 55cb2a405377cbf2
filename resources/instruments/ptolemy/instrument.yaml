format: 1
name: ptolemy
title: Ptolemy
document: Telecommand and telemetry definitions, RO-LPT-RAL-TN-3403 issue 5.1

telemetry:
  header: tm
  maxBytes: 256
  zeroFill: true
  mode: [Mode, SelectedMode]

telecommands:
  header: tc
  maxBytes: 64
  echo: {TcPacketId: 0, TcSequenceControl: 16}
  stages:
    accepted: {within: 20 s, when: ack == 1}

timeCodes:
  lander: {ticksPerSecond: 65536, epoch: 2003-01-01T00:00:00Z}
  lander-seconds: {ticksPerSecond: 1, epoch: 2003-01-01T00:00:00Z}

calibrations:
  adc: {unknown: The ICD gives no curve for any analogue channel.}

labels:
  mode: {0: Standby, 1: Ground test, 2: Post launch, 3: Cruise phase, 4: Checkout, 5: HTO conditioning,
         6: MTO conditioning, 7: CASE conditioning, 8: Survival evaluation, 9: Tank rupture, 10: Dynamic pre-operations,
         11: Calibration, 12: Ice core (HTO), 13: Atmosphere, 14: Silicate, 15: Ice core (MTO), 16: Additional science,
         255: Safe}
  memory: {0x96: PROM, 0x97: EEPROM, 0x98: RAM}
  channel: {0: tR1, 1: tR2, 2: tR4, 3: tR5, 4: tR6, 5: tR7, 6: tR8, 7: tR9, 8: tR13, 9: tR15, 10: tLV1, 11: tLV2,
            14: tLV5, 15: tLV6, 16: tLV7, 17: tGC, 18: tENCA, 19: tENCB, 20: tION, 21: tOVEN, 22: tPIPE, 23: pG1,
            24: pG2, 25: pG3, 26: pG4, 27: pG5, 28: tR14, 32: AD590, 48: vDS, 64: iNT, 80: vDET, 96: v5V, 112: v28V,
            128: i5V, 144: i28V, 160: vRFCAL}

assumptions:
  framing: On the bench, packets lie back to back, with the zero fill of the lander's 256-byte packets between them.
  memory-map: >-
    The commands' page ranges suggest PROM in pages 0 and 1, EEPROM in 4 to 7 and RAM in 8 to 15. A page that does not
    fit its memory id only gets a warning.

headers:
  ccsds:
    fields:
      - {name: version, type: u3, title: Packet version, value: 0}
      - {name: direction, type: u1, title: Packet type, value: 0}
      - {name: secondary, type: u1, title: Secondary header flag, value: 1}
      - {name: process, type: u7, title: Process id, value: 115}
      - {name: category, type: u4, title: Packet category}
  tm:
    extends: ccsds
    fields:
      - {name: grouping, type: u2, title: First and last flags}
      - {name: sequence, type: u14, title: Sequence count, counter: {per: [category]}}
      - {name: length, type: u16, title: Packet length, length: {uncounted: 7}}
      - {include: data-field-header}
  # A reassembled spectrum or report keeps the headers of its first packet. Their count and length do not describe the whole.
  spectrum:
    extends: ccsds
    fields:
      - {spare: 32}
      - {include: data-field-header}
  tc:
    fields:
      - {name: id, type: u16, title: Packet id, hex: true, value: 0x1F3C}
      - {name: grouping, type: u5, title: Sequence flags, value: 0b11000}
      - {name: sequence, type: u11, title: Sequence count, counter: {}}
      - {name: length, type: u16, title: Packet length, length: {uncounted: 7}}
      - {name: pus, type: u4, title: Administration, value: 1}
      - {name: ack, type: u4, title: Acknowledge, range: 0..1, default: 1, description: 1 asks for the acceptance report.}
      - {name: service, type: u8, title: Type}
      - {name: subtype, type: u8, title: Subtype}
      - {spare: 8}
    trailer:
      - {name: crc, type: u16, title: CRC, hex: true, checksum: {algorithm: crc16}}

blocks:
  data-field-header:
    - {name: time, type: u48, title: On-board time, time: lander, timestamp: true}
    - {name: pus, type: u8, title: PUS flags}
    - {name: service, type: u8, title: Type}
    - {name: subtype, type: u8, title: Subtype}
    - {spare: 8}

overview:
  plots:
    - {title: Oven and reactor 1, show: [tOVEN, tR1]}
    - {title: Helium, show: [pG1, pG2]}
    - {title: Spectra, show: [Total count]}
  groups:
    - {title: Reactors, show: [tR1, tR2, tR4, tR5, tR6, tR7, tR8, tR9, tR13, tR14, tR15]}
    - {title: Valves and heaters, show: [tLV1, tLV2, tLV5, tLV6, tLV7, tGC, tENCA, tENCB, tION, tOVEN, tPIPE]}
    - {title: Pressures, show: [pG1, pG2, pG3, pG4, pG5]}
    - {title: Electrics, show: [v5V, i5V, v28V, i28V, vDET, iNT]}
