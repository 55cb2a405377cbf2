# What a mission configures outside its MIB. Parameters keep their places if an overlay changes these headers.
telemetry: {header: ccsds}

headers:
  ccsds:
    fields:
      - {name: version, type: u3, title: Packet version, value: 0, unlisted: true}
      - {name: direction, type: u1, title: Packet type, value: 0, unlisted: true}
      - {name: secondary, type: u1, title: Secondary header flag, unlisted: true}
      - {name: APID, type: u11, title: Application process id, unlisted: true}
      - {name: grouping, type: u2, title: Grouping flags, unlisted: true}
      - {name: sequence, type: u14, title: Sequence count, counter: {per: [APID]}, unlisted: true}
      - {name: length, type: u16, title: Packet length, length: {uncounted: 7}, unlisted: true}
  pus:
    extends: ccsds
    assumed: A MIB does not say where the service type and subtype are. They are taken from bytes 7 and 8.
    fields:
      - {spare: 8}
      - {name: service, type: u8, title: Service type, unlisted: true}
      - {name: subtype, type: u8, title: Service subtype, unlisted: true}
  pus-time:
    extends: pus
    assumed: A MIB does not describe the packet time. In headers of 16 bytes the last six are taken as seconds and 1/65536 s.
    fields:
      - {spare: 8}
      - {name: time, type: u48, title: On-board time, time: cuc-2, timestamp: true, unlisted: true}

timeCodes:
  cuc-0: {ticksPerSecond: 1}
  cuc-1: {ticksPerSecond: 256}
  cuc-2: {ticksPerSecond: 65536}
  cuc-3: {ticksPerSecond: 16777216}
