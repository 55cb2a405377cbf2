package space.umbilical.instrument.marsis.command;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import space.umbilical.bits.Bits;
import space.umbilical.bits.Hex;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.AmbiguityDetector;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;

/** One row of a parameter table, with its number and its value as they are typed. */
public record ParameterRow(Processor processor, int number, String numberText, Type type, String value) {
    public ParameterRow(Processor processor, int number, Type type, String value) {
        this(processor, number, String.valueOf(number), type, value);
    }

    /**
     * The processors, each of which has a parameter table. With the acceptance checks as the ICD prints them, the last
     * row of each table cannot be loaded.
     */
    public enum Processor {
        MASTER("master", 177, 362),
        SLAVE1("slave1", 180, 4654),
        SLAVE2("slave2", 184, 4654);

        public final int memory;
        public final int lastRow;
        private final String word;

        Processor(String word, int memory, int lastRow) {
            this.word = word;
            this.memory = memory;
            this.lastRow = lastRow;
        }

        @Override
        public String toString() {
            return word;
        }
    }

    /** How a number is placed in the row's 48 bits. The processor reads 32-bit data from the upper bits. */
    public enum Type {
        HEX("hex"),
        INTEGER("integer"),
        INTEGER_HIGH("integer-high"),
        FLOAT("float"),
        FLOAT_LOW("float-low");

        private final String word;

        Type(String word) {
            this.word = word;
        }

        @Override
        public String toString() {
            return word;
        }
    }

    /** Identifies a row, without its value. */
    public record RowId(Processor processor, int number) {
        @Override
        public String toString() {
            return processor + " row " + number;
        }
    }

    public RowId id() {
        return new RowId(processor, number);
    }

    /** Whether writing the row commands the second boot or the warm restart. */
    public boolean isCommand() {
        return processor == Processor.MASTER && MarsisRules.COMMAND_ROWS.containsKey((long) number);
    }

    /**
     * The row's 48 bits. Throws {@link InputException} if the type cannot hold the value, or if the row cannot be
     * loaded.
     */
    public long bits() {
        if (number < 0 || number > processor.lastRow) {
            throw new InputException("the rows that can be loaded are 0.." + processor.lastRow);
        }
        if (isCommand()) {
            throw new InputException("this row is not a parameter: it stands for the "
                    + (number == 38 ? "second boot" : "warm restart"));
        }
        if (value.isBlank()) {
            throw new InputException("it has no value yet");
        }
        return switch (type) {
            case HEX -> {
                String digits = value.replaceFirst("^\\s*0[xX]", "").replaceAll("[\\s_]", "");
                if (!digits.matches("\\p{XDigit}{12}")) {
                    throw new InputException("'" + value + "' is not 12 hexadecimal digits");
                }
                yield Long.parseLong(digits, 16);
            }
            case INTEGER -> Numbers.parseWhole(value, -(1L << 47), (1L << 48) - 1, "") & Bits.mask(48);
            case INTEGER_HIGH ->
                (Numbers.parseWhole(value, Integer.MIN_VALUE, (1L << 32) - 1, "") & Bits.mask(32)) << 16;
            case FLOAT -> (Float.floatToIntBits(floatValue()) & Bits.mask(32)) << 16;
            case FLOAT_LOW -> Float.floatToIntBits(floatValue()) & Bits.mask(32);
        };
    }

    public ParameterRow withProcessor(Processor other) {
        return new ParameterRow(other, number, numberText, type, value);
    }

    public ParameterRow withValue(Type otherType, String otherValue) {
        return new ParameterRow(processor, number, numberText, otherType, otherValue);
    }

    /**
     * This row with the typed text of its number. The text is kept only if it is ambiguous, so that the user can
     * correct it.
     */
    ParameterRow numberedAs(String typed) {
        ParameterRow row = new ParameterRow(processor, number, typed.strip(), type, value);
        return row.numberAmbiguity().isPresent() ? row : this;
    }

    /** The warnings about an ambiguous number or value. The row must be valid. */
    List<Finding> ambiguities() {
        Optional<Finding> ofValue = switch (type) {
            case HEX -> Optional.empty();
            case INTEGER, INTEGER_HIGH ->
                AmbiguityDetector.ofInteger(id().toString(), value, Integer.MIN_VALUE, Integer.MAX_VALUE);
            case FLOAT, FLOAT_LOW -> floatAmbiguity();
        };
        return Stream.concat(numberAmbiguity().stream(), ofValue.stream()).toList();
    }

    private Optional<Finding> numberAmbiguity() {
        return AmbiguityDetector.ofInteger("The number of " + id(), numberText, 0, processor.lastRow);
    }

    private Optional<Finding> floatAmbiguity() {
        return Numbers.parse(value)
                .filter(pattern -> Numbers.isBitPattern(value)
                        && pattern.signum() > 0
                        && pattern.toBigInteger().bitLength() <= Float.SIZE)
                .map(pattern -> AmbiguityDetector.warning(
                        "ambiguous-float-bits",
                        id().toString(),
                        value,
                        new AmbiguityDetector.Reading("the number " + pattern, pattern.toString()),
                        new AmbiguityDetector.Reading(
                                "the float that has these bits, which is " + Float.intBitsToFloat(pattern.intValue()),
                                "type: hex, value: "
                                        + Hex.number(pattern.longValue() << (type == Type.FLOAT ? 16 : 0), 48)
                                                .substring(2))));
    }

    /** The float that is sent, if it differs from the typed value. */
    Optional<String> rounding() {
        return (type == Type.FLOAT || type == Type.FLOAT_LOW)
                        && new BigDecimal(Float.toString(floatValue()))
                                        .compareTo(Numbers.parse(value).orElseThrow())
                                != 0
                ? Optional.of(Float.toString(floatValue()))
                : Optional.empty();
    }

    private float floatValue() {
        return Numbers.parse(value)
                .filter(exact -> Float.isFinite(exact.floatValue()) && (exact.floatValue() != 0 || exact.signum() == 0))
                .map(BigDecimal::floatValue)
                .orElseThrow(() -> new InputException("'" + value + "' is not a number that a float can hold"));
    }
}
