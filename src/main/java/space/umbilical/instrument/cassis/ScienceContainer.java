package space.umbilical.instrument.cassis;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import space.umbilical.bits.Hex;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.simulation.BigEndianWriter;

/** The elements of one science container, in the forms of the manual and of flight data. */
record ScienceContainer(DecodedFields fields) {
    private static final long MANUAL_DATA_TAG = 0x10;
    private static final long FLIGHT_DATA_TAG = 0xA0;
    private static final long COMPRESSION_TAG = 5;
    private static final int PE_HOUSEKEEPING_BYTES = 64;
    /** Stands for a compression element that the definition cannot read, so that the data is not taken for pixels. */
    private static final long UNREAD_COMPRESSION = 0xFF;

    /** The data element. Beside the flight tag, the manual's tag is the housekeeping parameter of that number. */
    Optional<byte[]> data() {
        List<FieldValue> pieces = fields.values(fields.plan().slot("Piece"));
        List<Long> tags = tags().filter(tag -> tag == MANUAL_DATA_TAG || tag == FLIGHT_DATA_TAG)
                .boxed()
                .toList();
        int flight = tags.lastIndexOf(FLIGHT_DATA_TAG);
        return flight >= 0 && pieces.size() == tags.size()
                ? Optional.of(pieces.get(flight).bytes())
                : fields.find("Piece").map(FieldValue::bytes);
    }

    String tagsInWords() {
        return tags().distinct().mapToObj(tag -> Hex.number(tag, Byte.SIZE)).collect(joining(" "));
    }

    /** Beside an element of one byte, one of two bytes is the housekeeping parameter with the same tag. */
    long exposure() {
        return fields.raw("Exposure", fields.raw("Exposure16", 0));
    }

    long compression() {
        return fields.raw(
                "Compression",
                fields.raw("Compression16", tags().anyMatch(tag -> tag == COMPRESSION_TAG) ? UNREAD_COMPRESSION : 0));
    }

    /** The further elements as the packet IMAGE has them: a byte that says which are present, and then those. */
    byte[] furtherElements() {
        List<Optional<byte[]>> elements = List.of(
                fields.find("Error")
                        .map(value -> new BigEndianWriter().u32(value.raw()).toArray()),
                fields.find("Position")
                        .map(value -> new BigEndianWriter().u32(value.raw()).toArray()),
                fields.find("ExposureTimestamp")
                        .map(value -> new BigEndianWriter().u64(value.raw()).toArray()),
                fields.find("PEHousekeeping")
                        .map(FieldValue::bytes)
                        .filter(block -> block.length == PE_HOUSEKEEPING_BYTES)
                        // Flight dumps have a block of zeros, which is no reading.
                        .filter(block -> !Arrays.equals(block, new byte[block.length])));
        BigEndianWriter out = new BigEndianWriter()
                .u8(IntStream.range(0, elements.size())
                        .map(i -> elements.get(i).isPresent() ? 1 << i : 0)
                        .sum());
        elements.forEach(element -> element.ifPresent(out::bytes));
        return out.toArray();
    }

    private LongStream tags() {
        return LongStream.of(fields.rawValues("Tag"));
    }
}
