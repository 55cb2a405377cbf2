package space.umbilical.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.instrument;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.yamcs.parameter.ParameterValue;
import space.umbilical.Cli;
import space.umbilical.ReferenceData;
import space.umbilical.Rig;
import space.umbilical.Samples;
import space.umbilical.bench.downlink.PacketRecord;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.tm.TelemetryCodec;
import space.umbilical.plugin.Instruments;

/** One packet an operation: identified, every field decommutated and calibrated, and every value added up. */
@State(Scope.Thread)
public class DecodeBenchmark {
    @Param({"jpss", "codice", "mermag"})
    public String data;

    private TelemetryCodec codec;
    private Yamcs peer;
    private byte[][] packets;
    private int next;

    /** All sides must agree before any is timed. */
    @Setup
    public void load() throws IOException {
        Stream<byte[]> all;
        if (data.equals("mermag")) {
            codec = instrument(Cli.run("convert", data, "--to", "xtce").out()).telemetry();
            peer = Yamcs.converted(data);
            all = Samples.packetRecords(Rig.MERMAG).stream()
                    .filter(packetRecord -> packetRecord.kind().layout().match().containsKey("NME08003"))
                    .map(PacketRecord::bytes);
        } else {
            Path xtce = ReferenceData.file(data + "/definition.xml");
            codec = Instruments.load(xtce.toString(), List.of()).telemetry();
            // Yamcs knows IEEE floats by their other name alone.
            peer = Yamcs.of(Files.readString(xtce).replace("\"IEEE754\"", "\"IEEE754_1985\""));
            all = Telemetry.split(Files.readAllBytes(ReferenceData.file(data + "/packets.bin")));
        }
        packets =
                all.filter(packet -> codec.decode(packet).definition() != null).toArray(byte[][]::new);
        for (byte[] packet : packets) {
            assertThat(peer.compare(codec.decode(packet))).isPositive();
            if (data.equals("jpss")) {
                assertThat(byHand(packet)).isEqualTo(sum(codec.decode(packet).fields()));
            }
        }
    }

    @Benchmark
    public double umbilical() {
        return sum(codec.decode(packet()).fields());
    }

    @Benchmark
    public double yamcs() {
        double sum = 0;
        for (ParameterValue value : peer.decode(packet())) {
            sum += Yamcs.number(value);
        }
        return sum;
    }

    /** For jpss alone. */
    @Benchmark
    public double handWritten() {
        return byHand(packet());
    }

    private byte[] packet() {
        next = next + 1 == packets.length ? 0 : next + 1;
        return packets[next];
    }

    private static double sum(DecodedFields fields) {
        double sum = 0;
        for (int item = 0; item < fields.itemCount(); item++) {
            sum += fields.number(item);
        }
        return sum;
    }

    private static double byHand(byte[] packet) {
        ByteBuffer in = ByteBuffer.wrap(packet);
        int id = in.getChar();
        int sequence = in.getChar();
        double sum = (double) (id >> 13)
                + (id >> 12 & 1)
                + (id >> 11 & 1)
                + (id & 0x7FF)
                + (sequence >> 14)
                + (sequence & 0x3FFF)
                + in.getChar();
        sum = floats(in, 6, time(in, time(in, sum) + (in.get() & 0xFF)));
        return floats(in, 4, time(in, sum));
    }

    private static double time(ByteBuffer in, double sum) {
        return sum + in.getChar() + Integer.toUnsignedLong(in.getInt()) + in.getChar();
    }

    private static double floats(ByteBuffer in, int count, double before) {
        double sum = before;
        for (int i = 0; i < count; i++) {
            sum += in.getFloat();
        }
        return sum;
    }
}
