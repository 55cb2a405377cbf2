labels:
  band: {0: 1.8 MHz, 1: 3 MHz, 2: 4 MHz, 3: 5 MHz}

blocks:
  ost-line:
    - {name: MODE_DURATION, type: u24, title: Duration, spareBefore: 8, unit: pulses, source: FRM_SS3_TRK_CMP_EDR.FMT of the archive}
    - {name: MODE_SELECTION, type: u4, title: OST mode, spareBefore: 2, labels: mode, range: [3, 5..13]}
    - {name: DCG_F1, type: u2, title: First band, labels: band}
    - {name: DCG_F2, type: u2, title: Second band, labels: band}
    - {name: PI_BAND_1, type: u3, title: First passive band}
    - {name: PI_BAND_2, type: u3, title: Second passive band}
    - {name: PIM_RX, type: u1, title: Passive receiver, assumed: "The annex on the OST line is missing. Bits 48 to 75, from this field to A2_0_OST_ABSCISSA, are as in two public readers of the archive."}
    - {name: REF_ALG_SEL, type: u2, title: Reference algorithm}
    - {name: LOL_LOGIC_MF, type: u2, title: Loss-of-lock logic}
    - {name: PRESET_TRACKING, type: u1, title: Preset tracking}
    - {name: F_NPM_ADDRESS, type: u2, title: Noise frequency address}
    - {name: SLOPE_ADDRESS, type: u4, title: Slope address}
    - {name: TX_POWER, type: u4, title: Transmit power, description: 0 is the least and 15 the most.}
    - {name: A2_0_OST_ABSCISSA, type: u12, title: A2 abscissa}
    - {name: IE_FM, type: u4, title: Echoes and flash, special: {0: none, 1: tracking echoes, 2: acquisition echoes, 3: flash raw tracking, 4: flash raw all, 5: flash full tracking, 6: flash full all}, source: 7.6.2}
    - {name: FM_FRAMES, type: u16, title: Frames to flash, source: 7.6.2}
  frame-id:
    - {name: StartSCET, type: u48, title: Start of the operative phase, time: scet}
    - {name: OstLine, type: u16, title: OST line}
    - {include: ost-line}
    - {name: FrameID, type: u16, title: Frame}
  ancillary-header:
    - {include: frame-id}
    - {name: DataType, type: u2, title: Data type, labels: {0: individual echoes, 1: AIS or raw, 2: acquisition, 3: tracking}}
    - {name: Segment, type: u14, title: Segment count}
    - {name: Segmentation, type: u2, title: Segment, labels: {1: first, 0: continuation, 2: last, 3: alone}}
    - {spare: 30}
  frame-times:
    - {name: FirstPRI, type: u32, title: First pulse of the frame}
    - {name: SCET_FRAME, type: u48, title: Start of the frame, time: scet}
    - {name: SCET_PERICENTER, type: u48, title: Pericentre, time: scet}
  flash-header:
    - {include: frame-id}
    - {include: frame-times}
    - {name: NA, type: u16, title: Pulses in the aperture}
    - {name: Band, type: u2, title: Band, labels: {0: band 1, 1: band 2, 2: band 3, 3: band 4}}
    - {name: Channels, type: u2, title: Antennas, labels: {0: dipole, 1: dipole and monopole, 2: monopole}}
    - {name: StoredType, type: u2, title: Stored data, labels: {0: raw acquisition, 1: full acquisition, 2: raw tracking, 3: full tracking}}
    - {name: Amount, type: u26, title: Stored amount, unit: words}
  orbit:
    - {include: frame-times}
    - {name: SCET_PAR, type: u48, title: Time of the orbit parameters, time: scet}
    - {name: H, type: f32, title: Height}
    - {name: VT, type: f32, title: Tangential velocity}
    - {name: VR, type: f32, title: Radial velocity}
    - {name: N_0, type: u32, title: N 0}
    - {name: DS_MIN, type: f32, title: Least frame distance}
    - {name: NB_MIN, type: u16, title: Least pulses in a frame}
  coefficients:
    - {include: orbit}
    - {name: ah0, type: f32, title: Height coefficient 0}
    - {name: ah2, type: f32, title: Height coefficient 2}
    - {name: ah4, type: f32, title: Height coefficient 4}
    - {name: ah6, type: f32, title: Height coefficient 6}
    - {name: ar1, type: f32, title: Radial velocity coefficient 1}
    - {name: ar3, type: f32, title: Radial velocity coefficient 3}
    - {name: ar5, type: f32, title: Radial velocity coefficient 5}
    - {name: ar7, type: f32, title: Radial velocity coefficient 7}
    - {name: at0, type: f32, title: Tangential velocity coefficient 0}
    - {name: at2, type: f32, title: Tangential velocity coefficient 2}
    - {name: at4, type: f32, title: Tangential velocity coefficient 4}
    - {name: at6, type: f32, title: Tangential velocity coefficient 6}
    - {name: DS, type: f32, title: Frame distance}
    - {name: NB, type: u16, title: Pulses in the frame}
  other-coefficients:
    - {name: ah1, type: f32, title: Height coefficient 1}
    - {name: ah3, type: f32, title: Height coefficient 3}
    - {name: ah5, type: f32, title: Height coefficient 5}
    - {name: ah7, type: f32, title: Height coefficient 7}
    - {name: ar0, type: f32, title: Radial velocity coefficient 0}
    - {name: ar2, type: f32, title: Radial velocity coefficient 2}
    - {name: ar4, type: f32, title: Radial velocity coefficient 4}
    - {name: ar6, type: f32, title: Radial velocity coefficient 6}
    - {name: at1, type: f32, title: Tangential velocity coefficient 1}
    - {name: at3, type: f32, title: Tangential velocity coefficient 3}
    - {name: at5, type: f32, title: Tangential velocity coefficient 5}
    - {name: at7, type: f32, title: Tangential velocity coefficient 7}
    - {spare: 576}
  passive-settings:
    - {name: AGC_PIS_PT_Value_B1, type: f32, title: Passive attenuation B1, unit: dB}
    - {name: AGC_PIS_PT_Value_B2, type: f32, title: Passive attenuation B2, unit: dB}
    - {name: AGC_PIS_Levels_B1, type: u8, title: Passive attenuator register B1, hex: true}
    - {name: AGC_PIS_Levels_B2, type: u8, title: Passive attenuator register B2, hex: true}
    - {name: K_PIM, type: u8, title: K PIM}
    - {name: PIS_Exponent_B1, type: u8, title: Passive exponent B1}
    - {name: PIS_Exponent_B2, type: u8, title: Passive exponent B2}
  tracking:
    - {include: orbit}
    - {name: M_OCOG_F1, type: f32, title: OCOG maximum F1}
    - {name: M_OCOG_F2, type: f32, title: OCOG maximum F2}
    - {name: Index_OCOG_F1, type: u16, title: OCOG index F1}
    - {name: Index_OCOG_F2, type: u16, title: OCOG index F2}
    - {name: TRK_Threshold_F1, type: f32, title: Tracking threshold F1}
    - {name: TRK_Threshold_F2, type: f32, title: Tracking threshold F2}
    - {name: ini_ind_TRK_Threshold_F1, type: u16, title: First index of the threshold F1}
    - {name: ini_ind_TRK_Threshold_F2, type: u16, title: First index of the threshold F2}
    - {name: last_ind_TRK_Threshold_F1, type: u16, title: Last index of the threshold F1}
    - {name: last_ind_TRK_Threshold_F2, type: u16, title: Last index of the threshold F2}
    - {name: ini_ind_FSRM_F1, type: u16, title: First FSRM index F1}
    - {name: ini_ind_FSRM_F2, type: u16, title: First FSRM index F2}
    - {name: last_ind_FSRM_F1, type: u16, title: Last FSRM index F1}
    - {name: last_ind_FSRM_F2, type: u16, title: Last FSRM index F2}
    - {spare: 96}
    - {name: DS, type: f32, title: Frame distance}
    - {name: NB, type: u16, title: Pulses in the frame}
    - {name: NA_1, type: u16, title: Pulses in aperture 1}
    - {name: NA_2, type: u16, title: Pulses in aperture 2}
    - {name: a2_ini_cm_F1, type: f32, title: Initial a2 F1}
    - {name: a2_ini_cm_F2, type: f32, title: Initial a2 F2}
    - {name: a2_opt_F1, type: f32, title: Best a2 F1}
    - {name: a2_opt_F2, type: f32, title: Best a2 F2}
    - {name: Ref_CA_opt_F1, type: f32, title: Best contrast F1}
    - {name: Ref_CA_opt_F2, type: f32, title: Best contrast F2}
    - {name: Delta_F1, type: u16, title: FSRM delta F1}
    - {name: Delta_F2, type: u16, title: FSRM delta F2}
    - {name: Sf_F1, type: f32, title: FSRM Sf F1}
    - {name: Sf_F2, type: f32, title: FSRM Sf F2}
    - {name: I_c_F1, type: i16, title: Threshold crossing F1, special: {-1: failed}}
    - {name: I_c_F2, type: i16, title: Threshold crossing F2, special: {-1: failed}}
    - {name: AGC_SA_for_Next_Frame_F1, type: f32, title: Next attenuation F1, unit: dB}
    - {name: AGC_SA_for_Next_Frame_F2, type: f32, title: Next attenuation F2, unit: dB}
    - {name: AGC_SA_Levels_Current_Frame_F1, type: u8, title: Attenuator register F1, hex: true}
    - {name: AGC_SA_Levels_Current_Frame_F2, type: u8, title: Attenuator register F2, hex: true}
    - {name: RX_Trig_SA_for_Next_Frame_F1, type: u16, title: Next receiver delay F1, unit: us}
    - {name: RX_Trig_SA_for_Next_Frame_F2, type: u16, title: Next receiver delay F2, unit: us}
    - {name: RX_Trig_SA_Current_Frame_F1, type: u16, title: Receiver delay F1, calibration: receiver-quanta}
    - {name: RX_Trig_SA_Current_Frame_F2, type: u16, title: Receiver delay F2, calibration: receiver-quanta}
    - {name: ini_ind_OCOG, type: u16, title: First OCOG index}
    - {name: last_ind_OCOG, type: u16, title: Last OCOG index}
    - {name: OCOG_F1, type: f32, title: OCOG F1}
    - {name: OCOG_F2, type: f32, title: OCOG F2}
    - {name: A_F1, type: f32, title: OCOG amplitude F1}
    - {name: A_F2, type: f32, title: OCOG amplitude F2}
    - {name: C_LoL_F1, type: i16, title: Loss-of-lock count F1}
    - {name: C_LoL_F2, type: i16, title: Loss-of-lock count F2}
    - {spare: 48}
    - {name: Exponents, type: u8, title: Exponents, count: 20, description: RE and IM of each echo in the order of the data.}
    - {include: passive-settings}
    - {name: Processing_PRF, type: f32, title: Pulse rate of the processing, unit: Hz}
    - {spare: 8}
  acquisition:
    - {include: coefficients}
    - {include: passive-settings}
    - {name: AGC_NPM_PT_Value, type: f32, title: Noise attenuation}
    - {name: AGC_NPM_Levels, type: u8, title: Noise attenuator register, hex: true}
    - {name: NPM_Int_F1, type: f32, title: Noise integral F1}
    - {name: NPM_Int_F2, type: f32, title: Noise integral F2}
    - {name: X_F1, type: u4, title: Chosen collection F1}
    - {name: X_F2, type: u4, title: Chosen collection F2}
    - {name: AGC_COLL_X_F1, type: f32, title: Collection attenuation F1}
    - {name: AGC_COLL_X_F2, type: f32, title: Collection attenuation F2}
    - {name: AGC_COLL_X_Levels_F1, type: u8, title: Collection attenuator register F1, hex: true}
    - {name: AGC_COLL_X_Levels_F2, type: u8, title: Collection attenuator register F2, hex: true}
    - {name: RX_Trig_ACQ_comp, type: u16, title: Computed acquisition delay, unit: us}
    - {name: RX_Trig_ACQ_progr, type: u16, title: Acquisition delay, calibration: receiver-quanta}
    - {name: AGC_SA_for_TRK_Frame_F1, type: f32, title: Attenuation for tracking F1}
    - {name: AGC_SA_for_TRK_Frame_F2, type: f32, title: Attenuation for tracking F2}
    - {name: RX_Trig_SA_for_TRK_Frame_F1, type: u16, title: Receiver delay for tracking F1, unit: us}
    - {name: RX_Trig_SA_for_TRK_Frame_F2, type: u16, title: Receiver delay for tracking F2, unit: us}
    - {name: Det_Thresh_F1, type: f32, title: Detection threshold F1}
    - {name: Det_Thresh_F2, type: f32, title: Detection threshold F2}
    - {name: K_Det_Thres_F1, type: f32, title: Threshold factor F1}
    - {name: K_Det_Thres_F2, type: f32, title: Threshold factor F2}
    - {name: K_Det_Thres_min_F1, type: f32, title: Least threshold factor F1}
    - {name: K_Det_Thres_min_F2, type: f32, title: Least threshold factor F2}
    - {name: F_ACQ_F1_Re, type: f32, title: Acquisition factor F1_Re}
    - {name: F_ACQ_F1_Im, type: f32, title: Acquisition factor F1_Im}
    - {name: F_ACQ_F2_Re, type: f32, title: Acquisition factor F2_Re}
    - {name: F_ACQ_F2_Im, type: f32, title: Acquisition factor F2_Im}
    - {name: N_D, type: u16, title: N D}
    - {name: K_AGC, type: f32, title: K AGC}
    - {name: Aref, type: f32, title: Reference amplitude}
    - {name: Ref_Fun_Flag_F1, type: u8, title: Reference function F1, labels: {0: default, 1: corrected}}
    - {name: Ref_Fun_Flag_F2, type: u8, title: Reference function F2, labels: {0: default, 1: corrected}}
    - {name: i_le_F1, type: i16, title: Leading edge index F1, special: {-1: failed}}
    - {name: i_le_F2, type: i16, title: Leading edge index F2, special: {-1: failed}}
    - {name: T_le_F1, type: f32, title: Leading edge time F1}
    - {name: T_le_F2, type: f32, title: Leading edge time F2}
    - {name: Exponents, type: u8, title: Exponents, count: 4}
    - {name: NS_LED, type: u16, title: Samples for edge detection}
    - {name: Processing_PRF, type: f32, title: Pulse rate of the processing, unit: Hz}
    - {spare: 24}

