kind: parameter-rows
format: 1
instrument: marsis
rows:
  - {table: master, row: 137, type: integer, value: "2"}
