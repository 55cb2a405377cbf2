package space.umbilical.formats.cosmos;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import space.umbilical.bits.Bits;
import space.umbilical.bits.Hex;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.SourceLocation;
import space.umbilical.formats.importing.ImportBuilder;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.reader.ChecksumReader;
import space.umbilical.formats.tree.Tree;

/**
 * Gives a packet what COSMOS leaves to its interface: the length, a sync pattern, a CRC and a terminator. Without an
 * interface, only a CCSDS primary header is recognised.
 */
final class ProtocolFields {
    private static final int CCSDS_BITS = 48;
    private static final int CCSDS_UNCOUNTED = 7;
    /** The CRCs of COSMOS by their width: polynomial, start value, and whether they invert and reflect. */
    private static final Map<Integer, List<String>> DEFAULT_CRCS = Map.of(
            8, List.of("0xD5", "0", "false", "false"),
            16, List.of("0x1021", "0xFFFF", "false", "false"),
            32, List.of("0x04C11DB7", "0xFFFFFFFF", "true", "true"));

    /** An assumption that many packets share. It becomes a header of this name. */
    record Doubt(String name, String reason, boolean warn) {}

    private final CosmosPacket packet;
    private final ProtocolStack stack;
    private final ImportBuilder builder;
    private final List<Doubt> doubts = new ArrayList<>();

    private ProtocolFields(CosmosPacket packet, ImportBuilder builder) {
        this.packet = packet;
        this.builder = builder;
        stack = packet.target.link.of(packet);
    }

    /** Changes the packet, and returns what is assumed about it. */
    static List<Doubt> apply(CosmosPacket packet, ImportBuilder builder) {
        ProtocolFields fields = new ProtocolFields(packet, builder);
        fields.checkInterface();
        fields.addLeadingBytes();
        int appended = fields.addCrc();
        fields.addLength(appended);
        fields.recognisePrimaryHeader();
        fields.addTerminator();
        return fields.doubts;
    }

    private void checkInterface() {
        UnsupportedException problem = stack.problem;
        if (problem != null && packet.command) {
            throw problem;
        }
        if (problem != null) {
            builder.notice(
                    problem.location, "", problem.getMessage() + "; the packets are read as if it changed nothing");
            doubts.add(new Doubt(
                    "protocol",
                    "The packets arrive as they are defined, although in COSMOS " + problem.getMessage() + ".",
                    false));
        }
        if (stack.source != null && !stack.framing.isEmpty()) {
            builder.notice(
                    stack.source.location(),
                    "",
                    "this interface frames its packets; choose the framing " + stack.framing + " for the link");
        }
        if (!packet.command) {
            return;
        }
        if (stack.source == null) {
            doubts.add(new Doubt(
                    "interface",
                    "These files have no interface for the target. In COSMOS, its protocols can add bytes, and fill in lengths, counts and checksums.",
                    false));
            if (packet.placedItems().anyMatch(item -> item.name.matches(".*(CRC|CH?E?C?KSUM).*"))) {
                doubts.add(new Doubt(
                        "checksum",
                        "The checksum is sent as you give it, or with its default. If an interface of COSMOS computes it, give its algorithm in an overlay.",
                        true));
            }
        } else if (!stack.framing.isEmpty()) {
            doubts.add(new Doubt(
                    "framing",
                    "The link has the framing " + stack.framing + ", with the settings of the interface in COSMOS.",
                    false));
        }
    }

    private void addLeadingBytes() {
        ConfigLine source = stack.source;
        if (source == null) {
            return;
        }
        packet.placedItems().filter(item -> item.offset >= 0).forEach(item -> item.offset += 8 * stack.discarded);
        packet.leadingBits += 8 * stack.discarded;
        byte[] sync = Hex.parse(stack.sync);
        for (int at = 0; at < sync.length; ) {
            int offset = 8 * at;
            int bits = 8 * Math.min(Long.BYTES, Math.min(sync.length, stack.discarded) - at);
            Optional<CosmosItem> found = at < stack.discarded
                    ? Optional.of(added(source, "SYNC" + (at == 0 ? "" : at), offset, bits, false))
                    : IntStream.of(8, 16, 32, 64)
                            .filter(size -> offset + size <= 8 * sync.length)
                            .mapToObj(size -> packet.unsignedAt(offset, size))
                            .flatMap(Optional::stream)
                            .findFirst();
            if (found.isEmpty() && packet.command) {
                throw source.error(
                        "the interface writes its sync pattern over bits that are not a whole unsigned parameter");
            }
            if (found.isEmpty() || (!packet.command && at >= stack.discarded)) {
                return;
            }
            CosmosItem item = found.get();
            Encoding encoding =
                    item.encoding().with(item.littleEndian ? Encoding.Order.LITTLE_ENDIAN : Encoding.Order.BIG_ENDIAN);
            BigDecimal value = encoding.exact(encoding.read(sync, offset));
            checkOrderWithCrc(item, Optional.of(value));
            item.role.put("value", value);
            at += item.bits / 8;
        }
    }

