package space.umbilical.formats.mib;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import space.umbilical.definition.Expression;
import space.umbilical.definition.Numbers;
import space.umbilical.formats.importing.ImportBuilder;
import space.umbilical.formats.tree.Tree;

/** Reads one command of a MIB: its elements, groups, hazards and verification stages. */
final class MibCommandReader {
    private static final int MAX_DEPTH = 12;

    private final MibTables tables;
    private final MibCurves curves;
    private final ImportBuilder builder;
    private final MibTables.Row row;
    private final Map<String, Integer> uses = new HashMap<>();
    private final List<String> hazards = new ArrayList<>();
    private final Set<String> assumptions = new LinkedHashSet<>();
    private boolean afterGroup;

    /** The bit offset of the next element. It is -1 after an element of variable size. */
    private int bit;

    private MibCommandReader(MibTables tables, MibCurves curves, ImportBuilder builder, MibTables.Row row) {
        this.tables = tables;
        this.curves = curves;
        this.builder = builder;
        this.row = row;
    }

    /** @param row the command's row in the ccf table */
    static Tree.Mapping read(MibTables tables, MibCurves curves, ImportBuilder builder, MibTables.Row row) {
        return new MibCommandReader(tables, curves, builder, row).command();
    }

    private Tree.Mapping command() {
        if (row.code("CTYPE", "").matches("[RFTN]")) {
            throw row.invalid("CTYPE", "is for the ground station or the frame layer, and is not a packet");
        }
        Tree.Mapping command = row.mapping()
                .with("description", row.text("DESCR2"))
                .with("group", row.text("TYPE").isEmpty() ? "" : "Service " + row.text("TYPE"));
        MibCommandHeader.read(tables, builder, row, command);
        List<MibTables.Row> elements = tables.where("cdf", "CNAME", row.text("CNAME"), "BIT");
        int stated = row.integer("NPARS", 0, 999, elements.size());
        if (stated != elements.size()) {
            throw row.invalid("NPARS", "disagrees with the " + Numbers.count(elements.size(), "row") + " of cdf.dat");
        }
        if (row.choice("CRITICAL", "NY") == 'Y') {
            hazards.add("The MIB marks it as critical.");
        }
        List<Tree.Mapping> fields = elements(elements, 0);
        if (bit > 0 && bit % 8 != 0 && fields.stream().noneMatch(line -> line.has("group"))) {
            fields.add(row.mapping().with("spare", 8 - bit % 8));
            assumptions.add("Where a command's elements end inside a byte, zeros are taken to fill that byte.");
        }
        for (MibTables.Row check : tables.where("ptv", "CNAME", row.text("CNAME"))) {
            builder.notice(
                    check.location(),
                    row.text("CNAME"),
                    "the condition for sending is not checked, so the command must be armed");
            hazards.add("The MIB allows it only while %s is %s, which you must check yourself."
                    .formatted(check.text("PARNAM"), check.text("VAL")));
        }
        command.with("assumed", (command.text("assumed") + " " + String.join(" ", assumptions)).strip());
        command.with("fields", fields).with("hazard", String.join(" ", hazards));
        stages(command);
        return command;
    }

    private List<Tree.Mapping> elements(List<MibTables.Row> rows, int depth) {
        List<Tree.Mapping> entries = new ArrayList<>();
        int next = 0;
        while (next < rows.size()) {
            MibTables.Row element = rows.get(next++);
            entries.addAll(gapBefore(element));
            List<Tree.Mapping> own = element(element);
            entries.addAll(own);
            int members = element.integer("GRPSIZE", 0, depth < MAX_DEPTH ? rows.size() - next : 0, 0);
            if (members > 0) {
                afterGroup = true;
                String fixed = own.get(0).text("value");
                String name = own.get(0).text("name");
                List<Tree.Mapping> inner = elements(rows.subList(next, next + members), depth + 1);
                if (!fixed.equals("1")
                        && inner.stream().anyMatch(line -> line.text("size").equals("rest"))) {
                    throw element.invalid("GRPSIZE", "repeats a string of variable size, which is not supported");
                }
                entries.addAll(
                        fixed.equals("1")
                                ? inner
                                : fixed.equals("0")
                                        ? List.of()
                                        : List.of(element.mapping()
                                                .with("group", name + " group")
                                                .with(
                                                        "count",
                                                        fixed.isEmpty() ? Expression.nameInFormula(name, true) : fixed)
                                                .with("fields", inner)));
                next += members;
            }
        }
        return entries;
    }

    /**
     * An offset that is too high means a gap only between two plain elements. Before the first it may count the header,
     * and after a group it may count the repetitions.
     */
    private List<Tree.Mapping> gapBefore(MibTables.Row element) {
        int gap = bit <= 0 || afterGroup ? 0 : element.integer("BIT", 0, Integer.MAX_VALUE) - bit;
        if (gap <= 0) {
            return List.of();
        }
        bit += gap;
        assumptions.add("Zeros are taken to fill the gaps that cdf.dat leaves between a command's elements.");
        return List.of(element.mapping().with("spare", gap));
    }

    private List<Tree.Mapping> element(MibTables.Row element) {
        if (bit >= 0 && element.integer("BIT", 0, Integer.MAX_VALUE) != bit) {
            throw element.invalid(
                    "BIT", "is not where the element before it ends, at bit " + bit + ", so its position is unclear");
        }
        if (element.choice("ELTYPE", "EFA") == 'A') {
            int bits = element.integer("ELLEN", 1, 9999);
            bit = bit < 0 ? bit : bit + bits;
            return ImportBuilder.constant(
                    element.location(),
                    unique("fixed"),
                    element.text("DESCR"),
                    bits,
                    element.number("VALUE", "H").toBigInteger());
        }
        MibTables.Row parameter = tables.referencedRow(element, "PNAME", "cpc");
        MibArgument argument = new MibArgument(tables, curves, parameter);
        if (argument.bits() > 0 && element.integer("ELLEN", 0, Integer.MAX_VALUE, argument.bits()) != argument.bits()) {
            throw element.invalid(
                    "ELLEN",
                    "disagrees with the " + Numbers.count(argument.bits(), "bit") + " of " + parameter.text("PNAME"));
        }
        bit = bit < 0 || argument.bits() == 0 ? -1 : bit + argument.bits();
        if (argument.hasUncheckedRange()) {
            builder.notice(
                    parameter.location(),
                    parameter.text("PNAME"),
                    "a range of dates is not checked, so its commands must be armed");
            hazards.add(
                    "The MIB gives " + parameter.text("PNAME") + " a range of dates, which you must check yourself.");
        }
        return argument.fields(element, unique(parameter.text("PNAME")));
    }

    private String unique(String name) {
        int use = uses.merge(name, 1, Integer::sum);
        return use == 1 ? name : name + "#" + use;
    }

    private void stages(Tree.Mapping command) {
        for (MibTables.Row link : tables.where("cvp", "TASK", row.text("CNAME"))) {
            Optional<MibTables.Row> stage = tables.find("cvs", link.text("CVSID"))
                    .filter(found -> link.code("TYPE", "C").equals("C"));
            if (stage.filter(found -> found.code("SOURCE", "").equals("R")
                            && found.code("TYPE", "").matches("[AC]"))
                    .isPresent()) {
                int seconds = stage.get().integer("START", 0, 999_999, 0)
                        + stage.get().integer("INTERVAL", 0, 999_999, 0);
                command.getOrCreate("stages")
                        .with(
                                stage.get().code("TYPE", "").equals("A") ? "accepted" : "executed",
                                seconds == 0 ? "" : seconds + " s");
            }
        }
    }
}
