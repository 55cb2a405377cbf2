package space.umbilical.procedure;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.AmbiguityDetector;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.SourceLocation;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.Instruments;

/**
 * Reads a procedure and the files that it calls, and finds every error before anything is sent. An instance is used
 * once.
 */
public final class ProcedureCompiler {
    public static final String ENDING = ".proc";

    static final List<String> KEYWORDS = List.of(
            "send",
            "expect",
            "wait",
            "prompt",
            "repeat",
            "case",
            "when",
            "else",
            "sequence",
            "call",
            "param",
            "on failure",
            "end",
            "format");

    private static final int MOST_STEPS = 100_000;
    private static final int MOST_CALLS = 16;

    /** Where a line is being read: in which file, with which values, and by way of which calls and repetitions. */
    private record Scope(
            Path file,
            Map<String, String> values,
            List<Path> callers,
            int topLine,
            String context,
            List<ProcedureStep> onFailure,
            FormatRules rules) {
        Scope inside(String more, int line) {
            return new Scope(
                    file,
                    values,
                    callers,
                    topLine > 0 ? topLine : line,
                    context.isEmpty() ? more : context + ", " + more,
                    onFailure,
                    rules);
        }
    }

    private final Instrument instrument;
    private final List<Path> shippedFiles;
    private final ExpectReader expectations;
    private final Set<DefinitionError> errors = new LinkedHashSet<>();
    private final Set<DefinitionError> warnings = new LinkedHashSet<>();
    private final Map<List<Object>, SendReader.Checked> sends = new HashMap<>();
    private final Map<Path, SourceFile> files = new LinkedHashMap<>();
    private final Map<Path, ProcedureOutline> outlines = new HashMap<>();
    private final Map<List<Object>, StepAction> actions = new HashMap<>();
    private Map<String, String> parameters = Map.of();
    private int count;

    private ProcedureCompiler(Instrument instrument) {
        this.instrument = instrument;
        shippedFiles = shipped(instrument);
        expectations = new ExpectReader(instrument.definition());
    }

    /** Ambiguous input is an error only where the procedure's format says so. */
    public static Procedure check(Instrument instrument, Path file, String text, Map<String, String> arguments) {
        return check(instrument, file, text, arguments, false);
    }

    /**
     * Reads the text, and the files that it calls.
     *
     * @param file where the text is kept, or would be: other files are looked for beside it
     * @param strict whether ambiguous input is an error whatever the procedure's format
     */
    public static Procedure check(
            Instrument instrument, Path file, String text, Map<String, String> arguments, boolean strict) {
        ProcedureCompiler checker = new ProcedureCompiler(instrument);
        checker.files.put(file, new SourceFile(file.toString(), text));
        List<ProcedureStep> steps = checker.procedure(
                new Scope(file, Map.of(), List.of(), 0, "", List.of(), new FormatRules(1, strict)),
                arguments,
                new SourceLocation(file.toString(), 0));
        if (steps.isEmpty() && checker.errors.isEmpty()) {
            checker.errors.add(new DefinitionError(new SourceLocation(file.toString(), 0), "", "there are no steps"));
        }
        String title = checker.outline(file).title();
        return new Procedure(
                title.isEmpty() ? String.valueOf(file.getFileName()) : title,
                steps,
                checker.parameters,
                List.copyOf(checker.files.values()),
                checker.errors.stream()
                        .sorted(Comparator.comparing((DefinitionError error) ->
                                        !error.location().file().equals(file.toString()))
                                .thenComparingInt(error -> error.location().line()))
                        .toList(),
                List.copyOf(checker.warnings));
    }

    /** Those that come with a built-in instrument. */
    public static List<Path> shipped(Instrument instrument) {
        return Instruments.bundledFiles(instrument.definition(), "procedures").stream()
                .filter(file -> file.toString().endsWith(ENDING))
                .toList();
    }

