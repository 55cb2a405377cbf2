package space.umbilical.ui.instrument.cassis;

import java.util.List;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.instrument.cassis.CassisPlugin;
import space.umbilical.ui.api.InstrumentPanels;
import space.umbilical.ui.api.Panel;

/** Adds CaSSIS's panels to the navigation rail. */
public final class CassisPanels implements InstrumentPanels {
    static final Panel.Entry IMAGING = new Panel.Entry("imaging", "Imaging", Feather.CROP, ImagingPanel::new);

    @Override
    public String name() {
        return CassisPlugin.NAME;
    }

    @Override
    public List<Panel.Entry> panels() {
        return List.of(
                IMAGING,
                new Panel.Entry("thermal", "Thermal", Feather.THERMOMETER, ThermalPanel::new),
                new Panel.Entry("queue", "Queue", Feather.CLOCK, QueuePanel::new),
                new Panel.Entry("configuration", "Config", Feather.SETTINGS, ConfigurationPanel::new),
                new Panel.Entry("update", "Update", Feather.UPLOAD, UpdatePanel::new),
                new Panel.Entry("science", "Science", Feather.IMAGE, ImagesPanel::new));
    }
}
