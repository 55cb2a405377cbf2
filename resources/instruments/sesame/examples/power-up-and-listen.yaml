# Switches CASSE on, lets SESAME wait a minute, and listens on the z axis of each foot.
kind: commands
format: 1
instrument: sesame
commands:
  - name: CAS_RJC
    arguments:
      RX_STATUS: -Y,z|+X,z|+Y,z
      LisDura: 500 ms
      SampFreq: 2000 Hz
      AGC: x168.36
      Statistics: "on"
  - name: CAS_PWRSW
    arguments: {Power: analogue|-Y|+X|+Y}
  - name: COM_WDLY
    arguments: {Period: 60 s}
  - name: CAS_MES
