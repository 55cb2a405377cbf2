package space.umbilical.formats.mib;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import space.umbilical.bits.Bits;
import space.umbilical.definition.Expression;
import space.umbilical.definition.Numbers;
import space.umbilical.formats.importing.ImportBuilder;
import space.umbilical.formats.tree.Tree;

/** One command of a MIB: its header, its elements and groups, and what guards and verifies it. */
final class MibCommands {
    private static final int SEQUENCE_BIT = 18;
    private static final int LENGTH_BIT = 32;
    private static final int MAX_DEPTH = 12;

    /** The header's fields that a row of ccf fills, by their type in pcdf: their names, and its columns. */
    private static final Map<Character, List<String>> FILLED =
            Map.of('A', List.of("APID", "APID"), 'T', List.of("service", "TYPE"), 'S', List.of("subtype", "STYPE"));

    private final MibTables tables;
    private final MibCurves curves;
    private final ImportBuilder result;
    private final MibTables.Row row;
    private final Map<String, Integer> uses = new HashMap<>();
    private final List<String> hazards = new ArrayList<>();

    /** Where the next element starts; -1 behind one whose size varies. */
    private int bit;

    private MibCommands(MibTables tables, MibCurves curves, ImportBuilder result, MibTables.Row row) {
        this.tables = tables;
        this.curves = curves;
        this.result = result;
        this.row = row;
    }

    /** @param row its row of ccf */
    static Tree.Mapping read(MibTables tables, MibCurves curves, ImportBuilder result, MibTables.Row row) {
        return new MibCommands(tables, curves, result, row).command();
    }

    private Tree.Mapping command() {
        if (row.code("CTYPE", "").matches("[RFTN]")) {
            throw row.wrong("CTYPE", "is for the ground station or the frame layer, and is no packet");
        }
        Tree.Mapping command = row.mapping()
                .with("description", row.text("DESCR2"))
                .with("group", row.text("TYPE").isEmpty() ? "" : "Service " + row.text("TYPE"));
        header(command);
        List<MibTables.Row> elements = tables.where("cdf", "CNAME", row.text("CNAME"), "BIT");
        int stated = row.integer("NPARS", 0, 999, elements.size());
        if (stated != elements.size()) {
            throw row.wrong("NPARS", "disagrees with the " + Numbers.count(elements.size(), "row") + " of cdf.dat");
        }
        if (row.choice("CRITICAL", "NY") == 'Y') {
            hazards.add("The MIB marks it as critical.");
        }
        List<Tree.Mapping> fields = elements(elements, 0);
        if (bit > 0 && bit % 8 != 0 && fields.stream().noneMatch(line -> line.has("group"))) {
            fields.add(row.mapping().with("spare", 8 - bit % 8));
            command.with("assumed", "Where a command's elements end inside a byte, zeros are taken to fill that byte.");
        }
        for (MibTables.Row check : tables.where("ptv", "CNAME", row.text("CNAME"))) {
            result.notice(
                    check.location(),
                    row.text("CNAME"),
                    "the condition for sending is not checked, so the command must be armed");
            hazards.add("The MIB allows it only while %s is %s, which you must check yourself."
                    .formatted(check.text("PARNAM"), check.text("VAL")));
        }
        command.with("fields", fields).with("hazard", String.join(" ", hazards));
        stages(command);
        return command;
    }

    /** Commands share a header where they have the same layout, acknowledge flags and ending. */
    private void header(Tree.Mapping command) {
        MibTables.Row template = tables.referred(row, "PKTID", "tcp");
        boolean checked = !row.code("CTYPE", "").equals("S");
        List<Tree.Mapping> fields = new ArrayList<>();
        String name = template.text("ID") + (checked ? "" : "-no-crc");
        int end = 0;
        for (MibTables.Row element : tables.where("pcdf", "TCNAME", template.text("ID"), "BIT")) {
            int start = element.integer("BIT", 0, 9999);
            int bits = element.integer("LEN", 1, Long.SIZE);
            if (start != end) {
                throw element.wrong("BIT", "does not follow on from the element before it");
            }
            end += bits;
            char type = element.choice("TYPE", "FATSKP");
            Tree.Mapping field = headerField(element, type, start, bits);
            if (FILLED.containsKey(type)) {
                command.open("match")
                        .with(
                                field.text("name"),
                                row.integer(requireNonNull(FILLED.get(type)).get(1), 0, (int)
                                        Math.min(Integer.MAX_VALUE, Bits.mask(Math.min(bits, 31)))));
            } else if (type == 'K') {
                field.with(
                        "default",
                        row.text("ACK").isEmpty() ? "" : row.integer("ACK", 0, (int) Bits.mask(Math.min(bits, 31))));
                name += "-ack" + field.text("default");
            }
            fields.add(field);
        }
        boolean perProcess =
                fields.stream().anyMatch(field -> field.text("name").equals("APID"));
        fields.stream()
                .filter(field -> field.has("counter"))
                .forEach(field -> field.open("counter").with("per", perProcess ? List.of("APID") : List.of()));
        result.tree
                .open("headers")
                .entries()
                .putIfAbsent(
                        name,
                        template.mapping()
                                .with("fields", fields)
                                .with("trailer", checked ? List.of(MibReader.crc(template)) : List.of()));
        command.with("header", name);
    }

