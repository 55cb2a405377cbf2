kind: surveillance-limits
format: 1
instrument: mermag
readBack: true
limits:
  OB P8VU upper: 8.5 V
