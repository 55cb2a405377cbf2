package space.umbilical.ui.api;

import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import space.umbilical.bench.Device;
import space.umbilical.definition.Definition;
import space.umbilical.monitoring.OnBoardLimit;

/** The builders and science views of one instrument. Found through {@link ServiceLoader}. */
public interface InstrumentPanels {
    /** The {@code name} in the definition. */
    String name();

    List<Panel.Entry> panels();

    /** The limits that the instrument itself checks, for all plots. Each plot gets its own source. */
    default OnBoardLimit.Source onBoardLimits(Device device) {
        return OnBoardLimit.Source.NONE;
    }

    /** Empty if the instrument has no panels of its own. */
    static Optional<InstrumentPanels> of(Definition definition) {
        return ServiceLoader.load(InstrumentPanels.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(panels -> panels.name().equals(definition.name()))
                .findFirst();
    }
}
