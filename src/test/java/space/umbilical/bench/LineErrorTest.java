package space.umbilical.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.MERMAG;

import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import space.umbilical.bench.downlink.Downlink;
import space.umbilical.bench.live.LiveSource;
import space.umbilical.framing.Framing;
import space.umbilical.link.LineError;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.monitoring.LogEntry;

class LineErrorTest {
    @Test
    void everyErrorIsCountedAndTheFirstOfEachKindIsLogged() {
        SourceSpec.Live feed = SourceSpec.Live.at(LinkSpec.parse("serial:/no/such/port"), Framing.NATIVE, 1);
        try (Device device = new Device(MERMAG, feed);
                LiveSource liveSource = new LiveSource(
                        device,
                        feed,
                        new Downlink(MERMAG, Framing.NATIVE, device.monitor(), Downlink.Timing.RECEPTION, item -> {}),
                        null)) {
            liveSource.lineErrors(LineError.FRAMING, 0);
            liveSource.lineErrors(LineError.PARITY, 2);
            liveSource.lineErrors(LineError.BREAK, 1);
            liveSource.lineErrors(LineError.PARITY, 3);
            assertThat(Stream.of(LineError.values()).map(liveSource.diagnostics::errors))
                    .containsExactly(Optional.of(5L), Optional.of(0L), Optional.empty(), Optional.of(1L));
            assertThat(device.monitor().log().all())
                    .extracting(LogEntry::code)
                    .containsExactly("serial-parity", "serial-break");
        }
    }
}
