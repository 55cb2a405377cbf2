package space.umbilical.formats.reader;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Conversion;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.EngineeringSpec;
import space.umbilical.definition.Expression;
import space.umbilical.definition.Extent;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.Labels;
import space.umbilical.definition.Layout;
import space.umbilical.definition.LayoutEntry;
import space.umbilical.definition.MessageDefinition;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.definition.Ranges;
import space.umbilical.definition.SourceLocation;
import space.umbilical.definition.TextTemplate;
import space.umbilical.definition.TimeCode;

/** Finds the errors inside one packet or command, so that the codec does not have to check its layout. */
public final class LayoutValidator {
    /** The widest integer that a double holds exactly. */
    private static final int EXACT_BITS = 53;

    private final MessageDefinition message;
    private final int maxBytes;
    private final List<DefinitionError> errors;
    private final Map<String, Integer> offsets;
    private final Map<String, Field> earlierFields = new HashMap<>();
    private boolean restTaken;
    private boolean conditional;

    public LayoutValidator(MessageDefinition message, int maxBytes, List<DefinitionError> errors) {
        this.message = message;
        this.maxBytes = maxBytes;
        this.errors = errors;
        offsets = message.layout().fixedOffsets();
    }

    public void run() {
        Layout layout = message.layout();
        SourceLocation location = message.notes().location();
        checkEntries(layout.entries(), false);
        layout.match().forEach(this::checkMatch);
        if (message instanceof CommandDefinition) {
            BitOrderValidator.problem(layout).ifPresent(problem -> error(location, problem));
        }
        long bits = LayoutEntry.fixedBits(layout.entries());
        if (bits == 0) {
            error(location, "it has no fields");
        } else if (layout.fixedBytes() > maxBytes) {
            error(location, "it has %s bytes, and 'maxBytes' is %s".formatted(layout.fixedBytes(), maxBytes));
        } else if (bits > 0 && bits % 8 != 0 && message instanceof CommandDefinition) {
            error(location, "it has " + bits + " bits, which is not a whole number of bytes");
        }
    }

    void checkTemplate(TextTemplate template, SourceLocation location) {
        template.names().stream()
                .filter(name -> !earlierFields.containsKey(name))
                .forEach(name -> error(location, "the text names {" + name + "}, which is not an earlier field"));
    }

    void checkReferences(Expression expression, SourceLocation location, boolean exact) {
        expression.names().distinct().forEach(name -> {
            Field field = earlierFields.get(name);
            if (field == null) {
                error(
                        location,
                        "'" + name + "' is not an earlier field" + Names.suggestion(name, earlierFields.keySet()));
            } else if (!field.encoding().isNumber() || field.shape().count() != null) {
                error(location, "'" + name + "' is not a single number");
            } else if (exact && field.encoding().isInteger() && field.encoding().bits() > EXACT_BITS) {
                error(
                        location,
                        "'" + name + "' has more than " + EXACT_BITS + " bits, which a formula cannot hold exactly");
            }
        });
    }

    private void checkEntries(List<LayoutEntry> entries, boolean repeated) {
        for (LayoutEntry entry : entries) {
            if (restTaken && entry.fixedBits() < 0) {
                error(message.notes().location(), "only fields of fixed size can follow one that takes the rest");
            }
            if (entry instanceof Field field) {
                checkField(field, repeated);
            } else if (entry instanceof LayoutEntry.Group group) {
                checkEntries(group.entries(), true);
                if (LayoutEntry.fixedBits(group.entries()) == 0) {
                    error(group.location(), "group '" + group.name() + "' takes no room");
                }
                if (group.count() instanceof Extent.Computed computed
                        && Layout.fieldsOf(group.entries()).stream()
                                .anyMatch(
                                        member -> computed.expression().names().anyMatch(member.name()::equals))) {
                    error(group.location(), "the count of group '" + group.name() + "' must come before the group");
                }
                checkExtent(group.count(), group.location(), repeated);
            } else if (entry instanceof LayoutEntry.Conditional part) {
                checkReferences(part.condition(), part.location(), true);
                boolean outer = conditional;
                conditional = true;
                checkEntries(part.entries(), repeated);
                conditional = outer;
            } else if (entry.equals(LayoutEntry.Spare.REST)) {
                checkExtent(new Extent.Rest(), message.notes().location(), repeated);
            } else if (entry instanceof LayoutEntry.Rule rule) {
                checkReferences(rule.check(), rule.location(), true);
                checkTemplate(rule.message(), rule.location());
            }
        }
    }

