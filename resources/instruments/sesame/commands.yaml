labels:
  direction: {0: X, 1: Y, 2: Z}
  output-a: {0: none, 1: +X leg, 2: MUPUS PEN}
  output-b: {0: none, 2: MUPUS PEN, 3: APX}
  input: {0: potential difference, 1: current at +X leg, 2: current at MUPUS PEN, 3: current at APX, 4: -Y foot,
          5: +Y foot, 6: reference -2.5 V, 7: reference +2.5 V}
  damping: {0: full, 1: half, 2: quarter}

blocks:
  set-direction:
    - {name: Direction, type: u16, title: Sensor face, labels: direction}
  set-margin:
    - {name: Margin, type: u16, title: Margin, unit: dB, range: [0, 10, 20, 30, 40, 50, 60, 70]}
  set-calibration-margins:
    - {name: MarginLow, type: u16, title: Low-level margin, unit: dB, range: [0, 10, 20, 30, 40, 50, 60, 70]}
    - {name: MarginHigh, type: u16, title: High-level margin, unit: dB, range: [0, 10, 20, 30, 40, 50, 60, 70]}
  set-energy:
    - {name: Energy, type: u16, title: Energy control, default: 0, description: Not used.}
  set-decay:
    - {name: DecayTime, type: u16, title: Signal decay time, unit: ms, range: 2..100}
  set-measuring-time:
    - {name: MeasuringTime, type: u16, title: Measuring time, unit: s, range: 1..65534}
  set-electrodes:
    - {spare: 4}
    - {name: TxA, type: u4, title: Output A, labels: output-a}
    - {name: TxB, type: u4, title: Output B, labels: output-b}
    - {name: Input, type: u4, title: Input, labels: input}
    - {check: TxA != TxB, error: "TxA and TxB (Outputs A and B) are both {TxA}, and must differ"}
  set-waves:
    - {name: Frequency, type: u16, title: Transmitter frequency, unit: Hz, range: 20..11000}
    - {name: Waves, type: u16, title: Number of waves, range: 3..125, description: An odd number.}
    - {check: Waves % 2 == 1, error: "Waves (Number of waves) is {Waves}, and must be odd"}
  ignored-words:
    - {name: Word2, type: u16, title: Second word, hex: true, default: 0, description: Not used.}
    - {name: Word3, type: u16, title: Third word, hex: true, default: 0, description: Not used.}

