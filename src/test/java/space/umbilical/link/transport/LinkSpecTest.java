package space.umbilical.link.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import space.umbilical.config.LinkProfiles;
import space.umbilical.definition.InputException;

class LinkSpecTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "sim",
                "sim:cold",
                "tcp:localhost:4000",
                "tcp-listen:4000",
                "tcp-listen:127.0.0.2:4000",
                "udp:4000?datagrams=stream",
                "udp:localhost:4000?local=4001&datagrams=stream",
                "serial:COM3?baud=115200",
                "serial:/dev/serial/by-path/pci-0:1.0?baud=9600&parity=even&stop=2&flow=rtscts&dtr=off&rts=off"
            })
    void aLinkReadsBackAsItWasWritten(String text) {
        assertThat(LinkSpec.parse(text)).hasToString(text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '~', textBlock = """
            serial: # needs its port
            serial:COM3?baud=fast # the baud rate 'fast' is not a whole number
            serial:COM3?parity=E # parity 'e' is not one of none, odd, even, mark, space
            serial:COM3?speed=1 # 'speed=1' is not a serial setting
            tcp:localhost:70000 # the port '70000' is not a whole number from 1 to 65535
            COM3 # 'COM3' is not a link
            """)
    void aWrongLinkNamesTheWrongPart(String text, String expected) {
        assertThatThrownBy(() -> LinkSpec.parse(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            flow=dtrdsr # Linux # works only on Windows
            flow=dtrdsr # Mac OS X # works only on Windows
            parity=mark # Mac OS X # would use odd parity
            parity=space # Mac OS X # would use even parity
            """)
    void aSettingThatTheSystemIgnoresIsRefusedThereAndNotOnWindows(String setting, String system, String reason) {
        SerialSettings settings = SerialSettings.parse("COM3?" + setting);
        assertThatThrownBy(() -> settings.requireSupport(system)).hasMessageContaining(reason);
        settings.requireSupport("Windows 11");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aProfileForAnotherSystemLoadsWithTheRestAndIsRefusedWhenItIsUsed(@TempDir Path folder) throws IOException {
        LinkProfiles profiles = new LinkProfiles(Files.writeString(
                folder.resolve("profiles.yaml"),
                "format: 1\nprofiles: [{name: a, link: 'serial:COM3?flow=dtrdsr'}, {name: b, link: 'udp:4000'}]"));
        assertThat(profiles.all()).hasSize(2);
        assertThatThrownBy(() -> profiles.find("a").link().connector()).hasMessageContaining("works only on Windows");
        assertThatThrownBy(() -> LinkSpec.parse("serial:COM3?flow=dtrdsr"))
                .hasMessageContaining("works only on Windows");
    }
}
