package space.umbilical.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static space.umbilical.Fixtures.MERMAG;
import static space.umbilical.Fixtures.encode;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.inboardHousekeeping;
import static space.umbilical.Fixtures.mermagWith;
import static space.umbilical.Fixtures.tc;
import static space.umbilical.Fixtures.tm;
import static space.umbilical.Fixtures.withCrc;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import space.umbilical.definition.Assumption;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Limit;
import space.umbilical.plugin.Instrument;

class OverlayTest {
    private static List<String> assumed(Instrument instrument) {
        return instrument.definition().assumptions().stream()
                .map(Assumption::name)
                .toList();
    }

    @Test
    void aRealCalibrationReachesTelemetryAndCommandsAndEndsTheAssumption() {
        Instrument corrected = mermagWith("calibrations: {IB-P8-Voltage: {polynomial: [0, 0.0002], unit: V}}");
        assertThat(corrected
                        .telemetry()
                        .decode(inboardHousekeeping(0, 50_000))
                        .fields()
                        .find("NME02217")
                        .orElseThrow()
                        .number())
                .isEqualTo(10);
        assertThat(encode(corrected, "ZME02801", "PME02150=48", "PME02151=8 V"))
                .isEqualTo(hex(tc(0, 208, 1, "3000 00009C40")));
        assertThat(assumed(MERMAG)).contains("ib-p8-voltage");
        assertThat(assumed(corrected)).doesNotContain("ib-p8-voltage");
    }

    @Test
    void aMissingLayoutIsFilledIn() {
        Instrument corrected =
                mermagWith("packets: [{name: yme51002, fields: [{spare: 8}, {name: UP, type: u32}, {spare: 96}]}]");
        assertThat(corrected
                        .telemetry()
                        .decode(tm(89, 4, 0, 3, 25, "0300 00000102" + "00".repeat(12)))
                        .fields()
                        .raw("UP"))
                .isEqualTo(258);
        assertThat(assumed(corrected)).doesNotContain("YME51002");
    }

    @Test
    void headerValuesDefaultsAndTheEpochCanBeCorrected() {
        Instrument corrected = mermagWith("""
                arguments: {source: {default: 120}, process: {value: 90}}
                timeCodes: {on-board-time: {ticksPerSecond: 65536, epoch: 2000-01-01T00:00:00Z}}""");
        assertThat(encode(corrected, "ZME01701")).isEqualTo(withCrc("1DAC C000 0005 19110178"));
        assertThat(corrected
                        .telemetry()
                        .decode(inboardHousekeeping(0, 1))
                        .onboardTime()
                        .orElseThrow())
                .hasToString("2000-01-01T00:16:40.250000Z");
    }

    @Test
    void oneEndOfALimitChangesAndTheRestStays() {
        Map<String, Limit> limits = mermagWith("limits: [{name: PFM, parameters: {NME02203: {alarm: {above: 8.5}}}}]")
                .definition()
                .limitSet("PFM")
                .limits();
        assertThat(limits.get("NME02203").alarm()).isEqualTo(new Limit.Band(7, 8.5));
        assertThat(limits).hasSize(29);
    }

    @Test
    void aCommandOrItsHazardCanBeRemoved() {
        Definition corrected = mermagWith("commands: [{name: ZME02910, remove: true}, {name: ZME02128, hazard: }]")
                .definition();
        assertThat(corrected.commands()).hasSize(52);
        assertThat(corrected.command("ZME02128").isHazardous()).isFalse();
    }

    @Test
    void aMisspeltNameIsReported() {
        assertThat(mermagWith("limits: [{name: PFN}]").definition().notices())
                .singleElement()
                .asString()
                .endsWith("did you mean PFM?");
        assertThatThrownBy(() -> mermagWith("packets: [{name: YME5100, remove: true}]"))
                .hasMessageContaining("there is nothing of that name to remove");
        assertThatThrownBy(() -> mermagWith("parameters:\n  NME0221x: {unit: V}"))
                .hasMessageStartingWith("overlay:2: there is no parameter 'NME0221x'; did you mean");
        assertThat(mermagWith("calibrations: {ib-p8-votlage: {polynomial: [0, 1]}}")
                        .definition()
                        .notices())
                .singleElement()
                .hasToString("overlay:1: ib-p8-votlage: no field uses this calibration, so it changes nothing");
    }
}
