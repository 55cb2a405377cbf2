# The same bit of DIM's error code means different things in different measurements (4.3.13).

labels:
  calibration-errors: {0x1: EB_OVERCURRE, 0x2: EB_NO_AD_RDY, 0x4: EB_NO_PULSE, 0x8: EB_LONG_T, 0x10: EB_BAD_CAL_LO,
                       0x20: EB_BAD_CAL_HI, 0x40: EB_MEM_FULL, 0x80: EB_OC_PWROFF}

blocks:
  dim-start:
    - {name: DimHeader, type: u16, title: DIM block header, hex: true}
  dim-data:
    - {name: DataHeader, type: u16, title: DIM data header, hex: true}
    - {check: DataHeader == 0x7272, error: "a data header is {DataHeader}, and not 0x7272"}
  dim-end:
    - {name: Delimiter, type: u16, title: DIM block delimiter, hex: true}
    - {check: DimHeader + Delimiter == 0xFFFF, error: "the delimiter {Delimiter} does not close the block {DimHeader}"}
  dim-period-end:
    - {name: EndTime, type: u32, title: End of the measuring period, time: local-time}
    - {name: DimError, type: u8, title: DIM error flags, flags: {0x1: EB_OVERCURRE, 0x2: EB_NO_AD_RDY, 0x8: EB_LONG_T, 0x40: EB_MEM_FULL, 0x80: EB_OC_PWROFF}}
  burst-start:
    - {include: dim-start}
    - {name: Direction, type: u8, title: Sensor face, labels: direction}
    - {name: Margin, type: u8, title: Margin, unit: dB}
    - {name: Energy, type: u8, title: Energy control}
    - {name: DecayTime, type: u8, title: Signal decay time, unit: ms}
    - {name: Interval, type: u16, title: Sampling interval, unit: s}
    - {name: MeasuringTime, type: u16, title: Measuring time, unit: s}
    - {include: dim-data}
    - {name: Events, type: u16, title: Impacts}
    - {name: FalseEvents, type: u16, title: False events}
    - {name: LongEvents, type: u16, title: Long events}
    - {name: nAverages, type: u16, title: Number of averages}
  impact:
    - {name: TimerCount, type: u16, title: Impact duration, calibration: {polynomial: [0, 0.05], unit: us}}
    - {name: PeakVoltage, type: u16, title: Peak voltage, unit: mV}
    - {name: TimeDB, type: u8, title: Impact duration in dB, unit: dB}
    - {name: PeakDB, type: u8, title: Peak voltage in dB, unit: dB}

