package space.umbilical.cli;

import static java.util.stream.Collectors.joining;

import java.util.List;
import picocli.CommandLine.Command;
import space.umbilical.config.ChecksumProposal;
import space.umbilical.definition.Definition;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.DefinitionErrorsException;
import space.umbilical.definition.ImportSummary;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.formats.tree.YamlParser;
import space.umbilical.plugin.Instrument;
import space.umbilical.procedure.OfferedProcedures;

@Command(
        name = "check",
        description = "Check a definition and its overlays, and report every error with its file and line.")
final class CheckCommand extends InstrumentCommand {
    private static final int SHOWN_NAMES = 4;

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
        ImportSummary summary = ImportSummary.of(definition);
        terminal()
                .result("%s: %s, %s"
                        .formatted(
                                definition.name(),
                                summary.counts().stream()
                                        .map(CheckCommand::total)
                                        .collect(joining(", ")),
                                Numbers.count(definition.assumptions().size(), "assumption")));
        if (ChecksumProposal.isImported(instrument) || !summary.groups().isEmpty()) {
            summarise(summary);
            ChecksumProposal.lack(instrument).ifPresent(lack -> offerChecksum(instrument, lack));
        }
        return MainCommand.DONE;
    }

    @Override
    List<String> notices(Definition definition) {
        return definition.notices().stream().map(DefinitionError::toString).toList();
    }

    private static String total(ImportSummary.Count count) {
        return Numbers.count(count.usable() + count.disabled(), Names.word(count.kind()))
                + (count.disabled() == 0 ? "" : " (" + count.disabled() + " disabled)");
    }

    private void summarise(ImportSummary summary) {
        terminal().finding(summary.usable());
        terminal().finding(summary.groups().isEmpty() ? "Nothing is disabled." : "Disabled, by reason:");
        for (ImportSummary.Group group : summary.groups()) {
            terminal().finding("  %s: %s".formatted(group.size(), group.reason()));
            terminal().finding("      " + group.names(SHOWN_NAMES));
        }
    }

    private void offerChecksum(Instrument instrument, String lack) {
        if (!ChecksumProposal.isOffered(instrument)) {
            terminal().finding(lack);
            return;
        }
        terminal().finding(lack + " If the instrument expects one, give an --overlay with a line such as:");
        terminal()
                .finding(ChecksumProposal.usualOptions(instrument).entrySet().stream()
                        .map(option -> option.getKey() + ": " + quoted(option.getValue()))
                        .collect(joining(", ", "  telecommands: {checksum: {", "}}")));
    }

    private static String quoted(String value) {
        return value.matches("\\w+") ? value : YamlParser.quote(value);
    }
}
