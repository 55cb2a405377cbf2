package space.umbilical.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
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

    @Test
    void aWriteThatBlocksFailsAtItsDeadlineAndClosesTheLine() {
        Semaphore closed = new Semaphore(0);
        DeadlineWriter writer = new DeadlineWriter(bytes -> closed.acquireUninterruptibly(), () -> closed.release(2));
        assertThatThrownBy(
                        () -> writer.write(new byte[1], Duration.ofMillis(20)).join())
                .hasRootCauseMessage("the line did not take the bytes within 0.02 s");
        assertThat(closed.availablePermits()).isPositive();
        writer.close();
    }
}
