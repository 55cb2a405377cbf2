labels:
  data-type: {0: Image, 1: Memory dump, 2: Table dump, 210: Dump}

headers:
  # The console writes this header in front of the data that it has reassembled.
  product:
    fields:
      - {include: frame-time}
      - {name: UID, type: u32, title: Id of the command}
      - {name: Window, type: u8, title: Window, description: "Counted from 0: window 1 of the imaging table is 0."}
      - {name: Exposure, type: u16, title: Exposure}
      - {name: Compression, type: u16, title: Compression id}
      - {name: DataType, type: u8, title: Kind of data, labels: data-type}
      - {name: TotalLength, type: u32, title: Length of the whole data, unit: bytes}

packets:
  - name: SCIENCE
    title: Science container
    source: "4.3"
    assumed: >-
      An element of any tag follows the container, with the MD5 of the whole container. An element of a size that
      neither the manual nor flight data shows is taken for a housekeeping parameter of the same tag.
    header: none
    fields:
      - {name: container, type: u8, title: Container tag, hex: true, value: 0xFA}
      - {name: size, type: u32, title: Container length, length: {uncounted: 26}}
      - group: elements
        count: rest
        fields:
          - {name: Tag, type: u8, title: Element tag, hex: true}
          - {name: Size, type: u32, title: Element length}
          - name: Element
            title: Kind of element
            formula: >-
              Tag * (Tag == 0x10 or Tag == 0xA0 or Tag == 0x50
              or (Size == 8 and (Tag == 1 or Tag == 11))
              or (Size == 4 and (Tag == 2 or Tag == 6 or Tag == 7 or Tag == 9 or Tag == 10))
              or (Size == 2 and (Tag == 4 or Tag == 5))
              or (Size == 1 and ((Tag >= 3 and Tag <= 5) or Tag == 8)))
          - {if: Element == 1, fields: [{include: frame-time}]}
          - {if: Element == 2, fields: [{name: UID, type: u32, title: Id of the command}]}
          - {if: Element == 3, fields: [{name: Window, type: u8, title: Window, description: "Counted from 0: window 1 of the imaging table is 0."}]}
          - {if: Element == 4 and Size == 1, fields: [{name: Exposure, type: u8, title: Exposure}]}
          - {if: Element == 4 and Size == 2, fields: [{name: Exposure16, type: u16, title: Exposure in two bytes}]}
          - {if: Element == 5 and Size == 1, fields: [{name: Compression, type: u8, title: Compression id}]}
          - {if: Element == 5 and Size == 2, fields: [{name: Compression16, type: u16, title: Compression id in two bytes}]}
          - {if: Element == 6, fields: [{name: TotalLength, type: u32, title: Length of the whole data, unit: bytes}]}
          - {if: Element == 7, fields: [{name: DataOffset, type: u32, title: Offset of this piece, unit: bytes}]}
          - {if: Element == 8, fields: [{name: DataType, type: u8, title: Kind of data, labels: data-type}]}
          - {if: Element == 9, fields: [{include: container-error}]}
          - {if: Element == 10, fields: [{include: telescope-angle}]}
          - {if: Element == 11, fields: [{include: exposure-start}]}
          - {if: Element == 0x10 or Element == 0xA0, fields: [{name: Piece, type: bytes, size: Size, title: Piece of the data}]}
          - {if: Element == 0x50, fields: [{name: PEHousekeeping, type: bytes, size: Size, title: Housekeeping of the PE}]}
          - {if: Element == 0, fields: [{name: Other, type: bytes, size: Size, title: Other element}]}
      - {name: HashTag, type: u8, title: Tag of the hash, hex: true}
      - {name: HashSize, type: u32, title: Length of the hash}
      - {name: MD5, type: bytes, size: 16, title: MD5, checksum: {algorithm: md5, skip: 5}}
  - name: IMAGE
    title: Window of an exposure
    reassembled: true
    header: product
    match: {DataType: 0}
    fields:
      - {name: Elements, type: u8, title: Further elements, flags: {1: Error, 2: Position, 4: ExposureTimestamp, 8: PE-HK}}
      - {if: raw(Elements) & 1, fields: [{include: container-error}]}
      - {if: raw(Elements) & 2, fields: [{include: telescope-angle}]}
      - {if: raw(Elements) & 4, fields: [{include: exposure-start}]}
      - {if: raw(Elements) & 8, fields: [{include: pe-housekeeping}]}
      - {name: Data, type: bytes, size: rest, title: Data}
  - name: MEMORY_DUMP
    title: Memory dump
    reassembled: true
    header: product
    match: {DataType: [1, 3..255]}
    fields:
      - {name: Data, type: bytes, size: rest, title: Data}
  - name: TABLE_DUMP
    title: Imaging table
    reassembled: true
    header: product
    assumed: A dumped table of 53 bytes is taken to be packed as in the command.
    match: {DataType: 2}
    variants:
      - match: {TotalLength: 53}
        fields:
          - {include: imaging-table}
      - fields:
          - {name: Data, type: bytes, size: rest, title: Data}
