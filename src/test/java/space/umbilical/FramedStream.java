package space.umbilical;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import space.umbilical.framing.FrameEvent;
import space.umbilical.framing.FrameReport;
import space.umbilical.framing.Framer;
import space.umbilical.framing.Framing;
import space.umbilical.framing.FramingKind;
import space.umbilical.plugin.Instrument;

/** What a framer makes of a stream. Each piece must start where the one before ended, except in transfer frames. */
public final class FramedStream implements Framer.Sink {
    public final List<String> packets = new ArrayList<>();
    /** Of each of the packets. */
    public final List<Long> offsets = new ArrayList<>();

    public final List<String> damage = new ArrayList<>();
    public final Map<FrameEvent, Integer> counts = new EnumMap<>(FrameEvent.class);
    public final Framer framer;
    private final boolean inOrder;
    private long accounted;

    public FramedStream(Instrument instrument, Framing framing) {
        framer = instrument.framer(framing, this);
        inOrder = framing.kind() != FramingKind.TM_FRAME;
    }

    public static FramedStream of(Instrument instrument, Framing framing, byte[] stream) {
        return of(instrument, framing, stream, () -> stream.length);
    }

    /** Feeds the stream in pieces of the given sizes, and checks that every byte comes out. */
    public static FramedStream of(Instrument instrument, Framing framing, byte[] stream, IntSupplier sizes) {
        FramedStream framed = new FramedStream(instrument, framing);
        for (int at = 0; at < stream.length; ) {
            int end = Math.min(stream.length, at + sizes.getAsInt());
            framed.feed(Arrays.copyOfRange(stream, at, end));
            at = end;
        }
        framed.framer.finish();
        assertThat(framed.accounted).isEqualTo(stream.length);
        return framed;
    }

    public void feed(byte[] bytes) {
        framer.feed(bytes, bytes.length);
    }

    @Override
    public void packet(long offset, byte[] bytes, Instant received) {
        fill(offset, bytes.length);
        offsets.add(offset);
        packets.add(Fixtures.hex(bytes));
    }

    @Override
    public void damaged(long offset, byte[] bytes, String reason) {
        // That a block's count was false shows only behind its packets.
        if (!reason.startsWith("a block's count")) {
            fill(offset, bytes.length);
        }
        damage.add(offset + "+" + bytes.length + " " + reason);
    }

    @Override
    public void counted(FrameReport report) {
        counts.merge(report.event(), report.count(), Integer::sum);
    }

    @Override
    public void fill(long offset, int count) {
        if (inOrder) {
            assertThat(offset).isEqualTo(accounted);
        }
        accounted += count;
    }
}
