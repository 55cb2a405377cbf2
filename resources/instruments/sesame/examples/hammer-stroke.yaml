# Waits up to a minute for each of three strokes, and keeps 20 ms from before each.
kind: commands
format: 1
instrument: sesame
commands:
  - name: CAS_RJC
    arguments:
      nMeas: 3
      RX_STATUS: -Y,z|+X,z|+Y,z
      TRG_SRC: +X,z
      TrgTimeout: 60 s
      TrgDelay: -20 ms
      TrgLevPos: 2 m/s2
      TrgLevNeg: -2 m/s2
      LisDura: 80 ms
      SampFreq: 20000 Hz
      AGC: x25.25
  - name: CAS_MES
