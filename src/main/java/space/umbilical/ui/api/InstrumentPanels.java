package space.umbilical.ui.api;

import java.util.List;

/** The builders and science views of one instrument. Found through {@link ServiceLoader}. */
public interface InstrumentPanels {
    /** The {@code name} in the definition. */
    String name();

    List<Panel.Entry> panels();
}
