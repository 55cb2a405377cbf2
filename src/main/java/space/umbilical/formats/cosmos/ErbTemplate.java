package space.umbilical.formats.cosmos;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.InputException;
import space.umbilical.definition.SourceLocation;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.text.SourceFile;

/**
 * Expands the ERB tags of a configuration file without Ruby: partials, variables, plain loops and choices. Every line
 * that other code could change is marked with that code's place.
 */
final class ErbTemplate {
    private static final Pattern ASSIGNMENT = Pattern.compile("(@?[A-Za-z_]\\w*)\\s*([-+*]?)=(?![=~])(.+)");
    private static final Pattern LOOP =
            Pattern.compile("(.+?)(?:\\.each|(?<=\\.times))\\s*(?:do|\\{)\\s*(?:\\|\\s*(\\w+)\\s*\\|)?");
    private static final Pattern FOR = Pattern.compile("for\\s+(\\w+)\\s+in\\s+(.+?)(?:\\s+do)?");
    private static final Pattern CHOICE = Pattern.compile("(if|elsif|unless)\\b(.+?)(?:\\bthen)?");
    private static final Pattern JUMP = Pattern.compile("\\b(?:next|break|return|redo|_erbout|eval)\\b");
    private static final Pattern WORD = Pattern.compile("@?[A-Za-z_]\\w*");
    /** Marks where a quoted text goes on in the next line. */
    private static final String JOIN = "\uE001";

    private static final int MAX_PARTIALS = 16;
    private static final int MAX_WORK = 50_000_000;
    /** What a tag or a line costs, where a character costs 1. */
    private static final int STEP = 50;

    private final SourceFile file;
    private final Function<String, Optional<SourceFile>> files;
    private final Map<String, Object> globals;
    private final List<ConfigLine> lines = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();
    private SourceLocation location;

    /** Why a value in the present line is unknown. */
    private @Nullable UnsupportedException unknownValue;

    /** Why it is unknown whether, or how often, the present line is there. */
    private @Nullable UnsupportedException uncertainLine;

    /** The block that needs Ruby, while its content is expanded. */
    private @Nullable UnsupportedException uncertainBlock;

    private int partials;
    private int work;

    private ErbTemplate(SourceFile file, Function<String, Optional<SourceFile>> files, Map<String, Object> globals) {
        this.file = file;
        this.files = files;
        this.globals = globals;
        location = new SourceLocation(file.name(), 1);
    }

    /** The lines of a file that have a keyword. The function finds a partial by its path. */
    static List<ConfigLine> expand(
            SourceFile file, Function<String, Optional<SourceFile>> files, Map<String, Object> variables) {
        ErbTemplate template = new ErbTemplate(file, files, variables);
        template.run(ErbParser.parse(file), new HashMap<>(variables));
        template.endLine();
        return template.lines;
    }

    private void run(List<ErbParser.Node> nodes, Map<String, Object> variables) {
        spend(STEP);
        for (ErbParser.Node node : nodes) {
            spend(STEP);
            if (node instanceof ErbParser.Text part) {
                write(part.text(), part.location(), 1);
            } else if (node instanceof ErbParser.Output output) {
                output(output, variables);
            } else if (node instanceof ErbParser.Statement statement) {
                statement(statement.code(), statement.location(), variables);
            } else {
                block(((ErbParser.Block) node).branches(), variables);
            }
        }
    }

    private void output(ErbParser.Output output, Map<String, Object> variables) {
        try {
            ErbExpression expression = new ErbExpression(output.code(), output.location(), variables);
            if (output.code().matches("(?s)render\\b.*")) {
                render(expression.render(), output.location());
            } else {
                write(expression.text(), output.location(), 0);
            }
        } catch (UnsupportedException e) {
            write(ConfigLine.UNKNOWN, output.location(), 0);
            unknownValue = unknownValue == null ? e : unknownValue;
        }
    }

    private void render(ErbExpression.Render call, SourceLocation place) {
        if (!CosmosFiles.isPartial(call.partial())) {
            throw new UnsupportedException(
                    place, "the name of the partial " + call.partial() + " does not start with _");
        }
        if (partials >= MAX_PARTIALS) {
            throw new UnsupportedException(place, "the partial " + call.partial() + " renders itself");
        }
        SourceFile partial = files.apply(CosmosFiles.beside(file.name(), call.partial()))
                .or(() -> files.apply(CosmosFiles.beside(place.file(), call.partial())))
                .orElseThrow(() -> new UnsupportedException(place, "the partial " + call.partial() + " is missing"));
        Map<String, Object> variables = new HashMap<>(globals);
        variables.putAll(call.locals());
        spend(partial.text().length());
        partials++;
        run(ErbParser.parse(partial), variables);
        partials--;
    }

    private void statement(String code, SourceLocation place, Map<String, Object> variables) {
        Matcher assignment = ASSIGNMENT.matcher(code);
        UnsupportedException unknown = Objects.requireNonNullElse(uncertainBlock, ErbExpression.needsRuby(code, place));
        if (assignment.matches()) {
            String name = assignment.group(1);
            String formula = assignment.group(2).isEmpty()
                    ? assignment.group(3)
                    : name + assignment.group(2) + "(" + assignment.group(3) + ")";
            try {
                Object value = new ErbExpression(formula, place, variables).value();
                variables.put(name, uncertainBlock == null ? value : unknown);
                return;
            } catch (UnsupportedException e) {
                variables.put(name, unknown);
            }
        }
        forget(code, variables, unknown, !assignment.matches());
        if (JUMP.matcher(code).find() && uncertainBlock == null) {
            uncertainBlock = unknown;
        }
    }

