package space.umbilical.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.ArgumentParser;
import space.umbilical.codec.tc.CommandCodec;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.formats.text.LineWriter;

@Command(
        name = "explain",
        description =
                "Check a telecommand given as hex. The first line is the arguments with which encode gives it again.")
final class ExplainCommand extends InstrumentCommand {
    @Parameters(index = "1..*", arity = "1..*", paramLabel = "HEX", description = "The bytes, with or without spaces.")
    List<String> hex = new ArrayList<>();

    @Override
    public Integer call() {
        byte[] bytes = ArgumentParser.hex(String.join(" ", hex));
        CommandCodec codec = instrument().commands();
        CommandCodec.Explanation explanation = codec.explain(bytes);
        Telecommand command = explanation.command();
        if (command != null) {
            terminal()
                    .result(codec.request(command)
                            + (command.sequence() == codec.firstSequence()
                                            || codec.counter(command.definition())
                                                    .isEmpty()
                                    ? ""
                                    : " --seq " + command.sequence()));
            String words = codec.describeArguments(command);
            terminal()
                    .result(LineWriter.printable(command.definition().title() + (words.isEmpty() ? "" : ": " + words)));
            if (!Finding.anyError(explanation.findings())) {
                codec.effect(command).lines().forEach(terminal()::result);
            }
            List<List<String>> rows = new ArrayList<>(List.of(List.of("byte.bit", "name", "title", "raw", "value")));
            for (FieldValue value : command.fields().values()) {
                String raw = value.field().encoding().isNumber() ? value.rawText() : "";
                rows.add(List.of(
                        value.bitOffset() / 8 + "." + value.bitOffset() % 8,
                        value.field().name(),
                        value.field().title(),
                        raw,
                        value.toString().equals(raw) ? "" : value.toString()));
            }
            terminal().table(rows);
        }
        explanation.findings().forEach(terminal()::finding);
        // A wrong assumption may be the reason why the bytes are no known command.
        (command == null
                        ? codec.catalog().header().plan().layout()
                        : command.definition().layout())
                .warnings()
                .forEach(reason -> terminal().finding(Finding.warning("assumed", reason)));
        return Finding.anyError(explanation.findings()) ? MainCommand.FAILED : MainCommand.DONE;
    }
}
