package space.umbilical.formats.xtce;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import space.umbilical.bits.Bits;
import space.umbilical.formats.tree.Tree;

/** The primary header of CCSDS 133.0-B among the fields of an XTCE container, which cannot itself say what they are for. */
final class SpacePacketHeader {
    static final int HEADER_END = 48;

    private static final int APID = 5;
    private static final int SEQUENCE_FLAGS = 16;
    private static final int SEQUENCE_COUNT = 18;
    private static final int DATA_LENGTH = 32;

    private final List<XtceContainer.Placed> fields;

    SpacePacketHeader(List<XtceContainer.Placed> fields) {
        this.fields = fields;
    }

    /** Whether the fields start like one. */
    boolean isOne() {
        boolean identified = at(APID, 11).isPresent()
                || at(SEQUENCE_COUNT, 14).isPresent()
                || constant(SEQUENCE_FLAGS, 16).equals(OptionalLong.of(0xC000));
        return identified
                && at(DATA_LENGTH, 16)
                        .filter(field -> field.text("type").equals("u16"))
                        .isPresent()
                && fields.stream().anyMatch(field -> field.offset() == SEQUENCE_FLAGS);
    }

    /** Gives the length and the sequence count their roles. In a command they may stand as zeros, for another program to fill. */
    void assignRoles(List<Tree.Mapping> lines) {
        at(SEQUENCE_FLAGS, 16)
                .filter(word -> word.text("value").equals(String.valueOf(0xC000)))
                .ifPresent(word -> {
                    Tree.Mapping count = Tree.Mapping.at(word.location())
                            .with("name", word.text("name") + ".count")
                            .with("type", "u14");
                    lines.add(lines.indexOf(word) + 1, count);
                    word.with("type", "u2").with("value", 3);
                    count(count);
                });
        at(SEQUENCE_COUNT, 14)
                .filter(field ->
                        field.text("type").equals("u14") && field.text("value").matches("0?"))
                .ifPresent(this::count);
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
                .map(XtceContainer.Placed::field)
                .findFirst();
    }

    /** The value of bits that lie inside one constant. */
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

    private void count(Tree.Mapping field) {
        field.entries().keySet().removeAll(List.of("value", "default"));
        field.entries()
                .putIfAbsent(
                        "counter",
                        Tree.Mapping.at(field.location())
                                .with(
                                        "per",
                                        fields.stream()
                                                .filter(one -> one.offset() + one.bits() > APID
                                                        && one.offset() < SEQUENCE_FLAGS)
                                                .map(one -> one.field().text("name"))
                                                .toList()));
    }
}
