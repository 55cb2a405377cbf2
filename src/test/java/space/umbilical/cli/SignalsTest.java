package space.umbilical.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.Fixtures;
import space.umbilical.Main;
import space.umbilical.MermagPackets;
import space.umbilical.archive.RecordingReader;
import space.umbilical.formats.text.TextFiles;

/** The program in a process of its own, against an instrument on a loopback socket, while its terminal misbehaves. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It sends POSIX signals")
@Timeout(120)
class SignalsTest {
    private static final String HEAT = "send ZME02616 PME02030=MAGIB PME02081=64\n";
    private static final String COOL = "send ZME02616 PME02030=BothSensors PME02081=0\n";

    @TempDir
    Path folder;

    private ServerSocket server;
    private Socket instrument;
    private Process process;

    @BeforeEach
    void listen() throws IOException {
        server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        server.setSoTimeout(60_000);
    }

    @AfterEach
    void stop() throws IOException {
        process.destroyForcibly();
        server.close();
        if (instrument != null) {
            instrument.close();
        }
    }

    private void start(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                // A shell starts background jobs with SIGINT ignored, and the tests may be one.
                "perl",
                "-e",
                "$SIG{$_} = 'DEFAULT' for qw(INT HUP); exec @ARGV",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(arguments));
        command.addAll(List.of("--link", "tcp:localhost:" + server.getLocalPort()));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectError(folder.resolve("err").toFile());
        builder.environment().put("UMBILICAL_HOME", folder.toString());
        process = builder.start();
        instrument = server.accept();
        instrument.setSoTimeout(60_000);
        instrument.getOutputStream().write(MermagPackets.mode(3));
    }

    private void run(String procedure) throws IOException {
        Files.writeString(folder.resolve("p.proc"), procedure);
        start("run", "mermag", "p.proc", "--accept-assumptions", "--report", "r.html");
    }

    /** Takes the next command, and reports it as executed. */
    private byte[] serve() throws IOException {
        byte[] header = instrument.getInputStream().readNBytes(6);
        byte[] command = Fixtures.join(header, instrument.getInputStream().readNBytes(header[5] + 1));
        instrument
                .getOutputStream()
                .write(Fixtures.join(MermagPackets.accepted(command), MermagPackets.executed(command)));
        return command;
    }

    private void signal(String name) throws Exception {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    private String err() {
        return TextFiles.read(folder.resolve("err")).text();
    }

    @ParameterizedTest
    @CsvSource({"INT, 130", "HUP, 129", "TERM, 143"})
    void aSignalWithTheOutputClosedStillMakesTheInstrumentSafeAndWritesTheReport(String signal, int status)
            throws Exception {
        run(HEAT + "wait 1 h\non failure\n" + COOL + "end");
        serve();
        assertThat(process.inputReader().readLine()).startsWith("passed");
        process.getInputStream().close();
        signal(signal);
        assertThat(MermagPackets.data(serve())).isEqualTo("0200");
        assertThat(process.waitFor()).isEqualTo(status);
        assertThat(folder.resolve("r.html")).content().contains("ABORTED");
    }

    @Test
    void aClosedPipeAbortsTheRunAndTheNextRunCountsOn() throws Exception {
        run(HEAT + "wait 1 h\non failure\n" + COOL + "end");
        process.getInputStream().close();
        serve();
        assertThat(MermagPackets.data(serve())).isEqualTo("0200");
        assertThat(process.waitFor()).isEqualTo(1);
        assertThat(err()).contains("Its output was closed");
        run(HEAT);
        assertThat(MermagPackets.sequenceCount(serve())).isEqualTo(2);
        assertThat(process.waitFor()).isZero();
    }

    @Test
    void theFirstCtrlCLetsSafingGoOnAndTheSecondEndsItAndSaysWhatIsLeft() throws Exception {
        run("expect packet YME51972 within 1 s\non failure\nprompt Ready?\nsend ZME01701\nwait 1 s\nprompt Again?\n"
                + COOL + "end");
        Fixtures.await(() -> err().contains("Ready?"));
        signal("INT");
        Fixtures.await(() -> err().contains("A second Ctrl-C"));
        process.getOutputStream().write(new byte[] {'y', '\n'});
        process.getOutputStream().flush();
        assertThat(MermagPackets.service(serve())).isEqualTo("17,1");
        Fixtures.await(() -> err().contains("Again?"));
        signal("INT");
        assertThat(process.waitFor()).isEqualTo(130);
        assertThat(err()).contains("NOT DONE p.proc:6", "NOT DONE p.proc:7").doesNotContain("NOT DONE p.proc:4");
    }

    @Test
    void monitorRecordsEveryByteWhileNobodyReadsItsOutput() throws Exception {
        start("monitor", "mermag", "--format", "jsonl", "--record", "r.umb");
        byte[] packets = Fixtures.join(IntStream.range(0, 2000)
                .mapToObj(count -> Fixtures.inboardHousekeeping(count, 52416))
                .toArray(byte[][]::new));
        instrument.getOutputStream().write(packets);
        try (RecordingReader recording = new RecordingReader(folder.resolve("r.umb"))) {
            Fixtures.await(() -> recording.offsetAt(Long.MAX_VALUE) == MermagPackets.mode(3).length + packets.length);
        }
        assertThat(process.inputReader().lines().limit(2001).filter(line -> line.contains("YME51003")))
                .hasSize(2000);
    }
}
