package space.umbilical.bench;

import static space.umbilical.Fixtures.START;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import space.umbilical.bench.downlink.Downlink;
import space.umbilical.bench.downlink.TelemetryItem;
import space.umbilical.bench.recording.RecordingSession;
import space.umbilical.codec.tm.Packet;
import space.umbilical.framing.Framing;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.monitoring.TelemetryMonitor;
import space.umbilical.plugin.Instrument;
import space.umbilical.simulation.PacedClock;

/** Makes a recording of any length without waiting for it. */
public final class Recordings {
    private Recordings() {}

    /** Of the bytes of a file, as if they had come in such pieces and at that many a second. */
    public static void of(Instrument instrument, Path raw, Path recording, int piece, int rate) throws IOException {
        PacedClock clock = PacedClock.stepped(START);
        TelemetryMonitor monitor = new TelemetryMonitor(instrument.definition(), Packet::inWords, false);
        RecordingSession recordingSession =
                new RecordingSession(instrument, new SourceSpec.Live(new LinkSpec.Simulator(false), Framing.NATIVE, clock), monitor, clock);
        Downlink downlink = new Downlink(
                instrument,
                Framing.NATIVE,
                monitor,
                Downlink.Timing.RECEPTION,
                item -> recordingSession.arrived((TelemetryItem.PacketItem) item));
        recordingSession.start(recording);
        try (InputStream in = new BufferedInputStream(Files.newInputStream(raw))) {
            for (byte[] bytes = in.readNBytes(piece); bytes.length > 0; bytes = in.readNBytes(piece)) {
                clock.pause(Duration.ofSeconds(bytes.length).dividedBy(rate));
                recordingSession.received(clock.instant(), bytes);
                downlink.feed(bytes, bytes.length, clock.instant());
                recordingSession.tick();
            }
        }
        recordingSession.stop();
    }
}