packets:
  - name: DIM_PC
    title: DIM power check
    source: 4.3.3
    header: measurement
    reassembled: true
    match: {ID: 0x3000}
    fields:
      - {include: dim-start}
      - {name: DimPlus5, type: sm15, spareBefore: 1, title: +5 V at the power check, calibration: {polynomial: [0, 0.001], unit: V}}
      - {name: DimMinus5, type: sm15, spareBefore: 1, title: -5 V at the power check, calibration: {polynomial: [0, 0.001], unit: V}}
      - {name: PowerError, type: u8, title: Power check flags, flags: {0x1: EB_OVERCURRE, 0x2: EB_NO_AD_RDY, 0x4: EB_BAD_HEALTH, 0x40: EB_MEM_FULL, 0x80: EB_OC_PWROFF}}
      - {include: dim-end}
      - {spare: 8}
  - name: DIM_NT
    title: DIM noise test
    source: 4.3.4
    header: measurement
    reassembled: true
    match: {ID: 0x3100}
    fields:
      - {include: dim-start}
      - {name: NoiseMargin, type: u8, title: Least margin without noise, unit: dB}
      - {name: NoiseError, type: u8, title: Noise test flags, flags: {0x1: EB_OVERCURRE, 0x2: EB_NOISY_AMP, 0x40: EB_MEM_FULL, 0x80: EB_OC_PWROFF}}
      - {include: dim-end}
  - name: DIM_ST
    title: DIM sensor test
    source: 4.3.5
    header: measurement
    reassembled: true
    match: {ID: 0x3202}
    fields:
      - {include: dim-start}
      - {name: Face, type: u3, title: Tested face, labels: {4: X, 2: Y, 1: Z}}
      - {name: TestMargin, type: u3, spareBefore: 2, title: Margin of the sensor test, calibration: {polynomial: [0, 10], unit: dB}}
      - {name: TestError, type: u8, title: Sensor test flags, flags: {0x1: EB_OVERCURRE, 0x2: EB_NO_AD_RDY, 0x4: EB_NO_PULSE, 0x8: EB_LONG_T, 0x10: EB_NOISY_TEST, 0x20: EB_BAD_TEST, 0x40: EB_MEM_FULL, 0x80: EB_OC_PWROFF}}
      - {include: dim-data}
      - {name: AverageVoltage, type: u16, title: Average signal, unit: mV}
      - {name: PeakVoltage, type: u16, title: Peak voltage, unit: mV}
      - {name: TimerCount, type: u16, title: Impact duration, calibration: {polynomial: [0, 0.05], unit: us}}
      - {name: AverageDB, type: u8, title: Average signal in dB, unit: dB}
      - {name: PeakDB, type: u8, title: Peak voltage in dB, unit: dB}
      - {name: TimeDB, type: u8, title: Impact duration in dB, unit: dB}
      - {include: dim-end}
      - {spare: 8}
  - name: DIM_CA
    title: DIM calibration
    source: 4.3.6
    header: measurement
    reassembled: true
    match: {ID: 0x3302}
    fields:
      - {include: dim-start}
      - {name: MarginLow, type: u8, title: Low-level margin, unit: dB}
      - {name: MarginHigh, type: u8, title: High-level margin, unit: dB}
      - group: trials
        count: floor((Length - 22) / 11)
        fields:
          - {include: dim-data}
          - {name: Margin, type: u8, title: Margin, unit: dB}
          - {name: Level, type: u8, title: Calibration level, labels: {0: low, 0xFF: high}}
          - {include: impact}
          - {name: TrialError, type: u8, title: Trial flags, flags: calibration-errors}
      - {name: TotalError, type: u16, title: Calibration flags, flags: calibration-errors}
      - {include: dim-end}
      - {if: Length % 11 == 1, fields: [{spare: 8}]}
  - name: DIM_AV
    title: DIM averages
    source: 4.3.7
    header: measurement
    reassembled: true
    match: {ID: 0x3404}
    fields:
      - {include: dim-start}
      - {name: Direction, type: u8, title: Sensor face, labels: direction}
      - {name: Energy, type: u8, title: Energy control}
      - {name: Interval, type: u16, title: Sampling interval, unit: s}
      - {name: MeasuringTime, type: u16, title: Measuring time, unit: s}
      - {include: dim-data}
      - {name: UsedInterval, type: u16, title: Sampling interval in use, unit: s}
      - {name: nAverages, type: u16, title: Number of averages}
      - {name: Averages, type: u8, count: nAverages, title: Average samples, unit: dB}
      - {include: dim-period-end}
      - {include: dim-end}
      - {if: nAverages % 2 == 0, fields: [{spare: 8}]}
  - name: DIM_BC
    title: DIM impact matrix
    source: 4.3.8
    header: measurement
    reassembled: true
    match: {ID: 0x3606}
    fields:
      - {include: burst-start}
      - {name: Averages, type: u8, count: nAverages, title: Average samples, unit: dB}
      - {include: dim-period-end}
      - {name: Matrix, type: bytes, size: 3585, title: Packed counts}
      - {include: dim-end}
      - {if: nAverages % 2 == 1, fields: [{spare: 8}]}
  - name: DIM_BCTEST2
    title: DIM impact list
    source: 4.3.9
    header: measurement
    reassembled: true
    match: {ID: 0x3E06}
    fields:
      - {include: burst-start}
      - group: impacts
        count: min(Events, 350)
        fields:
          - {name: EventTime, type: u32, title: Time of the impact, time: local-time}
          - {include: impact}
      - {include: dim-period-end}
      - {include: dim-end}
      # The ICD's table has an odd length and lists no padding. Data with or without a pad byte are accepted.
      - {if: Length % 2 == 0, fields: [{spare: 8}]}
