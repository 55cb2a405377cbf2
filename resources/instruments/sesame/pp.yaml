labels:
  pp-errors: {0x1: EB_PPINVREG, 0x2: EB_PPVERREG, 0x4: EB_PPPWRREG, 0x8: EB_PPMUXSET, 0x10: EB_PPMEMACC, 0x20: EB_PPMESRUN,
              0x40: EB_PPWRITE, 0x80: EB_PPREAD, 0x100: EB_PPCDUADC, 0x200: EB_PPDACTAB, 0x400: EB_PPNSAMP,
              0x800: EB_PPNOEMEM, 0x1000: EB_PPTOUT, 0x2000: EB_PPINVCMD, 0x8000: EB_PPFATAL}

blocks:
  pp-error:
    - {name: PPError, type: u16, title: PP error flags, flags: pp-errors}
  pp-math-error:
    - name: MathError
      type: u16
      title: PP evaluation flags
      flags: {0x1: EB_PPMATHNRED, 0x2: EB_PPMATHNEXP, 0x4: EB_PPMATHNHIH, 0x8: EB_PPMATHNLOW, 0x10: EB_PPMATHPOW2,
              0x20: EB_PPMATHNFLT, 0x40: EB_PPMATHSINE, 0x80: EB_PPMATHDSIN, 0x100: EB_PPMATHTRIM, 0x200: EB_PPMATHNODA,
              0x400: EB_PPMATHNBIN, 0x800: EB_PPMATHNMEM}
  used-electrodes:
    - {name: TxA, type: u4, spareBefore: 4, title: Output A, labels: output-a}
    - {name: TxB, type: u4, title: Output B, labels: output-b}
    - {name: Input, type: u4, title: Input, labels: input}
  active-results:
    - {name: ResultError, type: u16, title: Flags of the result, flags: pp-errors}
    - if: not ResultError & 0x8000
      fields:
        - {name: QUAL, type: u8, title: Saturation, flags: {1: current high, 2: current low, 4: voltage high, 8: voltage low}}
        - {name: NSPW, type: u8, title: Points in a wave}
        - name: PHASE
          type: i16
          title: Phase
          calibration: {polynomial: [0, 0.0625], unit: deg}
          assumed: The ICD gives the phase no type. It is read as two's complement.
        - {name: CurrentAmplitude, type: u16, title: Current amplitude, unit: counts}
        - {name: VoltageAmplitude, type: u16, title: Voltage amplitude, unit: counts}
        - {include: pp-math-error}
  langmuir-result:
    - {name: LPValue, type: u16, title: Langmuir count, special: {0xFFFF: not reached}}
    - {name: LPTime, formula: 0.0002 * (LPDivider + 1) * LPValue, title: Langmuir integration time, unit: ms}
  passive-start:
    - {name: LPDivider, type: u16, title: Langmuir divider in use}
    - {include: langmuir-result}
    - {name: LPError, type: u16, title: Langmuir flags, flags: pp-errors}
    - {name: ADC_DIV, type: u16, title: Sampling clock divider}
    - {name: nSamp, type: u16, title: Number of samples}
    - {include: pp-error}
  passive-results:
    - {name: nBin, type: u16, title: Number of bins}
    - {name: Power, type: u32, count: nBin, title: Power in the bins, unit: counts}
    - {include: pp-math-error}

