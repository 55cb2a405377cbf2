headers:
  housekeeping:
    extends: tm
    match: {process: 89, category: 4, service: 3, subtype: 25}
    fields:
      - {name: NME08003, type: u8, title: SID}
  checked-housekeeping:
    extends: housekeeping
    trailer:
      - {include: cargo-checksum}

# The defaults are those of Table 5-101, for the flight model.
blocks:
  ob-setup:
    - {spare: 4}
    - {name: NMED2075, type: u1, title: OB ICU filter type, default: 0}
    - {name: NMED2078, type: u1, title: OB automatic heating, labels: off-on, default: Off}
    - {name: NMED2076, type: u1, title: OB automatic compensation, labels: off-on, default: Off}
    - {name: NMED2077, type: u1, title: OB automatic range, labels: off-on, default: Off}
    - {name: NMED2079, type: u1, title: OB clock setting, labels: clock, default: Ext}
    - {name: NMED2080, type: u1, title: OB sync setting, labels: clock, default: Ext}
    - {name: NMED2087, type: u1, title: OB phase orientation, labels: parity, default: Odd}
    - {name: NMED2073, type: u1, title: OB feedback relay setting, labels: off-on, default: On}
    - {name: NMED2081, type: u2, title: OB calibration bits setting, labels: calibration-bits, default: Standard}
    - {name: NMED2074, type: u1, title: OB excitation setting, labels: off-on, default: On}
    - {name: NMED2082, type: u1, title: OB sensor active, labels: off-on, default: On}
    - {name: NME02050, type: u16, title: OB ADC weight K1 X, default: 40402}
    - {name: NME02051, type: u16, title: OB ADC weight K1 Y, default: 22671}
    - {name: NME02052, type: u16, title: OB ADC weight K1 Z, default: 55926}
    - {name: NME02053, type: u16, title: OB DAC weight K2 X, default: 32756}
    - {name: NME02054, type: u16, title: OB DAC weight K2 Y, default: 32378}
    - {name: NME02055, type: u16, title: OB DAC weight K2 Z, default: 32986}
    - {name: NME02071, type: u8, title: OB sampling phase, default: 146}
    - {name: NME02072, type: u8, title: OB samples averaged, default: 68}
    - {name: NME02070, type: u8, title: OB internal feedback, default: 102}
    - {spare: 8}
  ib-setup:
    - {spare: 4}
    - {name: NMED2091, type: u1, title: IB ICU filter type, default: 0}
    - {name: NMED2094, type: u1, title: IB automatic heating, labels: off-on, default: Off}
    - {name: NMED2092, type: u1, title: IB automatic compensation, labels: off-on, default: Off}
    - {name: NMED2093, type: u1, title: IB automatic range, labels: off-on, default: Off}
    - {name: NMED2095, type: u1, title: IB clock setting, labels: clock, default: Ext}
    - {name: NMED2096, type: u1, title: IB sync setting, labels: clock, default: Ext}
    - {name: NMED2088, type: u1, title: IB phase orientation, labels: parity, default: Odd}
    - {name: NMED2089, type: u1, title: IB feedback relay setting, labels: off-on, default: On}
    - {name: NMED2097, type: u2, title: IB calibration bits setting, labels: calibration-bits, default: Standard}
    - {name: NMED2090, type: u1, title: IB excitation setting, labels: off-on, default: On}
    - {name: NMED2098, type: u1, title: IB sensor active, labels: off-on, default: On}
    - {name: NME02056, type: u16, title: IB ADC weight K1 X, default: 24927}
    - {name: NME02057, type: u16, title: IB ADC weight K1 Y, default: 14331}
    - {name: NME02058, type: u16, title: IB ADC weight K1 Z, default: 56105}
    - {name: NME02059, type: u16, title: IB DAC weight K2 X, default: 32763}
    - {name: NME02060, type: u16, title: IB DAC weight K2 Y, default: 32383}
    - {name: NME02061, type: u16, title: IB DAC weight K2 Z, default: 32986}
    - {name: NME02074, type: u8, title: IB sampling phase, default: 146}
    - {name: NME02075, type: u8, title: IB samples averaged, default: 68}
    - {name: NME02073, type: u8, title: IB internal feedback, default: 102}
    - {spare: 8}
  ob-heater:
    - {name: NME02079, type: i16, title: OB heater proportional gain, default: 0}
    - {name: NME02080, type: i16, title: OB heater integral gain, default: 4096}
    - {name: NME02089, type: i16, title: OB heater differential gain, default: 0}
    - {name: NME02094, type: u16, title: OB heater target, calibration: ob-sensor-temp-1, default: "raw:40000"}
  ib-heater:
    - {name: NME02096, type: i16, title: IB heater proportional gain, default: 0}
    - {name: NME02097, type: i16, title: IB heater integral gain, default: 4096}
    - {name: NME02098, type: i16, title: IB heater differential gain, default: 0}
    - {name: NME02095, type: u16, title: IB heater target, calibration: ib-sensor-temp-1, default: "raw:40000"}

