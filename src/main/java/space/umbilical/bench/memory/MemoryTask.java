package space.umbilical.bench.memory;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import space.umbilical.bits.Bits;
import space.umbilical.bits.Bytes;
import space.umbilical.bits.Hex;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.definition.Numbers;
import space.umbilical.plugin.MemoryService;

/**
 * A patch or a dump of one address range, as the commands that do it. Nothing is padded or truncated.
 *
 * @param file the words to write or to compare with; empty for a plain dump
 * @param words how many are dumped where there is no file
 */
public record MemoryTask(
        MemoryService service, MemoryService.Space space, long address, Bytes file, int words, Action action) {
    public enum Action {
        DUMP("Dump"),
        PATCH_AND_COMPARE("Patch, dump and compare"),
        PATCH("Patch");

        public final String title;

        Action(String title) {
            this.title = title;
        }
    }

    public int length() {
        return file.length() > 0 ? file.length() / space.wordBytes() : words;
    }

    /** The file's word at that index. */
    public OptionalLong expected(byte[] bytes, long index) {
        return index >= 0 && (index + 1) * space.wordBytes() <= bytes.length
                ? OptionalLong.of(Bits.read(bytes, (int) (8 * index * space.wordBytes()), 8 * space.wordBytes()))
                : OptionalLong.empty();
    }

    public List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        long first = action == Action.DUMP ? space.first() : space.firstWritable();
        if (action != Action.DUMP && !space.isWritable()) {
            findings.add(Finding.error("memory-read-only", space.title() + " cannot be patched."));
        } else if (action != Action.DUMP && file.length() == 0) {
            findings.add(Finding.error("memory-file-missing", "Choose the file to patch from."));
        } else if (file.length() % space.wordBytes() != 0) {
            findings.add(Finding.error(
                    "memory-file-length",
                    "The file has %s, which is no whole number of this memory's words of %s."
                            .formatted(Numbers.count(file.length(), "byte"), space.wordBytes())));
        } else if (address < first
                || address % space.step() != 0
                || space.lastAddress(address, length()) > space.last()) {
            findings.add(Finding.error(
                    "memory-range",
                    "%s from %s must lie in %s..%s%s."
                            .formatted(
                                    Numbers.count(length(), "word"),
                                    Hex.number(address, 32),
                                    Hex.number(first, 32),
                                    Hex.number(space.last(), 32),
                                    space.step() > 1 ? ", and start on a multiple of " + space.step() : "")));
        } else if (action == Action.PATCH_AND_COMPARE && !service.showsPatches(space)) {
            findings.add(Finding.error(
                    "patch-not-visible", "A dump would not show this patch yet. Choose Patch, and compare later."));
        }
        return findings;
    }

    /** Without commands if there is an error among its findings. */
    public CommandSequence sequence() {
        List<CommandRequest> requests = new ArrayList<>();
        List<Finding> findings = findings();
        if (!Finding.anyError(findings)) {
            if (action != Action.DUMP) {
                requests.addAll(service.patch(space, address, file.toArray()));
            }
            if (action != Action.PATCH) {
                requests.addAll(service.dump(space, address, length()));
            }
        }
        return CommandSequence.of((action == Action.DUMP ? "Dump of " : "Patch of ") + space.title(), requests)
                .with(findings);
    }
}
