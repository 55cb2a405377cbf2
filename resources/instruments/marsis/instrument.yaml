format: 1
name: marsis
title: MARSIS
document: Packet structure definition, TL 16927 issue 6

telemetry:
  header: tm
  maxBytes: 4112
  mode: [Mode, ToMode]

telecommands:
  header: tc
  maxBytes: 248
  echo: {TcPacketId: 0, TcSequenceControl: 16}
  stages:
    accepted: {within: 20 s, when: ack == 1}

timeCodes:
  scet: {ticksPerSecond: 65536, epoch: 2003-05-03T00:00:00Z}

labels:
  mode: {0: CHECK/INIT, 1: STANDBY, 2: WARM-UP1, 3: WARM-UP2, 4: IDLE, 5: CALIBRATION, 6: RECEIVE ONLY, 7: AIS, 8: SS1,
         9: SS2, 10: SS3, 11: SS4, 12: SS5, 13: FLASH MOVE}
  memory:
    176: Master EEPROM
    177: Master program RAM
    178: Master data RAM
    179: Slave 1 EEPROM
    180: Slave 1 program RAM
    181: Slave 1 data RAM
    182: Slave 1 dual-port RAM
    183: Slave 2 EEPROM
    184: Slave 2 program RAM
    185: Slave 2 data RAM
    186: Slave 2 dual-port RAM
    187: Flash chip 0
    188: Flash chip 1
    189: Flash chip 2
    190: Flash chip 3
    191: Master registers

assumptions:
  standby: >-
    4.7 gives standby 240 s, and 6.1 no end before the second boot and 60 s after it. 6.1 is followed. The countdown
    also shows what 4.7 would leave, and a new duration is counted from the end of the second boot.
  parameter-rows: >-
    The parameter table's document is missing, so where a number lies in its 48 bits is not known. The builder offers
    the usual places, and hexadecimal for any other.
  frame-length: >-
    The ICD does not say how often frames come. The OST's data volume counts 160 pulses for a subsurface frame, 960
    for an ionogram, and 32 s for a calibration or receive-only frame.
  chirp: >-
    The chirp and the second band's offset are known from SS3 tracking data. The other tracking modes are taken to use
    both, and acquisition and raw samples to use the chirp.
  flash-data: >-
    The figure of the flash data is missing. Each slave is taken to store one band, or one antenna in SS4 and SS5. Raw
    data is read as individual echoes are, and full data as spectra of floats. The stored amount leaves out the header.
  other-samples: >-
    SS2's 32-bit samples are read as floats, and 16-bit samples as unsigned counts. Individual echoes are shared
    equally between their channels.

headers:
  ccsds:
    fields:
      - {name: version, type: u3, title: Packet version, value: 0}
      - {name: direction, type: u1, title: Packet type, value: 0}
      - {name: secondary, type: u1, title: Secondary header flag, value: 1}
      - {name: process, type: u7, title: Process id, value: 76..80}
      - {name: category, type: u4, title: Packet category}
      - {name: APID, formula: process * 16 + category, title: Application process id}
      - {name: grouping, type: u2, title: Grouping flags, value: 3}
  tm:
    extends: ccsds
    fields:
      - {name: sequence, type: u14, title: Sequence count, counter: {per: [process, category]}}
      - {name: length, type: u16, title: Packet length, length: {uncounted: 7}}
      - {include: data-field-header}
  # A reassembled frame keeps the headers of its first packet. Their count and length do not describe the frame.
  frame:
    extends: ccsds
    match: {category: 12, service: 20, subtype: 3}
    fields:
      - {spare: 30}
      - {include: data-field-header}
      - {include: ancillary-header}
  dumped:
    extends: ccsds
    match: {category: 9, service: 6, subtype: 6}
    fields:
      - {spare: 30}
      - {include: data-field-header}
  tc:
    assumed: The two commands that the ICD prints end in 74 99, which fits neither. The PUS CRC is sent.
    fields:
      - {name: version, type: u3, title: Packet version, value: 0}
      - {name: direction, type: u1, title: Packet type, value: 1}
      - {name: secondary, type: u1, title: Secondary header flag, value: 1}
      - {name: process, type: u7, title: Process id, range: 76..79, default: 76, description: "Where a memory is named, it follows from that."}
      - {name: category, type: u4, title: Packet category, value: 12}
      - {name: grouping, type: u2, title: Grouping flags, value: 3}
      - {name: source, type: u3, title: Source part, range: 0..3, default: 3}
      - {name: sequence, type: u11, title: Sequence count, counter: {per: [process]}}
      - {name: length, type: u16, title: Packet length, length: {uncounted: 7}}
      - {name: pus, type: u3, title: PUS version, range: 0..4, default: 0}
      - {name: checked, type: u1, title: Checksum type, value: 1}
      - {name: ack, type: u4, title: Acknowledge flags, range: 0..1, default: 1, description: 1 asks for the acceptance report.}
      - {name: service, type: u8, title: Service type}
      - {name: subtype, type: u8, title: Service subtype}
      - {name: pad, type: u8, title: Answer token, default: 0}
    trailer:
      - {name: crc, type: u16, title: CRC, hex: true, checksum: {algorithm: crc16}}

blocks:
  data-field-header:
    - {name: time, type: u48, title: On-board time, time: scet, timestamp: true}
    - {name: pus, type: u3, title: PUS version}
    - {spare: 5}
    - {name: service, type: u8, title: Service type}
    - {name: subtype, type: u8, title: Service subtype}
    - {name: pad, type: u8, title: Answer token}
  word-width:
    - name: Width
      title: Bytes in a word
      formula: >-
        2 + 2 * (Memory == 178 or Memory == 181 or Memory == 185 or Memory == 191)
        + 4 * (Memory == 176 or Memory == 177 or Memory == 179 or Memory == 180 or Memory == 183 or Memory == 184)
      assumed: The registers of memory 191 have various widths. Each is taken as a word of 32 bits, like the rest of its bank.

limits:
  - name: Status
    title: The errors that housekeeping reports
    source: Tables 4.2-1 and 4.2-3
    parameters:
      TEST_FLAGS: {alarm: {above: 0}}
      FlashStatus: {alarm: {above: 4}, unless: FlashStatus == 6}
      FlashTestResult: {alarm: {above: 0}}

overview:
  plots:
    - {title: Mode, show: [Mode]}
    - {title: Packets waiting, show: [QueuedScience, QueuedDumps]}
  groups:
    - {title: Status, show: [Mode, PRI, Accepted, Refused, SWVersion, ComputedPRF, TablePRF]}
    - {title: Queues, show: [QueuedReports, QueuedEvents, QueuedHK, QueuedDumps, QueuedScience, QueuedBlocks, EchoOctets]}
    - {title: Health, show: [TEST_FLAGS, FlashStatus, FlashTestStatus, FlashTestResult]}
    - {title: Flash, show: [Chip0Words, Chip1Words, Chip2Words, Chip3Words, Slave1Bytes, Slave2Bytes]}
