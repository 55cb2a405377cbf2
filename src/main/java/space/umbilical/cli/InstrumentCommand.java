package space.umbilical.cli;

import picocli.CommandLine.Parameters;
import space.umbilical.bench.Instrument;

/** A subcommand whose first argument is the instrument. */
abstract class InstrumentCommand extends Subcommand {
    static final String HELP = "A built-in instrument, a folder of YAML files or an XTCE file.";

    @Parameters(index = "0", paramLabel = "INSTRUMENT", description = HELP)
    String name = "";

    /** Loads it, and says what its files hold that was left out. */
    final Instrument instrument() {
        Instrument instrument = top().load(name);
        instrument.definition().notices().forEach(notice -> terminal().finding("warning: " + notice));
        return instrument;
    }
}
