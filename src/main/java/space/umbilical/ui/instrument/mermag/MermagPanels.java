package space.umbilical.ui.instrument.mermag;

import java.util.List;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.bench.Device;
import space.umbilical.instrument.mermag.MermagPlugin;
import space.umbilical.instrument.mermag.settings.ReportedLimits;
import space.umbilical.monitoring.OnBoardLimit;
import space.umbilical.ui.api.InstrumentPanels;
import space.umbilical.ui.api.Panel;
import space.umbilical.ui.memory.MemoryPanel;

/** Adds MERMAG's panels to the navigation rail. */
public final class MermagPanels implements InstrumentPanels {
    @Override
    public String name() {
        return MermagPlugin.NAME;
    }

    @Override
    public List<Panel.Entry> panels() {
        return List.of(
                new Panel.Entry("limits", "Surveillance", Feather.SLIDERS, LimitsPanel::new),
                new Panel.Entry("setup", "Set-up", Feather.CHECK_SQUARE, SetupPanel::new),
                new Panel.Entry("budget", "Budget", Feather.PIE_CHART, BudgetPanel::new),
                new Panel.Entry("upload", "Software", Feather.UPLOAD, UploadPanel::new),
                MemoryPanel.ENTRY,
                new Panel.Entry("science", "Science", Feather.ACTIVITY, FieldPanel::new));
    }

    @Override
    public OnBoardLimit.Source onBoardLimits(Device device) {
        return new ReportedLimits(device);
    }
}
