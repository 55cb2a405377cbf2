package space.umbilical.framing;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import space.umbilical.definition.Numbers;

/**
 * TM transfer frames of CCSDS 132.0-B, with the sync marker and the randomizer of CCSDS 131.0-B.
 *
 * @param length of a frame, without its marker and the bytes that are skipped after it
 * @param spacecraft its identifier, or -1 for any
 * @param channels a mask of the virtual channels that are read
 */
record TransferFrameFormat(
        int length,
        BytePattern marker,
        FrameCheck check,
        boolean isRandomized,
        int skipped,
        int spacecraft,
        int channels,
        FrameFormat uplink)
        implements FrameFormat {
    static final int HEADER_BYTES = 6;
    static final int CHANNELS = 8;
    /** The first header pointer of a frame in which no packet starts. */
    static final int NO_PACKET_START = 0x7FF;
    /** The first header pointer of a frame that has only idle data. */
    static final int ONLY_IDLE_DATA = 0x7FE;

    private static final byte[] RANDOMIZER = randomizer();

    static TransferFrameFormat of(FramingValues values) {
        if (values.is("uplink", "packets")) {
            values.refuse("needs uplink=tc-frame or uplink=cltu", "tc-vc", "tc-map", "tc-fecf");
        } else if (values.number("scid") < 0) {
            values.refuse("needs the spacecraft's identifier, scid", "uplink");
        }
        return new TransferFrameFormat(
                values.number("length"),
                values.pattern("sync"),
                values.is("fecf", "on") ? FrameCheck.CRC16 : FrameCheck.NONE,
                values.is("randomized", "on"),
                values.number("skip"),
                values.number("scid"),
                values.is("vc", FramingSetting.ANY)
                        ? (1 << CHANNELS) - 1
                        : channels(values.text("vc"))
                                .map(channel -> 1 << channel)
                                .sum(),
                values.is("uplink", "packets") ? BARE : CommandFrameFormat.of(values));
    }

    /** The standard spelling of a list of virtual channels. Throws {@link InputException}. */
    static String channelList(String typed) {
        return channels(typed).mapToObj(String::valueOf).collect(joining(","));
    }

    private static IntStream channels(String list) {
        return Stream.of(list.strip().split("\\s*[,\\s]\\s*", -1))
                .mapToInt(channel -> (int) Numbers.parseWhole(channel, 0, CHANNELS - 1, ""))
                .distinct()
                .sorted();
    }

    /** The bytes that one frame takes on the link. */
    int wireBytes() {
        return marker.length() + length + skipped;
    }

    /** Copies the first bytes of a frame, and applies or removes the randomization if the link has it. */
    byte[] copy(byte[] data, int from, int count) {
        byte[] frame = Arrays.copyOfRange(data, from, from + count);
        for (int i = 0; isRandomized && i < count; i++) {
            frame[i] ^= RANDOMIZER[i % RANDOMIZER.length];
        }
        return frame;
    }

    @Override
    public Framer framer(HeaderRecognizer recognizer, Framer.Sink sink) {
        return new TransferFramer(this, recognizer, sink);
    }

    @Override
    public FrameWriter writer() {
        return new TransferFrameWriter(this);
    }

    /** One period of the sequence of x^8 + x^7 + x^5 + x^3 + 1, which starts FF 48 0E C0 9A. */
    private static byte[] randomizer() {
        byte[] sequence = new byte[255];
        int register = 0xFF;
        for (int i = 0; i < sequence.length; i++) {
            sequence[i] = (byte) register;
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                register = (register << 1 | (Integer.bitCount(register & 0b1001_0101) & 1)) & 0xFF;
            }
        }
        return sequence;
    }
}
