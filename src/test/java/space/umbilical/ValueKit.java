package space.umbilical;

import space.umbilical.plugin.Instrument;

/** A definition with one packet for each kind of value that is easy to judge wrongly. The first byte picks the packet. */
public final class ValueKit {
    public static final String YAML = """
        name: kit
        telemetry: {header: tm}
        headers:
          tm: {fields: [{name: kind, type: u8}]}
        packets:
          - {name: VOLT, match: {kind: 1}, fields: [{name: U, type: u16, calibration: {polynomial: [0, 0.01], unit: V}}, {name: I, type: f32, unit: A}]}
          - {name: CELLS, match: {kind: 2}, fields: [{name: CH, type: u8, count: 4}]}
          - name: HEAT
            match: {kind: 3}
            fields:
              - {name: TH, type: u16, special: {0xFFFE..0xFFFF: disabled}, calibration: {table: {100: 80, 1000: 20, 3000: -40}, unit: degC}}
              - {name: TF, type: f32, unit: degC}
              - {name: TWICE, formula: 2 * TH}
          - name: STAT
            match: {kind: 4}
            fields:
              - {name: STATE, type: u8, labels: {0: Off, 1..6: On}}
              - {name: HI, type: u8}
              - name: CUR
                type: u8
                calibration: {polynomial: [0, 1], unit: mA}
                cases:
                  - {when: HI == 1, calibration: {polynomial: [0, 10], unit: mA}}
                  - {when: HI == 2, calibration: {polynomial: [0, 0.01], unit: A}}
                  - {when: HI == 3, labels: {0: Open, 1..255: Tripped}}
                  - {when: HI == 4, calibration: {polynomial: [0, 1], unit: V}}
                  - {when: HI == 5, calibration: {table: {0: 0, 10: 100}, unit: mA}}
              - {name: PR, type: u8, valid: HI == 0}
              - {name: Z, type: f32}
          - {name: TEXT, match: {kind: 5}, fields: [{name: TXT, type: string, size: 4}, {name: MODES, type: u8, count: 2, labels: {0: Safe mode, 1: Full science}}, {name: time, type: u8}]}
          - {name: WIDE, match: {kind: 6}, fields: [{name: N, type: u64}]}
          - {name: KELVIN, match: {kind: 7}, fields: [{name: T, type: u16, calibration: {formula: x * 0.01 - 273.15, unit: degC}}]}
          - {name: ROW, match: {kind: 8}, fields: [{name: R, type: u8, count: 3, calibration: {table: {10: -1, 20: 1}, unit: V}}]}
          - {name: LATE, match: {kind: 9}, fields: [{name: L, type: u8, cases: [{when: HI == 0, calibration: {polynomial: [0, 2], unit: V}}]}]}
        limits:
          - name: bench
            parameters:
              U: {alarm: {above: 3.3}}
              I: {alarm: {above: 0.1}}
              CH: {violations: 3, alarm: {above: 100}}
              TH: {alarm: {below: -30, above: 60}}
              TF: {alarm: {below: -30, above: 60}}
              TWICE: {alarm: {above: 1000}}
              CUR: {alarm: {above: 100}}
              PR: {alarm: {above: 5}}
              N: {alarm: {above: 18446744073709551613}}
              T: {alarm: {below: 0.05, above: 0.05}}
              R: {alarm: {above: 0.5}}
        """;

    public static final Instrument KIT = Fixtures.instrument(YAML);

    private ValueKit() {}
}
