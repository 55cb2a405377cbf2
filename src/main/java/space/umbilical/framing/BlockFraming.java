package space.umbilical.framing;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Bits;

/**
 * Packets in blocks. Each block starts with a word that counts the 16-bit words after it.
 *
 * <p>The count word is treated as a packet of two bytes. In this way the {@link NativeFramer} still finds every intact
 * packet in a block that is truncated or has a wrong count.
 */
final class BlockFraming implements HeaderRecognizer, Framer.Sink {
    private static final int WORD = 2;
    private static final int MAX_WORDS = 6144;
    private static final HeaderMatch COUNT_WORD = new HeaderMatch(Fit.EXACT, WORD, 0);
    private static final HeaderMatch EMPTY_BLOCK = new HeaderMatch(Fit.FILL, WORD, 0);

    private final HeaderRecognizer packets;
    private final Framer.Sink sink;
    /**
     * Zeros count as empty blocks only while the framer is synchronised. Otherwise they may be part of a damaged
     * packet.
     */
    private BooleanSupplier synchronised = () -> true;

    private byte[] countWord = new byte[WORD];
    private long countOffset;
    /** The bytes of the current block that have not arrived yet. */
    private int remainingBytes;
    /** Set after damage. The position in the block is then unknown until the next count word. */
    private boolean blockDamaged;

    private BlockFraming(HeaderRecognizer packets, Framer.Sink sink) {
        this.packets = packets;
        this.sink = sink;
    }

    static Framer framer(HeaderRecognizer packets, Framer.Sink sink) {
        BlockFraming blocks = new BlockFraming(packets, sink);
        NativeFramer framer = new NativeFramer(blocks, blocks);
        blocks.synchronised = framer::isSynchronised;
        return framer;
    }

    /** Returns a block that holds one packet. */
    static byte[] wrap(byte[] packet) {
        return ByteBuffer.allocate(WORD + packet.length)
                .putShort((short) ((packet.length + 1) / WORD))
                .put(packet)
                .array();
    }

    @Override
    public HeaderMatch matchHeader(byte[] data, int start, int available) {
        HeaderMatch packet = packets.matchHeader(data, start, available);
        if (packet.fit() != Fit.NONE) {
            return packet;
        }
        if (available < WORD) {
            return (data[start] & 0xFF) <= MAX_WORDS >> 8 ? HeaderMatch.UNDECIDED : HeaderMatch.NONE;
        }
        long words = Bits.read(data, 8 * start, 16);
        if (words == 0 || words > MAX_WORDS) {
            return words == 0 && synchronised.getAsBoolean() ? EMPTY_BLOCK : HeaderMatch.NONE;
        }
        Fit first = packets.matchHeader(data, start + WORD, available - WORD).fit();
        return first == Fit.UNDECIDED ? HeaderMatch.UNDECIDED : first == Fit.NONE ? HeaderMatch.NONE : COUNT_WORD;
    }

    @Override
    public void packet(long offset, byte[] bytes, @Nullable Instant received) {
        if (bytes.length > WORD) {
            boolean overruns = remainingBytes < bytes.length && !blockDamaged;
            if (overruns && remainingBytes > 0) {
                reportWrongCount();
            }

            blockDamaged |= overruns;
            remainingBytes -= bytes.length;
            sink.packet(offset, bytes, received);
        } else {
            if (remainingBytes > 0 && !blockDamaged) {
                reportWrongCount();
            }
            sink.fill(offset, WORD);
            countWord = bytes;
            countOffset = offset;
            remainingBytes = WORD * (int) Bits.read(bytes, 0, 16);
            blockDamaged = false;
        }
    }

    @Override
    public void damaged(long offset, byte[] bytes, String reason) {
        remainingBytes -= bytes.length;
        blockDamaged = true;
        sink.damaged(offset, bytes, reason);
    }

    private void reportWrongCount() {
        sink.damaged(
                countOffset,
                countWord,
                "a block's count of " + Bits.read(countWord, 0, 16) + " words does not match its packets");
    }

    @Override
    public Optional<Boolean> verify(byte[] packet) {
        return packet.length == WORD ? Optional.empty() : packets.verify(packet);
    }

    @Override
    public OptionalLong sequenceCount(byte[] data, int start, int available) {
        return packets.sequenceCount(data, start, available);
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
