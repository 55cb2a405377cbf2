# Both sensors' housekeeping once a second, and the status report that shows it.
kind: commands
format: 1
instrument: mermag
commands:
  - {name: ZME00329, arguments: {SID: OBSensor, Interval: 1 s}}
  - {name: ZME00329, arguments: {SID: IBSensor, Interval: 1 s}}
  - {name: ZME00329, arguments: {SID: HKStatus, Interval: 10 s}}
