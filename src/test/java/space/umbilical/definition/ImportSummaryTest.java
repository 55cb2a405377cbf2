package space.umbilical.definition;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.resource;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import space.umbilical.Cli;

class ImportSummaryTest {
    private static final String DEFINITION = """
            name: lamp
            commands: [{name: ON, fields: [{name: code, type: u8, value: 1}]}]
            disabled:
              - {name: A, kind: command, reason: "ByteOrderList is not supported (a.xml:4)"}
              - {name: B, kind: command, reason: "the argument op is not in the command (a.xml:9)"}
              - {name: C, kind: command, reason: "LeadingSize is not supported (a.xml:12)"}
              - {name: D, kind: command, reason: "the argument sub is not in the command (b.xml:1)"}
              - {name: E, kind: packet, reason: "PLF_NAME 'A B' is not in pcf.dat (plf.dat:1)"}
              - {name: F, kind: packet, reason: "PLF_NAME 'C' is not in pcf.dat (plf.dat:2)"}
              - {name: G, kind: packet, reason: "VPD_NAME 'C' is not in pcf.dat (vpd.dat:2)"}
            """;

    @Test
    void checkEndsWithTheReasonsAndKeepsItsResultLine(@TempDir Path folder) throws IOException {
        Cli check = Cli.run("check", Files.writeString(folder.resolve("lamp.yaml"), DEFINITION));
        assertThat(check.out().lines())
                .containsExactly("lamp: 5 commands (4 disabled), 3 packets (3 disabled), 0 parameters, 0 assumptions");
        assertThat(check.err().lines().map(String::strip))
                .endsWith(
                        "Usable: 1 of 5 commands, 0 of 3 packets",
                        "Disabled, by reason:",
                        "2 commands: the argument ... is not in the command",
                        "B, D",
                        "1 command: ByteOrderList is not supported",
                        "A",
                        "1 command: LeadingSize is not supported",
                        "C",
                        "2 packets: PLF_NAME ... is not in pcf.dat",
                        "E, F",
                        "1 packet: VPD_NAME 'C' is not in pcf.dat",
                        "G");
    }

    @Test
    void aCompleteImportHasASummaryAndABuiltInInstrumentHasNone() {
        assertThat(Cli.run("check", resource("imports/mib-ack-bits")).err().lines())
                .endsWith("Usable: 1 of 1 command", "Nothing is disabled.");
        assertThat(Cli.run("check", "mermag").err()).doesNotContain("Usable");
    }
}
