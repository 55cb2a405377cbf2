kind: software-upload
format: 1
image: software.bin
workflow: temporary
