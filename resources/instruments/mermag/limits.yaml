limits:
  - name: PFM
    title: Proto-flight model
    source: Table 5-98
    violations: 3
    action: Run the emergency-off procedure, and tell the PI.
    procedure: emergency-off
    parameters:
      NME02203: {alarm: {below: 7, above: 9}} # OB +8 V voltage
      NME02204: {alarm: {below: 50, above: 120}} # OB +8 V current
      NME02205: {alarm: {below: -9, above: -7}} # OB -8 V voltage
      NME02206: {alarm: {below: -140, above: -10}} # OB -8 V current
      NME02212: {alarm: {below: 4.5, above: 5.5}} # OB +5 V voltage
      NME02213: {alarm: {below: 10, above: 50}} # OB +5 V current
      NME02207: {alarm: {below: 3, above: 3.8}} # OB +3.3 V voltage
      NME02208: {alarm: {below: 1.65, above: 2.05}} # OB +1.8 V voltage
      NME02209: {alarm: {below: 2.25, above: 2.75}} # OB +2.5 V voltage
      NME02210: {alarm: {below: 100, above: 160}} # OB +2.5 V current
      NME02217: {alarm: {below: 7, above: 9}} # IB +8 V voltage
      NME02218: {alarm: {below: 50, above: 120}} # IB +8 V current
      NME02219: {alarm: {below: -9, above: -7}} # IB -8 V voltage
      NME02220: {alarm: {below: -140, above: -10}} # IB -8 V current
      NME02226: {alarm: {below: 4.5, above: 5.5}} # IB +5 V voltage
      NME02227: {alarm: {below: 10, above: 50}} # IB +5 V current
      NME02221: {alarm: {below: 3, above: 3.8}} # IB +3.3 V voltage
      NME02222: {alarm: {below: 1.65, above: 2.05}} # IB +1.8 V voltage
      NME02223: {alarm: {below: 2.25, above: 2.75}} # IB +2.5 V voltage
      NME02224: {alarm: {below: 100, above: 160}} # IB +2.5 V current
      # Not in Table 5-98: the error flags of Table 5-19, for which the ICD gives no action.
      NMED2228: {alarm: {outside: 0}, violations: 1, action: Tell the instrument team.} # OB ADC latch-up X
      NMED2250: {alarm: {outside: 0}, violations: 1, action: Tell the instrument team.} # OB ADC latch-up Y
      NMED2251: {alarm: {outside: 0}, violations: 1, action: Tell the instrument team.} # OB ADC latch-up Z
      NMED2229: {alarm: {outside: 0}, violations: 1, action: Tell the instrument team.} # OB heater emergency
      NMED2256: {alarm: {outside: 0}, violations: 1, action: Tell the instrument team.} # IB ADC latch-up X
      NMED2257: {alarm: {outside: 0}, violations: 1, action: Tell the instrument team.} # IB ADC latch-up Y
      NMED2258: {alarm: {outside: 0}, violations: 1, action: Tell the instrument team.} # IB ADC latch-up Z
      NMED2259: {alarm: {outside: 0}, violations: 1, action: Tell the instrument team.} # IB heater emergency
      NME02282: {alarm: {outside: 0}, violations: 1, action: Tell the PI within 48 hours.} # ROM boot error
  - name: ETB
    title: Engineering test bench
    like: PFM
    parameters:
      NME02204: {alarm: {below: 0, above: 120}} # OB +8 V current
      NME02206: {alarm: {below: -145, above: 18}} # OB -8 V current
      NME02212: {alarm: {below: 4.5, above: 5.8}} # OB +5 V voltage
      NME02213: {alarm: {below: 5, above: 50}} # OB +5 V current
      NME02210: {alarm: {below: 100, above: 260}} # OB +2.5 V current
      NME02218: {alarm: {below: 0, above: 120}} # IB +8 V current
      NME02220: {alarm: {below: -145, above: 18}} # IB -8 V current
      NME02226: {alarm: {below: 4.5, above: 5.8}} # IB +5 V voltage
      NME02227: {alarm: {below: 5, above: 50}} # IB +5 V current
      NME02224: {alarm: {below: 100, above: 260}} # IB +2.5 V current
