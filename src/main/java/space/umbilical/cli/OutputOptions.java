package space.umbilical.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import space.umbilical.bench.export.OutputSelection;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Names;

/** The options that say what of the telemetry is printed, and how. */
final class OutputOptions {
    static final String LIMITS_HELP = "The set of ground limits, where the definition has several.";

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description =
                    "table (the default), jsonl, csv, series for science arrays as CSV, science for the same with derived series and flags, or raw for the packets' bytes; with export also log.")
    String format = "table";

    @Option(names = "--packet", paramLabel = "NAME", description = "Print only this kind of packet. May be repeated.")
    List<String> packets = new ArrayList<>();

    @Option(
            names = "--parameter",
            paramLabel = "NAME",
            description = "Print only this parameter, with csv or jsonl. May be repeated.")
    List<String> parameters = new ArrayList<>();

    @Option(names = "--limits", paramLabel = "SET", description = LIMITS_HELP)
    @Nullable
    String limits;

    OutputSelection selection(Definition definition) {
        return OutputSelection.of(
                Names.choice(format, OutputSelection.Format.values(), "--format "), packets, parameters, definition);
    }
}
