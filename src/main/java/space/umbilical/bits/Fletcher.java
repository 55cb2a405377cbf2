package space.umbilical.bits;

/** Fletcher's checksum and its relatives: a sum of the terms, and a second sum of the values of the first. */
enum Fletcher implements Checksum {
    /** Bytes, modulo 255. The second sum is the high byte. */
    OF_BYTES(16, 255, 1),
    /** Bytes, modulo 256. The first sum is the high byte, as u-blox receivers send it. */
    MODULO_256(16, 256, 1),
    /** Bytes, modulo 255, with check bytes that bring both sums to zero. It is the ISO checksum of the PUS. */
    ISO(16, 255, 1),
    OF_WORDS(32, 65535, 2),
    OF_LITTLE_ENDIAN_WORDS(32, 65535, 2),
    /** RFC 1950. */
    ADLER(32, 65521, 1);

    private final int bits;
    private final int modulus;
    private final int wordBytes;

    Fletcher(int bits, int modulus, int wordBytes) {
        this.bits = bits;
        this.modulus = modulus;
        this.wordBytes = wordBytes;
    }

    @Override
    public int bits() {
        return bits;
    }

    @Override
    public long standardInit() {
        return this == ADLER ? 1 : 0;
    }

    @Override
    public boolean takesInit() {
        return false;
    }

    @Override
    public long of(byte[] data, int from, int to) {
        return of(standardInit(), data, from, to);
    }

    @Override
    public long of(long init, byte[] data, int from, int to) {
        long first = standardInit();
        long second = 0;
        for (int i = from; i < to; i += wordBytes) {
            first = (first + Sum.word(data, i, to, wordBytes, this == OF_LITTLE_ENDIAN_WORDS)) % modulus;
            second = (second + first) % modulus;
        }
        return switch (this) {
            case MODULO_256 -> first << 8 | second;
            case ISO -> (255 - (first + second) % 255) << 8 | (second == 0 ? 255 : second);
            default -> second << (bits / 2) | first;
        };
    }
}
