package space.umbilical.instrument.ptolemy.simulator;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Bits;
import space.umbilical.bits.Checksum;

/** Reads a command as 16-bit words, and applies the six acceptance checks of 3.5. */
final class PtolemyAcceptanceChecks {
    static final int SAFE = 255;

    private static final int FIRST_PARAMETER = 5;

    /** The failure code, and the report's parameters from the third on. */
    static final class Failure {
        final int code;
        final long[] parameters;

        Failure(int code, long... parameters) {
            this.code = code;
            this.parameters = parameters;
        }
    }

    private final byte[] bytes;

    PtolemyAcceptanceChecks(byte[] bytes) {
        this.bytes = bytes;
    }

    /** The word at that index, or 0 beyond the end of the command. */
    int word(int index) {
        return 2 * index + 2 <= bytes.length ? (int) Bits.read(bytes, 16 * index, 16) : 0;
    }

    int type() {
        return word(3) & 0xFF;
    }

    int subtype() {
        return word(4) >> 8;
    }

    /** Type and subtype, as in 0xC100. */
    int code() {
        return type() << 8 | subtype();
    }

    boolean wantsReport() {
        return (word(3) >> 8 & 15) != 0;
    }

    /** The index of each block's first word. */
    List<Integer> blocks() {
        List<Integer> starts = new ArrayList<>();
        for (int at = FIRST_PARAMETER + 1;
                starts.size() < (word(FIRST_PARAMETER) & 0xFF) && at < crcIndex();
                at = nextBlock(at)) {
            starts.add(at);
        }
        return starts;
    }

    /** The reason to reject the command, or null if it is accepted. */
    @Nullable
    Failure check(int mode, boolean carouselAway) {
        if (word(2) + 7 != bytes.length || bytes.length % 2 != 0 || crcIndex() < FIRST_PARAMETER) {
            return new Failure(1, word(2) + 7L, bytes.length);
        }
        long crc = Checksum.CRC16.of(bytes, 0, bytes.length - 2);
        if (crc != word(crcIndex())) {
            return new Failure(2, word(crcIndex()), crc);
        }
        if (word(0) != 0x1F3C) {
            return new Failure(3);
        }
        if (type() == 193 && (subtype() <= 16 || subtype() == SAFE)) {
            boolean allowed = subtype() == SAFE || mode == (subtype() == 0 ? SAFE : 0);
            return allowed ? checkModeSelection(carouselAway) : new Failure(5, mode);
        }
        return switch (code()) {
            case 0x1101 -> checkParameterCount(0);
            case 0xC201 -> checkParameterCount(3);
            case 0xC301 -> word(6) < 1 || word(6) > 24 ? invalidWord(6, 1, 24) : checkParameterCount(2 + word(6));
            case 0x0602 -> checkMemoryBlocks(6);
            case 0x0605, 0x0609 -> checkMemoryBlocks(8);
            case 0xC001 -> checkMemoryBlocks(5);
            default -> new Failure(4);
        };
    }

    private @Nullable Failure checkModeSelection(boolean carouselAway) {
        return switch (subtype()) {
            case 0 ->
                word(5) > 15 || (word(5) > 1 && word(5) < 8)
                        ? invalidWord(5)
                        : word(6) % 2 != 0 ? invalidWord(6) : word(7) > 1 ? invalidWord(7) : checkParameterCount(3);
            case 5, 6 ->
                carouselAway
                        ? invalidWord(5, word(5) + 1L)
                        : word(6) > 21_600 ? invalidWord(6, word(5)) : checkParameterCount(3);
            case 7 ->
                carouselAway || word(6) > 21_600
                        ? invalidWord(6, word(7), (word(6) + 10_800L) % 21_600)
                        : checkParameterCount(3);
            case 2, 3, 4, 8, SAFE -> checkParameterCount(0);
            default -> word(5) < 1 || word(5) > 2 ? invalidWord(5, 1, 2) : checkParameterCount(1);
        };
    }

    private @Nullable Failure checkMemoryBlocks(int maxBlocks) {
        List<Integer> blocks = blocks();
        int id = word(FIRST_PARAMETER) >> 8;
        boolean copy = type() == 192;
        boolean load = code() == 0x0602;
        if (blocks.isEmpty()
                || blocks.size() > maxBlocks
                || blocks.size() != (word(FIRST_PARAMETER) & 0xFF)
                || (copy ? id != 0 : id < (load ? 0x97 : 0x96) || id > 0x98)) {
            return invalidWord(FIRST_PARAMETER);
        }
        for (int block : blocks) {
            int length = block + (copy ? 4 : 2);
            for (int page = block; page < length; page += 2) {
                if (word(page) > 15 || (word(page) < 4 && (load || word(page) > 1))) {
                    return invalidWord(page);
                } else if (word(page + 1) % 2 != 0) {
                    return invalidWord(page + 1);
                } else if (word(page + 1) + 2 * word(length) > 0x10000) {
                    return invalidWord(length);
                }
            }
        }
        int end = nextBlock(blocks.get(blocks.size() - 1));
        // A dump may have zeros in the places of its unused blocks (2.3).
        while (code() == 0x0605 && end + 3 <= crcIndex() && (word(end) | word(end + 1) | word(end + 2)) == 0) {
            end += 3;
        }
        return checkParameterCount(end - FIRST_PARAMETER);
    }

    private int nextBlock(int block) {
        return block + (type() == 192 ? 5 : code() == 0x0602 ? 3 + word(block + 2) : 3);
    }

    private @Nullable Failure checkParameterCount(int count) {
        return crcIndex() == FIRST_PARAMETER + count ? null : invalidWord(2);
    }

    private Failure invalidWord(int index, long... more) {
        return new Failure(
                6,
                LongStream.concat(LongStream.of(index, word(index)), LongStream.of(more))
                        .toArray());
    }

    /** The index of the CRC. */
    private int crcIndex() {
        return bytes.length / 2 - 1;
    }
}
