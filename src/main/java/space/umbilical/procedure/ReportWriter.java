package space.umbilical.procedure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.bits.Bytes;
import space.umbilical.bits.Hex;
import space.umbilical.codec.Finding;
import space.umbilical.commanding.SentCommand;
import space.umbilical.config.Version;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.TimeCode;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.formats.xml.XmlWriter;

/** Writes the report of a finished procedure run. It also formats the texts that the HTML and JUnit reports share. */
public final class ReportWriter {
    private ReportWriter() {}

    /** Writes JUnit XML if the file name ends in .xml, and otherwise one HTML page. Throws {@link InputException}. */
    public static void write(ProcedureRun run, Path file) {
        TextFiles.write(
                file,
                file.toString().toLowerCase(Locale.ROOT).endsWith(".xml") ? junit(run) : new HtmlReport(run).page());
    }

    /** The file name and line number of a step, without the folder. */
    public static String location(ProcedureStep step) {
        return step.location().file().replaceFirst(".*[/\\\\]", "") + ":"
                + step.location().line();
    }

    /** Escapes text for HTML content and attribute values. */
    static String escape(String text) {
        StringBuilder escaped = new StringBuilder();
        text.codePoints().forEach(c -> {
            boolean forbidden =
                    (c < ' ' && c != '\n' && c != '\t') || (c >= 0xD800 && c <= 0xDFFF) || c == 0xFFFE || c == 0xFFFF;
            escaped.append("<>&\"'".indexOf(c) >= 0 ? "&#" + c + ";" : forbidden ? "\uFFFD" : Character.toString(c));
        });
        return escaped.toString();
    }

    /** What was tested, with what, and when. */
    static Map<String, String> metadata(ProcedureRun run) {
        Device device = run.device();
        Definition definition = device.definition();
        List<List<SourceFile>> layers = device.instrument().source().layers();
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put(
                "Instrument",
                definition.title() + (definition.document().isEmpty() ? "" : ", by " + definition.document()));
        facts.put(
                "Link",
                ((SourceSpec.Live) device.spec()).link() + ", framing "
                        + device.spec().framing()
                        + (device.isSimulated() ? ". This is the simulator, and not hardware" : ""));
        facts.put("Start", TimeCode.iso(Numbers.instant(run.startTime())));
        facts.put("End", TimeCode.iso(Numbers.instant(run.endTime())));
        run.procedure().parameters().forEach((name, value) -> facts.put("Parameter " + name, value));
        device.monitor().limits().ifPresent(set -> facts.put("Ground limits", set.describe()));
        device.bench().recording().file().ifPresent(file -> facts.put("Recording", String.valueOf(file.getFileName())));
        facts.put("Program", Version.text() + ", on Java " + Runtime.version().feature());
        facts.put("Definition", fingerprint(layers.get(0)));
        IntStream.range(1, layers.size())
                .forEach(layer -> facts.put(
                        "Overlay " + layer, layers.get(layer).get(0).name() + ", " + fingerprint(layers.get(layer))));
        facts.put("Procedure", fingerprint(run.procedure().files()));
        return facts;
    }

    static String describeFinding(Finding finding) {
        return finding + " [" + finding.code() + "]";
    }

    static String describeCommand(SentCommand sent) {
        return sent.command().definition().name() + "  "
                + Hex.spaced(sent.command().bytes()) + "  (" + sent.progress().word()
                + (sent.override().isEmpty() ? "" : "; interlock overridden: " + sent.override()) + ")";
    }

    private static String fingerprint(List<SourceFile> files) {
        return "SHA-256 "
                + new Bytes(files.stream()
                                .map(SourceFile::text)
                                .collect(joining())
                                .getBytes(UTF_8))
                        .fingerprint();
    }

    private static String junit(ProcedureRun run) {
        List<StepOutcome> outcomes = run.outcomes();
        Map<StepOutcome.State, Long> counts =
                outcomes.stream().collect(Collectors.groupingBy(StepOutcome::state, Collectors.counting()));
        XmlWriter suite = new XmlWriter("testsuite")
                .withRequired("name", run.procedure().title())
                .with("tests", outcomes.size())
                .with("failures", counts.getOrDefault(StepOutcome.State.FAILED, 0L))
                .with("errors", counts.getOrDefault(StepOutcome.State.ABORTED, 0L))
                .with("skipped", counts.getOrDefault(StepOutcome.State.SKIPPED, 0L))
                .with("time", Numbers.fixed(run.seconds(), 3))
                .with(
                        "timestamp",
                        TimeCode.iso(Numbers.instant(run.startTime())).substring(0, 19));
        XmlWriter properties = new XmlWriter("properties");
        metadata(run)
                .forEach((name, value) -> properties.add(
                        new XmlWriter("property").with("name", name).withRequired("value", value)));
        suite.add(properties);
        for (int i = 0; i < outcomes.size(); i++) {
            suite.add(testCase(run.procedure().title(), i + 1, outcomes.get(i)));
        }
        String log = run.evidence().log.stream()
                .map(entry -> TimeCode.iso(Numbers.instant(entry.time())) + " " + entry)
                .collect(joining("\n"));
        return suite.add(XmlWriter.multilineText("system-out", log)).toDocument();
    }

    private static XmlWriter testCase(String title, int number, StepOutcome outcome) {
        XmlWriter testCase = new XmlWriter("testcase")
                .withRequired("classname", title)
                .with(
                        "name",
                        number + ". " + location(outcome.step()) + " "
                                + outcome.step().text())
                .with("time", Double.isNaN(outcome.end()) ? "0" : Numbers.fixed(outcome.end() - outcome.start(), 3));
        switch (outcome.state()) {
            case FAILED -> testCase.add(new XmlWriter("failure").withRequired("message", outcome.detail()));
            case ABORTED -> testCase.add(new XmlWriter("error").withRequired("message", outcome.detail()));
            case PASSED -> {}
            default -> testCase.add(new XmlWriter("skipped"));
        }
        String output = Stream.of(
                        Stream.of(outcome.detail()),
                        outcome.findings().stream().map(ReportWriter::describeFinding),
                        outcome.commands().stream().map(ReportWriter::describeCommand))
                .flatMap(lines -> lines)
                .collect(joining("\n"));
        return testCase.add(XmlWriter.multilineText("system-out", output));
    }
}
