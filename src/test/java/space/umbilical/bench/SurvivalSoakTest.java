package space.umbilical.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.MERMAG;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.inboardHousekeeping;
import static space.umbilical.Fixtures.join;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import space.umbilical.Fixtures;
import space.umbilical.NullModem;
import space.umbilical.SoakProfile;
import space.umbilical.archive.RecordingReader;
import space.umbilical.archive.RecordingRow;
import space.umbilical.archive.RowCursor;
import space.umbilical.archive.WriteQueue;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.SequenceExecution;
import space.umbilical.framing.Framing;
import space.umbilical.link.Link;
import space.umbilical.link.transport.LinkSpec;

/** Real processes, disks and pseudo-terminals. The time limits only keep a failure from hanging. */
@EnabledOnOs(OS.LINUX)
@Timeout(value = 40, unit = TimeUnit.MINUTES)
class SurvivalSoakTest {
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final int COMMAND_BYTES = 12;

    public interface Limits extends com.sun.jna.Library {
        int prlimit(int process, int resource, long[] limits, com.sun.jna.Pointer old);
    }

    @TempDir
    Path folder;

    /** The far end: it sends numbered housekeeping, and keeps what comes. */
    private static final class Peer implements AutoCloseable {
        final ByteArrayOutputStream said = new ByteArrayOutputStream();
        final ByteArrayOutputStream heard = new ByteArrayOutputStream();
        /** When each length of what was said was reached. */
        final NavigableMap<Integer, Long> times = new TreeMap<>();

        final Link link;

        Peer(Path port) throws IOException {
            link = LinkSpec.parse("serial:" + port).connector().open();
        }

        void beat(int packets) throws IOException {
            for (int i = 0; i < packets; i++) {
                byte[] packet = inboardHousekeeping(times.size() % 0x4000, 52_416);
                link.write(packet).join();
                said.writeBytes(packet);
                times.put(said.size(), System.nanoTime());
            }
            listen();
        }

        int listen() throws IOException {
            byte[] buffer = new byte[4096];
            int count = link.read(buffer);
            heard.write(buffer, 0, count);
            return count;
        }

        List<String> commands() {
            return IntStream.range(0, heard.size() / COMMAND_BYTES)
                    .mapToObj(i ->
                            hex(Arrays.copyOfRange(heard.toByteArray(), COMMAND_BYTES * i, COMMAND_BYTES * (i + 1))))
                    .toList();
        }

        @Override
        public void close() {
            link.close();
        }
    }

    /** The victim's process, and the last line that it printed. */
    private static final class Console implements AutoCloseable {
        final Process process;
        volatile String[] state = {"false", "0", "false"};

        Console(Object... arguments) throws IOException {
            process = new ProcessBuilder(Stream.concat(
                                    Stream.of(
                                            Path.of(System.getProperty("java.home"), "bin", "java"),
                                            "-XX:TieredStopAtLevel=1",
                                            "-Djava.io.tmpdir=" + ((Path) arguments[1]).getParent(),
                                            "-cp",
                                            System.getProperty("java.class.path"),
                                            KilledConsole.class.getName()),
                                    Stream.of(arguments))
                            .map(String::valueOf)
                            .toList())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            new Thread(() -> {
                        try {
                            process.inputReader(UTF_8)
                                    .lines()
                                    .map(line -> line.split(" "))
                                    .filter(words -> words.length == 3)
                                    .forEach(words -> state = words);
                        } catch (UncheckedIOException killed) {
                            // Its last line stands.
                        }
                    })
                    .start();
            await(() -> state[0].equals("true"));
        }

        long committed() {
            return Long.parseLong(state[1]);
        }

        @Override
        public void close() {
            process.destroyForcibly().onExit().join();
        }
    }

    private static void await(Callable<Boolean> condition) {
        long end = System.nanoTime() + PATIENCE.toNanos();
        try {
            while (!condition.call()) {
                assertThat(System.nanoTime()).isLessThan(end);
                Thread.sleep(2);
            }
        } catch (Exception e) {
            throw new AssertionError(e);
        }
    }

    private static List<RecordingRow> rows(Path file, RecordingReader.Table table) {
        try (RecordingReader recording = new RecordingReader(file)) {
            RowCursor cursor = new RowCursor(recording, Map.of(table, 0L));
            return Stream.generate(() -> cursor.next(Instant.MAX))
                    .takeWhile(Objects::nonNull)
                    .toList();
        }
    }

    private static byte[] received(Path file) {
        return join(rows(file, RecordingReader.Table.RECEIVED).stream()
                .map(row -> ((RecordingRow.Received) row).bytes().toArray())
                .toArray(byte[][]::new));
    }

    private static List<String> sent(Path file) {
        return rows(file, RecordingReader.Table.SENT).stream()
                .map(row -> hex(((RecordingRow.Sent) row).wireBytes().toArray()))
                .toList();
    }

