package space.umbilical.framing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import space.umbilical.bits.Bits;

/** The framings that are worth trying on some bytes. Where several fit equally well, the earlier is the more likely. */
public final class FramingCandidates {
    private static final List<Framing> USUAL = Stream.of(
                    "native",
                    "slip",
                    "cobs",
                    "sync",
                    "dds",
                    "tm-block",
                    "kiss",
                    "kiss?check=crc16-x25",
                    "ax25",
                    "ax25?check=crc16-x25")
            .map(Framing::parse)
            .toList();
    private static final List<Framing> HDLC = Stream.of("crc16-x25", "crc32", "crc16", "none")
            .flatMap(check -> Stream.of("", "&prefix=FF03", "&header=ax25")
                    .map(header -> Framing.parse("hdlc?check=" + check + header)))
            .toList();
    /** Only well-known sync words are tried, since any other bytes that repeat may be data. */
    private static final List<String> SYNC_WORDS =
            List.of("EB90", "90EB", "AA55", "55AA", "A55A", "5AA5", "FAF320", "FE6B2840", "1ACFFC1D");

    private static final BytePattern MARKER = BytePattern.parse("1ACFFC1D");
    /** The parity of the Reed-Solomon code (255,223), at each depth of interleaving. */
    private static final List<Integer> PARITY_BYTES = List.of(0, 32, 64, 96, 128, 160, 256);

    private static final int SHORTEST_FRAME = 16;
    private static final int LONGEST_FRAME = 2048;

    private FramingCandidates() {}

    public static List<Framing> of(byte[] bytes) {
        List<Framing> candidates = new ArrayList<>(USUAL);
        candidates.addAll(HDLC);
        markerDistance(bytes).ifPresent(distance -> {
            for (int parity : PARITY_BYTES) {
                addTransferFrames(candidates, distance - MARKER.length() - parity, "&skip=" + parity, parity == 0);
            }
        });
        IntStream.rangeClosed(SHORTEST_FRAME, Math.min(LONGEST_FRAME, bytes.length))
                .filter(length -> isFrameLength(bytes, length))
                .limit(3)
                .forEach(length -> addTransferFrames(candidates, length, "&sync=none", length < bytes.length));
        return candidates;
    }

    /** The framings without a check whose frames are still unlikely to be data. */
    public static List<Framing> unchecked(byte[] bytes) {
        List<Framing> candidates = new ArrayList<>(List.of(Framing.parse("kiss"), Framing.SLIP));
        for (String word : SYNC_WORDS) {
            BytePattern sync = BytePattern.parse(word);
            if (IntStream.range(0, Math.min(LONGEST_FRAME, bytes.length - sync.length()))
                    .anyMatch(at -> sync.matches(bytes, at, bytes.length))) {
                for (String length : List.of("u16", "u16le", "u8", "u32", "u32le")) {
                    for (String counts : List.of("packet", "frame")) {
                        candidates.add(
                                Framing.parse("custom?sync=%s&length=%s&counts=%s".formatted(word, length, counts)));
                    }
                }
            }
        }
        return candidates;
    }

    private static void addTransferFrames(
            List<Framing> candidates, int length, String settings, boolean alsoUnchecked) {
        if (length >= SHORTEST_FRAME && length <= LONGEST_FRAME) {
            for (String fecf : alsoUnchecked ? List.of("on", "off") : List.of("on")) {
                for (String randomized : List.of("off", "on")) {
                    candidates.add(Framing.parse("tm-frame?length=%s&fecf=%s&randomized=%s%s"
                            .formatted(length, fecf, randomized, settings)));
                }
            }
        }
    }

    /** The commonest distance between sync markers. After a single marker, it is the distance to the end. */
    private static Optional<Integer> markerDistance(byte[] bytes) {
        int[] markers = IntStream.rangeClosed(0, bytes.length - MARKER.length())
                .filter(at -> MARKER.matches(bytes, at, bytes.length))
                .toArray();
        return markers.length == 1
                ? Optional.of(bytes.length - markers[0])
                : commonest(IntStream.range(1, markers.length).map(i -> markers[i] - markers[i - 1]));
    }

    /** Whether the bytes start with a frame header, and end after this length or go on with the next frame's header. */
    private static boolean isFrameLength(byte[] bytes, int length) {
        return (bytes[0] & 0xC0) == 0
                && (length == bytes.length
                        || (length + 3 <= bytes.length
                                && Bits.read(bytes, 0, 12) == Bits.read(bytes, 8 * length, 12)
                                && (byte) (bytes[2] + 1) == bytes[length + 2]));
    }

    static Optional<Integer> commonest(IntStream values) {
        return values
                .boxed()
                .collect(Collectors.groupingBy(value -> value, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }
}
