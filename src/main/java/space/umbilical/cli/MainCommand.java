package space.umbilical.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;
import space.umbilical.archive.RecordingReader;
import space.umbilical.bench.Bench;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.bench.Tour;
import space.umbilical.bench.WindowRequest;
import space.umbilical.bench.replay.CaptureFile;
import space.umbilical.config.Version;
import space.umbilical.definition.InputException;
import space.umbilical.framing.Framing;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.Instruments;

/** The main command. It opens the window or runs a subcommand, and turns failures into messages. */
@Command(
        name = "umbilical",
        description = "A console for space instruments on the bench. Without a command it opens the window.",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = MainCommand.Versions.class,
        sortOptions = false,
        subcommands = {
            ListCommand.class,
            EncodeCommand.class,
            ExplainCommand.class,
            DecodeCommand.class,
            MonitorCommand.class,
            SimulateCommand.class,
            RunCommand.class,
            ExportCommand.class,
            CheckCommand.class,
            ConvertCommand.class,
            LearnCommand.class,
            PortsCommand.class
        })
public final class MainCommand implements Callable<Integer> {
    static final int DONE = 0;
    /** A command was refused, a check failed or the input was damaged. */
    static final int FAILED = 1;
    /** Wrong usage, or a file that cannot be read. */
    static final int UNUSABLE = 2;

    final Terminal terminal;
    private final WindowRequest.Opener window;

    @Parameters(
            arity = "0..1",
            paramLabel = "INSTRUMENT",
            description = InstrumentCommand.HELP + " Or a recording, to replay.")
    @Nullable
    String instrument;

    @Option(names = "--link", paramLabel = "LINK", description = LinkOptions.HELP)
    @Nullable
    String link;

    @Mixin
    LinkOptions linkOptions = new LinkOptions();

    @Option(names = "--limits", paramLabel = "SET", description = OutputOptions.LIMITS_HELP)
    @Nullable
    String limits;

    @Option(
            names = "--overlay",
            paramLabel = "PATH",
            scope = ScopeType.INHERIT,
            description = "Corrections to lay over the definition. May be repeated.")
    List<Path> overlays = new ArrayList<>();

    @Option(names = "--debug", scope = ScopeType.INHERIT, description = "Show a stack trace with each error.")
    boolean debug;

    private MainCommand(Terminal terminal, WindowRequest.Opener window) {
        this.terminal = terminal;
        this.window = window;
    }

    /** Returns the exit status. */
    public static int execute(String[] args, Terminal terminal, WindowRequest.Opener window) {
        MainCommand top = new MainCommand(terminal, window);
        CommandLine parser = new CommandLine(top)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(Framing.class, LinkOptions::framing)
                .setExpandAtFiles(false)
                .setOut(new PrintWriter(terminal.out.writer))
                .setErr(terminal.err);
        try {
            CommandLine.ParseResult parsed = parser.parseArgs(args);
            top.refuseMisplacedOptions(parsed);
            int status = new CommandLine.RunLast().execute(parsed);
            terminal.flush();
            return terminal.signalStatus == 0 ? status : terminal.signalStatus;
        } catch (CommandLine.ParameterException e) {
            terminal.err.println(e.getMessage());
            terminal.err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
            return UNUSABLE;
        } catch (RuntimeException e) {
            int status =
                    top.report(e instanceof CommandLine.ExecutionException && e.getCause() != null ? e.getCause() : e);
            return terminal.signalStatus == 0 ? status : terminal.signalStatus;
        }
    }

    @Override
    public Integer call() {
        if (instrument == null && (link != null || limits != null || !overlays.isEmpty())) {
            throw new InputException("Name the instrument too, as in: umbilical "
                    + Instruments.builtIn().get(0) + " --link sim");
        }
        window.prepare();
        if (instrument != null
                && link == null
                && !Instruments.builtIn().contains(instrument)
                && RecordingReader.isDatabaseFile(Path.of(instrument))) {
            CaptureFile capture = new CaptureFile(Path.of(instrument), linkOptions.framing);
            openWindow(WindowRequest.replay(capture, overlays)).ifPresent(reason -> {
                throw new InputException("No window: " + reason + ". 'umbilical export' works in a terminal.");
            });
            return DONE;
        }
        Instrument loaded = instrument == null ? null : load(instrument);
        SourceSpec spec =
                link == null || loaded == null ? new SourceSpec.Offline() : linkOptions.liveSpec(link, loaded);
        boolean simulated = spec instanceof SourceSpec.Live live && live.link() instanceof LinkSpec.Simulated;

        String set = loaded == null || limits == null
                ? null
                : loaded.definition().limitSet(limits).name();
        Optional<String> noWindow = openWindow(new WindowRequest(loaded, spec, set));
        if (noWindow.isEmpty()) {
            return DONE;
        }
        // The tour sends commands, so it only ever runs on a simulator that it makes itself.
        if (link == null || simulated) {
            Instrument shown = loaded == null ? load(Instruments.builtIn().get(0)) : loaded;
            Optional<Tour> tour = Tour.of(shown.definition());
            if (tour.isPresent()) {
                terminal.finding("No window: %s. Here is a short tour of the %s simulator instead."
                        .formatted(noWindow.get(), shown.definition().title()));
                SourceSpec simulator =
                        SourceSpec.Live.at(new LinkSpec.Simulated(false), Framing.NATIVE, Double.POSITIVE_INFINITY);
                Device device = Bench.withDevice(shown, simulator, Bench.History.KEPT);
                try (Bench bench = device.bench()) {
                    return tour.get().run(device, terminal::result) ? DONE : FAILED;
                }
            }
        }
        throw new InputException(
                "No window: " + noWindow.get() + ". 'umbilical monitor' and 'umbilical decode' work in a terminal.");
    }

    private Optional<String> openWindow(WindowRequest request) {
        SignalHandler signals = new SignalHandler(
                terminal,
                signal -> window.close("The program got SIG" + signal, terminal::finding),
                () -> window.abandonSafing("A second Ctrl-C stopped safing"));
        try (signals) {
            return window.open(request);
        }
    }

    Instrument load(String name) {
        return Instruments.load(name, overlays);
    }

    /** The window's options would be taken in front of a subcommand, and then ignored. */
    private void refuseMisplacedOptions(CommandLine.ParseResult parsed) {
        boolean misplaced = instrument != null
                || parsed.matchedOptions().stream()
                        .anyMatch(option -> option.scopeType() != ScopeType.INHERIT
                                && !option.usageHelp()
                                && !option.versionHelp());
        if (parsed.hasSubcommand() && misplaced) {
            throw new InputException("Put the command first, as in: umbilical "
                    + parsed.subcommand().commandSpec().name() + " INSTRUMENT ...");
        }
    }

    private int report(Throwable failure) {
        if (failure instanceof UncheckedIOException) {
            String reason = String.valueOf(requireNonNull(failure.getCause()).getMessage());
            if (reason.contains("Broken pipe")) {
                return DONE; // The reader, such as head, has seen enough.
            }
            terminal.err.println("Cannot write the output: " + reason);
        } else if (failure instanceof InputException || failure instanceof InvalidPathException) {
            terminal.finding(String.valueOf(failure.getMessage()));
        } else {
            terminal.finding("Internal error: " + failure + (debug ? "" : " (--debug shows where)"));
        }
        if (debug) {
            failure.printStackTrace(terminal.err);
        }
        return UNUSABLE;
    }

    static final class Versions implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {Version.text()};
        }
    }
}