    /** A file beside another, or else one that comes with the instrument. A procedure's ending may be left out. */
    public static Path find(Instrument instrument, Path beside, String name) {
        try {
            return Stream.of(name, name + ENDING)
                    .map(beside::resolveSibling)
                    .filter(Files::isRegularFile)
                    .findFirst()
                    .or(() -> Stream.of("procedures", "examples")
                            .flatMap(folder -> Instruments.bundledFiles(instrument.definition(), folder).stream())
                            .filter(file -> List.of(name, name + ENDING).contains(String.valueOf(file.getFileName())))
                            .findFirst())
                    .orElseGet(() -> beside.resolveSibling(name))
                    .normalize();
        } catch (InvalidPathException e) {
            throw new InputException("'" + name + "' is not the name of a file", e);
        }
    }

    /** Users keep no files beside a shipped procedure, so it also looks beside their own, and then in the working folder. */
    private Path findLoad(Scope scope, String name) {
        Path found = find(instrument, scope.file, name);
        List<Path> shipped = shippedFiles.stream()
                .map(file -> file.toAbsolutePath().normalize())
                .toList();
        if (Files.isRegularFile(found)
                || !shipped.contains(scope.file.toAbsolutePath().normalize())) {
            return found;
        }
        return scope.callers.stream()
                .filter(caller -> !shipped.contains(caller))
                .reduce((outer, inner) -> inner)
                .map(own -> find(instrument, own, name))
                .filter(Files::isRegularFile)
                .orElseGet(() -> find(instrument, Path.of(""), name));
    }

    private ProcedureOutline outline(Path file) {
        return outlines.computeIfAbsent(
                file, key -> ProcedureOutline.of(files.computeIfAbsent(file, TextFiles::read), errors));
    }

    private List<ProcedureStep> procedure(Scope caller, Map<String, String> arguments, SourceLocation call) {
        List<ProcedureOutline.Item> items = outline(caller.file).items();
        Map<String, String> values = new LinkedHashMap<>();
        List<Long> formats = new ArrayList<>();
        for (ProcedureOutline.Item item : items) {
            if (item.keyword().equals("param")) {
                attempt(item, () -> declare(item, arguments, values));
            } else if (item.keyword().equals("format")) {
                attempt(item, () -> formats.add(format(item)));
            }
        }
        FormatRules rules = caller.rules.ofCalled(
                formats.stream().max(Long::compare).orElse(1L),
                !arguments.isEmpty() && shippedFiles.contains(caller.file));
        arguments.keySet().stream()
                .filter(name -> values.keySet().stream().noneMatch(name::equalsIgnoreCase))
                .forEach(name -> errors.add(new DefinitionError(
                        call,
                        "",
                        "%s has no parameter '%s'; it has %s"
                                .formatted(
                                        caller.file.getFileName(),
                                        name,
                                        values.isEmpty() ? "none" : String.join(", ", values.keySet())))));
        parameters = caller.callers.isEmpty() ? values : parameters;
        Map<String, String> anyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        anyCase.putAll(values);
        // Its own 'on failure' steps come before those of its callers.
        List<ProcedureStep> recovery = new ArrayList<>();
        for (ProcedureOutline.Item item : items) {
            if (item.keyword().equals("on") && !item.rest().matches("(?i)failure\\s*(#.*)?")) {
                errors.add(new DefinitionError(item.location(), "", "write 'on failure'"));
            } else if (item.keyword().equals("on")) {
                recovery.addAll(steps(
                        item.body(),
                        new Scope(
                                        caller.file,
                                        anyCase,
                                        caller.callers,
                                        caller.topLine,
                                        caller.context,
                                        List.of(),
                                        rules)
                                .inside("on failure", 0)));
            }
        }
        recovery.addAll(caller.onFailure);
        return steps(
                items.stream()
                        .filter(item -> !Set.of("param", "format", "on").contains(item.keyword()))
                        .toList(),
                new Scope(
                        caller.file,
                        anyCase,
                        caller.callers,
                        caller.topLine,
                        caller.context,
                        List.copyOf(recovery),
                        rules));
    }

    private static long format(ProcedureOutline.Item item) {
        long format = Numbers.parseWhole(
                String.join(" ", LineTokenizer.words(item.rest(), Map.of())), 1, Integer.MAX_VALUE, "the format ");
        if (format > FormatRules.NEWEST) {
            throw new InputException("this file has format %s, and this Umbilical reads up to %s; use a newer Umbilical"
                    .formatted(format, FormatRules.NEWEST));
        }
        return format;
    }

