# Elements of a science container that the manual leaves out or does not explain. The layouts are from the labels of flight
# images, which give each element beside its decoded values; see the guide.
calibrations:
  pe-temperature: {polynomial: [0, 0.1], unit: K}
  pe-exposure: {polynomial: [0, 0.0096], unit: ms}

blocks:
  container-error:
    - {name: Error, type: u32, title: Error of the container, hex: true}
  telescope-angle:
    - {name: Position, type: u32, title: Telescope angle, calibration: {polynomial: [0, 0.001], unit: deg}}
  exposure-start:
    - {spare: 8}
    - {name: ExposureTimestamp, type: u56, title: Time of the exposure, time: cuc}
  # The 64 bytes from the proximity electronics. Section 4.1 gives the places of bytes 29, 30 and 41 to 58.
  # A block is 64 columns. A window includes its last block, and ends before its end row.
  pe-housekeeping:
    - {name: PE_Byte0, type: u8, title: PE byte 0, hex: true}
    - {name: PE_Exposure, type: u16le, title: PE exposure time, calibration: pe-exposure}
    - {name: PE_Windows, type: u8, title: PE windows in use}
    - {name: PE_Byte4, type: u8, title: PE byte 4, hex: true}
    - name: PE_Win1_Start
      type: u16le
      title: PE window 1 start
      hex: true
      bitFields: [{name: PE_Win1_StartBlock, type: u5, title: PE window 1 first block}, {name: PE_Win1_StartRow, type: u11, title: PE window 1 first row}]
    - name: PE_Win1_End
      type: u16le
      title: PE window 1 end
      hex: true
      bitFields: [{name: PE_Win1_EndBlock, type: u5, title: PE window 1 last block}, {name: PE_Win1_EndRow, type: u11, title: PE window 1 end row}]
    - name: PE_Win2_Start
      type: u16le
      title: PE window 2 start
      hex: true
      bitFields: [{name: PE_Win2_StartBlock, type: u5, title: PE window 2 first block}, {name: PE_Win2_StartRow, type: u11, title: PE window 2 first row}]
    - name: PE_Win2_End
      type: u16le
      title: PE window 2 end
      hex: true
      bitFields: [{name: PE_Win2_EndBlock, type: u5, title: PE window 2 last block}, {name: PE_Win2_EndRow, type: u11, title: PE window 2 end row}]
    - name: PE_Win3_Start
      type: u16le
      title: PE window 3 start
      hex: true
      bitFields: [{name: PE_Win3_StartBlock, type: u5, title: PE window 3 first block}, {name: PE_Win3_StartRow, type: u11, title: PE window 3 first row}]
    - name: PE_Win3_End
      type: u16le
      title: PE window 3 end
      hex: true
      bitFields: [{name: PE_Win3_EndBlock, type: u5, title: PE window 3 last block}, {name: PE_Win3_EndRow, type: u11, title: PE window 3 end row}]
    - name: PE_Win4_Start
      type: u16le
      title: PE window 4 start
      hex: true
      bitFields: [{name: PE_Win4_StartBlock, type: u5, title: PE window 4 first block}, {name: PE_Win4_StartRow, type: u11, title: PE window 4 first row}]
    - name: PE_Win4_End
      type: u16le
      title: PE window 4 end
      hex: true
      bitFields: [{name: PE_Win4_EndBlock, type: u5, title: PE window 4 last block}, {name: PE_Win4_EndRow, type: u11, title: PE window 4 end row}]
    - name: PE_Win5_Start
      type: u16le
      title: PE window 5 start
      hex: true
      bitFields: [{name: PE_Win5_StartBlock, type: u5, title: PE window 5 first block}, {name: PE_Win5_StartRow, type: u11, title: PE window 5 first row}]
    - name: PE_Win5_End
      type: u16le
      title: PE window 5 end
      hex: true
      bitFields: [{name: PE_Win5_EndBlock, type: u5, title: PE window 5 last block}, {name: PE_Win5_EndRow, type: u11, title: PE window 5 end row}]
    - name: PE_Win6_Start
      type: u16le
      title: PE window 6 start
      hex: true
      bitFields: [{name: PE_Win6_StartBlock, type: u5, title: PE window 6 first block}, {name: PE_Win6_StartRow, type: u11, title: PE window 6 first row}]
    - name: PE_Win6_End
      type: u16le
      title: PE window 6 end
      hex: true
      bitFields: [{name: PE_Win6_EndBlock, type: u5, title: PE window 6 last block}, {name: PE_Win6_EndRow, type: u11, title: PE window 6 end row}]
    - {name: PE_Status, type: u8, title: PE status word, hex: true}
    - {name: PE_LastEvent, type: u8, title: PE last event of the image, hex: true}
    - {name: PE_Bytes31, type: bytes, size: 10, title: PE bytes 31 to 40}
    - {name: PE_Address, type: u16le, title: PE address, hex: true}
    - {name: PE_Content, type: u16le, title: PE content of the address, hex: true}
    - {name: PE_T_FPA1, type: u16le, title: Focal plane 1 at the exposure, calibration: pe-temperature}
    - {name: PE_T_FPA2, type: u16le, title: Focal plane 2 at the exposure, calibration: pe-temperature}
    - {name: PE_T_PE, type: u16le, title: PE board at the exposure, calibration: pe-temperature}
    - {name: PE_T_CH1, type: u16le, title: PE channel 1 at the exposure, calibration: adc}
    - {name: PE_T_CH2, type: u16le, title: PE channel 2 at the exposure, calibration: adc}
    - {name: PE_V33, type: u16le, title: PE 3.3 V at the exposure, calibration: adc}
    - {name: PE_Protection, type: u16le, title: PE protection flags at the exposure, hex: true}
    - {name: PE_Bytes59, type: bytes, size: 5, title: PE bytes 59 to 63}
