package space.umbilical.cli;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import space.umbilical.codec.tc.ArgumentFormatter;
import space.umbilical.definition.Names;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.formats.xtce.write.XtceWriter;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.Instruments;

@Command(name = "convert", description = "Write a definition with its overlays as one XTCE 1.2 or YAML file.")
final class ConvertCommand extends InstrumentCommand {
    private static final int NAMED = 8;

    @Option(
            names = "--to",
            required = true,
            paramLabel = "xtce|yaml",
            description = "The format. What XTCE cannot express is listed on standard error.")
    String format = "";

    @Option(names = "--output", paramLabel = "FILE", description = "Write to this file, in place of standard output.")
    @Nullable
    Path target;

    @Override
    public Integer call() {
        boolean yaml =
                Names.choice(format, new String[] {"xtce", "yaml"}, "--to ").equals("yaml");
        Instrument instrument = instrument();
        String text = yaml ? instrument.source().yaml() : xtce(instrument);
        if (target == null) {
            text.lines().forEach(terminal()::result);
        } else {
            TextFiles.write(target, text);
        }
        return MainCommand.DONE;
    }

    private String xtce(Instrument instrument) {
        XtceWriter written = XtceWriter.write(instrument.definition(), ArgumentFormatter::plainDefault);
        written.losses()
                .forEach((what, names) -> terminal()
                        .finding("not in XTCE: %s: %s%s"
                                .formatted(
                                        what,
                                        names.stream().limit(NAMED).collect(joining(", ")),
                                        names.size() > NAMED ? ", and " + (names.size() - NAMED) + " more" : "")));
        if (Instruments.builtIn().contains(instrument.definition().name())) {
            terminal()
                    .finding("not in XTCE: the rules, science and simulator that are built in for "
                            + instrument.definition().title());
        }
        return written.text();
    }
}
