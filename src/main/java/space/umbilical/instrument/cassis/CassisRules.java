package space.umbilical.instrument.cassis;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.codec.UnitConverter;
import space.umbilical.codec.tc.ArgumentFormatter;
import space.umbilical.codec.tc.CommandRules;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Field;
import space.umbilical.definition.Labels;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.TextTemplate;

/**
 * Checks that a 64-bit value fits the parameter that it sets, and checks imaging tables and thermal zones.
 */
final class CassisRules implements CommandRules {
    /** The housekeeping parameters that 4.1 marks as writeable, by their tag. */
    private static final Map<Long, String> WRITABLE =
            Map.of(0x17L, "TSENS_H_STAT", 0x18L, "HEATER_H_STAT", 0x19L, "HEATER_STAT");

    /** The bits that the text of 4.1 gives to parameters that its table lists with one byte. */
    private static final Map<String, Integer> BITS_IN_TEXT = Map.of("HEATER_H_STAT", 16, "HEATER_STAT", 10);

    private final Definition definition;

    CassisRules(Definition definition) {
        this.definition = definition;
    }

    @Override
    public void translate(CommandDefinition command, Map<String, String> arguments, List<Finding> findings) {
        if (command.name().equals(ConfigurationValue.COMMAND)) {
            ConfigurationValue.adviceOnLength(arguments.getOrDefault("Value", ""))
                    .ifPresent(findings::add);
        }
        warnOfExposureUnit(command, arguments.get("T_exp"), findings);
    }

    /** The manual and earlier versions take a count of T_exp as 1 us, so a time now gives other bytes than it did. */
    private static void warnOfExposureUnit(CommandDefinition command, @Nullable String typed, List<Finding> findings) {
        Duration tick = command.layout()
                .field("T_exp")
                .map(field -> field.input().tick())
                .orElse(null);
        if (typed == null || tick == null || tick.equals(Duration.ofNanos(1000))) {
            return;
        }
        UnitConverter.convert(typed.strip(), "us")
                .filter(micros -> micros.signum() > 0)
                .ifPresent(micros -> findings.add(Finding.warning(
                        "cassis-exposure-unit",
                        "T_exp: '%s' is converted at %s us a count, as flight data shows. The manual and earlier versions of this console take 1 us, which gives %s counts. A number without a unit is sent as counts"
                                .formatted(
                                        typed.strip(),
                                        Numbers.text(tick.toNanos() / 1e3),
                                        micros.stripTrailingZeros().toPlainString()))));
    }

    @Override
    public void check(Telecommand command, List<Finding> findings) {
        DecodedFields fields = command.fields();
        switch (command.definition().name()) {
            case "SET_IMAGING_PARAMETER" -> checkImagingParameter(fields, findings);
            case "UPDATE_HK" -> checkHousekeepingUpdate(fields, findings);
            case ImagingTable.COMMAND -> checkTable(fields, findings);
            case ThermalZones.COMMAND -> findings.addAll(ThermalZones.findings(fields));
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
                fields.fill(new TextTemplate("Table {Table}: {Num_exp} x %s ms, windows: {Num_win}"
                        .formatted(Numbers.significant(ImagingTable.of(fields).exposureMicros() / 1e3, 6))));
            case "UPLOAD_IMAGE" -> fields.fill(new TextTemplate("Frame {Frame} of update {UID}"));
            case ThermalZones.COMMAND -> ThermalZones.inWords(fields);
            default ->
                command.describeArguments()
                        .replaceFirst("^[^:]*: (\\d+), (.*)", "$2, id $1")
                        .replace(".000000 s", " s");
        };
    }

    private static void checkTable(DecodedFields fields, List<Finding> findings) {
        if (fields.find("Table")
                .filter(table -> table.bitLength() == 4 && table.bitOffset() % 8 == 0)
                .isPresent()) {
            findings.add(
                    Finding.warning(
                            "cassis-table-bits",
                            "This definition puts Table in the high four bits of its byte. Flight commands have it in the low four, so another table may be written"));
        }
        findings.addAll(ImagingTable.of(fields).findings());
    }

    private void checkImagingParameter(DecodedFields fields, List<Finding> findings) {
        String name = fields.find("Parameter").map(FieldValue::text).orElse("");
        long value = fields.raw("Value");
        if (name.endsWith("_str") || name.endsWith("_end")) {
            long max = ImagingTable.DETECTOR_SIZE - 1;
            if (name.endsWith("_end") && value >>> 16 <= max && (value & 0xFFFF) == max + 1) {
                findings.add(Finding.warning(
                        "cassis-width-disputed",
                        "The end row %s fits the 16 bits that 3.5 gives it, but not the 11 bits of the table in 3.7"
                                .formatted(max + 1)));
            } else if (value >>> 16 > max || (value & 0xFFFF) > max) {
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
            return;
        }
        long value = fields.raw("Value");
        Field field = Names.find(name, definition.parameters(), "parameter");
        int needed = Long.SIZE - Long.numberOfLeadingZeros(value);
        if (needed > field.encoding().bits() && needed <= BITS_IN_TEXT.getOrDefault(name, 0)) {
            findings.add(Finding.warning(
                    "cassis-width-disputed",
                    "Value needs %s bits. The ICD gives %s one byte in its table, and %s bits in its text. Housekeeping shows only one byte"
                            .formatted(needed, name, BITS_IN_TEXT.get(name))));
        } else {
            checkRange(value, field, findings);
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
