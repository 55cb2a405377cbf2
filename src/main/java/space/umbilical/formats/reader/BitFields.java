package space.umbilical.formats.reader;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import space.umbilical.bits.Bits;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Expression;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;
import space.umbilical.formats.tree.Section;

/**
 * Reads the bit fields of a word. They are laid out from the least significant bit upwards, as by a little-endian C
 * compiler.
 */
final class BitFields {
    private static final String KEY = "bitFields";
    /** Formulas compute with doubles, which hold at most 53 bits exactly. */
    private static final int MAX_BITS = 53;

    private BitFields() {}

    /** Reads the bit fields that the entry lists. Each becomes a field that is derived from the word. */
    static List<Field> read(Section entry, Field word, FieldReader reader) {
        List<Section> members = entry.sections(KEY);
        int width = word.encoding().bits();
        if (!members.isEmpty()
                && (word.encoding().kind() != Encoding.Kind.UNSIGNED
                        || width > MAX_BITS
                        || word.shape().count() != null)) {
            entry.error(KEY, "'bitFields' needs a single unsigned integer of at most " + MAX_BITS + " bits");
            return List.of();
        }
        List<Field> fields = new ArrayList<>();
        int shift = 0;
        for (Section member : members) {
            if (member.has("spare")) {
                shift += member.integer("spare", 1, MAX_BITS, 1);
                member.rejectUnknownKeys();
                continue;
            }
            Field field = reader.read(member).withDefaultSource(word.notes().source());
            Encoding.Kind kind = field.encoding().kind();
            if ((kind != Encoding.Kind.UNSIGNED && kind != Encoding.Kind.TWOS_COMPLEMENT)
                    || !(field.role() instanceof FieldRole.Data)
                    || Stream.of("count", "value", "at", "spareBefore", KEY).anyMatch(member::has)) {
                member.error(
                        "type", "a bit field is one integer of type u or i, without a value, place or role of its own");
                continue;
            }
            fields.add(derived(field, word, shift));
            shift += field.encoding().bits();
        }
        if (!members.isEmpty() && shift > width) {
            entry.error(KEY, "the bit fields take %s bits, and %s has %s".formatted(shift, word.name(), width));
        }
        return fields;
    }

    private static Field derived(Field member, Field word, int shift) {
        int bits = Math.min(MAX_BITS, member.encoding().bits());
        long sign = member.encoding().kind() == Encoding.Kind.TWOS_COMPLEMENT ? 1L << (bits - 1) : 0;
        String shifted = "(%s >> %s)".formatted(Expression.nameInFormula(word.name(), true), shift);
        Expression formula =
                Expression.parse("(%s & %s) - (%s & %s)".formatted(shifted, Bits.mask(bits) - sign, shifted, sign));
        return new Field(
                member.name(),
                member.title(),
                member.shape(),
                member.engineering(),
                new FieldRole.Derived(formula),
                member.input(),
                member.notes());
    }
}