    private void checkExtent(@Nullable Extent extent, SourceLocation location, boolean repeated) {
        if (extent instanceof Extent.Computed computed) {
            // A count that is a field alone is far too large before a double loses any of its digits.
            checkReferences(computed.expression(), location, !(computed.expression() instanceof Expression.Reference));
        } else if (extent instanceof Extent.Rest) {
            // A repeated list of blocks in a packet may have to skip the rest when it meets an unknown block.
            if (repeated && !(conditional && message instanceof PacketDefinition)) {
                error(location, "nothing that repeats can take the rest, except under an 'if' in a packet");
            }
            restTaken = true;
        }
    }

    private void checkField(Field field, boolean repeated) {
        SourceLocation location = field.notes().location();
        boolean array = field.shape().count() != null;
        checkExtent(field.shape().count(), location, repeated);
        checkExtent(field.shape().size(), location, repeated || array);
        if (array && (field.elementBits() <= 0)) {
            error(field, "the elements of an array need a fixed size");
        }
        if (message instanceof CommandDefinition
                && (field.shape().place() != null || field.engineering().varies())) {
            error(field, "an argument cannot share its bits, nor have 'cases' or 'valid'");
        }
        checkRole(field, repeated || array);
        checkCoverage(field);
        field.engineering()
                .cases()
                .forEach(option -> checkConversion(
                        field.with(new EngineeringSpec(option.unit(), option.conversion(), Labels.EMPTY, false))));
        checkConversion(field);
        if (earlierFields.put(field.name(), field) != null) {
            error(field, "the name is used twice in " + message.name());
        }
    }

    /** The encoder computes checksums in the order of the fields, so none may cover a later one. */
    private void checkCoverage(Field field) {
        if (!(field.role() instanceof FieldRole.ChecksumField check && check.whole())) {
            return;
        }
        List<LayoutEntry> entries = message.layout().entries();
        for (int i = entries.indexOf(field) + 1; i < entries.size(); i++) {
            long bitsToEnd = LayoutEntry.fixedBits(entries.subList(i, entries.size()));
            if (entries.get(i) instanceof Field later
                    && later.role() instanceof FieldRole.ChecksumField
                    && (bitsToEnd < 0 || bitsToEnd > 8L * check.skip())) {
                error(field, "it covers the later checksum " + later.name() + "; leave that out with 'skip'");
            }
        }
    }

    private void checkRole(Field field, boolean repeated) {
        FieldRole role = field.role();
        if (role instanceof FieldRole.Derived derived) {
            checkReferences(derived.formula(), field.notes().location(), false);
        } else if (role instanceof FieldRole.Timestamp) {
            if (!(field.conversion() instanceof TimeCode)) {
                error(field, "a timestamp needs 'time'");
            }
        } else if (role instanceof FieldRole.ChecksumField check
                && check.algorithm().bits() > Long.SIZE) {
            if (repeated
                    || field.encoding().kind() != Encoding.Kind.BYTES
                    || field.elementBits() != check.algorithm().bits()) {
                error(
                        field,
                        "this checksum needs a single field of "
                                + check.algorithm().bits() / 8 + " bytes");
            }
        } else if (!(role instanceof FieldRole.Data)
                && (repeated || field.encoding().kind() != Encoding.Kind.UNSIGNED)) {
            error(field, "a length, counter or checksum must be a single unsigned integer");
        } else if (role instanceof FieldRole.Length
                && (!offsets.containsKey(field.name()) || field.encoding().bits() > 32)) {
            error(field, "a length must be at a fixed place, and have at most 32 bits");
        } else if (role instanceof FieldRole.Counter counter) {
            counter.per().stream()
                    .filter(name -> !offsets.containsKey(name))
                    .forEach(
                            name -> error(field, "'per' names '" + name + "', which is not a number at a fixed place"));
        } else if (role instanceof FieldRole.ChecksumField check) {
            int offset = offsets.getOrDefault(field.name(), 8 * check.from());
            if (field.encoding().bits() != check.algorithm().bits()) {
                error(field, "this checksum has " + check.algorithm().bits() + " bits");
            } else if (offset % 8 != 0 || offset < 8 * check.from()) {
                error(
                        field,
                        "in %s the checksum is at bit %s; it must start on a byte, after 'from'"
                                .formatted(message.name(), offset));
            }
        }
    }

