labels:
  data-type: {0: Image, 1: Memory dump, 2: Table dump}

headers:
  # The console writes this header in front of the data that it has reassembled.
  product:
    fields:
      - {include: frame-time}
      - {name: UID, type: u32, title: Id of the command}
      - {name: Window, type: u8, title: Window}
      - {name: Exposure, type: u8, title: Exposure}
      - {name: Compression, type: u8, title: Compression id}
      - {name: DataType, type: u8, title: Kind of data, labels: data-type}
      - {name: TotalLength, type: u32, title: Length of the whole data, unit: bytes}

packets:
  - name: SCIENCE
    title: Science container
    source: "4.3"
    assumed: >-
      Every length has 4 bytes. An element of any tag follows the container, with the MD5 of the whole container. An
      element whose size is not the listed one is taken for a housekeeping parameter of the same tag.
    header: none
    fields:
      - {name: container, type: u8, title: Container tag, hex: true, value: 0xFA}
      - {name: size, type: u32, title: Container length, length: {uncounted: 26}}
      - group: elements
        count: rest
        fields:
          - {name: Tag, type: u8, title: Element tag, hex: true}
          - {name: Size, type: u32, title: Element length}
          - {name: Element, title: Kind of element, formula: "Tag * (Tag == 0x10 or Tag == 0x50 or (Tag == 1 and Size == 8) or (Size == 4 and (Tag == 2 or Tag == 6 or Tag == 7)) or (Size == 1 and ((Tag >= 3 and Tag <= 5) or Tag == 8)))"}
          - {if: Element == 1, fields: [{include: frame-time}]}
          - {if: Element == 2, fields: [{name: UID, type: u32, title: Id of the command}]}
          - {if: Element == 3, fields: [{name: Window, type: u8, title: Window}]}
          - {if: Element == 4, fields: [{name: Exposure, type: u8, title: Exposure}]}
          - {if: Element == 5, fields: [{name: Compression, type: u8, title: Compression id}]}
          - {if: Element == 6, fields: [{name: TotalLength, type: u32, title: Length of the whole data, unit: bytes}]}
          - {if: Element == 7, fields: [{name: DataOffset, type: u32, title: Offset of this piece, unit: bytes}]}
          - {if: Element == 8, fields: [{name: DataType, type: u8, title: Kind of data, labels: data-type}]}
          - {if: Element == 0x10, fields: [{name: Piece, type: bytes, size: Size, title: Piece of the data}]}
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
      - {name: Data, type: bytes, size: rest, title: Data}
  - name: MEMORY_DUMP
    like: IMAGE
    title: Memory dump
    match: {DataType: [1, 3..255]}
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
