package space.umbilical.formats.reader;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import space.umbilical.definition.Assumption;
import space.umbilical.definition.Documentation;
import space.umbilical.definition.SourceLocation;
import space.umbilical.formats.tree.Section;

/** Collects the "assumed" marks while a definition is read. A mark that several layouts share is listed once. */
public final class AssumptionCollector {
    private final Map<String, Assumption> found = new LinkedHashMap<>();

    void add(String name, String kind, String reason, SourceLocation location) {
        if (!reason.isEmpty()) {
            found.putIfAbsent(kind + " " + name, new Assumption(name, kind, reason, location));
        }
    }

    /** Reads the documentation of a section, and collects its "assumed" mark. */
    Documentation notesOf(Section section, String name, String kind) {
        Documentation notes = section.notes();
        add(name, kind, notes.assumed(), notes.location());
        return notes;
    }

    List<Assumption> list() {
        return List.copyOf(found.values());
    }
}
