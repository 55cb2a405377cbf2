# The health check of SESAME, and of each of its instruments. The margins are those of DIM's autonomous mode.
kind: commands
format: 1
instrument: sesame
commands:
  - name: COM_HK
  - name: CAS_HC
  - name: DIM_HC
    arguments: {MarginLow: 30, MarginHigh: 50, Margin: 40}
  - name: PP_HC
