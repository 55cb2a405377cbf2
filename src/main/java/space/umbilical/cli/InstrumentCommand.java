package space.umbilical.cli;

import java.util.List;
import picocli.CommandLine.Parameters;
import space.umbilical.definition.Definition;
import space.umbilical.plugin.Instrument;

/** A subcommand whose first argument is the instrument. */
abstract class InstrumentCommand extends Subcommand {
    static final String HELP =
            "A built-in instrument, YAML or XTCE files, a MIB folder, a COSMOS target, or a table of fields as CSV or xlsx.";

    static final String STRICT_HELP = "Refuse ambiguous input, which otherwise gets a warning.";

    @Parameters(index = "0", paramLabel = "INSTRUMENT", description = HELP)
    String name = "";

    /** Loads it, and says what its files hold that was left out. */
    final Instrument instrument() {
        Instrument instrument = top().load(name);
        notices(instrument.definition()).forEach(notice -> terminal().finding("warning: " + notice));
        return instrument;
    }

    List<String> notices(Definition definition) {
        return definition.briefNotices();
    }
}
