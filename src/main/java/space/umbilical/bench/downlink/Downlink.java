package space.umbilical.bench.downlink;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import space.umbilical.archive.RecordingRow;
import space.umbilical.bits.Bytes;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Severity;
import space.umbilical.framing.FrameEvent;
import space.umbilical.framing.FrameReport;
import space.umbilical.framing.Framer;
import space.umbilical.framing.Framing;
import space.umbilical.framing.HeaderRecognizer;
import space.umbilical.link.Link;
import space.umbilical.monitoring.LogEntry;
import space.umbilical.monitoring.SampleSeries;
import space.umbilical.monitoring.TelemetryMonitor;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.InstrumentPlugin;
import space.umbilical.plugin.Reassembler;

/**
 * Takes one device's bytes through the framer, the decoder, the instrument's reassembler and interpreter, the monitor
 * and the listener. For one thread.
 */
public final class Downlink {
    /** Where a packet's place on the time axis comes from. */
    public enum Timing {
        RECEPTION,
        ON_BOARD,
        NUMBER
    }

    private static final int MAX_DISTINCT_PROBLEMS = 1000;
    private static final Pattern BETWEEN_NAMES = Pattern.compile("[\\s,:;'()\\[\\]]+");
    private static final Finding DATAGRAM_CUT = Finding.info(
            "datagram-ends-packet",
            "A UDP datagram ends its packet. If the sender cuts packets across datagrams, end the link with ?datagrams=stream");

    private Instrument instrument;
    private final TelemetryMonitor monitor;
    private final Timing timing;
    private final Consumer<TelemetryItem> listener;
    private final Framing framing;
    private InstrumentPlugin.Interpreter interpreter;
    private Reassembler reassembler;
    private ClockRolloverCounter rollover;
    private Framer framer;
    private SegmentJoiner joiner;
    private HeaderRecognizer recognizer;
    private final FramingAdvisor advisor;
    /** The time in the frame of the packet that is being decoded. */
    private @Nullable Instant frameTime;

    /** The stream's offsets of the framer's first byte, and of its next. */
    private long base;

    private long next;
    /**
     * Whether reading began inside the stream and no packet has been found yet. Bytes that are skipped then are not
     * damage.
     */
    private boolean startedMidStream;

    private boolean datagrams;
    /** Whether the framer is giving up what it held at the end of a datagram. */
    private boolean endingDatagram;

    private final Set<List<String>> loggedProblems = new HashSet<>();
    private @Nullable ByteArrayOutputStream unfinished;
    private @Nullable Instant now;
    private double time;

    public Downlink(
            Instrument instrument,
            Framing framing,
            TelemetryMonitor monitor,
            Timing timing,
            Consumer<TelemetryItem> listener) {
        this.instrument = instrument;
        this.monitor = monitor;
        this.timing = timing;
        this.listener = listener;
        this.framing = framing;
        recognizer = instrument.recognizer(this::isJoining);
        advisor = new FramingAdvisor(framing, instrument, recognizer, this::report);
        restart(0);
    }

    public FramingAdvisor advisor() {
        return advisor;
    }

    /** Starts afresh at that offset of the stream, and drops what it holds. */
    public void restart(long start) {
        base = start;
        next = start;
        startedMidStream = start > 0;
        rollover = new ClockRolloverCounter();
        interpreter = instrument.plugin().interpreter(instrument.definition());
        reassembler = instrument.plugin().reassembler(instrument);
        advisor.restart(instrument, recognizer);
        joiner = new SegmentJoiner(instrument.telemetry(), monitor::latest, new SegmentOutput());
        framer = framing.framer(recognizer, new Framer.Sink() {
            @Override
            public void packet(long offset, byte[] bytes, @Nullable Instant wrapped) {
                startedMidStream = false;
                decode(0, base + offset, bytes, wrapped);
            }

            @Override
            public void channelPacket(int channel, long offset, byte[] bytes) {
                startedMidStream = false;
                decode(channel, base + offset, bytes, null);
            }

            @Override
            public void damaged(long offset, byte[] bytes, String reason) {
                if (unfinished != null) {
                    unfinished.writeBytes(bytes);
                } else {
                    incomplete(offset, bytes, reason);
                }
            }

            @Override
            public void incomplete(long offset, byte[] bytes, String reason) {
                if (!startedMidStream) {
                    reassembler.skipped();
                    skip(base + offset, bytes, reason);
                    advisor.skipped();
                }
            }

            @Override
            public void counted(FrameReport report) {
                monitor.statistics().frames().add(report);
                logFrames(report);
            }

            @Override
            public void fill(long offset, int count) {
                monitor.statistics().filled(count);
            }
        });
    }

