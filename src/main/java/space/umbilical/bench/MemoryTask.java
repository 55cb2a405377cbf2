package space.umbilical.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import space.umbilical.bits.Bits;
import space.umbilical.bits.Bytes;
import space.umbilical.bits.Hex;
import space.umbilical.codec.Finding;
import space.umbilical.codec.Packet;
import space.umbilical.commanding.Expectation;
import space.umbilical.commanding.Order;
import space.umbilical.definition.Numbers;

/**
 * A patch or a dump of one stretch of memory, as the commands that do it. Nothing is padded or cut.
 *
 * @param file the words to write or to compare with; empty for a plain dump
 * @param words how many are dumped where there is no file
 */
public record MemoryTask(
        MemoryService service, MemoryService.Space space, long address, Bytes file, int words, Action action) {
    /** For one dump command's packets, on a slow line. */
    private static final Duration PATIENCE = Duration.ofSeconds(60);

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
        } else if (address < first || address % space.step() != 0 || space.end(address, length()) > space.last()) {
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

    /** Without steps if there is an error among the findings. A dump that differs from the file fails only after a patch. */
    public Order order() {
        List<Order.Step> steps = new ArrayList<>();
        if (!Finding.anyError(findings())) {
            byte[] bytes = file.toArray();
            if (action != Action.DUMP) {
                steps.addAll(service.patch(space, address, bytes));
            }
            if (action != Action.PATCH) {
                byte[] wanted = action == Action.DUMP ? new byte[0] : bytes;
                service.dump(space, address, length())
                        .forEach(dump -> steps.add(Order.Step.of(dump.request())
                                .expecting(new Expectation("the dump", PATIENCE, new Judge(dump, wanted)))));
            }
        }
        return new Order((action == Action.DUMP ? "Dump of " : "Patch of ") + space.title(), steps);
    }

    /** Follows the packets of one dump, which must come without a gap. */
    private final class Judge implements Function<Packet, Expectation.Verdict> {
        private final MemoryService.Dump dump;
        private final byte[] wanted;
        private long next = -1;

        Judge(MemoryService.Dump dump, byte[] wanted) {
            this.dump = dump;
            this.wanted = wanted;
        }

        @Override
        public Expectation.Verdict apply(Packet packet) {
            for (MemoryService.Chunk chunk : service.read(packet)) {
                byte[] dumped = chunk.space().equals(space) ? chunk.words().toArray() : new byte[0];
                for (int word = 0; word < dumped.length / space.wordBytes(); word++) {
                    long at = chunk.address() + (long) word * chunk.stride();
                    OptionalLong expected = expected(wanted, Math.floorDiv(at - address, space.step()));
                    if (at < dump.first() || at > dump.last()) {
                        continue;
                    }
                    if (at != dump.first() && at != next) {
                        return end(
                                Expectation.Outcome.FAILED,
                                "The words before " + Hex.number(at, 32) + " did not arrive");
                    }
                    if (expected.isPresent() && !expected.equals(expected(dumped, word))) {
                        return end(
                                Expectation.Outcome.FAILED, "The dump differs from the file at " + Hex.number(at, 32));
                    }
                    if (at == dump.last()) {
                        return end(
                                Expectation.Outcome.MET,
                                wanted.length == 0 ? "Every word has been dumped" : "The dump is the same as the file");
                    }
                    next = at + chunk.stride();
                }
            }
            return Expectation.Verdict.UNRELATED;
        }

        private Expectation.Verdict end(Expectation.Outcome outcome, String text) {
            next = -1;
            return new Expectation.Verdict(outcome, text);
        }
    }
}
