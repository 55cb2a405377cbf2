assumptions:
  adc-vectors: >-
    In calibration mode 3, the first vector of a packet is taken as an ADC vector and the second as its DAC values. The
    ADC vectors are scaled like a field. The DAC values have no known scale, and stay in counts.

# The ground calibration: corrected = alignment x gain x (measured - offset). These values change nothing.
constants:
  ob-offset: {value: [0, 0, 0], unit: nT, assumed: "The ICD gives no offsets, so none is subtracted."}
  ob-gain: {value: [1, 1, 1], assumed: "The ICD gives no gains, so none is applied."}
  ob-alignment:
    value: [[1, 0, 0], [0, 1, 0], [0, 0, 1]]
    assumed: The ICD gives no alignment, so none is applied. In flight, the axes of the two sensors differ by about 1.1 degrees.
  ib-offset: {value: [0, 0, 0], unit: nT, assumed: "The ICD gives no offsets, so none is subtracted."}
  ib-gain: {value: [1, 1, 1], assumed: "The ICD gives no gains, so none is applied."}
  ib-alignment:
    value: [[1, 0, 0], [0, 1, 0], [0, 0, 1]]
    assumed: The ICD gives no alignment, so none is applied. In flight, the axes of the two sensors differ by about 1.1 degrees.

headers:
  science:
    extends: tm
    match: {category: 12, service: 21, subtype: 3}
    fields:
      - {name: NMED8004, type: u4, title: Science packet kind, labels: science-packet}
      - {name: MeasurementRange, type: u4, title: Measurement range, labels: range}
      - {name: MeasurementRate, type: u4, title: Measurement rate, labels: rate}
      - name: FieldScale
        title: Field per count
        formula: 2048 / 2 ** MeasurementRange / 32768
        unit: nT
        assumed: The ICD gives ranges but no scale. The range is taken as the value of 32768 counts.
    trailer:
      - {include: cargo-checksum}

blocks:
  compensation:
    - {name: CompensationValX, type: i16, title: Compensation X}
    - {name: CompensationValY, type: i16, title: Compensation Y}
    - {name: CompensationValZ, type: i16, title: Compensation Z}

packets:
  - name: YME51100
    title: Science, X band
    source: Table 5-45
    header: science
    match: {process: 85}
    longestPeriod: 256 s # at 0.5 Hz (Table 5-4)
    variants:
      - match: {NMED8004: 0..1}
        source: Table 5-46
        fields:
          - {name: Clipping, type: u1, title: Clipping, labels: no-yes}
          - {name: CalMode, type: u3, title: Calibration mode of the packet, labels: calibration-mode}
          - {include: compensation}
          - group: vectors
            count: 128
            fields:
              - {name: FieldValX, type: i16, title: Field X, unit: counts, special: filler, assumed: The filler that the ICD calls NaN is taken as 0x8000.}
              - {name: FieldValY, type: i16, title: Field Y, unit: counts, special: filler, assumed: The filler that the ICD calls NaN is taken as 0x8000.}
              - {name: FieldValZ, type: i16, title: Field Z, unit: counts, special: filler, assumed: The filler that the ICD calls NaN is taken as 0x8000.}
      - match: {NMED8004: 2..3}
        source: Table 5-47
        fields:
          - {name: Clipping, type: u1, title: Clipping, labels: no-yes}
          - {name: CalMode, type: u3, title: Calibration mode of the packet, labels: calibration-mode}
          - {include: compensation}
          - group: vectors
            count: 128
            fields:
              - {name: CalibrationdataX, type: i16, title: Calibration data X, unit: counts, special: filler}
              - {name: CalibrationdataY, type: i16, title: Calibration data Y, unit: counts, special: filler}
              - {name: CalibrationdataZ, type: i16, title: Calibration data Z, unit: counts, special: filler}
          - {name: FeedBackDACVALX, type: i16, title: Feedback DAC X}
          - {name: FeedBackDACVALY, type: i16, title: Feedback DAC Y}
          - {name: FeedBackDACVALZ, type: i16, title: Feedback DAC Z}
          - {spare: 8}
          - {name: SensorPhase, type: u8, title: Sensor phase}
      - match: {NMED8004: 4..5}
        source: Table 5-48
        fields:
          - {name: Clipping, type: u1, title: Clipping, labels: no-yes}
          - {spare: 3}
          - {include: compensation}
          - {name: CompressedData, type: bytes, title: Compressed data, size: rest}
      - match: {NMED8004: 6}
        source: Table 5-49
        fields:
          - {name: ClippingOB, type: u1, title: OB clipping, labels: no-yes}
          - {name: ClippingIB, type: u1, title: IB clipping, labels: no-yes}
          - {spare: 2}
          - {name: MAGOBCompensationValX, type: i16, title: OB compensation X}
          - {name: MAGOBCompensationValY, type: i16, title: OB compensation Y}
          - {name: MAGOBCompensationValZ, type: i16, title: OB compensation Z}
          - {name: MAGIBCompensationValX, type: i16, title: IB compensation X}
          - {name: MAGIBCompensationValY, type: i16, title: IB compensation Y}
          - {name: MAGIBCompensationValZ, type: i16, title: IB compensation Z}
          - {name: CompressedData, type: bytes, title: Compressed data, size: rest}
  - {name: YME51101, title: "Science, Ka band", like: YME51100, match: {process: 86}}
  - {name: YME51102, title: "Science, selective", like: YME51100, match: {process: 87}}
