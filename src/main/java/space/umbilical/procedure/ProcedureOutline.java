package space.umbilical.procedure;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.SourceLocation;
import space.umbilical.formats.text.SourceFile;

/** A procedure's lines, nested by their blocks, before any word but the first is read. */
record ProcedureOutline(String title, List<Item> items) {
    private static final int MOST_DEPTH = 16;
    private static final int LONGEST = 20_000;
    /** A line that starts with one of these continues an expectation. */
    private static final Set<String> CONTINUING = Set.of("and", "or", "with", "within");

    private static final Set<String> BLOCKS = Set.of("repeat", "case", "sequence", "on");
    private static final Pattern FIRST = Pattern.compile("(?s)([^\\s\\h#]+)[\\s\\h]*(.*)");

    /** A line. Only those that open a block have a body. */
    record Item(SourceLocation location, String keyword, String rest, List<Item> body) {}

    static ProcedureOutline of(SourceFile file, Collection<DefinitionError> errors) {
        List<String> lines = file.text()
                .lines()
                .map(line -> line.replaceAll("^[\\s\\h]+", "").stripTrailing())
                .toList();
        Deque<Item> open = new ArrayDeque<>();
        List<Item> top = new ArrayList<>();
        for (int index = 0; index < lines.size(); index++) {
            Matcher line = FIRST.matcher(lines.get(index));
            if (!line.matches()) {
                continue;
            }
            Item item = new Item(
                    new SourceLocation(file.name(), index + 1),
                    line.group(1).toLowerCase(Locale.ROOT),
                    line.group(2),
                    new ArrayList<>());
            List<Item> siblings = open.isEmpty() ? top : open.element().body;
            Item before = siblings.isEmpty() ? null : siblings.get(siblings.size() - 1);
            if (before != null
                    && before.keyword.equals("expect")
                    && CONTINUING.contains(item.keyword)
                    && before.rest.length() < LONGEST) {
                siblings.set(
                        siblings.size() - 1,
                        new Item(before.location, before.keyword, before.rest + "\n" + lines.get(index), before.body));
                continue;
            }
            if (item.keyword.equals("end")) {
                if (open.poll() == null) {
                    errors.add(new DefinitionError(
                            item.location, "", "this 'end' closes no 'repeat', 'case', 'sequence' or 'on failure'"));
                }
                continue;
            }
            siblings.add(item);
            if (BLOCKS.contains(item.keyword)) {
                if (open.size() == MOST_DEPTH) {
                    errors.add(new DefinitionError(
                            item.location, "", "blocks are nested more than " + MOST_DEPTH + " deep"));
                    break;
                }
                open.push(item);
            }
        }
        open.forEach(item -> errors.add(new DefinitionError(item.location, "", "this block has no 'end'")));
        String first =
                lines.stream().filter(line -> !line.isEmpty()).findFirst().orElse("");
        return new ProcedureOutline(
                first.startsWith("#") ? first.replaceFirst("^#+", "").strip() : "", top);
    }
}