calibrations:
  receiver-quanta: {polynomial: [0, 0.35714285714285715], unit: us}

packets:
  - name: SIS_SCIENCE_TM
    title: Science segment
    source: Figure 4.6-3
    match: {process: 77..80, category: 12, service: 20, subtype: 3}
    fields:
      - {include: ancillary-header}
      - {name: SegmentData, type: bytes, size: rest, title: Data of the segment}
  - name: SS1_ACQ
    title: SS1 acquisition
    source: Table 4.6-12
    header: frame
    reassembled: true
    match: {process: 77, MODE_SELECTION: 8, DataType: 2}
    fields:
      - {include: acquisition}
      - {name: Science, type: bytes, title: Scientific data, size: 4608}
  - name: SS1_TRK
    title: SS1 tracking
    source: Table 4.6-4
    header: frame
    reassembled: true
    match: {process: 77, MODE_SELECTION: 8, DataType: 3}
    fields:
      - {include: tracking}
      - {name: Science, type: bytes, title: Scientific data, size: 4608}
  - name: SS1_IE
    title: SS1 individual echoes
    source: Table 4.6-4
    header: frame
    reassembled: true
    match: {process: 77, MODE_SELECTION: 8, DataType: 0}
    fields:
      - {include: tracking}
      - {name: Science, type: bytes, title: Scientific data, size: rest}
  - name: SS2_ACQ
    title: SS2 acquisition
    source: Table 4.6-12
    header: frame
    reassembled: true
    match: {process: 77, MODE_SELECTION: 9, DataType: 2}
    fields:
      - {include: acquisition}
      - {name: Science, type: bytes, title: Scientific data, size: 4608}
  - name: SS2_TRK
    title: SS2 tracking
    source: Table 4.6-5
    assumed: Its table is cut where the exponents stand. They are taken as in SS1.
    header: frame
    reassembled: true
    match: {process: 77, MODE_SELECTION: 9, DataType: 3}
    fields:
      - {include: tracking}
      - {name: Science, type: bytes, title: Scientific data, size: 2560}
  - name: SS2_IE
    title: SS2 individual echoes
    source: Table 4.6-5
    header: frame
    reassembled: true
    match: {process: 77, MODE_SELECTION: 9, DataType: 0}
    fields:
      - {include: tracking}
      - {name: Science, type: bytes, title: Scientific data, size: rest}
  - name: SS3_ACQ
    title: SS3 acquisition
    source: Table 4.6-12
    header: frame
    reassembled: true
    match: {process: 77, MODE_SELECTION: 10, DataType: 2}
    fields:
      - {include: acquisition}
      - {name: Science, type: bytes, title: Scientific data, size: 4608}
  - name: SS3_TRK
    title: SS3 tracking
    source: Table 4.6-6
    header: frame
    reassembled: true
    match: {process: 77, MODE_SELECTION: 10, DataType: 3}
    fields:
      - {include: tracking}
      - {name: Science, type: bytes, title: Scientific data, size: 6656}
  - name: SS3_IE
    title: SS3 individual echoes
    source: Table 4.6-6
    header: frame
    reassembled: true
    match: {process: 77, MODE_SELECTION: 10, DataType: 0}
    fields:
      - {include: tracking}
      - {name: Science, type: bytes, title: Scientific data, size: rest}
  - name: SS4_ACQ
    title: SS4 acquisition
    source: Table 4.6-12
    header: frame
    reassembled: true
    match: {process: 77, MODE_SELECTION: 11, DataType: 2}
    fields:
      - {include: acquisition}
      - {name: Science, type: bytes, title: Scientific data, size: 2560}
  - name: SS4_TRK
    title: SS4 tracking
    source: Table 4.6-7
    header: frame
    reassembled: true
    match: {process: 77, MODE_SELECTION: 11, DataType: 3}
    fields:
      - {include: tracking}
      - {name: Science, type: bytes, title: Scientific data, size: 10752}
  - name: SS4_IE
    title: SS4 individual echoes
    source: Table 4.6-7
    header: frame
    reassembled: true
    match: {process: 77, MODE_SELECTION: 11, DataType: 0}
    fields:
      - {include: tracking}
      - {name: Science, type: bytes, title: Scientific data, size: rest}
  - name: SS5_ACQ
    title: SS5 acquisition
    source: Table 4.6-12
    header: frame
    reassembled: true
    match: {process: 77, MODE_SELECTION: 12, DataType: 2}
    fields:
      - {include: acquisition}
      - {name: Science, type: bytes, title: Scientific data, size: 2560}
  - name: SS5_TRK
    title: SS5 tracking
    source: Table 4.6-8
    header: frame
    reassembled: true
    match: {process: 77, MODE_SELECTION: 12, DataType: 3}
    fields:
      - {include: tracking}
      - {name: Science, type: bytes, title: Scientific data, size: 6656}
  - name: SS5_IE
    title: SS5 individual echoes
    source: Table 4.6-8
    header: frame
    reassembled: true
    match: {process: 77, MODE_SELECTION: 12, DataType: 0}
    fields:
      - {include: tracking}
      - {name: Science, type: bytes, title: Scientific data, size: rest}
  - name: AIS
    title: Ionogram
    source: Table 4.6-9
    header: frame
    reassembled: true
    match: {process: 78, DataType: 1}
    fields:
      - {include: coefficients}
      - {name: AGC_AIS, type: f32, title: AIS attenuation, unit: dB}
      - {name: AGC_AIS_Level, type: u8, title: AIS attenuator register, hex: true}
      - {name: RX_Trig_AIS, type: u16, title: Computed AIS delay, unit: us}
      - {name: RX_Trig_AIS_progr, type: u16, title: AIS delay, calibration: receiver-quanta}
      - {name: AIS_Exponent, type: u8, title: AIS exponent}
      - {include: other-coefficients}
      - {name: Science, type: bytes, title: Scientific data, size: 25600}
  - name: CAL
    title: Calibration
    source: Table 4.6-10
    header: frame
    reassembled: true
    match: {process: 79, DataType: 1}
    fields:
      - {include: coefficients}
      - {name: AGC_CAL_PT_Value, type: f32, title: Calibration attenuation, unit: dB}
      - {name: AGC_CAL_Level, type: u8, title: Calibration attenuator register, hex: true}
      - {name: RX_Trig_CAL_comp, type: u16, title: Computed calibration delay, unit: us}
      - {name: RX_Trig_CAL_progr, type: u16, title: Calibration delay, calibration: receiver-quanta}
      - {spare: 8}
      - {include: other-coefficients}
      - {name: Science, type: bytes, title: Scientific data, size: 313600}
  - name: REC_ONLY
    title: Receive only
    source: Table 4.6-11
    assumed: Its table has NB_MIN twice. Those two fields are taken as in calibration.
    header: frame
    reassembled: true
    match: {process: 80, DataType: 1}
    fields:
      - {include: coefficients}
      - {name: AGC_RO_PT_Value, type: f32, title: Receive-only attenuation, unit: dB}
      - {name: AGC_RO_Level, type: u8, title: Receive-only attenuator register, hex: true}
      - {name: RX_Trig_RO_comp, type: u16, title: Computed receive-only delay, unit: us}
      - {name: RX_Trig_RO_progr, type: u16, title: Receive-only delay, calibration: receiver-quanta}
      - {spare: 8}
      - {include: other-coefficients}
      - {name: Science, type: bytes, title: Scientific data, size: 313600}
  - name: OTHER_FRAME
    title: Frame without a layout
    description: Its process, mode and data type are no row of the scientific data table.
    header: frame
    reassembled: true
    fields:
      - {name: Science, type: bytes, size: rest, title: Scientific data}
  - name: FLASH_HEADER
    title: Flash data header
    source: Table 7.6-1
    description: Found where all four flash chips have been dumped from address 0 on.
    header: none
    reassembled: true
    fields:
      - {include: flash-header}
  - name: FLASH_FRAME
    title: Frame from the flash
    source: 7.6.5 and 7.6.6
    description: A flash data header with its data. It has the packet headers of the dump packet that completed it.
    header: dumped
    reassembled: true
    fields:
      - {name: FlashAddress, type: u32, title: Address in the flash, hex: true, description: "In words of all four chips. The console adds it."}
      - {include: flash-header}
      - {name: Science, type: bytes, title: Scientific data, size: rest}
