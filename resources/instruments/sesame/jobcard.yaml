# Table 4.3. The command and its echo differ only in their trigger levels, which come between the two blocks.

labels:
  off-on: {0: off, 1: on}
  gain: {0: x168.36, 1: x53.79, 2: x79.04, 3: x25.25, 4: x37.00, 5: x11.82, 6: x17.37, 7: x5.55, 8: x30.33, 9: x9.69, 10: x14.24, 11: x4.55, 12: x6.67, 13: x2.13, 14: x3.13, 15: x1.00}
  channels: {0x1: "-Y,x", 0x2: "-Y,y", 0x4: "-Y,z", 0x8: "+X,x", 0x10: "+X,y", 0x20: "+X,z", 0x40: "+Y,x", 0x80: "+Y,y",
             0x100: "+Y,z", 0x200: "-Y,trm", 0x400: "+X,trm", 0x800: "+Y,trm", 0x1000: cycle, 0x2000: reversed}

blocks:
  jobcard-start:
    - {name: JobID, type: u8, title: Jobcard id, default: 0, description: Only echoed.}
    - {name: JobVersion, type: u8, title: Jobcard version, labels: {0x0B: FM-3, 0: FM-1/FM-2}, default: FM-3}
    - {name: StartCond, type: u8, title: Start condition, default: 0, description: Not used.}
    - {name: Stack, type: u1, title: Stack measurements, labels: off-on, default: off}
    - {name: nMeas, type: u7, title: Measurements, range: 1..127, default: 1}
    - {name: SndFreq, type: u16, title: Ping frequency, unit: Hz, range: [0, 10..10000], default: 1000, description: 0 only without a transmitter.}
    - name: SndDura
      type: u16
      title: Ping duration
      hex: true
      default: 0
      description: A time such as 5 ms, or the word itself. With a trigger source it is the time-out, in whole seconds.
    - {name: SampFreq, type: u16, title: Channel sampling rate, calibration: {polynomial: [0, 10], unit: Hz}, range: 8..10000}
    - name: TX_STATUS
      type: u8
      title: Transmitters
      flags: {1: -Y, 2: +X, 4: +Y, 0x10: cycle, 0x20: reverse}
      default: none
      description: With cycle, they move on by one foot after each measurement. With reverse too, they move the other way round.
    - {name: AGC, type: u8, title: Gain, labels: gain, default: 15}
    - name: TRG_SRC
      type: u16
      title: Trigger sources
      flags: channels
      default: none
      assumed: The ICD's figure is missing. Bits 10 and 11 are taken as the transmitters of +X and +Y.
    - {name: TrgDelay, type: i16, title: Trigger delay, calibration: {polynomial: [0, 0.1], unit: ms}, default: 0, description: Negative to record from before the trigger.}
  jobcard-end:
    - {name: LisDura, type: u16, title: Listening duration, hex: true, description: "A time such as 35 ms or 12 s, or the word itself."}
    - name: RX_STATUS
      type: u16
      title: Receivers
      flags: channels
      description: With cycle, they move on by one foot after each measurement, as the transmitters do. With reversed too, they move opposite to the transmitters.
      assumed: The ICD's figure is missing. Bits 10 and 11 are taken as the transmitters of +X and +Y, 12 as cycle and 13 as reversed.
    - {name: SkipTS, type: u1, title: Leave out the time series, labels: off-on, default: off}
    - {name: Statistics, type: u1, title: Channel statistics, labels: off-on, default: off}
    - {name: TLComp, type: u1, title: Compute trigger levels, labels: off-on, default: off}
    - {name: TLGen, type: u1, title: Store a base for trigger levels, labels: off-on, default: off}
    - {spare: 1}
    - {name: GComp, type: u2, title: Compute gain, default: 0, description: 0 is off. The ICD does not say how 1 to 3 differ.}
    - {name: GGen, type: u1, title: Store a base for gain, labels: off-on, default: off}
    - {name: GTarVal, type: u8, title: Gain target, unit: counts, default: 0, description: The linearised amplitude that automatic gain aims for.}
    - {name: TLFactor, type: u8, title: Trigger level factor, calibration: {polynomial: [0, 10], unit: "%"}, default: 0}
    - {name: Spare, type: u8, title: Spare byte, default: 0}
    - {name: AmpSetup, type: u8, title: Amplifier set-up, calibration: {polynomial: [0, 0.1], unit: s}, default: 1}
    - {name: FIFOLag, type: sm8, title: FIFO lag, unit: samples, default: 0, description: "Also as the byte with its sign bit, such as 0x83 for -3."}
    - name: FootTemp
      type: u8
      title: Temperatures
      flags: {1: TT-Y, 2: TA-Y, 4: TT+X, 8: TA+X, 0x10: TT+Y, 0x20: TA+Y, 0x40: TPCB, 0x80: again}
      default: none
      assumed: The ICD's figure is missing. Bits 0 to 6 follow the temperature block, and bit 7 repeats it after the job.
    - {name: AddDelay, type: u8, title: Delay between measurements, unit: s, default: 0}
    - {name: Unused, type: u16, title: Unused word, default: 0}
