package space.umbilical.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import space.umbilical.bits.Hex;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.commanding.CommandPreview;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.definition.DefinitionErrorsException;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.LoadFile;

@Command(name = "encode", description = "Print each telecommand as one line of hex bytes.")
final class EncodeCommand extends InstrumentCommand {
    @Parameters(index = "1", arity = "0..1", paramLabel = "COMMAND", description = "Its mnemonic or title.")
    @Nullable
    String command;

    @Parameters(index = "2..*", paramLabel = "NAME=VALUE", description = "Its arguments.")
    List<String> arguments = new ArrayList<>();

    @Option(names = "--from", paramLabel = "FILE", description = "A file saved by a builder, in place of a command.")
    @Nullable
    Path from;

    @Option(
            names = "--seq",
            paramLabel = "N",
            description = "The sequence count or id of the first command; by default the lowest.")
    @Nullable
    String sequence;

    @Option(names = "--strict", description = STRICT_HELP)
    boolean strict;

    @Override
    public Integer call() {
        if ((command == null) == (from == null)) {
            throw new InputException("Give either a command or --from FILE");
        }
        Instrument instrument = instrument();
        long first = sequence == null
                ? instrument.commands().firstSequence()
                : Numbers.parseWhole(sequence, Long.MIN_VALUE, Long.MAX_VALUE, "--seq ");
        if (first != 0 && instrument.commands().sequenceModulus() == 1) {
            throw new InputException("--seq is given, but the commands of "
                    + instrument.definition().title() + " have no sequence count");
        }
        CommandSequence commands;
        try {
            commands = from != null
                    ? LoadFile.read(from, instrument)
                    : CommandSequence.of(CommandRequest.of(requireNonNull(command), arguments.toArray(String[]::new)))
                            .withoutSafeguards();
        } catch (DefinitionErrorsException e) {
            terminal().finding(String.valueOf(e.getMessage()));
            return MainCommand.FAILED;
        }
        CommandPreview preview = CommandPreview.of(commands.withStrict(strict), instrument.commands(), first);
        preview.findings().forEach(terminal()::finding);
        if (Finding.anyError(preview.findings())) {
            return MainCommand.FAILED;
        }
        preview.assumptionWarnings().forEach(terminal()::finding);
        preview.safeguards(instrument.safeguardRules())
                .describe()
                .forEach(line -> terminal().finding("when sent: " + line));
        preview.commands().stream()
                .flatMap(encoded -> instrument.commands().effect(encoded).lines())
                .distinct()
                .forEach(terminal()::finding);
        if (!preview.hazard().isEmpty()) {
            terminal().finding("hazardous: " + preview.hazard());
        }
        preview.commands().forEach(encoded -> terminal().result(Hex.spaced(encoded.bytes())));
        return MainCommand.DONE;
    }
}
