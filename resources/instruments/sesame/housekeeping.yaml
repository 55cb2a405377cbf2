# An analogue word has its sign in bit 14, and its magnitude in millivolts in the lower bits.

labels:
  # PP_DCTL is PP_SPEC with mode 1, and has the same word.
  command-words: {0: none, 0x1000: CAS_HC, 0x1100: CAS_MES, 0x1310: CAS_RJC, 0x1501: CAS_PWRSW, 0x1A03: CAS_TEST,
                  0x3000: DIM_PC, 0x3100: DIM_NT, 0x3202: DIM_ST, 0x3302: DIM_CA, 0x3404: DIM_AV, 0x3501: DIM_PWRSW,
                  0x3606: DIM_BC, 0x3A03: DIM_HC, 0x3D02: DIM_SPEC, 0x3E06: DIM_BCTEST2, 0x3F02: DIM_MES,
                  0x5000: PP_HC, 0x5100: PP_LM, 0x5501: PP_PWRSW, 0x5802: PP_DA, 0x591A: PP_RCTL, 0x5B03: PP_AMTEST,
                  0x5D03: PP_DCTL/PP_SPEC, 0x6201: PP_AM2, 0x6301: PP_PM2, 0x6B04: PP_AMTEST2, 0x6C01: PP_PMTEST2,
                  0x7200: COM_HK, 0x7501: COM_WDLY, 0x7603: COM_WLOBT, 0x7703: COM_WPENZ, 0x7A02: COM_RBUF,
                  0x7B01: COM_RDJC, 0x7C03: COM_SPEC}

calibrations:
  volts-by-2: {polynomial: [0, 0.002], unit: V}
  volts-by-10: {polynomial: [0, 0.01], unit: V}

blocks:
  housekeeping-before-time:
    - {name: UFGP, type: sm15, spareBefore: 1, title: FPGA +3.3 V, calibration: volts-by-2}
    - {name: UD+5, type: sm15, spareBefore: 1, title: DIM +5 V, calibration: volts-by-2}
    - {name: UD-5, type: sm15, spareBefore: 1, title: DIM -5 V, calibration: volts-by-2}
    - {name: UP+5, type: sm15, spareBefore: 1, title: PP +5 V, calibration: volts-by-2}
    - {name: U+05, type: sm15, spareBefore: 1, title: Common +5 V, calibration: volts-by-10}
    - {name: U-05, type: sm15, spareBefore: 1, title: Common -5 V, calibration: volts-by-10}
    - {name: U+12, type: sm15, spareBefore: 1, title: Common +12 V, calibration: volts-by-10}
    - {name: U-12, type: sm15, spareBefore: 1, title: Common -12 V, calibration: volts-by-10}
    - {name: U+28, type: sm15, spareBefore: 1, title: Common +28 V, calibration: volts-by-10}
    - {name: UCDP, type: sm15, spareBefore: 1, title: Processor +5 V, calibration: volts-by-2}
    - {name: URAD, type: sm15, spareBefore: 1, title: Total dose (RadFET), calibration: volts-by-2}
    - {name: I+05, type: sm15, spareBefore: 1, title: Current +5 V, calibration: {polynomial: [0, 0.5], unit: mA}}
    - {name: I-05, type: sm15, spareBefore: 1, title: Current -5 V, calibration: {polynomial: [0, 0.05], unit: mA}}
    - {name: I+12, type: sm15, spareBefore: 1, title: Current +12 V, calibration: {polynomial: [0, 0.25], unit: mA}}
    - {name: I-12, type: sm15, spareBefore: 1, title: Current -12 V, calibration: {polynomial: [0, 0.05], unit: mA}}
    - {name: I+28, type: sm15, spareBefore: 1, title: Current +28 V, calibration: {polynomial: [0, 0.025], unit: mA}}
    - {name: IP+5, formula: "(`U+05` - `UP+5`) / 11.1 * 1000", title: PP digital current, unit: mA, description: From the drop across 11.1 ohms. One count of U+05 is 0.9 mA.}
    - {name: CEID, type: u16, title: SESAME id, hex: true}
    - {name: TPCB, type: sm15, spareBefore: 1, title: Temp. CASSE board, unit: mV}
    - {name: CLTC, type: u16, title: Last command, hex: true}
    - {name: CBTC, type: u16, title: Last command but one, hex: true}
  housekeeping-after-time:
    - {name: LMID, formula: raw(LocalTime) >> 16, title: Local time (mid word)}
    - {name: LLOW, formula: raw(LocalTime) & 0xFFFF, title: Local time (low word)}
    - {name: TT-Y, type: sm15, spareBefore: 1, title: Temp. -Y transmitter, unit: mV}
    - {name: TA-Y, type: sm15, spareBefore: 1, title: Temp. -Y accelerometer, unit: mV}
    - {name: TT+X, type: sm15, spareBefore: 1, title: Temp. +X transmitter, unit: mV}
    - {name: TA+X, type: sm15, spareBefore: 1, title: Temp. +X accelerometer, unit: mV}
    - {name: TT+Y, type: sm15, spareBefore: 1, title: Temp. +Y transmitter, unit: mV}
    - {name: TA+Y, type: sm15, spareBefore: 1, title: Temp. +Y accelerometer, unit: mV}
    - {name: TT-Y_old, formula: "1.008 * `TT-Y` - 0.205 * TPCB - 1377", title: -Y transmitter by the old method, unit: mV}
    - {name: TA-Y_old, formula: "1.008 * `TA-Y` - 0.205 * TPCB - 1377", title: -Y accelerometer by the old method, unit: mV}
    - {name: TT+X_old, formula: "1.008 * `TT+X` - 0.205 * TPCB - 1377", title: +X transmitter by the old method, unit: mV}
    - {name: TA+X_old, formula: "1.008 * `TA+X` - 0.205 * TPCB - 1377", title: +X accelerometer by the old method, unit: mV}
    - {name: TT+Y_old, formula: "1.008 * `TT+Y` - 0.205 * TPCB - 1377", title: +Y transmitter by the old method, unit: mV}
    - {name: TA+Y_old, formula: "1.008 * `TA+Y` - 0.205 * TPCB - 1377", title: +Y accelerometer by the old method, unit: mV}
    - {name: TPCB_old, formula: "1.008 * `TPCB` - 0.205 * TPCB - 1377", title: CASSE board by the old method, unit: mV}
    - {name: PPD, type: u16, title: Electron density, unit: counts}
    - name: SUPS
      type: u16
      title: Power
      flags: {0x1: C0, 0x2: C1, 0x4: C2, 0x8: C3, 0x10: D0, 0x20: D1, 0x40: D2, 0x100: P0, 0x200: P1, 0x400: P2,
              0x800: page+1, 0x1000: page+2, 0x2000: page+4, 0x4000: page+8, 0x8000: overflow}
      description: >-
        On when set: C0, CASSE's analogue supply; C1 to C3, the accelerometers of -Y, +X and +Y; D0, DIM; P0 to P2, PP's
        transmitter, receiver and Langmuir probe. Off when set: D1, DIM's amplifier; D2, its impact detector.
    - {name: DataPage, formula: SUPS >> 11 & 15, title: Data page in use, description: 0 if less than one science packet is waiting.}
    - {name: TIBO, type: u16, title: Time since boot, unit: s}
    - name: ERRF
      type: u16
      title: Error flags
      flags: {0x8000: ME, 0x4000: SD, 0x2000: BB, 0x1000: TC, 0x800: TR, 0x400: AD, 0x200: TI, 0x100: RQ, 0x80: IN,
              0x20: UO, 0x10: SV, 0x8: MF, 0x4: RU, 0x2: IP, 0x1: IR}
      description: >-
        What went wrong since the record before. In SESAME: ME, memory; SD, science data; BB, backup RAM; TC, a command;
        TR, a trigger; AD, the converter; TI, no time from the lander; RQ, a request; IN, an action code. From the lander:
        UO, unit off; SV, data volume used up; MF, mass memory full; RU, undue request; IP, illegal pointer; IR, illegal
        request.
    - {check: not ERRF & 0x200, warning: "no time has come from the lander, so local time counts from boot"}
    - {check: not ERRF & 0xFDFF, warning: "ERRF reports {ERRF}"}
    - {check: not SUPS & 0x8000, warning: the memory for science data is exhausted}

