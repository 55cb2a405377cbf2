package space.umbilical.cli;

import picocli.CommandLine.Command;
import space.umbilical.definition.Definition;
import space.umbilical.definition.MistakesException;
import space.umbilical.definition.Named;
import space.umbilical.definition.Numbers;

@Command(
        name = "check",
        description = "Check a definition and its overlays, and report every mistake with its file and line.")
final class CheckCommand extends InstrumentCommand {
    @Override
    public Integer call() {
        Definition definition;
        try {
            definition = instrument().definition();
        } catch (MistakesException e) {
            terminal().finding(String.valueOf(e.getMessage()));
            return Umbilical.FAILED;
        }
        terminal()
                .result("%s: %s, %s, %s, %s"
                        .formatted(
                                definition.name(),
                                Numbers.count(definition.commands().size(), "command"),
                                Numbers.count(
                                        definition.packets().stream()
                                                .map(Named::name)
                                                .distinct()
                                                .count(),
                                        "packet"),
                                Numbers.count(definition.parameters().size(), "parameter"),
                                Numbers.count(definition.assumptions().size(), "assumption")));
        return Umbilical.DONE;
    }
}
