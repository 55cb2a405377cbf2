labels:
  casse-blocks:
    0x8888: error code
    0x1515: temperatures
    0x7171: burst
    0x7272: triggered
    0x7373: stacking
    0x7777: time series
    0x7878: stacked series
    0x9999: statistics
    0x1414: FM-1/FM-2 foot temperatures
    0x2121: FM-1/FM-2 burst
    0x2222: FM-1/FM-2 triggered
    0x6666: FM-1/FM-2 time series
  casse-errors: {0x1: EB_FREQ, 0x2: EB_DIVRAT, 0x4: EB_CDPU_ADC, 0x8: EB_NCHAN, 0x10: EB_TIMEO, 0x20: EB_NOSTRT,
                 0x40: EB_RAMOVR, 0x80: EB_NSAMP, 0x100: EB_DURA, 0x200: EB_AUTO, 0x400: EB_MATH, 0x4000: EB_FATAL_MES,
                 0x8000: EB_FATAL_SEQ}

blocks:
  echoed-jobcard:
    - {include: jobcard-start}
    - name: TrgLev1
      type: sm8
      title: First trigger level
      unit: counts
      assumed: The ICD prints the echo's two levels the other way round from the command's. Their signs tell them apart.
    - {name: TrgLev2, type: sm8, title: Second trigger level, unit: counts}
    - {name: TrgLevPos, formula: "max(0, max(TrgLev1, TrgLev2))", title: Positive trigger level, unit: counts}
    - {name: TrgLevNeg, formula: "min(0, min(TrgLev1, TrgLev2))", title: Negative trigger level, unit: counts}
    - {include: jobcard-end}
  casse-meta:
    - {name: PowerMode, type: u4, title: Power set by, labels: {0: the measurement, 1: CAS_PWRSW}}
    - {name: PowerRegister, type: u4, title: Power register, flags: {1: analogue, 2: -Y, 4: +X, 8: +Y}}
    - {name: MetaAGC, type: u8, title: Gain in use, labels: gain}
    - {name: SLTLA, type: u8, title: Channels less one}
    - {name: FreqDivider, type: u8, title: Transmitter frequency divider}
    - {name: FreqIncrement, type: u16, title: Frequency increment}
    - {name: MetaLevNeg, type: sm8, title: Negative level in use, unit: counts}
    - {name: MetaLevPos, type: sm8, title: Positive level in use, unit: counts}
    - {name: TrgStatus, type: u16, title: Channels that triggered, flags: channels}
    - {name: TimBurstOn, type: u32, title: Start of recording, time: high-resolution}
    - {name: TimTrigger, type: u32, title: Time of the trigger, time: high-resolution}
    - {name: TimBurstOff, type: u32, title: End of recording, time: high-resolution}
    - {name: FIFOTrigger, type: u32, title: FIFO address at the trigger}
    - {name: FIFOBurstOff, type: u32, title: FIFO address at the end}
    - {name: FIFOFirstDat, type: u32, title: FIFO address of the first sample}
    - {name: nSamp, type: u32, title: Number of samples}
    - {check: SLTLA < 12 and FreqIncrement > 0, error: "a meta block gives SLTLA {SLTLA} and increment {FreqIncrement}, which cannot be"}
  casse-temperatures:
    - {name: JobTT-Y, type: i16, title: -Y transmitter at the job, unit: mV}
    - {name: JobTA-Y, type: i16, title: -Y accelerometer at the job, unit: mV}
    - {name: JobTT+X, type: i16, title: +X transmitter at the job, unit: mV}
    - {name: JobTA+X, type: i16, title: +X accelerometer at the job, unit: mV}
    - {name: JobTT+Y, type: i16, title: +Y transmitter at the job, unit: mV}
    - {name: JobTA+Y, type: i16, title: +Y accelerometer at the job, unit: mV}
    - {name: JobTPCB, type: i16, title: CASSE board at the job, unit: mV}
    - {name: JobURAD, type: i16, title: RadFET at the job, unit: mV}

