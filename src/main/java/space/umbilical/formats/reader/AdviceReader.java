package space.umbilical.formats.reader;

import space.umbilical.definition.Advice;
import space.umbilical.formats.tree.Section;

/** Reads the keys {@code action} and {@code procedure} of a limit or an event. */
final class AdviceReader {
    private AdviceReader() {}

    /** The inherited procedure belongs to the inherited action, so it does not apply to a section with its own action. */
    static Advice read(Section section, Advice inherited) {
        String action = section.text("action", inherited.action());
        if (section.has("procedure")) {
            return new Advice(action, section.text("procedure", ""), section.location("procedure"));
        }
        return section.has("action") ? Advice.of(action) : inherited;
    }
}
