# Narrows the +8 V surveillance of both sensors. A value is a number with its unit, counts after raw:, or disabled.
kind: surveillance-limits
format: 1
instrument: mermag
limits:
  OB P8VU lower: 7.5 V
  OB P8VU upper: 8.5 V
  IB P8VU lower: 7.5 V
  IB P8VU upper: 8.5 V
  HKLimitCount: 5
