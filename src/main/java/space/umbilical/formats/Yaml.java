package space.umbilical.formats;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import space.umbilical.definition.Location;
import space.umbilical.definition.Mistake;

/** YAML text to a {@link Tree}, and the quoting for writing it. */
public final class Yaml {
    private static final YAMLFactory FACTORY = factory();
    private static final Pattern PLAIN = Pattern.compile("(?!(?i:null)$)-?\\w([\\w.+ -]*\\w)?");
    private static final int MAX_DEPTH = 64;

    private final String file;
    private final YAMLParser parser;
    private final List<Mistake> mistakes;

    private Yaml(String file, YAMLParser parser, List<Mistake> mistakes) {
        this.file = file;
        this.parser = parser;
        this.mistakes = mistakes;
    }

    /** The text as a YAML scalar that reads back as the same text. */
    public static String quote(String text) {
        return PLAIN.matcher(text).matches()
                ? text
                : '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }

    /** The file's top-level mapping; an empty one if it cannot be parsed, which is then among the mistakes. */
    static Tree.Mapping parse(SourceFile source, List<Mistake> mistakes) {
        Location start = new Location(source.name(), 1);
        try (YAMLParser parser = FACTORY.createParser(plainSpaces(source.text()))) {
            Yaml yaml = new Yaml(source.name(), parser, mistakes);
            if (parser.nextToken() == null) {
                mistakes.add(new Mistake(start, "", "the file is empty"));
            } else if (!(yaml.value(0) instanceof Tree.Mapping mapping)) {
                mistakes.add(new Mistake(start, "", "expected lines of the form 'key: value'"));
            } else if (parser.nextToken() != null) {
                mistakes.add(new Mistake(yaml.here(), "", "a second YAML document starts here; use a file for each"));
            } else {
                return mapping;
            }
        } catch (IOException e) {
            mistakes.add(syntaxMistake(source.name(), e));
        }
        return Tree.Mapping.at(start);
    }

    /** Text that is pasted from a document brings no-break spaces, which YAML takes for letters. */
    private static String plainSpaces(String text) {
        return text.replace('\u00A0', ' ');
    }

    private static Mistake syntaxMistake(String file, IOException failure) {
        if (failure.getCause() instanceof MarkedYAMLException marked && marked.getProblemMark() != null) {
            String context = marked.getContext() == null || marked.getContextMark() == null
                    ? ""
                    : " (%s from line %s)"
                            .formatted(
                                    marked.getContext(), marked.getContextMark().getLine() + 1);
            return new Mistake(
                    new Location(file, marked.getProblemMark().getLine() + 1),
                    "",
                    "not valid YAML: " + marked.getProblem() + context);
        }
        String reason = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
        return new Mistake(new Location(file, 0), "", "not valid YAML: " + reason);
    }

    private Tree value(int depth) throws IOException {
        Location location = here();
        if (depth > MAX_DEPTH) {
            throw new IOException("nested more than " + MAX_DEPTH + " deep at line " + location.line());
        }
        if (parser.isCurrentAlias()) {
            mistakes.add(new Mistake(location, "", "YAML aliases are not read; use 'blocks' or 'like'"));
        }
        return switch (parser.currentToken()) {
            case START_OBJECT -> mapping(location, depth);
            case START_ARRAY -> {
                List<Tree> items = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    items.add(value(depth + 1));
                }
                yield new Tree.Sequence(items, location);
            }
            case VALUE_NULL -> new Tree.Nil(location);
            default -> new Tree.Scalar(parser.getText(), location);
        };
    }

    private Tree mapping(Location location, int depth) throws IOException {
        Tree.Mapping mapping = Tree.Mapping.at(location);
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String key = parser.currentName();
            Location keyLocation = here();
            parser.nextToken();
            if (mapping.entries().put(key, value(depth + 1)) != null) {
                mistakes.add(new Mistake(keyLocation, "", "'" + key + "' is given twice"));
            }
        }
        return mapping;
    }

    private Location here() {
        return new Location(file, parser.currentTokenLocation().getLineNr());
    }

    private static YAMLFactory factory() {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Integer.MAX_VALUE); // TextFiles bounds the size.
        return YAMLFactory.builder()
                .loaderOptions(options)
                .enable(YAMLParser.Feature.EMPTY_STRING_AS_NULL)
                .build();
    }
}
