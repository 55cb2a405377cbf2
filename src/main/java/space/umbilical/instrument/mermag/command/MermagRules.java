package space.umbilical.instrument.mermag.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import space.umbilical.bits.Bits;
import space.umbilical.bits.Hex;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.ArgumentParser;
import space.umbilical.codec.tc.CommandRules;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.TextTemplate;

/**
 * The rules that need a table look-up: the type of a surveillance value depends on its id, and the valid addresses
 * depend on the memory.
 */
public final class MermagRules implements CommandRules {
    private static final Set<String> WATCHDOGS = Set.of("NME02244", "NME02245");
    /** One second, in the counts of 15 microseconds of Table 5-79. */
    private static final long SHORTEST_WATCHDOG = 66_667;

    private final SurveillanceTable surveillance;

    public MermagRules(SurveillanceTable surveillance) {
        this.surveillance = surveillance;
    }

    /** Lets a surveillance value be given with its unit, as a negative number, or as "disabled". */
    @Override
    public void translate(CommandDefinition command, Map<String, String> arguments, List<Finding> findings) {
        String value = arguments.get(SurveillanceTable.VALUE);
        if (value == null) {
            return;
        }
        Optional<SurveillanceParameter> selected =
                selectedParameter(command, arguments.getOrDefault(SurveillanceTable.ID, ""));
        if (Numbers.parse(value).filter(number -> number.signum() >= 0).isPresent()
                && selected.flatMap(parameter -> parameter.countsAmbiguity(value))
                        .isEmpty()) {
            return;
        }
        // Without a valid id the value has no type, so only the id can be reported as wrong.
        arguments.put(SurveillanceTable.VALUE, "0");
        selected.ifPresent(parameter -> {
            try {
                arguments.put(
                        SurveillanceTable.VALUE,
                        String.valueOf(parameter.toArgument(parameter.parse(value, findings))));
            } catch (InputException e) {
                findings.add(Finding.error(
                        "argument-invalid",
                        "%s for %s: %s".formatted(SurveillanceTable.VALUE, parameter.name(), e.getMessage())));
            }
        });
    }

    @Override
    public void simplify(Telecommand command, Map<String, String> arguments) {
        arguments.computeIfPresent(
                SurveillanceTable.VALUE,
                (name, value) -> surveillance
                        .byId(command.fields().raw(SurveillanceTable.ID))
                        .flatMap(parameter -> parameter.countsAmbiguity(value))
                        .map(warning -> ArgumentParser.RAW + value)
                        .orElse(value));
    }

    @Override
    public void check(Telecommand command, List<Finding> findings) {
        DecodedFields fields = command.fields();
        switch (command.definition().name()) {
            case SurveillanceTable.COMMAND ->
                surveillance
                        .byId(fields.raw(SurveillanceTable.ID))
                        .ifPresent(p -> checkLimit(p, fields.raw(SurveillanceTable.VALUE), findings));
            case "ZME00602" -> checkArea(fields, "PME06061", "PME06066", true, findings);
            case "ZME00605" -> checkArea(fields, "PME06062", "PME06067", false, findings);
            case "ZME00609" -> checkArea(fields, "PME06060", "PME06068", false, findings);
            default -> {}
        }
    }

    @Override
    public String describeArguments(Telecommand command) {
        DecodedFields fields = command.fields();
        if (command.definition().name().equals("ZME00602")) {
            return fields.fill(new TextTemplate("{PME06066} to {PME06065} in {PME06061}"));
        }
        return fields.find(SurveillanceTable.ID)
                .flatMap(id -> surveillance.byId(id.raw()))
                .flatMap(p -> fields.find(SurveillanceTable.VALUE)
                        .map(value -> p.name() + " = " + p.text(p.fromArgument(value.raw()))))
                .orElseGet(command::describeArguments);
    }

    private Optional<SurveillanceParameter> selectedParameter(CommandDefinition command, String typed) {
        try {
            return command.layout()
                    .field(SurveillanceTable.ID)
                    .flatMap(id -> surveillance.byId(ArgumentParser.number(id, typed, new ArrayList<>())));
        } catch (InputException reportedByTheEncoder) {
            return Optional.empty();
        }
    }