packets:
  - name: CAS_MES
    title: CASSE measurement
    source: 4.2.4.5
    header: measurement
    reassembled: true
    match: {ID: 0x1100}
    fields:
      - {name: FirstBlock, type: u16, title: First block header, hex: true}
      - {check: FirstBlock == 0x0707, error: "the first block is {FirstBlock}, and not the jobcard's 0x0707"}
      - {include: echoed-jobcard}
      - group: blocks
        count: rest
        fields:
          - {name: Block, type: u16, title: Block, hex: true, labels: casse-blocks}
          - {if: Block == 0x8888, fields: [{name: CasseError, type: u16, title: CASSE error flags, flags: casse-errors}]}
          - {if: Block == 0x1515, fields: [{include: casse-temperatures}]}
          - {if: Block == 0x7171 or Block == 0x7272 or Block == 0x7373, fields: [{include: casse-meta}]}
          - {if: Block == 0x7777, fields: [{name: Samples, type: bytes, size: (SLTLA + 1) * nSamp, title: Time series}]}
          - {if: Block == 0x7878, fields: [{name: Sums, type: bytes, size: 2 * (SLTLA + 1) * nSamp, title: Stacked series}]}
          - if: Block == 0x9999
            fields:
              # A stack's statistics may come before its only meta block. SLTLA then has no value, which & turns into
              # 0, and the channels are counted in the jobcard.
              - group: channels
                count: >-
                  (SLTLA + 1 & 511) + (not SLTLA >= 0) * (
                  (RX_STATUS & 1) + (RX_STATUS >> 1 & 1) + (RX_STATUS >> 2 & 1) + (RX_STATUS >> 3 & 1)
                  + (RX_STATUS >> 4 & 1) + (RX_STATUS >> 5 & 1) + (RX_STATUS >> 6 & 1) + (RX_STATUS >> 7 & 1)
                  + (RX_STATUS >> 8 & 1) + (RX_STATUS >> 9 & 1) + (RX_STATUS >> 10 & 1) + (RX_STATUS >> 11 & 1))
                fields:
                  - {name: Min, type: sm8, title: Least sample, unit: counts}
                  - {name: Max, type: sm8, title: Greatest sample, unit: counts}
                  - {name: Mean, type: i16, title: Mean of the linearised samples, calibration: {polynomial: [0, 0.1], unit: counts}}
                  - {name: Span, formula: Max - Min, title: Greatest less least sample, unit: counts, description: 0 if the channel is stuck.}
          # The length of any other block is unknown, so nothing after it can be decoded.
          - if: >-
              Block != 0x8888 and Block != 0x1515 and Block != 0x7171 and Block != 0x7272 and Block != 0x7373
              and Block != 0x7777 and Block != 0x7878 and Block != 0x9999
            fields:
              - check: Block == 0x1414 or Block == 0x2121 or Block == 0x2222 or Block == 0x6666
                error: "{Block} stands where a block header should"
              - {name: Unread, type: bytes, size: rest, title: Bytes without a layout}
  - name: CAS_HC
    like: CAS_MES
    title: CASSE health check
    match: {ID: 0x1000}
  - name: CAS_TEST
    title: CASSE test
    source: 4.2.7
    header: measurement
    reassembled: true
    match: {ID: 0x1A03}
    fields:
      - {name: TestBlock, type: u16, title: Test, labels: {0xA0A0: base statistics, 0xA1A1: time stamps}}
      - if: TestBlock == 0xA0A0
        fields:
          - {name: nChan, type: u16, title: Channels of the last measurement}
          - {name: GAIN.GAIN, type: u16, title: Gain of the gain base, calibration: {polynomial: [0, 0.01]}}
          - {name: TL.GAIN, type: u16, title: Gain of the trigger level base, calibration: {polynomial: [0, 0.01]}}
          - {name: CURR.GAIN, type: u16, title: Last gain, calibration: {polynomial: [0, 0.01]}}
          - {name: GAIN.SABS, type: u16, count: 12, title: Greatest magnitudes, unit: counts}
          - {name: TL.SMIN, type: i16, count: 12, title: Least samples, unit: counts}
          - {name: TL.SMAX, type: i16, count: 12, title: Greatest samples, unit: counts}
          - {name: TL.SMEAN, type: i16, count: 12, title: Means, calibration: {polynomial: [0, 0.1], unit: counts}}
          - {name: IsTriggerChannel, type: u16, count: 12, title: Trigger channel, labels: {0: no, 0xFFFF: yes}}
      - if: TestBlock == 0xA1A1
        fields:
          - {name: Delta, type: u16, title: Gap between stamps, unit: s}
          - {name: nStamps, type: u16, title: Number of stamps}
          - group: stamps
            count: nStamps
            fields:
              - {name: StampLocal, type: u32, title: Local time stamp, time: local-time}
              - {name: StampHiRes, type: u32, title: High-resolution stamp, time: high-resolution}
