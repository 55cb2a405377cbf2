package space.umbilical.ui.instrument.marsis;

import java.util.List;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.instrument.marsis.MarsisPlugin;
import space.umbilical.ui.api.InstrumentPanels;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.memory.MemoryPanel;
import space.umbilical.ui.science.MeasurementsPanel;

/** Adds MARSIS's panels to the navigation rail. */
public final class MarsisPanels implements InstrumentPanels {
    @Override
    public String name() {
        return MarsisPlugin.NAME;
    }

    @Override
    public List<Panel.Entry> panels() {
        Panel.Entry sequence = new Panel.Entry("sequence", "Load", Feather.PLAY, LoadSequencePanel::new);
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
                        context -> new MeasurementsPanel(
                                context,
                                "Echoes, ionograms and raw frames appear here while MARSIS runs its OST.",
                                "Load and start one",
                                sequence)));
    }
}
