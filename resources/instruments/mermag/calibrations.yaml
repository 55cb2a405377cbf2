# Table 5-93, with units added to the labels that would otherwise read as numbers. Further names in a list are aliases.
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
  # The table's 1, 2 and 8 are also codes of other rates, so they are no aliases.
  rate: {
    0: 0Hz, 1: [0.5Hz, "0.5"], 2: 1Hz, 3: 2Hz, 4: 4Hz, 5: 8Hz,
    6: [16Hz, "16"], 7: [32Hz, "32"], 8: [64Hz, "64"], 9: [128Hz, "128"]}
  range: {
    0: [2048nT, "2048"], 1: [1024nT, "1024"], 2: [512nT, "0512", "512"], 3: [256nT, "0256", "256"],
    4: [128nT, "0128", "128"], 5: [64nT, "0064", "64"], 6: [32nT, "0032", "32"], 7: [16nT, "0016", "16"],
    8: [8nT, "0008"], 9: [8nTDummy, 0008Dummy]}
  calibration-mode: {
    0: Norm, 1: Cal1Step, 2: Cal2Count, 3: Cal3ADAC, 4: Cal4OL,
    5: Cal5Meander, 6: Cal6MeanderC, 7: Cal7Findphase, 8: Cal8FindphaseC}
  science-packet: {
    0: ScienceOB, 1: ScienceIB, 2: ScienceCalOB, 3: ScienceCalIB, 4: ScienceCompOB,
    5: ScienceCompIB, 6: [ScienceCompDual, ScienceCompDua], 7: ScienceSpectOB, 8: ScienceSpectIB}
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
  # Table 5-79. The aliases are its shortened names, its names for telemetry, and the names in Table 5-101.
  surveillance-parameter:
    0: [OBSensTemp1HL, OBSensTemp1HLim]
    1: [OBSensTemp2HL, OBSensTemp2HLim]
    2: [IBSensTemp1HL, IBSensTemp1HLim]
    3: [IBSensTemp2HL, IBSensTemp2HLim]
    4: [HWWatchdogTOVal, HWwdogTOVal, HWWatchdogTimeout]
    5: [SWWatchdogTOVal, SWwdogTOVal, SWWatchdogTimeout]
    6: [OBSensCommErrEn, OBSensCommErrE]
    7: [IBSensCommErrEn, IBSenscommErrE]
    8: [OBSensCmdErrEnable, OBSensCmdErrEn]
    9: [IBSensCmdErrEnable, IBSensCmdErrEn]
    10: [SensAsyncErrEnable, SensAsyncErrEn]
    11: [RequestPoweroffEn, RequestPowerOE]
    12: [Mem EDAC Enable, Mem EDAC En]
    13: [EDACUncorrTresh, EDACUncorrTreh]
    14: [EDACCorrTresh, EDACCorrTreh]
    15: [RuntimeTrapErrEn, RuntimeTrapErE]
    16: GlobalHKSurvEn
    17: HKLimitCount
    18: SensErrRepeat
    19: ICUErrRepeat
    20: [OB P8VU lower, OB P8VU low]
    21: [OB P8VU upper, OB P8VU high]
    22: [OB P8VI lower, OB P8VI low]
    23: [OB P8VI upper, OB P8VI high]
    24: [OB N8VU lower, OB N8VU low]
    25: [OB N8VU upper, OB N8VU high]
    26: [OB N8VI lower, OB N8VI low]
    27: [OB N8VI upper, OB N8VI high]
    28: [OB P5VU lower, OB P5VU low]
    29: [OB P5VU upper, OB P5VU high]
    30: [OB P5VI lower, OB P5VI low]
    31: [OB P5VI upper, OB P5VI high]
    32: [OB P3V3U lower, OB P3V3U low]
    33: [OB P3V3U upper, OB P3V3U high]
    34: [OB P1V8U lower, OB P1V8U low]
    35: [OB P1V8U upper, OB P1V8U high]
    36: [OB P2V5U lower, OB P2V5U low]
    37: [OB P2V5U upper, OB P2V5U high]
    38: [OB P2V5I lower, OB P2V5I low]
    39: [OB P2V5I upper, OB P2V5I high]
    40: [OB SensTemp1 lower, OB SensTemp1 low, OB SensT1 low]
    41: [OB SensTemp1 upper, OB SensTemp1 upp, OB SensT1 high]
    42: [OB SensTemp2 lower, OB SensTemp2 low, OB SensT2 low]
    43: [OB SensTemp2 upper, OB SensTemp2 upp, OB SensT2 high]
    44: [OB ElecTemp lower, OB ElecTemp low, OB ElecT low]
    45: [OB ElecTemp upper, OB ElecTemp upp, OB ElecT high]
    46: [OB HeaterStatic, OB HeaterStat]
    47: [OB HeaterDynamic, OB HeaterDyn]
    48: [IB P8VU lower, IB P8VU low]
    49: [IB P8VU upper, IB P8VU high]
    50: [IB P8VI lower, IB P8VI low]
    51: [IB P8VI upper, IB P8VI high]
    52: [IB N8VU lower, IB N8VU low]
    53: [IB N8VU upper, IB N8VU high]
    54: [IB N8VI lower, IB N8VI low]
    55: [IB N8VI upper, IB N8VI high]
    56: [IB P5VU lower, IB P5VU low]
    57: [IB P5VU upper, IB P5VU high]
    58: [IB P5VI lower, IB P5VI low]
    59: [IB P5VI upper, IB P5VI high]
    60: [IB P3V3U lower, IB P3V3U low]
    61: [IB P3V3U upper, IB P3V3U high]
    62: [IB P1V8U lower, IB P1V8U low]
    63: [IB P1V8U upper, IB P1V8U high]
    64: [IB P2V5U lower, IB P2V5U low]
    65: [IB P2V5U upper, IB P2V5U high]
    66: [IB P2V5I lower, IB P2V5I low]
    67: [IB P2V5I upper, IB P2V5I high]
    68: [IB SensTemp1 lower, IB SensTemp1 low, IB SensT1 low]
    69: [IB SensTemp1 upper, IB SensTemp1 upp, IB SensT1 high]
    70: [IB SensTemp2 lower, IB SensTemp2 low, IB SensT2 low]
    71: [IB SensTemp2 upper, IB SensTemp2 upp, IB SensT2 high]
    72: [IB ElecTemp lower, IB ElecTemp low, IB ElecT low]
    73: [IB ElecTemp upper, IB ElecTemp upp, IB ElecT high]
    74: [IB HeaterStatic, IB HeaterStat]
    75: [IB HeaterDynamic, IB HeaterDyn]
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
