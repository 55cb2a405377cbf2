package space.umbilical.ui.mermag;

import java.util.List;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.instrument.mermag.Mermag;
import space.umbilical.ui.InstrumentPanels;
import space.umbilical.ui.Panel;
import space.umbilical.ui.panel.MemoryPanel;

/** Adds MERMAG's panels to the rail. */
public final class MermagPanels implements InstrumentPanels {
    @Override
    public String name() {
        return Mermag.NAME;
    }

    @Override
    public List<Panel.Entry> panels() {
        return List.of(
                new Panel.Entry("limits", "Surveillance", Feather.SLIDERS, LimitsPanel::new),
                new Panel.Entry("upload", "Software", Feather.UPLOAD, UploadPanel::new),
                MemoryPanel.ENTRY,
                new Panel.Entry("science", "Science", Feather.ACTIVITY, SciencePanel::new));
    }
}
