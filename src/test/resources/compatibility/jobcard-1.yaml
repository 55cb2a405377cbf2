kind: commands
format: 1
instrument: sesame
commands:
  - name: CAS_RJC
    arguments:
      TrgTimeout: "60"
      LisDura: 80 ms
      TrgDelay: "-20"
      SampFreq: "5000"
      AGC: x25.25
      TrgLevPos: 2 m/s2
      TrgLevNeg: "-40"
      TRG_SRC: "+X,z"
      RX_STATUS: "-Y,x|+X,z|+Y,trm"
      FootTemp: TT-Y|TPCB|again
  - name: CAS_MES