    private void checkConversion(Field field) {
        Encoding encoding = field.encoding();
        Conversion conversion = field.conversion();
        boolean needsInteger = !(conversion instanceof Conversion.None || conversion instanceof Calibration)
                || !field.engineering().special().names().isEmpty();
        Ranges range = field.input().range();
        if (needsInteger && !encoding.isInteger()) {
            error(field, "labels, flags, special values and times need an integer");
        } else if (!encoding.isNumber() && (conversion instanceof Calibration || range != null)) {
            error(field, "a calibration or range needs a number");
        } else if (needsInteger
                && encoding.bits() < Long.SIZE
                && !namedValues(field).allMatch(raw -> encoding.range().contains(encoding.exact(raw)))) {
            error(
                    field,
                    "a label, flag or special value does not fit %s, which holds %s"
                            .formatted(encoding, encoding.range()));
        } else if (range != null && !fitsEncoding(range, encoding)) {
            error(field, "the range %s does not fit %s, which holds %s".formatted(range, encoding, encoding.range()));
        }
        if (message instanceof CommandDefinition) {
            checkUnambiguous(field, field.engineering().special());
            if (conversion instanceof Labels labels) {
                checkUnambiguous(field, labels);
            }
        }
    }

    /**
     * The named raw values that must fit the field. Labels may be shared with a wider field, so only the one nearest to
     * zero must fit.
     */
    private static Stream<Long> namedValues(Field field) {
        Stream<Long> own = field.conversion() instanceof Conversion.Flags flags
                ? flags.masks().names().keySet().stream()
                : field.conversion() instanceof Labels labels
                        ? labels.names().keySet().stream().min(Comparator.comparingLong(Math::abs)).stream()
                        : Stream.empty();
        return Stream.concat(own, field.engineering().special().names().keySet().stream());
    }

    /** The operator may type a label or a number, so no text may stand for two values. */
    private void checkUnambiguous(Field field, Labels labels) {
        labels.names().forEach((value, label) -> {
            if (Numbers.parse(label)
                    .filter(n -> n.compareTo(BigDecimal.valueOf(value)) != 0)
                    .isPresent()) {
                error(field, "the label '%s' of %s reads as another number; add its unit".formatted(label, value));
            } else if (!labels.valueOf(label).orElseThrow().equals(value)
                    || labels.rangeEnds().containsKey(value)) {
                error(field, "the label '" + label + "' stands for two values");
            }
        });
    }

    private void checkMatch(String name, Ranges values) {
        Field field = requireNonNull(earlierFields.get(name));
        SourceLocation location = message.notes().location();
        if (!field.encoding().isInteger() || (message instanceof PacketDefinition && !offsets.containsKey(name))) {
            error(location, "'" + name + "' cannot identify it: that needs a single integer at a fixed place");
        } else if (field.role() instanceof FieldRole.ChecksumField) {
            error(location, "the checksum '" + name + "' cannot identify it");
        } else if (field.role() instanceof FieldRole.Length length
                && message.layout().fixedBytes() >= 0
                && !values.contains(
                        BigDecimal.valueOf((message.layout().fixedBytes() - length.uncounted()) / length.step()))) {
            error(
                    location,
                    "it has %s bytes, so '%s' is never %s"
                            .formatted(message.layout().fixedBytes(), name, values));
        } else if (!fitsEncoding(values, field.encoding())) {
            error(
                    location,
                    "'%s' holds %s, so it is never %s"
                            .formatted(name, field.encoding().range(), values));
        } else if (message instanceof CommandDefinition && !values.isSingle()) {
            error(location, "a command needs a single value for '" + name + "'");
        }
    }

    private static boolean fitsEncoding(Ranges values, Encoding encoding) {
        return values.intervals().stream()
                .flatMap(interval -> Stream.of(interval.low(), interval.high()))
                .allMatch(end -> encoding.range().contains(end) && (!encoding.isInteger() || Numbers.isWhole(end)));
    }

    private void error(Field field, String text) {
        errors.add(new DefinitionError(field.notes().location(), field.name(), text));
    }

    private void error(SourceLocation location, String text) {
        errors.add(new DefinitionError(location, message.name(), text));
    }
}
