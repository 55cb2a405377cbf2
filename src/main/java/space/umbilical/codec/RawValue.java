package space.umbilical.codec;

import java.util.List;
import java.util.stream.IntStream;
import space.umbilical.bits.Bytes;

/** A raw value to be encoded. A repeated field takes a list, or a single value that is used for every repetition. */
public sealed interface RawValue {
    record Single(long value) implements RawValue {}

    /** The content of a string or bytes field. */
    record Blob(Bytes bytes) implements RawValue {}

    /** A gap in a list, for a repetition in which a condition leaves the field out. */
    record Absent() implements RawValue {}

    record Many(List<RawValue> values) implements RawValue {}

    static RawValue of(long value) {
        return new Single(value);
    }

    static RawValue of(int[] values) {
        return new Many(IntStream.of(values).mapToObj(RawValue::of).toList());
    }
}