    /** Says whether each piece that is fed is one datagram. */
    public void expectDatagrams(boolean each) {
        datagrams = each;
    }

    /** Logs something about the input as a whole. */
    public void report(Finding finding) {
        log(timing == Timing.RECEPTION && now != null ? Numbers.seconds(now) : time, finding, finding.message());
    }

    /** Takes bytes with their time of reception, if that is known. A count of 0 means that the link is idle. */
    public void feed(byte[] buffer, int count, @Nullable Instant received) {
        now = received;
        if (count == 0) {
            pause();
        } else {
            next += count;
            advisor.add(buffer, count);
            framer.feed(buffer, count);
            if (datagrams && count != Framer.MAX_DATAGRAM_BYTES) {
                // Only the framer: a reassembler goes on from one datagram to the next.
                endingDatagram = true;
                framer.endDatagram();
                endingDatagram = false;
            }
        }
    }

    /** Takes a row of a recording, in which there may be breaks and gaps. */
    public void feed(RecordingRow.Received row) {
        if (row.offset() >= 0 && row.offset() != next) {
            finish();
            restart(row.offset());
        }
        // A recording has no rows for silence, in which a live link gives up the packets that it holds back.
        if (now != null && Duration.between(now, row.time()).compareTo(Link.POLL_INTERVAL) > 0) {
            framer.pause();
        }
        if (row.bytes().length() == 0) {
            finish();
        } else {
            feed(row.bytes().toArray(), row.bytes().length(), row.time());
        }
    }

    public void pause() {
        framer.pause();
        advisor.pause();
    }

    /** Gives the monitor the values of a packet from before the place where reading starts. */
    public void restoreValues(byte[] bytes, Instant received) {
        monitor.restoreValues(instrument.telemetry().decode(bytes, monitor.latest()), Numbers.seconds(received));
    }

    /** The stream has ended or broken. */
    public void finish() {
        framer.finish();
        advisor.finish();
        joiner.finish();
        reassembler.finish().forEach(result -> take(result, null));
    }

    /**
     * Decodes by another definition from now on, with offsets from 0. It returns the start of a packet that has not come
     * whole, which must be fed again.
     */
    public byte[] useInstrument(Instrument next) {
        ByteArrayOutputStream held = new ByteArrayOutputStream();
        unfinished = held;
        finish();
        unfinished = null;
        instrument = next;
        recognizer = next.recognizer(this::isJoining);
        loggedProblems.clear();
        restart(0);
        return held.toByteArray();
    }

    private boolean isJoining() {
        return joiner.isJoining();
    }

    private void decode(int channel, long offset, byte[] bytes, @Nullable Instant wrapped) {
        frameTime = wrapped;
        if (!advisor.isOutOfStep() && joiner.accept(channel, offset, bytes)) {
            return;
        }
        Packet packet = instrument.telemetry().decode(bytes, monitor.latest());
        if (advisor.isMisread(packet, bytes)) {
            skip(offset, bytes, "they fit another framing, and are not a packet in this one");
            return;
        }
        List<Finding> problems = new ArrayList<>(packet.fields().problems());
        Instant received = received(wrapped);
        List<Reassembler.Result> results = packet.isDamaged()
                ? List.of()
                : reassembler.accept(
                        packet, offset, received == null ? Double.NaN : Numbers.seconds(received), problems);
        deliver(offset, rollover.count(packet), wrapped, problems);
        results.forEach(result -> take(result, wrapped));
    }

    private void take(Reassembler.Result result, @Nullable Instant wrapped) {
        if (result instanceof Reassembler.Assembly assembly) {
            Packet packet = instrument
                    .telemetry()
                    .decodeReassembled(assembly.content().toArray())
                    .withProblems(assembly.problems());
            List<Finding> problems = new ArrayList<>(packet.fields().problems());
            deliver(assembly.offset(), rollover.count(packet), wrapped, problems);
        } else if (result instanceof Reassembler.Orphan stray) {
            skip(stray.offset(), stray.content().toArray(), stray.reason());
        } else if (result instanceof Reassembler.Notice notice) {
            monitor.logFinding(
                    time,
                    notice.finding().severity(),
                    notice.finding().code(),
                    notice.finding().message());
        }
    }

    /** Ages and time-outs use the console's clock. The time in a DDS header is used only where there is no other. */
    private @Nullable Instant received(@Nullable Instant wrapped) {
        return now != null ? now : wrapped;
    }

