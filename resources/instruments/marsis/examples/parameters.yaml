# Row 137 is the only parameter that the ICD names. Check its bit layout before you send it to hardware.
kind: parameter-rows
format: 1
instrument: marsis
rows:
  - {table: master, row: 137, type: integer, value: "2"}
