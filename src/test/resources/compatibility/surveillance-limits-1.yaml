kind: surveillance-limits
format: 1
instrument: mermag
limits:
  OBSensTemp1HL: 51650
  OBSensTemp2HL: 51663
  IBSensTemp1HL: 51557
  IBSensTemp2HL: disabled
  HWWatchdogTOVal: 614400 # 9.21600 s
  SWWatchdogTOVal: 19660800 # 294.91200 s
  OBSensCommErrEn: On
  IBSensCommErrEn: On
  OBSensCmdErrEnable: On
  IBSensCmdErrEnable: On
  SensAsyncErrEnable: On
  RequestPoweroffEn: Off
  Mem EDAC Enable: Off
  EDACUncorrTresh: disabled
  EDACCorrTresh: disabled
  RuntimeTrapErrEn: Off
  GlobalHKSurvEn: On
  HKLimitCount: 3
  SensErrRepeat: 1228800 # 64.00000 s
  ICUErrRepeat: 1228800 # 64.00000 s
  OB P8VU lower: 45956 # 7.0000 V
  OB P8VU upper: 59086 # 9.0000 V
  OB P8VI lower: 840 # 50.00 mA
  OB P8VI upper: 2012 # 120.00 mA
  OB N8VU lower: 35014 # -9.0000 V
  OB N8VU upper: 39391 # -7.0000 V
  OB N8VI lower: -781 # -140.00 mA
  OB N8VI upper: -37 # -10.00 mA
  OB P5VU lower: 45345 # 4.50000 V
  OB P5VU upper: 55422 # 5.50000 V
  OB P5VI lower: 260 # 10.00 mA
  OB P5VI upper: 1288 # 50.00 mA
  OB P3V3U lower: 39365 # 3.00000 V
  OB P3V3U upper: 49862 # 3.80000 V
  OB P1V8U lower: 21650 # 1.65000 V
  OB P1V8U upper: 26899 # 2.05000 V
  OB P2V5U lower: 29543 # 2.25000 V
  OB P2V5U upper: 36108 # 2.75000 V
  OB P2V5I lower: 1050 # 100.00 mA
  OB P2V5I upper: 1681 # 160.00 mA
  OB SensTemp1 lower: disabled
  OB SensTemp1 upper: disabled
  OB SensTemp2 lower: disabled
  OB SensTemp2 upper: disabled
  OB ElecTemp lower: 3355
  OB ElecTemp upper: 53805
  OB HeaterStatic: disabled
  OB HeaterDynamic: disabled
  IB P8VU lower: 45864 # 7.0000 V
  IB P8VU upper: 58968 # 9.0000 V
  IB P8VI lower: 839 # 50.00 mA
  IB P8VI upper: 2008 # 120.00 mA
  IB N8VU lower: 34944 # -9.0000 V
  IB N8VU upper: 39312 # -7.0000 V
  IB N8VI lower: -766 # -140.00 mA
  IB N8VI upper: -31 # -10.00 mA
  IB P5VU lower: 45255 # 4.50000 V
  IB P5VU upper: 55311 # 5.50000 V
  IB P5VI lower: 259 # 10.00 mA
  IB P5VI upper: 1285 # 50.00 mA
  IB P3V3U lower: 39286 # 3.00000 V
  IB P3V3U upper: 49762 # 3.80000 V
  IB P1V8U lower: 21607 # 1.65000 V
  IB P1V8U upper: 26845 # 2.05000 V
  IB P2V5U lower: 29484 # 2.25000 V
  IB P2V5U upper: 36036 # 2.75000 V
  IB P2V5I lower: 1048 # 100.00 mA
  IB P2V5I upper: 1677 # 160.00 mA
  IB SensTemp1 lower: disabled
  IB SensTemp1 upper: disabled
  IB SensTemp2 lower: disabled
  IB SensTemp2 upper: disabled
  IB ElecTemp lower: 3304
  IB ElecTemp upper: 53823
  IB HeaterStatic: disabled
  IB HeaterDynamic: disabled
