package space.umbilical.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import space.umbilical.config.UserOverlay;
import space.umbilical.config.learn.LearnedConstants;
import space.umbilical.definition.InputException;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.plugin.Instrument;

@Command(
        name = "learn",
        description =
                "Derive parameter tags, lengths and the CRC's start value from real commands, and write them as an overlay.")
final class LearnCommand extends InstrumentCommand {
    @Parameters(index = "1", paramLabel = "FILE", description = "Real commands in hex, one on each line.")
    Path log = Path.of("");

    @Option(
            names = "--output",
            paramLabel = "OVERLAY",
            description =
                    "The overlay to write. If it exists, it is applied first, and its other corrections are kept.")
    @Nullable
    Path target;

    @Override
    public Integer call() {
        UserOverlay overlay = target == null ? null : new UserOverlay(target);
        Instrument instrument = overlay == null ? instrument() : overlay.applyTo(instrument());
        String text = TextFiles.read(log).text();
        LearnedConstants learned;
        try {
            learned = LearnedConstants.from(text, instrument);
        } catch (InputException refused) {
            String.valueOf(refused.getMessage())
                    .lines()
                    .forEach(reason -> terminal().finding("error: " + reason));
            terminal().finding("Nothing was written.");
            return MainCommand.FAILED;
        }
        List<List<String>> rows = new ArrayList<>(List.of(List.of("constant", "definition", "real", "")));
        learned.rows()
                .forEach(row ->
                        rows.add(List.of(row.constant(), row.defined(), row.real(), row.differs() ? "differs" : "")));
        terminal().table(rows);
        terminal().finding(learned.summary());
        learned.findings().forEach(terminal()::finding);
        if (overlay == null) {
            terminal().finding("Nothing was written. --output FILE writes the overlay.");
        } else {
            overlay.save(instrument, overlay.textWith(learned.overlay()));
            terminal().finding("Written. To apply it, give --overlay " + target);
        }
        return MainCommand.DONE;
    }
}
