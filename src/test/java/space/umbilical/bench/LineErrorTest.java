package space.umbilical.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.MERMAG;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import space.umbilical.Fixtures;
import space.umbilical.framing.Framing;
import space.umbilical.link.LineError;
import space.umbilical.link.Link;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.monitoring.LogEntry;

class LineErrorTest {
    @Test
    void everyErrorIsCountedAndTheFirstOfEachKindIsLogged() {
        Queue<Map<LineError, Long>> reports = new ArrayDeque<>(List.of(
                Map.of(LineError.FRAMING, 0L),
                Map.of(LineError.PARITY, 2L),
                Map.of(LineError.BREAK, 1L),
                Map.of(LineError.PARITY, 3L)));
        Link noisy = new Link() {
            @Override
            public int read(byte[] buffer) {
                return 0;
            }

            @Override
            public Map<LineError, Long> takeErrors() {
                return reports.remove();
            }

            @Override
            public CompletableFuture<Void> write(byte[] bytes) {
                throw new AssertionError("Nothing is sent");
            }

            @Override
            public void abandonWrite() {}

            @Override
            public void close() {}
        };
        Device device = Fixtures.device(
                MERMAG,
                SourceSpec.Live.at(LinkSpec.parse("serial:/no/such/port"), Framing.NATIVE, 1)
                        .through(() -> noisy));
        try (Bench bench = device.bench()) {
            bench.runUntil(reports::isEmpty, Duration.ofMinutes(1));
            assertThat(Stream.of(LineError.values())
                            .map(device.link().orElseThrow().diagnostics()::errors))
                    .containsExactly(Optional.of(5L), Optional.of(0L), Optional.empty(), Optional.of(1L));
            assertThat(device.log().entries().all())
                    .extracting(LogEntry::code)
                    .containsExactly("", "serial-parity", "serial-break");
        }
    }
}