packets:
  - name: SD
    title: Science packet
    source: 4.1.1
    assumed: The lander's wrapper is not described. Records and packets are taken to come back to back, in any order.
    fields:
      - {name: SDMark, type: u13, title: Science packet mark, hex: true, value: 0x1DDF}
      - {name: S2, type: u1, title: Checksum message for the packet before, labels: {0: missing, 1: good}}
      - {name: S1, type: u1, title: Length of the packet before, labels: {0: short, 1: good}}
      - {name: CH, type: u1, title: Checksum of the packet before, labels: {0: differed, 1: good}}
      - {name: Payload, type: bytes, size: 254, title: Measurement data}
  - name: SD_ODD
    title: Science packet with an odd header
    source: 4.1.1
    assumed: >-
      The ICD allows any header after a problem with the lander. Such a packet is taken to start with a measurement, or
      to differ from the usual header only in the low byte or in one bit.
    fields:
      - {name: SDHeader, type: u16, title: Science packet header, hex: true}
      - {name: Payload, type: bytes, size: 254, title: Measurement data}
    variants:
      - match: {SDHeader: [0xEE00..0xEEF7, 0x6EFF, 0xAEFF, 0xCEFF, 0xE6FF, 0xEAFF, 0xECFF, 0xEFFF, 0xFEFF]}
      - fields:
          - {name: SDSync, type: u32, at: 16, title: Sync words of its measurement, hex: true, value: 0xBCDEBCDE}
  - name: HK
    title: Housekeeping
    source: Table 3.1
    assumed: The 32 words are taken to come as one record, which is known by CEID. Its period is the lander's choice.
    match: {CEID: 0xC5E5}
    every: 64 s
    fields:
      - {include: housekeeping-before-time}
      - {name: LocalTime, type: u32, title: Local time, time: local-time, timestamp: true}
      - {include: housekeeping-after-time}
      # CLTC and CBTC again, by name.
      - {name: LastCommand, type: u16, at: 288, title: Latest command, hex: true, labels: command-words}
      - {name: CommandBefore, type: u16, at: 304, title: Command before, hex: true, labels: command-words}
