package space.umbilical.bits;

/**
 * A sum or an exclusive or of bytes or words. A last word that is not whole is filled with zeros.
 *
 * @param wordBytes the size of each term
 * @param littleEndian whether a word has its low byte first
 */
public record Sum(Operation operation, int bits, int wordBytes, boolean littleEndian, long standardInit)
        implements Checksum {
    public enum Operation {
        ADD,
        /** The two's complement of the sum, so that the terms and the checksum add up to zero. */
        ADD_AND_NEGATE,
        /** The one's complement of the sum. */
        ADD_AND_INVERT,
        /** The one's complement of a sum whose carries are added back, as in RFC 1071. */
        ADD_CARRIES_AND_INVERT,
        XOR
    }

    static Sum ofBytes(Operation operation, int bits, long init) {
        return new Sum(operation, bits, 1, false, init);
    }

    static Sum ofWords(Operation operation, int bits, boolean littleEndian) {
        return new Sum(operation, bits, bits / 8, littleEndian, 0);
    }

    @Override
    public boolean takesInit() {
        return operation != Operation.ADD_CARRIES_AND_INVERT;
    }

    @Override
    public long of(byte[] data, int from, int to) {
        return of(standardInit(), data, from, to);
    }

    @Override
    public long of(long init, byte[] data, int from, int to) {
        long sum = init;
        for (int i = from; i < to; i += wordBytes) {
            long term = wordBytes == 1 ? data[i] & 0xFF : word(data, i, to, wordBytes, littleEndian);
            sum = operation == Operation.XOR ? sum ^ term : sum + term;
        }
        long mask = Bits.mask(bits);
        while (operation == Operation.ADD_CARRIES_AND_INVERT && sum > mask) {
            sum = (sum & mask) + (sum >>> bits);
        }
        return mask
                & switch (operation) {
                    case ADD, XOR -> sum;
                    case ADD_AND_NEGATE -> -sum;
                    case ADD_AND_INVERT, ADD_CARRIES_AND_INVERT -> ~sum;
                };
    }

    /** The word at an index, with zeros for its bytes from {@code end} on. */
    static long word(byte[] data, int index, int end, int bytes, boolean littleEndian) {
        long word = 0;
        for (int i = 0; i < bytes && index + i < end; i++) {
            word |= (data[index + i] & 0xFFL) << (8 * (littleEndian ? i : bytes - 1 - i));
        }
        return word;
    }
}
