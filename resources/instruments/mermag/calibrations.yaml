# Table 5-93, with units added to the labels that would otherwise read as numbers.
labels:
  off-on: {0: Off, 1: On}
  no-yes: {0: No, 1: Yes}
  error-state: {0: Normal, 1: Error}
  clock: {0: Ext, 1: Int}
  parity: {0: Even, 1: Odd}
  spacewire-link: {0: Nominal, 1: Redundant}
  sensor: {0: MAGOB, 1: MAGIB, 2: BothSensors}
  science-process: {85: ScienceX, 86: ScienceKa, 87: ScienceSel}
  calibration-bits: {0: Standard, 1: OpenLoop, 2: ADAC, 3: Step}
  mode: {
    0: ROMBoot, 1: BootMaint, 2: BootingRAM, 3: ScienceX, 4: ScienceKa, 5: SelectScience,
    6: ScienceStandby, 7: OpMaint, 8: EEPROMWrite, 9: CalScience, 15: BackupScience}
  memory: {
    190: PROM, 191: EEPROM0, 192: EEPROM1, 193: EEPROM2, 194: EEPROM3,
    195: BootImage, 196: EXRAM, 197: IRAM, 198: All, 199: BackupSci}
  rate: {
    0: 0Hz, 1: 0.5Hz, 2: 1Hz, 3: 2Hz, 4: 4Hz, 5: 8Hz, 6: 16Hz, 7: 32Hz, 8: 64Hz, 9: 128Hz}
  range: {
    0: 2048nT, 1: 1024nT, 2: 512nT, 3: 256nT, 4: 128nT, 5: 64nT, 6: 32nT, 7: 16nT, 8: 8nT, 9: 8nTDummy}
  calibration-mode: {
    0: Norm, 1: Cal1Step, 2: Cal2Count, 3: Cal3ADAC, 4: Cal4OL,
    5: Cal5Meander, 6: Cal6MeanderC, 7: Cal7Findphase, 8: Cal8FindphaseC}
  science-packet: {
    0: ScienceOB, 1: ScienceIB, 2: ScienceCalOB, 3: ScienceCalIB, 4: ScienceCompOB,
    5: ScienceCompIB, 6: ScienceCompDual, 7: ScienceSpectOB, 8: ScienceSpectIB}
  sensor-command: {
    0: ConfigRegister, 1: Phase, 2: Samples, 3: K1X, 4: K1Y, 5: K1Z, 6: K2X,
    7: K2Y, 8: K2Z, 9: FBDacX, 10: FBDacY, 11: FBDacZ, 12: CompDacX, 13: CompDacY,
    14: CompDacZ, 15: InternalFB, 16: HeaterVal, 17: Temp1Limit, 18: Temp2Limit, 19: SWSync}
  surveillance-channel: {
    0: P8VU, 1: P8VI, 2: N8VU, 3: N8VI, 4: P5VU, 5: P5VI, 6: P3V3U, 7: P1V8U,
    8: P2V5U, 9: P2V5I, 10: SensTemp1, 11: SensTemp2, 12: ElecTemp, 13: HeaterDynI, 14: TempHardL}
  report: {
    1: OBTemperature, 2: IBTemperature, 3: ICU, 4: OBSensor, 5: IBSensor,
    6: OfferedData, 7: Boot, 8: HKStatus, 9: Setup}
  # Table 5-79
  surveillance-parameter: {
    0: OBSensTemp1HL, 1: OBSensTemp2HL, 2: IBSensTemp1HL, 3: IBSensTemp2HL,
    4: HWWatchdogTOVal, 5: SWWatchdogTOVal, 6: OBSensCommErrEn, 7: IBSensCommErrEn,
    8: OBSensCmdErrEnable, 9: IBSensCmdErrEnable, 10: SensAsyncErrEnable, 11: RequestPoweroffEn,
    12: Mem EDAC Enable, 13: EDACUncorrTresh, 14: EDACCorrTresh, 15: RuntimeTrapErrEn,
    16: GlobalHKSurvEn, 17: HKLimitCount, 18: SensErrRepeat, 19: ICUErrRepeat,
    20: OB P8VU lower, 21: OB P8VU upper, 22: OB P8VI lower, 23: OB P8VI upper,
    24: OB N8VU lower, 25: OB N8VU upper, 26: OB N8VI lower, 27: OB N8VI upper,
    28: OB P5VU lower, 29: OB P5VU upper, 30: OB P5VI lower, 31: OB P5VI upper,
    32: OB P3V3U lower, 33: OB P3V3U upper, 34: OB P1V8U lower, 35: OB P1V8U upper,
    36: OB P2V5U lower, 37: OB P2V5U upper, 38: OB P2V5I lower, 39: OB P2V5I upper,
    40: OB SensTemp1 lower, 41: OB SensTemp1 upper, 42: OB SensTemp2 lower, 43: OB SensTemp2 upper,
    44: OB ElecTemp lower, 45: OB ElecTemp upper, 46: OB HeaterStatic, 47: OB HeaterDynamic,
    48: IB P8VU lower, 49: IB P8VU upper, 50: IB P8VI lower, 51: IB P8VI upper,
    52: IB N8VU lower, 53: IB N8VU upper, 54: IB N8VI lower, 55: IB N8VI upper,
    56: IB P5VU lower, 57: IB P5VU upper, 58: IB P5VI lower, 59: IB P5VI upper,
    60: IB P3V3U lower, 61: IB P3V3U upper, 62: IB P1V8U lower, 63: IB P1V8U upper,
    64: IB P2V5U lower, 65: IB P2V5U upper, 66: IB P2V5I lower, 67: IB P2V5I upper,
    68: IB SensTemp1 lower, 69: IB SensTemp1 upper, 70: IB SensTemp2 lower, 71: IB SensTemp2 upper,
    72: IB ElecTemp lower, 73: IB ElecTemp upper, 74: IB HeaterStatic, 75: IB HeaterDynamic}
  disabled-u16: {0xFFFF: disabled}
  disabled-i16: {-32768: disabled}
  disabled-zero: {0: disabled}
  filler: {-32768: no data}
  offline: {-2147483648: offline}