    private static void declare(ProcedureOutline.Item item, Map<String, String> arguments, Map<String, String> values) {
        Matcher declaration = Pattern.compile("(?s)(\\w+)\\s*(?:=(.*)|#.*)?").matcher(item.rest());
        if (!declaration.matches()) {
            throw new InputException("write 'param NAME = DEFAULT', with a name of letters, digits and '_'");
        }
        String name = declaration.group(1);
        if (values.keySet().stream().anyMatch(name::equalsIgnoreCase)) {
            throw new InputException("the parameter " + name + " is declared twice");
        }
        Optional<String> given = arguments.entrySet().stream()
                .filter(argument -> argument.getKey().equalsIgnoreCase(name))
                .map(Map.Entry::getValue)
                .findFirst();
        values.put(
                name,
                given.orElseGet(() -> declaration.group(2) == null
                        ? ""
                        : String.join(" ", LineTokenizer.words(declaration.group(2), values))));
        if (given.isEmpty() && declaration.group(2) == null) {
            throw new InputException("the parameter " + name + " has no default, and no value is given");
        }
    }

    private List<ProcedureStep> steps(List<ProcedureOutline.Item> items, Scope scope) {
        List<ProcedureStep> steps = new ArrayList<>();
        for (int i = 0; i < items.size() && count <= MOST_STEPS; i++) {
            ProcedureOutline.Item item = items.get(i);
            boolean refusable = i + 1 < items.size() && isRefusal(items.get(i + 1));
            boolean afterSend = i > 0
                    && Set.of("send", "sequence").contains(items.get(i - 1).keyword());
            attempt(item, () -> {
                if (++count > MOST_STEPS) {
                    throw new InputException("the procedure has more than " + MOST_STEPS + " steps");
                } else if (isRefusal(item) && !afterSend) {
                    throw new InputException("'expect refusal' must come right after the 'send' that is to be refused");
                }
                steps.addAll(item(item, scope, refusable));
            });
        }
        return steps;
    }

    private static boolean isRefusal(ProcedureOutline.Item item) {
        return item.keyword().equals("expect") && item.rest().matches("(?is)refusal\\b.*");
    }

    private List<ProcedureStep> item(ProcedureOutline.Item item, Scope scope, boolean refusable) {
        List<String> words = item.keyword().equals("prompt")
                ? List.of(LineTokenizer.fill(item.rest(), scope.values))
                : LineTokenizer.words(item.rest(), scope.values);

        if (item.keyword().equals("repeat")) {
            long times = Numbers.parseWhole(
                    String.join(" ", words).replaceFirst("(?i) times$", ""),
                    1,
                    MOST_STEPS,
                    "the number of repetitions ");
            List<ProcedureStep> steps = new ArrayList<>();
            for (int time = 1; time <= times && count++ <= MOST_STEPS; time++) {
                steps.addAll(steps(item.body(), scope.inside(time + " of " + times, 0)));
            }
            if (count > MOST_STEPS) {
                throw new InputException("the procedure has more than " + MOST_STEPS + " steps");
            }
            return steps;
        }
        if (item.keyword().equals("case")) {
            String value = String.join(" ", words);
            String choice = CaseReader.subject(item) + " is " + value;
            return CaseReader.choose(item, value, scope.values, errors)
                    .map(branch -> steps(branch, scope.inside(choice, 0)))
                    .orElse(List.of());
        }
        if (item.keyword().equals("call")) {
            return call(item, LineTokenizer.assignments(words), scope);
        }
        if (item.keyword().equals("sequence")) {
            return sequence(item, words, scope, refusable);
        }
        if (item.keyword().equals("send")) {
            return List.of(step(
                    item,
                    words,
                    scope,
                    noted(
                            item,
                            sends.computeIfAbsent(
                                    List.of(scope.file, scope.callers, words, refusable, scope.rules),
                                    key -> new SendReader(instrument, scope.rules, refusable)
                                            .line(words, name -> findLoad(scope, name))))));
        }
        StepAction action = actions.computeIfAbsent(
                List.of(scope.rules, item.keyword(), words), key -> action(item.keyword(), words, scope.rules));
        if (scope.rules.strict()) {
            AmbiguityDetector.throwIfAmbiguous("", action.warnings());
        }
        warn(item, action.warnings());
        return List.of(step(item, words, scope, action));
    }

