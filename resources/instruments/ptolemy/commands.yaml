# Offsets count bytes, and lengths count words. A page has 0x8000 words. Pages 2 and 3 are the I/O pages.
blocks:
  in-page:
    - {check: Offset % 2 == 0, error: "Offset ({Offset}) must be even"}
    - {check: Offset + 2 * Length <= 0x10000, error: "{Length} from offset {Offset} run past the end of page {Page}"}
    - check: Memory == 0x96 + (Page > 3) + (Page > 7)
      warning: "Page {Page} is probably not in the {Memory}"
  read-blocks:
    - {name: Memory, type: u8, title: Memory, labels: memory}
    - {name: Blocks, type: u8, title: Number of blocks, range: 1..8}
    - group: blocks
      count: Blocks
      fields:
        - {name: Page, type: u16, title: Page, range: [0..1, 4..15]}
        - {name: Offset, type: u16, title: Offset, hex: true, range: 0..0xFFFE}
        - {name: Length, type: u16, title: Length, unit: words, range: 1..0x8000}
        - {include: in-page}

commands:
  - name: Connection_test
    title: Connection test
    group: General
    source: "2.5"
    match: {service: 17, subtype: 1}
  - name: Start_standby
    title: Start standby
    group: General
    source: "2.7"
    description: It starts the science software, from which every other mode is selected.
    match: {service: 193, subtype: 0}
    modes: [255]
    fields:
      - {name: CodePage, type: u16, title: Code page, range: [0..1, 8..15], description: "0 is the RAM page chosen at start-up, and 1 the PROM."}
      - {name: EntryPoint, type: u16, title: Entry point, hex: true}
      - {name: StoredTCs, type: u16, title: Stored commands, labels: {0: Disabled, 1: Enabled}}
      - {check: EntryPoint % 2 == 0, error: "EntryPoint ({EntryPoint}) must be even"}
  - name: Select_safe
    title: Return to safe mode
    group: General
    source: "2.24"
    match: {service: 193, subtype: 255}
  - name: Hazardous_function_Enable
    title: Enable hazardous functions
    group: General
    source: "2.25"
    description: All three masks are replaced. The Enables panel edits them bit by bit.
    hazard: It lets the software switch heaters, valves and critical functions on.
    match: {service: 194, subtype: 1}
    fields:
      - {name: PWM, type: u16, title: PWM mask, hex: true}
      - {name: Valves, type: u16, title: Valve mask, hex: true}
      - {name: Critical, type: u16, title: Critical functions mask, hex: true}
  - name: Select_Ground_Test
    title: Ground test
    group: Test and conditioning modes
    source: "2.8"
    match: {service: 193, subtype: 1}
    modes: [0]
    fields:
      - {name: Tank, type: u16, title: Helium tank, labels: {1: Tank 1, 2: Tank 2}}
  - name: Select_Post_Launch
    title: Post launch
    group: Test and conditioning modes
    source: "2.9"
    match: {service: 193, subtype: 2}
    modes: [0]
  - name: Select_Cruise_Phase
    like: Select_Post_Launch
    title: Cruise phase
    source: "2.10"
    match: {service: 193, subtype: 3}
  - name: Select_Instrument_Checkout
    like: Select_Post_Launch
    title: Instrument checkout
    source: "2.11"
    match: {service: 193, subtype: 4}
  - name: Select_HTO_Conditioning
    title: Condition a high-temperature oven
    group: Test and conditioning modes
    source: "2.12"
    match: {service: 193, subtype: 5}
    modes: [0]
    fields:
      - {name: Oven, type: u16, title: Oven, description: The ICD does not list the ovens' ids. The instrument checks them.}
      - {name: Position, type: u16, title: Carousel position, unit: arcmin, range: 0..21600}
      - {name: Tolerance, type: u16, title: Position tolerance, unit: arcmin}
  - name: Select_MTO_Conditioning
    like: Select_HTO_Conditioning
    title: Condition a medium-temperature oven
    source: "2.13"
    match: {service: 193, subtype: 6}
  - name: Select_CASE_Conditioning
    like: Select_HTO_Conditioning
    title: Condition the CASE oven
    source: "2.14"
    match: {service: 193, subtype: 7}
  - name: Select_Survival_Evaluation
    like: Select_Post_Launch
    title: Survival evaluation
    source: "2.15"
    match: {service: 193, subtype: 8}
  - name: Select_He_Rupture
    like: Select_Ground_Test
    title: Rupture a helium tank
    source: "2.16"
    hazard: It opens a helium tank, which cannot be sealed again.
    match: {service: 193, subtype: 9}
  - name: Select_Dynamic_Preops
    like: Select_Ground_Test
    title: Dynamic pre-operations
    source: "2.17"
    match: {service: 193, subtype: 10}
  - name: Select_Calibration
    like: Select_Ground_Test
    title: Calibration
    group: Science modes
    source: "2.18"
    match: {service: 193, subtype: 11}
  - name: Select_Ice_Core_analysis_HTO
    like: Select_Calibration
    title: Ice core analysis (HTO)
    source: "2.19"
    match: {service: 193, subtype: 12}
  - name: Select_Atmosphere_Analysis
    like: Select_Calibration
    title: Atmosphere analysis
    source: "2.20"
    match: {service: 193, subtype: 13}
  - name: Select_Silicate_Analysis
    like: Select_Calibration
    title: Silicate analysis
    source: "2.21"
    match: {service: 193, subtype: 14}
  - name: Select_Ice_Core_Analysis_MTO
    like: Select_Calibration
    title: Ice core analysis (MTO)
    source: "2.22"
    match: {service: 193, subtype: 15}
  - name: Select_Additional_Science
    like: Select_Calibration
    title: Additional science
    source: "2.23"
    match: {service: 193, subtype: 16}
  - name: Load_memory
    title: Load memory
    group: Memory
    source: "2.2"
    hazard: It overwrites memory of the instrument.
    match: {service: 6, subtype: 2}
    fields:
      - {name: Memory, type: u8, title: Memory, labels: memory, range: 0x97..0x98}
      - {name: Blocks, type: u8, title: Number of blocks, range: 1..6}
      - group: blocks
        count: Blocks
        fields:
          - {name: Page, type: u16, title: Page, range: 4..15}
          - {name: Offset, type: u16, title: Offset, hex: true}
          - {name: Length, type: u16, title: Length, unit: words, range: 1..22, description: "Left out, it follows from the data."}
          - {name: Data, type: bytes, title: Data, size: 2 * Length}
          - {include: in-page}
  - name: Dump_memory
    title: Dump memory
    group: Memory
    source: "2.3"
    match: {service: 6, subtype: 5}
    fields:
      - {include: read-blocks}
      - name: UnusedBlocks
        type: bytes
        size: rest
        default: ""
        title: Unused blocks
        description: Usually empty. Six zero bytes may stand in the place of each block that is not used.
  - name: Check_memory
    title: Check memory
    group: Memory
    source: "2.4"
    description: The ICD does not say how the sum comes back, so only the acceptance is verified.
    match: {service: 6, subtype: 9}
    fields:
      - {include: read-blocks}
  - name: Copy_memory
    title: Copy memory
    group: Memory
    source: "2.6"
    hazard: It overwrites memory of the instrument.
    match: {service: 192, subtype: 1}
    fields:
      - {name: Blocks, type: u16, title: Number of blocks, range: 1..5}
      - group: blocks
        count: Blocks
        fields:
          - {name: SourcePage, type: u16, title: Source page, range: [0..1, 4..15]}
          - {name: SourceOffset, type: u16, title: Source offset, hex: true, range: 0..0xFFFE}
          - {name: DestinationPage, type: u16, title: Destination page, range: [0..1, 4..15], description: "0 is the data page chosen at start-up, and 1 the program page."}
          - {name: DestinationOffset, type: u16, title: Destination offset, hex: true, range: 0..0xFFFE}
          - {name: Length, type: u16, title: Length, unit: words, range: 1..0x8000}
          - check: SourceOffset % 2 + DestinationOffset % 2 == 0
            error: "SourceOffset ({SourceOffset}) and DestinationOffset ({DestinationOffset}) must be even"
          - check: max(SourceOffset, DestinationOffset) + 2 * Length <= 0x10000
            error: "{Length} from {SourceOffset} to {DestinationOffset} run past the end of a page"
  - name: Parameter_Update
    title: Update parameters
    group: Memory
    source: "2.26"
    hazard: It overwrites the software's parameters, whose table the ICD does not give.
    match: {service: 195, subtype: 1}
    fields:
      - {name: Offset, type: u16, title: Offset into the table, range: 0..0xFFFD}
      - {name: Count, type: u16, title: Number of parameters, range: 1..24}
      - {name: Values, type: u16, title: Values, count: Count}
