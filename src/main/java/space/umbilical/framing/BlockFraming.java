package space.umbilical.framing;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Bits;

/**
 * Packets in blocks, each behind a word that counts the words that follow. That word is treated as a tiny packet, so
 * that the native search still finds every intact packet in a block that is cut or has a false count.
 */
final class BlockFraming implements HeaderRecognizer, Framer.Sink {
    private static final int WORD = 2;
    private static final int MOST_WORDS = 6144;
    private static final HeaderMatch COUNT = new HeaderMatch(Fit.EXACT, WORD, 0);
    private static final HeaderMatch EMPTY = new HeaderMatch(Fit.FILL, WORD, 0);

    private final HeaderRecognizer packets;
    private final Framer.Sink sink;
    /** Zeros in the ruins of a packet are not empty blocks. */
    private BooleanSupplier inStep = () -> true;

    private byte[] count = new byte[WORD];
    private long countOffset;
    /** The bytes that the present block still owes. */
    private int owed;
    /** After damage, until the next count, nothing is known of the block. */
    private boolean lost;

    private BlockFraming(HeaderRecognizer packets, Framer.Sink sink) {
        this.packets = packets;
        this.sink = sink;
    }

    static Framer framer(HeaderRecognizer packets, Framer.Sink sink) {
        BlockFraming blocks = new BlockFraming(packets, sink);
        NativeFramer framer = new NativeFramer(blocks, blocks);
        blocks.inStep = framer::isInStep;
        return framer;
    }

    /** A block of one packet. */
    static byte[] wrap(byte[] packet) {
        return ByteBuffer.allocate(WORD + packet.length)
                .putShort((short) ((packet.length + 1) / WORD))
                .put(packet)
                .array();
    }

    @Override
    public HeaderMatch look(byte[] data, int start, int available) {
        HeaderMatch packet = packets.look(data, start, available);
        if (packet.fit() != Fit.NONE) {
            return packet;
        }
        if (available < WORD) {
            return (data[start] & 0xFF) <= MOST_WORDS >> 8 ? HeaderMatch.UNDECIDED : HeaderMatch.NONE;
        }
        long words = Bits.read(data, 8 * start, 16);
        if (words == 0 || words > MOST_WORDS) {
            return words == 0 && inStep.getAsBoolean() ? EMPTY : HeaderMatch.NONE;
        }
        Fit first = packets.look(data, start + WORD, available - WORD).fit();
        return first == Fit.UNDECIDED ? HeaderMatch.UNDECIDED : first == Fit.NONE ? HeaderMatch.NONE : COUNT;
    }

    @Override
    public void packet(long offset, byte[] bytes, @Nullable Instant received) {
        if (bytes.length > WORD) {
            boolean overruns = owed < bytes.length && !lost;
            if (overruns && owed > 0) {
                complain();
            }

            lost |= overruns;
            owed -= bytes.length;
            sink.packet(offset, bytes, received);
        } else {
            if (owed > 0 && !lost) {
                complain();
            }
            sink.fill(offset, WORD);
            count = bytes;
            countOffset = offset;
            owed = WORD * (int) Bits.read(bytes, 0, 16);
            lost = false;
        }
    }

    @Override
    public void damaged(long offset, byte[] bytes, String reason) {
        owed -= bytes.length;
        lost = true;
        sink.damaged(offset, bytes, reason);
    }

    private void complain() {
        sink.damaged(
                countOffset,
                count,
                "a block's count of " + Bits.read(count, 0, 16) + " words is not that of its packets");
    }

    @Override
    public Optional<Boolean> verify(byte[] packet) {
        return packet.length == WORD ? Optional.empty() : packets.verify(packet);
    }

    @Override
    public OptionalLong sequence(byte[] data, int start, int available) {
        return packets.sequence(data, start, available);
    }

    @Override
    public long sequenceStep() {
        return packets.sequenceStep();
    }

    @Override
    public boolean hasLengthField() {
        return packets.hasLengthField();
    }

    @Override
    public int maxBytes() {
        return packets.maxBytes();
    }
}
