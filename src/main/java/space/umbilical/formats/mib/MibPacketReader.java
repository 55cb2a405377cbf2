package space.umbilical.formats.mib;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import space.umbilical.definition.Expression;
import space.umbilical.formats.importing.PusVerification;
import space.umbilical.formats.tree.Tree;

/** Reads one telemetry packet of a MIB: its identification, and its fixed and variable layout. */
final class MibPacketReader {
    private static final int PRIMARY_BYTES = 6;
    private static final int TIMED_HEADER_BYTES = 16;
    private static final int MAX_BYTES = 65_542;
    private static final int MAX_DEPTH = 12;

    private final MibTables tables;
    private final MibParameters parameters;
    private final MibTables.Row id;
    private final Map<String, Integer> uses = new HashMap<>();

    private MibPacketReader(MibTables tables, MibParameters parameters, MibTables.Row id) {
        this.tables = tables;
        this.parameters = parameters;
        this.id = id;
    }

    /** @param id the packet's row in the pid table */
    static Tree.Mapping read(MibTables tables, MibParameters parameters, MibTables.Row id) {
        return new MibPacketReader(tables, parameters, id).packet();
    }

    private Tree.Mapping packet() {
        int service = id.integer("TYPE", 0, 255);
        int subtype = id.integer("STYPE", 0, 255);
        int headerBytes = id.integer("DFHSIZE", 0, MAX_BYTES, 0);
        // The MIB gives the time packet a service type, although it has no data field header.
        boolean primaryHeaderOnly = (service == 0 && subtype == 0) || headerBytes == PRIMARY_BYTES;
        Tree.Mapping packet = id.mapping()
                .with("source", "SPID " + id.text("SPID"))
                .with(
                        "header",
                        primaryHeaderOnly
                                ? "ccsds"
                                : headerBytes == TIMED_HEADER_BYTES && id.choice("TIME", "NY") == 'Y'
                                        ? "pus-time"
                                        : "pus");
        Tree.Mapping match = packet.getOrCreate("match").with("APID", id.integer("APID", 0, 2047));
        if (service != 0 || subtype != 0) {
            match.with("secondary", primaryHeaderOnly ? 0 : 1)
                    .with("service", primaryHeaderOnly ? "" : service)
                    .with("subtype", primaryHeaderOnly ? "" : subtype);
        }
        int period = id.integer("INTER", 0, Integer.MAX_VALUE, 0);
        packet.with("every", period == 0 ? "" : period + " ms");
        int event = "NIWA".indexOf(id.choice("EVENT", "NIWA"));
        if (event > 0) {
            packet.getOrCreate("event")
                    .with("severity", List.of("info", "warning", "error").get(event - 1));
        }
        List<Tree.Mapping> fields = new ArrayList<>();
        if (id.number("TPSD", -1) >= 0) {
            List<MibTables.Row> structure = tables.where("vpd", "TPSD", id.text("TPSD"), "POS");
            if (structure.isEmpty()) {
                throw id.invalid("TPSD", "is not in vpd.dat");
            }
            fields.add(id.mapping().with("at", 8 * headerBytes));
            fields.addAll(variable(structure, 0));
        }
        fields.addAll(fixed());
        identify(match, fields);
        if (service == 1 && headerBytes > PRIMARY_BYTES) {
            PusVerification.report(packet, subtype, 8 * headerBytes, fields);
        }
        // The tables do not say how long a packet is.
        fields.add(id.mapping().with("spare", "rest"));
        if (id.integer("CHECK", 0, 1, 0) == 1) {
            fields.add(MibReader.crc(id));
        }
        return packet.with("fields", fields);
    }

    private List<Tree.Mapping> fixed() {
        List<Tree.Mapping> fields = new ArrayList<>();
        Set<String> variable = Set.copyOf(uses.keySet());
        Comparator<MibTables.Row> byPlace = Comparator.comparingInt(MibPacketReader::bit);
        for (MibTables.Row place : tables.where("plf", "SPID", id.text("SPID")).stream()
                .sorted(byPlace.thenComparingInt(row -> -MibParameters.type(tables.referencedRow(row, "NAME", "pcf"))
                        .bits()))
                .toList()) {
            MibTables.Row parameter = tables.referencedRow(place, "NAME", "pcf");
            if (!variable.contains(parameter.text("NAME"))) {
                int count = place.integer("NBOCC", 1, 9999, 1);
                int step = place.integer("LGOCC", 0, 8 * MAX_BYTES, 0);
                if (MibParameters.type(parameter).bits() == 0) {
                    throw place.invalid("NAME", "has no fixed size");
                }
                fields.add(field(parameter)
                        .with("at", bit(place))
                        .with("count", count == 1 ? "" : count)
                        .with("step", count == 1 || step == 0 ? "" : step));
            }
        }
        return fields;
    }

