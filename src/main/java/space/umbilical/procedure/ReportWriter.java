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

/** Writes the evidence of a run that has ended, and words what its formats share. */
public final class ReportWriter {
    private ReportWriter() {}

    /** As JUnit XML for a name in .xml, and otherwise as one HTML page. Throws {@link InputException}. */
    public static void write(ProcedureRun run, Path file) {
        TextFiles.write(
                file,
                file.toString().toLowerCase(Locale.ROOT).endsWith(".xml") ? junit(run) : new HtmlReport(run).page());
    }

    /** The file's name and the line. */
    public static String place(ProcedureStep step) {
        return step.location().file().replaceFirst(".*[/\\\\]", "") + ":"
                + step.location().line();
    }

    /** Text that stays text in HTML and XML, inside an attribute too. */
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
    static Map<String, String> facts(ProcedureRun run) {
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

    static String finding(Finding finding) {
        return finding + " [" + finding.code() + "]";
    }

    static String bytes(SentCommand sent) {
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
        String title = escape(run.procedure().title());
        StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        xml.append(
                "<testsuite name=\"%s\" tests=\"%s\" failures=\"%s\" errors=\"%s\" skipped=\"%s\" time=\"%s\" timestamp=\"%s\">\n<properties>\n"
                        .formatted(
                                title,
                                outcomes.size(),
                                counts.getOrDefault(StepOutcome.State.FAILED, 0L),
                                counts.getOrDefault(StepOutcome.State.ABORTED, 0L),
                                counts.getOrDefault(StepOutcome.State.SKIPPED, 0L),
                                Numbers.fixed(run.seconds(), 3),
                                TimeCode.iso(Numbers.instant(run.startTime())).substring(0, 19)));
        facts(run)
                .forEach((name, value) ->
                        xml.append("<property name=\"%s\" value=\"%s\"/>\n".formatted(escape(name), escape(value))));
        xml.append("</properties>\n");
        for (int i = 0; i < outcomes.size(); i++) {
            StepOutcome one = outcomes.get(i);
            xml.append("<testcase classname=\"%s\" name=\"%s\" time=\"%s\">"
                    .formatted(
                            title,
                            escape((i + 1) + ". " + place(one.step()) + " "
                                    + one.step().text()),
                            Double.isNaN(one.end()) ? "0" : Numbers.fixed(one.end() - one.start(), 3)));
            xml.append(
                    switch (one.state()) {
                        case FAILED -> "<failure message=\"" + escape(one.detail()) + "\"/>";
                        case ABORTED -> "<error message=\"" + escape(one.detail()) + "\"/>";
                        case PASSED -> "";
                        default -> "<skipped/>";
                    });
            xml.append("<system-out>")
                    .append(escape(Stream.of(
                                    Stream.of(one.detail()),
                                    one.findings().stream().map(ReportWriter::finding),
                                    one.commands().stream().map(ReportWriter::bytes))
                            .flatMap(lines -> lines)
                            .collect(joining("\n"))))
                    .append("</system-out></testcase>\n");
        }
        String log = run.evidence().log.stream()
                .map(entry -> TimeCode.iso(Numbers.instant(entry.time())) + " " + entry)
                .collect(joining("\n"));
        return xml.append("<system-out>")
                .append(escape(log))
                .append("</system-out>\n</testsuite>\n")
                .toString();
    }
}
