package space.umbilical.procedure;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import space.umbilical.definition.Advice;
import space.umbilical.definition.Definition;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Limit;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.definition.SourceLocation;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.plugin.Instrument;

/** The procedures that a definition's limits and events offer with their alarms. */
public final class OfferedProcedures {
    private OfferedProcedures() {}

    /**
     * The file beside the definition file that names it, or else one that comes with the instrument. Throws {@link
     * InputException} if there is neither.
     */
    public static Path find(Instrument instrument, Advice advice) {
        return Stream.ofNullable(advice.location())
                .map(SourceLocation::file)
                .filter(OfferedProcedures::isFile)
                .map(definition -> ProcedureCompiler.find(instrument, Path.of(definition), advice.procedure()))
                .filter(Files::isRegularFile)
                .findFirst()
                .or(() -> ProcedureCompiler.shipped(instrument).stream()
                        .filter(file -> String.valueOf(file.getFileName())
                                .equals(advice.procedure() + ProcedureCompiler.ENDING))
                        .findFirst())
                .orElseThrow(() -> new InputException(
                        "There is no procedure '%s' beside the file that names it".formatted(advice.procedure())));
    }

    /** The errors of each offered procedure that is missing or cannot be run. An alarm is too late to find them. */
    public static List<DefinitionError> check(Instrument instrument) {
        Definition definition = instrument.definition();
        Stream<Advice> ofLimits = definition.limitSets().stream()
                .flatMap(set -> set.limits().values().stream())
                .flatMap(limit ->
                        Stream.concat(Stream.of(limit), limit.cases().stream().map(Limit.Case::limit)))
                .map(Limit::advice);
        Stream<Advice> ofEvents = definition.packets().stream()
                .flatMap(packet -> Stream.ofNullable(packet.event()))
                .flatMap(event ->
                        Stream.concat(Stream.of(event), event.cases().stream().map(PacketDefinition.Event.Case::event)))
                .map(PacketDefinition.Event::advice);
        return Stream.concat(ofLimits, ofEvents)
                .filter(advice -> !advice.procedure().isEmpty())
                .distinct()
                .flatMap(advice -> errors(instrument, advice))
                .distinct()
                .toList();
    }

    private static Stream<DefinitionError> errors(Instrument instrument, Advice advice) {
        try {
            Path file = find(instrument, advice);
            return ProcedureCompiler.check(
                    instrument, file, TextFiles.read(file).text(), Map.of(), true)
                    .errors()
                    .stream();
        } catch (InputException e) {
            return Stream.of(new DefinitionError(
                    Objects.requireNonNull(advice.location()), "procedure", String.valueOf(e.getMessage())));
        }
    }

    /** The files of a built-in definition have names that are not paths. */
    private static boolean isFile(String name) {
        try {
            return Files.isRegularFile(Path.of(name));
        } catch (InvalidPathException notAPath) {
            return false;
        }
    }
}
