kind: commands
format: 1
instrument: mermag
commands:
  - name: ZME02801
    arguments:
      PME02150: OB P8VU lower
      PME02151: 45956
  - name: ZME01701
