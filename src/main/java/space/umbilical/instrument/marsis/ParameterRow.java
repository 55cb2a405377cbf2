package space.umbilical.instrument.marsis;

import java.math.BigDecimal;
import java.util.Optional;
import space.umbilical.bits.Bits;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;

/** One row of a parameter table, with its value as it is typed. */
public record ParameterRow(Owner owner, int number, Type type, String value) {
    /** The three tables. The last row of each cannot be loaded, as the acceptance checks are printed. */
    public enum Owner {
        MASTER("master", 177, 362),
        SLAVE1("slave1", 180, 4654),
        SLAVE2("slave2", 184, 4654);

        public final int memory;
        public final int lastRow;
        private final String word;

        Owner(String word, int memory, int lastRow) {
            this.word = word;
            this.memory = memory;
            this.lastRow = lastRow;
        }

        @Override
        public String toString() {
            return word;
        }
    }

    /** Where a number lies in the 48 bits. The processor reads 32-bit data from the upper ones. */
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

    /** Names a row whatever its value. */
    public record Place(Owner owner, int number) {
        @Override
        public String toString() {
            return owner + " row " + number;
        }
    }

    public Place place() {
        return new Place(owner, number);
    }

    /** Throws {@link InputException} for a value that the type cannot hold, or a row that cannot be loaded. */
    public long bits() {
        if (number < 0 || number > owner.lastRow) {
            throw new InputException("the rows that can be loaded are 0.." + owner.lastRow);
        }
        if (owner == Owner.MASTER && MarsisRules.CODES.containsKey((long) number)) {
            throw new InputException(
                    "this row is no parameter: it stands for the " + (number == 38 ? "second boot" : "warm restart"));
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
            case INTEGER -> Numbers.whole(value, -(1L << 47), (1L << 48) - 1, "") & Bits.mask(48);
            case INTEGER_HIGH -> (Numbers.whole(value, Integer.MIN_VALUE, (1L << 32) - 1, "") & Bits.mask(32)) << 16;
            case FLOAT -> (Float.floatToIntBits(single()) & Bits.mask(32)) << 16;
            case FLOAT_LOW -> Float.floatToIntBits(single()) & Bits.mask(32);
        };
    }

    /** What a float becomes, if that reads as another number. */
    Optional<String> rounding() {
        return (type == Type.FLOAT || type == Type.FLOAT_LOW)
                        && new BigDecimal(Float.toString(single()))
                                        .compareTo(Numbers.parse(value).orElseThrow())
                                != 0
                ? Optional.of(Float.toString(single()))
                : Optional.empty();
    }

    private float single() {
        return Numbers.parse(value)
                .filter(exact -> Float.isFinite(exact.floatValue()) && (exact.floatValue() != 0 || exact.signum() == 0))
                .map(BigDecimal::floatValue)
                .orElseThrow(() -> new InputException("'" + value + "' is no number that a float holds"));
    }
}