# 'executed' is the part of the ICD's time that does not depend on arguments. For DIM it includes 10 s of warm-up.
commands:
  - name: CAS_HC
    title: CASSE health check
    group: CASSE
    source: 4.2.3
    description: Each foot pings and listens to itself, twice.
    match: {code: 0x10}
    stages: {executed: 11 s}
  - name: CAS_MES
    title: CASSE measurement
    group: CASSE
    source: 4.2.4
    description: Runs the jobcard that was loaded last.
    match: {code: 0x11}
  - name: CAS_RJC
    title: Load a jobcard
    group: CASSE
    source: Table 4.3
    description: It holds until the next, or until power-off. The Jobcard panel builds it on a drawing of the lander.
    match: {code: 0x13}
    stages: {executed: never}
    fields:
      - {include: jobcard-start}
      - {spare: 1}
      - {name: TrgLevPos, type: u7, title: Positive trigger level, unit: counts, default: 0, description: Also in mV at the converter or in m/s2.}
      - {name: TrgLevNegSign, type: u1, title: Sign of the negative level, default: 1, description: Always 1.}
      - {name: TrgLevNeg, type: u7, title: Negative trigger level, calibration: {polynomial: [0, -1], unit: counts}, default: 0, description: "Also in mV at the converter, in m/s2, or as the byte with its sign bit, such as 0xA5."}
      - {include: jobcard-end}
  - name: CAS_PWRSW
    title: Switch CASSE's power
    group: CASSE
    source: 4.2.6
    description: Fixes the power for all later measurements. The accelerometers then need a minute to settle.
    match: {code: 0x15}
    stages: {executed: never}
    fields:
      - {name: Power, type: u16, title: Circuits, range: 0..15, flags: {1: analogue, 2: -Y, 4: +X, 8: +Y}}
  - name: CAS_TEST
    title: CASSE test
    group: CASSE
    source: 4.2.7
    match: {code: 0x1A}
    fields:
      - {name: Mode, type: u16, title: Test, labels: {0: base statistics, 1: time stamps}}
      - {name: Gap, type: u16, title: Gap between stamps, unit: s, range: 0..255, default: 0}
      - {name: Stamps, type: u16, title: Number of stamps, range: 0..30, default: 0}
    rules:
      - {check: Mode == 1 or Gap + Stamps == 0, error: Gap and Stamps must be 0 for the base statistics}
      - {check: Mode == 0 or Gap * Stamps > 0, error: "The time stamp test needs Gap in 1..255 and Stamps in 1..30"}

  - name: DIM_PC
    title: DIM power check
    group: DIM
    source: 4.3.3
    match: {code: 0x30}
    stages: {executed: 11 s}
  - name: DIM_NT
    title: DIM noise test
    group: DIM
    source: 4.3.4
    match: {code: 0x31}
    stages: {executed: 18.4 s}
  - name: DIM_ST
    title: DIM sensor test
    group: DIM
    source: 4.3.5
    match: {code: 0x32}
    stages: {executed: 14 s}
    fields:
      - {include: set-margin}
      - {include: set-direction}
  - name: DIM_CA
    title: DIM calibration
    group: DIM
    source: 4.3.6
    match: {code: 0x33}
    stages: {executed: 13.2 s}
    fields:
      - {include: set-calibration-margins}
  - name: DIM_AV
    title: DIM averages
    group: DIM
    source: 4.3.7
    match: {code: 0x34}
    stages: {executed: 10 s}
    fields:
      - {include: set-direction}
      - {include: set-energy}
      - {name: Interval, type: u16, title: Sampling interval, unit: s, range: 3..65535}
      - {include: set-measuring-time}
    rules:
      - {check: Interval < MeasuringTime, error: "Interval ({Interval}) must be shorter than MeasuringTime ({MeasuringTime})"}
      - {check: Interval >= MeasuringTime or MeasuringTime >= 3 * Interval, warning: "Interval ({Interval}) should be much shorter than MeasuringTime ({MeasuringTime})"}
  - name: DIM_PWRSW
    title: Switch DIM's power
    group: DIM
    source: 4.3.10
    match: {code: 0x35}
    stages: {executed: never}
    fields:
      - {name: Power, type: u16, title: Power, labels: off-on}
  - name: DIM_BC
    title: DIM impact matrix
    group: DIM
    source: 4.3.8
    match: {code: 0x36}
    stages: {executed: 10 s}
    fields:
      - {include: set-direction}
      - {include: set-margin}
      - {include: set-energy}
      - {include: set-decay}
      - {name: Interval, type: u16, title: Sampling interval, unit: s, default: 0, description: 0 for no averages.}
      - {include: set-measuring-time}
    rules:
      - {check: Interval == 0 or Interval > 2, warning: "An average takes 2 s, so an Interval of {Interval} leaves no time for impacts"}
  - name: DIM_HC
    title: DIM health check
    group: DIM
    source: 4.3.11
    description: The power check, the noise test, the calibration, and the sensor test of each face.
    match: {code: 0x3A}
    stages: {executed: 35 s}
    fields:
      - {include: set-calibration-margins}
      - {include: set-margin}
  - name: DIM_MES
    title: DIM autonomous mode
    group: DIM
    source: 4.3.12
    description: A health check, a measurement on each working face, and another health check.
    match: {code: 0x3F}
    stages: {executed: 10 s}
    fields:
      - {include: set-decay}
      - {name: TotalTime, type: u16, title: Total time, unit: s, range: 121..65535}
    rules:
      - {check: TotalTime > 300, warning: Checks take up to 120 s. TotalTime should be above 300 s to count impacts to any purpose}
  - name: DIM_BCTEST2
    title: DIM impact list
    group: DIM
    source: 4.3.9
    description: Up to 350 impacts, each with its time.
    match: {code: 0x3E}
    stages: {executed: 10 s}
    fields:
      - {include: set-direction}
      - {include: set-margin}
      - {include: set-energy}
      - {include: set-decay}
      - {name: Interval, type: u16, title: Sampling interval, unit: s, default: 0, description: Not used.}
      - {include: set-measuring-time}
    rules:
      - {check: MeasuringTime > 20, warning: The table in 4.3.9 expects a MeasuringTime above 20 s}
  - name: DIM_SPEC
    title: DIM debugging
    group: DIM
    source: 4.3.1
    hazard: What it does is not documented. It is meant for debugging the flight software on the ground.
    match: {code: 0x3D}
    stages: {executed: never}
    fields:
      - {name: Word1, type: u16, title: First word, hex: true}
      - {name: Word2, type: u16, title: Second word, hex: true}

  - name: PP_HC
    title: PP health check
    group: PP
    source: 4.4.3
    match: {code: 0x50}
    stages: {executed: 8 s}
  - name: PP_LM
    title: Langmuir probe test
    group: PP
    source: 4.4.4
    match: {code: 0x51}
    stages: {executed: 12.1 s}
  - name: PP_AM2
    title: PP active sweep
    group: PP
    source: 4.4.5
    description: Each frequency of the control table, at three amplitudes.
    match: {code: 0x62}
    fields:
      - {include: set-electrodes}
  - name: PP_AMTEST2
    title: PP active test
    group: PP
    source: 4.4.6
    description: One frequency, with the raw waveforms.
    match: {code: 0x6B}
    stages: {executed: 4 s}
    fields:
      - {include: set-electrodes}
      - {include: set-waves}
      - {name: Damping, type: u16, title: Amplitude, labels: damping}
  - name: PP_AMTEST
    title: PP active test at full amplitude
    group: PP
    source: 4.4.7
    description: Its data come as PP_AMTEST2.
    match: {code: 0x5B}
    stages: {executed: 4 s}
    fields:
      - {include: set-electrodes}
      - {include: set-waves}
  - name: PP_PM2
    title: PP passive spectrum
    group: PP
    source: 4.4.8
    match: {code: 0x63}
    stages: {executed: 6 s}
    fields:
      - {name: Word1, type: u16, title: Spare word, hex: true, default: 0xFFFF, description: Not used.}
  - name: PP_PMTEST2
    title: PP passive test
    group: PP
    source: 4.4.9
    description: A spectrum with its raw waveform.
    match: {code: 0x6C}
    stages: {executed: 7 s}
    fields:
      - {name: Exponent, type: u16, title: Samples, labels: {10: 1024 samples, 11: 2048 samples, 12: 4096 samples, 13: 8192 samples}}
  - name: PP_PWRSW
    title: Switch PP's power
    group: PP
    source: 4.4.1
    match: {code: 0x55}
    stages: {executed: never}
    fields:
      - {name: Power, type: u16, title: Power, labels: off-on}
  - name: PP_DA
    title: Write a PP register
    group: PP
    source: 4.4.11
    hazard: It writes straight to PP's hardware, past the checks of the flight software.
    match: {code: 0x58}
    fields:
      - {name: Address, type: u16, title: Bus address, hex: true, range: 0x18..0x19}
      - {name: Value, type: u16, title: Value, hex: true}
  - name: PP_RCTL
    title: Load the control table
    group: PP
    source: 4.4.10
    description: It holds until the next, or until power-off. The Control table panel builds it with a plot.
    match: {code: 0x59}
    stages: {executed: never}
    fields:
      - {include: control-table}
  - name: PP_DCTL
    title: Dump the control table
    group: PP
    source: 4.4.12
    match: {code: 0x5D, Mode: 1}
    fields:
      - {name: Mode, type: u16, title: Mode}
      - {include: ignored-words}
  - name: PP_SPEC
    title: PP debugging
    group: PP
    source: 4.4.12
    match: {code: 0x5D}
    fields:
      - {name: Mode, type: u16, title: Dump, labels: {0: stack, 1: control table}}
      - {include: ignored-words}

  - name: COM_HK
    title: SESAME health check
    group: Common
    source: 4.5.2
    match: {code: 0x72}
  - name: COM_WDLY
    title: Pause
    group: Common
    source: 4.5.3
    description: SESAME takes up no further command until the time is over.
    match: {code: 0x75}
    stages: {executed: never}
    fields:
      - {name: Period, type: u16, title: Waiting period, unit: s, range: 1..65535}
  - name: COM_WLOBT
    title: Wait until a lander time
    group: Common
    source: 4.5.4
    description: "SESAME takes up no further command before then. Give Until as a date or as now + 30 s, or give the three words, which count 1/32 s."
    match: {code: 0x76}
    stages: {executed: never}
    fields:
      - {name: Low, type: u16, title: Low word, hex: true, range: 1..65535}
      - {name: Mid, type: u16, title: Mid word, hex: true, range: 1..65535}
      - {name: High, type: u16, title: Highest five bits, hex: true, range: 0..31}
  - name: COM_RBUF
    title: Read a backup RAM record
    group: Common
    source: 4.5.5
    match: {code: 0x7A}
    stages: {executed: 30 s}
    fields:
      - {name: Unit, type: u16, title: Subsystem address}
      - {name: Offset, type: u16, title: Offset}
  - name: COM_RDJC
    title: Load a stored jobcard
    group: Common
    source: 4.5.6
    hazard: It replaces the jobcard with a record from the lander's memory, which nothing has checked.
    match: {code: 0x7B}
    stages: {executed: 30 s}
    fields:
      - {name: Offset, type: u16, title: Offset}
  - name: COM_WPENZ
    title: Wait for the MUPUS depth
    group: Common
    source: 4.5.7
    description: SESAME takes up no further command until depth times slope reaches the threshold, or the time is over.
    match: {code: 0x77}
    fields:
      - {name: Threshold, type: u16, title: Depth threshold, range: 0..8191}
      - {name: Slope, type: i16, title: Slope factor, range: [-1, 1]}
      - {name: Timeout, type: u16, title: Time-out, unit: s, range: 1..3600}
  - name: COM_SPEC
    title: Common debugging
    group: Common
    source: 4.5.1
    hazard: What it does depends on the test code that is on board.
    match: {code: 0x7C}
    stages: {executed: never}
    fields:
      - {name: Word1, type: u16, title: First word, hex: true}
      - {name: Word2, type: u16, title: Second word, hex: true}
      - {name: Word3, type: u16, title: Third word, hex: true}
