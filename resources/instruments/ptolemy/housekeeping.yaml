blocks:
  status:
    - {name: SID, type: u16, title: Structure id}
    - {name: Mode, type: u8, title: Operating mode, labels: mode}
    - {name: TCMode, type: u8, title: TC mode}
    - {name: Line, type: u16, title: Line of the mode event}
    - {name: StoredRequested, type: u16, title: Stored commands requested}
    - {name: StoredReceived, type: u16, title: Stored commands received}
    - {name: LastType, type: u8, title: Type of the last command}
    - {name: LastSubtype, type: u8, title: Subtype of the last command}
  # Names that start with t are thermocouples, and names that start with p are pressures.
  channels:
    - {name: tR1, type: u8, title: Reactor 1, calibration: adc}
    - {name: tR2, type: u8, title: Reactor 2, calibration: adc}
    - {name: tR4, type: u8, title: Reactor 4, calibration: adc}
    - {name: tR5, type: u8, title: Reactor 5, calibration: adc}
    - {name: tR6, type: u8, title: Reactor 6, calibration: adc}
    - {name: tR7, type: u8, title: Reactor 7, calibration: adc}
    - {name: tR8, type: u8, title: Reactor 8, calibration: adc}
    - {name: tR9, type: u8, title: Reactor 9, calibration: adc}
    - {name: tR13, type: u8, title: Reactor 13, calibration: adc}
    - {name: tR15, type: u8, title: Reactor 15, calibration: adc}
    - {name: tLV1, type: u8, title: Lindau valve 1, calibration: adc}
    - {name: tLV2, type: u8, title: Lindau valve 2, calibration: adc}
    - {name: tLV5, type: u8, title: Lindau valve 5, calibration: adc}
    - {name: tLV6, type: u8, title: Lindau valve 6, calibration: adc}
    - {name: tLV7, type: u8, title: Lindau valve 7, calibration: adc}
    - {name: tGC, type: u8, title: GC columns, calibration: adc}
    - {name: tENCA, type: u8, title: Enclosure A, calibration: adc}
    - {name: tENCB, type: u8, title: Enclosure B, calibration: adc}
    - {name: tION, type: u8, title: Ion trap, calibration: adc}
    - {name: tOVEN, type: u8, title: Oven, calibration: adc}
    - {name: tPIPE, type: u8, title: Pipe heater, calibration: adc}
    - {name: pG1, type: u8, title: Helium at G1, calibration: adc}
    - {name: pG2, type: u8, title: Helium at G2, calibration: adc}
    - {name: pG3, type: u8, title: Absolute at G3, calibration: adc}
    - {name: pG4, type: u8, title: Helium at G4, calibration: adc}
    - {name: pG5, type: u8, title: Differential at G5, calibration: adc}
    - {name: tR14, type: u8, title: Reactor 14, calibration: adc}
    - {name: AD590, type: u8, title: Reference junction, calibration: adc}
    - {name: vDS, type: u8, title: Docking station position, calibration: adc}
    - {name: iNT, type: u8, title: Nanotip current, calibration: adc}
    - {name: vDET, type: u8, title: Detector bias, calibration: adc}
    - {name: v5V, type: u8, title: 5 V supply, calibration: adc}
    - {name: v28V, type: u8, title: 28 V supply, calibration: adc}
    - {name: i5V, type: u8, title: 5 V current, calibration: adc}
    - {name: i28V, type: u8, title: 28 V current, calibration: adc}
    - {name: vRFCAL, type: u8, title: RF calibration, calibration: adc}

# The ICD gives no periods. Staleness is judged by the observed intervals.
packets:
  - name: CONCISE_HK
    title: Concise housekeeping
    source: "3.2"
    match: {category: 4, service: 3, subtype: 25, SID: 1}
    every: 30 s
    fields:
      - {include: status}
      - {include: channels}
  - name: COMPLETE_HK
    title: Complete housekeeping
    source: "3.3"
    match: {category: 4, service: 3, subtype: 25, SID: 2}
    every: 30 s
    fields:
      - {include: status}
      - {include: channels}
      - {name: BGTask, type: u16, title: Duration of the background task, calibration: {polynomial: [0, 0.5], unit: s}}
      - {name: ValveEnable, type: u16, title: Valve enable register, hex: true}
      - {name: CFEnable, type: u16, title: Critical functions enable register, hex: true}
      - {name: PWMEnable, type: u16, title: PWM enable register, hex: true}
      - {name: DACControl, type: u16, title: DAC control register, hex: true}
      - {name: ValveControl, type: u16, title: Valve control register, hex: true}
      - {name: CFControl, type: u16, title: Critical functions control register, hex: true}
      - {name: PWMControl, type: u16, title: PWM control register, hex: true}
      - {name: RIUStatus, type: u16, title: RIU status register, hex: true}
      - {name: SReqRaised, type: u16, title: Last service request raised, hex: true}
      - {name: SReqSent, type: u16, title: Last service request sent, hex: true}
      - {name: MESState, type: u16, title: State of the mode event sequence}
      - {name: ScienceState, type: u16, title: State of the science transmission}
      - {name: MemoryTestAddress, type: u16, title: Address under test, hex: true}
      - {name: QueuedReports, type: u16, title: Acceptance reports waiting}
      - {name: QueuedEvents, type: u16, title: Events waiting}