    private static int bit(MibTables.Row place) {
        return 8 * place.integer("OFFBY", 0, MAX_BYTES) + place.integer("OFFBI", 0, 7);
    }

    private List<Tree.Mapping> variable(List<MibTables.Row> rows, int depth) {
        List<Tree.Mapping> entries = new ArrayList<>();
        int next = 0;
        while (next < rows.size()) {
            MibTables.Row row = rows.get(next++);
            row.choice("CHOICE", "N");
            int members = row.integer("GRPSIZE", 0, depth < MAX_DEPTH ? rows.size() - next : 0, 0);
            int repeats = members == 0 ? 0 : row.integer("FIXREP", -1, MAX_BYTES, 0);
            String count = repeats < 0 ? "rest" : String.valueOf(repeats);
            if (repeats == 0) {
                count = Expression.nameInFormula(addParameter(row, entries), true);
            }
            if (members > 0) {
                entries.add(row.mapping()
                        .with("group", row.text("NAME") + " group")
                        .with("count", count)
                        .with("fields", variable(rows.subList(next, next + members), depth + 1)));
                next += members;
            }
        }
        return entries;
    }

    /** Adds one parameter of a variable layout, with its padding. Returns the name of the field. */
    private String addParameter(MibTables.Row row, List<Tree.Mapping> entries) {
        MibTables.Row parameter = tables.referencedRow(row, "NAME", "pcf");
        int bits = MibParameters.type(parameter).bits();
        int offset = row.integer("OFFSET", 0, 8 * MAX_BYTES, 0);
        if (offset > 0) {
            entries.add(row.mapping().with("spare", offset));
        }
        Tree.Mapping field = field(parameter);
        if (bits == 0) {
            String length = field.text("name") + ".length";
            entries.add(row.mapping()
                    .with("name", length)
                    .with("type", "u8")
                    .with("unlisted", true)
                    .with("assumed", "A MIB does not say how many bytes give the length of a string. One is taken."));
            field.with("size", Expression.nameInFormula(length, false));
        }
        entries.add(field);
        int padding = bits == 0 ? 0 : parameter.integer("WIDTH", 0, 8 * MAX_BYTES, 0) - bits;
        if (padding > 0) {
            field.with(
                    "assumed", "In a variable packet, the value is taken to stand at the start of its padded width.");
            entries.add(row.mapping().with("spare", padding));
        }
        return field.text("name");
    }

    private Tree.Mapping field(MibTables.Row parameter) {
        int use = uses.merge(parameter.text("NAME"), 1, Integer::sum);
        return parameters.field(parameter, parameter.text("NAME") + (use == 1 ? "" : "#" + use));
    }

    /** Adds the identification fields. A pic row for the packet's APID takes precedence over a row for all APIDs. */
    private void identify(Tree.Mapping match, List<Tree.Mapping> fields) {
        int apid = id.integer("APID", 0, 2047);
        tables.where("pic", "TYPE", id.text("TYPE")).stream()
                .filter(row -> row.text("STYPE").equals(id.text("STYPE"))
                        && List.of(apid, 99_999).contains(row.integer("APID", 0, 99_999, 99_999)))
                .min(Comparator.comparingInt(row -> row.integer("APID", 0, 99_999, 99_999)))
                .ifPresent(criteria -> Stream.of("PI1", "PI2")
                        .filter(name -> criteria.integer(name + "_OFF", -1, MAX_BYTES, -1) >= 0)
                        .forEach(name -> {
                            fields.add(criteria.mapping()
                                    .with("name", name)
                                    .with("type", "u" + criteria.integer(name + "_WID", 1, Long.SIZE))
                                    .with("title", "Identification field " + name.charAt(2))
                                    .with("at", 8 * criteria.integer(name + "_OFF", 0, MAX_BYTES))
                                    .with("unlisted", true));
                            match.with(name, id.number(name + "_VAL", 0));
                        }));
    }
}