calibrations:
  watchdog-time: {polynomial: [0, 0.000015], unit: s, source: Table 5-79}
  repeat-time: {table: {0: 0, 19200: 1}, extrapolate: true, unit: s, source: Table 5-79}

  ob-p8-voltage:
    {table: {45956: 7, 59086: 9}, extrapolate: true, unit: V,
     assumed: The ICD gives no curve. This line joins the limits in units (Table 5-98) and in counts (Table 5-101).}
  ob-p8-current:
    {table: {840: 50, 2012: 120}, extrapolate: true, unit: mA,
     assumed: The ICD gives no curve. This line joins the limits in units (Table 5-98) and in counts (Table 5-101).}
  ob-n8-voltage:
    {table: {35014: -9, 39391: -7}, extrapolate: true, unit: V,
     assumed: The ICD gives no curve. This line joins the limits in units (Table 5-98) and in counts (Table 5-101).}
  ob-n8-current:
    {table: {-781: -140, -37: -10}, extrapolate: true, unit: mA,
     assumed: The ICD gives no curve. This line joins the limits in units (Table 5-98) and in counts (Table 5-101).}
  ob-p5-voltage:
    {table: {45345: 4.5, 55422: 5.5}, extrapolate: true, unit: V,
     assumed: The ICD gives no curve. This line joins the limits in units (Table 5-98) and in counts (Table 5-101).}
  ob-p5-current:
    {table: {260: 10, 1288: 50}, extrapolate: true, unit: mA,
     assumed: The ICD gives no curve. This line joins the limits in units (Table 5-98) and in counts (Table 5-101).}
  ob-p3v3-voltage:
    {table: {39365: 3, 49862: 3.8}, extrapolate: true, unit: V,
     assumed: The ICD gives no curve. This line joins the limits in units (Table 5-98) and in counts (Table 5-101).}
  ob-p1v8-voltage:
    {table: {21650: 1.65, 26899: 2.05}, extrapolate: true, unit: V,
     assumed: The ICD gives no curve. This line joins the limits in units (Table 5-98) and in counts (Table 5-101).}
  ob-p2v5-voltage:
    {table: {29543: 2.25, 36108: 2.75}, extrapolate: true, unit: V,
     assumed: The ICD gives no curve. This line joins the limits in units (Table 5-98) and in counts (Table 5-101).}
  ob-p2v5-current:
    {table: {1050: 100, 1681: 160}, extrapolate: true, unit: mA,
     assumed: The ICD gives no curve. This line joins the limits in units (Table 5-98) and in counts (Table 5-101).}
  ob-sensor-temp-1: {unknown: "The curve is in BC-MAG-TN-00011 and differs by model, so counts are shown."}
  ob-sensor-temp-2: {unknown: "The curve is in BC-MAG-TN-00011 and differs by model, so counts are shown."}
  ob-electronics-temp: {unknown: "The curve is in BC-MAG-TN-00011 and differs by model, so counts are shown."}

  ib-p8-voltage:
    {table: {45864: 7, 58968: 9}, extrapolate: true, unit: V,
     assumed: The ICD gives no curve. This line joins the limits in units (Table 5-98) and in counts (Table 5-101).}
  ib-p8-current:
    {table: {839: 50, 2008: 120}, extrapolate: true, unit: mA,
     assumed: The ICD gives no curve. This line joins the limits in units (Table 5-98) and in counts (Table 5-101).}
  ib-n8-voltage:
    {table: {34944: -9, 39312: -7}, extrapolate: true, unit: V,
     assumed: The ICD gives no curve. This line joins the limits in units (Table 5-98) and in counts (Table 5-101).}
  ib-n8-current:
    {table: {-766: -140, -31: -10}, extrapolate: true, unit: mA,
     assumed: The ICD gives no curve. This line joins the limits in units (Table 5-98) and in counts (Table 5-101).}
  ib-p5-voltage:
    {table: {45255: 4.5, 55311: 5.5}, extrapolate: true, unit: V,
     assumed: The ICD gives no curve. This line joins the limits in units (Table 5-98) and in counts (Table 5-101).}
  ib-p5-current:
    {table: {259: 10, 1285: 50}, extrapolate: true, unit: mA,
     assumed: The ICD gives no curve. This line joins the limits in units (Table 5-98) and in counts (Table 5-101).}
  ib-p3v3-voltage:
    {table: {39286: 3, 49762: 3.8}, extrapolate: true, unit: V,
     assumed: The ICD gives no curve. This line joins the limits in units (Table 5-98) and in counts (Table 5-101).}
  ib-p1v8-voltage:
    {table: {21607: 1.65, 26845: 2.05}, extrapolate: true, unit: V,
     assumed: The ICD gives no curve. This line joins the limits in units (Table 5-98) and in counts (Table 5-101).}
  ib-p2v5-voltage:
    {table: {29484: 2.25, 36036: 2.75}, extrapolate: true, unit: V,
     assumed: The ICD gives no curve. This line joins the limits in units (Table 5-98) and in counts (Table 5-101).}
  ib-p2v5-current:
    {table: {1048: 100, 1677: 160}, extrapolate: true, unit: mA,
     assumed: The ICD gives no curve. This line joins the limits in units (Table 5-98) and in counts (Table 5-101).}
  ib-sensor-temp-1: {unknown: "The curve is in BC-MAG-TN-00011 and differs by model, so counts are shown."}
  ib-sensor-temp-2: {unknown: "The curve is in BC-MAG-TN-00011 and differs by model, so counts are shown."}
  ib-electronics-temp: {unknown: "The curve is in BC-MAG-TN-00011 and differs by model, so counts are shown."}
