labels:
  page-test: {0: passed, 1: failed the location test, 2: failed the address bus test, 3: failed the data bus test}
  wga-wreck:
    0xFFFC: nearly all of the wave RAM
    0xFFFD: nearly all of the table RAM
    0xFFFE: nearly all start and stop addresses of waves
    0xFFFF: all start addresses of tables

blocks:
  mode-event:
    - {name: ModeEvent, type: bytes, size: 6, title: Mode event}
  start-up:
    - {name: StartType, type: u8, title: Kind of start, labels: {0xAA: start, 0x55: restart}}
    - {name: StartCause, type: u8, title: Cause of the start, labels: {0: power-on, 4: timeout, 0x20: failure}}
    - {name: DACAtStart, type: u16, title: DAC control at the start, hex: true}
    - {name: PWMAtStart, type: u16, title: PWM control at the start, hex: true}
    - {name: ValvesAtStart, type: u16, title: Valve control at the start, hex: true}
    - {name: CFAtStart, type: u16, title: Critical functions control at the start, hex: true}
  wga-check:
    - {name: CheckStart, type: u48, title: Start of the WGA check, time: lander}
    - {name: WGADEUs, type: u16, title: WGA locations with a double upset, special: wga-wreck}
  motor-positions:
    - {name: MotorUpper, type: u16, title: Upper position of the docking motor}
    - {name: MotorLower, type: u16, title: Lower position of the docking motor}
  channel-limits:
    - {name: LimitChannelId, type: u16, title: Id of the channel at a limit}
    - {name: LimitChannel, title: Channel at a limit, labels: channel, formula: LimitChannelId - (LimitChannelId > 31) * (LimitChannelId % 16)}
    - {name: LimitReading, type: u16, title: Reading at a limit, calibration: adc}
    - {name: UpperLimit, type: u16, title: Upper limit on board}
    - {name: LowerLimit, type: u16, title: Lower limit on board}

