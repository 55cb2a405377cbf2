package space.umbilical.ui.marsis;

import java.util.List;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.instrument.marsis.Marsis;
import space.umbilical.ui.InstrumentPanels;
import space.umbilical.ui.Panel;
import space.umbilical.ui.panel.MeasurementsPanel;
import space.umbilical.ui.panel.MemoryPanel;

/** Adds MARSIS's panels to the rail. */
public final class MarsisPanels implements InstrumentPanels {
    @Override
    public String name() {
        return Marsis.NAME;
    }

    @Override
    public List<Panel.Entry> panels() {
        Panel.Entry sequence = new Panel.Entry("sequence", "Load", Feather.PLAY, SequencePanel::new);
        return List.of(
                new Panel.Entry("ost", "OST", Feather.CALENDAR, OstPanel::new),
                new Panel.Entry("parameters", "Parameters", Feather.SLIDERS, ParametersPanel::new),
                sequence,
                MemoryPanel.ENTRY,
                new Panel.Entry("radargram", "Radargram", Feather.LAYERS, RadargramPanel::new),
                new Panel.Entry(
                        "science",
                        "Science",
                        Feather.ACTIVITY,
                        desk -> new MeasurementsPanel(
                                desk,
                                "Echoes, ionograms and raw frames appear here while MARSIS runs its OST.",
                                "Load and start one",
                                sequence)));
    }
}
