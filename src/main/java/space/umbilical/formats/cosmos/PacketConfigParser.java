package space.umbilical.formats.cosmos;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.DefinitionError;
import space.umbilical.formats.importing.UnsupportedException;

/** Reads one file of commands and telemetry. A line that is wrong, or needs code, disables only its own packet. */
final class PacketConfigParser {
    private static final Pattern ITEM = Pattern.compile("(APPEND_)?(ID_|ARRAY_)?(ITEM|PARAMETER)");
    /** These change neither the bytes nor the values. */
    private static final Set<String> WITHOUT_EFFECT = Set.of(
            "META",
            "DISABLE_MESSAGES",
            "RESPONSE",
            "ERROR_RESPONSE",
            "SCREEN",
            "RELATED_ITEM",
            "IGNORE_OVERLAP",
            "OVERLAP",
            "OVERFLOW",
            "KEY",
            "CATCHALL",
            "CONVERTED_DATA",
            "LIMITS_GROUP",
            "LIMITS_GROUP_ITEM");

    private static final int MAX_MACRO_ITEMS = 10_000;

    private final CosmosTarget target;
    private final List<CosmosTarget> targets;
    private final List<DefinitionError> notices;
    private final List<CosmosItem> macroItems = new ArrayList<>();
    private @Nullable CosmosPacket packet;
    private @Nullable CosmosItem item;
    private @Nullable ConfigLine macro;
    private @Nullable ConfigLine code;

    /** Whether the lines are about a packet that is not read, so that they are passed over. */
    private boolean skipping;

    PacketConfigParser(CosmosTarget target, List<CosmosTarget> targets, List<DefinitionError> notices) {
        this.target = target;
        this.targets = targets;
        this.notices = notices;
    }

    void read(List<ConfigLine> lines) {
        for (ConfigLine line : lines) {
            try {
                if (code != null) {
                    code = line.keyword.matches("GENERIC_.*_END") ? null : code;
                } else if (line.keyword.matches("(SELECT_)?(COMMAND|TELEMETRY)")) {
                    startPacket(line);
                } else {
                    code = line.keyword.matches("GENERIC_.*_START") ? line : null;
                    if (!skipping && !WITHOUT_EFFECT.contains(line.keyword)) {
                        line.requireCertain();
                        packetKeyword(line);
                    }
                }
            } catch (UnsupportedException e) {
                if (packet == null) {
                    notices.add(e.toNotice("", "; it is left out"));
                } else {
                    packet.fail(e);
                }
            }
        }
        if (code != null) {
            notices.add(code.error(code.keyword + " has no end").toNotice("", "; the rest of the file is left out"));
        }
        endPacket();
    }

    private void endPacket() {
        if (macro != null && packet != null) {
            packet.fail(macro.error("MACRO_APPEND_END is missing"));
        }
        packet = null;
        item = null;
        macro = null;
    }

    private void startPacket(ConfigLine line) {
        endPacket();
        skipping = true;
        boolean command = line.keyword.endsWith("COMMAND");
        // The folder names the target, whatever the line says, except in SYSTEM.
        CosmosTarget owner = !target.isSystem()
                ? target
                : targets.stream()
                        .filter(other -> other.name.equals(line.name(0)))
                        .findFirst()
                        .orElse(null);
        if (owner == null) {
            return;
        }
        String name = line.description(1).toUpperCase(Locale.ROOT);
        CosmosPacket earlier = owner.all(command).get(name);
        if (line.keyword.startsWith("SELECT")) {
            try {
                line.text(1);
            } catch (UnsupportedException e) {
                owner.all(command).values().forEach(any -> any.fail(e));
                throw e;
            }
            if (earlier == null) {
                throw line.error(line.keyword + " names " + name + ", which is not defined before it");
            }
            packet = earlier;
        } else {
            if (earlier != null) {
                notices.add(new DefinitionError(
                        line.location(), name, "this replaces the definition at " + earlier.location()));
            }
            packet = new CosmosPacket(owner, line, name.isEmpty() ? "?" : name, command);
            owner.all(command).put(packet.name, packet);
            line.requireCertain();
            line.requireSize(3, 4);
            line.text(1);
            packet.littleEndian = line.isLittleEndian(2);
        }
        skipping = false;
        line.requireCertain();
    }

    private void packetKeyword(ConfigLine line) {
        CosmosPacket current = packet;
        if (current == null) {
            throw line.error(line.keyword + " comes before any COMMAND or TELEMETRY");
        }
        if (ITEM.matcher(line.keyword).matches()) {
            addItem(current, line);
            return;
        }
        switch (line.keyword) {
            case "SELECT_ITEM", "SELECT_PARAMETER" -> item = find(current, line);
            case "DELETE_ITEM", "DELETE_PARAMETER" -> {
                current.items.remove(find(current, line).name);
                item = null;
            }
            case "MACRO_APPEND_START" -> {
                if (macro != null) {
                    throw line.error("the macro before this one has no end");
                }
                macro = line;
                macroItems.clear();
            }
            case "MACRO_APPEND_END" -> endMacro(current, line);
            case "HAZARDOUS" ->
                current.hazards.add(
                        line.description(0).isEmpty() ? "The target marks it as hazardous." : line.description(0));
            case "RESTRICTED" -> current.hazards.add("The target asks for an approval before it is sent.");
            case "VALIDATOR" -> {
                notices.add(line.needsCode().toNotice(current.name, "; the command must be armed instead"));
                current.hazards.add("The console does not run its check " + line.description(0) + ".");
            }
            case "PROCESSOR", "LIMITS_RESPONSE", "SUBPACKETIZER" ->
                notices.add(line.needsCode().toNotice(current.name, "; it is not run"));
            case "OBFUSCATE" ->
                notices.add(line.error("OBFUSCATE is not applied")
                        .toNotice(current.name, "; the value is shown and recorded"));
            case "ALLOW_SHORT" -> current.allowsShort = true;
            case "HIDDEN" -> {
                if (item == null) {
                    current.hidden = true;
                } else {
                    item.hidden = true;
                }
            }
            case "DISABLED", "VIRTUAL" -> throw line.error("the target marks it as " + line.keyword);
            case "ACCESSOR" -> {
                if (!line.name(0).replace("_", "").matches("(.*/|.*::)?BINARYACCESSOR(\\.RB|\\.PY)?")) {
                    throw line.error("only binary packets are supported, and this has the accessor " + line.text(0));
                }
            }
            default -> itemKeyword(current, line);
        }
    }

