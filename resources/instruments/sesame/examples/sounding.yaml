# Foot +X pings, and all nine accelerometer axes listen.
kind: commands
format: 1
instrument: sesame
commands:
  - name: CAS_RJC
    arguments:
      TX_STATUS: +X
      RX_STATUS: -Y,x|-Y,y|-Y,z|+X,x|+X,y|+X,z|+Y,x|+Y,y|+Y,z
      SndFreq: 1000 Hz
      SndDura: 5 ms
      LisDura: 25 ms
      SampFreq: 10000 Hz
      AGC: x53.79
      Statistics: "on"
  - name: CAS_MES
