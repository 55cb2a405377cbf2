package space.umbilical.ui.sesame;

import java.util.List;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.instrument.sesame.Sesame;
import space.umbilical.ui.InstrumentPanels;
import space.umbilical.ui.Panel;

/** Adds SESAME's panels to the rail. */
public final class SesamePanels implements InstrumentPanels {
    @Override
    public String name() {
        return Sesame.NAME;
    }

    @Override
    public List<Panel.Entry> panels() {
        return List.of(
                new Panel.Entry("jobcard", "Jobcard", Feather.RADIO, JobcardPanel::new),
                new Panel.Entry("control-table", "Control table", Feather.SLIDERS, ControlTablePanel::new),
                new Panel.Entry("science", "Science", Feather.ACTIVITY, MeasurementsPanel::new));
    }
}