    /** Code that is not understood may change the texts and lists that it names. Numbers change only by assignment. */
    private static void forget(
            String code, Map<String, Object> variables, UnsupportedException reason, boolean numbersToo) {
        WORD.matcher(code)
                .results()
                .forEach(word -> variables.computeIfPresent(
                        word.group(),
                        (name, value) -> value instanceof List
                                        || (numbersToo && code.contains("="))
                                        || (value instanceof String && code.matches(".*(?:!|<<).*"))
                                ? reason
                                : value));
    }

    private void block(List<ErbParser.Branch> branches, Map<String, Object> variables) {
        ErbParser.Branch first = branches.get(0);
        Matcher loop = LOOP.matcher(first.code());
        Matcher forLoop = FOR.matcher(first.code());
        List<?> values;
        ErbParser.Branch chosen;
        String name;
        try {
            if (branches.size() == 1 && (loop.matches() || forLoop.matches())) {
                name = loop.matches() ? loop.group(2) : forLoop.group(1);
                Object list = new ErbExpression(
                                loop.matches() ? loop.group(1) : forLoop.group(2), first.location(), variables)
                        .value();
                if (!(list instanceof List<?> items) || hasJump(first.body())) {
                    throw ErbExpression.needsRuby(first.code(), first.location());
                }
                values = items;
                chosen = first;
            } else {
                choice(branches, variables).ifPresent(branch -> run(branch.body(), variables));
                return;
            }
        } catch (UnsupportedException e) {
            uncertain(branches, variables, e);
            return;
        }
        String variable = name == null ? "" : name;
        Object outer = variables.get(variable);
        for (Object value : values) {
            variables.put(variable, value);
            run(chosen.body(), variables);
        }
        if (loop.matches()) {
            variables.compute(variable, (key, inner) -> outer);
        }
    }

    private static boolean hasJump(List<ErbParser.Node> nodes) {
        return nodes.stream()
                .anyMatch(node -> node instanceof ErbParser.Statement statement
                        ? JUMP.matcher(statement.code()).find()
                        : node instanceof ErbParser.Block block
                                && block.branches().stream().anyMatch(branch -> hasJump(branch.body())));
    }

    private static Optional<ErbParser.Branch> choice(List<ErbParser.Branch> branches, Map<String, Object> variables) {
        for (ErbParser.Branch branch : branches) {
            if (!CHOICE.matcher(branch.code()).matches() && !branch.code().equals("else")) {
                throw ErbExpression.needsRuby(branch.code(), branch.location());
            }
        }
        return branches.stream()
                .filter(branch -> {
                    Matcher choice = CHOICE.matcher(branch.code());
                    return !choice.matches()
                            || new ErbExpression(choice.group(2), branch.location(), variables).holds()
                                    != choice.group(1).equals("unless");
                })
                .findFirst();
    }

    /** Expands each branch once, to learn which packets it touches. */
    private void uncertain(
            List<ErbParser.Branch> branches, Map<String, Object> variables, UnsupportedException reason) {
        UnsupportedException outer = uncertainBlock;
        uncertainBlock = outer == null ? reason : outer;
        for (ErbParser.Branch branch : branches) {
            forget(branch.code(), variables, reason, branch.code().matches("\\w+\\s*=[^=].*"));
            run(branch.body(), variables);
        }
        uncertainBlock = outer;
    }

    private void write(String part, SourceLocation start, int linesPerBreak) {
        spend(part.length());
        String[] pieces = part.split("\n", -1);
        for (int i = 0; i < pieces.length; i++) {
            if (i > 0) {
                endLine();
            }
            if (!pieces[i].isBlank()) {
                if (text.isEmpty()) {
                    location = new SourceLocation(start.file(), start.line() + i * linesPerBreak);
                }
                uncertainLine = uncertainLine == null ? uncertainBlock : uncertainLine;
            }
            text.append(text.isEmpty() ? pieces[i].stripLeading() : pieces[i]);
        }
    }

    private void endLine() {
        spend(STEP);
        String line = text.toString().strip();
        text.setLength(0);
        // A line goes on after '&'. A quoted text goes on after '+' or a backslash.
        if (!line.startsWith("#") && (line.endsWith("&") || line.matches("(?s).*[\"']\\s*[+\\\\]"))) {
            spend(line.length());
            text.append(
                    line.endsWith("&")
                            ? line.substring(0, line.length() - 1)
                            : line.replaceFirst("[\"']\\s*[+\\\\]$", line.endsWith("+") ? "\n" + JOIN : JOIN));
            return;
        }
        ConfigLine.of(line.replaceAll(JOIN + "\\s*[\"']?", ""), location, unknownValue, uncertainLine)
                .ifPresent(lines::add);
        unknownValue = null;
        uncertainLine = null;
    }

    private void spend(int amount) {
        work += amount;
        if (work > MAX_WORK) {
            throw new InputException(file.name() + " is too long once its loops and partials are expanded");
        }
    }
}
