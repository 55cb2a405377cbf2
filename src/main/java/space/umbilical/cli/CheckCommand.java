package space.umbilical.cli;

import java.util.List;
import picocli.CommandLine.Command;
import space.umbilical.definition.Definition;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.DefinitionErrorsException;
import space.umbilical.definition.DisabledItem;
import space.umbilical.definition.Named;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.plugin.Instrument;
import space.umbilical.procedure.OfferedProcedures;

@Command(
        name = "check",
        description = "Check a definition and its overlays, and report every error with its file and line.")
final class CheckCommand extends InstrumentCommand {
    @Override
    public Integer call() {
        Instrument instrument;
        try {
            instrument = instrument();
        } catch (DefinitionErrorsException e) {
            terminal().finding(String.valueOf(e.getMessage()));
            return MainCommand.FAILED;
        }
        OfferedProcedures.check(instrument).forEach(error -> terminal().finding("warning: " + error));
        Definition definition = instrument.definition();
        terminal()
                .result("%s: %s, %s, %s, %s"
                        .formatted(
                                definition.name(),
                                count(definition, DisabledItem.Kind.COMMAND, definition.commands()),
                                count(definition, DisabledItem.Kind.PACKET, definition.packets()),
                                count(definition, DisabledItem.Kind.PARAMETER, definition.listedParameters()),
                                Numbers.count(definition.assumptions().size(), "assumption")));
        return MainCommand.DONE;
    }

    @Override
    List<String> notices(Definition definition) {
        return definition.notices().stream().map(DefinitionError::toString).toList();
    }

    private static String count(Definition definition, DisabledItem.Kind kind, List<? extends Named> usable) {
        int disabled = definition.disabled(kind).size();
        return Numbers.count(usable.stream().map(Named::name).distinct().count() + disabled, Names.word(kind))
                + (disabled == 0 ? "" : " (" + disabled + " disabled)");
    }
}
