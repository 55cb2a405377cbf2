package space.umbilical.instrument.mermag.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import space.umbilical.codec.Finding;
import space.umbilical.codec.ValueFormatter;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.definition.InputException;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.formats.tree.Section;
import space.umbilical.formats.tree.YamlParser;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.LoadFile;

/** A set of surveillance limits in a file. It may give any number of the parameters. */
public final class LimitFile {
    public static final String KIND = "surveillance-limits";
    private static final String READ_BACK = "readBack";

    private LimitFile() {}

    /**
     * The values as they are written, by parameter. Throws {@link InputException} naming the file and line of each
     * error.
     */
    static Map<SurveillanceParameter, String> read(Path file, Instrument instrument, SurveillanceTable surveillance) {
        return LoadFile.read(file, instrument, Map.of(KIND, root -> {
            root.flag(READ_BACK);
            return values(root, surveillance);
        }));
    }

    /** Saves counts, which no later change of a calibration can alter, with the engineering value as a comment. */
    static void write(Path file, Instrument instrument, Map<SurveillanceParameter, Long> values) {
        StringBuilder text =
                new StringBuilder(LoadFile.header(KIND, instrument)).append(READ_BACK + ": true\nlimits:\n");
        values.forEach((parameter, raw) -> {
            boolean counted = parameter.isCalibrated() && !parameter.isDisabled(raw);
            String value = counted
                    ? parameter.unambiguousText(raw) + " # " + parameter.text(raw)
                    : ValueFormatter.text(parameter.field(), raw);
            text.append("  ")
                    .append(YamlParser.quote(parameter.name()))
                    .append(": ")
                    .append(value)
                    .append('\n');
        });
        TextFiles.write(file, text.toString());
    }

    /**
     * One command for each value, in the order of the file, and then the read-back if the file asks for it. The values
     * stay as typed, so that rounding is reported.
     */
    public static CommandSequence sequence(Section root, SurveillanceTable surveillance) {
        Map<SurveillanceParameter, String> values = values(root, surveillance);
        surveillance
                .crossedLimits(
                        p -> Optional.ofNullable(values.get(p)).map(text -> p.parse(text, new ArrayList<>())),
                        channel -> true)
                .forEach(finding -> root.error("limits", finding.message()));
        List<CommandRequest> changes = values.entrySet().stream()
                .map(e -> CommandRequest.of(
                        SurveillanceTable.COMMAND,
                        SurveillanceTable.ID + "=" + e.getKey().id(),
                        SurveillanceTable.VALUE + "=" + e.getValue()))
                .toList();
        return root.flag(READ_BACK)
                ? CommandSequence.of("", LimitReadBack.FOR_UNKNOWN_SETTINGS.appendTo(changes))
                        .with(LimitReadBack.FOR_UNKNOWN_SETTINGS.findings())
                : CommandSequence.of("", changes)
                        .with(List.of(Finding.warning(
                                "mermag-no-read-back",
                                "The new limits are not read back. Add '" + READ_BACK
                                        + ": true' to the file to have them confirmed from SID 9.")));
    }

    private static Map<SurveillanceParameter, String> values(Section root, SurveillanceTable surveillance) {
        root.require("limits");
        Section limits = root.section("limits");
        Map<SurveillanceParameter, String> values = new LinkedHashMap<>();
        for (String name : limits.keysWithValues()) {
            limits.parsed(name, text -> {
                SurveillanceParameter parameter = surveillance.find(name);
                long raw = parameter.parse(text, new ArrayList<>());
                if (values.putIfAbsent(parameter, text) != null) {
                    throw new InputException(parameter.name() + " is given twice");
                }
                return raw;
            });
        }
        return values;
    }
}
