# An overlay for the real parameter tags: copy it, enter the flight software's tags, and pass it with --overlay.
# With real commands from a log, 'umbilical learn' writes such an overlay, and also finds the lengths and the CRC.
# A tag belongs to the parameter that starts at that field. The last two lines remove the "assumed" mark.
commands:
  - {name: MOVE_RELATIVE, tags: {UID: 1, Direction: 2, Steps: 3, TimeCode: 4}}
  - {name: MOVE_ABSOLUTE, tags: {UID: 1, Position: 2, TimeCode: 3}}
  - {name: TAKE_IMAGE, tags: {UID: 1, TimeCode: 2, Table: 3}}
  - {name: TAKE_TEST_IMAGE, tags: {UID: 1, TimeCode: 2, TestImage: 3}}
  - {name: SET_IMAGING_PARAMETER, tags: {UID: 1, Table: 2, Source: 3, Parameter: 4, Value: 5}}
  - {name: CREATE_TABLE, tags: {UID: 1, Table: 2, Source: 3}}
  - {name: SET_TABLE, tags: {Table: 1, T_exp: 0x74}}
  - {name: SET_TEMPERATURES, tags: {UID: 1, Zone1: 2, Zone1Min: 3, Zone2: 4, Zone2Min: 5, Zone3: 6, Zone3Min: 7, Zone4: 8, Zone4Min: 9, Zone5: 10, Zone5Min: 11}}
  - {name: SET_TM_RATE, tags: {UID: 1, Rate: 2}}
  - {name: SET_GPIO, tags: {UID: 1, Pin: 2, Level: 3}}
  - {name: UPDATE_HK, tags: {UID: 1, Parameter: 2, Value: 3}}
  - {name: MODIFY_CONFIG, tags: {UID: 1, Parameter: 2, Value: 3}}
  - {name: ENTER_MODE, tags: {UID: 1, Mode: 2}}
  - {name: DUMP, tags: {UID: 1, Type: 2, Target: 3, Offset: 4, Length: 5}}
  - {name: REBOOT, tags: {UID: 1, TimeCode: 2, Reset: 3, Boot: 4}}
  - {name: INITIATE_UPDATE, tags: {UID: 1, Frames: 2, Type: 3, Bytes: 4}}
  - {name: UPLOAD_IMAGE, tags: {UID: 1, Frame: 2, Data: 3}}
  - {name: PERFORM_UPDATE, tags: {UID: 1, Hash: 2}}
headers:
  tagged: {assumed: }