    private void addItem(CosmosPacket current, ConfigLine line) {
        item = null;
        if (line.keyword.endsWith("PARAMETER") != current.command) {
            throw line.error(line.keyword + " cannot be used in a " + (current.command ? "command" : "packet"));
        }
        CosmosItem added = CosmosItem.of(line, current.littleEndian);
        if (current.items.containsKey(added.name)) {
            notices.add(new DefinitionError(
                    line.location(),
                    current.name,
                    added.name + " replaces the item of that name, whose bits stay unused"));
        }
        if (line.keyword.startsWith("APPEND")) {
            current.append(added);
            macroItems.add(added);
        } else {
            current.define(added);
        }
        item = added;
    }

    private static CosmosItem find(CosmosPacket current, ConfigLine line) {
        CosmosItem found = current.items.get(line.name(0));
        if (found == null && line.name(0).matches("(RECEIVED|PACKET)_(TIME[A-Z]*|COUNT)")) {
            // COSMOS adds these to every packet. They have no bits.
            return new CosmosItem(line, line.name(0), CosmosItem.Type.DERIVED, 0, 0, null, false);
        }
        if (found == null) {
            throw line.error("there is no item " + line.name(0));
        }
        return found;
    }

    private void itemKeyword(CosmosPacket current, ConfigLine line) {
        Consumer<CosmosItem> change = switch (line.keyword) {
            case "STATE" ->
                changed -> {
                    line.requireSize(2, current.command ? 4 : 3);
                    changed.states.put(line.name(0), line);
                };
            case "LIMITS" ->
                changed -> {
                    changed.limits.remove(line.name(0));
                    changed.limits.put(line.name(0), line);
                };
            case "UNITS" -> changed -> changed.unit = line.description(Math.min(1, Math.max(0, line.size() - 1)));
            case "DESCRIPTION" -> changed -> changed.description = line.description(0);
            case "FORMAT_STRING" -> changed -> changed.hex = line.description(0).matches(".*%[#0-9.]*[xX].*");
            case "REQUIRED" -> changed -> changed.required = true;
            case "MINIMUM_VALUE" -> changed -> changed.minimum = new CosmosItem.Value(line, 0);
            case "MAXIMUM_VALUE" -> changed -> changed.maximum = new CosmosItem.Value(line, 0);
            case "DEFAULT_VALUE" -> changed -> changed.value = new CosmosItem.Value(line, 0);
            case "VARIABLE_BIT_SIZE" -> changed -> changed.variableSize = line;
            default -> {
                if (!line.keyword.matches(
                        "((SEG_)?POLY_)?(READ|WRITE)_CONVERSION|GENERIC_(READ|WRITE)_CONVERSION_START")) {
                    throw line.error("the keyword " + line.keyword + " is not supported");
                }
                yield changed -> convert(changed, line, current.command);
            }
        };
        if (item == null) {
            throw line.error(line.keyword + " comes before any item");
        }
        change.accept(item);
    }

    /** A conversion replaces the one before it, unless both are segments. Only one direction matters for a packet. */
    private static void convert(CosmosItem changed, ConfigLine line, boolean command) {
        if (line.keyword.contains("WRITE") == command) {
            changed.conversion.removeIf(
                    earlier -> !(earlier.keyword.startsWith("SEG") && line.keyword.startsWith("SEG")));
            changed.conversion.add(line);
        }
    }

    /** The items keep their places under the first index. The further copies of each item then follow in turn. */
    private void endMacro(CosmosPacket current, ConfigLine end) {
        ConfigLine start = macro;
        macro = null;
        if (start == null) {
            throw end.error("MACRO_APPEND_START is missing");
        }
        int first = start.integer(0);
        int last = start.integer(1);
        String format = start.size() > 2 ? start.text(2) : "%s%d";
        if (!format.matches("[^%]*(%s[^%]*%(0?[1-9])?d|%(0?[1-9])?d[^%]*%s)[^%]*")) {
            throw start.error("the name format " + format + " is not supported");
        }
        if ((Math.abs(last - first) + 1L) * macroItems.size() > MAX_MACRO_ITEMS) {
            throw start.error("the macro makes more than " + MAX_MACRO_ITEMS + " items");
        }
        if (macroItems.size() > 1 && Math.abs(last - first) > 0) {
            current.assumptions.add(
                    "Its macro repeats several items. As in COSMOS, all further copies of the first item come before those of the second. An ERB loop repeats them as a group.");
        }
        for (CosmosItem original : macroItems) {
            current.items.remove(original.name);
            for (int i = 0; i <= Math.abs(last - first); i++) {
                int index = first < last ? first + i : first - i;
                String name = String.format(
                        Locale.ROOT,
                        format.replace("%s", "%2$s").replaceFirst("%([0-9]*d)", "%1\\$$1"),
                        index,
                        original.name);
                CosmosItem copy = original.copy(name.toUpperCase(Locale.ROOT));
                if (i == 0) {
                    current.define(copy);
                } else {
                    current.append(copy);
                }
            }
        }
        item = null;
    }
}