packets:
  - name: PP_HC
    title: PP health check
    source: 4.4.3
    header: measurement
    reassembled: true
    match: {ID: 0x5000}
    fields:
      - {name: LPValue, type: u16, title: Langmuir count, special: {0xFFFF: not reached}}
      - {name: AdcOffset, type: u16, title: Converter offset, unit: counts}
      - {name: RefMinus, type: u16, title: Reference -2.5 V, unit: counts}
      - {name: RefPlus, type: u16, title: Reference +2.5 V, unit: counts}
      - {name: Differential, type: u16, title: Receiver 2 less receiver 1, unit: counts}
      - {name: Receiver1, type: u16, title: Receiver 1, unit: counts}
      - {name: Receiver2, type: u16, title: Receiver 2, unit: counts}
      - {name: Current1, type: u16, title: Idle current of electrode 1, unit: counts}
      - {name: Current2, type: u16, title: Idle current of electrode 2, unit: counts}
      - {name: Current3, type: u16, title: Idle current of electrode 3, unit: counts}
      - {include: pp-error}
      - name: PPTolerance
        formula: 8
        title: Tolerance of the health check
        unit: counts
        assumed: >-
          The ICD says only "close to" and "nearly symmetrical". 8 counts are 3 % of the converter's range, and about
          0.4 V by the ICD's example of the references.
      - name: PPVerdict
        title: Verdict of the health check
        labels: {0: fail, 1: pass}
        formula: >-
          PPError == 0 and abs(AdcOffset - 128) <= PPTolerance
          and RefMinus < AdcOffset - PPTolerance and RefPlus > AdcOffset + PPTolerance
          and RefMinus > 0 and RefPlus < 255
          and abs((RefMinus + RefPlus) / 2 - AdcOffset) <= PPTolerance
          and abs(Current1 - AdcOffset) <= PPTolerance and abs(Current2 - AdcOffset) <= PPTolerance
          and abs(Current3 - AdcOffset) <= PPTolerance
  - name: PP_LM
    title: Langmuir probe test
    source: 4.4.4
    header: measurement
    reassembled: true
    match: {ID: 0x5100}
    fields:
      - group: steps
        count: 17
        fields:
          - {name: LPNominal, type: u8, title: Langmuir divider as set}
          - {name: LPDivider, type: u8, title: Langmuir divider in use}
          - {check: LPNominal == LPDivider, warning: "the divider {LPNominal} reads back as {LPDivider}"}
          - {include: langmuir-result}
  - name: PP_AM2
    title: PP active sweep
    source: 4.4.5
    header: measurement
    reassembled: true
    match: {ID: 0x6201}
    fields:
      - {name: Commanded, type: u16, title: Commanded electrodes, hex: true}
      - {include: used-electrodes}
      - {check: Commanded == TxA * 256 + TxB * 16 + Input, warning: "PP has corrected the commanded electrodes {Commanded}"}
      - {name: nFrequencies, type: u16, title: Number of frequencies}
      - group: frequencies
        count: nFrequencies
        fields:
          - {name: Frequency, type: u16, title: Transmitter frequency, unit: Hz}
          - {group: amplitudes, count: 3, fields: [{include: active-results}]}
  - name: PP_AMTEST2
    title: PP active test
    source: 4.4.6
    header: measurement
    reassembled: true
    match: {ID: 0x6B04}
    fields:
      - {include: used-electrodes}
      - {name: Frequency, type: u16, title: Transmitter frequency, unit: Hz}
      - {name: Waves, type: u8, title: Number of waves}
      - {name: Damping, type: u8, title: Amplitude, labels: damping}
      - {name: ADC_DIV, type: u16, title: Sampling clock divider}
      - {name: ADC_ADR, type: u16, title: Last sample address}
      - {name: DAC_DIV, type: u16, title: Output clock divider}
      - {name: SetNSPW, type: u8, title: Points in a wave as set}
      - {name: DAC_ADDR, type: u8, title: Last output table address}
      - {include: pp-error}
      - if: not PPError & 0x8000
        fields:
          - {name: DacTable, type: bytes, size: 256, title: Output table}
          - {name: nSamp, type: u16, title: Number of samples}
          - {name: SamplePairs, type: bytes, size: 2 * nSamp, title: Current and voltage samples}
          - {include: active-results}
  - name: PP_PM2
    title: PP passive spectrum
    source: 4.4.8
    header: measurement
    reassembled: true
    match: {ID: 0x6301}
    fields:
      - {name: Word1, type: u16, title: Echoed spare word, hex: true}
      - {include: passive-start}
      - {if: not PPError & 0x8000, fields: [{include: passive-results}]}
  - name: PP_PMTEST2
    title: PP passive test
    source: 4.4.9
    header: measurement
    reassembled: true
    match: {ID: 0x6C01}
    fields:
      - {include: passive-start}
      - if: not PPError & 0x8000
        fields:
          - {name: Samples, type: bytes, size: nSamp, title: Time series}
          - {include: passive-results}
  - name: PP_DA
    title: PP register
    source: 4.4.11
    header: measurement
    reassembled: true
    match: {ID: 0x5802}
    fields:
      - {name: Address, type: u16, title: Bus address, hex: true}
      - {name: Written, type: u16, title: Value written, hex: true}
      - {name: ReadBack, type: u16, title: Value read, hex: true, special: {0xFFFE: wrong address}}
      - {name: PPSupply, type: u16, title: +5 V at the register access, calibration: volts-by-2}
  - name: PP_DCTL
    title: PP control table
    source: 4.4.12
    header: measurement
    reassembled: true
    match: {ID: 0x5D03, Mode: 1}
    fields:
      - {name: Mode, type: u16, title: Dump mode}
      - {include: control-table}
      - {name: UsedINTDIV, type: u16, title: Langmuir clock divider as interpreted}
      - {name: UsedLMREP, type: u16, title: Langmuir repetitions as interpreted}
      - {name: UsedNSAMP, type: u16, title: Passive samples as interpreted}
      - {name: UsedSFREQ, type: u16, title: Passive sampling rate as interpreted, unit: Hz}
      - {name: UsedNSKIP, type: u16, title: Skipped samples as interpreted}
      - {name: UsedNBIN, type: u16, title: Spectrum bins as interpreted}
      - {name: UsedNFREQ, type: u16, title: Frequencies in use as interpreted}
      - {name: UsedFreq, type: u16, count: 20, title: Frequencies as interpreted, unit: Hz}
  - name: PP_SPEC
    title: PP stack dump
    source: 4.4.12
    description: The ICD does not lay it out.
    header: measurement
    reassembled: true
    match: {ID: 0x5D03}
    fields:
      - {name: Unread, type: bytes, size: rest, title: Bytes without a layout}