    private CosmosItem added(ConfigLine line, String name, int offset, int bits, boolean littleEndian) {
        CosmosItem item =
                new CosmosItem(line, "INTERFACE." + name, CosmosItem.Type.UINT, offset, bits, null, littleEndian);
        item.hidden = true;
        packet.define(item);
        return item;
    }

    /** Returns the number of bytes that the CRC adds. */
    private int addCrc() {
        ProtocolStack.CrcSetting crc = stack.crc;
        if (crc == null) {
            return 0;
        }
        ConfigLine line = crc.line();
        int first = crc.first();
        int offset = line.integer(first + 3, -32);
        int bits = line.integer(first + 4, 32);
        boolean littleEndian = line.optional(first + 5).isPresent() && line.isLittleEndian(first + 5);
        Tree.Mapping checksum = checksum(line, first + 6, bits);
        Optional<String> filled = line.optional(first);
        if (packet.command ? filled.isEmpty() : line.flag(first + 1, false)) {
            if (!packet.command && offset != -bits) {
                throw line.error("a CRC that is removed from inside a packet is not supported");
            }
            packet.trailer.add(Tree.Mapping.at(line.location())
                    .with("name", "INTERFACE.CRC")
                    .with("type", "u" + bits + (littleEndian ? "le" : ""))
                    .with("hex", true)
                    .with("unlisted", true)
                    .with("checksum", checksum));
            return bits / 8;
        }
        if (packet.command) {
            CosmosItem item = packet.items.get(filled.orElseThrow().toUpperCase(Locale.ROOT));
            if (item == null || !item.conversion.isEmpty()) {
                throw line.error("the interface writes a CRC to " + filled.orElseThrow()
                        + ", which is not a plain parameter of this command");
            }
            item.role.put("checksum", checksum);
        } else {
            packet.unsignedAt(offset < 0 ? offset : offset + 8 * stack.discarded, bits)
                    .or(() -> packet.fixedBytes().stream()
                            .filter(size -> offset < 0)
                            .mapToObj(size -> packet.unsignedAt(8 * size + offset, bits))
                            .flatMap(Optional::stream)
                            .findFirst())
                    .filter(item -> item.littleEndian == littleEndian || bits == 8)
                    .ifPresentOrElse(
                            item -> item.role.put("checksum", checksum),
                            () -> builder.notice(
                                    line.location(),
                                    packet.name,
                                    "no item has the place and byte order of the CRC, so it is not checked"));
        }
        return 0;
    }

    /** COSMOS takes each setting of a CRC only if those before it are given. */
    private Tree.Mapping checksum(ConfigLine line, int first, int bits) {
        List<String> settings = new ArrayList<>(Optional.ofNullable(DEFAULT_CRCS.get(bits))
                .orElseThrow(() -> line.error("a CRC protocol of " + bits + " bits is not supported")));
        for (int i = 0; i < settings.size() && line.optional(first + i).isPresent(); i++) {
            String text = line.text(first + i);
            settings.set(
                    i,
                    i > 1
                            ? text
                            : "0x"
                                    + ConfigLine.rubyInteger(text)
                                            .orElseThrow(() -> line.error("'" + text + "' is not a whole number"))
                                            .toString(16));
        }
        return Tree.Mapping.at(line.location())
                .with("algorithm", ChecksumReader.ANY_CRC)
                .with("width", bits)
                .with("polynomial", settings.get(0))
                .with("init", settings.get(1))
                .with("xorOut", Boolean.parseBoolean(settings.get(2)) ? Bits.mask(bits) : 0)
                .with("reflectIn", Boolean.parseBoolean(settings.get(3)))
                .with("from", stack.discarded);
    }

