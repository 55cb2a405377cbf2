package space.umbilical.ui.instrument.sesame;

import java.util.List;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.instrument.sesame.SesamePlugin;
import space.umbilical.ui.api.InstrumentPanels;
import space.umbilical.ui.api.Panel;

/** Adds SESAME's panels to the navigation rail. */
public final class SesamePanels implements InstrumentPanels {
    @Override
    public String name() {
        return SesamePlugin.NAME;
    }

    @Override
    public List<Panel.Entry> panels() {
        Panel.Entry jobcard = new Panel.Entry("jobcard", "Jobcard", Feather.VOLUME_2, JobcardPanel::new);
        return List.of(
                jobcard,
                new Panel.Entry("control-table", "Control table", Feather.SLIDERS, ControlTablePanel::new),
                new Panel.Entry(
                        "science", "Science", Feather.ACTIVITY, context -> new SesameSciencePanel(context, jobcard)));
    }
}
