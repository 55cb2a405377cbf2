package space.umbilical.instrument.cassis;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.ArgumentFormatter;
import space.umbilical.codec.tc.CommandRules;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Field;
import space.umbilical.definition.Labels;
import space.umbilical.definition.Names;
import space.umbilical.definition.TextTemplate;

/**
 * Checks that a 64-bit value fits the parameter that it sets, and that the windows of an imaging table do not overlap.
 */
final class CassisRules implements CommandRules {
    /** The housekeeping parameters that 4.1 marks as writeable, by their tag. */
    private static final Map<Long, String> WRITABLE =
            Map.of(0x17L, "TSENS_H_STAT", 0x18L, "HEATER_H_STAT", 0x19L, "HEATER_STAT");

    private final Definition definition;

    CassisRules(Definition definition) {
        this.definition = definition;
    }

    @Override
    public void check(Telecommand command, List<Finding> findings) {
        DecodedFields fields = command.fields();
        switch (command.definition().name()) {
            case "SET_IMAGING_PARAMETER" -> checkImagingParameter(fields, findings);
            case "UPDATE_HK" -> checkHousekeepingUpdate(fields, findings);
            case ImagingTable.COMMAND -> findings.addAll(ImagingTable.of(fields).overlaps());
            default -> {}
        }
    }

    @Override
    public String effect(Telecommand command) {
        return command.definition().name().equals(ImagingTable.COMMAND)
                ? ImagingTable.of(command.fields()).effect()
                : "";
    }

    @Override
    public String describeArguments(Telecommand command) {
        DecodedFields fields = command.fields();
        return switch (command.definition().name()) {
            case ImagingTable.COMMAND ->
                fields.fill(new TextTemplate("Table {Table}: {Num_exp} x {T_exp}, windows: {Num_win}"));
            case "UPLOAD_IMAGE" -> fields.fill(new TextTemplate("Frame {Frame} of update {UID}"));
            case ThermalZones.COMMAND -> ThermalZones.inWords(fields);
            default ->
                command.describeArguments()
                        .replaceFirst("^[^:]*: (\\d+), (.*)", "$2, id $1")
                        .replace(".000000 s", " s");
        };
    }

    private void checkImagingParameter(DecodedFields fields, List<Finding> findings) {
        String name = fields.find("Parameter").map(FieldValue::text).orElse("");
        long value = fields.raw("Value");
        if (name.endsWith("_str") || name.endsWith("_end")) {
            long max = ImagingTable.DETECTOR_SIZE - 1;
            if (value >>> 16 > max || (value & 0xFFFF) > max) {
                findings.add(Finding.error(
                        "cassis-value-range",
                        "Value is column %s and row %s, and %s takes 0..%s for each"
                                .formatted(value >>> 16, value & 0xFFFF, name, max)));
            }
        } else {
            definition
                    .command(ImagingTable.COMMAND)
                    .layout()
                    .field(name)
                    .ifPresent(field -> checkRange(value, field, findings));
        }
    }

    private void checkHousekeepingUpdate(DecodedFields fields, List<Finding> findings) {
        String name = WRITABLE.get(fields.raw("Parameter"));
        if (name == null) {
            findings.add(Finding.warning(
                    "cassis-tag-not-writable", "The ICD gives only the tags 0x17, 0x18 and 0x19 as writeable"));
        } else {
            checkRange(fields.raw("Value"), Names.find(name, definition.parameters(), "parameter"), findings);
        }
    }

    private static void checkRange(long value, Field field, List<Finding> findings) {
        if (value < 0
                || !field.allowed().contains(BigDecimal.valueOf(value))
                || (field.conversion() instanceof Labels labels && labels.labelFor(value) == null)) {
            findings.add(Finding.error(
                    "cassis-value-range",
                    "Value is %s, and %s takes %s"
                            .formatted(Long.toUnsignedString(value), field.name(), ArgumentFormatter.allowed(field))));
        }
    }
}
