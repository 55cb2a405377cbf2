package space.umbilical.formats.mib;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import space.umbilical.definition.DisabledItem;
import space.umbilical.formats.importing.ImportBuilder;
import space.umbilical.formats.importing.PusVerification;
import space.umbilical.formats.tree.Tree;

/** Reads one telemetry packet of a MIB: its identification, and its fixed and variable layout. */
final class MibPacketReader {
    private static final int PRIMARY_BYTES = 6;
    private static final int TIMED_HEADER_BYTES = 16;
    private static final int MAX_PACKETS_OF_CHOICES = 2000;
    static final int MAX_BYTES = 65_542;

    private final MibTables tables;
    private final MibParameters parameters;
    private final ImportBuilder builder;
    private final MibTables.Row id;
    private final List<Long> chosen;
    private final Map<String, Integer> uses = new HashMap<>();
    private List<Long> openChoice = List.of();

    private MibPacketReader(
            MibTables tables, MibParameters parameters, ImportBuilder builder, MibTables.Row id, List<Long> chosen) {
        this.tables = tables;
        this.parameters = parameters;
        this.builder = builder;
        this.id = id;
        this.chosen = chosen;
    }

    /**
     * Adds the packet, and one more for each structure that a choice at a fixed place can select.
     *
     * @param id the packet's row in the pid table
     */
    static void add(MibTables tables, MibParameters parameters, ImportBuilder builder, MibTables.Row id, String name) {
        List<List<Long>> choices = new ArrayList<>(List.of(List.of()));
        for (int i = 0; i < choices.size(); i++) {
            List<Long> chosen = choices.get(i);
            MibPacketReader reader = new MibPacketReader(tables, parameters, builder, id, chosen);
            String suffix = chosen.stream().map(number -> "." + number).collect(Collectors.joining());
            String title = id.text("DESCR") + (chosen.isEmpty() ? "" : " (structure " + suffix.substring(1) + ")");
            builder.add(DisabledItem.Kind.PACKET, name + suffix, title.strip(), () -> {
                Tree.Mapping packet = reader.packet();
                if (choices.size() + reader.openChoice.size() > MAX_PACKETS_OF_CHOICES) {
                    throw id.invalid("TPSD", "has choices that make more than " + MAX_PACKETS_OF_CHOICES + " packets");
                }
                reader.openChoice.forEach(number -> choices.add(
                        Stream.concat(chosen.stream(), Stream.of(number)).toList()));
                return packet;
            });
        }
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
            long structure = id.number("TPSD", -1);
            if (tables.where("vpd", "TPSD", String.valueOf(structure)).isEmpty()) {
                throw id.invalid("TPSD", "is not in vpd.dat");
            }
            fields.add(id.mapping().with("at", 8 * headerBytes));
            MibVariableLayout layout = new MibVariableLayout(tables, builder, this::field, match, chosen);
            fields.addAll(layout.structure(structure, 0));
            openChoice = layout.openChoice;
            if (!chosen.isEmpty() || !openChoice.isEmpty()) {
                // The period is that of all the structures together.
                packet.entries().remove("every");
            }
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
