kind: software-upload
format: 1
image: software.bin
workflow: partial
eeprom: 0
offset: 0x1FE00