    @Test
    void aKillLosesNoCommittedByteAndNoCommandThatLeft() throws IOException {
        Random random = new Random(6);
        long worst = 0;
        long commands = 0;
        for (int round = 0; round < SoakProfile.rounds(3, 100); round++) {
            Path file = folder.resolve(round + ".umb");
            try (NullModem cable = new NullModem(folder).plugIn();
                    Peer peer = new Peer(cable.far);
                    Console console = new Console("serial:" + cable.near, file)) {
                await(() -> {
                    peer.beat(1);
                    return console.committed() > 0 && peer.heard.size() > 0;
                });
                for (long end = System.nanoTime() + random.nextInt(900_000_000); System.nanoTime() < end; ) {
                    peer.beat(1);
                }
                long committed = console.committed();
                long killed = System.nanoTime();
                console.close();
                await(() -> peer.listen() == 0);
                byte[] kept = received(file);
                assertThat(kept).hasSizeGreaterThanOrEqualTo((int) committed);
                assertThat(peer.said.toByteArray()).startsWith(kept);
                assertThat(peer.commands()).doesNotHaveDuplicates().isSubsetOf(sent(file));
                worst = Math.max(
                        worst,
                        kept.length == peer.said.size()
                                ? 0
                                : killed - peer.times.higherEntry(kept.length).getValue());
                commands += peer.commands().size();
            }
        }
        SoakProfile.report("kills: %s commands left, all on disk; the oldest byte missing came %s ms before its kill"
                .formatted(commands, worst / 1_000_000));
    }

    @Test
    void anUnplugLosesNothingThatCameAndRepeatsNoCommand() throws IOException {
        Random random = new Random(7);
        Path file = folder.resolve("unplugs.umb");
        List<String> heard = new ArrayList<>();
        long worst = 0;
        int rounds = SoakProfile.rounds(4, 100);
        NullModem cable = new NullModem(folder);
        Device device =
                Fixtures.device(MERMAG, SourceSpec.Live.at(LinkSpec.parse("serial:" + cable.near), Framing.NATIVE, 1));
        device.bench().recording().start(file);
        device.commander().confirmAssumptions();
        device.bench().start();
        for (int round = 0; round < rounds; round++) {
            SequenceExecution execution;
            try (Peer peer = new Peer(cable.plugIn().far)) {
                await(device::isUp);
                execution = device.commander()
                        .send(CommandSequence.of(
                                "many", Collections.nCopies(500, CommandRequest.of("ZME01701", "ack=0"))));
                await(() -> {
                    peer.beat(1);
                    return peer.heard.size() > 0 && random.nextInt(10) == 0;
                });
                heard.addAll(peer.commands());
                cable.close();
            }
            long pulled = System.nanoTime();
            await(() -> !device.isUp() && !execution.isRunning());
            worst = Math.max(worst, System.nanoTime() - pulled);
            assertThat(execution.status().state()).isEqualTo(SequenceExecution.State.FAILED);
        }
        device.bench().close();
        assertThat(heard).doesNotHaveDuplicates().isSubsetOf(sent(file));
        assertThat(sent(file))
                .doesNotHaveDuplicates()
                .hasSameSizeAs(device.history().all());
        assertThat(received(file))
                .isEqualTo(join(device.link().orElseThrow().diagnostics().chunks().all().stream()
                        .filter(chunk -> !chunk.sent())
                        .map(chunk -> chunk.bytes().toArray())
                        .toArray(byte[][]::new)));
        assertThat(device.link().orElseThrow().diagnostics().totals().losses()).isEqualTo(rounds);
        SoakProfile.report("unplugs: %s commands heard, none twice; the slowest was noticed after %s ms"
                .formatted(heard.size(), worst / 1_000_000));
    }

    @ParameterizedTest
    @ValueSource(longs = {WriteQueue.DEFAULT_CAPACITY_BYTES, 2000})
    void aFullDiskStopsNeitherMonitoringNorCommandsAndTheRecordingResumes(long room) throws IOException {
        Path file = folder.resolve("full.umb");
        Limits limits = com.sun.jna.Native.load("c", Limits.class);
        byte[] said;
        try (NullModem cable = new NullModem(folder).plugIn();
                Peer peer = new Peer(cable.far);
                Console console = new Console("serial:" + cable.near, file, room)) {
            // No file of that process may be written beyond its first page.
            assertThat(limits.prlimit((int) console.process.pid(), 1, new long[] {4096, -1}, null))
                    .isZero();
            await(() -> {
                peer.beat(1);
                return console.state[2].equals("true");
            });
            int before = peer.heard.size();
            await(() -> {
                peer.beat(2);
                return peer.heard.size() > before + 10 * COMMAND_BYTES && peer.said.size() > 4000;
            });
            assertThat(limits.prlimit((int) console.process.pid(), 1, new long[] {-1, -1}, null))
                    .isZero();
            await(() -> console.state[2].equals("false"));
            peer.beat(1);
            await(() -> console.committed() == peer.said.size());
            said = peer.said.toByteArray();
        }
        List<String> log = rows(file, RecordingReader.Table.EVENT).stream()
                .map(row -> ((RecordingRow.Event) row).kind() + ": " + ((RecordingRow.Event) row).text())
                .toList();
        assertThat(log).anyMatch(line -> line.startsWith("alarm: The recording has stopped. Cannot write"));
        int missing = said.length - received(file).length;
        assertThat(missing > 0).isEqualTo(room < WriteQueue.DEFAULT_CAPACITY_BYTES);
        assertThat(log)
                .anyMatch(line -> line.startsWith("gap: ")
                        && line.contains(
                                missing == 0 ? "was held in memory" : missing + " received bytes could not be held"));
        assertThat(rows(file, RecordingReader.Table.RECEIVED)).allSatisfy(row -> {
            RecordingRow.Received piece = (RecordingRow.Received) row;
            assertThat(piece.bytes().toArray())
                    .isEqualTo(Arrays.copyOfRange(
                            said,
                            (int) piece.offset(),
                            (int) piece.offset() + piece.bytes().length()));
        });
    }
}
