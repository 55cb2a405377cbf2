package space.umbilical.ui.instrument.marsis;

import java.util.List;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.formats.tree.Section;
import space.umbilical.instrument.marsis.command.OstCsv;
import space.umbilical.instrument.marsis.command.OstLayout;
import space.umbilical.instrument.marsis.command.OstTable;
import space.umbilical.instrument.marsis.command.ParameterRows;
import space.umbilical.instrument.marsis.command.RowNames;
import space.umbilical.ui.api.PanelContext;

/** The tables that are being built. They live in the settings, where the load sequence finds them and a restart keeps them. */
record SavedTables(PanelContext context) {
    /** Changes whenever either does. */
    List<String> stamp() {
        return List.of(
                context.settings().get(context.key("ost"), ""),
                context.settings().get(context.key("parameters"), ""));
    }

    /** Throws {@link InputException} if an overlay has changed the line so that the kept table no longer fits. */
    OstTable ost() {
        OstLayout layout = new OstLayout(context.device().definition());
        return stamp().get(0).isEmpty()
                ? OstTable.example(layout)
                : OstCsv.read(new SourceFile("The kept OST", stamp().get(0)), layout);
    }

    ParameterRows parameters() {
        return stamp().get(1).isEmpty()
                ? new ParameterRows(List.of())
                : ParameterRows.read(Section.of(new SourceFile("The kept parameters", stamp().get(1))));
    }

    RowNames names() {
        String text = context.settings().get(context.key("row-names"), "");
        return text.isEmpty() ? RowNames.KNOWN : RowNames.read(new SourceFile("The kept names", text));
    }

    void keep(OstTable table) {
        context.settings().put(context.key("ost"), OstCsv.write(table, ","));
    }

    void keep(ParameterRows rows) {
        context.settings()
                .put(context.key("parameters"), rows.text(context.device().instrument()));
    }

    void keepNames(SourceFile file) {
        context.settings().put(context.key("row-names"), file.text());
    }
}