    private Tree.Mapping headerField(MibTables.Row element, char type, int start, int bits) {
        Tree.Mapping field = element.mapping()
                .with("name", "header." + start)
                .with("type", "u" + bits)
                .with("title", element.text("DESC"));
        if (type == 'F') {
            return field.with("value", element.number("VALUE", "H"));
        }
        MibTables.Row parameter = tables.referred(element, "PNAME", "pcpc");
        field.with("title", parameter.text("DESC"));
        if (FILLED.containsKey(type)) {
            return field.with("name", requireNonNull(FILLED.get(type)).get(0));
        }
        if (type == 'K') {
            return field.with("name", "ack")
                    .with(
                            "default",
                            element.number(
                                    "VALUE", parameter.choice("CODE", "UI") == 'U' ? element.code("RADIX", "H") : "D"));
        }
        // Missions tell these apart by names in their configuration. A space packet has them at known places.
        if (start == LENGTH_BIT && bits == 16) {
            field.with("name", "length").open("length").with("uncounted", 7);
        } else if (start >= SEQUENCE_BIT && start + bits == LENGTH_BIT) {
            field.with("name", "sequence").open("counter");
        } else {
            field.with("name", parameter.text("PNAME"))
                    .with("default", element.number("VALUE", element.code("RADIX", "H")))
                    .with("assumed", "The MIB leaves this header field to the control system. Its default is sent.");
        }
        return field;
    }

    private List<Tree.Mapping> elements(List<MibTables.Row> rows, int depth) {
        List<Tree.Mapping> entries = new ArrayList<>();
        int next = 0;
        while (next < rows.size()) {
            MibTables.Row element = rows.get(next++);
            List<Tree.Mapping> own = element(element);
            entries.addAll(own);
            int members = element.integer("GRPSIZE", 0, depth < MAX_DEPTH ? rows.size() - next : 0, 0);
            if (members > 0) {
                String fixed = own.get(0).text("value");
                String name = own.get(0).text("name");
                List<Tree.Mapping> inner = elements(rows.subList(next, next + members), depth + 1);
                if (!fixed.equals("1")
                        && inner.stream().anyMatch(line -> line.text("size").equals("rest"))) {
                    throw element.wrong("GRPSIZE", "repeats a string of variable size, which is not supported");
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

    private List<Tree.Mapping> element(MibTables.Row element) {
        if (bit >= 0 && element.integer("BIT", 0, Integer.MAX_VALUE) != bit) {
            throw element.wrong(
                    "BIT", "is not where the element before it ends, at bit " + bit + ", so its place is in doubt");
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
        MibTables.Row parameter = tables.referred(element, "PNAME", "cpc");
        MibArgument argument = new MibArgument(tables, curves, parameter);
        if (argument.bits() > 0 && element.integer("ELLEN", 0, Integer.MAX_VALUE, argument.bits()) != argument.bits()) {
            throw element.wrong(
                    "ELLEN",
                    "disagrees with the " + Numbers.count(argument.bits(), "bit") + " of " + parameter.text("PNAME"));
        }
        bit = bit < 0 || argument.bits() == 0 ? -1 : bit + argument.bits();
        if (argument.hasUncheckedRange()) {
            result.notice(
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
                command.open("stages")
                        .with(
                                stage.get().code("TYPE", "").equals("A") ? "accepted" : "executed",
                                seconds == 0 ? "" : seconds + " s");
            }
        }
    }
}
