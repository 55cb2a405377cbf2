package space.umbilical.benchmark;

import static space.umbilical.Fixtures.START;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import space.umbilical.bench.downlink.Downlink;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.bench.recording.RecordedStream;
import space.umbilical.bench.recording.RecordingSession;
import space.umbilical.framing.Framing;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.monitoring.EventLog;
import space.umbilical.monitoring.TelemetryMonitor;
import space.umbilical.plugin.Instrument;
import space.umbilical.simulation.PacedClock;

/** Makes a recording of any length without waiting for it. */
final class Recordings {
    private Recordings() {}

    /** Of the bytes of a file, as if they had come in such pieces and at that many a second. */
    static void of(Instrument instrument, Path raw, Path recording, int piece, int rate) throws IOException {
        PacedClock clock = PacedClock.stepped(START);
        RecordingSession session = new RecordingSession(clock, new EventLog(clock::seconds));
        RecordedStream stream =
                session.addStream(() -> instrument, Optional::empty, new LinkSpec.Simulated(false), Framing.NATIVE);
        Downlink downlink = new Downlink(
                instrument,
                Framing.NATIVE,
                new TelemetryMonitor(instrument.definition()),
                Downlink.Timing.RECEPTION,
                item -> stream.decoded((TelemetryItem.PacketItem) item));
        session.start(recording);
        try (InputStream in = new BufferedInputStream(Files.newInputStream(raw))) {
            for (byte[] bytes = in.readNBytes(piece); bytes.length > 0; bytes = in.readNBytes(piece)) {
                clock.pause(Duration.ofSeconds(bytes.length).dividedBy(rate));
                stream.received(clock.instant(), bytes);
                downlink.feed(bytes, bytes.length, clock.instant());
                stream.tick();
            }
        }
        session.stop();
    }
}
