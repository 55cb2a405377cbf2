format: 1
name: units
telecommands: {header: tc}
headers:
  tc: {fields: [{name: opcode, type: u8}]}
calibrations:
  volts: {polynomial: [0, 0.1], unit: V}
commands:
  - name: VOLTS
    match: {opcode: 1}
    fields: [{name: N, type: u8}, {name: X, type: u16, count: N, calibration: volts}]
  - name: PAIR
    match: {opcode: 2}
    fields: [{name: X, type: u16, count: 2, calibration: volts}]
  - name: WAIT
    match: {opcode: 3}
    fields: [{name: X, type: u16, tick: 125 ms}]