# The periods are those of Table 5-97, and the modes those of Table 5-27. A sensor that is switched off sends no reports.
packets:
  - name: YME51001
    title: Outboard temperatures
    source: Table 5-20
    header: checked-housekeeping
    match: {SID: 1}
    every: 16 s
    modes: [3..6, 9]
    silentWhen: NMED2082 == 0
    assumed: The layout is missing from Table 5-19. Three temperatures and the checksum fill its 10 bytes.
    fields:
      - {spare: 8}
      - {name: NME02200, type: u16, title: OB sensor temperature 1, calibration: ob-sensor-temp-1}
      - {name: NME02201, type: u16, title: OB sensor temperature 2, calibration: ob-sensor-temp-2}
      - {name: NME02202, type: u16, title: OB electronics temperature, calibration: ob-electronics-temp}
  - name: YME51000
    title: Inboard temperatures
    source: Table 5-20
    header: checked-housekeeping
    match: {SID: 2}
    every: 16 s
    modes: [3..6, 9]
    silentWhen: NMED2098 == 0
    assumed: The layout is missing from Table 5-19. Three temperatures and the checksum fill its 10 bytes.
    fields:
      - {spare: 8}
      - {name: NME02214, type: u16, title: IB sensor temperature 1, calibration: ib-sensor-temp-1}
      - {name: NME02215, type: u16, title: IB sensor temperature 2, calibration: ib-sensor-temp-2}
      - {name: NME02216, type: u16, title: IB electronics temperature, calibration: ib-electronics-temp}
  - name: YME51002
    title: Controller housekeeping
    source: Table 5-21
    header: housekeeping
    match: {SID: 3}
    every: 1280 s
    modes: [3..7, 9]
    assumed: The layout is missing from Table 5-19, so the bytes are shown.
    fields:
      - {name: ICUData, type: bytes, title: Controller data, size: 17}
  - name: YME51004
    title: Outboard sensor housekeeping
    source: Table 5-19
    header: checked-housekeeping
    match: {SID: 4}
    every: 64 s
    modes: [3..6, 9]
    silentWhen: NMED2082 == 0
    fields:
      - {name: NME02081, type: u8, title: OB heater value}
      - {name: NME02203, type: u16, title: OB +8 V voltage, calibration: ob-p8-voltage}
      - {name: NME02204, type: i16, title: OB +8 V current, calibration: ob-p8-current}
      - {name: NME02205, type: u16, title: OB -8 V voltage, calibration: ob-n8-voltage}
      - {name: NME02206, type: i16, title: OB -8 V current, calibration: ob-n8-current}
      - {name: NME02212, type: u16, title: OB +5 V voltage, calibration: ob-p5-voltage}
      - {name: NME02213, type: i16, title: OB +5 V current, calibration: ob-p5-current}
      - {name: NME02207, type: u16, title: OB +3.3 V voltage, calibration: ob-p3v3-voltage}
      - {name: NME02208, type: u16, title: OB +1.8 V voltage, calibration: ob-p1v8-voltage}
      - {name: NME02209, type: u16, title: OB +2.5 V voltage, calibration: ob-p2v5-voltage}
      - {name: NME02210, type: i16, title: OB +2.5 V current, calibration: ob-p2v5-current}
      - {name: NMED2228, type: u1, title: OB ADC latch-up X, labels: error-state}
      - {name: NMED2250, type: u1, title: OB ADC latch-up Y, labels: error-state}
      - {name: NMED2251, type: u1, title: OB ADC latch-up Z, labels: error-state}
      - {name: NMED2229, type: u1, title: OB heater emergency, labels: error-state}
      - {name: NMED2230, type: u1, title: OB sync selected, labels: clock}
      - {name: NMED2231, type: u1, title: OB sync in use, labels: clock}
      - {name: NMED2232, type: u1, title: OB clock selected, labels: clock}
      - {name: NMED2233, type: u1, title: OB clock in use, labels: clock}
      - {name: NMED2234, type: u1, title: OB relay 1, labels: off-on}
      - {name: NMED2235, type: u1, title: OB feedback relay, labels: off-on}
      - {name: NMED2236, type: u1, title: OB excitation, labels: off-on}
      - {name: NMED2237, type: u2, title: OB calibration bits, labels: calibration-bits}
      - {name: NMED2238, type: u3, title: OB electronics id}
  - name: YME51003
    title: Inboard sensor housekeeping
    source: Table 5-19
    header: checked-housekeeping
    match: {SID: 5}
    every: 64 s
    modes: [3..6, 9]
    silentWhen: NMED2098 == 0
    fields:
      - {name: NME02082, type: u8, title: IB heater value}
      - {name: NME02217, type: u16, title: IB +8 V voltage, calibration: ib-p8-voltage}
      - {name: NME02218, type: i16, title: IB +8 V current, calibration: ib-p8-current}
      - {name: NME02219, type: u16, title: IB -8 V voltage, calibration: ib-n8-voltage}
      - {name: NME02220, type: i16, title: IB -8 V current, calibration: ib-n8-current}
      - {name: NME02226, type: u16, title: IB +5 V voltage, calibration: ib-p5-voltage}
      - {name: NME02227, type: i16, title: IB +5 V current, calibration: ib-p5-current}
      - {name: NME02221, type: u16, title: IB +3.3 V voltage, calibration: ib-p3v3-voltage}
      - {name: NME02222, type: u16, title: IB +1.8 V voltage, calibration: ib-p1v8-voltage}
      - {name: NME02223, type: u16, title: IB +2.5 V voltage, calibration: ib-p2v5-voltage}
      - {name: NME02224, type: i16, title: IB +2.5 V current, calibration: ib-p2v5-current}
      - {name: NMED2256, type: u1, title: IB ADC latch-up X, labels: error-state}
      - {name: NMED2257, type: u1, title: IB ADC latch-up Y, labels: error-state}
      - {name: NMED2258, type: u1, title: IB ADC latch-up Z, labels: error-state}
      - {name: NMED2259, type: u1, title: IB heater emergency, labels: error-state}
      - {name: NMED2260, type: u1, title: IB sync selected, labels: clock}
      - {name: NMED2261, type: u1, title: IB sync in use, labels: clock}
      - {name: NMED2262, type: u1, title: IB clock selected, labels: clock}
      - {name: NMED2263, type: u1, title: IB clock in use, labels: clock}
      - {name: NMED2264, type: u1, title: IB relay 1, labels: off-on}
      - {name: NMED2265, type: u1, title: IB feedback relay, labels: off-on}
      - {name: NMED2266, type: u1, title: IB excitation, labels: off-on}
      - {name: NMED2267, type: u2, title: IB calibration bits, labels: calibration-bits}
      - {name: NMED2268, type: u3, title: IB electronics id}
  - name: YME51008
    title: Offered field data
    source: Table 5-19
    header: housekeeping
    match: {SID: 6}
    every: 32 s
    modes: [3..6]
    fields:
      - {spare: 24}
      - {name: NME02020, type: i32, title: OB mean field X, unit: counts, special: offline}
      - {name: NME02021, type: i32, title: OB mean field Y, unit: counts, special: offline}
      - {name: NME02022, type: i32, title: OB mean field Z, unit: counts, special: offline}
      - {name: NME02023, type: i32, title: IB mean field X, unit: counts, special: offline}
      - {name: NME02024, type: i32, title: IB mean field Y, unit: counts, special: offline}
      - {name: NME02025, type: i32, title: IB mean field Z, unit: counts, special: offline}
  - name: YME51010
    title: Boot housekeeping
    source: Table 5-19
    header: checked-housekeeping
    match: {SID: 7}
    every: 8192 s
    modes: [0, 1]
    silentWhen: NMED2000 > 1
    modeAfter: [0, 1]
    fields:
      - {name: NME02001, type: u8, title: Active SpaceWire link, labels: spacewire-link}
      - {name: NME02270, type: u8, title: PROM software version}
      - {name: NME02271, type: u8, title: EEPROM 0 software version}
      - {name: NME02272, type: u8, title: EEPROM 1 software version}
      - {name: NME02273, type: u8, title: EEPROM 2 software version}
      - {name: NME02274, type: u8, title: EEPROM 3 software version}
      - {name: NME02275, type: u8, title: Boot image software version}
      - {name: NME02276, type: u16, title: PROM software checksum, hex: true}
      - {name: NME02277, type: u16, title: EEPROM 0 software checksum, hex: true}
      - {name: NME02278, type: u16, title: EEPROM 1 software checksum, hex: true}
      - {name: NME02279, type: u16, title: EEPROM 2 software checksum, hex: true}
      - {name: NME02280, type: u16, title: EEPROM 3 software checksum, hex: true}
      - {name: NME02281, type: u16, title: Boot image software checksum, hex: true}
      - {name: NME02282, type: u16, title: ROM boot error, hex: true, assumed: "The ICD lists no values. 0 is taken as no error, and any other value raises an alarm."}
      - {name: NME02283, type: u16, title: Boot image source, labels: memory}
  - name: YME51011
    title: Housekeeping status
    source: Table 5-19
    header: checked-housekeeping
    match: {SID: 8}
    every: 1280 s
    modes: [3..7, 9]
    fields:
      - {spare: 15}
      - {name: NMED2294, type: u1, title: Setup report, labels: off-on}
      - {name: NMED2293, type: u1, title: Status report, labels: off-on}
      - {name: NMED2292, type: u1, title: Boot report, labels: off-on}
      - {name: NMED2291, type: u1, title: Offered data report, labels: off-on}
      - {name: NMED2290, type: u1, title: IB sensor report, labels: off-on}
      - {name: NMED2289, type: u1, title: OB sensor report, labels: off-on}
      - {name: NMED2288, type: u1, title: Controller report, labels: off-on}
      - {name: NMED2287, type: u1, title: IB temperature report, labels: off-on}
      - {name: NMED2286, type: u1, title: OB temperature report, labels: off-on}
      - {name: NME02294, type: u16, title: OB temperature report interval, unit: cycles, description: In cycles of 125 ms.}
      - {name: NME02295, type: u16, title: IB temperature report interval, unit: cycles, description: In cycles of 125 ms.}
      - {name: NME02296, type: u16, title: Controller report interval, unit: cycles, description: In cycles of 125 ms.}
      - {name: NME02297, type: u16, title: OB sensor report interval, unit: cycles, description: In cycles of 125 ms.}
      - {name: NME02298, type: u16, title: IB sensor report interval, unit: cycles, description: In cycles of 125 ms.}
      - {name: NME02299, type: u16, title: Offered data report interval, unit: cycles, description: In cycles of 125 ms.}
      - {name: NME02300, type: u16, title: Boot report interval, unit: cycles, description: In cycles of 125 ms.}
      - {name: NME02301, type: u16, title: Status report interval, unit: cycles, description: In cycles of 125 ms.}
      - {name: NME02302, type: u16, title: Setup report interval, unit: cycles, description: In cycles of 125 ms.}
  - name: YME51012
    title: Setup and surveillance limits
    source: Table 5-19
    header: checked-housekeeping
    match: {SID: 9}
    every: 1800 s
    modes: [3..7]
    fields:
      - {spare: 16}
      - {name: NME06086, type: u8, title: SpaceWire receive window, default: 24}
      - {include: ob-setup}
      - {include: ib-setup}
      - {name: NME02240, type: u16, title: OB temperature 1 heater cut-off, calibration: ob-sensor-temp-1, special: disabled-zero, default: "raw:51650"}
      - {name: NME02241, type: u16, title: OB temperature 2 heater cut-off, calibration: ob-sensor-temp-2, special: disabled-zero, default: "raw:51663"}
      - {name: NME02242, type: u16, title: IB temperature 1 heater cut-off, calibration: ib-sensor-temp-1, special: disabled-zero, default: "raw:51557"}
      - {name: NME02243, type: u16, title: IB temperature 2 heater cut-off, calibration: ib-sensor-temp-2, special: disabled-zero, default: "raw:0"}
      - {name: NME02244, type: u32, title: Hardware watchdog timeout, calibration: watchdog-time, special: disabled-zero, default: "raw:614400"}
      - {name: NME02245, type: u32, title: Software watchdog timeout, calibration: watchdog-time, special: disabled-zero, default: "raw:19660800"}
      - {spare: 7}
      - {name: NMED2280, type: u1, title: Report OB link errors, labels: off-on, default: On}
      - {name: NMED2281, type: u1, title: Report IB link errors, labels: off-on, default: On}
      - {name: NMED2282, type: u1, title: Report OB command errors, labels: off-on, default: On}
      - {name: NMED2283, type: u1, title: Report IB command errors, labels: off-on, default: On}
      - {name: NMED2284, type: u1, title: Report loss of sensor sync, labels: off-on, default: On}
      - {name: NMED2285, type: u1, title: Request power-off, labels: off-on, default: Off}
      - {name: NMED2252, type: u1, title: Report EDAC errors, labels: off-on, default: Off}
      - {name: NMED2253, type: u1, title: Report run-time traps, labels: off-on, default: Off}
      - {name: NMED2254, type: u1, title: Housekeeping surveillance, labels: off-on, default: On}
      - {name: NME02246, type: u16, title: EDAC threshold (uncorrected), special: disabled-zero, default: 0}
      - {name: NME02247, type: u16, title: EDAC threshold (corrected), special: disabled-zero, default: 0}
      - {spare: 8}
      - {name: NME02250, type: u8, title: Violations before a report, default: 3}
      - {name: NME02248, type: u32, title: Sensor error repeat time, calibration: repeat-time, default: "raw:1228800"}
      - {name: NME02249, type: u32, title: Other error repeat time, calibration: repeat-time, default: "raw:1228800"}
      - {name: NME02350, type: u16, title: OB +8 V voltage lower limit, calibration: ob-p8-voltage, special: disabled-u16, default: "raw:45956"}
      - {name: NME02351, type: u16, title: OB +8 V voltage upper limit, calibration: ob-p8-voltage, special: disabled-u16, default: "raw:59086"}
      - {name: NME02352, type: i16, title: OB +8 V current lower limit, calibration: ob-p8-current, special: disabled-i16, default: "raw:840"}
      - {name: NME02353, type: i16, title: OB +8 V current upper limit, calibration: ob-p8-current, special: disabled-i16, default: "raw:2012"}
      - {name: NME02354, type: u16, title: OB -8 V voltage lower limit, calibration: ob-n8-voltage, special: disabled-u16, default: "raw:35014"}
      - {name: NME02355, type: u16, title: OB -8 V voltage upper limit, calibration: ob-n8-voltage, special: disabled-u16, default: "raw:39391"}
      - {name: NME02356, type: i16, title: OB -8 V current lower limit, calibration: ob-n8-current, special: disabled-i16, default: "raw:-781"}
      - {name: NME02357, type: i16, title: OB -8 V current upper limit, calibration: ob-n8-current, special: disabled-i16, default: "raw:-37"}
      - {name: NME02358, type: u16, title: OB +5 V voltage lower limit, calibration: ob-p5-voltage, special: disabled-u16, default: "raw:45345"}
      - {name: NME02359, type: u16, title: OB +5 V voltage upper limit, calibration: ob-p5-voltage, special: disabled-u16, default: "raw:55422"}
      - {name: NME02360, type: i16, title: OB +5 V current lower limit, calibration: ob-p5-current, special: disabled-i16, default: "raw:260"}
      - {name: NME02361, type: i16, title: OB +5 V current upper limit, calibration: ob-p5-current, special: disabled-i16, default: "raw:1288"}
      - {name: NME02362, type: u16, title: OB +3.3 V voltage lower limit, calibration: ob-p3v3-voltage, special: disabled-u16, default: "raw:39365"}
      - {name: NME02363, type: u16, title: OB +3.3 V voltage upper limit, calibration: ob-p3v3-voltage, special: disabled-u16, default: "raw:49862"}
      - {name: NME02364, type: u16, title: OB +1.8 V voltage lower limit, calibration: ob-p1v8-voltage, special: disabled-u16, default: "raw:21650"}
      - {name: NME02365, type: u16, title: OB +1.8 V voltage upper limit, calibration: ob-p1v8-voltage, special: disabled-u16, default: "raw:26899"}
      - {name: NME02366, type: u16, title: OB +2.5 V voltage lower limit, calibration: ob-p2v5-voltage, special: disabled-u16, default: "raw:29543"}
      - {name: NME02367, type: u16, title: OB +2.5 V voltage upper limit, calibration: ob-p2v5-voltage, special: disabled-u16, default: "raw:36108"}
      - {name: NME02368, type: i16, title: OB +2.5 V current lower limit, calibration: ob-p2v5-current, special: disabled-i16, default: "raw:1050"}
      - {name: NME02369, type: i16, title: OB +2.5 V current upper limit, calibration: ob-p2v5-current, special: disabled-i16, default: "raw:1681"}
      - {name: NME02370, type: u16, title: OB sensor temperature 1 lower limit, calibration: ob-sensor-temp-1, special: disabled-u16, default: disabled}
      - {name: NME02371, type: u16, title: OB sensor temperature 1 upper limit, calibration: ob-sensor-temp-1, special: disabled-u16, default: disabled}
      - {name: NME02372, type: u16, title: OB sensor temperature 2 lower limit, calibration: ob-sensor-temp-2, special: disabled-u16, default: disabled}
      - {name: NME02373, type: u16, title: OB sensor temperature 2 upper limit, calibration: ob-sensor-temp-2, special: disabled-u16, default: disabled}
      - {name: NME02374, type: u16, title: OB electronics temperature lower limit, calibration: ob-electronics-temp, special: disabled-u16, default: "raw:3355"}
      - {name: NME02375, type: u16, title: OB electronics temperature upper limit, calibration: ob-electronics-temp, special: disabled-u16, default: "raw:53805"}
      - {name: NME02376, type: i16, title: OB heater static current, unit: counts, special: disabled-i16, default: disabled}
      - {name: NME02377, type: i16, title: OB heater dynamic current, unit: counts, special: disabled-i16, default: disabled}
      - {name: NME02378, type: u16, title: IB +8 V voltage lower limit, calibration: ib-p8-voltage, special: disabled-u16, default: "raw:45864"}
      - {name: NME02379, type: u16, title: IB +8 V voltage upper limit, calibration: ib-p8-voltage, special: disabled-u16, default: "raw:58968"}
      - {name: NME02380, type: i16, title: IB +8 V current lower limit, calibration: ib-p8-current, special: disabled-i16, default: "raw:839"}
      - {name: NME02381, type: i16, title: IB +8 V current upper limit, calibration: ib-p8-current, special: disabled-i16, default: "raw:2008"}
      - {name: NME02382, type: u16, title: IB -8 V voltage lower limit, calibration: ib-n8-voltage, special: disabled-u16, default: "raw:34944"}
      - {name: NME02383, type: u16, title: IB -8 V voltage upper limit, calibration: ib-n8-voltage, special: disabled-u16, default: "raw:39312"}
      - {name: NME02384, type: i16, title: IB -8 V current lower limit, calibration: ib-n8-current, special: disabled-i16, default: "raw:-766"}
      - {name: NME02385, type: i16, title: IB -8 V current upper limit, calibration: ib-n8-current, special: disabled-i16, default: "raw:-31"}
      - {name: NME02386, type: u16, title: IB +5 V voltage lower limit, calibration: ib-p5-voltage, special: disabled-u16, default: "raw:45255"}
      - {name: NME02387, type: u16, title: IB +5 V voltage upper limit, calibration: ib-p5-voltage, special: disabled-u16, default: "raw:55311"}
      - {name: NME02388, type: i16, title: IB +5 V current lower limit, calibration: ib-p5-current, special: disabled-i16, default: "raw:259"}
      - {name: NME02389, type: i16, title: IB +5 V current upper limit, calibration: ib-p5-current, special: disabled-i16, default: "raw:1285"}
      - {name: NME02390, type: u16, title: IB +3.3 V voltage lower limit, calibration: ib-p3v3-voltage, special: disabled-u16, default: "raw:39286"}
      - {name: NME02391, type: u16, title: IB +3.3 V voltage upper limit, calibration: ib-p3v3-voltage, special: disabled-u16, default: "raw:49762"}
      - {name: NME02392, type: u16, title: IB +1.8 V voltage lower limit, calibration: ib-p1v8-voltage, special: disabled-u16, default: "raw:21607"}
      - {name: NME02393, type: u16, title: IB +1.8 V voltage upper limit, calibration: ib-p1v8-voltage, special: disabled-u16, default: "raw:26845"}
      - {name: NME02394, type: u16, title: IB +2.5 V voltage lower limit, calibration: ib-p2v5-voltage, special: disabled-u16, default: "raw:29484"}
      - {name: NME02395, type: u16, title: IB +2.5 V voltage upper limit, calibration: ib-p2v5-voltage, special: disabled-u16, default: "raw:36036"}
      - {name: NME02396, type: i16, title: IB +2.5 V current lower limit, calibration: ib-p2v5-current, special: disabled-i16, default: "raw:1048"}
      - {name: NME02397, type: i16, title: IB +2.5 V current upper limit, calibration: ib-p2v5-current, special: disabled-i16, default: "raw:1677"}
      - {name: NME02398, type: u16, title: IB sensor temperature 1 lower limit, calibration: ib-sensor-temp-1, special: disabled-u16, default: disabled}
      - {name: NME02399, type: u16, title: IB sensor temperature 1 upper limit, calibration: ib-sensor-temp-1, special: disabled-u16, default: disabled}
      - {name: NME02400, type: u16, title: IB sensor temperature 2 lower limit, calibration: ib-sensor-temp-2, special: disabled-u16, default: disabled}
      - {name: NME02401, type: u16, title: IB sensor temperature 2 upper limit, calibration: ib-sensor-temp-2, special: disabled-u16, default: disabled}
      - {name: NME02402, type: u16, title: IB electronics temperature lower limit, calibration: ib-electronics-temp, special: disabled-u16, default: "raw:3304"}
      - {name: NME02403, type: u16, title: IB electronics temperature upper limit, calibration: ib-electronics-temp, special: disabled-u16, default: "raw:53823"}
      - {name: NME02404, type: i16, title: IB heater static current, unit: counts, special: disabled-i16, default: disabled}
      - {name: NME02405, type: i16, title: IB heater dynamic current, unit: counts, special: disabled-i16, default: disabled}
      - {include: ob-heater}
      - {include: ib-heater}
