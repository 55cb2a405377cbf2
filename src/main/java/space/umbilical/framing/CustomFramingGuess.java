package space.umbilical.framing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import space.umbilical.bits.Bits;

/**
 * Works out the settings of the framing "custom" from the bytes between the packets that native framing has found. The
 * result is only a candidate, which must still be tried.
 */
public final class CustomFramingGuess {
    /** Where a packet lies in the bytes. The end is exclusive. */
    public record Place(int from, int to) {}

    private static final int LONGEST_GAP = 64;
    private static final int LONGEST_SYNC = 4;
    private static final int LONGEST_TAIL = 6;
    private static final int MOST_PACKETS = 64;
    private static final List<String> LENGTHS = List.of("u32", "u32le", "u16", "u16le", "u8");

    private final byte[] bytes;
    /** The packets that have the usual gap on both sides. */
    private final List<Place> packets;

    /** The settings for a header of each size. */
    private final Map<Integer, Map<String, String>> headers = new HashMap<>();

    private CustomFramingGuess(byte[] bytes, List<Place> packets) {
        this.bytes = bytes;
        this.packets = packets;
    }

    public static Optional<Framing> of(byte[] bytes, List<Place> found) {
        int gap = FramingCandidates.commonest(IntStream.range(1, found.size()).map(i -> gapBefore(found, i)))
                .orElse(0);
        List<Place> regular = IntStream.range(1, found.size() - 1)
                .filter(i -> gapBefore(found, i) == gap && gapBefore(found, i + 1) == gap)
                .mapToObj(found::get)
                .limit(MOST_PACKETS)
                .toList();
        if (gap == 0 || gap > LONGEST_GAP || regular.isEmpty()) {
            return Optional.empty();
        }
        CustomFramingGuess guess = new CustomFramingGuess(bytes, regular);
        // Only a check, or the start of the bytes, shows where one frame ends and the next begins.
        int header = Math.min(gap, found.get(0).from);
        return IntStream.rangeClosed(1, Math.min(gap, LONGEST_TAIL))
                .boxed()
                .sorted(Comparator.comparing(tail -> tail != gap - header))
                .flatMap(tail -> guess.withCheck(gap - tail, tail))
                .findFirst()
                .or(() -> Optional.of(guess.framing(header, gap - header, 0, Map.of())));
    }

    private static int gapBefore(List<Place> found, int index) {
        return found.get(index).from - found.get(index - 1).to;
    }

    /** A check of one byte fits by chance unless there are several packets. */
    private Stream<Framing> withCheck(int header, int tail) {
        List<Framing> fitting = new ArrayList<>();
        for (String name : FrameCheck.names()) {
            for (String order : List.of("auto", "big", "little")) {
                FrameCheck check = FrameCheck.of(name, order);
                if (check.bytes() == 0
                        || check.bytes() > tail
                        || check.bytes() * packets.size() < 4
                        || !fitting.isEmpty()) {
                    continue;
                }
                for (int skipped = 0; skipped <= header; skipped++) {
                    if (isCheck(check, skipped - header)) {
                        int checkFrom = skipped;
                        Stream.of("sync", "length", "prefix", "packet")
                                .map(from -> framing(
                                        header,
                                        tail,
                                        check.bytes(),
                                        Map.of("check", name, "check-order", order, "check-from", from)))
                                .filter(framing ->
                                        SyncFormat.of(framing.values()).checkFrom() == checkFrom)
                                .forEach(fitting::add);
                    }
                }
            }
        }
        return fitting.stream();
    }

    private boolean isCheck(FrameCheck check, int offset) {
        return packets.stream().allMatch(packet -> check.isValid(bytes, packet.from + offset, packet.to));
    }

    private Framing framing(int header, int tail, int checkBytes, Map<String, String> check) {
        Map<String, String> settings = new HashMap<>(check);
        settings.putAll(headers.computeIfAbsent(header, bytesBefore -> headerSettings(bytesBefore, tail)));
        settings.put("trailer", pattern(Place::to, checkBytes, tail, LONGEST_TAIL));
        return Framing.of(FramingKind.CUSTOM, settings);
    }

    private Map<String, String> headerSettings(int header, int tail) {
        for (String type : LENGTHS) {
            int size = Integer.parseInt(type.replace("u", "").replace("le", "")) / Byte.SIZE;
            for (int at = 0; at + size <= header; at++) {
                int prefix = header - at - size;
                List<Map.Entry<String, Integer>> meanings = List.of(
                        Map.entry("packet", 0), Map.entry("rest", prefix + tail), Map.entry("frame", header + tail));
                for (int plus = 0; plus <= 1; plus++) {
                    for (Map.Entry<String, Integer> counts : meanings) {
                        if (isLength(at - header, size, type.endsWith("le"), counts.getValue() - plus)) {
                            return Map.of(
                                    "sync", pattern(Place::from, -header, at - header, LONGEST_SYNC),
                                    "length", type,
                                    "counts", counts.getKey(),
                                    "plus", String.valueOf(plus),
                                    "prefix", pattern(Place::from, -prefix, 0, at == 0 ? LONGEST_SYNC : 0));
                        }
                    }
                }
            }
        }
        String sync = pattern(Place::from, -header, 0, LONGEST_SYNC).replaceAll("(xx)+$", "");
        return Map.of("sync", sync, "skip", String.valueOf(header - sync.length() / 2));
    }

    private boolean isLength(int offset, int size, boolean littleEndian, int surplus) {
        return packets.stream().allMatch(packet -> {
            long value = Bits.read(bytes, 8 * (packet.from + offset), 8 * size);
            return (littleEndian ? Bits.fromLittleEndian(value, 8 * size) : value) == packet.to - packet.from + surplus;
        });
    }

    /**
     * The bytes at these offsets from a place in each packet. Only the first few count as fixed, because a later one that
     * has not changed yet may belong to a time or a counter.
     */
    private String pattern(ToIntFunction<Place> origin, int from, int to, int mostFixed) {
        StringBuilder text = new StringBuilder();
        boolean fixed = true;
        for (int offset = from; offset < to; offset++) {
            int at = offset;
            int[] values = packets.stream()
                    .mapToInt(packet -> bytes[origin.applyAsInt(packet) + at] & 0xFF)
                    .distinct()
                    .toArray();
            fixed &= values.length == 1 && offset - from < mostFixed;
            text.append(fixed ? "%02X".formatted(values[0]) : "xx");
        }
        return text.toString();
    }
}
