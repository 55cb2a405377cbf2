package space.umbilical.link.transport;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import space.umbilical.NullModem;
import space.umbilical.link.LineError;

/** The order of the counts is that of struct serial_icounter_struct in the kernel's linux/serial.h. */
class DriverErrorCounterTest {
    private int[] driver = new int[11];
    private int calls;

    private void driverCounts(int rx, int frame, int overrun, int parity, int brk, int bufOverrun) {
        driver = new int[] {91, 92, 93, 94, rx, 95, frame, overrun, parity, brk, bufOverrun};
    }

    private DriverErrorCounter open() {
        return new DriverErrorCounter(counts -> {
            calls++;
            System.arraycopy(driver, 0, counts, 0, driver.length);
            return true;
        });
    }

    @Test
    void errorsAreCountedByKindFromTheOpeningOfThePort() {
        driverCounts(5000, 10, 20, 30, 40, Integer.MAX_VALUE);
        DriverErrorCounter counter = open();
        assertThat(counter.take())
                .hasSize(4)
                .allSatisfy((kind, count) -> assertThat(count).isZero());
        driverCounts(5100, 11, 22, 34, 48, Integer.MIN_VALUE + 15);
        assertThat(counter.take())
                .isEqualTo(Map.of(
                        LineError.FRAMING, 1L, LineError.OVERRUN, 18L, LineError.PARITY, 4L, LineError.BREAK, 8L));
        assertThat(counter.take().values()).containsOnly(0L);
    }

    @Test
    void zerosFromADriverThatCountsNoBytesStayUnknown() {
        DriverErrorCounter counter = open();
        assertThat(counter.take()).isEmpty();
        driverCounts(0, 0, 0, 3, 0, 0);
        assertThat(counter.take()).isEqualTo(Map.of(LineError.PARITY, 3L));
    }

    @Test
    void aClosedPortsDescriptorIsNotUsedAgain() {
        driverCounts(1, 0, 0, 0, 0, 0);
        DriverErrorCounter counter = open();
        counter.stop();
        assertThat(counter.take()).isEmpty();
        assertThat(calls).isOne();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aPseudoTerminalIsFoundAndHasNoCounts(@TempDir Path folder) throws IOException {
        try (NullModem cable = new NullModem(folder).plugInDeadEnd()) {
            cable.lockNear();
            LineErrorCounter counter = DriverErrorCounter.of(cable.near.toString());
            assertThat(counter).isInstanceOf(DriverErrorCounter.class);
            assertThat(counter.take()).isEmpty();
        }
    }
}
