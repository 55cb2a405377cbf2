package space.umbilical.ui.instrument.ptolemy;

import java.util.List;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.instrument.ptolemy.PtolemyPlugin;
import space.umbilical.ui.api.InstrumentPanels;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.memory.MemoryPanel;

/** Adds Ptolemy's panels to the navigation rail. */
public final class PtolemyPanels implements InstrumentPanels {
    @Override
    public String name() {
        return PtolemyPlugin.NAME;
    }

    @Override
    public List<Panel.Entry> panels() {
        return List.of(
                new Panel.Entry("enables", "Enables", Feather.SHIELD, EnablesPanel::new),
                MemoryPanel.ENTRY,
                new Panel.Entry("auxiliary", "Auxiliary", Feather.THERMOMETER, AuxiliaryPanel::new),
                new Panel.Entry("science", "Science", Feather.BAR_CHART_2, SpectraPanel::new));
    }
}
