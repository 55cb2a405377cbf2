labels:
  failure: {1: incomplete packet, 2: wrong CRC, 3: wrong APID, 4: unknown command, 5: not possible now, 6: inconsistent data}
  reason:
    1: the time has not been set
    2: the mode does not allow it
    3: the buffer for the master's patches is full
    4: no patch of the master's program RAM is queued
    5: the command buffer is full
    6: the flash memories are busy
  timer:
    3: slave 1's boot test
    4: slave 2's boot test
    5: both slaves' boot tests
    6: slave 1's phase correction
    7: slave 2's phase correction
    8: slave 1's patch
    9: slave 2's patch
    10: slave 1's dump
    11: slave 2's dump
    12: slave 1's run-time test
    13: slave 2's run-time test
    14: slave 1's echo collection
    15: slave 2's echo collection
    16: slave 1's final results
    17: slave 2's final results
    18: slave 1's calibration, receive-only or AIS results
    19: slave 2's calibration, receive-only or AIS results
    20: slave 1's noise measurement
    21: slave 1's passive sounding

blocks:
  echo:
    - {name: TcPacketId, type: u16, title: Packet id of the command, hex: true}
    - {name: TcSequenceControl, type: u16, title: Sequence control of the command, hex: true}
  refusal:
    - {include: echo}
    - {name: FID, type: u16, title: Failure id, labels: failure}
    - {name: TcType, type: u8, title: Service type of the command}
    - {name: TcSubtype, type: u8, title: Service subtype of the command}
  transition:
    - {name: Transition, type: u16, title: Mode transition id}
    - {name: FromMode, formula: (Transition - 41501) % 16, title: Mode before, labels: mode}
    - {name: ToMode, formula: floor((Transition - 41501) / 16), title: Mode after, labels: mode}

