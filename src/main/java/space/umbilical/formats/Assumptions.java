package space.umbilical.formats;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import space.umbilical.definition.Assumption;
import space.umbilical.definition.Location;
import space.umbilical.definition.Notes;

/** Gathers the "assumed" marks while a definition is read: each once, however many layouts share it. */
final class Assumptions {
    private final Map<String, Assumption> found = new LinkedHashMap<>();

    void add(String name, String kind, String reason, Location location) {
        if (!reason.isEmpty()) {
            found.putIfAbsent(kind + " " + name, new Assumption(name, kind, reason, location));
        }
    }

    /** Reads the section's notes, and keeps their mark. */
    Notes notesOf(Section section, String name, String kind) {
        Notes notes = section.notes();
        add(name, kind, notes.assumed(), notes.location());
        return notes;
    }

    List<Assumption> list() {
        return List.copyOf(found.values());
    }
}