    private void addLength(int appended) {
        ProtocolStack.Length length = stack.length;
        if (length == null) {
            return;
        }
        boolean outside = length.offset() < 8 * stack.discarded;
        CosmosItem item = packet.unsignedAt(length.offset(), length.bits())
                .filter(found -> found.littleEndian == length.littleEndian() || found.bits <= 8)
                .orElseGet(() -> added(length.line(), "LENGTH", length.offset(), length.bits(), length.littleEndian()));
        // COSMOS writes a length without the CRC that it appends later. It also applies the offset in another order.
        int uncounted = packet.command
                ? length.valueOffset() * length.bytesPerCount() + (outside ? 0 : appended)
                : length.valueOffset();
        checkOrderWithCrc(
                item,
                packet.fixedBytes().stream()
                        .mapToObj(size -> BigDecimal.valueOf(
                                size / Math.max(1, length.bytesPerCount()) - (long) length.valueOffset()))
                        .findFirst());
        makeLength(item, uncounted, length.bytesPerCount());
    }

    private void makeLength(CosmosItem item, int uncounted, int step) {
        item.role.put(
                "length",
                Tree.Mapping.at(item.location()).with("uncounted", uncounted).with("step", step == 1 ? "" : step));
        packet.headerBits = item.offset + item.bits;
    }

    /** COSMOS may compute the CRC of a command before it fills in a field, so that the CRC covers the default. */
    private void checkOrderWithCrc(CosmosItem item, Optional<BigDecimal> filled) {
        ProtocolStack.CrcSetting crc = stack.crc;
        if (packet.command
                && crc != null
                && crc.comesFirst()
                && crc.line().optional(crc.first()).isPresent()
                && item.offset >= 8 * stack.discarded
                && filled.filter(value -> hasDefault(item, value)).isEmpty()) {
            throw crc.line()
                    .error("COSMOS computes this CRC before it fills in " + item.name
                            + ", so the CRC would be wrong; put this protocol first");
        }
    }

    private static boolean hasDefault(CosmosItem item, BigDecimal value) {
        return item.value != null
                && item.conversion.isEmpty()
                && item.number(item.value).compareTo(value) == 0;
    }

    private void recognisePrimaryHeader() {
        int start = 8 * stack.discarded;
        Optional<CosmosItem> apid = packet.unsignedAt(start + 5, 11)
                .or(() -> packet.unsignedAt(start, 16)
                        .filter(word -> word.name.matches(".*(CCSDS|STREAM|APID|MSG_?ID|MID).*")));
        Optional<CosmosItem> count = packet.unsignedAt(start + 18, 14);
        CosmosItem length = packet.unsignedAt(start + 32, 16)
                .filter(item -> !item.littleEndian)
                .orElse(null);
        if (length == null
                || apid.isEmpty()
                || (count.isEmpty()
                        && !(length.name.contains("LEN")
                                && packet.unsignedAt(start + 16, 16).isPresent()))) {
            return;
        }
        if (!packet.command) {
            // The name of the APID is not final yet, so the reader completes this role.
            count.ifPresent(item -> item.role.put("counter", apid.get().name));
        }
        if (stack.length != null
                || !length.conversion.isEmpty()
                || packet.fixedBytes().orElse(Integer.MAX_VALUE) < stack.discarded + CCSDS_UNCOUNTED) {
            return;
        }
        packet.headerBits = start + CCSDS_BITS;
        boolean agrees = packet.trailer.isEmpty()
                && stack.terminator.isEmpty()
                && packet.command
                && packet.fixedBytes().stream()
                        .anyMatch(size -> hasDefault(
                                length, BigDecimal.valueOf((long) size - stack.discarded - CCSDS_UNCOUNTED)));
        boolean onlyWayToFrame = !packet.command
                && packet.trailer.isEmpty()
                && stack.terminator.isEmpty()
                && packet.fixedBytes().isEmpty();
        if (agrees || stack.source == null || onlyWayToFrame) {
            makeLength(length, stack.discarded + CCSDS_UNCOUNTED, 1);
        }
        if (packet.command && !agrees) {
            doubts.add(
                    stack.source == null
                            ? new Doubt(
                                    "length",
                                    "The CCSDS length is filled in. Its default differs, and COSMOS sends that unless the interface fills it in.",
                                    true)
                            : new Doubt(
                                    "length",
                                    "The CCSDS length is sent with its default, as in COSMOS, although that may not be the length of the command.",
                                    true));
        }
    }

    private void addTerminator() {
        if (stack.source != null && !stack.terminator.isEmpty()) {
            SourceLocation place = stack.source.location();
            int bits = 4 * stack.terminator.length();
            packet.trailer.addAll(
                    packet.command
                            ? ImportBuilder.constant(
                                    place, "INTERFACE.TERMINATOR", "", bits, new BigInteger(stack.terminator, 16))
                            : List.of(Tree.Mapping.at(place).with("spare", bits)));
        }
    }
}