packets:
  - name: SIS_ACC_REP_S
    title: Command accepted
    source: Figure 4.1-2
    match: {process: 76, category: 1, service: 1, subtype: 1}
    verifies: accepted
    fields:
      - {include: echo}
  - name: SIS_ACC_REP_F
    title: Command refused
    source: Table 4.1-2
    match: {process: 76, category: 1, service: 1, subtype: 2}
    verifies: rejected
    fields:
      - {include: refusal}
    variants:
      - match: {FID: 1}
        event: {severity: warning, text: "TC({TcType},{TcSubtype}) came incomplete: {OctetsReceived} arrived, and its length field is {TcLength} (failure 1)"}
        fields:
          - {name: TcLength, type: u16, title: Length field of the command}
          - {name: OctetsReceived, type: u16, title: Bytes that arrived, unit: bytes}
      - match: {FID: 2}
        event: {severity: warning, text: "TC({TcType},{TcSubtype}) has the CRC {ReceivedCRC}, and MARSIS computed {ComputedCRC} (failure 2)"}
        fields:
          - {name: ReceivedCRC, type: u16, title: CRC as received, hex: true}
          - {name: ComputedCRC, type: u16, title: CRC as computed, hex: true}
      - match: {FID: 3}
        event: {severity: warning, text: "TC({TcType},{TcSubtype}) has a wrong APID in its packet id {TcPacketId} (failure 3)"}
      - match: {FID: 4}
        event: {severity: warning, text: "TC({TcType},{TcSubtype}) is no command of MARSIS (failure 4)"}
      - match: {FID: 5}
        event: {severity: warning, text: "TC({TcType},{TcSubtype}) cannot be executed in {RefusedInMode}: {Reason} (failure 5)"}
        fields:
          - {name: RefusedInMode, type: u16, title: Mode at the refusal, labels: mode}
          - {name: Reason, type: u16, title: Reason, labels: reason}
      - match: {FID: 6}
        event: {severity: warning, text: "TC({TcType},{TcSubtype}) has inconsistent data: the value {BadValue} at byte {BadPosition} (failure 6)"}
        fields:
          - {name: BadPosition, type: u16, title: Position of the wrong parameter}
          - {name: BadValue, type: u16, title: Value of the wrong parameter}
      - event: {severity: warning, text: "TC({TcType},{TcSubtype}) was refused with failure {FID}"}
        fields:
          - {name: Details, type: bytes, size: rest, title: Further bytes}
  - name: SIS_PROG_REP
    title: Mode transition
    source: Table 4.3-2
    match: {process: 76, category: 7, service: 5, subtype: 1}
    fields:
      - {name: EID, type: u16, title: Event id}
      - {include: transition}
      - {name: TransitionPRI, type: u32, title: Pulse count at the transition}
      - {name: TransitionSCET, type: u48, title: Time of the transition, time: scet}
    variants:
      - match: {EID: 41801}
        event: {text: "From {FromMode}, to {ToMode}"}
        fields:
          - {spare: 16}
      - match: {EID: 41802}
        event: {text: "From {FromMode}, to {ToMode}, at OST line {OstLine}"}
        fields:
          - {name: OstLine, type: u16, title: OST line}
  - name: SIS_ERR_REP
    title: Anomaly
    source: Tables 4.3-3 to 4.3-6
    match: {process: 76, category: 7, service: 5, subtype: 2}
    fields:
      - {name: EID, type: u16, title: Event id}
    variants:
      - match: {EID: 41901}
        event: {severity: error, text: "From {FromMode}, to {ToMode}: the built-in test failed: {TEST_FLAGS}"}
        fields:
          - {include: transition}
          - {name: Cause, type: u16, title: Failure id of the anomaly, special: {0xFFFF: none}}
          - {name: TransitionPRI, type: u32, title: Pulse count at the transition}
          - {name: TransitionSCET, type: u48, title: Time of the transition, time: scet}
          - {include: built-in-test}
      - match: {EID: 41902}
        event: {severity: error, text: "From {FromMode}, to {ToMode}: the built-in test failed at power-on: {TEST_FLAGS}"}
        fields:
          - {include: transition}
          - {name: Cause, type: u16, title: Failure id of the anomaly, special: {0xFFFF: none}}
          - {name: TransitionPRI, type: u32, title: Pulse count at the transition}
          - {name: PulsesForTime, type: u48, title: Pulse count in place of the time}
          - {include: built-in-test}
      - match: {EID: 41903}
        event: {severity: error, text: "From {FromMode}, to {ToMode}: the science buffer overflowed"}
        fields:
          - {include: transition}
          - {name: Cause, type: u16, title: Failure id of the anomaly, special: {0xFFFF: none}}
          - {name: TransitionPRI, type: u32, title: Pulse count at the transition}
          - {name: TransitionSCET, type: u48, title: Time of the transition, time: scet}
      - match: {EID: 41904}
        event: {severity: error, text: "From {FromMode}, to {ToMode}: the time was never set"}
        fields:
          - {include: transition}
          - {name: Cause, type: u16, title: Failure id of the anomaly, special: {0xFFFF: none}}
          - {name: TransitionPRI, type: u32, title: Pulse count at the transition}
      - match: {EID: 41905}
        event: {severity: error, text: "From {FromMode}, to {ToMode}: the hardware watchdog fired"}
        fields:
          - {include: transition}
          - {name: Cause, type: u16, title: Failure id of the anomaly, special: {0xFFFF: none}}
          - {name: TransitionPRI, type: u32, title: Pulse count at the transition}
          - {name: TransitionSCET, type: u48, title: Time of the transition, time: scet}
          - {include: built-in-test}
      - match: {EID: 41906}
        event: {severity: error, text: "From {FromMode}, to {ToMode}: the software watchdog fired, waiting for {Timer}"}
        fields:
          - {include: transition}
          - {name: Timer, type: u16, title: Timer that ran out, labels: timer}
          - {name: TransitionPRI, type: u32, title: Pulse count at the transition}
          - {name: TransitionSCET, type: u48, title: Time of the transition, time: scet}
          - {include: built-in-test}
      - match: {EID: 41907, Cause: 50}
        event: {severity: error, text: "From {FromMode}, to {ToMode}: the start at {StartSCET} leaves less than 25 s of warm-up after {CurrentSCET}"}
        fields:
          - {include: transition}
          - {name: Cause, type: u16, title: Failure id of the anomaly, special: {0xFFFF: none}}
          - {name: TransitionPRI, type: u32, title: Pulse count at the transition}
          - {name: TransitionSCET, type: u48, title: Time of the transition, time: scet}
          - {name: StartSCET, type: u48, title: Start of the operative phase, time: scet}
          - {name: CurrentSCET, type: u48, title: Time of the check, time: scet}
          - {spare: 16}
      - match: {EID: 41907, Cause: 51}
        event: {severity: error, text: "From {FromMode}, to {ToMode}: OST line {OstLine} has the invalid mode {MODE_SELECTION}"}
        fields:
          - {include: transition}
          - {name: Cause, type: u16, title: Failure id of the anomaly, special: {0xFFFF: none}}
          - {name: TransitionPRI, type: u32, title: Pulse count at the transition}
          - {name: TransitionSCET, type: u48, title: Time of the transition, time: scet}
          - {name: OstLine, type: u16, title: OST line}
          - {include: ost-line}
      - match: {EID: 41908, FID: 1}
        verifies: rejected
        event: {severity: warning, text: "TC({TcType},{TcSubtype}) came incomplete: {OctetsReceived} arrived, and its length field is {TcLength} (failure 1)"}
        fields:
          - {include: refusal}
          - {name: TcLength, type: u16, title: Length field of the command}
          - {name: OctetsReceived, type: u16, title: Bytes that arrived, unit: bytes}
      - match: {EID: 41908, FID: 2}
        verifies: rejected
        event: {severity: warning, text: "TC({TcType},{TcSubtype}) has the CRC {ReceivedCRC}, and MARSIS computed {ComputedCRC} (failure 2)"}
        fields:
          - {include: refusal}
          - {name: ReceivedCRC, type: u16, title: CRC as received, hex: true}
          - {name: ComputedCRC, type: u16, title: CRC as computed, hex: true}
      - match: {EID: 41908, FID: 3}
        verifies: rejected
        event: {severity: warning, text: "TC({TcType},{TcSubtype}) has a wrong APID in its packet id {TcPacketId} (failure 3)"}
        fields:
          - {include: refusal}
          - {spare: 32}
      - match: {EID: 41908, FID: 4}
        verifies: rejected
        event: {severity: warning, text: "TC({TcType},{TcSubtype}) is no command of MARSIS (failure 4)"}
        fields:
          - {include: refusal}
          - {spare: 32}
      - match: {EID: 41908, FID: 5}
        verifies: rejected
        event: {severity: warning, text: "TC({TcType},{TcSubtype}) cannot be executed in {RefusedInMode}: {Reason} (failure 5)"}
        fields:
          - {include: refusal}
          - {name: RefusedInMode, type: u16, title: Mode at the refusal, labels: mode}
          - {name: Reason, type: u16, title: Reason, labels: reason}
      - match: {EID: 41908, FID: 6}
        verifies: rejected
        event: {severity: warning, text: "TC({TcType},{TcSubtype}) has inconsistent data: the value {BadValue} at byte {BadPosition} (failure 6)"}
        fields:
          - {include: refusal}
          - {name: BadPosition, type: u16, title: Position of the wrong parameter}
          - {name: BadValue, type: u16, title: Value of the wrong parameter}
      - event: {severity: error, text: "Anomaly {EID}, which the ICD does not describe"}
        fields:
          - {name: Details, type: bytes, size: rest, title: Further bytes}
  - name: SIS_DUMP_TM
    title: Memory dump
    source: Figure 4.4-6
    match: {category: 9, service: 6, subtype: 6}
    fields:
      - {name: Memory, type: u8, title: Memory, labels: memory}
      - {include: word-width}
      - {name: N, type: u8, title: Number of blocks}
      - group: blocks
        count: N
        fields:
          - {name: Start, type: u32, title: Start address, hex: true}
          - {name: Length, type: u16, title: Block length, unit: words}
          - {name: Data, type: bytes, title: Dumped data, size: Width * Length}
  - name: SIS_PRIVATE_TM
    title: Private report
    source: Figure 4.7-9
    description: A spare, without a layout.
    match: {process: 76, category: 12, service: 206, subtype: 3}
    fields:
      - {name: Details, type: bytes, size: rest, title: Further bytes}
