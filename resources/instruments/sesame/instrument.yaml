format: 1
name: sesame
title: SESAME
document: Flight software FM-3, telecommand and telemetry formats, issue 1.0

telemetry:
  maxBytes: 256

telecommands:
  header: tc
  maxBytes: 64
  echo: {CLTC: 0}
  # The waits for housekeeping, for earlier commands and for the transfer are added to these times.
  stages:
    accepted: {within: 3 s}
    executed: {within: 1 s}

timeCodes:
  local-time:
    ticksPerSecond: 32
    epoch: 2003-01-01T00:00:00Z
    assumed: >-
      Local time starts again every 2^27 s, about 4.25 years. The ICD does not say which word of the ready message has
      the upper five bits, so a stream is taken to start in the first period. Move this epoch for a later one.
  high-resolution: {ticksPerSecond: 1024}

assumptions:
  fill: >-
    The rest of a command's last science packet is taken as fill, whatever it holds, unless another measurement header
    stands in it.
  sample-count: >-
    A CASSE measurement is predicted to have the channel rate times its duration in samples for each channel, to the
    nearest whole number. The frequency increment is rounded likewise. Telemetry is read by its own counts.
  cycling: >-
    Cycling is taken to move transmitters and receivers on by one foot for each measurement, in the order -Y, +X, +Y,
    as the health check's description implies.
  old-jobcard: >-
    With jobcard version 0, FM-3 is taken to ignore the options, target values, FIFO lag and additional delay, which
    that format does not have.
  casse-duration: >-
    The ICD times only the health check. What that takes beyond its amplifier set-up and recording, 0.8 s for each
    measurement, is used for every jobcard. The time to read out long series is not known.
  channel-power: >-
    An accelerometer's channel is taken to need the analogue supply and that foot's 28 V. A transmitter that is used as
    a sensor is taken to need only the analogue supply.
  memory: The seven data pages are taken to hold 64 KB each.

headers:
  tc:
    assumed: The lander's wrapper is not described. A command is sent as its command word and its parameter words.
    fields:
      - {name: code, type: u8, title: Command code, hex: true}
      - {name: words, type: u8, title: Parameter words, length: {uncounted: 2, step: 2}}
  measurement:
    source: Table 4.1
    fields:
      - {name: Sync, type: u32, title: Sync words, hex: true, value: 0xBCDEBCDE}
      - {name: ID, type: u16, title: Measurement id, hex: true}
      - {spare: 8}
      - {name: Length, type: u24, title: Measurement length, unit: bytes, length: {uncounted: 0}}
      - {name: Time, type: u32, title: Local time of the measurement, time: local-time, timestamp: true}

limits:
  - name: ICD
    title: DIM's supplies
    source: 4.3.3
    parameters:
      UD+5: {alarm: {below: 4.5, above: 5.5}, unless: "not SUPS & 0x10 and abs(`UD+5`) < 1"}
      UD-5: {alarm: {below: -5.5, above: -4.5}, unless: "not SUPS & 0x10 and abs(`UD-5`) < 1"}
  - name: Suggested
    like: ICD
    title: Umbilical's suggestions, 10 % about each rail
    assumed: The ICD limits only DIM's supplies. The other limits of this set are our own.
    parameters:
      UFGP: {warning: {below: 2.97, above: 3.63}}
      UCDP: {warning: {below: 4.5, above: 5.5}}
      U+05: {warning: {below: 4.5, above: 5.5}}
      U-05: {warning: {below: -5.5, above: -4.5}}
      U+12: {warning: {below: 10.8, above: 13.2}}
      U-12: {warning: {below: -13.2, above: -10.8}}
      U+28: {warning: {below: 25.2, above: 30.8}}
      ERRF: {warning: {above: 0}}

overview:
  plots:
    - {title: DIM +5 V, show: [UD+5]}
    - {title: Supply currents, show: [I+05, I+12, I+28]}
  groups:
    - {title: Voltages, show: [U+05, U-05, U+12, U-12, U+28, UCDP, UFGP, UD+5, UD-5, UP+5]}
    - {title: Currents and sensors, show: [I+05, I-05, I+12, I-12, I+28, IP+5, URAD, PPD]}
    - {title: Temperatures, show: [TPCB, TT-Y, TA-Y, TT+X, TA+X, TT+Y, TA+Y]}
    - {title: Status, show: [LastCommand, CommandBefore, SUPS, DataPage, ERRF, TIBO]}