    private void deliver(long offset, Packet packet, @Nullable Instant wrapped, List<Finding> problems) {
        Instant received = received(wrapped);
        double stated = switch (timing) {
            case RECEPTION -> received == null ? Double.NaN : Numbers.seconds(received);
            case ON_BOARD -> packet.isDamaged() ? Double.NaN : packet.onboardSeconds();
            case NUMBER -> time + 1;
        };
        time = Double.isNaN(stated) ? time : stated;
        List<SampleSeries> series = packet.definition() == null || (packet.isDamaged() && !packet.isReassembled())
                ? List.of()
                : interpret(packet, problems);
        TelemetryMonitor.Verdict verdict = monitor.accept(packet, time);
        for (SampleSeries samples : series) {
            monitor.accept(samples, timing == Timing.ON_BOARD ? Double.NaN : time);
        }
        if (packet.isUnknown()) {
            problems.add(Finding.info("unknown-packet", "no definition fits this packet"));
        }
        problems.forEach(problem -> logProblem(packet, offset, problem));
        listener.accept(new TelemetryItem.PacketItem(
                offset, time, Optional.ofNullable(wrapped != null ? wrapped : now), packet, verdict, series, problems));
    }

    private List<SampleSeries> interpret(Packet packet, List<Finding> problems) {
        try {
            return interpreter.interpret(packet, problems);
        } catch (InputException changedByOverlay) {
            problems.add(Finding.warning(
                    "science-unreadable", "no science is made of it: " + changedByOverlay.getMessage()));
            return List.of();
        }
    }

    /**
     * Errors, and all problems of a measurement, are logged each time. Any other problem is logged once for each kind
     * of packet, code and parameter, so that it does not fill the log.
     */
    private void logProblem(Packet packet, long offset, Finding problem) {
        String name =
                packet.definition() == null ? "Packet" : packet.definition().name();
        boolean always = problem.severity() == Severity.ERROR || packet.isReassembled();
        if (always
                || (loggedProblems.size() < MAX_DISTINCT_PROBLEMS
                        && loggedProblems.add(identity(name, packet, problem)))) {
            log(
                    time,
                    problem,
                    "%s at offset %s: %s%s"
                            .formatted(name, offset, problem.message(), always ? "" : " (said only once)"));
        }
    }

    /** The packet, the code, and those of the packet's parameters that the finding names. */
    private static List<String> identity(String name, Packet packet, Finding problem) {
        List<String> identity = new ArrayList<>(List.of(name, problem.code()));
        if (packet.definition() != null) {
            BETWEEN_NAMES
                    .splitAsStream(problem.message())
                    .filter(word -> packet.fields().plan().slot(word) >= 0)
                    .forEach(identity::add);
        }
        return identity;
    }

    /** Each gap is logged. Anything else is logged once, since it usually holds for every frame of its kind. */
    private void logFrames(FrameReport report) {
        if (report.text().isEmpty()) {
            return;
        }
        String code = report.event().code();
        if (report.event() == FrameEvent.MISSING) {
            report(Finding.warning(code, report.text()));
        } else if (loggedProblems.size() < MAX_DISTINCT_PROBLEMS
                && loggedProblems.add(List.of(code, String.valueOf(report.channel())))) {
            report(Finding.info(code, report.text() + " (said only once)"));
        }
    }

    private final class SegmentOutput implements SegmentJoiner.Output {
        @Override
        public void packet(long offset, Packet packet) {
            deliver(
                    offset,
                    rollover.count(packet),
                    frameTime,
                    new ArrayList<>(packet.fields().problems()));
        }

        @Override
        public void counted(int segments, boolean joined) {
            monitor.statistics().segments(segments, joined);
        }

        @Override
        public void report(Finding finding) {
            Downlink.this.report(finding);
        }
    }

    private void log(double when, Finding finding, String text) {
        monitor.log().add(new LogEntry(when, finding.severity(), LogEntry.Kind.FINDING, "", text, "", finding.code()));
    }

    private void skip(long offset, byte[] bytes, String reason) {
        TelemetryItem damage = new TelemetryItem.SkippedBytes(
                offset,
                timing == Timing.RECEPTION && now != null ? Numbers.seconds(now) : time,
                new Bytes(bytes),
                reason);
        monitor.skipped(bytes.length);
        Finding skipped = damage.problems().get(0);
        log(damage.time(), Finding.warning(skipped.code(), skipped.message()), skipped.message());
        if (endingDatagram && !framing.isChecked() && loggedProblems.add(List.of(DATAGRAM_CUT.code()))) {
            log(damage.time(), DATAGRAM_CUT, DATAGRAM_CUT.message());
        }
        listener.accept(damage);
    }
}
