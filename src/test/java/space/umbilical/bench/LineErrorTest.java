package space.umbilical.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.MERMAG;

import java.util.List;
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
            List.of(LineError.PARITY, LineError.BREAK, LineError.PARITY).forEach(wire::lineError);
            assertThat(Stream.of(LineError.values()).map(wire.traffic::errors)).containsExactly(2L, 0L, 0L, 1L);
            assertThat(bench.monitor().log().all())
                    .extracting(LogEntry::code)
                    .containsExactly("serial-parity", "serial-break");
        }
    }
}
