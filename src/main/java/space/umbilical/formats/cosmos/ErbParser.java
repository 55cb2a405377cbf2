package space.umbilical.formats.cosmos;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import space.umbilical.definition.InputException;
import space.umbilical.definition.SourceLocation;
import space.umbilical.formats.text.SourceFile;

/** Splits a file into its text and its ERB tags, and nests the blocks that the tags open and close. */
final class ErbParser {
    private static final Pattern TAG = Pattern.compile("(?s)<%([-=#]?)(.*?)(?:-%>\n?|%>|\\z)");
    private static final Pattern COMMENTED_TAG = Pattern.compile("(?m)^\\h*#.*<%.*$");
    private static final Pattern OPENS = Pattern.compile(
            "(?:\\w+\\s*=\\s*)?(?:if|unless|while|until|for|case|def|begin|class|module)\\b.*|.*(?:\\bdo|\\{)\\s*(?:\\|[^|]*\\|)?");
    private static final Pattern CONTINUES = Pattern.compile("(?:else|elsif|when|rescue|ensure)\\b.*");
    private static final Pattern CLOSES = Pattern.compile("(?:end\\b|}).*");
    /** A statement reaches up to a semicolon, a comment or the end of the line, outside quotes. */
    private static final Pattern STATEMENT = Pattern.compile("#.*|((?:\"[^\"]*+\"|'[^']*+'|[^;#])++)");

    private static final int MAX_DEPTH = 32;

    sealed interface Node permits Text, Output, Statement, Block {}

    record Text(String text, SourceLocation location) implements Node {}

    record Output(String code, SourceLocation location) implements Node {}

    record Statement(String code, SourceLocation location) implements Node {}

    /** A loop, which has one branch, or a choice. */
    record Block(List<Branch> branches) implements Node {}

    record Branch(String code, SourceLocation location, List<Node> body) {}

    private final List<Node> top = new ArrayList<>();
    private final Deque<Block> open = new ArrayDeque<>();

    private ErbParser() {}

    static List<Node> parse(SourceFile file) {
        ErbParser parser = new ErbParser();
        String text = COMMENTED_TAG.matcher(file.text()).replaceAll("");
        Matcher tag = TAG.matcher(text);
        int line = 1;
        int end = 0;
        while (tag.find()) {
            String before = text.substring(end, tag.start());
            parser.add(new Text(before, new SourceLocation(file.name(), line)));
            line += lineBreaks(before);
            SourceLocation location = new SourceLocation(file.name(), line);
            if (!tag.group().stripTrailing().endsWith("%>")) {
                parser.add(new Output("<%" + tag.group(2), location));
            } else if (tag.group(1).equals("=")) {
                parser.add(new Output(tag.group(2).strip(), location));
            } else if (!tag.group(1).equals("#")) {
                parser.statements(tag.group(2), location);
            }
            line += lineBreaks(tag.group());
            end = tag.end();
        }
        parser.add(new Text(text.substring(end), new SourceLocation(file.name(), line)));
        if (!parser.open.isEmpty()) {
            // Nothing tells where the block should end, so none of it is certain.
            List<Branch> branches = parser.open.getLast().branches();
            Branch first = branches.get(0);
            branches.set(0, new Branch("(no end) " + first.code(), first.location(), first.body()));
        }
        return parser.top;
    }

    private void statements(String code, SourceLocation start) {
        int line = start.line();
        for (String text : code.split("\n", -1)) {
            SourceLocation location = new SourceLocation(start.file(), line++);
            STATEMENT
                    .matcher(text)
                    .results()
                    .map(part -> part.group(1))
                    .filter(part -> part != null && !part.isBlank())
                    .forEach(part -> statement(part.strip(), location));
        }
    }

    private void statement(String code, SourceLocation location) {
        Branch branch = new Branch(code, location, new ArrayList<>());
        boolean closes = CLOSES.matcher(code).matches();
        if (closes || CONTINUES.matcher(code).matches()) {
            if (open.isEmpty()) {
                statement("begin " + code, location);
            } else if (!closes) {
                open.element().branches().add(branch);
            } else if (code.equals("end") || code.equals("}")) {
                open.pop();
            } else {
                // As in 'end if ready', which decides whether the block runs.
                open.pop().branches().add(branch);
            }
        } else if (OPENS.matcher(code).matches() && !code.matches(".*\\bend")) {
            if (open.size() >= MAX_DEPTH) {
                throw new InputException(location + ": the ERB blocks are nested more than " + MAX_DEPTH + " deep");
            }
            Block block = new Block(new ArrayList<>(List.of(branch)));
            add(block);
            open.push(block);
        } else {
            add(new Statement(code, location));
        }
    }

    private void add(Node node) {
        List<Branch> branches = open.isEmpty() ? List.of() : open.element().branches();
        (branches.isEmpty() ? top : branches.get(branches.size() - 1).body()).add(node);
    }

    private static int lineBreaks(String text) {
        return (int) text.chars().filter(c -> c == '\n').count();
    }
}
