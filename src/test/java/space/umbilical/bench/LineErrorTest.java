package space.umbilical.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.MERMAG;

import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import space.umbilical.link.Framing;
import space.umbilical.link.LineError;
import space.umbilical.link.LinkSpec;
import space.umbilical.monitoring.LogEntry;

class LineErrorTest {
    @Test
    void everyErrorIsCountedAndTheFirstOfEachKindIsLogged() {
        Feed.Live feed = Feed.Live.at(LinkSpec.parse("serial:/no/such/port"), Framing.NATIVE, 1);
        try (Bench bench = new Bench(MERMAG, feed);
                Wire wire = new Wire(
                        bench,
                        feed,
                        new Downlink(MERMAG, Framing.NATIVE, bench.monitor(), Downlink.Timing.RECEPTION, arrival -> {}),
                        null)) {
            wire.lineErrors(LineError.FRAMING, 0);
            wire.lineErrors(LineError.PARITY, 2);
            wire.lineErrors(LineError.BREAK, 1);
            wire.lineErrors(LineError.PARITY, 3);
            assertThat(Stream.of(LineError.values()).map(wire.traffic::errors))
                    .containsExactly(Optional.of(5L), Optional.of(0L), Optional.empty(), Optional.of(1L));
            assertThat(bench.monitor().log().all())
                    .extracting(LogEntry::code)
                    .containsExactly("serial-parity", "serial-break");
        }
    }
}
