package space.umbilical.ui.marsis;

import java.util.List;
import space.umbilical.formats.Section;
import space.umbilical.formats.SourceFile;
import space.umbilical.instrument.marsis.OstCsv;
import space.umbilical.instrument.marsis.OstLayout;
import space.umbilical.instrument.marsis.OstTable;
import space.umbilical.instrument.marsis.ParameterRows;
import space.umbilical.instrument.marsis.RowNames;
import space.umbilical.ui.Desk;

/** The tables that are being built. They live in the settings, where the load sequence finds them and a restart keeps them. */
record Drafts(Desk desk) {
    /** Changes whenever either does. */
    List<String> stamp() {
        return List.of(desk.settings().get(desk.key("ost"), ""), desk.settings().get(desk.key("parameters"), ""));
    }

    /** Throws {@link InputException} if an overlay has changed the line so that the kept table no longer fits. */
    OstTable ost() {
        OstLayout layout = new OstLayout(desk.bench().definition());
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
        String text = desk.settings().get(desk.key("row-names"), "");
        return text.isEmpty() ? RowNames.KNOWN : RowNames.read(new SourceFile("The kept names", text));
    }

    void keep(OstTable table) {
        desk.settings().put(desk.key("ost"), OstCsv.write(table, ","));
    }

    void keep(ParameterRows rows) {
        desk.settings().put(desk.key("parameters"), rows.text(desk.bench().instrument()));
    }

    void keepNames(SourceFile file) {
        desk.settings().put(desk.key("row-names"), file.text());
    }
}
