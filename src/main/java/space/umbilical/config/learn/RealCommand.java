package space.umbilical.config.learn;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import space.umbilical.bits.Bytes;
import space.umbilical.bits.Hex;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Layout;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.TaggedParameter;
import space.umbilical.formats.hex.CommandLogLine;

/**
 * A command from a log, with the constants that its bytes show.
 *
 * @param bytes without the link's padding
 */
record RealCommand(int line, CommandDefinition definition, Bytes bytes, Map<Constant, Long> constants) {
    private static final int MAX_LENGTH_ADDS = 2;

    /** Throws {@link InputException} if the line is no command of the definition, whatever its constants are. */
    static RealCommand of(CommandLogLine line, Definition definition) {
        byte[] given = line.bytes().toArray();
        CommandDefinition command = identify(given, definition);
        Layout layout = command.layout();
        int length = layout.fixedBytes();
        if (length < 0) {
            throw new InputException(command.name() + " has no fixed size, so it cannot be used. Leave it out");
        }
        boolean padded = length < given.length
                && given.length == definition.telecommands().padTo();
        if (given.length != length && !padded) {
            throw new InputException(
                    "it has %s, and %s has %s. Give one whole command on each line. If this is one, the command's fields need an overlay"
                            .formatted(Numbers.count(given.length, "byte"), command.name(), length));
        }
        byte[] bytes = Arrays.copyOf(given, length);
        Map<Constant, Long> constants = new LinkedHashMap<>();
        readParameters(command, bytes, constants);
        if (!Arrays.equals(given, Arrays.copyOf(bytes, given.length))) {
            throw new InputException(
                    "%s has %s bytes, and the bytes after them are not all zeros".formatted(command.name(), length));
        }
        for (Field field : fixedFields(layout)) {
            if (differs(layout, field, bytes)) {
                throw new InputException("%s is %s, and in %s it is always %s"
                        .formatted(
                                field.describe(),
                                Hex.number(
                                        read(layout, field, bytes),
                                        field.encoding().bits()),
                                command.name(),
                                Hex.number(
                                        fixedValue(layout, field.name()),
                                        field.encoding().bits())));
            }
        }
        layout.fields().stream()
                .filter(field -> layout.fixedOffsets().containsKey(field.name()))
                .forEach(field -> readRole(layout, field, bytes, constants));
        return new RealCommand(line.number(), command, new Bytes(bytes), constants);
    }

    /** The command whose fixed values fit. If there is none, the only one whose header fits. */
    private static CommandDefinition identify(byte[] bytes, Definition definition) {
        List<CommandDefinition> byHeader = definition.commands().stream()
                .filter(command -> fixedFields(command.layout()).stream()
                        .filter(field -> command.layout().sharedFields().contains(field.name()))
                        .noneMatch(field -> differs(command.layout(), field, bytes)))
                .toList();
        List<CommandDefinition> fitting = byHeader.size() == 1
                ? byHeader
                : byHeader.stream()
                        .filter(command -> fixedFields(command.layout()).stream()
                                .noneMatch(field -> differs(command.layout(), field, bytes)))
                        .toList();
        if (fitting.isEmpty()) {
            throw new InputException("no command of %s starts with %s"
                    .formatted(definition.title(), Hex.spaced(Arrays.copyOf(bytes, Math.min(bytes.length, 6)))));
        }
        if (fitting.size() > 1) {
            throw new InputException("without its tags, it could be any of "
                    + fitting.stream().map(CommandDefinition::name).collect(joining(", ")));
        }
        return fitting.get(0);
    }

    private static void readParameters(CommandDefinition command, byte[] bytes, Map<Constant, Long> constants) {
        Layout layout = command.layout();
        for (TaggedParameter parameter : TaggedParameter.of(layout)) {
            constants.put(
                    new Constant(Constant.Kind.TAG, command.name(), parameter.field(), Byte.SIZE, parameter.tag()),
                    bytes[parameter.offset()] & 0xFFL);
            long stated = bytes[parameter.offset() + 1] & 0xFF;
            long adds = stated - parameter.valueBytes();
            Long before = constants.put(
                    new Constant(Constant.Kind.PARAMETER_LENGTH, "", "", 0, parameter.lengthAdds()), adds);
            if (adds < 0 || adds > MAX_LENGTH_ADDS || (before != null && before != adds)) {
                throw new InputException(
                        "the length of %s at byte %s is %s, and in %s that parameter has %s. The line is damaged, or the command's fields need an overlay"
                                .formatted(
                                        parameter.field(),
                                        parameter.offset() + 1,
                                        stated,
                                        command.name(),
                                        Numbers.count(parameter.valueBytes(), "byte")));
            }
        }
    }

    private static void readRole(Layout layout, Field field, byte[] bytes, Map<Constant, Long> constants) {
        if (field.role() instanceof FieldRole.Length length) {
            long counted = read(layout, field, bytes) * length.step();
            if (counted > bytes.length) {
                throw new InputException("%s counts %s bytes, and the whole command has only %s"
                        .formatted(field.describe(), counted, bytes.length));
            }
            constants.put(
                    new Constant(Constant.Kind.LENGTH, "", field.name(), 0, length.uncounted()),
                    bytes.length - counted);
        } else if (field.role() instanceof FieldRole.ChecksumField check) {
            constants.put(
                    new Constant(
                            Constant.Kind.START_VALUE,
                            "",
                            field.name(),
                            field.encoding().bits(),
                            check.init()),
                    StartValue.of(check, bytes, offset(layout, field) / 8, read(layout, field, bytes)));
        }
    }

    /** The fields with a fixed value, other than the tags and lengths of parameters. */
    private static List<Field> fixedFields(Layout layout) {
        Map<String, Integer> offsets = layout.fixedOffsets();
        Set<Integer> prefixes = TaggedParameter.of(layout).stream()
                .flatMap(parameter -> Stream.of(8 * parameter.offset(), 8 * parameter.offset() + 8))
                .collect(toSet());
        return layout.fields().stream()
                .filter(field -> layout.match().containsKey(field.name())
                        && offsets.containsKey(field.name())
                        && !prefixes.contains(offsets.get(field.name())))
                .toList();
    }

    private static boolean differs(Layout layout, Field field, byte[] bytes) {
        return offset(layout, field) + field.encoding().bits() > 8 * bytes.length
                || read(layout, field, bytes) != fixedValue(layout, field.name());
    }

    private static long fixedValue(Layout layout, String field) {
        return requireNonNull(layout.match().get(field)).lowest().longValue();
    }

    private static int offset(Layout layout, Field field) {
        return requireNonNull(layout.fixedOffsets().get(field.name()));
    }

    private static long read(Layout layout, Field field, byte[] bytes) {
        return field.encoding().read(bytes, offset(layout, field));
    }
}
