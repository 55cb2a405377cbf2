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
import space.umbilical.archive.Recording;
import space.umbilical.bench.Bench;
import space.umbilical.bench.Folders;
import space.umbilical.bench.Instrument;
import space.umbilical.bench.export.Lines;
import space.umbilical.codec.Request;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Mistake;
import space.umbilical.definition.Numbers;
import space.umbilical.formats.TextFiles;
import space.umbilical.procedure.Action;
import space.umbilical.procedure.Checker;
import space.umbilical.procedure.Procedure;
import space.umbilical.procedure.Reports;
import space.umbilical.procedure.Run;
import space.umbilical.simulation.Fault;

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
    LinkOptions line = new LinkOptions();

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

    @Option(names = "--strict", description = STRICT_HELP)
    boolean strict;

    @Override
    public Integer call() {
        if (link == null && !checkOnly) {
            throw new InputException("Give --link LINK, or --check to only check the procedure");
        }
        Instrument instrument = instrument();
        Path file = Checker.find(instrument, Path.of(""), procedureName);
        Procedure procedure = Checker.check(
                instrument,
                file,
                TextFiles.read(file).text(),
                Request.of("", arguments.toArray(String[]::new)).arguments(),
                strict);
        List<Mistake> mistakes = new ArrayList<>(procedure.mistakes());
        if (!allowHazardous && !checkOnly) {
            procedure
                    .dangerous()
                    .forEach(step -> mistakes.add(new Mistake(
                            step.location(),
                            "",
                            "this step needs --allow-hazardous. " + ((Action.Send) step.action()).danger())));
        }
        mistakes.forEach(terminal()::finding);
        if (!mistakes.isEmpty()) {
            return Umbilical.FAILED;
        }
        if (checkOnly) {
            procedure.warnings().forEach(terminal()::finding);
            terminal()
                    .result("%s: %s, %s hazardous"
                            .formatted(
                                    Lines.printable(procedure.title()),
                                    Numbers.count(procedure.steps().size(), "step"),
                                    procedure.dangerous().size()));
            return Umbilical.DONE;
        }
        // A test cannot always be repeated, so a report that could not be written must show before it.
        reports.forEach(report -> requireWritable(report, file));
        try (Bench bench = new Bench(instrument, line.feed(requireNonNull(link)), arrival -> {})) {
            return prepare(bench) ? run(bench, procedure) : Umbilical.FAILED;
        }
    }

    private static void requireWritable(Path report, Path procedure) {
        Path folder = report.toAbsolutePath().getParent();
        if (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder) || Files.isDirectory(report)) {
            throw new InputException(
                    "Cannot write " + report + ": its folder is missing or not writable, or it is a folder itself");
        }
        if (Recording.looksLikeOne(report)
                || report.toAbsolutePath().normalize().equals(procedure.toAbsolutePath())) {
            throw new InputException(
                    report + " is a recording or the procedure, and is not overwritten: choose another name");
        }
    }

    /** Returns whether commands may be sent. */
    private boolean prepare(Bench bench) {
        if (!faults.isEmpty() && !bench.isSimulated()) {
            throw new InputException("--fault is for the link sim; give it to 'simulate' at the far end of another");
        }
        Fault.switchOn(faults, bench.faults());
        if (limits != null) {
            bench.monitor().useLimits(bench.definition().limitSet(limits));
        }
        List<String> assumed = bench.commander().unconfirmedAssumptions();
        if (!assumed.isEmpty() && !acceptAssumptions) {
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
            bench.tape().start(record);
        }
        bench.commander().confirmAssumptions();
        return true;
    }

    private int run(Bench bench, Procedure procedure) {
        Run run = new Run(bench, procedure, true);
        RunFollower follower = new RunFollower(bench, run, terminal());
        bench.keepSequenceCounts(Folders.usual());
        try (Interruption interruption = new Interruption(terminal(), follower::interrupt, follower::interruptAgain);
                Terminal.Queueing unused = terminal().queue()) {
            run.start();
            bench.supervise(() -> bench.runUntil(follower::follow, Interruption.limit(null)));
            follower.follow();
            boolean reported = writeReports(run);
            bench.close();
            interruption.woundUp();
            follower.conclude();
            if (!reported) {
                return Umbilical.UNUSABLE;
            }
        }
        return run.verdict() == Run.Verdict.PASSED && !bench.tape().hasLostSome() ? Umbilical.DONE : Umbilical.FAILED;
    }

    /** One report that cannot be written keeps neither the others nor the verdict from being given. */
    private boolean writeReports(Run run) {
        boolean all = true;
        for (Path report : reports) {
            try {
                Reports.write(run, report);
            } catch (InputException e) {
                terminal().finding("error: " + e.getMessage());
                all = false;
            }
        }
        return all;
    }
}
