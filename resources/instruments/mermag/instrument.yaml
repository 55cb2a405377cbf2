format: 1
name: mermag
title: MERMAG
document: BC-MAG-UM-00002 issue 1 revision 16

telemetry:
  header: tm
  maxBytes: 4112
  mode: [NMED2000, NMED2003]

telecommands:
  header: tc
  maxBytes: 248
  bitsPerSecond: 16000
  echo: {NME08000: 0, NME08001: 16}
  # Table 6-1 gives 300 ms at most. The rest allows for science packets queued ahead on a slow link.
  stages:
    accepted: {within: 3 s, when: ack & 1}
    executed: {within: 5 s, when: ack & 8}

timeCodes:
  on-board-time:
    ticksPerSecond: 65536
    epoch: 1999-08-22T00:00:00Z
    source: ESA's clock kernel bc_mpo_step_20200713.tsc, since the ICD names no epoch

# The time request, and the two ends of a boot. 5.1.2.2.7.1 asks for two updates at boot, and then one every 5 to 60 min.
timeService:
  command: ZME00929
  after: [YME51830, YME51807, YME51808]
  within: 5 s
  every: 30 min
  unsynchronised: unsynchronised

assumptions:
  valid-modes: >-
    Table 5-9 and some commands' own tables list different modes. Table 5-9 is followed, and a mode that only the
    command's table lists gets a warning. Correct a command's 'modes' and 'doubtfulModes'.
  compression: >-
    5.1.9 gives the method but not the order of the bits. A packet is accepted only if exactly 128 vectors for each
    sensor use up its data; any other is shown as bytes.
  science-time: The time in a science packet's header is taken as that of its first vector.

headers:
  tm:
    fields:
      - {name: version, type: u3, title: Packet version, value: 0}
      - {name: direction, type: u1, title: Packet type, value: 0}
      - {name: secondary, type: u1, title: Secondary header flag, value: 1}
      - {name: process, type: u7, title: Process id}
      - {name: category, type: u4, title: Packet category}
      - {name: APID, formula: process * 16 + category, title: Application process id}
      - {name: grouping, type: u2, title: Grouping flags, value: 3}
      - {name: sequence, type: u14, title: Sequence count, counter: {per: [process, category, destination]}}
      - {name: length, type: u16, title: Packet length, length: {uncounted: 7}}
      - {name: pus, type: u8, title: PUS version, value: 0x10, hex: true}
      - {name: service, type: u8, title: Service type}
      - {name: subtype, type: u8, title: Service subtype}
      - {name: destination, type: u8, title: Destination id}
      - {name: unsynchronised, type: u1, title: Time not synchronised, labels: no-yes}
      - {name: time, type: u47, title: On-board time, time: on-board-time, timestamp: true}
  tc:
    assumed: >-
      The ICD leaves the TC header to another document. It is taken as the four bytes of the packet utilisation
      standard, with that standard's CRC at the end of the packet.
    fields:
      - {name: version, type: u3, title: Packet version, value: 0}
      - {name: direction, type: u1, title: Packet type, value: 1}
      - {name: secondary, type: u1, title: Secondary header flag, value: 1}
      - {name: process, type: u7, title: Process id, value: 89}
      - {name: category, type: u4, title: Packet category, value: 12}
      - {name: grouping, type: u2, title: Grouping flags, value: 3}
      - {name: sequence, type: u14, title: Sequence count, counter: {}}
      - {name: length, type: u16, title: Packet length, length: {uncounted: 7}}
      - {spare: 1}
      - {name: pus, type: u3, title: PUS version, value: 1}
      - {name: ack, type: u4, title: Acknowledge flags, default: 9, description: "1 asks for the acceptance report, 8 for the execution report."}
      - {name: service, type: u8, title: Service type}
      - {name: subtype, type: u8, title: Service subtype}
      - {name: source, type: u8, title: Source id, default: 0}
    trailer:
      - {name: crc, type: u16, title: CRC, hex: true, checksum: {algorithm: crc16}}

blocks:
  cargo-checksum:
    - name: NME06020
      type: u16
      title: Checksum16
      hex: true
      checksum: {algorithm: crc16, from: 16, warnOnly: true}
      assumed: The ICD names no algorithm. The PUS CRC over the cargo is tried, and a mismatch is only a warning.

overview:
  plots:
    - {title: Outboard magnetic field, show: [OB X, OB Y, OB Z]}
    - {title: Outboard +8 V, show: [NME02203]}
  groups:
    - {title: Outboard supplies, show: [NME02203, NME02204, NME02205, NME02206, NME02212, NME02213, NME02207, NME02208, NME02209, NME02210]}
    - {title: Inboard supplies, show: [NME02217, NME02218, NME02219, NME02220, NME02226, NME02227, NME02221, NME02222, NME02223, NME02224]}
    - {title: Outboard sensor, show: [NME02200, NME02201, NME02202, NME02081, NMED2082, NMED2236, NMED2235, NMED2229]}
    - {title: Inboard sensor, show: [NME02214, NME02215, NME02216, NME02082, NMED2098, NMED2266, NMED2265, NMED2259]}
