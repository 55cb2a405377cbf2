package space.umbilical.formats.cosmos;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.Layout;
import space.umbilical.definition.Located;
import space.umbilical.definition.SourceLocation;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.tree.Tree;

/** A telemetry packet or a command, as the configuration gives it. */
final class CosmosPacket implements Located {
    final CosmosTarget target;
    final ConfigLine line;
    final String name;
    final boolean command;
    final Map<String, CosmosItem> items = new LinkedHashMap<>();
    final Set<String> hazards = new LinkedHashSet<>();
    final Set<String> assumptions = new LinkedHashSet<>();

    /** The fields that the interface adds after the packet. */
    final List<Tree.Mapping> trailer = new ArrayList<>();

    /** The bits up to the end of the length field. */
    int headerBits;

    boolean littleEndian;
    boolean hidden;
    boolean allowsShort;

    /** The bits up to the end of the last item that is placed from the start. Deleting an item leaves its room. */
    int leadingBits;

    /** The bits of the items that are placed from the end. */
    int trailingBits;

    /** The first reason why it cannot be used. */
    @Nullable
    UnsupportedException problem;

    CosmosPacket(CosmosTarget target, ConfigLine line, String name, boolean command) {
        this.target = target;
        this.line = line;
        this.name = name;
        this.command = command;
    }

    @Override
    public SourceLocation location() {
        return line.location();
    }

    void fail(UnsupportedException reason) {
        problem = problem == null ? reason : problem;
    }

    void append(CosmosItem item) {
        if (item.type != CosmosItem.Type.DERIVED && placedItems().anyMatch(CosmosItem::takesRest)) {
            throw item.error("is appended after an item that takes the rest");
        }
        item.offset = leadingBits + trailingBits;
        define(item);
    }

    /** Adds an item. It replaces one of the same name. */
    void define(CosmosItem item) {
        items.remove(item.name);
        items.put(item.name, item);
        if (item.type == CosmosItem.Type.DERIVED) {
            return;
        }
        if (item.offset < 0) {
            trailingBits = Math.max(trailingBits, -item.offset);
        } else if (item.offset + Math.max(0, item.totalBits()) > 8 * Layout.MAX_BYTES) {
            throw item.error("ends after more than " + Layout.MAX_BYTES + " bytes");
        } else {
            leadingBits = Math.max(leadingBits, item.offset + Math.max(0, item.totalBits()));
        }
    }

    /** The items that have bits in the packet. */
    Stream<CosmosItem> placedItems() {
        return items.values().stream().filter(item -> item.type != CosmosItem.Type.DERIVED);
    }

    /** The single unsigned integer at this place. */
    Optional<CosmosItem> unsignedAt(int offset, int bits) {
        return placedItems()
                .filter(item -> item.offset == offset
                        && item.bits == bits
                        && item.type == CosmosItem.Type.UINT
                        && item.arrayBits == null)
                .findFirst();
    }

    /** The size, if it does not vary. */
    OptionalInt fixedBytes() {
        return placedItems().anyMatch(item -> item.takesRest() || item.variableSize != null)
                ? OptionalInt.empty()
                : OptionalInt.of((leadingBits + trailingBits + 7) / 8);
    }
}
