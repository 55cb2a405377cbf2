package space.umbilical.codec.tc;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import space.umbilical.codec.CodecPlan;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;

/** The bytes of a command, with its fields as they read back from those bytes. */
public record Telecommand(CommandDefinition definition, DecodedFields fields) {
    public byte[] bytes() {
        return fields.bytes();
    }

    /** The reasons why it must be armed: the command's own, and those of the values that it carries. */
    public Stream<String> hazards() {
        Stream<String> ofValues = definition.layout().fields().stream()
                .filter(field -> !field.input().hazards().isEmpty())
                .flatMap(field -> fields.values(fields.plan().slot(field.name())).stream()
                        .map(value -> field.input().hazards().getOrDefault(hazardKey(value), "")));
        return Stream.concat(Stream.of(definition.hazard()), ofValues).filter(reason -> !reason.isEmpty());
    }

    /** The two zeros of a float are one value. */
    private static String hazardKey(FieldValue value) {
        Encoding encoding = value.field().encoding();
        return encoding.isNumber() && encoding.toDouble(value.raw()) == 0
                ? encoding.text(0)
                : value.rawText().strip();
    }

    /** The sequence count, or 0 if the command has no counter. */
    public long sequence() {
        int item = fields.item(fields.plan().counterSlot());
        return item < 0 ? 0 : fields.raw(item);
    }

    /**
     * Identifies the sequence counter that this command uses: the values of the fields for which counts are kept
     * separately.
     */
    public List<Long> counterKey() {
        int slot = fields.plan().counterSlot();
        return slot >= 0 && fields.plan().field(slot).role() instanceof FieldRole.Counter counter
                ? counter.per().stream().map(fields::raw).toList()
                : List.of();
    }

    /** The request that gives these bytes again. Header fields that have their default are left out, and so is an optional argument that is empty. */
    public CommandRequest request() {
        Map<String, String> arguments = new LinkedHashMap<>();
        for (Field field : definition.arguments()) {
            String text = ArgumentFormatter.of(fields, field);
            String defaultText = field.input().defaultValue();
            boolean isDefaultHeaderField = definition.layout().sharedFields().contains(field.name())
                    && defaultText != null
                    && fields.find(field.name())
                            .map(v -> ArgumentParser.isValue(field, defaultText, v.raw()))
                            .orElse(false);
            if (text != null && !isDefaultHeaderField && !isLeftOut(field) && field.role() instanceof FieldRole.Data) {
                arguments.put(field.name(), text);
            }
        }
        return new CommandRequest(definition.name(), arguments);
    }

    /** The command's own arguments with their titles, for display. */
    public String describeArguments() {
        CodecPlan plan = fields.plan();
        return definition.ownArguments().stream()
                .filter(field -> !isLeftOut(field))
                .map(field -> fields.values(plan.slot(field.name())))
                .filter(values -> !values.isEmpty())
                .map(values -> values.get(0).field().title() + ": "
                        + (values.size() > 4
                                ? values.size() + " values"
                                : values.stream().map(FieldValue::toString).collect(joining(" "))))
                .collect(joining(", "));
    }

    private boolean isLeftOut(Field field) {
        return "".equals(field.input().defaultValue())
                && fields.values(fields.plan().slot(field.name())).stream().allMatch(value -> value.bitLength() == 0);
    }
}
