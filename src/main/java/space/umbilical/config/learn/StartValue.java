package space.umbilical.config.learn;

import java.util.function.LongUnaryOperator;
import space.umbilical.bits.Bits;
import space.umbilical.bits.Hex;
import space.umbilical.bits.Sum;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.InputException;

/** Finds the start value with which a checksum gives a known result. Every result has exactly one. */
final class StartValue {
    private StartValue() {}

    /** @param offset the byte at which the checksum is in the packet */
    static long of(FieldRole.ChecksumField check, byte[] packet, int offset, long result) {
        LongUnaryOperator checksum = init -> check.withInit(init).of(packet, offset);
        int bits = check.algorithm().bits();
        long base = checksum.applyAsLong(0);
        if (!check.algorithm().takesInit()) {
            if (base != result) {
                throw new InputException("its checksum is %s, but its bytes give %s"
                        .formatted(Hex.number(result, bits), Hex.number(base, bits)));
            }
            return check.init();
        }
        if (check.algorithm() instanceof Sum sum && sum.operation() != Sum.Operation.XOR) {
            return (sum.operation() == Sum.Operation.ADD ? result - base : base - result) & Bits.mask(bits);
        }
        // Each bit of a CRC's start value inverts a fixed set of the result's bits. Gaussian elimination finds, for
        // each bit, a start value that inverts this bit of the result and no higher one.
        long[] starts = new long[bits];
        long[] effects = new long[bits];
        for (int bit = 0; bit < bits; bit++) {
            long start = 1L << bit;
            long effect = checksum.applyAsLong(start) ^ base;
            while (effects[highestBit(effect)] != 0) {
                start ^= starts[highestBit(effect)];
                effect ^= effects[highestBit(effect)];
            }
            starts[highestBit(effect)] = start;
            effects[highestBit(effect)] = effect;
        }
        long init = 0;
        for (long rest = result ^ base; rest != 0; rest ^= effects[highestBit(rest)]) {
            init ^= starts[highestBit(rest)];
        }
        return init;
    }

    private static int highestBit(long value) {
        return Long.SIZE - 1 - Long.numberOfLeadingZeros(value);
    }
}
