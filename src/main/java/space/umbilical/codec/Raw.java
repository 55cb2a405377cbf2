package space.umbilical.codec;

import java.util.List;
import java.util.stream.IntStream;
import space.umbilical.bits.Bytes;

/** Raw values on their way into a packet. A repeated field has a list; a single value stands for every repetition. */
public sealed interface Raw {
    record Single(long value) implements Raw {}

    /** The content of a string or bytes field. */
    record Blob(Bytes bytes) implements Raw {}

    /** A gap in a list, for a repetition in which a condition leaves the field out. */
    record Absent() implements Raw {}

    record Many(List<Raw> values) implements Raw {}

    static Raw of(long value) {
        return new Single(value);
    }

    static Raw of(int[] values) {
        return new Many(IntStream.of(values).mapToObj(Raw::of).toList());
    }
}
