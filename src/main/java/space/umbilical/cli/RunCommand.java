package space.umbilical.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import space.umbilical.archive.RecordingReader;
import space.umbilical.bench.Bench;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.config.UserFolders;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.formats.text.LineWriter;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.plugin.Instrument;
import space.umbilical.procedure.Procedure;
import space.umbilical.procedure.ProcedureCompiler;
import space.umbilical.procedure.ProcedureRun;
import space.umbilical.procedure.ReportWriter;
import space.umbilical.procedure.StepAction;
import space.umbilical.simulation.SimulatedFault;

@Command(name = "run", description = "Run a procedure. It is checked whole before anything is sent.")
final class RunCommand extends InstrumentCommand {
    @Parameters(
            index = "1",
            paramLabel = "PROCEDURE",
            description = "A file, or the name of one that comes with the instrument.")
    String procedureName = "";

    @Parameters(index = "2..*", paramLabel = "NAME=VALUE", description = "Values for its parameters.")
    List<String> arguments = new ArrayList<>();

    @Option(names = "--link", paramLabel = "LINK", description = LinkOptions.HELP)
    @Nullable
    String link;

    @Mixin
    LinkOptions linkOptions = new LinkOptions();

    @Option(names = "--check", description = "Only check it, without a link.")
    boolean checkOnly;

    @Option(
            names = "--report",
            paramLabel = "FILE",
            description = "Write one HTML page, or JUnit XML for a name in .xml. May be repeated.")
    List<Path> reports = new ArrayList<>();

    @Option(names = "--record", paramLabel = "FILE", description = "Keep every byte, command and event in a new file.")
    @Nullable
    Path record;

    @Option(
            names = "--allow-hazardous",
            description = "Arm hazardous commands, and override the interlock where the procedure says so.")
    boolean allowHazardous;

    @Option(
            names = "--accept-assumptions",
            description = "Do not ask before commands that rest on assumptions go to a real link.")
    boolean acceptAssumptions;

    @Option(names = "--limits", paramLabel = "SET", description = OutputOptions.LIMITS_HELP)
    @Nullable
    String limits;

    @Option(
            names = "--fault",
            paramLabel = "NAME",
            description = "Make the built-in simulator misbehave in this way. May be repeated.")
    List<String> faults = new ArrayList<>();

    @Option(names = "--time-service", description = "Keep the on-board clock set, as the spacecraft would.")
    boolean timeService;

    @Option(names = "--strict", description = STRICT_HELP)
    boolean strict;

    @Override
    public Integer call() {
        if (link == null && !checkOnly) {
            throw new InputException("Give --link LINK, or --check to only check the procedure");
        }
        Instrument instrument = instrument();
        if (timeService && instrument.definition().timeService() == null) {
            throw new InputException("--time-service: the definition of "
                    + instrument.definition().title() + " has no 'timeService'");
        }
        Path file = ProcedureCompiler.find(instrument, Path.of(""), procedureName);
        Procedure procedure = ProcedureCompiler.check(
                instrument,
                file,
                TextFiles.read(file).text(),
                CommandRequest.of("", arguments.toArray(String[]::new)).arguments(),
                strict);
        List<DefinitionError> errors = new ArrayList<>(procedure.errors());
        if (!allowHazardous && !checkOnly) {
            procedure
                    .hazardousSteps()
                    .forEach(step -> errors.add(new DefinitionError(
                            step.location(),
                            "",
                            "this step needs --allow-hazardous. " + ((StepAction.Send) step.action()).hazard())));
        }
        errors.forEach(terminal()::finding);
        if (!errors.isEmpty()) {
            return MainCommand.FAILED;
        }
        if (checkOnly) {
            procedure.warnings().forEach(terminal()::finding);
            terminal()
                    .result("%s: %s, %s hazardous"
                            .formatted(
                                    LineWriter.printable(procedure.title()),
                                    Numbers.count(procedure.steps().size(), "step"),
                                    procedure.hazardousSteps().size()));
            return MainCommand.DONE;
        }
        // A test cannot always be repeated, so a report that could not be written must show before it.
        reports.forEach(report -> requireWritable(report, file));
        SourceSpec spec = linkOptions.liveSpec(requireNonNull(link), instrument);
        Device device = Bench.withDevice(instrument, spec, Bench.History.NONE);
        try (Bench bench = device.bench()) {
            return prepare(device) ? run(device, procedure) : MainCommand.FAILED;
        }
    }

    private static void requireWritable(Path report, Path procedure) {
        Path folder = report.toAbsolutePath().getParent();
        if (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder) || Files.isDirectory(report)) {
            throw new InputException(
                    "Cannot write " + report + ": its folder is missing or not writable, or it is a folder itself");
        }
        if (RecordingReader.isDatabaseFile(report)
                || report.toAbsolutePath().normalize().equals(procedure.toAbsolutePath())) {
            throw new InputException(
                    report + " is a recording or the procedure, and is not overwritten: choose another name");
        }
    }

    /** Returns whether commands may be sent. */
    private boolean prepare(Device device) {
        if (!faults.isEmpty() && !device.isSimulated()) {
            throw new InputException("--fault is for the link sim; give it to 'simulate' at the far end of another");
        }
        SimulatedFault.switchOn(faults, device.link().orElseThrow().faults());
        if (limits != null) {
            device.monitor().useLimits(device.definition().limitSet(limits));
        }
        List<String> assumed = device.commander().unconfirmedAssumptions();
        if (!assumed.isEmpty() && acceptAssumptions) {
            device.definition().commands().stream()
                    .flatMap(command -> command.layout().warnings().stream())
                    .distinct()
                    .forEach(reason -> terminal().finding(Finding.warning("assumed", reason)));
        } else if (!assumed.isEmpty()) {
            terminal()
                    .finding(
                            "This link may lead to real hardware, and the bytes of these commands rest on assumptions:");
            assumed.forEach(reason -> terminal().finding("- " + reason));
            if (!terminal()
                    .ask("An --overlay supplies the real values. Send them as they are?")
                    .join()) {
                terminal().finding("Nothing was sent. --accept-assumptions answers yes in advance.");
                return false;
            }
        }
        if (record != null) {
            device.bench().recording().start(record);
        }
        device.commander().confirmAssumptions();
        if (timeService) {
            device.timeService().switchOn();
        }
        return true;
    }

    private int run(Device device, Procedure procedure) {
        ProcedureRun run = new ProcedureRun(device, procedure, true);
        RunFollower follower = new RunFollower(device, run, terminal());
        device.keepSequenceCounts(UserFolders.platformDefault());
        try (SignalHandler signals = new SignalHandler(terminal(), follower::interrupt, follower::interruptAgain);
                Terminal.Queueing unused = terminal().queue()) {
            run.start();
            device.bench().supervise(() -> device.bench().runUntil(follower::follow, SignalHandler.limit(null)));
            follower.follow();
            boolean reported = writeReports(run);
            device.bench().close();
            signals.safingEnded();
            follower.conclude();
            if (!reported) {
                return MainCommand.UNUSABLE;
            }
        }
        return run.verdict() == ProcedureRun.Verdict.PASSED
                        && !device.bench().recording().hasLostSome()
                ? MainCommand.DONE
                : MainCommand.FAILED;
    }

    /** One report that cannot be written keeps neither the others nor the verdict from being given. */
    private boolean writeReports(ProcedureRun run) {
        boolean all = true;
        for (Path report : reports) {
            try {
                ReportWriter.write(run, report);
            } catch (InputException e) {
                terminal().finding("error: " + e.getMessage());
                all = false;
            }
        }
        return all;
    }
}
