# A control table with five frequencies, and its dump.
kind: commands
format: 1
instrument: sesame
commands:
  - name: PP_RCTL
    arguments: {NFREQ: 5, freq00: 100, freq01: 300, freq02: 1000, freq03: 3000, freq04: 10000}
  - name: PP_DCTL
