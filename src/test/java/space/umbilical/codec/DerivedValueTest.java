package space.umbilical.codec;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Fixtures;
import space.umbilical.plugin.Instrument;
import space.umbilical.procedure.ProcedureCompiler;

class DerivedValueTest {
    private static final Instrument METER = Fixtures.instrument("""
        name: meter
        packets:
          - name: P
            fields:
              - {name: RANGE, type: u8}
              - name: I
                type: u8
                valid: RANGE < 9
                calibration: {polynomial: [0, 1], unit: mA}
                cases:
                  - {when: RANGE == 1, calibration: {polynomial: [0, 10], unit: mA}}
                  - {when: RANGE == 2, calibration: {polynomial: [0, 0.5], unit: A}}
                  - {when: RANGE == 3, calibration: {polynomial: [0, 1], unit: V}}
              - {name: TWICE, formula: 2 * I}
              - {name: MORE, formula: TWICE + raw(I)}
        """);

    @ParameterizedTest
    @CsvSource({"00 04, 12", "01 04, 84", "02 04, 4004", "03 04, NaN", "09 04, NaN"})
    void aFormulaReadsTheCalibrationThatAppliesInTheParametersOwnUnit(String packet, double expected) {
        assertThat(METER.telemetry()
                        .decode(Fixtures.bytes(packet))
                        .fields()
                        .find("MORE")
                        .orElseThrow()
                        .number())
                .usingComparator(Double::compare)
                .isEqualTo(expected);
    }

    @Test
    void aProcedureCanExpectADerivedValueToBeInvalid() {
        assertThat(ProcedureCompiler.check(METER, Path.of("p.proc"), "expect MORE is invalid", Map.of())
                        .errors())
                .isEmpty();
    }
}
