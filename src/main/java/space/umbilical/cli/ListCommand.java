package space.umbilical.cli;

import static java.util.stream.Collectors.joining;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Field;
import space.umbilical.definition.Names;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.plugin.Instrument;
import space.umbilical.procedure.ProcedureCompiler;

@Command(
        name = "list",
        description = "List an instrument's commands, packets, parameters, assumptions or procedures, one a line.")
final class ListCommand extends InstrumentCommand {
    enum What {
        COMMANDS,
        PACKETS,
        PARAMETERS,
        ASSUMPTIONS,
        PROCEDURES
    }

    @Parameters(index = "1", paramLabel = "commands|packets|parameters|assumptions|procedures")
    String what = "";

    @Override
    public Integer call() {
        What chosen = Names.choice(what, What.values(), "What to list: ");
        Instrument instrument = instrument();
        Definition definition = instrument.definition();
        Set<String> seen = new HashSet<>();
        Stream<List<String>> rows = switch (chosen) {
            case COMMANDS -> definition.commands().stream().map(ListCommand::command);
            case PACKETS ->
                definition.packets().stream()
                        .filter(packet -> seen.add(packet.name()))
                        .map(packet -> List.of(
                                packet.name(), packet.title(), packet.notes().isAssumed() ? "assumed" : ""));
            case PARAMETERS ->
                definition.listedParameters().stream()
                        .map(field -> List.of(
                                field.name(),
                                field.title(),
                                field.isDerived() ? "derived" : field.encoding().toString(),
                                field.engineering().unit(),
                                field.notes().isAssumed() ? "assumed" : ""));
            case PROCEDURES ->
                ProcedureCompiler.shipped(instrument).stream()
                        .map(file -> List.of(
                                String.valueOf(file.getFileName()).replace(ProcedureCompiler.ENDING, ""),
                                ProcedureCompiler.check(
                                                instrument,
                                                file,
                                                TextFiles.read(file).text(),
                                                Map.of())
                                        .title()));
            case ASSUMPTIONS ->
                definition.assumptions().stream()
                        .map(a -> List.of(a.name(), a.kind(), a.reason() + " (" + a.location() + ")"));
        };
        Stream<List<String>> disabled = definition.disabled().stream()
                .filter(one -> chosen.name().equals(one.kind() + "S"))
                .map(one -> List.of(one.name(), one.title(), "disabled", one.reason()));
        terminal().table(Stream.concat(rows, disabled).toList());
        return MainCommand.DONE;
    }

    private static List<String> command(CommandDefinition command) {
        String arguments = command.ownArguments().stream().map(Field::name).collect(joining(" "));
        return List.of(command.name(), command.title(), command.isHazardous() ? "hazardous" : "", arguments);
    }
}
