package space.umbilical.formats.tree;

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
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.SourceLocation;
import space.umbilical.formats.text.SourceFile;

/** Parses YAML text into a {@link Tree}, and quotes text for YAML output. */
public final class YamlParser {
    private static final YAMLFactory FACTORY = factory();
    private static final Pattern PLAIN = Pattern.compile("(?!(?i:null)$)-?\\w([\\w.+ -]*\\w)?");
    private static final int MAX_DEPTH = 64;

    private final String file;
    private final YAMLParser parser;
    private final List<DefinitionError> errors;

    private YamlParser(String file, YAMLParser parser, List<DefinitionError> errors) {
        this.file = file;
        this.parser = parser;
        this.errors = errors;
    }

    /** The text as a YAML scalar that reads back as the same text. */
    public static String quote(String text) {
        return PLAIN.matcher(text).matches()
                ? text
                : '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }

    /** Returns the top-level mapping. If the file cannot be parsed, records an error and returns an empty mapping. */
    public static Tree.Mapping parse(SourceFile source, List<DefinitionError> errors) {
        SourceLocation start = new SourceLocation(source.name(), 1);
        try (YAMLParser parser = FACTORY.createParser(plainSpaces(source.text()))) {
            YamlParser yaml = new YamlParser(source.name(), parser, errors);
            if (parser.nextToken() == null) {
                errors.add(new DefinitionError(start, "", "the file is empty"));
            } else if (!(yaml.value(0) instanceof Tree.Mapping mapping)) {
                errors.add(new DefinitionError(start, "", "expected lines of the form 'key: value'"));
            } else if (parser.nextToken() != null) {
                errors.add(new DefinitionError(
                        yaml.currentLocation(), "", "a second YAML document starts here; use a file for each"));
            } else {
                return mapping;
            }
        } catch (IOException e) {
            errors.add(syntaxError(source.name(), e));
        }
        return Tree.Mapping.at(start);
    }

    /** Text pasted from a document often contains no-break spaces, which YAML would treat as letters. */
    private static String plainSpaces(String text) {
        return text.replace('\u00A0', ' ');
    }

    private static DefinitionError syntaxError(String file, IOException failure) {
        if (failure.getCause() instanceof MarkedYAMLException marked && marked.getProblemMark() != null) {
            String context = marked.getContext() == null || marked.getContextMark() == null
                    ? ""
                    : " (%s from line %s)"
                            .formatted(
                                    marked.getContext(), marked.getContextMark().getLine() + 1);
            return new DefinitionError(
                    new SourceLocation(file, marked.getProblemMark().getLine() + 1),
                    "",
                    "not valid YAML: " + marked.getProblem() + context);
        }
        String reason = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
        return new DefinitionError(new SourceLocation(file, 0), "", "not valid YAML: " + reason);
    }

    private Tree value(int depth) throws IOException {
        SourceLocation location = currentLocation();
        if (depth > MAX_DEPTH) {
            throw new IOException("nested more than " + MAX_DEPTH + " deep at line " + location.line());
        }
        if (parser.isCurrentAlias()) {
            errors.add(new DefinitionError(location, "", "YAML aliases are not read; use 'blocks' or 'like'"));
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

    private Tree mapping(SourceLocation location, int depth) throws IOException {
        Tree.Mapping mapping = Tree.Mapping.at(location);
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String key = parser.currentName();
            SourceLocation keyLocation = currentLocation();
            parser.nextToken();
            if (mapping.entries().put(key, value(depth + 1)) != null) {
                errors.add(new DefinitionError(keyLocation, "", "'" + key + "' is given twice"));
            }
        }
        return mapping;
    }

    private SourceLocation currentLocation() {
        return new SourceLocation(file, parser.currentTokenLocation().getLineNr());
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
