package space.umbilical.codec.tc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import space.umbilical.bits.Hex;
import space.umbilical.codec.Finding;
import space.umbilical.formats.DefinitionSource;
import space.umbilical.formats.text.SourceFile;

class ArgumentValuesTest {
    private static final String YAML = """
            name: laser
            telecommands: {alike: true}
            commands:
              - name: MODE
                match: {op: 1}
                fields:
                  - {name: op, type: u8}
                  - {name: M, type: u8, count: 2, hazards: {0x10: The shutter opens.}}
              - name: SAY
                match: {op: 2}
                fields:
                  - {name: op, type: u8}
                  - {name: T, type: string, size: 3, choices: {Safe: S, Fire: F1}, hazards: {F1: It fires.}}
              - name: HEAT
                match: {op: 3}
                fields:
                  - {name: op, type: u8}
                  - {name: U, type: i8, unit: V, calibration: {toRaw: 10 * x, takes: -5..20}}
              - {name: NOOP, match: {op: 4}, fields: [{name: op, type: u8}, {name: code, type: u8, default: 0}]}
              - {name: BOOT, match: {op: 4}, fields: [{name: op, type: u8}, {name: code, type: u8, default: 99}]}
            """;
    private static final CommandCodec CODEC = codec(YAML);

    private static CommandCodec codec(String yaml) {
        return new CommandCodec(
                new DefinitionSource(List.of(List.of(new SourceFile("laser.yaml", yaml)))).build(), CommandRules.NONE);
    }

    private static EncodeResult encode(String command, String argument, String value) {
        return CODEC.encode(new CommandRequest(command, Map.of(argument, value)), 0);
    }

    private static String bytes(String command, String argument, String value) {
        return Hex.plain(encode(command, argument, value).command().bytes());
    }

    @Test
    void onlyAHazardousValueMakesItsCommandHazardous() {
        assertThat(encode("MODE", "M", "1,2").command().hazards()).isEmpty();
        assertThat(encode("MODE", "M", "1,16").command().hazards()).containsExactly("The shutter opens.");
        assertThat(encode("SAY", "T", "safe").command().hazards()).isEmpty();
        assertThat(encode("SAY", "T", "fire").command().hazards()).containsExactly("It fires.");
        assertThat(encode("SAY", "T", "raw:4631").command().hazards()).containsExactly("It fires.");
    }

    @Test
    void aStringWithChoicesSendsTheTextOfItsChoice() {
        assertThat(bytes("SAY", "T", "FIRE")).isEqualTo("02463100");
        assertThat(bytes("SAY", "T", "S")).isEqualTo("02530000");
        assertThat(Finding.errors(encode("SAY", "T", "s").findings())).contains("give one of Safe, Fire");
        assertThat(CODEC.explain(Hex.parse("02463100")).command().request().arguments())
                .containsEntry("T", "Fire");
    }

    @Test
    void aForwardConversionDropsTheFractionTowardsZero() {
        assertThat(bytes("HEAT", "U", "1.29")).isEqualTo("030C");
        assertThat(bytes("HEAT", "U", "-1290 mV")).isEqualTo("03F4");
        assertThat(bytes("HEAT", "U", "0x2")).isEqualTo("0314");
        assertThat(bytes("HEAT", "U", "raw:2")).isEqualTo("0302");
        assertThat(Finding.errors(encode("HEAT", "U", "-5.01").findings())).contains("out of range", "-5..20 V");
        assertThat(Finding.errors(encode("HEAT", "U", "13").findings())).contains("does not fit i8");
        assertThat(CODEC.explain(Hex.parse("030C"))
                        .command()
                        .fields()
                        .find("U")
                        .orElseThrow()
                        .number())
                .isCloseTo(1.2, within(1e-12));
    }

    @Test
    void bytesAreExplainedAsTheCommandWhoseDefaultsTheyKeep() {
        assertThat(CODEC.explain(Hex.parse("0463")).command().definition().name())
                .isEqualTo("BOOT");
        assertThat(CODEC.explain(Hex.parse("0401")).command().definition().name())
                .isEqualTo("NOOP");
    }

    @Test
    void aHazardThatNoValueCanReachIsAnError() {
        assertThatThrownBy(() -> codec(YAML.replace("0x10:", "256:"))).hasMessageContaining("u8 cannot hold '256'");
    }
}
