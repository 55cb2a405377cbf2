calibrations:
  zone: {unknown: The ICD gives no curve for the zones' temperatures. One that is given here applies to the command too.}

blocks:
  supplies:
    - {name: 0V5_REF, type: u16, title: 0.5 V reference, calibration: adc}
    - {name: I_3V3, type: u16, title: DPM 3.3 V current, calibration: adc}
    - {name: 3V3, type: u16, title: DPM 3.3 V, calibration: adc}
    - {name: I_1V8, type: u16, title: Core 1.8 V current, calibration: adc}
    - {name: 1V8, type: u16, title: Core 1.8 V, calibration: adc}
    - {name: 5V_OP, type: u16, title: Operating 5 V, calibration: adc}
    - {name: 5V_ANA, type: u16, title: Analogue 5 V, calibration: adc}
    - {name: I_5V_ANA, type: u16, title: Analogue 5 V current, calibration: adc}
    - {name: I_3V3_FPGA, type: u16, title: FPGA 3.3 V current, calibration: adc}
    - {name: 3V3_FPGA, type: u16, title: FPGA 3.3 V, calibration: adc}
    - {name: I_1V2_FPGA, type: u16, title: FPGA 1.2 V current, calibration: adc}
    - {name: 1V2_FPGA, type: u16, title: FPGA 1.2 V, calibration: adc}
    - {name: 24V_MOT_1, type: u16, title: Motor 24 V no. 1, calibration: adc}
    - {name: 24V_MOT_2, type: u16, title: Motor 24 V no. 2, calibration: adc}
    - {name: U_3V3, type: u16, title: PE 3.3 V, calibration: adc}
    - {name: PE_I_3V3, type: u16, title: PE 3.3 V current, calibration: adc}
    - {name: U_8.5V, type: u16, title: Detector +8.5 V, calibration: adc}
    - {name: I_8V5, type: u16, title: Detector +8.5 V current, calibration: adc}
    - {name: U-8V5, type: u16, title: Detector -8.5 V, calibration: adc}
    - {name: I-8V5, type: u16, title: Detector -8.5 V current, calibration: adc}
    - {name: U_25V, type: u16, title: Detector bias, calibration: adc}
    - {name: I_25V, type: u16, title: Detector bias current, calibration: adc}
  image-memory:
    - {name: IMEM_FREE, type: u16, title: Image blocks free}
    - {name: IMEM_COMP, type: u16, title: Image blocks compressed}
    - {name: IMEM_OFLW_CNT, type: u16, title: Image memory overflows}

# The period is one cycle of the six frames at the normal rate. Staleness is judged by the observed intervals.
packets:
  - name: TEMPERATURES_1
    title: Temperatures
    source: 4.2.1
    match: {frame: 0x00}
    every: 6 s
    fields:
      - {name: PT_DPM, type: u16, title: DPM board, calibration: adc}
      - {name: PT_PE_2, type: u16, title: Proximity electronics 2, calibration: adc}
      - {name: PT_PE_1, type: u16, title: Proximity electronics 1, calibration: adc}
      - {name: PT_FPA_1, type: u16, title: Focal plane 1, calibration: adc}
      - {name: PT_FPA_2, type: u16, title: Focal plane 2, calibration: adc}
      - {name: PT_TEL_M1_1, type: u16, title: Mirror 1 sensor 1, calibration: adc}
      - {name: PT_TEL_M1_2, type: u16, title: Mirror 1 sensor 2, calibration: adc}
      - {name: PT_TEL_RB_1, type: u16, title: Rear baffle 1, calibration: adc}
      - {name: PT_TEL_RB_2, type: u16, title: Rear baffle 2, calibration: adc}
      - {name: PT_TEL_M2, type: u16, title: Mirror 2, calibration: adc}
      - {name: PT_TEL_FB, type: u16, title: Front baffle, calibration: adc}
      - {name: PT_PCM_5V, type: u16, title: 5 V converter, calibration: adc}
      - {name: PT_PCM_PE, type: u16, title: PE converter, calibration: adc}
      - {name: PT_RCM, type: u16, title: RCM board, calibration: adc}
      - {name: PT_PCM_MOT, type: u16, title: Motor converter, calibration: adc}
      - {name: PT_MOT_1, type: u16, title: Motor 1, calibration: adc}
      - {name: PT_MOT_2, type: u16, title: Motor 2, calibration: adc}
      - {spare: 144}
  - name: TEMPERATURES_2
    title: Zones and telescope
    source: 4.2.2
    match: {frame: 0x01}
    every: 6 s
    fields:
      - {name: Z1_CALC_TEMP, type: u16, title: Zone 1, calibration: zone}
      - {name: Z2_CALC_TEMP, type: u16, title: Zone 2, calibration: zone}
      - {name: Z3_CALC_TEMP, type: u16, title: Zone 3, calibration: zone}
      - {name: Z4_CALC_TEMP, type: u16, title: Zone 4, calibration: zone}
      - {name: Z5_CALC_TEMP, type: u16, title: Zone 5, calibration: zone}
      - {name: Z1_MIN_TEMP, type: u16, title: Zone 1 minimum, calibration: zone}
      - {name: Z2_MIN_TEMP, type: u16, title: Zone 2 minimum, calibration: zone}
      - {name: Z3_MIN_TEMP, type: u16, title: Zone 3 minimum, calibration: zone}
      - {name: Z4_MIN_TEMP, type: u16, title: Zone 4 minimum, calibration: zone}
      - {name: Z5_MIN_TEMP, type: u16, title: Zone 5 minimum, calibration: zone}
      - {name: Z1_MAX_TEMP, type: u16, title: Zone 1 maximum, calibration: zone}
      - {name: Z2_MAX_TEMP, type: u16, title: Zone 2 maximum, calibration: zone}
      - {name: Z3_MAX_TEMP, type: u16, title: Zone 3 maximum, calibration: zone}
      - {name: Z4_MAX_TEMP, type: u16, title: Zone 4 maximum, calibration: zone}
      - {name: Z5_MAX_TEMP, type: u16, title: Zone 5 maximum, calibration: zone}
      - {name: TSCP_ACTUAL_POS, type: u32, title: Position, unit: steps}
      - {name: TSCP_TARGET_POS, type: u32, title: Target position, unit: steps}
      - {name: TSCP_ROT_STAT, type: u8, title: Rotation status}
      - {name: TSCP_ROT_SWHEALTH, type: u8, title: End switch health, hex: true}
      - {name: FPGA_COMM_STAT, type: u8, title: FPGA communication, labels: {0: Failure, 1: OK}}
      - {spare: 88}
  - name: SUPPLIES
    title: Currents and voltages
    source: 4.2.3
    match: {frame: 0x02}
    every: 6 s
    fields:
      - {include: supplies}
      - {spare: 64}
  - name: PE_HK
    title: Proximity electronics
    source: 4.2.4
    match: {frame: 0x03}
    every: 6 s
    fields:
      - {name: PE_HK_STAT, type: u8, title: PE status, hex: true}
      - {name: PE_HK_LASTVENT, type: u8, title: PE last event, hex: true}
      - {name: PE_HK_ADDRRW, type: u16, title: PE address accessed, hex: true}
      - {name: PE_HK_ADDRRW_CONT, type: u16, title: PE content accessed, hex: true}
      - {name: PE_HK_TEMP_FPA1, type: u16, title: PE temperature of focal plane 1, calibration: adc}
      - {name: PE_HK_TEMP_FPA2, type: u16, title: PE temperature of focal plane 2, calibration: adc}
      - {name: PE_HK_TEMP_PE, type: u16, title: PE temperature of the board, calibration: adc}
      - {name: PE_HK_TEMP_CH1, type: u16, title: PE temperature of channel 1, calibration: adc}
      - {name: PE_HK_TEMP_CH2, type: u16, title: PE temperature of channel 2, calibration: adc}
      - {name: PE_HK_33V, type: u16, title: PE own 3.3 V reading, calibration: adc}
      - {name: PE_HK_PROTFLAG, type: u16, title: PE protection flags, hex: true}
      - {name: PE_ROIC_REQ, type: u16, title: Read-out frequency}
      - {spare: 240}
  - name: FSW_STATUS_1
    title: Software status
    source: 4.2.5
    match: {frame: 0x10}
    every: 6 s
    fields:
      - {name: FSW_VERSION, type: u16, title: Software version, hex: true}
      - {name: FSW_LUPDATE, type: u64, title: Last update, hex: true}
      - {name: FSW_MODE, type: u8, title: Software mode, labels: {0: Safe, 1: Normal, 2: Update}, assumed: "The numbers of the modes are not given. No command is held back by them."}
      - {name: IMEM_USED, type: u16, title: Image blocks used}
      - {include: image-memory}
      - {name: IMEM_STATE, type: u16, title: Image memory state, hex: true}
      - {name: SC_LSENT_ITAG, type: u32, title: Tag of the last image sent, hex: true}
      - {name: SC_LCOMP_ITAG, type: u64, title: Tag of the last image compressed, hex: true}
      - {name: FSW_UPTIME, type: u64, title: Up time, unit: s}
      - {spare: 88}
  - name: FSW_STATUS_2
    title: Command status
    source: 4.2.6
    match: {frame: 0x11}
    every: 6 s
    fields:
      - {name: FSW_LAST_ISSUE, type: u32, title: Last id issued}
      - {name: FSW_LAST_EXEC, type: u32, title: Last id executed}
      - {name: FSW_LAST_RCV, type: u32, title: Last id received}
      - {name: FSW_LAST_FAILED, type: u32, title: Last id failed}
      - {name: FSW_LAST_ECODE, type: u8, title: Last error code}
      - {name: FSW_CMEM_FREE, type: u8, title: Free command slots}
      - {name: FSW_STATUS_0, type: u64, title: Process status, hex: true}
      - {name: TSENS_H_STAT, type: u32, title: Sensor health, hex: true, description: A bit is 1 for a sensor that works.}
      - {name: HEATER_H_STAT, type: u8, title: Heater health, hex: true, description: A bit is 1 for a heater that works.}
      - {name: HEATER_STAT, type: u8, title: Heaters on, hex: true}
      - {spare: 160}
  - name: IMAGING
    title: Imaging
    source: 4.2.7
    match: {frame: 0x20}
    description: It comes only while an image is taken.
    fields:
      - {include: supplies}
      - {include: image-memory}
      - {spare: 16}