    private static void checkLimit(SurveillanceParameter parameter, long argument, List<Finding> findings) {
        long raw = parameter.fromArgument(argument);
        boolean signExtended = raw < 0 && argument == (raw & Bits.mask(32));
        if (argument != parameter.toArgument(raw) && !signExtended) {
            findings.add(Finding.error(
                    "mermag-limit-width",
                    "%s (Surveillance value): %s does not fit %s, and the instrument would cut it to %s; give %s%s"
                            .formatted(
                                    SurveillanceTable.VALUE,
                                    argument,
                                    parameter.name(),
                                    raw,
                                    parameter.field().encoding().range(),
                                    parameter.disableValue().isPresent() ? ", or disabled" : "")));
        } else if (parameter.isDisabled(raw) && parameter.bound() == SurveillanceParameter.Bound.CUT_OFF) {
            findings.add(Finding.warning(
                    "mermag-cut-off-disabled",
                    "With " + parameter.name() + " disabled, that temperature no longer stops the heater"));
        } else if (parameter.bound() == SurveillanceParameter.Bound.CUT_OFF) {
            parameter
                    .defaultValue()
                    .filter(usual -> !parameter.isDisabled(usual) && raw > usual)
                    .ifPresent(usual -> findings.add(Finding.warning(
                            "mermag-cut-off-raised",
                            "%s of %s is above its default of %s, so the heater may make the sensor hotter than intended"
                                    .formatted(parameter.name(), parameter.text(raw), parameter.text(usual)))));
        } else if (WATCHDOGS.contains(parameter.field().name())) {
            checkWatchdog(parameter, raw, findings);
        } else if (parameter.isDisabled(raw) && parameter.field().name().equals(SurveillanceTable.ENABLED)) {
            findings.add(Finding.warning(
                    "mermag-surveillance-off",
                    "With " + parameter.name() + " off, the instrument checks none of its housekeeping limits"));
        } else if (raw == 0 && parameter.field().name().equals(SurveillanceTable.LIMIT_COUNT)) {
            findings.add(Finding.warning(
                    "mermag-limit-count-zero", "The ICD does not say what a " + parameter.name() + " of 0 does"));
        }
    }

    private static void checkWatchdog(SurveillanceParameter parameter, long raw, List<Finding> findings) {
        if (parameter.isDisabled(raw)) {
            findings.add(Finding.warning(
                    "mermag-watchdog-disabled",
                    "With " + parameter.name() + " disabled, that watchdog no longer recovers software that hangs"));
        } else if (raw < SHORTEST_WATCHDOG) {
            findings.add(Finding.warning(
                    "mermag-watchdog-short",
                    "%s of %s may reboot the instrument in normal work: one command can take 0.3 s (Table 6-1)"
                            .formatted(parameter.name(), parameter.text(raw))));
        }
    }

    private static void checkArea(
            DecodedFields fields, String memoryName, String lengthName, boolean writes, List<Finding> findings) {
        long address = fields.raw("PME06065");
        long length = fields.raw(lengthName);
        String area = "PME06065 (Start address): the %s bytes from %s".formatted(length, Hex.number(address, 32));
        MemoryArea.of(fields.raw(memoryName)).ifPresent(memory -> {
            if (!memory.contains(address, length)) {
                findings.add(Finding.error(
                        "memory-range",
                        "%s do not lie in %s, which is %s"
                                .formatted(area, fields.find(memoryName).orElseThrow(), memory.span())));
            } else if (writes && MemoryArea.PROM.overlaps(address, length)) {
                findings.add(Finding.error(
                        "memory-read-only",
                        "%s lie in the PROM (%s), which cannot be written".formatted(area, MemoryArea.PROM.span())));
            } else if (writes
                    && Stream.of(MemoryArea.values())
                            .noneMatch(m -> m != MemoryArea.ALL && m.contains(address, length))) {
                findings.add(Finding.warning(
                        "mermag-unlisted-memory",
                        area + " lie in no single memory of Table 5-6, and may be hardware registers"));
            }
        });
    }
}