    private static ProcedureStep step(ProcedureOutline.Item item, List<String> words, Scope scope, StepAction action) {
        return new ProcedureStep(
                item.location(),
                scope.topLine > 0 ? scope.topLine : item.location().line(),
                (item.keyword() + " " + String.join(" ", words)).strip(),
                scope.context,
                action,
                scope.onFailure);
    }

    private List<ProcedureStep> call(ProcedureOutline.Item item, List<String> words, Scope scope) {
        if (words.isEmpty()) {
            throw new InputException("name the procedure to call");
        }
        Path file = find(instrument, scope.file, words.get(0));
        List<Path> callers = Stream.concat(
                        scope.callers.stream(),
                        Stream.of(scope.file.toAbsolutePath().normalize()))
                .toList();
        if (callers.contains(file.toAbsolutePath()) || callers.size() > MOST_CALLS) {
            throw new InputException(
                    words.get(0) + " would call itself, or calls are nested more than " + MOST_CALLS + " deep");
        }
        Scope inner =
                scope.inside(String.valueOf(file.getFileName()), item.location().line());
        int before = errors.size();
        List<ProcedureStep> steps = procedure(
                new Scope(file, Map.of(), callers, inner.topLine, inner.context, scope.onFailure, scope.rules),
                CommandRequest.of("", words.subList(1, words.size()).toArray(String[]::new))
                        .arguments(),
                item.location());
        if (errors.stream()
                .skip(before)
                .anyMatch(
                        error -> !error.location().file().equals(item.location().file()))) {
            throw new InputException(words.get(0) + " has errors, as it is called here");
        }
        return steps;
    }

    private StepAction action(String keyword, List<String> words, FormatRules rules) {
        return switch (keyword) {
            case "expect" -> expectations.read(words, rules);
            case "wait" -> new StepAction.Wait(LineTokenizer.time(words));
            case "prompt" -> {
                if (words.get(0).isBlank()) {
                    throw new InputException("say what the operator is to do");
                }
                yield new StepAction.Prompt(words.get(0));
            }
            case "when", "else" -> throw new InputException("'" + keyword + "' must stand directly inside a 'case'");
            case "param", "on", "format" -> throw new InputException("'" + keyword + "' cannot stand inside a block");
            default ->
                throw new InputException("a line cannot start with '%s'%s"
                        .formatted(
                                keyword,
                                Names.suggestion(keyword, KEYWORDS).isEmpty()
                                        ? "; it starts with one of " + String.join(", ", KEYWORDS)
                                        : Names.suggestion(keyword, KEYWORDS)));
        };
    }

    /** The commands form one sequence, with the checks and undo steps that they would have in a builder. */
    private List<ProcedureStep> sequence(
            ProcedureOutline.Item item, List<String> words, Scope scope, boolean refusable) {
        SendReader reader = new SendReader(instrument, scope.rules, refusable);
        List<CommandRequest> members = new ArrayList<>();
        for (ProcedureOutline.Item member : item.body()) {
            attempt(member, () -> {
                if (!member.keyword().equals("send")) {
                    throw new InputException("a sequence holds only 'send' lines");
                }
                members.add(reader.member(LineTokenizer.words(member.rest(), scope.values)));
            });
        }
        count += members.size();
        return members.size() < item.body().size()
                ? List.of()
                : List.of(step(item, words, scope, noted(item, reader.sequence(words, members))));
    }

    private StepAction noted(ProcedureOutline.Item item, SendReader.Checked checked) {
        warn(item, checked.warnings());
        return checked.action();
    }

    private void warn(ProcedureOutline.Item item, List<Finding> findings) {
        findings.forEach(warning -> warnings.add(new DefinitionError(item.location(), "", warning.toString())));
    }

    private void attempt(ProcedureOutline.Item item, Runnable reading) {
        try {
            reading.run();
        } catch (InputException e) {
            errors.add(new DefinitionError(
                    item.location(), "", String.valueOf(e.getMessage()).replace('\n', ' ')));
        }
    }
}