# Every event has 23 words for its parameters, and zeros in those that it does not use.
packets:
  - name: PROGRESS_EVENT
    title: Progress event
    source: "3.6"
    match: {category: 7, service: 5, subtype: 1, length: 57}
    fields:
      - {name: EventId, type: u16, title: Event id}
    variants:
      - fields:
          - {name: EventWords, type: u16, count: 23, title: Parameters of the event, hex: true}
        event: {severity: info, text: "Event {EventId}, which the ICD does not list"}
      - match: {EventId: 55001}
        fields:
          - {include: start-up}
          - {name: LowerDataBus, type: u16, title: Failed data lines of the lower RAM, hex: true}
          - {name: LowerAddressBus, type: u16, title: Failed address lines of the lower RAM, hex: true}
          - {name: LowerLocations, type: u16, title: Location tests of the lower RAM, count: 4, hex: true}
          - {name: UpperDataBus, type: u16, title: Failed data lines of the upper RAM, hex: true}
          - {name: UpperAddressBus, type: u16, title: Failed address lines of the upper RAM, hex: true}
          - {name: UpperLocations, type: u16, title: Location tests of the upper RAM, count: 4, hex: true}
          - {name: UpperPage3, type: u2, title: Upper RAM page 3, labels: page-test}
          - {name: UpperPage2, type: u2, title: Upper RAM page 2, labels: page-test}
          - {name: UpperPage1, type: u2, title: Upper RAM page 1, labels: page-test}
          - {name: UpperPage0, type: u2, title: Upper RAM page 0, labels: page-test}
          - {name: LowerPage3, type: u2, title: Lower RAM page 3, labels: page-test}
          - {name: LowerPage2, type: u2, title: Lower RAM page 2, labels: page-test}
          - {name: LowerPage1, type: u2, title: Lower RAM page 1, labels: page-test}
          - {name: LowerPage0, type: u2, title: Lower RAM page 0, labels: page-test}
          - {name: DataPage, type: u16, title: Data page chosen}
          - {name: CodePage, type: u16, title: Code page chosen}
          - {spare: rest}
        event:
          severity: info
          text: "Ptolemy has started ({StartCause}), with its data in page {DataPage} and its code in page {CodePage}"
          cases:
            - when: >-
                LowerDataBus or LowerAddressBus or UpperDataBus or UpperAddressBus
                or raw(LowerPage0) or raw(LowerPage1) or raw(LowerPage2) or raw(LowerPage3)
                or raw(UpperPage0) or raw(UpperPage1) or raw(UpperPage2) or raw(UpperPage3)
              severity: error
              text: >-
                Ptolemy has started ({StartCause}), but its RAM test has failed. Lower RAM: data lines {LowerDataBus},
                address lines {LowerAddressBus}, pages 0 to 3: {LowerPage0}, {LowerPage1}, {LowerPage2}, {LowerPage3}.
                Upper RAM: data lines {UpperDataBus}, address lines {UpperAddressBus}, pages 0 to 3: {UpperPage0},
                {UpperPage1}, {UpperPage2}, {UpperPage3}. Its data are in page {DataPage} and its code in page {CodePage}
      - match: {EventId: 55005}
        fields:
          - {name: PreviousMode, type: u16, title: Mode before, labels: mode}
          - {name: SelectedMode, type: u16, title: Mode selected, labels: mode}
          - {name: ModeParameter1, type: u16, title: Parameter 1 of the selection}
          - {name: ModeParameter2, type: u16, title: Parameter 2 of the selection}
          - {name: ModeParameter3, type: u16, title: Parameter 3 of the selection}
          - {spare: rest}
        event: {severity: info, text: "The mode goes from {PreviousMode} to {SelectedMode}, with the parameters {ModeParameter1}, {ModeParameter2} and {ModeParameter3}"}
      - match: {EventId: 55010}
        fields:
          - {name: SD2Status, type: u16, title: Status of SD2, hex: true}
          - {name: SD2Depth, type: u16, title: Drill depth by SD2}
          - {name: SD2Position, type: u16, title: Carousel position by SD2, unit: arcmin}
          - {name: SD2Oven, type: u16, title: Oven number by SD2}
          - {spare: rest}
        event: {severity: info, text: "SD2's backup RAM has come: status {SD2Status}, drill depth {SD2Depth}, carousel at {SD2Position}, oven {SD2Oven}"}
      - match: {EventId: 55011}
        fields:
          - {name: CarouselUse, type: u16, title: Use of the carousel, hex: true}
          - {name: RFWord, type: u16, title: RF calibration word}
          - {include: motor-positions}
          - {name: Undocked, type: u16, title: Docking sensor when undocked}
          - {name: Docked, type: u16, title: Docking sensor when docked}
          - {spare: rest}
        event: {severity: info, text: "Ptolemy's backup RAM has come: carousel use {CarouselUse}, RF word {RFWord}, motor positions {MotorUpper} and {MotorLower}, sensor {Undocked} undocked and {Docked} docked"}
      - match: {EventId: 55103}
        fields:
          - {include: wga-check}
          - {if: raw(WGADEUs) < 0xFFFC, fields: [{name: WGASEUs, type: u16, title: WGA locations with a single upset}, {name: WGAMap, type: u16, title: Part of the WGA error map, count: 18, hex: true}]}
          - {spare: rest}
        event:
          severity: info
          text: "WGA memory check begun at {CheckStart}; double upsets: {WGADEUs}"
          cases:
            - {when: raw(WGADEUs) >= 0xFFFC, severity: error, text: "The WGA memory check begun at {CheckStart} has failed. Corrupt: {WGADEUs}"}
            - {when: raw(WGADEUs) > 0, severity: error}
            - {when: WGASEUs > 0, severity: warning, text: "WGA memory check begun at {CheckStart}; single upsets: {WGASEUs}"}
      - match: {EventId: 55107}
        fields:
          - {name: CompletedMode, type: u16, title: Mode completed, labels: mode}
          - {spare: rest}
        event: {severity: info, text: "The mode {CompletedMode} has run to its end"}
      - match: {EventId: 55113}
        fields:
          - {name: RFWord, type: u16, title: RF calibration word}
          - {spare: rest}
        event: {severity: info, text: "The RF frequency is calibrated, with the word {RFWord}"}
      - match: {EventId: 55114}
        fields:
          - {name: DockingReadings, type: u16, title: Docking sensor readings, count: 23}
        event: {severity: info, text: "Docking sensor readings"}
      - match: {EventId: 55115}
        fields:
          - {name: SensorLowest, type: u16, title: Lowest docking sensor value}
          - {name: SensorHighest, type: u16, title: Highest docking sensor value}
          - {include: motor-positions}
          - {name: DACMost, type: u16, title: Highest DAC value}
          - {name: ADCMost, type: u16, title: Highest ADC value}
          - {spare: rest}
        event: {severity: info, text: "The docking station is calibrated: sensor {SensorLowest} to {SensorHighest}, motor positions {MotorUpper} and {MotorLower}, DAC up to {DACMost}, ADC up to {ADCMost}"}
  - name: WGA_REPORT
    title: WGA memory report
    source: "3.6"
    reassembled: true
    header: spectrum
    match: {category: 7}
    fields:
      - {spare: 16}
      - {include: wga-check}
      - {name: WGASEUs, type: u16, title: WGA locations with a single upset}
      - name: WGALocation
        type: u2
        count: rest
        title: State of a WGA location
        labels: {0: no error, 1: single upset, 2: double upset}
        assumed: >-
          The parts of the map come in order, the first ten with 18 words each. The first location of a word is in its
          top two bits.
  - name: WARNING_EVENT
    title: Warning event
    source: "3.7"
    match: {category: 7, service: 5, subtype: 2, length: 57}
    fields:
      - {name: EventId, type: u16, title: Event id}
    variants:
      - fields:
          - {name: EventWords, type: u16, count: 23, title: Parameters of the event, hex: true}
        event: {severity: warning, text: "Event {EventId}, which the ICD does not list"}
      - match: {EventId: 55002}
        fields:
          - {include: start-up}
          - {spare: rest}
        event: {severity: error, text: "Ptolemy has restarted after a failure; the control registers were DAC {DACAtStart}, PWM {PWMAtStart}, valves {ValvesAtStart} and critical functions {CFAtStart}"}
      - match: {EventId: 55003}
        fields:
          - {include: start-up}
          - {name: DPR, type: u16, title: Data page register, hex: true}
          - {name: UPR, type: u16, title: User page register, hex: true}
          - {name: UBR, type: u16, title: User base register, hex: true}
          - {name: SPR, type: u16, title: Stack pointer register, hex: true}
          - {name: SVR, type: u16, title: Stack limits register, hex: true}
          - {name: IVR, type: u16, title: Interrupt vector register, hex: true}
          - {name: IBC, type: u16, title: Interrupt base register, hex: true}
          - {name: IMR, type: u16, title: Interrupt mask register, hex: true}
          - {name: CR, type: u16, title: Configuration register, hex: true}
          - {name: ReturnStack, type: u16, title: Top of the return stack, count: 9, hex: true}
        event: {severity: error, text: "Ptolemy has restarted after a timeout, with the stack pointer at {SPR}; the control registers were DAC {DACAtStart}, PWM {PWMAtStart}, valves {ValvesAtStart} and critical functions {CFAtStart}"}
      - match: {EventId: 55004}
        fields:
          - {name: RSSTWords, type: u16, title: Start of the service system status, count: 22, hex: true}
          - {name: ComputedChecksum, type: u16, title: Checksum computed, hex: true}
        event: {severity: warning, text: "The lander's service system status has a wrong checksum; {ComputedChecksum} was computed"}
      - match: {EventId: 55006}
        fields:
          - {name: TestStart, type: u16, title: First address tested, hex: true}
          - {name: TestEnd, type: u16, title: Last address tested, hex: true}
          - {name: ComputedChecksum, type: u16, title: Checksum computed, hex: true}
          - {name: ExpectedChecksum, type: u16, title: Checksum expected, hex: true}
          - {spare: rest}
        event: {severity: error, text: "The memory from {TestStart} to {TestEnd} sums to {ComputedChecksum}, and should sum to {ExpectedChecksum}"}
      - match: {EventId: 55007}
        fields:
          - {include: channel-limits}
          - {spare: rest}
        event: {severity: error, text: "{LimitChannel} reads {LimitReading}, outside its safe limits of {LowerLimit} to {UpperLimit}"}
      - match: {EventId: 55008}
        fields:
          - {include: channel-limits}
          - {spare: rest}
        event: {severity: warning, text: "{LimitChannel} reads {LimitReading}, outside its operating limits of {LowerLimit} to {UpperLimit}"}
      - match: {EventId: 55009}
        fields:
          - {include: channel-limits}
          - {spare: rest}
        event: {severity: info, text: "{LimitChannel} reads {LimitReading}, back within its operating limits of {LowerLimit} to {UpperLimit}"}
      - match: {EventId: 55101}
        fields:
          - {include: mode-event}
          - {name: SensorAtTimeout, type: u16, title: Sensor value at the timeout}
          - {spare: rest}
        event: {severity: warning, text: "The mode event {ModeEvent} waited in vain for a sensor, which read {SensorAtTimeout}"}
      - match: {EventId: 55102}
        fields:
          - {include: mode-event}
          - {spare: rest}
        event: {severity: warning, text: "The waveform generator could not be reached in the mode event {ModeEvent}"}
      - match: {EventId: 55104}
        fields:
          - {include: mode-event}
          - {spare: rest}
        event: {severity: warning, text: "The waveform generator holds another scan function than was written, in the mode event {ModeEvent}"}
      - match: {EventId: 55105}
        fields:
          - {include: mode-event}
          - {name: HTAtTimeout, type: u16, title: High voltage at the timeout}
          - {spare: rest}
        event: {severity: warning, text: "The high voltage had reached only {HTAtTimeout} when its time was up, in the mode event {ModeEvent}"}
      - match: {EventId: 55106}
        fields:
          - {name: DockingLast, type: u16, title: Docking sensor at the timeout}
          - {name: DockingTarget, type: u16, title: Docking sensor target}
          - {name: DockingTolerance, type: u16, title: Docking sensor tolerance}
          - {spare: rest}
        event: {severity: warning, text: "The docking station did not arrive in time: its sensor reads {DockingLast}, and should be within {DockingTolerance} of {DockingTarget}"}
      - match: {EventId: 55108}
        fields:
          - {name: EventMode, type: u16, title: Mode of the mode event, labels: mode}
          - {name: EventLine, type: u16, title: Line of the wrong mode event}
          - {include: mode-event}
          - {spare: rest}
        event: {severity: warning, text: "The mode event {ModeEvent}, in line {EventLine} of the mode {EventMode}, has wrong parameters"}
      - match: {EventId: 55109}
        fields:
          - {include: mode-event}
          - {spare: rest}
        event: {severity: warning, text: "There is no RAM page for spectra, in the mode event {ModeEvent}"}
      - match: {EventId: 55110}
        fields:
          - {include: mode-event}
          - {spare: rest}
        event: {severity: warning, text: "The page for spectra is full, in the mode event {ModeEvent}"}
      - match: {EventId: 55111}
        fields:
          - {include: mode-event}
          - {spare: rest}
        event: {severity: warning, text: "The buffer for science packets is full, in the mode event {ModeEvent}"}
      - match: {EventId: 55112}
        fields:
          - {include: mode-event}
          - {spare: rest}
        event: {severity: warning, text: "There is no RAM page for science packets, in the mode event {ModeEvent}"}
