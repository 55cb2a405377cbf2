package space.umbilical.formats.xtce;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import space.umbilical.bits.Bits;
import space.umbilical.definition.Ranges;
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

    /** A field of the standard, for a file that leaves it out. */
    private record Part(String name, String title, int offset, int bits) {}

    private static final List<Part> PARTS = List.of(
            new Part("version", "Packet version", 0, 3),
            new Part("type", "Packet type", 3, 1),
            new Part("secondary", "Secondary header flag", 4, 1),
            new Part("flags", "Sequence flags", SEQUENCE_FLAGS, 2),
            new Part("count", "Sequence count", SEQUENCE_COUNT, 14),
            new Part("length", "Packet data length", DATA_LENGTH, 16));

    private static final Pattern STANDARD_NAMES = Pattern.compile("(?i)ccsds|space.?packet|stream.?id|apid");

    private final XtceContainer container;
    private final List<XtceContainer.PlacedField> fields;
    private final boolean isCommand;
    private final boolean isPresent;

    /** Adds the fields of the header that the container steps over. */
    SpacePacketHeader(XtceContainer container, boolean isCommand) {
        this.container = container;
        this.isCommand = isCommand;
        fields = container.placed;
        if (at(APID, 11).isPresent() && (at(SEQUENCE_COUNT, 14).isPresent() || isNamedLikeTheStandard())) {
            // In a command, the other parts would become arguments.
            PARTS.stream()
                    .filter(part -> !isCommand || part.offset >= SEQUENCE_COUNT)
                    .forEach(this::fillGap);
        }
        boolean identified = at(APID, 11).isPresent()
                || at(SEQUENCE_COUNT, 14).isPresent()
                || constant(SEQUENCE_FLAGS, 16).equals(OptionalLong.of(0xC000))
                || (isInWords()
                        && (!isCommand
                                || at(DATA_LENGTH, 16)
                                        .orElseThrow()
                                        .text("value")
                                        .equals("0")));
        isPresent = identified
                && at(DATA_LENGTH, 16)
                        .filter(field -> field.text("type").equals("u16"))
                        .isPresent()
                && fields.stream()
                        .anyMatch(field -> field.offset() == SEQUENCE_FLAGS || field.offset() == SEQUENCE_COUNT);
        if (isCommand
                && !isPresent
                && isInWords()
                && at(DATA_LENGTH, 16).orElseThrow().has("default")) {
            correctDefault(at(DATA_LENGTH, 16).orElseThrow());
        }
    }

    /** Whether the fields start with a primary header. */
    boolean isPresent() {
        return isPresent;
    }

    private void fillGap(Part part) {
        container.fillGap(
                Tree.Mapping.at(container.ancestry.get(0).location)
                        .with("name", "CCSDS." + part.name)
                        .with("title", part.title)
                        .with("type", "u" + part.bits)
                        .with("unlisted", true),
                part.offset,
                part.bits);
    }

    /** Many other protocols also start with three words, so the names must say that these are a primary header. */
    private boolean isInWords() {
        return at(0, 16).isPresent()
                && at(SEQUENCE_FLAGS, 16)
                        .filter(word -> word.text("name").matches("(?i).*seq[^/]*"))
                        .isPresent()
                && at(DATA_LENGTH, 16)
                        .filter(word -> word.text("type").equals("u16")
                                && word.text("name").matches("(?i).*len[^/]*"))
                        .isPresent()
                && isNamedLikeTheStandard();
    }

    private boolean isNamedLikeTheStandard() {
        return Stream.concat(
                        Stream.of(container.ancestry.get(0).attribute("name", "")),
                        fields.stream()
                                .filter(field -> field.offset() < HEADER_END)
                                .map(field -> field.field().text("name")))
                .anyMatch(name -> STANDARD_NAMES.matcher(name).find());
    }

    /** A length that is an argument stays one, but a default that does not fit the command must not be sent. */
    private void correctDefault(Tree.Mapping length) {
        length.entries().remove("default");
        length.with("default", container.bits() > HEADER_END ? (container.bits() + 7) / 8 - 7 : "");
    }

    /**
     * Assigns the roles of the length and the sequence count. A command may define them as placeholders, for the
     * control system to fill in.
     */
    void assignRoles() {
        List<Tree.Mapping> entries = container.layoutEntries;
        at(SEQUENCE_FLAGS, 16)
                .filter(word -> word.text("value").matches("0|" + 0xC000))
                .ifPresent(word -> {
                    Tree.Mapping count = Tree.Mapping.at(word.location())
                            .with("name", word.text("name") + ".count")
                            .with("type", "u14");
                    entries.add(entries.indexOf(word) + 1, count);
                    word.with("type", "u2").with("value", Integer.parseInt(word.text("value")) >> 14);
                    makeCounter(count);
                });
        at(SEQUENCE_COUNT, 14)
                .filter(field ->
                        field.text("type").equals("u14") && field.text("value").matches("0?"))
                .ifPresent(this::makeCounter);
        Tree.Mapping length = at(DATA_LENGTH, 16).orElseThrow();
        if (isCommand || length.text("value").equals("0")) {
            length.entries().remove("value");
        }
        length.entries().remove("default");
        length.entries()
                .putIfAbsent("length", Tree.Mapping.at(length.location()).with("uncounted", 7));
        at(0, 3).filter(version -> isCommand && !version.has("value"))
                .ifPresent(version -> version.with("value", 0).entries().remove("default"));
    }

    /** The first field, with the values that it has in version 0. Empty if it is neither the version nor a whole word. */
    Optional<Map.Entry<String, Ranges>> version() {
        return Stream.of(3, 16)
                .flatMap(bits -> at(0, bits).filter(field -> field.text("type").equals("u" + bits)).stream()
                        .map(field -> Map.entry(
                                field.text("name"),
                                Ranges.between(BigDecimal.ZERO, BigDecimal.valueOf((1L << (bits - 3)) - 1)))))
                .findFirst();
    }

    /** Whether the container is restricted on any bit of the first word, which holds the APID. */
    boolean isIdentified() {
        return fields.stream()
                .anyMatch(field -> field.offset() < SEQUENCE_FLAGS
                        && container.match.containsKey(field.field().text("name")));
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
