package space.umbilical.formats.xtce;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import space.umbilical.bits.Bits;
import space.umbilical.formats.tree.Tree;

/**
 * Recognises the CCSDS 133.0-B primary header among the fields of an XTCE container. XTCE itself cannot mark a field as
 * a length or a counter.
 */
final class SpacePacketHeader {
    static final int HEADER_END = 48;

    private static final int APID = 5;
    private static final int SEQUENCE_FLAGS = 16;
    private static final int SEQUENCE_COUNT = 18;
    private static final int DATA_LENGTH = 32;

    private final List<XtceContainer.PlacedField> fields;

    SpacePacketHeader(List<XtceContainer.PlacedField> fields) {
        this.fields = fields;
    }

    /** Whether the fields start with a primary header. */
    boolean isPresent() {
        boolean identified = at(APID, 11).isPresent()
                || at(SEQUENCE_COUNT, 14).isPresent()
                || constant(SEQUENCE_FLAGS, 16).equals(OptionalLong.of(0xC000));
        return identified
                && at(DATA_LENGTH, 16)
                        .filter(field -> field.text("type").equals("u16"))
                        .isPresent()
                && fields.stream().anyMatch(field -> field.offset() == SEQUENCE_FLAGS);
    }

    /**
     * Assigns the roles of the length and the sequence count. A command may define them as zeros, for the control
     * system to fill in.
     */
    void assignRoles(List<Tree.Mapping> entries) {
        at(SEQUENCE_FLAGS, 16)
                .filter(word -> word.text("value").equals(String.valueOf(0xC000)))
                .ifPresent(word -> {
                    Tree.Mapping count = Tree.Mapping.at(word.location())
                            .with("name", word.text("name") + ".count")
                            .with("type", "u14");
                    entries.add(entries.indexOf(word) + 1, count);
                    word.with("type", "u2").with("value", 3);
                    makeCounter(count);
                });
        at(SEQUENCE_COUNT, 14)
                .filter(field ->
                        field.text("type").equals("u14") && field.text("value").matches("0?"))
                .ifPresent(this::makeCounter);
        Tree.Mapping length = at(DATA_LENGTH, 16).orElseThrow();
        if (length.text("value").equals("0")) {
            length.entries().remove("value");
        }
        length.entries().remove("default");
        length.entries()
                .putIfAbsent("length", Tree.Mapping.at(length.location()).with("uncounted", 7));
        at(0, 3).filter(version -> !version.has("value"))
                .ifPresent(version -> version.with("value", 0).entries().remove("default"));
    }

    Optional<Tree.Mapping> at(int offset, int bits) {
        return fields.stream()
                .filter(field -> field.offset() == offset && field.bits() == bits)
                .map(XtceContainer.PlacedField::field)
                .findFirst();
    }

    /** The value of these bits, if they lie inside one constant field. */
    OptionalLong constant(int offset, int bits) {
        return fields.stream()
                .filter(field -> field.offset() <= offset
                        && offset + bits <= field.offset() + field.bits()
                        && field.field().has("value"))
                .mapToLong(field -> new BigDecimal(field.field().text("value")).longValue()
                                >>> (field.offset() + field.bits() - offset - bits)
                        & Bits.mask(bits))
                .findFirst();
    }

    private void makeCounter(Tree.Mapping field) {
        field.entries().keySet().removeAll(List.of("value", "default"));
        field.entries()
                .putIfAbsent(
                        "counter",
                        Tree.Mapping.at(field.location())
                                .with(
                                        "per",
                                        fields.stream()
                                                .filter(placed -> placed.offset() + placed.bits() > APID
                                                        && placed.offset() < SEQUENCE_FLAGS)
                                                .map(placed -> placed.field().text("name"))
                                                .toList()));
    }
}
